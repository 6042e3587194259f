"""The course in real JupyterLab, in Chromium."""

import csv
import os
import subprocess
import sys
import urllib.error
import urllib.request

import pytest
from playwright.sync_api import expect

from tools.browser import CHROMIUM, open_course, run_all

expect.set_options(timeout=30_000)
ERRORS = "[data-mime-type$='jupyter.stderr'], [data-mime-type$='jupyter.error'], mjx-merror"
IMAGE_BYTES = """async image => {
  const bytes = new Uint8Array(await (await fetch(image.src)).arrayBuffer());
  return Array.from(bytes, byte => byte.toString(16).padStart(2, '0')).join('');
}"""


@pytest.fixture(scope="module")
def course(tmp_path_factory):
    if not CHROMIUM:
        reason = "Chromium is not on the PATH; set MACHDYN_CHROMIUM to a Chrome or Edge program"
        (pytest.fail if os.environ.get("MACHDYN_REQUIRE_BROWSER") else pytest.skip)(reason)
    with open_course(tmp_path_factory.mktemp("home")) as running:
        yield running


def card(page, title):
    return page.locator(".md-card", has=page.locator(".md-bar", has_text=title))


def picture_of(panel):
    return bytes.fromhex(panel.locator("img").evaluate(IMAGE_BYTES))


def test_command_opens_the_first_notebook_and_needs_the_token(course):
    direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    with pytest.raises(urllib.error.HTTPError, match="403"):
        direct.open(f"{course.url}/api/contents")
    with course.notebook(None) as page:
        assert "0_start_here" in page.evaluate("jupyterapp.shell.currentWidget.context.path")
        run_all(page)
        expect(page.locator(".md-picture").first).to_be_visible()


def test_student_drags_plays_and_answers(course):
    with course.notebook("3b_flywheels.ipynb") as page:
        run_all(page)
        expect(page.locator(ERRORS)).to_have_count(0)
        panel = card(page, "Klein's construction")
        panel.scroll_into_view_if_needed()
        expect(panel.locator(".md-readout")).to_contain_text("OM")
        at_start = picture_of(panel)

        handle = panel.locator(".noUi-handle").first
        handle.hover()
        box = handle.bounding_box()
        page.mouse.down()
        page.mouse.move(box["x"] + 200, box["y"], steps=40)
        page.mouse.up()
        expect(panel.locator(".widget-readout").first).to_have_text("360")
        # At dead centre ON is r(1 + 1/n).
        expect(panel.locator(".md-readout")).to_contain_text("OM0 mmON73.33 mm")
        dragged = picture_of(panel)
        assert dragged != at_start

        panel.get_by_role("button", name="Play").click()
        expect(panel).to_contain_text("Playing")
        assert b"acTL" in picture_of(panel)
        first = panel.locator("img").screenshot()
        assert any(panel.locator("img").screenshot() != first for _ in range(20))
        # Stop draws the slider's own value afresh, so the drag must have ended on that picture.
        panel.get_by_role("button", name="Stop").click()
        expect(panel.locator(".md-readout")).to_contain_text("ON73.33 mm")
        assert picture_of(panel) == dragged

        exercise = card(page, "Exercise: Run-up")
        for typed, reply in (
            ("144", "rpm against rad/s"),
            ("1,500", "mean"),
            ("15,1 s", "Correct"),
        ):
            exercise.locator("input").fill(typed)
            exercise.get_by_role("button", name="Check").click()
            expect(exercise).to_contain_text(reply)
        exercise.get_by_role("button", name="Solution").click()
        expect(exercise.locator(".md-help mjx-container").first).to_be_visible()

        question = card(page, "Which area counts?")
        question.get_by_label("50 J").check()
        expect(question).to_contain_text("largest loop")


def test_student_does_a_lab_and_the_instructor_marks_it(course, tmp_path):
    with course.notebook("labs/05_helical_spring.ipynb") as page:
        run_all(page)
        page.get_by_label("Name", exact=True).fill("<b>Asha</b>")
        page.get_by_label("Enrolment number").fill("21me042")
        page.get_by_role("button", name="Start", exact=True).click()
        expect(card(page, "Sign in")).to_contain_text("Signed in as <b>Asha</b>")

        rig, table = card(page, "Simulated rig"), card(page, "Observation table")
        for count in range(1, 6):
            rig.get_by_role("button", name="Run the rig").click()
            expect(rig.locator(".md-instruments")).not_to_contain_text("– –")
            rig.get_by_role("button", name="Record in table").click()
            expect(table.locator("tbody tr")).to_have_count(count)
            rig.locator(".noUi-handle").press("ArrowRight")
        expect(table).to_contain_text("enough readings")
        table.locator("textarea").fill(table.locator("textarea").input_value() + "4; oops; 5")
        expect(table).to_contain_text("Row 7, column 2")
        readings = table.locator("textarea").input_value().removesuffix("4; oops; 5")
        table.locator("textarea").fill("")
        with page.expect_file_chooser() as chooser:
            table.get_by_role("button", name="Add a file").click()
        chooser.value.set_files(
            {"name": "r.csv", "mimeType": "text/csv", "buffer": readings.encode("utf-16")}
        )
        expect(table).to_contain_text("Added 5 rows")

        answer = f"{10 / float(table.locator('tbody td').nth(3).inner_text()):.3f} Hz"
        page.get_by_label("Answer C3").press_sequentially(answer)
        page.get_by_label("Answer C3").press("Enter")
        expect(card(page, "Your calculations")).to_contain_text("is right")
        page.get_by_label("Less stretch, the same frequency").check()
        expect(card(page, "Hand in")).not_to_contain_text("Q1")

        page.evaluate("jupyterapp.shell.currentWidget.sessionContext.restartKernel()")
        run_all(page)
        expect(page.get_by_label("Answer C3")).to_be_disabled()
        page.get_by_label("Carry on as").select_option(index=1)
        expect(page.get_by_label("Answer C3")).to_have_value(answer)
        expect(table.locator("tbody tr")).to_have_count(5)
        with page.expect_download() as download:
            page.get_by_role("button", name="Download report").click()
        download.value.save_as(tmp_path / "class" / download.value.suggested_filename)
        expect(page.locator(ERRORS)).to_have_count(0)

    subprocess.run([sys.executable, "-m", "machdyn_nb", "grade", "class"], cwd=tmp_path, check=True)
    (row,) = csv.DictReader((tmp_path / "gradebook.csv").read_text("utf-8-sig").splitlines())
    assert (row["name"], row["enrolment"]) == ("<b>Asha</b>", "21ME042")
    assert [row[key] for key in ("R", "C1", "C3", "Q1", "total")] == ["2", "0", "2", "1", "5"]

import json
import os

import pytest

from machdyn_nb import InputError
from machdyn_nb.course.labs import LabBook
from machdyn_nb.course.labs._desk import Desk
from machdyn_nb.course.labs._dice import Dice
from machdyn_nb.course.labs._report import report_html
from machdyn_nb.course.labs._spec import find_lab


@pytest.fixture
def desk(tmp_path):
    def opened(name="Asha", enrolment="21ME042", folder=tmp_path):
        made = Desk(find_lab("5"), folder)
        made.sign_in(name, enrolment)
        return made

    return opened


def test_draws_ignore_how_an_id_is_typed_and_follow_the_class_key():
    def draw(enrolment, key):
        return Dice(enrolment, key, "lab").pick("mass", range(10**9))

    assert (
        draw(" 21me 042\u200b", "autumn")
        == draw("２１ME042", "AUTUMN")
        != draw("21ME042", "spring")
    )


def test_entries_are_back_after_a_restart_even_if_unreadable(desk):
    desk().enter("readings", "1; oops")
    desk().enter("answers", "1,500", "C1")
    work = desk("ASHA", "21me042").work
    assert (work.readings, work.answers) == ("1; oops", {"C1": "1,500"})


def test_two_students_and_two_tabs_keep_their_work(desk):
    first, second, other = desk(), desk(), desk("Ben", "21ME/042")
    first.enter("answers", "1", "C1")
    second.enter("answers", "2", "C2")
    other.enter("answers", "3", "C1")
    assert desk().work.answers == {"C1": "1", "C2": "2"}
    with pytest.raises(InputError, match="under the name “Asha”"):
        desk("Ben", "21ME042")


@pytest.mark.parametrize(
    "damage",
    [b"", b'{"format": "machdyn-lab-work", "version": 1}', b"\0\1\2", b"[" * 99999],
    ids=len,
)
def test_a_damaged_save_is_reported_and_kept(desk, tmp_path, damage):
    first = desk()
    first.store.path(first.work).write_bytes(damage)
    again = desk()
    again.enter("conclusion", "new")
    (kept,) = tmp_path.glob("*damaged*")
    assert kept.name in again.warning
    assert kept.read_bytes() == damage


def test_a_save_from_a_later_release_is_left_alone(desk):
    first = desk()
    path = first.store.path(first.work)
    newer = json.dumps(json.loads(path.read_text()) | {"version": 2})
    path.write_text(newer)
    with pytest.raises(InputError, match="newer release"):
        desk()
    assert path.read_text() == newer


def test_a_failed_save_is_told_keeps_the_old_file_and_is_tried_again(desk, tmp_path, monkeypatch):
    def full_disk(*_):
        raise OSError(28, "No space left on device")

    mine = desk()
    mine.enter("conclusion", "old")
    with monkeypatch.context() as patch:
        patch.setattr(os, "fsync", full_disk)
        mine.enter("conclusion", "new")
    assert "No space left" in mine.warning
    assert [json.loads(path.read_text())["conclusion"] for path in tmp_path.iterdir()] == ["old"]
    mine.enter("answers", "1", "C1")
    assert (mine.warning, desk().work.conclusion) == ("", "new")


def test_a_report_carries_on_elsewhere_and_keeps_what_it_replaces(desk, tmp_path):
    mine = desk()
    mine.enter("conclusion", "</script><b>é😀")
    report = report_html(mine.work)
    assert "<b>é" not in report
    elsewhere = desk(folder=tmp_path / "binder")
    elsewhere.enter("conclusion", "a false start")
    elsewhere.resume(report.encode())
    assert desk(folder=tmp_path / "binder").work == mine.work
    assert "a false start" in next((tmp_path / "binder").glob("*earlier*")).read_text()
    with pytest.raises(InputError, match="not a lab report"):
        elsewhere.resume(b"<html></html>")


def test_a_file_adds_to_the_table_and_a_bad_one_changes_nothing(desk):
    mine = desk()
    mine.enter("readings", "t (s),Load (g),Extension (cm)\n3.3,1000,2")
    mine.add_file(b"load;stretch;time\n2;40,5;4,4")
    with pytest.raises(InputError, match="Row 2, column 3"):
        mine.add_file(b"load,stretch,time\n3,60,?")
    assert mine.attempt.table.cells() == [["1", "20", "3.3"], ["2", "40.5", "4.4"]]


def test_on_binder_the_student_is_warned(tmp_path, monkeypatch):
    monkeypatch.setenv("BINDER_LAUNCH_HOST", "anywhere")
    book = LabBook("5", folder=tmp_path)
    book.sign_in()
    assert "Binder deletes" in repr(book._made["Sign in"])

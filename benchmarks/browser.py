"""Times the course in JupyterLab and Chromium, beside ``interact`` and a bare widget.

usage: python -m benchmarks.browser [NAME_PREFIX ...]

The drag is timed on the three panels of each notebook that are slowest to answer a key.
"""

import statistics
import sys
import tempfile
import time
from pathlib import Path

import nbformat
from playwright.sync_api import Locator, Page

from tools.browser import Course, open_course, run_all
from tools.notebooks import ROOT, chosen

# Resolves on the first animation frame on which the new picture, or text, is ready to paint.
PRESS = """async (output, key) => {
  const shown = () => {
    const image = output.querySelector('img');
    if (!image) return output.querySelector('.widget-html-content')?.textContent;
    return image.complete ? image.src + image.className : null;
  };
  const before = shown(), start = performance.now();
  output.querySelector('.noUi-handle').dispatchEvent(new KeyboardEvent('keydown', {key, bubbles: true}));
  while (performance.now() - start < 1500) {
    await new Promise(requestAnimationFrame);
    if (shown() && shown() !== before) return performance.now() - start;
  }
  return null;
}"""
WATCH = """output => {
  window.lastPicture = window.lastMove = 0;
  output.querySelector('img').addEventListener('load', () => window.lastPicture = performance.now());
  document.addEventListener('mousemove', () => window.lastMove = performance.now(), true);
}"""
# Added to the flywheel notebook, so that all three are timed in one page and one kernel.
BASELINES = [
    """import ipywidgets
import matplotlib.pyplot as plt
@ipywidgets.interact(crank_angle=(0, 360, 5))
def same_picture(crank_angle=30):
    _, axes = plt.subplots(1, 2, figsize=(9, 3), dpi=100)
    piston_motion.function(axes, crank_angle * deg, 4.25, 1500 * rpm, "acceleration")
    plt.show()""",
    """slider, text = ipywidgets.IntSlider(50), ipywidgets.HTML("50")
slider.observe(lambda change: setattr(text, "value", str(change.new)), "value")
ipywidgets.VBox([slider, text])""",
]
THOUSAND_MOVES = """async () => {
  const kernel = jupyterapp.shell.currentWidget.sessionContext.session.kernel;
  const run = async code => {
    const reply = await kernel.requestExecute({code, store_history: false}).done;
    if (reply.content.status !== 'ok') throw new Error(reply.content.evalue);
  };
  await run(`
import random
from machdyn_nb.widgets import Panel as _Panel
_panels = [value for value in list(globals().values()) if isinstance(value, _Panel)]
random.seed(1)
def _moves(count):
    panel = random.choice(_panels)
    for _ in range(count):
        name, control = random.choice(list(panel.controls.items()))
        panel.set(**{name: random.choice(control.settings())})
`);
  for (let batch = 0; batch < 50; batch++) await run('_moves(20)');
}"""


def key_press(page: Page, output: Locator, presses: int = 8) -> float:
    output.scroll_into_view_if_needed()
    page.wait_for_timeout(300)
    times = []
    for index in range(presses):
        times.append(output.evaluate(PRESS, ("ArrowRight", "ArrowLeft")[index % 2]))
        page.wait_for_timeout(120)
    return statistics.median(t for t in times if t is not None)


def drag_settling(page: Page, output: Locator) -> float:
    """Drag to and fro for two seconds; return the ms from the last move to the last picture."""
    output.evaluate(WATCH)
    output.locator(".noUi-handle").first.hover()
    track = output.locator(".noUi-target").first.bounding_box()
    page.mouse.down()
    start, step = time.perf_counter(), 0
    while time.perf_counter() - start < 2:
        step += 1
        page.mouse.move(track["x"] + track["width"] * abs(step % 40 - 20) / 20, track["y"])
        time.sleep(
            max(0, start + step / 60 - time.perf_counter())
        )  # a mouse reports at about 60 Hz
    page.mouse.up()
    page.wait_for_timeout(500)
    settling = page.evaluate("Math.max(0, lastPicture - lastMove)")
    output.get_by_role("button", name="Reset").click()
    return settling


def play_start(page: Page, output: Locator) -> float:
    button = output.get_by_role("button", name="Play")
    if not button.count():
        return 0.0
    return output.evaluate(
        """async output => {
          const start = performance.now();
          [...output.querySelectorAll('button')].find(b => b.textContent.includes('Play')).click();
          while (!output.textContent.includes('Playing') && performance.now() - start < 9000)
            await new Promise(requestAnimationFrame);
          await output.querySelector('img').decode();
          const elapsed = performance.now() - start;
          [...output.querySelectorAll('button')].find(b => b.textContent.includes('Stop')).click();
          return elapsed;
        }"""
    )


def outputs_with_sliders(page: Page) -> list[Locator]:
    return page.locator(".jp-Cell-outputArea:has(.noUi-handle)").all()


def baselines(course: Course) -> None:
    notebook = nbformat.read(course.folder / "3b_flywheels.ipynb", 4)
    notebook.cells += [nbformat.v4.new_code_cell(source) for source in BASELINES]
    nbformat.write(notebook, course.folder / "baselines.ipynb")
    with course.notebook("baselines.ipynb") as page:
        run_all(page)
        page.wait_for_timeout(2000)
        first, *_, interact, bare = outputs_with_sliders(page)
        ours, theirs, least = (key_press(page, output, 40) for output in (first, interact, bare))
    print(
        f"Key press to picture: panel {ours:.0f} ms, interact {theirs:.0f} ms, bare widget {least:.0f} ms"
    )


def main(prefixes: list[str]) -> None:
    with tempfile.TemporaryDirectory() as home, open_course(Path(home)) as course:
        baselines(course)
        print(
            f"{'notebook':34} Run All s  key ms (worst)  settle ms  Play ms   MB  after 1000 moves"
        )
        every_key = []
        for path in chosen(prefixes):
            with course.notebook(path.relative_to(ROOT / "notebooks").as_posix()) as page:
                seconds, megabytes = run_all(page), course.kernel_megabytes()
                page.wait_for_timeout(1500)
                outputs = outputs_with_sliders(page)
                keys = [key_press(page, output) for output in outputs]
                slowest = sorted(range(len(keys)), key=keys.__getitem__)[-3:]
                settle = max(drag_settling(page, outputs[index]) for index in slowest)
                play = max(play_start(page, output) for output in outputs)
                page.evaluate(THOUSAND_MOVES)
                every_key += keys
                print(
                    f"{path.stem:34} {seconds:9.1f} {statistics.median(keys):7.0f} ({max(keys):4.0f})"
                    f" {settle:11.0f} {play:8.0f} {megabytes:4.0f} {course.kernel_megabytes():5.0f}",
                    flush=True,
                )
        print(
            f"Median key press over {len(every_key)} panels: {statistics.median(every_key):.0f} ms"
        )


if __name__ == "__main__":
    main(sys.argv[1:])

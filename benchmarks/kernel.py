"""Times each panel's redraw in the kernel against a new figure of the same picture.

usage: python -m benchmarks.kernel [NAME_PREFIX ...]

Each slider of a panel is nudged four steps and back, for at least 25 frames in all.
The new figure is made as ``interact`` makes it:
new axes, the same function, and a tightly cropped PNG of the same size.
"""

import gc
import io
import itertools
import math
import statistics
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import suppress
from typing import Any

from matplotlib.figure import Figure

from machdyn_nb import InputError
from machdyn_nb.widgets import Panel, Slider
from tools.notebooks import chosen, run_notebook


def nudges(panel: Panel) -> Iterator[dict[str, Any]]:
    sliders = {name: c for name, c in panel.controls.items() if isinstance(c, Slider)}
    for name, control in (sliders or panel.controls).items():
        options = control.settings()
        start = min(range(len(options)), key=lambda i: options[i] != control.default)
        way = 1 if start < len(options) / 2 else -1
        for steps in (1, 2, 3, 4, 0) * math.ceil(5 / len(sliders or panel.controls)):
            yield {name: options[max(0, min(len(options) - 1, start + way * steps))]}


def new_figure(panel: Panel) -> None:
    width, height = panel._canvas.figure.bbox.size
    figure = Figure((width / 100, height / 100), 100)
    axes = [figure.add_axes(slot.get_position().bounds) for slot in panel._canvas.slots]
    with suppress(InputError):
        panel.function(axes, **panel._arguments())
    figure.savefig(io.BytesIO(), format="png", bbox_inches="tight")


def milliseconds(action: Callable[..., Any], *args: Any, **kwargs: Any) -> float:
    start = time.perf_counter()
    action(*args, **kwargs)
    return 1000 * (time.perf_counter() - start)


def side_by_side(panel: Panel) -> tuple[float, float]:
    """Return a new figure's time and its ratio to a redraw. They alternate, as machines drift."""
    moves, rounds = itertools.cycle(nudges(panel)), []
    for _ in range(9):
        ours = statistics.median(milliseconds(panel.set, **next(moves)) for _ in range(5))
        theirs = milliseconds(new_figure, panel)
        rounds.append((theirs, theirs / ours))
    return statistics.median(r[0] for r in rounds), statistics.median(r[1] for r in rounds)


def main(prefixes: list[str]) -> None:
    print(f"{'panel':56} {'median':>7} {'worst':>6} {'new fig':>7} {'ratio':>6} {'Play':>6}  (ms)")
    medians, ratios, worsts, plays = [], [], [], [0.0]
    for path in chosen(prefixes):
        for panel in run_notebook(path)[0]:
            gc.collect()  # The last panel's new figures are not this one's garbage.
            ours = []
            for setting in nudges(panel):
                elapsed = milliseconds(panel.set, **setting)
                ours += [] if panel.reason else [elapsed]
            new, ratio = side_by_side(panel)
            play = milliseconds(panel.play) if panel.playable else 0.0
            median = statistics.median(ours)
            name = f"{path.stem[:3]} {panel.title}"[:56]
            print(f"{name:56} {median:7.1f} {max(ours):6.1f} {new:7.1f} {ratio:6.1f} {play:6.0f}")
            medians.append(median)
            ratios.append(ratio)
            worsts.append(max(ours))
            plays.append(play)
            panel.close()
    print(
        f"{len(medians)} panels: median {statistics.median(medians):.1f} ms, slowest "
        f"{max(medians):.1f} ms, slowest single frame {max(worsts):.1f} ms; ratio median "
        f"{statistics.median(ratios):.1f}, least {min(ratios):.1f}; slowest Play {max(plays):.0f} ms"
    )


if __name__ == "__main__":
    main(sys.argv[1:])

"""Theory against experiment, as a picture and as a table."""

from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes

from machdyn_nb.course.labs._spec import Comparison
from machdyn_nb.course.readings._tables import html_table
from machdyn_nb.drawing import chart
from machdyn_nb.drawing.palette import INK, SERIES, WHITE
from machdyn_nb.units import factor, with_unit
from machdyn_nb.widgets._canvas import Canvas, cells


def _heading(label: str, unit: str) -> str:
    return f"{label} ({unit})" if unit else label


def _plot(found: Comparison, ax: Axes) -> None:
    groups = np.asarray(found.series if len(found.series) else [""] * len(found.x))
    x_size, y_size = factor(found.x_unit), factor(found.unit)
    title = "Theory (lines) and experiment (rings)"
    with chart(
        ax, _heading(found.x_label, found.x_unit), _heading(found.label, found.unit), title
    ) as pen:
        x = np.asarray(found.x) / x_size
        spare = 0.06 * (np.ptp(x) or abs(x[0]) or 1)
        pen.include(np.array([x.min() - spare, x.max() + spare]) + 1j * found.theory[0] / y_size)
        for index, name in enumerate(dict.fromkeys(groups.tolist())):
            color, mine = SERIES[index % len(SERIES)], groups == name
            if name in found.curves:
                along, values = found.curves[name]
                pen.curve(along / x_size, values / y_size, color, 1.6, name=name)
            else:
                points = np.sort(x[mine] + 1j * found.theory[mine] / y_size)
                pen.line(points, color, 1.6, name=name)
                pen.dot(points, color, 2)
            pen.dot(
                x[mine] + 1j * found.experiment[mine] / y_size,
                WHITE,
                4,
                edge=color if name else INK,
            )


def comparison_canvas(comparisons: Sequence[Comparison], zoom: int = 1) -> Canvas:
    canvas = Canvas(cells(len(comparisons), None, None, 320), 320, zoom)
    for found, ax in zip(comparisons, canvas.slots, strict=True):
        _plot(found, ax)
    return canvas


def comparison_html(found: Comparison) -> str:
    scale, of_what = found.error_scale or (None, "theory")
    headings = [
        _heading(found.x_label, found.x_unit),
        _heading(f"{found.label}: theory", found.unit),
        _heading("Experiment", found.unit),
        f"Error (% of {of_what})",
    ]
    rows = []
    for x, theory, experiment in zip(found.x, found.theory, found.experiment, strict=True):
        base = abs(theory if scale is None else scale)
        error = (
            f"{100 * (experiment - theory) / base:+z.1f}".replace("-", "−") if base > 1e-12 else "–"
        )
        values = (
            x / factor(found.x_unit),
            theory / factor(found.unit),
            experiment / factor(found.unit),
        )
        rows.append([*map(with_unit, values), error])
    if len(found.series):
        headings, rows = (
            ["", *headings],
            [[str(name), *row] for name, row in zip(found.series, rows, strict=True)],
        )
    return html_table(headings, rows)

"""The two kinds of sheet to draw on: a drawing to scale, and a chart with axes."""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any, NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import FuncFormatter, MaxNLocator, NullFormatter

from machdyn_nb.drawing._labels import KEY_PITCH
from machdyn_nb.drawing.palette import GREY, INK
from machdyn_nb.drawing.pen import Pen
from machdyn_nb.units import with_unit

__all__ = ["chart", "drawing"]

Range = tuple[float, float]
Limits = tuple[float | None, float | None]
Ticks = Iterable[float] | Mapping[float, str] | None

_TITLE_HEIGHT = 22
_CHART_MARGINS = (70, 42, 18, 8)  # left, bottom, right, top
_LEAST_FILL = 0.45


class Scale(NamedTuple):
    """How one axis of a chart looks, apart from its limits."""

    label: str
    log: bool
    ticks: tuple[tuple[float, str], ...] | None


class Slot(Axes):
    """The axes of a panel. They outlive a frame, so they change only when they must."""

    cell: tuple[int, int, int, int]  # left, bottom, right and top, in pixels
    pen: Pen | None = None
    scales: tuple[Scale, Scale] | None = None
    remembered: tuple[Range, Range] | None = None
    sweep: Any = None  # the corners of all that an animation draws, so that its view holds still
    _margins: tuple[int, ...] = ()

    def inset(self, left: int, bottom: int, right: int, top: int) -> None:
        if self._margins != (left, bottom, right, top):
            self._margins = (left, bottom, right, top)
            x0, y0, x1, y1 = np.add(self.cell, (left, bottom, -right, -top))
            width, height = self.figure.bbox.size
            self.set_position((x0 / width, y0 / height, (x1 - x0) / width, (y1 - y0) / height))

    def widen_sweep(self) -> None:
        """Keep what is drawn now in view in the frames that follow."""
        if self.pen is not None:
            points = _extent(self, self.pen)
            x, y = points.real, points.imag
            self.sweep = np.array([complex(x.min(), y.min()), complex(x.max(), y.max())])

    def restart(self) -> None:
        """Become ordinary empty axes again."""
        self.clear()
        self.set_axis_on()
        self.set_aspect("auto")
        self.pen = self.scales = self.remembered = None
        self.inset(*_CHART_MARGINS[:3], _TITLE_HEIGHT + 4)


@contextmanager
def drawing(ax: Axes, title: str = "", *, margin: float = 22.0) -> Iterator[Pen]:
    """Draw to scale, with no axes. The view fits the drawing plus ``margin`` pixels.

    >>> from matplotlib.figure import Figure
    >>> with drawing(Figure().subplots(), "A force") as pen:
    ...     pen.arrow(0, 3 + 4j, label="$F$")
    """
    pen = _pen_of(ax, title)
    yield pen
    if isinstance(ax, Slot):
        ax.inset(2, 2, 2, _TITLE_HEIGHT if pen.title else 2)
        ax.scales = None
    else:
        ax.set_aspect("equal")
    ax.set_axis_off()
    if ax.get_xscale() != "linear" or ax.get_yscale() != "linear":
        ax.set(xscale="linear", yscale="linear")
    points = _extent(ax, pen)
    low = complex(points.real.min(), points.imag.min())
    span = complex(points.real.max(), points.imag.max()) - low
    width, height = _pixel_size(ax)
    per_pixel = max(span.real / max(width - 2 * margin, 9), span.imag / max(height - 2 * margin, 9))
    if per_pixel <= 1e-12 * abs(low):
        per_pixel = (abs(low) or 1) / width
    centre, half = low + span / 2, per_pixel * complex(width, height) / 2
    first, last = centre - half, centre + half
    _set_limits(ax, (first.real, last.real), (first.imag, last.imag))


@contextmanager
def chart(
    ax: Axes,
    x: str,
    y: str,
    title: str = "",
    *,
    x_limits: Limits = (None, None),
    y_limits: Limits = (None, None),
    x_ticks: Ticks = None,
    y_ticks: Ticks = None,
    x_log: bool = False,
    y_log: bool = False,
) -> Iterator[Pen]:
    """Draw a graph whose axes are labelled ``x`` and ``y``, each with its unit.

    A limit left as None follows the data. In a panel it moves only when the data no longer fit
    or fill too little, so the student sees a curve grow. Ticks are positions, or positions with
    their names.

    >>> from matplotlib.figure import Figure
    >>> with chart(Figure().subplots(), "Time (s)", "Speed (rpm)") as pen:
    ...     pen.curve([0, 1, 2], [0, 40, 60], name="Run-up")
    """
    pen = _pen_of(ax, title)
    yield pen
    scales = (Scale(x, x_log, _named(x_ticks)), Scale(y, y_log, _named(y_ticks)))
    previous: Sequence[Range | None] = (None, None)
    if isinstance(ax, Slot):
        left, bottom, right, top = _CHART_MARGINS
        legend = pen._legend_above(ax.cell[2] - ax.cell[0] - left - right)
        ax.inset(left, bottom, right, max(top, legend + (_TITLE_HEIGHT if pen.title else 3)))
        if ax.scales and ax.remembered and (ax.scales[0].label, ax.scales[1].label) == (x, y):
            previous = ax.remembered
    else:
        legend = pen._legend_above(_pixel_size(ax)[0])
        if legend:
            ax.set_title(" ", pad=0.72 * (legend - KEY_PITCH * (not pen.title)) + 6)
    points = _extent(ax, pen)
    ranges = (
        _axis_range(points.real, x_limits, x_log, previous[0], 0.0),
        _axis_range(points.imag, y_limits, y_log, previous[1], 0.08),
    )
    if not isinstance(ax, Slot) or ax.scales != scales:
        _furnish(ax, scales, ranges)
    if isinstance(ax, Slot):
        ax.scales, ax.remembered = scales, ranges
    _set_limits(ax, *ranges)


def _pen_of(ax: Axes, title: str) -> Pen:
    """Return the axes' one pen, so that a second plot adds to the first."""
    pen = next((artist for artist in ax.artists if isinstance(artist, Pen)), None)
    if pen is None:
        pen = Pen()
        pen.set_clip_on(False)
        ax.add_artist(pen)
    if isinstance(ax, Slot):
        ax.pen = pen
    elif title:
        ax.set_title(" ")  # Makes a layout engine leave room for the pen's title.
    pen.title = title or pen.title
    return pen


def _pixel_size(ax: Axes) -> Any:
    return np.asarray(ax.bbox.size) * 100 / ax.figure.dpi


def _extent(ax: Axes, pen: Pen) -> Any:
    points = pen._extent()
    if isinstance(ax, Slot) and ax.sweep is not None:
        points = np.concatenate([points, ax.sweep])
    return points if points.size else np.array([0, 1 + 1j])


def _named(ticks: Ticks) -> tuple[tuple[float, str], ...] | None:
    if isinstance(ticks, Mapping):
        return tuple(ticks.items())
    return None if ticks is None else tuple((float(t), _tick_text(t)) for t in ticks)


def _tick_text(value: float, _position: int | None = None) -> str:
    return with_unit(value, digits=7)


def _axis_range(
    values: Any, limits: Limits, log: bool, previous: Range | None, pad: float
) -> Range:
    fixed_low, fixed_high = limits
    if log:
        values = values[values > 0] if (values > 0).any() else np.ones(1)
        low = fixed_low or 10.0 ** math.floor(math.log10(values.min()))
        return low, fixed_high or max(10.0 ** math.ceil(math.log10(values.max())), 10 * low)
    low = float(values.min()) if fixed_low is None else fixed_low
    high = float(values.max()) if fixed_high is None else fixed_high
    if fixed_low is not None and fixed_high is not None and low != high:
        return low, high
    span = high - low
    if span <= max(1e-5 * max(abs(low), abs(high)), 1e-7):
        span = 0.2 * abs(high) if abs(high) > 1e-7 else 2.0
        low, high = low - span / 2 * (fixed_low is None), max(low, high) + span / 2
        pad = 0.0
    if previous and fixed_low in (None, previous[0]) and fixed_high in (None, previous[1]):
        fits = previous[0] <= low and high + pad * span / 4 <= previous[1]
        if fits and span >= _LEAST_FILL * (previous[1] - previous[0]):
            return previous
    if previous:
        pad *= 2  # Data that have outgrown their axis will probably go on growing.
    step = 10 ** math.floor(math.log10(span / 6))
    if fixed_low is None:
        low = 0.0 if 0 <= low < pad * span else math.floor((low - pad * span) / step + 1e-9) * step
    if fixed_high is None:
        high = math.ceil((high + pad * span) / step - 1e-9) * step
    return low, high


def _set_limits(ax: Axes, x: Range, y: Range) -> None:
    if isinstance(ax, Slot):
        # A tenth of the cost of set_xlim, whose callbacks and shared axes a panel does not have.
        ax.set_autoscale_on(False)
        ax.viewLim.set_points(np.array([x, y], float).T)
    else:
        ax.set(xlim=x, ylim=y)


def _furnish(ax: Axes, scales: tuple[Scale, Scale], ranges: tuple[Range, Range]) -> None:
    ax.set_axis_on()
    _set_limits(ax, *ranges)
    ax.set(xscale="log" if scales[0].log else "linear", yscale="log" if scales[1].log else "linear")
    lengths = _pixel_size(ax) / (56, 27)
    for axis, scale, room in zip((ax.xaxis, ax.yaxis), scales, lengths, strict=True):
        axis.labelpad = 2
        axis.set_label_text(scale.label, fontsize=9, color=INK)
        if scale.ticks is not None:
            axis.set_ticks([tick[0] for tick in scale.ticks], [tick[1] for tick in scale.ticks])
        else:
            if not scale.log:
                axis.set_major_locator(MaxNLocator(max(4, int(room)), steps=[1, 2, 5, 10]))
            axis.set_major_formatter(FuncFormatter(_tick_text))
        axis.set_minor_formatter(NullFormatter())
    if isinstance(ax, Slot) and ax.scales is not None:
        return
    ax.tick_params(labelsize=8.5, color=GREY, labelcolor=INK, length=3, pad=2)
    ax.grid(True, color="#e4e7eb", linewidth=0.7)
    ax.set_axisbelow(True)
    ax.spines[["top", "right"]].set_visible(False)
    ax.spines[["left", "bottom"]].set_color(GREY)

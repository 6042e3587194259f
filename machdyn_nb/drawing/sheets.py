"""The two kinds of sheet to draw on: a drawing to scale, and a chart with axes."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import partial
from typing import Any

import numpy as np
from matplotlib.axes import Axes

from machdyn_nb.drawing._labels import KEY_PITCH
from machdyn_nb.drawing._painter import Painter
from machdyn_nb.drawing._scales import (
    Limits,
    Range,
    Scale,
    Ticks,
    axis_range,
    furnish,
    named_ticks,
    paint_scales,
)
from machdyn_nb.drawing.pen import Pen

__all__ = ["chart", "drawing"]

_TITLE_HEIGHT = 22
_CHART_MARGINS = (70, 42, 18, 8)  # left, bottom, right, top


class Slot(Axes):
    """The axes of a panel. They outlive a frame, so they change only when they must."""

    cell: tuple[int, int, int, int]  # left, bottom, right and top, in pixels
    pen: Pen | None = None
    scales: tuple[Scale, Scale] | None = None
    remembered: tuple[Range, Range] | None = None
    sweep: Any = None  # the corners of all that an animation draws, so that its view holds still
    refit: Callable[[], None]  # fits the view to the pen again
    problems: Sequence[str] = ()
    _margins: tuple[int, ...] = ()
    _background: tuple[Any, Any] | None = None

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

    @property
    def is_ordinary(self) -> bool:
        """Whether matplotlib was called directly, so that it must draw the whole axes."""
        kinds = (self.lines, self.patches, self.collections, self.texts, self.images, self.tables)
        if any(kinds) or self.artists:
            return True
        return bool(self.get_legend() or self.get_title() or self.get_xlabel() or self.get_ylabel())

    def draw(self, renderer: Any) -> None:
        if self.is_ordinary:
            if self.scales:
                furnish(self, self.scales)
            super().draw(renderer)
        elif self.pen is not None:
            self._draw_scales(renderer)
        if self.pen is not None:
            self.pen.draw(renderer)

    def _draw_scales(self, renderer: Any) -> None:
        if self.scales is None:
            self.problems = []
            return
        painter = Painter(self, renderer)
        left, bottom, right, top = (round(edge * painter.zoom) for edge in self.cell)
        region = np.asarray(renderer.buffer_rgba())[::-1][bottom:top, left:right]
        look = (self.scales, self.viewLim.bounds, self.bbox.bounds)
        if self._background and self._background[0] == look:
            region[:] = self._background[1]
        else:
            paint_scales(painter, self.scales, self.cell[0])
            self._background, self.problems = (look, region.copy()), painter.problems

    def restart(self) -> None:
        """Become ordinary empty axes again."""
        self.clear()
        self.set_axis_on()
        self.set_aspect("auto")
        self.pen = self.scales = self.remembered = self._background = None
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
    _finish(ax, partial(_fit_drawing, ax, pen, margin))


def _fit_drawing(ax: Axes, pen: Pen, margin: float) -> None:
    if isinstance(ax, Slot):
        ax.inset(2, 2, 2, _TITLE_HEIGHT if pen.title else 2)
        ax.scales = ax._background = None
    else:
        ax.set_aspect("equal")
    ax.set_axis_off()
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
    scales = (Scale(x, x_log, named_ticks(x_ticks)), Scale(y, y_log, named_ticks(y_ticks)))
    _finish(ax, partial(_fit_chart, ax, pen, scales, (x_limits, y_limits)))


def _fit_chart(
    ax: Axes, pen: Pen, scales: tuple[Scale, Scale], limits: tuple[Limits, Limits]
) -> None:
    x, y = scales
    previous: Sequence[Range | None] = (None, None)
    if isinstance(ax, Slot):
        left, bottom, right, top = _CHART_MARGINS
        legend = pen._legend_above(ax.cell[2] - ax.cell[0] - left - right)
        ax.inset(left, bottom, right, max(top, legend + (_TITLE_HEIGHT if pen.title else 3)))
        if (
            ax.scales
            and ax.remembered
            and (ax.scales[0].label, ax.scales[1].label) == (x.label, y.label)
        ):
            previous = ax.remembered
    else:
        legend = pen._legend_above(_pixel_size(ax)[0])
        if legend:
            ax.set_title(" ", pad=0.72 * (legend - KEY_PITCH * (not pen.title)) + 6)
    points = _extent(ax, pen)
    ranges = (
        axis_range(points.real, limits[0], x.log, previous[0], 0.0),
        axis_range(points.imag, limits[1], y.log, previous[1], 0.08),
    )
    ax.set_axis_on()
    _set_limits(ax, *ranges, x.log, y.log)
    if isinstance(ax, Slot):
        ax.scales, ax.remembered = scales, ranges
    else:
        furnish(ax, scales)


def _finish(ax: Axes, fit: Callable[[], None]) -> None:
    fit()
    if isinstance(ax, Slot):
        ax.refit = fit


def _pen_of(ax: Axes, title: str) -> Pen:
    """Return the axes' one pen, so that a second plot adds to the first."""
    if isinstance(ax, Slot):
        # A slot draws its pen itself: adding an artist costs as much as ten strokes.
        pen = ax.pen = ax.pen or Pen()
        pen.axes = ax
    else:
        pen = next((artist for artist in ax.artists if isinstance(artist, Pen)), None) or Pen()
        if pen.axes is None:
            ax.add_artist(pen)
        if title:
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


def _set_limits(ax: Axes, x: Range, y: Range, x_log: bool = False, y_log: bool = False) -> None:
    kinds = ["log" if log else "linear" for log in (x_log, y_log)]
    if kinds != [ax.get_xscale(), ax.get_yscale()]:
        ax.viewLim.set_points(np.array([[1.0, 1.0], [10.0, 10.0]]))  # valid on either kind
        ax.set_autoscale_on(False)
        ax.set(xscale=kinds[0], yscale=kinds[1])
    if isinstance(ax, Slot):
        # A tenth of the cost of set_xlim, whose callbacks and shared axes a panel does not have.
        ax.set_autoscale_on(False)
        ax.viewLim.set_points(np.array([x, y], float).T)
    else:
        ax.set(xlim=x, ylim=y)

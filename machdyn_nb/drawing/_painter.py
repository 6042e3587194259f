"""Puts paths and text on a matplotlib renderer, in pixels of a 100 dpi figure."""

import math
from functools import cache
from typing import Any, Literal

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import to_rgba
from matplotlib.path import Path
from matplotlib.transforms import Affine2D

from machdyn_nb.drawing._lettering import Lettering

Dash = Literal["solid", "dashed", "dotted", "centre"]
_DASHES = {"dashed": (4.5, 3.0), "dotted": (1.2, 2.4), "centre": (9.0, 2.5, 1.5, 2.5)}
_POINTS_PER_PIXEL = 0.72
_FAR = 1e5
_rgba = cache(to_rgba)


class Painter:
    """One pass of drawing on one axes."""

    def __init__(self, ax: Axes, renderer: Any) -> None:
        self.ax, self.renderer = ax, renderer
        self.zoom = renderer.points_to_pixels(_POINTS_PER_PIXEL)
        self.left, self.bottom, self.right, self.top = (ax.bbox.extents / self.zoom).tolist()
        self.linear = ax.get_xscale() == ax.get_yscale() == "linear"
        (x0, y0), (x1, y1) = ax.viewLim.get_points().tolist()
        self.x_scale = (self.right - self.left) / (x1 - x0)
        self.y_scale = (self.top - self.bottom) / (y1 - y0)
        self._origin = complex(self.left - x0 * self.x_scale, self.bottom - y0 * self.y_scale)
        self._to_device = Affine2D().scale(self.zoom)
        self._placing = Affine2D()
        self.problems: list[str] = []
        self.box = ax.bbox.frozen()
        self.context = renderer.new_gc()
        self.context.set_clip_rectangle(self.box)
        self.context.set_joinstyle("round")
        self._style: tuple[Any, ...] = ()

    def pixels(self, points: Any) -> Any:
        """Convert one point or an array of points from data to pixels."""
        if self.linear:
            return points.real * self.x_scale + 1j * self.y_scale * points.imag + self._origin
        pairs = np.column_stack([np.ravel(points).real, np.ravel(points).imag])
        x, y = self.ax.transData.transform(pairs).T / self.zoom
        return (x + 1j * y).reshape(np.shape(points)) if np.ndim(points) else complex(x[0], y[0])

    def holds(self, pixel: complex, margin: float = 1.0) -> bool:
        return (
            self.left - margin <= pixel.real <= self.right + margin
            and self.bottom - margin <= pixel.imag <= self.top + margin
        )

    def path(
        self,
        pixels: Any,
        color: str | None,
        width: float = 1.0,
        *,
        fill: str | None = None,
        dash: Dash = "solid",
        closed: bool = False,
        opacity: float = 1.0,
    ) -> None:
        """Stroke and fill a run of pixels. Rows of a two-dimensional array are separate runs."""
        points = np.ascontiguousarray(pixels, complex)
        if points.size == 0:
            return
        codes: Any = None
        if closed and color:
            points = np.concatenate([points, points[..., :1]], axis=-1)
        if points.ndim == 2:
            codes = np.full(points.shape, Path.LINETO, Path.code_type)
            codes[:, 0] = Path.MOVETO
            codes = codes.ravel()
        vertices = points.reshape(-1).view(float).reshape(-1, 2)
        if fill:
            # Agg clips lines by itself, but not fills.
            vertices = np.minimum(np.maximum(vertices, -_FAR), _FAR)
        self._set_style(color, width if color else 0.0, dash, opacity, None)
        face = _rgba(fill, opacity) if fill else None
        self.renderer.draw_path(self.context, Path(vertices, codes), self._to_device, face)

    def head(self, tip: complex, along: complex, color: str, length: float) -> None:
        """Draw an arrowhead; ``along`` is a unit vector."""
        base, wing = tip - length * along, 0.36j * length * along
        self.path([tip, base + wing, base - wing], None, fill=color)

    def text(
        self, letters: Lettering, centre: complex, size: float, color: str, angle: float = 0.0
    ) -> None:
        cos, sin = size * self.zoom * math.cos(angle), size * self.zoom * math.sin(angle)
        # A baseline on a whole pixel keeps the letters sharp.
        drop = (letters.height / 2 - 0.76) * size
        x, y = centre.real * self.zoom, (round(centre.imag + drop) - drop) * self.zoom
        self._placing.set_matrix(np.array([[cos, -sin, x], [sin, cos, y], [0, 0, 1]]))
        self._set_style(None, 0.0, "solid", 1.0, False)
        self.renderer.draw_path(self.context, letters.path, self._placing, _rgba(color))

    def _set_style(
        self, color: str | None, width: float, dash: Dash, opacity: float, snap: bool | None
    ) -> None:
        style = (color, width, dash, opacity, snap)
        if style == self._style:
            return
        context = self.context
        if color:
            context.set_foreground(_rgba(color, opacity), isRGBA=True)
        if not self._style or dash != self._style[2]:
            context.set_dashes(0, _DASHES.get(dash))
            context.set_capstyle("round" if dash == "solid" else "butt")
        context.set_linewidth(width * _POINTS_PER_PIXEL)
        context.set_snap(snap)
        self._style = style

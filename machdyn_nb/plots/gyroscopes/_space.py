"""Draws solids and vectors in three dimensions by projecting them onto the pen.

There is no depth buffer: what is drawn later covers what was drawn before.
"""

import cmath
import math
from collections.abc import Callable, Iterable
from functools import cache
from typing import Any

import numpy as np

from machdyn_nb.checks import Array
from machdyn_nb.drawing import Pen
from machdyn_nb.drawing.palette import BLUE, GREEN, INK, PURPLE, RED, STEEL, WHITE, tint

SPIN, PRECESSION, ACTIVE, REACTIVE = BLUE, GREEN, PURPLE, RED
ROTOR = tint(BLUE, 0.3)
X, Y, Z = np.eye(3)
ORIGIN = np.zeros(3)
Thing = tuple[Array, Callable[[], Any]]  # where it is, and what draws it

_HALF = np.exp(1j * np.linspace(-math.pi / 2, math.pi / 2, 19))
_ROUND = np.exp(1j * np.linspace(0, math.tau, 36, endpoint=False))
_CURL = np.exp(1j * np.radians(np.linspace(-125, 65, 25)))
_COMPASS = np.exp(-1j * np.linspace(0, math.tau, 90, endpoint=False))[:, None]
_SQUARE = np.array([[1, 1], [-1, 1], [-1, -1], [1, -1]])
# The corners of a cube's face, for each axis and each end of it.
_FACES = np.array([[np.insert(_SQUARE, k, end, axis=1) for end in (-1, 1)] for k in range(3)])


@cache
def shade(color: str, light: float) -> str:
    """Return a ``#rrggbb`` colour with less light on it."""
    return "#" + bytes(round(light * value) for value in bytes.fromhex(color[1:])).hex()


def grown(size: float, typical: float) -> float:
    """Return a share below one that grows with a size, so that no arrow leaves the page."""
    return size / (size + typical)


def unit(vector: Array) -> Array:
    """Return a vector's direction, or zero."""
    return vector / (math.hypot(*vector) or 1)


def rotation(axis: Array, angle: float) -> Array:
    """Return the matrix of a right-handed rotation about a unit vector."""
    x, y, z = axis.tolist()
    skew = np.array([[0, -z, y], [z, 0, -x], [-y, x, 0]])
    return np.eye(3) + math.sin(angle) * skew + (1 - math.cos(angle)) * skew @ skew


def head(pen: Pen, path: Array, color: str, width: float = 2.0) -> None:
    """Draw a curve on the page, with an arrowhead at its end."""

    def stroke(p: Any) -> None:
        points, size = p.pixels(path), 6 + 2.4 * width
        clear = np.flatnonzero(np.abs(points - points[-1]) > 0.8 * size)
        if clear.size:
            along = points[-1] - points[clear[-1]]
            along /= abs(along)
            p.path(
                np.append(points[: clear[-1] + 1], points[-1] - 0.7 * size * along), color, width
            )
            p.head(points[-1], along, color, size)

    pen.include(path)
    pen._custom(stroke)


def bold_arrow(
    pen: Pen, tail: complex, tip: complex, color: str, width: float, **style: Any
) -> None:
    """Draw an arrow with a white border, so that it stands out from a busy drawing."""
    pen.line([tail, tail + 0.85 * (tip - tail)], WHITE, width + 2.5)
    pen.arrow(tail, tip, color, width, label_at=1, **style)


class Space:
    """A pen with a camera. ``eye`` is the unit vector that points at the reader."""

    def __init__(self, pen: Pen, page: Array, eye: Array) -> None:
        self.pen, self.page, self.eye = pen, page, eye

    @classmethod
    def seen_from(cls, pen: Pen, azimuth: float, elevation: float) -> "Space":
        """Place the camera round from the x axis and up from the level, by two angles (rad)."""
        cos, sin, up = math.cos(azimuth), math.sin(azimuth), math.sin(elevation)
        level = math.cos(elevation)
        page = np.array([complex(-sin, -cos * up), complex(cos, -sin * up), 1j * level])
        return cls(pen, page, np.array([cos * level, sin * level, up]))

    def turned(self, axis: Array, angle: float) -> "Space":
        """Return the space of a body that has turned about the origin."""
        matrix = rotation(axis, angle)
        return Space(self.pen, self.page @ matrix, self.eye @ matrix)

    def at(self, points: Any) -> Any:
        """Return where a point, or an array of points, falls on the page."""
        flat = np.dot(points, self.page)
        return flat if flat.ndim else complex(flat)

    def far_to_near(self, things: Iterable[Thing]) -> None:
        """Run each drawing function in order of the depth of its point."""
        for _, draw in sorted(things, key=lambda thing: float(thing[0] @ self.eye)):
            draw()

    def face(self, points: Any, fill: str | None, edge: str | None = INK, **style: Any) -> None:
        self.pen.polygon(self.at(points), fill, edge, 1.0, **style)

    def blob(self, points: Any, fill: str | None, edge: str | None = INK) -> None:
        """Draw the outline of the convex body that holds these points."""
        flat = self.at(points).ravel()
        self.pen.polygon(flat[(_COMPASS * flat).real.argmax(axis=1)], fill, edge, 1.0)

    def box(self, centre: Any, size: Any, fill: str = STEEL) -> None:
        visible = _FACES[range(3), (self.eye > 0).astype(int)]
        faces = self.at(visible * np.divide(size, 2) + centre)
        for face, light in zip(faces, (0.8, 0.9, 1.0), strict=True):
            self.pen.polygon(face, shade(fill, light), INK, 1.0)

    def _circle(self, axis: Array, radius: float) -> tuple[complex, complex]:
        """Return two radii of a circle on the page: the nearest, and the next by the right hand."""
        direction = unit(axis)
        along, facing = self.at(direction), float(direction @ self.eye)
        way = cmath.rect(radius, cmath.phase(along))
        return -facing * way, -1j * way

    def ring(self, centre: Array, axis: Array, radius: float, turns: Array = _ROUND) -> Array:
        """Return the points on the page of a circle about an axis."""
        near, next_one = self._circle(axis, radius)
        return self.at(centre) + near * turns.real + next_one * turns.imag

    def cylinder(self, start: Array, end: Array, radius: float, fill: str = STEEL) -> None:
        if (end - start) @ self.eye < 0:
            start, end = end, start
        near, side = self._circle(end - start, radius)
        half = near * _HALF.real + side * _HALF.imag
        back, front = self.at(start), self.at(end)
        outline = np.concatenate([back + half, front - half])
        self.pen.polygon(outline, shade(fill, 0.85), INK, 1.0)
        self.pen.polygon(front + near * _ROUND.real + side * _ROUND.imag, fill, INK, 1.0)

    def vector(
        self, tail: Array, tip: Array, color: str, label: str = "", width: float = 2.6, **style: Any
    ) -> None:
        self.pen.arrow(self.at(tail), self.at(tip), color, width, label=label, label_at=1, **style)

    def curl(
        self,
        centre: Array,
        axis: Array,
        radius: float,
        color: str,
        label: str = "",
        width: float = 1.8,
    ) -> None:
        """Draw the near side of a right-handed turn about an axis, unless the axis is zero."""
        if axis.any():
            arc = self.ring(centre, axis, radius, _CURL)
            head(self.pen, arc, color, width)
            self.pen.label(arc[-1], label, color, side=arc[-1] - self.at(centre))

    def rotor(
        self, centre: Array, axis: Array, radius: float, half: float, reach: float, spin: Array
    ) -> None:
        """Draw a disc, ``half`` thick each way, on a shaft that stands out to ``reach``."""
        near = axis if axis @ self.eye > 0 else -axis
        self.cylinder(centre - reach * near, centre, 0.09 * radius)
        self.cylinder(centre - half * near, centre + half * near, radius, ROTOR)
        self.curl(centre + half * near, spin, 0.7 * radius, SPIN)
        self.cylinder(centre + half * near, centre + reach * near, 0.09 * radius)

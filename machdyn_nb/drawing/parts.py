"""Machine parts and draughting marks, so that every module draws them alike.

Positions are in data units. Sizes are in pixels, so a pin looks the same on any machine.
"""

import cmath
import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from machdyn_nb.drawing._lettering import lettering
from machdyn_nb.drawing._painter import Painter
from machdyn_nb.drawing.palette import GREY, INK, PALE, STEEL, WHITE
from machdyn_nb.drawing.pen import RING, Pen
from machdyn_nb.units import factor, with_unit

__all__ = [
    "angle_mark", "centre_line", "damper", "dimension", "ground", "link", "mass_centre", "pin",
    "pivot", "scale_bar", "spring", "table", "turning_arrow",
]  # fmt: skip

_HALF_RING = 1j * RING[:37:4]


def _direction(vector: complex) -> complex:
    return vector / abs(vector) if vector else 1


def _hatch(p: Painter, start: complex, end: complex, side: int) -> None:
    along = _direction(end - start)
    roots = start + along * np.arange(6, min(abs(end - start), 2000) + 1, 7.0)
    p.path(roots[:, None] + np.array([0, along * complex(-6, -6 * side)]), GREY, 1)
    p.path([start, end], INK, 1.5)


def ground(pen: Pen, start: complex, end: complex, *, flip: bool = False) -> None:
    """Draw a fixed surface, hatched on the right going from start to end (left if ``flip``)."""
    pen._custom(lambda p: _hatch(p, p.pixels(start), p.pixels(end), -1 if flip else 1), start, end)


def pin(pen: Pen, at: Any, label: str = "", *, side: complex = 1j, radius: float = 4) -> None:
    """Draw a pin joint, or an array of them."""
    pen.dot(at, WHITE, radius, edge=INK, label=label, side=side)


def pivot(pen: Pen, at: complex, *, towards: complex = -1j, size: float = 18) -> None:
    """Draw a bracket on fixed ground. Draw the link next, and then its ``pin``."""
    down = _direction(towards) * size

    def stroke(p: Painter) -> None:
        apex = p.pixels(at)
        foot = apex + down
        p.path([apex, foot - 0.6j * down, foot + 0.6j * down], INK, 1.2, fill=PALE, closed=True)
        _hatch(p, foot - 0.95j * down, foot + 0.95j * down, 1)

    pen._custom(stroke, at)


def link(
    pen: Pen,
    start: complex,
    end: complex,
    fill: str = STEEL,
    width: float = 10,
    *,
    end_width: float | None = None,
    edge: str = INK,
) -> None:
    """Draw a bar with rounded ends; it tapers if ``end_width`` is given."""

    def stroke(p: Painter) -> None:
        first, last = p.pixels(start), p.pixels(end)
        cap = _direction(last - first) * _HALF_RING / 2
        outline = np.concatenate([first + width * cap, last - (end_width or width) * cap])
        p.path(outline, edge, 1.2, fill=fill, closed=True)

    pen._custom(stroke, start, end)


def spring(
    pen: Pen, start: complex, end: complex, color: str = INK, *, coils: int = 7, width: float = 16
) -> None:
    """Draw a coil spring between two points."""
    along = np.concatenate([[0, 0.1], 0.1 + 0.4 * (np.arange(2 * coils) + 0.5) / coils, [0.9, 1]])
    across = np.concatenate([[0, 0], np.resize([0.5, -0.5], 2 * coils), [0, 0]]) * width

    def stroke(p: Painter) -> None:
        first, span = p.pixels(start), p.pixels(end) - p.pixels(start)
        p.path(first + span * along + 1j * _direction(span) * across, color, 1.6)

    pen._custom(stroke, start, end)


def damper(pen: Pen, start: complex, end: complex, color: str = INK, *, width: float = 16) -> None:
    """Draw a dashpot with its cylinder towards ``start``."""

    def stroke(p: Painter) -> None:
        first, span = p.pixels(start), p.pixels(end) - p.pixels(start)
        half = 0.5j * width * _direction(span)
        base, piston, mouth = (first + share * span for share in (0.28, 0.5, 0.7))
        p.path([mouth + half, base + half, base - half, mouth - half], color, 1.5, fill=PALE)
        p.path([[first, base], [piston, first + span]], color, 1.5)
        p.path([piston + 0.65 * half, piston - 0.65 * half], color, 3)

    pen._custom(stroke, start, end)


def mass_centre(pen: Pen, at: complex, label: str = "", *, side: complex = 1j) -> None:
    """Draw the quartered circle that marks a centre of mass."""
    quarter = np.concatenate([[0], 5.5 * RING[:19:3]])
    pen.dot(at, WHITE, 5.5, edge=INK, label=label, side=side)
    pen._custom(lambda p: p.path(p.pixels(at) + np.array([quarter, -quarter]), None, fill=INK))


def centre_line(pen: Pen, start: complex, end: complex) -> None:
    """Draw a chain line."""
    pen.line([start, end], GREY, 0.8, dash="centre")


def dimension(
    pen: Pen, start: complex, end: complex, label: str, *, offset: float = 0, color: str = GREY
) -> None:
    """Dimension a length, ``offset`` pixels to the left going from start to end."""
    normal = 1j * _direction(end - start)

    def stroke(p: Painter) -> None:
        first, last = p.pixels(start) + offset * normal, p.pixels(end) + offset * normal
        over = math.copysign(4, offset) * normal
        back = offset * normal - over if abs(offset) > 4 else over
        p.path(
            [[first, last], [first - back, first + over], [last - back, last + over]], color, 0.8
        )
        if abs(last - first) > 14:
            p.head(last, _direction(last - first), color, 7)
            p.head(first, _direction(first - last), color, 7)

    pen._custom(stroke, start, end)
    side = -normal if offset < 0 else normal
    ink = INK if color == GREY else color
    pen.label((start + end) / 2, label, ink, side=side, gap=2, shift=offset * normal)


def angle_mark(
    pen: Pen,
    centre: complex,
    start: float,
    end: float,
    label: str = "",
    color: str = INK,
    *,
    radius: float = 26,
) -> None:
    """Mark the angle from ``start`` to ``end`` (rad) with an arc."""
    arc = radius * np.exp(1j * np.linspace(start, end, 33))
    pen._custom(lambda p: p.path(p.pixels(centre) + arc, color, 1), centre)
    pen.label(centre, label, color, side=arc[16], gap=2, shift=arc[16])


def turning_arrow(
    pen: Pen,
    centre: complex,
    sense: float,
    label: str = "",
    color: str = INK,
    *,
    radius: float = 24,
    middle: float = math.pi / 2,
    span: float = 2.4,
    width: float = 1.8,
) -> None:
    """Draw a curved arrow for a rotation or couple: anticlockwise if ``sense`` is positive."""
    if not sense:
        return
    sign, head = math.copysign(1, sense), min(9 / radius, span / 2)
    angles = middle + sign * np.append(np.linspace(-span / 2, span / 2 - head, 21), span / 2)
    arc = radius * np.exp(1j * angles)

    def stroke(p: Painter) -> None:
        points = p.pixels(centre) + arc
        p.path(points[:-1], color, width)
        p.head(points[-1], _direction(points[-1] - points[-2]), color, 10)

    pen._custom(stroke, centre)
    outward = cmath.rect(radius, middle)
    pen.label(centre, label, color, side=outward, gap=3, shift=outward)


def scale_bar(pen: Pen, unit: str) -> None:
    """Show the scale of a drawing made in SI, in the bottom left corner, as a round ``unit``."""

    def stroke(p: Painter) -> None:
        longest = 70 / p.x_scale / factor(unit)
        power = 10 ** math.floor(math.log10(longest))
        size = max(step for step in (1, 2, 5) if step * power <= longest * 1.001) * power
        start = complex(p.left + 8, p.bottom + 6)
        end = start + size * factor(unit) * p.x_scale
        p.path([start + 5j, start, end, end + 5j], GREY, 1)
        letters = lettering(with_unit(size * factor(unit), unit))
        p.text(letters, end + 5 + 3j + letters.width * 5.5, 11, GREY)

    pen._custom(stroke)


def table(pen: Pen, rows: Sequence[Sequence[str]], colors: Sequence[str] = ()) -> None:
    """Fill the axes with a table. The first row is the heading; ``colors`` go with the rest."""

    def stroke(p: Painter) -> None:
        cells = [[lettering(text) for text in row] for row in rows]
        widths = np.array([[cell.width for cell in row] for row in cells]).max(axis=0) + 1.0
        heights = np.array([max(cell.height for cell in row) + 0.6 for row in cells])
        size = min(
            12.5, (p.right - p.left - 4) / widths.sum(), (p.top - p.bottom - 4) / heights.sum()
        )
        if size < 9.5:
            p.problems.append("the table is too small to read")
        left = (p.left + p.right - size * widths.sum()) / 2
        top = (p.top + p.bottom + size * heights.sum()) / 2
        xs = left + size * (widths.cumsum() - widths / 2)
        floors = top - size * heights.cumsum()
        rules = 1j * np.array([top, floors[0], floors[-1]])
        p.path(rules[:, None] + [left, left + size * widths.sum()], GREY, 1)
        inks = [INK, *colors, *[INK] * len(rows)]
        for row, y, ink in zip(cells, floors + size * heights / 2, inks, strict=False):
            for cell, x in zip(row, xs, strict=True):
                p.text(cell, complex(x, y), size, ink)

    pen._custom(stroke)

"""A guided body, the bisector construction and the Burmester curves."""

from contextlib import suppress

import numpy as np
from matplotlib.axes import Axes

from machdyn_nb.checks import Array, Values
from machdyn_nb.drawing import Pen, drawing, parts, polar
from machdyn_nb.drawing.palette import GREY, INK, ORANGE, PALE, RED, WHITE, tint
from machdyn_nb.errors import InputError
from machdyn_nb.plots.linkages import mechanism
from machdyn_nb.plots.synthesis._common import CRANK, MARGIN, ROCKER, across, note_defects, places
from machdyn_nb.solvers import synthesis
from machdyn_nb.solvers._plane import as_complex

# An open bin with a lip, one unit high, about its reference point.
_BIN = np.array([
    -0.41 + 0.5j, -0.41 + 0.42j, -0.35 + 0.42j, -0.26 - 0.5j,
    0.26 - 0.5j, 0.35 + 0.42j, 0.41 + 0.42j, 0.41 + 0.5j,
])  # fmt: skip


def _bins(positions: synthesis.BodyPositions, at: Values, angles: Values) -> Array:
    centres = positions.x + 1j * positions.y
    height = 0.36 * abs(centres[:, None] - centres).max() or 0.1
    return np.reshape(at, (-1, 1)) + np.outer(polar(height, np.ravel(angles)), _BIN)


def _draw_positions(pen: Pen, positions: synthesis.BodyPositions, reached: Values = True) -> None:
    outlines = _bins(positions, positions.x + 1j * positions.y, positions.angles)
    pen.polygon(outlines, PALE, tint(GREY, 0.7), 1)
    for number, (outline, good) in enumerate(
        zip(outlines, np.broadcast_to(reached, len(outlines)), strict=True), 1
    ):
        if not good:
            pen.polygon(outline, None, RED, 1.2, dash="dashed")
        corner, side = outline[0], outline[0] - outline.mean()
        pen.label(corner, str(number), GREY if good else RED, side=side, gap=2, bold=True)


def guide(design: synthesis.BodyGuide, share: float, *, ax: Axes) -> None:
    """Draw a four-bar that carries a bin, at a share (0 to 1) of its run."""
    positions, now = design.positions, design.crank_angle(share)
    paths, at = places(design.linkage, across(design.travel, 61)), places(design.linkage, now)

    def bins(points: dict[str, Values]) -> Array:
        angles = np.angle(points["C"] - points["B"]) + design.body_angle
        return _bins(positions, points["E"], angles)

    with drawing(ax, "The linkage", margin=MARGIN) as pen:
        pen.include(bins(paths))
        _draw_positions(pen, positions, design.reached)
        pen.line(paths["B"], CRANK, 1, dash="dashed")
        pen.line(paths["C"], ROCKER, 1, dash="dashed")
        outline = bins(at)[0]
        pen.polygon(outline, tint(ORANGE, 0.3), INK, 1.4)
        pen.line(outline[[2, 5]], INK, 1)
    mechanism(design.linkage, now, ax=ax, steady=False, names={name: name for name in "ABCD"})
    with drawing(ax, margin=MARGIN) as pen:
        parts.scale_bar(pen, "mm")
        note_defects(pen, design)


def _draw_arc(pen: Pen, pivot: complex, pins: Array, color: str) -> None:
    turns = np.unwrap(np.angle(pins - pivot))
    arc = polar(abs(pins[0] - pivot), np.linspace(turns.min(), turns.max(), 41))
    pen.line(pivot + arc, color, 1, dash="dotted")


def _draw_bisectors(pen: Pen, pins: Array, targets: list[complex], color: str) -> None:
    """Draw each chord, and its bisector far enough to pass every target."""
    chords, middles = np.diff(pins), (pins[1:] + pins[:-1]) / 2
    normals = 1j * chords / abs(chords)
    along = ((np.array(targets)[:, None] - middles) / normals).real
    over = 0.12 * abs(chords).max()
    ends = np.array(
        [np.minimum(along.min(axis=0), 0) - over, np.maximum(along.max(axis=0), 0) + over]
    )
    pen.line(pins, color, 1.5)
    pen.line((middles + normals * ends).T, color, 1, dash="centre")
    square = 7 * np.outer(normals, [1, 1 + 1j, 1j])
    pen._custom(lambda p: p.path(p.pixels(middles)[:, None] + square, color, 1))


def bisectors(design: synthesis.BodyGuide, *, ax: Axes) -> None:
    """Draw the construction that finds the fixed pivots, with the pole if there are two positions."""
    positions, poles = design.positions, []
    if len(positions.x) == 2:
        with suppress(InputError):  # A body that does not turn has parallel bisectors.
            poles = [complex(*positions.pole())]
    with drawing(ax, "The construction", margin=MARGIN) as pen:
        _draw_positions(pen, positions)
        # A pole far off the sheet would shrink the rest to nothing.
        size = abs(as_complex(design.crank_pins) - complex(*design.rocker_pivot)).max()
        poles = [pole for pole in poles if abs(pole - complex(*design.crank_pivot)) < 2 * size]
        for pin, pairs, name, pivot, color in (
            ("B", design.crank_pins, "A", complex(*design.crank_pivot), CRANK),
            ("C", design.output_pins, "D", complex(*design.rocker_pivot), ROCKER),
        ):
            pins = as_complex(pairs)
            _draw_bisectors(pen, pins, [pivot, *poles], color)
            _draw_arc(pen, pivot, pins, color)
            pen.dot(pins, WHITE, 3.5, edge=color)
            for number, place in enumerate(pins, 1):
                pen.label(place, f"{pin}$_{number}$", color, side=place - pivot)
            pen.dot(pivot, color, 4.5, label=name, side=1)
        for pole in poles:
            pen.dot(pole, RED, 4, label="pole", side=-1)


def burmester(curves: synthesis.BurmesterCurves, design: synthesis.BodyGuide, *, ax: Axes) -> None:
    """Draw the circle-point and centre-point curves, and the two pairs that a design has taken.

    The parts that lie beyond the curves' radius, or whose partners do, are faint.
    """
    whole = synthesis.burmester_curves(curves.positions, radius=1e3 * curves.link_lengths.max())
    with drawing(ax, "Burmester curves", margin=12) as pen:
        _draw_positions(pen, curves.positions)
        for pairs, far_pairs, color, name in (
            (curves.circle_points, whole.circle_points, ORANGE, "circle points"),
            (curves.centre_points, whole.centre_points, INK, "centre points"),
        ):
            for piece in np.split(as_complex(far_pairs), whole.breaks):
                pen.line(piece, tint(color, 0.45), 1, fit=False)
            for piece in np.split(as_complex(pairs), curves.breaks):
                pen.line(piece, color, 1.8, name=name)
        for pin, pairs, name, pivot, color in (
            ("B", design.crank_pins, "A", complex(*design.crank_pivot), CRANK),
            ("C", design.output_pins, "D", complex(*design.rocker_pivot), ROCKER),
        ):
            pins = as_complex(pairs)
            _draw_arc(pen, pivot, pins, color)
            pen.line([pivot, pins[0]], color, 2.5)
            pen.dot(pins, WHITE, 3.2, edge=color, label=f"{pin}$_1$", side=pins[0] - pivot)
            pen.dot(pivot, color, 4.5, label=name, side=pivot - pins[0])

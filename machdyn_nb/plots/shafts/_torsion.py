"""Trains of rotors, with the twist of each mode drawn underneath."""

import numpy as np
from matplotlib.axes import Axes

from machdyn_nb.checks import Array
from machdyn_nb.drawing import Pen, drawing, parts
from machdyn_nb.drawing.palette import BLUE, GREY, INK, ORANGE, RED, STEEL, WHITE, tint
from machdyn_nb.plots.shafts._bending import length_to_fill
from machdyn_nb.solvers import shafts
from machdyn_nb.units import with_unit

_MOST_MODES, _PITCH, _GEAR_CENTRES = 3, 1.45, 0.9


def _rotor(pen: Pen, at: complex, inertia: float, largest: float) -> None:
    radius = 0.3 + 0.45 * (inertia / largest) ** 0.4
    pen.rectangle(at, 0.26, 2 * radius, tint(BLUE, 0.35))
    pen.label(at + 1j * radius, with_unit(inertia, "kg·m²", digits=3), gap=3, size=11.5)


def _gears(pen: Pen, at: complex, towards: complex, ratio: float) -> None:
    driver = _GEAR_CENTRES / (1 + ratio)
    for centre, radius, shade in ((at, driver, 0.7), (at + towards, _GEAR_CENTRES - driver, 0.25)):
        pen.rectangle(centre, 0.26, 2 * radius, tint(ORANGE, shade))
        teeth = centre + 1j * radius * np.sin(np.linspace(-1.1, 1.1, 3 + int(8 * radius)))
        pen.line(teeth[:, None] + [-0.13, 0.13], INK, 0.6)


def _levels(modes: shafts.Torsion) -> Array:
    """Return the height of each part's axis. Each gear pair moves it down, and the next back up."""
    pairs = np.cumsum([0, *(isinstance(part, shafts.Gears) for part in modes.parts)])
    return -1j * _GEAR_CENTRES * (pairs % 2)


def _real_train(pen: Pen, modes: shafts.Torsion, along: Array) -> None:
    steps = [part for part in modes.parts if isinstance(part, shafts.Step)]
    rotors = [part.inertia for part in modes.parts if isinstance(part, shafts.Rotor)]
    thickest, levels = max(step.diameter for step in steps), _levels(modes)
    ends = np.cumsum([isinstance(part, shafts.Step) for part in modes.parts])
    placed = list(zip(modes.parts, ends, levels, levels[1:], strict=False))
    for part, end, level, _ in placed:
        if isinstance(part, shafts.Step):
            middle, half = (
                level + (along[end - 1] + along[end]) / 2,
                0.17 * part.diameter / thickest,
            )
            pen.rectangle(middle, along[end] - along[end - 1], 2 * half)
            sizes = f"Ø{with_unit(part.diameter * 1e3)} × {with_unit(part.length * 1e3)}"
            pen.label(middle - 1j * half, sizes, GREY, side=-1j, gap=3, size=11)
    for part, end, level, after in placed:
        if isinstance(part, shafts.Rotor):
            _rotor(pen, level + along[end], part.inertia, max(rotors))
        elif isinstance(part, shafts.Gears):
            _gears(pen, level + along[end], after - level, part.speed_ratio)


def _equivalent_train(pen: Pen, modes: shafts.Torsion, along: Array) -> None:
    thickest = max(part.diameter for part in modes.parts if isinstance(part, shafts.Step))
    half = 0.17 * min(modes.equivalent_diameter / thickest, 1.5)
    pen.rectangle(along[-1] / 2, along[-1], 2 * half)
    pen.line(along[:, None] + [-1j * half, 1j * half], GREY, 1)
    sizes = f"Ø{with_unit(modes.equivalent_diameter * 1e3)} × {with_unit(modes.equivalent_length * 1e3)}"
    pen.label(along[-1] / 2 - 1j * half, sizes, GREY, side=-1j, gap=3, size=11)
    end, ends = 0, set()
    for part in modes.parts:
        if isinstance(part, shafts.Step):
            end += 1
        elif isinstance(part, shafts.Rotor) or part.driver_inertia or part.driven_inertia:
            ends.add(end)
    for end, inertia in zip(sorted(ends), modes.inertias, strict=True):
        _rotor(pen, along[end] + 0j, inertia, modes.inertias.max())


def torsion(modes: shafts.Torsion, *, ax: Axes, equivalent: bool = False) -> None:
    """Draw a train, or its ``equivalent`` uniform shaft, over its first three modes.

    Shafts are marked with their diameter and length in mm.
    """
    drop, count = -_levels(modes).imag.min(), min(len(modes.frequencies), _MOST_MODES)
    first = -1.65 - drop
    length = length_to_fill(ax, 1.2 - first + _PITCH * (count - 1) + 0.7, 2.5)
    position = modes.equivalent_position if equivalent else modes.position
    along = length * position / position[-1]
    with drawing(ax, "Equivalent shaft" if equivalent else "Rotors and shaft", margin=10) as pen:
        bottom = first - _PITCH * (count - 1) - 0.6
        pen.include([-1.65 + 1.2j, length + 0.85 + 1j * (bottom - 0.1)])
        pen.line(along[:, None] + [0j, 1j * bottom], STEEL, 0.8, dash="dashed")
        (_equivalent_train if equivalent else _real_train)(pen, modes, along)
        right = length + (0j if equivalent else _levels(modes)[-1])
        if modes.held in ("left", "both"):
            parts.ground(pen, 0.6j, -0.6j)
        if modes.held in ("right", "both"):
            parts.ground(pen, right - 0.6j, right + 0.6j)
        for row in range(count):
            level, twist = 1j * (first - _PITCH * row), 0.55 * modes.mode_shapes[row]
            pen.band(along, np.full(len(along), level.imag), level.imag + twist, tint(BLUE, 0.15))
            pen.line([level, level + length], GREY, 1)
            pen.curve(along, level.imag + twist, BLUE)
            for node in modes.nodes[row]:
                at = level + np.interp(node, modes.position, along)
                pen.dot(at, WHITE, 4, edge=RED, label="node", side=1j)
            name = f"Mode {row + 1}\n{with_unit(modes.frequencies[row], 'Hz')}"
            pen.label(level, name, BLUE, side=-1, gap=9, size=11.5)

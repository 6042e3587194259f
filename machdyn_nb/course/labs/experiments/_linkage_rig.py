"""Draws the linkage bench from above: a driven crank, a mechanism, and an air cylinder to load it."""

import cmath
import math

import numpy as np
from matplotlib.axes import Axes

from machdyn_nb.course.labs._spec import Rig
from machdyn_nb.drawing import Pen, drawing, parts, polar
from machdyn_nb.drawing.palette import BLUE, GREEN, GREY, INK, PURPLE, RED, SKY, tint
from machdyn_nb.solvers import linkages
from machdyn_nb.solvers.linkages._position import placed
from machdyn_nb.units import deg
from machdyn_nb.units import with_unit as u

_CRANK, _LINK, _OUTPUT = (tint(color, 0.4) for color in (BLUE, GREEN, PURPLE))
_AIR = tint(SKY, 0.2)
_MARKS = polar(1.0, np.arange(0, 360, 10) * deg)[:, None]
_BENCH = np.array([-0.2 - 0.125j, 0.495 + 0.125j])
# The motor and its shaft, as one outline.
_MOTOR = np.array([
    -0.06 + 0.006j, -0.112 + 0.006j, -0.112 + 0.028j, -0.188 + 0.028j,
    -0.188 - 0.028j, -0.112 - 0.028j, -0.112 - 0.006j, -0.06 - 0.006j,
])  # fmt: skip


def _cylinder(pen: Pen, start: complex, mouth: complex, piston: float, pull: float) -> None:
    """Draw an air cylinder whose piston is some way in from its mouth, and pulls on ``start``."""
    head = mouth + piston
    pen.rectangle(mouth + 0.065, 0.13, 0.036, _AIR)
    pen.line([[start, head], [head - 0.017j, head + 0.017j]], INK, 2.5)
    pen.text(mouth + 0.065 - 0.029j, "air cylinder")
    pen.pointer(mouth + 0.01 + 0.03j, 1, RED, 44, label=f"$P$ = {u(pull, 'N')}")


def _drive(pen: Pen, radius: float, speed: float) -> None:
    rim = radius + 0.014
    pen.polygon(_MOTOR)
    pen.text(-0.15 + 0.046j, "motor and\ntorque meter")
    pen.text(-0.15 - 0.039j, u(speed, "rpm") if speed else "static", BLUE)
    pen.polygon(rim * _MARKS[:, 0], None, GREY)
    pen.line(_MARKS * [rim - 0.005, rim], GREY, 0.7)


def draw_rig(
    ax: Axes, rig: Rig, linkage: linkages.Linkage, angle: float, speed: float, named: bool
) -> None:
    """Draw the bench with its crank at an angle (rad). Small labels show only if ``named``."""
    at = placed(linkage, angle, moving=False).points
    with drawing(ax, margin=8) as pen:
        pen.include(_BENCH + 0.04j * ("D" in at))
        pen.note("from above", "top left")
        _drive(pen, rig.crank_radius, speed)
        if "D" in at:
            swing, drum = cmath.phase(at["C"] - at["D"]), rig.drum_radius
            pen.circle(at["D"], drum, tint(PURPLE, 0.15))
            parts.centre_line(pen, 0, at["D"] + drum)
            piston = 0.065 + drum * (2.0 - swing)
            _cylinder(pen, at["D"] + 1j * drum, 0.36 + 1j * drum, piston, rig.pull)
            parts.link(pen, at["D"], at["C"], _OUTPUT, 12)
            pen.label(at["D"] + polar(drum, -0.6), "drum, fixed to the rocker", side=1 - 0.5j)
            pen.label(0.32 + 1j * drum, "cord", side=-1j)
            if named:
                pen.label(0.2 * at["D"] + 0.8 * at["C"], "rocker $c$", side=1, gap=10)
                pen.label(0.46 * at["D"], "frame $d$", side=-1j, size=11.5)
                parts.angle_mark(pen, at["D"], 0, swing, "$θ_4$", radius=24)
                coupler = cmath.phase(at["C"] - at["B"])
                parts.angle_mark(pen, at["C"], coupler + math.pi, swing + math.pi, "$μ$")
                parts.dimension(pen, at["D"], at["D"] + polar(drum, -0.6), "$R$")
        else:
            parts.centre_line(pen, 0, at["C"])
            ends = rig.rod_length + (rig.crank_radius + 0.03) * np.array([-1, 1])
            parts.ground(pen, ends[0] - 0.017j, ends[1] - 0.017j)
            _cylinder(pen, at["C"], 0.36, 0.065 + at["C"].real - rig.rod_length, rig.pull)
            pen.rectangle(at["C"], 0.05, 0.032, _OUTPUT)
            pen.text(rig.rod_length - 0.035j, "slider $m$")
        parts.link(pen, 0, at["B"], _CRANK, 12)
        parts.link(pen, at["B"], at["C"], _LINK, 9)
        parts.pin(pen, list(at.values()))
        if named:
            name = "coupler $b$" if "D" in at else "rod $l$"
            pen.label((at["B"] + at["C"]) / 2, name, side=1j * (at["C"] - at["B"]), gap=8)
            parts.angle_mark(pen, 0, 0, angle, "$θ$", radius=20)
            parts.turning_arrow(pen, 0, 1, "$T$", BLUE, radius=92, middle=0.7 * math.pi, span=0.6)
            sides = {"A": -1j * at["B"] - 0.02j, "B": at["B"], "C": 1j, "D": -1j}
            for name, place in at.items():
                gap = 21 if name == "C" and "D" not in at else 9
                pen.label(place, name, side=sides[name], gap=gap, bold=True)

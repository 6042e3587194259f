"""Single members: a plate under a few forces, a cam follower, and a struck bar."""

import cmath
import math
from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes

from machdyn_nb.drawing import Pen, chart, drawing, parts, polar
from machdyn_nb.drawing.palette import BLUE, GREEN, GREY, INK, PALE, PURPLE, RED, STEEL, WHITE, tint
from machdyn_nb.plots.linkages._free_bodies import Push, draw_polygon, draw_push
from machdyn_nb.solvers import linkages
from machdyn_nb.solvers._plane import as_complex
from machdyn_nb.units import mm, with_unit

_COLORS = (RED, BLUE, GREEN, PURPLE)


def _pushes(result: linkages.Member, names: Sequence[str]) -> list[Push]:
    rows = enumerate(zip(as_complex(result.points), as_complex(result.vectors), strict=True))
    return [
        Push(point, force, names[i] if names else f"$F_{{{i + 1}}}$", _COLORS[i % 4])
        for i, (point, force) in rows
    ]


def _lines_of_action(pen: Pen, pushes: Sequence[Push], length: float) -> None:
    for push in pushes:
        if abs(push.force) > 1e-7:
            ends = push.point + length * push.force / abs(push.force) * np.array([-1, 1])
            pen.line(ends, tint(push.color, 0.6), 1, dash="dashed", fit=False)


def member(result: linkages.Member, *, ax: Axes, names: Sequence[str] = ()) -> None:
    """Draw a member as a plate, with its forces, their lines of action and where these meet."""
    pushes, points = _pushes(result, names), as_complex(result.points)
    middle, size = points.mean(), abs(points - points.mean()).max() or 1.0
    # The outline of a disc that is rolled round the points.
    ways = polar(1, np.linspace(0, math.tau, 72, endpoint=False))
    outline = points[(points[:, None] / ways).real.argmax(axis=0)] + 0.13 * size * ways
    with drawing(ax, "The member", margin=46) as pen:
        pen.polygon(outline, PALE)
        _lines_of_action(pen, pushes, 30 * size)
        meeting = as_complex(result.meeting_points)
        if len(meeting) == 2:
            pen.line(meeting, INK, 1.2, dash="dotted", fit=False)
        for name, point in zip(["O"] if len(meeting) == 1 else "OQ", meeting, strict=False):
            if abs(point - middle) < 2.6 * size:
                pen.dot(point, INK, 3.5, label=name)
            else:
                pen.note(
                    f"{name} is off the page", "bottom left" if name == "O" else "bottom right"
                )
        for push in pushes:
            draw_push(pen, push, middle, 50)
        parts.pin(pen, points)
        if abs(result.couple) > 1e-7:
            parts.turning_arrow(pen, middle, result.couple, "$T$", radius=30)


def member_polygon(result: linkages.Member, *, ax: Axes, names: Sequence[str] = ()) -> None:
    """Draw a member's forces head to tail. With four, the dotted diagonal is parallel to OQ."""
    pushes = _pushes(result, names)
    with drawing(ax, "Force polygon", margin=40) as pen:
        if len(result.meeting_points) == 2:
            pen.line([0, pushes[0].force + pushes[1].force], INK, 1.2, dash="dotted")
        draw_polygon(pen, pushes)


def cam_follower(result: linkages.CamFollower, *, ax: Axes, polygon_ax: Axes) -> None:
    """Draw a roller follower in its guide on a cam, and the polygon of its four forces."""
    load, cam, near, far = pushes = _pushes(result.member, ("$P$", "$F$", "$R_1$", "$R_2$"))
    low, high = near.point, far.point
    unit = high.imag / 20
    normal, top = cmath.rect(1, math.pi / 2 - result.pressure_angle), high + 2.5j * unit
    centre = -5.9 * unit * normal
    with drawing(ax, margin=10) as pen:
        pen.include([-10.5j * unit, top + 4.5j * unit])
        pen.circle(centre, 4.4 * unit, tint(BLUE, 0.14))
        parts.pin(pen, centre + 2 * unit * normal * cmath.rect(1, 2.4), "cam", side=-1)
        for side in (-1, 1):
            parts.ground(pen, low + 0.75 * side * unit, high + 0.75 * side * unit, flip=side < 0)
        pen.rectangle(top / 2, unit, top.imag)
        pen.circle(0, 1.5 * unit, STEEL)
        pen.line([0, -6j * unit], GREY, 0.8, dash="centre")
        parts.angle_mark(pen, 0, -math.pi / 2, cmath.phase(-normal), radius=34)
        pen.label(0, "$ψ$", side=1, gap=2, shift=-34j)
        pen.pointer(top, -1j, load.color, 36, label=load.name, pushing=True)
        pen.pointer(0, normal, cam.color, 52, label=cam.name, pushing=True)
        parts.pin(pen, 0, radius=2.5)
        for push, side in ((near, 1), (far, -1)):
            if abs(push.force) > 1e-7:
                at = push.point + side * unit / 2
                pen.pointer(at, push.force, push.color, 46, label=push.name, pushing=True)
        parts.dimension(pen, 0, low, "$a$", offset=-92)
        parts.dimension(pen, low, high, "$b$", offset=-92)
    with drawing(polygon_ax, "Force polygon", margin=36) as pen:
        draw_polygon(pen, pushes)


def percussion(
    result: linkages.Forces, pair: linkages.EquivalentMasses, *, ax: Axes, chart_ax: Axes
) -> None:
    """Draw a level bar that starts from rest under one load, above its two equivalent masses.

    The bar is a crank at 0° with its pivot at the origin. The chart shows how the pin's force
    depends on where the load acts.
    """
    length, sweet = result.motion.linkage.crank.length, pair.percussion_distance
    load, inertia = result.actions[:2]
    at, blow, pin = load.point[0], load.force[1], result.joint_force["frame", "crank"][1]
    scale = 0.24 * length / max(abs(blow), abs(pin), abs(inertia.force[1]))
    below = -0.4j * length
    with drawing(ax, margin=24) as pen:
        pen.include([0.26j * length, below - 0.08j * length, -0.06 * length])
        parts.pivot(pen, 0, towards=-1)
        parts.link(pen, 0, length, tint(BLUE, 0.3), 13, end_width=22)
        drops = np.array([[pair.mass_centre_distance], [sweet]]) + below * np.array([0.3, 1])
        pen.line(drops, tint(GREY, 0.6), 0.8, dash="dotted")
        parts.mass_centre(pen, pair.mass_centre_distance)
        pen.label(pair.mass_centre_distance, "G", side=1j, gap=12, bold=True)
        pen.arrow(at - 1j * scale * blow, at, GREEN, label="blow $P$", label_at=0, side=-1j)
        down = 1j * scale * inertia.force[1]
        pen.arrow(sweet - down, sweet, RED, label="inertia force", label_at=0, side=1j)
        pen.dot(sweet, RED, 3)
        pen.label(sweet, "Q", side=-1j, gap=13, bold=True)
        if abs(pin) > 1e-7:
            pen.arrow(
                0, 1j * scale * pin, INK, label="$F_{12}$", label_at=1, side=1 + 1j * np.sign(pin)
            )
        parts.pin(pen, 0)
        pen.line([below, below + sweet], INK, 2)
        parts.mass_centre(pen, below + pair.mass_centre_distance)
        total = pair.pin_mass + pair.second_mass
        for x, name, mass in ((0, "$m_1$", pair.pin_mass), (sweet, "$m_2$", pair.second_mass)):
            radius = 18 * math.sqrt(mass / total)
            pen.dot(below + x, tint(BLUE, 0.45), radius, edge=INK)
            text = f"{name} = {with_unit(mass, 'kg', digits=3)}"
            pen.label(below + x, text, side=-1j, gap=radius + 3)
    with chart(
        chart_ax, "Pin to blow (mm)", "Upward force of the pin (N)", x_limits=(0, length / mm)
    ) as pen:
        ends = np.array([0, length])
        pen.rule(y=0, dash="solid", width=0.8)
        pen.curve(ends / mm, blow * (ends / sweet - 1), INK)
        pen.dot(sweet / mm, RED, label="Q", side=1j - 1)
        pen.dot(complex(at / mm, pin), WHITE, 4, edge=INK)

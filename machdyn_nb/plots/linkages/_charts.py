"""Torques and forces against the crank angle, and each load's share of the torque."""

from collections.abc import Mapping
from itertools import cycle

import numpy as np
from matplotlib.axes import Axes

from machdyn_nb.drawing import chart, drawing, parts
from machdyn_nb.drawing.palette import BLUE, GREY, INK, RED, SERIES, STEEL, tint
from machdyn_nb.plots._crank_charts import angle_chart, mark_angle
from machdyn_nb.plots.linkages._free_bodies import applied
from machdyn_nb.solvers import linkages
from machdyn_nb.solvers._plane import as_complex
from machdyn_nb.units import deg, with_unit


def torque_curves(
    results: Mapping[str, linkages.Forces], *, ax: Axes, crank_angle: float | None = None
) -> None:
    """Plot named torques over a revolution, marking a crank angle (rad) on the first."""
    with angle_chart(ax, "Torque (N·m)") as pen:
        pen.rule(y=0, dash="solid", width=0.8)
        for index, (name, result) in enumerate(results.items()):
            angle, color = result.motion.crank_angle / deg, SERIES[index % len(SERIES)]
            pen.curve(
                angle,
                result.torque,
                color,
                1.6 if index else 2,
                dash="dashed" if index else "solid",
                name=name,
            )
        for result in list(results.values())[:1]:
            mark_angle(pen, result.motion.crank_angle, result.torque, crank_angle)


def pin_forces(result: linkages.Forces, *, ax: Axes, crank_angle: float | None = None) -> None:
    """Plot the size of each pin's force over a revolution, marking a crank angle (rad)."""
    with angle_chart(ax, "Pin force (N)", y_limits=(0, None)) as pen:
        for (name, force), color in zip(result.pin_force.items(), cycle(SERIES)):
            pen.curve(result.motion.crank_angle / deg, force, color, 1.6, name=name)
        if crank_angle is not None:
            pen.rule(x=crank_angle / deg)


def shaking_force(result: linkages.Forces, *, ax: Axes, crank_angle: float | None = None) -> None:
    """Draw the path of the shaking force's tip, and the force at a crank angle (rad)."""
    path = as_complex(result.shaking_force)
    with drawing(ax, "Shaking force", margin=18) as pen:
        if abs(path).max() < 1e-7:
            pen.text(0, "none", GREY)
            return
        pen.rule(x=0, dash="dotted")
        pen.rule(y=0, dash="dotted")
        pen.line(path, RED, 1.4)
        pen.dot(0, INK, 2.5)
        if crank_angle is not None:
            pen.arrow(0, complex(np.interp(crank_angle, result.motion.crank_angle, path)), INK)
        parts.scale_bar(pen, "N")


def holding_torque(
    result: linkages.HoldingTorque, *, ax: Axes, crank_angle: float | None = None
) -> None:
    """Shade the torques that hold a rough linkage at rest, marking a crank angle (rad)."""
    angle = result.clockwise.motion.crank_angle
    with angle_chart(ax, "Holding torque (N·m)", period=angle[-1]) as pen:
        pen.band(angle / deg, result.least, result.greatest, tint(RED, 0.25), name="stays at rest")
        pen.rule(y=0, dash="solid", width=0.8)
        pen.line(angle / deg + 1j * np.array([result.least, result.greatest]), RED, 1.2)
        pen.curve(angle / deg, result.frictionless, BLUE, 1.6, name="no friction")
        mark_angle(pen, angle, result.frictionless, crank_angle)


def shares(result: linkages.Forces, *, ax: Axes) -> None:
    """Plot each load's share of the torque, and the total: bars by superposition, lines by work."""
    parts_alone, work = linkages.superposition(result), linkages.virtual_work(result)
    bars, dots = (
        np.array([*parts_alone.shares, result.torque]),
        np.array([*work.shares, work.torque]),
    )
    pushes = [applied(result, action) for action in result.actions]
    names = [push.couple_name if push.couple and not push.force else push.name for push in pushes]
    places = np.arange(len(bars))
    ticks = dict(enumerate([*(action.link for action in result.actions), "all together"]))
    with chart(
        ax,
        "Loaded link",
        "Torque on the crank (N·m)",
        x_limits=(-0.6, len(bars) - 0.4),
        x_ticks=ticks,
    ) as pen:
        outlines = places[:, None] + [-0.3, -0.3, 0.3, 0.3] + 1j * bars[:, None] * [0, 1, 1, 0]
        pen.polygon(outlines[:-1], tint(BLUE, 0.35), name="free bodies")
        pen.polygon(outlines[-1], STEEL)
        pen.rule(y=0, dash="solid", width=0.8)
        pen.line(places[:, None] + [-0.4, 0.4] + 1j * dots[:, None], RED, 2.4, name="virtual work")
        pen.include(1.15j * bars)
        for place, value, name in zip(places, bars, [*names, "$T$"], strict=True):
            text = f"{name}: {with_unit(value, digits=3)}"
            pen.label(complex(place, value), text, side=1j if value >= 0 else -1j)

"""Engines of any layout, and the forces with which they shake."""

import math
from collections.abc import Mapping, Sequence
from typing import Literal

import numpy as np
from matplotlib.axes import Axes

from machdyn_nb.checks import Array
from machdyn_nb.drawing import Pen, chart, drawing, parts, polar
from machdyn_nb.drawing.palette import (
    BLUE,
    GREEN,
    GREY,
    INK,
    ORANGE,
    PALE,
    PURPLE,
    RED,
    STEEL,
    WHITE,
    tint,
)
from machdyn_nb.plots._crank_charts import angle_chart, mark_angle
from machdyn_nb.solvers import balancing, engines
from machdyn_nb.units import deg, kN, with_unit

_CURVES = (BLUE, GREEN, PURPLE, ORANGE, GREY)
_ORDERS = {1: "Primary", 2: "Secondary"}
_BORE, _WALL, _SKIRT = 0.62, 0.14, 0.42  # half sizes, in crank radii
_MOST_LISTED = 10


def _bars(starts: Array, ends: Array, start_width: float, end_width: float) -> Array:
    """Return the outlines of bars with rounded ends, to be drawn in one stroke."""
    cap = (
        ((ends - starts) / np.abs(ends - starts))[:, None]
        * 1j
        * polar(1, np.linspace(0, math.pi, 7))
    )
    return np.hstack([starts[:, None] + start_width * cap, ends[:, None] - end_width * cap])


def _centres(cylinders: balancing.Cylinders) -> Array:
    """Spread the planes over the page: in a row if in line, else in a column of nested Vs."""
    stations = np.unique(np.asarray(cylinders.positions), return_inverse=True)[1]
    lean = np.abs(np.sin(np.asarray(cylinders.bank_angles))).max()
    if lean < 0.3:
        return 2.5 * stations + 0j
    step, count = max(2.2, 1.95 / lean), stations.max() + 1
    rows = math.ceil(count / 2) if step * count > 18 else count  # A V-12 needs two columns.
    return (12 * lean + 2.5) * (stations // rows) - 1j * step * (stations % rows)


def engine(cylinders: balancing.Cylinders, crank_angle: float, *, ax: Axes) -> None:
    """Draw every crank and cylinder as seen along the shaft, with the shaft at ``crank_angle``.

    The planes are moved apart on the page, so that none hides another.
    """
    ratio = (cylinders.rod_length or 3.5 * cylinders.crank_radius) / cylinders.crank_radius
    banks, centres = np.asarray(cylinders.bank_angles), _centres(cylinders)
    turned = crank_angle + np.asarray(cylinders.crank_angles)
    ways, throws = polar(1j, banks), polar(1j, turned)
    unit_engine = engines.Engine(crank_radius=1, rod_length=ratio)
    reach = (
        ratio + 1 - engines.motion(unit_engine, speed=0, crank_angle=turned - banks).displacement
    )
    pins, pistons = centres + throws, centres + ways * reach
    first = np.unique(cylinders.crank_indices, return_index=True)[1]
    mouth, cover = ratio - 1 - _SKIRT, ratio + 1.25 + _SKIRT
    outer = _BORE + _WALL
    wall = np.array(
        [cover + 1j * _BORE, mouth + 1j * _BORE, mouth + 1j * outer, cover + _WALL + 1j * outer]
    )
    piston = np.array([1 + 1j, -1 + 1j, -1 - 1j, 1 - 1j])
    piston = _SKIRT * piston.real + 1j * _BORE * piston.imag
    weights = cylinders.balance_mass * (cylinders.balance_radius or 0) / cylinders.crank_radius
    with drawing(ax, margin=16) as pen:
        pen.include(centres[:, None] + 1.5 * np.array([1, 1j, -1, -1j]))
        if np.ptp(np.abs(centres)):
            ends = np.column_stack([centres[:-1], centres[1:]])
            step = ends[:, 1] - ends[:, 0]
            pen.line(ends[step.real * step.imag == 0], STEEL, 7)
        pen.line(
            centres[first, None] + polar(1, np.linspace(0, math.tau, 37)), GREY, 0.7, dash="dashed"
        )
        pen.polygon(
            centres[:, None] + ways[:, None] * np.append(wall, wall[::-1].conj()), PALE, INK, 1
        )
        pen.polygon(pistons[:, None] + ways[:, None] * piston, STEEL, INK, 1)
        if np.any(weights):
            moving = np.mean(cylinders.revolving_mass) + np.mean(cylinders.reciprocating_mass)
            size = np.minimum(1.2 * np.cbrt(weights / moving), 1.5) * throws[first]
            sector = np.append(0, -polar(1, np.linspace(-1.1, 1.1, 15)))
            pen.polygon(centres[first, None] + size[:, None] * sector, tint(RED, 0.5), INK, 1)
        pen.polygon(_bars(centres[first], pins[first], 0.32, 0.26), tint(ORANGE, 0.45), INK, 1)
        pen.polygon(_bars(pins, pistons, 0.19, 0.13), tint(BLUE, 0.28), INK, 1)
        joints = np.concatenate([centres[first], pins[first], pistons])
        pen.polygon(joints[:, None] + polar(0.09, np.linspace(0, math.tau, 9)), WHITE, INK, 0.8)
        if cylinders.count > 1:
            for number, (centre, way) in enumerate(zip(centres, ways, strict=True), 1):
                head = centre + way * (cover + _WALL)
                pen.include([head + 0.3 * way])
                pen.label(head, str(number), side=way, gap=1, size=11)
        if len(first) == 1:
            pen.include([-2.1j])
            pen.arrow(polar(1.8, -1.3), polar(1.8, -1.0), GREY, 1.2)
            pen.line(polar(1.8, np.linspace(-2.1, -1.3, 12)), GREY, 1.2)
            pen.label(-1.8j, "$ω$", GREY, side=-1j, gap=2)


def locus(
    curves: Mapping[str, balancing.Shaking],
    *,
    ax: Axes,
    now: balancing.Shaking | None = None,
    quantity: Literal["force", "couple"] = "force",
    full_scale: float = 0.0,
    title: str = "",
) -> None:
    """Draw the path of the tip of the shaking force, or couple, the same way up as ``engine``.

    ``now`` is drawn as an arrow. The view holds at least ``full_scale`` (N or N·m).
    """

    def points(shaking: balancing.Shaking) -> Array:
        return 1j * getattr(shaking, f"{quantity}_along") - getattr(shaking, f"{quantity}_across")

    unit = "N" if quantity == "force" else "N·m"
    peak = max(float(np.max(getattr(curve, quantity))) for curve in curves.values())
    reach = max(peak, full_scale) or 1.0
    power = 10 ** math.floor(math.log10(reach))
    ring = max(step for step in (1, 2, 3, 4, 5, 6, 8) if step * power <= reach * 1.001) * power
    with drawing(ax, title or f"Shaking {quantity}", margin=10) as pen:
        pen.line(1.08 * reach * np.array([[-1, 1], [-1j, 1j]]), STEEL, 1)
        if peak or full_scale:
            pen.line(polar(np.array([[ring], [ring / 2]]), np.linspace(0, math.tau, 61)), STEEL, 1)
            pen.label(polar(ring, -2.2), with_unit(ring, unit), GREY, side=-1 - 1j, gap=1, size=11)
        for (name, curve), color in zip(curves.items(), _CURVES, strict=False):
            pen.line(points(curve), color, 2, name=name if len(curves) > 1 else "")
        if peak < 0.02 * reach:
            pen.label(0, "almost none" if peak else "none", GREEN, side=1 + 1j, bold=True)
        if now is not None:
            pen.arrow(0, complex(points(now)), RED, 2.6)
        pen.dot(0, INK, 2.5)


def shaking_curves(
    curves: Mapping[str, balancing.Shaking], *, ax: Axes, crank_angle: float | None = None
) -> None:
    """Plot the force along the line of stroke, and mark a crank angle (rad) on the last curve."""
    with angle_chart(ax, "Force along the stroke (kN)") as pen:
        pen.rule(y=0, dash="solid", width=0.8)
        for index, (name, curve) in enumerate(curves.items()):
            color = INK if index == len(curves) - 1 else _CURVES[index % len(_CURVES)]
            pen.curve(curve.crank_angle / deg, curve.force_along / kN, color, 1.8, name=name)
        mark_angle(pen, curve.crank_angle, curve.force_along / kN, crank_angle)


def harmonic_table(harmonics: Sequence[balancing.Harmonic], *, ax: Axes) -> None:
    """Write the greatest force of each order, with its couple, or its coefficient if single."""
    single = harmonics[0].cylinders.count == 1
    rows = [["Order", "Force\nN", "$A_k$" if single else "Couple\nN·m"]]
    for part in harmonics:
        last = part.coefficient if single else part.max_couple
        rows.append(
            [str(part.order), with_unit(part.max_force, digits=3), with_unit(last, digits=3)]
        )
    with drawing(ax) as pen:
        parts.table(pen, rows)


def _draw_cranks(pen: Pen, centre: complex, angles: Array, color: str) -> None:
    groups: dict[int, list[int]] = {}
    for index, angle in enumerate(angles.tolist()):
        groups.setdefault(round((angle - angles[0]) / deg) % 360, []).append(index)
    tips = polar(1j, angles[[group[0] for group in groups.values()]])
    pen.line(centre + tips[:, None] * np.array([0, 1]), color, 2)
    pen.dot(centre + tips, tint(color, 0.6), 5, edge=color)
    for tip, group in zip(tips, groups.values(), strict=True):
        names = "all" if len(group) == len(angles) > 3 else ",".join(str(i + 1) for i in group)
        pen.label(centre + tip, names, color, side=tip, gap=6, size=11)


def direct_and_reverse(part: balancing.Harmonic, crank_angle: float, *, ax: Axes) -> None:
    """Draw each cylinder's direct and reverse crank for one order, with the force of each set."""
    strokes = polar(1.25j, np.asarray(part.cylinders.bank_angles))[:, None] * np.array([0, 1])
    turn = part.order * crank_angle
    with drawing(ax, f"{_ORDERS.get(part.order, f'Order {part.order}')} cranks", margin=4) as pen:
        pen.include([-3.3 + 1.55j, 3.3 - 2.1j])
        for centre, sense, name, color, angles, force in (
            (-1.7, 1, "direct", BLUE, part.direct_angles, part.direct_force),
            (1.7, -1, "reverse", PURPLE, part.reverse_angles, part.reverse_force),
        ):
            pen.circle(centre, 1, PALE, STEEL)
            pen.line(centre + strokes, GREY, 0.8, dash="centre")
            parts.turning_arrow(
                pen, centre, sense, color=GREY, radius=17, middle=-math.pi / 2, width=1.2
            )
            _draw_cranks(pen, centre, angles + sense * turn, color)
            if sense == part.order == 1 and np.any(part.cylinders.balance_mass):
                weights = centre - polar(1j, angles + turn)
                pen.line(np.column_stack([np.full(len(weights), centre), weights]), RED, 2)
                pen.dot(weights, tint(RED, 0.5), 6, edge=RED)
            pen.text(centre - 1.85j, f"{name} {with_unit(force, 'N', digits=3)}", color, size=11.5)


def _order_name(firing_order: Sequence[int]) -> str:
    return "-".join(map(str, firing_order))


def firing_order_table(ranked: balancing.FiringOrders, *, ax: Axes) -> None:
    """List the ten best firing orders with their couples; those that tie for first are green."""
    columns = {"Primary": ranked.primary_couples, "Secondary": ranked.secondary_couples}
    couples = {name: values for name, values in columns.items() if values is not None}
    rows = [["Firing order", *(f"{name}\ncouple, N·m" for name in couples)]]
    for index, firing_order in enumerate(ranked.firing_orders[:_MOST_LISTED]):
        rows.append([_order_name(firing_order), *(with_unit(c[index]) for c in couples.values())])
    with drawing(ax) as pen:
        parts.table(pen, rows, [GREEN] * len(ranked.best_firing_orders))


def firing_order_chart(ranked: balancing.FiringOrders, *, ax: Axes) -> None:
    """Plot each firing order's secondary couple against its primary, as shares of the worst."""
    primary = ranked.primary_couples
    secondary = 0 * primary if ranked.secondary_couples is None else ranked.secondary_couples
    points = 100 * (primary / (primary.max() or 1) + 1j * secondary / (secondary.max() or 1))
    with chart(
        ax, "Primary couple (% of the worst)", "Secondary couple (% of the worst)",
        x_limits=(-5, 105), y_limits=(-8, 112),
    ) as pen:  # fmt: skip
        distinct, first = np.unique(points.round(6), return_index=True)
        pen.dot(distinct, BLUE, 3.5)
        pen.dot(points[0], GREEN, 6, label=_order_name(ranked.firing_orders[0]))
        for index in first[first > 0] if len(first) <= 6 else ():
            pen.label(points[index], _order_name(ranked.firing_orders[index]), BLUE, side=-1 + 1j)

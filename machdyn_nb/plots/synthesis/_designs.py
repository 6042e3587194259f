"""Linkages designed from pairs of positions, and function generators."""

import math
from collections.abc import Mapping

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import MaxNLocator

from machdyn_nb.checks import Array, Values
from machdyn_nb.drawing import Pen, chart, drawing, parts, polar
from machdyn_nb.drawing.palette import BLUE, GREY, INK, RED, SERIES, WHITE, tint
from machdyn_nb.plots.linkages import mechanism
from machdyn_nb.plots.synthesis._common import (
    CRANK,
    MARGIN,
    ROCKER,
    across,
    broken_line,
    note_defects,
    places,
)
from machdyn_nb.solvers import linkages, synthesis
from machdyn_nb.solvers._plane import as_complex
from machdyn_nb.units import deg, mm, percent, rev, with_unit

_OTHER_BRANCH = {"left": "right", "right": "left", "ahead": "behind", "behind": "ahead"}
_ROUND_VALUES = MaxNLocator(4, steps=[1, 2, 5, 10])


def design(design: synthesis.Design, share: float, *, ax: Axes) -> None:
    """Draw a linkage at a share (0 to 1) of its run, over the positions that it was made for."""
    linkage = design.linkage
    b, c = as_complex(design.crank_pins), as_complex(design.output_pins)
    paths = places(linkage, across(design.travel, 31))
    ends = [paths["A"][: len(b)], b, c] + ([paths["D"][: len(b)]] if "D" in paths else [])
    outlines = np.column_stack([np.resize(end, len(b)) for end in ends])
    with drawing(ax, margin=MARGIN) as pen:
        pen.include([paths["B"], paths["C"]])
        pen.line(outlines[design.reached], tint(GREY, 0.7), 1.4)
        pen.line(outlines[~design.reached], RED, 1.2, dash="dashed")
        pen.dot(np.append(b, c), WHITE, 3, edge=GREY)
    mechanism(linkage, design.crank_angle(share), ax=ax, steady=False, names={"A": "A", "D": "D"})
    with drawing(ax, margin=MARGIN if "D" in paths else 42) as pen:
        for number, (outline, reached) in enumerate(zip(outlines, design.reached, strict=True), 1):
            color = INK if reached else RED
            pen.label(outline[1], f"B$_{{{number}}}$", color, side=outline[1] - outline[0], gap=7)
            side, gap = (outline[2] - outline[3], 7) if "D" in paths else (-1j, 20)
            pen.label(outline[2], f"C$_{{{number}}}$", color, side=side, gap=gap)
        parts.scale_bar(pen, "mm")
        note_defects(pen, design)


def output_curve(design: synthesis.Design, share: float, *, ax: Axes) -> None:
    """Plot the rocker's angle or the slider's position on both branches, with the wanted points."""
    linkage = design.linkage
    four_bar = isinstance(design, synthesis.FourBarDesign)

    def graph(crank_angle: Values, pin: Values) -> Values:
        # A negative length turns a link back to the angle that was asked for.
        if isinstance(design, synthesis.FourBarDesign):
            x = crank_angle + math.pi * (design.crank_radius < 0)
            y = np.angle((pin - complex(*linkage.pivots["D"])) / design.rocker_length) % rev / deg
        else:
            x, y = crank_angle + math.pi * (vars(design)["crank_radius"] < 0), pin.real / mm
        return (x + 1e-9) % rev / deg + 1j * y

    group, *rest = linkage.groups
    other = linkage.replace(
        groups=[group.replace(branch=_OTHER_BRANCH[vars(group)["branch"]]), *rest]
    )
    runs = across(linkages.reach(linkage).ranges, 181)
    with chart(
        ax, "Crank angle θ (°)", "Rocker angle φ (°)" if four_bar else "Slider position s (mm)",
        x_limits=(0, 360), x_ticks=range(0, 361, 90), y_limits=(0, 360) if four_bar else (None, None),
        y_ticks=range(0, 361, 90) if four_bar else None,
    ) as pen:  # fmt: skip
        for run in graph(runs, places(other, runs)["C"]):
            broken_line(pen, run, GREY, 1.3, jump=180, dash="dashed", name="other branch")
        for run in graph(runs, places(linkage, runs)["C"]):
            broken_line(pen, run, BLUE, 2, jump=180, name="as assembled")
        wanted = graph(design.crank_angles, as_complex(design.output_pins))
        for number, (point, reached) in enumerate(zip(wanted, design.reached, strict=True), 1):
            pen.dot(point, INK if reached else RED, 4.5, label=str(number), side=1j)
        now = design.crank_angle(share)
        pen.dot(graph(now, places(linkage, now)["C"]), WHITE, 3.5, edge=BLUE)


def _dial(
    pen: Pen, pivot: complex, radius: float, depth: float, ends: Array, values: Array, color: str
) -> None:
    """Draw an evenly divided scale that reads ``values`` at the angles ``ends``."""
    arc = polar(1, np.linspace(ends[0], ends[1], 41))
    outline = np.append(radius * arc, (radius + depth) * arc[::-1])
    pen.polygon(pivot + outline, tint(color, 0.14), color, 0.8)
    marks = np.asarray(_ROUND_VALUES.tick_values(values.min(), values.max()))
    fine = np.linspace(marks[0], marks[-1], 5 * len(marks) - 4)
    for ticks, length in ((fine, 0.5), (marks, 1.0)):
        shares = (ticks - values[0]) / (values[1] - values[0])
        inside = abs(shares - 0.5) < 0.5 + 1e-9
        ways = polar(1, ends[0] + shares[inside] * (ends[1] - ends[0]))
        pen.line(pivot + np.outer(ways, [radius, radius + length * depth]), color, 1)
    for value, way in zip(marks[inside], ways, strict=True):
        at = pivot + (radius + depth) * way
        pen.label(at, with_unit(value), color, side=way, gap=2, size=11)


def generator(
    design: synthesis.FunctionGenerator, share: float, *, ax: Axes, title: str = ""
) -> None:
    """Draw a function generator and its two dials, at a share (0 to 1) of its run."""
    task, now = design.task, design.crank_angle(share)
    at = places(design.linkage, now)
    depth = 0.06 * max(design.frame_length, *design.linkage.lengths.values())
    x = np.array(task.between)
    dials = (
        ("$x$", at["A"], at["B"], design.crank_radius, task.crank_angle(x), x, CRANK),
        ("$y$", at["D"], at["C"], design.rocker_length, task.rocker_angle(x), task.y(x), ROCKER),
    )
    with drawing(ax, title, margin=MARGIN) as pen:
        paths = places(design.linkage, across(design.travel, 17))
        pen.include([paths["B"], paths["C"]])
        for name, pivot, pin, length, ends, values, color in dials:
            radius = abs(length) + 2 * depth
            _dial(pen, pivot, radius, depth, ends, values, color)
            pen.arrow(pivot, pivot + radius * (pin - pivot) / length, RED, 1.6)
            start = polar(1, ends[0])
            back = -1j * start * np.sign(ends[1] - ends[0])
            pen.label(pivot + (radius + depth / 2) * start, name, color, side=back, size=15)
    mechanism(design.linkage, now, ax=ax, steady=False, names=False)
    with drawing(ax, margin=MARGIN) as pen:
        parts.scale_bar(pen, "mm")
        note_defects(pen, design)


def structural_error(
    designs: Mapping[str, synthesis.FunctionGenerator], *, ax: Axes, x: float | None = None
) -> None:
    """Plot the error of each named generator, with a dot at each point that it was fitted to."""
    between = next(iter(designs.values())).task.between
    with chart(ax, "x", "Error (% of the change in y)", x_limits=between) as pen:
        pen.rule(y=0, dash="solid", width=0.8)
        for (name, one), color, dash in zip(
            designs.items(), SERIES, ("solid", "dashed", "centre", "dotted") * 2, strict=False
        ):
            error = one.error / abs(np.ptp(one.task.y(one.task.between))) / percent
            pen.curve(one.x, error, color, dash=dash, name=name)
            points = one.points[(one.x[0] - 1e-9 <= one.points) & (one.points <= one.x[-1] + 1e-9)]
            pen.dot(points + 1j * np.interp(points, one.x, error), color, 3.2)
        if x is not None:
            pen.rule(x=x)


def chebyshev_construction(between: tuple[float, float], count: int, *, ax: Axes) -> None:
    """Draw the half polygon whose corners stand over the Chebyshev points, and even points too."""
    points, even = (
        synthesis.precision_points(between=between, count=count, spacing=spacing)
        for spacing in ("chebyshev", "even")
    )
    middle, radius = sum(between) / 2, (between[1] - between[0]) / 2
    feet, even = (points - middle) / radius, (even - middle) / radius
    corners = feet + 1j * np.sqrt(1 - feet**2)
    with drawing(ax, margin=24) as pen:
        pen.polygon([feet[0], *corners, feet[-1]], tint(BLUE, 0.1), BLUE, 1.4)
        pen.line(polar(1, np.linspace(0, math.pi, 61)), INK, 1.2)
        pen.line(np.column_stack([corners, feet]), BLUE, 1, dash="dashed")
        pen.line([corners[0], 0], GREY, 1)
        first = math.pi / (2 * count)
        angle = with_unit(first, "°", digits=3)
        parts.angle_mark(pen, 0, math.pi - first, math.pi, angle, radius=min(32 / first, 125))
        pen.line([[-1, 1], [-1 - 0.3j, 1 - 0.3j]], INK, 1.2)
        pen.dot(corners, WHITE, 3, edge=BLUE)
        pen.dot(feet, BLUE, 4)
        pen.dot(even - 0.3j, RED, 4)
        for number, foot in enumerate(feet, 1):
            pen.label(foot, f"$x_{{{number}}}$", BLUE, side=-1j, gap=6)
        for end, value in zip((-1, 1), between, strict=True):
            pen.label(end - 0.3j, with_unit(value), side=-1j, gap=6)
        pen.label(-0.3j, "even spacing", RED, side=-1j, gap=7)


def error_shapes(count: int, *, ax: Axes) -> None:
    """Plot (u − u₁)(u − u₂)… for both spacings, over the greatest value of Chebyshev's."""
    u = np.linspace(-1, 1, 241)
    chebyshev = synthesis.precision_points(between=(-1, 1), count=count)
    even = synthesis.precision_points(between=(-1, 1), count=count, spacing="even")
    with chart(
        ax, "Place in the range, u", "Error shape (Chebyshev's peak = 1)", x_limits=(-1, 1)
    ) as pen:
        pen.include([-2.9j, 2.9j])
        pen.rule(y=0, dash="solid", width=0.8)
        for name, points, color, dash in (
            ("Chebyshev", chebyshev, BLUE, "solid"),
            ("even", even, RED, "dashed"),
        ):
            shape = np.prod(u[:, None] - points, axis=1) / np.prod(1 - chebyshev)
            pen.curve(u, shape, color, dash=dash, name=name)
            pen.dot(points, color, 3.2)
        for level in (-1, 1):
            pen.rule(y=level, color=BLUE, dash="dotted")

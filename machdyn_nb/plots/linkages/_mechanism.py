"""The drawing of any linkage, which the other linkage plots build on."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes

from machdyn_nb.checks import Array
from machdyn_nb.drawing import Pen, drawing, parts
from machdyn_nb.drawing.palette import BLUE, GREEN, GREY, INK, ORANGE, PURPLE, SKY, WHITE, tint
from machdyn_nb.solvers import linkages
from machdyn_nb.solvers.linkages._position import Pose, assemble, placed

LINK_COLORS = (BLUE, GREEN, PURPLE, ORANGE, SKY, GREY)
_TURN = np.linspace(0, 2 * np.pi, 121)
_BLOCK = np.array([16 + 10j, -16 + 10j, -16 - 10j, 16 - 10j])


def color_of(linkage: linkages.Linkage, link: str) -> str:
    """Return the colour that stands for a link in every drawing."""
    return INK if link == "frame" else LINK_COLORS[(linkage.links.index(link) - 1) % 6]


def sweep(linkage: linkages.Linkage) -> dict[str, Array]:
    """Return each point's places at the crank angles that can be reached."""
    pose = assemble(linkage, _TURN)
    fits = np.ones(len(_TURN), bool)
    for _, room in pose.slack:
        fits &= room >= 0
    return {name: places[fits] for name, places in pose.points.items()}


def _outline(points: Sequence[complex]) -> list[complex]:
    middle = sum(points) / len(points)
    return sorted(points, key=lambda point: np.angle(point - middle))


def draw_link(pen: Pen, linkage: linkages.Linkage, pose: Pose, link: str) -> None:
    """Draw one link as a bar, a plate, a slotted lever or a block."""
    points = [pose.points[name] for name in linkage._layout.points[link]]
    color, axis = color_of(linkage, link), pose.axes[link]
    fill = tint(color, 0.35)
    if not linkage.lengths[link]:
        for point in points[1:]:
            parts.link(pen, points[0], point, fill, 7)
        pen._custom(
            lambda p: p.path(p.pixels(points[0]) + axis * _BLOCK, INK, 1.2, fill=fill, closed=True),
            points[0],
        )
        return
    if len(points) > 2:
        pen.polygon(_outline(points), tint(color, 0.16), opacity=0.85)
        # A point on the centre line makes a longer bar, not a plate.
        in_line = [p for p in points if abs(((p - points[0]) / axis).imag) < 1e-9]
        points = sorted(in_line, key=lambda point: (point / axis).real)
    slotted = any(joint.slides and joint.first == link for joint in linkage._layout.joints)
    parts.link(pen, points[0], points[-1], fill, 15 if slotted else 9)
    if slotted:
        span = points[-1] - points[0]
        parts.link(pen, points[0] + 0.1 * span, points[0] + 0.93 * span, WHITE, 5)


def _guide(pen: Pen, travel: Array, axis: complex) -> None:
    along = (travel / axis).real
    first, last = travel[along.argmin()], travel[along.argmax()]
    if axis.real < -1e-9 or axis.imag < -1 + 1e-9:
        first, last, axis = last, first, -axis

    def stroke(p: Any) -> None:
        start, end = p.pixels(first) - (19 + 11j) * axis, p.pixels(last) + (19 - 11j) * axis
        roots = start + axis * np.arange(6, abs(end - start) + 1, 7.0)
        p.path(roots[:, None] + np.array([0, axis * (-6 - 6j)]), GREY, 1)
        p.path([start, end], INK, 1.5)

    pen._custom(stroke, first, last)


def _hangs(linkage: linkages.Linkage, paths: Mapping[str, Array], pivot: str) -> bool:
    """Say whether the links on a pivot are always below it, so that its bracket belongs above."""
    held = [points for points in linkage._layout.points.values() if pivot in points]
    ends = [name for points in held[1:] for name in points if name != pivot and name in paths]
    return bool(ends) and all((paths[name].imag < linkage.pivots[pivot][1]).all() for name in ends)


def draw_linkage(
    pen: Pen,
    linkage: linkages.Linkage,
    pose: Pose,
    *,
    names: bool | Mapping[str, str] = True,
    numbers: bool = False,
    steady: bool = True,
) -> None:
    """Draw the ground, the links and the pins."""
    layout, points = linkage._layout, pose.points
    guides = [joint for joint in layout.joints if joint.slides and joint.first == "frame"]
    paths = sweep(linkage) if steady or guides else {}
    if steady:
        pen.include(np.concatenate(list(paths.values())))
    for joint in guides:
        _guide(pen, np.append(paths[joint.point], points[joint.point]), pose.axes[joint.second])
    for name in linkage.pivots:
        parts.pivot(pen, points[name], size=16, towards=1j if _hangs(linkage, paths, name) else -1j)
    levers = [joint.first for joint in layout.joints if joint.slides]
    # Levers lie under their blocks, and blocks under the bars that are pinned to them.
    for link in sorted(layout.lengths, key=lambda k: (k not in levers, layout.lengths[k] > 0)):
        draw_link(pen, linkage, pose, link)
    parts.pin(pen, list(points.values()), radius=3.5)
    middle = sum(points.values()) / len(points)
    for name, point in points.items():
        text = names.get(name, "") if isinstance(names, Mapping) else name * names
        sliding = any(joint.slides and joint.point == name for joint in layout.joints)
        side = point - middle
        if name in linkage.pivots:
            side = 1 if side.real > 0 else -1
        if name == linkage.crank.pivot:
            side = 1 if pose.axes["crank"].real > 0 else -1  # The torque is drawn on the other.
        pen.label(point, text, side=1j if sliding else side, gap=13 if sliding else 8, bold=True)
    if numbers:
        for number, link in enumerate(linkage.links[1:], 2):
            centre = np.mean([points[name] for name in layout.points[link]])
            side, gap = (1j, 7) if layout.lengths[link] else (1, 19)
            color = color_of(linkage, link)
            pen.label(centre, str(number), color, side=side * pose.axes[link], gap=gap, size=11.5)


def mechanism(
    linkage: linkages.Linkage,
    crank_angle: float,
    *,
    ax: Axes,
    names: bool | Mapping[str, str] = True,
    numbers: bool = False,
    steady: bool = True,
) -> None:
    """Draw a linkage at a crank angle (rad), in metres. Further drawings on ``ax`` add to it.

    Parameters
    ----------
    names
        Whether to name the points, or the text to show for each point that is to be named.
    numbers
        Whether to number the links.
    steady
        Keeps the whole sweep in view, so that the picture holds still as the crank turns.
    """
    pose = placed(linkage, crank_angle, moving=False)
    with drawing(ax, margin=28) as pen:
        draw_linkage(pen, linkage, pose, names=names, numbers=numbers, steady=steady)

"""How a four-bar will run: its Grashof class and its transmission angle."""

import math
from typing import Literal

import numpy as np

from machdyn_nb.checks import Samples, Values, checked
from machdyn_nb.errors import InputError
from machdyn_nb.records import Result, quantity
from machdyn_nb.solvers import linkages

Kind = Literal[
    "crank-rocker", "double-rocker", "rocker-crank", "double-crank", "change-point", "triple-rocker"
]
# By which of the crank, coupler, rocker and frame is the shortest.
_GRASHOF_KINDS: tuple[Kind, ...] = ("crank-rocker", "double-rocker", "rocker-crank", "double-crank")


class Grashof(Result):
    """A four-bar's class, and the range of its transmission angle.

    ``worst_transmission_angle`` is the nearest that the coupler and rocker come to lying in line.
    """

    kind: Kind = quantity(label="Class")
    shortest_plus_longest: float = quantity("mm", "Shortest + longest")
    other_two: float = quantity("mm", "The other two")
    min_transmission_angle: float = quantity("°", "Least transmission angle")
    max_transmission_angle: float = quantity("°", "Greatest transmission angle")
    worst_transmission_angle: float = quantity("°")


def _loop(linkage: linkages.Linkage) -> tuple[linkages.PinGroup, complex]:
    """Return the coupler and rocker, and the vector from the crank's pivot to the rocker's."""
    groups = [group for group in linkage.groups if not isinstance(group, linkages.Point)]
    if len(groups) == 1 and isinstance(group := groups[0], linkages.PinGroup):
        pin, pivot = group.ends
        if pin == linkage.crank.pin and pivot in linkage.pivots:
            near, far = (complex(*linkage.pivots[name]) for name in (linkage.crank.pivot, pivot))
            return group, far - near
    raise InputError("linkage", None, "it must be a four-bar, as linkages.four_bar makes")


def transmission_range(linkage: linkages.Linkage, start: float, end: float) -> tuple[float, float]:
    """Return the least and the greatest transmission angle between two crank angles."""
    group, frame = _loop(linkage)
    low, high = np.sort([start, end]) - np.angle(frame)
    # The diagonal is shortest and longest with the crank along the frame.
    in_line = math.pi * np.arange(math.ceil(low / math.pi), math.floor(high / math.pi) + 1)
    diagonal = abs(linkage.crank.length * np.exp(1j * np.append(in_line, [low, high])) - abs(frame))
    coupler, rocker = group.lengths
    cosine = (coupler**2 + rocker**2 - diagonal**2) / (2 * coupler * rocker)
    # At a limit of the crank, arccos would blow round-off up into a small angle.
    angles = np.arccos(np.where(abs(cosine) > 1 - 1e-9, np.sign(cosine), cosine))
    return float(angles.min()), float(angles.max())


@checked
def grashof(linkage: linkages.Linkage) -> Grashof:
    """Classify a four-bar, and find the range of its transmission angle (rad).

    The shortest link turns fully, relative to the others, if the shortest and the longest together
    are no longer than the other two. A "rocker-crank" is a crank-rocker driven from its rocker.

    Examples
    --------
    >>> grashof(linkages.four_bar(crank_radius=1, coupler_length=4, rocker_length=3, frame_length=5)).kind
    'crank-rocker'
    """
    group, frame = _loop(linkage)
    lengths = [linkage.crank.length, *group.lengths, abs(frame)]
    shortest, second, third, longest = sorted(lengths)
    if longest >= (shortest + second + third) * (1 - 1e-12):
        reason = "its longest link is at least as long as the other three together"
        raise InputError("linkage", None, f"{reason}, so it cannot move")
    excess = shortest + longest - second - third
    kind: Kind = "triple-rocker" if excess > 0 else _GRASHOF_KINDS[lengths.index(shortest)]
    least, greatest = transmission_range(linkage, 0, math.tau)
    return Grashof(
        kind="change-point" if abs(excess) <= 1e-9 * longest else kind,
        shortest_plus_longest=shortest + longest,
        other_two=second + third,
        min_transmission_angle=least,
        max_transmission_angle=greatest,
        worst_transmission_angle=min(least, math.pi - greatest),
    )


@checked
def transmission_angle(linkage: linkages.Linkage, *, crank_angle: Samples) -> Values:
    """Return a four-bar's angle between coupler and rocker, 0 to π, at each crank angle (rad).

    Examples
    --------
    >>> bars = linkages.four_bar(crank_radius=1, coupler_length=4, rocker_length=3, frame_length=6)
    >>> round(math.degrees(transmission_angle(bars, crank_angle=0)))
    90
    """
    coupler, rocker = _loop(linkage)[0].links
    angle = linkages.motion(linkage, crank_angle=crank_angle).angle
    return abs((angle[rocker] - angle[coupler] + math.pi) % math.tau - math.pi)

"""The linkages that every textbook uses."""

import cmath
from typing import Literal

from machdyn_nb.checks import Positive, Real, checked
from machdyn_nb.errors import InputError
from machdyn_nb.solvers.linkages._chain import (
    Crank,
    Linkage,
    Pair,
    PinGroup,
    Point,
    SliderGroup,
    SlotGroup,
)
from machdyn_nb.units import with_unit


@checked
def four_bar(
    *,
    crank_radius: Positive,
    coupler_length: Positive,
    rocker_length: Positive,
    frame_length: Positive,
    branch: Literal["open", "crossed"] = "open",
    coupler_point: Pair | None = None,
    crank_pivot: Pair = (0.0, 0.0),
    frame_angle: Real = 0.0,
) -> Linkage:
    """Describe a four-bar: "crank" AB, "coupler" BC and "rocker" DC. Lengths are in m.

    Parameters
    ----------
    branch
        "open" keeps C on the left of the line from B to D, and "crossed" on its right.
    coupler_point
        Adds a point E: how far along BC from B, and how far to the left of it (m).
    crank_pivot, frame_angle
        Where A is (m), and the direction from A to D (rad). Link angles are still from +x.

    Examples
    --------
    >>> four_bar(crank_radius=0.1, coupler_length=0.4, rocker_length=0.3, frame_length=0.4).links
    ('frame', 'crank', 'coupler', 'rocker')
    """
    far = complex(*crank_pivot) + cmath.rect(frame_length, frame_angle)
    group = PinGroup(
        links=("coupler", "rocker"), ends=("B", "D"), pin="C",
        lengths=(coupler_length, rocker_length), branch="left" if branch == "open" else "right",
    )  # fmt: skip
    points = [Point(name="E", link="coupler", at=coupler_point)] if coupler_point else []
    return Linkage(
        pivots={"A": crank_pivot, "D": (far.real, far.imag)},
        crank=Crank(pivot="A", pin="B", length=crank_radius),
        groups=[group, *points],
    )


@checked
def slider_crank(
    *,
    crank_radius: Positive,
    rod_length: Positive,
    offset: Real = 0.0,
    branch: Literal["ahead", "behind"] = "ahead",
) -> Linkage:
    """Describe a slider-crank: "crank" AB, "rod" BC and "slider" C. Lengths are in m.

    A is at the origin, and C moves along the line y = ``offset``. It is on the +x side of B if
    ``branch`` is "ahead".

    Examples
    --------
    >>> slider_crank(crank_radius=0.1, rod_length=0.4, offset=0.05).links
    ('frame', 'crank', 'rod', 'slider')
    """
    group = SliderGroup(
        links=("rod", "slider"), end="B", pin="C", length=rod_length, through=(0, offset),
        branch=branch,
    )  # fmt: skip
    crank = Crank(pivot="A", pin="B", length=crank_radius)
    return Linkage(pivots={"A": (0, 0)}, crank=crank, groups=[group])


@checked
def quick_return(
    *,
    crank_radius: Positive,
    frame_length: Positive,
    lever_length: Positive,
    rod_length: Positive,
    ram_height: Real,
) -> Linkage:
    """Describe a shaper: "crank" AB, "block" B, slotted "lever" DC, "rod" CE and "ram" E.

    The lever's pivot D is at the origin, and A is ``frame_length`` above it. The ram moves along
    y = ``ram_height``, on the +x side of C. Lengths are in m.

    Examples
    --------
    >>> quick_return(
    ...     crank_radius=0.1, frame_length=0.3, lever_length=0.55, rod_length=0.2, ram_height=0.55
    ... ).links
    ('frame', 'crank', 'block', 'lever', 'rod', 'ram')
    """
    if lever_length < frame_length + crank_radius:
        needed = with_unit(frame_length + crank_radius, "mm")
        reason = f"the block runs off the lever unless it is {needed} long"
        raise InputError("lever_length", lever_length, reason, "mm", "crank_radius, frame_length")
    return Linkage(
        pivots={"A": (0, frame_length), "D": (0, 0)},
        crank=Crank(pivot="A", pin="B", length=crank_radius),
        groups=[
            SlotGroup(links=("block", "lever"), pin="B", pivot="D", tip="C", length=lever_length),
            SliderGroup(
                links=("rod", "ram"), end="C", pin="E", length=rod_length, through=(0, ram_height)
            ),
        ],
    )


@checked
def six_link(
    *,
    crank_radius: Positive,
    coupler_length: Positive,
    rocker_length: Positive,
    frame_length: Positive,
    rod_length: Positive,
    offset: Real = 0.0,
) -> Linkage:
    """Describe an open four-bar whose pin C also drives a "rod" CE and a "slider" E.

    The slider moves along y = ``offset``, on the +x side of C. Lengths are in m.

    Examples
    --------
    >>> six_link(
    ...     crank_radius=0.1, coupler_length=0.4, rocker_length=0.3, frame_length=0.4,
    ...     rod_length=0.5,
    ... ).links
    ('frame', 'crank', 'coupler', 'rocker', 'rod', 'slider')
    """
    base = four_bar(
        crank_radius=crank_radius, coupler_length=coupler_length, rocker_length=rocker_length,
        frame_length=frame_length,
    )  # fmt: skip
    output = SliderGroup(
        links=("rod", "slider"), end="C", pin="E", length=rod_length, through=(0, offset)
    )
    return base.replace(groups=[*base.groups, output])

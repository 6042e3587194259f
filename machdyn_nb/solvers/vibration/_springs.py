"""The one spring that can stand for several, and the effect of a spring's own mass."""

import math

import numpy as np

from machdyn_nb.checks import (
    NonNegative,
    Positive,
    PositiveFraction,
    PositiveSeries,
    Real,
    Series,
    checked,
    exactly,
    same_length,
)
from machdyn_nb.errors import InputError
from machdyn_nb.records import Result, quantity


class HeavySpring(Result):
    """The lowest frequency of a body on a spring that has mass, and two estimates of it."""

    massless_frequency: float = quantity("Hz", "Spring's mass ignored")
    rayleigh_frequency: float = quantity("Hz", "With a third of it")
    natural_frequency: float = quantity("Hz", "Exact frequency")


@checked
def springs_in_series(*, stiffnesses: PositiveSeries) -> float:
    """Return the stiffness (N/m) of springs joined end to end, which carry the same force.

    Examples
    --------
    >>> round(springs_in_series(stiffnesses=[3000, 6000]))
    2000
    """
    return float(1 / np.sum(1 / stiffnesses))


@checked
def springs_in_parallel(*, stiffnesses: PositiveSeries) -> float:
    """Return the stiffness (N/m) of springs that all deflect by the same amount.

    Examples
    --------
    >>> springs_in_parallel(stiffnesses=[3000, 6000])
    9000.0
    """
    return float(np.sum(stiffnesses))


@checked
def cut_spring(*, stiffness: Positive, fraction: PositiveFraction) -> float:
    """Return the stiffness (N/m) of a fraction of the length of a uniform spring.

    Examples
    --------
    >>> cut_spring(stiffness=5000, fraction=0.5)
    10000.0
    """
    return stiffness / fraction


@checked
def springs_under_bar(
    *,
    stiffnesses: PositiveSeries,
    positions: Series,
    load_position: Real,
    pivot_position: Real | None = None,
) -> float:
    """Return the stiffness (N/m) felt at one point of a light rigid bar that rests on springs.

    Parameters
    ----------
    stiffnesses, positions, load_position
        Each spring's stiffness (N/m) and place along the bar (m), and the place of the mass.
    pivot_position
        The place of a hinge (m). With none, the bar is free to sink and to tilt.

    Examples
    --------
    >>> round(springs_under_bar(stiffnesses=[1000, 1000], positions=[0, 1], load_position=0.25))
    1600
    >>> springs_under_bar(stiffnesses=[800], positions=[0.5], load_position=1, pivot_position=0)
    200.0
    """
    same_length(stiffnesses=stiffnesses, positions=positions)
    total = stiffnesses.sum()
    # A free bar sinks and tilts independently about the centre of its stiffness.
    centre = stiffnesses @ positions / total if pivot_position is None else pivot_position
    arms, lever = positions - centre, load_position - centre
    tiny = 1e-12 * max(np.abs(positions).max(), abs(load_position), 1e-6)
    if np.abs(arms).max() <= tiny:
        reason = "the springs all act at the point that the bar turns about, so it would tip over"
        raise InputError("positions", None, reason, also="pivot_position")
    tilting = lever**2 / (stiffnesses @ arms**2)
    if pivot_position is None:
        return float(1 / (1 / total + tilting))
    if abs(lever) <= tiny:
        reason = "a mass on the hinge cannot move"
        raise InputError("load_position", load_position, reason, "mm", also="pivot_position")
    return float(1 / tilting)


@checked
def heavy_spring(
    *,
    stiffness: Positive,
    mass: Positive | None = None,
    spring_mass: NonNegative | None = None,
    inertia: Positive | None = None,
    shaft_inertia: NonNegative | None = None,
) -> HeavySpring:
    """Allow for the mass of a uniform spring or rod, or for the inertia of a twisting shaft.

    One end is fixed and the body is at the other. The exact frequency solves the wave equation:
    β tan β is the spring's mass over the body's.

    Parameters
    ----------
    stiffness
        In N/m, or in N·m/rad for a shaft.
    mass, spring_mass
        In kg, for motion along the axis.
    inertia, shaft_inertia
        In kg·m², for torsion.

    Examples
    --------
    >>> both = heavy_spring(stiffness=400, mass=3, spring_mass=3)
    >>> round(both.rayleigh_frequency, 3), round(both.natural_frequency, 3)
    (10.0, 9.934)
    """
    exactly(1, mass=mass, inertia=inertia)
    exactly(1, spring_mass=spring_mass, shaft_inertia=shaft_inertia)
    if (mass is None) != (spring_mass is None):
        reason = "mass goes with spring_mass, and inertia with shaft_inertia"
        raise InputError("spring_mass, shaft_inertia", None, reason)
    body, own = mass or inertia or 0.0, spring_mass or shaft_inertia or 0.0
    massless, share = math.sqrt(stiffness / body), own / body
    exact = rayleigh = massless / math.sqrt(1 + share / 3)
    if share > 1e-8:
        # Newton's method on β = atan(share / β), from Rayleigh's value, which is always close.
        beta = math.sqrt(share) * rayleigh / massless
        for _ in range(6):
            beta -= (beta - math.atan2(share, beta)) / (1 + share / (beta**2 + share**2))
        exact = beta * math.sqrt(stiffness / own)
    return HeavySpring(
        massless_frequency=massless, rayleigh_frequency=rayleigh, natural_frequency=exact
    )

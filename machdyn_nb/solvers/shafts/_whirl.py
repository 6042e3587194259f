"""Whirling of one eccentric disc on a light shaft."""

import math
from typing import NamedTuple

import numpy as np

from machdyn_nb.checks import NonNegative, NonNegativeSamples, Positive, Values, checked
from machdyn_nb.errors import InputError
from machdyn_nb.records import Result, quantity
from machdyn_nb.solvers import vibration
from machdyn_nb.solvers.shafts._shaft import Shaft, end_moments, flexibility
from machdyn_nb.units import GRAVITY


class Whirl(Result):
    """Steady whirl. Radii are from the bearings' axis, and the bend lags the eccentricity.

    Stress and forces come from the whirl alone. In a horizontal shaft the weight adds
    ``static_stress``. The stresses are None if the section's depth is not known.
    """

    shaft: Shaft
    speed: Values
    eccentricity: float
    critical_speed: float = quantity("rpm")
    speed_ratio: Values = quantity("", "Speed / critical")
    whirl_radius: Values = quantity("mm")
    phase_lag: Values = quantity("°")
    mass_centre_radius: Values = quantity("mm", "Radius of the mass centre")
    bending_stress: Values | None = quantity("MPa")
    static_stress: float | None = quantity("MPa", "Stress from the weight")
    bearing_force: Values = quantity("N", "Force on all bearings")
    left_bearing_force: Values = quantity("N")
    right_bearing_force: Values = quantity("N")


class UnsafeBand(Result):
    """The speeds between which whirl overstresses a shaft.

    Both are None if no speed does. ``upper_speed`` alone is None if every higher speed does.
    """

    critical_speed: float = quantity("rpm")
    allowable_deflection: float = quantity("mm")
    lower_speed: float | None = quantity("rpm", "Unsafe from")
    upper_speed: float | None = quantity("rpm", "Unsafe up to")


class _Disc(NamedTuple):
    stiffness: float
    critical_speed: float
    stress_per_newton: float | None
    left_share: float


def _disc(shaft: Shaft) -> _Disc:
    if len(shaft.masses) != 1 or shaft.spread_mass:
        reason = (
            "the size of a whirl is found for one disc on a massless shaft; "
            "transverse gives the critical speeds of any other"
        )
        raise InputError("shaft", None, reason)
    place = np.array(shaft.positions) / shaft.length
    give, (at,) = flexibility(shaft, place, place).item(), place.tolist()
    if at < 1e-6 or (at > 1 - 1e-6 and shaft.supports != "cantilever") or give <= 0:
        raise InputError("shaft", None, "the disc sits on a support, where it cannot whirl")
    stiffness = shaft.flexural_rigidity / (give * shaft.length**3)
    left, right = end_moments(shaft, place).ravel().tolist()
    left_share = 1 - at + left - right
    moment = shaft.length * max(left, right, left_share * at - left)
    depth = shaft.section.depth
    stress = depth and moment * depth / (2 * shaft.section.second_moment)
    return _Disc(stiffness, math.sqrt(stiffness / shaft.masses[0]), stress, left_share)


@checked
def whirl(
    shaft: Shaft,
    *,
    speed: NonNegativeSamples,
    eccentricity: NonNegative,
    damping_ratio: NonNegative = 0.0,
) -> Whirl:
    """Find how far a shaft bows at a speed (rad/s), and the stress and bearing forces.

    The disc's mass centre is ``eccentricity`` (m) from the shaft's centre. Damping acts on the disc
    from outside, so the bearings carry the shaft's spring force only. The disc has no gyroscopic
    effect.

    Examples
    --------
    >>> from machdyn_nb.solvers.shafts import section
    >>> shaft = Shaft(
    ...     section=section(diameter=0.01), length=0.4, youngs_modulus=200e9, masses=[5],
    ...     positions=[0.2],
    ... )
    >>> round(whirl(shaft, speed=314.16, eccentricity=2e-5).bearing_force, 3)
    1.731
    """
    disc = _disc(shaft)
    try:
        ratios = vibration.response_ratios(
            frequency_ratio=speed / disc.critical_speed, damping_ratio=damping_ratio
        )
    except InputError as error:
        raise InputError("speed", None, error.reason, also="damping_ratio") from None
    radius = eccentricity * ratios.unbalance_magnification
    force, stress = disc.stiffness * radius, disc.stress_per_newton
    return Whirl(
        shaft=shaft,
        speed=speed,
        eccentricity=eccentricity,
        critical_speed=disc.critical_speed,
        speed_ratio=ratios.frequency_ratio,
        whirl_radius=radius,
        phase_lag=ratios.phase_lag,
        mass_centre_radius=eccentricity * ratios.transmissibility,
        bending_stress=stress and stress * force,
        static_stress=stress and stress * shaft.masses[0] * GRAVITY,
        bearing_force=force,
        left_bearing_force=force * disc.left_share,
        right_bearing_force=force * (1 - disc.left_share),
    )


@checked
def unsafe_band(
    shaft: Shaft,
    *,
    eccentricity: Positive,
    allowable_stress: Positive,
    damping_ratio: NonNegative = 0.0,
) -> UnsafeBand:
    """Find the speeds at which the stress of ``whirl`` is above a limit (Pa).

    Weight is left out, as for a vertical shaft. For a horizontal one, first take the whirl's
    ``static_stress`` from the limit.

    Examples
    --------
    >>> from machdyn_nb.solvers.shafts import section
    >>> shaft = Shaft(
    ...     section=section(diameter=0.015), length=1, youngs_modulus=200e9, supports="clamped",
    ...     masses=[15], positions=[0.5],
    ... )
    >>> band = unsafe_band(shaft, eccentricity=3e-4, allowable_stress=70e6)
    >>> round(band.lower_speed, 1), round(band.upper_speed, 1)
    (74.2, 86.7)
    """
    disc = _disc(shaft)
    if disc.stress_per_newton is None:
        raise InputError("shaft", None, "its section's depth is not known, so neither is a stress")
    allowed = allowable_stress / (disc.stress_per_newton * disc.stiffness)
    # The whirl radius equals the allowed one where 1/r² = middle ± √spread.
    middle = 1 - 2 * damping_ratio**2
    spread = (eccentricity / allowed) ** 2 - 4 * damping_ratio**2 * (1 - damping_ratio**2)
    roots = [middle + sign * math.sqrt(spread) if spread > 0 else 0.0 for sign in (1, -1)]
    lower, upper = (disc.critical_speed / math.sqrt(root) if root > 0 else None for root in roots)
    return UnsafeBand(
        critical_speed=disc.critical_speed,
        allowable_deflection=allowed,
        lower_speed=lower,
        upper_speed=upper,
    )

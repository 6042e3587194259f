"""A clutch whose shoes fly out against springs."""

import math

import numpy as np

from machdyn_nb.checks import Count, NonNegative, NonNegativeSamples, Positive, Values, checked
from machdyn_nb.errors import InputError
from machdyn_nb.records import Machine, Result, quantity
from machdyn_nb.solvers._friction import FrictionCoefficient, torque_from
from machdyn_nb.units import rev, with_unit


def _check_inside(mass_centre_radius: float, drum_radius: float, also: str = "") -> None:
    if mass_centre_radius >= drum_radius:
        reason = f"a shoe's mass centre must stay inside the drum ({with_unit(drum_radius, 'mm')})"
        raise InputError("mass_centre_radius", mass_centre_radius, reason, "mm", also=also)


class CentrifugalClutch(Machine):
    """Shoes that slide in radial guides, each held on its stop by a spring.

    Parameters
    ----------
    shoes, shoe_mass
        How many there are, and the mass of each (kg).
    mass_centre_radius, spring_force, clearance
        With a shoe on its stop: the radius of its mass centre (m), the pull of its spring (N) and
        its gap from the drum (m).
    stiffness
        That of one spring (N/m).

    Examples
    --------
    >>> CentrifugalClutch(
    ...     shoes=4, shoe_mass=2, mass_centre_radius=0.1, drum_radius=0.15,
    ...     friction_coefficient=0.3, spring_force=500,
    ... ).engagement_speed
    50.0
    """

    shoes: Count = quantity()
    shoe_mass: Positive = quantity("kg")
    mass_centre_radius: Positive = quantity("mm")
    drum_radius: Positive = quantity("mm")
    friction_coefficient: FrictionCoefficient = quantity()
    spring_force: NonNegative = quantity("N")
    stiffness: NonNegative = quantity("N/mm", default=0.0)
    clearance: NonNegative = quantity("mm", default=0.0)

    def _check(self) -> None:
        also = "clearance" if self.clearance else ""
        _check_inside(self.mass_centre_radius + self.clearance, self.drum_radius, also)

    @property
    def engagement_speed(self) -> float:
        """The rising speed at which the shoes touch the drum (rad/s)."""
        leaving = self.spring_force / self.mass_centre_radius
        touching = (self.spring_force + self.stiffness * self.clearance) / (
            self.mass_centre_radius + self.clearance
        )
        # On a soft spring a shoe jumps the whole gap as soon as it leaves its stop.
        return math.sqrt(max(leaving, touching) / self.shoe_mass)


class CentrifugalState(Result):
    """A centrifugal clutch at a speed. The forces are those on one shoe."""

    clutch: CentrifugalClutch
    speed: Values
    engagement_speed: float = quantity("rpm")
    gap: Values = quantity("mm")
    centrifugal_force: Values = quantity("N")
    spring_force: Values = quantity("N")
    normal_force: Values = quantity("N", "Force on the drum")
    torque: Values = quantity("N·m")
    power: Values = quantity("kW")


class CentrifugalShoe(Result):
    """One shoe of a centrifugal clutch. The forces are those at the running speed."""

    mass: float = quantity("kg", "Shoe mass")
    width: float | None = quantity("mm", "Shoe width")
    spring_force: float = quantity("N")
    normal_force: float = quantity("N", "Force on the drum")


@checked
def centrifugal(clutch: CentrifugalClutch, *, speed: NonNegativeSamples) -> CentrifugalState:
    """Find the gap, the forces and the torque at one or many speeds (rad/s), reached from rest.

    Friction acts at the drum's radius. The shoes' weight and friction in the guides are left out.

    Examples
    --------
    >>> clutch = CentrifugalClutch(
    ...     shoes=4, shoe_mass=2, mass_centre_radius=0.1, drum_radius=0.15,
    ...     friction_coefficient=0.3, spring_force=500,
    ... )
    >>> round(centrifugal(clutch, speed=100).torque)
    270
    """
    per_radius = clutch.shoe_mass * np.square(speed)
    surplus = per_radius * clutch.mass_centre_radius - clutch.spring_force
    engaged = speed >= clutch.engagement_speed
    floating = (surplus > 0) & (clutch.stiffness > per_radius)
    travel = np.where(floating, surplus, 0) / np.where(floating, clutch.stiffness - per_radius, 1)
    travel = np.where(engaged, clutch.clearance, travel)
    outward = per_radius * (clutch.mass_centre_radius + travel)
    inward = clutch.spring_force + clutch.stiffness * travel
    normal = np.where(engaged, np.maximum(outward - inward, 0), 0.0)
    torque = clutch.shoes * clutch.friction_coefficient * normal * clutch.drum_radius
    return CentrifugalState(
        clutch=clutch,
        speed=speed,
        engagement_speed=clutch.engagement_speed,
        gap=clutch.clearance - travel,
        centrifugal_force=outward,
        spring_force=inward,
        normal_force=normal,
        torque=torque,
        power=torque * speed,
    )


@checked
def size_centrifugal(
    *,
    speed: Positive,
    engagement_speed: NonNegative,
    shoes: Count,
    drum_radius: Positive,
    mass_centre_radius: Positive,
    friction_coefficient: FrictionCoefficient,
    torque: Positive | None = None,
    power: Positive | None = None,
    contact_angle: Positive | None = None,
    pressure: Positive | None = None,
) -> CentrifugalShoe:
    """Find the shoe and the spring that carry a torque (N·m) or a power (W) at a speed (rad/s).

    Parameters
    ----------
    mass_centre_radius
        With the shoe against the drum (m).
    contact_angle, pressure
        The arc of one lining (rad) and its pressure (Pa). Give both to find the width, which
        takes the area to be the arc's length times the width.

    Examples
    --------
    >>> round(size_centrifugal(
    ...     torque=270, speed=100, engagement_speed=50, shoes=4, drum_radius=0.15,
    ...     mass_centre_radius=0.1, friction_coefficient=0.3,
    ... ).mass, 3)
    2.0
    """
    _check_inside(mass_centre_radius, drum_radius)
    if engagement_speed >= speed:
        reason = f"the shoes must touch below the running speed ({with_unit(speed, 'rpm')})"
        raise InputError("engagement_speed", engagement_speed, reason, "rpm")
    if (contact_angle is None) != (pressure is None):
        raise InputError("contact_angle, pressure", None, "give both of these, or neither")
    normal = torque_from(torque, power, speed) / (shoes * friction_coefficient * drum_radius)
    mass = normal / (mass_centre_radius * (speed**2 - engagement_speed**2))
    width = None
    if contact_angle is not None and pressure is not None:
        if shoes * contact_angle > rev * (1 + 1e-12):
            reason = f"{shoes} shoes of this arc do not fit round the drum"
            raise InputError("contact_angle", contact_angle, reason, "°")
        width = normal / (pressure * contact_angle * drum_radius)
    return CentrifugalShoe(
        mass=mass,
        width=width,
        spring_force=mass * engagement_speed**2 * mass_centre_radius,
        normal_force=normal,
    )

"""The engine's dimensions, and the motion of its piston and rod."""

import math
from typing import Literal

import numpy as np

from machdyn_nb.checks import Array, NonNegative, Positive, Real, Samples, Values, checked
from machdyn_nb.errors import InputError
from machdyn_nb.records import Machine, Result, quantity
from machdyn_nb.units import with_unit

PistonModel = Literal["exact", "two-term", "harmonic"]


class Engine(Machine):
    """One cylinder of a reciprocating engine.

    Parameters
    ----------
    crank_radius, rod_length
        Half the stroke, and the length between the rod's pins (m).
    bore, piston_rod_diameter
        Diameters (m). The piston rod of a double-acting engine reduces the crank-side area.
    reciprocating_mass
        Piston, pin and crosshead (kg).
    friction_force
        The size of the friction on the piston (N). It opposes the motion.
    orientation
        A vertical engine has its cylinder above the crank. In a horizontal one the crankpin is
        above the line of stroke on the outstroke.

    Examples
    --------
    >>> Engine(crank_radius=0.05, rod_length=0.2).rod_ratio
    4.0
    """

    crank_radius: Positive = quantity("mm")
    rod_length: Positive = quantity("mm")
    bore: Positive | None = quantity("mm", default=None)
    piston_rod_diameter: NonNegative = quantity("mm", default=0.0)
    reciprocating_mass: NonNegative = quantity("kg", default=0.0)
    friction_force: NonNegative = quantity("N", default=0.0)
    orientation: Literal["horizontal", "vertical"] = quantity(default="horizontal")

    def _check(self) -> None:
        if self.rod_length <= self.crank_radius:
            crank = with_unit(self.crank_radius, "mm")
            reason = f"the rod must be longer than the crank ({crank}), or the crank cannot turn"
            raise InputError("rod_length", self.rod_length, reason, "mm")
        if self.bore is not None and self.piston_rod_diameter >= self.bore:
            reason = "the piston rod must be thinner than the bore"
            raise InputError("piston_rod_diameter", self.piston_rod_diameter, reason, "mm")

    @property
    def rod_ratio(self) -> float:
        """The rod's length over the crank's radius, n."""
        return self.rod_length / self.crank_radius

    @property
    def stroke(self) -> float:
        """The piston's whole travel (m)."""
        return 2 * self.crank_radius

    @property
    def piston_area(self) -> float:
        """The area of the piston's crown (m²)."""
        if self.bore is None:
            raise InputError("bore", None, "the engine needs a bore before pressure can act on it")
        return math.pi * self.bore**2 / 4


class Motion(Result):
    """The piston's and rod's motion. The rod angle is measured from the line of stroke."""

    engine: Engine
    speed: float
    crank_angle: Values = quantity("°")
    displacement: Values = quantity("mm", "Piston travel")
    velocity: Values = quantity("m/s", "Piston velocity")
    acceleration: Values = quantity("m/s²", "Piston acceleration")
    rod_angle: Values = quantity("°")
    rod_angular_velocity: Values = quantity("rad/s")
    rod_angular_acceleration: Values = quantity("rad/s²")


@checked
def motion(
    engine: Engine, *, speed: NonNegative, crank_angle: Samples, model: PistonModel = "exact"
) -> Motion:
    """Find the motion of the piston and the rod.

    Parameters
    ----------
    speed
        The crank's speed (rad/s).
    crank_angle
        One angle or many (rad).
    model
        How the piston's motion is found: exactly, by the textbook's two terms
        rω²(cos θ + cos 2θ / n), or as simple harmonic motion. The rod's is always exact.

    Examples
    --------
    >>> engine = Engine(crank_radius=0.1, rod_length=0.4)
    >>> round(motion(engine, speed=10, crank_angle=0).acceleration, 6)
    12.5
    """
    n, radius = engine.rod_ratio, engine.crank_radius
    sin, cos = np.sin(crank_angle), np.cos(crank_angle)
    root = np.sqrt(n**2 - sin**2)
    if model == "exact":
        extra = sin**2 / (n + root)  # n - root, without the loss of digits in a long rod
        slope, curvature = sin * cos / root, (n**2 * (cos**2 - sin**2) + sin**4) / root**3
    else:
        share = 1 / n if model == "two-term" else 0.0
        extra, slope, curvature = share * sin**2 / 2, share * sin * cos, share * (cos**2 - sin**2)
    return Motion(
        engine=engine,
        speed=speed,
        crank_angle=crank_angle,
        displacement=radius * (1 - cos + extra),
        velocity=radius * speed * (sin + slope),
        acceleration=radius * speed**2 * (cos + curvature),
        rod_angle=np.arcsin(sin / n),
        rod_angular_velocity=speed * cos / root,
        rod_angular_acceleration=-(speed**2) * sin * (n**2 - 1) / root**3,
    )


@checked
def crank_angle_at(engine: Engine, *, displacement: Samples) -> Values:
    """Find the crank angle (rad) on the outstroke at which the piston has travelled so far (m).

    Examples
    --------
    >>> round(crank_angle_at(Engine(crank_radius=0.06, rod_length=0.24), displacement=0.02), 4)
    0.758
    """
    if np.min(displacement) < 0 or np.max(displacement) > engine.stroke * (1 + 1e-12):
        reason = f"the piston travels only from 0 to {with_unit(engine.stroke, 'mm')}"
        raise InputError("displacement", displacement, reason, "mm")
    radius, length = engine.crank_radius, engine.rod_length
    travel = np.minimum(displacement, engine.stroke)
    # The half-angle form of the cosine rule stays accurate at both dead centres.
    opposite = travel * (2 * length - travel)
    adjacent = (2 * radius - travel) * (2 * length + 2 * radius - travel)
    angle = 2 * np.arctan2(np.sqrt(opposite), np.sqrt(adjacent))
    return angle if np.ndim(angle) else float(angle)


class KleinConstruction(Result):
    """Klein's construction. Points are (x, y) from the shaft O, with x towards the piston P.

    C is the crankpin. M is where the rod's line meets the perpendicular through O. The common
    chord of the two circles crosses the rod at Q and the line of stroke at N.
    """

    crankpin: Array
    piston: Array
    point_m: Array
    point_q: Array
    point_n: Array
    velocity_length: float = quantity("mm", "OM")
    acceleration_length: float = quantity("mm", "ON")
    velocity: float = quantity("m/s", "Piston velocity, ω·OM")
    acceleration: float = quantity("m/s²", "Piston acceleration, ω²·ON")
    rod_angular_velocity: float = quantity("rad/s", "Rod, ω·CM/PC")
    rod_angular_acceleration: float = quantity("rad/s²", "Rod, ω²·QN/PC")


@checked
def klein_construction(
    engine: Engine, *, speed: NonNegative, crank_angle: Real
) -> KleinConstruction:
    """Find the motion by geometry alone, at one speed (rad/s) and crank angle (rad).

    Lengths carry the sign of the quantity that they stand for.

    Examples
    --------
    >>> engine = Engine(crank_radius=0.1, rod_length=0.4)
    >>> round(klein_construction(engine, speed=10, crank_angle=0).acceleration, 6)
    12.5
    """
    length = engine.rod_length
    crankpin = engine.crank_radius * np.array([math.cos(crank_angle), math.sin(crank_angle)])
    along = np.array([math.sqrt(length**2 - crankpin[1] ** 2), -crankpin[1]]) / length
    across = np.array([-along[1], along[0]])
    cm = crankpin[0] / along[0]
    point_m = crankpin - cm * along
    point_q = crankpin + cm**2 / length * along
    qn = -point_q[1] / across[1]
    point_n = point_q + qn * across
    return KleinConstruction(
        crankpin=crankpin,
        piston=crankpin + length * along,
        point_m=point_m,
        point_q=point_q,
        point_n=point_n,
        velocity_length=point_m[1],
        acceleration_length=point_n[0],
        velocity=speed * point_m[1],
        acceleration=speed**2 * point_n[0],
        rod_angular_velocity=speed * cm / length,
        rod_angular_acceleration=speed**2 * qn / length,
    )

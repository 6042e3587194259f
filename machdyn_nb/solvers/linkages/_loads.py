"""What acts on a linkage: applied loads, the links' own mass, and friction."""

import math
from collections.abc import Mapping
from typing import Literal

from machdyn_nb.checks import (
    NonNegative,
    NonNegativeSamples,
    Positive,
    Real,
    Samples,
    Values,
    checked,
    exactly,
    same_shape,
)
from machdyn_nb.errors import InputError
from machdyn_nb.records import Machine, quantity
from machdyn_nb.solvers.linkages._chain import Linkage, Pair

CircleModel = Literal["exact", "small angle"]
Place = Real | Pair | str


class Load(Machine):
    """A force, a couple or both, on one link. Sizes and angles may have a value for each sample.

    Parameters
    ----------
    force, angle
        The force's size (N) and its direction from +x (rad).
    at
        Where it acts: a distance along the link from its start (m), a pair (along, to the left),
        or the name of one of the link's points.
    couple
        Anticlockwise positive (N·m).

    Examples
    --------
    >>> Load(link="rocker", force=80, angle=2.6, at=0.35).couple
    0.0
    """

    link: str = quantity()
    force: Samples = quantity("N", default=0.0)
    angle: Samples = quantity("°", default=0.0)
    at: Place = quantity("mm", default=0.0)
    couple: Samples = quantity("N·m", default=0.0)

    def _check(self) -> None:
        same_shape(force=self.force, angle=self.angle, couple=self.couple)


class Body(Machine):
    """The mass of one link.

    Parameters
    ----------
    mass, inertia
        The mass (kg), and the moment of inertia about the mass centre (kg·m²).
    mass_centre
        Its place on the link, given as ``at`` is for a ``Load``.

    Examples
    --------
    >>> Body(link="coupler", mass=2, inertia=0.03, mass_centre=0.15).mass
    2.0
    """

    link: str = quantity()
    mass: NonNegative = quantity("kg")
    inertia: NonNegative = quantity("kg·m²", default=0.0)
    mass_centre: Place = quantity("mm", default=0.0)


def require_link(linkage: Linkage, link: str, argument: str) -> None:
    if link not in linkage.lengths:
        reason = f"there is no moving link {link!r}; choose from {', '.join(linkage.lengths)}"
        raise InputError(argument, None, reason)


def place_on(linkage: Linkage, link: str, place: Place, argument: str) -> complex:
    """Return a place in its link's own axes."""
    require_link(linkage, link, argument)
    if not isinstance(place, str):
        return complex(*place) if isinstance(place, tuple) else complex(place)
    points = linkage._layout.points[link]
    if place not in points:
        reason = f"the {link} has no point {place!r}; choose from {', '.join(points)}"
        raise InputError(argument, None, reason)
    return points[place]


@checked
def uniform_bar(
    linkage: Linkage,
    *,
    link: str,
    mass: Positive | None = None,
    mass_per_length: Positive | None = None,
) -> Body:
    """Treat a link as a thin uniform bar, of a given mass (kg) or mass per length (kg/m).

    Examples
    --------
    >>> from machdyn_nb.solvers.linkages import slider_crank
    >>> engine = slider_crank(crank_radius=0.25, rod_length=1)
    >>> uniform_bar(engine, link="rod", mass_per_length=6).inertia
    0.5
    """
    exactly(1, mass=mass, mass_per_length=mass_per_length)
    require_link(linkage, link, "link")
    length = linkage.lengths[link]
    if not length:
        raise InputError("link", link, "a slider has no length; describe its mass with Body")
    mass = mass or length * (mass_per_length or 0)
    return Body(link=link, mass=mass, inertia=mass * length**2 / 12, mass_centre=length / 2)


@checked
def friction_circle_radius(
    *, radius: NonNegativeSamples, friction_coefficient: NonNegative, model: CircleModel = "exact"
) -> Values:
    """Find the radius (m) of the friction circle of a pin, or of many pins, of a radius (m).

    The exact model is r·sin(atan μ). The textbook's "small angle" model is μr.

    Examples
    --------
    >>> round(friction_circle_radius(radius=0.02, friction_coefficient=0.75), 6)
    0.012
    """
    shortening = math.hypot(1, friction_coefficient) if model == "exact" else 1.0
    return radius * friction_coefficient / shortening


class Friction(Machine):
    """Dry friction in the joints.

    Parameters
    ----------
    slider_coefficient, pin_coefficient
        μ at every slider or block, and at every pin.
    pin_radius
        One radius for all pins, or a radius for each named pin (m). Pins left out turn freely.
    model
        As for ``friction_circle_radius``.

    Examples
    --------
    >>> rough = Friction(slider_coefficient=0.1, pin_coefficient=0.75, pin_radius=0.02)
    >>> round(rough.friction_angle, 4), round(rough.circle_radius("B"), 6)
    (0.0997, 0.012)
    """

    slider_coefficient: NonNegative = quantity(default=0.0)
    pin_coefficient: NonNegative = quantity(default=0.0)
    pin_radius: NonNegative | Mapping[str, NonNegative] = quantity("mm", default=0.0)
    model: CircleModel = quantity(default="exact")

    def _check(self) -> None:
        if self.pin_coefficient and not self.pin_radius:
            raise InputError("pin_radius", None, "friction at the pins needs their radius")

    @property
    def friction_angle(self) -> float:
        """How far the force of a guide leans from its normal (rad)."""
        return math.atan(self.slider_coefficient)

    def circle_radius(self, pin: str) -> float:
        """Return the radius of a named pin's friction circle (m)."""
        radii = self.pin_radius
        return friction_circle_radius(
            radius=radii.get(pin, 0.0) if isinstance(radii, Mapping) else radii,
            friction_coefficient=self.pin_coefficient,
            model=self.model,
        )

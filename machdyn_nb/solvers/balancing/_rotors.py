"""A rigid rotor of point masses: its unbalance, its correction and its bearing loads."""

from collections.abc import Sequence
from string import ascii_uppercase
from typing import Annotated, Any

import numpy as np

from machdyn_nb.checks import (
    Angles,
    Array,
    NonNegative,
    NonNegativeSeries,
    Real,
    Rule,
    Series,
    Values,
    checked,
    same_length,
)
from machdyn_nb.errors import InputError
from machdyn_nb.records import Machine, Result, quantity
from machdyn_nb.solvers.balancing._vectors import ROUND_OFF, direction, total, vector

_ON_THE_AXIS = "a radius must be greater than zero, since a mass on the axis gives no force"
Radius = Annotated[float, Rule(_ON_THE_AXIS, 0, open_low=True)]
Radii = Annotated[Any, Rule(_ON_THE_AXIS, 0, open_low=True, shape="series")]
RadiusOrRadii = Annotated[Any, Rule(_ON_THE_AXIS, 0, open_low=True, shape="any")]


def default_names(count: int) -> tuple[str, ...]:
    # X and Y are kept for the balance masses.
    return tuple(ascii_uppercase[:count]) if count < 24 else tuple(map(str, range(1, count + 1)))


def zeros(count: int) -> Array:
    """Return read-only zeros, for a field that was left out."""
    return np.broadcast_to(0.0, count)


class Rotor(Machine):
    """Point masses on a rigid shaft.

    Parameters
    ----------
    masses, radii
        Each mass (kg) and its distance from the axis (m).
    angles
        Anticlockwise in the end view, from any line fixed to the shaft (rad).
    positions
        Each plane's place along the shaft (m). Left out, all the masses are in one plane.
    names
        A, B, C and so on if left out.

    Examples
    --------
    >>> Rotor(masses=[2, 3], radii=[0.1, 0.2], angles=[0, 1.5], positions=[0.6, 0.2]).plane_order
    ('B', 'A')
    """

    masses: NonNegativeSeries = quantity("kg")
    radii: Radii = quantity("mm")
    angles: Angles = quantity("°")
    positions: Series | None = quantity("mm", default=None)
    names: Sequence[str] = quantity(default=())

    def _check(self) -> None:
        count = len(self.masses)
        if self.positions is None:
            object.__setattr__(self, "positions", zeros(count))
        object.__setattr__(self, "names", self.names or default_names(count))
        same_length(**vars(self))

    @property
    def plane_order(self) -> tuple[str, ...]:
        """The names in the order of their planes along the shaft."""
        return tuple(self.names[i] for i in np.argsort(planes_of(self), kind="stable"))


def planes_of(rotor: Rotor) -> Array:
    return np.asarray(rotor.positions)


def _vectors_of(rotor: Rotor) -> Array:
    return vector(rotor.masses * rotor.radii, rotor.angles)


def _shares(rotor: Rotor, name: str, planes: Values, what: str) -> Array:
    """Split the unbalance between two planes by taking moments about each in turn."""
    first, second = planes
    if abs(second - first) <= 1e-9 * max(abs(first), abs(second), 1e-3):
        reason = f"the two {what} coincide, so they cannot supply a couple; move them apart"
        raise InputError(name, None, reason)
    levers = np.array([second - planes_of(rotor), planes_of(rotor) - first])
    return total(_vectors_of(rotor) * levers) / (second - first)


class Unbalance(Result):
    """The table of a rotor, and its sums. A couple is drawn along its mass's radius.

    ``kind`` is "balanced"; "static" if one mass in a suitable plane would cure it; "couple" if
    only a couple is left; or "dynamic" if it has a force and needs two planes.
    """

    rotor: Rotor
    reference_position: float
    mass_radius_products: Array = quantity("kg·m", "m r")
    distances: Array = quantity("m", "l")
    couples: Array = quantity("kg·m²", "m r l")
    unbalance: float = quantity("kg·m", "Resultant m r")
    unbalance_angle: float = quantity("°", "Angle of m r")
    couple_unbalance: float = quantity("kg·m²", "Resultant m r l")
    couple_angle: float = quantity("°", "Angle of m r l")
    kind: str = quantity("", "Kind of unbalance")


@checked
def unbalance(rotor: Rotor, *, reference_position: Real = 0.0) -> Unbalance:
    """Add up m r, and m r l with l measured from a reference plane (m).

    Examples
    --------
    >>> rotor = Rotor(masses=[3, 4], radii=[0.1, 0.1], angles=[0, np.pi / 2], positions=[0, 1])
    >>> found = unbalance(rotor)
    >>> round(found.unbalance, 6), found.kind
    (0.5, 'dynamic')
    """
    vectors, planes = _vectors_of(rotor), planes_of(rotor)
    distances = planes - reference_position
    force, couple = total(vectors), total(vectors * distances)
    # The kind is judged about one of the rotor's own planes, so the reference cannot affect it.
    moments = vectors * (planes - planes[0])
    own_couple = total(moments)
    if force == 0:
        kind = "couple" if own_couple else "balanced"
    else:
        across = (own_couple * np.conj(force)).imag / abs(force)
        kind = "dynamic" if abs(across) > ROUND_OFF * np.abs(moments).sum() else "static"
    return Unbalance(
        rotor=rotor,
        reference_position=reference_position,
        mass_radius_products=rotor.masses * rotor.radii,
        distances=distances,
        couples=rotor.masses * rotor.radii * distances,
        unbalance=abs(force),
        unbalance_angle=direction(force),
        couple_unbalance=abs(couple),
        couple_angle=direction(couple),
        kind=kind,
    )


class Correction(Result):
    """The masses to add, one for each plane, named X and Y.

    ``balanced_rotor`` is the rotor with them fitted. It and the masses need a ``balance_radius``.
    """

    rotor: Rotor
    balanced_rotor: Rotor | None
    balance_positions: Array
    balance_mass_radius_products: Array = quantity("kg·m", "Balance m r")
    balance_masses: Array | None = quantity("kg")
    balance_angles: Array = quantity("°")


@checked
def correction(
    rotor: Rotor,
    *,
    balance_positions: Series | None = None,
    balance_radius: RadiusOrRadii | None = None,
) -> Correction:
    """Find the mass to add in each of one or two planes.

    Parameters
    ----------
    balance_positions
        One plane (m) cancels the force, and two cancel the couple as well. It may be left out if
        all the masses lie in one plane.
    balance_radius
        One radius (m), or one for each plane. Left out, only the products m r are found.

    Examples
    --------
    >>> rotor = Rotor(masses=[6], radii=[0.1], angles=[0], positions=[0.2])
    >>> correction(rotor, balance_positions=[0, 0.6], balance_radius=0.2).balance_masses.round(6)
    array([2., 1.])
    """
    planes = planes_of(rotor)
    if balance_positions is None:
        if np.ptp(planes):
            reason = "the masses lie in several planes, so say in which one or two to correct"
            raise InputError("balance_positions", None, reason)
        balance_positions = planes[:1]
    count = len(balance_positions)
    if count > 2:
        reason = f"give one plane or two; with {count} there is no single answer"
        raise InputError("balance_positions", None, reason)
    if count == 1:
        added = -total(_vectors_of(rotor)).reshape(1)
    else:
        added = -_shares(rotor, "balance_positions", balance_positions, "correction planes")
    masses = balanced = None
    if balance_radius is not None:
        if np.shape(balance_radius) not in ((), (count,)):
            reason = "give one radius, or one for each of the balance_positions"
            raise InputError("balance_radius", None, reason)
        masses = np.abs(added) / balance_radius
        balanced = Rotor(
            masses=np.append(rotor.masses, masses),
            radii=np.append(rotor.radii, np.broadcast_to(balance_radius, count)),
            angles=np.append(rotor.angles, direction(added)),
            positions=np.append(planes, balance_positions),
            names=(*rotor.names, *"XY"[:count]),
        )
    return Correction(
        rotor=rotor,
        balanced_rotor=balanced,
        balance_positions=balance_positions,
        balance_mass_radius_products=np.abs(added),
        balance_masses=masses,
        balance_angles=direction(added),
    )


class BearingLoads(Result):
    """The forces that the shaft puts on its two bearings. They turn with the shaft."""

    rotor: Rotor
    bearing_positions: Array
    loads: Array = quantity("N", "Bearing loads")
    load_angles: Array = quantity("°", "Their angles")


@checked
def bearing_loads(
    rotor: Rotor, *, speed: NonNegative, bearing_positions: tuple[Real, Real]
) -> BearingLoads:
    """Find the rotating loads on two bearings (m) at a speed (rad/s). Weight is left out.

    Examples
    --------
    >>> rotor = Rotor(masses=[2], radii=[0.1], angles=[0], positions=[0.25])
    >>> bearing_loads(rotor, speed=100, bearing_positions=[0, 1]).loads.round(6)
    array([1500.,  500.])
    """
    shares = _shares(rotor, "bearing_positions", bearing_positions, "bearings")
    return BearingLoads(
        rotor=rotor,
        bearing_positions=np.array(bearing_positions),
        loads=np.abs(shares) * speed**2,
        load_angles=direction(shares),
    )

"""A uniform shaft on its supports, and how it gives under a load."""

import math
from typing import Literal

import numpy as np

from machdyn_nb.checks import (
    Array,
    NonNegative,
    Positive,
    Real,
    Values,
    checked,
    exactly,
    same_length,
)
from machdyn_nb.errors import InputError
from machdyn_nb.records import Machine, Result, quantity
from machdyn_nb.units import with_unit

Supports = Literal["simply supported", "clamped", "clamped-pinned", "cantilever"]

# The slope at each end of a pinned span of unit length and rigidity, under a unit couple at each.
_END_SLOPES = np.array([[1 / 3, 1 / 6], [1 / 6, 1 / 3]])


class Section(Result):
    """A cross-section. Area and depth are None if only the second moment is known."""

    area: float | None = quantity("mm²")
    second_moment: float = quantity("mm⁴", "Second moment of area")
    depth: float | None = quantity("mm")


def check_bore(diameter: float, inner_diameter: float) -> None:
    if inner_diameter >= diameter:
        reason = f"the bore must be smaller than the diameter, {with_unit(diameter, 'mm')}"
        raise InputError("inner_diameter", inner_diameter, reason, "mm")


@checked
def section(
    *,
    diameter: Positive | None = None,
    inner_diameter: NonNegative = 0.0,
    width: Positive | None = None,
    depth: Positive | None = None,
    second_moment: Positive | None = None,
) -> Section:
    """Describe a solid, hollow or rectangular section by its sizes (m), or by its I (m⁴).

    A rectangle bends in the direction of its depth.

    Examples
    --------
    >>> round(section(diameter=2, inner_diameter=1).second_moment, 4)
    0.7363
    >>> section(width=3, depth=2).second_moment
    2.0
    """
    if (width is None) != (depth is None):
        raise InputError("width, depth", None, "a rectangle needs both")
    exactly(1, diameter=diameter, width=width, second_moment=second_moment)
    if diameter is not None:
        check_bore(diameter, inner_diameter)
        area = math.pi * (diameter**2 - inner_diameter**2) / 4
        moment = area * (diameter**2 + inner_diameter**2) / 16
        return Section(area=area, second_moment=moment, depth=diameter)
    if inner_diameter:
        raise InputError("inner_diameter", inner_diameter, "it needs a diameter around it", "mm")
    if width and depth:
        return Section(area=width * depth, second_moment=width * depth**3 / 12, depth=depth)
    return Section(area=None, second_moment=second_moment or 0.0, depth=None)


class Shaft(Machine):
    """A uniform Euler–Bernoulli shaft or beam that carries point masses.

    Parameters
    ----------
    section, length, youngs_modulus
        A ``section``, the span (m) and E (Pa).
    supports
        Short bearings are simple supports and long ones are clamps. A lone clamp is on the left.
    masses, positions
        In kg, and in m from the left end.
    density, mass_per_length
        The shaft's own material (kg/m³) and an evenly spread mass (kg/m). They add. With neither
        the shaft is massless.
    clamp_stiffness
        The couple (N·m/rad) with which each clamp resists tilting. None is rigid.

    Examples
    --------
    >>> round_bar = section(diameter=0.05)
    >>> shaft = Shaft(
    ...     section=round_bar, length=0.75, youngs_modulus=200e9, masses=[90], positions=[0.25]
    ... )
    >>> round(shaft.flexural_rigidity)
    61359
    """

    section: Section
    length: Positive = quantity("mm")
    youngs_modulus: Positive = quantity("GPa", "Young's modulus")
    supports: Supports = quantity(default="simply supported")
    masses: tuple[Positive, ...] = quantity("kg", default=())
    positions: tuple[Real, ...] = quantity("mm", default=())
    density: NonNegative = quantity("kg/m³", default=0.0)
    mass_per_length: NonNegative = quantity("kg/m", default=0.0)
    clamp_stiffness: Positive | None = quantity("N·m/rad", default=None)

    def _check(self) -> None:
        same_length(masses=self.masses, positions=self.positions)
        if len(self.masses) > 200:
            raise InputError("masses", None, "give at most 200; use mass_per_length for the rest")
        for position in self.positions:
            if not 0 <= position <= self.length * (1 + 1e-12):
                span = with_unit(self.length, "mm")
                reason = f"this mass is off the shaft, whose length runs from 0 to {span}"
                raise InputError("positions", position, reason, "mm")
        if self.density and self.section.area is None:
            reason = "the section's area is not known; give mass_per_length instead"
            raise InputError("density", self.density, reason, "kg/m³")
        if self.clamp_stiffness and self.supports == "simply supported":
            raise InputError("clamp_stiffness", None, "a simply supported shaft has no clamp")

    @property
    def flexural_rigidity(self) -> float:
        """EI, in N·m²."""
        return self.youngs_modulus * self.section.second_moment

    @property
    def spread_mass(self) -> float:
        """All the mass (kg) that is spread along the shaft."""
        return (self.mass_per_length + self.density * (self.section.area or 0)) * self.length


# Below, places are shares of the length, and the load, the length and EI are all 1.


def _clamp_give(shaft: Shaft) -> float:
    return shaft.flexural_rigidity / (shaft.length * (shaft.clamp_stiffness or math.inf))


def _pinned_slopes(place: Values) -> Array:
    return place * (1 - place) / 6 * np.array([2 - place, 1 + place])


def end_moments(shaft: Shaft, load: Values) -> Array:
    """Return the hogging moment at the left and at the right end, for each place of the load."""
    if shaft.supports == "cantilever":
        return np.array([load, 0 * load])
    slopes, give = _pinned_slopes(load), _clamp_give(shaft)
    if shaft.supports == "clamped":
        return np.linalg.solve(_END_SLOPES + give * np.eye(2), slopes)
    held = shaft.supports == "clamped-pinned"
    return np.array([held * slopes[0] / (_END_SLOPES[0, 0] + give), 0 * load])


def flexibility(shaft: Shaft, places: Array, loads: Array) -> Array:
    """Return the deflection at each place (rows) under a load at each of ``loads`` (columns)."""
    near, far = np.minimum.outer(places, loads), np.maximum.outer(places, loads)
    if shaft.supports == "cantilever":
        return near**2 * (3 * far - near) / 6 + _clamp_give(shaft) * near * far
    pinned = near * (1 - far) * (far * (2 - far) - near**2) / 6
    return pinned - _pinned_slopes(places).T @ end_moments(shaft, loads)

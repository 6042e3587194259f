"""Transverse and longitudinal vibration of a shaft.

For bending, spread mass is gathered at Gauss points, with the exact flexibility between them.
That needs no mesh, so point masses may stand anywhere, even together.
"""

import math
from functools import cache
from typing import Annotated

import numpy as np

from machdyn_nb.checks import Array, Rule, checked
from machdyn_nb.errors import InputError
from machdyn_nb.records import Result, quantity
from machdyn_nb.solvers.shafts._shaft import Shaft, flexibility
from machdyn_nb.units import GRAVITY

ModeCount = Annotated[int, Rule("it must lie between 1 and 20", 1, 20, shape="whole")]

_POINTS_PER_MODE, _FEWEST_POINTS = 12, 36
_CURVE = np.linspace(0, 1, 121)


class Transverse(Result):
    """Bending frequencies, which are also the critical speeds.

    ``mode_shapes`` has a row for each frequency and a column for each ``position``, and peaks at
    +1. ``lone_deflections`` is the sag under each point mass if it were the only load.
    """

    shaft: Shaft
    dunkerley_frequency: float = quantity("Hz", "Dunkerley")
    natural_frequency: float = quantity("Hz", "Exact")
    rayleigh_frequency: float = quantity("Hz", "Rayleigh")
    frequencies: Array = quantity("Hz", "All modes")
    massless_frequency: float | None = quantity("Hz", "Spread mass ignored")
    bare_frequency: float | None = quantity("Hz", "Spread mass alone")
    static_deflection: float = quantity("mm", "Greatest static sag")
    lone_deflections: Array = quantity("mm", "Sag of each mass alone")
    position: Array
    static_curve: Array
    mode_shapes: Array


@cache
def _gauss(count: int) -> tuple[Array, Array]:
    places, weights = np.polynomial.legendre.leggauss(count)
    return (places + 1) / 2, weights / 2


def _check_mass(shaft: Shaft, right_is_held: bool) -> None:
    if shaft.spread_mass > 1e-30:
        return
    if not shaft.masses:
        reason = "it has no mass to vibrate; give it masses, a density or a mass_per_length"
        raise InputError("shaft", None, reason)
    last = 1 - 1e-6 if right_is_held else 2
    if not any(1e-6 < position / shaft.length < last for position in shaft.positions):
        raise InputError("shaft", None, "every mass sits on a support, where it cannot move")


def _lumps(shaft: Shaft, count: int) -> tuple[Array, Array]:
    """Return the place and size of each point mass, and then of each lump of spread mass."""
    places, masses = np.minimum(np.divide(shaft.positions, shaft.length), 1), np.array(shaft.masses)
    if not shaft.spread_mass:
        return places, masses
    spread, weights = _gauss(count)
    return np.append(places, spread), np.append(masses, shaft.spread_mass * weights)


@checked
def transverse(shaft: Shaft, *, modes: ModeCount = 3) -> Transverse:
    """Find a shaft's bending frequencies and mode shapes, and two bounds on the lowest.

    Dunkerley's sum takes each point mass alone, and the spread mass alone at its own exact
    frequency. Rayleigh's quotient uses the static curve under all the weights together. A massless
    shaft has only as many modes as masses that can move, so fewer than ``modes`` may come back.

    Examples
    --------
    >>> from machdyn_nb.solvers.shafts import section
    >>> bare = Shaft(section=section(second_moment=1), length=1, youngs_modulus=1, mass_per_length=1)
    >>> transverse(bare, modes=2).frequencies.round(2).tolist()
    [9.87, 39.48]
    """
    _check_mass(shaft, shaft.supports != "cantilever")
    places, masses = _lumps(shaft, max(_POINTS_PER_MODE * modes, _FEWEST_POINTS))
    scale, points, root = shaft.length**3 / shaft.flexural_rigidity, len(shaft.masses), masses**0.5
    give = scale * flexibility(shaft, places, places)
    # The eigenvalues of this symmetric matrix are 1/ω².
    dynamic = root[:, None] * give * root
    values, vectors = np.linalg.eigh(dynamic)
    kept = np.flatnonzero(values > 1e-13 * values[-1])[::-1][:modes]
    to_curve = scale * flexibility(shaft, _CURVE, places)
    shapes = (to_curve @ (root[:, None] * vectors[:, kept])).T
    # Of equal peaks take the first, so that round-off cannot turn a mode over.
    sizes = np.abs(shapes).max(axis=1, keepdims=True)
    peaks = np.argmax(np.abs(shapes) > 0.999 * sizes, axis=1)
    shapes *= np.sign(shapes[np.arange(len(kept)), peaks])[:, None] / sizes
    carried, bare = (
        float(np.linalg.eigvalsh(block)[-1]) if block.size else 0.0
        for block in (dynamic[:points, :points], dynamic[points:, points:])
    )
    alone, sag = np.diag(dynamic)[:points], give @ masses
    static_curve = GRAVITY * to_curve @ masses
    return Transverse(
        shaft=shaft,
        dunkerley_frequency=(alone.sum() + bare) ** -0.5,
        natural_frequency=values[-1] ** -0.5,
        rayleigh_frequency=math.sqrt(masses @ sag / (masses @ sag**2)),
        frequencies=values[kept] ** -0.5,
        massless_frequency=carried**-0.5 if carried > 1e-13 * values[-1] else None,
        bare_frequency=bare**-0.5 if bare > 0 else None,
        static_deflection=max(static_curve.max(), GRAVITY * sag.max()),
        lone_deflections=GRAVITY * alone,
        position=_CURVE * shaft.length,
        static_curve=static_curve,
        mode_shapes=shapes,
    )


@checked
def longitudinal_frequency(shaft: Shaft) -> float:
    """Return the lowest frequency (rad/s) of vibration along the shaft's axis.

    The left end is held along the axis. The right end is held too only if it is clamped.

    Examples
    --------
    >>> from machdyn_nb.solvers.shafts import section
    >>> bar = section(width=0.01, depth=0.01)
    >>> rod = Shaft(
    ...     section=bar, length=1, youngs_modulus=200e9, supports="cantilever", masses=[20],
    ...     positions=[1],
    ... )
    >>> round(longitudinal_frequency(rod))
    1000
    """
    if shaft.section.area is None:
        raise InputError("shaft", None, "its section's area is not known; give the section's sizes")
    both_held = shaft.supports == "clamped"
    _check_mass(shaft, both_held)
    total = sum(shaft.masses) + shaft.spread_mass
    places = [min(position / shaft.length, 1) for position in shaft.positions]
    stations = [*sorted(zip(places, shaft.masses, strict=True)), (1.0, 0.0)]

    def is_too_low(trial: float) -> bool:
        """March the exact wave along the bar. Below the lowest mode it never comes back to zero."""
        wave = trial * math.sqrt(shaft.spread_mass / total)
        here, shift, strain = 0.0, 0.0, 1.0
        for place, mass in stations:
            gap = place - here
            cos, sin = math.cos(wave * gap), math.sin(wave * gap)
            reach = sin / wave if wave else gap
            here, shift, strain = (
                place,
                shift * cos + strain * reach,
                strain * cos - shift * wave * sin,
            )
            if shift < 0 or wave >= math.pi:
                return False
            strain -= trial**2 * mass / total * shift
        return both_held or strain > 0

    # The trial is ω over √(EA / (L · total mass)), which no arrangement of the mass brings below 1.
    low, high = 0.5, 1e40
    for _ in range(60):
        middle = math.sqrt(low * high)
        low, high = (middle, high) if is_too_low(middle) else (low, middle)
    return low * math.sqrt(shaft.youngs_modulus * shaft.section.area / (shaft.length * total))

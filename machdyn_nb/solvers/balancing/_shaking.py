"""The force and couple with which an engine shakes its frame, whole or order by order."""

import math
from typing import Annotated, Literal

import numpy as np

from machdyn_nb.checks import Array, NonNegative, Real, Rule, Samples, Values, checked
from machdyn_nb.errors import InputError
from machdyn_nb.records import Result, quantity
from machdyn_nb.solvers import engines
from machdyn_nb.solvers.balancing._cylinders import Columns, Cylinders, columns_of
from machdyn_nb.solvers.balancing._vectors import cleaned, direction, total, vector, wrapped

Order = Annotated[int, Rule("it must lie between 1 and 100", 1, 100, shape="whole")]
Model = Literal["exact", "two-term"]

_TERMS = np.arange(500)
_HALF_BINOMIALS = np.cumprod(np.append(1, (0.5 - _TERMS) / (_TERMS + 1)))


def _rod_length(cylinders: Cylinders) -> float:
    if cylinders.rod_length is None:
        reason = "without it only the primary force, order=1, can be found"
        raise InputError("rod_length", None, reason)
    return cylinders.rod_length


def coefficient_of(cylinders: Cylinders, order: int, model: Model) -> float:
    """Return A in the piston's acceleration rω² Σ A cos(order θ)."""
    if order % 2:
        return float(order == 1)
    n = _rod_length(cylinders) / cylinders.crank_radius
    if model == "two-term":
        return 1 / n if order == 2 else 0.0
    # √(n² − sin²θ) = |1 + q exp(2iθ)| / 2√q, which is a product of two binomial series.
    root_q, half = 1 / (n + math.sqrt(n**2 - 1)), order // 2
    products = _HALF_BINOMIALS[half:] * _HALF_BINOMIALS[:-half]
    return (
        order**2 * root_q ** (order - 1) * float(products @ (root_q**4) ** _TERMS[: len(products)])
    )


def levers_of(columns: Columns, reference_position: float | None) -> Array:
    middle = (columns.position.min() + columns.position.max()) / 2
    return columns.position - (middle if reference_position is None else reference_position)


def rotating_parts(columns: Columns, order: int, coefficient: float) -> tuple[Array, Array, Array]:
    """Return the m r of each direct crank, reverse crank and revolving mass, with the shaft at 0."""
    half, phase = coefficient * columns.sliding / 2, order * (columns.crank - columns.bank)
    turning = vector(columns.turning * (order == 1), columns.crank)
    return vector(half, columns.bank + phase), vector(half, columns.bank - phase), turning


def resultants(parts: tuple[Array, Array, Array], weights: Values) -> tuple[Values, Values]:
    """Return the sums that turn with the shaft and against it."""
    direct, reverse, turning = (part * weights for part in parts)
    return total(np.concatenate([direct, turning], axis=-1)), total(reverse)


class Harmonic(Result):
    """One order of the shaking, as two forces of constant size that turn in opposite senses.

    Their sum traces an ellipse, whose long axis is at ``max_force_direction`` (0 for a circle).
    The direct force includes the revolving masses and counterweights. ``direct_angles`` and
    ``reverse_angles`` give each cylinder's two cranks. All angles are for the shaft at 0.
    """

    cylinders: Cylinders
    order: int
    direct_angles: Array
    reverse_angles: Array
    direct_angle: float
    reverse_angle: float
    coefficient: float = quantity("", "One piston's amplitude / m r ω²")
    direct_force: float = quantity("N")
    reverse_force: float = quantity("N")
    max_force: float = quantity("N", "Greatest force")
    min_force: float = quantity("N", "Least force")
    max_force_direction: float = quantity("°", "Line of the greatest force")
    max_couple: float = quantity("N·m", "Greatest couple")
    min_couple: float = quantity("N·m", "Least couple")


@checked
def harmonic(
    cylinders: Cylinders,
    *,
    speed: NonNegative,
    order: Order = 1,
    model: Model = "exact",
    reference_position: Real | None = None,
) -> Harmonic:
    """Find one order of the shaking force and couple, by direct and reverse cranks.

    Parameters
    ----------
    speed
        The crankshaft's speed (rad/s).
    order
        1 for the primary, 2 for the secondary, and so on.
    model
        The exact Fourier coefficient, or the textbook's 1/n for the secondary and nothing higher.
    reference_position
        The plane about which couples are taken (m). Left out, it is the engine's middle.

    Examples
    --------
    >>> four = Cylinders(
    ...     crank_radius=0.05, rod_length=0.2, reciprocating_mass=1, crank_angles=[0, np.pi] * 2
    ... )
    >>> round(harmonic(four, speed=100, order=2, model="two-term").max_force, 6)
    500.0
    """
    columns, coefficient = columns_of(cylinders), coefficient_of(cylinders, order, model)
    parts = rotating_parts(columns, order, coefficient)
    direct, reverse = resultants(parts, speed**2)
    couples = np.abs(resultants(parts, speed**2 * levers_of(columns, reference_position)))
    greatest = abs(direct) + abs(reverse)
    return Harmonic(
        cylinders=cylinders,
        order=order,
        direct_angles=direction(parts[0]),
        reverse_angles=direction(parts[1]),
        direct_angle=direction(direct),
        reverse_angle=direction(reverse),
        coefficient=coefficient,
        direct_force=abs(direct),
        reverse_force=abs(reverse),
        max_force=greatest,
        min_force=cleaned(abs(abs(direct) - abs(reverse)), greatest),
        max_force_direction=wrapped(direction(direct * reverse) / 2, math.pi),
        max_couple=couples.sum(),
        min_couple=cleaned(np.ptp(couples), couples.sum()),
    )


class Shaking(Result):
    """The force on the frame, along the line from which angles run and 90° ahead of that line.

    Each couple is the moment of those components about the reference plane.
    """

    cylinders: Cylinders
    speed: float
    crank_angle: Values = quantity("°")
    force_along: Values = quantity("N")
    force_across: Values = quantity("N")
    force: Values = quantity("N", "Shaking force")
    couple_along: Values = quantity("N·m", "Couple of the forces along")
    couple_across: Values = quantity("N·m", "Couple of the forces across")
    couple: Values = quantity("N·m", "Shaking couple")


@checked
def shaking(
    cylinders: Cylinders,
    *,
    speed: NonNegative,
    crank_angle: Samples,
    order: Order | None = None,
    model: Model = "exact",
    reference_position: Real | None = None,
) -> Shaking:
    """Find the shaking force and couple at one angle of the shaft (rad), or at many.

    With no ``order`` it is the whole force. The other arguments are those of ``harmonic``.

    Examples
    --------
    >>> single = Cylinders(crank_radius=0.05, rod_length=0.2, reciprocating_mass=1)
    >>> round(shaking(single, speed=100, crank_angle=0).force, 6)
    625.0
    """
    columns, radius = columns_of(cylinders), cylinders.crank_radius
    cranks = np.asarray(crank_angle)[..., None] + columns.crank
    from_top = cranks - columns.bank
    if order is None:
        engine = engines.Engine(crank_radius=radius, rod_length=_rod_length(cylinders))
        share = (
            engines.motion(engine, speed=1, crank_angle=from_top, model=model).acceleration / radius
        )
    else:
        share = coefficient_of(cylinders, order, model) * np.cos(order * from_top)
    turning = columns.turning * (order in (None, 1))
    forces = speed**2 * (vector(columns.sliding * share, columns.bank) + vector(turning, cranks))
    levers = levers_of(columns, reference_position)
    scale = speed**2 * (columns.sliding + np.abs(turning))
    force = cleaned(forces.sum(axis=-1), scale.sum())
    couple = cleaned(forces @ levers, scale @ np.abs(levers))
    return Shaking(
        cylinders=cylinders,
        speed=speed,
        crank_angle=crank_angle,
        force_along=force.real,
        force_across=force.imag,
        force=np.abs(force),
        couple_along=couple.real,
        couple_across=couple.imag,
        couple=np.abs(couple),
    )

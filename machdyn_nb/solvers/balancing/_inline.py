"""In-line engines: cranks from a firing order, crank diagrams, and firing orders ranked."""

import math
from collections import Counter
from collections.abc import Sequence
from itertools import permutations
from typing import Literal

import numpy as np

from machdyn_nb.checks import Array, Count, NonNegative, Real, checked
from machdyn_nb.errors import InputError
from machdyn_nb.records import Result, quantity
from machdyn_nb.solvers.balancing._cylinders import Cylinders, columns_of
from machdyn_nb.solvers.balancing._rotors import Rotor
from machdyn_nb.solvers.balancing._shaking import (
    Model,
    Order,
    coefficient_of,
    levers_of,
    resultants,
    rotating_parts,
)
from machdyn_nb.solvers.balancing._vectors import wrapped

_MOST_RANKED = 9  # cylinders, which have 40 320 firing orders


def _require_each_once(name: str, order: Sequence[int], count: int) -> None:
    repeated = [number for number, times in Counter(order).items() if times > 1]
    if repeated:
        reason = f"cylinder {repeated[0]} is repeated, but each fires once in a cycle"
        raise InputError(name, list(order), reason)
    if not order or sorted(order) != list(range(1, count + 1)):
        reason = f"it must name every cylinder from 1 to {max(count, 1)}"
        raise InputError(name, list(order), reason)


def _require_in_line(cylinders: Cylinders) -> None:
    banks = columns_of(cylinders).bank
    if wrapped(banks - banks[0]).any():
        reason = "this is for in-line engines, whose bank angles are equal; use harmonic for others"
        raise InputError("cylinders", None, reason)


def _cranks(orders: Array, strokes: int) -> Array:
    turn = np.argsort(orders, axis=-1)
    return wrapped((turn[..., :1] - turn) * strokes * math.pi / orders.shape[-1])


@checked
def crank_angles(*, firing_order: Sequence[Count], strokes: Literal[2, 4] = 4) -> Array:
    """Find the crank angles (rad) of an evenly firing in-line engine, by cylinder number.

    Crank 1 is at 0. Each crank trails the one that fires before it, so its angle is less.

    Examples
    --------
    >>> np.degrees(crank_angles(firing_order=[1, 3, 4, 2], strokes=2))
    array([  0.,  90., 270., 180.])
    """
    _require_each_once("firing_order", firing_order, len(firing_order))
    return _cranks(np.array(firing_order), strokes)


@checked
def crank_diagram(
    cylinders: Cylinders, *, order: Order = 1, crank_angle: Real = 0.0, model: Model = "exact"
) -> Rotor:
    """Replace an in-line engine's pistons by masses on imaginary cranks, to draw polygons from.

    The cranks turn at ``order`` times the shaft's speed; the textbook's secondary crank has the
    radius r/4n. Angles are from the line of stroke, with the shaft at ``crank_angle`` (rad). Only
    the component along that line is real. Revolving masses and counterweights are left out.

    Examples
    --------
    >>> twin = Cylinders(crank_radius=0.08, rod_length=0.32, reciprocating_mass=1, crank_angles=[0, 1])
    >>> crank_diagram(twin, order=2, model="two-term").radii
    array([0.005, 0.005])
    """
    _require_in_line(cylinders)
    columns, coefficient = columns_of(cylinders), coefficient_of(cylinders, order, model)
    radius = abs(coefficient) * cylinders.crank_radius / order**2
    if radius < 1e-15:
        raise InputError("order", order, f"the {model} motion of a piston has no such order")
    angles = order * (crank_angle + columns.crank - columns.bank) + math.pi * (coefficient < 0)
    return Rotor(
        masses=columns.sliding / cylinders.crank_radius,
        radii=np.full(cylinders.count, radius),
        angles=wrapped(angles),
        positions=columns.position,
        names=[str(number + 1) for number in range(cylinders.count)],
    )


class FiringOrders(Result):
    """Firing orders, the best first, with the amplitudes that each leaves.

    ``best_firing_orders`` tie for the least couple of the kind ranked by. The secondary
    amplitudes are None if the engine has no rod length.
    """

    firing_orders: tuple[tuple[int, ...], ...]
    best_firing_orders: tuple[tuple[int, ...], ...] = quantity()
    primary_forces: Array = quantity("N")
    primary_couples: Array = quantity("N·m")
    secondary_forces: Array | None = quantity("N")
    secondary_couples: Array | None = quantity("N·m")


@checked
def rank_firing_orders(
    cylinders: Cylinders,
    *,
    speed: NonNegative,
    strokes: Literal[2, 4] = 4,
    firing_orders: Sequence[Sequence[Count]] | None = None,
    by: Literal["primary couple", "secondary couple"] = "primary couple",
    model: Model = "exact",
) -> FiringOrders:
    """Rank the firing orders of an in-line engine by one couple, and ties by the other.

    Each order sets the cranks, in place of the engine's own. With no ``firing_orders`` all that
    begin with cylinder 1 are tried. Couples are about the engine's middle, at ``speed`` (rad/s).

    Examples
    --------
    >>> four = Cylinders(crank_radius=0.1, reciprocating_mass=5, positions=[0, 0.2, 0.4, 0.6])
    >>> rank_firing_orders(four, speed=100).best_firing_orders
    ((1, 2, 4, 3), (1, 3, 4, 2))
    """
    _require_in_line(cylinders)
    count = cylinders.count
    if firing_orders is None:
        if count > _MOST_RANKED:
            reason = f"{count} cylinders have too many to try them all; list the ones to compare"
            raise InputError("firing_orders", None, reason)
        firing_orders = [(1, *rest) for rest in permutations(range(2, count + 1))]
    elif not firing_orders:
        raise InputError("firing_orders", None, "give at least one")
    else:
        for firing_order in firing_orders:
            _require_each_once("firing_orders", firing_order, count)
    columns = columns_of(cylinders)._replace(crank=_cranks(np.array(firing_orders), strokes))
    levers = levers_of(columns, None)
    has_secondary = cylinders.rod_length is not None or by == "secondary couple"
    forces, couples = [], []
    for order in (1, 2) if has_secondary else (1,):
        parts = rotating_parts(columns, order, coefficient_of(cylinders, order, model))
        forces.append(np.abs(resultants(parts, 1.0)).sum(axis=0))
        couples.append(np.abs(resultants(parts, levers)).sum(axis=0))
    # Rounded, so that mirror images tie. The last key leads.
    keys = [(couple / (couple.max() or 1)).round(9) for couple in couples]
    keys = keys[::-1] if by == "primary couple" else keys
    ranks = np.lexsort(keys)
    ranked = tuple(tuple(firing_orders[i]) for i in ranks)
    return FiringOrders(
        firing_orders=ranked,
        best_firing_orders=ranked[: np.count_nonzero(keys[-1] == keys[-1].min())],
        primary_forces=speed**2 * forces[0][ranks],
        primary_couples=speed**2 * couples[0][ranks],
        secondary_forces=speed**2 * forces[1][ranks] if has_secondary else None,
        secondary_couples=speed**2 * couples[1][ranks] if has_secondary else None,
    )

"""Plane vectors are complex numbers inside the solvers, and (x, y) pairs in their results."""

from collections.abc import Mapping
from types import MappingProxyType
from typing import Any

import numpy as np

from machdyn_nb.checks import Array, Values


def dot(first: Values, second: Values) -> Values:
    return first.real * second.real + first.imag * second.imag


def cross(first: Values, second: Values) -> Values:
    return first.real * second.imag - first.imag * second.real


def as_pairs(vectors: Values) -> Array:
    return np.array(vectors, complex, order="C")[..., None].view(float)


def as_complex(pairs: Array) -> Values:
    return complex(*pairs) if pairs.ndim == 1 else pairs[..., 0] + 1j * pairs[..., 1]


def by_name(values: Mapping[Any, Values]) -> Mapping[Any, Values]:
    """Return a read-only mapping of plain numbers or read-only arrays."""
    frozen: dict[Any, Values] = {}
    for name, value in values.items():
        if isinstance(value, np.ndarray) and value.ndim:
            frozen[name] = value.view()
            frozen[name].flags.writeable = False
        else:
            frozen[name] = float(value)
    return MappingProxyType(frozen)


def pairs_by_name(vectors: Mapping[Any, Values]) -> Mapping[Any, Array]:
    return by_name({name: as_pairs(vector) for name, vector in vectors.items()})

"""Rotating vectors as complex numbers, and back to the sizes and angles that results hold."""

import math

import numpy as np

from machdyn_nb.checks import Values

ROUND_OFF = 1e-11


def vector(size: Values, angle: Values) -> Values:
    return size * np.exp(1j * np.asarray(angle))


def cleaned(values: Values, scale: Values) -> Values:
    """Return exactly zero for what is only the round-off of terms of size ``scale``."""
    return np.where(np.abs(values) <= ROUND_OFF * scale, 0, values)


def total(terms: Values) -> Values:
    """Add along the last axis, so that a closed polygon gives exactly zero."""
    return cleaned(terms.sum(axis=-1), np.abs(terms).sum(axis=-1))


def wrapped(angle: Values, period: float = math.tau) -> Values:
    """Bring angles into one turn; one that falls short of a whole turn by round-off becomes 0."""
    angle = np.mod(angle, period)
    return np.where(np.minimum(angle, period - angle) < 1e-9, 0.0, angle)


def direction(values: Values) -> Values:
    """Return the angle of each vector, from 0 to 2π. A zero vector has the angle 0."""
    return np.where(values == 0, 0.0, wrapped(np.angle(values)))

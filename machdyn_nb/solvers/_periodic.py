"""Curves that repeat, sampled against crank angle."""

import math

import numpy as np

from machdyn_nb.checks import Array, Values
from machdyn_nb.errors import InputError
from machdyn_nb.units import with_unit

# A sudden step is given this width (rad), so that it can be interpolated like the rest.
STEP = 1e-9


def cycle_period(crank_angle: Array, period: float | None) -> float:
    """Check the samples' angles, and return the period: the one given, or else their span."""
    span = float(crank_angle[-1] - crank_angle[0])
    backwards = np.flatnonzero(np.diff(crank_angle) < 0)
    if backwards.size:
        reason = f"the angles must not decrease, but value {backwards[0] + 2} does"
        raise InputError("crank_angle", None, reason)
    if span <= 1e-6:
        raise InputError("crank_angle", None, "give at least two different angles")
    if span % 180 == 0:
        reason = "these look like degrees, but must be radians; write 180 * deg"
        raise InputError("crank_angle", None, reason)
    if period is not None and span > period * (1 + 1e-9):
        reason = f"the angles span {with_unit(span, '°')}, which is more than one period"
        raise InputError("period", period, reason, "°")
    if (period or span) > 1000 * math.tau:
        reason = "a cycle may be at most 1000 revolutions long"
        raise InputError("crank_angle" if period is None else "period", None, reason)
    return period or span


def knots(crank_angle: Array, period: float) -> Array:
    """Return the angles with every step, the one between cycles too, opened to ``STEP``."""
    opening = STEP * np.arange(len(crank_angle))
    opened = np.maximum.accumulate(crank_angle - opening) + opening
    return np.minimum(opened, crank_angle[0] + period - STEP * len(opened) + opening)


def interpolate(at: Values, crank_angle: Array, values: Array, period: float) -> Values:
    """Read a repeating, piecewise-straight curve at any angles."""
    start = crank_angle[0]
    xs, ys = np.append(knots(crank_angle, period), start + period), np.append(values, values[0])
    found = np.interp(start + np.mod(at - start, period), xs, ys)
    return found if np.ndim(found) else float(found)


def one_cycle(period: float, *angles: Array) -> Array:
    """Merge angles into one rising grid from zero to the period."""
    folded = np.mod(np.concatenate(angles), period)
    grid = np.unique(np.concatenate([[0.0], folded[folded < period - STEP / 2], [period]]))
    return grid[np.append(True, np.diff(grid) > STEP / 100)]

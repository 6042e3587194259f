"""Finds where a curve first reaches each of many targets."""

from collections.abc import Callable

import numpy as np

from machdyn_nb.checks import Array, Values

GRID_POINTS = 129
_MOST_REFINEMENTS = 60


def first_crossing(function: Callable[[Values], Values], targets: Values, grid: Array) -> Values:
    """Walk along the grid until the function has risen to each target, or the grid ends.

    A dip in the curve is jumped over, as an unstable governor's sleeve jumps.
    """
    values = function(grid)
    highest = np.maximum.accumulate(values)
    wanted = np.clip(targets, values[0], highest[-1])
    after = np.searchsorted(highest, wanted).clip(1, len(grid) - 1)
    old, new = grid[after - 1], grid[after]
    old_miss, miss = values[after - 1] - wanted, values[after] - wanted
    close = 1e-13 * np.abs(values).max()
    for _ in range(_MOST_REFINEMENTS):
        # The Illinois form of false position: it keeps the root between its two points.
        gap = miss - old_miss
        trial = new - miss * (new - old) / np.where(gap == 0, np.inf, gap)
        trial_miss = function(trial) - wanted
        crossed = trial_miss * miss < 0
        old, old_miss = np.where(crossed, new, old), np.where(crossed, miss, old_miss / 2)
        new, miss = trial, trial_miss
        if np.abs(miss).max() <= close:
            break
    return np.where(targets <= values[0], grid[0], np.where(targets > highest[-1], grid[-1], new))

"""Finds viscous damping from a few readings."""

import math

import numpy as np

from machdyn_nb.checks import Positive, PositiveSeries, checked
from machdyn_nb.errors import InputError
from machdyn_nb.records import Result, quantity


class Damping(Result):
    """Damping as a pure number. Give the ratio to ``oscillator`` to get c or k."""

    log_decrement: float = quantity("", "Log decrement δ")
    damping_ratio: float = quantity("", "Damping ratio ζ")
    damped_to_natural_frequency: float = quantity("", "Damped / natural frequency")


def _damping(decrement: float) -> Damping:
    whole = math.hypot(math.tau, decrement)
    return Damping(
        log_decrement=decrement,
        damping_ratio=decrement / whole,
        damped_to_natural_frequency=math.tau / whole,
    )


@checked
def damping_from_peaks(*, peaks: PositiveSeries, cycles_apart: Positive = 1.0) -> Damping:
    """Find the damping from the peaks of a free vibration, by ζ = δ / √(4π² + δ²).

    Parameters
    ----------
    peaks
        Two or more heights above the position of rest, earliest first, in any one unit. With more
        than two, δ is the slope of the best straight line through their logarithms.
    cycles_apart
        The cycles from each listed peak to the next. First to seventh peak is six.

    Examples
    --------
    >>> round(damping_from_peaks(peaks=[1, 0.25], cycles_apart=5).damping_ratio, 4)
    0.0441
    """
    if len(peaks) < 2:
        raise InputError("peaks", None, "give at least two, to see how fast they fall")
    steps = np.arange(len(peaks)) - (len(peaks) - 1) / 2
    decrement = float(steps @ np.log(peaks[0] / peaks) / (steps @ steps)) / cycles_apart
    if decrement < 0:
        raise InputError(
            "peaks", None, "they grow, but a free vibration decays; list the earliest first"
        )
    return _damping(decrement)


@checked
def damping_from_frequencies(*, natural_frequency: Positive, damped_frequency: Positive) -> Damping:
    """Find the damping from the free frequency (rad/s) without the damper and with it.

    Examples
    --------
    >>> round(damping_from_frequencies(natural_frequency=10, damped_frequency=8).damping_ratio, 6)
    0.6
    """
    if damped_frequency > natural_frequency:
        reason = "damping slows a vibration, so it cannot be above the natural_frequency"
        raise InputError("damped_frequency", damped_frequency, reason, "Hz")
    return _damping(math.tau * math.sqrt((natural_frequency / damped_frequency) ** 2 - 1))


@checked
def damping_from_resonance(
    *, force: Positive, amplitude: Positive, natural_frequency: Positive
) -> float:
    """Return the damping coefficient (N·s/m) from a force (N) and the amplitude (m) it causes.

    The forcing is at the natural frequency (rad/s), where only the damper resists it.

    Examples
    --------
    >>> damping_from_resonance(force=25, amplitude=0.0125, natural_frequency=40)
    50.0
    """
    return force / (amplitude * natural_frequency)

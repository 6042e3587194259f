"""Fits a decaying wave to a measured trace, with no starting guess."""

import math
from typing import NamedTuple

import numpy as np

from machdyn_nb.checks import Array, Series, checked, same_length
from machdyn_nb.errors import InputError
from machdyn_nb.records import Result, quantity

_FEWEST_SAMPLES = 12
# Decay rates to try, in e-foldings over the whole record.
_TRIAL_RATES = (0.0, 4.0, 16.0, 64.0, 256.0, 1024.0)
# The wave's sum of squares over the scatter's variance. The best wave in pure noise gets about 30.
_LEAST_EVIDENCE = 80.0
_LEAST_SHARE = 0.3
_FEW_SWINGS, _MOST_WANDER = 4, 0.07


class DecayFit(Result):
    """The best wave, offset + amplitude · e^(−ζωₙτ) · cos(ω_d τ − phase), τ = time − start_time.

    Amplitude, offset and scatter are in the signal's unit. ``fitted`` and ``envelope`` (the
    height above the offset) go with the samples from ``start_time`` on, ``fitted_time``.
    """

    damped_frequency: float = quantity("Hz")
    natural_frequency: float = quantity("Hz")
    damping_ratio: float = quantity("", "Damping ratio ζ")
    log_decrement: float = quantity("", "Log decrement δ")
    amplitude: float = quantity()
    offset: float = quantity()
    scatter: float = quantity("", "Scatter about the fit")
    start_time: float = quantity("s", "Fitted from")
    phase: float
    time: Array
    signal: Array
    fitted_time: Array
    fitted: Array
    envelope: Array


class _Wave(NamedTuple):
    """offset + e^(−rate t) (cosine · cos(frequency t) + sine · sin(frequency t))"""

    rate: float
    frequency: float
    cosine: float
    sine: float
    offset: float

    def terms(self, time: Array) -> tuple[Array, Array]:
        # The cap keeps a wild trial step from overflowing.
        size, angle = np.exp(np.minimum(-self.rate * time, 50)), self.frequency * time
        return size * np.cos(angle), size * np.sin(angle)

    def at(self, time: Array) -> Array:
        cos, sin = self.terms(time)
        return self.offset + self.cosine * cos + self.sine * sin

    def slopes(self, time: Array) -> Array:
        """Return the derivative by each parameter, one to a row."""
        cos, sin = self.terms(time)
        by_rate = -time * (self.cosine * cos + self.sine * sin)
        by_frequency = time * (self.sine * cos - self.cosine * sin)
        return np.array([by_rate, by_frequency, cos, sin, np.ones_like(time)])


def _refusal(why: str) -> InputError:
    return InputError("signal", None, f"the trace does not oscillate: {why}")


def _first_guess(time: Array, signal: Array) -> _Wave:
    """Pick the best match from a bank of decaying waves. One FFT tries every frequency."""
    grid = np.linspace(0, 1, len(time))
    even = np.interp(grid, time, signal)
    best = (-1.0, 0.0, 0.0)
    for rate in _TRIAL_RATES:
        count = len(grid) if rate < 6 else int(6 * len(grid) / rate)
        if count < _FEWEST_SAMPLES:
            break
        window, size = np.exp(-rate * grid[:count]), 1 << (3 * count).bit_length()
        wave = even[:count] - np.average(even[:count], weights=window)
        match = np.abs(np.fft.rfft(wave * window, size)) ** 2 / np.sum(window**2)
        peak = int(match.argmax())
        best = max(best, (match[peak], rate, math.tau * peak * (len(grid) - 1) / size))
    terms = _Wave(*best[1:], 0, 0, 0).slopes(time)[2:]
    return _Wave(*best[1:], *np.linalg.lstsq(terms @ terms.T, terms @ signal)[0])


def _best_wave(time: Array, signal: Array) -> _Wave:
    """Fit samples whose time starts at zero, or say why they are no decaying wave."""
    from scipy.optimize import leastsq

    span = time[-1]
    if len(time) < _FEWEST_SAMPLES or span <= 0:
        raise _refusal("too few samples follow its first large swing")
    time = time / span
    # full_output keeps leastsq from warning when it gives up; the checks below judge the result.
    with np.errstate(all="ignore"):
        values, covariance, *_ = leastsq(
            lambda values: _Wave(*values).at(time) - signal,
            _first_guess(time, signal),
            Dfun=lambda values: _Wave(*values).slopes(time),
            col_deriv=True, full_output=True, maxfev=40,
        )  # fmt: skip
    wave = _Wave(*values.tolist())
    if wave.frequency < 0:
        wave = wave._replace(frequency=-wave.frequency, sine=-wave.sine)
    swing = wave.at(time) - wave.offset
    misses = signal - wave.offset - swing
    variance = np.sum(misses**2) / (len(time) - 5)
    # The wave can be seen until it has sunk into the scatter, or to a thousandth of its start.
    clearance = math.hypot(wave.cosine, wave.sine) / max(math.sqrt(variance) / 2, 1e-12)
    life = min(1.0, math.log(min(max(clearance, 1), 1e3)) / max(wave.rate, 1e-9))
    explained, seen = np.sum(swing**2), misses[time <= life]
    share = explained / (explained + np.sum(seen**2) + 1e-300)
    if not (explained > _LEAST_EVIDENCE * variance and share > _LEAST_SHARE):
        raise _refusal("no single wave stands out from the noise")
    if wave.frequency * life < math.tau:
        raise _refusal("it does not make one full swing, so it is overdamped or too short")
    # A wandering signal can pass for a few swings. Unlike noise, it misses the wave in long runs.
    runs = np.sum(seen[1:] * seen[:-1]) - 3 * variance * math.sqrt(len(seen))
    if wave.frequency * life < _FEW_SWINGS * math.tau and runs > _MOST_WANDER * explained:
        raise _refusal("it wanders, and does not follow a decaying wave")
    if wave.rate < 0:
        doubt = 0.0 if covariance is None else math.sqrt(abs(covariance[0, 0]) * variance)
        if -wave.rate > max(4 * doubt, 0.01):
            raise InputError("signal", None, "its swings grow, so it is not a free vibration")
        wave = wave._replace(rate=0.0)
    return wave._replace(rate=wave.rate / span, frequency=wave.frequency / span)


def _released_wave(time: Array, signal: Array) -> tuple[int, _Wave]:
    """Return the first sample of the free motion, and the wave from there on.

    A recording often starts before the release, at rest or held aside. The motion is surely free
    once it has crossed the centre after its first large swing. The wave fitted from there shows
    how many earlier samples belong to it as well.
    """
    off_centre = signal - np.median(signal[-len(signal) // 3 :])
    far = int(np.argmax(np.abs(off_centre) >= 0.7 * np.abs(off_centre).max()))
    free = far + int(np.argmax(off_centre[far:] * off_centre[far] < 0))
    try:
        wave = _best_wave(time[free:] - time[free], signal[free:])
    except InputError:
        return 0, _best_wave(time - time[0], signal)
    misses = np.abs(signal - wave.at(time - time[free]))
    allowed = max(5 * math.sqrt(np.mean(misses[free:] ** 2)), 0.05 * abs(off_centre[far]))
    strays = np.flatnonzero(misses[:free] > allowed)
    # After a stray, stay clear of the corner that the release leaves in the trace.
    start = min(free, (int(strays[-1]) + 1 + free) // 2) if strays.size else 0
    if start == free:
        return free, wave
    return start, _best_wave(time[start:] - time[start], signal[start:])


@checked
def fit_decay(*, time: Series, signal: Series) -> DecayFit:
    """Find the frequency and the damping of a recorded free vibration, by least squares.

    The model is one viscously damped wave about a constant offset. Samples from before the
    release are left out. A growth too small to tell from the scatter is reported as no damping.

    Parameters
    ----------
    time
        In s, in order. The steps need not be equal.
    signal
        Displacement, velocity or acceleration, linear or angular, in any unit.

    Examples
    --------
    >>> time = np.linspace(0, 5, 400)
    >>> fit = fit_decay(time=time, signal=3 + np.exp(-0.5 * time) * np.cos(10 * time))
    >>> round(fit.damped_frequency, 4), round(fit.damping_ratio, 4), round(fit.offset, 4)
    (10.0, 0.0499, 3.0)
    """
    same_length(time=time, signal=signal)
    if len(time) < _FEWEST_SAMPLES:
        raise InputError("time, signal", None, f"a fit needs at least {_FEWEST_SAMPLES} samples")
    backwards = np.flatnonzero(np.diff(time) < 0)
    if backwards.size:
        raise InputError("time", None, f"it goes backwards at sample {backwards[0] + 2}")
    if time[-1] - time[0] < 1e-18:
        raise InputError("time", None, "it does not advance")
    middle, size = signal.mean(), np.ptp(signal)
    if size <= max(1e-13 * abs(middle), 1e-100):
        raise _refusal("it is constant")
    start, wave = _released_wave(time, (signal - middle) / size)
    elapsed = time[start:] - time[start]
    fitted, amplitude = middle + size * wave.at(elapsed), size * math.hypot(wave.cosine, wave.sine)
    natural = math.hypot(wave.rate, wave.frequency)
    return DecayFit(
        damped_frequency=wave.frequency,
        natural_frequency=natural,
        damping_ratio=wave.rate / natural,
        log_decrement=math.tau * wave.rate / wave.frequency,
        amplitude=amplitude,
        offset=middle + size * wave.offset,
        scatter=math.sqrt(np.mean((signal[start:] - fitted) ** 2)),
        start_time=time[start],
        phase=math.atan2(wave.sine, wave.cosine),
        time=time,
        signal=signal,
        fitted_time=time[start:],
        fitted=fitted,
        envelope=amplitude * np.exp(-wave.rate * elapsed),
    )

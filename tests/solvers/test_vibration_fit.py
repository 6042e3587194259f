import numpy as np
import pytest
from pytest import approx

from machdyn_nb import InputError
from machdyn_nb.solvers import vibration

TIME = np.linspace(0, 10, 1500)


def decay(time, ratio, frequency=12.0, velocity=0.0):
    system = vibration.oscillator(mass=1, natural_frequency=frequency, damping_ratio=ratio)
    return vibration.free_motion(
        system, time=time, initial_displacement=1, initial_velocity=velocity
    ).displacement


@pytest.mark.parametrize("ratio", [0.003, 0.03, 0.15, 0.35])
def test_noisy_trace_with_an_offset(rng, ratio):
    frequency, size = rng.uniform(6, 25), 10 ** rng.uniform(-6, 4)
    wave = decay(TIME, ratio, frequency, rng.normal(0, 5))
    fit = vibration.fit_decay(
        time=TIME + 500, signal=size * (40 + wave + rng.normal(0, 0.02, TIME.size))
    )
    assert fit.natural_frequency == approx(frequency, rel=0.03)
    assert fit.damping_ratio == approx(ratio, rel=0.08)
    assert (fit.offset, fit.scatter) == approx((40 * size, 0.02 * size), abs=0.003 * size)


def test_fields_rebuild_the_fitted_curve():
    fit = vibration.fit_decay(time=TIME, signal=2 + decay(TIME, 0.05, velocity=7))
    wave = fit.envelope * np.cos(
        fit.damped_frequency * (fit.fitted_time - fit.start_time) - fit.phase
    )
    assert fit.start_time == 0
    assert fit.offset + wave == approx(fit.signal)
    assert fit.fitted == approx(fit.signal)


@pytest.mark.parametrize("held", [False, True])
def test_samples_before_the_release_are_left_out(rng, held):
    release = rng.uniform(0.5, 4)
    wave = np.where(release > TIME, held, decay(np.maximum(TIME - release, 0), 0.04))
    fit = vibration.fit_decay(time=TIME, signal=wave + rng.normal(0, 0.02, TIME.size))
    assert fit.start_time == approx(release, abs=0.15)
    assert fit.damping_ratio == approx(0.04, rel=0.03)


def test_uneven_steps_and_a_coarse_sensor(rng):
    time = np.sort(rng.uniform(0, 10, 400)).round(2)
    fit = vibration.fit_decay(time=time, signal=decay(time, 0.02).round(1))
    assert (fit.natural_frequency, fit.damping_ratio) == approx((12, 0.02), rel=0.05)


@pytest.mark.parametrize(("duration", "ratio"), [(200, 0.002), (300, 0.1)])
def test_long_record(duration, ratio):
    time = np.linspace(0, duration, 100_000)
    noise = np.random.default_rng(0).normal(0, 0.05, time.size)
    fit = vibration.fit_decay(time=time, signal=decay(time, ratio) + noise)
    assert (fit.natural_frequency, fit.damping_ratio) == approx((12, ratio), rel=0.04)


def test_undamped_trace_has_no_negative_damping(rng):
    fit = vibration.fit_decay(time=TIME, signal=decay(TIME, 0) + rng.normal(0, 0.1, TIME.size))
    assert 0 <= fit.damping_ratio < 5e-4


@pytest.mark.parametrize("noise", [0, 0.03])
@pytest.mark.parametrize(
    "signal",
    [
        0 * TIME + 3,
        TIME,
        np.exp(-TIME),
        decay(TIME, 1),
        decay(TIME, 2),
        np.sign(TIME - 5),
        np.sin(TIME / 3),
    ],
    ids=["constant", "ramp", "exponential", "critical", "overdamped", "step", "half a wave"],
)
def test_trace_that_does_not_oscillate_is_refused(signal, noise):
    noisy = signal + np.random.default_rng(1).normal(0, noise, TIME.size)
    with pytest.raises(InputError, match="signal: the trace does not oscillate"):
        vibration.fit_decay(time=TIME, signal=noisy)


def test_pure_noise_is_refused(rng):
    with pytest.raises(InputError, match="does not oscillate"):
        vibration.fit_decay(time=TIME, signal=rng.normal(size=TIME.size))


def test_random_drift_is_refused(rng):
    for _ in range(5):
        with pytest.raises(InputError, match="does not oscillate"):
            vibration.fit_decay(time=TIME, signal=rng.normal(size=TIME.size).cumsum())


def test_growth_and_disorder_are_named():
    with pytest.raises(InputError, match="swings grow"):
        vibration.fit_decay(time=TIME, signal=decay(TIME, 0.02)[::-1])
    with pytest.raises(InputError, match="time: it goes backwards at sample 2"):
        vibration.fit_decay(time=TIME[::-1], signal=decay(TIME, 0.02))

"""The options that the lesson's panels do not reach."""

import numpy as np
import pytest
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from pytest import approx

from machdyn_nb.plots import vibration as plots
from machdyn_nb.solvers import vibration

SYSTEM = vibration.oscillator(mass=10, stiffness=1600, damping_ratio=0.2)


@pytest.fixture
def ax():
    figure = Figure((6, 3.4), 100)
    FigureCanvasAgg(figure)
    return figure.subplots()


def drawn(ax):
    """Return every point of a picture that has come out tidy."""
    ax.figure.canvas.draw()
    (pen,) = ax.artists
    assert not pen.problems
    return pen._extent()


def test_long_trace_is_thinned_without_losing_its_extremes(ax):
    time = np.linspace(0, 100, 100_000)
    noise = np.random.default_rng(0).normal(0, 0.1, time.size)
    signal = (time > 9) * np.exp(-0.03 * time) * np.sin(9 * (time - 9)) + noise
    plots.decay_fit(vibration.fit_decay(time=time, signal=signal), ax=ax)
    points = drawn(ax)
    assert len(points) < 4000
    assert (points.imag.min(), points.imag.max()) == (signal.min(), signal.max())


def test_twist_is_plotted_in_degrees(ax):
    rotor = vibration.torsional_oscillator(inertia=1, stiffness=50)
    motion = vibration.free_motion(
        rotor, time=np.linspace(0, 3, 99), initial_displacement=np.pi / 6
    )
    plots.free_motion(motion, ax=ax)
    assert (drawn(ax).imag.max(), ax.get_ylabel()) == (approx(30), "Twist (°)")


@pytest.mark.parametrize("shaking", ["force", "support_amplitude"])
def test_force_polygon_closes(ax, shaking):
    plots.force_polygon(
        vibration.steady_state(SYSTEM, frequency=17, **{shaking: 1}), ax=ax, angle=1
    )
    arrows = drawn(ax)[: 8 if shaking == "force" else 6]
    assert arrows[-1] == approx(arrows[0])

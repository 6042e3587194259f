"""A drawing that turns the wrong way would teach the wrong rule, so its geometry is checked."""

import numpy as np
import pytest
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from pytest import approx
from scipy.spatial.transform import Rotation

from machdyn_nb.drawing import Pen
from machdyn_nb.plots import gyroscopes as plots
from machdyn_nb.plots.gyroscopes._space import Space, unit
from machdyn_nb.solvers import gyroscopes


def any_space(rng):
    return Space.seen_from(Pen(), *rng.uniform(-1.4, 1.4, 2)).turned(unit(rng.normal(size=3)), 2.0)


def test_the_camera_is_right_handed(rng):
    space = any_space(rng)
    assert np.cross(space.page.real, space.page.imag) == approx(space.eye)


def test_a_ring_starts_at_its_nearest_point_and_follows_the_right_hand(rng):
    space, axis = any_space(rng), unit(rng.normal(size=3))
    nearest = unit(space.eye - (space.eye @ axis) * axis)
    angles = np.linspace(0, 6, 7)
    points = Rotation.from_rotvec(np.outer(angles, axis)).apply(2 * nearest)
    assert space.ring(np.zeros(3), axis, 2, np.exp(1j * angles)) == approx(space.at(points))


@pytest.mark.parametrize("vectors", [True, False])
def test_the_laboratory_rig_holds_still_and_stays_tidy_as_it_turns(vectors):
    found = gyroscopes.precession(inertia=0.05, speed=150, mass=2, arm_length=0.2)
    views = []
    for angle in np.linspace(0, 6, 9):
        figure = Figure((6, 3.5), 100)
        ax = figure.add_axes((0, 0, 1, 1))
        plots.motorised_gyroscope(found, ax=ax, precession_angle=angle, vectors=vectors)
        FigureCanvasAgg(figure).draw()
        assert ax.artists[0].problems == []
        views.append(ax.viewLim.extents)
    assert np.ptp(views, axis=0) == approx(0, abs=1e-9)

"""The arrows that are drawn, not only the numbers, must close on the computed values."""

import math

import numpy as np
import pytest
from matplotlib.figure import Figure
from pytest import approx

from machdyn_nb.drawing import Pen
from machdyn_nb.plots import balancing as plots
from machdyn_nb.solvers import balancing
from tests.solvers.test_balancing_rotors import random_rotor


@pytest.fixture
def arrows_of(monkeypatch):
    def draw(plot, subject, **options):
        arrows = []
        monkeypatch.setattr(Pen, "arrow", lambda _, tail, tip, *a, **k: arrows.append((tail, tip)))
        plot(subject, ax=Figure().subplots(), **options)
        return np.array(arrows).T

    return draw


@pytest.mark.parametrize("radius", [None, 0.1])
def test_both_polygons_close_on_the_corrections(rng, arrows_of, radius):
    planes = rng.uniform(-1, 1, 2)
    added = balancing.correction(random_rotor(rng), balance_positions=planes, balance_radius=radius)
    x, y = added.balance_mass_radius_products * np.exp(1j * added.balance_angles)
    for plot, last in ((plots.force_polygon, x), (plots.couple_polygon, y * np.diff(planes)[0])):
        tails, tips = arrows_of(plot, added)
        assert tails == approx(np.roll(tips, 1), abs=1e-9)
        assert tips[-1] - tails[-1] == approx(last)


def test_an_open_polygon_shows_the_resultant_about_any_plane(rng, arrows_of):
    rotor, reference = random_rotor(rng), rng.normal()
    sums = balancing.unbalance(rotor, reference_position=reference)
    tails, tips = arrows_of(plots.couple_polygon, rotor, reference_position=reference)
    assert tips[:-1] - tails[:-1] == approx(sums.couples * np.exp(1j * rotor.angles))
    assert tails[-1] == 0
    assert tips[-2:] == approx([sums.couple_unbalance * np.exp(1j * sums.couple_angle)] * 2)


def test_the_sides_of_a_flat_polygon_keep_their_length_but_do_not_hide_each_other(arrows_of):
    rotor = balancing.Rotor(masses=[1, 2, 1], radii=[0.01] * 3, angles=[0, math.pi, 0])
    tails, tips = arrows_of(plots.force_polygon, rotor)
    assert tips - tails == approx([0.01, -0.02, 0.01])
    assert 0.001 < abs(tails[1].imag) < 0.005

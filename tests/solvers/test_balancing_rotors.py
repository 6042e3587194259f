import itertools
import math

import numpy as np
import pytest
from pytest import approx
from scipy.optimize import least_squares

from machdyn_nb import InputError
from machdyn_nb.solvers import balancing
from machdyn_nb.units import deg, gram, micron, mm, rpm
from tests.reference import cases


def random_rotor(rng, count=5):
    return balancing.Rotor(
        masses=rng.uniform(1, 20, count),
        radii=rng.uniform(0.05, 0.3, count),
        angles=rng.uniform(0, math.tau, count),
        positions=rng.uniform(-1, 1, count),
    )


def inertia_terms(masses, radii, angles, positions):
    """The first moments and the axial products of inertia, which complete balance makes zero."""
    x, y = radii * np.cos(angles), radii * np.sin(angles)
    return np.array([x, y, x * positions, y * positions]) @ masses


def table_of(rotor):
    return np.array([rotor.masses, rotor.radii, rotor.angles, rotor.positions])


@cases("rotating-balance", "rotor: single-plane balance", "rotor: two-plane balance")
def test_correction(case):
    given = case.given
    rotor = balancing.Rotor(
        masses=given.masses, radii=given.radii, angles=given.angles, positions=case.get("positions")
    )
    added = balancing.correction(
        rotor,
        balance_positions=case.get("balance_positions"),
        balance_radius=case.get("balance_radius"),
    )
    case.check(
        **vars(balancing.unbalance(rotor)) | vars(added),
        balance_mass=case.get("balance_radius") and added.balance_masses[0],
        balance_angle=added.balance_angles[0],
    )


def solutions_of(case, **fixed):
    data = {
        plural: [case.get(f"{singular}_{letter}") for letter in "abcd"]
        for plural, singular in (("masses", "mass"), ("angles", "angle"), ("positions", "position"))
    }
    data |= {name: case.get(name) for name in ("radii", "positions") if case.get(name)}
    return balancing.complete_balance(**data | fixed).solutions


def by_letter(rotor, prefix=""):
    columns = {"mass": rotor.masses, "angle": rotor.angles, "position": rotor.positions}
    return {
        f"{prefix}{name}_{letter}": value
        for name, values in columns.items()
        for letter, value in zip("abcd", values, strict=True)
    }


@cases("rotating-balance", "rotor: unknown mass and angular settings")
def test_unknown_mass_and_angles(case):
    solutions = solutions_of(case)
    assert len(solutions) == 2
    (chosen,) = [rotor for rotor in solutions if rotor.angles[2] > math.pi]
    case.check(**by_letter(chosen))


@cases("rotating-balance", "rotor: unknown mass and plane positions")
def test_unknown_planes(case):
    (rotor,) = solutions_of(case)
    case.check(**by_letter(rotor), plane_order="-".join(rotor.plane_order))


@cases("rotating-balance", "rotor: three unknown masses")
@pytest.mark.parametrize(("radius", "pitch"), [(1, 1), (0.03, 7)])
def test_three_unknown_masses(case, radius, pitch):
    (rotor,) = solutions_of(case, radii=[radius] * 4, positions=pitch * np.arange(4))
    case.check(**by_letter(rotor))


@cases("rotating-balance", "rotor: unknown mass, angles and plane position")
def test_two_different_solutions(case):
    other, plain = sorted(solutions_of(case), key=lambda rotor: rotor.positions[3])
    case.check(
        **by_letter(plain),
        **by_letter(other, "other_"),
        distance_between_c_and_d=plain.positions[2] - plain.positions[3],
    )


def test_two_corrections_leave_nothing(rng):
    fitted = balancing.correction(
        random_rotor(rng), balance_positions=rng.uniform(-2, 2, 2), balance_radius=[0.1, 0.25]
    ).balanced_rotor
    assert inertia_terms(*table_of(fitted)) == approx(0, abs=1e-9)
    assert balancing.unbalance(fitted, reference_position=rng.normal()).kind == "balanced"
    assert not balancing.bearing_loads(fitted, speed=300, bearing_positions=[-3, 3]).loads.any()


def test_one_correction_leaves_a_couple_that_is_the_same_about_every_plane(rng):
    fitted = balancing.correction(
        random_rotor(rng), balance_positions=[0.2], balance_radius=0.1
    ).balanced_rotor
    here, there = (balancing.unbalance(fitted, reference_position=z) for z in rng.normal(size=2))
    assert here.kind == "couple"
    assert (here.couple_unbalance, here.couple_angle) == approx(
        (there.couple_unbalance, there.couple_angle)
    )


def test_the_correction_does_not_depend_on_the_origin_or_the_order_of_the_planes(rng):
    rotor, planes, shift = random_rotor(rng), rng.uniform(-1, 1, 2), rng.normal()
    first = balancing.correction(rotor, balance_positions=planes)
    moved = rotor.replace(positions=rotor.positions + shift)
    second = balancing.correction(moved, balance_positions=planes[::-1] + shift)
    assert second.balance_mass_radius_products[::-1] == approx(first.balance_mass_radius_products)
    assert second.balance_angles[::-1] == approx(first.balance_angles)


def test_bearing_loads_match_the_rates_of_change_of_momentum(rng):
    rotor, bearings, spin = random_rotor(rng), rng.uniform(-2, 2, 2), np.array([0, 0, 40.0])
    points = np.column_stack(
        [rotor.radii * np.cos(rotor.angles), rotor.radii * np.sin(rotor.angles), rotor.positions]
    )
    momenta = rotor.masses[:, None] * np.cross(spin, points)
    found = balancing.bearing_loads(rotor, speed=40, bearing_positions=bearings)
    ways = np.column_stack([np.cos(found.load_angles), np.sin(found.load_angles), [0, 0]])
    on_shaft = -found.loads[:, None] * ways
    assert on_shaft.sum(0) == approx(np.cross(spin, momenta.sum(0)))
    moment = np.cross(np.outer(bearings, [0, 0, 1]), on_shaft).sum(0)
    assert moment == approx(np.cross(spin, np.cross(points, momenta).sum(0)))


@pytest.mark.parametrize(
    ("angle", "position", "kind"),
    [
        (180, 0, "balanced"),
        (0, 1, "static"),
        (90, 0, "static"),
        (180, 1, "couple"),
        (90, 1, "dynamic"),
    ],
)
def test_kinds_of_unbalance(angle, position, kind):
    rotor = balancing.Rotor(
        masses=[1, 2], radii=[2, 1], angles=[0, angle * deg], positions=[0, position]
    )
    assert balancing.unbalance(rotor, reference_position=-3.3).kind == kind


def balanced_table(rng, count):
    planes = rng.uniform(-1.5, 1.5, 2)
    added = balancing.correction(
        random_rotor(rng, count - 2), balance_positions=planes, balance_radius=0.2
    )
    return table_of(added.balanced_rotor)


def solve_without(table, hidden):
    data = table.tolist()
    for row, column in hidden:
        data[row][column] = None
    arguments = dict(zip(("masses", "radii", "angles", "positions"), data, strict=True))
    return [table_of(rotor) for rotor in balancing.complete_balance(**arguments).solutions]


def same_rotor(first, second):
    error = first - second
    error[2] = np.sin(error[2] / 2)
    return np.abs(error).max() < 1e-5


def random_mixes(rng, table, count):
    """Yield sets of four unknowns that the four equations fix, judged by their Jacobian."""
    cells = list(itertools.product(range(4), range(table.shape[1])))
    while count:
        hidden = [cells[i] for i in rng.choice(len(cells), 4, replace=False)]
        columns = []
        for cell in hidden:
            nudged = table.astype(complex)
            nudged[cell] += 1e-20j
            columns.append(inertia_terms(*nudged).imag * 1e20)
        if np.linalg.cond(columns) < 1e6:
            count -= 1
            yield hidden


def test_any_well_posed_mix_of_unknowns_recovers_the_rotor(rng):
    table = balanced_table(rng, 5)
    for hidden in [*random_mixes(rng, table, 25), [(2, column) for column in range(4)]]:
        solutions = solve_without(table, hidden)
        assert sum(same_rotor(table, solution) for solution in solutions) == 1, hidden
        for solution in solutions:
            assert inertia_terms(*solution) == approx(0, abs=1e-7)


def test_a_search_from_many_starts_finds_no_further_solution(rng):
    table = balanced_table(rng, 5)
    for hidden in (next(random_mixes(rng, table, 1)), [(2, 0), (2, 1), (2, 2), (3, 3)]):
        solutions, cells, trial = (
            solve_without(table, hidden),
            tuple(np.transpose(hidden)),
            table.copy(),
        )

        def residual(values, trial=trial, cells=cells):
            trial[cells] = values
            return inertia_terms(*trial)

        for _ in range(8):
            fit = least_squares(
                residual, table[cells] + rng.normal(0, 2, 4), method="lm", max_nfev=200
            )
            if np.abs(residual(fit.x)).max() < 1e-11 and trial[:2].min() > 1e-4:
                assert any(same_rotor(trial, solution) for solution in solutions)


def test_unknowns_in_one_plane():
    found = balancing.complete_balance(masses=[3, 4, 5], radii=[1, 1, 1], angles=[0, None, None])
    assert [rotor.angles[1] / deg for rotor in found.solutions] == approx([90, 270])
    assert "Solution 2, angles" in repr(found)


def test_a_flat_polygon_has_one_solution():
    found = balancing.complete_balance(masses=[5, 2, 3], radii=[1, 1, 1], angles=[0, None, None])
    (rotor,) = found.solutions
    assert rotor.angles == approx([0, math.pi, math.pi], abs=1e-6)


def test_fewer_unknowns_than_equations_are_solved_if_the_data_agree():
    (rotor,) = balancing.complete_balance(
        masses=[None, 6, None], radii=[1, 1, 1], angles=[math.pi, 0, math.pi], positions=[0, 1, 3]
    ).solutions
    assert rotor.masses == approx([4, 6, 2])


@pytest.mark.parametrize(
    ("masses", "angles", "positions", "reason"),
    [
        ([9, 2, 3], [0, None, None], None, "force polygon cannot close: side A"),
        ([None, 50, 2, 3], [None, 0, None, None], [0, 1, 2, 3], "about plane A cannot close"),
        ([1, None, None], [0, 1, 2], None, "would have to be negative"),
        ([1, 1, None], [0, math.pi, None], None, "C would have to be zero"),
        ([1, 2, None], [0, 1, None], [0, 1, 2], "no values of the unknowns close both"),
        ([1, None, None], [0, None, 2], None, "in one plane gives only two"),
        ([1, None, None], [0, None, None], [0, 1, None], "5 are unknown"),
        ([1, 2, 2], [None] * 3, [0, 1, 2], "give one angle"),
        ([None] * 3, [0, 2, 4], [0, 1, 2], "set the scale"),
        ([1, None, None], [0, math.pi, math.pi], None, "endlessly many"),
        ([1, 1, 2, 2], [0, math.pi, None, None], None, "endlessly many"),
        ([1, 1, 1, None], [0, 1, 2, None], [None, None, None, 0], "5 are unknown"),
    ],
)
def test_an_inverse_problem_says_why_it_has_no_answer(masses, angles, positions, reason):
    with pytest.raises(InputError, match=reason):
        balancing.complete_balance(
            masses=masses, radii=[1] * len(masses), angles=angles, positions=positions
        )


def test_impossible_rotors_name_the_cause():
    rotor = balancing.Rotor(masses=[1, 2], radii=[1, 1], angles=[0, 1], positions=[0, 1])
    with pytest.raises(InputError, match=r"balance_positions.*planes coincide"):
        balancing.correction(rotor, balance_positions=[0.3, 0.1 + 0.2])
    with pytest.raises(InputError, match=r"bearing_positions.*bearings coincide"):
        balancing.bearing_loads(rotor, speed=1, bearing_positions=[0, 0])
    with pytest.raises(InputError, match=r"balance_radius.*on the axis"):
        balancing.correction(rotor, balance_positions=[0, 1], balance_radius=0)
    with pytest.raises(InputError, match=r"radii.*on the axis"):
        rotor.replace(radii=[1, 0])
    with pytest.raises(InputError, match="several planes"):
        balancing.correction(rotor)


@pytest.mark.parametrize(("planes", "sensors"), [(1, 1), (2, 2), (2, 4)])
def test_field_balancing_finds_a_hidden_unbalance(rng, planes, sensors):
    def draw(*shape):
        return rng.normal(size=shape) + 1j * rng.normal(size=shape)

    influences, hidden, trials = draw(planes, sensors), draw(planes), draw(planes)
    before, runs = hidden @ influences, (hidden + np.diag(trials)) @ influences
    found = balancing.field_balance(
        amplitudes=abs(before),
        phases=np.angle(before),
        trial_masses=abs(trials),
        trial_angles=np.angle(trials),
        trial_amplitudes=abs(runs),
        trial_phases=np.angle(runs),
    )
    assert found.balance_masses * np.exp(1j * found.balance_angles) == approx(-hidden)
    assert found.influence_coefficients * np.exp(1j * found.influence_angles) == approx(influences)
    assert not found.residual_amplitudes.any()


@pytest.mark.parametrize(
    ("runs", "reason"), [([[1, 2], [3, 3]], "did not change"), ([[2, 3], [3, 4]], "told apart")]
)
def test_useless_trial_runs_are_refused(runs, reason):
    with pytest.raises(InputError, match=reason):
        balancing.field_balance(
            amplitudes=[1, 2],
            phases=[0, 0],
            trial_masses=[1, 1],
            trial_angles=[0, 0],
            trial_amplitudes=runs,
            trial_phases=np.zeros((2, 2)),
        )


def test_degrees_given_as_radians_are_refused():
    data = {"masses": [3, 4, 5], "radii": [1, 1, 1]}
    with pytest.raises(InputError, match=r"angles.*90 \* deg"):
        balancing.Rotor(**data, angles=[0, 90, 210])
    with pytest.raises(InputError, match=r"angles.*90 \* deg"):
        balancing.complete_balance(**data, angles=[30, None, None])


@pytest.mark.parametrize("grade", [1, 2.5, 6.3, 40])
def test_a_grade_without_its_unit_is_refused(grade):
    with pytest.raises(InputError, match=rf"write {grade} \* mm"):
        balancing.permissible_unbalance(grade=grade, mass=50, speed=300)


def test_the_permissible_mass_gives_the_permissible_force():
    limit = balancing.permissible_unbalance(
        grade=6.3 * mm, mass=50, speed=3000 * rpm, balance_radius=0.1
    )
    assert (limit.eccentricity / micron, limit.residual_mass / gram) == approx(
        (20.05, 10.03), rel=1e-3
    )
    rotor = balancing.Rotor(masses=[limit.residual_mass], radii=[0.1], angles=[0])
    loads = balancing.bearing_loads(rotor, speed=3000 * rpm, bearing_positions=[-1, 1]).loads
    assert loads.sum() == approx(limit.force)

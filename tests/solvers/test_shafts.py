import math

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import solve_ivp
from scipy.linalg import eigh

from machdyn_nb import InputError
from machdyn_nb.solvers import shafts, vibration
from machdyn_nb.solvers.shafts import Gears, Rotor, Step
from machdyn_nb.units import GRAVITY
from tests.reference import cases

SUPPORTS = ["simply supported", "clamped", "clamped-pinned", "cantilever"]
UNIT = {"section": shafts.section(second_moment=1), "length": 1, "youngs_modulus": 1}


def shaft_of(case, supports="simply supported", place=None):
    sizes = {name: case.get(name) for name in ("diameter", "width", "depth", "second_moment")}
    masses = (
        case.get("masses") or [w / GRAVITY for w in case.get("weights", [])] or [case.given.mass]
    )
    return shafts.Shaft(
        section=shafts.section(**sizes, inner_diameter=case.get("bore", 0)),
        length=case.given.length,
        youngs_modulus=case.given.youngs_modulus,
        supports=supports,
        masses=masses,
        positions=case.get("positions") or [case.get("position") or place * case.given.length],
        density=case.get("density", 0),
        mass_per_length=case.get("mass_per_length", 0),
    )


@cases(
    "shafts",
    "cantilever: axial and transverse",
    "clamped-clamped: axial and transverse",
    "simply supported: one mass",
)
def test_one_mass(case):
    shaft = shaft_of(case, case.system.partition(":")[0].removesuffix("-clamped"), place=1)
    case.check(
        longitudinal_frequency=shafts.longitudinal_frequency(shaft),
        transverse_frequency=shafts.transverse(shaft).natural_frequency,
    )


@cases(
    "shafts",
    "simply supported: several masses",
    "simply supported: masses and shaft mass",
    "whirling: critical speed",
)
def test_several_masses(case):
    modes = shafts.transverse(shaft_of(case))
    case.check(
        frequency_dunkerley=modes.dunkerley_frequency,
        critical_speed_dunkerley=modes.dunkerley_frequency,
        frequency_exact=modes.natural_frequency,
        critical_speed_exact=modes.natural_frequency,
        frequency_rayleigh=modes.rayleigh_frequency,
        frequency_massless=modes.massless_frequency,
    )


@cases("shafts", "whirling: bending stress")
def test_whirl_stress(case):
    shaft = shaft_of(case, "clamped", place=0.5)
    speed = case.get("speed") or case.given.speed_ratio * shafts.transverse(shaft).natural_frequency
    whirl = shafts.whirl(shaft, speed=speed, eccentricity=case.given.eccentricity)
    case.check(**vars(whirl), whirl_amplitude=whirl.whirl_radius)


@cases("shafts", "whirling: unsafe speed band")
def test_unsafe_band(case):
    band = shafts.unsafe_band(
        shaft_of(case, "clamped", place=0.5),
        eccentricity=case.given.eccentricity,
        allowable_stress=case.given.allowable_stress,
    )
    case.check(**vars(band), unsafe_from=band.lower_speed, unsafe_to=band.upper_speed)


@cases("shafts", "whirling: amplitude and bearing force")
def test_whirl_above_the_critical_speed(case):
    whirl = shafts.whirl(
        shaft_of(case, place=0.5), speed=case.given.speed, eccentricity=case.given.eccentricity
    )
    inside = whirl.phase_lag == approx(math.pi) and whirl.mass_centre_radius < whirl.whirl_radius
    case.check(
        critical_speed=whirl.critical_speed,
        whirl_amplitude=whirl.whirl_radius,
        total_bearing_force=whirl.bearing_force,
        force_per_bearing=whirl.left_bearing_force,
        phase=inside
        and "deflection opposite to the eccentricity; "
        "the mass centre lies between the bearing axis and the shaft centre",
    )


@cases("torsion", "torsion: single rotor", "torsion: single rotor, both ends clamped")
def test_one_rotor(case):
    given = case.given
    first, *rest = (
        Step(length=length, diameter=given.diameter)
        for length in case.get("lengths") or [given.length]
    )
    rotor = Rotor(mass=given.mass, radius_of_gyration=given.radius_of_gyration)
    modes = shafts.torsion(
        [first, rotor, *rest], shear_modulus=given.shear_modulus, held="both" if rest else "left"
    )
    case.check(torsional_stiffness=modes.stiffness, natural_frequency=modes.natural_frequency)


@cases("torsion", "torsion: two rotors, stepped shaft")
def test_stepped_shaft(case):
    given = case.given
    steps = [
        Step(length=l, diameter=d)
        for l, d in zip(given.step_lengths, given.step_diameters, strict=True)
    ]
    left, right = (Rotor(inertia=inertia) for inertia in given.inertias)
    modes = shafts.torsion([left, *steps, right], shear_modulus=given.shear_modulus)
    case.check(equivalent_length=modes.equivalent_length, frequency=modes.natural_frequency)


@cases("torsion", "torsion: three rotors")
def test_three_rotors(case):
    given = case.given
    a, b, c = (Rotor(inertia=inertia) for inertia in given.inertias)
    first, second = (
        Step(length=length, diameter=given.shaft_diameter) for length in given.shaft_lengths
    )
    case.check(
        frequencies=shafts.torsion(
            [a, first, b, second, c], shear_modulus=given.shear_modulus
        ).frequencies
    )


def geared(case, driver, gears, driven):
    (left, first), (right, second) = (
        (
            Rotor(inertia=case.get(f"{name}_inertia")),
            Step(
                length=case.get(f"{name}_shaft_length"), diameter=case.get(f"{name}_shaft_diameter")
            ),
        )
        for name in (driver, driven)
    )
    return shafts.torsion(
        [left, first, gears, second, right], shear_modulus=case.given.shear_modulus
    )


@cases("torsion", "torsion: geared two-rotor")
def test_geared_pair(case):
    gears = Gears(speed_ratio=case.given.motor_to_pump_speed_ratio)
    case.check(frequency=geared(case, "motor", gears, "pump").natural_frequency)


@cases("torsion", "torsion: geared three-rotor")
def test_gear_inertia(case):
    light = Gears(speed_ratio=1 / case.given.driven_to_driver_speed_ratio)
    heavy = light.replace(
        driver_inertia=case.given.pinion_inertia, driven_inertia=case.given.wheel_inertia
    )
    case.check(
        frequency_without_gear_inertia=geared(case, "driver", light, "driven").natural_frequency,
        frequencies_with_gear_inertia=geared(case, "driver", heavy, "driven").frequencies,
    )


@pytest.mark.parametrize(
    ("supports", "roots", "divisor"),
    [
        ("simply supported", [math.pi, 2 * math.pi, 3 * math.pi], 1.268),
        ("clamped", [4.7300407, 7.8532046, 10.9956078], 1.304),
        ("clamped-pinned", [3.9266023, 7.0685827, 10.2101761], 1.288),
        ("cantilever", [1.8751041, 4.6940911, 7.8547574], 1.545),
    ],
)
def test_bare_shaft_has_the_classical_roots(supports, roots, divisor):
    modes = shafts.transverse(shafts.Shaft(**UNIT, supports=supports, mass_per_length=1))
    assert modes.frequencies == approx(np.square(roots), rel=5e-5)
    assert modes.static_deflection * modes.natural_frequency**2 / GRAVITY == approx(
        divisor, abs=1e-3
    )
    assert [
        np.count_nonzero(np.diff(np.sign(shape[1:-1] + 1e-9))) for shape in modes.mode_shapes
    ] == [0, 1, 2]


@pytest.mark.parametrize("supports", SUPPORTS)
def test_dunkerley_and_rayleigh_bracket_the_exact_frequency(rng, supports):
    for count in range(1, 7):
        shaft = shafts.Shaft(
            **UNIT,
            supports=supports,
            masses=10 ** rng.uniform(-2, 2, count),
            positions=rng.uniform(0.01, 0.99, count),
            mass_per_length=rng.choice([0, 0.1, 30]),
        )
        modes = shafts.transverse(shaft)
        assert (
            modes.dunkerley_frequency * (1 - 1e-9)
            <= modes.natural_frequency
            <= modes.rayleigh_frequency * (1 + 1e-9)
        )


def finite_elements(supports, clamp, count=40):
    """Return the stiffness and mass matrices of a unit beam, and its free degrees of freedom."""
    h, size = 1 / count, 2 * count + 2
    scale = np.outer(*[[1, h, 1, h]] * 2)
    k = np.array([[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]]) * scale / h**3
    m = (
        np.array([[156, 22, 54, -13], [22, 4, 13, -3], [54, 13, 156, -22], [-13, -3, -22, 4]])
        * scale
        * h
        / 420
    )
    stiffness, mass = np.zeros((2, size, size))
    for start in range(0, size - 2, 2):
        stiffness[start : start + 4, start : start + 4] += k
        mass[start : start + 4, start : start + 4] += m
    held = [0] if supports == "cantilever" else [0, size - 2]
    clamps = {"simply supported": [], "clamped": [1, size - 1]}.get(supports, [1])
    stiffness[clamps, clamps] += clamp or 0
    return stiffness, mass, np.setdiff1d(range(size), held + ([] if clamp else clamps)), k


@pytest.mark.parametrize(
    ("supports", "clamp"), [(s, None) for s in SUPPORTS] + [(s, 15) for s in SUPPORTS[1:]]
)
def test_modes_match_finite_elements(rng, supports, clamp):
    nodes, masses = rng.choice(np.arange(1, 40), 3, replace=False), rng.uniform(0.1, 2, 3)
    stiffness, mass, free, _ = finite_elements(supports, clamp)
    mass[2 * nodes, 2 * nodes] += masses
    inverse_squares = eigh(
        mass[np.ix_(free, free)], stiffness[np.ix_(free, free)], eigvals_only=True
    )
    shaft = shafts.Shaft(
        **UNIT,
        supports=supports,
        masses=masses,
        positions=nodes / 40,
        mass_per_length=1,
        clamp_stiffness=clamp,
    )
    assert shafts.transverse(shaft).frequencies == approx(inverse_squares[:-4:-1] ** -0.5, rel=1e-4)


@pytest.mark.parametrize("supports", SUPPORTS)
def test_whirl_stress_and_reactions_match_finite_elements(rng, supports):
    node, bar = rng.integers(2, 39), shafts.section(width=1.5, depth=2)
    shaft = shafts.Shaft(
        **UNIT | {"section": bar}, supports=supports, masses=[1], positions=[node / 40]
    )
    whirl = shafts.whirl(shaft, speed=3, eccentricity=0.1)
    stiffness, _, free, element = finite_elements(supports, None)
    bend = np.zeros(82)
    bend[free] = np.linalg.solve(
        stiffness[np.ix_(free, free)], whirl.bearing_force * (free == 2 * node)
    )
    ends = np.array([element @ bend[start : start + 4] for start in range(0, 80, 2)])
    assert whirl.whirl_radius == approx(bend[2 * node])
    assert whirl.bending_stress == approx(np.abs(ends[:, 1::2]).max())
    assert whirl.left_bearing_force == approx(-ends[0, 0])


def test_longitudinal_frequency_allows_for_the_rods_mass():
    rod = shafts.Shaft(
        **UNIT | {"section": shafts.section(width=1, depth=1)}, supports="cantilever", density=2
    )
    loaded = vibration.heavy_spring(stiffness=1, mass=3, spring_mass=2).natural_frequency
    assert shafts.longitudinal_frequency(rod.replace(masses=[3], positions=[1])) == approx(
        loaded, rel=1e-10
    )
    assert shafts.longitudinal_frequency(rod.replace(supports="clamped")) == approx(
        math.pi / 2**0.5, rel=1e-10
    )


DISC = shafts.Shaft(
    section=shafts.section(diameter=0.015),
    length=1,
    youngs_modulus=200e9,
    masses=[15],
    positions=[0.4],
)


def test_damped_whirl_matches_time_integration(rng):
    natural, zeta, ratio = shafts.transverse(DISC).natural_frequency, 0.4, rng.uniform(0.3, 2.5)

    def rates(t, state):
        return state[1], ratio**2 * np.exp(1j * ratio * t) - 2 * zeta * state[1] - state[0]

    centre = solve_ivp(rates, (0, 40), [0j, 0j], "DOP853", rtol=1e-8, atol=1e-9).y[0, -1] / np.exp(
        40j * ratio
    )
    whirl = shafts.whirl(DISC, speed=ratio * natural, eccentricity=1, damping_ratio=zeta)
    assert whirl.whirl_radius * np.exp(-1j * whirl.phase_lag) == approx(centre, rel=1e-5)
    assert whirl.mass_centre_radius == approx(abs(centre + 1), rel=1e-5)


@pytest.mark.parametrize("zeta", [0, 0.05, 0.3, 0.9])
@pytest.mark.parametrize("eccentricity", [1e-4, 2e-3, 8e-3])
def test_unsafe_band_is_where_the_stress_is_too_high(zeta, eccentricity):
    given, speed = {"eccentricity": eccentricity, "damping_ratio": zeta}, np.linspace(1, 400, 3000)
    band = shafts.unsafe_band(DISC, allowable_stress=70e6, **given)
    inside = (speed > (band.lower_speed or math.inf)) & (speed < (band.upper_speed or math.inf))
    assert np.array_equal(shafts.whirl(DISC, speed=speed, **given).bending_stress > 70e6, inside)


def random_train(rng):
    def step():
        return Step(
            length=rng.uniform(0.2, 1), diameter=rng.uniform(0.04, 0.08), inner_diameter=0.02
        )

    def rotor():
        return Rotor(inertia=rng.uniform(1, 9))

    gears = Gears(speed_ratio=rng.uniform(0.5, 3), driver_inertia=0.3, driven_inertia=0.8)
    return [rotor(), step(), step(), rotor(), step(), gears, step(), rotor(), step(), rotor()]


def test_every_mode_leaves_no_torque_at_the_far_end(rng):
    """Holzer's march along the real shafts, with nothing referred."""
    train = random_train(rng)
    modes = shafts.torsion(train, shear_modulus=80e9)
    assert [len(nodes) for nodes in modes.nodes] == [1, 2, 3, 4]
    for w, shape, nodes in zip(modes.frequencies, modes.mode_shapes, modes.nodes, strict=True):
        twist, torque, turned, twists = shape[0], 0.0, 1.0, [shape[0]]
        for part in train:
            if isinstance(part, Rotor):
                torque += part.inertia * w**2 * twist
            elif isinstance(part, Step):
                twist -= torque * part.length / (80e9 * part.polar_moment)
                twists.append(twist * turned)
            else:
                torque = (torque + part.driver_inertia * w**2 * twist) * part.speed_ratio
                twist, turned = twist / part.speed_ratio, part.speed_ratio
                torque += part.driven_inertia * w**2 * twist
        assert torque / w**2 == approx(0, abs=1e-5)
        assert twists == approx(shape, abs=1e-6)
        assert np.interp(nodes, modes.position, twists) == approx(0, abs=1e-6)


def test_a_wall_is_a_very_heavy_rotor(rng):
    train = random_train(rng)[:-1]
    held = shafts.torsion(train, shear_modulus=80e9, held="right")
    assert held.frequencies == approx(
        shafts.torsion([*train, Rotor(inertia=1e11)], shear_modulus=80e9).frequencies
    )


def test_node_on_a_rotor_is_listed_once():
    rotor, step = Rotor(inertia=2), Step(length=1, diameter=0.05)
    assert shafts.torsion([rotor, step, rotor, step, rotor], shear_modulus=80e9).nodes[0] == approx(
        [1]
    )


def test_diameter_for_node_recovers_a_step(rng):
    train = random_train(rng)
    node = shafts.torsion(train, shear_modulus=80e9).nodes[0][0]
    doubled = [
        *train[:4],
        train[4].replace(diameter=2 * train[4].diameter, inner_diameter=0.04),
        *train[5:],
    ]
    assert shafts.diameter_for_node(doubled, step_index=4, node_position=node) == approx(
        train[4].diameter
    )


def test_a_changed_rotor_keeps_its_inertia_true():
    rotor = Rotor(mass=10, radius_of_gyration=2)
    assert (rotor.replace(mass=5).inertia, rotor.replace(inertia=7).inertia) == (20, 7)


PAIR = [
    Rotor(inertia=1),
    Step(length=1, diameter=0.05),
    Step(length=1, diameter=0.05),
    Rotor(inertia=1),
]


@pytest.mark.parametrize(
    ("attempt", "message"),
    [
        (lambda: DISC.replace(positions=[1.2]), "positions = 1200 mm: this mass is off the shaft"),
        (lambda: shafts.section(diameter=0.02, inner_diameter=0.03), "bore must be smaller"),
        (lambda: shafts.transverse(DISC.replace(positions=[1])), "sits on a support"),
        (lambda: shafts.transverse(shafts.Shaft(**UNIT)), "no mass"),
        (
            lambda: shafts.whirl(DISC.replace(density=7850), speed=1, eccentricity=1),
            "massless shaft",
        ),
        (
            lambda: shafts.whirl(
                DISC, speed=shafts.transverse(DISC).natural_frequency, eccentricity=1
            ),
            "speed: this is resonance",
        ),
        (lambda: shafts.torsion(PAIR[1:], shear_modulus=1), "left end is bare shaft"),
        (lambda: shafts.torsion(PAIR, shear_modulus=1, held="right"), "could not move"),
        (
            lambda: shafts.diameter_for_node(PAIR, step_index=1, node_position=0.2),
            "only from 500 mm to 1500 mm",
        ),
    ],
)
def test_impossible_input_names_its_cause(attempt, message):
    with pytest.raises(InputError, match=message):
        attempt()

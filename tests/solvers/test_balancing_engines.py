import math

import numpy as np
import pytest
from pytest import approx

from machdyn_nb import InputError
from machdyn_nb.solvers import balancing, engines
from machdyn_nb.units import deg
from tests.reference import cases

FILE = "reciprocating-balance"
TURN = np.linspace(0, math.tau, 256, endpoint=False)


def crank_of(case):
    return case.get("crank_radius") or case.given.stroke / 2


def first_two(cylinders, speed):
    return [balancing.harmonic(cylinders, speed=speed, order=k, model="two-term") for k in (1, 2)]


@cases(FILE, "single cylinder: partial balance")
def test_partial_balance(case):
    given = case.given
    single = balancing.Cylinders(
        crank_radius=crank_of(case),
        reciprocating_mass=given.reciprocating_mass,
        revolving_mass=case.get("revolving_mass") or given.rotating_mass,
    )
    weight = balancing.counterweight(
        single, balance_radius=given.balance_radius, balanced_fraction=given.balanced_fraction
    )
    left = balancing.shaking(
        weight.balanced_cylinders, speed=given.speed, crank_angle=given.crank_angle, order=1
    )
    case.check(balance_mass=weight.balance_mass, residual_force=left.force)


@cases(FILE, "in-line engine: unknown mass and crank angles")
def test_unknown_mass_and_cranks(case):
    solutions = balancing.complete_balance(
        masses=[case.get(f"mass_{i}") for i in "1234"],
        radii=[1] * 4,
        angles=[case.get(f"angle_{i}") for i in "1234"],
        positions=case.given.positions,
    ).solutions
    (rotor,) = [rotor for rotor in solutions if rotor.angles[3] < math.pi]
    case.check(mass_2=rotor.masses[1], **{f"angle_{i + 1}": a for i, a in enumerate(rotor.angles)})
    engine = balancing.Cylinders(
        crank_radius=0.3,
        reciprocating_mass=rotor.masses,
        crank_angles=rotor.angles,
        positions=rotor.positions,
    )
    primary = balancing.harmonic(engine, speed=10)
    assert (primary.max_force, primary.max_couple) == (0, 0)


@cases(FILE, "in-line engine: choice of firing order")
def test_choice_of_firing_order(case):
    given = case.given
    engine = balancing.Cylinders(
        crank_radius=given.crank_radius,
        reciprocating_mass=given.reciprocating_mass,
        positions=given.positions,
    )
    assert given.firing_interval == approx(90 * deg)  # four cylinders in one turn: a two-stroke
    ranked = balancing.rank_firing_orders(
        engine, speed=given.speed, strokes=2, firing_orders=given.firing_orders
    )
    couples = dict(zip(ranked.firing_orders, ranked.primary_couples, strict=True))
    case.check(
        primary_force=ranked.primary_forces.max(),
        primary_couples=[couples[tuple(order)] for order in given.firing_orders],
        least_primary_couple=ranked.primary_couples[0],
        best_firing_orders=ranked.best_firing_orders,
    )


@cases(FILE, "in-line engine: six-cylinder four-stroke", "in-line engine: six-cylinder two-stroke")
def test_in_line_six(case):
    given = case.given
    engine = balancing.Cylinders(
        crank_radius=crank_of(case),
        rod_length=given.rod_length,
        reciprocating_mass=given.reciprocating_mass,
        revolving_mass=case.get("revolving_mass", 0),
        crank_angles=balancing.crank_angles(
            firing_order=given.firing_order, strokes=given.strokes_per_cycle
        ),
        positions=given.positions,
    )
    primary, secondary = first_two(engine, given.speed)
    case.check(
        crank_lags=engine.crank_lags,
        primary_force=primary.max_force,
        primary_couple=primary.max_couple,
        secondary_force=secondary.max_force,
        secondary_couple=secondary.max_couple,
    )


@cases(FILE, "V-twin: primary and secondary forces")
def test_v_twin(case):
    data = dict(vars(case.given))
    vee, speed = data.pop("bank_angle"), data.pop("speed")
    primary, secondary = first_two(
        balancing.Cylinders(**data, bank_angles=[vee / 2, -vee / 2]), speed
    )
    case.check(
        max_primary_force=primary.max_force,
        min_primary_force=primary.min_force,
        max_secondary_force=secondary.max_force,
        min_secondary_force=secondary.min_force,
    )


@cases(FILE, "V-twin: counterweight for complete primary balance")
def test_v_twin_with_rod_masses(case):
    given = case.given
    masses = balancing.lumped_masses(
        piston_mass=given.piston_mass,
        rod_mass=given.rod_mass,
        rod_length=given.rod_length,
        mass_centre_from_big_end=given.rod_centre_from_crankpin,
        crank_mass=given.crank_mass,
        rods_per_crank=2,
    )
    twin = balancing.Cylinders(
        **vars(masses),
        crank_radius=crank_of(case),
        rod_length=given.rod_length,
        bank_angles=[given.bank_angle / 2, -given.bank_angle / 2],
    )
    weight = balancing.counterweight(twin, balance_radius=given.balance_radius)
    primary, secondary = first_two(weight.balanced_cylinders, given.speed)
    assert primary.max_force == secondary.min_force == 0
    lines = {0: "along the bisector of the V", 90: "perpendicular to the bisector of the V"}
    case.check(
        **vars(weight),
        reciprocating_mass_per_cylinder=masses.reciprocating_mass,
        total_revolving_mass=masses.revolving_mass,
        max_secondary_force=secondary.max_force,
        secondary_direction=lines[round(secondary.max_force_direction / deg, 6)],
    )


@cases(FILE, "radial engine: three cylinders")
def test_radial(case):
    given = case.given
    radial = balancing.layout(
        "radial three",
        crank_radius=crank_of(case),
        rod_length=given.rod_length,
        reciprocating_mass=given.reciprocating_mass_per_cylinder,
    )
    weight = balancing.counterweight(radial, balance_radius=given.balance_radius)
    primary, secondary = first_two(weight.balanced_cylinders, given.speed)
    assert primary.max_force == secondary.direct_force == 0
    case.check(balance_mass=weight.balance_mass, secondary_force=secondary.reverse_force)


@cases(FILE, "locomotive: partial balance")
def test_locomotive(case):
    given = case.given
    same = (
        "reciprocating_mass",
        "crank_radius",
        "cylinder_spacing",
        "wheel_spacing",
        "balance_radius",
        "wheel_radius",
    )
    locomotive = balancing.Locomotive(
        **{name: case.get(name) for name in same},
        revolving_mass=given.rotating_mass,
        wheel_load=case.get("load_per_wheel"),
    )
    balance = balancing.locomotive_balance(locomotive, balanced_fraction=given.balanced_fraction)
    forces = balancing.locomotive_forces(balance, speed=case.get("speed", balance.lift_speed))
    case.check(
        **vars(forces), balance_mass=balance.balance_mass, wheel_lift_speed=balance.lift_velocity
    )


def random_engine(rng):
    return balancing.Cylinders(
        crank_radius=0.05,
        rod_length=rng.uniform(0.08, 0.3),
        reciprocating_mass=rng.uniform(0.5, 2, 4),
        crank_angles=rng.uniform(0, math.tau, 4),
        bank_angles=rng.uniform(0, math.tau, 4),
        positions=rng.uniform(-0.3, 0.3, 4),
        revolving_mass=rng.uniform(0, 2, 4),
        balance_mass=rng.uniform(0, 2),
        balance_radius=0.07,
    )


@pytest.mark.parametrize("ratio", [1.05, 2, 4, 50])
def test_coefficients_agree_with_an_fft_of_the_exact_motion(ratio):
    sizes = {"crank_radius": 1, "rod_length": ratio, "reciprocating_mass": 1}
    exact = engines.motion(engines.Engine(**sizes), speed=1, crank_angle=TURN).acceleration
    single = balancing.Cylinders(**sizes)
    found = [balancing.harmonic(single, speed=1, order=k).coefficient for k in range(1, 11)]
    assert found == approx(2 * np.fft.rfft(exact).real[1:11] / len(TURN), abs=1e-12)


def test_shaking_is_mass_times_acceleration_and_its_fft_gives_the_harmonics(rng):
    engine, speed = random_engine(rng), 30
    cranks = np.exp(1j * (TURN[:, None] + engine.crank_angles))
    axes = np.exp(1j * engine.bank_angles)
    pins = engine.crank_radius * cranks / axes
    pistons = axes * (pins.real + np.sqrt(engine.rod_length**2 - pins.imag**2))
    turning = (
        engine.revolving_mass * engine.crank_radius - engine.balance_mass * engine.balance_radius
    )
    orders = np.fft.fftfreq(len(TURN), 1 / len(TURN))[:, None]
    moments = engine.reciprocating_mass * pistons + turning * cranks
    spectra = (orders * speed) ** 2 * np.fft.fft(moments, axis=0)
    force, couple = spectra.sum(axis=1), spectra @ (engine.positions - 0.1)
    found = balancing.shaking(engine, speed=speed, crank_angle=TURN, reference_position=0.1)
    assert found.force_along + 1j * found.force_across == approx(np.fft.ifft(force), abs=1e-6)
    assert found.couple_along + 1j * found.couple_across == approx(np.fft.ifft(couple), abs=1e-6)
    for k in (1, 2, 4):
        part = balancing.harmonic(engine, speed=speed, order=k, reference_position=0.1)
        assert part.direct_force * np.exp(1j * part.direct_angle) == approx(force[k] / len(TURN))
        assert part.reverse_force * np.exp(1j * part.reverse_angle) == approx(force[-k] / len(TURN))
        assert part.max_couple == approx(abs(couple[[k, -k]]).sum() / len(TURN))


@pytest.mark.parametrize("order", [1, 2])
def test_extremes_are_those_of_the_locus(rng, order):
    engine, fine = random_engine(rng), np.linspace(0, math.pi, 4000)
    part = balancing.harmonic(engine, speed=1, order=order)
    locus = balancing.shaking(engine, speed=1, crank_angle=fine, order=order)
    assert (locus.force.max(), locus.force.min()) == approx(
        (part.max_force, part.min_force), abs=1e-4
    )
    assert (locus.couple.max(), locus.couple.min()) == approx(
        (part.max_couple, part.min_couple), abs=1e-4
    )
    peak = (locus.force_along + 1j * locus.force_across)[locus.force.argmax()]
    assert math.sin(np.angle(peak) - part.max_force_direction) == approx(0, abs=2e-3)


ROOT_2, ROOT_3 = math.sqrt(2), math.sqrt(3)
# Primary force and couple, then secondary: in units of P, P × pitch, P/n and P/n × pitch.
CLASSICS = {
    "single": (1, 0, 1, 0),
    "360° twin": (2, 0, 2, 0),
    "180° twin": (0, 1, 2, 0),
    "in-line three": (0, ROOT_3, 0, ROOT_3),
    "in-line four": (0, 0, 4, 0),
    "in-line five": (0, 0.449, 0, 4.980),
    "in-line six": (0, 0, 0, 0),
    "60° V-twin": (1.5, 0, ROOT_3 / 2, 0),
    "90° V-twin": (1, 0, ROOT_2, 0),
    "90° V-6": (0, ROOT_3, 0, ROOT_2 * ROOT_3),
    "flat-plane V-8": (0, 0, 4 * ROOT_2, 0),
    "cross-plane V-8": (0, math.sqrt(10), 0, 0),
    "60° V-12": (0, 0, 0, 0),
    "60° W-3": (1.5, 0, 1.5, 0),
    "flat twin": (0, 1, 0, 1),
    "flat four": (0, 0, 0, 2),
    "flat six": (0, 0, 0, 0),
    "radial three": (1.5, 0, 1.5, 0),
    "radial five": (2.5, 0, 0, 0),
    "radial seven": (3.5, 0, 0, 0),
    "radial nine": (4.5, 0, 0, 0),
}


@pytest.mark.parametrize("name", balancing.LAYOUTS)
def test_layouts_have_their_classical_unbalance(name):
    engine = balancing.layout(name, crank_radius=1, rod_length=4, reciprocating_mass=1, pitch=1)
    first, second = first_two(engine, 1)
    found = (first.max_force, first.max_couple, 4 * second.max_force, 4 * second.max_couple)
    assert found == approx(CLASSICS[name], abs=1e-3)


@pytest.mark.parametrize("name", ["single", "60° V-twin", "60° W-3"])
def test_half_balance_leaves_the_least_peak(name):
    engine = balancing.layout(name, crank_radius=1, reciprocating_mass=1).replace(revolving_mass=2)
    weights = [
        balancing.counterweight(engine, balance_radius=2, balanced_fraction=c / 10)
        for c in range(11)
    ]
    peaks = [balancing.harmonic(w.balanced_cylinders, speed=1).max_force for w in weights]
    assert np.argmin(peaks) == 5


def test_unequal_cranks_get_their_own_counterweights():
    twin = balancing.Cylinders(crank_radius=1, reciprocating_mass=[2, 4], positions=[0, 1])
    weight = balancing.counterweight(twin, balance_radius=1)
    assert weight.balance_mass == approx([1, 2])
    assert balancing.harmonic(weight.balanced_cylinders, speed=1).direct_force == 0


@pytest.mark.parametrize("order", [1, 2, 4])
def test_the_crank_diagram_projects_to_the_shaking_force(rng, order):
    engine = random_engine(rng).replace(bank_angles=None, revolving_mass=0, balance_mass=0)
    sums = balancing.unbalance(balancing.crank_diagram(engine, order=order, crank_angle=0.7))
    now = balancing.shaking(engine, speed=1, crank_angle=0.7, order=order, reference_position=0)
    assert order**2 * sums.unbalance * math.cos(sums.unbalance_angle) == approx(now.force_along)
    assert order**2 * sums.couple_unbalance * math.cos(sums.couple_angle) == approx(
        now.couple_along
    )


@pytest.mark.parametrize("strokes", [2, 4])
def test_ranked_orders_agree_with_each_engine_solved_alone(strokes):
    five = balancing.layout("in-line five", crank_radius=1, rod_length=4, reciprocating_mass=1)
    ranked = balancing.rank_firing_orders(
        five, speed=3, strokes=strokes, by="secondary couple", model="two-term"
    )
    assert len(set(ranked.firing_orders)) == 24
    assert np.diff(ranked.secondary_couples).min() > -1e-9
    for index, order in enumerate(ranked.firing_orders):
        cranks = balancing.crank_angles(firing_order=order, strokes=strokes)
        first, second = first_two(five.replace(crank_angles=cranks), 3)
        assert ranked.primary_couples[index] == approx(first.max_couple)
        assert ranked.secondary_couples[index] == approx(second.max_couple)


def random_locomotive(rng):
    return balancing.Locomotive(
        reciprocating_mass=rng.uniform(150, 300),
        revolving_mass=rng.uniform(100, 300),
        crank_radius=0.3,
        cylinder_spacing=rng.uniform(0.5, 2.2),
        wheel_spacing=1.5,
        balance_radius=0.7,
        wheel_radius=0.9,
        wheel_load=6e4,
        coupled_axles=3,
        driving_share=rng.uniform(0.4, 0.9),
        coupling_mass=80,
        coupling_radius=0.25,
        coupling_spacing=1.8,
    )


def test_locomotive_effects_are_the_sums_over_every_moving_mass(rng):
    engine = random_locomotive(rng)
    balance = balancing.locomotive_balance(engine, balanced_fraction=rng.uniform())
    found = balancing.locomotive_forces(balance, speed=1)
    turn, sides = np.exp(1j * found.crank_angle)[:, None], np.array([-0.5, 0.5])
    cranks, cylinders = turn * [1, 1j], sides * engine.cylinder_spacing
    rods = (80 * 0.25 * cranks * (-1 if engine.has_inside_cylinders else 1), sides * 1.8)
    driving = [
        rods,
        (engine.revolving_mass * 0.3 * cranks, cylinders),
        (balance.balance_mass * 0.7 * turn * np.exp(1j * balance.balance_angles), sides * 1.5),
    ]
    weights = balance.coupled_balance_mass * 0.7 * np.exp(1j * balance.coupled_balance_angles)
    pistons = (engine.reciprocating_mass * 0.3 * cranks.real, cylinders)
    everything = [pistons, *driving, *[rods, (turn * weights, sides * 1.5)] * 2]
    assert sum(f.real.sum(axis=1) for f, _ in everything) == approx(found.tractive_forces, abs=1e-9)
    assert -sum(f.real @ z for f, z in everything) == approx(found.swaying_couples, abs=1e-9)
    assert sum(f.imag @ (0.5 - z / 1.5) for f, z in driving) == approx(
        found.rail_forces[0], abs=1e-9
    )
    peaks = [
        curve.max() for curve in (found.rail_forces, found.tractive_forces, found.swaying_couples)
    ]
    assert peaks == approx(
        [found.hammer_blow, found.tractive_force_variation, found.swaying_couple], rel=1e-3
    )


def test_the_fraction_for_a_hammer_blow_equal_to_the_load_lifts_the_wheel_at_that_speed(rng):
    engine = random_locomotive(rng)
    fraction = balancing.fraction_for_hammer_blow(
        engine, hammer_blow=engine.wheel_load, velocity=70
    )
    balance = balancing.locomotive_balance(engine, balanced_fraction=fraction)
    assert balance.lift_velocity == approx(70)
    assert [balancing.locomotive_forces(balance, velocity=v).wheel_lifts for v in (69, 71)] == [
        False,
        True,
    ]
    assert balancing.locomotive_balance(engine, balanced_fraction=0).lift_velocity is None
    with pytest.raises(InputError, match="whole reciprocating mass gives only"):
        balancing.fraction_for_hammer_blow(engine, hammer_blow=1e9, velocity=70)


def test_impossible_engines_name_the_cause():
    with pytest.raises(InputError, match=r"firing_order.*cylinder 3 is repeated"):
        balancing.crank_angles(firing_order=[1, 3, 3, 2])
    with pytest.raises(InputError, match="every cylinder from 1 to 3"):
        balancing.crank_angles(firing_order=[1, 4, 2])
    twin = balancing.layout("90° V-twin", crank_radius=1, reciprocating_mass=1)
    with pytest.raises(InputError, match=r"rod_length.*only the primary"):
        balancing.harmonic(twin, speed=1, order=2)
    with pytest.raises(InputError, match="in-line engines"):
        balancing.crank_diagram(twin)
    with pytest.raises(InputError, match="one for each crank"):
        twin.replace(revolving_mass=[1, 1])

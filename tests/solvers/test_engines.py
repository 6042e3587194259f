import math

import numpy as np
import pytest
from pytest import approx

from machdyn_nb import InputError
from machdyn_nb.solvers import engines, flywheels, solve_for
from machdyn_nb.units import GRAVITY, deg, rev
from tests.reference import cases


def engine_of(case):
    crank = case.get("crank") or case.given.stroke / 2
    return engines.Engine(
        crank_radius=crank,
        rod_length=case.get("rod") or crank * case.given.rod_to_crank_ratio,
        bore=case.get("bore"),
        piston_rod_diameter=case.get("piston_rod_diameter", 0),
        reciprocating_mass=case.given.reciprocating_mass,
        orientation="vertical" if case.id.startswith("vertical") else "horizontal",
    )


@cases("engine-dynamics", "engine: force analysis")
def test_force_analysis(case):
    given, engine = case.given, engine_of(case)
    angle = case.get("crank_angle") or engines.crank_angle_at(
        engine, displacement=given.piston_travel
    )
    state = {
        "crank_angle": angle,
        "pressure": case.get("gas_pressure") or given.cover_side_pressure,
        "crank_side_pressure": case.get("crank_side_pressure", 0),
        "model": "two-term",
    }
    forces = engines.forces(engine, speed=given.speed, **state)
    answers = vars(forces) | {
        "radial_bearing_thrust": forces.bearing_thrust,
        "load_reversal_speed": engines.load_reversal_speed(engine, **state),
    }
    if case.get("power"):
        wheel = flywheels.Flywheel(
            mass=given.flywheel_mass, radius_of_gyration=given.flywheel_radius_of_gyration
        )
        answers["flywheel_acceleration"] = flywheels.run_up(
            inertia=wheel.inertia,
            torque=forces.turning_moment,
            load_torque=flywheels.cycle_work(power=given.power, speed=given.speed).mean_torque,
            time=1,
        ).angular_acceleration
    case.check(**answers)


@cases("engine-dynamics", "connecting rod: pendulum test, equivalent system")
def test_pendulum_tests(case):
    given = case.given
    rod = engines.rod_from_two_swings(
        mass=given.rod_mass,
        rod_length=given.centre_distance,
        small_end_period=given.period_hung_from_small_end,
        big_end_period=given.period_hung_from_big_end,
        small_end_bore=given.small_end_diameter,
        big_end_bore=given.big_end_diameter,
    )
    masses = engines.two_masses(rod)
    case.check(
        **vars(masses),
        mass_centre_from_small_end_centre=rod.mass_centre_from_small_end,
        radius_of_gyration=rod.radius_of_gyration,
        inertia=rod.inertia,
        second_mass_from_mass_centre=masses.second_distance,
    )


@cases("engine-dynamics", "engine: connecting-rod inertia")
def test_rod_inertia(case):
    given, engine = case.given, engine_of(case)
    from_big_end = (
        case.get("rod_mass_centre_from_big_end")
        or engine.rod_length - given.rod_mass_centre_from_small_end
    )
    data = {
        "mass": given.rod_mass,
        "rod_length": engine.rod_length,
        "mass_centre_from_big_end": from_big_end,
    }
    if case.get("pendulum_time"):
        rod = engines.rod_from_one_swing(
            **data, period=given.pendulum_time / given.pendulum_oscillations
        )
    else:
        rod = engines.ConnectingRod(**data, radius_of_gyration=given.rod_radius_of_gyration)
    state = {"speed": given.speed, "crank_angle": given.crank_angle}
    masses = engines.two_masses(rod, model="at pins")
    book = engines.inertia_torque(engine, rod, **state, model="two-term")
    exact = engines.inertia_torque(engine, rod, **state)
    pressure = case.get("gas_pressure", 0)
    gas = engines.forces(
        engine.replace(reciprocating_mass=0), **state, pressure=pressure
    ).turning_moment
    case.check(
        radius_of_gyration=rod.radius_of_gyration,
        rod_mass_at_crankpin=masses.second_mass,
        rod_mass_at_gudgeon_pin=masses.small_end_mass,
        reciprocating_inertia_force_magnitude=abs(book.inertia_force),
        reciprocating_inertia_force_sense=("away from" if book.inertia_force > 0 else "toward")
        + " the crankshaft",
        rod_angular_acceleration_magnitude=abs(
            engines.motion(engine, **state).rod_angular_acceleration
        ),
        correction_couple_magnitude=abs(book.correction_couple),
        torque_from_reciprocating_inertia=book.from_reciprocating,
        torque_from_correction_couple=book.from_correction_couple,
        torque_from_weight=book.from_weight,
        inertia_torque=abs(book.torque),
        inertia_torque_exact=abs(exact.torque),
        inertia_torque_sense=book.sense,
        gas_torque=gas,
        turning_moment=gas + book.torque,
        turning_moment_exact=gas + exact.torque,
        turning_moment_sense=("with" if gas + book.torque > 0 else "against") + " the rotation",
    )


def random_engine(rng, **changes):
    radius = rng.uniform(0.03, 0.3)
    return engines.Engine(
        crank_radius=radius,
        rod_length=radius * rng.uniform(1.5, 6),
        bore=radius * rng.uniform(1, 3),
        reciprocating_mass=rng.uniform(0.5, 30),
        orientation=str(rng.choice(["horizontal", "vertical"])),
    ).replace(**changes)


def random_rod(rng, length):
    return engines.ConnectingRod(
        mass=rng.uniform(1, 40),
        rod_length=length,
        mass_centre_from_big_end=length * rng.uniform(0.2, 0.4),
        radius_of_gyration=length * rng.uniform(0.25, 0.45),
    )


def derivative(function, at, step=1e-4):
    return (function(at + step) - function(at - step)) / (2 * step)


@pytest.mark.parametrize("model", ["exact", "two-term", "harmonic"])
def test_motion_agrees_with_finite_differences(rng, model):
    engine, angle = random_engine(rng), rng.uniform(0, rev, 20)

    def of(name):
        return lambda at: getattr(
            engines.motion(engine, speed=7, crank_angle=at, model=model), name
        )

    for chain in (
        ("displacement", "velocity"),
        ("velocity", "acceleration"),
        ("rod_angle", "rod_angular_velocity"),
        ("rod_angular_velocity", "rod_angular_acceleration"),
    ):
        assert of(chain[1])(angle) == approx(7 * derivative(of(chain[0]), angle), abs=1e-5)


def test_kleins_geometry_agrees_with_calculus(rng):
    engine = random_engine(rng)
    for angle in [0, math.pi / 2, math.pi, *rng.uniform(0, rev, 8)]:
        klein = engines.klein_construction(engine, speed=9, crank_angle=angle)
        motion = engines.motion(engine, speed=9, crank_angle=angle)
        for name in (
            "velocity",
            "acceleration",
            "rod_angular_velocity",
            "rod_angular_acceleration",
        ):
            assert getattr(klein, name) == approx(getattr(motion, name), abs=1e-10)


def test_crank_angle_inverts_the_travel(rng):
    engine, angle = random_engine(rng), np.append(rng.uniform(0, math.pi, 9), [0, math.pi])
    travel = engines.motion(engine, speed=1, crank_angle=angle).displacement
    assert engines.crank_angle_at(engine, displacement=travel) == approx(angle, abs=1e-7)


def test_inertia_torque_is_the_fall_in_energy(rng):
    engine, speed = random_engine(rng), 12.0
    rod = random_rod(rng, engine.rod_length)
    up = 1 if engine.orientation == "vertical" else 1j

    def places(angle):
        pin = engine.crank_radius * np.exp(1j * angle)
        piston = pin.real + np.sqrt(engine.rod_length**2 - pin.imag**2)
        centre = pin + (piston - pin) * rod.mass_centre_from_big_end / engine.rod_length
        return np.array([piston, centre, np.angle(piston - pin)])

    def energy(angle):
        weights = np.array([engine.reciprocating_mass, rod.mass, rod.inertia])
        kinetic = weights @ abs(speed * derivative(places, angle)) ** 2 / 2
        return kinetic + GRAVITY * weights[:2] @ (places(angle)[:2] / up).real

    angle = rng.uniform(0, rev, 12)
    torque = engines.inertia_torque(engine, rod, speed=speed, crank_angle=angle).torque
    assert torque == approx(-derivative(energy, angle), abs=1e-5 * abs(torque).max())


def test_rod_is_recovered_from_its_swings(rng):
    rod = random_rod(rng, 0.5)
    found = engines.rod_from_two_swings(
        mass=rod.mass,
        rod_length=0.5,
        small_end_period=engines.pendulum_period(rod, bore=0.03),
        big_end_period=engines.pendulum_period(rod, hung_from="big end", bore=0.06),
        small_end_bore=0.03,
        big_end_bore=0.06,
    )
    assert vars(found) == approx(vars(rod))


@pytest.mark.parametrize("strokes", [2, 4])
def test_work_of_a_cycle_is_indicated_work_less_friction(rng, strokes):
    engine = random_engine(rng, friction_force=150)
    cycle = engines.combustion_cycle(
        engine, compression_ratio=12, mean_effective_pressure=7e5, strokes=strokes
    )
    curve = flywheels.engine_torque(engine, cycle, speed=30, rod=random_rod(rng, engine.rod_length))
    work = engine.stroke * (7e5 * engine.piston_area - 150 * strokes)
    assert curve.mean_torque * cycle.period == approx(work, rel=1e-3)


def test_steam_engine_does_the_work_of_its_hyperbolic_diagram(rng):
    engine, cut_off = random_engine(rng), rng.uniform(0.2, 1)
    cycle = engines.steam_cycle(engine, admission_pressure=7e5, cut_off=cut_off, back_pressure=2e4)
    mean_pressure = 801_325 * cut_off * (1 - math.log(cut_off)) - 121_325
    work = flywheels.engine_torque(engine, cycle, speed=10).mean_torque * rev
    assert work == approx(2 * mean_pressure * engine.piston_area * engine.stroke, rel=1e-3)


def test_constant_effort_peaks_at_the_published_angle():
    engine = engines.Engine(crank_radius=1, rod_length=4)
    peak = solve_for(
        lambda a: engines.motion(engine, speed=1, crank_angle=a).acceleration, between=(0, 3)
    )
    assert peak / deg == approx(76.7, abs=0.05)


def test_impossible_engines_name_the_cause():
    with pytest.raises(InputError, match=r"rod_length = 50 mm.*longer than the crank"):
        engines.Engine(crank_radius=0.06, rod_length=0.05)
    with pytest.raises(InputError, match=r"period.*too short"):
        engines.rod_from_one_swing(
            mass=3, rod_length=0.6, mass_centre_from_big_end=0.2, period=30 / 45
        )
    engine = engines.Engine(crank_radius=0.06, rod_length=0.24, bore=0.1, reciprocating_mass=1)
    with pytest.raises(InputError, match="no speed reverses"):
        engines.load_reversal_speed(engine, crank_angle=140 * deg, pressure=1e5)
    with pytest.raises(InputError, match="travels only from 0 to 120 mm"):
        engines.crank_angle_at(engine, displacement=0.13)
    with pytest.raises(InputError, match="whole number of revolutions"):
        engines.PressureCycle(crank_angle=[0, 1, 2], pressure=[1, 2, 3])

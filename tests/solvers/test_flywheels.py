import math

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import quad, solve_ivp

from machdyn_nb import InputError
from machdyn_nb.solvers import flywheels, solve_for
from machdyn_nb.units import deg, hour, minute, per_minute, rev
from tests.reference import cases


def inertia_of(case):
    if case.get("mass"):
        return flywheels.Flywheel(
            mass=case.given.mass, radius_of_gyration=case.given.radius_of_gyration
        ).inertia
    return None


def swing_of(case, energy):
    return flywheels.fluctuation(
        energy_fluctuation=energy,
        speed=case.given.speed,
        inertia=inertia_of(case),
        speed_fluctuation_coefficient=case.get("speed_fluctuation_coefficient"),
        radius_of_gyration=case.get("radius_of_gyration"),
    )


@cases("flywheels", "flywheel: stored energy")
def test_stored_energy(case):
    given = case.given
    change = flywheels.speed_change(
        initial_speed=given.initial_speed,
        final_speed=given.final_speed,
        inertia=inertia_of(case),
        energy_change=case.get("energy_change") and -given.energy_change,
    )
    held = flywheels.kinetic_energy(inertia=change.inertia, speed=case.get("query_speed", 0))
    case.check(energy_change=abs(change.energy_change), inertia=change.inertia, kinetic_energy=held)


@cases("flywheels", "flywheel: sizing from power")
def test_sizing_from_power(case):
    given = case.given
    work = flywheels.cycle_work(power=given.power, speed=given.speed, working_strokes=2)
    swing = swing_of(case, given.energy_fluctuation_per_stroke_work * work.work_per_stroke)
    case.check(**vars(work) | vars(swing))


@cases("flywheels", "flywheel: sizing from coefficients")
def test_sizing_from_coefficients(case):
    given = case.given
    work = flywheels.cycle_work(
        power=given.power,
        speed=given.mean_speed,
        energy_fluctuation_coefficient=given.coefficient_of_energy_fluctuation,
    )
    swing = flywheels.fluctuation(
        energy_fluctuation=work.energy_fluctuation,
        speed=given.mean_speed,
        speed_fluctuation_coefficient=given.coefficient_of_speed_fluctuation,
        radius_of_gyration=given.radius_of_gyration,
    )
    case.check(
        **vars(work), max_energy_fluctuation=work.energy_fluctuation, flywheel_mass=swing.mass
    )


@cases("flywheels", "flywheel: run-up")
def test_run_up(case):
    case.check(
        **vars(
            flywheels.run_up(
                inertia=inertia_of(case), torque=case.given.torque, time=case.given.time
            )
        )
    )


def rim_answers(rim):
    return {
        "rim_speed": rim.rim_speed,
        "rim_mean_diameter": rim.diameter,
        "rim_mass": rim.mass,
        "rim_thickness": rim.thickness,
        "rim_width": rim.width,
        "hoop_stress": rim.stress,
    }


@cases("flywheels", "flywheel: diagram areas", "flywheel: rim design")
def test_loop_areas(case):
    given = case.given
    loops = flywheels.loops(
        areas=given.areas, torque_scale=given.torque_scale, angle_scale=given.angle_scale
    )
    swing = swing_of(case, loops.energy_fluctuation)
    answers = dict(vars(swing))
    if case.get("density"):
        rim = flywheels.rim(
            inertia=swing.inertia,
            speed=given.speed,
            density=given.density,
            allowable_stress=given.allowable_stress,
            width_to_thickness=given.width_to_thickness,
        )
        answers |= rim_answers(rim)
    case.check(**answers)


def check_diagram(case, **curves):
    cycle = flywheels.diagram(**curves, speed=case.given.speed)
    swing = swing_of(case, cycle.energy_fluctuation)
    rate = flywheels.acceleration(cycle, inertia=swing.inertia, crank_angle=case.get("query_angle"))
    case.check(
        **vars(cycle) | vars(swing),
        peak_torque=cycle.torque.max(),
        angle_of_min_speed=cycle.min_speed_angle,
        angle_of_max_speed=cycle.max_speed_angle,
        angular_acceleration_at_query=rate.angular_acceleration,
        max_angular_acceleration=rate.max_acceleration,
        angle_of_max_acceleration=rate.max_acceleration_angle,
        max_angular_retardation=rate.max_retardation,
        angle_of_max_retardation=rate.max_retardation_angle,
        first_local_peak_acceleration=rate.peaks[0],
        angle_of_first_local_peak=rate.peak_angles[0],
    )


@cases("flywheels", "flywheel: multi-cylinder diagram")
def test_three_cylinders(case):
    one = flywheels.TorqueCurve(
        crank_angle=[0, case.given.peak_angle, 180 * deg, 360 * deg],
        torque=[0, case.given.peak_torque, 0, 0],
    )
    check_diagram(case, driving=flywheels.combine_cylinders(one, cylinders=3))


@cases("flywheels", "flywheel: four-stroke triangles")
def test_four_stroke_triangles(case):
    mean = flywheels.cycle_work(power=case.given.power, speed=case.given.speed).mean_torque
    works = [0, -1, case.given.expansion_to_compression_work_ratio, 0]
    check_diagram(case, driving=flywheels.triangle_torque(stroke_work=works, mean_torque=mean))


@cases("flywheels", "flywheel: harmonic torque")
def test_harmonic_torque(case):
    mean = case.given.mean_torque
    check_diagram(
        case,
        driving=flywheels.harmonic_torque(
            mean_torque=mean, sines=case.given.engine_sin, cosines=case.get("engine_cos", [])
        ),
        load=flywheels.harmonic_torque(mean_torque=mean, sines=case.get("load_sin", [])),
    )


@cases("flywheels", "flywheel: varying load, constant drive")
def test_varying_load(case):
    check_diagram(
        case,
        load=flywheels.TorqueCurve(
            crank_angle=case.given.load_angles, torque=case.given.load_torques
        ),
    )


@cases("flywheels", "flywheel: riveting machine")
def test_riveter(case):
    given = case.given
    duty = flywheels.duty(
        motor_power=given.motor_power,
        energy_per_operation=given.energy_per_operation,
        operation_time=given.operation_time,
    )
    change = flywheels.speed_change(
        initial_speed=given.speed_before,
        inertia=inertia_of(case),
        energy_change=-duty.flywheel_energy,
    )
    case.check(
        flywheel_energy=duty.flywheel_energy,
        speed_after=change.final_speed,
        speed_drop=change.speed_drop,
        operations_per_minute=duty.operation_rate * minute,
        operations_per_hour=duty.operation_rate * hour,
    )


@cases("flywheels", "flywheel: punching press")
def test_punching_press(case):
    given = case.given
    hole = flywheels.punched_hole(
        diameter=given.hole_diameter,
        thickness=given.plate_thickness,
        shear_strength=case.get("shear_strength"),
        energy_per_area=case.get("energy_per_sheared_area"),
        stroke=case.get("stroke"),
    )
    duty = flywheels.duty(
        energy_per_operation=hole.energy,
        operation_rate=given.holes_per_minute * per_minute,
        cycle_fraction=hole.cycle_fraction or given.punching_fraction_of_cycle,
        efficiency=case.get("efficiency", 1),
    )
    # A rim speed in m/s is the speed in rad/s of a rim one metre in radius.
    speed = case.get("rim_speed") or given.flywheel_to_crank_speed_ratio * duty.operation_rate * rev
    swing = flywheels.fluctuation(
        energy_fluctuation=duty.flywheel_energy,
        speed=speed,
        speed_fluctuation_coefficient=given.speed_fluctuation_coefficient,
        radius_of_gyration=1,
    )
    answers = vars(swing) | vars(hole) | vars(duty)
    if case.get("density"):
        rim = flywheels.rim(
            inertia=swing.inertia,
            speed=speed,
            density=given.density,
            diameter=given.rim_mean_diameter,
            allowable_stress=given.allowable_stress,
            width_to_thickness=given.width_to_thickness,
            rim_share=given.rim_share_of_inertia,
        )
        assert rim.safe
        answers |= rim_answers(rim)
    case.check(**answers, energy_per_hole=hole.energy, punching_time=duty.operation_time)


@cases("flywheels", "flywheel: intermittent load")
def test_motor_from_speed_drop(case):
    given = case.given
    change = flywheels.speed_change(
        initial_speed=given.speed_after, final_speed=given.speed_before, inertia=inertia_of(case)
    )
    duty = flywheels.duty(
        flywheel_energy=change.energy_change,
        operation_rate=given.operations_per_minute * per_minute,
        operation_time=given.operation_time,
    )
    case.check(**vars(duty))


@cases("flywheels", "flywheel: shearing machine")
def test_shearing_machine(case):
    given = case.given
    low = given.speed_before * (1 - given.speed_drop_fraction)
    change = flywheels.speed_change(
        initial_speed=given.speed_before,
        final_speed=low,
        energy_change=-given.energy_per_operation,
        radius_of_gyration=given.radius_of_gyration,
    )
    recovery = flywheels.run_up(
        inertia=change.inertia,
        initial_speed=low,
        final_speed=given.speed_before,
        time=given.recovery_time,
    )
    case.check(mass=change.mass, recovery_torque=recovery.torque)


def random_curve(rng):
    angles = np.append(0, np.sort(rng.uniform(0, rev, 7)))
    return flywheels.TorqueCurve(crank_angle=angles, torque=rng.uniform(-200, 900, 8), period=rev)


def test_speed_curve_agrees_with_time_integration(rng):
    curve = random_curve(rng)
    speeds = flywheels.speed_curve(flywheels.diagram(driving=curve), inertia=5, speed=20)
    mean = curve.mean_torque
    run = solve_ivp(
        lambda _, state: [state[1], (curve.torque_at(state[0]) - mean) / 5],
        (0, rev / 20),
        [0, speeds.integrated[0]],
        rtol=1e-9,
        atol=1e-9,
    )
    assert run.y[0, -1] == approx(rev, rel=1e-4)
    assert np.interp(run.y[0], speeds.crank_angle, speeds.integrated) == approx(run.y[1], rel=1e-3)


def test_heavy_flywheel_tends_to_the_textbook_estimate(rng):
    speeds = flywheels.speed_curve(
        flywheels.diagram(driving=random_curve(rng)), inertia=1e4, speed=20
    )
    assert speeds.speed_fluctuation_coefficient == approx(speeds.estimated_coefficient, rel=1e-3)


def test_loops_alternate_cancel_and_do_not_depend_on_the_start(rng):
    curve = random_curve(rng)
    cycle = flywheels.diagram(driving=curve)
    assert (cycle.loop_energies * np.roll(cycle.loop_energies, 1) < 0).all()
    assert flywheels.loops(areas=cycle.loop_energies).energy_fluctuation == approx(
        cycle.energy_fluctuation
    )
    later = flywheels.combine_cylinders(curve, delays=[rng.uniform(0, 9)])
    assert flywheels.diagram(load=later).energy_fluctuation == approx(cycle.energy_fluctuation)


@pytest.mark.parametrize("delay", [0, 1, math.pi, 5.5])
@pytest.mark.parametrize("torque", [[100, 100, 0, 0], [0, 0, 100, 100]])
def test_square_wave_is_exact_wherever_its_steps_fall(delay, torque):
    square = flywheels.TorqueCurve(crank_angle=[0, math.pi, math.pi, rev], torque=torque)
    cycle = flywheels.diagram(load=flywheels.combine_cylinders(square, delays=[delay]))
    assert cycle.energy_fluctuation == approx(50 * math.pi)
    assert sorted(cycle.loop_energies) == approx([-50 * math.pi, 50 * math.pi])


def test_different_periods_share_a_cycle():
    engine = flywheels.harmonic_torque(mean_torque=10, sines=[3], period=2 * rev)
    load = flywheels.harmonic_torque(mean_torque=10, sines=[2], period=3 * rev)
    cycle = flywheels.diagram(driving=engine, load=load)
    angle = np.linspace(0, 6 * rev, 20001)
    assert cycle.period == approx(6 * rev)
    assert cycle.energy_fluctuation == approx(
        np.ptp(6 * np.cos(angle / 3) - 6 * np.cos(angle / 2)), rel=1e-5
    )


def test_steady_torque_has_no_loops():
    cycle = flywheels.diagram(driving=flywheels.harmonic_torque(mean_torque=0.3))
    assert (cycle.energy_fluctuation, len(cycle.loop_energies)) == (0, 0)


def test_designs_have_the_inertia_asked_for():
    rim = flywheels.rim(inertia=300, speed=40, density=7200, allowable_stress=6e6)
    disc = flywheels.disc(inertia=300, speed=40, density=7200, allowable_stress=6e6)
    rings = [
        (rim.width, (rim.diameter - rim.thickness) / 2, (rim.diameter + rim.thickness) / 2),
        (disc.width, 0, disc.diameter / 2),
    ]
    found = [
        7200 * width * math.tau * quad(lambda r: r**3, inner, outer)[0]
        for width, inner, outer in rings
    ]
    assert found == approx([300 * (1 + (rim.thickness / rim.diameter) ** 2), 300])
    assert not flywheels.rim(
        inertia=300, speed=40, density=7200, allowable_stress=6e6, diameter=2
    ).safe


@pytest.mark.parametrize("timing", [{"operation_time": 2}, {"cycle_fraction": 0.2}])
def test_any_two_figures_fix_a_duty(timing):
    known = {
        "energy_per_operation": 8000,
        "operation_rate": 0.1,
        "motor_power": 1000,
        "flywheel_energy": 6400,
    }
    for first in known:
        for second in known.keys() - {first}:
            given = {first: known[first], second: known[second]}
            if (
                given.keys() == {"energy_per_operation", "flywheel_energy"}
                and "cycle_fraction" in timing
            ):
                continue
            assert vars(flywheels.duty(**given, **timing, efficiency=0.8)) == approx(
                known | {"operation_time": 2}
            )


def test_impossible_flywheels_name_the_cause():
    wave = flywheels.harmonic_torque(mean_torque=10, sines=[50])
    with pytest.raises(InputError, match="must be equal"):
        flywheels.diagram(driving=wave, load=flywheels.harmonic_torque(mean_torque=11))
    with pytest.raises(InputError, match="stall"):
        flywheels.speed_curve(flywheels.diagram(driving=wave), inertia=0.01, speed=10)
    with pytest.raises(InputError, match="check their signs"):
        flywheels.loops(areas=[10, 5, 5])
    with pytest.raises(InputError, match="value 3"):
        flywheels.TorqueCurve(crank_angle=[0, 2, 1], torque=[1, 2, 3])
    with pytest.raises(InputError, match="no time is left"):
        flywheels.duty(energy_per_operation=1e3, motor_power=2.5e3, operation_time=1)


def test_solve_for_skips_poles_and_impossible_values():
    assert solve_for(math.tan, target=-1, between=(1, 3)) == approx(3 * math.pi / 4)

    def swing(inertia):
        return flywheels.fluctuation(energy_fluctuation=500, speed=10, inertia=inertia).min_speed

    assert solve_for(swing, target=9, between=(0, 100)) == approx(25)
    with pytest.raises(InputError, match="no value between"):
        solve_for(swing, target=11, between=(0, 100))


def test_angles_in_degrees_are_refused():
    with pytest.raises(InputError, match="look like degrees"):
        flywheels.TorqueCurve(crank_angle=[0, 80, 180, 260, 360], torque=[0, 2000, 0, 1500, 0])

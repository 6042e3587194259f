import math

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import solve_ivp

from machdyn_nb import InputError
from machdyn_nb.solvers import solve_for, vibration
from machdyn_nb.units import rev
from tests.reference import cases


def known(case, *names):
    return {name: case.get(name) for name in names if case.get(name) is not None}


def decay_of(case):
    peaks = [
        case.get("first_amplitude", 1),
        case.get("last_amplitude") or case.given.remaining_fraction,
    ]
    return vibration.damping_from_peaks(peaks=peaks, cycles_apart=case.given.cycles)


def system_of(case, **extra):
    facts = known(case, "stiffness", "static_deflection", "damping_coefficient", "damping_ratio")
    if case.get("cycles"):
        facts["damping_ratio"] = decay_of(case).damping_ratio
    return vibration.oscillator(mass=case.get("mass") or case.given.total_mass, **facts | extra)


def shaking_of(case):
    if case.get("force_amplitude"):
        return {"force": case.given.force_amplitude}
    mass = case.get("reciprocating_mass") or case.given.rotor_mass
    return {"unbalance": vibration.unbalance(mass=mass, **known(case, "stroke", "eccentricity"))}


@cases("free-vibration", "spring-mass: undamped")
def test_frequency_from_sag(case):
    case.check(natural_frequency=vibration.natural_frequency(**vars(case.given)))


@cases("free-vibration", "spring-mass: equivalent stiffness")
def test_equivalent_stiffness(case):
    if "midpoint" in case.id:
        half = vibration.cut_spring(stiffness=case.given.stiffness, fraction=0.5)
        stiffness = vibration.springs_in_parallel(stiffnesses=[half, half])
    else:
        stiffness = vibration.springs_in_series(
            stiffnesses=case.get("stiffnesses") or [case.given.stiffness]
        )
    case.check(equivalent_stiffness=stiffness, **vars(system_of(case, stiffness=stiffness)))


@cases("free-vibration", "damped free vibration: forward")
def test_measures_of_damping(case):
    system = system_of(case)
    case.check(**vars(system), successive_amplitude_ratio=system.amplitude_ratio)


@cases("free-vibration", "damped free vibration: identify from two frequencies")
def test_damping_from_two_frequencies(case):
    case.check(**vars(vibration.damping_from_frequencies(**vars(case.given))))


@cases("free-vibration", "damped free vibration: identify from decay")
def test_damping_from_a_decay(case):
    given, extra = case.given, {}
    if case.get("springs"):
        springs = [given.stiffness_each] * given.springs
        extra["stiffness"] = vibration.springs_in_parallel(stiffnesses=springs)
    if case.get("oscillations"):
        extra["damped_frequency"] = given.oscillations * rev / given.time
    slowing = decay_of(case).damped_to_natural_frequency
    case.check(**vars(system_of(case, **extra)), damped_to_undamped_frequency=slowing)


@cases(
    "forced-vibration",
    "reciprocating unbalance",
    "harmonic force",
    "isolation: transmitted force",
    "isolation: transmitted force and phase",
)
def test_steady_state(case):
    system, frequency = system_of(case), case.get("speed") or case.given.forcing_frequency
    running, resonant = (
        vibration.steady_state(system, frequency=value, **shaking_of(case))
        for value in (frequency, system.natural_frequency)
    )
    case.check(
        **vars(system) | vars(running),
        force_amplitude=running.force,
        resonant_speed=system.natural_frequency,
        resonant_amplitude=resonant.amplitude,
    )


@cases("forced-vibration", "harmonic force: identify damping")
def test_damping_from_resonance(case):
    given, natural = case.given, rev / case.given.resonant_period
    coefficient = vibration.damping_from_resonance(
        force=given.force_amplitude, amplitude=given.resonant_amplitude, natural_frequency=natural
    )
    damped, undamped = (
        vibration.steady_state(
            system_of(case, natural_frequency=natural, damping_coefficient=value),
            frequency=given.forcing_frequency,
            force=given.force_amplitude,
        ).amplitude
        for value in (coefficient, 0)
    )
    case.check(
        damping_coefficient=coefficient,
        amplitude=damped,
        amplitude_undamped=undamped,
        amplitude_increase=undamped / damped - 1,
    )


@cases("forced-vibration", "base excitation: transient")
@pytest.mark.parametrize("mass", [1, 70])
def test_support_motion_from_rest(case, mass):
    given = case.given
    system = vibration.oscillator(mass=mass, natural_frequency=rev / given.natural_period)
    motion = vibration.forced_motion(
        system,
        time=given.time,
        frequency=given.forcing_frequency,
        support_amplitude=given.base_amplitude,
    )
    case.check(displacement=motion.displacement)


@cases("forced-vibration", "isolation: size the springs")
def test_springs_for_a_transmissibility(case):
    given = case.given
    mount = vibration.isolator(
        mass=given.total_mass, frequency=given.speed, **known(case, "transmissibility", "springs")
    )
    system = system_of(case, stiffness=mount.stiffness)
    running = vibration.steady_state(system, frequency=given.speed, **shaking_of(case))
    case.check(
        stiffness_each=mount.stiffness_each,
        force_amplitude=running.force,
        transmitted_force=running.transmitted_force,
        natural_circular_frequency=mount.natural_frequency,
    )


@cases("forced-vibration", "isolation: size the springs, then add damping")
def test_damper_added_to_an_isolator(case):
    given = case.given
    mount = vibration.isolator(
        mass=given.total_mass, frequency=given.speed, transmissibility=given.design_transmissibility
    )
    system = system_of(case, stiffness=mount.stiffness)
    running, resonant = (
        vibration.steady_state(system, frequency=value, **shaking_of(case))
        for value in (given.speed, system.natural_frequency)
    )
    case.check(
        **vars(system) | vars(running),
        resonant_amplitude=resonant.amplitude,
        resonant_transmitted_force=resonant.transmitted_force,
    )


@cases("forced-vibration", "isolation: force limit")
def test_springs_for_a_force_limit(case):
    given = case.given
    mount = vibration.isolator(
        mass=given.total_mass,
        frequency=given.speed,
        force_limit=given.force_limit,
        **shaking_of(case),
    )
    system = system_of(case, stiffness=mount.stiffness)

    def at(speed):
        return vibration.steady_state(system, frequency=speed, **shaking_of(case))

    lower = solve_for(
        lambda speed: at(speed).transmitted_force,
        target=given.force_limit,
        between=(0, system.natural_frequency),
    )
    case.check(stiffness=mount.stiffness, amplitude=at(given.speed).amplitude, lower_speed=lower)


@cases("forced-vibration", "harmonic force: allowable force")
def test_allowable_force(case):
    system = system_of(case)
    natural = system.natural_frequency
    force = solve_for(
        lambda force: vibration.steady_state(system, frequency=natural, force=force).amplitude,
        target=case.given.amplitude_limit,
        between=(0, 1e4),
    )
    case.check(natural_frequency=natural, force_amplitude=force)


def integrated(system, time, start, push=lambda t: 0.0):
    def rates(t, state):
        resisting = system.stiffness * state[0] + system.damping_coefficient * state[1]
        return state[1], (push(t) - resisting) / system.mass

    return solve_ivp(rates, (0, time[-1]), start, "DOP853", time, rtol=1e-12, atol=1e-13).y


def random_system(rng, damping_ratio):
    return vibration.oscillator(
        mass=rng.uniform(1, 9), natural_frequency=rng.uniform(2, 6), damping_ratio=damping_ratio
    )


@pytest.mark.parametrize("ratio", [0, 0.2, 1 - 1e-13, 1, 1 + 1e-13, 3])
def test_free_motion_matches_time_integration(rng, ratio):
    system, time, start = random_system(rng, ratio), np.linspace(0, 3, 40), rng.normal(size=2)
    motion = vibration.free_motion(
        system, time=time, initial_displacement=start[0], initial_velocity=start[1]
    )
    assert np.array([motion.displacement, motion.velocity]) == approx(
        integrated(system, time, start), abs=1e-7
    )
    energy = motion.kinetic_energy + motion.potential_energy
    assert np.all(np.diff(energy) < 0) if ratio else energy == approx(energy[0])


@pytest.mark.parametrize(
    ("ratio", "tuning", "kind"),
    [
        (0, 1, "force"), (0, 1 + 1e-11, "unbalance"), (0, 0.9, "support_amplitude"),
        (0.3, 1.7, "support_amplitude"), (1, 1, "force"), (2, 0.4, "unbalance"),
    ],
)  # fmt: skip
def test_forced_motion_matches_time_integration(rng, ratio, tuning, kind):
    system, time, start = random_system(rng, ratio), np.linspace(0, 3, 40), rng.normal(size=2)
    w, k, c = tuning * system.natural_frequency, system.stiffness, system.damping_coefficient
    sine, cosine = {
        "force": (2, 0),
        "unbalance": (2 * w**2, 0),
        "support_amplitude": (2 * k, 2 * c * w),
    }[kind]
    motion = vibration.forced_motion(
        system,
        time=time,
        frequency=w,
        initial_displacement=start[0],
        initial_velocity=start[1],
        **{kind: 2},
    )
    expected = integrated(
        system, time, start, lambda t: sine * math.sin(w * t) + cosine * math.cos(w * t)
    )
    assert np.array([motion.displacement, motion.velocity]) == approx(expected, abs=1e-6)
    assert (motion.steady is None) == (ratio == 0 and abs(tuning - 1) < 1e-9)


@pytest.mark.parametrize("kind", ["force", "unbalance", "support_amplitude"])
def test_motion_settles_to_the_steady_state(rng, kind):
    system, w = random_system(rng, rng.uniform(0.1, 2)), rng.uniform(1, 12)
    time, shaking = np.linspace(300, 303, 50), {"frequency": w, kind: 0.3}
    late, steady = (
        vibration.forced_motion(system, time=time, **shaking),
        vibration.steady_state(system, **shaking),
    )
    assert late.displacement == approx(
        steady.amplitude * np.sin(w * time - steady.phase_lag), abs=1e-9
    )
    assert late.transient == approx(0, abs=1e-9)
    base = 0.3 * (kind == "support_amplitude")
    stretch, rate = (
        late.displacement - base * np.sin(w * time),
        late.velocity - base * w * np.cos(w * time),
    )
    passed_on = system.stiffness * stretch + system.damping_coefficient * rate
    assert passed_on == approx(
        steady.transmitted_force * np.sin(w * time - steady.transmitted_force_lag), abs=1e-7
    )


def test_peaks_fall_by_the_decrement_under_the_envelope(rng):
    system = random_system(rng, rng.uniform(0.02, 0.5))
    peaks = vibration.free_motion(
        system, time=np.arange(5) * system.damped_period, initial_displacement=1
    )
    assert vibration.damping_from_peaks(peaks=peaks.displacement).damping_ratio == approx(
        system.damping_ratio
    )
    motion = vibration.free_motion(
        system, time=np.linspace(0, 4, 4000), initial_displacement=1, initial_velocity=3
    )
    assert np.max(np.abs(motion.displacement) / motion.envelope) == approx(1, abs=1e-4)


def test_response_peaks_where_the_oscillator_says(rng):
    system, frequency = random_system(rng, rng.uniform(0.05, 0.6)), np.linspace(0, 20, 20001)
    for kind, peak in (
        ("force", system.peak_frequency),
        ("unbalance", system.unbalance_peak_frequency),
    ):
        amplitude = vibration.steady_state(system, frequency=frequency, **{kind: 1}).amplitude
        assert frequency[amplitude.argmax()] == approx(peak, abs=1e-3)
    assert random_system(rng, 0.71).peak_frequency is None


def test_any_two_facts_give_the_same_oscillator(rng):
    system = random_system(rng, 0.4)
    for facts in (
        "mass damped_frequency damping_coefficient",
        "stiffness damped_frequency damping_ratio",
        "stiffness static_deflection damping_coefficient",
    ):
        again = vibration.oscillator(**{name: getattr(system, name) for name in facts.split()})
        assert vars(again) == approx(vars(system))


def test_a_rotor_moves_like_a_mass_but_shows_degrees():
    facts, start = (
        {"stiffness": 50, "damping_coefficient": 1},
        {"time": 0.4, "initial_displacement": 0.1},
    )
    twist = vibration.free_motion(vibration.torsional_oscillator(inertia=0.5, **facts), **start)
    assert (
        twist.displacement
        == vibration.free_motion(vibration.oscillator(mass=0.5, **facts), **start).displacement
    )
    assert twist.rows()["Twist"].endswith("°")


def test_dry_friction_matches_half_cycles_integrated_in_turn(rng):
    system, friction, start = (
        random_system(rng, 0),
        rng.uniform(2, 6),
        rng.choice([-1, 1]) * rng.uniform(0.5, 1),
    )
    given = {"friction_force": friction, "initial_displacement": start}
    time, count = np.linspace(0, system.period / 2, 7), 0
    while system.stiffness * abs(start) > friction:
        expected = integrated(
            system, time, [start, 0], lambda t, x=start: math.copysign(friction, x)
        )
        motion = vibration.coulomb_motion(system, time=time + count * time[-1], **given)
        assert np.array([motion.displacement, motion.velocity]) == approx(expected, abs=1e-6)
        start, count = expected[0, -1], count + 1
    end = vibration.coulomb_motion(system, time=1e4, **given)
    assert (end.half_cycles, end.rest_position, end.displacement) == approx((count, start, start))


def test_a_block_inside_the_dead_band_stays_put():
    block = vibration.oscillator(mass=1, stiffness=100)
    stuck = vibration.coulomb_motion(
        block, friction_force=5, initial_displacement=-0.03, time=[0, 1]
    )
    assert (stuck.half_cycles, *stuck.displacement) == approx((0, -0.03, -0.03))


def test_bar_on_springs_matches_its_equilibrium(rng):
    k, x, at = rng.uniform(1, 9, 3), rng.uniform(0, 1, 3), rng.uniform(0, 1)
    sink, tilt = np.linalg.solve([[k.sum(), k @ x], [k @ x, k @ x**2]], [1, at])
    assert vibration.springs_under_bar(stiffnesses=k, positions=x, load_position=at) == approx(
        1 / (sink + tilt * at)
    )
    hinged = vibration.springs_under_bar(
        stiffnesses=k, positions=x, load_position=at, pivot_position=-1
    )
    assert hinged == approx(
        vibration.springs_under_bar(stiffnesses=[*k, 1e9], positions=[*x, -1], load_position=at)
    )


@pytest.mark.parametrize("share", [1e-6, 0.1, 1, 10, 1e4])
def test_heavy_spring_matches_a_chain_of_small_masses(share):
    count = 150
    masses = np.append(np.full(count - 1, share / count), 1 + share / count / 2)
    give = np.minimum.outer(*[np.arange(1, count + 1) / count] * 2)
    chain = np.linalg.eigvalsh(give * np.sqrt(np.outer(masses, masses)))[-1] ** -0.5
    spring = vibration.heavy_spring(stiffness=1, mass=1, spring_mass=share)
    assert spring.natural_frequency == approx(chain, rel=1e-5)
    assert (
        spring.natural_frequency
        <= spring.rayleigh_frequency * (1 + 1e-12)
        < spring.massless_frequency
    )
    assert vars(vibration.heavy_spring(stiffness=1, inertia=1, shaft_inertia=share)) == vars(spring)


@pytest.mark.parametrize("damping", [{}, {"damping_ratio": 0.3}, {"damping_coefficient": 90}])
def test_isolator_meets_its_target(rng, damping):
    target = rng.uniform(0.03, 0.95)
    mount = vibration.isolator(mass=50, frequency=100, transmissibility=target, **damping)
    system = vibration.oscillator(mass=50, stiffness=mount.stiffness, **damping)
    assert vibration.steady_state(system, frequency=100, force=1).transmitted_force == approx(
        target
    )
    assert mount.frequency_ratio > math.sqrt(2)


def test_absorber_matches_the_matrix_equations(rng):
    main, small, w = random_system(rng, 0.05), random_system(rng, 0.2), rng.uniform(1, 8)
    both = vibration.absorption(main, absorber=small, frequency=w, force=3)
    mass = np.diag([main.mass, small.mass])
    stiffness, damping = (
        np.array([[a + b, -b], [-b, b]])
        for a, b in (
            (main.stiffness, small.stiffness),
            (main.damping_coefficient, small.damping_coefficient),
        )
    )
    expected = np.linalg.solve(stiffness + 1j * w * damping - w**2 * mass, [3, 0])
    assert both.amplitude * np.exp(-1j * both.phase_lag) == approx(expected[0])
    assert both.absorber_amplitude * np.exp(-1j * both.absorber_phase_lag) == approx(expected[1])
    squares = np.sort(np.linalg.eigvals(np.linalg.solve(mass, stiffness)))
    assert np.square(both.natural_frequencies) == approx(squares)


UNDAMPED = vibration.oscillator(mass=1, stiffness=4)
MACHINE = {"mass": 50, "frequency": 100}


@pytest.mark.parametrize(
    ("solver", "arguments", "message"),
    [
        (vibration.oscillator, {"mass": 1, "stiffness": -5}, "stiffness = -5.*greater than zero"),
        (vibration.oscillator, {"static_deflection": 1, "natural_frequency": 2}, "mass, stiffness"),
        (
            vibration.oscillator,
            {"mass": 1, "damped_frequency": 2, "damping_ratio": 1},
            "does not swing",
        ),
        (vibration.steady_state, {"system": UNDAMPED, "frequency": 2, "force": 1}, "resonance"),
        (vibration.isolator, MACHINE | {"transmissibility": 1.2}, "transmissibility.*below 1"),
        (
            vibration.isolator,
            MACHINE | {"transmissibility": 0.1, "damping_coefficient": 900},
            "damper alone",
        ),
        (vibration.isolator, MACHINE | {"force_limit": 9, "force": 5}, "force_limit.*only 5 N"),
        (vibration.damping_from_peaks, {"peaks": [1, 2]}, "peaks.*grow"),
        (
            vibration.springs_under_bar,
            {"stiffnesses": [1], "positions": [1], "load_position": 2},
            "tip over",
        ),
    ],
)
def test_impossible_input_names_its_cause(solver, arguments, message):
    with pytest.raises(InputError, match=message):
        solver(**arguments)

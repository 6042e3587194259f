"""Exercises on free, damped and forced vibration, and on isolation."""

from collections.abc import Sequence

from machdyn_nb.course.questions import ConceptQuestion, Exercise
from machdyn_nb.solvers import vibration
from machdyn_nb.units import Hz, mm, rev, rpm
from machdyn_nb.units import with_unit as u

__all__ = [
    "critical_return", "damper_from_peaks", "damper_in_isolator", "forced_amplitude",
    "frequency_from_sag", "heavy_spring", "isolator_springs", "resonance_balance",
    "series_frequency", "stiffness_from_swings", "transmitted_force", "unbalance_amplitude",
    "which_friction",
]  # fmt: skip


def frequency_from_sag(*, static_deflection: float = 90 * mm) -> Exercise:
    """Find a natural frequency from a static deflection."""
    answer = vibration.natural_frequency(static_deflection=static_deflection)
    return Exercise(
        title="Frequency from the sag",
        question=f"A trailer's weight presses its springs down by {u(static_deflection, 'mm')}. "
        "Find its natural frequency of bouncing.",
        answer=answer,
        unit="Hz",
        hint="At rest $k\\Delta = mg$, so you need neither $k$ nor $m$.",
        solution=[
            f"$\\omega_n = \\sqrt{{g/\\Delta}}$ = {u(answer, 'rad/s')}, with $\\Delta$ in metres.",
            f"$f_n = \\omega_n/2\\pi$ = {u(answer, 'Hz')}.",
        ],
    )


def series_frequency(*, mass: float = 15.0, stiffnesses: Sequence[float] = (4e3, 12e3)) -> Exercise:
    """Find the frequency of a mass on springs in series."""
    series, parallel = (
        vibration.oscillator(mass=mass, stiffness=combine(stiffnesses=stiffnesses))
        for combine in (vibration.springs_in_series, vibration.springs_in_parallel)
    )
    return Exercise(
        title="Springs end to end",
        question=f"A mass of {u(mass, 'kg')} hangs from springs of "
        f"{' and '.join(u(k, 'N/mm') for k in stiffnesses)}, joined end to end. Find the natural frequency.",
        answer=series.natural_frequency,
        unit="Hz",
        hint="Each spring carries the whole load, so their stretches add.",
        solution=[
            f"$1/k = \\sum 1/k_i$, so $k$ = {u(series.stiffness, 'N/m')}.",
            f"$f_n = \\sqrt{{k/m}}/2\\pi$ = {u(series.natural_frequency, 'Hz')}.",
        ],
        slips={
            "You added the stiffnesses. That is for springs side by side.": parallel.natural_frequency
        },
    )


def heavy_spring(
    *, mass: float = 2.0, spring_mass: float = 0.9, stiffness: float = 800.0
) -> Exercise:
    """Allow for a spring's own mass."""
    spring = vibration.heavy_spring(stiffness=stiffness, mass=mass, spring_mass=spring_mass)
    whole = vibration.oscillator(mass=mass + spring_mass, stiffness=stiffness)
    return Exercise(
        title="A heavy spring",
        question=f"A mass of {u(mass, 'kg')} hangs from a spring of {u(stiffness, 'N/m')}, whose "
        f"own mass is {u(spring_mass, 'kg')}. Find the natural frequency.",
        answer=spring.rayleigh_frequency,
        unit="Hz",
        hint="Add a third of the spring's mass to the body.",
        solution=[
            f"$m + m_s/3$ = {u(mass + spring_mass / 3, 'kg')}.",
            f"$f_n = \\sqrt{{k/(m + m_s/3)}}/2\\pi$ = {u(spring.rayleigh_frequency, 'Hz')}.",
        ],
        slips={
            "You left out the spring's mass.": spring.massless_frequency,
            "Only the lowest coil moves as fast as the body. Count a third of the spring.": whole.natural_frequency,
        },
    )


def damper_from_peaks(
    *,
    mass: float = 12.0,
    stiffness: float = 7500.0,
    peaks: Sequence[float] = (30 * mm, 4 * mm),
    last_peak: int = 5,
) -> Exercise:
    """Find a damping coefficient from two peaks of a decay."""
    system, miscounted = (
        vibration.oscillator(
            mass=mass,
            stiffness=stiffness,
            damping_ratio=vibration.damping_from_peaks(
                peaks=peaks, cycles_apart=cycles
            ).damping_ratio,
        )
        for cycles in (last_peak - 1, last_peak)
    )
    return Exercise(
        title="A damper from its decay",
        question=f"A mass of {u(mass, 'kg')} vibrates freely on a spring of "
        f"{u(stiffness, 'N/mm')}. Peak number 1 is {u(peaks[0], 'mm')} high, and peak number "
        f"{last_peak} is {u(peaks[1], 'mm')}. Find the damping coefficient.",
        answer=system.damping_coefficient,
        unit="N·s/m",
        hint="Count the cycles between the peaks. Then go from $\\delta$ to $\\zeta$ to $c$.",
        solution=[
            f"There are $n$ = {last_peak - 1} cycles, so $\\delta = \\ln(x_0/x_n)/n$ = {u(system.log_decrement or 0)}.",
            f"$\\zeta = \\delta/\\sqrt{{4\\pi^2 + \\delta^2}}$ = {u(system.damping_ratio)}.",
            f"$c = 2\\zeta\\sqrt{{km}}$ = {u(system.damping_coefficient, 'N·s/m')}.",
        ],
        slips={
            "Count the gaps between the peaks, not the peaks.": miscounted.damping_coefficient,
            "That is the critical damping. Multiply it by ζ.": system.critical_damping,
        },
    )


def stiffness_from_swings(
    *, mass: float = 6.0, swings: int = 3, time: float = 2.0, damping_ratio: float = 0.25
) -> Exercise:
    """Find a stiffness from timed, damped swings."""
    timed = swings * rev / time
    system = vibration.oscillator(mass=mass, damped_frequency=timed, damping_ratio=damping_ratio)
    undamped = vibration.oscillator(mass=mass, natural_frequency=timed)
    return Exercise(
        title="Stiffness from a stopwatch",
        question=f"A mass of {u(mass, 'kg')} makes {swings} full swings in {u(time, 's')}. Its "
        f"damping ratio is {u(damping_ratio)}. Find the spring's stiffness.",
        answer=system.stiffness,
        unit="N/m",
        hint="Which frequency does a stopwatch measure?",
        solution=[
            f"The stopwatch gives $\\omega_d$ = {u(timed, 'rad/s')}.",
            f"$\\omega_n = \\omega_d/\\sqrt{{1 - \\zeta^2}}$ = {u(system.natural_frequency, 'rad/s')}.",
            f"$k = m\\omega_n^2$ = {u(system.stiffness, 'N/m')}.",
        ],
        slips={
            "Timed swings give the damped frequency. Find the undamped one first.": undamped.stiffness
        },
    )


def forced_amplitude(
    *,
    mass: float = 40.0,
    stiffness: float = 36e3,
    damping_ratio: float = 0.15,
    force: float = 180.0,
    frequency: float = 4 * Hz,
) -> Exercise:
    """Find a steady amplitude under a harmonic force."""
    system = vibration.oscillator(mass=mass, stiffness=stiffness, damping_ratio=damping_ratio)
    steady = vibration.steady_state(system, frequency=frequency, force=force)
    return Exercise(
        title="Steady amplitude",
        question=f"A mass of {u(mass, 'kg')} stands on springs of {u(stiffness, 'kN/m')} in all, "
        f"with $\\zeta$ = {u(damping_ratio)}. A force of amplitude {u(force, 'N')} shakes it at "
        f"{u(frequency, 'Hz')}. Find the steady amplitude.",
        answer=steady.amplitude,
        unit="mm",
        hint="Put both frequencies in the same unit to find $r$. Then magnify $F_0/k$.",
        solution=[
            f"$\\omega_n$ = {u(system.natural_frequency, 'rad/s')} and $\\omega$ = "
            f"{u(frequency, 'rad/s')}, so $r$ = {u(steady.frequency_ratio)}.",
            f"$M = 1/\\sqrt{{(1 - r^2)^2 + (2\\zeta r)^2}}$ = {u(steady.magnification)}.",
            f"$X = MF_0/k$ = {u(steady.amplitude, 'mm')}.",
        ],
        slips={
            "That is the deflection under a steady force. Multiply it by the magnification.": force
            / stiffness
        },
    )


def unbalance_amplitude(
    *,
    mass: float = 250.0,
    static_deflection: float = 4 * mm,
    damping_ratio: float = 0.1,
    reciprocating_mass: float = 6.0,
    stroke: float = 120 * mm,
    speed: float = 720 * rpm,
) -> Exercise:
    """Find how far a reciprocating machine shakes."""
    system = vibration.oscillator(
        mass=mass, static_deflection=static_deflection, damping_ratio=damping_ratio
    )
    unbalance = vibration.unbalance(mass=reciprocating_mass, stroke=stroke)
    steady = vibration.steady_state(system, frequency=speed, unbalance=unbalance)
    return Exercise(
        title="A shaking compressor",
        question=f"A vertical compressor of {u(mass, 'kg')} in all sinks "
        f"{u(static_deflection, 'mm')} into its mounts, which have $\\zeta$ = {u(damping_ratio)}. "
        f"Its piston of {u(reciprocating_mass, 'kg')} moves harmonically through a stroke of "
        f"{u(stroke, 'mm')}. Find the amplitude at {u(speed, 'rpm')}.",
        answer=steady.amplitude,
        unit="mm",
        hint="The piston shakes like a rotating mass at half the stroke.",
        solution=[
            f"$F_0 = m_0e\\omega^2$ = {u(steady.force or 0, 'N')}, with $e$ = {u(stroke / 2, 'mm')}.",
            f"$k = mg/\\Delta$ = {u(system.stiffness, 'kN/m')}, $r$ = {u(steady.frequency_ratio)} "
            f"and $M$ = {u(steady.magnification)}.",
            f"$X = MF_0/k$ = {u(steady.amplitude, 'mm')}.",
        ],
        slips={"The crank radius is half the stroke.": 2 * steady.amplitude},
    )


def isolator_springs(
    *,
    mass: float = 80.0,
    speed: float = 1440 * rpm,
    transmissibility: float = 0.1,
    springs: int = 4,
) -> Exercise:
    """Size undamped springs for a transmissibility."""
    mount = vibration.isolator(
        mass=mass, frequency=speed, transmissibility=transmissibility, springs=springs
    )
    return Exercise(
        title="Springs for a fan",
        question=f"A fan of {u(mass, 'kg')} runs at {u(speed, 'rpm')} on {springs} equal springs "
        f"with no damping. Only {u(transmissibility, '%')} of its shaking force may reach the "
        "floor. Find the stiffness of each spring.",
        answer=mount.stiffness_each,
        unit="kN/m",
        hint="Above resonance and with no damping, $T = 1/(r^2 - 1)$.",
        solution=[
            f"$r^2 = 1 + 1/T$ = {u(mount.frequency_ratio**2)}, so $\\omega_n = \\omega/r$ = "
            f"{u(mount.natural_frequency, 'rad/s')}.",
            f"$k = m\\omega_n^2$ = {u(mount.stiffness, 'kN/m')} in all, or {u(mount.stiffness_each, 'kN/m')} each.",
        ],
        slips={"That is all the springs together.": mount.stiffness} if springs > 1 else {},
    )


def transmitted_force(
    *,
    mass: float = 60.0,
    stiffness: float = 150e3,
    damping_ratio: float = 0.2,
    force: float = 500.0,
    speed: float = 1500 * rpm,
) -> Exercise:
    """Find the force that a damped mounting passes on."""
    system = vibration.oscillator(mass=mass, stiffness=stiffness, damping_ratio=damping_ratio)
    steady = vibration.steady_state(system, frequency=speed, force=force)
    return Exercise(
        title="Force on the floor",
        question=f"A pump of {u(mass, 'kg')} stands on mounts of {u(stiffness, 'kN/m')} in all, "
        f"with $\\zeta$ = {u(damping_ratio)}. At {u(speed, 'rpm')} it shakes with a force of "
        f"amplitude {u(force, 'N')}. Find the amplitude of the force on the floor.",
        answer=steady.transmitted_force,
        unit="N",
        hint="Both the spring and the damper push on the floor, 90° apart.",
        solution=[
            f"$r$ = {u(steady.frequency_ratio)}, so $X$ = {u(steady.amplitude, 'mm')}.",
            f"The spring passes $kX$ = {u(steady.spring_force, 'N')} and the damper $c\\omega X$ "
            f"= {u(steady.damper_force, 'N')}.",
            f"$F_T = \\sqrt{{(kX)^2 + (c\\omega X)^2}}$ = {u(steady.transmitted_force, 'N')}.",
        ],
        slips={
            "That is the spring's share alone. The damper pushes on the floor too.": steady.spring_force,
            "The two forces are 90° apart, so add them as vectors.": steady.spring_force
            + steady.damper_force,
        },
    )


def critical_return() -> ConceptQuestion:
    """Ask what critical damping is."""
    return ConceptQuestion(
        title="A door closer",
        question="A door is opened and let go. Which damping brings it back soonest without "
        "swinging past the closed position?",
        answer="Critical damping",
        explanation="With less it overshoots. With more it creeps.",
        wrong={
            "As much as possible": "A stiff damper holds the door back, so it creeps shut.",
            "Half of critical": "It arrives sooner, but it is still moving and swings past.",
            "None": "It would swing to and fro for ever.",
        },
    )


def which_friction() -> ConceptQuestion:
    """Ask how to tell dry from viscous damping."""
    return ConceptQuestion(
        title="Reading a decay",
        question="The peaks of a free vibration are 20, 16, 12, 8 and 4 mm. What is taking the energy?",
        answer="Dry friction",
        explanation="The same amount is lost in every cycle, so the envelope is a straight line.",
        wrong={
            "A viscous damper": "That takes the same fraction each time: 20, 16, 12.8, 10.2 mm.",
            "The spring's own mass": "That lowers the frequency, but it takes no energy away.",
        },
    )


def resonance_balance() -> ConceptQuestion:
    """Ask what limits the amplitude at resonance."""
    return ConceptQuestion(
        title="At resonance",
        question="A damped mass is forced at exactly $\\omega_n$. In the steady state, what "
        "balances the applied force?",
        answer="The damper alone",
        explanation="The spring and inertia forces cancel, so $F_0 = c\\omega_n X$.",
        wrong={
            "The spring alone": "That happens far below resonance.",
            "The inertia alone": "That happens far above resonance.",
            "Nothing: the amplitude is infinite": "Any damping sets a limit. Even with none, the "
            "amplitude only grows steadily with time.",
        },
    )


def damper_in_isolator() -> ConceptQuestion:
    """Ask what damping does to an isolator."""
    return ConceptQuestion(
        title="More damping",
        question="A machine runs at four times the natural frequency of its mounts. You add "
        "damping. What happens to the force on the floor?",
        answer="It rises",
        explanation="Above $r = \\sqrt{2}$ the damper is one more path to the floor. It is there "
        "to get the machine through resonance.",
        wrong={
            "It falls": "That is true only below $r = \\sqrt{2}$. The amplitude does fall a "
            "little, but the force does not.",
            "It stays the same": "That is true only at $r = \\sqrt{2}$, where all the curves cross.",
        },
    )

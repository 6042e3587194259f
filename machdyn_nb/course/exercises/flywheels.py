"""Exercises on engine forces, turning-moment diagrams and flywheels."""

from collections.abc import Sequence

from machdyn_nb.course.questions import ConceptQuestion, Exercise
from machdyn_nb.solvers import engines, flywheels
from machdyn_nb.units import MPa, deg, kPa, kW, mm, per_minute, rev, rpm
from machdyn_nb.units import with_unit as u

__all__ = [
    "flywheel_job", "four_stroke_inertia", "greatest_acceleration", "harmonic_speed_swing",
    "largest_loop", "loop_areas", "peak_torque_angle", "piston_acceleration", "punch_motor",
    "reversal_speed", "rim_mass", "rod_gyration", "run_up_time", "turning_moment",
    "two_masses_at_pins",
]  # fmt: skip

_PLUS_MINUS = "“±” gives half the swing. The coefficient is the whole swing over the mean speed."


def _engine_data(engine: engines.Engine) -> str:
    return (
        f"a bore of {u(engine.bore or 0, 'mm')}, a crank of {u(engine.crank_radius, 'mm')}, a rod "
        f"of {u(engine.rod_length, 'mm')} and {u(engine.reciprocating_mass, 'kg')} of "
        "reciprocating parts"
    )


def piston_acceleration(
    *,
    stroke: float = 100 * mm,
    rod_length: float = 200 * mm,
    speed: float = 2000 * rpm,
    crank_angle: float = 30 * deg,
) -> Exercise:
    """Find a piston's acceleration by the two-term formula."""
    engine = engines.Engine(crank_radius=stroke / 2, rod_length=rod_length)
    answer, harmonic = (
        engines.motion(engine, speed=speed, crank_angle=crank_angle, model=model).acceleration
        for model in ("two-term", "harmonic")
    )
    return Exercise(
        title="Piston acceleration",
        question=f"An engine with a stroke of {u(stroke, 'mm')} and a rod of {u(rod_length, 'mm')} "
        f"runs at {u(speed, 'rpm')}. Use the two-term formula to find the piston's acceleration "
        f"at a crank angle of {u(crank_angle, '°')}. Take towards the crankshaft as positive.",
        answer=answer,
        unit="m/s²",
        hint="The crank radius is half the stroke, and $\\omega$ must be in rad/s.",
        solution=[
            f"$r$ = {u(stroke / 2, 'm')}, $n = l/r$ = {u(engine.rod_ratio)} and $\\omega$ = {u(speed, 'rad/s')}.",
            f"$a = r\\omega^2(\\cos\\theta + \\cos 2\\theta / n)$ = {u(answer, 'm/s²')}.",
        ],
        slips={"That is the first term alone. Add the one in cos 2θ.": harmonic},
    )


def turning_moment(
    *,
    bore: float = 120 * mm,
    crank_radius: float = 80 * mm,
    rod_length: float = 320 * mm,
    reciprocating_mass: float = 3.0,
    speed: float = 1200 * rpm,
    crank_angle: float = 40 * deg,
    pressure: float = 1.5 * MPa,
) -> Exercise:
    """Find the turning moment of a horizontal engine."""
    engine = engines.Engine(
        crank_radius=crank_radius,
        rod_length=rod_length,
        bore=bore,
        reciprocating_mass=reciprocating_mass,
    )
    forces, static = (
        engines.forces(
            engine, speed=value, crank_angle=crank_angle, pressure=pressure, model="two-term"
        )
        for value in (speed, 0.0)
    )
    return Exercise(
        title="Turning moment",
        question=f"A horizontal engine has {_engine_data(engine)}. It runs at {u(speed, 'rpm')}. At "
        f"a crank angle of {u(crank_angle, '°')} the gas pressure is {u(pressure, 'MPa')}. Find the "
        "turning moment, with the two-term acceleration.",
        answer=forces.turning_moment,
        unit="N·m",
        hint="Take the inertia force from the gas force first. Then $T = F_P\\, r \\sin(\\theta + \\phi)/\\cos\\phi$.",
        solution=[
            f"The gas force is $pA$ = {u(forces.gas_force, 'N')}. The inertia force is $ma$ = "
            f"{u(forces.inertia_force, 'N')}.",
            f"So $F_P$ = {u(forces.piston_effort, 'N')}. From $\\sin\\phi = \\sin\\theta / n$, "
            f"$\\phi$ = {u(forces.rod_angle, '°')}.",
            f"$T = F_P\\, r \\sin(\\theta + \\phi)/\\cos\\phi$ = {u(forces.turning_moment, 'N·m')}.",
        ],
        slips={
            "That is the gas force alone. Some of it goes into accelerating the piston.": static.turning_moment,
            "You added the inertia force. Subtract it.": 2 * static.turning_moment
            - forces.turning_moment,
        },
    )


def reversal_speed(
    *,
    bore: float = 90 * mm,
    crank_radius: float = 50 * mm,
    rod_length: float = 200 * mm,
    reciprocating_mass: float = 1.5,
    crank_angle: float = 25 * deg,
    pressure: float = 700 * kPa,
) -> Exercise:
    """Find the speed at which the load on the gudgeon pin reverses."""
    engine = engines.Engine(
        crank_radius=crank_radius, rod_length=rod_length, bore=bore,
        reciprocating_mass=reciprocating_mass, orientation="vertical",
    )  # fmt: skip
    speed = engines.load_reversal_speed(
        engine, crank_angle=crank_angle, pressure=pressure, model="two-term"
    )
    forces = engines.forces(
        engine, speed=speed, crank_angle=crank_angle, pressure=pressure, model="two-term"
    )
    return Exercise(
        title="Load reversal",
        question=f"A vertical engine has {_engine_data(engine)}. At {u(crank_angle, '°')} after top "
        f"dead centre the gas pressure is {u(pressure, 'kPa')}. At what speed is the load on the "
        "gudgeon pin zero? Use the two-term acceleration.",
        answer=speed,
        unit="rpm",
        hint="The load is zero when the inertia force equals the gas force plus the weight.",
        solution=[
            f"The gas force and the weight add up to {u(forces.inertia_force, 'N')}.",
            "Set $m r \\omega^2 (\\cos\\theta + \\cos 2\\theta / n)$ equal to that: $\\omega$ = "
            f"{u(speed, 'rad/s')}, or {u(speed, 'rpm')}.",
        ],
    )


def rod_gyration(
    *,
    rod_length: float = 300 * mm,
    mass_centre_from_big_end: float = 90 * mm,
    swings: int = 50,
    time: float = 52.0,
) -> Exercise:
    """Find a rod's radius of gyration from a pendulum test."""
    rod = engines.rod_from_one_swing(
        mass=1.0,
        rod_length=rod_length,
        mass_centre_from_big_end=mass_centre_from_big_end,
        period=time / swings,
    )
    arm, gyration = rod.mass_centre_from_small_end, rod.radius_of_gyration
    return Exercise(
        title="Pendulum test",
        question=f"A rod is {u(rod_length, 'mm')} between centres, with its mass centre "
        f"{u(mass_centre_from_big_end, 'mm')} from the big end. Swinging about the centre of the "
        f"small end, it makes {swings} complete swings in {u(time, 's')}. Find its radius of "
        "gyration about the mass centre.",
        answer=gyration,
        unit="mm",
        hint="The period is $t_p = 2\\pi\\sqrt{(k^2 + h^2)/(gh)}$, where $h$ runs from the pivot to the mass centre.",
        solution=[
            f"$h$ = {u(arm, 'm')} and $t_p$ = {u(time / swings, 's')}.",
            f"$k^2 = gh\\,(t_p/2\\pi)^2 - h^2$, so $k$ = {u(gyration, 'mm')}.",
        ],
        slips={
            "That is about the pivot. Take away h² to move to the mass centre.": (
                arm**2 + gyration**2
            )
            ** 0.5
        },
    )


def loop_areas(
    *,
    areas: Sequence[float] = (310e-6, -205e-6, 120e-6, -365e-6, 250e-6, -110e-6),
    torque_scale: float = 100 / mm,
    angle_scale: float = 4 * deg / mm,
) -> Exercise:
    """Find the fluctuation of energy from measured loops."""
    result = flywheels.loops(areas=areas, torque_scale=torque_scale, angle_scale=angle_scale)
    per_area = torque_scale * angle_scale
    return Exercise(
        title="Loop areas",
        question=f"In order, the loops of a diagram measure {', '.join(u(area / mm**2) for area in areas)} "
        f"mm². On the paper 1 mm stands for {u(torque_scale * mm, 'N·m')} and for "
        f"{u(angle_scale * mm, '°')}. Find the fluctuation of energy.",
        answer=result.energy_fluctuation,
        unit="J",
        hint="Keep a running sum. Take its lowest value from its highest. The angle scale must be in radians.",
        solution=[
            f"The running sum is {', '.join(u(value / per_area / mm**2) for value in result.energy)} mm².",
            f"Its range is {u(result.energy_fluctuation / per_area, 'mm²')}, and 1 mm² stands for "
            f"{u(per_area * mm**2, 'J')}.",
            f"$\\Delta E$ = {u(result.energy_fluctuation, 'J')}.",
        ],
        slips={
            "That is the largest single loop. Use the range of the running sum.": abs(
                result.loop_energies
            ).max(),
            "That is the highest running sum. Take the lowest one from it.": result.energy.max(),
        },
    )


def _harmonic_cycle(
    mean_torque: float, sine: float, cosine: float
) -> tuple[flywheels.Diagram, str]:
    curve = flywheels.harmonic_torque(mean_torque=mean_torque, sines=[0, sine], cosines=[0, cosine])
    formula = f"$T = {mean_torque:g} {sine:+g}\\sin 2\\theta {cosine:+g}\\cos 2\\theta$ N·m"
    return flywheels.diagram(driving=curve), formula


def harmonic_speed_swing(
    *,
    mean_torque: float = 900.0,
    sine: float = 360.0,
    cosine: float = -480.0,
    inertia: float = 40.0,
    speed: float = 300 * rpm,
) -> Exercise:
    """Find the coefficient of speed fluctuation under a harmonic torque."""
    cycle, formula = _harmonic_cycle(mean_torque, sine, cosine)
    swing = cycle.energy_fluctuation
    answer = flywheels.fluctuation(
        energy_fluctuation=swing, speed=speed, inertia=inertia
    ).speed_fluctuation_coefficient
    return Exercise(
        title="Swing in speed",
        question=f"An engine gives {formula} against a constant load at {u(speed, 'rpm')}. Its "
        f"flywheel has an inertia of {u(inertia, 'kg·m²')}. Find the coefficient of speed "
        "fluctuation, in per cent.",
        answer=answer,
        unit="%",
        hint="The two waves add up to one, of amplitude $\\sqrt{s^2 + c^2}$. Integrate it over one loop.",
        solution=[
            "The excess torque has an amplitude of "
            f"{u((cycle.torque - cycle.load).max(), 'N·m')}, and a loop is 90° long.",
            f"The integral of $\\sin 2\\theta$ over a loop is 1, so $\\Delta E$ = {u(swing, 'J')}.",
            f"$C_s = \\Delta E / (I\\omega^2)$ = {u(answer)}, or {u(answer, '%')}.",
        ],
        slips={_PLUS_MINUS: answer / 2, "Integrating sin 2θ brings in a factor of ½.": 2 * answer},
    )


def greatest_acceleration(
    *,
    mean_torque: float = 900.0,
    sine: float = 360.0,
    cosine: float = -480.0,
    mass: float = 250.0,
    radius_of_gyration: float = 400 * mm,
) -> Exercise:
    """Find a flywheel's greatest angular acceleration."""
    cycle, formula = _harmonic_cycle(mean_torque, sine, cosine)
    inertia = flywheels.Flywheel(mass=mass, radius_of_gyration=radius_of_gyration).inertia
    answer = flywheels.acceleration(cycle, inertia=inertia).max_acceleration
    return Exercise(
        title="Greatest acceleration",
        question=f"An engine gives {formula} against a constant load. Its flywheel has a mass of "
        f"{u(mass, 'kg')} and a radius of gyration of {u(radius_of_gyration, 'mm')}. Find the "
        "flywheel's greatest angular acceleration.",
        answer=answer,
        unit="rad/s²",
        hint="Only the torque above the mean accelerates the flywheel.",
        solution=[
            f"$I = mk^2$ = {u(inertia, 'kg·m²')}. The greatest excess torque is "
            f"$\\sqrt{{s^2 + c^2}}$ = {u(answer * inertia, 'N·m')}.",
            f"$\\alpha$ = excess torque / $I$ = {u(answer, 'rad/s²')}.",
        ],
        slips={
            "The load takes the mean torque. Use only the excess.": cycle.torque.max() / inertia
        },
    )


def four_stroke_inertia(
    *,
    power: float = 20 * kW,
    speed: float = 300 * rpm,
    work_ratio: float = 3.5,
    speed_fluctuation_coefficient: float = 0.04,
) -> Exercise:
    """Size the flywheel of a four-stroke engine from triangles."""
    work = flywheels.cycle_work(power=power, speed=speed, period=2 * rev)
    curve = flywheels.triangle_torque(
        stroke_work=[work_ratio, 0, 0, -1], mean_torque=work.mean_torque
    )
    swing = flywheels.diagram(driving=curve).energy_fluctuation
    inertia = flywheels.fluctuation(
        energy_fluctuation=swing,
        speed=speed,
        speed_fluctuation_coefficient=speed_fluctuation_coefficient,
    ).inertia
    return Exercise(
        title="Flywheel for a four-stroke engine",
        question=f"A single-cylinder four-stroke engine gives {u(power, 'kW')} at {u(speed, 'rpm')}. "
        f"Expansion does {u(work_ratio)} times the work that compression takes. Each is a triangle "
        "on the diagram; ignore suction and exhaust. What inertia holds the speed within "
        f"±{u(speed_fluctuation_coefficient / 2, '%')}?",
        answer=inertia,
        unit="kg·m²",
        hint="A cycle is $4\\pi$ rad. Find the height of the expansion triangle, then its area above the mean line.",
        solution=[
            f"The mean torque is $P/\\omega$ = {u(work.mean_torque, 'N·m')}, so a cycle does "
            f"{u(work.work_per_cycle, 'J')}.",
            "That is expansion less compression. The expansion triangle, of base $\\pi$, is then "
            f"{u(curve.torque.max(), 'N·m')} high.",
            f"The similar triangle above the mean line has the area $\\Delta E$ = {u(swing, 'J')}.",
            f"With $C_s$ = {u(speed_fluctuation_coefficient)}, $I = \\Delta E/(\\omega^2 C_s)$ = "
            f"{u(inertia, 'kg·m²')}.",
        ],
        slips={
            _PLUS_MINUS: 2 * inertia,
            "A four-stroke cycle takes two revolutions, 4π rad.": inertia / 2,
        },
    )


def run_up_time(
    *, inertia: float = 60.0, torque: float = 250.0, final_speed: float = 600 * rpm
) -> Exercise:
    """Find how long a flywheel takes to reach its speed."""
    result = flywheels.run_up(inertia=inertia, torque=torque, final_speed=final_speed)
    return Exercise(
        title="Run-up",
        question=f"A torque of {u(torque, 'N·m')} starts a flywheel of {u(inertia, 'kg·m²')} from "
        f"rest. How long does it take to reach {u(final_speed, 'rpm')}?",
        answer=result.time,
        unit="s",
        hint="$T = I\\alpha$, and the acceleration is constant.",
        solution=[
            f"$\\alpha = T/I$ = {u(result.angular_acceleration, 'rad/s²')} and $\\omega$ = {u(final_speed, 'rad/s')}.",
            f"$t = \\omega/\\alpha$ = {u(result.time, 's')}.",
        ],
    )


def rim_mass(
    *,
    inertia: float = 180.0,
    speed: float = 450 * rpm,
    density: float = 7200.0,
    allowable_stress: float = 5 * MPa,
    rim_share: float = 0.9,
) -> Exercise:
    """Find the mass of a rim that runs at its allowed stress."""
    rim = flywheels.rim(
        inertia=inertia,
        speed=speed,
        density=density,
        allowable_stress=allowable_stress,
        rim_share=rim_share,
    )
    return Exercise(
        title="Mass of a rim",
        question=f"A flywheel needs {u(inertia, 'kg·m²')} at {u(speed, 'rpm')}, and its rim gives "
        f"{u(rim_share, '%')} of that. The iron has a density of {u(density, 'kg/m³')} and may be "
        f"stressed to {u(allowable_stress, 'MPa')}. Find the mass of the lightest rim.",
        answer=rim.mass,
        unit="kg",
        hint="The stress fixes the rim speed, and that fixes the radius.",
        solution=[
            f"$v = \\sqrt{{\\sigma/\\rho}}$ = {u(rim.rim_speed, 'm/s')}, so $R = v/\\omega$ = "
            f"{u(rim.diameter / 2, 'm')}.",
            f"$m = {rim_share:g}\\,I/R^2$ = {u(rim.mass, 'kg')}.",
        ],
        slips={"The hub and arms give part of the inertia.": rim.mass / rim_share},
    )


def punch_motor(
    *,
    diameter: float = 25 * mm,
    thickness: float = 18 * mm,
    shear_strength: float = 300 * MPa,
    operation_rate: float = 25 * per_minute,
    efficiency: float = 0.9,
) -> Exercise:
    """Find the motor power of a punching press."""
    hole = flywheels.punched_hole(
        diameter=diameter, thickness=thickness, shear_strength=shear_strength
    )
    # The share of the cycle spent cutting sizes the flywheel, not the motor.
    power = flywheels.duty(
        energy_per_operation=hole.energy,
        operation_rate=operation_rate,
        cycle_fraction=0.1,
        efficiency=efficiency,
    ).motor_power
    return Exercise(
        title="Motor for a press",
        question=f"A press punches {u(operation_rate / per_minute)} holes a minute, {u(diameter, 'mm')} "
        f"across, in plate {u(thickness, 'mm')} thick with a shear strength of {u(shear_strength, 'MPa')}. "
        f"The force falls evenly to zero through the plate. The drive is {u(efficiency, '%')} "
        "efficient. Find the motor's power.",
        answer=power,
        unit="kW",
        hint="The sheared area is the hole's circumference times the thickness.",
        solution=[
            f"The peak force is the sheared area times the strength: {u(hole.peak_force, 'kN')}.",
            f"One hole takes half that force times the thickness: {u(hole.energy, 'J')}.",
            f"The power is energy × holes per second ÷ efficiency = {u(power, 'kW')}.",
        ],
        slips={
            "The force falls to zero, so its mean is half its peak.": 2 * power,
            "The motor must also cover the losses.": power * efficiency,
        },
    )


def peak_torque_angle() -> ConceptQuestion:
    """Ask where a constant effort gives the most torque."""
    return ConceptQuestion(
        title="The best crank angle",
        question="The piston effort is constant through the outstroke. Where is the turning moment greatest?",
        answer="Somewhat before 90°",
        explanation="It peaks close to where the rod is square to the crank: at 76.7° if $n$ = 4.",
        wrong={
            "At exactly 90°": "That needs an endless rod. A real rod slopes, and is square to the crank earlier.",
            "Somewhat after 90°": "By then the angle between rod and crank has passed its best.",
            "At dead centre": "There the rod pushes straight at the shaft, so it has no lever at all.",
        },
    )


def two_masses_at_pins() -> ConceptQuestion:
    """Ask what masses at the pins get wrong."""
    return ConceptQuestion(
        title="Masses at the pins",
        question="A rod is replaced by a mass at each pin, shared by the lever rule. What is usually still wrong?",
        answer="The moment of inertia",
        explanation="Two chosen places leave two unknowns for three conditions. The correction "
        "couple repairs the third.",
        wrong={
            "The total mass": "The two shares add up to the rod's mass.",
            "The place of the mass centre": "The lever rule is what keeps the mass centre in place.",
            "Nothing": "That is so only if $k^2 = l_1 l_2$, which is rare.",
        },
    )


def largest_loop() -> ConceptQuestion:
    """Ask what the fluctuation of energy is."""
    return ConceptQuestion(
        title="Which area counts?",
        question="In order, a diagram's loops are +40, −10, +30, −50, +10 and −20 J. What is $\\Delta E$?",
        answer="60 J",
        explanation="The running sum is 0, 40, 30, 60, 10, 20, 0, and its range is 60 J.",
        wrong={
            "50 J": "That is the largest loop. Neighbouring loops can build on each other.",
            "80 J": "That adds all the gains, but some energy is given back between them.",
            "0 J": "The loops do cancel over a cycle, but the energy rises and falls on the way.",
        },
    )


def flywheel_job() -> ConceptQuestion:
    """Ask what a heavier flywheel changes."""
    return ConceptQuestion(
        title="A heavier flywheel",
        question="You double the inertia of an engine's flywheel. What is halved?",
        answer="The swing in speed during a cycle",
        explanation="$\\Delta E = I\\omega^2 C_s$, and $\\Delta E$ has not changed.",
        wrong={
            "The fluctuation of energy": "That comes from the torque diagram, which the flywheel does not change.",
            "The mean speed": "The mean speed is set by the fuel and the load. A flywheel does no work over a cycle.",
            "The lasting drop in speed when load is added": "It only slows that drop. Holding "
            "the mean speed is the governor's job.",
        },
    )

"""Exercises on turning-moment diagrams, flywheels and presses."""

from collections.abc import Sequence

from machdyn_nb.course.questions import ConceptQuestion, Exercise
from machdyn_nb.solvers import flywheels
from machdyn_nb.units import MPa, deg, kW, mm, per_minute, rev, rpm
from machdyn_nb.units import with_unit as u

_PLUS_MINUS = "“±” gives half the swing. The coefficient is the whole swing over the mean speed."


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
        hint="$A\\sin 2\\theta + B\\cos 2\\theta$ is one wave, of amplitude $\\sqrt{A^2 + B^2}$. "
        "Integrate it over one loop.",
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
            f"$\\sqrt{{{abs(sine):g}^2 + {abs(cosine):g}^2}}$ = {u(answer * inertia, 'N·m')}.",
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
            "That is expansion less compression, so expansion does "
            f"{u(work.work_per_cycle * work_ratio / (work_ratio - 1), 'J')}. Its triangle, of base $\\pi$, is "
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

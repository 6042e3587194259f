"""Exercises on piston motion, engine forces and the connecting rod."""

from machdyn_nb.course.questions import ConceptQuestion, Exercise
from machdyn_nb.solvers import engines
from machdyn_nb.units import MPa, deg, kPa, mm, rpm
from machdyn_nb.units import with_unit as u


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
            f"$a = r\\omega^2[\\cos\\theta + (\\cos 2\\theta)/n]$ = {u(answer, 'm/s²')}.",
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
        hint="Take the inertia force from the gas force first. Then "
        "$T = F_P\\, r \\sin(\\theta + \\varphi)/\\cos\\varphi$.",
        solution=[
            f"The gas force is $pA$ = {u(forces.gas_force, 'N')}. The inertia force is $ma$ = "
            f"{u(forces.inertia_force, 'N')}.",
            f"So $F_P$ = {u(forces.piston_effort, 'N')}. From $\\sin\\varphi = \\sin\\theta / n$, "
            f"$\\varphi$ = {u(forces.rod_angle, '°')}.",
            f"$T = F_P\\, r \\sin(\\theta + \\varphi)/\\cos\\varphi$ = {u(forces.turning_moment, 'N·m')}.",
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
            "Set $m r \\omega^2 [\\cos\\theta + (\\cos 2\\theta)/n]$ equal to that: $\\omega$ = "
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
        hint="The period is $t_p = 2\\pi\\sqrt{(k^2 + l_1^2)/(g l_1)}$, where $l_1$ runs from "
        "the pivot to the mass centre.",
        solution=[
            f"$l_1$ = {u(arm, 'm')} and $t_p$ = {u(time / swings, 's')}.",
            f"$k^2 = g l_1 (t_p/2\\pi)^2 - l_1^2$, so $k$ = {u(gyration, 'mm')}.",
        ],
        slips={
            "That is about the pivot. Take away l₁² to move to the mass centre.": (
                arm**2 + gyration**2
            )
            ** 0.5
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
            "At exactly 90°": "That needs a very long rod. A real rod slopes, and is square to the crank earlier.",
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

"""Exercises on discs and their bearings."""

from machdyn_nb.course.questions import ConceptQuestion, Exercise
from machdyn_nb.solvers import gyroscopes
from machdyn_nb.units import mm, rpm
from machdyn_nb.units import with_unit as u


def turntable_couple(
    *,
    mass: float = 7.0,
    diameter: float = 300 * mm,
    speed: float = 1200 * rpm,
    precession_speed: float = 20 * rpm,
) -> Exercise:
    """Find the couple on a disc that is made to precess."""
    inertia = gyroscopes.rotor_inertia(mass=mass, diameter=diameter)
    found = gyroscopes.couple(inertia=inertia, speed=speed, precession_speed=precession_speed)
    return Exercise(
        title="A disc on a turntable",
        question=f"A uniform disc of {u(mass, 'kg')} and {u(diameter, 'mm')} diameter spins at "
        f"{u(speed, 'rpm')} on a level shaft. A turntable swings the shaft round at "
        f"{u(precession_speed, 'rpm')}. Find the gyroscopic couple.",
        answer=found.couple,
        unit="N·m",
        hint="For a disc $I = mr^2/2$. Change both speeds to rad/s: multiply rpm by $2\\pi/60$.",
        solution=[
            f"$I = mr^2/2$ = {u(inertia, 'kg·m²')}.",
            f"$\\omega$ = {u(speed, 'rad/s')} and $\\Omega$ = {u(precession_speed, 'rad/s')}.",
            f"$C = I\\omega\\Omega$ = {u(found.couple, 'N·m')}.",
        ],
        slips={
            "That takes I = mr², which is for a ring. A disc has half of that.": 2 * found.couple,
            "That uses the diameter as the radius.": 4 * found.couple,
        },
    )


def active_or_reactive() -> ConceptQuestion:
    """Ask which couple the frame feels."""
    return ConceptQuestion(
        title="Which couple?",
        question="A frame forces a spinning rotor to precess. What does the frame feel?",
        answer="The reactive couple, −Ω × H",
        explanation="The frame applies the active couple to the rotor, and the rotor pushes back.",
        wrong={
            "The active couple, Ω × H": "That acts on the rotor. The frame feels its opposite.",
            "Nothing, because the two couples cancel": "They act on different bodies, so they do not cancel.",
            "A couple about the precession axis": "A cross product is at right angles to both of its vectors.",
        },
    )


def disc_precession(
    *,
    mass: float = 4.0,
    radius_of_gyration: float = 80 * mm,
    arm_length: float = 150 * mm,
    speed: float = 1500 * rpm,
) -> Exercise:
    """Find the time that a disc on an arm takes to precess once."""
    inertia = gyroscopes.rotor_inertia(mass=mass, radius_of_gyration=radius_of_gyration)
    found = gyroscopes.precession(inertia=inertia, speed=speed, mass=mass, arm_length=arm_length)
    period = found.period or 0
    return Exercise(
        title="Once round",
        question=f"A wheel of {u(mass, 'kg')}, with a radius of gyration of "
        f"{u(radius_of_gyration, 'mm')}, spins at {u(speed, 'rpm')} on a light, level arm. It is "
        f"{u(arm_length, 'mm')} from the pivot. How long does the arm take to go round once?",
        answer=period,
        unit="s",
        hint="The couple is $mgl$. Find $\\Omega$ from it; one turn is $2\\pi$ rad.",
        solution=[
            f"$I = mk^2$ = {u(inertia, 'kg·m²')}, so $I\\omega$ = {u(found.angular_momentum, 'kg·m²/s')}.",
            f"$C = mgl$ = {u(found.couple, 'N·m')}, so $\\Omega = C/I\\omega$ = {u(found.precession_speed, 'rad/s')}.",
            f"One turn takes $2\\pi/\\Omega$ = {u(period, 's')}.",
        ],
        slips={
            "That is the time for one radian. A turn is 2π radians.": 1 / found.precession_speed
        },
    )


def slowing_disc() -> ConceptQuestion:
    """Ask how free precession depends on the spin."""
    return ConceptQuestion(
        title="The disc slows down",
        question="A disc precesses on a level arm. Friction slowly halves its spin. What happens to the precession?",
        answer="It becomes twice as fast",
        explanation="$I\\omega\\Omega = mgl$ stays the same, so half the $\\omega$ needs twice the $\\Omega$.",
        wrong={
            "It becomes half as fast": "The weight's couple is unchanged, and it now has less momentum to turn.",
            "It stays the same": "The couple stays the same, but $\\Omega = mgl/I\\omega$ depends on the spin.",
            "It slows, stops and then reverses": "It reverses only if the spin or the couple reverses.",
        },
    )


def bearing_force(
    *,
    mass: float = 6.0,
    radius_of_gyration: float = 70 * mm,
    span: float = 160 * mm,
    speed: float = 900 * rpm,
    precession_speed: float = 30 * rpm,
) -> Exercise:
    """Find the larger reaction on a shaft that is made to precess."""
    inertia = gyroscopes.rotor_inertia(mass=mass, radius_of_gyration=radius_of_gyration)
    found = gyroscopes.bearing_reactions(
        inertia=inertia, mass=mass, speed=speed, precession_speed=precession_speed, span=span
    )
    extra, answer = found.from_couple.max(), found.reactions.max()
    return Exercise(
        title="The harder-worked bearing",
        question=f"A rotor of {u(mass, 'kg')}, with a radius of gyration of "
        f"{u(radius_of_gyration, 'mm')}, is midway between bearings {u(span, 'mm')} apart. It "
        f"spins at {u(speed, 'rpm')} while its level shaft turns about the vertical at "
        f"{u(precession_speed, 'rpm')}. Find the larger bearing reaction.",
        answer=answer,
        unit="N",
        hint="Each bearing takes half the weight. The couple adds $C/L$ to one and takes it from the other.",
        solution=[
            f"$I = mk^2$ = {u(inertia, 'kg·m²')} and $C = I\\omega\\Omega$ = {u(found.couple, 'N·m')}.",
            f"$mg/2$ = {u(found.from_weight[0], 'N')} and $C/L$ = {u(extra, 'N')}.",
            f"Their sum is {u(answer, 'N')}.",
        ],
        slips={
            "That is the couple's part alone. Add the share of the weight.": extra,
            "The two forces of the couple are a whole span apart, not half of it.": answer + extra,
        },
    )

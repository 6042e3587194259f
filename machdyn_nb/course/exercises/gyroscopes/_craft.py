"""Exercises on aeroplanes and ships."""

from machdyn_nb.course.questions import ConceptQuestion, Exercise
from machdyn_nb.solvers import gyroscopes
from machdyn_nb.units import deg, km_per_h, kN, mm, rpm
from machdyn_nb.units import with_unit as u

_HALF_SWING = "The amplitude is half of the total swing."


def aeroplane_couple(
    *,
    inertia: float = 12.0,
    speed: float = 2200 * rpm,
    velocity: float = 270 * km_per_h,
    turn_radius: float = 400.0,
) -> Exercise:
    """Find the couple on a turning aeroplane."""
    found = gyroscopes.vehicle_couple(
        vehicle="aeroplane", motion="turning right", inertia=inertia, speed=speed, spin="clockwise",
        viewed_from="rear", velocity=velocity, turn_radius=turn_radius,
    )  # fmt: skip
    return Exercise(
        title="An aeroplane turns",
        question=f"An engine and propeller have an inertia of {u(inertia, 'kg·m²')} and spin at "
        f"{u(speed, 'rpm')}. The aeroplane turns right at {u(velocity, 'km/h')} on a radius of "
        f"{u(turn_radius, 'm')}. Find the size of the gyroscopic couple.",
        answer=found.couple,
        unit="N·m",
        hint="$\\Omega = v/R$, with $v$ in m/s. Divide km/h by 3.6.",
        solution=[
            f"$v$ = {u(velocity, 'm/s')}, so $\\Omega = v/R$ = {u(found.precession_speed, 'rad/s')}.",
            f"$\\omega$ = {u(speed, 'rad/s')}, so $C = I\\omega\\Omega$ = {u(found.couple, 'N·m')}.",
        ],
        slips={"The speed must be in m/s. Divide km/h by 3.6.": found.couple / km_per_h},
    )


def aeroplane_effect() -> ConceptQuestion:
    """Ask for the effect on an aeroplane whose spin is given from the front."""
    return ConceptQuestion(
        title="Mind the viewpoint",
        question="A propeller spins clockwise, seen from the front. The aeroplane turns left. "
        "What does the gyroscopic couple do?",
        answer="The nose dips and the tail rises",
        explanation="$H$ points backwards and $\\Omega$ points up, so the reactive couple points "
        "left. That presses the nose down.",
        wrong={
            "The nose rises and the tail dips": "That is for clockwise seen from the rear, or it is the active couple.",
            "The nose swings further left": "That would be a couple about the precession axis. "
            "The couple is at right angles to it.",
            "The left wing dips": "That would be a couple about the spin axis. The couple is at right angles to it.",
        },
    )


def steering_couple(
    *,
    mass: float = 4000.0,
    radius_of_gyration: float = 450 * mm,
    speed: float = 1800 * rpm,
    velocity: float = 27 * km_per_h,
    turn_radius: float = 150.0,
) -> Exercise:
    """Find the couple on a turning ship."""
    inertia = gyroscopes.rotor_inertia(mass=mass, radius_of_gyration=radius_of_gyration)
    found = gyroscopes.vehicle_couple(
        vehicle="ship", motion="turning left", inertia=inertia, speed=speed, spin="clockwise",
        viewed_from="bow", velocity=velocity, turn_radius=turn_radius,
    )  # fmt: skip
    return Exercise(
        title="A ship steers",
        question=f"A turbine rotor of {u(mass, 'kg')} has a radius of gyration of "
        f"{u(radius_of_gyration, 'm')}. It spins at {u(speed, 'rpm')}, clockwise seen from the "
        f"bow. The ship steers to port at {u(velocity, 'km/h')} on a radius of "
        f"{u(turn_radius, 'm')}. Find the couple on the hull: positive if it raises the bow, negative if it dips it.",
        answer=-found.reactive_vector[1],
        unit="kN·m",
        hint="Clockwise from the bow means that $H$ points to the stern. Port is left.",
        solution=[
            f"$I = mk^2$ = {u(inertia, 'kg·m²')} and $\\Omega = v/R$ = {u(found.precession_speed, 'rad/s')}.",
            f"$I\\omega\\Omega$ = {u(found.couple, 'kN·m')}.",
            "$H$ points to the stern and $\\Omega$ points up, so the reactive couple points to "
            f"port: {found.effect}. The answer is negative.",
        ],
        slips={
            "The size is right. Check the viewpoint, and use the reactive couple.": found.reactive_vector[
                1
            ]
        },
    )


def pitching_couple(
    *,
    inertia: float = 900.0,
    speed: float = 2400 * rpm,
    swing: float = 10 * deg,
    period: float = 16.0,
) -> Exercise:
    """Find the peak couple on a pitching ship."""
    rate = gyroscopes.oscillation(amplitude=swing / 2, period=period).max_angular_velocity
    answer = gyroscopes.couple(inertia=inertia, speed=speed, precession_speed=rate).couple
    return Exercise(
        title="A ship pitches",
        question=f"A ship pitches harmonically through {u(swing, '°')} from one extreme to the "
        f"other, with a period of {u(period, 's')}. Its fore-and-aft rotor has an inertia of "
        f"{u(inertia, 'kg·m²')} and spins at {u(speed, 'rpm')}. Find the greatest gyroscopic couple.",
        answer=answer,
        unit="kN·m",
        hint="The amplitude $\\phi_0$ is half the swing, in radians. The greatest $\\Omega$ is $2\\pi\\phi_0/t_p$.",
        solution=[
            f"$\\phi_0$ = {u(swing / 2, '°')} = {u(swing / 2, 'rad')}.",
            f"$\\Omega_{{max}} = 2\\pi\\phi_0/t_p$ = {u(rate, 'rad/s')}.",
            f"$C_{{max}} = I\\omega\\Omega_{{max}}$ = {u(answer, 'kN·m')}.",
        ],
        slips={_HALF_SWING: 2 * answer},
    )


def pitching_acceleration(*, amplitude: float = 7 * deg, period: float = 12.0) -> Exercise:
    """Find the peak angular acceleration of a pitching ship."""
    found = gyroscopes.oscillation(amplitude=amplitude, period=period)
    return Exercise(
        title="Angular acceleration in pitching",
        question=f"A ship pitches harmonically {u(amplitude, '°')} above and below level, with a "
        f"period of {u(period, 's')}. Find its greatest angular acceleration.",
        answer=found.max_angular_acceleration,
        unit="rad/s²",
        hint="Differentiate $\\phi_0\\sin(2\\pi t/t_p)$ twice.",
        solution=[
            f"$\\phi_0$ = {u(amplitude, 'rad')}.",
            f"$\\alpha_{{max}} = \\phi_0(2\\pi/t_p)^2$ = {u(found.max_angular_acceleration, 'rad/s²')}.",
        ],
        slips={
            "That is the greatest angular velocity. Differentiate once more.": found.max_angular_velocity
        },
    )


def rolling_ship() -> ConceptQuestion:
    """Ask what rolling does to a fore-and-aft rotor."""
    return ConceptQuestion(
        title="A rolling ship",
        question="A ship's turbine lies fore and aft. The ship rolls heavily. What gyroscopic effect is there?",
        answer="There is no effect at all",
        explanation="The roll is about the spin axis, so the direction of $H$ does not change.",
        wrong={
            "The rotor resists the roll": "To resist a roll, a rotor's shaft must be upright or "
            "across the ship, and it must tilt.",
            "The bow rises and dips": "That comes from steering, which swings $H$ sideways.",
            "The bow swings from side to side": "That comes from pitching, which tips $H$ up and down.",
        },
    )


def stabiliser_rate(
    *, inertia: float = 600.0, speed: float = 3000 * rpm, wave_couple: float = 75 * kN
) -> Exercise:
    """Find how fast a stabiliser must be tilted."""
    per_rate = gyroscopes.couple(inertia=inertia, speed=speed, precession_speed=1).couple
    return Exercise(
        title="Holding back a wave",
        question=f"A stabiliser's rotor has an inertia of {u(inertia, 'kg·m²')} and spins at "
        f"{u(speed, 'rpm')}. Its shaft is passing through upright. How fast must it be tilted to "
        f"cancel a rolling couple of {u(wave_couple, 'kN·m')}?",
        answer=wave_couple / per_rate,
        unit="rad/s",
        hint="The rate of tilting is the precession $\\Omega$ in $C = I\\omega\\Omega$.",
        solution=[
            f"$I\\omega$ = {u(per_rate, 'kg·m²/s')}.",
            f"$\\Omega = C/I\\omega$ = {u(wave_couple / per_rate, 'rad/s')}.",
        ],
    )

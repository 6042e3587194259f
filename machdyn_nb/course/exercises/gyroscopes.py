"""Exercises on gyroscopic couples in rotors, aeroplanes, ships, cars and motorcycles."""

from machdyn_nb.course.questions import ConceptQuestion, Exercise
from machdyn_nb.solvers import gyroscopes
from machdyn_nb.units import deg, km_per_h, kN, mm, rpm
from machdyn_nb.units import with_unit as u

__all__ = [
    "active_or_reactive", "aeroplane_couple", "aeroplane_effect", "balance_and_grip",
    "bearing_force", "disc_precession", "engine_direction", "heel_angle", "inner_wheel_load",
    "lift_off_speed", "pitching_acceleration", "pitching_couple", "rolling_ship", "slowing_disc",
    "speed_for_heel", "stabiliser_rate", "steering_couple", "turntable_couple",
]  # fmt: skip

_HALF_SWING = "The amplitude is half of the total swing."
_CAR = gyroscopes.Car(
    mass=1800, mass_centre_height=0.6, track=1.5, wheel_radius=0.32, wheel_inertia=2.0,
    engine_inertia=0.9, gear_ratio=4,
)  # fmt: skip
_MOTORCYCLE = gyroscopes.Motorcycle(
    mass=240, mass_centre_height=0.55, wheel_radius=0.3, wheel_inertia=1.2, engine_inertia=0.25,
    gear_ratio=5,
)  # fmt: skip


def _road_data(vehicle: gyroscopes.Car | gyroscopes.Motorcycle) -> str:
    return (
        f"a mass of {u(vehicle.mass, 'kg')}, with its centre {u(vehicle.mass_centre_height, 'm')} "
        f"above the road. Each wheel has a radius of {u(vehicle.wheel_radius, 'm')} and an inertia "
        f"of {u(vehicle.wheel_inertia, 'kg·m²')}. The engine has an inertia of "
        f"{u(vehicle.engine_inertia, 'kg·m²')} and turns {vehicle.engine_spin.replace(' ', ' the ', 1)}, "
        f"{u(vehicle.gear_ratio)} times as fast"
    )


def turntable_couple(
    *,
    mass: float = 8.0,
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


def inner_wheel_load(
    *, car: gyroscopes.Car = _CAR, velocity: float = 72 * km_per_h, turn_radius: float = 50.0
) -> Exercise:
    """Find the load on an inner wheel of a car with a transverse engine."""
    found = gyroscopes.cornering(car, velocity=velocity, turn_radius=turn_radius)
    load = found.loads[0]
    return Exercise(
        title="Load on an inner wheel",
        question=f"A car has a track of {u(car.track, 'm')} and {_road_data(car)}. At rest the "
        "four wheels carry equal loads. Find the load on each inner wheel at "
        f"{u(velocity, 'km/h')} in a bend of radius {u(turn_radius, 'm')}.",
        answer=load,
        unit="N",
        hint="Add the centrifugal and gyroscopic couples. Divide by the track, and share between the two inner wheels.",
        solution=[
            f"At rest each wheel carries $mg/4$ = {u(found.from_weight[0], 'N')}.",
            f"The centrifugal couple is $mv^2h/R$ = {u(found.centrifugal_couple, 'N·m')}.",
            f"The gyroscopic couple is $(4I_w \\pm nI_e)\\,v^2/rR$ = {u(found.gyroscopic_couple, 'N·m')}.",
            f"Each inner wheel loses their sum over $2b$, which leaves {u(load, 'N')}.",
        ],
        slips={
            "That leaves out the gyroscopic couple.": load - found.from_gyroscopic[0],
            "That is an outer wheel. The inner ones lose load.": found.loads[1],
        },
    )


def lift_off_speed(*, car: gyroscopes.Car = _CAR, turn_radius: float = 40.0) -> Exercise:
    """Find the speed at which a car's inner wheels lift."""
    found = gyroscopes.cornering(car, velocity=1, turn_radius=turn_radius)
    plain = gyroscopes.cornering(
        car.replace(wheel_inertia=0, engine_inertia=0), velocity=1, turn_radius=turn_radius
    )
    loss, answer = found.from_weight[0] - found.loads[0], found.lift_off_velocity or 0
    return Exercise(
        title="Lift-off speed",
        question=f"A car has a track of {u(car.track, 'm')} and {_road_data(car)}. At rest the "
        "four wheels carry equal loads. If it does not skid, at what speed do its inner wheels "
        f"lift in a bend of radius {u(turn_radius, 'm')}?",
        answer=answer,
        unit="km/h",
        hint="Write the load on an inner wheel with $v$ unknown, and set it to zero.",
        solution=[
            f"With $v$ in m/s, the couples are {u(found.centrifugal_couple)} $v^2$ (centrifugal) "
            f"and {u(found.gyroscopic_couple)} $v^2$ (gyroscopic), in N·m.",
            f"An inner wheel carries {u(found.from_weight[0])} − {u(loss)} $v^2$ newtons.",
            f"That is zero at $v$ = {u(answer, 'm/s')} = {u(answer, 'km/h')}.",
        ],
        slips={"That leaves out the gyroscopic couple.": plain.lift_off_velocity or 0},
    )


def heel_angle(
    *,
    motorcycle: gyroscopes.Motorcycle = _MOTORCYCLE,
    velocity: float = 63 * km_per_h,
    turn_radius: float = 45.0,
) -> Exercise:
    """Find a motorcycle's angle of heel."""
    found = gyroscopes.heel(motorcycle, velocity=velocity, turn_radius=turn_radius)
    return Exercise(
        title="Angle of heel",
        question=f"A motorcycle with its rider has {_road_data(motorcycle)}. Find its angle of "
        f"heel at {u(velocity, 'km/h')} in a bend of radius {u(turn_radius, 'm')}.",
        answer=found.heel_angle,
        unit="°",
        hint="The weight's couple, $mgh\\sin\\theta$, balances the centrifugal and gyroscopic couples.",
        solution=[
            f"$v$ = {u(velocity, 'm/s')}, so $v^2/gR$ = {u(found.friction_needed)}.",
            f"Spin multiplies this by $1 + (2I_w \\pm nI_e)/mhr$ = {u(_spin_factor(found))}.",
            f"The product is $\\tan\\theta$, so $\\theta$ = {u(found.heel_angle, '°')}.",
        ],
        slips={"That leaves out the gyroscopic couple.": found.heel_angle_without_spin},
    )


def _spin_factor(found: gyroscopes.Heel) -> float:
    return 1 + found.gyroscopic_couple / found.centrifugal_couple


def speed_for_heel(
    *,
    motorcycle: gyroscopes.Motorcycle = _MOTORCYCLE,
    heel_angle: float = 30 * deg,
    turn_radius: float = 80.0,
) -> Exercise:
    """Find a motorcycle's speed from its angle of heel."""
    found, plain = (
        gyroscopes.heel(machine, heel_angle=heel_angle, turn_radius=turn_radius)
        for machine in (motorcycle, motorcycle.replace(wheel_inertia=0, engine_inertia=0))
    )
    return Exercise(
        title="Speed from a photograph",
        question=f"A motorcycle with its rider has {_road_data(motorcycle)}. A photograph shows "
        f"it heeling {u(heel_angle, '°')} in a bend of radius {u(turn_radius, 'm')}. How fast was it going?",
        answer=found.velocity,
        unit="km/h",
        hint="Solve the formula for $\\tan\\theta$ for $v$.",
        solution=[
            f"$1 + (2I_w \\pm nI_e)/mhr$ = {u(_spin_factor(found))}.",
            f"Divide $\\tan\\theta$ by this: $v^2/gR$ = {u(found.friction_needed)}.",
            f"So $v$ = {u(found.velocity, 'm/s')} = {u(found.velocity, 'km/h')}.",
        ],
        slips={"That leaves out the gyroscopic couple.": plain.velocity},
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
            "It reverses": "It reverses only if the spin or the couple reverses.",
        },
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


def rolling_ship() -> ConceptQuestion:
    """Ask what rolling does to a fore-and-aft rotor."""
    return ConceptQuestion(
        title="A rolling ship",
        question="A ship's turbine lies fore and aft. The ship rolls heavily. What gyroscopic effect is there?",
        answer="None",
        explanation="The roll is about the spin axis, so the direction of $H$ does not change.",
        wrong={
            "The rotor resists the roll": "To resist a roll, a rotor's shaft must be upright or "
            "across the ship, and it must tilt.",
            "The bow rises and dips": "That comes from steering, which swings $H$ sideways.",
            "The bow swings from side to side": "That comes from pitching, which tips $H$ up and down.",
        },
    )


def engine_direction() -> ConceptQuestion:
    """Ask what a longitudinal crankshaft does in a bend."""
    return ConceptQuestion(
        title="An engine along the car",
        question="A car's crankshaft lies fore and aft. In a bend, what does the engine's gyroscopic couple do?",
        answer="It moves load between the front and rear axles",
        explanation="$H$ is fore and aft and $\\Omega$ is upright, so the couple is about the "
        "third axis. It pitches the car.",
        wrong={
            "It moves load from the inner to the outer wheels": "The wheels do that, and so does "
            "a transverse engine that turns with them.",
            "It adds to the total load on the road": "A couple has no net force. It only moves load about.",
            "Nothing": "The bend swings the crankshaft round, so its $H$ does change.",
        },
    )


def balance_and_grip() -> ConceptQuestion:
    """Ask what the heel equation does not say."""
    return ConceptQuestion(
        title="Balanced on ice",
        question="A rider enters an icy bend at exactly the angle that the heel formula gives. Is the rider safe?",
        answer="Only if friction can supply the sideways force",
        explanation="The formula balances couples. The tyres still need $\\mu \\ge v^2/gR$.",
        wrong={
            "Yes, because the couples are balanced": "The forces must balance too, and only "
            "friction pushes towards the centre.",
            "Yes, because the spinning wheels hold the machine up": "A couple gives no sideways "
            "force, and this one tips the machine outwards.",
            "Only by leaning further": "More lean gives no more grip, and it spoils the balance.",
        },
    )

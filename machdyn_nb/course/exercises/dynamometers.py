"""Exercises on dynamometers."""

from machdyn_nb.course.questions import ConceptQuestion, Exercise
from machdyn_nb.solvers import dynamometers
from machdyn_nb.units import GPa, deg, mm, rpm
from machdyn_nb.units import with_unit as u

__all__ = ["epicyclic_power", "rope_power", "torsion_power", "which_dynamometer"]


def rope_power(
    *,
    diameter: float = 800 * mm,
    rope_diameter: float = 20 * mm,
    weight: float = 450.0,
    spring_force: float = 60.0,
    speed: float = 300 * rpm,
) -> Exercise:
    """Find the power from the readings of a rope brake."""
    reading, thin, unbalanced = (
        dynamometers.rope(
            diameter=diameter, rope_diameter=rope, weight=weight, spring_force=spring, speed=speed
        )
        for rope, spring in ((rope_diameter, spring_force), (0, spring_force), (rope_diameter, 0))
    )
    assert reading.power and thin.power and unbalanced.power
    return Exercise(
        title="Rope brake",
        question=f"A rope {u(rope_diameter, 'mm')} thick is wound on a drum of diameter "
        f"{u(diameter, 'mm')}. At {u(speed, 'rpm')} the dead weight is {u(weight, 'N')} and the "
        f"balance reads {u(spring_force, 'N')}. Find the brake power.",
        answer=reading.power,
        unit="kW",
        hint="The net load acts at the middle of the rope.",
        solution=[
            f"$R$ = {u(reading.effective_radius, 'mm')}, so $T = (W - S)R$ = {u(reading.torque, 'N·m')}.",
            f"$P = T\\omega$ = {u(reading.power, 'kW')}.",
        ],
        slips={
            "Measure the radius to the middle of the rope.": thin.power,
            "Take the balance's reading from the dead weight.": unbalanced.power,
        },
    )


def epicyclic_power(
    *,
    weight: float = 120.0,
    arm_length: float = 750 * mm,
    sun_radius: float = 90 * mm,
    planet_radius: float = 60 * mm,
    speed: float = 800 * rpm,
) -> Exercise:
    """Find the power through an epicyclic dynamometer."""
    reading = dynamometers.epicyclic(
        weight=weight,
        arm_length=arm_length,
        carrier_radius=sun_radius + planet_radius,
        sun_radius=sun_radius,
        speed=speed,
    )
    assert reading.power and reading.torque
    return Exercise(
        title="Epicyclic dynamometer",
        question=f"A sun gear of radius {u(sun_radius, 'mm')} turns at {u(speed, 'rpm')} and "
        f"drives a planet of radius {u(planet_radius, 'mm')}. The lever is balanced by "
        f"{u(weight, 'N')} at {u(arm_length, 'mm')} from the main axis. What power passes through?",
        answer=reading.power,
        unit="kW",
        hint="The planet's pin carries two tooth forces.",
        solution=[
            f"The pin is at $a$ = {u(reading.carrier_radius, 'mm')}, so $F = WL/2a$ = {u(reading.tooth_force, 'N')}.",
            f"The sun's torque is $F r_s$ = {u(reading.torque, 'N·m')}, and $P = T\\omega$ = {u(reading.power, 'kW')}.",
        ],
        slips={
            "The lever holds two tooth forces, but only one acts on the sun.": 2 * reading.power
        },
    )


def torsion_power(
    *,
    diameter: float = 200 * mm,
    length: float = 4.0,
    twist: float = 0.9 * deg,
    shear_modulus: float = 80 * GPa,
    speed: float = 180 * rpm,
) -> Exercise:
    """Find the power in a solid shaft from its twist."""
    reading = dynamometers.torsion(
        diameter=diameter,
        length=length,
        shear_modulus=shear_modulus,
        twist=twist,
        speed=speed,
    )
    assert reading.power
    return Exercise(
        title="Torsion meter",
        question=f"A solid shaft of diameter {u(diameter, 'mm')} twists by {u(twist, '°')} in "
        f"{u(length, 'm')} while it turns at {u(speed, 'rpm')}. With $G$ = "
        f"{u(shear_modulus, 'GPa')}, what power does it carry?",
        answer=reading.power,
        unit="kW",
        hint="$J = \\pi D^4/32$, and the twist must be in radians.",
        solution=[
            f"$GJ/l$ = {u(reading.stiffness, 'kN·m/rad')} and $\\varphi$ = {u(twist, 'rad')}, so $T$ "
            f"= {u(reading.torque, 'kN·m')}.",
            f"$P = T\\omega$ = {u(reading.power, 'kW')}.",
        ],
        slips={"Twisting uses the polar moment, πD⁴/32, not πD⁴/64.": reading.power / 2},
    )


def which_dynamometer() -> ConceptQuestion:
    """Ask which dynamometer suits a ship under way."""
    return ConceptQuestion(
        title="Power at sea",
        question="You must measure the 5 MW that a ship's engine gives to its propeller during a "
        "voyage. What do you use?",
        answer="A torsion dynamometer",
        explanation="The propeller shaft is its own spring, and all the power still reaches the propeller.",
        wrong={
            "A Prony brake": "It measures only the power that it turns into heat, so none would drive the ship.",
            "A rope brake": "It absorbs the power that it measures, and no rope could shed 5 MW.",
            "A belt dynamometer": "It does pass the power on, but you would have to put a belt "
            "drive for 5 MW into the shaft.",
        },
    )

"""Exercises on balancing rotors, engines and locomotives."""

import math
from collections.abc import Sequence

import numpy as np

from machdyn_nb.course.questions import ConceptQuestion, Exercise
from machdyn_nb.solvers import balancing
from machdyn_nb.units import deg, gram, kN, micron, mm, rpm
from machdyn_nb.units import with_unit as u

__all__ = [
    "balance_angle", "balance_grade", "best_fraction", "hammer_blow_cause", "in_line_four",
    "knife_edges", "lift_velocity", "overhung_mass", "reference_plane", "residual_force",
    "swaying_couple", "three_cylinder_couple", "trial_mass", "two_plane_mass", "unknown_mass",
    "v_twin_counterweight",
]  # fmt: skip


def _listed(values: Sequence[float], unit: str) -> str:
    *most, last = (u(value, unit) for value in values)
    return f"{', '.join(most)} and {last}" if most else last


def overhung_mass(
    *,
    mass: float = 12.0,
    radius: float = 50 * mm,
    overhang: float = 150 * mm,
    spacing: float = 400 * mm,
    balance_radius: float = 100 * mm,
) -> Exercise:
    """Balance an overhung mass in two planes."""
    rotor = balancing.Rotor(masses=[mass], radii=[radius], angles=[0], positions=[-overhang])
    added = balancing.correction(rotor, balance_positions=[0, spacing])
    near, far = added.balance_mass_radius_products / balance_radius
    return Exercise(
        title="An overhung mass",
        question=f"A mass of {u(mass, 'kg')} turns at a radius of {u(radius, 'mm')}. Planes X and "
        f"Y are both on one side of it: X is {u(overhang, 'mm')} away, and Y is "
        f"{u(spacing, 'mm')} beyond X. Find the balance mass in plane X, at a radius of {u(balance_radius, 'mm')}.",
        answer=near,
        unit="kg",
        hint="Take moments about plane Y, so that its mass drops out.",
        solution=[
            f"$mr$ = {u(mass * radius, 'kg·m')}, and it is {u(overhang + spacing, 'm')} from plane Y.",
            f"Moments about Y: $m_X$ × {u(balance_radius)} × {u(spacing)} = {u(mass * radius)} × "
            f"{u(overhang + spacing)}.",
            f"So $m_X$ = {u(near, 'kg')}, opposite the mass. Plane Y needs {u(far, 'kg')}, on the "
            "same side as the mass.",
        ],
        slips={
            "That is the mass in plane Y. Take moments about Y to find the one in X.": far,
            "That cancels the force but leaves a couple.": near - far,
        },
    )


def balance_angle(
    *,
    masses: Sequence[float] = (6.0, 9.0, 5.0),
    radii: Sequence[float] = (80 * mm, 100 * mm, 120 * mm),
    angles: Sequence[float] = (0.0, 120 * deg, 200 * deg),
) -> Exercise:
    """Find the angle of the mass that balances one plane."""
    rotor = balancing.Rotor(masses=masses, radii=radii, angles=angles)
    sums, answer = balancing.unbalance(rotor), balancing.correction(rotor).balance_angles[0]
    x, y = (sums.unbalance * part(sums.unbalance_angle) for part in (math.cos, math.sin))
    return Exercise(
        title="The angle of the balance mass",
        question=f"Masses of {_listed(masses, 'kg')} turn in one plane, at radii of "
        f"{_listed(radii, 'mm')} and angles of {_listed(angles, '°')}. At what angle must the balance mass go?",
        answer=answer,
        unit="°",
        is_direction=True,
        hint="Add $mr\\cos\\theta$ and $mr\\sin\\theta$. Use their signs to choose the quadrant.",
        solution=[
            f"$\\Sigma mr\\cos\\theta$ = {u(x, 'kg·m')} and $\\Sigma mr\\sin\\theta$ = {u(y, 'kg·m')}.",
            f"So the resultant is {u(sums.unbalance, 'kg·m')} at {u(sums.unbalance_angle, '°')}.",
            f"The balance mass goes opposite, at {u(answer, '°')}.",
        ],
        slips={
            "That is the direction of the resultant. The balance mass goes opposite it.": sums.unbalance_angle
        },
    )


def two_plane_mass(
    *,
    masses: Sequence[float] = (8.0, 12.0, 10.0),
    radii: Sequence[float] = (100 * mm, 75 * mm, 120 * mm),
    angles: Sequence[float] = (0.0, 70 * deg, 190 * deg),
    positions: Sequence[float] = (0.0, 300 * mm, 500 * mm),
    balance_positions: Sequence[float] = (150 * mm, 650 * mm),
    balance_radius: float = 100 * mm,
) -> Exercise:
    """Find one of two balance masses from the couple polygon."""
    rotor = balancing.Rotor(masses=masses, radii=radii, angles=angles, positions=positions)
    first, second = balance_positions
    sums = balancing.unbalance(rotor, reference_position=first)
    right, unsigned = (
        balancing.correction(each, balance_positions=balance_positions).balance_mass_radius_products
        / balance_radius
        for each in (rotor, rotor.replace(positions=first + np.abs(sums.distances)))
    )
    return Exercise(
        title="Two correction planes",
        question=f"A shaft carries {_listed(masses, 'kg')} at radii of {_listed(radii, 'mm')} and "
        f"angles of {_listed(angles, '°')}. Their planes are at {_listed(positions, 'mm')}. "
        f"Balance masses go in plane X at {u(first, 'mm')} and plane Y at {u(second, 'mm')}, at a "
        f"radius of {u(balance_radius, 'mm')}. Find the mass in plane Y.",
        answer=right[1],
        unit="kg",
        tolerance=0.02,
        hint="Take X as the reference plane and close the couple polygon. Mind the sign of each $l$.",
        solution=[
            f"From plane X, $l$ = {_listed(sums.distances.tolist(), 'm')}.",
            f"So $mrl$ = {_listed(sums.couples.tolist(), 'kg·m²')}. As vectors they add to "
            f"{u(sums.couple_unbalance, 'kg·m²')}.",
            f"$m_Y$ = {u(sums.couple_unbalance)} / ({u(balance_radius)} × {u(second - first)}) = {u(right[1], 'kg')}.",
        ],
        slips={
            "A plane behind the reference plane has a negative l. Reverse its vector.": unsigned[1],
            "That is the mass in plane X.": right[0],
        },
    )


def unknown_mass(
    *,
    masses: Sequence[float] = (12.0, 8.0, 6.0),
    radius: float = 100 * mm,
    positions: Sequence[float] = (0.0, 200 * mm, 500 * mm, 700 * mm),
) -> Exercise:
    """Find the mass that completes the balance when the angles are unknown too."""
    rotor = balancing.complete_balance(
        masses=[None, *masses],
        radii=[radius] * 4,
        angles=[None, 0, None, None],
        positions=positions,
    ).solutions[0]
    sums = balancing.unbalance(rotor, reference_position=positions[0])
    return Exercise(
        title="An unknown mass",
        question="Masses A, B, C and D are in complete balance, all at a radius of "
        f"{u(radius, 'mm')}. Their planes are at {_listed(positions, 'mm')}. B, C and D are "
        f"{_listed(masses, 'kg')}. Find the mass A.",
        answer=rotor.masses[0],
        unit="kg",
        tolerance=0.02,
        hint="About plane A the couple polygon is a triangle with three known sides. It gives the angles.",
        solution=[
            f"About plane A, the sides $mrl$ of B, C and D are {_listed(sums.couples[1:].tolist(), 'kg·m²')}.",
            f"With B at 0°, the cosine rule puts C at {u(rotor.angles[2], '°')} and D at "
            f"{u(rotor.angles[3], '°')}, or their mirror image.",
            f"The force polygon then closes with {u(sums.mass_radius_products[0], 'kg·m')}, so A "
            f"is {u(rotor.masses[0], 'kg')}.",
        ],
    )


def residual_force(
    *,
    reciprocating_mass: float = 30.0,
    stroke: float = 240 * mm,
    speed: float = 240 * rpm,
    balanced_fraction: float = 0.6,
    crank_angle: float = 40 * deg,
) -> Exercise:
    """Find the primary force that partial balance leaves."""
    single = balancing.Cylinders(crank_radius=stroke / 2, reciprocating_mass=reciprocating_mass)
    weight = balancing.counterweight(
        single, balance_radius=stroke, balanced_fraction=balanced_fraction
    )
    left = balancing.shaking(
        weight.balanced_cylinders, speed=speed, crank_angle=crank_angle, order=1
    )
    return Exercise(
        title="Partial balance",
        question=f"A single-cylinder engine has {u(reciprocating_mass, 'kg')} of reciprocating "
        f"parts and a stroke of {u(stroke, 'mm')}, and runs at {u(speed, 'rpm')}. All the "
        f"revolving mass and {u(balanced_fraction, '%')} of the reciprocating mass are balanced. "
        f"Find the size of the primary force that is left at a crank angle of {u(crank_angle, '°')}.",
        answer=left.force,
        unit="N",
        hint="There is a force along the stroke and another across it.",
        solution=[
            f"$P = mr\\omega^2$ = {u(balancing.harmonic(single, speed=speed).max_force, 'N')}.",
            f"Along the stroke $(1 - c)P\\cos\\theta$ = {u(left.force_along, 'N')}. Across it "
            f"$-cP\\sin\\theta$ = {u(left.force_across, 'N')}.",
            f"These are at right angles, so the force is {u(left.force, 'N')}.",
        ],
        slips={
            "That is the part along the stroke. The counterweight also pulls across it.": abs(
                left.force_along
            ),
            "The two parts are at right angles. Add their squares.": abs(left.force_along)
            + abs(left.force_across),
        },
    )


def lift_velocity(
    *,
    reciprocating_mass: float = 270.0,
    crank_radius: float = 320 * mm,
    cylinder_spacing: float = 650 * mm,
    wheel_spacing: float = 1.5,
    wheel_radius: float = 0.95,
    wheel_load: float = 45 * kN,
    balanced_fraction: float = 0.6,
) -> Exercise:
    """Find the speed at which hammer blow lifts a wheel."""
    locomotive = balancing.Locomotive(
        reciprocating_mass=reciprocating_mass,
        crank_radius=crank_radius,
        cylinder_spacing=cylinder_spacing,
        wheel_spacing=wheel_spacing,
        balance_radius=crank_radius,
        wheel_radius=wheel_radius,
        wheel_load=wheel_load,
    )
    balance = balancing.locomotive_balance(locomotive, balanced_fraction=balanced_fraction)
    answer = balance.lift_velocity or 0.0
    return Exercise(
        title="Wheel lift",
        question=f"An uncoupled locomotive has cranks of {u(crank_radius, 'mm')} at 90°, and "
        f"cylinders {u(cylinder_spacing, 'm')} apart. Each has {u(reciprocating_mass, 'kg')} of "
        f"reciprocating parts, of which {u(balanced_fraction, '%')} is balanced. The wheels are "
        f"{u(wheel_spacing, 'm')} apart and {u(2 * wheel_radius, 'm')} in diameter, and each "
        f"carries {u(wheel_load, 'kN')}. At what speed along the track does a wheel lift?",
        answer=answer,
        unit="km/h",
        hint="Find $Bb$ for the balanced reciprocating mass alone. A wheel lifts when "
        "$Bb\\,\\omega^2$ equals its load.",
        solution=[
            f"$Bb = cmr\\sqrt{{(d^2 + a^2)/2}}\\,/\\,d$ = {u(balance.excess_mass * crank_radius, 'kg·m')}.",
            f"$\\omega = \\sqrt{{W/Bb}}$ = {u(balance.lift_speed or 0, 'rad/s')}.",
            f"Times the wheel's radius, that is {u(answer, 'm/s')} or {u(answer, 'km/h')}.",
        ],
        slips={"You used the wheel's diameter. Use its radius.": 2 * answer},
    )


def swaying_couple(
    *,
    reciprocating_mass: float = 250.0,
    crank_radius: float = 300 * mm,
    cylinder_spacing: float = 1.9,
    speed: float = 240 * rpm,
    balanced_fraction: float = 0.7,
) -> Exercise:
    """Find the greatest swaying couple of an outside-cylinder locomotive."""
    locomotive = balancing.Locomotive(
        reciprocating_mass=reciprocating_mass,
        crank_radius=crank_radius,
        cylinder_spacing=cylinder_spacing,
        wheel_spacing=1.5,  # The sway depends on neither this nor the balance radius.
        balance_radius=crank_radius,
    )
    balance = balancing.locomotive_balance(locomotive, balanced_fraction=balanced_fraction)
    forces = balancing.locomotive_forces(balance, speed=speed)
    left = forces.tractive_force_variation / math.sqrt(2)
    return Exercise(
        title="Swaying couple",
        question=f"A locomotive's cylinders are {u(cylinder_spacing, 'm')} apart, with cranks of "
        f"{u(crank_radius, 'mm')} at 90°. Each has {u(reciprocating_mass, 'kg')} of reciprocating "
        f"parts, of which {u(balanced_fraction, '%')} is balanced. Find the greatest swaying "
        f"couple at {u(speed, 'rpm')}.",
        answer=forces.swaying_couple,
        unit="kN·m",
        hint="Only the part that is not balanced sways the engine.",
        solution=[
            f"Each cylinder leaves $(1 - c)\\,mr\\omega^2$ = {u(left, 'kN')}.",
            f"The greatest couple is this times $a/\\sqrt{{2}}$, which is {u(forces.swaying_couple, 'kN·m')}.",
        ],
        slips={
            "The two forces do not peak together, because the cranks are 90° apart.": left
            * cylinder_spacing
        },
    )


def three_cylinder_couple(
    *,
    reciprocating_mass: float = 0.6,
    crank_radius: float = 40 * mm,
    pitch: float = 90 * mm,
    speed: float = 4000 * rpm,
) -> Exercise:
    """Find the primary couple of an in-line three."""
    three = balancing.layout(
        "in-line three",
        crank_radius=crank_radius,
        reciprocating_mass=reciprocating_mass,
        pitch=pitch,
    )
    answer = balancing.harmonic(three, speed=speed).max_couple
    one = answer / math.sqrt(3)
    return Exercise(
        title="An in-line three",
        question=f"Three cylinders in line are {u(pitch, 'mm')} apart, with cranks of "
        f"{u(crank_radius, 'mm')} at 120°. Each has {u(reciprocating_mass, 'kg')} of "
        f"reciprocating parts. Find the greatest primary couple at {u(speed, 'rpm')}.",
        answer=answer,
        unit="N·m",
        hint="Take the middle cylinder as the reference plane. One of the other two has a negative $l$.",
        solution=[
            f"Each outer cylinder gives $mr\\omega^2 l$ = {u(one, 'N·m')}.",
            "Their cranks are 120° apart. One vector is reversed, so the two are 60° apart.",
            f"The resultant is $2\\cos 30°$ × {u(one)} = {u(answer, 'N·m')}.",
        ],
        slips={
            "Reverse the vector of the cylinder behind the reference plane.": one,
            "The two couples are not in line. Add them as vectors.": 2 * one,
        },
    )


def v_twin_counterweight(
    *,
    reciprocating_mass: float = 0.8,
    revolving_mass: float = 1.5,
    crank_radius: float = 36 * mm,
    balance_radius: float = 45 * mm,
) -> Exercise:
    """Find the counterweight that removes a 90° V-twin's primary force."""
    twin = balancing.layout(
        "90° V-twin", crank_radius=crank_radius, reciprocating_mass=reciprocating_mass
    )
    twin = twin.replace(revolving_mass=revolving_mass)
    none, answer, full = (
        balancing.counterweight(
            twin, balance_radius=balance_radius, balanced_fraction=c
        ).balance_mass
        for c in (0, 0.5, 1)
    )
    return Exercise(
        title="A 90° V-twin",
        question=f"Each cylinder of a 90° V-twin has {u(reciprocating_mass, 'kg')} of "
        f"reciprocating parts. The crank is {u(crank_radius, 'mm')}, with "
        f"{u(revolving_mass, 'kg')} revolving at its pin. What counterweight at "
        f"{u(balance_radius, 'mm')} removes the whole primary force?",
        answer=answer,
        unit="kg",
        hint="The reverse cranks cancel. Each direct crank carries half a reciprocating mass.",
        solution=[
            f"The two direct cranks put {u(reciprocating_mass, 'kg')} at the crankpin.",
            f"$B$ = ({u(revolving_mass)} + {u(reciprocating_mass)}) × {u(crank_radius / mm)} / "
            f"{u(balance_radius / mm)} = {u(answer, 'kg')}.",
        ],
        slips={
            "That balances only the revolving mass.": none,
            "Each direct crank carries only half of its reciprocating mass.": full,
        },
    )


def trial_mass(
    *,
    amplitude: float = 60 * micron,
    phase: float = 40 * deg,
    mass: float = 15 * gram,
    trial_amplitude: float = 90 * micron,
    trial_phase: float = 100 * deg,
) -> Exercise:
    """Find a correction from one trial run."""
    found = balancing.field_balance(
        amplitudes=amplitude,
        phases=phase,
        trial_masses=mass,
        trial_angles=0,
        trial_amplitudes=trial_amplitude,
        trial_phases=trial_phase,
    )
    effect, answer = found.influence_coefficients[0, 0] * mass, found.balance_masses[0]
    change = abs(trial_amplitude - amplitude)
    return Exercise(
        title="One trial run",
        question=f"A fan's bearing vibrates by {u(amplitude, 'μm')} at a phase of "
        f"{u(phase, '°')}. With a trial mass of {u(mass, 'g')} it reads "
        f"{u(trial_amplitude, 'μm')} at {u(trial_phase, '°')}. The trial mass is taken off. How "
        "large a mass, at the same radius, will balance the fan?",
        answer=answer,
        unit="g",
        hint="The effect of the trial mass is the difference of the two readings, as vectors.",
        solution=[
            f"By the cosine rule, the trial mass has an effect of {u(effect, 'μm')}.",
            f"The correction must have an effect of {u(amplitude, 'μm')}, so it is "
            f"{u(mass / gram)} × {u(amplitude / micron)} / {u(effect / micron)} = {u(answer, 'g')}.",
        ],
        slips={"Subtract the readings as vectors. Their phases differ.": mass * amplitude / change}
        if change
        else {},
    )


def balance_grade(
    *,
    grade: float = 2.5 * mm,
    mass: float = 80.0,
    speed: float = 6000 * rpm,
    balance_radius: float = 150 * mm,
) -> Exercise:
    """Turn a balance grade into a mass."""
    limit = balancing.permissible_unbalance(
        grade=grade, mass=mass, speed=speed, balance_radius=balance_radius
    )
    answer = limit.residual_mass or 0.0
    return Exercise(
        title="Balance grade",
        question=f"A turbine rotor of {u(mass, 'kg')} runs at {u(speed, 'rpm')} and must meet "
        f"grade G {u(grade / mm)}. What is the largest unbalanced mass that may be left at a "
        f"radius of {u(balance_radius, 'mm')}?",
        answer=answer,
        unit="g",
        hint="The grade is $e\\omega$ in mm/s, with $\\omega$ in rad/s.",
        solution=[
            f"$e = G/\\omega$ = {u(limit.eccentricity, 'μm')}, so $U = Me$ = {u(limit.unbalance, 'g·mm')}.",
            f"Divide by the radius to get {u(answer, 'g')}.",
        ],
    )


def knife_edges() -> ConceptQuestion:
    """Ask what a test on knife edges shows."""
    return ConceptQuestion(
        title="On knife edges",
        question="A long rotor lies on level knife edges, and stays at rest at every angle. What do you know?",
        answer="The forces cancel, but a couple may be left",
        explanation="Gravity tests only whether the mass centre is on the axis. A couple shows "
        "only when the rotor spins.",
        wrong={
            "It is in complete balance": "Equal masses on opposite sides, at opposite ends, pass "
            "this test and still rock the bearings.",
            "The couples cancel, but a force may be left": "With a force left, the heavy side "
            "would roll to the bottom.",
            "It is balanced only at low speed": "Every force grows with $\\omega^2$, so balance "
            "at one speed is balance at all, if the rotor is rigid.",
        },
    )


def reference_plane() -> ConceptQuestion:
    """Ask when the couple is independent of the reference plane."""
    return ConceptQuestion(
        title="Moving the reference plane",
        question="When is the resultant couple the same about every reference plane?",
        answer="When the force polygon closes",
        explanation="Moving the plane a distance $s$ changes the couple by $s$ times the resultant force.",
        wrong={
            "Always": "That is true of a pure couple. A resultant force has a different moment about each plane.",
            "When all the masses are in one plane": "Their resultant still has a moment about any other plane.",
            "When all the radii are equal": "Equal radii do not make the forces cancel.",
        },
    )


def best_fraction() -> ConceptQuestion:
    """Ask what a full counterweight does."""
    return ConceptQuestion(
        title="Balancing it all",
        question="A counterweight balances the whole reciprocating mass of a single cylinder. "
        "What primary force is left?",
        answer="One just as large, across the stroke",
        explanation="The counterweight pulls sideways as well, and nothing opposes it there. "
        "Balancing half gives the least peak.",
        wrong={
            "None": "None is left along the stroke. But the counterweight goes round, and the piston does not.",
            "One half as large, turning backwards": "That is what balancing half of the mass leaves.",
            "One at twice the crank's speed": "That is the secondary force, which a "
            "counterweight on the crank cannot change.",
        },
    )


def hammer_blow_cause() -> ConceptQuestion:
    """Ask which mass causes hammer blow."""
    return ConceptQuestion(
        title="Hammer blow",
        question="Which mass causes a locomotive's hammer blow?",
        answer="The part of the balance mass that is there for the reciprocating parts",
        explanation="It is needed only along the track. Up and down, nothing opposes it.",
        wrong={
            "The whole balance mass": "The part that is there for the revolving mass is "
            "cancelled by that mass in every direction.",
            "The reciprocating mass that is left unbalanced": "That acts along the track. It "
            "causes sway, and varies the tractive effort.",
            "The revolving mass at the crankpin": "That is balanced completely.",
        },
    )


def in_line_four() -> ConceptQuestion:
    """Ask what an in-line four leaves unbalanced."""
    return ConceptQuestion(
        title="The in-line four",
        question="A car engine has four cranks at 0°, 180°, 180° and 0°. With $P = mr\\omega^2$, "
        "what is left unbalanced?",
        answer="A secondary force of 4P/n",
        explanation="Doubling the angles puts all four secondary cranks at 0°, so they add.",
        wrong={
            "Nothing": "The primary forces cancel, but double the angles and look again.",
            "A primary couple": "Each half of the crankshaft is the mirror image of the other, so the couples cancel.",
            "A secondary force of P/n": "That is the share of one cylinder. All four act together.",
        },
    )

"""Concept questions on linkages."""

from machdyn_nb.course.questions import ConceptQuestion


def three_forces() -> ConceptQuestion:
    """Ask what three forces in equilibrium must do."""
    return ConceptQuestion(
        title="Three forces",
        question="Three forces act on a link. No two are parallel, and their triangle closes. Is "
        "the link in equilibrium?",
        answer="Only if their lines also meet at one point",
        explanation="The triangle balances the forces. Meeting at one point balances the moments.",
        wrong={
            "Yes, because they add up to zero": "A closed triangle can still leave a couple, which turns the link.",
            "Only if the three are equal in size": "The triangle may have any shape.",
            "Only if they all pass through the mass centre": "They must meet, but the point can be anywhere.",
        },
    )


def two_force_link() -> ConceptQuestion:
    """Ask when a link's force lies along the line of its pins."""
    return ConceptQuestion(
        title="A bent link",
        question="A light link is bent like a C. It has a smooth pin at each end and no other "
        "load. Which way do the pin forces act?",
        answer="Along the straight line between the pins",
        explanation="Two forces balance only if they share one line. The shape between them does not matter.",
        wrong={
            "Along the link at each end": "Those two lines differ, so the forces could not cancel.",
            "At right angles to the line between the pins": "Two such forces would make a couple.",
            "It depends on the rest of the linkage": "That sets their size and sense, but not their line.",
        },
    )


def friction_and_superposition() -> ConceptQuestion:
    """Ask why superposition fails with friction."""
    return ConceptQuestion(
        title="Adding shares",
        question="A light slider moves along a rough level guide, with $\\mu$ = 0.2. One load "
        "presses it down with 100 N, and another lifts it with 100 N. What is the friction?",
        answer="0 N",
        explanation="The normal forces cancel, so there is no friction. Adding the two separate "
        "answers would give 40 N: superposition fails.",
        wrong={
            "40 N": "That adds the separate answers. Friction depends on the size of the total normal force.",
            "20 N": "That is the friction with one load. Find the total normal force first.",
        },
    )


def inertia_direction() -> ConceptQuestion:
    """Ask which way an inertia force points."""
    return ConceptQuestion(
        title="Slowing down",
        question="A slider moves to the right and is slowing down. Which way does its inertia force point?",
        answer="To the right",
        explanation="Its acceleration is to the left, and the inertia force is opposite to the acceleration.",
        wrong={
            "To the left": "The inertia force opposes the acceleration, not the velocity.",
            "There is none until it stops": "There is one whenever the velocity is changing.",
        },
    )


def twice_the_speed() -> ConceptQuestion:
    """Ask how inertia torque scales with speed."""
    return ConceptQuestion(
        title="Twice the speed",
        question="A linkage with no load, weight or friction runs at a steady speed. You double "
        "that speed. What happens to the driving torque?",
        answer="Its peak grows four times; its mean stays zero",
        explanation="Accelerations go as $\\omega^2$. After one turn the links have the same "
        "kinetic energy again, so no net work is done.",
        wrong={
            "Its peak grows two times; its mean stays zero": "Velocities double, but "
            "accelerations grow four times.",
            "It stays zero at every angle, at any steady speed": "The crank is steady, but the "
            "other links speed up and slow down.",
            "Its peak grows eight times; its mean stays zero": "That is the peak power, which is "
            "torque times speed.",
        },
    )

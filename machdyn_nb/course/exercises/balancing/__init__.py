"""Exercises on balancing rotors, engines and locomotives."""

from machdyn_nb.course.exercises.balancing._engines import (
    best_fraction,
    hammer_blow_cause,
    in_line_four,
    lift_velocity,
    residual_force,
    swaying_couple,
    three_cylinder_couple,
    v_twin_counterweight,
)
from machdyn_nb.course.exercises.balancing._rotors import (
    balance_angle,
    balance_grade,
    knife_edges,
    overhung_mass,
    reference_plane,
    trial_mass,
    two_plane_mass,
    unknown_mass,
)

__all__ = [
    "balance_angle", "balance_grade", "best_fraction", "hammer_blow_cause", "in_line_four",
    "knife_edges", "lift_velocity", "overhung_mass", "reference_plane", "residual_force",
    "swaying_couple", "three_cylinder_couple", "trial_mass", "two_plane_mass", "unknown_mass",
    "v_twin_counterweight",
]  # fmt: skip

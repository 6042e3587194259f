"""Exercises on engine forces, turning-moment diagrams and flywheels."""

from machdyn_nb.course.exercises.flywheels._engines import (
    peak_torque_angle,
    piston_acceleration,
    reversal_speed,
    rod_gyration,
    turning_moment,
    two_masses_at_pins,
)
from machdyn_nb.course.exercises.flywheels._wheels import (
    flywheel_job,
    four_stroke_inertia,
    greatest_acceleration,
    harmonic_speed_swing,
    largest_loop,
    loop_areas,
    punch_motor,
    rim_mass,
    run_up_time,
)

__all__ = [
    "flywheel_job", "four_stroke_inertia", "greatest_acceleration", "harmonic_speed_swing",
    "largest_loop", "loop_areas", "peak_torque_angle", "piston_acceleration", "punch_motor",
    "reversal_speed", "rim_mass", "rod_gyration", "run_up_time", "turning_moment",
    "two_masses_at_pins",
]  # fmt: skip

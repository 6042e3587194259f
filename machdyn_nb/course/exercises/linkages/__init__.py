"""Exercises on the static and dynamic forces in linkages."""

from machdyn_nb.course.exercises.linkages._concepts import (
    friction_and_superposition,
    inertia_direction,
    three_forces,
    twice_the_speed,
    two_force_link,
)
from machdyn_nb.course.exercises.linkages._numeric import (
    bracket_pin_force,
    follower_force,
    four_bar_torque,
    least_holding_torque,
    offset_of_inertia_force,
    percussion_distance,
    running_torque,
    slider_crank_torque,
    torque_by_virtual_work,
)

__all__ = [
    "bracket_pin_force", "follower_force", "four_bar_torque", "friction_and_superposition",
    "inertia_direction", "least_holding_torque", "offset_of_inertia_force", "percussion_distance",
    "running_torque", "slider_crank_torque", "three_forces", "torque_by_virtual_work",
    "twice_the_speed", "two_force_link",
]  # fmt: skip

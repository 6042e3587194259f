"""Exercises on governors."""

from machdyn_nb.course.exercises.governors._concepts import (
    cure_for_hunting,
    governor_or_flywheel,
    heavier_watt_balls,
    tighter_spring,
    what_power_means,
)
from machdyn_nb.course.exercises.governors._numeric import (
    auxiliary_stiffness,
    hartnell_stiffness,
    isochronous_speed,
    least_damping,
    open_arm_speed,
    porter_effort,
    porter_speed,
    proell_speed,
    range_with_friction,
)

__all__ = [
    "auxiliary_stiffness", "cure_for_hunting", "governor_or_flywheel", "hartnell_stiffness",
    "heavier_watt_balls", "isochronous_speed", "least_damping", "open_arm_speed", "porter_effort",
    "porter_speed", "proell_speed", "range_with_friction", "tighter_spring", "what_power_means",
]  # fmt: skip

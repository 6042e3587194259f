"""Exercises on gyroscopic couples in rotors, aeroplanes, ships, cars and motorcycles."""

from machdyn_nb.course.exercises.gyroscopes._craft import (
    aeroplane_couple,
    aeroplane_effect,
    pitching_acceleration,
    pitching_couple,
    rolling_ship,
    stabiliser_rate,
    steering_couple,
)
from machdyn_nb.course.exercises.gyroscopes._road import (
    balance_and_grip,
    engine_direction,
    heel_angle,
    inner_wheel_load,
    lift_off_speed,
    speed_for_heel,
)
from machdyn_nb.course.exercises.gyroscopes._rotors import (
    active_or_reactive,
    bearing_force,
    disc_precession,
    slowing_disc,
    turntable_couple,
)

__all__ = [
    "active_or_reactive", "aeroplane_couple", "aeroplane_effect", "balance_and_grip",
    "bearing_force", "disc_precession", "engine_direction", "heel_angle", "inner_wheel_load",
    "lift_off_speed", "pitching_acceleration", "pitching_couple", "rolling_ship", "slowing_disc",
    "speed_for_heel", "stabiliser_rate", "steering_couple", "turntable_couple",
]  # fmt: skip

"""The inertia governor, which feels the shaft's acceleration as well as its speed."""

import math
from typing import Annotated

import numpy as np

from machdyn_nb.checks import NonNegative, NonNegativeSamples, Positive, Real, Rule, Values, checked
from machdyn_nb.records import Result, quantity
from machdyn_nb.solvers.governors._crossing import GRID_POINTS, first_crossing

AcuteAngle = Annotated[
    float, Rule("it must lie between 0 and 90°", 0, math.pi / 2, open_low=True, open_high=True)
]


class InertiaGovernor(Result):
    """Where the arm of an inertia governor balances. The two moments are positive outwards."""

    pivot_radius: float
    arm_length: float
    max_swing: float
    speed: Values = quantity("rpm")
    angular_acceleration: float = quantity("rad/s²")
    swing: Values = quantity("°", "Swing of the arm")
    radius: Values = quantity("mm", "Ball radius")
    centrifugal_force: Values = quantity("N")
    inertia_force: Values = quantity("N")
    centrifugal_moment: Values = quantity("N·m")
    inertia_moment: Values = quantity("N·m")
    spring_moment: Values = quantity("N·m")


@checked
def inertia_governor(
    *,
    ball_mass: Positive,
    pivot_radius: Positive,
    arm_length: Positive,
    max_swing: AcuteAngle,
    stiffness: NonNegative,
    preload_torque: NonNegative,
    speed: NonNegativeSamples,
    angular_acceleration: Real = 0.0,
) -> InertiaGovernor:
    """Balance a ball on an arm that is pivoted on a disc, and swings in the disc's plane.

    On its inner stop the arm is square to the pivot's radius, with the ball ahead of the pivot.
    Gravity, friction and the arm's own swinging are ignored.

    Parameters
    ----------
    ball_mass, pivot_radius, arm_length
        The ball (kg), the distance from shaft to pivot (m), and from pivot to ball (m).
    max_swing
        The angle between the arm's stops (rad).
    stiffness, preload_torque
        The spring's moment about the pivot: its rate (N·m/rad), and its value on the inner stop.
    speed, angular_acceleration
        Of the shaft: one speed or many (rad/s), and one acceleration (rad/s²).

    Examples
    --------
    >>> arm = inertia_governor(
    ...     ball_mass=2, pivot_radius=0.1, arm_length=0.15, max_swing=0.4,
    ...     stiffness=2, preload_torque=12, speed=20, angular_acceleration=10,
    ... )
    >>> round(arm.swing, 2)
    0.17
    """

    def moments(swing: Values) -> tuple[Values, Values, Values]:
        """Return the centrifugal moment at unit speed, the inertia moment and the spring's."""
        return (
            ball_mass * arm_length * pivot_radius * np.cos(swing),
            ball_mass
            * arm_length
            * angular_acceleration
            * (arm_length + pivot_radius * np.sin(swing)),
            preload_torque + stiffness * swing,
        )

    def squared_speed(swing: Values) -> Values:
        centrifugal, inertia, spring = moments(swing)
        return (spring - inertia) / centrifugal

    swing = first_crossing(squared_speed, speed**2, np.linspace(0, max_swing, GRID_POINTS))
    radius = np.hypot(pivot_radius + arm_length * np.sin(swing), arm_length * np.cos(swing))
    centrifugal, inertia, spring = moments(swing)
    return InertiaGovernor(
        pivot_radius=pivot_radius,
        arm_length=arm_length,
        max_swing=max_swing,
        speed=speed,
        angular_acceleration=angular_acceleration,
        swing=swing,
        radius=radius,
        centrifugal_force=ball_mass * speed**2 * radius,
        inertia_force=ball_mass * angular_acceleration * radius,
        centrifugal_moment=centrifugal * speed**2,
        inertia_moment=inertia,
        spring_moment=spring,
    )

"""Every joint force and the driving torque, at rest or in motion, with or without friction."""

from collections.abc import Mapping, Sequence
from typing import Literal

import numpy as np

from machdyn_nb.checks import Array, Samples, Values, checked, same_shape
from machdyn_nb.errors import InputError
from machdyn_nb.records import Result, quantity
from machdyn_nb.solvers._plane import as_complex, as_pairs, by_name, cross, pairs_by_name
from machdyn_nb.solvers.linkages._balance import Wrench, balance, drags
from machdyn_nb.solvers.linkages._chain import Linkage
from machdyn_nb.solvers.linkages._loads import Body, Friction, Load, place_on
from machdyn_nb.solvers.linkages._motion import Motion, motion_of, rates
from machdyn_nb.solvers.linkages._position import placed
from machdyn_nb.units import GRAVITY

Sense = Literal["anticlockwise", "clockwise"]


class Action(Result):
    """A load, a weight, or an inertia force and couple, as it acts on a link. Vectors are (x, y)."""

    kind: Literal["load", "weight", "inertia"] = quantity()
    link: str = quantity()
    point: Array = quantity("mm")
    force: Array = quantity("N")
    couple: Values = quantity("N·m")

    def _wrench(self) -> tuple[str, Wrench]:
        return self.link, Wrench(as_complex(self.point), as_complex(self.force), self.couple)


class Forces(Result):
    """The forces in a linkage. Vectors are (x, y), on the last axis if there are many samples.

    Attributes
    ----------
    actions
        The loads in the order given, then each body's inertia and weight.
    torque
        What the shaft must put on the crank, anticlockwise positive.
    joint_force, joint_couple
        ``joint_force["crank", "coupler"]`` is the force of the crank on the coupler, taken through
        the pin's centre. The couple that goes with it is a pin's friction, or what a guide
        supplies to stop its slider from tilting.
    pin_force
        The size of the force at each pin. If several links share the pin, it is the largest.
    shaking_force, shaking_moment
        The sum of the inertia forces, and their moment about the crank's pivot with the inertia
        couples. The frame takes these on top of the loads and weights.
    """

    motion: Motion
    friction: Friction | None
    actions: tuple[Action, ...]
    torque: Values = quantity("N·m", "Torque on the crank")
    torque_sense: str | None = quantity(label="Its sense")
    joint_force: Mapping[tuple[str, str], Array]
    joint_couple: Mapping[tuple[str, str], Values]
    pin_force: Mapping[str, Values] = quantity("N", "Pin forces")
    shaking_force: Array
    shaking_moment: Values


def _sense_of(torque: Values) -> str | None:
    if np.ndim(torque):
        return None
    return "none" if abs(torque) < 1e-9 else "anticlockwise" if torque > 0 else "clockwise"


def _check_pins(linkage: Linkage, friction: Friction) -> None:
    pins = dict.fromkeys(joint.point for joint in linkage._layout.joints)
    for name in friction.pin_radius if isinstance(friction.pin_radius, Mapping) else ():
        if name not in pins:
            reason = f"there is no pin {name!r}; choose from {', '.join(pins)}"
            raise InputError("friction", None, reason)


@checked
def forces(
    linkage: Linkage,
    *,
    crank_angle: Samples,
    speed: Samples = 0.0,
    angular_acceleration: Samples = 0.0,
    loads: Sequence[Load] = (),
    bodies: Sequence[Body] = (),
    gravity: bool = False,
    friction: Friction | None = None,
    about_to_turn: Sense = "anticlockwise",
) -> Forces:
    """Solve the free-body equations of every link, with d'Alembert's inertia forces.

    Parameters
    ----------
    crank_angle, speed, angular_acceleration
        Of the crank, anticlockwise positive (rad, rad/s, rad/s²): one value or many.
    loads, bodies
        The applied forces and couples, and the masses. A link with no body has no mass.
    gravity
        Whether the bodies' weights act, along −y.
    friction, about_to_turn
        Friction opposes the slip at each joint, and is zero where there is none. If the crank has
        neither speed nor acceleration, the slip is that of the way it is about to turn.

    Examples
    --------
    >>> from machdyn_nb.solvers.linkages import slider_crank
    >>> engine = slider_crank(crank_radius=0.1, rod_length=0.4)
    >>> gas = Load(link="slider", force=2000, angle=np.pi)
    >>> held = forces(engine, crank_angle=np.pi / 2, loads=[gas])
    >>> round(held.torque, 6), held.joint_force["frame", "slider"].round(1).tolist()
    (-200.0, [0.0, 516.4])
    """
    samples = {"crank_angle": crank_angle, "speed": speed}
    samples["angular_acceleration"] = angular_acceleration
    for index, load in enumerate(loads):
        samples |= {f"loads[{index}].{n}": getattr(load, n) for n in ("force", "angle", "couple")}
    if arrays := {name: value for name, value in samples.items() if type(value) is not float}:
        same_shape(**arrays)
        crank_angle = np.broadcast_arrays(crank_angle, *arrays.values())[0]
    pose = placed(linkage, crank_angle, moving=True)
    moving = rates(linkage, pose, speed, angular_acceleration)
    layout, zero = linkage._layout, 0 * pose.axes["frame"].real
    applied: list[tuple[Literal["load", "weight", "inertia"], str, Wrench]] = []
    for load in loads:
        arm = place_on(linkage, load.link, load.at, "loads") * pose.axes[load.link]
        point, push = pose.points[layout.start(load.link)] + arm, np.exp(1j * load.angle) + zero
        applied.append(("load", load.link, Wrench(point, load.force * push, load.couple + zero)))
    shaking, rocking = zero + 0j, zero
    for body in bodies:
        arm = place_on(linkage, body.link, body.mass_centre, "bodies") * pose.axes[body.link]
        start = layout.start(body.link)
        centre, push = (
            pose.points[start] + arm,
            -body.mass * moving.carried(body.link, start, arm)[1],
        )
        couple = -body.inertia * moving.alpha[body.link]
        applied.append(("inertia", body.link, Wrench(centre, push, couple)))
        if gravity:
            applied.append(
                ("weight", body.link, Wrench(centre, zero - 1j * body.mass * GRAVITY, zero))
            )
        shaking = shaking + push
        rocking = rocking + couple + cross(centre - pose.points[linkage.crank.pivot], push)
    drag = {}
    if friction:
        _check_pins(linkage, friction)
        starting = np.sign(angular_acceleration)
        starting = np.where(starting, starting, 1 if about_to_turn == "anticlockwise" else -1)
        sense = np.where(speed, np.sign(speed), starting)[()]
        drag = drags(linkage, pose, rates(linkage, pose, 1.0, 0.0), friction, sense)
    torque, joints = balance(linkage, pose, crank_angle, [item[1:] for item in applied], drag)
    pushes, couples = {}, {}
    pins: dict[str, Values] = {}
    for (first, second, name, slides), (_, push, couple) in joints.items():
        pushes[first, second], pushes[second, first] = push + 0j, 0j - push
        couples[first, second], couples[second, first] = couple, -couple
        if not slides:
            pins[name] = np.maximum(abs(push), pins.get(name, 0.0))
    return Forces(
        motion=motion_of(linkage, crank_angle, pose, moving),
        friction=friction,
        actions=tuple(
            Action(kind=kind, link=link, point=as_pairs(at), force=as_pairs(push), couple=couple)
            for kind, link, (at, push, couple) in applied
        ),
        torque=torque,
        torque_sense=_sense_of(torque),
        joint_force=pairs_by_name(pushes),
        joint_couple=by_name(couples),
        pin_force=by_name(pins),
        shaking_force=as_pairs(shaking),
        shaking_moment=rocking,
    )


class HoldingTorque(Result):
    """The range of torque, anticlockwise positive, in which friction keeps a linkage at rest.

    Below ``least`` the crank turns clockwise, and above ``greatest`` anticlockwise. The forces at
    those two limits are ``clockwise`` and ``anticlockwise``. A linkage is self-locking if it stays
    at rest with no torque at all.
    """

    least: Values = quantity("N·m", "Least holding torque")
    frictionless: Values = quantity("N·m", "Without friction")
    greatest: Values = quantity("N·m", "Greatest holding torque")
    self_locking: Values
    clockwise: Forces
    anticlockwise: Forces


@checked
def holding_torque(
    linkage: Linkage,
    *,
    crank_angle: Samples,
    friction: Friction,
    loads: Sequence[Load] = (),
    bodies: Sequence[Body] = (),
    gravity: bool = False,
) -> HoldingTorque:
    """Find the least and the greatest torque that hold a rough linkage at rest.

    The arguments are those of ``forces``.

    Examples
    --------
    >>> from machdyn_nb.solvers.linkages import slider_crank
    >>> held = holding_torque(
    ...     slider_crank(crank_radius=0.3, rod_length=0.5), crank_angle=np.pi / 2,
    ...     friction=Friction(slider_coefficient=0.2), loads=[Load(link="slider", force=1000)],
    ... )
    >>> round(held.least), round(held.frictionless), round(held.greatest)
    (261, 300, 353)
    """

    def solve(rough: Friction | None, way: Sense) -> Forces:
        return forces(
            linkage, crank_angle=crank_angle, loads=loads, bodies=bodies, gravity=gravity,
            friction=rough, about_to_turn=way,
        )  # fmt: skip

    low, high = solve(friction, "clockwise"), solve(friction, "anticlockwise")
    return HoldingTorque(
        least=low.torque,
        frictionless=solve(None, "clockwise").torque,
        greatest=high.torque,
        self_locking=(low.torque < 0) & (high.torque > 0),
        clockwise=low,
        anticlockwise=high,
    )

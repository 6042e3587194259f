"""The free-body equations. Each two-link group is six equations, solved from the last group back."""

from collections.abc import Iterable, Mapping
from typing import NamedTuple

import numpy as np

from machdyn_nb.checks import Array, Values
from machdyn_nb.errors import InputError
from machdyn_nb.solvers._plane import cross, dot
from machdyn_nb.solvers.linkages._chain import Joint, Linkage
from machdyn_nb.solvers.linkages._loads import Friction
from machdyn_nb.solvers.linkages._motion import Rates
from machdyn_nb.solvers.linkages._position import Pose, first_angle

_MOST_STEPS = 30
_AT_REST = 1e-10


class Wrench(NamedTuple):
    """A force through a point, and a couple."""

    point: Values
    force: Values
    couple: Values


class Balance(NamedTuple):
    """The torque on the crank, and what each joint's first link puts on its second."""

    torque: Values
    joints: dict[Joint, Wrench]


def slip(linkage: Linkage, pose: Pose, unit: Rates, joint: Joint) -> Values:
    """Return how far a joint's second link turns or slides on its first, per radian of crank."""
    if not joint.slides:
        return unit.omega[joint.second] - unit.omega[joint.first]
    start = linkage._layout.start(joint.first)
    under = unit.carried(joint.first, start, pose.points[joint.point] - pose.points[start])[0]
    return dot(unit.velocity[joint.point] - under, pose.axes[joint.second])


def drags(
    linkage: Linkage, pose: Pose, unit: Rates, friction: Friction, sense: Values
) -> dict[Joint, Values]:
    """Return the friction on each joint's second link for each newton of load on the joint.

    It is a couple at a pin, and a force along the guide at a slider.
    """
    found = {}
    for joint in linkage._layout.joints:
        size = friction.slider_coefficient if joint.slides else friction.circle_radius(joint.point)
        if size:
            rate = slip(linkage, pose, unit, joint) / (linkage.crank.length if joint.slides else 1)
            found[joint] = -size * sense * np.sign(rate) * (abs(rate) > _AT_REST)
    return found


def _with_friction(
    matrix: Array, known: Array, friction: Array, counted: Array
) -> tuple[Array, Array]:
    """Solve matrix·x + friction·|load on each joint| = known, and say where the group jams.

    Newton's method starts from the frictionless answer. ``counted`` marks the unknowns that make
    up a joint's load. Past a jam there is no answer, or only one whose determinant has turned.
    """
    unknown = np.linalg.solve(matrix, known[..., None])[..., 0]
    side, spread = np.linalg.det(matrix), np.repeat(friction, 2, axis=-1)
    for _ in range(_MOST_STEPS):
        loads = (unknown * counted).reshape(*unknown.shape[:-1], 3, 2)
        sizes = np.maximum(np.hypot(loads[..., :1], loads[..., 1:]), 1e-300)
        slope = matrix + spread * (loads / sizes).reshape(unknown.shape)[..., None, :]
        ratio = np.linalg.det(slope) / side
        slope = np.where(abs(ratio[..., None, None]) < 1e-12, matrix, slope)
        last, unknown = unknown, np.linalg.solve(slope, known[..., None])[..., 0]
        unsettled = abs(unknown - last).max(axis=-1) > 1e-10 * abs(unknown).max(axis=-1)
        if not unsettled.any():
            break
    return unknown, unsettled | (ratio < 1e-9)


def balance(
    linkage: Linkage,
    pose: Pose,
    crank_angle: Values,
    applied: Iterable[tuple[str, Wrench]],
    drag: Mapping[Joint, Values],
) -> Balance:
    """Find what holds every link in equilibrium under the applied forces and couples."""
    layout, shape = linkage._layout, np.shape(crank_angle)
    starts = {link: pose.points[layout.start(link)] for link in layout.points}
    force: dict[str, Values] = dict.fromkeys(starts, 0 * pose.axes["frame"])
    moment: dict[str, Values] = dict.fromkeys(starts, 0 * pose.axes["frame"].real)

    def apply(link: str, wrench: Wrench, sign: int = 1) -> None:
        force[link] = force[link] + sign * wrench.force
        turning = cross(wrench.point - starts[link], wrench.force) + wrench.couple
        moment[link] = moment[link] + sign * turning

    def columns(links: tuple[str, ...], units: list[tuple[Joint, Values, Values]]) -> Array:
        """Write each joint's unit force and couple into the six equations of a group."""
        block = np.zeros((6, len(units), *shape))
        for column, (joint, push, couple) in enumerate(units):
            for link, sign in ((joint.second, 1), (joint.first, -1)):
                if link in links:
                    row, arm = 3 * links.index(link), pose.points[joint.point] - starts[link]
                    block[row, column] = sign * push.real
                    block[row + 1, column] = sign * push.imag
                    block[row + 2, column] = sign * (cross(arm, push) + couple)
        return block.transpose(*range(2, block.ndim), 0, 1)

    for link, wrench in applied:
        apply(link, wrench)
    found = {}
    for links, joints in layout.stages[:0:-1]:
        # A pin has two unknown forces. A guide has an unknown normal force and couple.
        units: list[tuple[Joint, Values, Values]] = []
        rubbing: list[tuple[Joint, Values, Values]] = []
        for joint in joints:
            axis, size = pose.axes[joint.second], drag.get(joint, 0.0)
            if joint.slides:
                units += [(joint, 1j * axis, 0), (joint, 0j, 1)]
                rubbing.append((joint, size * axis, 0))
            else:
                units += [(joint, 1 + 0j, 0), (joint, 1j, 0)]
                rubbing.append((joint, 0j, size))
        matrix = columns(links, units)
        sums = [part for k in links for part in (force[k].real, force[k].imag, moment[k])]
        known = -np.stack(sums, axis=-1)
        if any(joint in drag for joint in joints):
            counted = np.array([(1, not joint.slides) for joint in joints]).ravel()
            unknown, jammed = _with_friction(matrix, known, columns(links, rubbing), counted)
            if jammed.any():
                reason = f"friction jams the {' and the '.join(links)} here: no torque moves them"
                raise InputError("crank_angle", first_angle(crank_angle, jammed), reason, "°")
        else:
            unknown = np.linalg.solve(matrix, known[..., None])[..., 0]
        for index, joint in enumerate(joints):
            one, two = unknown[..., 2 * index][()], unknown[..., 2 * index + 1][()]
            at, size = pose.points[joint.point], drag.get(joint, 0.0)
            if joint.slides:
                push = (size * abs(one) + 1j * one) * pose.axes[joint.second]
                found[joint] = Wrench(at, push, two)
            else:
                found[joint] = Wrench(at, one + 1j * two, size * abs(one + 1j * two))
            if joint.first not in links:
                apply(joint.first, found[joint], -1)
    bearing = layout.stages[0][1][0]
    couple = drag.get(bearing, 0.0) * abs(force["crank"])
    found[bearing] = Wrench(starts["crank"], -force["crank"], couple)
    return Balance(-moment["crank"] - couple, {joint: found[joint] for joint in layout.joints})

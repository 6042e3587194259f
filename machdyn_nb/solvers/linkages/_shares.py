"""Each load's share of the torque, by superposition and by virtual work."""

from machdyn_nb.checks import Array, Values, checked
from machdyn_nb.errors import InputError
from machdyn_nb.records import Result, quantity
from machdyn_nb.solvers._plane import as_complex, as_pairs, by_name, dot
from machdyn_nb.solvers.linkages._balance import balance, slip
from machdyn_nb.solvers.linkages._forces import Action, Forces
from machdyn_nb.solvers.linkages._motion import rates
from machdyn_nb.solvers.linkages._position import assemble


def _plain(values: list[Values]) -> tuple[Values, ...]:
    return tuple(by_name(dict(enumerate(values))).values())


class Superposition(Result):
    """The torque that each of ``actions`` needs when it acts alone, and the sum of these."""

    actions: tuple[Action, ...]
    shares: tuple[Values, ...] = quantity("N·m")
    torque: Values = quantity("N·m", "Torque by superposition")


@checked
def superposition(result: Forces) -> Superposition:
    """Solve the free bodies again for each load, weight and inertia of a result, one at a time.

    Examples
    --------
    >>> from math import pi
    >>> from machdyn_nb.solvers.linkages import Load, forces, slider_crank
    >>> loads = [Load(link="slider", force=2000), Load(link="crank", couple=50)]
    >>> engine = slider_crank(crank_radius=0.1, rod_length=0.4)
    >>> held = forces(engine, crank_angle=pi / 2, loads=loads)
    >>> [round(share, 6) for share in superposition(held).shares]
    [200.0, -50.0]
    """
    if result.friction and (result.friction.slider_coefficient or result.friction.pin_coefficient):
        reason = "superposition fails with friction, which depends on all the loads together"
        raise InputError("result", None, reason)
    linkage, angle = result.motion.linkage, result.motion.crank_angle
    pose = assemble(linkage, angle)
    shares = [balance(linkage, pose, angle, [one._wrench()], {}).torque for one in result.actions]
    return Superposition(
        actions=result.actions, shares=_plain(shares), torque=sum(shares, 0 * result.torque)
    )


class VirtualWork(Result):
    """The torque from a balance of work.

    For each of ``actions``, ``displacements`` is how far its point moves (x, y) and ``rotations``
    how far its link turns, for each radian of the crank. Its share is minus the work it then does.
    """

    actions: tuple[Action, ...]
    displacements: tuple[Array, ...]
    rotations: tuple[Values, ...]
    shares: tuple[Values, ...] = quantity("N·m")
    friction_share: Values = quantity("N·m")
    torque: Values = quantity("N·m", "Torque by virtual work")


@checked
def virtual_work(result: Forces) -> VirtualWork:
    """Find the torque of a result again, from the work that its loads do as the crank turns.

    Only the share of friction, if there is any, uses the joint forces.

    Examples
    --------
    >>> from math import pi
    >>> from machdyn_nb.solvers.linkages import Load, forces, slider_crank
    >>> engine = slider_crank(crank_radius=0.1, rod_length=0.4)
    >>> held = forces(engine, crank_angle=pi / 2, loads=[Load(link="slider", force=2000)])
    >>> round(virtual_work(held).torque, 6)
    200.0
    """
    linkage = result.motion.linkage
    pose = assemble(linkage, result.motion.crank_angle)
    unit = rates(linkage, pose, 1.0, 0.0)
    moves, turns, shares = [], [], []
    for action in result.actions:
        link, (point, force, couple) = action._wrench()
        start = linkage._layout.start(link)
        moves.append(unit.carried(link, start, point - pose.points[start])[0])
        turns.append(unit.omega[link])
        shares.append(-dot(force, moves[-1]) - couple * turns[-1])
    lost = 0 * result.torque
    for joint in linkage._layout.joints if result.friction else ():
        rubbing = result.joint_couple[joint[:2]]
        if joint.slides:
            rubbing = dot(as_complex(result.joint_force[joint[:2]]), pose.axes[joint.second])
        lost = lost - rubbing * slip(linkage, pose, unit, joint)
    return VirtualWork(
        actions=result.actions,
        displacements=_plain([as_pairs(move) for move in moves]),
        rotations=_plain(turns),
        shares=_plain(shares),
        friction_share=lost,
        torque=sum(shares, lost),
    )

"""Torsional vibration of any train of rotors, lengths of light shaft and gears."""

import math
from collections.abc import Sequence
from typing import Literal

import numpy as np

from machdyn_nb.checks import Array, Index, NonNegative, Positive, checked, exactly
from machdyn_nb.errors import InputError
from machdyn_nb.records import Machine, Result, quantity
from machdyn_nb.solvers._roots import solve_for
from machdyn_nb.solvers.shafts._shaft import check_bore
from machdyn_nb.units import with_unit

Held = Literal["neither", "left", "right", "both"]

_MOST_PARTS = 1000
_DIAMETER_RANGE = 30.0


class Rotor(Machine):
    """A rigid rotor: its inertia (kg·m²), or its mass (kg) and radius of gyration (m).

    Examples
    --------
    >>> Rotor(mass=1000, radius_of_gyration=0.5).inertia
    250.0
    """

    inertia: Positive = quantity("kg·m²", default=None)
    mass: Positive | None = quantity("kg", default=None)
    radius_of_gyration: Positive | None = quantity("mm", default=None)

    def _check(self) -> None:
        if (self.mass is None) != (self.radius_of_gyration is None):
            raise InputError("mass, radius_of_gyration", None, "give both of these, or the inertia")
        exactly(1, inertia=self.inertia, mass=self.mass)
        if self.mass and self.radius_of_gyration:
            object.__setattr__(self, "inertia", self.mass * self.radius_of_gyration**2)

    def replace(self, **changes: float | None) -> "Rotor":
        """Return a copy with some fields changed. The inertia follows a new mass or radius."""
        if "inertia" in changes:
            return super().replace(**{"mass": None, "radius_of_gyration": None} | changes)
        return super().replace(**changes | ({"inertia": None} if self.mass else {}))


class Step(Machine):
    """A length of round shaft, with sizes in m. Several in a row make a stepped shaft.

    Examples
    --------
    >>> round(Step(length=1, diameter=2).polar_moment, 4)
    1.5708
    """

    length: Positive = quantity("mm")
    diameter: Positive = quantity("mm")
    inner_diameter: NonNegative = quantity("mm", default=0.0)

    def _check(self) -> None:
        check_bore(self.diameter, self.inner_diameter)

    @property
    def polar_moment(self) -> float:
        """The polar second moment of area J, in m⁴."""
        return math.pi * (self.diameter**4 - self.inner_diameter**4) / 32


class Gears(Machine):
    """A rigid pair of gears. The driver is the one that comes first in the train.

    ``speed_ratio`` is the driver's speed over the driven gear's. Inertias are in kg·m².

    Examples
    --------
    >>> Gears(speed_ratio=3, driver_inertia=0.1, driven_inertia=2).speed_ratio
    3.0
    """

    speed_ratio: Positive = quantity("", "Driver / driven speed")
    driver_inertia: NonNegative = quantity("kg·m²", default=0.0)
    driven_inertia: NonNegative = quantity("kg·m²", default=0.0)


Part = Rotor | Step | Gears


class Torsion(Result):
    """The modes of a train, lowest first. Turning as a rigid body is not counted.

    Inertias, stiffnesses and twists are referred to the speed of the first shaft. ``stiffnesses``
    has one for each stretch between rotors or walls. ``stiffness`` is what a lone rotor feels, or
    that between two free rotors; otherwise it is None.

    ``nodes`` holds, for each mode, the distances from the left end at which the real shaft stands
    still; a held end is not listed. ``mode_shapes`` has a row for each mode and a column for each
    end of a step, whose places are ``position`` and ``equivalent_position``.
    """

    parts: tuple[Part, ...]
    held: Held
    natural_frequency: float = quantity("Hz", "Lowest frequency")
    frequencies: Array = quantity("Hz")
    nodes: tuple[Array, ...] = quantity("mm")
    stiffness: float | None = quantity("kN·m/rad")
    stiffnesses: Array
    inertias: Array = quantity("kg·m²", "Referred inertias")
    equivalent_diameter: float = quantity("mm")
    equivalent_length: float = quantity("mm")
    position: Array
    equivalent_position: Array
    mode_shapes: Array


def _referred(parts: Sequence[Part], held: Held) -> tuple[Array, Array, Array]:
    """Return, at each end of a step, the distance, the running sum of l/J and the inertia."""
    if len(parts) > _MOST_PARTS:
        raise InputError("parts", None, f"a train may have at most {_MOST_PARTS} parts")
    position, give, inertia, slowing = [0.0], [0.0], [0.0], 1.0
    for part in parts:
        if isinstance(part, Step):
            position.append(position[-1] + part.length)
            give.append(give[-1] + slowing**2 * part.length / part.polar_moment)
            inertia.append(0.0)
            if give[-1] == give[-2]:
                raise InputError(
                    "parts", None, "one step is too stiff beside the rest; check its units"
                )
        elif isinstance(part, Rotor):
            inertia[-1] += part.inertia / slowing**2
        else:
            inertia[-1] += (
                part.driver_inertia + part.driven_inertia / part.speed_ratio**2
            ) / slowing**2
            slowing *= part.speed_ratio
            if not 1e-18 < slowing < 1e18:
                raise InputError(
                    "parts", None, "the gears change the speed too much for any machine"
                )
    if len(position) == 1:
        raise InputError("parts", None, "nothing can twist; put a Step of shaft in the train")
    for side, end in (("left", 0), ("right", -1)):
        if held in (side, "both") and inertia[end]:
            reason = f"the rotor at the {side} end could not move; start from the wall with a Step"
            raise InputError("held", held, reason, also="parts")
        if held not in (side, "both") and not inertia[end]:
            reason = f"the {side} end is bare shaft; put a Rotor there, or name that end in held"
            raise InputError("parts", None, reason)
    if not any(inertia):
        raise InputError("parts", None, "nothing can vibrate; put a Rotor in the train")
    return np.array(position), np.array(give), np.array(inertia)


def _nodes(position: Array, twist: Array) -> Array:
    twist = np.where(np.abs(twist) < 1e-12, 0, twist)
    cut = np.flatnonzero(twist[:-1] * twist[1:] < 0)
    within = position[cut] + np.diff(position)[cut] * twist[cut] / (twist[cut] - twist[cut + 1])
    at_joint = (twist[1:-1] == 0) & (twist[:-2] * twist[2:] < 0)
    nodes = np.sort(np.append(within, position[1:-1][at_joint]))
    nodes.flags.writeable = False
    return nodes


@checked
def torsion(
    parts: Sequence[Part],
    *,
    shear_modulus: Positive,
    held: Held = "neither",
    equivalent_diameter: Positive | None = None,
) -> Torsion:
    """Find the torsional frequencies, mode shapes and nodes of a train.

    Parameters
    ----------
    parts
        Each ``Rotor``, ``Step`` and pair of ``Gears``, from left to right. Shafts have no inertia;
        ``vibration.heavy_spring`` allows for it with one rotor.
    shear_modulus
        G, in Pa.
    held
        Which ends are built into a wall.
    equivalent_diameter
        The diameter (m) of the uniform solid shaft of equal stiffness. The default is the first
        step's.

    Examples
    --------
    >>> train = [Rotor(inertia=3), Step(length=1, diameter=0.05), Rotor(inertia=1)]
    >>> modes = torsion(train, shear_modulus=80e9)
    >>> round(modes.natural_frequency, 1), modes.nodes[0].round(3).tolist()
    (255.8, [0.25])
    """
    position, give, inertia = _referred(parts, held)
    # Only rotors and walls are stations. Between them the twist is linear in the sum of l/J.
    stations = np.union1d(np.flatnonzero(inertia), [0, len(give) - 1])
    moves, stiffnesses = inertia[stations] > 0, shear_modulus / np.diff(give[stations])
    inertias = inertia[inertia > 0]
    # The singular values of √k · (difference) / √I are the frequencies, with no rigid-body zero.
    strain = np.diff(np.eye(len(stations)), axis=0)[:, moves]
    scaled = np.sqrt(stiffnesses)[:, None] * strain / np.sqrt(inertias)
    _, frequencies, vectors = np.linalg.svd(scaled, full_matrices=False)
    twists = np.zeros((len(frequencies), len(stations)))
    twists[:, moves] = vectors[::-1] / np.sqrt(inertias)
    twists /= np.copysign(np.abs(twists).max(axis=1), twists[:, moves][:, 0])[:, None]
    shapes = np.array([np.interp(give, give[stations], twist) for twist in twists])
    diameter = equivalent_diameter or next(p.diameter for p in parts if isinstance(p, Step))
    equivalent = give * math.pi * diameter**4 / 32
    return Torsion(
        parts=tuple(parts),
        held=held,
        natural_frequency=frequencies[-1],
        frequencies=frequencies[::-1],
        nodes=tuple(_nodes(position, shape) for shape in shapes),
        stiffness=stiffnesses.sum() if len(frequencies) == 1 else None,
        stiffnesses=stiffnesses,
        inertias=inertias,
        equivalent_diameter=diameter,
        equivalent_length=equivalent[-1],
        position=position,
        equivalent_position=equivalent,
        mode_shapes=shapes,
    )


@checked
def diameter_for_node(
    parts: Sequence[Part], *, step_index: Index, node_position: Positive
) -> float:
    """Return the diameter (m) of one step that puts the node of the one-node mode at a place.

    Parameters
    ----------
    parts
        A train that is free at both ends, as for ``torsion``.
    step_index
        Where the step stands in ``parts``, counting every part from 0. The search runs from a
        thirtieth of its present diameter to thirty times it. A bore keeps its proportion.
    node_position
        In m from the left end.

    Examples
    --------
    >>> step = Step(length=1, diameter=0.05)
    >>> train = [Rotor(inertia=1), step, step, Rotor(inertia=16)]
    >>> round(diameter_for_node(train, step_index=2, node_position=1), 6)
    0.1
    """
    step = parts[step_index] if step_index < len(parts) else None
    if not isinstance(step, Step):
        raise InputError("step_index", step_index, "there is no Step at that place in parts")

    def node(growth: float) -> float:
        size = math.exp(growth)
        trial = step.replace(
            diameter=size * step.diameter, inner_diameter=size * step.inner_diameter
        )
        train = [*parts[:step_index], trial, *parts[step_index + 1 :]]
        # The material is the same throughout, so it does not move the node.
        nodes = torsion(train, shear_modulus=1.0).nodes[0]
        if not nodes.size:
            raise InputError("parts", None, "the inertias are too unequal to place the node")
        return float(nodes[0])

    widest = math.log(_DIAMETER_RANGE)
    reach = sorted(node(end) for end in (-widest, widest))
    if reach[1] - reach[0] < 1e-12 * reach[1]:
        reason = f"this step's diameter does not move the node, which stays at {with_unit(reach[0], 'mm')}"
        raise InputError("step_index", step_index, reason, also="parts")
    try:
        growth = solve_for(node, target=node_position, between=(-widest, widest))
    except InputError:
        ends = " to ".join(with_unit(end, "mm") for end in reach)
        reason = f"no diameter of this step puts the node there; it can move only from {ends}"
        raise InputError("node_position", node_position, reason, "mm", also="parts") from None
    return step.diameter * math.exp(growth)

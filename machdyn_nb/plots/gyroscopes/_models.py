"""Solid models of an aeroplane and a ship, about two units long, seen from starboard."""

import math

import numpy as np

from machdyn_nb.checks import Array
from machdyn_nb.drawing import polar
from machdyn_nb.drawing.palette import (
    INK,
    ORANGE,
    PALE,
    SKY,
    STEEL,
    WHITE,
    tint,
)
from machdyn_nb.plots.gyroscopes._space import (
    ORIGIN,
    ROTOR,
    SPIN,
    Space,
    X,
    Y,
    Z,
    head,
    rotation,
    shade,
)

SEA, GLASS, HULL, DECK = tint(SKY, 0.16), tint(SKY, 0.55), "#5d6b7a", tint(ORANGE, 0.16)
TRIM = tint(ORANGE, 0.6)
_MIRROR = np.array([1, -1, 1])


def _body(sections: list[tuple[float, float, float, float]], arc: float = math.tau) -> Array:
    """Return points on elliptical sections, each an x, a half width, a half height and a z."""
    x, width, height, z = np.array(sections).T[..., None]
    around = np.linspace(0, arc, 21)
    return np.stack([x + 0 * around, width * np.cos(around), z + height * np.sin(around)], -1)


_SECTIONS = [
    (0.84, 0.085, 0.085, 0), (0.78, 0.11, 0.115, 0), (0.6, 0.125, 0.135, 0), (0.3, 0.13, 0.145, 0),
    (0.0, 0.12, 0.135, 0.005), (-0.5, 0.07, 0.085, 0.03), (-1.0, 0.012, 0.03, 0.06),
]  # fmt: skip
_FUSELAGE, _BACK = _body(_SECTIONS), _body(_SECTIONS, math.pi)
_CANOPY = _body(
    [(0.5, 0.04, 0.01, 0.13), (0.36, 0.075, 0.105, 0.12), (0.24, 0.08, 0.125, 0.12),
     (0.1, 0.07, 0.105, 0.12), (-0.14, 0.02, 0.01, 0.125)], math.pi,
)  # fmt: skip
_SPINNER = _body([(0.85, 0.06, 0.06, 0), (0.92, 0.045, 0.045, 0), (0.99, 0.004, 0.004, 0)])
_WING = np.array([
    (0.52, 0.115, -0.06), (0.42, 1.0, 0), (0.39, 1.09, 0.005), (0.31, 1.13, 0.01),
    (0.22, 1.1, 0.005), (0.17, 1.0, 0), (0.04, 0.11, -0.06),
])  # fmt: skip
_WING_STRIPE = np.array([(0.43, 0.9, -0.007), (0.42, 1.0, 0), (0.17, 1.0, 0), (0.156, 0.9, -0.007)])
_TAILPLANE = np.array([
    (-0.7, 0.045, 0.05), (-0.82, 0.38, 0.05), (-0.88, 0.42, 0.05), (-0.96, 0.39, 0.05),
    (-0.97, 0.018, 0.05),
])  # fmt: skip
_FIN = np.array([
    (-0.58, 0, 0.105), (-0.72, 0, 0.17), (-0.86, 0, 0.42), (-0.92, 0, 0.45), (-1.0, 0, 0.43),
    (-1.01, 0, 0.08),
])  # fmt: skip
_BLADE = np.array([0.03 + 0.015j, 0.2 + 0.04j, 0.34 + 0.025j, 0.37, 0.34 - 0.02j, 0.03 - 0.015j])
_BLADES = _BLADE * polar(1.0, np.radians([[75], [195], [315]]))

# The starboard edge of the deck, from stern to stem.
_ALONG = np.array([-1, -0.9, -0.7, -0.3, 0.1, 0.4, 0.6, 0.75, 0.88, 0.97, 1.05])
_BEAM = np.array([0.17, 0.2, 0.225, 0.23, 0.23, 0.22, 0.19, 0.15, 0.1, 0.052, 0])
_GUNWALE = np.column_stack([_ALONG, -_BEAM, 0.19 + 0.1 * np.clip(_ALONG, 0, None) ** 2])
_WATERLINE = _GUNWALE * (0.91, 0.88, 0) - (0.04, 0, 0)


def aeroplane(space: Space, momentum: Array) -> None:
    def propeller() -> None:
        space.pen.polygon(space.ring(0.87 * X, X, 0.37), ROTOR, SPIN, 0.7, opacity=0.55)
        blades = space.at(0.87 * X) + space.at(Y) * _BLADES.real + space.at(Z) * _BLADES.imag
        space.pen.polygon(blades, INK, None)
        space.blob(_SPINNER, TRIM)

    def wings(side: Array) -> None:
        space.face(_WING * side - 0.018 * Z, shade(STEEL, 0.8))
        space.face(_WING * side, PALE)
        space.face(_WING_STRIPE * side, TRIM)
        space.face(_TAILPLANE * side, PALE)

    from_front = space.eye @ X > 0
    if not from_front:
        propeller()
    wings(np.ones(3))
    space.blob(_FUSELAGE, shade(STEEL, 0.92), None)
    space.blob(_BACK, PALE, None)
    space.blob(_FUSELAGE, None)
    space.blob(_CANOPY, GLASS)
    space.face(_FIN, TRIM)
    wings(_MIRROR)
    if from_front:
        propeller()
    if sense := momentum @ X:
        arc = polar(0.46, math.pi / 2 + sense * np.linspace(-0.95, 0.95, 20))
        path = space.at(0.87 * X) + space.at(Y) * arc.real + space.at(Z) * arc.imag
        head(space.pen, path, SPIN, 2.2)
        space.pen.label(path[10], "spin", SPIN, side=-1 + 1j)


def _sea(space: Space) -> None:
    space.pen.polygon(space.ring(ORIGIN, Z, 1.27), SEA, None)
    spots = space.at(
        [
            (-0.3, -0.8, 0),
            (0.45, -0.65, 0),
            (-0.8, -0.55, 0),
            (0.2, -1.0, 0),
            (0.5, 0.95, 0),
            (-0.7, 0.85, 0),
        ]
    )
    ripple = np.linspace(-0.1, 0.1, 13)
    space.pen.line(
        spots[:, None] + ripple - 0.018j * np.abs(np.sin(ripple * 10 * math.pi)), tint(SKY, 0.6), 1
    )


def ship(room: Space, axis: Array, angle: float, momentum: Array, shaft: Array) -> None:
    _sea(room)
    space, pen = room.turned(axis, angle), room.pen
    # The hull is cut off at the sea, which stays level.
    matrix = rotation(axis, angle)
    wet, wet_port = (
        room.at(line @ matrix.T * (1, 1, 0)) for line in (_WATERLINE, _WATERLINE * _MIRROR)
    )
    edge, edge_port = space.at(_GUNWALE), space.at(_GUNWALE * _MIRROR)
    if room.eye @ X < 0:
        pen.polygon([edge[0], edge_port[0], wet_port[0], wet[0]], shade(HULL, 0.8), INK, 1.0)
    pen.polygon(np.concatenate([edge, wet[::-1]]), HULL, INK, 1.0)
    pen.polygon(np.concatenate([edge, edge_port[::-1]]), DECK, INK, 1.0)

    def house() -> None:
        space.box((-0.64, 0, 0.26), (0.46, 0.3, 0.14), WHITE)
        pen.dot(space.at([(x, -0.15, 0.27) for x in (-0.8, -0.72, -0.64, -0.56, -0.48)]), HULL, 2)
        space.far_to_near([(-X, funnel), (X, bridge)])

    def funnel() -> None:
        space.cylinder(np.array([-0.76, 0, 0.33]), np.array([-0.76, 0, 0.56]), 0.06, TRIM)
        pen.polygon(space.ring(np.array([-0.76, 0, 0.56]), Z, 0.045), INK, None)

    def bridge() -> None:
        space.box((-0.51, 0, 0.39), (0.18, 0.28, 0.12), WHITE)
        corner = [(-0.585, -0.14), (-0.42, -0.14), (-0.42, 0.125)][: 3 if room.eye @ X > 0 else 2]
        pen.line(space.at([(x, y, 0.405) for x, y in corner]), SKY, 4)

    def rotor() -> None:
        centre = np.array([0.12, 0, 0.39])
        near = shaft if shaft @ space.eye > 0 else -shaft
        foot = np.array([0.05, 0.05, 0.23])
        upright = bool(shaft @ Z)
        space.box(
            centre - 0.18 * near - 0.085 * Z * (not upright),
            (0.14, 0.14, 0.03) if upright else foot,
        )
        space.rotor(centre, shaft, 0.2, 0.03, 0.16, momentum)
        if not upright:
            space.box(centre + 0.18 * near - 0.085 * Z, foot)
        pen.label(space.at(centre + 0.24 * Z), "rotor", SPIN)

    def mast() -> None:
        pen.line(
            space.at(
                [[(0.72, 0, 0.24), (0.72, 0, 0.56)], [(0.72, -0.07, 0.48), (0.72, 0.07, 0.48)]]
            ),
            INK,
            1.6,
        )

    space.far_to_near([(-X, house), (ORIGIN, rotor), (X, mast)])

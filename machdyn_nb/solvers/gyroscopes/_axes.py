"""The axes that every gyroscope solver uses, and spin senses as vectors."""

from typing import Literal

import numpy as np

from machdyn_nb.checks import Array

Sense = Literal["clockwise", "anticlockwise"]
Viewpoint = Literal["rear", "front", "stern", "bow", "left", "right", "above", "below"]

FORWARD, LEFT, UP = np.eye(3)
_TOWARDS = {
    "front": FORWARD, "bow": FORWARD, "rear": -FORWARD, "stern": -FORWARD,
    "left": LEFT, "right": -LEFT, "above": UP, "below": -UP,
}  # fmt: skip


def axis_of(sense: str, viewed_from: str) -> Array:
    """Apply the right-hand rule: an anticlockwise rotation points at the one who sees it."""
    return _TOWARDS[viewed_from] * (1 if sense == "anticlockwise" else -1)


def cross(first: Array, second: Array) -> Array:
    """Return one cross product, in a tenth of the time of ``numpy.cross``."""
    (a, b, c), (x, y, z) = first.tolist(), second.tolist()
    return np.array([b * z - c * y, c * x - a * z, a * y - b * x])

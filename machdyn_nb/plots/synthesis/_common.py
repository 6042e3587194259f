"""What the synthesis drawings share."""

from typing import Any

import numpy as np

from machdyn_nb.checks import Array, Values
from machdyn_nb.drawing import Pen
from machdyn_nb.drawing.palette import RED
from machdyn_nb.plots.linkages._mechanism import LINK_COLORS
from machdyn_nb.solvers import linkages, synthesis
from machdyn_nb.solvers._plane import as_complex

CRANK, _, ROCKER = LINK_COLORS[:3]
MARGIN = 28


def places(linkage: linkages.Linkage, crank_angle: float | Array) -> dict[str, Any]:
    """Return each point's place, or places, as complex numbers."""
    found = linkages.motion(linkage, crank_angle=crank_angle).position
    return {name: as_complex(pairs) for name, pairs in found.items()}


def across(limits: Values, count: int) -> Array:
    """Sample a range of crank angles, or each row of ranges, most closely near the ends.

    The samples stop just short of the ends and, being even in number, miss the middle. Those are
    where a kite folds flat and has no one position.
    """
    shares = np.sin(np.linspace(1e-3, np.pi / 2 - 1e-3, 2 * (count // 2))) ** 2
    start, end = np.split(np.asarray(limits), 2, axis=-1)
    return start + (end - start) * shares


def broken_line(
    pen: Pen, points: Array, color: str, width: float, jump: float, **style: Any
) -> None:
    """Draw a curve, leaving out each step longer than ``jump``."""
    for piece in np.split(points, np.flatnonzero(abs(np.diff(points)) > jump) + 1):
        pen.line(piece, color, width, **style)


def note_defects(pen: Pen, design: synthesis.Design) -> None:
    if design.defects:
        pen.note(f"{' and '.join(design.defects)} defect", "top right", RED, bold=True)

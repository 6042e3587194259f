"""Planar linkages of pins and sliders: their motion, joint forces and driving torque.

x is to the right and y is up. Angles run from +x; they and all torques are anticlockwise positive.
"""

from machdyn_nb.solvers.linkages._chain import (
    Crank,
    Linkage,
    PinGroup,
    Point,
    SliderGroup,
    SlotGroup,
)
from machdyn_nb.solvers.linkages._motion import Motion, motion
from machdyn_nb.solvers.linkages._position import Reach, reach
from machdyn_nb.solvers.linkages._ready_made import four_bar, quick_return, six_link, slider_crank

__all__ = [
    "Crank", "Linkage", "Motion", "PinGroup", "Point", "Reach", "SliderGroup", "SlotGroup",
    "four_bar", "motion", "quick_return", "reach", "six_link", "slider_crank",
]  # fmt: skip

"""Finding the link lengths that give a wanted motion. Every design is tried in ``linkages.motion``.

The links are those of ``linkages.four_bar``: crank AB, coupler BC, rocker DC and frame AD.
"""

from machdyn_nb.solvers.synthesis._body import BodyPositions, BurmesterCurves, burmester_curves
from machdyn_nb.solvers.synthesis._freudenstein import (
    FourPointShifts,
    SliderCrankDesign,
    four_bar_through,
    four_point_shifts,
    slider_crank_through,
)
from machdyn_nb.solvers.synthesis._generators import FunctionGenerator, function_generator
from machdyn_nb.solvers.synthesis._guidance import BodyGuide, guide_body
from machdyn_nb.solvers.synthesis._quality import Grashof, grashof, transmission_angle
from machdyn_nb.solvers.synthesis._tasks import FunctionTask, precision_points
from machdyn_nb.solvers.synthesis._trial import Design, FourBarDesign

__all__ = [
    "BodyGuide", "BodyPositions", "BurmesterCurves", "Design", "FourBarDesign", "FourPointShifts",
    "FunctionGenerator", "FunctionTask", "Grashof", "SliderCrankDesign", "burmester_curves",
    "four_bar_through", "four_point_shifts", "function_generator", "grashof", "guide_body",
    "precision_points", "slider_crank_through", "transmission_angle",
]  # fmt: skip

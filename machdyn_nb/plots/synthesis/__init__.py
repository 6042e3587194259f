"""Transmission angles, coupler curves, designed linkages and the constructions that find them."""

from machdyn_nb.plots.synthesis._designs import (
    chebyshev_construction,
    design,
    error_shapes,
    generator,
    output_curve,
    structural_error,
)
from machdyn_nb.plots.synthesis._four_bar import coupler_curve, symbols, transmission
from machdyn_nb.plots.synthesis._guidance import bisectors, burmester, guide

__all__ = [
    "bisectors", "burmester", "chebyshev_construction", "coupler_curve", "design", "error_shapes",
    "generator", "guide", "output_curve", "structural_error", "symbols", "transmission",
]  # fmt: skip

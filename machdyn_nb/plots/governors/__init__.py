"""Governors with their forces, and the graphs that judge them."""

from machdyn_nb.plots.governors._charts import (
    controlling_force,
    effort,
    lift_curve,
    load_step,
    stability_map,
    swing_curves,
)
from machdyn_nb.plots.governors._machines import governed_engine, governor, inertia_governor
from machdyn_nb.plots.governors._pendulums import force_polygon, instantaneous_centre

__all__ = [
    "controlling_force", "effort", "force_polygon", "governed_engine", "governor",
    "inertia_governor", "instantaneous_centre", "lift_curve", "load_step", "stability_map",
    "swing_curves",
]  # fmt: skip

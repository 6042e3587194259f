"""Linkages, their free bodies and polygons, and their forces over a revolution."""

from machdyn_nb.plots.linkages._charts import (
    holding_torque,
    pin_forces,
    shaking_force,
    shares,
    torque_curves,
)
from machdyn_nb.plots.linkages._free_bodies import (
    force_polygon,
    free_body,
    inertia_forces,
    loaded,
    slider_crank_symbols,
)
from machdyn_nb.plots.linkages._friction import friction_circles, rough_pin
from machdyn_nb.plots.linkages._mechanism import mechanism
from machdyn_nb.plots.linkages._members import cam_follower, member, member_polygon, percussion
from machdyn_nb.plots.linkages._polygons import acceleration_polygon, velocity_polygon

__all__ = [
    "acceleration_polygon", "cam_follower", "force_polygon", "free_body", "friction_circles",
    "holding_torque", "inertia_forces", "loaded", "mechanism", "member", "member_polygon",
    "percussion", "pin_forces", "rough_pin", "shaking_force", "shares", "slider_crank_symbols",
    "torque_curves", "velocity_polygon",
]  # fmt: skip

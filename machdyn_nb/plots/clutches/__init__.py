"""Clutches and thrust bearings in section, and their graphs."""

from machdyn_nb.plots.clutches._charts import (
    centrifugal_torque,
    cone_forces,
    engagement,
    pressure,
    surface_torque,
)
from machdyn_nb.plots.clutches._sections import (
    centrifugal_clutch,
    cone_clutch,
    engaging_shafts,
    plate_clutch,
    thrust_bearing,
)

__all__ = [
    "centrifugal_clutch", "centrifugal_torque", "cone_clutch", "cone_forces", "engagement",
    "engaging_shafts", "plate_clutch", "pressure", "surface_torque", "thrust_bearing",
]  # fmt: skip

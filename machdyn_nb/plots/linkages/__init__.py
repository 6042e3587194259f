"""Linkages, their free bodies and polygons, and their forces over a revolution."""

from machdyn_nb.plots.linkages._mechanism import mechanism

__all__ = ["mechanism"]

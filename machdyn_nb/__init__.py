"""Solvers, plots and live panels for the course Dynamics of Machinery."""

from machdyn_nb.errors import InputError

__all__ = ["InputError"]

"""The mechanics, one module or package a topic. SI units and radians throughout."""

from machdyn_nb.solvers._roots import solve_for

__all__ = ["solve_for"]

"""Absorption and transmission dynamometers. Levers are balanced before they are loaded."""

from machdyn_nb.solvers.dynamometers._absorption import Prony, Rope, prony, rope
from machdyn_nb.solvers.dynamometers._transmission import (
    Belt,
    Epicyclic,
    Torsion,
    belt,
    epicyclic,
    torsion,
)

__all__ = [
    "Belt", "Epicyclic", "Prony", "Rope", "Torsion", "belt", "epicyclic", "prony", "rope",
    "torsion",
]  # fmt: skip

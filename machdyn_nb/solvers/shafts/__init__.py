"""Bending, whirling and torsional vibration of shafts.

Positions are measured from the left end. Every frequency and speed is in rad/s.
"""

from machdyn_nb.solvers.shafts._bending import Transverse, longitudinal_frequency, transverse
from machdyn_nb.solvers.shafts._shaft import Section, Shaft, section
from machdyn_nb.solvers.shafts._torsion import (
    Gears,
    Rotor,
    Step,
    Torsion,
    diameter_for_node,
    torsion,
)
from machdyn_nb.solvers.shafts._whirl import UnsafeBand, Whirl, unsafe_band, whirl

__all__ = [
    "Gears", "Rotor", "Section", "Shaft", "Step", "Torsion", "Transverse", "UnsafeBand", "Whirl",
    "diameter_for_node", "longitudinal_frequency", "section", "torsion", "transverse",
    "unsafe_band", "whirl",
]  # fmt: skip

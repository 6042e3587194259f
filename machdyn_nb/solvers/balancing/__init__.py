"""Balancing of rotors, engines and locomotives.

Shafts are rigid and turn at a constant speed. Angles run anticlockwise in the end view, which is
the sense of rotation. Forces are those that the moving parts put on the bearings and the frame.
"""

from machdyn_nb.solvers.balancing._cylinders import (
    LAYOUTS,
    Counterweight,
    Cylinders,
    LumpedMasses,
    counterweight,
    layout,
    lumped_masses,
)
from machdyn_nb.solvers.balancing._field import (
    FieldBalance,
    PermissibleUnbalance,
    field_balance,
    permissible_unbalance,
)
from machdyn_nb.solvers.balancing._inline import (
    FiringOrders,
    crank_angles,
    crank_diagram,
    rank_firing_orders,
)
from machdyn_nb.solvers.balancing._inverse import CompleteBalance, complete_balance
from machdyn_nb.solvers.balancing._locomotives import (
    Locomotive,
    LocomotiveBalance,
    LocomotiveForces,
    fraction_for_hammer_blow,
    locomotive_balance,
    locomotive_forces,
)
from machdyn_nb.solvers.balancing._rotors import (
    BearingLoads,
    Correction,
    Rotor,
    Unbalance,
    bearing_loads,
    correction,
    unbalance,
)
from machdyn_nb.solvers.balancing._shaking import Harmonic, Shaking, harmonic, shaking

__all__ = [
    "LAYOUTS", "BearingLoads", "CompleteBalance", "Correction", "Counterweight", "Cylinders",
    "FieldBalance", "FiringOrders", "Harmonic", "Locomotive", "LocomotiveBalance",
    "LocomotiveForces", "LumpedMasses", "PermissibleUnbalance", "Rotor", "Shaking", "Unbalance",
    "bearing_loads", "complete_balance", "correction", "counterweight", "crank_angles",
    "crank_diagram", "field_balance", "fraction_for_hammer_blow", "harmonic", "layout",
    "locomotive_balance", "locomotive_forces", "lumped_masses", "permissible_unbalance",
    "rank_firing_orders", "shaking", "unbalance",
]  # fmt: skip

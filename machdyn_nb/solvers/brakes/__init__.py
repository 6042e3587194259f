"""Block, band and shoe brakes, and the stopping of rotors and vehicles.

A self-locking brake is a result, not an error: look at ``self_locking``.
"""

from machdyn_nb.solvers.brakes._bands import Band, BandBrake, band
from machdyn_nb.solvers.brakes._blocks import (
    BlockBrake,
    DoubleBlock,
    PivotedShoe,
    SingleBlock,
    double_block,
    pivoted_shoe,
    single_block,
)
from machdyn_nb.solvers.brakes._internal import InternalBrake, InternalShoes, Shoe, internal_shoes
from machdyn_nb.solvers.brakes._stopping import (
    RotorStop,
    Vehicle,
    VehicleStop,
    rotor_stop,
    vehicle_stop,
)

__all__ = [
    "Band", "BandBrake", "BlockBrake", "DoubleBlock", "InternalBrake", "InternalShoes",
    "PivotedShoe", "RotorStop", "Shoe", "SingleBlock", "Vehicle", "VehicleStop", "band",
    "double_block", "internal_shoes", "pivoted_shoe", "rotor_stop", "single_block", "vehicle_stop",
]  # fmt: skip

"""Gyroscopic couples on rotors, ships, aeroplanes, cars and motorcycles.

Vectors have x forwards, y to the left and z upwards. With a precession Ω and an angular
momentum H, the active couple on the rotor is Ω × H, and the vehicle feels its opposite.
"""

from machdyn_nb.solvers.gyroscopes._craft import (
    Oscillation,
    Stabiliser,
    VehicleCouple,
    oscillation,
    stabiliser,
    vehicle_couple,
)
from machdyn_nb.solvers.gyroscopes._road import Car, Cornering, Heel, Motorcycle, cornering, heel
from machdyn_nb.solvers.gyroscopes._rotors import (
    BearingReactions,
    Couple,
    Precession,
    bearing_reactions,
    couple,
    precession,
    rotor_inertia,
)

__all__ = [
    "BearingReactions", "Car", "Cornering", "Couple", "Heel", "Motorcycle", "Oscillation",
    "Precession", "Stabiliser", "VehicleCouple", "bearing_reactions", "cornering", "couple", "heel",
    "oscillation", "precession", "rotor_inertia", "stabiliser", "vehicle_couple",
]  # fmt: skip

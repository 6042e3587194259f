"""Recognises the usual slips from the ratio of a wrong answer to the right one."""

import math
from collections.abc import Iterator

from machdyn_nb._unit_text import readings
from machdyn_nb.units import GRAVITY, deg, rev, rpm

_RPM = "Check rpm against rad/s: ω = 2πN/60."
_HERTZ = "Check Hz against rad/s: ω = 2πf."
_MINUTES = "Check per minute against per second: you are out by a factor of 60."
_DEGREES = "Check degrees against radians: 180° is π rad."
_WEIGHT = "Check mass against weight: you are out by a factor of g = 9.81 m/s²."
_DIAMETER = "You are out by a factor of {}. Did you use a diameter for a radius, or the reverse?"
OPPOSITE = "The size is right but the direction is opposite. Check your signs."


def usual_slips(unit: str) -> Iterator[tuple[float, str]]:
    """Yield each ratio with its advice, the likeliest for this unit first."""
    kind = readings(unit)[0]
    yield -1.0, OPPOSITE
    factors = []
    if kind.angle and not any(kind.dimension):
        factors += [(deg, _DEGREES)]
    if kind.angle and kind.dimension == (0, 0, -1):
        factors += [(rpm, _RPM), (rev, _HERTZ), (60.0, _MINUTES)]
    factors += [(GRAVITY, _WEIGHT), (rpm, _RPM), (rpm**2, _RPM), (deg, _DEGREES)]
    factors += [(2.0, _DIAMETER.format(2)), (4.0, _DIAMETER.format(4))]
    factors += [(rev, _HERTZ), (60.0, _MINUTES)]
    factors += [
        (10.0**power, f"You are out by a power of ten ({10**power}). Check mm, kN and the like.")
        for power in range(1, 13)
    ]
    for size, advice in factors:
        yield size, advice
        yield 1 / size, advice


def likely_slip(ratio: float, unit: str, tolerance: float) -> str | None:
    """Return the advice for the slip that fits best, if any fits."""
    # Best, not first: 9.55, 9.81 and 10 lie within a loose tolerance of each other.
    size, advice = min(usual_slips(unit), key=lambda slip: abs(ratio / slip[0] - 1))
    return advice if math.isclose(ratio, size, rel_tol=tolerance) else None

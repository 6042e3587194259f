"""Phrases that questions share."""

from machdyn_nb.checks import Values
from machdyn_nb.units import with_unit


def listed(values: Values, unit: str = "") -> str:
    """Write SI values as "1 kg, 2 kg and 3 kg"."""
    *most, last = (with_unit(value, unit) for value in values)
    return f"{', '.join(most)} and {last}" if most else last

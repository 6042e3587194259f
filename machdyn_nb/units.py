"""Units as SI multipliers: write ``80 * mm`` going in and ``speed / rpm`` coming out.

Angles are in radians, and every speed of rotation and frequency is in rad/s, so ``Hz`` is 2π.
"""

import math
from functools import cache

from machdyn_nb._unit_text import readings

__all__ = [
    "GRAVITY", "MN", "GPa", "Hz", "MPa", "bar", "cm", "deg", "factor", "gram", "hour", "kJ", "kN",
    "kPa", "kW", "km_per_h", "micron", "minute", "mm", "per_minute", "percent", "rev", "rpm",
    "tonne", "with_unit",
]  # fmt: skip

GRAVITY = 9.81

micron, mm, cm = 1e-6, 1e-3, 1e-2
gram, tonne = 1e-3, 1e3
minute, hour = 60.0, 3600.0
per_minute = 1 / minute
km_per_h = 1e3 / hour
deg, rev = math.pi / 180, math.tau
rpm, Hz = rev / minute, rev
kN, MN = 1e3, 1e6
kPa, bar, MPa, GPa = 1e3, 1e5, 1e6, 1e9
kJ, kW = 1e3, 1e3
percent = 0.01

_ROUND_OFF = 1e-9


@cache
def factor(unit: str) -> float:
    """Return the size of a unit in SI.

    >>> factor("kN·m"), factor("MN/m²")
    (1000.0, 1000000.0)
    """
    found = readings(unit)
    if not found:
        raise ValueError(f"{unit!r} is not a unit that the course knows.")
    return found[0].size


def with_unit(value: float, unit: str = "", *, digits: int = 4) -> str:
    """Write an SI value in a course unit. Less than 10⁻⁹ of that unit is round-off: it shows as 0.

    >>> with_unit(157.08, "rpm"), with_unit(-0.5, "°"), with_unit(2.5e-7, "m")
    ('1500 rpm', '−28.65°', '2.5×10⁻⁷ m')
    """
    number = _number(float(value) / factor(unit), digits)
    if unit in ("", "°"):
        return number + unit
    return f"{number} per {unit[2:]}" if unit.startswith("1/") else f"{number} {unit}"


def _number(value: float, digits: int) -> str:
    if not math.isfinite(value):
        return str(value)
    if abs(value) < _ROUND_OFF:
        return "0"
    # Rounding twice keeps a tie such as 1762.5 from falling either way on different processors.
    mantissa, _, exponent = f"{float(f'{value:.10e}'):.{digits - 1}e}".partition("e")
    power = int(exponent)
    if -5 < power < 7:
        rounded = float(f"{mantissa}e{power}")
        text = f"{rounded:{',' if power > 3 else ''}.{max(digits - 1 - power, 0)}f}"
        text = _trimmed(text).replace(",", "\N{NARROW NO-BREAK SPACE}")
    else:
        raised = str(power).translate(str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹"))
        text = f"{_trimmed(mantissa)}×10{raised}"
    return text.replace("-", "−")


def _trimmed(text: str) -> str:
    return text.rstrip("0").rstrip(".") if "." in text else text

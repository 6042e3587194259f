"""Reads a number and its unit as people type them. Nothing is evaluated."""

import math
import re
from typing import NamedTuple

from machdyn_nb._unit_text import readings
from machdyn_nb.errors import InputError
from machdyn_nb.units import factor

LONGEST_ANSWER = 100

_PLAIN = str.maketrans("−–—\u00a0\u202f\u2009’０１２３４５６７８９．，－", "---   '0123456789.,-")
_LOWERED = str.maketrans("⁻⁺⁰¹²³⁴⁵⁶⁷⁸⁹", "-+0123456789")
_QUANTITY = re.compile(
    r"""(?P<sign>[-+]?)\s*
    (?P<digits>[.,]?[0-9](?:[0-9.,']|\ (?=[0-9])(?!1/))*)
    (?:\s*[eE](?P<e>[-+]?[0-9]+)
      |\s*[x×X*·]\s*10\s*(?:(?:\^|\*\*)\s*\(?(?P<power>[-+]?[0-9]+)\)?|(?P<raised>[⁻⁺]?[⁰¹²³⁴-⁹]+))
    )?
    \s*(?P<unit>.*)""",
    re.VERBOSE | re.DOTALL,
)
# Thousands as in 1,234,567, or lakhs as in 12,34,567.
_GROUPED = r"[1-9][0-9]{{0,2}}(?:{0}[0-9]{{3}})+|[1-9][0-9]?(?:{0}[0-9]{{2}})+{0}[0-9]{{3}}"


class Typed(NamedTuple):
    value: float  # in SI
    number: float  # as typed
    has_unit: bool


def read_quantity(text: str, unit: str, name: str = "answer") -> Typed:
    """Read ``text`` as a quantity of the same kind as ``unit``, in ``unit`` if it names none.

    >>> read_quantity("12,5 kN m", "N·m").value
    12500.0
    """
    if len(text) > LONGEST_ANSWER:
        raise InputError(name, None, f"That is over {LONGEST_ANSWER} characters. Type one number.")
    cleaned = re.sub(r"^(?:[^\W\d]\w*\s*)?[=≈]\s*", "", text.translate(_PLAIN).strip())
    found = _QUANTITY.fullmatch(cleaned)
    if not found:
        reason = f"Type a number first, for example 12.5 {unit}".strip()
        raise InputError(name, text, reason + ".")
    exponent = found["e"] or found["power"] or (found["raised"] or "0").translate(_LOWERED)
    number = float(f"{found['sign']}{_plain_digits(found['digits'], name)}e{exponent}")
    size = unit_size(found["unit"], unit, name) if found["unit"] else factor(unit)
    if not math.isfinite(number * size):
        raise InputError(name, text, "That number is too large.")
    return Typed(number * size, number, bool(found["unit"]))


def unit_size(typed: str, expected: str, name: str) -> float:
    """Return the SI size of a typed unit, which must measure the same thing as ``expected``."""
    options = readings(typed)
    if not options:
        if re.match(r"[-+*/^×x(]+\s*[0-9(]|π|pi\b", typed):
            raise InputError(name, typed, "Work out the sum first, then type the one number.")
        advice = f"Try {expected}." if expected else "This value needs no unit."
        raise InputError(name, typed, f"“{typed}” is not a unit that the course knows. {advice}")
    wanted = readings(expected)[0]
    for option in options:
        if option.measures_same_as(wanted):
            return option.size
    advice = f"Use a unit such as {expected}." if expected else "This value needs no unit."
    dimensions = {options[0].dimension, wanted.dimension}
    if dimensions == {(1, 0, 0), (1, 1, -2)}:
        advice += " A mass is in kg; its weight is mass × 9.81, in N."
    raise InputError(name, typed, f"“{typed}” measures a different kind of quantity. {advice}")


def _plain_digits(digits: str, name: str) -> str:
    """Remove thousands marks and make the decimal mark a point."""
    if re.fullmatch(r"[1-9][0-9]{0,2},[0-9]{3}", digits):
        whole, decimal = digits.replace(",", ""), digits.replace(",", ".")
        question = f"Does {digits} mean {whole} or {float(decimal):g}? Type it without the comma."
        raise InputError(name, digits, question)
    for point, marks in ((".", ", '"), (",", ". '")):
        whole, _, fraction = digits.partition(point)
        if not re.fullmatch(r"[0-9]*|(?:[0-9]{3} )+[0-9]{1,3}", fraction):
            continue
        grouped = any(re.fullmatch(_GROUPED.format(re.escape(mark)), whole) for mark in marks)
        if grouped or re.fullmatch("[0-9]*", whole):
            return f"{re.sub('[^0-9]', '', whole) or 0}.{fraction.replace(' ', '') or 0}"
    raise InputError(name, digits, f"“{digits}” is not one number. Type it like 1234.5.")

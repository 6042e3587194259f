"""Reads the text of a unit, however it is spelled: ``kN·m``, ``kNm``, ``N-m``, ``kg-m2``.

The vocabulary is closed and nothing is evaluated. Text such as ``ms`` has more than one reading;
all are returned, and the caller picks the one with the dimension that it expects.
"""

import math
import re
import unicodedata
from collections.abc import Iterator
from functools import lru_cache
from itertools import islice, product
from typing import NamedTuple

LONGEST_UNIT = 40


class Unit(NamedTuple):
    size: float
    dimension: tuple[int, ...] = (0, 0, 0)  # mass, length, time
    angle: int = 0
    counts_turns: bool = False  # degrees or revolutions, which cannot be left out as radians can

    def times(self, other: "Unit", power: int = 1) -> "Unit":
        return Unit(
            self.size * other.size**power,
            tuple(a + power * b for a, b in zip(self.dimension, other.dimension, strict=True)),
            self.angle + power * other.angle,
            self.counts_turns or other.counts_turns,
        )

    def measures_same_as(self, other: "Unit") -> bool:
        radians_only = not (self.counts_turns or other.counts_turns)
        return self.dimension == other.dimension and (self.angle == other.angle or radians_only)


def _family(base: Unit, sizes: dict[str, float]) -> dict[str, Unit]:
    return {
        name: base._replace(size=size) for names, size in sizes.items() for name in names.split()
    }


_ONE = Unit(1.0)
_UNITS = {
    **_family(_ONE, {"% percent": 0.01}),
    **_family(
        Unit(1, (1, 0, 0)),
        {
            "kg kgs kilogram kilograms": 1,
            "g gm gram grams": 1e-3,
            "t Mg tonne tonnes": 1e3,
            "lb": 0.45359237,
        },
    ),
    **_family(
        Unit(1, (0, 1, 0)),
        {
            "m metre metres meter meters": 1,
            "mm millimetre millimetres millimeter millimeters": 1e-3,
            "cm centimetre centimetres centimeter centimeters": 1e-2,
            "km": 1e3,
            "μm um micron microns": 1e-6,
            "inch inches": 0.0254,
            "ft foot feet": 0.3048,
        },
    ),
    **_family(Unit(1, (0, 3, 0)), {"L litre litres liter liters": 1e-3, "cc mL": 1e-6}),
    **_family(
        Unit(1, (0, 0, 1)),
        {
            "s sec secs second seconds": 1,
            "ms": 1e-3,
            "min mins minute minutes": 60,
            "h hr hour hours": 3600,
        },
    ),
    **_family(Unit(1, (0, 1, -1)), {"kmph kph": 1 / 3.6, "mph": 0.44704}),
    **_family(Unit(1, angle=1), {"rad rads radian radians": 1, "mrad": 1e-3}),
    **_family(
        Unit(1, angle=1, counts_turns=True),
        {
            "° deg degs degree degrees": math.pi / 180,
            "rev revs revolution revolutions turn turns cycle cycles": math.tau,
        },
    ),
    **_family(
        Unit(1, (0, 0, -1), 1, counts_turns=True),
        {"rpm cpm": math.tau / 60, "Hz hertz rps cps": math.tau, "kHz": 1e3 * math.tau},
    ),
    **_family(Unit(1, (1, 1, -2)), {"N newton newtons": 1, "kN": 1e3, "MN": 1e6, "GN": 1e9}),
    **_family(Unit(1, (1, 1, -2)), {"kgf": 9.80665, "lbf": 4.4482216152605}),
    **_family(
        Unit(1, (1, -1, -2)),
        {"Pa pascal": 1, "hPa": 1e2, "kPa": 1e3, "bar bars": 1e5, "MPa": 1e6, "GPa": 1e9},
    ),
    **_family(Unit(1, (1, -1, -2)), {"psi": 6894.757293168}),
    **_family(Unit(1, (1, 2, -2)), {"J joule joules": 1, "kJ": 1e3, "MJ": 1e6}),
    **_family(Unit(1, (1, 2, -3)), {"W watt watts": 1, "kW": 1e3, "MW": 1e6}),
}
# "mg" is left out: a student who types it does not mean a tonne.
_ANY_CASE = {name.lower(): unit for name, unit in _UNITS.items() if name != "Mg"}
# Only these may be run together, as in "kgm2", so that ordinary words are not taken for units.
_JOINABLE = {"kg", "g", "m", "mm", "cm", "s", "sec", "n", "kn", "mn", "rad"}
_TOKEN = re.compile(r"([^\W\d_]+|[°%]|\))(?:\^\(([-+]?\d)\)|\s?\^?([-+]?\d))?|([/(])|[\s.*·⋅×-]+")


@lru_cache(maxsize=512)
def readings(text: str) -> tuple[Unit, ...]:
    """Return every way to read a unit, the plainest first; none if it is not a unit."""
    if len(text) > LONGEST_UNIT:
        return ()
    text = unicodedata.normalize("NFKC", re.sub("[º˚]", "°", text)).strip().rstrip(".")
    text = re.sub("[−–]", "-", text).replace("**", "^")
    text = re.sub(r"(?i)\br\.p\.m", "rpm", re.sub(r"(?i)\bper\b(?! cent)", "/", text))
    powers = _word_powers(re.sub(r"^1\s*(?=/)", "", text.replace("per cent", "%")))
    if powers is None:
        return ()
    options = [list(islice(_word_readings(*word), 8)) for word in powers]
    found = []
    for choice in islice(product(*options), 64):
        unit = _ONE
        for part in choice:
            unit = unit.times(part)
        found.append(unit)
    return tuple(found)


def _word_powers(text: str) -> list[tuple[str, int, int]] | None:
    """Split into (word, its own exponent, +1 above the line or -1 below it)."""
    words: list[tuple[str, int, int]] = []
    outer, side, position = [1], 1, 0
    while position < len(text):
        token = _TOKEN.match(text, position)
        if token is None:
            return None
        position = token.end()
        word, exponent, mark = token[1], token[2] or token[3], token[4]
        if mark == "/":
            side = -outer[-1]
        elif mark == "(":
            outer.append(side)
        elif word == ")":
            if exponent or len(outer) == 1:
                return None
            side = outer.pop()
        elif word:
            words.append((word, int(exponent or 1), side))
    complete = len(outer) == 1 and (bool(words) or not text) and not text.endswith("/")
    return words if complete else None


def _word_readings(word: str, exponent: int, side: int) -> Iterator[Unit]:
    whole = _UNITS.get(word) or _ANY_CASE.get(word.lower())
    if whole:
        yield _ONE.times(whole, exponent * side)
    if len(word) > 6:
        return
    for cut in range(len(word) - 1, 0, -1):
        head, tail = word[:cut].lower(), word[cut:].lower()
        if head in _JOINABLE and not (head == "m" and tail[0] in "mg"):
            for rest in _word_readings(tail, exponent, side):
                yield rest.times(_ANY_CASE[head], side)

"""Each student's own numbers. They come from SHA-256, so no machine or library can change them."""

import hashlib
import json
import unicodedata
from collections.abc import Sequence
from typing import TypeVar

from machdyn_nb.errors import InputError

T = TypeVar("T")
LONGEST_ID = 40


def tidy_id(text: str) -> str:
    """Drop spaces and invisible marks and use capitals, so that an id is the same however typed."""
    normal = unicodedata.normalize("NFKC", text)
    return "".join(c for c in normal if unicodedata.category(c)[0] not in "ZC").upper()


def checked_id(text: str, name: str, *, required: bool) -> str:
    tidied = tidy_id(text[: 10 * LONGEST_ID])
    if len(tidied) > LONGEST_ID:
        raise InputError(name, None, f"The {name} may have at most {LONGEST_ID} characters.")
    if required and not tidied:
        raise InputError(name, None, f"Type your {name}.")
    return tidied


class Dice:
    """Draws by name: one draw never depends on which others were made."""

    def __init__(self, enrolment: str, class_key: str, lab: str) -> None:
        self._seed = ["machdyn-nb", tidy_id(class_key), tidy_id(enrolment), lab]

    def _number(self, name: str) -> int:
        digest = hashlib.sha256(json.dumps([*self._seed, name]).encode("ascii")).digest()
        return int.from_bytes(digest[:8], "big")

    def pick(self, name: str, choices: Sequence[T]) -> T:
        """Choose one. The name and the choices are fixed for good once released."""
        return choices[self._number(name) % len(choices)]

    def scatter(self, name: str) -> float:
        """Return bell-shaped noise with a standard deviation of 1, never beyond 3."""
        number = self._number(name)
        return sum((number >> shift & 0xFFFF) / 0x8000 - 1 for shift in (0, 16, 32))

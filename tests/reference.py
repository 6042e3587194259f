"""Loads the reference problems of ``cases/`` in SI, and checks answers against them."""

import math
import re
import tomllib
from pathlib import Path
from types import SimpleNamespace

import numpy as np
import pytest

from machdyn_nb.units import factor

_QUANTITY = re.compile(r"([-+]?[\d.]+(?:e[-+]?\d+)?) (.+)")


def in_si(value):
    if isinstance(value, list):
        return [in_si(item) for item in value]
    if isinstance(value, dict):
        return {name: in_si(item) for name, item in value.items()}
    found = isinstance(value, str) and _QUANTITY.fullmatch(value)
    return float(found[1]) * factor(found[2]) if found else value


class Case:
    def __init__(self, table):
        self.id, self.system, self.tolerance = table["id"], table["system"], table["rel_tol"]
        self.given = SimpleNamespace(**in_si(table["given"]))
        self.expect = table["expect"]

    def get(self, name, default=None):
        return getattr(self.given, name, default)

    def check(self, **answers):
        """Every expected value must be among the answers, and agree. Others are ignored."""
        assert not set(self.expect) - set(answers), "an expected value was not computed"
        for name, expected in self.expect.items():
            self._agree(name, answers[name], expected)

    def _agree(self, name, answer, text):
        if isinstance(text, list):
            assert len(answer) == len(text), name
            for item, item_text in zip(answer, text, strict=True):
                self._agree(name, item, item_text)
            return
        expected = in_si(text)
        if isinstance(expected, str | bool):
            assert answer == expected, name
            return
        assert np.ndim(answer) == 0, name
        unit = text.partition(" ")[2] if isinstance(text, str) else ""
        error = answer - expected
        if unit == "deg":
            error = math.remainder(error, math.tau)
        # For a zero the tolerance is absolute, in the unit that the case uses.
        allowed = self.tolerance * (abs(expected) or factor(unit))
        assert abs(error) <= allowed, f"{name}: got {answer / factor(unit):.6g}, expected {text}"


def load(file):
    path = Path(__file__).with_name("cases") / f"{file}.toml"
    return [Case(table) for table in tomllib.loads(path.read_text("utf-8"))["case"]]


def cases(file, *keys):
    """Run a test on each ``case`` whose system or id is one of the keys, or on all."""
    chosen = [case for case in load(file) if not keys or {case.system, case.id} & set(keys)]
    assert chosen, f"no case in {file} matches {keys}"
    return pytest.mark.parametrize("case", chosen, ids=[case.id for case in chosen])

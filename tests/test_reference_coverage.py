"""No reference problem may be left without a test."""

import importlib
from pathlib import Path

from tests import reference

TESTS = Path(__file__).parent


def test_every_reference_case_has_a_test():
    tested = set()
    for path in (TESTS / "solvers").glob("test_*.py"):
        for test in vars(importlib.import_module(f"tests.solvers.{path.stem}")).values():
            for mark in getattr(test, "pytestmark", []):
                if mark.name == "parametrize" and mark.args[0] == "case":
                    tested |= {case.id for case in mark.args[1]}
    known = {c.id for path in (TESTS / "cases").glob("*.toml") for c in reference.load(path.stem)}
    assert known
    assert known - tested == set()

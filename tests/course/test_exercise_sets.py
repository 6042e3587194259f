"""Checks that hold for every exercise of every module."""

import importlib
import pkgutil

import pytest

from machdyn_nb.course import ConceptQuestion, exercises
from machdyn_nb.units import with_unit
from tools.notebooks import NOTEBOOKS

MAKERS = {
    f"{found.name}.{name}": getattr(module, name)
    for found in pkgutil.iter_modules(exercises.__path__)
    if not found.name.startswith("_")
    for module in [importlib.import_module(f"{exercises.__name__}.{found.name}")]
    for name in module.__all__
}


@pytest.mark.parametrize("name", MAKERS)
def test_question_is_complete_and_tells_right_from_wrong(name):
    question = MAKERS[name]()
    if isinstance(question, ConceptQuestion):
        texts = [question.explanation, *question.wrong.values()]
        assert len(question.wrong) >= 2
        assert [option for option in question.options if question.check(option)] == [
            question.answer
        ]
        assert "$" not in "".join(question.options)
    else:
        texts = [question.hint, *question.solution]
        assert question.solution
        assert question.check(with_unit(question.answer, question.unit))
        assert not question.check(question.answer * 1.2 + 0.3)
        for advice, value in question.slips.items():
            assert advice in question.check(value).message
    for text in [question.question, *texts]:
        assert text
        assert text.count("$") % 2 == 0
        assert not set(text) & set("\a\b\f\r\t\v"), "a LaTeX backslash was not escaped"


def test_every_question_is_used_in_a_notebook():
    source = "".join(path.read_text("utf-8") for path in NOTEBOOKS)
    assert [name for name in MAKERS if f".{name.partition('.')[2]}(" not in source] == []

"""The teaching layer: worked examples, exercises and labs."""

from machdyn_nb.course.derivation import Mismatch, compare, show
from machdyn_nb.course.questions import ConceptQuestion, Exercise, Feedback, WrongAnswer

__all__ = ["ConceptQuestion", "Exercise", "Feedback", "Mismatch", "WrongAnswer", "compare", "show"]

"""Lab exercises: rigs, saved work, reports and marking."""

from machdyn_nb.course.labs._notebook import LabBook
from machdyn_nb.course.labs._spec import lab_names

__all__ = ["LabBook", "lab_names"]

"""Works out everything that follows from a student's entries: rig, table, questions and marks."""

from collections.abc import Callable, Mapping, Sequence
from functools import cached_property
from typing import Any, TypeVar

import numpy as np

from machdyn_nb.checks import Rule
from machdyn_nb.course._typed import read_quantity
from machdyn_nb.course.labs._dice import Dice
from machdyn_nb.course.labs._spec import Calculation, Comparison, Rig, find_lab, lacking
from machdyn_nb.course.labs._work import LONGEST_TEXT, Work
from machdyn_nb.course.questions import ConceptQuestion, Exercise
from machdyn_nb.course.readings import Table, read_table
from machdyn_nb.course.readings._tables import cell_text
from machdyn_nb.errors import InputError
from machdyn_nb.units import factor

T = TypeVar("T")
Question = Calculation | Exercise | ConceptQuestion
READINGS = "R"
MOST_ROWS = 200
_POSITIVE = Rule("It must be greater than zero.", 0, open_low=True)


def worth(key: str) -> int:
    """Return the marks for a question: one for the quiz, two for anything else."""
    return 1 if key.startswith("Q") else 2


class Attempt:
    """A view of the work as it is now. Make a new one after an entry changes."""

    def __init__(self, work: Work) -> None:
        self.work, self.lab = work, find_lab(work.lab)
        self.dice = Dice(work.enrolment, work.class_key, self.lab.name)

    @cached_property
    def drawn_dimensions(self) -> dict[str, float]:
        return {
            d.name: self.dice.pick(d.name, d.choices) * factor(d.unit) for d in self.lab.dimensions
        }

    @cached_property
    def simulated_rig(self) -> Rig:
        """The student's simulated rig, with its hidden effects."""
        hidden = {name: self.dice.pick(name, choices) for name, choices in self.lab.hidden.items()}
        return Rig(**self.drawn_dimensions, **hidden)

    @cached_property
    def rig(self) -> Rig:
        """The dimensions that the student knows: drawn, or typed for a real rig."""
        if not self.work.real_rig:
            return Rig(**self.drawn_dimensions)
        values = {}
        for dimension in self.lab.dimensions:
            try:
                value = read_quantity(
                    self.work.dimensions.get(dimension.name, ""), dimension.unit
                ).value
                values[dimension.name] = (_POSITIVE if dimension.positive else Rule())("", value)
            except InputError as error:
                raise lacking(f"The real rig's “{dimension.label}”: {error.reason}") from None
        return Rig(**values)

    def run(self, settings: Mapping[str, Any], trial: int = 0) -> dict[str, Any]:
        """Run the simulated rig, and return a row of the table in SI."""
        true = self.lab.measure(self.simulated_rig, **settings)
        row = {name: settings[name] for name in self.lab.settings}
        occasion = f"{self.row_text(row)} run {trial}"
        for meter in self.lab.instruments:
            row[meter.name] = meter.read(
                true[meter.name], self.dice.scatter(f"{meter.name} {occasion}")
            )
        return row

    def row_text(self, row: Mapping[str, Any]) -> str:
        return "; ".join(cell_text(c, row[c.name]) for c in self.lab.columns if c.name in row)

    def with_rows(self, rows: Sequence[Mapping[str, Any]]) -> str:
        """Return the text of the table with more rows, leaving what is there as it was typed."""
        heading = "; ".join(column.heading for column in self.lab.columns)
        text = self.work.readings.rstrip() or heading
        lines = [self.row_text(row) for row in rows]
        if text.partition("\n")[0].strip() != heading:
            # The student's own headings may have another order or other units.
            text, lines = heading, [*map("; ".join, self.table.cells()), *lines]
        return "\n".join([text, *lines, ""])

    @cached_property
    def table(self) -> Table:
        if len(self.work.readings) > LONGEST_TEXT:
            raise lacking(f"The table may have at most {LONGEST_TEXT} characters.")
        if not self.work.readings.strip():
            return Table(
                self.lab.columns, {column.name: np.empty(0) for column in self.lab.columns}
            )
        table = read_table(self.work.readings, self.lab.columns)
        if len(table) > MOST_ROWS:
            raise lacking(f"The table may have at most {MOST_ROWS} rows.")
        return table

    def readings_fault(self) -> str:
        """Return why the readings do not earn their marks, or "" if they do."""
        try:
            rows, _ = self.table.rows(), self.rig
        except InputError as error:
            return error.reason
        settings = [{name: row[name] for name in self.lab.settings} for row in rows]
        if not self.work.real_rig:
            for number, (row, setting) in enumerate(zip(rows, settings, strict=True), 1):
                if not self._rig_could_give(row, setting):
                    return (
                        f"Reading no. {number} is not one that this student's simulated rig gives."
                    )
        different = len(set(map(self.row_text, settings)))
        if different < self.lab.least_rows:
            return f"Readings at {self.lab.least_rows} different settings are needed; there are {different}."
        return ""

    def _rig_could_give(self, row: Mapping[str, Any], settings: Mapping[str, Any]) -> bool:
        try:
            true = _guarded(lambda: self.lab.measure(self.simulated_rig, **settings))
        except InputError:
            return False
        return all(
            meter.could_read(true[meter.name], row[meter.name]) for meter in self.lab.instruments
        )

    def _from_readings(self, function: Callable[[Rig, Table], T]) -> T:
        if not len(self.table):
            raise lacking("Take your readings first.")
        return _guarded(lambda: function(self.rig, self.table))

    def comparisons(self) -> Sequence[Comparison]:
        comparisons = self._from_readings(self.lab.compare)
        for found in comparisons:
            if not len(found.x) or not np.isfinite([found.x, found.theory, found.experiment]).all():
                raise lacking("These readings give nothing to compare. Check them and their units.")
        return comparisons

    @cached_property
    def questions(self) -> dict[str, Question]:
        """Calculations C1..., problems P1... and quiz Q1..., by their keys."""
        groups: dict[str, Sequence[Question]] = {
            "C": self.lab.calculations,
            "P": self.lab.problems(self.dice),
            "Q": self.lab.quiz,
        }
        return {
            f"{letter}{n}": q for letter, group in groups.items() for n, q in enumerate(group, 1)
        }

    def solved(self, key: str) -> Exercise | ConceptQuestion:
        """Return a question with its right answer."""
        question = self.questions[key]
        if not isinstance(question, Calculation):
            return question
        answer = self._from_readings(lambda rig, table: float(question.answer(rig, table)))
        fields: dict[str, Any] = vars(question) | {"answer": answer}
        return Exercise(**fields)

    def marks(self) -> dict[str, int]:
        marks = {READINGS: 0 if self.readings_fault() else worth(READINGS)}
        for key in self.questions:
            try:
                right = self.solved(key).check(self.work.answers.get(key, "")).correct
            except InputError:
                right = False
            marks[key] = worth(key) * right
        return marks


def _guarded(compute: Callable[[], T]) -> T:
    """Students type the readings, so a division by zero is their input and not our fault."""
    try:
        with np.errstate(divide="raise", invalid="raise", over="raise"):
            return compute()
    except InputError as error:
        if error.parameter == "readings":
            raise
        raise lacking(
            f"These figures are not possible ({str(error).replace('_', ' ')[:-1]})."
        ) from None
    except (ArithmeticError, ValueError):
        raise lacking("These readings give no result. Check them and their units.") from None

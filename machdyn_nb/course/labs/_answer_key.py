"""Writes the answers for each student of a class list."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from tqdm import tqdm

from machdyn_nb.course.labs._attempt import Attempt
from machdyn_nb.course.labs._dice import checked_id
from machdyn_nb.course.labs._sheets import write_sheet
from machdyn_nb.course.labs._spec import find_lab, lab_names
from machdyn_nb.course.labs._work import Work
from machdyn_nb.course.questions import Exercise
from machdyn_nb.course.readings._cells import is_blank, plain
from machdyn_nb.course.readings._grids import TOP_ROWS, grids
from machdyn_nb.errors import InputError
from machdyn_nb.units import factor

_MOST_STUDENTS = 5000
_ID_HEADINGS = {
    stem + ending
    for stem in ("enrolment", "enrollment", "roll", "student", "registration", "")
    for ending in ("number", "no", "id", "idnumber", "")
} - {"", "no", "number", "student"}


def _text(cell: object) -> str:
    return (
        str(int(cell))
        if isinstance(cell, float) and cell.is_integer()
        else str(cell).strip().lstrip("'")
    )


def read_class_list(path: Path) -> list[str]:
    """Return the enrolment numbers: a column with such a heading, or a file with nothing else."""
    for grid in grids(path):
        rows = [(n, row) for n, row in enumerate(grid.rows, 1) if not all(map(is_blank, row))]
        if grid.separator == " ":
            rows = [(number, [" ".join(row)]) for number, row in rows]
        for position, (_, row) in enumerate(rows[:TOP_ROWS]):
            places = [index for index, cell in enumerate(row) if plain(str(cell)) in _ID_HEADINGS]
            places = [i for i in places if plain(str(row[i])).startswith("enrol")] or places
            if len(places) > 1:
                raise InputError(
                    "class list",
                    None,
                    "Several columns could be the ids. Head the right one “Enrolment”.",
                )
            if places:
                return _ids(rows[position + 1 :], places[0])
        if all(len(row) == 1 and any(map(str.isdigit, str(row[0]))) for _, row in rows):
            return _ids(rows, 0)
    raise InputError("class list", None, "Head the column of enrolment numbers “Enrolment”.")


def _ids(rows: Sequence[tuple[int, list[object]]], column: int) -> list[str]:
    if not 0 < len(rows) <= _MOST_STUDENTS:
        raise InputError("class list", None, f"It must name 1 to {_MOST_STUDENTS} students.")
    found = []
    for number, row in rows:
        cell = row[column] if column < len(row) else ""
        rounded = "E+" in str(cell).upper() or not isinstance(cell, str | int | float)
        if is_blank(cell) or rounded:
            reason = (
                "is empty" if is_blank(cell) else f"holds {cell}, which a spreadsheet has changed"
            )
            raise InputError("class list", None, f"Row {number}, column {column + 1} {reason}.")
        found.append(checked_id(_text(cell), "enrolment number", required=True))
    return list(dict.fromkeys(found))


def model_work(lab: str, enrolment: str, class_key: str = "") -> Work:
    """Return the work of a student who follows the procedure and gets everything right."""
    attempt = Attempt(Work(lab, enrolment, class_key))
    work = attempt.work
    work.readings = attempt.with_rows([attempt.run(s) for s in attempt.lab.plan(attempt.rig)])
    attempt = Attempt(work)
    for key in attempt.questions:
        solved = attempt.solved(key)
        work.answers[key] = (
            f"{solved.answer / factor(solved.unit):.5g}"
            if isinstance(solved, Exercise)
            else solved.answer
        )
    return work


def _rows(lab: str, enrolment: str, class_key: str) -> Iterator[list[object]]:
    attempt = Attempt(model_work(lab, enrolment, class_key))
    for d in attempt.lab.dimensions:
        yield [enrolment, lab, "rig", d.label, attempt.dice.pick(d.name, d.choices), d.unit, ""]
    for key, question in attempt.questions.items():
        answer = attempt.work.answers[key]
        note = "Typical; it is marked from the student's own readings. " if key[0] == "C" else ""
        value = answer if key[0] == "Q" else float(answer)
        yield [
            enrolment,
            lab,
            key,
            question.title,
            value,
            getattr(question, "unit", ""),
            note + question.question,
        ]


def write_key(class_list: Path, output: Path, class_key: str, labs: Sequence[str]) -> None:
    class_key = checked_id(class_key, "class key", required=False)
    names = [find_lab(lab).name for lab in labs] or lab_names()
    students = read_class_list(class_list)
    rows = [
        row
        for who in tqdm(students, "Solving", unit=" students")
        for lab in names
        for row in _rows(lab, who, class_key)
    ]
    path = write_sheet(
        output, ["enrolment", "lab", "item", "title", "answer", "unit", "question"], rows
    )
    print(f"Solved {len(names)} labs for {len(students)} students. The key is {path}.")

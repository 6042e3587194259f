"""The open lab: who is signed in, and the saving of each entry. It draws nothing."""

from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import Any

from machdyn_nb.course.labs._attempt import MOST_ROWS, Attempt
from machdyn_nb.course.labs._dice import checked_id, tidy_id
from machdyn_nb.course.labs._spec import Lab, find_lab, lacking
from machdyn_nb.course.labs._store import Store
from machdyn_nb.course.labs._work import Work
from machdyn_nb.course.readings import read_table
from machdyn_nb.errors import InputError

_LONGEST_NAME = 100


class Desk:
    def __init__(self, lab: Lab, folder: Path) -> None:
        self.lab, self.store = lab, Store(folder)
        self.work = Work(lab.name, "DEMO")
        self.attempt = Attempt(self.work)
        self.signed_in = False
        self.warning = ""
        # Entries that have not reached the disk; they are tried again with the next one.
        self._unsaved: dict[tuple[str, str | None], Any] = {}
        self._watchers: list[Callable[[str], None]] = []

    def watch(self, watcher: Callable[[str], None]) -> None:
        """Call ``watcher(field)`` now and after each entry. The field is "" if all may be new."""
        self._watchers.append(watcher)
        watcher("")

    def sign_in(self, name: str, enrolment: str, class_key: str = "") -> None:
        name = " ".join(name.split())
        if not 0 < len(name) <= _LONGEST_NAME:
            raise InputError(
                "name", None, f"Type your name, in at most {_LONGEST_NAME} characters."
            )
        fresh = Work(
            self.lab.name,
            checked_id(enrolment, "enrolment number", required=True),
            checked_id(class_key, "class key", required=False),
            name,
        )
        if self.signed_in and self.store.path(fresh) == self.store.path(self.work):
            self.enter("name", name)
            return
        self._require_nothing_unsaved()
        saved, warning = self.store.load(fresh)
        if saved and tidy_id(saved.name) != tidy_id(name):
            reason = (
                f"This enrolment number has saved work under the name “{saved.name}”. Check the "
                "number. If the work is yours, choose it under “Carry on as”."
            )
            raise InputError("enrolment number", None, reason)
        self._open(saved or fresh, warning)

    def resume(self, report: bytes) -> None:
        """Carry on from a downloaded report. Other work that was saved here is kept beside it."""
        work = Work.from_report(report)
        if work.lab != self.lab.name:
            raise InputError(
                "file", None, f"That report is of another lab: {find_lab(work.lab).title}."
            )
        self._require_nothing_unsaved()
        saved, warning = self.store.load(work)
        if saved and saved != work:
            kept = self.store.set_aside(work, "earlier")
            warning = (
                f"The report replaces the work that was saved here. That is kept as {kept.name}."
            )
        self._open(work, warning)

    def _require_nothing_unsaved(self) -> None:
        if self._unsaved:
            reason = f"{self.work.name}'s entries could not be saved. Download that report, then restart the kernel."
            raise InputError("name", None, reason)

    def _open(self, work: Work, warning: str) -> None:
        self.work, self.signed_in, self.warning = work, True, warning
        if not work.saved_at:
            work.touch()
        self._save()
        self._changed("")

    def enter(self, field: str, value: Any, key: str | None = None) -> None:
        """Set one field of the work, or one key of a field, and save at once."""
        if not self.signed_in:
            raise lacking("Sign in first, at the top of the notebook.")
        self._unsaved[field, key] = value
        self._apply_unsaved(self.work)
        before = self.work
        self._save(merge=True)
        self._changed(field if self.work == before else "")

    def _apply_unsaved(self, work: Work) -> None:
        for (field, key), value in self._unsaved.items():
            if key is None:
                setattr(work, field, value)
            else:
                getattr(work, field)[key] = value

    def _save(self, merge: bool = False) -> None:
        try:
            if merge:
                # The same lab may be open in a second tab, whose entries must survive.
                saved, warning = self.store.load(self.work)
                self.warning = warning or (
                    "" if self.warning.startswith("Not saved") else self.warning
                )
                if saved:
                    self._apply_unsaved(saved)
                    self.work.saved_at = saved.saved_at
                    self.work = self.work if saved == self.work else saved
                self.work.touch()
            self.store.save(self.work)
            self._unsaved.clear()
        except (OSError, InputError) as error:
            reason = error.reason if isinstance(error, InputError) else f"{error.strerror}."
            self.warning = f"Not saved: {reason} Download your report to keep your work."

    def _changed(self, field: str) -> None:
        self.attempt = Attempt(self.work)
        for watcher in self._watchers:
            watcher(field)

    def add_rows(self, rows: Sequence[Mapping[str, Any]]) -> None:
        self.enter("readings", self.attempt.with_rows(rows))

    def add_file(self, data: bytes) -> Sequence[str]:
        """Add a file's rows under those that are there, and return the reader's notes."""
        table = read_table(data, self.lab.columns)
        if not 0 < len(table) <= MOST_ROWS:
            raise lacking(
                f"The file has {len(table)} rows of readings. The table takes 1 to {MOST_ROWS}."
            )
        self.add_rows(table.rows())
        return [f"Added {len(table)} rows.", *table.notes]

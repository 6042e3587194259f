"""Keeps lab work on disk: a file for each student and lab, replaced in one step."""

import hashlib
import itertools
import os
import re
import tempfile
import time
from pathlib import Path

from machdyn_nb.course.labs._work import NewerFile, Work
from machdyn_nb.course.readings._grids import decode
from machdyn_nb.errors import InputError


def file_stem(work: Work) -> str:
    """Return a name that any file system takes, and that no other id or class key shares."""
    digest = hashlib.sha256(f"{work.enrolment}\n{work.class_key}".encode()).hexdigest()[:8]
    return f"{work.lab}-{re.sub(r'[^A-Z0-9]', '_', work.enrolment)}-{digest}"


def unused_path(path: Path) -> Path:
    """Return the path, with a number added if a file has it already."""
    numbered = (path.with_stem(f"{path.stem}-{number}") for number in itertools.count(2))
    return next(option for option in itertools.chain([path], numbered) if not option.exists())


class Store:
    def __init__(self, folder: Path) -> None:
        self.folder = folder

    def path(self, work: Work) -> Path:
        return self.folder / f"{file_stem(work)}.json"

    def load(self, whose: Work) -> tuple[Work | None, str]:
        """Return the saved work of this student and lab, and a warning if it was damaged."""
        path = self.path(whose)
        if not path.exists():
            return None, ""
        try:
            saved = _read(path)
            if self.path(saved) != path:
                raise InputError("file", None, "It holds other work than its name says.")
        except NewerFile:
            raise
        except InputError as error:
            kept = self.set_aside(whose, "damaged")
            return (
                None,
                f"Your saved work could not be opened. {error.reason} It is kept as {kept.name}.",
            )
        return saved, ""

    def set_aside(self, whose: Work, why: str) -> Path:
        path = self.path(whose)
        return path.rename(unused_path(path.with_name(f"{path.stem}-{why}.txt")))

    def save(self, work: Work) -> None:
        self.folder.mkdir(parents=True, exist_ok=True)
        handle, draft = tempfile.mkstemp(".tmp", ".", self.folder)
        try:
            with os.fdopen(handle, "w", encoding="ascii") as stream:
                stream.write(work.to_json())
                stream.flush()
                os.fsync(stream.fileno())
            _replace(draft, self.path(work))
        finally:
            Path(draft).unlink(missing_ok=True)

    def everyone(self, lab: str) -> list[Work]:
        """Return the readable saves of one lab, the latest first."""
        found = []
        for path in self.folder.glob(f"{lab}-*.json"):
            try:
                found.append(_read(path))
            except (InputError, OSError):
                continue  # Its owner is told when they sign in.
        return sorted(found, key=lambda work: work.saved_at, reverse=True)


def _read(path: Path) -> Work:
    return Work.from_json(decode(path.read_bytes()))


def _replace(draft: str, path: Path) -> None:
    # On Windows a virus scanner or a sync client holds a file for a moment after each write.
    for pause in (0.02, 0.1):
        try:
            return os.replace(draft, path)
        except PermissionError:
            time.sleep(pause)
    return os.replace(draft, path)

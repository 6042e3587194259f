"""A student's work on one lab: what they entered and nothing derived. Saves and reports hold it."""

import dataclasses
import json
import re
from dataclasses import dataclass, field
from datetime import UTC, datetime
from typing import Any

from machdyn_nb.course.labs._dice import checked_id
from machdyn_nb.course.readings._grids import MEGABYTE, decode
from machdyn_nb.errors import InputError

FORMAT, VERSION = "machdyn-lab-work", 1
LONGEST_TEXT = 50_000
MOST_REPORT_BYTES = 5 * MEGABYTE


class ForeignFile(InputError):
    """The file is not lab work of this course."""


class NewerFile(InputError):
    """The file comes from a later release."""


@dataclass
class Work:
    """Entries are kept as they were typed, so that a mistyped one is not lost."""

    lab: str
    enrolment: str
    class_key: str = ""
    name: str = ""
    real_rig: bool = False
    dimensions: dict[str, str] = field(default_factory=dict)
    readings: str = ""
    answers: dict[str, str] = field(default_factory=dict)
    conclusion: str = ""
    saved_at: str = ""

    def touch(self) -> None:
        self.saved_at = datetime.now(UTC).isoformat(timespec="milliseconds")

    def to_json(self) -> str:
        """Return ASCII with no angle brackets, which is safe inside a web page."""
        text = json.dumps(
            {"format": FORMAT, "version": VERSION, **dataclasses.asdict(self)}, indent=1
        )
        return text.replace("<", "\\u003c").replace(">", "\\u003e")

    @classmethod
    def from_json(cls, text: str) -> "Work":
        """Read work, checking every field. Fields that are not ours, such as marks, are dropped."""
        try:
            data = json.loads(text)
        except (ValueError, RecursionError):
            raise _damaged("its data cannot be read") from None
        if not isinstance(data, dict) or data.get("format") != FORMAT:
            raise ForeignFile("file", None, "This is not lab work of this course.")
        version = data.get("version")
        if type(version) is not int or version < 1:
            raise _damaged("it has no format version")
        if version > VERSION:
            raise NewerFile(
                "file", None, "It comes from a newer release. Update the course to open it."
            )
        blank = dataclasses.asdict(cls("", ""))
        work = cls(**{name: _field(name, data.get(name), like) for name, like in blank.items()})
        work.enrolment = checked_id(work.enrolment, "enrolment number", required=True)
        work.class_key = checked_id(work.class_key, "class key", required=False)
        return work

    @classmethod
    def from_report(cls, data: bytes) -> "Work":
        """Take the work out of a report. The rest of the page is neither read nor run."""
        if len(data) > MOST_REPORT_BYTES:
            limit = f"{MOST_REPORT_BYTES // MEGABYTE} MB"
            raise ForeignFile("file", None, f"It is larger than any report: over {limit}.")
        try:
            text = decode(data)
        except InputError:
            text = ""
        start = re.search(f"""<script[^<>]{{0,99}}id=["']?{FORMAT}[^<>]{{0,99}}>""", text)
        if not start:
            raise ForeignFile(
                "file",
                None,
                "This is not a lab report; that is the HTML file from “Download report”.",
            )
        return cls.from_json(text[start.end() :].partition("<")[0])


def _field(name: str, value: Any, like: Any) -> Any:
    if type(value) is not type(like):
        raise _damaged(f"its “{name}” is missing or of the wrong kind")
    if isinstance(value, dict):
        return {key: _field(name, item, "") for key, item in value.items()}
    if isinstance(value, str):
        # JSON can carry half of a character, which no file or page could then be written with.
        return value.encode("utf-8", "replace").decode()
    return value


def _damaged(reason: str) -> InputError:
    return InputError("file", None, f"The file is damaged: {reason}.")

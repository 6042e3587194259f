"""The cards of a lab notebook. Each shows part of the desk's work and enters changes to it."""

import base64
import os
import secrets
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from html import escape
from typing import Any

import ipywidgets as w

from machdyn_nb.course._typed import read_quantity
from machdyn_nb.course.labs._charts import comparison_canvas, comparison_html
from machdyn_nb.course.labs._desk import Desk
from machdyn_nb.course.labs._report import report_html
from machdyn_nb.course.labs._spec import lacking
from machdyn_nb.course.labs._store import file_stem
from machdyn_nb.course.questions import ConceptQuestion
from machdyn_nb.course.readings import Inbox, trace_inbox
from machdyn_nb.course.readings._inbox import FILE_KINDS
from machdyn_nb.errors import InputError
from machdyn_nb.units import with_unit
from machdyn_nb.widgets._answer_box import note_html, paragraphs, upload_button, verdict_html
from machdyn_nb.widgets._canvas import WIDTH, as_jpeg
from machdyn_nb.widgets._style import heading, make

_SIGN_IN_FIRST = "Sign in first, at the top of the notebook."
_FORGETFUL = (
    "Binder deletes your files after about 10 idle minutes. Download your report often; upload it "
    "under “Sign in” to carry on."
)
_RIG_FIELDS = ("", "real_rig", "dimensions", "readings")


def _card(desk: Desk, title: str, *children: Any, buttons: tuple[Any, ...] = ()) -> Any:
    """Make a card. Each one shows a failure to save, since any may be the one in view."""
    warning = make(w.HTML)
    desk.watch(lambda _: setattr(warning, "value", desk.warning and note_html(desk.warning, "")))
    return make(w.VBox, "md-card", children=[heading(escape(title), *buttons), *children, warning])


def _row(*children: Any) -> Any:
    return make(w.HBox, "md-entry", children=children)


def _button(description: str, action: Callable[[], Any]) -> Any:
    button = make(w.Button, description=description)
    button.on_click(lambda _: action())
    return button


def _on_enter(text: Any, action: Callable[[], Any]) -> None:
    text.on_msg(lambda _widget, content, _buffers: content.get("event") == "submit" and action())


@contextmanager
def _reporting(status: Any) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        status.value = verdict_html(False, error.reason)
    except OSError as error:
        status.value = verdict_html(False, f"{error.filename} cannot be used: {error.strerror}.")


def _entry(desk: Desk, widget: Any, field: str, key: str | None = None) -> Any:
    """Tie a widget to a field of the work, both ways."""

    def stored() -> Any:
        value = getattr(desk.work, field)
        value = value if key is None else value.get(key, "")
        is_choice = isinstance(widget, w.RadioButtons) and isinstance(value, str)
        return None if is_choice and value not in widget.options else value

    def show(_field: str) -> None:
        widget.disabled, widget.value = not desk.signed_in, stored()
        if hasattr(widget, "placeholder"):
            widget.placeholder = placeholder if desk.signed_in else _SIGN_IN_FIRST

    placeholder = getattr(widget, "placeholder", "")
    desk.watch(show)
    widget.observe(
        lambda change: None if change.new == stored() else desk.enter(field, change.new, key),
        "value",
    )
    return widget


def _binder_note() -> str:
    on_binder = any(name in os.environ for name in ("BINDER_LAUNCH_HOST", "BINDER_SERVICE_HOST"))
    return note_html(_FORGETFUL, "") if on_binder else ""


def sign_in(desk: Desk, class_key: str) -> Any:
    name = make(w.Text, description="Name")
    enrolment = make(w.Text, description="Enrolment number")
    key = make(
        w.Text, description="Class key", value=class_key, placeholder="if you were given one"
    )
    saved, status = make(w.Dropdown, description="Carry on as"), make(w.HTML)

    def start() -> None:
        with _reporting(status):
            desk.sign_in(name.value, enrolment.value, key.value)

    def carry_on(change: Any) -> None:
        if change.new:
            with _reporting(status):
                desk.sign_in(change.new.name, change.new.enrolment, change.new.class_key)

    def resume(data: bytes) -> None:
        with _reporting(status):
            desk.resume(data)

    def show(field: str) -> None:
        if field not in ("", "name"):
            return
        works = desk.store.everyone(desk.lab.name)
        labels = [", ".join(filter(None, (k.name, k.enrolment, k.class_key))) for k in works]
        saved.options = [
            ("saved work…" if works else "no saved work yet", None),
            *zip(labels, works, strict=True),
        ]
        saved.index = 0
        if desk.signed_in:
            work = desk.work
            name.value, enrolment.value, key.value = work.name, work.enrolment, work.class_key
            message = f"Signed in as {work.name}. Each entry is saved as you make it, in {desk.store.folder.name}."
            status.value = verdict_html(True, message)

    desk.watch(show)
    saved.observe(carry_on, "value")
    for text in (name, enrolment, key):
        _on_enter(text, start)
    form = make(w.Box, "md-form", children=[name, enrolment, key])
    actions = _row(
        _button("Start", start), saved, upload_button("Upload a report", ".html,.htm", resume)
    )
    return _card(desk, "Sign in", form, actions, status, make(w.HTML, value=_binder_note()))


def rig_data(desk: Desk) -> Any:
    lab = desk.lab
    kinds = [("I am using the simulated rig", False), ("I am using a real rig", True)]
    kind = _entry(desk, make(w.RadioButtons, "md-options", options=kinds), "real_rig")
    fields = [
        _entry(
            desk,
            make(w.Text, description=f"{d.label} ({d.unit})" if d.unit else d.label),
            "dimensions",
            d.name,
        )
        for d in lab.dimensions
    ]
    form, values = make(w.Box, children=fields), make(w.HTML)

    def show(field: str) -> None:
        if field not in _RIG_FIELDS:
            return
        form._dom_classes = ("md-form" if desk.work.real_rig else "md-hidden",)
        with _reporting(values):
            rig = vars(desk.attempt.rig)
            rows = (
                f"<div><span>{escape(d.label)}</span><b>{with_unit(rig[d.name], d.unit, digits=6)}</b></div>"
                for d in lab.dimensions
            )
            sample = (
                ""
                if desk.signed_in
                else note_html("These are sample values. Sign in to get your own rig.")
            )
            values.value = f'<div class="md-readout">{"".join(rows)}</div>{sample}'

    desk.watch(show)
    return _card(desk, "Your rig", kind, form, values)


def observations(desk: Desk) -> Any:
    headings = "; ".join(column.heading for column in desk.lab.columns)
    text = _entry(desk, make(w.Textarea, "md-typing md-rows", placeholder=headings), "readings")
    understood, status = make(w.HTML), make(w.HTML)

    def add_file(data: bytes) -> None:
        with _reporting(status):
            status.value = verdict_html(True, " ".join(desk.add_file(data)))

    def show(field: str) -> None:
        if field not in _RIG_FIELDS:
            return
        status.value, text.rows = "", min(14, max(4, desk.work.readings.count("\n") + 1))
        with _reporting(understood):
            table, fault = desk.attempt.table.as_html(), desk.attempt.readings_fault()
            verdict = (
                note_html(fault.replace("this student's", "your"))
                if fault
                else verdict_html(True, "You have enough readings.")
            )
            understood.value = f'<div class="md-text md-tables">{table}</div>{verdict}'

    desk.watch(show)
    advice = paragraphs(
        "“Record in table” adds a line here. You can also type or paste lines, with semicolons "
        "between the values, or delete a wrong one. The table underneath shows how they were read."
    )
    upload = upload_button("Add a file", FILE_KINDS, add_file)
    return _card(desk, "Observation table", advice, text, status, understood, buttons=(upload,))


def trace(desk: Desk) -> Any:
    from_trace = desk.lab.from_trace
    if from_trace is None:
        raise InputError("lab", desk.lab.name, "this lab does not take a trace")
    inbox: Inbox = trace_inbox()
    columns = desk.lab.columns[: len(desk.lab.settings)]
    fields, status = [make(w.Text, description=column.heading) for column in columns], make(w.HTML)

    def add() -> None:
        with _reporting(status):
            if not desk.work.real_rig:
                raise lacking(
                    "A trace comes from a real rig. Choose “I am using a real rig” first."
                )
            if inbox.value is None:
                raise lacking("Upload or paste a trace first.")
            row = {
                c.name: read_quantity(f.value, c.unit).value
                for c, f in zip(columns, fields, strict=True)
            }
            row |= {name: float(f"{value:.5g}") for name, value in from_trace(inbox.value).items()}
            desk.add_rows([row])
            status.value = verdict_html(True, f"Added to the table: {desk.attempt.row_text(row)}")

    inbox.widget.children += (_row(*fields, _button("Add to table", add)), status)
    return inbox.widget


def _question(desk: Desk, key: str) -> list[Any]:
    question, text, status = desk.attempt.questions[key], paragraphs(""), make(w.HTML)

    def check() -> None:
        with _reporting(status):
            typed = desk.work.answers.get(key, "")
            exercise: Any = desk.attempt.solved(key)
            value = with_unit(read_quantity(typed, exercise.unit).value, exercise.unit)
            right = exercise.check(typed).correct
            status.value = verdict_html(
                right, f"{value} is {'right' if right else 'not right yet'}."
            )

    def show(field: str) -> None:
        if not field:
            mine = desk.attempt.questions[key]
            text.value = f"<p><b>{key}. {escape(mine.title)}</b><br>{escape(mine.question)}</p>"
        if field in _RIG_FIELDS:
            status.value = ""

    desk.watch(show)
    if isinstance(question, ConceptQuestion):
        options = make(w.RadioButtons, "md-options", options=question.options, value=None)
        return [text, _entry(desk, options, "answers", key)]
    placeholder = f"in {question.unit}, or type your own unit" if question.unit else "a number"
    entry = _entry(
        desk,
        make(
            w.Text,
            description=f"Answer {key}" + (f" ({question.unit})" if question.unit else ""),
            placeholder=placeholder,
        ),
        "answers",
        key,
    )
    entry.observe(lambda _: setattr(status, "value", ""), "value")
    _on_enter(entry, check)
    return [text, _row(entry, _button("Check", check)), status]


def questions(desk: Desk, title: str, letter: str) -> Any:
    keys = [key for key in desk.attempt.questions if key.startswith(letter)]
    return _card(desk, title, *(widget for key in keys for widget in _question(desk, key)))


def comparison(desk: Desk) -> Any:
    image, tables = make(w.Image, "md-hidden", format="jpeg", width=WIDTH), make(w.HTML)
    drawn_for: list[Any] = []

    def show(_field: str) -> None:
        work = desk.work
        tried = all(
            work.answers.get(f"C{n + 1}", "").strip() for n in range(len(desk.lab.calculations))
        )
        state = [
            tried,
            work.enrolment,
            work.class_key,
            work.real_rig,
            dict(work.dimensions),
            work.readings,
        ]
        if state == drawn_for:
            return
        drawn_for[:] = state
        try:
            if not tried:
                raise lacking(
                    "The graph appears when you have readings and an answer to each calculation."
                )
            found = desk.attempt.comparisons()
        except InputError as error:
            image._dom_classes, tables.value = ("md-hidden",), note_html(error.reason)
        else:
            image.value, image._dom_classes = (
                as_jpeg(comparison_canvas(found).paint()),
                ("md-picture",),
            )
            tables.value = (
                f'<div class="md-text md-tables">{"".join(map(comparison_html, found))}</div>'
            )

    desk.watch(show)
    return _card(desk, "Theory against experiment", image, tables)


def conclusion(desk: Desk) -> Any:
    text = make(w.Textarea, "md-typing", rows=6, placeholder="Write a few sentences.")
    return _card(desk, "Your conclusion", _entry(desk, text, "conclusion"))


def hand_in(desk: Desk) -> Any:
    progress, link = make(w.HTML), make(w.HTML)

    def download() -> None:
        if not desk.signed_in:
            link.value = verdict_html(False, _SIGN_IN_FIRST)
            return
        page = base64.b64encode(report_html(desk.work).encode("utf-8", "replace")).decode()
        name, once = f"{file_stem(desk.work)}.html", f"machdyn{secrets.token_hex(6)}"
        # The empty image fails at once and clicks the link, but not again if the page is reloaded.
        click = (
            f"if(!sessionStorage.{once}){{sessionStorage.{once}=1;this.previousSibling.click()}}"
        )
        link.value = (
            f'<div class="md-message md-right">Hand in this file from your Downloads folder: '
            f'<a download="{name}" href="data:text/html;base64,{page}">{name}</a>'
            f'<img hidden alt="" src="data:," onerror="{click}"></div>'
        )

    def show(_field: str) -> None:
        work, link.value = desk.work, ""
        missing = ["readings"] if desk.attempt.readings_fault() else []
        missing += [key for key in desk.attempt.questions if not work.answers.get(key, "").strip()]
        missing += [] if work.conclusion.strip() else ["conclusion"]
        done = verdict_html(True, "Every part has an entry.")
        progress.value = note_html(f"Still to do: {', '.join(missing)}.") if missing else done

    desk.watch(show)
    row = _row(_button("Download report", download))
    return _card(desk, "Hand in", progress, row, link, make(w.HTML, value=_binder_note()))

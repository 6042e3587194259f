"""The boxes in which a student answers. They show text that they are given, and judge nothing."""

from collections.abc import Callable, Mapping, Sequence
from html import escape
from typing import Any

import ipywidgets

from machdyn_nb.widgets._style import heading, make

# Takes the student's answer; returns whether it is right and what to say.
Judge = Callable[[Any], tuple[bool, str]]


def paragraphs(text: str) -> Any:
    """Show plain text with $maths$, a paragraph to each line."""
    return make(ipywidgets.HTMLMath, "md-text", value=_paragraphs_html(text))


def _paragraphs_html(text: str) -> str:
    return "".join(f"<p>{escape(line)}</p>" for line in text.splitlines())


def verdict_html(right: bool, message: str) -> str:
    mark, style = ("✓", " md-right") if right else ("✗", "")
    return f'<div class="md-message{style}" role="status">{mark} {escape(message)}</div>'


def note_html(message: str, style: str = "md-help") -> str:
    return f'<div class="md-message {style}" role="status">{escape(message)}</div>'


def upload_button(description: str, endings: str, receive: Callable[[bytes], None]) -> Any:
    """Ask for one file, and pass on its bytes."""
    button = make(ipywidgets.FileUpload, description=description, accept=endings)

    def on_file(change: Any) -> None:
        if change.new:
            button.value = ()  # Frees the bytes, and lets the same file be chosen again.
            receive(bytes(change.new[0].content))

    button.observe(on_file, "value")
    return button


def number_box(title: str, question: str, unit: str, judge: Judge, helps: Mapping[str, str]) -> Any:
    """Ask for a number. ``helps`` maps a button's name to the text that it reveals."""
    entry = make(
        ipywidgets.Text,
        description="Your answer",
        placeholder=f"in {unit}, or type your own unit" if unit else "a number",
        continuous_update=False,
    )
    # Not HTMLMath: the feedback quotes what was typed, and that must stay plain text.
    feedback, help_text = make(ipywidgets.HTML), make(ipywidgets.HTMLMath)

    def check(_event: Any) -> None:
        feedback.value = verdict_html(*judge(entry.value))

    def reveal(button: Any) -> None:
        html = (
            f'<div class="md-message md-help">{_paragraphs_html(helps[button.description])}</div>'
        )
        help_text.value = "" if help_text.value == html else html

    buttons = [make(ipywidgets.Button, description=name) for name in ("Check", *helps)]
    entry.observe(check, "value")
    for button in buttons:
        button.on_click(check if button is buttons[0] else reveal)
    row = make(ipywidgets.HBox, "md-entry", children=[entry, *buttons])
    children = [heading(escape(title)), paragraphs(question), row, feedback, help_text]
    return make(ipywidgets.VBox, "md-card", children=children)


def choice_box(title: str, question: str, options: Sequence[str], judge: Judge) -> Any:
    """Ask for one of several options."""
    radio = make(ipywidgets.RadioButtons, "md-options", options=list(options), value=None)
    feedback = make(ipywidgets.HTMLMath)
    radio.observe(lambda pick: setattr(feedback, "value", verdict_html(*judge(pick.new))), "value")
    children = [heading(escape(title)), paragraphs(question), radio, feedback]
    return make(ipywidgets.VBox, "md-card", children=children)

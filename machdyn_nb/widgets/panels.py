"""A panel: controls, a picture and a live read-out, made from one short function."""

import base64
import re
from collections.abc import Callable, Mapping, Sequence
from html import escape
from typing import Any

import ipywidgets
import numpy as np
from IPython.core.getipython import get_ipython
from IPython.display import display

from machdyn_nb.errors import InputError
from machdyn_nb.records import Record
from machdyn_nb.widgets._canvas import WIDTH, Canvas, Layout, as_jpeg, as_png, cells
from machdyn_nb.widgets._style import close_all, heading, make
from machdyn_nb.widgets.controls import Control, Slider

__all__ = ["Panel", "Picture", "panel", "picture"]

_FRAMES = 48
_WIDE_ROW = 46  # characters that fit one column of the read-out
_NOT_RUNNING = "Choose Run ▸ Run All Cells to see it."
_by_cell: dict[str, tuple[int, list["Panel"]]] = {}


class Panel:
    """A live panel; make one with the ``panel`` decorator.

    Attributes
    ----------
    controls
        Each control by the name of its argument.
    readout
        The labels and values under the picture. A remark is a label with an empty value.
    reason
        Why the present setting is impossible, or "" if it is not.
    """

    def __init__(
        self,
        function: Callable[..., Any],
        controls: Mapping[str, Control],
        *,
        title: str = "",
        axes: Layout = 1,
        widths: Sequence[float] | None = None,
        heights: Sequence[float] | None = None,
        height: int = 340,
        play: str | None = None,
        play_seconds: float = 3.0,
    ) -> None:
        for name, control in controls.items():
            if not isinstance(control, Control):
                raise InputError(name, control, "it must be a Slider, a Toggle or a Choice")
        if play is not None and not isinstance(controls.get(play), Slider):
            raise InputError("play", play, "it must be the name of one of the panel's sliders")
        self.function, self.controls = function, dict(controls)
        self.title = title or _words(function.__name__)
        self.readout: dict[str, str] = {}
        self.reason = ""
        self._swept, self._play_seconds, self._paused = play, play_seconds, False
        self._canvas = Canvas(cells(axes, widths, heights, height), height)
        self._labels = {name: c.label or _words(name) for name, c in controls.items()}
        self._inputs = {name: c._widget(self._labels[name]) for name, c in controls.items()}
        self._image = make(ipywidgets.Image, "md-picture", format="jpeg", width=WIDTH)
        self._text = make(ipywidgets.HTML)
        self._play = make(ipywidgets.ToggleButton, description="Play", icon="play")
        reset = make(ipywidgets.Button, description="Reset", icon="undo")
        self._redraw()
        bar = heading(escape(self.title), *([self._play] if play else []), reset)
        grid = make(ipywidgets.Box, "md-controls", children=list(self._inputs.values()))
        self.widget = make(
            ipywidgets.VBox, "md-card", children=[bar, grid, self._image, self._text]
        )
        reset.on_click(lambda _: self.reset())
        self._play.observe(self._on_play, "value")
        for widget in self._inputs.values():
            # The browser holds back a control's next value until this one is drawn, and keeps
            # only the newest. So a drag drops stale frames and its last value always wins.
            widget.observe(self._on_input, "value")

    @property
    def settings(self) -> dict[str, Any]:
        """The position of each control, in the unit that it shows."""
        return {name: widget.value for name, widget in self._inputs.items()}

    @property
    def image(self) -> bytes:
        """The picture on show: a JPEG, or an animated PNG during Play."""
        return bytes(self._image.value)

    @property
    def playable(self) -> bool:
        """Whether the panel has a Play button."""
        return self._swept is not None

    @property
    def problems(self) -> list[str]:
        """What is untidy in the picture on show: labels that overlap, things cut off."""
        return [] if self.reason else self._canvas.problems()

    def set(self, **settings: Any) -> None:
        """Move controls, each in the unit that it shows, and redraw once."""
        for name, setting in settings.items():
            control = self.controls.get(name)
            if control is None:
                raise InputError(name, None, f"this panel has only {', '.join(self.controls)}")
            if isinstance(control, Slider):
                if isinstance(setting, str) or not control.low <= setting <= control.high:
                    raise InputError(name, setting, f"it runs from {control.low} to {control.high}")
            elif setting not in control.settings():
                raise InputError(name, setting, f"choose one of {control.settings()}")
        self._quietly({self._inputs[name]: value for name, value in settings.items()})
        self._on_input()

    def reset(self) -> None:
        """Put every control and axis back as it started."""
        for slot in self._canvas.slots:
            slot.remembered = None
        self.set(**{name: control.default for name, control in self.controls.items()})

    def play(self) -> None:
        """Loop the picture over the range of the ``play`` slider, in the browser."""
        if self._swept is None:
            raise InputError("play", None, "this panel has no slider to play")
        self._play.value = True

    def close(self) -> None:
        """Free the panel's widgets and figure."""
        close_all(self.widget)
        self._play.close()
        self._canvas.figure.clear()

    def _quietly(self, values: Mapping[Any, Any]) -> None:
        self._paused = True
        try:
            for widget, value in values.items():
                widget.value = value
        finally:
            self._paused = False

    def _on_input(self, _change: Any = None) -> None:
        if self._paused:
            return
        if self._play.value:
            self._play.value = False
        else:
            self._redraw()

    def _on_play(self, change: Any) -> None:
        self._play.description, self._play.icon = (
            ("Stop", "stop") if change.new else ("Play", "play")
        )
        self._redraw(animate=change.new)

    def _arguments(self, **overrides: Any) -> dict[str, Any]:
        settings = self.settings | overrides
        return {name: control._argument(settings[name]) for name, control in self.controls.items()}

    def _run(self, **overrides: Any) -> Any:
        self._canvas.begin()
        return self.function(self._canvas.slots, **self._arguments(**overrides))

    def _redraw(self, animate: bool = False) -> None:
        try:
            if animate:
                self._animate()
            else:
                self.readout = _rows(self._run())
                self._show(as_jpeg(self._canvas.paint()), "jpeg", _readout_html(self.readout))
            self.reason = ""
        except InputError as error:
            self.readout, self.reason = {}, self._in_panel_words(error)
            self._show_message(f"<b>Not possible.</b> {escape(self.reason)}")
        except Exception as error:
            # JupyterLab hides a callback's traceback in its log, so say it here as well.
            self._show_message(f"<b>The panel's code failed.</b> {escape(repr(error))}")
            raise

    def _animate(self) -> None:
        name = str(self._swept)
        slider: Any = self.controls[name]
        whole = isinstance(slider.step, int)
        count = min(_FRAMES, len(slider.settings()) - 1) if whole else _FRAMES
        values = np.linspace(slider.low, slider.high, count, endpoint=False).tolist()
        image = self._canvas.film(
            lambda value: self._run(**{name: value}), values, self._play_seconds
        )
        remark = f"Playing through “{self._labels[name]}”. Press Stop to read the values."
        self._show(image, "png", _readout_html({remark: ""}))

    def _show(self, image: bytes, image_format: str, html: str) -> None:
        with self._image.hold_sync():
            self._image.format, self._image.value = image_format, image
            self._image._dom_classes = ("md-picture",)
        self._text.value = html

    def _show_message(self, html: str) -> None:
        self._image._dom_classes = ("md-picture", "md-idle")
        self._text.value = f'<div class="md-message" role="alert">{html}</div>'

    def _in_panel_words(self, error: InputError) -> str:
        control = self.controls.get(error.parameter)
        label = self._labels.get(error.parameter, _words(error.parameter))
        unit = error.unit or (control.unit if isinstance(control, Slider) else "")
        text = str(InputError(label, error.value, error.reason, unit))
        return re.sub(r"(?<=[a-z]{2})_(?=[a-z]{2})", " ", text)

    def _repr_mimebundle_(self, **_options: Any) -> dict[str, Any]:
        bundle = self.widget._repr_mimebundle_()
        bundle["text/plain"] = f"Panel: {self.title}. {_NOT_RUNNING}"
        if self.image:
            bundle[f"image/{self._image.format}"] = base64.b64encode(self.image).decode()
        return bundle


def panel(
    title: str = "",
    /,
    *,
    axes: Layout = 1,
    widths: Sequence[float] | None = None,
    heights: Sequence[float] | None = None,
    height: int = 340,
    play: str | None = None,
    play_seconds: float = 3.0,
    **controls: Control,
) -> Callable[[Callable[..., Any]], Panel]:
    """Turn ``function(axes, **values)`` into a live panel and show it.

    The function gets a list of matplotlib axes and each control's value in SI. What it returns
    is the read-out: a result, a dictionary of labels and texts, a remark, or a tuple of these.
    If it raises ``InputError`` the panel shows the reason; any other error is raised.

    Parameters
    ----------
    axes
        A number of axes side by side, or rows of letters: ``"ab;ac"`` is one tall axes with two
        stacked beside it.
    widths, heights
        The relative sizes of the columns and rows.
    height
        The height of the picture in pixels. Its width is 900.
    play, play_seconds
        The name of the slider that Play sweeps, and the time for one loop.
    """
    if not isinstance(height, int):
        raise InputError(
            "height", None, "this is the picture's height; give the slider another name"
        )

    def build(function: Callable[..., Any]) -> Panel:
        made = Panel(
            function, controls, title=title, axes=axes, widths=widths, heights=heights,
            height=height, play=play, play_seconds=play_seconds,
        )  # fmt: skip
        if shell := get_ipython():
            _replace_earlier(made, shell)
            display(made)
        return made

    return build


def _replace_earlier(made: Panel, shell: Any) -> None:
    """Free the panels from this cell's last run, whose figures would otherwise stay behind."""
    request = getattr(shell, "parent_header", None) or {}
    cell = request.get("metadata", {}).get("cellId") or made.title
    run, panels = _by_cell.get(cell, (-1, []))
    if run != shell.execution_count:
        while panels:
            panels.pop().close()
    _by_cell[cell] = (shell.execution_count, [*panels, made])


def picture(
    caption: str,
    /,
    *,
    axes: Layout = 1,
    widths: Sequence[float] | None = None,
    heights: Sequence[float] | None = None,
    height: int = 240,
) -> Callable[[Callable[..., Any]], "Picture"]:
    """Show what ``function(axes)`` draws as a still picture. The options are those of ``panel``."""

    def build(function: Callable[..., Any]) -> Picture:
        canvas = Canvas(cells(axes, widths, heights, height), height, zoom=2)
        function(canvas.slots)
        made = Picture(caption, as_png(canvas.paint()), canvas.problems())
        if get_ipython():
            display(made)
        return made

    return build


class Picture:
    """A still picture, at twice the screen's resolution so that it prints well."""

    def __init__(self, caption: str, image: bytes, problems: list[str]) -> None:
        self.caption, self.image, self.problems = caption, image, problems

    def _repr_mimebundle_(self, **_options: Any) -> tuple[dict[str, Any], dict[str, Any]]:
        data = {
            "text/plain": f"Picture: {self.caption}. {_NOT_RUNNING}",
            "image/png": base64.b64encode(self.image).decode(),
        }
        return data, {"image/png": {"width": WIDTH, "alt": self.caption}}


def _words(name: str) -> str:
    return name[:1].upper() + name[1:].replace("_", " ")


def _rows(returned: Any) -> dict[str, str]:
    if isinstance(returned, Record):
        return returned.rows()
    if isinstance(returned, Mapping):
        return {str(label): str(value) for label, value in returned.items()}
    if isinstance(returned, tuple | list):
        return {label: value for part in returned for label, value in _rows(part).items()}
    return {} if returned is None or returned == "" else {str(returned): ""}


def _readout_html(rows: Mapping[str, str]) -> str:
    parts = []
    for label, value in rows.items():
        wide = ' class="md-wide"' if not value or len(label + value) > _WIDE_ROW else ""
        parts.append(f"<div{wide}><span>{escape(label)}</span><b>{escape(value)}</b></div>")
    return f'<div class="md-readout">{"".join(parts)}</div>' if parts else ""

import gc
import io
import weakref
from types import SimpleNamespace

import matplotlib.pyplot as plt
import numpy as np
import pytest
from PIL import Image, ImageSequence

from machdyn_nb import InputError
from machdyn_nb.drawing import chart, drawing, polar
from machdyn_nb.widgets import Choice, Slider, Toggle, panel
from machdyn_nb.widgets._animation import Animation


def make_panel():
    @panel(
        axes=2,
        play="angle",
        angle=Slider(0, 360, 30, "°"),
        rod_length=Slider(0, 200, 100, "mm"),
        count=Slider(1, 5, 2, step=1),
        kind=Choice({"<b>one</b>": 1, "broken": 0}),
        raw=Toggle(),
    )
    def example(axes, angle, rod_length, count, kind, raw):
        if rod_length < 0.05:
            raise InputError("rod_length", rod_length, "too <short>")
        with drawing(axes[0]) as pen:
            pen.arrow(0, polar(rod_length, angle), label="$F_P$")
        if raw:
            axes[1].plot([0, 1], [0, rod_length])
            axes[1].twinx().plot([0, 1], [1, 0])
        else:
            with chart(axes[1], "x (m)", "y (m)") as pen:
                pen.curve([0, 1], [0, rod_length / kind])
        return {"Given": (round(angle, 4), rod_length, count), "<i>": "&"}

    return example


def shown_text(made):
    return made.widget.children[-1].value


def test_function_gets_si_values_and_text_stays_text():
    made = make_panel()
    made.set(angle=90, count=3)
    assert made.readout["Given"] == "(1.5708, 0.1, 3)"
    assert "&lt;i&gt;" in shown_text(made)


def test_impossible_setting_shows_its_reason_and_recovers():
    made = make_panel()
    before = made.image
    made.set(rod_length=20)
    assert made.reason == "Rod length = 20 mm: too <short>."
    assert "too &lt;short&gt;" in shown_text(made)
    made.reset()
    assert (made.reason, made.image) == ("", before)


def test_other_errors_are_raised_and_shown():
    made = make_panel()
    with pytest.raises(ZeroDivisionError):
        made.set(kind="broken")
    assert "ZeroDivisionError" in shown_text(made)


def test_no_trace_of_earlier_frames_is_left():
    made = make_panel()
    before = made.image
    for length in (60, 200):
        made.set(raw=True, rod_length=length)
        assert made.image != before
    made.reset()
    assert made.image == before
    assert plt.get_fignums() == []


def test_axes_hold_still_until_the_data_outgrow_them():
    made = make_panel()
    axes, limits = made._canvas.slots[1], []
    for length in (100, 90, 200):
        made.set(rod_length=length)
        limits.append(axes.get_ylim()[1])
    assert limits[0] == limits[1] < 0.2 < limits[2]


def test_play_loops_and_a_control_stops_it():
    made = make_panel()
    made.play()
    animation = Image.open(io.BytesIO(made.image))
    first = np.array(animation)
    animation.seek(12)
    assert animation.info["loop"] == 0
    assert (np.array(animation) != first).any()
    made.set(angle=10)
    assert Image.open(io.BytesIO(made.image)).format == "JPEG"


def test_output_carries_a_still_picture():
    assert {"image/jpeg", "application/vnd.jupyter.widget-view+json"} < set(
        make_panel()._repr_mimebundle_()
    )


def test_running_a_cell_again_frees_its_own_panels_only(monkeypatch):
    def run(cell, count):
        shell = SimpleNamespace(parent_header={"metadata": {"cellId": cell}}, execution_count=count)
        monkeypatch.setattr("machdyn_nb.widgets.panels.get_ipython", lambda: shell)
        return weakref.ref(make_panel()._canvas.figure)

    figures = [run("a", 1), run("b", 2), run("b", 2), run("a", 3)]
    gc.collect()
    assert [figure() is None for figure in figures] == [True, False, False, False]


@pytest.mark.parametrize("settings", [{"angle": 400}, {"kind": "two"}, {"colour": 1}])
def test_a_bad_setting_is_named(settings):
    with pytest.raises(InputError, match=next(iter(settings))):
        make_panel().set(**settings)


def test_animation_holds_its_frames_exactly(rng):
    frames = np.full((5, 20, 30, 4), 255, np.uint8)
    for frame in frames[:3]:
        frame[rng.integers(0, 20, 9), rng.integers(0, 30, 9), :3] = rng.integers(0, 255, (9, 3))
    film = Animation(0.05)
    for frame in frames:
        film.add(frame)
    decoded = ImageSequence.Iterator(Image.open(io.BytesIO(film.as_png())))
    assert np.array_equal([np.array(frame) for frame in decoded], frames)

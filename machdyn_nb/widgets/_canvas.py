"""One Agg figure, kept outside pyplot and repainted over cached axes."""

import io
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from PIL import Image

from machdyn_nb.drawing.sheets import Slot
from machdyn_nb.errors import InputError
from machdyn_nb.widgets._animation import Animation

WIDTH = 900
Layout = int | str


def cells(
    layout: Layout, widths: Sequence[float] | None, heights: Sequence[float] | None, height: int
) -> list[tuple[int, int, int, int]]:
    """Return each axes' left, bottom, right and top in pixels, in the order of their letters."""
    rows = ["abcdefghijkl"[:layout]] if isinstance(layout, int) else layout.split(";")
    if not rows[0] or len({len(row) for row in rows}) != 1:
        raise InputError("axes", layout, "give a count, or rows of letters such as 'ab;ac'")
    grid = np.array([list(row) for row in rows])
    edges = []
    for name, shares, count in (("widths", widths, len(rows[0])), ("heights", heights, len(rows))):
        if shares is not None and (len(shares) != count or min(shares) <= 0):
            raise InputError(name, shares, f"give {count} positive numbers")
        sums = np.cumsum([0, *(shares or [1] * count)])
        edges.append(sums / sums[-1])
    xs, ys = np.rint(edges[0] * WIDTH), np.rint((1 - edges[1]) * height)
    boxes = []
    for letter in np.unique(grid):
        row, column = np.nonzero(grid == letter)
        left, right = xs[column.min()], xs[column.max() + 1]
        boxes.append((int(left), int(ys[row.max() + 1]), int(right), int(ys[row.min()])))
    return boxes


class Canvas:
    def __init__(self, boxes: list[tuple[int, int, int, int]], height: int, zoom: int = 1) -> None:
        self.figure = Figure((WIDTH / 100, height / 100), 100, facecolor="white")
        self.agg = FigureCanvasAgg(self.figure)
        self.zoom = zoom
        self.slots: list[Slot] = []
        for box in boxes:
            slot = Slot(self.figure, (0, 0, 1, 1))
            slot.cell = box
            slot.inset(66, 42, 14, 26)
            self.figure.add_axes(slot)
            self.slots.append(slot)

    def begin(self) -> None:
        """Empty the axes for the next frame."""
        for slot in self.slots:
            if slot.is_ordinary:
                slot.restart()
            slot.pen = None

    def paint(self) -> Image.Image:
        """Return the frame. It shares the figure's memory, so copy it to keep it."""
        if self.zoom != 1 or len(self.figure.axes) > len(self.slots):
            return self._paint_whole_figure()
        renderer = self.agg.get_renderer()
        pixels = np.asarray(renderer.buffer_rgba())
        pixels.fill(255)
        for slot in self.slots:
            slot.draw(renderer)
        return _image(pixels)

    def _paint_whole_figure(self) -> Image.Image:
        self.figure.set_dpi(100 * self.zoom)
        self.agg.draw()
        for extra in self.figure.axes[len(self.slots) :]:
            extra.remove()  # A twin axis or colour bar would otherwise pile up.
        return _image(np.asarray(self.agg.buffer_rgba()))

    def film(self, draw: Callable[[float], Any], values: Sequence[float], seconds: float) -> bytes:
        """Return a looping animation, with a frame for each value that is possible."""
        possible, refusal = [], None
        try:
            # A first pass finds all that has to be in view, so that the picture holds still.
            # Its pens are kept for the second, which saves solving each frame twice.
            for value in values:
                try:
                    draw(value)
                except InputError as error:
                    refusal = error
                    continue
                kept = [(slot, slot.pen, slot.refit) for slot in self.slots if slot.pen]
                ordinary = any(slot.is_ordinary for slot in self.slots)
                possible.append((value, None if ordinary else kept))
                for slot in self.slots:
                    slot.widen_sweep()
            if refusal and not possible:
                raise refusal
            film = Animation(seconds / len(values))
            for value, pens in possible:
                if pens is None:
                    draw(value)
                else:
                    self.begin()
                    for slot, pen, refit in pens:
                        slot.pen = pen
                        refit()
                self.paint()
                film.add(np.asarray(self.agg.buffer_rgba()))
        finally:
            for slot in self.slots:
                slot.sweep = None
        return film.as_png()

    def problems(self) -> list[str]:
        return [fault for s in self.slots if s.pen for fault in (*s.problems, *s.pen.problems)]


def _image(pixels: Any) -> Image.Image:
    height, width, _ = pixels.shape
    return Image.frombuffer("RGBX", (width, height), pixels, "raw", "RGBX", 0, 1)


def as_jpeg(image: Image.Image) -> bytes:
    """Encode a live frame. Full colour resolution keeps thin lines clean."""
    stream = io.BytesIO()
    image.save(stream, "JPEG", quality=92, subsampling=0)
    return stream.getvalue()


def as_png(image: Image.Image) -> bytes:
    """Encode a still picture."""
    stream = io.BytesIO()
    image.convert("RGB").save(stream, "PNG", compress_level=2)
    return stream.getvalue()

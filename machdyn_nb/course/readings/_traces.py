"""Reads recorded curves: a signal against time, and cylinder pressure against crank angle."""

import math
from dataclasses import dataclass

import numpy as np

from machdyn_nb.checks import Array
from machdyn_nb.course.readings._cells import Cells, Column, headings, is_blank, is_number, plain
from machdyn_nb.course.readings._grids import TOP_ROWS, Grid, Source, grids, refuse
from machdyn_nb.course.readings._tables import Table, body_rows, read_table
from machdyn_nb.errors import InputError
from machdyn_nb.solvers import engines
from machdyn_nb.units import rev, with_unit

_TIME = Column(
    "time", "Time", "s", aliases=("t", "Elapsed time", "Seconds elapsed", "Zeit", "Temps", "Tiempo")
)
PRESSURE_COLUMNS = (
    Column("crank_angle", "Crank angle", "°", aliases=("Angle", "Theta", "θ", "CA", "CAD")),
    Column(
        "pressure",
        "Pressure",
        "bar",
        aliases=("p", "Cylinder pressure", "Gas pressure", "Gauge pressure"),
    ),
)


@dataclass(frozen=True, eq=False)
class Trace:
    """A signal against time (s). The signal keeps its file's own unit, which ``name`` may tell."""

    name: str
    time: Array
    signal: Array
    notes: tuple[str, ...] = ()

    def __repr__(self) -> str:
        span = " to ".join(with_unit(value, "s") for value in self.time[[0, -1]])
        return " ".join([f"{self.name}: {len(self.time)} samples from {span}.", *self.notes])


class SeveralSignals(InputError):
    """The file holds more than one signal; ``names`` lists them."""

    names: list[str]


def read_trace(source: Source, signal: str | None = None) -> Trace:
    """Read a column headed Time and one other; see ``read_table`` for the kinds of source.

    If there are several others, as in a phyphox export, name one as ``signal``.

    Examples
    --------
    >>> read_trace("Time (ms)\\tAngle (°)\\n0\\t1,5\\n250\\t-0,5")
    Angle (°): 2 samples from 0 s to 0.25 s.
    """
    found = grids(source)
    signals = {}
    for grid in found:
        if layout := _layout(grid):
            top, time_index, names = layout
            for index, name in names.items():
                full = f"{grid.name}: {name}" if len(found) > 1 else name
                signals[f"{full}, column {index + 1}" if full in signals else full] = (
                    grid,
                    top,
                    time_index,
                    index,
                )
    if not signals:
        raise refuse(
            "A trace needs a column headed “Time (s)” and one for the signal, with numbers under both."
        )
    chosen = [
        name
        for name in signals
        if signal is None or plain(signal) in (plain(name), plain(headings(name)[0].name))
    ]
    if len(chosen) != 1:
        error = SeveralSignals("signal", None, f"Choose one of: {'; '.join(signals)}")
        error.names = list(signals)
        raise error
    return _trace(chosen[0], *signals[chosen[0]])


def _layout(grid: Grid) -> tuple[int, int, dict[int, str]] | None:
    """Return the heading's row number (0 for none), the time's column and the others' names."""
    for number, row in enumerate(grid.rows[:TOP_ROWS], 1):
        times = [index for index, cell in enumerate(row) if _TIME.unit_in(cell) is not None]
        below = [line for line in grid.rows[number : number + 20] if any(map(is_number, line))]
        if times and below and not any(map(is_number, row)):
            numeric = {
                index for line in below for index, cell in enumerate(line) if is_number(cell)
            }
            names = {
                i: " ".join(str(c).split())
                for i, c in enumerate(row)
                if i in numeric - {times[0]} and not is_blank(c)
            }
            if names and times[0] in numeric:
                return number, times[0], names
    first = next(row for row in grid.rows if not all(map(is_blank, row)))
    return (0, 0, {1: "Signal"}) if len(first) == 2 and all(map(is_number, first)) else None


def _trace(name: str, grid: Grid, top: int, time_index: int, index: int) -> Trace:
    rows, units = body_rows(grid, top, len(grid.rows[top - 1]) if top else 2)
    # phyphox pads its shorter columns with NaN.
    while rows and any(
        i >= len(line := grid.rows[rows[-1] - 1]) or is_blank(line[i]) for i in (time_index, index)
    ):
        rows.pop()
    if len(rows) < 2:
        raise refuse("A trace needs at least two rows of numbers.")
    unit = (_TIME.unit_in(grid.rows[top - 1][time_index]) if top else "") or units.get(
        time_index, ""
    )
    times = Cells(grid, rows, time_index, "Time")
    time, signal = times.numbers(unit, "s"), Cells(grid, rows, index, name).numbers("", None)
    if (np.diff(time) < 0).all():
        time, signal = time[::-1], signal[::-1]
    stalls = np.flatnonzero(np.diff(time) <= 0)
    if stalls.size:
        raise times.fault(int(stalls[0]) + 1, "The time must be later than in the row before.")
    return Trace(
        name, time, signal, () if unit else ("The time has no unit, so it is taken in seconds.",)
    )


def read_pressure_cycle(source: Source) -> engines.PressureCycle:
    """Read "Crank angle (°)" and gauge "Pressure (bar)" over one cycle of 360° or 720°.

    0° must be a top dead centre.

    Examples
    --------
    >>> cycle = read_pressure_cycle("angle,pressure (MPa)\\n0,2\\n120,0.5\\n240,0.1")
    >>> round(cycle.period / math.pi)
    2
    """
    return pressure_cycle_of(read_table(source, PRESSURE_COLUMNS))


def pressure_cycle_of(table: Table) -> engines.PressureCycle:
    if len(table) < 3:
        raise refuse("A pressure curve needs at least three rows of numbers.")
    angle, pressure = table["crank_angle"], table["pressure"]
    backwards = np.flatnonzero(np.diff(angle) < 0)
    if backwards.size:
        raise refuse(
            f"The crank angle must rise, but it falls after {with_unit(angle[backwards[0]], '°')}."
        )
    span = angle[-1] - angle[0]
    period = rev * math.ceil(span / rev - 1e-4)
    if not 0 < period <= 2 * rev or period - span > 1.5 * np.diff(angle).max():
        raise refuse(
            f"The crank angles cover {with_unit(span, '°')}. Give one whole cycle of 360° or 720°."
        )
    angle = np.minimum(angle, angle[0] + period)
    return engines.PressureCycle(crank_angle=angle, pressure=pressure, period=period)

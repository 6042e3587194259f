"""Cylinder pressure over a working cycle: measured, or from a simple model."""

import math
from typing import Literal

import numpy as np

from machdyn_nb.checks import (
    NonNegative,
    Positive,
    PositiveFraction,
    Real,
    Samples,
    Series,
    Values,
    checked,
    same_length,
)
from machdyn_nb.errors import InputError
from machdyn_nb.records import Machine, quantity
from machdyn_nb.solvers._periodic import cycle_period, interpolate
from machdyn_nb.solvers.engines._motion import Engine, motion
from machdyn_nb.units import deg, rev

_ATMOSPHERE = 101_325.0
_POLYTROPIC_INDEX = 1.32
_BURN_START, _BURN_LENGTH = -8 * deg, 70 * deg
_PUMPING_PRESSURE = 10e3


class PressureCycle(Machine):
    """Gauge pressure against crank angle, joined by straight lines and repeated.

    Parameters
    ----------
    crank_angle
        Rising angles (rad) from a top dead centre.
    pressure, crank_side_pressure
        The pressure (Pa) on each side of the piston. A single-acting engine has only the first.
    period
        The cycle's length (rad), a whole number of revolutions: 4π for a four-stroke engine. By
        default the samples span the cycle, from end to end.

    Examples
    --------
    >>> cycle = PressureCycle(crank_angle=[0, math.pi, 2 * math.pi], pressure=[4e5, 0, 4e5])
    >>> round(cycle.pressure_at(math.pi / 2))
    200000
    """

    crank_angle: Series = quantity("°")
    pressure: Series = quantity("bar")
    crank_side_pressure: Series | None = quantity("bar", default=None)
    period: Positive = quantity("°", default=None)

    def _check(self) -> None:
        same_length(crank_angle=self.crank_angle, pressure=self.pressure)
        if self.crank_side_pressure is not None:
            same_length(crank_angle=self.crank_angle, crank_side_pressure=self.crank_side_pressure)
        period = cycle_period(self.crank_angle, self.period)
        if abs(math.remainder(period, rev)) > 1e-6:
            reason = "a cycle is a whole number of revolutions, such as 360° or 720°"
            raise InputError("period", period, reason, "°", also="crank_angle")
        object.__setattr__(self, "period", period)

    @checked
    def pressure_at(self, crank_angle: Samples) -> Values:
        """Return the cover-side pressure (Pa) at any crank angles (rad)."""
        return interpolate(crank_angle, self.crank_angle, self.pressure, self.period)

    @checked
    def crank_side_pressure_at(self, crank_angle: Samples) -> Values:
        """Return the crank-side pressure (Pa) at any crank angles (rad)."""
        if self.crank_side_pressure is None:
            return 0.0 * crank_angle
        return interpolate(crank_angle, self.crank_angle, self.crank_side_pressure, self.period)


def _stroke_fraction(engine: Engine, crank_angle: Values) -> Values:
    return motion(engine, speed=0.0, crank_angle=crank_angle).displacement / engine.stroke


def _ramp(value: Values, start: float, end: float) -> Values:
    """Rise smoothly from 0 to 1, as a valve opens."""
    share = np.clip((value - start) / (end - start), 0, 1)
    return share**2 * (3 - 2 * share)


@checked
def combustion_cycle(
    engine: Engine,
    *,
    compression_ratio: Positive,
    mean_effective_pressure: NonNegative,
    strokes: Literal[2, 4] = 4,
) -> PressureCycle:
    """Model the pressure in a petrol or diesel engine, with the power stroke starting at 0°.

    The charge is compressed and expanded with pV^1.32 constant, and heat is released smoothly
    over 70° (a Wiebe curve). There is as much heat as gives the mean effective pressure.

    Parameters
    ----------
    compression_ratio
        The largest volume over the smallest.
    mean_effective_pressure
        The indicated work of a cycle over the swept volume (Pa).
    strokes
        The strokes in a cycle.

    Examples
    --------
    >>> engine = Engine(crank_radius=0.055, rod_length=0.234)
    >>> cycle = combustion_cycle(engine, compression_ratio=17.5, mean_effective_pressure=8e5)
    >>> round(cycle.period / math.pi)
    4
    """
    if not 2 <= compression_ratio <= 40:
        raise InputError("compression_ratio", compression_ratio, "the model covers 2 to 40")
    angle = np.arange(-180, 180 * (strokes - 1) + 1) * deg
    volume = _stroke_fraction(engine, angle) + 1 / (compression_ratio - 1)
    shut, opens = (-180 * deg, 135 * deg) if strokes == 4 else (-120 * deg, 110 * deg)
    sealed = (angle >= shut) * (1 - _ramp(angle, opens, opens + 65 * deg))
    compressed = _ATMOSPHERE * (np.interp(shut, angle, volume) / volume) ** _POLYTROPIC_INDEX
    motored = sealed * (compressed - _ATMOSPHERE)
    if strokes == 4:
        motored += _PUMPING_PRESSURE * np.sin(angle - math.pi) * (angle > math.pi)
    burnt = 1 - np.exp(-5 * (np.maximum(angle - _BURN_START, 0) / _BURN_LENGTH) ** 2)
    heating = np.cumsum(np.gradient(burnt) * volume ** (_POLYTROPIC_INDEX - 1))
    fired = sealed * heating / volume**_POLYTROPIC_INDEX
    heat = (mean_effective_pressure - np.trapezoid(motored, volume)) / np.trapezoid(fired, volume)
    pressure = np.roll((motored + heat * fired)[:-1], -180)
    return PressureCycle(crank_angle=angle + math.pi, pressure=np.append(pressure, pressure[0]))


@checked
def steam_cycle(
    engine: Engine,
    *,
    admission_pressure: Positive,
    cut_off: PositiveFraction,
    back_pressure: Real = 0.0,
) -> PressureCycle:
    """Model the pressure in a double-acting steam engine.

    Steam is admitted up to the cut-off, then expands with pV constant. There is no clearance.

    Parameters
    ----------
    admission_pressure, back_pressure
        Gauge pressures (Pa) of the supply and the exhaust.
    cut_off
        The share of the stroke for which steam is admitted.

    Examples
    --------
    >>> engine = Engine(crank_radius=0.22, rod_length=0.924)
    >>> round(steam_cycle(engine, admission_pressure=7e5, cut_off=0.4).pressure_at(0.5))
    700000
    """
    if not -_ATMOSPHERE < back_pressure < admission_pressure:
        reason = "it must lie between a vacuum and the admission pressure"
        raise InputError("back_pressure", back_pressure, reason, "bar")
    outstroke = np.arange(181) * deg
    travel = _stroke_fraction(engine, outstroke)
    supply, exhaust = admission_pressure + _ATMOSPHERE, np.full_like(travel, back_pressure)

    def working(share: Values) -> Values:
        return supply * cut_off / np.maximum(share, cut_off) - _ATMOSPHERE

    return PressureCycle(
        crank_angle=np.concatenate([outstroke, outstroke + math.pi]),
        pressure=np.concatenate([working(travel), exhaust]),
        crank_side_pressure=np.concatenate([exhaust, working(1 - travel[::-1])]),
    )

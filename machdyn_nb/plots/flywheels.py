"""Turning-moment diagrams, speed curves, flywheels and presses."""

import math
from string import ascii_lowercase

import numpy as np
from matplotlib.axes import Axes

from machdyn_nb.checks import Array, Values
from machdyn_nb.drawing import Pen, chart, drawing, parts, polar
from machdyn_nb.drawing.palette import BLUE, GREY, INK, ORANGE, PALE, RED, STEEL, WHITE, tint
from machdyn_nb.plots._crank_charts import angle_chart, mark_angle
from machdyn_nb.solvers import engines, flywheels
from machdyn_nb.units import deg, kJ, kW, mm, rpm, with_unit

__all__ = [
    "acceleration", "duty_curve", "energy", "flywheel", "loop_energy", "loops", "press",
    "speed_curve", "turning_moment",
]  # fmt: skip

_GAIN, _LOSS = tint(BLUE, 0.24), tint(RED, 0.24)
_MOST_POINTS, _MOST_AREAS = 800, 12


def _thinned(*curves: Array) -> Values:
    """Pick the samples worth drawing: an even spread, and the sharpest corners of each curve."""
    count = len(curves[0])
    if count <= _MOST_POINTS:
        return np.arange(count)
    corners = [np.argpartition(np.abs(np.diff(curve, 2)), -40)[-40:] + 1 for curve in curves]
    return np.unique(np.concatenate([np.linspace(0, count - 1, 481).astype(int), *corners]))


def _signed(value: float, unit: str = "") -> str:
    return ("+" if value > 0 else "") + with_unit(value, unit, digits=3)


def turning_moment(cycle: flywheels.Diagram, *, ax: Axes, crank_angle: float | None = None) -> None:
    """Plot the turning-moment diagram with each loop's energy, marking a crank angle (rad)."""
    keep = _thinned(cycle.torque, cycle.load)
    angle, torque, load = cycle.crank_angle[keep] / deg, cycle.torque[keep], cycle.load[keep]
    with angle_chart(ax, "Torque (N·m)", period=cycle.period) as pen:
        pen.band(angle, load, np.maximum(torque, load), _GAIN)
        pen.band(angle, np.minimum(torque, load), load, _LOSS)
        pen.rule(y=0, dash="solid", width=0.8)
        pen.curve(angle, load, RED, 1.6, dash="dashed", name="load")
        pen.curve(angle, torque, BLUE, 1.8, name="drive")
        mark_angle(pen, cycle.crank_angle, cycle.torque, crank_angle)
        excess = np.abs(cycle.torque - cycle.load)
        loop_of = (np.searchsorted(cycle.crossings, cycle.crank_angle, "right") - 1) % max(
            len(cycle.crossings), 1
        )
        for loop in np.sort(
            np.argsort(-np.abs(cycle.loop_energies).round(6), kind="stable")[:_MOST_AREAS]
        ):
            gained = cycle.loop_energies[loop]
            if abs(gained) > 0.01 * cycle.energy_fluctuation:
                depth = excess * (loop_of == loop)
                deepest = np.flatnonzero(depth >= 0.999 * depth.max())
                peak = deepest[len(deepest) // 2]
                varying = cycle.torque if np.ptp(cycle.torque) >= np.ptp(cycle.load) else cycle.load
                above = varying[peak] >= max(cycle.torque[peak], cycle.load[peak])
                at = complex(cycle.crank_angle[peak] / deg, varying[peak])
                pen.label(
                    at,
                    _signed(gained, "J"),
                    BLUE if gained > 0 else RED,
                    side=1j if above else -1j,
                    gap=2,
                    size=11,
                )


def _mark_swing(pen: Pen, low: complex, high: complex, x: float, unit_size: float = 1.0) -> None:
    for point, name, side in ((high, "fastest", 1j), (low, "slowest", -1j)):
        pen.rule(y=point.imag, dash="dotted")
        pen.dot(point, RED, label=name, side=side)
    swing = with_unit((high - low).imag * unit_size, "J")
    parts.dimension(pen, complex(x, low.imag), complex(x, high.imag), f"Δ$E$ = {swing}")


def energy(cycle: flywheels.Diagram, *, ax: Axes, crank_angle: float | None = None) -> None:
    """Plot the energy gained since 0°, with the points of extreme speed."""
    keep = _thinned(cycle.energy)
    with angle_chart(ax, "Energy (J)", period=cycle.period) as pen:
        pen.curve(cycle.crank_angle[keep] / deg, cycle.energy[keep], INK, 1.8)
        low = complex(cycle.min_speed_angle / deg, cycle.energy.min())
        high = complex(cycle.max_speed_angle / deg, cycle.energy.max())
        _mark_swing(pen, low, high, 0.985 * cycle.period / deg)
        mark_angle(pen, cycle.crank_angle, cycle.energy, crank_angle)


def _crossing_names(count: int) -> dict[float, str]:
    return {index: ascii_lowercase[index % count % 26] for index in range(count + 1)}


def loops(measured: flywheels.Loops, *, ax: Axes) -> None:
    """Sketch a diagram whose loops have the measured areas."""
    count, arch = len(measured.areas), np.linspace(0, 1, 25)
    with chart(
        ax, "Crossing point", "Torque (sketch)", "Loop areas (mm²)",
        x_limits=(0, count), x_ticks=_crossing_names(count), y_ticks={0: "mean"},
    ) as pen:  # fmt: skip
        for index, area in enumerate(measured.areas / mm**2):
            outline = index + arch + 1j * area * np.sin(math.pi * arch)
            pen.polygon(outline, _GAIN if area > 0 else _LOSS, None)
            pen.line(outline, BLUE, 1.8)
            pen.label(
                outline[12],
                _signed(area),
                BLUE if area > 0 else RED,
                side=1j if area > 0 else -1j,
                gap=2,
            )
        pen.rule(y=0, color=RED, width=1.6)


def loop_energy(measured: flywheels.Loops, *, ax: Axes) -> None:
    """Plot the running sum of measured loops."""
    count = len(measured.areas)
    points = np.arange(count + 1) + 1j * measured.energy / kJ
    with chart(
        ax, "Crossing point", "Energy since a (kJ)", "Running sum",
        x_limits=(-0.3, 1.4 * count + 0.3), x_ticks=_crossing_names(count),
    ) as pen:  # fmt: skip
        pen.line(points, INK, 1.8)
        pen.dot(points, INK, 3)
        low, high = points[measured.min_speed_crossing], points[measured.max_speed_crossing]
        _mark_swing(pen, low, high, 1.4 * count + 0.1, kJ)


def speed_curve(speeds: flywheels.SpeedCurve, *, ax: Axes) -> None:
    """Lay the integrated speed over the textbook's estimate."""
    keep = _thinned(speeds.integrated)
    angle = speeds.crank_angle[keep] / deg
    with angle_chart(ax, "Speed (rpm)", period=speeds.crank_angle[-1]) as pen:
        pen.curve(angle, speeds.integrated[keep] / rpm, BLUE, 2.2, name="integrated")
        pen.curve(
            angle, speeds.estimated[keep] / rpm, RED, 1.6, dash="dashed", name="textbook estimate"
        )


def acceleration(result: flywheels.Acceleration, *, ax: Axes) -> None:
    """Plot the flywheel's angular acceleration, with its extremes."""
    keep = _thinned(result.curve)
    with angle_chart(ax, "Acceleration (rad/s²)", period=result.crank_angle[-1]) as pen:
        pen.rule(y=0, dash="solid", width=0.8)
        pen.curve(result.crank_angle[keep] / deg, result.curve[keep], INK, 1.8)
        for angle, value in (
            (result.max_acceleration_angle, result.max_acceleration),
            (result.max_retardation_angle, -result.max_retardation),
        ):
            pen.dot(complex(angle / deg, value), RED, label=_signed(value), side=1)


def _draw_wheel(pen: Pen, centre: complex, inner: float, outer: float, turned: float = 0.3) -> None:
    pen.circle(centre, outer, STEEL)
    pen.circle(centre, inner, WHITE)
    arm = inner * np.array([0.09j, 1 + 0.045j, 1 - 0.045j, -0.09j])
    pen.polygon(centre + np.outer(polar(1, turned + np.arange(6) * math.tau / 6), arm), PALE)
    pen.circle(centre, 0.22 * inner, STEEL)
    pen.circle(centre, 0.1 * inner, WHITE)


def flywheel(design: flywheels.Rim | flywheels.Disc, *, ax: Axes, view_radius: float = 0.0) -> None:
    """Draw a rim or a disc from the front and in section, showing at least ``view_radius`` (m)."""
    radius, width = design.diameter / 2, design.width
    thickness = design.thickness if isinstance(design, flywheels.Rim) else 0.0
    outer = radius + thickness / 2
    section = 1.3 * outer + width / 2
    with drawing(ax, "Rim" if thickness else "Solid disc", margin=34) as pen:
        pen.include([1j * view_radius, -1j * view_radius])
        if thickness:
            _draw_wheel(pen, 0, radius - thickness / 2, outer)
            pen.circle(0, radius, None, GREY, 0.7, dash="centre")
            pen.rectangle(section, min(0.3 * width, 0.1 * radius), 2 * radius, PALE)
            pen.rectangle(section, 0.8 * width, 0.4 * radius)
            for side in (1j, -1j):
                pen.rectangle(section + side * radius, width, thickness, tint(BLUE, 0.45))
            pen.label(
                section - 1j * outer, f"{with_unit(thickness, 'mm', digits=3)} thick", side=-1j
            )
        else:
            pen.circle(0, radius, STEEL)
            pen.rectangle(section, width, 2 * radius, tint(BLUE, 0.45))
        parts.centre_line(pen, -1.1 * outer, section + width / 2 + 0.1 * outer)
        parts.dimension(
            pen,
            -radius - 1j * outer,
            radius - 1j * outer,
            f"Ø {with_unit(2 * radius, 'mm', digits=3)}",
            offset=-10,
        )
        top = section + 1j * outer
        parts.dimension(
            pen,
            top - width / 2,
            top + width / 2,
            f"{with_unit(width, 'mm', digits=3)} wide",
            offset=10,
        )


def press(
    *, ax: Axes, diameter: float, thickness: float, stroke: float, cycle_fraction: float
) -> None:
    """Draw a crank press, this far through its cycle from the start of the cut. Lengths in m."""
    radius, length, ram = stroke / 2, 1.6 * stroke, 0.9 * stroke
    # The punch keeps the uniform speed that the energy sum assumes, and ends level with the die.
    depth = stroke * (1 - abs((2 * cycle_fraction - thickness / stroke + 1) % 2 - 1))
    going_down = (2 * cycle_fraction - thickness / stroke) % 2 > 1
    linkage = engines.Engine(crank_radius=radius, rod_length=length)
    crank_angle = engines.crank_angle_at(linkage, displacement=stroke - depth) * (
        -1 if going_down else 1
    )
    crankpin = polar(radius, -math.pi / 2 - crank_angle)
    pin = 1j * (stroke - depth - radius - length)
    die = -1j * (radius + length + ram + 0.8 * stroke)
    with drawing(ax, margin=12) as pen:
        _draw_wheel(pen, 0, 1.05 * stroke, 1.3 * stroke, -crank_angle)
        for side in (1, -1):
            block = stroke - 0.55 * diameter
            pen.rectangle(
                die + side * (stroke - block / 2) - 0.2j * stroke, block, 0.4 * stroke, PALE
            )
            x = side * 0.3 * stroke
            parts.ground(pen, x - 1.5j * stroke, x - 2.4j * stroke, flip=side > 0)
        pen.rectangle(die + 0.5j * thickness, 2.4 * stroke, thickness, tint(RED, 0.45))
        pen.rectangle(pin - 1j * (ram + 0.4 * stroke), diameter, 0.8 * stroke, GREY)
        pen.rectangle(pin - 0.4j * ram, 0.6 * stroke, 1.2 * ram)
        parts.link(pen, 0, crankpin, tint(ORANGE, 0.45), 13)
        parts.link(pen, crankpin, pin, tint(BLUE, 0.28), 10)
        parts.pin(pen, np.array([0, crankpin, pin]), radius=3)
        pen.label(polar(1.3 * stroke, -0.9), "flywheel", side=1 - 1j)
        pen.label(pin - 1j * (ram + 0.2 * stroke) + diameter / 2, "punch", side=1)
        pen.label(die - stroke + 1j * thickness, "plate", RED)
        pen.label(die + stroke - 0.25j * stroke, "die", side=1)


def duty_curve(
    curve: flywheels.DutyCurve, *, power_ax: Axes, speed_ax: Axes, time: float = 0.0
) -> None:
    """Plot the power drawn and supplied, and the flywheel's speed at each time (s)."""
    duty = curve.duty
    cut, end = duty.operation_time, 1 / duty.operation_rate
    demand, supply = duty.energy_per_operation / cut / kW, duty.energy_per_operation / end / kW
    with chart(power_ax, "Time (s)", "Power (kW)", x_limits=(0, None), y_limits=(0, None)) as pen:
        pen.band([0, cut], supply, demand, _LOSS)
        pen.band([cut, end], 0, supply, _GAIN)
        pen.curve([0, cut, cut, end], [demand, demand, 0, 0], RED, 1.8, dash="dashed", name="load")
        pen.curve([0, end], [supply, supply], BLUE, 1.8, name="drive")
        lent = f"flywheel gives {with_unit(duty.flywheel_energy, 'kJ', digits=3)}"
        pen.label(complex(cut, (demand + supply) / 2), lent, RED, side=1)
    with chart(speed_ax, "Time (s)", "Speed (rpm)", x_limits=(0, None)) as pen:
        pen.curve(curve.time, curve.speed / rpm, INK)
        pen.dot(complex(time, np.interp(time, curve.time, curve.speed) / rpm), WHITE, 4, edge=INK)

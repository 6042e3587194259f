"""Draws the universal governor apparatus: a motor, a spindle, one of three heads, and a scale."""

import math
from typing import Any

import numpy as np
from matplotlib.axes import Axes

from machdyn_nb.drawing import Pen, drawing, parts, polar
from machdyn_nb.drawing.palette import BLUE, GREEN, GREY, INK, ORANGE, PALE, RED, tint
from machdyn_nb.solvers import governors
from machdyn_nb.units import mm, with_unit

_UP = math.pi / 2
_BRASS = tint(ORANGE, 0.5)
_BALL_RADIUS = 0.021
# Heights are from the pointer with the sleeve on its lower stop.
_BENCH, _TOP, _SCALE = -0.11, 0.29, 0.235
_CORNERS = np.array([1 + 1j, -1 + 1j, -1 - 1j, 1 - 1j]) / 2
_RING = polar(1.0, np.linspace(0, math.tau, 28, endpoint=False))
_SPINDLE = (0.5j * (_BENCH + 0.04 + _TOP), 0.012, _TOP - _BENCH - 0.04)


def _blocks(pen: Pen, fill: str, *blocks: tuple[complex, float, float]) -> None:
    """Draw rectangles that do not overlap, each a centre, a width and a height, in one stroke."""
    centre, width, height = np.array(blocks).T[..., None]
    pen.polygon(centre + width * _CORNERS.real + 1j * height * _CORNERS.imag, fill)


def _halves(pen: Pen, bars: list[list[complex]], sides: list[float]) -> None:
    """Draw half of a head at each share of its true radius. The last bar ends at the ball."""
    if not sides:
        return
    runs = [np.outer(sides, np.real(bar)) + 1j * np.imag(bar) for bar in bars]
    for run, color in zip(runs, (GREY, BLUE), strict=True):
        pen.line(run, color, 4.5)
    pen.polygon(runs[-1][:, -1:] + _BALL_RADIUS * _RING, tint(BLUE, 0.55))
    parts.pin(pen, np.column_stack([runs[0][:, 0], runs[-1][:, :2]]), radius=2.5)


def _far_and_near(turn: float) -> tuple[list[float], list[float]]:
    """Share the halves of a head between behind the spindle and in front of it."""
    across = math.cos(turn)
    return ([-across], [across]) if turn else ([], [-1.0, 1.0])


def _sleeve(lift: float) -> list[tuple[complex, float, float]]:
    """Return the neck and the grooved foot that every head has."""
    flanges = [(1j * (lift + up), 0.044, 0.005) for up in (-0.006, 0.006)]
    return [*flanges, (1j * lift, 0.026, 0.007), (1j * (lift + 0.01575), 0.026, 0.0145)]


def _linked_head(pen: Pen, state: governors.Equilibrium, turn: float, named: bool) -> None:
    governor: Any = state.governor
    length, offset = governor.arm_length, governor.upper_pivot_offset
    foot = complex(offset, state.lift + 0.03)
    elbow = foot + polar(length, _UP - state.link_angle)
    hinge = elbow + polar(length, _UP + state.arm_angle)
    lower = [foot, elbow]
    if state.extension_angle is not None:
        lower.append(elbow + polar(governor.extension_length, _UP - state.extension_angle))
    bars, across = [[hinge, elbow], lower], 2 * offset * abs(math.cos(turn)) + 0.02
    far, near = _far_and_near(turn)
    _halves(pen, bars, far)
    pen.rectangle(*_SPINDLE, PALE)
    pen.rectangle(1j * hinge.imag, across, 0.014)
    load = [(1j * (foot.imag + 0.013 + 0.012 * disc), 0.07, 0.012) for disc in range(3)]
    _blocks(pen, _BRASS, *_sleeve(state.lift), (1j * foot.imag, max(across, 0.07), 0.014), *load)
    _halves(pen, bars, near)
    if named:
        pen.label(-((hinge + elbow) / 2).conjugate(), "arm $L$", side=-1 + 1j)
        pen.label(-((foot + elbow) / 2).conjugate(), "link $L$", side=-1 - 1j)
        pen.label(-lower[-1].conjugate() - _BALL_RADIUS, "ball $m$", side=-1)
        parts.dimension(pen, 1j * hinge.imag, hinge, "$e$", offset=16)
        parts.dimension(pen, 1j * lower[-1].imag, lower[-1], "$r$")
        if len(lower) > 2:
            pen.label(0.8 * elbow + 0.2 * lower[-1], "$u$", side=1, gap=7)


def _spring_head(pen: Pen, state: governors.Equilibrium, turn: float, named: bool) -> None:
    governor: Any = state.governor
    roller_height, roof = state.lift + 0.03, _TOP - 0.04
    tip = polar(governor.sleeve_arm, math.pi - state.arm_angle)
    pivot = complex(governor.pivot_radius, roller_height - tip.imag)
    ball = pivot + polar(governor.ball_arm, _UP - state.arm_angle)
    frame = [complex(0.06, roof), complex(0.06, pivot.imag + 0.075), pivot]
    bars = [frame, [pivot + tip, pivot, ball]]
    far, near = _far_and_near(turn)
    _halves(pen, bars, far)
    pen.rectangle(*_SPINDLE, PALE)
    collar = (1j * (roller_height + 0.008), 0.104, 0.012)
    _blocks(
        pen, _BRASS, *_sleeve(state.lift), (1j * (roller_height - 0.0025), 0.026, 0.009), collar
    )
    parts.spring(pen, 1j * (roller_height + 0.014), 1j * roof, GREEN, coils=8, width=40)
    pen.rectangle(1j * roof, 0.12 * abs(math.cos(turn)) + 0.04, 0.014)
    _halves(pen, bars, near)
    if named:
        pen.label(-(0.65 * pivot + 0.35 * ball).conjugate(), "$a$", side=-1, gap=7)
        pen.label(-(pivot + 0.3 * tip).conjugate(), "$b$", side=-1j, gap=7)
        pen.label(-ball.conjugate() - _BALL_RADIUS, "ball $m$", side=-1)
        pen.line([complex(-0.025, roof - 0.04), complex(-0.09, roof - 0.03)], GREEN, 0.8)
        pen.label(complex(-0.09, roof - 0.03), "spring $k$", GREEN, side=-1)
        pen.label(pivot, "pivot", side=1, gap=7)
        parts.dimension(pen, 1j * ball.imag, ball, "")
        pen.label(complex(0.1, ball.imag), "$r$", gap=3)


def _bench(pen: Pen, travel: float, speed: float) -> None:
    """Draw what stands still behind the head: the base, the stands and the lift scale."""
    floor = 1j * _BENCH
    _blocks(
        pen, PALE,
        (floor - 0.035 - 0.005j, 0.7, 0.01), (floor + 0.02j, 0.12, 0.04),
        (floor - 0.28 + 0.035j, 0.01, 0.07), (floor - 0.33 + 0.08j, 0.02, 0.16),
        (_SCALE + 0.015 + (floor - 0.01j) / 2, 0.01, -_BENCH - 0.01),
        (complex(_SCALE + 0.015, travel / 2), 0.03, travel + 0.02),
    )  # fmt: skip
    marks = _SCALE + 1j * np.arange(0, travel + mm, 5 * mm)
    pen.line(np.column_stack([marks, marks + np.resize([0.018, 0.009], len(marks))]), INK, 0.7)
    for mark in marks[::4]:
        pen.text(mark + 0.044, f"{mark.imag / mm:.0f}", GREY, size=11)
    pen.text(complex(_SCALE + 0.025, travel + 0.026), "lift (mm)")
    pen.text(floor - 0.28 + 0.208j, f"motor\n{with_unit(speed, 'rpm')}")


def draw_rig(ax: Axes, state: governors.Equilibrium, phase: float | None, speed: float) -> None:
    """Draw the apparatus with its sleeve where ``state`` has it. One loop is half a turn."""
    governor: Any = state.governor
    head = _spring_head if isinstance(governor, governors.Hartnell) else _linked_head
    belt = 1j * (_BENCH + 0.054)
    with drawing(ax, margin=8) as pen:
        pen.include([1j * (_TOP + 0.005)])
        _bench(pen, governor.sleeve_travel, speed)
        head(pen, state, math.pi * (phase or 0.0), phase is None)
        motor, stop = (belt - 0.28 + 0.071j, 0.08, 0.11), (-0.013j, 0.03, 0.009)
        _blocks(pen, tint(GREY, 0.55), motor, stop, (belt - 0.28, 0.04, 0.016), (belt, 0.09, 0.016))
        pen.rectangle(belt - 0.1275, 0.345, 0.006, INK, None)
        pen.arrow(0.016 + 1j * state.lift, _SCALE + 1j * state.lift, RED, 1.5)
        pen.label(complex(-0.022, state.lift), "sleeve $M$", side=-1 - 0.4j)

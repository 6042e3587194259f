"""Draws the universal governor apparatus: a motor, a spindle, one of three heads, and a scale."""

import math
from typing import Any

import numpy as np
from matplotlib.axes import Axes

from machdyn_nb.drawing import Pen, drawing, parts, polar
from machdyn_nb.drawing.palette import BLUE, GREEN, GREY, INK, ORANGE, PALE, RED, STEEL, WHITE, tint
from machdyn_nb.solvers import governors
from machdyn_nb.units import mm, rpm
from machdyn_nb.units import with_unit as u

_UP = math.pi / 2
_BRASS = tint(ORANGE, 0.5)
_BALL_RADIUS = 0.021
# Heights are from the pointer with the sleeve on its lower stop.
_BENCH, _TOP, _SCALE = -0.11, 0.29, 0.235


def _turning_pair(pen: Pen, bars: list[list[complex]], turn: float, near: bool) -> None:
    """Draw the nearer or the further half of a head. The last bar ends at the ball."""
    across = math.cos(turn) * (1 if near == (math.sin(turn) >= 0) else -1)
    runs = [np.real(bar) * across + 1j * np.imag(bar) for bar in bars]
    for run, fill in zip(runs, (STEEL, tint(BLUE, 0.3)), strict=True):
        pen.line(run, INK, 6.4)
        pen.line(run, fill, 4)
    pen.circle(runs[-1][-1], _BALL_RADIUS, tint(BLUE, 0.55))
    parts.pin(pen, runs[-1][:2], radius=2.5)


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
    _turning_pair(pen, bars, turn, near=False)
    pen.rectangle(0.5j * (_BENCH + _TOP), 0.012, _TOP - _BENCH, PALE)
    pen.rectangle(1j * hinge.imag, across, 0.014)
    pen.rectangle(1j * foot.imag, max(across, 0.07), 0.014, _BRASS)
    for disc in range(3):
        pen.rectangle(1j * (foot.imag + 0.013 + 0.012 * disc), 0.07, 0.012, _BRASS)
    _turning_pair(pen, bars, turn, near=True)
    parts.pin(pen, offset * math.cos(turn) * np.array([-1, 1]) + 1j * hinge.imag, radius=2.5)
    if named:
        parts.pin(pen, -foot.conjugate(), radius=2.5)
        pen.label(-((hinge + elbow) / 2 + 0.02j - 0.015).conjugate(), "arm $L$", side=-1 + 1j)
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
    _turning_pair(pen, bars, turn, near=False)
    pen.rectangle(0.5j * (_BENCH + _TOP), 0.012, _TOP - _BENCH, PALE)
    pen.rectangle(1j * roller_height, 0.026, 0.02, _BRASS)
    pen.rectangle(1j * (roller_height + 0.008), 0.104, 0.012, _BRASS)
    parts.spring(pen, 1j * (roller_height + 0.014), 1j * roof, GREEN, coils=8, width=40)
    pen.rectangle(1j * roof, 0.12 * abs(math.cos(turn)) + 0.04, 0.014)
    _turning_pair(pen, bars, turn, near=True)
    if named:
        pen.label(-(0.65 * pivot + 0.35 * ball).conjugate(), "$a$", side=-1, gap=7)
        pen.label(-(pivot + 0.3 * tip).conjugate(), "$b$", side=-1j, gap=7)
        pen.label(-ball.conjugate() - _BALL_RADIUS, "ball $m$", side=-1)
        pen.line([complex(-0.025, roof - 0.04), complex(-0.09, roof - 0.03)], GREEN, 0.8)
        pen.label(complex(-0.09, roof - 0.03), "spring $k$", GREEN, side=-1)
        pen.label(pivot, "pivot", side=1, gap=7)
        pen.label(complex(0.062, roof - 0.04), "frame", side=1)
        parts.dimension(pen, 1j * ball.imag, ball, "")
        pen.label(complex(0.1, ball.imag), "$r$", gap=3)


def _lift_scale(pen: Pen, lift: float, travel: float) -> None:
    pen.rectangle(complex(_SCALE + 0.015, _BENCH / 2), 0.01, -_BENCH, PALE)
    pen.rectangle(complex(_SCALE + 0.015, travel / 2), 0.03, travel + 0.02, tint(ORANGE, 0.2))
    marks = _SCALE + 1j * np.arange(0, travel + mm, 5 * mm)
    pen.line(np.column_stack([marks, marks + np.resize([0.018, 0.009], len(marks))]), INK, 0.7)
    for mark in marks[::4]:
        pen.label(mark + 0.03, f"{mark.imag / mm:.0f}", GREY, side=1, size=11)
    pen.label(complex(_SCALE + 0.025, travel + 0.01), "lift (mm)")
    pen.arrow(0.016 + 1j * lift, _SCALE + 1j * lift, RED, 1.5)


def _drive(pen: Pen, speed: float, direction: str) -> None:
    parts.ground(pen, complex(-0.62, _BENCH), complex(0.34, _BENCH))
    pen.rectangle(1j * (_BENCH + 0.02), 0.12, 0.04, PALE)
    pen.rectangle(complex(-0.32, _BENCH + 0.04), 0.01, 0.08, PALE)
    pen.rectangle(complex(-0.32, _BENCH + 0.125), 0.08, 0.11, tint(GREY, 0.55))
    pen.rectangle(complex(-0.37, _BENCH + 0.08), 0.02, 0.16, PALE)
    for x, size in ((-0.32, 0.04), (0, 0.09)):
        pen.rectangle(complex(x, _BENCH + 0.054), size, 0.016)
    pen.rectangle(complex(-0.1475, _BENCH + 0.054), 0.385, 0.006, INK, None)
    pen.label(complex(-0.32, _BENCH + 0.18), "motor")
    pen.label(complex(-0.17, _BENCH + 0.05), "belt", side=-1j)
    dial = complex(-0.52, _BENCH + 0.125)
    pen.rectangle(dial - 0.0225j, 0.17, 0.205, PALE)
    pen.circle(dial, 0.068, WHITE)
    ticks = polar(1.0, np.radians(np.linspace(210, -30, 13)))
    pen.line(dial + ticks[:, None] * [0.056, 0.068], INK, 0.8)
    pen.line([dial, dial + polar(0.054, math.radians(210 - 0.8 * speed / rpm))], RED, 2)
    pen.dot(dial, INK, 3)
    pen.text(dial - 0.096j, f"{u(speed, 'rpm')}, {direction}", size=12)
    pen.label(dial + 0.08j, "speed control")


def draw_rig(ax: Axes, state: governors.Equilibrium, direction: str, phase: float | None) -> None:
    """Draw the apparatus with its sleeve where ``state`` has it. One loop is half a turn."""
    governor: Any = state.governor
    head = _spring_head if isinstance(governor, governors.Hartnell) else _linked_head
    with drawing(ax, margin=10) as pen:
        pen.include([1j * (_TOP + 0.015), 1j * (_BENCH - 0.005)])
        head(pen, state, math.pi * (phase or 0.0), phase is None)
        pen.rectangle(1j * (state.lift + 0.009), 0.026, 0.03, _BRASS)
        for flange in (-0.006, 0.006):
            pen.rectangle(1j * (state.lift + flange), 0.044, 0.005, _BRASS)
        pen.rectangle(-0.013j, 0.03, 0.009, GREY)
        pen.label(complex(-0.022, state.lift), "sleeve $M$", side=-1 - 0.4j)
        pen.label(0.015 - 0.018j, "lower stop", GREY, side=1 - 0.3j, size=11.5)
        _lift_scale(pen, state.lift, governor.sleeve_travel)
        _drive(pen, state.speed, direction)
        pen.note(f"{type(governor).__name__} governor", "top left", INK, bold=True)

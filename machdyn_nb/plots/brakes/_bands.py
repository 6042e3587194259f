"""Band brakes. Sizes are in units of the drum's radius."""

import math

import numpy as np
from matplotlib.axes import Axes

from machdyn_nb.drawing import chart, drawing, parts, polar
from machdyn_nb.drawing.palette import BLUE, GREEN, GREY, INK, RED, tint
from machdyn_nb.plots._friction_parts import DRIVING, LINING, arc, drum, hand_force, sector, valued
from machdyn_nb.solvers import brakes
from machdyn_nb.units import deg

_DRAWN_WRAP = (200 * deg, 300 * deg)
_NEAREST_FULCRUM = 1.3


def band(result: brakes.Band, *, ax: Axes) -> None:
    """Draw a band brake with its forces. The arms are to scale, and square to the band.

    The ends cross if the fulcrum would otherwise lie too near the drum.
    """
    brake = result.brake
    wrap = min(max(brake.wrap_angle, _DRAWN_WRAP[0]), _DRAWN_WRAP[1])
    lean = (wrap - math.pi) / 2
    arms = np.array([brake.band_arm, brake.opposite_arm]) / brake.drum_radius
    # 1 if end A leaves the top of the drum, and −1 if it leaves the bottom and crosses end B.
    way = 1 if (1 - arms.mean()) / math.sin(lean) >= _NEAREST_FULCRUM else -1
    touch = polar(1.0, way * (math.pi / 2 - lean) * np.array([1, -1]))
    fulcrum = complex(
        (1 - way * arms.mean()) / math.sin(lean), (arms[1] - arms[0]) / 2 / math.cos(lean)
    )
    pins = fulcrum + way * arms * touch
    handle = fulcrum + 1j * brake.applied_force_arm / brake.drum_radius
    tight = "AB".index(result.tight_end)
    kind = (
        "Differential" if brake.opposite_arm > 0 else "Additive" if brake.opposite_arm else "Simple"
    )
    title = "Band and block brake" if brake.blocks else f"{kind} band brake"
    start, end = math.pi / 2 - lean, 1.5 * math.pi + lean
    with drawing(ax, title, margin=18) as pen:
        pen.include([-1.2j, 3.3])
        drum(pen, 0.86 if brake.blocks else 0.98, 1 if touch[tight].imag > 0 else -1)
        if brake.blocks:
            count = min(brake.blocks, 60)
            turns = polar(1.0, start + wrap * (np.arange(count) + 0.5) / count)
            half = 0.43 * wrap / count
            pen.polygon(turns[:, None] * sector(0.86, 0.99, -half, half, 5), LINING, None)
        pen.line(arc(1.0, start, end, 61), INK, 3)
        pen.line(np.column_stack([touch, pins]), INK, 2.2)
        parts.pivot(pen, fulcrum, towards=-way, size=12)
        parts.link(pen, fulcrum, handle, DRIVING, 9)
        for index, (pin, name) in enumerate(zip(pins, "AB", strict=True)):
            if arms[index]:
                parts.link(pen, fulcrum, pin, DRIVING, 9)
            pull = (touch[index] - pin) / abs(touch[index] - pin)
            color, size = (RED, 0.7) if index == tight else (GREEN, 0.45)
            symbol = "$F_1$" if index == tight else "$F_2$"
            outward = 1j if pull.imag > 0 else -1j
            pen.arrow(pin, pin + size * pull, color, 3, label=symbol, label_at=0.85, side=outward)
            pen.label(pin, name, side=1 + (1j, -1j)[index], gap=7)
        parts.pin(pen, np.array([*pins, fulcrum]))
        pen.label(fulcrum, "O", side=1, gap=9 if way > 0 else 21)
        pen.label((fulcrum + 3 * handle) / 4, "$l$", side=-1, gap=7)
        pen.note("$a$ = OA,  $b$ = OB" if arms[1] else "$a$ = OA", "bottom right", INK)
        reach = (0.08, 0.75)[:: 1 if result.applied_force >= 0 else -1]
        pen.arrow(handle + reach[0], handle + reach[1], BLUE)
        pen.label(handle + 0.55, hand_force(result.applied_force), BLUE, side=-1j + 0.4, gap=8)
        pen.label(polar(1.0, 2.3), valued("β", brake.wrap_angle, "°"), side=-1 + 1j)
        if wrap != brake.wrap_angle:
            pen.note("The wrap is not to scale", "top left")
        if result.self_locking:
            pen.note("Self-locking: the brake grabs", "bottom left", RED, bold=True)


def band_tension(result: brakes.Band, *, ax: Axes) -> None:
    """Plot the tension round the drum, as a multiple of the slack tension."""
    angle, tension = result.angle / deg, result.relative_tension
    with chart(
        ax, "Angle from the slack end (°)", "Tension / slack tension",
        x_limits=(0, None), y_limits=(0, None),
    ) as pen:  # fmt: skip
        if result.brake.blocks:
            smooth = brakes.band(result.brake.replace(blocks=None), torque=1)
            pen.curve(
                smooth.angle / deg,
                smooth.relative_tension,
                GREY,
                1.3,
                dash="dashed",
                name="plain band",
            )
            middles = (angle[1:] + angle[:-1]) / 2
            angle = np.concatenate([[0], middles.repeat(2), angle[-1:]])
            tension = tension.repeat(2)
        pen.band(angle, 0, tension, tint(BLUE, 0.6), opacity=0.2)
        pen.curve(angle, tension, BLUE, name="with blocks" if result.brake.blocks else "")
        pen.include(1.04 * angle[-1])
        pen.dot(1j, GREEN, 4.5, label="$F_2$", side=1 - 1j)
        pen.dot(complex(angle[-1], tension[-1]), RED, 4.5, label="$F_1$", side=-1 + 1j)

"""Times the joint forces and driving torque of a four-bar over many crank positions.

usage: python -m benchmarks.linkage

The linkage has three bodies, gravity, a load and an accelerating crank. The target is under
20 ms for 3600 positions without friction, and about ten times that time for ten times as many.
"""

import statistics
import time
import tracemalloc
from collections.abc import Callable
from functools import partial

import numpy as np

from machdyn_nb.solvers import linkages
from machdyn_nb.units import rev

REPEATS = 15


def median_milliseconds(action: Callable[[], object]) -> float:
    times = []
    for _ in range(REPEATS):
        start = time.perf_counter()
        action()
        times.append(1000 * (time.perf_counter() - start))
    return statistics.median(times)


def peak_megabytes(action: Callable[[], object]) -> float:
    tracemalloc.start()
    action()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / 1e6


def main() -> None:
    chain = linkages.four_bar(
        crank_radius=0.1, coupler_length=0.35, rocker_length=0.25, frame_length=0.3
    )
    solve = partial(
        linkages.forces, chain, speed=30, angular_acceleration=50, gravity=True,
        loads=[linkages.Load(link="rocker", force=200, angle=1, at=0.15)],
        bodies=[linkages.uniform_bar(chain, link=k, mass_per_length=4) for k in chain.lengths],
    )  # fmt: skip
    rough = linkages.Friction(pin_coefficient=0.1, pin_radius=0.01)
    print(f"{'joints':8} {'positions':>9} {'median ms':>10} {'µs each':>8} {'peak MB':>8}")
    for name, friction in (("smooth", None), ("rough", rough)):
        for count in (3600, 36_000):
            action = partial(solve, crank_angle=np.linspace(0, rev, count), friction=friction)
            memory, elapsed = peak_megabytes(action), median_milliseconds(action)
            print(f"{name:8} {count:9} {elapsed:10.1f} {1000 * elapsed / count:8.2f} {memory:8.1f}")


if __name__ == "__main__":
    main()

"""Every real root of a few quadratic equations in a few unknowns, with no starting guess.

An equation is a symmetric matrix Q, and means [1, t] Q [1, t] = 0.
"""

from functools import cache
from itertools import combinations_with_replacement

import numpy as np

from machdyn_nb.checks import Array

_NUDGE, _FARTHEST, _SOLVED, _SAME = 1e-11, 1e5, 1e-13, 1e-6


def real_roots(equations: Array) -> list[Array]:
    """Return the distinct roots. There must be at least as many equations as unknowns."""
    unknowns = equations.shape[1] - 1
    guesses = _estimates(equations) if unknowns else np.zeros((1, 0))
    roots: list[Array] = []
    for root in _polished(equations, guesses):
        if all(np.linalg.norm(root - other) > _SAME * _size(root) for other in roots):
            roots.append(root)
    return roots


def is_isolated(equations: Array, root: Array) -> bool:
    """Tell a root that stands alone, even a double one, from a point on a curve of roots."""
    if not root.size:
        return True
    _, strengths, ways = np.linalg.svd(_evaluate(equations, root[None])[1][0])
    if strengths[-1] > 1e-6:
        return True
    step = 0.01 * _size(root)
    nearby = _polished(equations, root + step * np.array([ways[-1], -ways[-1]]))
    return sum(0.5 < float(np.linalg.norm(other - root) / step) < 2 for other in nearby) < 2


def _size(points: Array) -> Array:
    return 1 + np.linalg.norm(points, axis=-1)


def _evaluate(equations: Array, points: Array) -> tuple[Array, Array]:
    """Return the residuals and their Jacobian at each point."""
    full = np.column_stack([np.ones(len(points)), points])
    halves = np.einsum("eij,pj->pei", equations, full)
    return np.einsum("pei,pi->pe", halves, full), 2 * halves[:, :, 1:]


def _polished(equations: Array, points: Array) -> list[Array]:
    """Run Newton's method from each point while it gains, and keep the points that solve."""
    roots: list[Array] = []
    before = np.full(len(points), np.inf)
    for count in range(60):
        if not len(points):
            break
        residuals, jacobians = _evaluate(equations, points)
        error = np.linalg.norm(residuals, axis=1) / _size(points) ** 2
        in_reach = _size(points) < _FARTHEST
        # The first steps may overshoot.
        gaining = ((error < 0.9 * before) | (count < 4)) & (error > 1e-16) & in_reach
        roots += list(points[~gaining & (error < _SOLVED) & in_reach])
        steps = np.linalg.pinv(jacobians[gaining], 1e-10) @ residuals[gaining, :, None]
        points, before = points[gaining] - steps[..., 0], error[gaining]
    return roots


@cache
def _monomials(variables: int) -> tuple[Array, Array]:
    """Index the monomials of degree ``variables`` as lower ones times two variables, or one."""

    def of_degree(degree: int) -> list[tuple[int, ...]]:
        return list(combinations_with_replacement(range(variables), degree))

    place = {monomial: index for index, monomial in enumerate(of_degree(variables))}
    each = range(variables)
    by_two = [
        [[place[tuple(sorted((*low, i, j)))] for j in each] for i in each]
        for low in of_degree(variables - 2)
    ]
    by_one = [[place[tuple(sorted((*low, i)))] for low in of_degree(variables - 1)] for i in each]
    return np.array(by_two), np.array(by_one)


def _estimates(equations: Array) -> Array:
    """Return the real part of every complex root, as eigenvectors of Macaulay's null space."""
    variables = equations.shape[1]
    unknowns = variables - 1
    # Any numbers in general position will do; the seed only makes the round-off repeatable.
    rng = np.random.default_rng(0)
    square = np.tensordot(rng.normal(size=(unknowns, len(equations))), equations, 1)
    # Circles share roots at infinity. A nudge parts them, leaving exactly 2**unknowns roots.
    square = square + _NUDGE * rng.normal(size=square.shape)
    by_two, by_one = _monomials(variables)
    macaulay = np.zeros((unknowns, len(by_two), by_one.max() + 1))
    rows = np.arange(len(by_two))[:, None, None]
    for block, equation in zip(macaulay, square, strict=True):
        np.add.at(block, (rows, by_two), equation)
    null = np.linalg.svd(macaulay.reshape(-1, macaulay.shape[-1]))[2][-(2**unknowns) :].T
    shifted = null[by_one]
    below, above = np.tensordot(rng.normal(size=(2, variables)), shifted, 1)
    vectors = np.linalg.eig(np.linalg.lstsq(below, above, rcond=None)[0])[1]
    roots = np.einsum("mr,vmr->rv", (below @ vectors).conj(), shifted @ vectors)
    finite = np.abs(roots[:, 0]) * _FARTHEST > np.linalg.norm(roots, axis=1)
    return (roots[finite, 1:] / roots[finite, :1]).real

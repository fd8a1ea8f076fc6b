"""Where the quadrature puts its nodes.

One number, the *fineness*, scales every count of nodes and every truncation, so two grids differ in all of them.
The constants were tuned for the least work at which fineness 1 gives six digits. They affect speed alone, since the
error is measured.
"""

import math
from functools import lru_cache
from typing import NamedTuple

import numpy as np
import scipy

from ....numerics.arrays import Floats

_MANY_DF = 300


class Grid(NamedTuple):
    """What the nodes of one pass along the chain are derived from."""

    fineness: float
    size: int
    """d = ν − p + 1. Far upper tails fall as the power −d/2."""
    top: float
    """The largest sum on the grid."""
    is_power_law: bool
    """Whether that power law has set in by `top`. If not, hardly any mass lies beyond."""
    node_count: int
    """The number of nodes along the sum."""
    stencil: int
    """How many of them each interpolated value rests on; 0 for all."""


def plan_grid(p: int, k: int, error_df: int, floor: float, fineness: float) -> Grid:
    """A grid that reaches the upper tail probability `floor`."""
    size, total_df = error_df - p + 1, p * (k - 1)
    # The trace is below χ²(pm)/χ²(d) in the convex order, so that ratio's far quantile is a safe end.
    beyond = floor * 1e-4**fineness
    if size > 1e7:
        end = 2.02 * scipy.special.gammainccinv(total_df / 2, beyond) / size
    else:
        end = 1 / max(scipy.special.betaincinv(size / 2, total_df / 2, beyond), 1e-300) - 1
    # The power law's first correction is of order 1/c, or 1/√c where the last link's tail is only that much lighter.
    onset = total_df * (1e14 if p == 2 else 1e8) ** min(fineness, 2.0)
    top = float(min(end, onset))
    count = (20 + 5.5 * math.log(total_df)) * min(0.32 + 0.48 * math.log1p(top), 1.0)
    stencil = 0
    if total_df > _MANY_DF and size > 15 and top > 0.5:
        # Large matrices have a kink far out in the tail. One polynomial through all nodes would spread its error.
        count, stencil = count * 1.2 * (total_df / _MANY_DF) ** 0.3, 2 * round(2 + 3 * fineness)
    return Grid(fineness, size, top, bool(onset < end), max(math.ceil(fineness * count), 4), stencil)


class SumAxis:
    """Interpolation between Chebyshev nodes in a sum s, whose chi-squares have `total_df` degrees of freedom on top.

    Log densities are nearly straight in ln(1 + s), for light tails and heavy ones alike. They bend where one large
    eigenvalue takes over from many moderate ones, so the nodes crowd there.
    """

    def __init__(self, grid: Grid, total_df: int, low: float = 0.0) -> None:
        self.top, self._count, self._stencil = grid.top, grid.node_count, grid.stencil
        self._centre = math.log1p(min(2.1 * total_df / grid.size + 1.2, grid.top))
        self._width = min(0.15 + 6 / grid.size + 1 / math.sqrt(total_df), 2.5)
        self._start, end = self._warp(np.array([low, grid.top]))
        self._half = (end - self._start) / 2
        cosines, self._fit = chebyshev_rule(grid.node_count, ends=False)
        self.nodes = np.expm1(self._centre + self._width * np.sinh(self._start + self._half * (1 + cosines)))

    def _warp(self, sums: Floats) -> Floats:
        return np.arcsinh((np.log1p(sums) - self._centre) / self._width)

    def fit(self, values: Floats) -> Floats:
        """The coefficients of functions given at the nodes, along the last axis."""
        if half := self._stencil // 2:  # In the nodes' angle, a function is even about both ends.
            return np.concatenate([values[..., half - 1 :: -1], values, values[..., : -half - 1 : -1]], axis=-1)
        return values @ self._fit

    def basis(self, sums: Floats) -> Floats:
        """Basis functions × sums, which coefficients multiply from the left."""
        points = (self._warp(sums) - self._start) / self._half - 1
        return (
            _local_basis(points, self._count, self._stencil) if self._stencil else chebyshev_basis(points, self._count)
        )


def _local_basis(points: Floats, count: int, stencil: int) -> Floats:
    """Lagrange weights, in barycentric form, of the nodes nearest in angle: mirrored nodes × points."""
    position = np.arccos(np.clip(-points, -1, 1)) * count / np.pi + 0.5
    first, members = position.astype(np.int64), np.arange(stencil)[:, None]
    offsets = np.maximum(position - first, 1e-15) - (members - stencil // 2 + 1)
    weights = (-1.0) ** members * scipy.special.binom(stencil - 1, members) / offsets
    basis = np.zeros((count + stencil, len(points)))
    basis[first + members, np.arange(len(points))] = weights / weights.sum(axis=0)
    return basis


def chebyshev_basis(points: Floats, count: int) -> Floats:
    """T₀ … T_{count − 1} × points. Each round doubles the degree by T_{n+j} = 2 T_n T_j − T_{n−j}."""
    basis = np.empty((count, len(points)))
    basis[0], basis[1] = 1.0, points
    degree = 1
    while degree < count - 1:
        more = min(degree, count - 1 - degree)
        new = np.multiply(basis[1 : more + 1], 2 * basis[degree], out=basis[degree + 1 : degree + more + 1])
        new -= basis[degree - more : degree][::-1]
        degree += more
    return basis


@lru_cache(maxsize=32)
def chebyshev_rule(count: int, *, ends: bool) -> tuple[Floats, Floats]:
    """Ascending nodes in [−1, 1], with or without its ends, and the matrix that takes values there to coefficients."""
    angles = np.linspace(np.pi, 0, count) if ends else np.pi * (np.arange(count, 0, -1) - 0.5) / count
    halved = np.r_[0.5, np.ones(count - 2), 0.5 if ends else 1.0]
    fit = np.cos(np.outer(angles, np.arange(count))) * halved
    return np.cos(angles), fit * halved[:, None] * 2 / (count - 1) if ends else fit * 2 / count


def share_nodes(
    fineness: float, top_df: int, earlier_df: int, sharpest_df: float, span: float
) -> tuple[Floats, Floats]:
    """A trapezoid rule in v = ln(z/s), for a new term z and the sum s before it: nodes and log weights.

    Each link adds the n-th row or column to a matrix. Its share of the trace is Beta(a/2, (n − 1)a/2) while tails are
    light, and Beta(1/2, (n − 1)/2) when one eigenvalue dominates. How far the law strays from the first towards the
    second depends on `span`, the log of the largest over the smallest factor that multiplies the link's ratio.
    The step resolves a chi-square on `sharpest_df` degrees of freedom.
    """
    others, rest = earlier_df / top_df, 10 ** (-7.2 * fineness)
    centre, high = -math.log(others), -_logit_quantile(others, 1, rest)
    low = max(_logit_quantile(1, others, rest), _logit_quantile(top_df, earlier_df, rest) - span)
    step = 0.75 / fineness / math.sqrt(1 + sharpest_df / 4)
    core = min(3.4 + 0.17 * span, 7.0)
    first, last = (core * math.asinh((end - centre) / core) / step for end in (low, high))
    steps = np.arange(math.floor(first), math.ceil(last) + 1) * (step / core)
    return centre + core * np.sinh(steps), np.log(step * np.cosh(steps))


@lru_cache(maxsize=4096)
def _logit_quantile(top_df: float, bottom_df: float, chance: float) -> float:
    share = scipy.special.betaincinv(top_df / 2, bottom_df / 2, chance)
    return math.log(share) - math.log1p(-share)

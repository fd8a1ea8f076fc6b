"""Smooth functions of one variable, held as a polynomial a panel. Many rows of functions share the panels."""

from collections.abc import Callable

import numpy as np

from ...numerics.arrays import Floats, Ints

_DEGREE = 16
_MOST_PANELS = 2000
_chebyshev = np.polynomial.chebyshev

NODES = _chebyshev.chebpts2(_DEGREE + 1)
"""Points of [−1, 1]. They include its ends, so neighbouring panels meet."""
_TO_SERIES = np.linalg.inv(_chebyshev.chebvander(NODES, _DEGREE)).T
_TO_POWERS = np.array([np.pad(_chebyshev.cheb2poly(np.eye(j + 1)[j]), (0, _DEGREE - j)) for j in range(_DEGREE + 1)])
RUNNING = _chebyshev.chebval(NODES, _chebyshev.chebint(_TO_SERIES.T, lbnd=-1))
"""Values at the nodes, times this, are the integrals from −1 to each node."""


def panel_nodes(starts: Floats, ends: Floats) -> Floats:
    """The nodes of each panel, along a new last axis."""
    return starts[..., None] + (ends - starts)[..., None] * (NODES + 1) / 2


class Piecewise:
    """Functions through `values`, rows × panels × nodes. Each is constant beyond the first and the last edge."""

    def __init__(self, edges: Floats, values: Floats) -> None:
        self.edges = edges
        self._middles, self._scales = (edges[1:] + edges[:-1]) / 2, 2 / np.diff(edges)
        series = values @ _TO_SERIES
        self.last_slopes = series[:, -1] @ np.arange(_DEGREE + 1) ** 2 * self._scales[-1]
        self._powers = np.ascontiguousarray((series @ _TO_POWERS).reshape(-1, _DEGREE + 1).T[::-1])

    def __call__(self, x: Floats, rows: Ints) -> Floats:
        """The function of each row at each x; the two broadcast."""
        x = np.clip(x, self.edges[0], self.edges[-1])
        panel = np.searchsorted(self.edges[1:-1], x)
        x = (x - self._middles.take(panel)) * self._scales.take(panel)
        place = panel + rows * len(self._middles)
        total = self._powers[0].take(place)
        for coefficients in self._powers[1:]:
            total *= x
            total += coefficients.take(place)
        return total


def fit(function: Callable[[Floats], Floats], edges: Floats, tolerance: float) -> Piecewise:
    """Halve panels until the last Chebyshev terms of `function`, which gives rows × points, are within `tolerance`."""
    starts, ends = edges[:-1], edges[1:]
    kept_starts: list[Floats] = []
    kept_values: list[Floats] = []
    while starts.size:
        x = panel_nodes(starts, ends)
        values = function(x.ravel()).reshape(-1, *x.shape)
        if not np.isfinite(values).all() or sum(map(len, kept_starts)) + len(starts) > _MOST_PANELS + len(edges):
            raise ArithmeticError("the quadrature did not settle: the group sizes or the means are too far apart")
        rough = np.abs(values @ _TO_SERIES[:, -2:]).max(axis=(0, 2)) > tolerance
        kept_starts.append(starts[~rough])
        kept_values.append(values[:, ~rough])
        middles = (starts + ends)[rough] / 2
        starts, ends = np.append(starts[rough], middles), np.append(middles, ends[rough])
    starts = np.concatenate(kept_starts)
    order = np.argsort(starts)
    return Piecewise(np.append(starts[order], edges[-1]), np.concatenate(kept_values, axis=1)[:, order])

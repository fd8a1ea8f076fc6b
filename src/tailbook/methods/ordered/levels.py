"""Level probabilities: P(l, k; w), the chance that the isotonic fit to k null means takes l distinct values."""

from functools import cache, lru_cache

import numpy as np

from ...numerics.arrays import Floats

_ORDER = 12


def level_probabilities(weights: Floats) -> Floats:
    """P(1, k; w), …, P(k, k; w) for positive weights."""
    if np.all(weights == weights[0]):
        return equal_level_probabilities(len(weights))
    return _by_last_block(weights / weights.max())


def level_seconds(weights: Floats) -> float:
    """Roughly what `level_probabilities` costs for unequal weights."""
    k = len(weights)
    return 6e-9 * k**3 * (5 + k / 10) * float(np.arcsinh(9 * np.sqrt(weights.sum() / weights.min())))


def equal_level_probabilities(k: int) -> Floats:
    """Unsigned Stirling numbers of the first kind over k!."""
    return _stirling_shares(k).copy()


@lru_cache(maxsize=32)
def _stirling_shares(k: int) -> Floats:
    chances = np.ones(1)
    for j in range(2, k + 1):
        chances = np.convolve(chances, [1 - 1 / j, 1 / j])
    return chances


def _by_last_block(weights: Floats) -> Floats:
    """Sum over the ways to cut the groups into blocks that each pool to one level, with rising block means.

    A block's mean is independent of whether it pools, so conditioning on the last block's mean gives a recursion in
    one-dimensional integrals (the idea of Miwa, Hayter and Liu). Working memory grows as k² and time as k³.
    """
    k = len(weights)
    grid = _SinhGrid(1 / np.sqrt(weights.sum()), 1 / np.sqrt(weights.min()), k)
    # density[a, b]: the density of the mean of groups a..b, in the end times the chance that they pool.
    density = np.zeros((k, k, grid.x.size))
    for a in range(k - 1, -1, -1):
        total = np.cumsum(weights[a:])[:, None]
        density[a, a:] = np.sqrt(total / (2 * np.pi)) * np.exp(-total * grid.x**2 / 2)
        below = np.zeros((k, grid.x.size))  # below[b]: P(the fit to groups a..b ends under x)
        for b in range(a, k):
            split, chance = grid.integrate(np.einsum("ix,ix->x", below[a:b], density[a + 1 : b + 1, b]))
            density[a, b] *= max(1 - chance, 0.0)
            below[b] = split + grid.integrate(density[a, b])[0]

    by_level = np.zeros((k + 1, k + 1, grid.x.size))  # [groups, levels]: P(that many levels, the last under x)
    by_level[0, 0] = 1
    for b in range(k):
        ending = np.einsum("alx,ax->lx", by_level[: b + 1, : b + 1], density[: b + 1, b])
        by_level[b + 1, 1 : b + 2], chances = grid.integrate(ending)
    return np.maximum(chances, 0.0)


class _SinhGrid:
    """Gauss–Legendre panels in asinh(x), which resolve normal densities of every width from `narrow` to `wide`."""

    def __init__(self, narrow: float, wide: float, k: int) -> None:
        reach = np.arcsinh(9 * wide / narrow)
        panels = int(np.ceil(reach * (5 + k / 10)))
        nodes, self._running, self._whole = _panel_rule()
        half = reach / panels
        t = -reach + half * (2 * np.arange(panels)[:, None] + 1 + nodes)
        self.x = narrow * np.sinh(t).ravel()
        self._jacobian = narrow * half * np.cosh(t)

    def integrate(self, values: Floats) -> tuple[Floats, Floats]:
        """The running integral along the last axis, and the whole integral."""
        panels = values.reshape(*values.shape[:-1], *self._jacobian.shape) * self._jacobian
        ends = np.cumsum(panels @ self._whole, axis=-1)
        running = panels @ self._running
        running[..., 1:, :] += ends[..., :-1, None]
        return running.reshape(values.shape), ends[..., -1]


@cache
def _panel_rule() -> tuple[Floats, Floats, Floats]:
    """Nodes on (−1, 1), the matrix that integrates from −1 to each node, and the weights of the whole panel."""
    legendre = np.polynomial.legendre
    nodes, weights = legendre.leggauss(_ORDER)
    basis = np.linalg.inv(legendre.legvander(nodes, _ORDER - 1))
    return nodes, legendre.legval(nodes, legendre.legint(basis, lbnd=-1)), weights

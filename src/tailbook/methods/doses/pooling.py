"""The law of the isotonic fit at the last group, by recursion over the block of groups that it pools.

A block's mean is independent of whether the block pools to one level. So the fit to groups a..b ends at x with density

    f(a, b; x) = Σᵢ pools(i, b) · (the normal density at x of the mean of groups i..b) · F(a, i − 1; x),

where F integrates f, and is 1 for no groups. The one new unknown, pools(a, b), makes f integrate to 1.
"""

import numpy as np

from ...numerics.arrays import Floats
from .piecewise import NODES, RUNNING, panel_nodes


class Grid:
    """Panels for each design: `x` is designs × nodes, and `slopes` is dx/dt, with a panel's t in [−1, 1]."""

    def __init__(self, x: Floats, slopes: Floats) -> None:
        self.x, self._slopes = x.reshape(len(x), -1), slopes.reshape(len(x), -1)
        self.weights = (slopes * RUNNING[:, -1]).reshape(self.x.shape)

    def running(self, values: Floats) -> Floats:
        """The integral up to each node."""
        within = ((values * self._slopes).reshape(-1, len(NODES)) @ RUNNING).reshape(*values.shape[:-1], -1, len(NODES))
        within[..., 1:, :] += np.cumsum(within[..., :-1, -1:], axis=-2)
        return within.reshape(values.shape)


class NullGrid(Grid):
    """Equal panels in asinh(x/unit), which resolve centred normal densities of every width that a block can have."""

    def __init__(self, sizes: Floats) -> None:
        self.unit = 1 / np.sqrt(sizes.sum(axis=1))
        reach = np.arcsinh(np.max(8 / np.sqrt(sizes.min(axis=1)) / self.unit))
        half = int(np.ceil(reach * (1.1 + np.log(sizes.shape[1]) / 4)))
        self.edges = np.linspace(-reach, reach, 2 * half + 1)
        position, unit = panel_nodes(self.edges[:-1], self.edges[1:]), self.unit[:, None, None]
        super().__init__(unit * np.sinh(position), unit * np.cosh(position) * reach / half / 2)


def block_sums(values: Floats, first: int, last: int) -> Floats:
    """The sums over groups i..last, for i from `first` to `last`."""
    return np.cumsum(values[:, first : last + 1][:, ::-1], axis=1)[:, ::-1]


def block_densities(grid: Grid, sizes: Floats, means: Floats | None, first: int, last: int) -> Floats:
    """Designs × blocks × nodes: the density of the mean of groups i..last, for i from `first` to `last`."""
    total, x = block_sums(sizes, first, last)[:, :, None], grid.x[:, None]
    if means is not None:
        x = x - block_sums(sizes * means, first, last)[:, :, None] / total
    return np.sqrt(total / (2 * np.pi)) * np.exp(np.maximum(x**2 * (-total / 2), -300))  # underflow is slow


def pool(grid: Grid, sizes: Floats, means: Floats | None = None) -> tuple[Floats, Floats]:
    """pools(a, b), as designs × a × b; and F(0, b − 1; x) for b from 0 to k, as designs × b × nodes.

    `sizes` and `means` are designs × k. No means stands for the null.
    """
    designs, k = sizes.shape
    pools, below = np.zeros((designs, k, k)), np.ones((designs, k + 1, grid.x.shape[1]))
    starts = range(k - 1, -1, -1)
    if means is None and np.all(sizes == sizes[:, :1]):  # j exchangeable means pool with chance 1/j
        pools[:] = np.triu(1 / (1 + np.abs(np.arange(k) - np.arange(k)[:, None])))
        starts = range(1)
    for a in starts:
        for b in range(a, k):
            densities = block_densities(grid, sizes, means, a, b)
            split = (pools[:, None, a + 1 : b + 1, b] @ (densities[:, 1:] * below[:, a + 1 : b + 1]))[:, 0]
            pools[:, a, b] = np.maximum(1 - np.vecdot(split, grid.weights), 0)
            below[:, b + 1] = grid.running(split + pools[:, a, b, None] * densities[:, 0])
    return pools, below


def level_chances(sizes: Floats) -> Floats:
    """The level probabilities P(l, k; sizes) of many designs at once, as designs × l."""
    designs, k = sizes.shape
    grid = NullGrid(sizes)
    pools, _ = pool(grid, sizes)
    # below[l, b]: the chance that the fit to the first b groups has l levels, the last of them under x.
    below = np.zeros((k + 1, k + 1, *grid.x.shape))
    below[0, 0] = 1
    for b in range(k):
        blocks = pools[:, : b + 1, b, None] * block_densities(grid, sizes, None, 0, b)
        below[1 : b + 2, b + 1] = grid.running(np.einsum("lidx,dix->ldx", below[: b + 1, : b + 1], blocks))
    return np.maximum(below[1:, k, :, -1].T, 0)

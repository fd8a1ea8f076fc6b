"""Williams' (1971, 1972) test of doses against a control, for any group sizes.

With unit variance, U = (M − x̄₀)/√(1/n₀ + 1/n_top), where M is the isotonic fit at the top dose. `pooling` gives the
density of M, and each tail of U is its integral against a normal tail of the control's mean.
"""

from collections.abc import Sequence
from functools import cached_property, lru_cache

import numpy as np
import scipy
from numpy.typing import ArrayLike

from ...numerics.arrays import Floats, Ints
from ...numerics.quadrature import gauss_rule
from .designs import checked_sizes, design_blocks, per_endpoint, split_by
from .isotonic import isotonic_fit
from .normal import log_density
from .piecewise import NODES, Piecewise, panel_nodes
from .pooling import NullGrid, block_sums, pool
from .rules import STEP, WIDTHS, graded_rule, log_sum
from .studentized import KnownVariance, Studentized, log_upper_tails

_SHARED_NODES = 500


def williams_statistics(means: Floats, sizes: Floats, variance: ArrayLike) -> Floats:
    """t̄ at each dose, lowest first, against a rise. The doses are fitted together, without the control."""
    fitted = isotonic_fit(means[..., 1:] - means[..., :1], sizes[..., 1:])
    return fitted / np.sqrt(np.asarray(variance)[..., None] * (1 / sizes[..., 1:] + 1 / sizes[..., :1]))


def williams_log_pvalues(statistics: Floats, sizes: ArrayLike, df: ArrayLike) -> Floats:
    """ln of the step-down's adjusted p-value at each dose: the largest of the p-values at or above that dose.

    A dose's own law is that of the top dose in the design cut there, with the whole design's df. The last axis of
    `statistics` may hold only the highest doses, such as the top one alone, and the answer then does too.
    """
    sizes, shape, count = checked_sizes(sizes), statistics.shape[:-1], statistics.shape[-1]
    if not 0 < count < sizes.shape[-1]:
        raise ValueError(f"{count} statistics do not fit {sizes.shape[-1] - 1} doses")
    flat, dfs = statistics.reshape(-1, count), per_endpoint(df, shape)
    result = np.empty(flat.shape)
    for designs, endpoints, rows in design_blocks(sizes, shape):
        cuts = (rows[:, None] * count + np.arange(count)).ravel()
        tails = log_upper_tails(_TopDose(designs, count), flat[endpoints].ravel(), cuts, dfs[endpoints].repeat(count))
        result[endpoints] = tails.reshape(-1, count)
    return np.maximum.accumulate(result[:, ::-1], axis=1)[:, ::-1].reshape(statistics.shape)


class Williams(Studentized):
    """The null law of t̄ at the top dose. For a lower dose, cut `sizes` there and keep the whole design's `df`."""

    def __init__(self, sizes: Sequence[float] | Floats, df: float) -> None:
        sizes = checked_sizes(sizes)
        super().__init__(_one_design(tuple(sizes / sizes[0])), df)


@lru_cache(maxsize=64)
def _one_design(sizes: tuple[float, ...]) -> "_TopDose":
    return _TopDose(np.array([sizes]), 1)


class _TopDose(KnownVariance):
    """U in each design cut at each of its highest `cuts` doses. One recursion serves all the cuts."""

    signed = True

    def __init__(self, sizes: Floats, cuts: int) -> None:
        self.doses = doses = sizes[:, 1:]
        self.designs, self.comparisons = len(sizes) * cuts, doses.shape[1]
        grid = NullGrid(doses)
        self.pools, below = pool(grid, doses)
        ratios = []
        for top in range(self.comparisons - cuts, self.comparisons):
            total, own = block_sums(doses, 0, top)[:, :, None], doses[:, top, None, None]
            blocks = np.sqrt(total / own) * np.exp((own - total) / 2 * grid.x[:, None] ** 2)
            ratios.append(self.pools[:, None, : top + 1, top] @ (blocks * below[:, : top + 1]))
        # The density of M over that of the top dose's own mean. It tends to 1, so far upper tails keep their digits.
        self.ratio = Piecewise(grid.edges, np.concatenate(ratios, axis=1).reshape(self.designs, -1, len(NODES)))
        self.unit, self.control = grid.unit.repeat(cuts), sizes[:, 0].repeat(cuts)
        self.top, self.dosed = doses[:, -cuts:].ravel(), np.cumsum(doses, axis=1)[:, -cuts:].ravel()

    def upper_table(self, u: Floats) -> Floats:
        """Unless sizes differ widely, one set of nodes serves all, and designs differ only in the weights on it."""
        ends, kinds = np.unique(self.control + 1j * self.top, return_inverse=True)
        controls, gaps = ends.real, np.sqrt(1 / ends.real + 1 / ends.imag)
        peak = max(u.max(), 0) * np.max(gaps * controls / (controls + ends.imag))
        step = STEP / np.sqrt(np.max(self.control + self.dosed))
        lowest, highest = -WIDTHS / np.sqrt(self.dosed.min()), peak + WIDTHS / np.sqrt(self.top.min())
        if highest - lowest > _SHARED_NODES * step:
            return super().upper_table(u)
        x, root = np.arange(lowest, highest, step), np.sqrt(self.top)[:, None]
        weights = step * root * np.exp(log_density(x * root)) * self._ratio(x, np.arange(self.designs)[:, None])
        table = np.empty((self.designs, len(u)))
        for control, gap, rows in zip(controls, gaps, split_by(kinds)):
            table[rows] = weights[rows] @ scipy.special.ndtr((x[:, None] - gap * u) * np.sqrt(control))
        return table

    def upper(self, u: Floats, rows: Ints) -> Floats:
        control, top, dosed = self.control[rows], self.top[rows], self.dosed[rows]
        gap = u * np.sqrt(1 / control + 1 / top)
        peak = np.maximum(gap, 0) * control / (control + top)
        lowest = np.maximum(-WIDTHS / np.sqrt(dosed), peak - (WIDTHS + 2) / np.sqrt(top + control * (u > 0)))
        window = lowest, peak + WIDTHS / np.sqrt(top)
        x, weights = graded_rule(window, (0 * gap, gap), control + dosed, np.abs(u) + WIDTHS)
        weights *= self._ratio(x, rows[:, None]) * np.exp(x**2 * (-top[:, None] / 2))
        passes = scipy.special.ndtr((x - gap[:, None]) * np.sqrt(control)[:, None])
        return np.vecdot(weights, passes) * np.sqrt(top / (2 * np.pi))

    def _ratio(self, x: Floats, rows: Ints) -> Floats:
        return self.ratio(np.arcsinh(x / self.unit[rows]), rows)

    def lower_rate(self) -> float:
        """Far down, every dose is pooled."""
        return float((1 / self.control[0] + 1 / self.top[0]) / (1 / self.control[0] + 1 / self.dosed[0]))

    def log_lower(self, u: Floats) -> Floats:
        control, top, dosed = self.control[0], self.top[0], self.dosed[0]
        gap, first = u * np.sqrt(1 / control + 1 / top), np.zeros(1, dtype=np.int64)
        peak, reach = np.minimum(gap, 0) * control / (control + dosed), WIDTHS + 2
        highest = np.minimum(reach / np.sqrt(top), np.maximum(gap, peak) + (reach + 2) / np.sqrt(control))
        distance = np.abs(u) * np.sqrt(np.where(u < 0, self.lower_rate(), 1)) + reach
        x, weights = graded_rule((peak - reach / np.sqrt(dosed), highest), (0 * gap, gap), control + dosed, distance)
        left, right = np.minimum(x, 0) * np.sqrt(dosed), np.maximum(x, 0)
        density = np.where(
            x < 0,
            np.log(self._low_ratio(np.arcsinh(-left), first) * np.sqrt(dosed)) + log_density(left),
            np.log(self._ratio(right, first) * np.sqrt(top)) + log_density(right * np.sqrt(top)),
        )
        return log_sum(np.log(weights) + density + scipy.special.log_ndtr((gap[:, None] - x) * np.sqrt(control)))

    @cached_property
    def _low_ratio(self) -> Piecewise:
        """For x < 0, the density of M over that of the mean of all the doses, against asinh(−x√Σnᵢ).

        This is the recursion of `pooling` once more, with the factor exp(−x²Σnᵢ/2) taken out of f and F.
        """
        doses, first = self.doses[:1] / self.dosed[0], np.zeros(1, dtype=np.int64)
        reach = np.arcsinh(50 / np.sqrt(doses[0, 0]))
        edges = np.linspace(0, reach, int(1.5 * reach) + 2)
        depth = np.sinh(panel_nodes(edges[:-1], edges[1:]))
        nodes, weights = gauss_rule(32)
        below = np.ones((*depth.shape, self.comparisons + 1))
        for b in range(self.comparisons):
            totals = block_sums(doses, 0, b)[0]
            ratio = Piecewise(edges, (below[..., : b + 1] @ (self.pools[0, : b + 1, b] * np.sqrt(totals)))[None])
            length = 60 / totals[0] / (depth + np.sqrt(depth**2 + 60 / totals[0]))  # the factor falls by e⁻³⁰
            further = length[..., None] * nodes
            factor = np.exp(-totals[0] * further * (depth[..., None] + further / 2)) / np.sqrt(2 * np.pi)
            below[..., b + 1] = length * (factor * ratio(np.arcsinh(depth[..., None] + further), first) @ weights)
        return ratio

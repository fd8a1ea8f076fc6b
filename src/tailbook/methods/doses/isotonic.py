"""The isotonic fit to one variable, for many endpoints at once, and the two tests that split its sums of squares."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from ...numerics.arrays import Floats
from ...numerics.distributions import ChiSquareRatio, Distribution, Mixture
from ...numerics.special import log_ratio_sf
from ..ordered.levels import level_probabilities
from .designs import checked_sizes, design_blocks, per_endpoint, split_by
from .pooling import level_chances

_ROUNDING = 4 * np.finfo(float).eps


def isotonic_fit(means: Floats, sizes: Floats) -> Floats:
    """The rising sequence nearest to `means`: at i, the largest over a ≤ i of the least mean of groups a..b, b ≥ i."""
    means, sizes = (np.ascontiguousarray(np.moveaxis(part, -1, 0)) for part in np.broadcast_arrays(means, sizes))
    k = len(means)
    fitted = np.full(means.shape, -np.inf)
    for a in range(k):
        blocks, total = [means[a]], sizes[a]
        for b in range(a + 1, k):
            total = total + sizes[b]
            blocks.append(blocks[-1] + (means[b] - blocks[-1]) * (sizes[b] / total))
        least = blocks[-1]
        for i in range(k - 1, a - 1, -1):
            least = np.minimum(least, blocks[i - a])
            fitted[i] = np.maximum(fitted[i], least)
    return np.moveaxis(fitted, 0, -1)


def e2_statistic(means: Floats, sizes: Floats, within: ArrayLike) -> Floats:
    """Ē², the share of the total sum of squares that a rise explains. `within` is the sum of squares within groups."""
    centred = means - means[..., :1]
    fitted = isotonic_fit(centred, sizes)
    rises = _beyond_rounding(fitted - fitted[..., :1], means, sizes, within)
    return np.minimum(_between(rises, sizes) / (_between(centred, sizes) + np.asarray(within)), 1.0)


def e2_log_pvalues(statistics: Floats, sizes: ArrayLike, df: ArrayLike) -> Floats:
    """ln P(Ē² ≥ each statistic), for endpoints with their own sizes and error df. NaN stays NaN."""
    sizes, flat, dfs = checked_sizes(sizes), statistics.ravel(), per_endpoint(df, statistics.shape)
    k = sizes.shape[-1]
    result = np.where(np.isnan(flat), np.nan, np.where(flat >= 1, -np.inf, 0.0))
    for designs, endpoints, rows in design_blocks(sizes, statistics.shape):
        inside = np.flatnonzero((flat[endpoints] > 0) & (flat[endpoints] < 1))
        if not inside.size:
            continue
        with np.errstate(divide="ignore"):
            log_chances = np.log(level_chances(designs)).T[1:]
        for group in split_by(dfs[endpoints[inside]]):
            here, design = endpoints[inside[group]], rows[inside[group]]
            odds, total_df = flat[here] / (1 - flat[here]), dfs[here[0]] + k - 1
            tails = np.array([log_ratio_sf(odds, top, total_df - top) for top in range(1, k)])
            result[here] = np.logaddexp.reduce(log_chances[:, design] + tails)
    return result.reshape(statistics.shape)


def monotonicity_statistic(means: Floats, sizes: Floats, within: ArrayLike) -> Floats:
    """Σ nᵢ(x̄ᵢ − μ̂ᵢ)² over the sum of squares within groups, with μ̂ fitted to all the groups, the control too."""
    centred = means - means[..., :1]
    misses = _beyond_rounding(centred - isotonic_fit(centred, sizes), means, sizes, within)
    return np.sum(sizes * misses**2, axis=-1) / np.asarray(within)


def monotonicity_law(sizes: Sequence[float] | Floats, df: float) -> Distribution:
    """The law of that statistic under equal means, the worst case among rising ones. l levels leave k − l df."""
    chances = level_probabilities(checked_sizes(sizes))[::-1]
    return Mixture(chances[1:], [ChiSquareRatio(top, df) for top in range(1, len(chances))], atom=chances[0])


def _between(means: Floats, sizes: Floats) -> Floats:
    grand = np.sum(sizes * means, axis=-1, keepdims=True) / np.sum(sizes, axis=-1, keepdims=True)
    return np.sum(sizes * (means - grand) ** 2, axis=-1)


def _beyond_rounding(differences: Floats, means: Floats, sizes: Floats, within: ArrayLike) -> Floats:
    """Both laws have an atom at 0, so means that differ only by the rounding of their sums must count as equal."""
    magnitude = np.abs(means).max(axis=-1) + np.sqrt(np.asarray(within) / np.sum(sizes, axis=-1))
    return np.where(np.abs(differences) <= _ROUNDING * magnitude[..., None], 0.0, differences)

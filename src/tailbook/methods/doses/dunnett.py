"""Dunnett's (1955) comparisons of each dose with the control, for any group sizes.

With unit variance, comparison i is λᵢz + √(1 − λᵢ²)·eᵢ, where λᵢ² = nᵢ/(n₀ + nᵢ), −z is the control's standard score,
and the eᵢ are independent. So given z, the comparisons are independent.
"""

from collections.abc import Iterable, Sequence
from functools import lru_cache

import numpy as np
import scipy
from numpy.typing import ArrayLike

from ...numerics.arrays import Floats, Ints
from .designs import checked_sizes, design_blocks, per_endpoint
from .normal import log_density, log_within
from .rules import WIDTHS, graded_rule, log_sum
from .studentized import KnownVariance, Studentized, log_upper_tails


def dunnett_differences(means: Floats, sizes: Floats, variance: ArrayLike) -> tuple[Floats, Floats]:
    """Each dose's mean less the control's, and the standard error of that."""
    errors = np.sqrt(np.asarray(variance)[..., None] * (1 / sizes[..., 1:] + 1 / sizes[..., :1]))
    return means[..., 1:] - means[..., :1], errors


def dunnett_statistics(means: Floats, sizes: Floats, variance: ArrayLike) -> Floats:
    """The t statistic of each dose against the control."""
    return np.divide(*dunnett_differences(means, sizes, variance))


def dunnett_log_pvalues(statistics: Floats, sizes: ArrayLike, df: ArrayLike, two_sided: bool = True) -> Floats:
    """ln of the single-step adjusted p-value of each t, however many lie along the last axis. One side is a rise."""
    sizes, shape, count = checked_sizes(sizes), statistics.shape[:-1], statistics.shape[-1]
    flat, dfs = (np.abs(statistics) if two_sided else statistics).reshape(-1, count), per_endpoint(df, shape)
    result = np.empty(flat.shape)
    for designs, endpoints, rows in design_blocks(_doses_sorted(sizes), shape):
        law = _Largest(designs, two_sided)
        tails = log_upper_tails(law, flat[endpoints].ravel(), rows.repeat(count), dfs[endpoints].repeat(count))
        result[endpoints] = tails.reshape(-1, count)
    return result.reshape(statistics.shape)


class Dunnett(Studentized):
    """The null law of the largest |t|, or of the largest t."""

    def __init__(self, sizes: Sequence[float] | Floats, df: float, two_sided: bool = True) -> None:
        sizes = _doses_sorted(checked_sizes(sizes))
        super().__init__(_one_design(tuple(sizes / sizes[0]), two_sided), df)


def any_passes(margins: Iterable[tuple[Floats, Floats]], two_sided: bool) -> Floats:
    """The chance that any of some independent unit normals passes its limit, from the mean and the limit of each.

    It is summed over the first to pass, so that every term is positive.
    """
    chance = np.zeros(())
    for mean, limit in margins:
        passes = scipy.special.ndtr(mean - limit)
        if two_sided:
            passes += scipy.special.ndtr(-limit - mean)
        chance = chance + (1 - chance) * passes
    return chance


def _doses_sorted(sizes: Floats) -> Floats:
    """The law does not depend on the order of the doses."""
    return np.concatenate([sizes[..., :1], np.sort(sizes[..., 1:])], axis=-1)


@lru_cache(maxsize=64)
def _one_design(sizes: tuple[float, ...], two_sided: bool) -> "_Largest":
    return _Largest(np.array([sizes]), two_sided)


class _Largest(KnownVariance):
    """The largest comparison. Over √(1 − λ²), one has mean slope·z, and passes u at the limit stretch·u."""

    def __init__(self, sizes: Floats, two_sided: bool) -> None:
        ratios = sizes[:, 1:] / sizes[:, :1]
        self.designs, self.comparisons = ratios.shape
        self.signed = not two_sided
        self.slopes, self.stretches, self.precision = np.sqrt(ratios), np.sqrt(1 + ratios), 1 + ratios.sum(axis=1)

    def upper(self, u: Floats, rows: Ints) -> Floats:
        slopes, stretches = self.slopes[rows], self.stretches[rows]
        peaks = np.maximum(u, 0)[:, None] * slopes / stretches  # a comparison passes u most often where z = λu
        z, weights = self._rule(
            u, peaks[:, 0] - WIDTHS, peaks[:, -1] + WIDTHS, self.precision[rows], np.abs(u) + WIDTHS
        )
        margins = ((slope[:, None] * z, (stretch * u)[:, None]) for slope, stretch in zip(slopes.T, stretches.T))
        return np.vecdot(weights * np.exp(log_density(z)), any_passes(margins, not self.signed))

    def _rule(self, u: Floats, low: Floats, high: Floats, precision: Floats, distance: Floats) -> tuple[Floats, Floats]:
        """A large dose's chance turns sharply where z = u, or ±u. Two sides make the integrand even."""
        if self.signed:
            return graded_rule((low, high), (u, u), precision, distance)
        z, weights = graded_rule((np.maximum(low, 0), high), (-u, u), precision, distance)
        return z, 2 * weights

    def lower_rate(self) -> float:
        """The least squared distance at which every comparison is at most −1. The largest doses may get there free."""
        slopes, stretches = self.slopes[0], self.stretches[0]
        z = (np.cumsum(slopes * stretches) / (1 + np.cumsum(slopes**2)))[:, None]
        return float(np.min(z[:, 0] ** 2 + np.sum(np.maximum(stretches - slopes * z, 0) ** 2, axis=1)))

    def log_lower(self, u: Floats) -> Floats:
        reach = np.full(u.shape, WIDTHS + 2)
        score = np.maximum(-u, 0) * np.sqrt(self.lower_rate())
        distance = (np.maximum(score, u) + reach) * np.sqrt(self.comparisons)  # here all the factors narrow one bump
        z, weights = self._rule(u, -score - reach - np.log(self.comparisons), reach, self.precision[:1], distance)
        terms = np.log(weights) + log_density(z)
        for slope, first, count in zip(*np.unique(self.slopes[0], return_index=True, return_counts=True)):
            mean, limit = slope * z, self.stretches[0, first] * u[:, None]
            terms += count * (scipy.special.log_ndtr(limit - mean) if self.signed else log_within(mean, limit))
        return log_sum(terms)

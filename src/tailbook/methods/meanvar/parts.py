"""The two independent parts of a joint test, as functions of Z and V: for known parameters, and against a baseline."""

from abc import ABC, abstractmethod
from functools import cached_property
from typing import NamedTuple

import numpy as np
import scipy
from numpy.typing import NDArray

from ...numerics.arrays import Floats
from ...numerics.distributions import Distribution
from ...numerics.special import chi2_quantile, log1mexp, log_chi2_cdf, log_chi2_sf, log_ratio_sf
from .baseline_likelihood import BaselineLikelihoodRatio
from .likelihood import LikelihoodRatio, deviance, log_ratio_at

SIDES = ("two-sided", "greater", "less")
Tails = tuple[Floats, Floats]
"""ln of the chance of a value this low, and of one this high."""


class BaselineSize(NamedTuple):
    """The readings behind a baseline's mean, N, and the degrees of freedom of its pooled variance, ν = N − m."""

    readings: int
    df: int


class Parts(ABC):
    """What a joint test needs to know of the null law of Z and V, in a sample of `n`."""

    n: int

    def log_pvalues(self, z: Floats, v: Floats, sides: tuple[str, str]) -> Floats:
        """ln Λ₁ above ln Λ₂. One reading says nothing of the variance."""
        variance = self.variance_log_pvalue(v, sides[1]) if self.n > 1 else np.zeros(np.shape(v))
        return np.array([_sided(*self.mean_tails(z, v), sides[0]), variance])

    def variance_log_pvalue(self, v: Floats, side: str) -> Floats:
        """ln Λ₂."""
        return _sided(*self.variance_tails(v), side)

    @abstractmethod
    def mean_tails(self, z: Floats, v: Floats) -> Tails:
        """Of Z, given V."""

    @abstractmethod
    def variance_tails(self, v: Floats) -> Tails:
        """Of V."""

    @abstractmethod
    def z_beyond(self, log_p: Floats, v: Floats) -> Floats:
        """The Z that has this upper tail, given V."""

    @abstractmethod
    def variance_quantile(self, log_odds: Floats) -> Floats:
        """The V at which ln(cdf / sf) equals `log_odds`."""

    @abstractmethod
    def unpooled_t(self, z: Floats, v: Floats) -> tuple[Floats, int]:
        """A t for the mean that keeps its level whatever the sample's true sd is, and its degrees of freedom."""

    @abstractmethod
    def likelihood_law(self) -> Distribution:
        """The law of −2 ln(likelihood ratio), which is the sum of the two deviances."""

    @abstractmethod
    def mean_deviance(self, z: Floats, v: Floats) -> Floats:
        """The mean's share of that."""

    @abstractmethod
    def variance_deviance(self, v: Floats) -> Floats:
        """The variance's share."""

    @abstractmethod
    def z_at(self, mean_deviance: Floats, v: Floats) -> Floats:
        """The positive Z that has this deviance."""

    @abstractmethod
    def v_at(self, signed_root: Floats) -> Floats:
        """The V whose deviance is the square of this, below or above the best fit as its sign says."""


def parts_of(n: int, baseline: BaselineSize | None = None) -> Parts:
    """For a sample of `n`."""
    return KnownParts(n) if baseline is None else BaselineParts(n, baseline)


def _sided(below: Floats, above: Floats, side: str) -> Floats:
    if side == "two-sided":
        return np.minimum(np.log(2) + np.minimum(below, above), 0.0)
    return above if side == "greater" else below


class KnownParts(Parts):
    """Z is standard normal and V is χ²(n − 1)."""

    def __init__(self, n: int) -> None:
        self.n = n

    def mean_tails(self, z: Floats, v: Floats) -> Tails:
        return scipy.special.log_ndtr(z), scipy.special.log_ndtr(-z)

    def variance_tails(self, v: Floats) -> Tails:
        return log_chi2_cdf(v, self.n - 1), log_chi2_sf(v, self.n - 1)

    def z_beyond(self, log_p: Floats, v: Floats) -> Floats:
        return -scipy.special.ndtri_exp(log_p)

    def variance_quantile(self, log_odds: Floats) -> Floats:
        return chi2_quantile(log_odds, self.n - 1)

    def unpooled_t(self, z: Floats, v: Floats) -> tuple[Floats, int]:
        return z / np.sqrt(v / (self.n - 1)), self.n - 1

    def likelihood_law(self) -> Distribution:
        return LikelihoodRatio(self.n)

    def mean_deviance(self, z: Floats, v: Floats) -> Floats:
        return z**2

    def variance_deviance(self, v: Floats) -> Floats:
        return deviance(np.log(v / self.n), self.n)

    def z_at(self, mean_deviance: Floats, v: Floats) -> Floats:
        return np.sqrt(mean_deviance)

    def v_at(self, signed_root: Floats) -> Floats:
        return self.n * np.exp(log_ratio_at(signed_root, self.n))


class BaselineParts(Parts):
    """V/(n − 1) is F(n − 1, ν), and Z becomes a t on ν + n − 1 degrees of freedom by pooling the sums of squares.

    F depends on the ratio of the two sums and t on their total, so the two are independent (Perng and Littell, 1976).
    """

    def __init__(self, n: int, baseline: BaselineSize) -> None:
        self.n, self.df, self.share = n, baseline.df, n / baseline.readings
        self.pooled_df, self.law = baseline.df + n - 1, BaselineLikelihoodRatio(n, baseline.df)

    def t(self, z: Floats, v: Floats) -> Floats:
        """The statistic for the mean."""
        return np.sqrt(self.pooled_df) * z / self._unit(v)

    def _unit(self, v: Floats) -> Floats:
        """The Z at which t² equals its degrees of freedom."""
        return np.sqrt((1 + self.share) * (self.df + v))

    def mean_tails(self, z: Floats, v: Floats) -> Tails:
        smaller = _log_tail((z / self._unit(v)) ** 2, 1, self.pooled_df) - np.log(2)
        return _both_tails(smaller, z > 0)

    def variance_tails(self, v: Floats) -> Tails:
        v = np.asarray(v)
        is_high, smaller = v > self._median, np.empty(v.shape)
        smaller[is_high] = _log_tail(v[is_high] / self.df, self.n - 1, self.df)
        with np.errstate(divide="ignore", over="ignore"):
            smaller[~is_high] = log_ratio_sf(self.df / v[~is_high], self.df, self.n - 1)
        return _both_tails(smaller, is_high)

    @cached_property
    def _median(self) -> float:
        return float(self.variance_quantile(np.array(0.0)))

    def z_beyond(self, log_p: Floats, v: Floats) -> Floats:
        is_high = log_p < -np.log(2)
        outside = np.minimum(2 * np.where(is_high, np.exp(log_p), -np.expm1(log_p)), 1.0)
        return np.where(is_high, 1, -1) * self._unit(v) * np.sqrt(_ratio_beyond(outside, 1, self.pooled_df))

    def variance_quantile(self, log_odds: Floats) -> Floats:
        smaller, top = scipy.special.expit(-np.abs(log_odds)), self.n - 1
        with np.errstate(divide="ignore"):
            low = 1 / _ratio_beyond(smaller, self.df, top)
        return self.df * np.where(log_odds > 0, _ratio_beyond(smaller, top, self.df), low)

    def unpooled_t(self, z: Floats, v: Floats) -> tuple[Floats, int]:
        """Welch's statistic, which the smaller of the two degrees of freedom makes conservative."""
        return z / np.sqrt(v / (self.n - 1) + self.share), min(self.n - 1, self.df)

    def likelihood_law(self) -> Distribution:
        return self.law

    def mean_deviance(self, z: Floats, v: Floats) -> Floats:
        return self.law.total * np.log1p((z / self._unit(v)) ** 2)

    def variance_deviance(self, v: Floats) -> Floats:
        return self.law.deviance(np.log(v / self.df) - self.law.log_centre)

    def z_at(self, mean_deviance: Floats, v: Floats) -> Floats:
        return self._unit(v) * np.sqrt(np.expm1(mean_deviance / self.law.total))

    def v_at(self, signed_root: Floats) -> Floats:
        return self.df * np.exp(self.law.log_ratio_at(signed_root) + self.law.log_centre)


def _log_tail(ratio: Floats, top_df: int, bottom_df: int) -> Floats:
    """`log_ratio_sf`, which is slow at the tiny ratios of a long baseline. In the body, 1 − CDF is as accurate."""
    ratio = np.asarray(ratio)
    small = np.minimum(ratio, 1e-3)
    below = np.where(ratio < 1e-3, scipy.special.betainc(top_df / 2, bottom_df / 2, small / (1 + small)), 1.0)
    is_body, logs = below < 0.999, np.empty(ratio.shape)
    logs[is_body], logs[~is_body] = np.log1p(-below[is_body]), log_ratio_sf(ratio[~is_body], top_df, bottom_df)
    return logs


def _both_tails(smaller: Floats, is_high: NDArray[np.bool_]) -> Tails:
    larger = log1mexp(smaller)
    return np.where(is_high, larger, smaller), np.where(is_high, smaller, larger)


def _ratio_beyond(tail: Floats, top_df: int, bottom_df: int) -> Floats:
    """The χ²(top_df)/χ²(bottom_df) with this upper tail. A beta and its complement are each found to full precision."""
    a, b = top_df / 2, bottom_df / 2
    with np.errstate(divide="ignore", over="ignore"):
        return scipy.special.betainccinv(a, b, tail) / scipy.special.betaincinv(b, a, tail)

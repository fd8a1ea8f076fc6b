"""Each joint test as a region of (Z, V), which gives its power, its confidence region and its control limits."""

from abc import ABC, abstractmethod

import numpy as np
import scipy

from ...numerics.arrays import Floats
from ...numerics.quadrature import adaptive_integral
from ...numerics.special import chi2_quantile, log1mexp, log_chi2_cdf, log_chi2_sf, log_gamma_kernel
from ..combining.functions import Combiner
from .likelihood import deviance, log_ratio_at

SIDES = ("two-sided", "greater", "less")


def part_log_pvalues(z: Floats, v: Floats, n: int, sides: tuple[str, str]) -> Floats:
    """ln Λ₁ above ln Λ₂."""
    mean = _sided(scipy.special.log_ndtr(z), scipy.special.log_ndtr(-z), sides[0])
    return np.array([mean, _variance_log_pvalue(v, n, sides[1])])


def _variance_log_pvalue(v: Floats, n: int, side: str) -> Floats:
    return _sided(log_chi2_cdf(v, n - 1), log_chi2_sf(v, n - 1), side)


def _sided(below: Floats, above: Floats, side: str) -> Floats:
    if side == "two-sided":
        return np.minimum(np.log(2) + np.minimum(below, above), 0.0)
    return above if side == "greater" else below


class Region(ABC):
    """The values that a test accepts: V between the first and last of `breaks`, and Z within its limits there."""

    n: int
    breaks: Floats
    """The ends of V's range, with any kink between them."""

    @abstractmethod
    def z_limits(self, v: Floats) -> tuple[Floats, Floats]:
        """The range of Z that is accepted with each V."""

    def power(self, effects: Floats, ratio: float) -> tuple[Floats, Floats]:
        """P(reject) when μ = μ₀ + effect·σ₀ and σ = ratio·σ₀, and its error, integrating over y = ln(V/E[V])."""
        df, centre, scaled = self.n - 1, np.sqrt(self.n) * effects[:, None], self.breaks / ratio**2
        outright = np.exp(log_chi2_cdf(scaled[0], df)) + np.exp(log_chi2_sf(scaled[-1], df))
        # The density of y is its peak times e^(−D/2), so equal steps in √D suit any n.
        grid, peak = log_ratio_at(np.arange(-38.0, 39, 2), df), log_gamma_kernel(np.array(df / 2), df / 2)
        with np.errstate(divide="ignore"):
            breaks = np.log(scaled / df)
        edges = np.unique(np.clip(np.append(grid, breaks.clip(grid[0], grid[-1])), breaks[0], breaks[-1]))

        def rejecting(y: Floats) -> Floats:
            low, high = self.z_limits(np.maximum(ratio**2 * df * np.exp(y), 1e-300))
            outside = scipy.special.ndtr((low - centre) / ratio) + scipy.special.ndtr((centre - high) / ratio)
            return outside * np.exp(peak - deviance(y, df) / 2)

        total, error = adaptive_integral(rejecting, edges, np.full(len(effects), outright))
        return np.minimum(total, 1.0), error


class CombinedRegion(Region):
    """The region of a combining function of Λ₁ and Λ₂."""

    def __init__(self, combiner: Combiner, critical: float, n: int, sides: tuple[str, str]) -> None:
        self.combiner, self.critical, self.n, self.sides = combiner, critical, n, sides
        alone = float(combiner.partner_limit(critical, np.array(0.0), 1))  # a Λ₂ this small rejects whatever Λ₁ is
        each = alone - np.log(2) if sides[1] == "two-sided" else alone
        edge = float(log1mexp(each) - each)
        log_odds = {"two-sided": [-edge, 0, edge], "greater": [-np.inf, edge], "less": [-edge, np.inf]}[sides[1]]
        self.breaks = chi2_quantile(log_odds, n - 1)

    def z_limits(self, v: Floats) -> tuple[Floats, Floats]:
        log_p = self.combiner.partner_limit(self.critical, _variance_log_pvalue(v, self.n, self.sides[1]), 0)
        limit = -scipy.special.ndtri_exp(log_p - np.log(2) * (self.sides[0] == "two-sided"))
        open_end = np.full(limit.shape, np.inf)
        return -(open_end if self.sides[0] == "greater" else limit), open_end if self.sides[0] == "less" else limit


class LikelihoodRegion(Region):
    """The region M + D(V) < critical."""

    def __init__(self, critical: float, n: int) -> None:
        self.critical, self.n = critical, n
        self.breaks = n * np.exp(log_ratio_at(np.sqrt(critical) * np.array([-1.0, 0.0, 1.0]), n))

    def z_limits(self, v: Floats) -> tuple[Floats, Floats]:
        limit = np.sqrt(np.maximum(self.critical - deviance(np.log(np.maximum(v, 1e-300) / self.n), self.n), 0.0))
        return -limit, limit


def shewhart_rates(n: int, sigmas: float) -> tuple[float, float]:
    """False-alarm rates of the classical X̄ chart and S chart, with limits `sigmas` standard errors out."""
    c4 = np.sqrt(2 / (n - 1)) * scipy.special.poch((n - 1) / 2, 0.5)
    low, high = (n - 1) * np.maximum(c4 + sigmas * np.sqrt(1 - c4**2) * np.array([-1, 1]), 0) ** 2
    return 2 * float(scipy.special.ndtr(-sigmas)), float(
        np.exp(log_chi2_cdf(low, n - 1)) + np.exp(log_chi2_sf(high, n - 1))
    )

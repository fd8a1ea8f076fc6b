"""Each joint test as a region of (Z, V), which gives its power, its confidence region and its control limits."""

from abc import ABC, abstractmethod

import numpy as np
import scipy

from ...numerics.arrays import Floats
from ...numerics.quadrature import adaptive_integral
from ...numerics.special import log1mexp, log_chi2_cdf, log_chi2_sf, log_gamma_kernel
from ..combining.functions import Combiner
from .likelihood import deviance, log_ratio_at
from .parts import Parts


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

    def __init__(self, combiner: Combiner, critical: float, parts: Parts, sides: tuple[str, str]) -> None:
        self.combiner, self.critical, self.parts, self.n, self.sides = combiner, critical, parts, parts.n, sides
        alone = float(combiner.partner_limit(critical, np.array(0.0), 1))  # a Λ₂ this small rejects whatever Λ₁ is
        each = alone - np.log(2) if sides[1] == "two-sided" else alone
        edge = float(log1mexp(each) - each)
        log_odds = {"two-sided": [-edge, 0, edge], "greater": [-np.inf, edge], "less": [-edge, np.inf]}[sides[1]]
        self.breaks = parts.variance_quantile(np.array(log_odds))

    def z_limits(self, v: Floats) -> tuple[Floats, Floats]:
        log_p = self.combiner.partner_limit(self.critical, self.parts.variance_log_pvalue(v, self.sides[1]), 0)
        limit = self.parts.z_beyond(log_p - np.log(2) * (self.sides[0] == "two-sided"), v)
        open_end = np.full(limit.shape, np.inf)
        return -(open_end if self.sides[0] == "greater" else limit), open_end if self.sides[0] == "less" else limit


class LikelihoodRegion(Region):
    """The region in which the two deviances add up to less than `critical`."""

    def __init__(self, critical: float, parts: Parts) -> None:
        self.critical, self.parts, self.n = critical, parts, parts.n
        self.breaks = parts.v_at(np.sqrt(critical) * np.array([-1.0, 0.0, 1.0]))

    def z_limits(self, v: Floats) -> tuple[Floats, Floats]:
        room = np.maximum(self.critical - self.parts.variance_deviance(np.maximum(v, 1e-300)), 0.0)
        limit = self.parts.z_at(room, v)
        return -limit, limit

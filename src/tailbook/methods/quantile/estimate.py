"""The law of σ̂/σ in finite samples, where σ̂ = Σ bⱼ X₍rⱼ₎ is the ABLUE.

With independent gamma variables whose shapes are the steps between the ranks 0, r₁, …, r_k, n + 1, the log-odds of the
j-th uniform order statistic are ln(sum of the first j / sum of the rest). A draw costs O(k), whatever n is.
"""

import numpy as np
import scipy

from ...montecarlo.pivots import PivotModel, gammas
from ...montecarlo.points import fixed_points
from ...numerics.arrays import Floats
from ...numerics.distributions import Distribution
from ...numerics.roots import increasing_root
from ...numerics.special import log_ratio_sf
from ...numerics.two_tailed import LOG_UNIT
from .families import Family
from .spacing import Quantiles

LINEAR_UNIT = 0.25
"""Below this, a law that crosses 0 is interpolated on the scale of σ̂/σ itself, and above it on its logarithm's."""


def is_positive(family: Family, points: Quantiles) -> bool:
    """Whether σ̂ is above 0 in every sample without ties: a sum of gaps between quantiles, with positive weights."""
    (low, high), (total, *gaps) = family.support, points.gap_weights
    if total > 0:
        return bool(low >= 0 and min(gaps, default=0) >= 0)
    return bool((total == 0 or high <= 0) and min(gaps, default=total) >= total)


def pivot_model(family: Family, points: Quantiles, n: int) -> PivotModel:
    """σ̂/σ."""
    quantile = family.anchored(points.spacing).quantile

    def statistic(parts: Floats) -> Floats:
        below, above = parts[:-1].copy(), parts[1:].copy()
        for j in range(1, len(below)):  # several times faster than cumsum along a short axis
            below[j] += below[j - 1]
            above[-j - 1] += above[-j]
        with np.errstate(over="ignore"):
            return points.estimate(np.clip(quantile(np.log(below / above)), -1e150, 1e150))

    shapes = np.diff(points.ranks(n), prepend=0, append=n + 1).astype(float)
    return PivotModel(shapes, statistic, LOG_UNIT if is_positive(family, points) else LINEAR_UNIT)


def rough_power(model: PivotModel, ratio: float, alpha: float, sides: tuple[int, ...]) -> float:
    """Power from one fixed set of points, which serves the null, the alternative and every n alike."""
    null = model.statistic(gammas(model.shapes, scipy.special.ndtri(fixed_points(len(model.shapes)))))
    return sum(
        float(np.mean(ratio * side * null >= np.quantile(side * null, 1 - alpha / len(sides)))) for side in sides
    )


class OneQuantile(Distribution):
    """X₍r₎/u. The odds of the r-th of n uniforms are χ²(2r)/χ²(2(n + 1 − r))."""

    def __init__(self, family: Family, points: Quantiles, n: int) -> None:
        rank, self.family, self.u = int(points.ranks(n)[0]), family, float(points.u[0])
        self.df = 2.0 * rank, 2.0 * (n + 1 - rank)
        self.lower, self.upper = sorted(end / self.u + 0.0 for end in family.support)

    def _logsf(self, x: Floats) -> Floats:
        return self._log_tail(self.family.log_odds(x * self.u), self.u > 0)

    def _logcdf(self, x: Floats) -> Floats:
        return self._log_tail(self.family.log_odds(x * self.u), self.u < 0)

    def _log_tail(self, log_odds: Floats, is_upper: bool) -> Floats:
        t, (top, bottom) = (log_odds, self.df) if is_upper else (-log_odds, self.df[::-1])
        # Where the odds would overflow, the tail is a power of them.
        beyond = np.maximum(t - 600, 0) * bottom / 2
        return log_ratio_sf(np.exp(np.minimum(t, 600)), top, bottom) - beyond

    def _quantile(self, log_odds: Floats) -> Floats:
        def gap(s: Floats, target: Floats) -> Floats:
            return np.arcsinh(
                np.clip(self._log_tail(np.sinh(s), False) - self._log_tail(np.sinh(s), True) - target, -1e300, 1e300)
            )

        with np.errstate(over="ignore", divide="ignore"):
            t = np.sinh(np.clip(increasing_root(gap, 7.3, np.sign(self.u) * log_odds), -7.3, 7.3))
            return (self.family.exact_quantile or self.family.quantile)(t) / self.u

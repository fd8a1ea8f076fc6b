"""The classical pair of an X̄ chart and an S chart."""

from functools import lru_cache

import numpy as np
import scipy

from ...numerics.arrays import Floats
from ...numerics.quadrature import adaptive_integral
from ...numerics.roots import increasing_root
from ...numerics.special import log_chi2_cdf, log_chi2_sf, log_gamma_kernel
from .likelihood import deviance, log_ratio_at
from .parts import BaselineSize
from .regions import Region


class ShewhartRegion(Region):
    """X̄ and S each within `sigmas` standard errors of its mean. A subgroup of one has no S."""

    def __init__(self, n: int, sigmas: float) -> None:
        self.n, self.sigmas, self.breaks = n, sigmas, np.array([0.0, np.inf])
        if n > 1:
            c4 = np.sqrt(2 / (n - 1)) * scipy.special.poch((n - 1) / 2, 0.5)
            self.breaks = (n - 1) * np.maximum(c4 + sigmas * np.sqrt(1 - c4**2) * np.array([-1, 1]), 0) ** 2

    def z_limits(self, v: Floats) -> tuple[Floats, Floats]:
        return np.full(v.shape, -self.sigmas), np.full(v.shape, self.sigmas)

    def power(self, effects: Floats, ratio: float) -> tuple[Floats, Floats]:
        return self.chance(np.sqrt(self.n) * effects, ratio, ratio), np.zeros(len(effects))

    def chance(self, centre: Floats | float, z_sd: Floats | float, ratio: Floats | float) -> Floats:
        """That either chart signals, when Z has this centre and sd, and V is ratio² times a chi-square."""
        mean = scipy.special.ndtr((centre - self.sigmas) / z_sd) + scipy.special.ndtr((-self.sigmas - centre) / z_sd)
        if self.n == 1:
            return mean
        low, high = (end / ratio**2 for end in self.breaks)
        spread = np.exp(log_chi2_cdf(low, self.n - 1)) + np.exp(log_chi2_sf(high, self.n - 1))
        return np.minimum(mean + spread - mean * spread, 1.0)


@lru_cache(maxsize=1024)
def false_alarm_rate(n: int, sigmas: float, baseline: BaselineSize | None = None) -> float:
    """Of the pair. With limits from a baseline's mean and pooled sd σ̂, it is averaged over y = ln(σ̂²/σ²)."""
    region = ShewhartRegion(n, sigmas)
    if baseline is None:
        return float(region.chance(0.0, 1.0, 1.0))
    readings, df = baseline
    peak = log_gamma_kernel(np.array(df / 2), df / 2)

    def signalling(y: Floats) -> Floats:
        ratio = np.exp(-y / 2)
        return region.chance(0.0, ratio * np.sqrt(1 + n / readings), ratio) * np.exp(peak - deviance(y, df) / 2)

    edges = np.unique(np.maximum(log_ratio_at(np.arange(-38.0, 13, 2), df), -600))
    return min(float(adaptive_integral(signalling, edges, np.zeros(1))[0][0]), 1.0)


def sigmas_for(n: int, alpha: float, baseline: BaselineSize | None = None) -> float:
    """The width of both charts' limits at which the pair's false-alarm rate is `alpha`."""

    def gap(log_sigmas: Floats, target: Floats) -> Floats:
        return target - np.log(max(false_alarm_rate(n, float(np.exp(log_sigmas[0])), baseline), 5e-324))

    return float(np.exp(increasing_root(gap, 30.0, np.log([alpha]))[0]))

"""The likelihood ratio statistic M + D(V), with D(V) = V − n − n ln(V/n), and its exact law."""

import numpy as np
import scipy

from ...numerics.arrays import Floats
from ...numerics.distributions import Distribution
from ...numerics.quadrature import gauss_rule
from ...numerics.special import log_chi2_cdf, log_chi2_sf, log_gamma_kernel

_CROWD, _DEGREE = 50, 18


def deviance(log_ratio: Floats, n: float) -> Floats:
    """D at y = ln(V/n): n(eʸ − 1 − y)."""
    y = np.asarray(log_ratio, dtype=float)
    t = np.clip(y, -1, 1)
    series = t**2 / 2 * (1 + t / 3 * (1 + t / 4 * (1 + t / 5 * (1 + t / 6 * (1 + t / 7)))))
    return n * np.where(np.abs(y) < 0.01, series, np.expm1(y) - y)


def log_ratio_at(signed_root: Floats, n: float) -> Floats:
    """The y = ln(V/n) at which sign(y)·√D equals `signed_root`, by Newton's method on a convex function."""
    s = signed_root * np.sqrt(2 / n)
    y = np.where(s > 0, np.log1p(np.abs(s) + s**2 / 2), s - s**2 / 2)
    for _ in range(8):
        y = y - (deviance(y, 1) - s**2 / 2) / np.where(y == 0, 1.0, np.expm1(y))
    return y


class LikelihoodRatio(Distribution):
    """P(M + D ≥ x) = P(D ≥ x) + E[P(M ≥ x − D); D < x], integrated in θ, where the signed root of D is √x sin θ."""

    chunk, seconds = 512, 4e-5

    def __init__(self, n: float) -> None:
        self.n, self.shape = n, (n - 1) / 2
        self.log_peak = float(log_gamma_kernel(np.array(n / 2), self.shape))  # the density of y at 0

    def _logsf(self, x: Floats) -> Floats:
        x = np.minimum(x, 1e200)
        room, log_weights = self._rule(x)
        inside = np.logaddexp.reduce(log_weights + np.log(2) + scipy.special.log_ndtr(-room), axis=1)
        low, high = log_ratio_at(-np.sqrt(x), self.n), log_ratio_at(np.sqrt(x), self.n)
        tiny = self.shape * (low + np.log(self.n / 2)) - scipy.special.gammaln(self.shape + 1)
        below = np.where(low < -600, tiny, log_chi2_cdf(self.n * np.exp(low), self.n - 1))
        return np.logaddexp.reduce([inside, below, log_chi2_sf(self.n * np.exp(high), self.n - 1)])

    def _logcdf(self, x: Floats) -> Floats:
        room, log_weights = self._rule(np.minimum(x, 160.0))  # beyond which the CDF rounds to 1
        return np.logaddexp.reduce(log_weights + np.log(scipy.special.erf(room / np.sqrt(2))), axis=1)

    def _rule(self, x: Floats) -> tuple[Floats, Floats]:
        """At each node, √(x − D) and the log of its share of the probability."""
        nodes, weights = gauss_rule(96)
        angle, radius = np.pi * (nodes - 0.5), np.sqrt(x)[:, None]
        root, room = radius * np.sin(angle), radius * np.cos(angle)
        y = log_ratio_at(root, self.n)
        log_density = self.log_peak - root**2 / 2 - y / 2 + np.log(2 * root / (self.n * np.expm1(y)))
        return room, log_density + np.log(room * np.pi * weights)


def log_pvalues(law: Distribution, statistics: Floats) -> Floats:
    """A likelihood ratio's `logsf`. Where statistics crowd, as a long chart's do, a polynomial stands for the integral.

    It has one piece for each doubling of 1 + x, over which the tail is smooth enough to be matched to rounding.
    """
    if np.size(statistics) <= _CROWD:
        return law.logsf(statistics)
    pieces, logs = np.floor(np.log2(1 + statistics)), np.empty(len(statistics))
    for piece in np.unique(pieces):
        where = pieces == piece
        if where.sum() > _CROWD and np.isfinite(piece):
            curve = np.polynomial.Chebyshev.interpolate(law.logsf, _DEGREE, [2**piece - 1, 2 ** (piece + 1) - 1])
            logs[where] = np.minimum(curve(statistics[where]), 0.0)
        else:
            logs[where] = law.logsf(statistics[where])
    return logs

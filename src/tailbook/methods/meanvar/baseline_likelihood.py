"""The likelihood ratio statistic against a baseline, and its exact law.

The baseline's mean and its sum of squares S₀, on ν degrees of freedom, have the likelihood of a sample of n₀ = ν + 1.
With T = n + n₀, b = n/T and y = ln((S₁/n)/(S₀/n₀)), the statistic is U + D(y), where U = T ln(1 + t²/(T − 2)) is
independent of D(y) = T ln(1 − b + b eʸ) − n y.
"""

import numpy as np

from ...numerics.arrays import Floats
from ...numerics.distributions import Distribution
from ...numerics.quadrature import gauss_rule
from ...numerics.special import log_gamma_kernel, log_ratio_sf
from .likelihood import deviance


class BaselineLikelihoodRatio(Distribution):
    """P(U + D ≥ x) = P(D ≥ x) + E[P(U ≥ x − D); D < x], integrated in θ, where the signed root of D is √x sin θ."""

    chunk, seconds = 512, 3e-4

    def __init__(self, n: int, df: int) -> None:
        self.n, self.df, self.total = n, df, n + df + 1
        self.own, self.rest = n / self.total, (df + 1) / self.total  # b and 1 − b
        self.log_centre = np.log(n / (df + 1))  # ln(S₁/S₀) at y = 0

    def deviance(self, y: Floats) -> Floats:
        """D(y). Near 0 it is written as a sum of positive terms, so that nothing cancels."""
        b, rest, near = self.own, self.rest, np.clip(y, -30, 30)
        small = np.log1p(deviance(-b * near, rest) + deviance(rest * near, b))
        large = np.logaddexp(-np.log1p(b / rest) - b * y, -np.log1p(rest / b) + rest * y)
        return self.total * np.where(y == near, small, large)

    def _slope(self, y: Floats) -> Floats:
        shrunk = np.exp(-np.abs(y))
        share = np.where(y > 0, self.own + self.rest * shrunk, self.rest + self.own * shrunk)
        return -np.sign(y) * self.n * self.rest * np.expm1(-np.abs(y)) / share

    def log_ratio_at(self, signed_root: Floats) -> Floats:
        """The y at which sign(y)·√D equals `signed_root`, by Newton's method from the least of three upper bounds."""
        b, rest = np.where(signed_root > 0, self.own, self.rest), np.where(signed_root > 0, self.rest, self.own)
        target = signed_root**2
        with np.errstate(over="ignore"):
            growth = np.expm1(target / self.total)
            rising, falling = (np.sqrt(2 * growth / share) + growth / share for share in (b, rest))
            bounds = [np.log1p(rising) / rest, falling / b, (target / self.total - np.log(b)) / rest]
        y = np.sign(signed_root) * np.min(bounds, axis=0)
        for _ in range(8):
            y = y - (self.deviance(y) - target) / np.where(y == 0, 1.0, self._slope(y))
        return y

    def _logsf(self, x: Floats) -> Floats:
        x = np.minimum(x, 1e200)
        log_t, log_weights = self._rule(x)
        inside = np.logaddexp.reduce(log_weights + _log_tail(log_t, 1, self.total - 2), axis=1)
        low, high = (self.log_centre + self.log_ratio_at(side * np.sqrt(x)) for side in (-1, 1))
        return np.logaddexp.reduce([inside, _log_tail(-low, self.df, self.n - 1), _log_tail(high, self.n - 1, self.df)])

    def _logcdf(self, x: Floats) -> Floats:
        log_t, log_weights = self._rule(np.minimum(x, 200.0))  # beyond which the CDF rounds to 1
        return np.logaddexp.reduce(log_weights + _log_tail(-log_t, self.total - 2, 1), axis=1)

    def _rule(self, x: Floats) -> tuple[Floats, Floats]:
        """At each node, ln(t²/(T − 2)) where U = x − D, and the log of the node's share of the probability."""
        nodes, weights = gauss_rule(64)  # on each side of y = 0, where D turns sharply from one slope to another
        angle, radius = np.pi / 2 * np.append(-nodes, nodes), np.sqrt(x)[:, None]
        root, room = radius * np.sin(angle), radius * np.cos(angle)
        y, u = self.log_ratio_at(root), room**2 / self.total
        log_density = self._log_peak() - root**2 * (0.5 - 1 / self.total) + (self.own - 0.5) * y
        steps = 2 * root / self._slope(y) * room * np.pi / 2 * np.tile(weights, 2)
        return u + np.log(-np.expm1(-u)), log_density + np.log(steps)

    def _log_peak(self) -> float:
        """The density of y at 0. S₁/(S₀ + S₁) is a beta, here made of gamma kernels, which suit large shapes."""
        top, bottom = (self.n - 1) / 2, self.df / 2
        pieces = ((self.own, top), (self.rest, bottom), (1.0, top + bottom))
        first, second, both = (log_gamma_kernel(np.array(share * (top + bottom)), shape) for share, shape in pieces)
        return float(first + second - both)


def _log_tail(log_ratio: Floats, top_df: int, bottom_df: int) -> Floats:
    """`log_ratio_sf` of a ratio that may overflow. That far out the tail is a pure power."""
    held = np.clip(log_ratio, -600, 600)
    return log_ratio_sf(np.exp(held), top_df, bottom_df) - bottom_df / 2 * np.maximum(log_ratio - 600, 0)

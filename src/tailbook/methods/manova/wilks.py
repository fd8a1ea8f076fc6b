"""The null law of Wilks' Λ = |E| / |H + E|, by inverting the moment generating function of W = −ln Λ.

Λ is a product of independent Beta((d + i)/2, t/2) for i = 0..s − 1. By the gamma function's duplication formula, the
factors i and i + 1 together add t exponentials to W, with rates (d + i + j)/2 for j = 0..t − 1. A last factor without
a partner adds ⌊t/2⌋ exponentials, and −ln Beta(·, ½) if t is odd. So M(z) = E exp(zW) is a product of simple terms,
which lose nothing when d is huge, and

    P(W ≥ w) = (1/2πi) ∫ M(z) exp(−zw) dz/z

along a path that crosses the real line between 0 and the smallest rate. Crossing left of 0 gives −P(W < w). The path
runs through the saddle point, where the integrand is as small as the tail itself, so nothing cancels.
"""

import numpy as np
import scipy
from numpy.typing import NDArray

from ...numerics.arrays import Floats
from ...numerics.distributions import Distribution
from .law import NumericalLaw, odds_from_tail

Complexes = NDArray[np.inexact]

_BEND = 0.5  # the path is a hyperbola that leans this much to the right, where exp(−zw) dies
_FAR = 400.0  # beyond ±this in ln w, a tail's leading term is exact to rounding


class MinusLogWilks(NumericalLaw):
    """The law of W = −ln Λ, which keeps its digits where Λ is within rounding of 1. Large values reject."""

    def __init__(self, p: int, k: int, error_df: float) -> None:
        super().__init__(p, k, error_df)
        s, t, d = self.shape
        steps = [i + j for i in range(0, s - 1, 2) for j in range(t)]
        if s % 2:
            steps += range(s - 1, s + t - 1, 2)
        distinct, counts = np.unique(steps, return_counts=True)
        # In units of the smallest rate d/2, the rates are 1 + offsets.
        self._offsets, self._counts = distinct / d, counts.astype(float)
        self.seconds = 1.5e-5 + 1e-6 * len(distinct)
        self._has_half = bool(s * t % 2)
        if self._has_half:  # the beta term is about half an exponential of the last rate; `_log_half` has the rest
            self._counts[-1] -= 0.5

    def _body(self) -> tuple[float, float]:
        means = 1 / (1 + self._offsets)
        mean = self._counts @ means
        return np.log(2 * mean / self.shape.d), np.sqrt(self._counts @ means**2) / mean

    def _log_odds(self, y: Floats) -> tuple[Floats, Floats]:
        near = np.clip(y, -_FAR, _FAR)
        x = np.exp(near) * self.shape.d / 2
        side = np.where(near > self._body()[0], 1.0, -1.0)
        saddle, gap = self._saddle(x, side)
        distances = gap[:, None] + self._offsets  # from the saddle to each pole
        nearest = np.minimum(gap, np.abs(saddle))
        width = nearest / np.sqrt((nearest[:, None] / distances) ** 2 @ self._counts + (nearest / saddle) ** 2)
        reach = np.arcsinh(7 + 18 / (_BEND * width * x))
        half_at_saddle = self._log_half(distances[:, -1] + 0j).real

        def integrand(rows: NDArray[np.intp], nodes: Floats) -> Floats:
            v, scale = reach[rows, None] * nodes, 2 * width[rows, None]
            step = scale * (_BEND * (np.cosh(v) - 1) + 1j * np.sinh(v))  # z less the saddle
            logs = self._log_half(distances[rows, -1:] - step) - half_at_saddle[rows, None] - step * x[rows, None]
            for count, distance in zip(self._counts, distances[rows].T[..., None]):
                real, imaginary = 1 - step.real / distance, step.imag / distance
                logs.real -= count / 2 * np.log(real**2 + imaginary**2)
                logs.imag += count * np.arctan2(imaginary, real)
            density = np.exp(logs) * (_BEND * np.sinh(v) + 1j * np.cosh(v))
            return np.stack([(density / (1 + step / saddle[rows, None])).imag, density.imag])

        alive = np.arange(len(y))
        while alive.size:  # many distant poles can slow the decay
            alive = alive[
                (np.abs(integrand(alive, np.array([0.95, 1.0]))).max(axis=(0, 2)) > 1e-11) & (reach[alive] < 12)
            ]
            reach[alive] += 0.5
        tail, density = self._integrate(integrand, len(y))
        log_peak = np.log((1 + self._offsets) / distances) @ self._counts - saddle * x
        log_peak += half_at_saddle - self._log_half(np.array([1 + self._offsets[-1] + 0j])).real
        log_tail = log_peak + np.log(tail * reach * 2 * width / (np.pi * np.abs(saddle)))
        odds, slope = odds_from_tail(log_tail, x * np.abs(saddle) * density / tail, side)
        with np.errstate(over="ignore"):
            growth = np.exp(np.maximum(y - near, 0))
            return odds * growth + self._counts.sum() * np.minimum(y - near, 0), slope * growth

    def _saddle(self, x: Floats, side: Floats) -> tuple[Floats, Floats]:
        """The z on one side of 0 at which M(z) exp(−zx)/|z| is least, and 1 − z. Bisection is close enough."""
        position = np.zeros_like(x)
        for halving in range(1, 23):
            saddle = np.where(side > 0, scipy.special.expit(position), -np.exp(-position))
            gap = np.where(side > 0, scipy.special.expit(-position), 1 - saddle)
            slope = 1 / (gap[:, None] + self._offsets) @ self._counts - 1 / saddle - x
            position -= np.sign(slope) * 512 / 2**halving
        return saddle, gap

    def _log_half(self, distance: Complexes) -> Complexes:
        """ln(√a Γ(a)/Γ(a + ½)) at a = distance·d/2: by how much the beta term differs from half an exponential."""
        if not self._has_half:
            return np.zeros_like(distance)
        a = distance * self.shape.d / 2
        is_small = np.abs(a) < 50
        inverse = 1 / np.where(is_small, 1, a)
        result = inverse * (1 / 8 - inverse**2 * (1 / 192 - inverse**2 / 640))
        small = a[is_small]
        result[is_small] = np.log(small) / 2 + scipy.special.loggamma(small) - scipy.special.loggamma(small + 0.5)
        return result


class Wilks(Distribution):
    """The law of Λ itself. Small values reject, so the p-value is the lower tail."""

    upper = 1.0
    relative_error = MinusLogWilks.relative_error

    def __init__(self, p: int, k: int, error_df: float) -> None:
        self.minus_log = MinusLogWilks(p, k, error_df)
        self.seconds = self.minus_log.seconds

    def _logsf(self, x: Floats) -> Floats:
        return self.minus_log.logcdf(-np.log(x))

    def _logcdf(self, x: Floats) -> Floats:
        return self.minus_log.logsf(-np.log(x))

    def _quantile(self, log_odds: Floats) -> Floats:
        return np.exp(-self.minus_log.quantile(-log_odds))

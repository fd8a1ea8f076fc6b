"""Mixtures of proposals for ratios of chi-squares: the same ratios with other degrees of freedom.

This family holds the exponential tilt of a light tail (a smaller denominator) and the power tilt of a heavy one
(degrees of freedom move from denominator to numerator). With u = r / (1 + r), its log-density is linear in ln u and
ln(1 − u), so a whole mixture costs one matrix product.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import scipy
from numpy.typing import NDArray

from ..numerics.arrays import Floats
from ..numerics.special import log_gamma_kernel

_SMALLEST_DF = 0.25
_NARROW_DF = 1e10  # with both above this, the terms of the linear form cancel to rounding noise


@dataclass(frozen=True)
class Proposals:
    """`df` is proposals × (numerators, then denominators); `shares` sum to 1. Proposal 0 is the null."""

    df: Floats
    shares: Floats

    def sample(self, count: int, rng: np.random.Generator) -> Floats:
        """Pseudo-random draws, ratios × count."""
        shapes = self.df.T[:, np.searchsorted(np.cumsum(self.shares), (np.arange(count) + 0.5) / count)] / 2
        top, bottom = np.split(np.maximum(rng.standard_gamma(shapes), 1e-150), 2)
        return top / bottom

    def densities(self, features: Floats) -> Floats:
        """Share times density over the null density, proposals × draws."""
        slopes, offsets = self._coefficients
        terms = slopes @ features
        terms += offsets
        for ratio in np.flatnonzero(self._narrow):
            log_ratio = features[ratio] - features[len(self._narrow) + ratio]
            logs = [_log_density(log_ratio, *df[ratio :: len(self._narrow)] / 2) for df in self.df]
            terms += logs - logs[0]
        return np.exp(np.clip(terms, -600, 600, out=terms), out=terms)

    @cached_property
    def _narrow(self) -> NDArray[np.bool_]:
        return np.minimum(*np.split(self.df, 2, axis=1)).max(axis=0) > _NARROW_DF

    @cached_property
    def _coefficients(self) -> tuple[Floats, Floats]:
        df = np.where(np.tile(self._narrow, 2), 1.0, self.df)
        log_beta = scipy.special.betaln(*np.split(df / 2, 2, axis=1))
        offsets = np.log(self.shares) + (log_beta[0] - log_beta).sum(axis=1)
        return (df - df[0]) / 2, offsets[:, None]


def _log_density(log_ratio: Floats, a: float, b: float) -> Floats:
    """Of ln(χ²(2a)/χ²(2b)), measured from its mode so that nothing large cancels."""
    if a > b:
        return _log_density(-log_ratio, b, a)
    peak = sum(sign * float(log_gamma_kernel(np.array(x), x)) for sign, x in [(1, a), (1, b), (-1, a + b)])
    offset = np.minimum(log_ratio - np.log(a / b), 600.0)
    return peak + a * offset - (a + b) * np.log1p(a / (a + b) * np.expm1(offset))


def features_of(ratios: Floats) -> Floats:
    """ln u above ln(1 − u)."""
    features = np.empty((2, *ratios.shape))
    np.negative(np.log1p(ratios, out=features[1]), out=features[1])
    np.add(np.log(ratios, out=features[0]), features[1], out=features[0])
    return features.reshape(-1, ratios.shape[1])


def fitted_df(mean_features: Floats) -> Floats:
    """The maximum-likelihood degrees of freedom for each row of mean features.

    Writing exp(ψ(x)) = x − c(x), where c lies in (0, ½) and varies slowly, turns the likelihood equations of a beta
    law into a fixed point that needs no derivatives and survives shapes of 1e12.
    """

    def lag(x: Floats) -> Floats:
        return np.where(x > 1e4, 0.5, x - np.exp(scipy.special.digamma(x)))

    log_u, log_v = np.split(mean_features, 2, axis=1)
    u, v = np.exp(log_u), np.exp(log_v)
    gap = np.maximum(np.where(u < v, -np.expm1(log_v) - u, -np.expm1(log_u) - v), 1e-300)
    a = b = np.full(u.shape, 1e5)
    for _ in range(30):
        lag_a, lag_b = lag(a), lag(b)
        total = np.minimum(np.maximum(lag_a + lag_b - lag(a + b), 1e-3) / gap, 1e15)
        a, b = lag_a + u * total, lag_b + v * total
    return np.maximum(2 * np.hstack([a, b]), _SMALLEST_DF)


def rounded_df(df: Floats) -> Floats:
    """Round to a small fraction of each ratio's spread, so that proposals share their tables of quantiles."""
    smaller = np.tile(np.minimum(*np.split(df, 2, axis=1)), 2)
    step = 2.0 ** -np.ceil(np.log2(6 * np.sqrt(np.maximum(smaller, 1))))
    return np.exp(np.round(np.log(np.maximum(df, _SMALLEST_DF)) / step) * step)

"""The nine scale families in standard form, as functions of t = ln(λ/(1 − λ)), which keeps both tails accurate."""

from collections.abc import Callable
from functools import lru_cache
from typing import NamedTuple

import numpy as np
import scipy

from ...numerics.arrays import Floats
from ...numerics.special import chi2_quantile, log1mexp, log_chi2_cdf, log_chi2_sf, log_gamma_kernel

SYMMETRIC = ("normal", "logistic", "cauchy", "laplace")
SHAPED = ("weibull", "gamma", "pareto")
FAMILIES = ("normal", "exponential", "logistic", "cauchy", "laplace", "rayleigh", *SHAPED)


class Family(NamedTuple):
    """`score` is 1 + u f′(u)/f(u), the slope of u·f(u) in λ; `information` is Fisher's, for scale, times σ².

    `log_odds` inverts `quantile`. A family whose `quantile` is interpolated for speed has an `exact_quantile` too.
    """

    quantile: Callable[[Floats], Floats]
    density: Callable[[Floats], Floats]
    score: Callable[[Floats], Floats]
    information: float
    log_odds: Callable[[Floats], Floats]
    support: tuple[float, float] = (0.0, np.inf)
    is_symmetric: bool = False
    exact_quantile: Callable[[Floats], Floats] | None = None

    def anchored(self, spacing: Floats) -> "Family":
        """For draws as quantiles × samples, with an interpolated `quantile` made exact at each row's proportion.

        Order statistics spread as 1/√n, so in a huge sample a slight error there would be many standard deviations.
        """
        if self.exact_quantile is None:
            return self
        t = scipy.special.logit(spacing)[:, None]
        miss = t - self.log_odds(self.quantile(t))
        shift = np.where(np.abs(miss) < 1e-3, miss, 0.0)
        return self._replace(quantile=lambda at: self.quantile(at + shift))


class NamedFamily(str):
    """A name that brings its own family. Being text, it serves in designs, seeds and cache keys as our own names do."""

    standard: Family


_ON_THE_LINE = (-np.inf, np.inf), True


@lru_cache(maxsize=64, typed=True)
def scale_family(name: str, shape: float | None) -> Family:
    """The family by name; `shape` belongs to the Weibull, gamma and Pareto (Lomax) families."""
    if isinstance(name, NamedFamily):
        return name.standard
    a = shape or 1.0
    match name:
        case "normal":
            return Family(
                _symmetric(lambda log_tail: -scipy.special.ndtri_exp(log_tail)),
                lambda u: np.exp(-(u**2) / 2) / np.sqrt(2 * np.pi),
                lambda u: 1 - u**2,
                2.0,
                lambda u: scipy.special.log_ndtr(u) - scipy.special.log_ndtr(-u),
                *_ON_THE_LINE,
            )
        case "logistic":
            return Family(
                lambda t: t,
                lambda u: 0.25 / np.cosh(u / 2) ** 2,
                lambda u: 1 - u * np.tanh(u / 2),
                (3 + np.pi**2) / 9,
                lambda u: u,
                *_ON_THE_LINE,
            )
        case "cauchy":
            return Family(
                _symmetric(lambda log_tail: 1 / np.tan(np.pi * np.exp(log_tail))),
                lambda u: 1 / (np.pi * (1 + u**2)),
                lambda u: (1 - u**2) / (1 + u**2),
                0.5,
                lambda u: np.log(np.arctan2(1, -u)) - np.log(np.arctan2(1, u)),
                *_ON_THE_LINE,
            )
        case "laplace":
            return Family(
                _symmetric(lambda log_tail: -log_tail - np.log(2)),
                lambda u: np.exp(-np.abs(u)) / 2,
                lambda u: 1 - np.abs(u),
                1.0,
                lambda u: np.sign(u) * _from_hazard(np.abs(u) + np.log(2)),
                *_ON_THE_LINE,
            )
        case "rayleigh":
            return Family(
                lambda t: np.sqrt(2 * _hazard(t)),
                lambda u: u * np.exp(-(u**2) / 2),
                lambda u: 2 - u**2,
                4.0,
                lambda u: _from_hazard(u**2 / 2),
            )
        case "gamma":
            return Family(
                _gamma_quantile(a),
                lambda u: np.exp(log_gamma_kernel(u, a)) / u,
                lambda u: a - u,
                a,
                lambda u: log_chi2_cdf(2 * u, 2 * a) - log_chi2_sf(2 * u, 2 * a),
            )
        case "pareto":
            return Family(
                lambda t: np.expm1(_hazard(t) / a),
                lambda u: a * (1 + u) ** (-a - 1),
                lambda u: (1 - a * u) / (1 + u),
                a / (a + 2),
                lambda u: _from_hazard(a * np.log1p(u)),
            )
    return Family(  # Weibull, and the exponential at a = 1
        lambda t: _hazard(t) ** (1 / a),
        lambda u: a * u ** (a - 1) * np.exp(-(u**a)),
        lambda u: a * (1 - u**a),
        a**2,
        lambda u: _from_hazard(u**a),
    )


def _from_hazard(hazard: Floats) -> Floats:
    """The inverse of `_hazard`."""
    return hazard + log1mexp(-hazard)


def _hazard(t: Floats) -> Floats:
    """−ln(1 − λ)."""
    return np.logaddexp(0, t)


def _symmetric(upper_quantile: Callable[[Floats], Floats]) -> Callable[[Floats], Floats]:
    return lambda t: np.sign(t) * upper_quantile(-_hazard(np.abs(t)))


def _gamma_quantile(shape: float) -> Callable[[Floats], Floats]:
    """A spline of ln u in asinh t: good to 1e-11, and twenty times faster than inverting the incomplete gamma."""
    grid = np.linspace(np.arcsinh(-min(600 * shape, 600)), np.arcsinh(600), 6001)
    spline = scipy.interpolate.CubicSpline(grid, np.log(chi2_quantile(np.sinh(grid), 2 * shape) / 2))
    return lambda t: np.exp(spline(np.clip(np.arcsinh(t), grid[0], grid[-1])))

"""The nine scale families in standard form, as functions of t = ln(λ/(1 − λ)), which keeps both tails accurate."""

from collections.abc import Callable
from functools import lru_cache
from typing import NamedTuple

import numpy as np
import scipy

from ...numerics.arrays import Floats
from ...numerics.special import chi2_quantile, log_gamma_kernel

SYMMETRIC = ("normal", "logistic", "cauchy", "laplace")
SHAPED = ("weibull", "gamma", "pareto")
FAMILIES = ("normal", "exponential", "logistic", "cauchy", "laplace", "rayleigh", *SHAPED)


class Family(NamedTuple):
    """`score` is 1 + u f′(u)/f(u), the slope of u·f(u) in λ; `information` is Fisher's, for scale, times σ²."""

    quantile: Callable[[Floats], Floats]
    density: Callable[[Floats], Floats]
    score: Callable[[Floats], Floats]
    information: float


@lru_cache(maxsize=64)
def scale_family(name: str, shape: float | None) -> Family:
    """The family by name; `shape` belongs to the Weibull, gamma and Pareto (Lomax) families."""
    a = shape or 1.0
    match name:
        case "normal":
            quantile = _symmetric(lambda log_tail: -scipy.special.ndtri_exp(log_tail))
            return Family(quantile, lambda u: np.exp(-(u**2) / 2) / np.sqrt(2 * np.pi), lambda u: 1 - u**2, 2.0)
        case "logistic":
            information = (3 + np.pi**2) / 9
            return Family(
                lambda t: t, lambda u: 0.25 / np.cosh(u / 2) ** 2, lambda u: 1 - u * np.tanh(u / 2), information
            )
        case "cauchy":
            quantile = _symmetric(lambda log_tail: 1 / np.tan(np.pi * np.exp(log_tail)))
            return Family(quantile, lambda u: 1 / (np.pi * (1 + u**2)), lambda u: (1 - u**2) / (1 + u**2), 0.5)
        case "laplace":
            quantile = _symmetric(lambda log_tail: -log_tail - np.log(2))
            return Family(quantile, lambda u: np.exp(-np.abs(u)) / 2, lambda u: 1 - np.abs(u), 1.0)
        case "rayleigh":
            return Family(lambda t: np.sqrt(2 * _hazard(t)), lambda u: u * np.exp(-(u**2) / 2), lambda u: 2 - u**2, 4.0)
        case "gamma":
            return Family(_gamma_quantile(a), lambda u: np.exp(log_gamma_kernel(u, a)) / u, lambda u: a - u, a)
        case "pareto":
            return Family(
                lambda t: np.expm1(_hazard(t) / a),
                lambda u: a * (1 + u) ** (-a - 1),
                lambda u: (1 - a * u) / (1 + u),
                a / (a + 2),
            )
    return Family(  # Weibull, and the exponential at a = 1
        lambda t: _hazard(t) ** (1 / a), lambda u: a * u ** (a - 1) * np.exp(-(u**a)), lambda u: a * (1 - u**a), a**2
    )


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

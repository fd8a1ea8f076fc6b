"""The exact law of X = max(U, V), which the paper only bounds.

With a = P(χ²(2k) ≥ x), P(X ≥ x) = 2a − J, where J = P(U ≥ x, V ≥ x) lies between 0 and a².

Y = X/2 − k ln 2 is positive. Since E[u^s (1 − u)^t] = B(1 + s, 1 + t), and max(U, V) = (U + V + |U − V|)/2,

    E[e^(−λY)] = (1/π) ∫ [2^λ B(1 + λ/2 + iτ, 1 + λ/2 − iτ)]^k (λ/2) / ((λ/2)² + τ²) dτ.

Abate and Whitt's Euler summation inverts this, once for each k, at Chebyshev points in √Y.
"""

from functools import cached_property, lru_cache

import numpy as np
import scipy

from ...numerics.arrays import Floats
from ...numerics.distributions import Distribution
from ...numerics.special import chi2_quantile, log1mexp, log_chi2_sf

_DAMPING, _TERMS, _AVERAGED = 18.4, 32, 14
_NEGLIGIBLE = 3e-6  # below this a, J/2a < a/2 is under the stated error


class _PearsonMax(Distribution):
    relative_error, faintest = 1e-5, 5e-7

    def __init__(self, k: int) -> None:
        self.k, self.lower = k, 2 * k * np.log(2)
        self.reach = np.sqrt((float(chi2_quantile(-np.log(_NEGLIGIBLE), 2 * k)) - self.lower) / 2)

    @cached_property
    def both(self) -> np.polynomial.Chebyshev:
        """J against √Y. It is fitted on first use, since planning a build only asks whether there is a formula."""
        return np.polynomial.Chebyshev.interpolate(self._both_exceed, 80, [0, self.reach])

    def _both_exceed(self, root: Floats) -> Floats:
        twice_single = 2 * np.exp(log_chi2_sf(self.lower + 2 * root**2, 2 * self.k))
        return twice_single - np.array([_inverted_tail(y, self.k) for y in root**2])

    def _logsf(self, x: Floats) -> Floats:
        log_a, root = log_chi2_sf(x, 2 * self.k), np.sqrt((x - self.lower) / 2)
        near = root < self.reach
        a = np.exp(log_a[near])
        log_a[near] += np.log1p(-np.clip(self.both(root[near]), 0, a**2) / (2 * a))
        return np.log(2) + log_a

    def _logcdf(self, x: Floats) -> Floats:
        return log1mexp(self._logsf(x))


@lru_cache(maxsize=128)
def pearson_max(k: int) -> Distribution:
    """The law of max(U, V) for k p-values. Its CDF has an absolute error near 1e-8."""
    return _PearsonMax(k)


def _inverted_tail(y: float, k: int) -> float:
    j = np.arange(_TERMS + _AVERAGED + 1)
    rate = (_DAMPING + 2j * np.pi * j) / (2 * y)
    terms = (-1.0) ** j * ((1 - _transform(rate, k)) / rate).real
    partial_sums = np.cumsum(terms)[_TERMS:] - terms[0] / 2
    euler = scipy.special.binom(_AVERAGED, np.arange(_AVERAGED + 1)) / 2**_AVERAGED
    return float(np.exp(_DAMPING / 2) / y * (partial_sums @ euler))


def _transform(rate: Floats, k: int) -> Floats:
    """E[e^(−λY)]. The path of τ is turned so that the integrand decays without oscillating."""
    half, step = rate[:, None] / 2, 0.08
    shape, t = 1 + half, np.arange(0, 7, step)
    scale = np.sqrt(shape / np.abs(shape)) * np.minimum(np.sqrt(np.abs(shape) / k), np.abs(half)) / 2
    tau = scale * np.sinh(t)
    # By the duplication formula, 2^λ B(a + iτ, a − iτ) = √π Γ(a + iτ) Γ(a − iτ) / (2 Γ(a) Γ(a + ½)).
    log_beta = np.log(np.sqrt(np.pi) / 2) + sum(_log_gamma_ratio(shape, z) for z in (1j * tau, -1j * tau))
    log_beta -= _log_gamma_ratio(shape, np.array(0.5))
    integrand = np.exp(k * log_beta) * half / (half**2 + tau**2) * scale * np.cosh(t)
    return 2 / np.pi * step * (integrand.sum(axis=1) - integrand[:, 0] / 2)


def _log_gamma_ratio(a: Floats, z: Floats) -> Floats:
    """ln Γ(a + z) − ln Γ(a), by Stirling's series where the direct difference would cancel."""
    a, z = np.broadcast_arrays(a, z)
    ratio = scipy.special.loggamma(a + z) - scipy.special.loggamma(a)
    large = (np.abs(a) > 200) & (np.abs(z) < np.abs(a) / 2)
    a, z = a[large], z[large]
    series = (1 / (a + z) - 1 / a) / 12 - ((a + z) ** -3 - a**-3) / 360
    ratio[large] = z * (np.log(a) - 1) + (a + z - 0.5) * scipy.special.log1p(z / a) + series
    return ratio

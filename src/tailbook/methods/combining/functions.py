"""The combining functions. Each takes ln p along the first axis, and knows its own null law."""

import warnings
from abc import ABC, abstractmethod

import numpy as np
import scipy

from ...numerics.arrays import Floats, Ints
from ...numerics.distributions import ChiSquare, Distribution, Normal
from ...numerics.special import log1mexp
from .exponentials import ExponentialSum
from .pearson import pearson_max


class Combiner(ABC):
    """A function of k independent p-values. Weights of None are all 1."""

    sign = 1
    """1 if it rejects for large values, −1 for small."""

    def __init__(self, k: int, weights: Floats | None = None) -> None:
        self.k, self.weights = k, np.broadcast_to(1.0, k) if weights is None else weights
        self.is_even = weights is None or bool(np.all(self.weights == self.weights[0]))

    @abstractmethod
    def evidence(self, log_p: Floats) -> Floats:
        """The statistic on a scale that grows with the evidence and cannot underflow."""

    @abstractmethod
    def null(self) -> Distribution:
        """The law of the statistic for uniform p-values."""

    def statistic(self, evidence: Floats) -> Floats:
        """The statistic on its usual scale."""
        return evidence

    def log_pvalue(self, evidence: Floats) -> Floats:
        """ln of the combined p-value."""
        return self.null().logsf(evidence)

    def leaning(self, log_p: Floats) -> Floats:
        """1 where the p-values lean towards 0, so that U > V; −1 where they lean towards 1; else 0."""
        return sign_of_difference(-self._weighted_sum(log_p), -self._weighted_sum(log1mexp(log_p)))

    def from_products(self, p: Floats) -> tuple[Floats, Floats] | None:
        """`evidence` and `leaning` straight from p, where that is quicker and as accurate."""
        return None

    def check_limits(self, log_p: Floats) -> None:
        """Warn or raise where p-values of exactly 0 or 1 make the function misleading or undefined."""
        return

    def partner_limit(self, critical: float, log_other: Floats, index: int) -> Floats:
        """For k = 2: ln of the largest p-value at `index` that rejects, given the other."""
        raise NotImplementedError

    def _weighted_sum(self, terms: Floats) -> Floats:
        with np.errstate(invalid="ignore"):
            return np.tensordot(self.weights, terms, axes=1)


def sign_of_difference(first: Floats, second: Floats) -> Floats:
    """For non-negative numbers, of which two that agree up to rounding are equal."""
    return (first > second * (1 + 1e-12)) * 1.0 - (second > first * (1 + 1e-12))


class Fisher(Combiner):
    """−2 Σ wᵢ ln pᵢ."""

    def from_products(self, p: Floats) -> tuple[Floats, Floats] | None:
        if type(self) is not Fisher or not self.is_even:
            return None
        product = p.prod(axis=0)
        if product.min() < 1e-290:
            return None
        return 0.0 - 2 * self.weights[0] * np.log(product), sign_of_difference((1 - p).prod(axis=0), product)

    def evidence(self, log_p: Floats) -> Floats:
        return 0.0 - 2 * self._weighted_sum(log_p)

    def null(self) -> Distribution:
        return ChiSquare(2 * self.k, self.weights[0]) if self.is_even else ExponentialSum(2 * self.weights)

    def partner_limit(self, critical: float, log_other: Floats, index: int) -> Floats:
        return np.minimum(-(critical / 2 + self.weights[1 - index] * log_other) / self.weights[index], 0.0)


class TwoSided(Fisher):
    """W = −2 Σ wᵢ ln 2 min(uᵢ, 1 − uᵢ), for effects of either sign."""

    def evidence(self, log_p: Floats) -> Floats:
        return super().evidence(np.minimum(np.log(2) + np.minimum(log_p, log1mexp(log_p)), 0.0))


class PearsonMax(Combiner):
    """max(U, V), for effects of one unknown sign."""

    def evidence(self, log_p: Floats) -> Floats:
        return -2 * np.minimum(log_p.sum(axis=0), log1mexp(log_p).sum(axis=0))

    def null(self) -> Distribution:
        return pearson_max(self.k)


class Liptak(Combiner):
    """Σ wᵢ Φ⁻¹(1 − pᵢ) / √Σwᵢ²."""

    def evidence(self, log_p: Floats) -> Floats:
        return -self._weighted_sum(scipy.special.ndtri_exp(log_p)) / scipy.linalg.norm(self.weights)

    def null(self) -> Distribution:
        return Normal()

    def leaning(self, log_p: Floats) -> Floats:
        return np.sign(np.round(self.evidence(log_p), 12))

    def check_limits(self, log_p: Floats) -> None:
        has_one = (log_p == 0).any(axis=0)
        if np.any(has_one & (log_p == -np.inf).any(axis=0)):
            raise ValueError("Liptak's sum is undefined for p-values that include both 0 and 1; use another method")
        if has_one.any():
            warnings.warn("a p-value of exactly 1 swamps all the others in Liptak's sum", stacklevel=4)

    def partner_limit(self, critical: float, log_other: Floats, index: int) -> Floats:
        needed = critical * np.hypot(*self.weights) + self.weights[1 - index] * scipy.special.ndtri_exp(log_other)
        return scipy.special.log_ndtr(-needed / self.weights[index])


class Tippett(Combiner):
    """min pᵢ/wᵢ, with the weights scaled to a mean of 1."""

    sign = -1

    def __init__(self, k: int, weights: Floats | None = None) -> None:
        super().__init__(k, None if weights is None else weights / weights.mean())

    def evidence(self, log_p: Floats) -> Floats:
        return np.max(np.log(self.weights) - np.moveaxis(log_p, 0, -1), axis=-1)

    def statistic(self, evidence: Floats) -> Floats:
        return np.exp(-evidence)

    def null(self) -> Distribution:
        return _Minimum(
            *((np.ones(1), np.array([self.k])) if self.is_even else np.unique(self.weights, return_counts=True))
        )

    def log_pvalue(self, evidence: Floats) -> Floats:
        # Where the statistic would underflow, the p-value is k times it.
        return np.where(evidence > 600, np.log(self.k) - evidence, self.null().logcdf(self.statistic(evidence)))

    def partner_limit(self, critical: float, log_other: Floats, index: int) -> Floats:
        limits = np.log(critical * self.weights)
        return np.where(log_other <= limits[1 - index], 0.0, min(limits[index], 0.0))


class _Minimum(Distribution):
    """The law of min uᵢ/wᵢ, for rising distinct weights that each serve some `copies`."""

    def __init__(self, weights: Floats, copies: Ints) -> None:
        self.weights, self.copies = weights, copies
        self.upper = 1 / self.weights[-1]
        self.chunk = max(self.chunk // len(self.weights), 1)
        self.seconds = 2e-8 * (2 + len(self.weights))

    def _logsf(self, x: Floats) -> Floats:
        with np.errstate(divide="ignore"):
            return np.log1p(-np.minimum(np.outer(x, self.weights), 1.0)) @ self.copies

    def _logcdf(self, x: Floats) -> Floats:
        return log1mexp(self._logsf(x))

    def _quantile(self, log_odds: Floats) -> Floats:
        if len(self.weights) > 1:
            return super()._quantile(log_odds)
        return -np.expm1(-np.logaddexp(0, log_odds) / self.copies[0]) * self.upper


COMBINERS: dict[str, type[Combiner]] = {
    "fisher": Fisher,
    "tippett": Tippett,
    "liptak": Liptak,
    "two_sided": TwoSided,
    "pearson_max": PearsonMax,
}

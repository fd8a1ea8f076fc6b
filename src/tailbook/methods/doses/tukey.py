"""Tukey's comparisons of all pairs, in Kramer's (1956) form for unequal sizes, and the studentized range."""

from functools import lru_cache

import numpy as np
import scipy
from numpy.typing import ArrayLike

from ...numerics.arrays import Floats, Ints
from .normal import log_density, log_within
from .rules import STEP, WIDTHS, log_sum
from .studentized import KnownVariance, Studentized


def tukey_differences(means: Floats, sizes: Floats, variance: ArrayLike) -> tuple[Floats, Floats]:
    """x̄ⱼ − x̄ᵢ for the pairs (i, j) = (0, 1), (0, 2), …, (1, 2), …, and the unit of q: a standard error over √2."""
    i, j = np.triu_indices(means.shape[-1], 1)
    units = np.sqrt(np.asarray(variance)[..., None] * (1 / sizes[..., i] + 1 / sizes[..., j]) / 2)
    return means[..., j] - means[..., i], units


def tukey_statistics(means: Floats, sizes: Floats, variance: ArrayLike) -> Floats:
    """q for each pair, with the sign of the later mean less the earlier. Refer |q| to the studentized range."""
    return np.divide(*tukey_differences(means, sizes, variance))


class StudentizedRange(Studentized):
    """The law of the range of k standard normal variables, over an independent estimate of their sd."""

    def __init__(self, k: int, df: float) -> None:
        if k < 2:
            raise ValueError(f"k must be at least 2, not {k}")
        super().__init__(_one_design(k), df)


class _Range(KnownVariance):
    """Given that the largest is z, the other k − 1 are independent normals below z."""

    signed = False
    upper_rate = 0.5

    def __init__(self, k: int) -> None:
        self.k, self.comparisons = k, k - 1
        self.step = STEP / np.sqrt(k + 1)
        self.offsets = np.arange(-WIDTHS - 2, WIDTHS + 2, self.step)

    def upper(self, u: Floats, rows: Ints) -> Floats:
        z = u[:, None] / 2 + self.offsets
        below = scipy.special.ndtr(z)
        with np.errstate(divide="ignore"):
            none_far = self.comparisons * np.log1p(-np.minimum(scipy.special.ndtr(z - u[:, None]) / below, 1))
        return self.k * self.step * np.vecdot(np.exp(log_density(z)) * below**self.comparisons, -np.expm1(none_far))

    def log_lower(self, u: Floats) -> Floats:
        half = u[:, None] / 2
        z = np.minimum(half, 2) + self.offsets
        return np.log(self.k * self.step) + log_sum(log_density(z) + self.comparisons * log_within(z - half, half))


_one_design = lru_cache(maxsize=128)(_Range)

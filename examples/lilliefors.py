"""Lilliefors' test of normality, as a law of tailbook. docs/own-laws.md takes it from here to a SQL query."""

import numpy as np
from scipy.special import ndtr

import tailbook as tb


@tb.define_law(tail="upper", size="n")
def lilliefors(rng: np.random.Generator, draws: int, *, n: int) -> np.ndarray:
    """Lilliefors' largest distance from the fitted normal law"""
    x = np.sort(rng.standard_normal((draws, n)), axis=1)
    fitted = ndtr((x - x.mean(axis=1, keepdims=True)) / x.std(axis=1, ddof=1, keepdims=True))
    above = np.arange(1, n + 1) / n - fitted
    return np.maximum(above, 1 / n - above).max(axis=1)

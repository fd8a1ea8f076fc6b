"""Logarithms of chi-square and beta tails that stay accurate where the tails themselves underflow."""

from collections.abc import Callable
from functools import partial

import numpy as np
import scipy
from numpy.typing import ArrayLike, NDArray

from .arrays import Floats

_UNDERFLOW = 1e-250
_HUGE_SHAPE = 1e5  # above this, SciPy's series for the far lower gamma tail stops before it converges


def log1mexp(x: Floats | float) -> Floats:
    """ln(1 − eˣ) for x ≤ 0."""
    x = np.minimum(x, 0.0)
    with np.errstate(divide="ignore"):
        return np.where(x > -np.log(2), np.log(-np.expm1(x)), np.log1p(-np.exp(x)))


def log_gamma_kernel(x: Floats, shape: float) -> Floats:
    """ln(xᵃ e⁻ˣ / Γ(a)), arranged so that nothing cancels when the shape a is large."""
    if shape < 100:
        return scipy.special.xlogy(shape, x) - x - scipy.special.gammaln(shape)
    excess = (x - shape) / shape
    with np.errstate(divide="ignore"):
        log_ratio = np.where(excess > -0.5, np.log1p(excess), np.log(x) - np.log(shape))
    stirling = 1 / (12 * shape) - 1 / (360 * shape**3) + 1 / (1260 * shape**5)
    return shape * (log_ratio - excess) + 0.5 * np.log(shape / (2 * np.pi)) - stirling


def log_chi2_sf(x: Floats | float, df: float) -> Floats:
    """ln P(χ²(df) ≥ x)."""
    half, shape = np.asarray(x, dtype=float) / 2, df / 2
    other = partial(scipy.special.gammainc, shape)
    if shape <= 25 and shape == int(shape) and np.all(half < 1e9):
        return _near_one(_log_poisson_head(half, int(shape)), other, half)

    def far(t: Floats) -> Floats:
        fraction = _continued_fraction(t + 1 - shape, lambda j: (j * (shape - j), t + 2 * j + 1 - shape))
        return log_gamma_kernel(t, shape) - np.log(fraction)

    tail = scipy.special.gammaincc(shape, half)
    return _near_one(_log_with_far_tail(tail, (tail < _UNDERFLOW) & np.isfinite(half), far, half), other, half)


def log_chi2_cdf(x: Floats | float, df: float) -> Floats:
    """ln P(χ²(df) ≤ x)."""
    half, shape = np.asarray(x, dtype=float) / 2, df / 2

    def far(t: Floats) -> Floats:
        fraction = _continued_fraction(shape + 1 - t, lambda j: (j * t, shape + j + 1 - t))
        return log_gamma_kernel(t, shape) - np.log(shape - shape * t / (fraction + t))

    tail = scipy.special.gammainc(shape, half)
    is_far = tail < (1e-5 if shape > _HUGE_SHAPE else _UNDERFLOW)
    logs = _log_with_far_tail(tail, is_far & (half > 0), far, half)
    return _near_one(logs, partial(scipy.special.gammaincc, shape), half)


def log_ratio_sf(ratio: Floats | float, top_df: float, bottom_df: float) -> Floats:
    """ln P(χ²(top_df) / χ²(bottom_df) ≥ ratio), for independent chi-squares."""
    ratio, a, b = np.asarray(ratio, dtype=float), top_df / 2, bottom_df / 2
    tail = np.empty(ratio.shape)
    # 1/(1 + ratio) rounds badly when the ratio is tiny, as it is when bottom_df is huge.
    small = ratio < 1e-3
    tail[small] = scipy.special.betaincc(a, b, ratio[small] / (1 + ratio[small]))
    tail[~small] = scipy.special.betainc(b, a, 1 / (1 + ratio[~small]))

    def far(r: Floats) -> Floats:
        t = 1 / (1 + r)

        def term(j: int) -> tuple[Floats, float]:
            m = j // 2
            top = -(b + m) * (a + b + m) if j % 2 else m * (a - m)
            return top * t / ((b + j - 1) * (b + j)), 1.0

        front = -b * np.log1p(r) - a * np.log1p(1 / r) - np.log(b) - scipy.special.betaln(a, b)
        return front - np.log(_continued_fraction(np.ones_like(r), term))

    logs = _log_with_far_tail(tail, (tail < _UNDERFLOW) & np.isfinite(ratio), far, ratio)
    return _near_one(logs, lambda r: scipy.special.betainc(a, b, r / (1 + r)), ratio)


def chi2_quantile(log_odds: ArrayLike, df: float) -> Floats:
    """The point of χ²(df) at which ln(cdf / sf) equals `log_odds`."""
    log_odds = np.asarray(log_odds, dtype=float)
    smaller = scipy.special.expit(-np.abs(log_odds))
    if df / 2 > _HUGE_SHAPE:  # Cornish–Fisher; the next term is O(df^-3/2)
        z = -np.sign(log_odds) * scipy.special.ndtri(np.maximum(smaller, 5e-324))
        root = np.sqrt(2 * df)
        later_terms = (z**3 - 7 * z) / (9 * root) - (6 * z**4 + 14 * z**2 - 32) / (405 * df)
        ends = np.where(log_odds > 0, np.inf, 0.0)
        return np.where(np.isinf(log_odds), ends, df + z * root + 2 * (z**2 - 1) / 3 + later_terms)
    point = np.empty(log_odds.shape)
    low = log_odds < 0
    point[low] = scipy.special.gammaincinv(df / 2, smaller[low])
    point[~low] = scipy.special.gammainccinv(df / 2, smaller[~low])
    return 2 * point


def _log_poisson_head(mean: Floats, terms: int) -> Floats:
    """ln P(Poisson(mean) < terms), which is the upper tail of χ²(2·terms): several times faster than SciPy's."""
    total = np.zeros_like(mean)
    for j in range(terms - 1, 0, -1):
        total += 1
        total *= mean
        total *= 1 / j
    return np.minimum(np.log1p(total) - mean, 0.0)


def _log_with_far_tail(
    tail: Floats, is_far: NDArray[np.bool_], far: Callable[[Floats], Floats], argument: Floats
) -> Floats:
    with np.errstate(divide="ignore"):
        result = np.array(np.log(tail))
    if np.any(is_far):
        result[is_far] = far(argument[is_far])
    return result


def _near_one(logs: Floats, other_tail: Callable[[Floats], Floats], argument: Floats) -> Floats:
    """Take a tail that is nearly 1 from the other, since a normal score of it needs the digits that rounding drops."""
    if not np.any(is_near := logs > -1e-6):
        return logs
    logs = np.array(logs)
    logs[is_near] = np.log1p(-other_tail(argument[is_near]))
    return logs


def _continued_fraction(first: Floats, term: Callable[[int], tuple[Floats | float, Floats | float]]) -> Floats:
    """first + a₁/(b₁ + a₂/(b₂ + …)) by Lentz's method, where term(j) = (aⱼ, bⱼ). Quick in far tails."""
    value, upper, lower = first, first, np.zeros_like(first)
    settled = False
    for j in range(1, 2000):
        top, bottom = term(j)
        lower = 1 / (bottom + top * lower)
        upper = bottom + top / upper
        step = upper * lower
        value = value * step
        was_settled, settled = settled, bool(np.all(np.abs(step - 1) < 1e-13))
        if settled and was_settled:
            break
    return value

"""The spacing λ₁ < … < λ_k that maximises K₂ = Σ (fᵢuᵢ − fᵢ₋₁uᵢ₋₁)² / (λᵢ − λᵢ₋₁).

K₂ has many local maxima. It is a sum over neighbours, so dynamic programming on a grid finds the global one. Finer
grids round it follow, and then the equations of a stationary point, which give the last digits that ranks depend on.
"""

from functools import lru_cache
from typing import NamedTuple

import numpy as np
import scipy

from ...numerics.arrays import Floats, Ints
from .families import SYMMETRIC, Family, scale_family

_REACH, _POINTS = 20.0, 900


class Quantiles(NamedTuple):
    """A family at a spacing: λ, its standard quantiles u and its densities f."""

    spacing: Floats
    u: Floats
    f: Floats

    @property
    def gaps(self) -> Floats:
        """λᵢ − λᵢ₋₁ for i = 1..k + 1."""
        return np.diff(self.spacing, prepend=0.0, append=1.0)

    @property
    def slopes(self) -> Floats:
        """(fᵢuᵢ − fᵢ₋₁uᵢ₋₁) / (λᵢ − λᵢ₋₁), with f·u = 0 at both ends."""
        return np.diff(self.f * self.u, prepend=0.0, append=0.0) / self.gaps

    @property
    def k2(self) -> float:
        """u′Γ⁻¹u: the information about scale, per observation, in these quantiles."""
        return float(self.slopes**2 @ self.gaps)

    @property
    def coefficients(self) -> Floats:
        """The weights of the asymptotically best linear unbiased estimate (ABLUE) of scale."""
        return -self.f * np.diff(self.slopes) / self.k2

    def ranks(self, n: int) -> Ints:
        """⌊nλ⌋ + 1, where an nλ within rounding of a whole number is that number."""
        return np.minimum(np.floor(n * self.spacing + min(n * 1e-11, 0.01)).astype(np.int64) + 1, n)


@lru_cache(maxsize=512)
def optimal_quantiles(name: str, k: int, shape: float | None, observed: tuple[float, float]) -> Quantiles:
    """The best k quantiles with every λ inside `observed`. Of two mirror images, the upper."""
    family = scale_family(name, shape)
    low, high = scipy.special.logit(observed)
    start, stop = max(low, min(-_REACH, high - 5)), min(high, max(_REACH, low + 5))
    grid = 3 * np.sinh(np.linspace(np.arcsinh(start / 3), np.arcsinh(stop / 3), _POINTS))
    grid[[0, -1]] = start, stop
    t, width = _best_path(family, [grid] * k), 3 * np.diff(grid).max()
    for _ in range(7):
        t = _best_path(family, list(np.clip(t[:, None] + width * np.linspace(-1, 1, 41), start, stop)))
        width /= 4
    t = _stationary(family, t, start, stop)
    if name in SYMMETRIC and t.sum() < -1e-6 and low - 1e-12 <= -t[-1] and -t[0] <= high + 1e-12:
        t = -t[::-1]
    best = _at(family, t)
    spacing = np.where(
        np.abs(t - low) < 1e-12, observed[0], np.where(np.abs(t - high) < 1e-12, observed[1], best.spacing)
    )
    return best._replace(spacing=spacing)


def _at(family: Family, t: Floats) -> Quantiles:
    u = family.quantile(t)
    return Quantiles(scipy.special.expit(t), u, family.density(u))


def _best_path(family: Family, candidates: list[Floats]) -> Floats:
    """One rising value from each list of candidates, with the largest K₂."""
    points = _at(family, candidates[0])
    best, choices, last_pair = (points.f * points.u) ** 2 / points.spacing, [], None
    for pair in zip(candidates, candidates[1:]):
        if last_pair is None or pair[1] is not last_pair[1]:
            before, points = points, _at(family, pair[1])
            gap = points.spacing[:, None] - before.spacing
            rise = (points.f * points.u)[:, None] - before.f * before.u
            gain = np.where(gap > 1e-13, rise**2 / np.maximum(gap, 1e-13), -np.inf)
        totals, last_pair = gain + best, pair
        choices.append(totals.argmax(axis=1))
        best = totals.max(axis=1)
    path = [int(np.argmax(best + (points.f * points.u) ** 2 / scipy.special.expit(-candidates[-1])))]
    for choice in reversed(choices):
        path.append(choice[path[-1]])
    return np.array([values[index] for values, index in zip(candidates, reversed(path))])


def _stationary(family: Family, t: Floats, low: float, high: float) -> Floats:
    """Solve 2·score(uᵢ) = slopeᵢ + slopeᵢ₊₁ for the points that no censoring holds in place."""
    free = (t > low) & (t < high)

    def moved(step: Floats) -> Floats:
        result = t.copy()
        result[free] += np.clip(step - 1, -1e-2, 1e-2)  # steps start at 1, where the solver's differences are sound
        return result

    def residuals(step: Floats) -> Floats:
        points = _at(family, moved(step))
        return (2 * family.score(points.u) - points.slopes[1:] - points.slopes[:-1])[free]

    if not free.any():
        return t
    with np.errstate(all="ignore"):
        polished = moved(scipy.optimize.root(residuals, np.ones(free.sum()), tol=1e-14).x)
        allowed = np.all(np.diff(polished) > 0) and low <= polished[0] and polished[-1] <= high
        return polished if allowed and _at(family, polished).k2 >= _at(family, t).k2 * (1 - 1e-12) else t

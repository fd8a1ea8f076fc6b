"""The spacing λ₁ < … < λ_k that maximises K₂ = Σ (fᵢuᵢ − fᵢ₋₁uᵢ₋₁)² / (λᵢ − λᵢ₋₁).

K₂ has many local maxima. It is a sum over neighbours, so dynamic programming on a grid finds the global one. Finer
grids round it follow, and then the equations of a stationary point, which give the last digits that ranks depend on.
"""

from functools import lru_cache
from typing import NamedTuple

import numpy as np
import scipy

from ...numerics.arrays import Floats, Ints
from .families import Family, scale_family

_REACH, _POINTS = 20.0, 900


class Quantiles(NamedTuple):
    """A family at a spacing: λ, its standard quantiles u and its densities f.

    With the location unknown, u counts from the `origin` at which the estimates of location and scale are uncorrelated.
    Every formula for a known location then gives generalised least squares on (1, u).
    """

    spacing: Floats
    u: Floats
    f: Floats
    origin: float | None = None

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

    @property
    def gap_weights(self) -> Floats:
        """The same estimate's weights on X₁, X₂ − X₁, …, X_k − X_{k−1}. The first is 0 if a shift changes nothing."""
        weights = np.cumsum(self.coefficients[::-1])[::-1]
        weights[0] *= self.origin is None and abs(weights[0]) > 1e-11 * np.abs(weights).max()
        return weights

    def estimate(self, offsets: Floats) -> Floats:
        """σ̂ from sample quantiles less the location, as quantiles × samples."""
        return self.gap_weights @ np.diff(offsets, axis=0, prepend=0.0)

    @property
    def location_coefficients(self) -> Floats:
        """Γ⁻¹1/K₁: the weights that estimate the location if the scale is known."""
        weights = -self.f * np.diff(np.diff(self.f, prepend=0.0, append=0.0) / self.gaps)
        return weights / weights.sum()

    def centred(self) -> "Quantiles":
        """For an unknown location. The origin is K₃/K₁."""
        origin = float(self.location_coefficients @ self.u)
        return Quantiles(self.spacing, self.u - origin, self.f, origin)

    def ranks(self, n: int) -> Ints:
        """⌊nλ⌋ + 1, where an nλ within rounding of a whole number is that number."""
        return np.minimum(np.floor(n * self.spacing + min(n * 1e-11, 0.01)).astype(np.int64) + 1, n)


@lru_cache(maxsize=512)
def optimal_quantiles(name: str, k: int, shape: float | None, observed: tuple[float, float]) -> Quantiles:
    """The best k quantiles with every λ inside `observed`. Of two mirror images, the upper."""
    family = scale_family(name, shape)
    low, high = scipy.special.logit(observed)
    grid = search_grid(low, high, _POINTS)
    start, stop = grid[[0, -1]]
    t, width = best_path(family, [grid] * k), 3 * np.diff(grid).max()
    for _ in range(7):
        t = best_path(family, list(np.clip(t[:, None] + width * np.linspace(-1, 1, 41), start, stop)))
        width /= 4
    t = upper_image(family, _stationary(family, t, start, stop), low, high)
    best = at_log_odds(family, t)
    spacing = np.where(
        np.abs(t - low) < 1e-12, observed[0], np.where(np.abs(t - high) < 1e-12, observed[1], best.spacing)
    )
    return best._replace(spacing=spacing)


def given_quantiles(family: Family, spacing: Floats) -> Quantiles:
    """The family at a user's spacing. It raises where the family has no density."""
    quantile, t = family.exact_quantile or family.quantile, scipy.special.logit(spacing)
    with np.errstate(all="ignore"):
        u = quantile(t)
        f = family.density(u)
        # The quantile function's slope is 1/f. It is not so at the edge of a gap in the support, where it jumps.
        agreement = (quantile(t + 1e-5) - quantile(t - 1e-5)) * f / (2e-5 * spacing * (1 - spacing))
    for share, point, density, ratio in zip(spacing, u, f, agreement):
        if not (0 < density < np.inf and 1e-3 < ratio < 1e3):
            why = "its support has a gap there" if 0 < density < np.inf and ratio > 1 else f"it is {density:.3g} there"
            raise ValueError(
                f"the family has no positive, finite density at its {share:g} quantile, {point:.6g}: {why}; "
                "choose another spacing"
            )
    return Quantiles(spacing, u, f)


def information(family: Family) -> float:
    """A complete sample's information about scale: the family's own figure, or else K₂ of a very fine spacing."""
    if np.isfinite(family.information):
        return family.information
    points = at_log_odds(family, search_grid(-np.inf, np.inf, 4000))
    kept = np.isfinite(points.f)
    return Quantiles(points.spacing[kept], points.u[kept], points.f[kept]).k2


def search_grid(low: float, high: float, count: int) -> Floats:
    """Log-odds between two limits, closest in the centre."""
    start, stop = max(low, min(-_REACH, high - 5)), min(high, max(_REACH, low + 5))
    grid = 3 * np.sinh(np.linspace(np.arcsinh(start / 3), np.arcsinh(stop / 3), count))
    grid[[0, -1]] = start, stop
    return grid


def upper_image(family: Family, t: Floats, low: float, high: float) -> Floats:
    """Of a spacing and its mirror image the upper, if they are as good and both lie between the limits."""
    is_lower = family.is_symmetric and t.sum() < -1e-6 and low - 1e-12 <= -t[-1] and -t[0] <= high + 1e-12
    return -t[::-1] if is_lower else t


def at_log_odds(family: Family, t: Floats) -> Quantiles:
    """The family at the spacing whose log-odds are t."""
    u = family.quantile(t)
    return Quantiles(scipy.special.expit(t), u, family.density(u))


def best_path(family: Family, candidates: list[Floats], origin: float = 0.0, least: float = 0.0) -> Floats:
    """One rising value from each list of candidates, with the largest K₂ about an `origin`.

    With a `least` gap, spacings that are as good as each other are told apart by how even they are.
    """

    def at(t: Floats) -> tuple[Floats, Floats, Floats]:
        spacing, u, f, _ = at_log_odds(family, t)
        has_density = (f > 0) & (f < np.inf)
        return spacing, np.where(has_density, f, 0.0) * (u - origin), np.where(has_density, 0.0, -np.inf)

    spacing, height, barred = at(candidates[0])
    best, choices, last_pair = height**2 / spacing + barred + 1e-3 * least * np.sqrt(spacing), [], None
    for pair in zip(candidates, candidates[1:]):
        if last_pair is None or pair[1] is not last_pair[1]:
            before, (spacing, height, barred) = (spacing, height), at(pair[1])
            gap, rise = spacing[:, None] - before[0], height[:, None] - before[1]
            gain = np.where(gap > max(least, 1e-13), rise**2 / np.maximum(gap, 1e-13), -np.inf)
            gain += 1e-3 * least * np.sqrt(np.abs(gap)) if least else 0.0
        totals, last_pair = gain + best, pair
        choices.append(totals.argmax(axis=1))
        best = totals.max(axis=1) + barred
    path = [int(np.argmax(best + height**2 / scipy.special.expit(-candidates[-1])))]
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
        points = at_log_odds(family, moved(step))
        return (2 * family.score(points.u) - points.slopes[1:] - points.slopes[:-1])[free]

    if not free.any():
        return t
    with np.errstate(all="ignore"):
        polished = moved(scipy.optimize.root(residuals, np.ones(free.sum()), tol=1e-14).x)
        allowed = np.all(np.diff(polished) > 0) and low <= polished[0] and polished[-1] <= high
        return (
            polished if allowed and at_log_odds(family, polished).k2 >= at_log_odds(family, t).k2 * (1 - 1e-12) else t
        )

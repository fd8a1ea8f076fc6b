"""Spacings beyond the paper's: for a family that may be irregular, and with the location unknown.

With the location unknown, the information about scale is K₂ − K₃²/K₁, which is the least K₂ over all origins of u.
It is no sum over neighbours, so dynamic programming at several origins only gives the starts of a local search.

Where a density jumps, as the exponential's does at 0, there is no best spacing: a quantile gains by moving ever nearer
to the jump. The search is then confined to spacings whose gaps are all at least 1%.
"""

from functools import lru_cache

import numpy as np
import scipy

from ...numerics.arrays import Floats
from .families import Family, NamedFamily, scale_family
from .spacing import Quantiles, at_log_odds, best_path, optimal_quantiles, search_grid, upper_image

_LEAST_GAP = 0.01
_ORIGINS = np.array([-8, -4, -2, -1.2, -0.6, -0.2, 0, 0.2, 0.6, 1.2, 2, 4, 8])  # as log-odds of the family


@lru_cache(maxsize=512)
def best_quantiles(
    name: str, k: int, shape: float | None, observed: tuple[float, float], unknown_loc: bool
) -> Quantiles:
    """The k quantiles inside `observed` that say most about scale."""
    if not unknown_loc and not isinstance(name, NamedFamily):
        return optimal_quantiles(name, k, shape, observed)
    family = scale_family(name, shape)
    with np.errstate(all="ignore"):
        best = _search(family, k, observed, True, 0.0) if unknown_loc else optimal_quantiles(name, k, shape, observed)
        nearer_end = np.minimum(best.spacing, 1 - best.spacing)
        if nearer_end.min() > 1e-7 and np.all(np.diff(best.spacing) > 5e-3 * np.ptp(observed) * nearer_end[1:]):
            return best
        least = min(_LEAST_GAP, np.ptp(observed) / (3 * k))
        return _search(family, k, (max(observed[0], least), min(observed[1], 1 - least)), unknown_loc, least)


def _search(family: Family, k: int, observed: tuple[float, float], unknown_loc: bool, least: float) -> Quantiles:
    def points(t: Floats) -> Quantiles:
        return at_log_odds(family, t).centred() if unknown_loc else at_log_odds(family, t)

    def loss(t: Floats) -> float:
        found = points(np.sort(t))
        return -np.log(found.k2) if np.all(np.diff(found.spacing) > least) and found.k2 > 0 else 1e3

    low, high = scipy.special.logit(observed)
    grid = search_grid(low, high, 300)
    origins = family.quantile(_ORIGINS) if unknown_loc else [0.0]
    starts = {tuple(best_path(family, [grid] * k, origin, least)) for origin in origins}
    starts.add(tuple(scipy.special.logit(np.linspace(*observed, k + 2)[1:-1])))
    found = [np.array(start) for start in sorted(starts, key=lambda start: (loss(np.array(start)), start))[:3]]
    limits, settings = [(grid[0], grid[-1])] * k, {"ftol": 1e-13, "gtol": 1e-8, "maxfun": 150 * (k + 1)}
    found += [scipy.optimize.minimize(loss, t, bounds=limits, options=settings).x for t in found[: 3 if k < 9 else 1]]
    t = np.sort(min(found, key=lambda t: round(loss(t), 9)))
    t = upper_image(family, t, low, high)
    # The optimum is flat, and ranks should not hang on digits that differ from one machine to the next.
    spacing = np.array([_rounded(share) for share in scipy.special.expit(t)])
    spacing = np.clip(spacing if np.all(np.diff(spacing) > 0) else scipy.special.expit(t), *observed)
    spacing = np.select(
        [t <= grid[0] + 1e-9, t >= grid[-1] - 1e-9], scipy.special.expit(grid[[0, -1]]).round(15), spacing
    )
    return points(scipy.special.logit(spacing))._replace(spacing=spacing)


def _rounded(share: float) -> float:
    return round(share, 3 - int(np.floor(np.log10(min(share, 1 - share)))))

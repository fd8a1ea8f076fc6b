"""What the quadrature delivers: both tails of each component at any point, with bounds on their errors."""

from typing import NamedTuple

import numpy as np
import scipy
from numpy.typing import ArrayLike

from ....numerics.arrays import Floats
from .integrals import Integrals
from .passes import LOWER_FLOOR

USUAL = 1e-3
"""Upper tails down to this probability are held to the tighter target."""

_LARGEST_LOG = 700.0


class LogTails(NamedTuple):
    """ln P(T < c) and ln P(T ≥ c), and a bound on the relative error of each probability."""

    lower: Floats
    upper: Floats
    lower_error: Floats
    upper_error: Floats

    @property
    def depth(self) -> Floats:
        """ln(lower tail / upper tail), the scale of `numerics.curve`."""
        return self.lower - self.upper


class Errors(NamedTuple):
    """The largest relative errors of any component: upper tails to `USUAL`, to the floor, and lower tails."""

    usual: float
    far: float
    lower: float


def compare(fine: Integrals, coarse: Integrals, floor: float) -> Errors:
    """How far two grids are apart. Past its floor, a tail's error counts relative to that floor."""
    depths, others = fine.edge_depths, coarse.depths(fine.edges)
    upper, lower = scipy.special.expit(-depths), scipy.special.expit(depths)
    gap = np.abs(np.where(depths > 0, upper - scipy.special.expit(-others), lower - scipy.special.expit(others)))
    # Two grids can share a fault, so each density must integrate to 1 as well; but most of a miss there is a common
    # factor, which cancels in the depth. Rounding grows with the powers of c.
    shared = float(np.abs(fine.log_mass).max()) / 10 + 1e-11 * (10 + fine.largest_power)
    zones = (upper, USUAL), (upper, floor), (lower, LOWER_FLOOR)
    return Errors(*(float(np.max(gap / np.maximum(tail, least))) + shared for tail, least in zones))


class Components:
    """The laws of T* given each number of levels, or of the trace alone.

    Attributes
    ----------
    count
        The number of components. Row l − 1 of a result is for l levels, and the last is the Lawley–Hotelling trace.
    floor
        The smallest upper tail that is sure to meet the target. Smaller ones are served too, with larger errors.
    errors
        Bounds on the errors, from the second grid.
    """

    def __init__(self, integrals: Integrals, errors: Errors, floor: float, has_atom: bool) -> None:
        self._integrals, self._has_atom = integrals, has_atom
        self.errors, self.floor, self.count = errors, floor, len(integrals.log_mass) + has_atom

    def tails(self, points: ArrayLike) -> LogTails:
        """Each component's tails, as components × the shape of `points`."""
        points = np.asarray(points, dtype=float)
        lower, upper, log_error = self._logs(points.ravel())
        parts = lower, upper, _relative(log_error, lower), _relative(log_error, upper)
        return LogTails(*(part.reshape(self.count, *points.shape) for part in parts))

    def mixture(self, chances: ArrayLike, points: ArrayLike) -> LogTails:
        """The tails of a mixture with one chance a component, in the shape of `points`."""
        points, log_chances = np.asarray(points, dtype=float), self._log_chances(chances)
        lower, upper, log_error = (np.logaddexp.reduce(log_chances + part) for part in self._logs(points.ravel()))
        parts = np.minimum(lower, 0.0), np.minimum(upper, 0.0), _relative(log_error, lower), _relative(log_error, upper)
        return LogTails(*(part.reshape(points.shape) for part in parts))

    def quantiles(self, chances: ArrayLike, depths: ArrayLike) -> Floats:
        """The points at which a mixture has the given depths, ln(lower tail / upper tail). Inside an atom it is 0."""
        depths, log_chances = np.asarray(depths, dtype=float), self._log_chances(chances)
        if np.isnan(depths).any():
            raise ValueError("a depth is NaN")
        wanted = depths.ravel()
        if self._has_atom:  # Solve for the law given a positive statistic.
            log_rest = np.logaddexp.reduce(log_chances[1:, 0])
            if log_rest == -np.inf:
                return np.zeros(depths.shape)
            log_upper = np.minimum(-np.logaddexp(0.0, wanted) - log_rest, 0.0)
            with np.errstate(divide="ignore"):
                wanted, log_chances = np.log(-np.expm1(log_upper)) - log_upper, log_chances[1:] - log_rest
        y = wanted.copy()
        y[np.isfinite(wanted)] = self._solve(log_chances, wanted[np.isfinite(wanted)])
        with np.errstate(over="ignore"):
            return np.exp(y).reshape(depths.shape)

    def _solve(self, log_chances: Floats, wanted: Floats) -> Floats:
        """ln c at each depth, by secants that start from the ends of its panel."""

        def mixed(depths: Floats) -> Floats:
            lower, upper = (np.logaddexp.reduce(log_chances - np.logaddexp(0.0, side)) for side in (-depths, depths))
            return lower - upper

        edges, known = self._integrals.edges, mixed(self._integrals.edge_depths)
        right = np.clip(np.searchsorted(known, wanted), 1, len(edges) - 1)
        old, new, old_miss, miss = edges[right - 1], edges[right], known[right - 1] - wanted, known[right] - wanted
        for _ in range(20):
            moving = (np.abs(miss) > 1e-12) & (np.abs(new - old) > 1e-13) & (miss != old_miss)
            if not moving.any():
                break
            step = miss[moving] * (new - old)[moving] / (miss - old_miss)[moving]
            old[moving], old_miss[moving] = new[moving], miss[moving]
            new[moving] -= step
            miss[moving] = mixed(self._integrals.depths(new[moving])) - wanted[moving]
        return new

    def _logs(self, points: Floats) -> tuple[Floats, Floats, Floats]:
        """The logs of the lower tails, the upper tails and the absolute error that they share."""
        if np.isnan(points).any():
            raise ValueError("a point is NaN")
        with np.errstate(divide="ignore"):
            depths = self._integrals.depths(np.log(np.maximum(points, 0.0)))
        if self._has_atom:
            depths = np.vstack([np.where(points > 0, np.inf, -np.inf), depths])
        lower, upper = -np.logaddexp(0.0, -depths), -np.logaddexp(0.0, depths)
        zones = (upper, USUAL), (upper, self.floor), (lower, LOWER_FLOOR)
        bounds = [np.log(error) + np.maximum(tail, np.log(least)) for error, (tail, least) in zip(self.errors, zones)]
        return lower, upper, np.where(np.isinf(depths), -np.inf, np.min(bounds, axis=0))

    def _log_chances(self, chances: ArrayLike) -> Floats:
        chances = np.asarray(chances, dtype=float)
        if chances.shape != (self.count,) or not (np.all(chances >= 0) and abs(chances.sum() - 1) < 1e-6):
            raise ValueError(f"chances must be {self.count} probabilities that add up to 1")
        with np.errstate(divide="ignore"):
            return np.log(chances / chances.sum())[:, None]


def _relative(log_error: Floats, log_tail: Floats) -> Floats:
    """An absolute error over its tail. A tail of exactly 0 has none."""
    return np.exp(np.minimum(log_error - np.where(np.isinf(log_tail), 0.0, log_tail), _LARGEST_LOG))

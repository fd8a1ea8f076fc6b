"""What the null laws share: each gives its log-odds and their slope, and gets tails and quantiles from here."""

from abc import abstractmethod
from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

from ...errors import ConvergenceError
from ...numerics.arrays import Floats
from ...numerics.distributions import Distribution
from .shape import Shape, shape_of

_INTERVALS = 64, 2048  # of a trapezoid rule, at first and at most
_NEWTON_STEPS, _BISECTIONS = 10, 70  # Newton's method may circle a kink


class NumericalLaw(Distribution):
    """A null law of MANOVA, worked on a coordinate y that spans the whole line: ln x, unless a law says otherwise.

    Each evaluation estimates its own error, refines until that is within `relative_error`, and otherwise raises
    ConvergenceError. Below about exp(−1e5) the rounding of a tail's logarithm, 1e-14 of itself, is the larger error.
    """

    relative_error = 1e-8
    chunk = 256

    def __init__(self, p: int, k: int, error_df: float) -> None:
        self.shape: Shape = shape_of(p, k, error_df)
        self._name = f"{type(self).__name__}(p={p}, k={k}, error_df={error_df})"

    def __repr__(self) -> str:
        return self._name

    @abstractmethod
    def _log_odds(self, y: Floats) -> tuple[Floats, Floats]:
        """ln(cdf / sf) at each y, and its derivative."""

    @abstractmethod
    def _body(self) -> tuple[float, float]:
        """Roughly the centre and the spread of y."""

    def _coordinate(self, x: Floats) -> Floats:
        return np.log(x)

    def _point(self, y: Floats) -> Floats:
        with np.errstate(over="ignore"):
            return np.exp(y)

    def _logsf(self, x: Floats) -> Floats:
        return -np.logaddexp(0, self._log_odds(self._coordinate(x))[0])

    def _logcdf(self, x: Floats) -> Floats:
        return -np.logaddexp(0, -self._log_odds(self._coordinate(x))[0])

    def _quantile(self, log_odds: Floats) -> Floats:
        parts = [self._solve(log_odds[i : i + self.chunk]) for i in range(0, len(log_odds), self.chunk)]
        return self._point(np.concatenate(parts))

    def _bracket(self, lowest: float, highest: float) -> tuple[Floats, Floats]:
        """Ascending points whose log-odds span a range, unless it passes the last doubles; and those log-odds."""
        centre, spread = self._body()
        for reach in (4, 7, 16):
            grid = np.unique(np.clip(centre + spread * np.sinh(np.linspace(-reach, reach, 25)), -750, 750))
            odds = self._log_odds(grid)[0]
            if odds[0] <= lowest and highest <= odds[-1]:
                break
        return grid, odds

    def _solve(self, targets: Floats) -> Floats:
        """The y at each log-odds, by Newton's method inside a bracket."""
        grid, odds = self._bracket(targets.min(), targets.max())
        y = np.interp(np.arcsinh(targets), np.arcsinh(np.minimum(odds, 1e308)), grid)
        above = np.clip(np.searchsorted(odds, targets), 1, len(grid) - 1)
        low, high = grid[above - 1], grid[above]
        rows = np.flatnonzero((odds[0] < targets) & (targets < odds[-1]))
        for step in range(_NEWTON_STEPS + _BISECTIONS):
            if not rows.size:
                return y
            at, target = y[rows], targets[rows]
            value, slope = self._log_odds(at)
            low[rows], high[rows] = np.where(value < target, at, low[rows]), np.where(value > target, at, high[rows])
            with np.errstate(invalid="ignore", over="ignore"):  # an infinite value is bisected away
                # On this scale the log-odds are nearly straight, whether they grow like y or like exp(y).
                stepped = at - (np.arcsinh(value) - np.arcsinh(target)) * np.hypot(1, value) / slope
            is_inside = (low[rows] <= stepped) & (stepped <= high[rows]) & (step < _NEWTON_STEPS)
            y[rows] = np.where(is_inside, stepped, (low[rows] + high[rows]) / 2)
            # A step squares the miss, so the one just taken from this close was the last.
            is_close = np.abs(value - target) < np.where(is_inside, 1e-6, 1e-11) * np.sqrt(1 + np.abs(target))
            rows = rows[~is_close & (np.abs(y[rows] - at) > 4 * np.spacing(1 + np.abs(at)))]
        raise ConvergenceError(f"{self} found no quantile at the log-odds {targets[rows[0]]:g}")

    def _integrate(self, integrand: Callable[[NDArray[np.intp], Floats], Floats], count: int) -> Floats:
        """Integrals over (0, 1) of functions that are even at 0 or die there, and die at 1, by the trapezoid rule.

        `integrand(rows, nodes)` gives integrals × rows × nodes. The error of the first integral is taken as all that
        the last halving of the step changed, though each halving doubles the digits, plus the term at the far end.
        """
        rows, intervals = np.arange(count), _INTERVALS[0]
        terms = integrand(rows, np.linspace(0, 1, intervals + 1))
        terms[..., 0] /= 2
        coarse, total = 2 * terms[0, :, ::2].sum(axis=-1) / intervals, terms.sum(axis=-1) / intervals
        cut_off = np.abs(terms[0, :, -1])
        while True:
            error = np.abs(total[0, rows] - coarse) + cut_off[rows]
            rows = rows[~(error < self.relative_error / 2 * total[0, rows])]
            if not rows.size:
                return total
            if intervals >= _INTERVALS[1]:
                raise ConvergenceError(f"the tail of {self} did not settle within {self.relative_error:g}")
            coarse = total[0, rows]
            total[:, rows] = (
                total[:, rows] + integrand(rows, (np.arange(intervals) + 0.5) / intervals).mean(axis=-1)
            ) / 2
            intervals *= 2


def odds_from_tail(log_tail: Floats, hazard: Floats, side: Floats) -> tuple[Floats, Floats]:
    """The log-odds and their slope, from the upper (side 1) or lower (−1) tail and the density over that tail."""
    rest = -np.expm1(log_tail)
    return side * (np.log(rest) - log_tail), hazard / rest

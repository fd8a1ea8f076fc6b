"""P-values, critical values and power of a pivot, all from its one law with two tails."""

import warnings
from functools import partial

import numpy as np

from .. import checks
from ..errors import BoundWarning, ImpossibleStatisticWarning
from ..laws.parts.pivot import SIDES, PivotLaw, Sided
from ..numerics.arrays import Floats, Vector, plain
from ..numerics.curve import tail_of
from .answer import BOUND, EXACT, INTERPOLATED, TABLE, Answer, Estimates
from .null import NullLaw
from .options import Options, Seed, random_generator
from .pivot_tails import PivotTails


class PivotNull(NullLaw):
    """A two-sided p-value is twice the smaller tail, and a two-sided critical value is the upper of the two."""

    def __init__(self, law: PivotLaw, design: Sided, options: Options) -> None:
        self.name, self.design, self.sides = law.name, design, SIDES[design.alternative]
        self._both, self._quick_sf = PivotTails(law, design, options), None
        self._sign = 1  # so that the tail that NullLaw calls rejecting is the upper one

    @property
    def floor(self) -> float:
        curve = self._both.first
        return len(self.sides) * max(map(curve.floor, self.sides)) if curve else 0.0

    def p_value(self, statistic: float | Vector) -> Answer:
        x = checks.array("statistic", statistic)
        if self._both.is_positive and np.any(x < 0):
            if -1 in self.sides:  # which would pass for overwhelming evidence
                raise ValueError(f"statistic must be positive for this design of {self.name}, got {x.min():g}")
            warnings.warn(
                f"no such statistic exists: this design of {self.name} is never below 0, but got {x.min():g}, "
                "whose p-value is given as 1",
                ImpossibleStatisticWarning,
                stacklevel=3,
            )
        return self._both.to_rtol(self._p_values, x.ravel()).answer(x.shape)

    def _p_values(self, x: Floats, effort: int) -> Estimates:
        if len(self.sides) == 1:
            return self._both.tails(x, self.sides[0], effort)
        is_high = self._both.tails(x, 1, effort, is_rough=True).values <= 0.5
        found = Estimates.of(np.empty(len(x)), 0.0, EXACT)
        for side, where in ((1, is_high), (-1, ~is_high)):
            found.put(where, self._both.tails(x[where], side, effort))
        return Estimates(np.minimum(2 * found.values, 1.0), 2 * found.errors, found.codes)

    def critical_value(self, alpha: float | Vector) -> Answer:
        alphas = checks.probabilities("alpha", alpha)
        found = self._both.to_rtol(partial(self._criticals, self.sides[0]), alphas.ravel())
        found.codes[(found.codes == INTERPOLATED) & np.isin(alphas.ravel(), self._both.listed_alphas)] = TABLE
        return found.answer(alphas.shape)

    def _criticals(self, side: int, alphas: Floats, effort: int) -> Estimates:
        return self._both.points(alphas / len(self.sides), side, effort)

    def log_p_value(self, statistic: float) -> float:
        if (exact := self._both.exact) is None:
            with np.errstate(divide="ignore"):
                return float(np.log(self.p_value(statistic).value))
        logs = [float((exact.logsf if side > 0 else exact.logcdf)(statistic)) for side in self.sides]
        return min(min(logs) + float(np.log(len(logs))), 0.0)

    def power(self, alphas: Floats, ratio: float) -> Estimates:
        """The chance that `ratio` times the pivot passes a critical value."""
        return self._both.to_rtol(partial(self._power, ratio), alphas)

    def _power(self, ratio: float, alphas: Floats, effort: int) -> Estimates:
        total, tails = Estimates.of(np.zeros(len(alphas)), 0.0, EXACT), self._both.tails
        for side in self.sides:
            criticals = self._criticals(side, alphas, effort)
            # The far side of a two-sided test adds too little to be worth a deeper curve.
            part = tails(criticals.values / ratio, side, effort, len(self.sides) > 1 and (ratio - 1) * side < 0)
            moved = (tails((criticals.values + by * criticals.errors) / ratio, side, effort, True) for by in (-1, 1))
            errors = np.hypot(part.errors, np.subtract(*(each.values for each in moved)) / 2)
            codes = np.maximum.reduce([total.codes, criticals.codes, part.codes])
            total = Estimates(np.minimum(total.values + part.values, 1.0), np.hypot(total.errors, errors), codes)
        return total

    def rvs(self, size: int | tuple[int, ...] | None = None, rng: Seed = None) -> float | Floats:  # type: ignore[override]
        """Random draws, by inversion. Without a formula, those beyond the first curve's ends are extrapolated."""
        log_odds = np.asarray(random_generator(rng).logistic(size=size))
        return plain(self._both.draws(np.ravel(log_odds)).reshape(log_odds.shape))

    def _point(self, log_odds: Floats) -> float | Floats:
        depths, points = np.ravel(log_odds), np.empty(np.size(log_odds))
        for side, where in ((1, depths >= 0), (-1, depths < 0)):
            find = partial(self._side_points, side)
            points[where] = self._both.to_rtol(find, tail_of(side * depths[where])).values
        return plain(points.reshape(np.shape(log_odds)))

    def _side_points(self, side: int, tails: Floats, effort: int) -> Estimates:
        return self._both.points(tails, side, effort)

    def _probability(self, points: float | Vector, rejecting: bool, log: bool) -> float | Floats:
        x, exact = checks.array("x", points, infinite=True), self._both.exact
        if exact is not None and log:
            return plain((exact.logsf if rejecting else exact.logcdf)(x))
        found = self._both.to_rtol(lambda at, effort: self._both.tails(at, 1 if rejecting else -1, effort), x.ravel())
        if np.any(found.codes == BOUND):
            warnings.warn(
                "some tail probabilities are only upper bounds; p_value says which", BoundWarning, stacklevel=3
            )
        with np.errstate(divide="ignore"):
            return plain((np.log(found.values) if log else found.values).reshape(x.shape))

"""A design's tail in the direction in which its test rejects, from a formula or from curves."""

import warnings
from collections.abc import Callable, Iterator
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from ..errors import BudgetError, ConvergenceError, ConvergenceWarning, OffTableError
from ..laws.base import Design, TabulatedLaw
from ..numerics.arrays import Floats
from ..numerics.curve import Curve, depth_of, tail_of
from ..numerics.distributions import Distribution
from .answer import BOUND, EXACT, INTERPOLATED, SIMULATED, TABLE, Estimates
from .fallback import FLOORS, INTEGRATED_FLOORS, integrated_curve, simulated_curve
from .options import Options
from .tabulated import Tabulated, tabulated_curve

_CHUNK = 1 << 14  # keeps the temporaries in the processor's cache


class ExactTail:
    """A tail that a formula gives."""

    first = None

    def __init__(self, distribution: Distribution, sign: int, options: Options) -> None:
        self.distribution, self.sign, self.options = distribution, sign, options

    def log_tails(self, x: Floats, rejecting: bool) -> tuple[Floats, bool]:
        """ln of the rejecting tail, or of the other one, and whether any is only a bound."""
        logs, is_bound = self._logs(x, rejecting == (self.sign > 0))
        law = self.distribution
        if not rejecting and law.faintest:
            unresolved = (logs < np.log(law.faintest)) & (x > law.lower) & (x < law.upper)
            logs, is_bound = np.where(unresolved, np.log(law.faintest), logs), is_bound | unresolved
        return logs, bool(np.any(is_bound))

    def _logs(self, x: Floats, is_upper: bool) -> tuple[Floats, NDArray[np.bool_] | bool]:
        """A method that has a floor gives that as a bound, for what lies beyond it."""
        law, side = self.distribution, 1 if is_upper else -1
        self.options.afford_formula(len(x) * law.seconds)
        tail = law.logsf if is_upper else law.logcdf
        try:
            return tail(x), False
        except ConvergenceError:
            if law.log_floor == -np.inf:
                raise
        edge = law.quantile(-side * law.log_floor)
        is_bound = side * x >= side * edge
        return np.where(is_bound, law.log_floor, tail(np.where(is_bound, law.quantile(0.0), x))), is_bound

    def p_values(self, x: Floats) -> Estimates:
        logs, is_bound = self._logs(x, self.sign > 0)
        found = self._estimates(np.exp(logs))
        if is_bound is not False:
            found.codes[is_bound] = BOUND
        return found

    def points(self, depths: Floats) -> Floats:
        """The statistics at which the rejecting tail has these depths."""
        faintest = self.distribution.faintest
        if faintest and np.any(np.isfinite(depths) & (tail_of(-depths) < faintest)):
            raise OffTableError(
                f"this law's formula resolves the tail in which its test accepts only down to {faintest:g}"
            )
        return self.draws(depths)

    def draws(self, depths: Floats) -> Floats:
        """`points` for random depths, which are never refused."""
        self.options.afford_formula(len(depths) * 20 * self.distribution.seconds)
        return self.distribution.quantile(self.sign * depths)

    def criticals(self, alphas: Floats) -> Estimates:
        return self._estimates(self.points(depth_of(alphas)))

    def _estimates(self, values: Floats) -> Estimates:
        error = self.distribution.relative_error
        found = Estimates.of(values, np.abs(values) * error if error else 0.0, EXACT)
        self.options.require_rtol(values, found.errors)
        return found


class CurveTail:
    """A tail from a ladder of curves: the table's if it has one, then ever deeper quadratures or simulations.

    A curve starts near a tail of 0.9999. Beyond that the other tail is tiny, and gets a ladder of its own, whose
    `ceiling` is the tail at which it takes over.
    """

    def __init__(self, law: TabulatedLaw, design: Design, sign: int, options: Options, ceiling: float = 1.0) -> None:
        self.law, self.design, self.sign, self.options, self.ceiling = law, design, sign, options, ceiling
        self._simulated: dict[tuple[float, int], Curve] = {}
        self._integrated: dict[tuple[float, int], Curve | None] = {}
        found = tabulated_curve(options.folder, law, design) if ceiling == 1 else Tabulated(None, [], "")
        self.first, self.listed_alphas, self.coverage = found
        if self.first is None and ceiling == 1:
            shown = {name: value for name, value in design._asdict().items() if name in law.columns and value}
            kind = "" if law.cell(design) else ", with its further parameters,"
            options.require_simulation(f"{law.name} at {shown}{kind} is not tabulated: {self.coverage}")

    @cached_property
    def _other(self) -> "CurveTail":
        first = next(self._curves(0))[0]
        return CurveTail(self.law, self.design, -self.sign, self.options, float(tail_of(-first.depths[0])))

    def p_values(self, x: Floats) -> Estimates:
        return self._to_rtol(self._p_values, x)

    def criticals(self, alphas: Floats) -> Estimates:
        found = self._to_rtol(self._criticals, alphas)
        found.codes[(found.codes == INTERPOLATED) & np.isin(alphas, self.listed_alphas)] = TABLE
        return found

    def log_tails(self, x: Floats, rejecting: bool) -> tuple[Floats, bool]:
        found = self.p_values(x)
        if not rejecting:
            found = Estimates.of(1 - found.values, 0.0, INTERPOLATED)
            beyond = (found.values < self._other.ceiling) & (x > 0) & (x < np.inf)
            if beyond.any():
                found.put(beyond, self._other.p_values(x[beyond]))
        with np.errstate(divide="ignore"):
            return np.log(found.values), found.codes.max(initial=0) == BOUND

    def points(self, depths: Floats) -> Floats:
        points = np.empty(len(depths))
        beyond = np.isfinite(depths) & (tail_of(-depths) < self._other.ceiling)
        if beyond.any():
            points[beyond] = self._beyond(tail_of(-depths[beyond]))
        points[~beyond] = self.draws(depths[~beyond])
        return points

    def draws(self, depths: Floats) -> Floats:
        points = np.where(self.sign * depths > 0, np.inf, 0.0)
        inside = np.isfinite(depths)
        points[inside] = self.criticals(np.minimum(tail_of(depths[inside]), 1 - 1e-16)).values
        return points

    def _beyond(self, others: Floats) -> Floats:
        """The statistics at which the other tail has these tiny probabilities."""
        first, ceiling = next(self._curves(0))[0], self._other.ceiling
        if others.max() <= 1 - first.mass:
            return np.zeros(len(others))
        self.options.require_simulation(
            f"{others.min():g} is below {ceiling:.2g}, where the tables end on the side that the test accepts"
        )
        seam = np.exp(self.sign * first.scores[0])
        return (np.minimum if self.sign > 0 else np.maximum)(self._other.criticals(others).values, seam)

    def _curves(self, effort: int) -> Iterator[tuple[Curve, int]]:
        """Curves that each reach further than the last. Effort 0 starts from the tables and stops at the budget."""
        reached = 1.0 if self.ceiling == 1 else FLOORS[0]
        if self.first and not effort:
            reached = self.first.floor
            yield self.first, INTERPOLATED
        for floor in INTEGRATED_FLOORS if self.options.simulate and self.ceiling == 1 and effort < 2 else ():
            if floor < reached:
                if (curve := self._quadrature(floor, effort)) is None:
                    break
                reached = floor
                yield curve, EXACT
        for floor in FLOORS if self.options.simulate else ():
            if floor >= reached:
                continue
            key = floor, max(effort, 1)
            try:
                if key not in self._simulated:
                    self._simulated[key] = simulated_curve(self.law, self.design, self.sign, *key, self.options)
            except (BudgetError, OffTableError):
                if effort or reached == 1:
                    raise
                return
            if self._simulated[key].floor < reached:
                reached = self._simulated[key].floor
                yield self._simulated[key], SIMULATED

    def _quadrature(self, floor: float, effort: int) -> Curve | None:
        if (floor, effort) not in self._integrated:
            try:
                curve = integrated_curve(
                    self.law, self.design, floor, self.options.rtol if effort else None, self.options
                )
            except ConvergenceError as error:
                warnings.warn(f"{error}; simulation answers in its place", ConvergenceWarning, stacklevel=2)
                curve = None
            self._integrated[floor, effort] = curve
        return self._integrated[floor, effort]

    def _p_values(self, x: Floats, effort: int) -> Estimates:
        pending, ceiling, found = None, self.ceiling, None
        for curve, code in self._curves(effort):
            part = _read_curve(curve, x if pending is None else x[pending], ceiling, code)
            if found is None or pending is None:
                found, pending = part, np.flatnonzero(part.codes == BOUND)
            else:
                found.put(pending, part)
                pending = pending[part.codes == BOUND]
            ceiling = curve.floor  # which keeps p-values monotone across the seam
            if not len(pending):
                break
        return found or Estimates.of(np.full(len(x), ceiling), 0.0, BOUND)

    def _criticals(self, alphas: Floats, effort: int) -> Estimates:
        found, pending = Estimates.of(np.empty(len(alphas)), 0.0, EXACT), np.ones(len(alphas), bool)
        seam, reached_floor = 0.0 if self.sign > 0 else np.inf, self.ceiling
        for curve, code in self._curves(effort):
            reached = pending & (alphas >= curve.floor)
            values, errors = curve.critical(alphas[reached])
            found.put(reached, Estimates.of((np.maximum if self.sign > 0 else np.minimum)(values, seam), errors, code))
            pending, seam, reached_floor = pending & ~reached, np.exp(self.sign * curve.edge), curve.floor
            if not pending.any():
                return found
        why = f"alpha = {alphas[pending].min():g} is below {reached_floor:.3g}"
        self.options.require_simulation(f"{why}: {self.coverage}")
        raise OffTableError(f"{why}, the smallest level that is reached for this design within the budget")

    def _to_rtol(self, evaluate: Callable[[Floats, int], Estimates], given: Floats) -> Estimates:
        """Simulate with ever more draws for the elements whose relative error is above rtol."""
        found, effort, rtol = evaluate(given, 0), 0, self.options.rtol
        while rtol:
            short = np.flatnonzero((found.errors > rtol * found.values) & (found.codes != BOUND))
            if not len(short):
                break
            worst = float(np.max(found.errors[short] / np.maximum(found.values[short], 1e-300)))
            self.options.require_simulation(f"the tables give a relative error of {worst:.2g}, above rtol = {rtol:g}")
            # Quasi-random errors fall faster than 1/√draws, so grow a little less than that rule asks.
            effort = effort << int(np.clip(np.ceil(1.7 * np.log2(worst / rtol)), 1, 40)) if effort else 1
            found.put(short, evaluate(given[short], effort))
        return found


def _read_curve(curve: Curve, x: Floats, ceiling: float, code: int) -> Estimates:
    found = Estimates(np.empty(len(x)), np.empty(len(x)), np.full(len(x), code, np.int8))
    for start in range(0, len(x), _CHUNK):
        part = slice(start, start + _CHUNK)
        score = curve.score(x[part])
        tails, errors = curve.tails(score)
        values = np.clip(tails, curve.floor, ceiling, out=found.values[part])
        np.multiply(values, errors, out=found.errors[part])
        found.codes[part][score > curve.edge] = BOUND
    ends = np.flatnonzero((x <= 0) | (x == np.inf))  # where the tail is 0 or 1 exactly
    found.put(ends, Estimates.of(((x[ends] <= 0) == (curve.sign > 0)) * 1.0, 0.0, code))
    return found

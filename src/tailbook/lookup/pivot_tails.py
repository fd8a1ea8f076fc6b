"""Either tail of a pivot, from a formula, the tables or a simulation on demand."""

from collections.abc import Callable, Iterator
from typing import cast

import numpy as np

from ..errors import BudgetError, OffTableError
from ..laws.parts.pivot import PivotLaw, Sided
from ..montecarlo.pivots import Knots, simulate_pivot
from ..montecarlo.seeding import generator
from ..numerics.arrays import Floats
from ..numerics.curve import depth_of, tail_of
from ..numerics.interpolation import MIN_NODES, interpolation_error
from ..numerics.two_tailed import TwoTailedCurve, two_tailed_depths
from .answer import BOUND, EXACT, INTERPOLATED, SIMULATED, Estimates
from .cache import cached
from .options import Options
from .tabulated import tabulated_cell

FLOORS = (5e-5, 1e-10, 1e-30, 1e-100)
"""A question is answered by the first of these curves that reaches it, so its answer never depends on earlier ones."""
_DRAWS = 1 << 17
_USUAL_ERROR = 0.004  # of a first simulation, at tails of 0.025 and above


class PivotTails:
    """Either tail of a pivot: from a formula, or from a ladder of curves that starts with the table's."""

    def __init__(self, law: PivotLaw, design: Sided, options: Options) -> None:
        self.law, self.design, self.options = law, design._replace(alternative="greater"), options
        self.exact, self.is_positive = law.exact(design), law.is_positive(design)
        self.first, self.listed_alphas, self.coverage = None, list[float](), ""
        self._simulated: dict[tuple[float, int], TwoTailedCurve] = {}
        if self.exact is not None:
            return
        found, self.listed_alphas, self.coverage = tabulated_cell(options.folder, law, design)
        if found is not None:
            self.first = found.two_tailed(cast(float, law.unit(design._asdict())))
        else:
            shown = {name: value for name, value in design._asdict().items() if name in law.keys and value}
            kind = "" if law.cell(design) else ", with its further parameters,"
            options.require_simulation(f"{law.name} at {shown}{kind} is not tabulated: {self.coverage}")

    def __getstate__(self) -> dict[str, object]:
        """A formula may hold functions that do not pickle, so it is made again."""
        return vars(self) | {"exact": None}

    def __setstate__(self, state: dict[str, object]) -> None:
        vars(self).update(state)
        self.exact = self.law.exact(self.design)

    def tails(self, x: Floats, side: int, effort: int, is_rough: bool = False) -> Estimates:
        """With `is_rough`, the first curve answers alone, and what lies beyond it has its floor as the error."""
        if self.exact is not None:
            return Estimates.of(np.exp(self.exact.logsf(x) if side > 0 else self.exact.logcdf(x)), 0.0, EXACT)
        is_certain = np.isinf(x) | (self.is_positive & (x <= 0))
        found = Estimates.of((x > 0) * 1.0 if side < 0 else (x <= 0) * 1.0, 0.0, EXACT)
        pending, ceiling = np.flatnonzero(~is_certain), 1.0
        for curve, code in self._curves(side, effort) if len(pending) else ():
            tails, errors = curve.tails(x[pending], side)
            is_beyond = tails < (floor := curve.floor(side)) * (1 - 1e-9)
            if is_rough:
                found.put(pending, Estimates.of(tails, np.where(is_beyond, floor, errors), code))
                break
            found.put(pending, Estimates.of(np.clip(tails, floor, ceiling), errors, code))
            pending, ceiling = pending[is_beyond], floor  # which keeps tails monotone across the seam
            found.codes[pending] = BOUND
            if not len(pending):
                break
        return found

    def points(self, tails: Floats, side: int, effort: int) -> Estimates:
        """The statistics at which a side has these tail probabilities."""
        if self.exact is not None:
            return Estimates.of(self.exact.quantile(side * depth_of(tails)), 0.0, EXACT)
        found = Estimates.of(np.empty(len(tails)), 0.0, EXACT)
        for asked, own, toward in ((tails <= 0.5, tails, side), (tails > 0.5, 1 - tails, -side)):
            if asked.any():
                found.put(asked, self._points(own[asked], toward, effort))
        return found

    def _points(self, tails: Floats, side: int, effort: int) -> Estimates:
        end = 0.0 if side < 0 and self.is_positive else side * np.inf
        found, pending = Estimates.of(np.full(len(tails), end), 0.0, EXACT), tails > 0
        seam, floor = -np.inf, 1.0
        for curve, code in self._curves(side, effort):
            reached = pending & (tails >= (floor := curve.floor(side)))
            values, errors = curve.points(tails[reached], side)
            found.put(reached, Estimates.of(side * np.maximum(side * values, seam), errors, code))
            pending, seam = pending & ~reached, side * curve.points(np.array([floor]), side)[0][0]
            if not pending.any():
                return found
        why = f"a tail of {tails[pending].min():g} is below {floor:.3g}"
        self.options.require_simulation(f"{why}: {self.coverage}")
        raise OffTableError(f"{why}, the smallest that is reached for this design within the budget")

    def draws(self, log_odds: Floats) -> Floats:
        """The statistics at random depths, which are never refused."""
        if self.exact is not None:
            return self.exact.quantile(log_odds)
        values = next(self._curves(1, 0))[0].points(tail_of(log_odds), 1)[0]
        return np.maximum(values, 0.0) if self.is_positive else values

    def _curves(self, side: int, effort: int) -> Iterator[tuple[TwoTailedCurve, int]]:
        """Curves that each reach further than the last. Effort 0 starts from the tables and stops at the budget."""
        reached = 1.0
        if self.first and not effort:
            reached = self.first.floor(side)
            yield self.first, INTERPOLATED
        for floor in FLOORS if self.options.simulate else ():
            if floor >= reached or floor < self.law.faintest(self.design):
                continue
            try:
                if (floor, effort) not in self._simulated:
                    self._simulated[floor, effort] = self._simulate(floor, effort)
            except (BudgetError, OffTableError):
                if effort or reached == 1:
                    raise
                return
            curve = self._simulated[floor, effort]
            if curve.floor(side) < reached:
                reached = curve.floor(side)
                yield curve, SIMULATED
            if reached > 1e3 * floor:  # a deeper run would see no more
                return

    def _simulate(self, floor: float, effort: int) -> TwoTailedCurve:
        law, design, options = self.law, self.design, self.options
        seconds, draws = law.draw_seconds(design), _DRAWS * (4 * effort or 1)
        if floor < FLOORS[0] and not effort:  # all the deeper curves together take about a second at most
            draws = min(draws, 2 ** int(np.log2(0.2 / seconds)))
        options.afford(2 * draws * seconds)  # before the cache, which changes no answer
        identity = [design, floor, draws]

        def is_enough(knots: Knots) -> bool:
            if effort or floor < FLOORS[0] or knots.draws * seconds > law.fallback_seconds:
                return True
            return bool(np.all(knots.errors[np.abs(knots.depths) < 3.8] <= _USUAL_ERROR))

        def compute() -> tuple[list[float], list[float], list[float], float]:
            model, rng = law.model(design), generator(options.seed, law.name, identity)
            knots = simulate_pivot(model, two_tailed_depths(floor, 0.25), draws, rng, is_enough)
            return (
                np.arcsinh(knots.values / model.unit).tolist(),
                knots.depths.tolist(),
                knots.errors.tolist(),
                model.unit,
            )

        is_kept = options.seed is None
        stored = cached("curves", law.name, law.cell(design), identity, compute) if is_kept else compute()
        scores, depths, errors = map(np.array, stored[:3])
        if len(scores) < MIN_NODES or np.any(np.diff(scores) <= 0) or not depths[0] < 0 < depths[-1]:
            raise OffTableError(f"the simulation of {law.name} could not resolve tail probabilities down to {floor:g}")
        errors = np.hypot(errors, interpolation_error(scores, depths, noise=errors))
        return TwoTailedCurve(scores, depths, errors, stored[3], floor)

    def to_rtol(self, evaluate: Callable[[Floats, int], Estimates], given: Floats) -> Estimates:
        """Simulate with ever more draws for the elements whose relative error is above rtol."""
        found, effort, rtol = evaluate(given, 0), 0, self.options.rtol
        while rtol and len(
            short := np.flatnonzero((found.errors > rtol * np.abs(found.values)) & (found.codes != BOUND))
        ):
            worst = float(np.max(found.errors[short] / np.maximum(np.abs(found.values[short]), 1e-300)))
            self.options.require_simulation(f"the tables give a relative error of {worst:.2g}, above rtol = {rtol:g}")
            effort = effort << int(np.clip(np.ceil(1.7 * np.log2(worst / rtol)), 1, 40)) if effort else 1
            found.put(short, evaluate(given[short], effort))
        return found

"""The tail of a user's law: from its tables, or else from its sampler."""

import warnings
from collections.abc import Callable, Iterator

import numpy as np

from ...errors import BoundWarning, OffTableError
from ...laws.defined.law import Arguments, DefinedLaw
from ...laws.defined.sampling import part_sizes
from ...montecarlo.empirical import FLOOR_HITS, empirical_curve
from ...montecarlo.seeding import generator
from ...montecarlo.tally import Tally, merged
from ...numerics.arrays import Floats
from ...numerics.curve import tail_of
from ...numerics.steps import StepCurve
from ..answer import BOUND, INTERPOLATED, SIMULATED, TABLE, Estimates
from ..cache import cached
from ..options import Options
from .tables import held_curve

USUAL_DRAWS = 400_000
"""Of a simulation on demand. They give an error of 0.7% at a p-value of 0.05."""
FEWEST_DRAWS = USUAL_DRAWS // 64
"""Where a simulation starts when `rtol` says how accurate it must be."""


def simulated_tally(law: DefinedLaw, design: Arguments, effect: float | None, draws: int, options: Options) -> Tally:
    """The sampler's draws, from the cache if they are there."""
    sampling = law.sampling(design, effect)
    options.afford(draws * sampling.seconds)
    sampling.examine(may_be_constant=effect is not None)
    identity = [law.digest, design, effect, draws, sampling.fingerprint]

    def compute() -> tuple[list[list[float]], float]:
        parts = (
            sampling.part(generator(options.seed, identity, part), count)
            for part, count in enumerate(part_sizes(draws))
        )
        whole = merged(parts)
        return [column.tolist() for column in whole[:4]], whole.noise

    kind = "curves" if effect is None else "power"
    columns, noise = compute() if options.seed is not None else cached(kind, law.name, None, identity, compute)
    values, below, upto, slack = map(np.array, columns)
    return Tally(values, below, upto, slack, noise)


def require_sampler(law: DefinedLaw, options: Options, why: str) -> None:
    """Raise, with `why` and the remedy, unless the law can be simulated."""
    if law.draw is None:
        raise OffTableError(
            f"{why}; to simulate it, import the file that defines {law.name} (--definitions on the command line)"
        )
    options.require_simulation(why)


class SampledTail:
    """A tail from the table's curve if there is one, and from ever more draws where that is not enough."""

    def __init__(self, law: DefinedLaw, design: Arguments, options: Options) -> None:
        self.law, self.design, self.options = law, design, options
        self.first, self._table_draws, self.listed_alphas, self.coverage = held_curve(options.folder, law, design)
        self._simulated: dict[int, StepCurve] = {}
        if self.first is None:
            require_sampler(law, options, f"{law.name} at {design or 'all'} is not tabulated: {self.coverage}")
            self._curve(self._fewest)  # now, so that a pickled copy answers without the sampler

    @property
    def _fewest(self) -> int:
        return FEWEST_DRAWS if self.options.rtol else USUAL_DRAWS

    def _curve(self, draws: int) -> StepCurve:
        if draws not in self._simulated:
            counted = simulated_tally(self.law, self.design, None, draws, self.options)
            self._simulated[draws] = empirical_curve(counted, self.law.tail_sign)
        return self._simulated[draws]

    def curve_reaching(self, alpha: float, fewest: int = 0) -> tuple[StepCurve, int, int]:
        """The first curve that serves this level and rests on at least `fewest` draws, with its source and draws."""
        if self.first and alpha >= self.first.floor and not fewest:
            return self.first, INTERPOLATED, self._table_draws
        if self.first and not fewest:
            require_sampler(
                self.law, self.options, f"a tail of {alpha:g} is below {self.first.floor:.3g}: {self.coverage}"
            )
        draws = self._fewest
        while draws < max(FLOOR_HITS / alpha, fewest):
            draws *= 4
        return self._curve(draws), SIMULATED, draws

    def p_values(self, x: Floats) -> Estimates:
        def evaluate(given: Floats, fewest: int) -> tuple[Estimates, int]:
            curve, code, draws = self.curve_reaching(1.0, fewest)
            tails, errors = curve.tails(given)
            found, is_bound = Estimates.of(tails, tails * errors, code), tails < curve.floor
            found.put(is_bound, Estimates.of(np.array([curve.floor]), np.sqrt(curve.floor / draws), BOUND))
            ends = np.isinf(given)
            found.put(ends, Estimates.of((curve.sign * given[ends] < 0) * 1.0, 0.0, code))
            return found, draws

        return self._to_rtol(evaluate, x)

    def criticals(self, alphas: Floats) -> Estimates:
        def evaluate(given: Floats, fewest: int) -> tuple[Estimates, int]:
            found, most = Estimates.of(np.zeros(len(given)), 0.0, SIMULATED), 0
            for served, (curve, code, draws) in self._by_curve(given, fewest):
                found.put(served, Estimates.of(*curve.critical(given[served]), code))
                most = max(most, draws)
            return found, most

        found = self._to_rtol(evaluate, alphas)
        found.codes[(found.codes == INTERPOLATED) & np.isin(alphas, self.listed_alphas)] = TABLE
        return found

    def _by_curve(self, alphas: Floats, fewest: int = 0) -> Iterator[tuple[np.ndarray, tuple[StepCurve, int, int]]]:
        """Each level goes to the first curve that serves it, so its answer does not depend on the others."""
        pending = np.ones(len(alphas), bool)
        while pending.any():
            reaching = self.curve_reaching(float(alphas[pending].max()), fewest)
            served = pending & (alphas >= reaching[0].floor)
            pending &= ~served
            yield served, reaching

    def log_tails(self, x: Floats, rejecting: bool, strict: bool = False) -> tuple[Floats, bool]:
        """ln of the rejecting tail, without its atom if `strict`, or of the rest; and whether any is only a bound."""
        found = self.p_values(x)
        tails, is_bound = found.values, found.codes == BOUND
        curve = self.curve_reaching(1.0)[0]
        if strict and curve.has_atoms:
            beyond = curve.tails(x, strict=True)[0]
            tails, is_bound = np.maximum(beyond, curve.floor), beyond < curve.floor
            tails[np.isinf(x)], is_bound[np.isinf(x)] = found.values[np.isinf(x)], False
        if not rejecting:  # the other end rests on as few draws
            is_bound = (1 - tails < curve.floor) & np.isfinite(x)
            tails = np.where(is_bound, curve.floor, 1 - tails)
        with np.errstate(divide="ignore"):
            return np.log(tails), bool(is_bound.any())

    def points(self, depths: Floats) -> Floats:
        """The quantiles at these depths."""
        points, inside = self.law.tail_sign * depths, np.flatnonzero(np.isfinite(depths))
        for served, (curve, *_) in self._by_curve(tail_of(np.abs(depths[inside]))):
            points[inside[served]] = curve.quantile(depths[inside[served]])
        return points

    def draws(self, depths: Floats) -> Floats:
        """`points` for random depths, a few of which may lie past the curve."""
        curve = self.curve_reaching(1.0)[0]
        if np.any(depths > min(curve.knots.beyond[-1], -curve.knots.depths[0])):
            warnings.warn("some draws lay past the last known tail, and are its bound", BoundWarning, stacklevel=3)
        return curve.quantile(depths)

    def _to_rtol(self, evaluate: Callable[[Floats, int], tuple[Estimates, int]], given: Floats) -> Estimates:
        """Simulate with ever more draws for the elements whose relative error is above rtol."""
        (found, draws), rtol = evaluate(given, 0), self.options.rtol
        while rtol:
            short = np.flatnonzero((found.errors > rtol * np.abs(found.values)) & (found.codes != BOUND))
            if not len(short):
                break
            worst = float(np.max(found.errors[short] / np.maximum(np.abs(found.values[short]), 1e-100)))
            if np.all(found.codes[short] == SIMULATED):
                draws = int(draws * np.clip((worst / rtol) ** 2, 2, 1e6))
            else:
                why = f"the tables give a relative error of {worst:.2g}, above rtol = {rtol:g}"
                require_sampler(self.law, self.options, why)
                draws = FEWEST_DRAWS
            better, draws = evaluate(given[short], draws)
            found.put(short, better)
        return found

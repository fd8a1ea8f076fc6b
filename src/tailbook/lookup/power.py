"""Power: by formula, else from the tables, else by simulation."""

from functools import lru_cache
from typing import cast, overload

import numpy as np

from .. import checks
from ..laws import powered
from ..laws.base import Levels, PoweredLaw, Scenario
from ..laws.defined.law import DefinedPowerLaw
from ..laws.parts.pivot import PivotLaw
from ..laws.parts.power import ABOVE_ZERO
from ..montecarlo.rejections import simulate_power
from ..montecarlo.seeding import generator
from ..numerics.arrays import Floats, Vector
from .answer import BOUND, EXACT, INTERPOLATED, SIMULATED, SOURCES, TABLE, UNSEEN, Answer, Estimates
from .cache import cached
from .labelled import in_one_order
from .null import NullLaw, frozen
from .options import Folder, Options, Parameter, Seed, parse_options
from .pivots import PivotNull
from .registry import find_law
from .tabulated import power_coverage, tabulated_power

_ONCE = np.ones(1)


def parse_workers(workers: object) -> int:
    """A number of threads."""
    return checks.whole("workers", workers, 1, 1024)


@overload
def power(
    law: str, alpha: float, *, workers: int = ..., simulate: bool = ..., rtol: float | None = ...,
    rng: Seed = ..., tables: Folder = ..., budget: float | None = ..., **parameters: Parameter,
) -> Answer[float]: ...  # fmt: skip
@overload
def power(
    law: str, alpha: Vector, *, workers: int = ..., simulate: bool = ..., rtol: float | None = ...,
    rng: Seed = ..., tables: Folder = ..., budget: float | None = ..., **parameters: Parameter,
) -> Answer[Floats]: ...  # fmt: skip
def power(
    law: str,
    alpha: float | Vector,
    *,
    workers: int = 1,
    simulate: bool = True,
    rtol: float | None = None,
    rng: Seed = None,
    tables: Folder = None,
    budget: float | None = None,
    **parameters: Parameter,
) -> Answer[float | Floats]:
    """The chance that the test at level `alpha` (or each in an array) rejects, under an alternative.

    The keywords are those of `p_value`, with the law's alternative (`effect` and its kin). `workers` threads share the
    isotonic solves of a simulation, and do not change its result.

    >>> import tailbook as tb
    >>> round(tb.power("ordered_t2", 0.05, p=2, k=3, n=10, effect=1.0).value, 1)
    0.7
    """
    options = parse_options(simulate, rtol, rng, tables, budget)
    declared = powered(find_law(law, options.folder))
    alphas = checks.probabilities("alpha", alpha)
    scenario = declared.parse_scenario(in_one_order(declared, parameters))
    return scenario_power(declared, scenario, alphas.ravel(), options, parse_workers(workers)).answer(alphas.shape)


@lru_cache(maxsize=4)
def _criticals(null: NullLaw, alphas: tuple[float, ...]) -> tuple[float, ...]:
    """Kept, because a search for an effect asks for the same ones at each step."""
    return tuple(null.critical_value(np.array(alphas)).value)


def scenario_power(law: PoweredLaw, scenario: Scenario, alphas: Floats, options: Options, workers: int) -> Estimates:
    """`power` for a checked scenario."""
    if isinstance(law, DefinedPowerLaw):
        from .defined.power import defined_power

        return defined_power(law, scenario, alphas, options)
    if scenario.is_null or not len(alphas):
        return _size(law, scenario, alphas, options)
    if isinstance(law, PivotLaw):
        return cast(PivotNull, frozen(law, scenario.design, options)).power(alphas, float(np.exp(scenario.effect[0])))
    null_options = options._replace(rtol=None)
    levels = Levels(
        alphas,
        lambda: np.array(_criticals(frozen(law, scenario.design, null_options), tuple(alphas))),
        options.afford_formula,
    )
    if exact := law.power_with_errors(scenario, levels):
        options.require_rtol(*exact)
        return Estimates.of(*exact, EXACT)
    found = Estimates.of(np.zeros(len(alphas)), 0.0, SIMULATED)
    row = scenario.row
    points = tabulated_power(options.folder, law, row, alphas.tolist(), not options.simulate) if row else []
    for i, point in enumerate(points):
        if point and not (options.rtol and point[1] > options.rtol * point[0]):
            found.values[i], found.errors[i], found.codes[i] = *point[:2], TABLE if point[2] else INTERPOLATED
    missing = found.codes == SIMULATED
    if missing.any():
        if not options.simulate:
            coverage = power_coverage(options.folder, law)
            options.require_simulation(
                f"this power is not tabulated to the error wanted: {coverage}, for a scalar effect"
            )
        found.put(missing, _simulated(law, scenario, alphas[missing], options, workers))
    return found


def _size(law: PoweredLaw, scenario: Scenario, alphas: Floats, options: Options) -> Estimates:
    """Power with no effect: the level, or less where that lies inside an atom at 0, which holds at most half."""
    found, high = Estimates.of(alphas.copy(), 0.0, EXACT), np.flatnonzero(alphas > 0.5)
    if len(high):
        null = frozen(law, scenario.design, options)
        if len(inside := high[null.critical_value(alphas[high]).value == 0]):
            mass = null.p_value(ABOVE_ZERO)
            found.put(inside, Estimates.of(np.full(len(inside), mass.value), mass.error, SOURCES.index(mass.source)))
    return found


def _simulated(law: PoweredLaw, scenario: Scenario, alphas: Floats, options: Options, workers: int) -> Estimates:
    level_errors = np.zeros(len(alphas))
    rtol = options.rtol and 0.7 * options.rtol  # as much again is left for the critical value

    def criticals() -> Floats:
        usual = frozen(law, scenario.design, options._replace(rtol=None))
        values = usual.critical_value(alphas).value
        level_errors[:] = usual.p_value(values).error / alphas
        if rtol and level_errors.max() > rtol:  # tighten the critical values by the factor that their levels lack
            loose = level_errors > rtol
            relative = usual.critical_value(alphas[loose]).error / values[loose]
            tighter = options._replace(rtol=float(np.min(relative * rtol / level_errors[loose])))
            answer = frozen(law, scenario.design, tighter).critical_value(alphas[loose])
            values[loose] = answer.value
            level_errors[loose] *= answer.error / answer.value / relative
        return values

    levels = Levels(alphas, criticals)
    sampler = law.sampler(scenario, _ONCE, levels, workers)
    identity = _plain([scenario.design, scenario.effect, scenario.details, alphas, rtol])

    def wanted(estimate: Floats) -> Floats | float:
        return rtol * np.where(estimate > 0, estimate, alphas / 100) if rtol else sampler.error

    def compute() -> list[list[float]]:
        value, error, _ = simulate_power(sampler, wanted, generator(options.seed, law.name, identity), options.afford)
        return [value[0].tolist(), error[0].tolist()]

    cell = scenario.row and {key: scenario.row[key] for key in law.keys}
    key = [identity, _plain(vars(levels).get("criticals")), *(["relative"] if rtol else [])]
    values, errors = map(
        np.array, compute() if options.seed is not None else cached("power", law.name, cell, key, compute)
    )
    # The log-odds of power move about as fast as those of the level.
    found = Estimates.of(values, np.hypot(errors, values * (1 - values) * level_errors), SIMULATED)
    unseen = values == 0  # and then the error is one over the draws
    found.put(unseen, Estimates.of(UNSEEN * errors[unseen], errors[unseen], BOUND))
    return found


def _plain(value: object) -> object:
    if isinstance(value, list | tuple):
        return [_plain(item) for item in value]
    return value.tolist() if isinstance(value, np.ndarray) else value

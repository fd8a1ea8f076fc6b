"""Functions that combine k independent p-values."""

from collections.abc import Mapping
from typing import NamedTuple, Protocol, TypeVar

import numpy as np

from .. import checks
from ..methods.combining import functions, power
from ..methods.combining.fisher_power import fisher_power
from ..montecarlo.rejections import Sampler
from ..numerics.arrays import Floats
from ..numerics.distributions import Distribution
from ..numerics.formula import Scalar, Term, exp, log, sqrt
from .base import Axis, Design, Levels, PlannedLaw, Row, Scenario, TabulatedLaw, common_value, effect_axis

MAX_PVALUES, MAX_WEIGHTED, MAX_PEARSON = 10**8, 10**4, 200
_MAX_POWER_STUDIES = 10**4


class Studies(NamedTuple):
    k: int
    weights: tuple[float, ...] | None = None


def parse_weights(weights: object, k: int | None, per: str) -> tuple[float, ...] | None:
    """Checked weights, or None if they are all 1."""
    values = np.ones(1) if weights is None else checks.weights(weights, k, per)
    if len(values) > MAX_WEIGHTED:
        raise ValueError(f"weights has {len(values)} entries, but the limit is {MAX_WEIGHTED}")
    return None if np.all(values == 1) else tuple(values.tolist())


class Combination(PlannedLaw[Studies, None]):
    """The law of a combining function. The step-down and the joint tests build on it."""

    function: type[functions.Combiner]
    columns = {"k": int}
    keys = ("k",)
    axes = (effect_axis(lambda row: sqrt(row["k"])),)
    size_parameter, largest_size = "k", _MAX_POWER_STUDIES

    def design(self, *, k: object = None, weights: object = None) -> Studies:
        if k is None and weights is None:
            raise TypeError(f"{self.name} needs the parameter k")
        count = len(checks.weights(weights, None, "p-value")) if k is None else checks.whole("k", k, 1, MAX_PVALUES)
        return Studies(count, parse_weights(weights, count, "p-value"))

    def combiner(self, design: Studies) -> functions.Combiner:
        """The function itself."""
        return self.function(design.k, None if design.weights is None else np.array(design.weights))

    def sign(self, row: Mapping[str, Scalar]) -> int:
        return self.function.sign

    def exact(self, design: Studies) -> Distribution:
        return self.combiner(design).null()

    def row(self, design: Studies) -> Row | None:
        return None if design.weights else {"k": design.k}

    def scenario(self, *, k: object = None, weights: object = None, effect: object) -> Scenario[Studies, None]:
        return self._scenario(self.design(k=k, weights=weights), effect)

    def _scenario(self, design: Studies, effect: object) -> Scenario[Studies, None]:
        checks.whole("k, for power,", design.k, high=_MAX_POWER_STUDIES)
        shifts = checks.vector("effect", effect, design.k, "study")
        common, row = common_value(shifts), self.row(design)
        return Scenario(
            design, shifts, None, row | {"effect": common} if row and common is not None else None, common == 0
        )

    def powerless(self, scenario: Scenario[Studies, None]) -> str | None:
        is_against = scenario.effect.max() < 0
        return "the effect is negative, against the one-sided tests" if is_against else super().powerless(scenario)

    def _arguments(
        self, scenario: Scenario[Studies, None], scales: Floats, levels: Levels
    ) -> tuple[Floats, Floats, Floats]:
        return np.outer(scales, scenario.effect), self.combiner(scenario.design).weights, levels.criticals


class FisherLaw(Combination):
    name, function = "fisher", functions.Fisher
    title = "Fisher's −2 Σ w ln p"
    power_error = 1e-5  # what a table states; a lookup has its own, smaller error

    def exact_power(self, scenario: Scenario[Studies, None], scales: Floats, levels: Levels) -> Floats:
        return self._power(scenario, scales, levels)[0]

    def power_with_errors(self, scenario: Scenario[Studies, None], levels: Levels) -> tuple[Floats, Floats]:
        values, errors = self._power(scenario, np.ones(1), levels)
        return values[0], errors[0]

    def _power(self, scenario: Scenario[Studies, None], scales: Floats, levels: Levels) -> tuple[Floats, Floats]:
        return fisher_power(*self._arguments(scenario, scales, levels), levels.afford)


class TwoSidedLaw(FisherLaw):
    """W has Fisher's null law, and another power."""

    name, function = "two_sided", functions.TwoSided
    title = "W = −2 Σ w ln 2min(p, 1 − p), for effects of either sign"
    axes = (effect_axis(lambda row: sqrt(sqrt(row["k"])), symmetric=True),)  # W grows with k·effect², against √k

    def _power(self, scenario: Scenario[Studies, None], scales: Floats, levels: Levels) -> tuple[Floats, Floats]:
        return fisher_power(*self._arguments(scenario, scales, levels), levels.afford, two_sided=True)

    def powerless(self, scenario: Scenario[Studies, None]) -> str | None:
        return PlannedLaw.powerless(self, scenario)


class TippettLaw(Combination):
    name, function = "tippett", functions.Tippett
    title = "Tippett's min p"
    axes = (Axis("standard_effect", "effect", lambda row: row["effect"] * 1.0),)
    limits = (0.0, 1.0)

    def score(self, statistic: Term, cell: Row) -> Term:
        return log(1.0 - statistic) - log(statistic)

    def statistic(self, score: Term, cell: Row) -> Term:
        return 1.0 / (1.0 + exp(score))

    def exact_power(self, scenario: Scenario[Studies, None], scales: Floats, levels: Levels) -> Floats:
        levels.afford(len(levels.alphas) * (1e-5 + 6e-8 * scenario.design.k * len(scales)))
        return power.tippett_power(*self._arguments(scenario, scales, levels))


class LiptakLaw(Combination):
    name, function = "liptak", functions.Liptak
    title = "Liptak's sum of normal scores"
    limits = (-np.inf, np.inf)

    def score(self, statistic: Term, cell: Row) -> Term:
        return statistic

    def statistic(self, score: Term, cell: Row) -> Term:
        return score

    def exact_power(self, scenario: Scenario[Studies, None], scales: Floats, levels: Levels) -> Floats:
        return power.liptak_power(*self._arguments(scenario, scales, levels))


class PearsonMaxLaw(Combination):
    name, function = "pearson_max", functions.PearsonMax
    title = "max(U, V), the larger of Fisher's statistics for the two directions"
    axes = (effect_axis(lambda row: sqrt(row["k"]), symmetric=True),)
    largest_size = MAX_PEARSON

    def design(self, *, k: object) -> Studies:  # type: ignore[override]
        return Studies(checks.whole("k", k, 1, MAX_PEARSON))

    def score(self, statistic: Term, cell: Row) -> Term:
        return log(statistic - cell["k"] * np.log(4))

    def statistic(self, score: Term, cell: Row) -> Term:
        return exp(score) + cell["k"] * np.log(4)

    def scenario(self, *, k: object, effect: object) -> Scenario[Studies, None]:  # type: ignore[override]
        return self._scenario(self.design(k=k), effect)

    def sampler(self, scenario: Scenario[Studies, None], scales: Floats, levels: Levels, workers: int) -> Sampler:
        return power.pearson_sampler(scenario.effect, scales, levels.criticals)

    def powerless(self, scenario: Scenario[Studies, None]) -> str | None:
        return PlannedLaw.powerless(self, scenario)


class Combined(Design, Protocol):
    """The design of a test that has parts."""

    @property
    def parts(self) -> Studies: ...


C = TypeVar("C", bound=Combined)


class BuiltOnCombination(TabulatedLaw[C]):
    """A test whose statistic is a combining function of the p-values of its parts."""

    def __init__(self, combination: Combination) -> None:
        self.combination, self.limits = combination, combination.limits

    def sign(self, row: Mapping[str, Scalar]) -> int:
        return self.combination.sign(row)

    def score(self, statistic: Term, cell: Row) -> Term:
        return self.combination.score(statistic, cell)

    def statistic(self, score: Term, cell: Row) -> Term:
        return self.combination.statistic(score, cell)

    def combiner(self, design: C) -> functions.Combiner:
        """The function that combines the design's parts."""
        return self.combination.combiner(design.parts)

    def exact(self, design: C) -> Distribution:
        return self.combiner(design).null()

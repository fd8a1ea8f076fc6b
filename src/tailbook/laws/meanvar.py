"""Joint tests of a normal mean and variance."""

from abc import abstractmethod
from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from .. import checks
from ..errors import SampleSizeError
from ..methods.meanvar.likelihood import LikelihoodRatio
from ..methods.meanvar.parts import SIDES, KnownParts, Parts
from ..methods.meanvar.regions import CombinedRegion, LikelihoodRegion, Region
from ..numerics.arrays import Floats
from ..numerics.distributions import Distribution
from ..numerics.formula import Scalar, Sql, exp, log, sqrt
from .base import Axis, Levels, PlannedLaw, Row, Scenario, effect_axis
from .combining import BuiltOnCombination, Combination, Studies, parse_weights

TWO_SIDED = ("two-sided", "two-sided")


class Sample(NamedTuple):
    n: int
    weights: tuple[float, ...] | None = None

    @property
    def parts(self) -> Studies:
        return Studies(2, self.weights)


Change = tuple[float, tuple[str, str]]
"""σ/σ₀, and the direction in which each part rejects."""


def parse_sides(mean_alternative: object, sd_alternative: object) -> tuple[str, str]:
    """The direction in which each part rejects."""
    return checks.choice("mean_alternative", mean_alternative, SIDES), checks.choice(
        "sd_alternative", sd_alternative, SIDES
    )


def _sample_size(n: object) -> int:
    if (size := checks.whole("n", n)) < 2:
        raise SampleSizeError("too few observations: n must be at least 2 to test a variance, got 1", 2)
    return size


class MeanVar(PlannedLaw[Sample, Change]):
    """What the four joint tests share."""

    columns = {"n": int}
    keys = ()
    weight_labels = (("mean", "variance"), ("mean", "sd"))
    axes = (
        Axis("n", "n", lambda row: row["n"], warp=lambda n: -1.0 / sqrt(n), whole=True),
        Axis(
            "standard_ratio",
            "ratio",
            lambda row: log(row["ratio"]) * sqrt(2.0 * row["n"]),
            lambda position, row: exp(position / sqrt(2.0 * row["n"])),
        ),
        effect_axis(lambda row: sqrt(row["n"]), symmetric=True),
    )

    @abstractmethod
    def exact(self, design: Sample) -> Distribution:
        """Each joint test has a formula."""

    @abstractmethod
    def region(self, design: Sample, critical: float, sides: tuple[str, str], parts: Parts) -> Region:
        """The values that the test accepts."""

    def valid(self, row: Row) -> bool | Sql:
        return row["n"] > 1

    def row(self, design: Sample) -> Row | None:
        return None if design.weights else {"n": design.n}

    def _scenario(
        self, design: Sample, effect: object, ratio: object, sides: tuple[str, str]
    ) -> Scenario[Sample, Change]:
        ratio = checks.number("ratio", checks.positive("ratio", ratio), 1e-6, 1e6)
        if effect is None and ratio == 1:
            raise TypeError(f"{self.name} needs an alternative: effect, ratio or both")
        effect = checks.number("effect", 0.0 if effect is None else effect, -1e6, 1e6)
        return Scenario(design, np.array([effect]), (ratio, sides), None, effect == 0 and ratio == 1)

    def exact_power(self, scenario: Scenario[Sample, Change], scales: Floats, levels: Levels) -> Floats:
        return self._power(scenario, scales, levels)[0]

    def power_with_errors(self, scenario: Scenario[Sample, Change], levels: Levels) -> tuple[Floats, Floats]:
        values, errors = self._power(scenario, np.ones(1), levels)[:, 0]
        return values, np.where(errors > 1e-9 * values, errors, 0.0)  # below that it is as exact as any formula

    def _power(self, scenario: Scenario[Sample, Change], scales: Floats, levels: Levels) -> Floats:
        ratio, sides = scenario.details
        levels.afford(len(levels.alphas) * 5e-3)
        parts = KnownParts(scenario.design.n)
        regions = (self.region(scenario.design, critical, sides, parts) for critical in levels.criticals)
        return np.stack([region.power(scales * scenario.effect, ratio) for region in regions], axis=-1)

    def unit_effect(self, parameters: Row) -> float | None:
        return -1.0 if parameters.get("mean_alternative") == "less" else None

    def powerless(self, scenario: Scenario[Sample, Change]) -> str | None:
        ratio, sides = scenario.details
        changes = zip((scenario.effect[0], ratio - 1), sides)
        if any({"two-sided": change != 0, "greater": change > 0, "less": change < 0}[side] for change, side in changes):
            return None
        return "there is no effect" if scenario.is_null else "the change runs against the one-sided alternative"


class MeanVarCombined(BuiltOnCombination[Sample], MeanVar):
    def __init__(self, combination: Combination) -> None:
        super().__init__(combination)
        self.name = f"meanvar_{combination.name}"
        self.title = f"joint test of mean and variance, by {combination.title}"

    def design(self, *, n: object, weights: object = None) -> Sample:
        return Sample(_sample_size(n), parse_weights(weights, 2, "part, the mean and then the variance"))

    def node(self, cell: Row) -> Sample:
        return Sample(checks.MAX_N)

    def region(self, design: Sample, critical: float, sides: tuple[str, str], parts: Parts) -> Region:
        return CombinedRegion(self.combiner(design), critical, parts, sides)

    def scenario(
        self,
        *,
        n: object,
        weights: object = None,
        effect: object = None,
        ratio: object = 1.0,
        mean_alternative: object = "two-sided",
        sd_alternative: object = "two-sided",
    ) -> Scenario[Sample, Change]:
        sides = parse_sides(mean_alternative, sd_alternative)
        return self._scenario(self.design(n=n, weights=weights), effect, ratio, sides)


class MeanVarLikelihood(MeanVar):
    name = "meanvar_lrt"
    title = "joint test of mean and variance, by −2 ln(likelihood ratio)"
    sized = True

    def design(self, *, n: object) -> Sample:
        return Sample(_sample_size(n))

    def exact(self, design: Sample) -> Distribution:
        return LikelihoodRatio(design.n)

    def cell(self, design: Sample) -> Row:
        return {"size": design.n - 1}

    def node(self, cell: Row) -> Sample:
        return Sample(int(cell["size"]) + 1)

    def size(self, row: Mapping[str, Scalar]) -> Scalar:
        return row["n"] - 1

    def region(self, design: Sample, critical: float, sides: tuple[str, str], parts: Parts) -> Region:
        return LikelihoodRegion(critical, parts)

    def scenario(self, *, n: object, effect: object = None, ratio: object = 1.0) -> Scenario[Sample, Change]:
        return self._scenario(self.design(n=n), effect, ratio, TWO_SIDED)

"""The test of scale on the estimate itself."""

from typing import NamedTuple

import numpy as np

from .. import checks
from ..methods.quantile import estimate
from ..methods.quantile.families import SYMMETRIC
from ..methods.quantile.frozen import FAINTEST, FrozenFamily
from ..montecarlo.pivots import PivotModel
from ..numerics.distributions import Distribution
from ..numerics.formula import Sql, literal
from ..numerics.two_tailed import LOG_UNIT
from .base import Row, Scenario
from .parts.pivot import SIDES, PivotLaw
from .spacings import COMPLETE, Spacing, parse_spacing, require_distinct_ranks


class EstimateTest(NamedTuple):
    family: str
    k: int
    shape: float | None
    observed: tuple[float, float]
    given: tuple[float, ...] | None
    unknown_loc: bool
    n: int
    alternative: str

    @property
    def spacing(self) -> Spacing:
        return Spacing(*self[:6])


class QuantileEstimate(PivotLaw[EstimateTest]):
    name = "quantile_estimate"
    title = "σ̂/σ₀, the estimate of scale from k sample quantiles"
    columns = {"family": str, "k": int, "n": int, "shape": float, "alternative": str}
    keys = ("family", "k", "n", "shape")  # ranks jump with n, so nothing is interpolated in it
    fallback_seconds = 0.85  # enough for an error of 0.5% at α = 0.05 with any k

    def design(
        self,
        *,
        family: object,
        k: object = None,
        n: object,
        shape: object = None,
        observed: object = COMPLETE,
        alternative: object = "greater",
        spacing: object = None,
        unknown_loc: object = False,
    ) -> EstimateTest:
        problem, n = parse_spacing(family, k, shape, observed, spacing, unknown_loc), checks.whole("n", n)
        alternative = checks.choice("alternative", alternative, SIDES)
        require_distinct_ranks(problem.points, n)
        return EstimateTest(*problem, n, alternative)

    def exact(self, design: EstimateTest) -> Distribution | None:
        return estimate.OneQuantile(design.spacing.standard, design.spacing.points, design.n) if design.k == 1 else None

    def model(self, design: EstimateTest) -> PivotModel:
        return estimate.pivot_model(design.spacing.standard, design.spacing.points, design.n)

    def is_positive(self, design: EstimateTest) -> bool:
        return estimate.is_positive(design.spacing.standard, design.spacing.points)

    def faintest(self, design: EstimateTest) -> float:
        return FAINTEST if isinstance(design.family, FrozenFamily) else 0.0

    def draw_seconds(self, design: EstimateTest) -> float:
        return 1e-7 * (1 + design.k)

    def unit(self, cell: Row) -> float | Sql:
        family, crossing = cell["family"], estimate.LINEAR_UNIT
        if isinstance(family, Sql):
            names = ", ".join(map(literal, SYMMETRIC))
            return Sql(f"(CASE WHEN {family} IN ({names}) THEN {literal(crossing)} ELSE {literal(LOG_UNIT)} END)")
        return crossing if family in SYMMETRIC else LOG_UNIT

    def knot_step(self, cell: Row) -> float:
        """In a small sample on the whole line, the lower tail bends sharply near 0."""
        return 0.25 if cell["family"] in SYMMETRIC and (cell["n"] <= 20 or cell["k"] == 1) else 0.5

    def cell(self, design: EstimateTest) -> Row | None:
        return super().cell(design) if design.spacing.is_plain else None

    def row(self, design: EstimateTest) -> Row | None:
        return super().row(design) if design.spacing.is_plain else None

    def scenario(
        self,
        *,
        family: object,
        k: object = None,
        n: object,
        ratio: object,
        shape: object = None,
        observed: object = COMPLETE,
        alternative: object = "greater",
        spacing: object = None,
        unknown_loc: object = False,
    ) -> Scenario[EstimateTest, None]:
        design = self.design(
            family=family, k=k, n=n, shape=shape, observed=observed, alternative=alternative, spacing=spacing,
            unknown_loc=unknown_loc,
        )  # fmt: skip
        ratio = checks.number("ratio", checks.positive("ratio", ratio), 1e-30, 1e30)
        return Scenario(design, np.log([ratio]), is_null=ratio == 1)

    def jitter(self, scenario: Scenario[EstimateTest, None]) -> int:
        return int(np.ceil(1 / scenario.design.spacing.points.gaps.min()))

    def rough_power(self, scenario: Scenario[EstimateTest, None], alpha: float) -> float:
        design = scenario.design
        return estimate.rough_power(self.model(design), np.exp(scenario.effect[0]), alpha, SIDES[design.alternative])

    def stretched(self, effect: object, factor: float) -> float:
        return float((np.e if effect is None else checks.positive("ratio", effect)) ** factor)

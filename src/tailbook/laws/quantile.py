"""Cheng's test of one scale against another, from a few sample quantiles."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from .. import checks
from ..methods.quantile import statistic
from ..methods.quantile.families import Family
from ..methods.quantile.spacing import Quantiles
from ..montecarlo.model import RatioModel
from ..montecarlo.rejections import Sampler
from ..montecarlo.tails import Excess, Tails, simulate_tails
from ..numerics import formula
from ..numerics.arrays import Floats
from ..numerics.distributions import Distribution, NoncentralChiSquare
from ..numerics.formula import Scalar
from .base import Levels, PlannedLaw, Row, Scenario
from .spacings import COMPLETE, Spacing, parse_spacing, require_distinct_ranks, spacing_rows

_MAX_NONCENTRALITY = 1e9  # SciPy's noncentral chi-square loses its tails beyond this


class ScaleTest(NamedTuple):
    family: str
    k: int
    n: int
    ratio: float
    shape: float | None
    observed: tuple[float, float]
    asymptotic: bool

    @property
    def spacing(self) -> Spacing:
        return Spacing(self.family, self.k, self.shape, self.observed)


class SpacedScaleTest(NamedTuple):
    """At the user's own spacing. A further field in `ScaleTest` would change its seeds and its cache keys."""

    family: str
    k: int
    n: int
    ratio: float
    shape: float | None
    observed: tuple[float, float]
    asymptotic: bool
    given: tuple[float, ...]

    @property
    def spacing(self) -> Spacing:
        return Spacing(self.family, self.k, self.shape, COMPLETE, self.given)


AnyScaleTest = ScaleTest | SpacedScaleTest


class QuantileScale(PlannedLaw[AnyScaleTest, None]):
    name = "quantile_scale"
    title = "nQ/σ₀², the test of scale from k sample quantiles"
    columns = {"family": str, "k": int, "n": int, "ratio": float, "shape": float}
    keys = tuple(columns)  # ranks jump with n, so nothing is interpolated in it
    companions = {"spacings": spacing_rows}
    effect_parameter = "ratio"
    fallback_seconds = 1.0  # enough for an error of 0.5% at α = 0.05 with any k

    def design(
        self,
        *,
        family: object,
        k: object = None,
        n: object,
        ratio: object,
        shape: object = None,
        observed: object = COMPLETE,
        asymptotic: object = False,
        spacing: object = None,
    ) -> AnyScaleTest:
        problem, n = parse_spacing(family, k, shape, observed, spacing), checks.whole("n", n)
        ratio = checks.number("ratio", checks.positive("ratio", ratio), 1e-3, 1e3)
        if ratio == 1:
            raise ValueError("ratio must differ from 1: there is no effect, and the test takes its direction from it")
        require_distinct_ranks(problem.points, n)
        if (
            checks.flag("asymptotic", asymptotic)
            and statistic.noncentrality(problem.points, n, ratio) > _MAX_NONCENTRALITY
        ):
            raise ValueError(f"n = {n} is too large for asymptotic=True; the finite-sample law serves any n")
        if problem.given:
            return SpacedScaleTest(
                problem.family, problem.k, n, ratio, problem.shape, COMPLETE, bool(asymptotic), problem.given
            )
        return ScaleTest(problem.family, problem.k, n, ratio, problem.shape, problem.observed, bool(asymptotic))

    def sign(self, row: Mapping[str, Scalar]) -> Scalar:
        return formula.sign(row["ratio"] - 1.0)

    def exact(self, design: AnyScaleTest) -> Distribution | None:
        if not design.asymptotic:
            return None
        return NoncentralChiSquare(design.k, statistic.noncentrality(design.spacing.points, design.n, design.ratio))

    def simulate(
        self, design: AnyScaleTest, floor: float, draws: float, rng: np.random.Generator, excess: Excess | None = None
    ) -> Tails:
        return simulate_tails(
            statistic.null_model(*_arguments(design), np.sign(design.ratio - 1)), floor, draws, rng, excess
        )

    def accepting_model(self, design: AnyScaleTest) -> RatioModel:
        return statistic.null_model(*_arguments(design), np.sign(1 - design.ratio))

    def draw_seconds(self, design: AnyScaleTest) -> float:
        return 1e-7 * (1 + design.k)

    def cell(self, design: AnyScaleTest) -> Row | None:
        return super().cell(design) if design.spacing.is_plain and not design.asymptotic else None

    def row(self, design: AnyScaleTest) -> Row | None:
        return self.cell(design)

    def scenario(
        self,
        *,
        family: object,
        k: object = None,
        n: object,
        ratio: object,
        shape: object = None,
        observed: object = COMPLETE,
        asymptotic: object = False,
        spacing: object = None,
    ) -> Scenario[AnyScaleTest, None]:
        design = self.design(
            family=family, k=k, n=n, ratio=ratio, shape=shape, observed=observed, asymptotic=asymptotic, spacing=spacing
        )
        return Scenario(design, np.log([design.ratio]), None, self.row(design))

    def exact_power(self, scenario: Scenario[AnyScaleTest, None], scales: Floats, levels: Levels) -> Floats | None:
        design = scenario.design
        if not design.asymptotic:
            return None
        shift = design.ratio**2 * statistic.noncentrality(design.spacing.points, design.n, design.ratio)
        alternative = NoncentralChiSquare(design.k, shift)
        tail = alternative.logsf if design.ratio > 1 else alternative.logcdf
        return np.exp(tail(levels.criticals / design.ratio**2))[None]

    def sampler(self, scenario: Scenario[AnyScaleTest, None], scales: Floats, levels: Levels, workers: int) -> Sampler:
        return statistic.scale_sampler(*_arguments(scenario.design), levels.criticals)

    def jitter(self, scenario: Scenario[AnyScaleTest, None]) -> int:
        return 0 if scenario.design.asymptotic else int(np.ceil(1 / scenario.design.spacing.points.gaps.min()))

    def rough_power(self, scenario: Scenario[AnyScaleTest, None], alpha: float) -> float:
        return statistic.rough_power(*_arguments(scenario.design), alpha)

    def stretched(self, effect: object, factor: float) -> float:
        return float((np.e if effect is None else checks.positive("ratio", effect)) ** factor)


def _arguments(design: AnyScaleTest) -> tuple[Family, Quantiles, int, float]:
    points = design.spacing.points
    return design.spacing.standard.anchored(points.spacing), points, design.n, design.ratio

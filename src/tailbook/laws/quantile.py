"""The quantile test of scale."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from .. import checks
from ..errors import SampleSizeError
from ..methods.quantile import statistic
from ..methods.quantile.families import FAMILIES, SHAPED, Family, scale_family
from ..methods.quantile.spacing import Quantiles, optimal_quantiles
from ..montecarlo.model import RatioModel
from ..montecarlo.rejections import Sampler
from ..montecarlo.tails import Excess, Tails, simulate_tails
from ..numerics import formula
from ..numerics.arrays import Columns, Floats
from ..numerics.distributions import Distribution, NoncentralChiSquare
from ..numerics.formula import Scalar
from .base import Levels, PlannedLaw, Row, Scenario

MAX_QUANTILES = 30
COMPLETE = (0.0, 1.0)
_MAX_NONCENTRALITY = 1e9  # SciPy's noncentral chi-square loses its tails beyond this


class Spacing(NamedTuple):
    """The problem that an optimal spacing solves."""

    family: str
    k: int
    shape: float | None
    observed: tuple[float, float]

    @property
    def standard(self) -> Family:
        return scale_family(self.family, self.shape)

    @property
    def points(self) -> Quantiles:
        return optimal_quantiles(*self)

    @property
    def efficiency(self) -> float:
        """K₂ over a complete sample's information."""
        return self.points.k2 / self.standard.information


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


def parse_spacing(family: object, k: object, shape: object = None, observed: object = COMPLETE) -> Spacing:
    """Check the parameters of a spacing."""
    family, k = checks.choice("family", family, FAMILIES), checks.whole("k", k, 1, MAX_QUANTILES)
    if (shape is None) == (family in SHAPED):
        raise ValueError(f"the {family} family {'needs a' if shape is None else 'takes no'} shape")
    limits = checks.probabilities("observed", observed, closed=True)
    if limits.shape != (2,) or not limits[0] + 1e-6 < limits[1]:
        raise ValueError(f"observed must be two proportions, the lower one first, got {observed!r}")
    low, high = limits.tolist()
    return Spacing(family, k, None if shape is None else checks.number("shape", shape, 0.1, 1000), (low, high))


def require_distinct_ranks(points: Quantiles, n: int) -> None:
    """Refuse an n at which two quantiles are one order statistic, and say which n would do."""
    if np.all(np.diff(points.ranks(n)) > 0):
        return
    always = int(np.ceil(1 / np.diff(points.spacing).min())) + 1
    enough = next((m for m in range(n + 1, min(always, n + 10**5)) if np.all(np.diff(points.ranks(m)) > 0)), always)
    raise SampleSizeError(
        f"n = {n} is too small for k = {len(points.u)} quantiles, because two ranks coincide "
        f"({', '.join(map(str, points.ranks(n)))}); n = {enough} would do, as would any n from {always}, "
        "or a smaller k",
        enough,
    )


def spacing_rows(*, family: object, k: object, shape: object = None, observed: object = COMPLETE) -> Columns:
    """One spacing as rows of the table `spacings`."""
    problem = parse_spacing(family, k, shape, observed)
    points = problem.points
    constants = {
        "family": problem.family,
        "shape": np.nan if problem.shape is None else problem.shape,
        "k": problem.k,
        "observed_from": problem.observed[0],
        "observed_to": problem.observed[1],
        "k2": points.k2,
        "efficiency": problem.efficiency,
    }
    varying = {"j": np.arange(1, problem.k + 1), "spacing": points.spacing, "quantile": points.u}
    return (
        {name: np.full(problem.k, value) for name, value in constants.items()}
        | varying
        | {"coefficient": points.coefficients}
    )


class QuantileScale(PlannedLaw[ScaleTest, None]):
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
        k: object,
        n: object,
        ratio: object,
        shape: object = None,
        observed: object = COMPLETE,
        asymptotic: object = False,
    ) -> ScaleTest:
        spacing, n = parse_spacing(family, k, shape, observed), checks.whole("n", n)
        ratio = checks.number("ratio", checks.positive("ratio", ratio), 1e-3, 1e3)
        if ratio == 1:
            raise ValueError("ratio must differ from 1: there is no effect, and the test takes its direction from it")
        require_distinct_ranks(spacing.points, n)
        if (
            checks.flag("asymptotic", asymptotic)
            and statistic.noncentrality(spacing.points, n, ratio) > _MAX_NONCENTRALITY
        ):
            raise ValueError(f"n = {n} is too large for asymptotic=True; the finite-sample law serves any n")
        return ScaleTest(spacing.family, spacing.k, n, ratio, spacing.shape, spacing.observed, bool(asymptotic))

    def sign(self, row: Mapping[str, Scalar]) -> Scalar:
        return formula.sign(row["ratio"] - 1.0)

    def exact(self, design: ScaleTest) -> Distribution | None:
        if not design.asymptotic:
            return None
        return NoncentralChiSquare(design.k, statistic.noncentrality(design.spacing.points, design.n, design.ratio))

    def simulate(
        self, design: ScaleTest, floor: float, draws: float, rng: np.random.Generator, excess: Excess | None = None
    ) -> Tails:
        return simulate_tails(
            statistic.null_model(*_arguments(design), np.sign(design.ratio - 1)), floor, draws, rng, excess
        )

    def accepting_model(self, design: ScaleTest) -> RatioModel:
        return statistic.null_model(*_arguments(design), np.sign(1 - design.ratio))

    def draw_seconds(self, design: ScaleTest) -> float:
        return 1e-7 * (1 + design.k)

    def cell(self, design: ScaleTest) -> Row | None:
        return super().cell(design) if design.observed == COMPLETE and not design.asymptotic else None

    def row(self, design: ScaleTest) -> Row | None:
        return self.cell(design)

    def scenario(
        self,
        *,
        family: object,
        k: object,
        n: object,
        ratio: object,
        shape: object = None,
        observed: object = COMPLETE,
        asymptotic: object = False,
    ) -> Scenario[ScaleTest, None]:
        design = self.design(
            family=family, k=k, n=n, ratio=ratio, shape=shape, observed=observed, asymptotic=asymptotic
        )
        return Scenario(design, np.log([design.ratio]), None, self.row(design))

    def exact_power(self, scenario: Scenario[ScaleTest, None], scales: Floats, levels: Levels) -> Floats | None:
        design = scenario.design
        if not design.asymptotic:
            return None
        shift = design.ratio**2 * statistic.noncentrality(design.spacing.points, design.n, design.ratio)
        alternative = NoncentralChiSquare(design.k, shift)
        tail = alternative.logsf if design.ratio > 1 else alternative.logcdf
        return np.exp(tail(levels.criticals / design.ratio**2))[None]

    def sampler(self, scenario: Scenario[ScaleTest, None], scales: Floats, levels: Levels, workers: int) -> Sampler:
        return statistic.scale_sampler(*_arguments(scenario.design), levels.criticals)

    def jitter(self, scenario: Scenario[ScaleTest, None]) -> int:
        return 0 if scenario.design.asymptotic else int(np.ceil(1 / scenario.design.spacing.points.gaps.min()))

    def rough_power(self, scenario: Scenario[ScaleTest, None], alpha: float) -> float:
        return statistic.rough_power(*_arguments(scenario.design), alpha)

    def stretched(self, effect: object, factor: float) -> float:
        return float((np.e if effect is None else checks.positive("ratio", effect)) ** factor)


def _arguments(design: ScaleTest) -> tuple[Family, Quantiles, int, float]:
    return design.spacing.standard, design.spacing.points, design.n, design.ratio

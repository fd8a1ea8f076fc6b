"""Tests for ordered means: T̄², χ̄² and Ē²."""

from collections.abc import Mapping
from dataclasses import replace
from functools import reduce
from math import comb

import numpy as np

from .. import checks
from ..methods.doses.isotonic import isotonic_fit
from ..methods.doses.sums import sum_sampler
from ..methods.ordered import chain
from ..methods.ordered.faces import known_covariance_tails
from ..methods.ordered.isotonic import isotonic_means, ordered_statistic
from ..methods.ordered.levels import level_probabilities, level_seconds
from ..methods.ordered.permutation import permutation_sampler
from ..methods.ordered.power import ordered_sampler, solve_seconds
from ..methods.ordered.quadrature import ChainQuadrature
from ..montecarlo.model import RatioModel
from ..montecarlo.rejections import Sampler
from ..montecarlo.tails import Excess, Tails, simulate_tails
from ..numerics.arrays import Floats
from ..numerics.distributions import Beta, ChiSquare, ChiSquareRatio, Distribution, Mixture
from ..numerics.formula import Scalar, Sql, Term, exp, log, sqrt
from .base import EXACT_INFINITY, SIZE, Axis, Levels, PlannedLaw, Row, Scenario, effect_axis
from .groups import (
    Alternative,
    Groups,
    VectorGroups,
    parse_groups,
    require_error_df,
    require_solvable,
    shape_of_means,
    true_covariance,
    true_means,
)
from .known_covariance import UnequalGroups, covariance_of, independent_weights, known_covariance, parse_known

CALIBRATIONS = ("worst_case", "permutation")
_MAX_PERMUTED_ROWS = 10**6
_MAX_SUMMED = 2000  # variables, for power; a test on data takes any number


def parse_permutations(calibration: object, permutations: object, default: int) -> int:
    """How many permutations calibrate the test; 0 for the worst case."""
    if checks.choice("calibration", calibration, CALIBRATIONS) == "permutation":
        return checks.whole("permutations", default if permutations is None else permutations, high=10**9)
    if permutations is not None:
        raise ValueError('permutations needs calibration="permutation"')
    return 0


def require_exchangeable(covariance: Floats) -> None:
    """Refuse to permute groups that have covariances of their own."""
    if covariance.ndim == 3:
        raise ValueError('calibration="permutation" needs groups with one covariance; χ̄² is exact without it')


def _trend_gain(row: Mapping[str, Scalar]) -> Scalar:
    """The root of the noncentrality that a unit effect in one variable has."""
    return sqrt(row["n"] * row["k"] * (row["k"] + 1.0) / (12.0 * (row["k"] - 1)))


RHO = Axis("rho", "rho", lambda row: row["rho"], warp=lambda rho: -sqrt(1.0 - rho))
COMMON_EFFECT = effect_axis(lambda row: _trend_gain(row) * sqrt(row["p"] / (1.0 + (row["p"] - 1) * row["rho"])))
"""For the same rise in each of p variables that have the correlation rho."""


def _with_atom(chances: Floats, parts: list[Distribution]) -> Distribution:
    """One level gives the statistic 0, and each further number of levels one of `parts`."""
    return Mixture(chances[1:], parts, atom=chances[0])


class _Ordered(PlannedLaw[Groups, Alternative]):
    method: str

    def setup_seconds(self, design: Groups) -> float:
        return 0.0 if design.is_balanced else level_seconds(design.sizes)

    def row(self, design: Groups) -> Row | None:
        return super().row(design) if design.is_balanced else None

    def _covariance(self, design: Groups, rho: object, cov: object) -> tuple[Floats, Floats]:
        return true_covariance(design.p, rho, cov)

    def _scenario(
        self,
        design: Groups,
        effect: object,
        means: object,
        rho: object,
        cov: object,
        calibration: object,
        permutations: object,
    ) -> Scenario[Groups, Alternative]:
        require_solvable(design.p, design.k)
        spread, correlation = self._covariance(design, rho, cov)
        standard = true_means(design, effect, means, spread)
        if count := parse_permutations(calibration, permutations, 999):
            require_exchangeable(correlation)
            checks.whole("the total of n, for a permutation test,", design.sizes.sum(), high=_MAX_PERMUTED_ROWS)
            return Scenario(design, standard, Alternative(correlation, count))
        row = self.row(design) if means is None and cov is None and checks.is_scalar(effect) else None
        row = row and row | {"effect": float(standard[-1, 0]), "rho": float(correlation[0, 1]) if design.p > 1 else 0.0}
        is_exact = design.p == 1 or not design.error_df  # otherwise the level holds for the worst covariance only
        return Scenario(design, standard, Alternative(correlation), row, is_exact and not standard.any())

    def sampler(self, scenario: Scenario[Groups, Alternative], scales: Floats, levels: Levels, workers: int) -> Sampler:
        sizes, means, (correlation, permutations) = scenario.design.sizes, scenario.effect, scenario.details
        if permutations:
            known, counts = self.method != "t2", sizes.astype(np.int64)
            return permutation_sampler(counts, means, correlation, known, permutations, levels.alphas, workers)
        return ordered_sampler(self.method, sizes, means, correlation, scales, levels.criticals, workers)

    def powerless(self, scenario: Scenario[Groups, Alternative]) -> str | None:
        means, sizes, correlation = scenario.effect, scenario.design.sizes, scenario.details.correlation
        if not means.any():
            return "there is no effect"
        if np.all(np.diff(means, axis=0) >= 0):
            return None
        fit = isotonic_means(means, sizes, np.broadcast_to(correlation, (len(sizes), *correlation.shape[-2:])))
        is_flat = ordered_statistic(fit, sizes, correlation) <= 1e-18 * ordered_statistic(means, sizes, correlation)
        return "the effect runs against the order, so the nearest ordered means are all equal" if is_flat else None


class OrderedT2(VectorGroups, _Ordered):
    name, method = "ordered_t2", "t2"
    title = "T̄² for ordered mean vectors, covariance unknown (worst case)"
    smallest_size = 2
    guard = 100.0
    axes = (SIZE, RHO, COMMON_EFFECT)

    def design(self, *, p: object, k: object = None, n: object) -> Groups:
        groups = parse_groups(p, k, n)
        return require_error_df(groups, groups.p + 1)

    def exact(self, design: Groups) -> Distribution | None:
        p, k, df = design.p, design.k, design.error_df
        if p == 1:
            return _with_atom(design.level_chances(), [ChiSquareRatio(top, df) for top in range(1, k)])
        if df < EXACT_INFINITY:
            return None
        return Mixture(design.level_chances(), [ChiSquare(extra + (p - 1) * (k - 1), 1 / df) for extra in range(k)])

    def simulate(
        self, design: Groups, floor: float, draws: float, rng: np.random.Generator, excess: Excess | None = None
    ) -> Tails:
        chances = design.level_chances()
        # A table serves every mixture of its components; a fallback serves one.
        guides = chain.spread_guides(design.k) if excess else chain.likely_guides(chances, design.p, floor)
        return simulate_tails(
            chain.chain_model(design.p, design.k, design.error_df, chances, guides), floor, draws, rng, excess
        )

    def accepting_model(self, design: Groups) -> RatioModel:
        chances = design.level_chances()
        model = chain.chain_model(design.p, design.k, design.error_df, chances, tuple({0, int(np.argmax(chances))}))
        return replace(model, scores=lambda ratios: -model.scores(ratios))

    def draw_seconds(self, design: Groups) -> float:
        return chain.draw_seconds(design.p, design.k)

    def valid(self, row: Row) -> bool | Sql:
        return self.size(row) > 1

    def quadrature(self, design: Groups) -> ChainQuadrature:
        return ChainQuadrature(design.p, design.k, design.error_df, design.level_chances())

    def mixing(self, design: Groups) -> Floats | None:
        return None if design.is_balanced else design.level_chances()

    def extreme_mixings(self, cell: Row) -> list[Floats]:
        k = cell["k"]
        return [np.append([0.5, 0.5], np.zeros(k - 2)), np.array([comb(k - 1, j) / 2 ** (k - 1) for j in range(k)])]

    def scenario(
        self,
        *,
        p: object = None,
        k: object = None,
        n: object,
        effect: object = None,
        rho: object = 0.0,
        means: object = None,
        cov: object = None,
        calibration: object = "worst_case",
        permutations: object = None,
    ) -> Scenario[Groups, Alternative]:
        p, k = shape_of_means(p, k, means)
        if p is None:
            raise TypeError(f"{self.name} needs the parameter p")
        return self._scenario(self.design(p=p, k=k, n=n), effect, means, rho, cov, calibration, permutations)


class OrderedChi2(_Ordered):
    name, method = "ordered_chi2", "chi2"
    title = "χ̄² for ordered means, covariance known"
    columns = {"k": int, "n": int}
    keys = ("k",)
    axes = (effect_axis(_trend_gain),)

    def design(self, *, k: object = None, n: object = 1, p: object = None, cov: object = None) -> Groups:
        return parse_known(p, k, n, cov)

    def setup_seconds(self, design: Groups) -> float:
        weights = independent_weights(design) if isinstance(design, UnequalGroups) else None
        return super().setup_seconds(design) if weights is None else sum(map(level_seconds, weights))

    def exact(self, design: Groups) -> Distribution | None:
        if (weights := independent_weights(design)) is None:
            return None
        each = map(level_probabilities, weights) if design.correlation else [design.level_chances()] * design.p
        chances = reduce(np.convolve, each)  # independent variables add their χ̄²
        return _with_atom(chances, [ChiSquare(df) for df in range(1, len(chances))])

    def simulate(
        self, design: Groups, floor: float, draws: float, rng: np.random.Generator, excess: Excess | None = None
    ) -> Tails:
        return known_covariance_tails(design.sizes, covariance_of(design), floor, draws, rng)

    def draw_seconds(self, design: Groups) -> float:
        return solve_seconds(design.p, design.k)

    def _covariance(self, design: Groups, rho: object, cov: object) -> tuple[Floats, Floats]:
        if cov is None or checks.number("rho", rho):
            return true_covariance(design.p, rho, cov)
        return known_covariance(cov, design.p, design.k)

    def cell(self, design: Groups) -> Row | None:
        return {"k": design.k} if self.row(design) else None

    def row(self, design: Groups) -> Row | None:
        return super().row(design) if design.p == 1 and not design.correlation else None

    def scenario(
        self,
        *,
        k: object = None,
        n: object = 1,
        p: object = None,
        cov: object = None,
        effect: object = None,
        rho: object = 0.0,
        means: object = None,
        calibration: object = "worst_case",
        permutations: object = None,
    ) -> Scenario[Groups, Alternative]:
        p, k = shape_of_means(p, k, means)
        known = cov if cov is not None else true_covariance(parse_groups(1 if p is None else p, k, n).p, rho, None)[1]
        return self._scenario(self.design(k=k, n=n, p=p, cov=known), effect, means, rho, cov, calibration, permutations)


class _ExplainedShare(_Ordered):
    """The null law of Ē², the share of the total sum of squares that a rise explains."""

    columns = {"k": int, "n": int}
    keys = ("k",)
    sized = True
    smallest_size = 2  # with 1, which no balanced design has, far critical values round to 1
    limits = (0.0, 1.0)

    def design(self, *, k: object = None, n: object) -> Groups:
        return require_error_df(parse_groups(1, k, n), 1)

    def exact(self, design: Groups) -> Distribution:
        total_df = design.error_df + design.k - 1
        return _with_atom(design.level_chances(), [Beta(top, total_df - top) for top in range(1, design.k)])

    def node(self, cell: Row) -> Groups:
        return parse_groups(1, cell["k"], 1)._replace(error_df=int(cell["size"]))

    def cell(self, design: Groups) -> Row:
        return {"k": design.k, "size": design.error_df}

    def size(self, row: Mapping[str, Scalar]) -> Scalar:
        return row["k"] * (row["n"] - 1)

    def valid(self, row: Row) -> bool | Sql:
        return row["n"] > 1

    def score(self, statistic: Term, cell: Row) -> Term:
        return log(statistic * cell["size"]) - log(1.0 - statistic)

    def statistic(self, score: Term, cell: Row) -> Term:
        return 1.0 / (1.0 + cell["size"] * exp(-score))


class OrderedE2(_ExplainedShare):
    name, method = "ordered_e2", "e2"
    title = "Ē² for ordered means of one variable, variance unknown"
    axes = (SIZE, effect_axis(_trend_gain))

    def scenario(
        self,
        *,
        k: object = None,
        n: object,
        effect: object = None,
        means: object = None,
        calibration: object = "worst_case",
        permutations: object = None,
    ) -> Scenario[Groups, Alternative]:
        design = self.design(k=shape_of_means(1, k, means)[1], n=n)
        return self._scenario(design, effect, means, 0.0, None, calibration, permutations)


class OrderedSum(_ExplainedShare):
    name = "ordered_sum"
    title = "Ē² of the standardised sum of several variables, for any covariance"
    axes = (SIZE, Axis("p", "p", lambda row: row["p"], warp=lambda p: -1.0 / p, whole=True), RHO, COMMON_EFFECT)

    def scenario(
        self,
        *,
        k: object = None,
        n: object,
        p: object = None,
        effect: object = None,
        rho: object = 0.0,
        means: object = None,
        cov: object = None,
    ) -> Scenario[Groups, Alternative]:
        p, k = shape_of_means(p, k, means)
        if p is None:
            raise TypeError(f"{self.name} needs the parameter p")
        design, count = self.design(k=k, n=n), checks.whole("p", p, 1, _MAX_SUMMED)
        spread, correlation = true_covariance(count, rho, cov)
        standard = true_means(design._replace(p=count), effect, means, spread)
        row = self.row(design) if means is None and cov is None and checks.is_scalar(effect) else None
        row = row and row | {"p": count, "effect": standard[-1, 0], "rho": correlation[0, 1] if count > 1 else 0.0}
        return Scenario(design, standard, Alternative(correlation), row, not standard.any())

    def sampler(self, scenario: Scenario[Groups, Alternative], scales: Floats, levels: Levels, workers: int) -> Sampler:
        sizes, correlation = scenario.design.sizes, scenario.details.correlation
        return sum_sampler(sizes, scenario.effect, correlation, scales, levels.criticals)

    def powerless(self, scenario: Scenario[Groups, Alternative]) -> str | None:
        means, sizes = scenario.effect, scenario.design.sizes
        if not means.any():
            return "there is no effect"
        centred = means - sizes @ means / sizes.sum()
        score = centred @ (1 + sizes @ centred**2 / sizes.sum()) ** -0.5
        rises = np.ptp(isotonic_fit(score, sizes)) > 1e-12 * np.abs(centred).max()
        return None if rises else "the sum of the variables does not rise along the groups"

    def assumed(self, design: Groups, parameters: Row) -> dict[str, float]:
        p = shape_of_means(parameters.get("p"), None, parameters.get("means"))[0]
        return super().assumed(design._replace(p=checks.whole("p", p)), parameters)

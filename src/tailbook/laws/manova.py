"""The four tests of one-way MANOVA. Their laws depend on the group sizes only through the error degrees of freedom."""

from abc import abstractmethod
from collections.abc import Mapping

import numpy as np

from ..errors import SampleSizeError
from ..methods.manova import power, statistics
from ..methods.manova.pillai import pillai_law
from ..methods.manova.roy import Roy
from ..methods.manova.shape import Shape, shape_of
from ..methods.manova.wilks import MinusLogWilks, Wilks
from ..methods.ordered import chain
from ..methods.ordered.quadrature import ChainQuadrature
from ..montecarlo.rejections import Sampler
from ..montecarlo.tails import Excess, Tails, simulate_tails
from ..numerics.arrays import Floats
from ..numerics.curve import depth_of
from ..numerics.distributions import ChiSquare, ChiSquareRatio, Distribution
from ..numerics.formula import Scalar, Sql, Term, exp, least, log
from .base import EXACT_INFINITY, Levels, PlannedLaw, Row, Scenario
from .groups import Groups, VectorGroups, parse_groups, shape_of_means, true_covariance, true_means


def _shape(design: Groups) -> Shape:
    return shape_of(design.p, design.k, design.error_df)


class Manova(VectorGroups, PlannedLaw[Groups, Floats]):
    """A scenario's `details` are the correlations. With one root, all four are the same F test."""

    @staticmethod
    @abstractmethod
    def of_roots(roots: Floats) -> Floats:
        """The statistic, from the roots of HE⁻¹."""

    def design(self, *, p: object, k: object = None, n: object) -> Groups:
        groups = parse_groups(p, k, n)
        if groups.error_df < groups.p:
            sizes = f"{groups.k} groups of {groups.n}" if groups.is_balanced else f"groups of {groups.n}"
            raise SampleSizeError(
                f"too few observations for MANOVA of p = {groups.p} variables: {sizes} total "
                f"{groups.error_df + groups.k}, and at least {groups.p + groups.k} are needed",
                1 - (-groups.p // groups.k),
            )
        return groups

    def valid(self, row: Row) -> bool | Sql:
        return self.size(row) > 0

    def one_root(self, design: Groups) -> Distribution | None:
        """The law of the root, if there is only one."""
        s, t, d = _shape(design)
        return ChiSquareRatio(t, d) if s == 1 else None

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
    ) -> Scenario[Groups, Floats]:
        p, k = shape_of_means(p, k, means)
        if p is None:
            raise TypeError(f"{self.name} needs the parameter p")
        design = self.design(p=p, k=k, n=n)
        spread, correlation = true_covariance(design.p, rho, cov)
        standard = true_means(design, effect, means, spread)
        return Scenario(design, standard, correlation, None, not standard.any())

    def exact_power(self, scenario: Scenario[Groups, Floats], scales: Floats, levels: Levels) -> Floats | None:
        if (root := self.one_root(scenario.design)) is None:
            return None
        criticals = root.quantile(depth_of(levels.alphas))
        return power.one_root_power(scenario.design.sizes, scenario.effect, scenario.details, scales, criticals)

    def sampler(self, scenario: Scenario[Groups, Floats], scales: Floats, levels: Levels, workers: int) -> Sampler:
        arguments = scenario.design.sizes, scenario.effect, scenario.details, scales
        return power.manova_sampler(self.of_roots, *arguments, levels.criticals)


class WilksLaw(Manova):
    name, title = "wilks", "Wilks' Λ = |E|/|H + E|, for MANOVA"
    limits, of_roots = (0.0, 1.0), staticmethod(statistics.wilks)

    def sign(self, row: Mapping[str, Scalar]) -> int:
        return -1

    def exact(self, design: Groups) -> Distribution:
        return Wilks(design.p, design.k, design.error_df)

    @staticmethod
    def _bartlett(cell: Row) -> float:
        """The multiple of −ln Λ that is nearly χ²."""
        return cell["size"] + (cell["p"] + cell["k"] - 1) / 2.0

    def score(self, statistic: Term, cell: Row) -> Term:
        return log(-log(statistic) * self._bartlett(cell))

    def statistic(self, score: Term, cell: Row) -> Term:
        return exp(-exp(score) / self._bartlett(cell))

    def exact_scores(self, cell: Row, depths: Floats) -> Floats:
        design = self.node(cell)  # at a large size Λ is within rounding of 1
        return np.log(MinusLogWilks(design.p, design.k, design.error_df).quantile(depths) * self._bartlett(cell))

    def sampler(self, scenario: Scenario[Groups, Floats], scales: Floats, levels: Levels, workers: int) -> Sampler:
        design = scenario.design
        criticals = MinusLogWilks(design.p, design.k, design.error_df).quantile(depth_of(levels.alphas))
        arguments = design.sizes, scenario.effect, scenario.details, scales
        return power.manova_sampler(statistics.minus_log_wilks, *arguments, criticals)


class PillaiLaw(Manova):
    name, title = "pillai", "Pillai's trace tr H(H + E)⁻¹, for MANOVA"
    of_roots, has_kinks = staticmethod(statistics.pillai), True

    def exact(self, design: Groups) -> Distribution:
        return pillai_law(design.p, design.k, design.error_df)

    def largest(self, row: Mapping[str, Scalar]) -> Scalar:
        return least(row["p"], row["k"] - 1)

    def setup_seconds(self, design: Groups) -> float:
        return 0.02 + 8e-5 * _shape(design).s ** 2

    def score(self, statistic: Term, cell: Row) -> Term:
        return log(statistic * cell["size"]) - log(self.largest(cell) - statistic)

    def statistic(self, score: Term, cell: Row) -> Term:
        return self.largest(cell) / (1.0 + cell["size"] * exp(-score))

    def exact_scores(self, cell: Row, depths: Floats) -> Floats | None:
        root = self.one_root(self.node(cell))  # at a small size its far quantiles are within rounding of 1
        return None if root is None else np.log(root.quantile(depths) * cell["size"])


class RoyLaw(Manova):
    name, title = "roy", "Roy's largest root of HE⁻¹, for MANOVA"
    of_roots = staticmethod(statistics.roy)

    def exact(self, design: Groups) -> Distribution:
        return self.one_root(design) or Roy(design.p, design.k, design.error_df)

    def setup_seconds(self, design: Groups) -> float:
        return 0.02 + 3e-5 * _shape(design).s ** 2


class LawleyHotellingLaw(Manova):
    """The last component of T*."""

    name, title = "lawley_hotelling", "the Lawley–Hotelling trace tr HE⁻¹, for MANOVA"
    of_roots = staticmethod(statistics.lawley_hotelling)

    def exact(self, design: Groups) -> Distribution | None:
        if design.error_df >= EXACT_INFINITY:
            return ChiSquare(design.p * (design.k - 1), 1 / design.error_df)
        return self.one_root(design)

    def quadrature(self, design: Groups) -> ChainQuadrature:
        return ChainQuadrature(design.p, design.k, design.error_df, None)

    def simulate(
        self, design: Groups, floor: float, draws: float, rng: np.random.Generator, excess: Excess | None = None
    ) -> Tails:
        last = np.eye(design.k)[-1]
        model = chain.chain_model(design.p, design.k, design.error_df, last, (design.k - 1,))
        return simulate_tails(model, floor, draws, rng, excess)

    def draw_seconds(self, design: Groups) -> float:
        return chain.draw_seconds(design.p, design.k)

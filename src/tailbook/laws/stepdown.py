"""Hotelling's T² and the step-down tests."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from .. import checks
from ..errors import SampleSizeError
from ..methods import stepdown
from ..montecarlo.rejections import Sampler
from ..numerics.arrays import Floats, Ints
from ..numerics.distributions import ChiSquareRatio, Distribution
from ..numerics.formula import Scalar, Sql, Term, exp, log, sqrt
from .base import Axis, Levels, PlannedLaw, Row, Scenario, common_value, effect_axis
from .combining import BuiltOnCombination, Combination, Studies, TippettLaw

MAX_VARIABLES = 5000


class Samples(NamedTuple):
    """`n` is one sample's size, or those of two. `blocks` of None is one variable a step."""

    p: int
    n: int | tuple[int, ...]
    blocks: tuple[int, ...] | None = None

    @property
    def error_df(self) -> int:
        return self.n - 1 if isinstance(self.n, int) else sum(self.n) - 2

    @property
    def effective_n(self) -> float:
        return self.n if isinstance(self.n, int) else self.n[0] * self.n[1] / sum(self.n)

    @property
    def block_sizes(self) -> Ints:
        return np.array(self.blocks or (1,) * self.p)

    @property
    def parts(self) -> Studies:
        return Studies(len(self.block_sizes))


class Levelled(NamedTuple):
    """Samples whose steps each have a level of their own."""

    p: int
    n: int | tuple[int, ...]
    blocks: tuple[int, ...] | None
    levels: tuple[float, ...]

    @property
    def error_df(self) -> int:
        return Samples(self.p, self.n).error_df

    @property
    def effective_n(self) -> float:
        return Samples(self.p, self.n).effective_n

    @property
    def block_sizes(self) -> Ints:
        return Samples(self.p, self.n, self.blocks).block_sizes

    @property
    def parts(self) -> Studies:
        return Studies(len(self.levels), self.levels)

    @property
    def overall_level(self) -> float:
        return stepdown.overall_level(np.array(self.levels))


Steps = Samples | Levelled


def parse_levels(levels: object, steps: int) -> Floats:
    """A level for each step; one serves them all."""
    own = checks.vector("levels", checks.probabilities("levels", levels), steps, "step")
    return checks.weights(own, None, "step", "levels")


def parse_blocks(p: int, blocks: object) -> tuple[int, ...] | None:
    """Checked block sizes, or None for one variable a step."""
    if blocks is None:
        return None
    sizes = checks.wholes("blocks", blocks, MAX_VARIABLES)
    if sum(sizes) != p:
        raise ValueError(f"blocks must sum to the number of variables, p = {p}, but {list(sizes)} sums to {sum(sizes)}")
    return sizes if len(sizes) < p else None


def parse_samples(p: object, n: object, blocks: object = None) -> Samples:
    """Check the parameters that these laws share."""
    p = checks.whole("p", p, 1, MAX_VARIABLES)
    if checks.is_list(n) and len(n) != 2:
        raise ValueError(f"n must be one sample size or a list of two, got {len(n)}")
    design = Samples(
        p, checks.whole("n", n) if checks.is_scalar(n) else checks.wholes("n", n, 2), parse_blocks(p, blocks)
    )
    if design.error_df < p:
        samples = np.size(design.n)
        raise SampleSizeError(
            f"too few observations for p = {p} variables: n must {'total' if samples > 1 else 'be'} at least "
            f"{p + samples}, got {design.error_df + samples}",
            p + 1,
        )
    return design


def _standard_difference(p: object, means: object, cov: object) -> tuple[Floats, bool]:
    """η for a mean's difference from the null, or for the means of two samples; and whether they are two."""
    rows = np.atleast_2d(checks.array("means", means))
    if rows.ndim > 2 or len(rows) > 2 or not rows.size:
        raise ValueError(f"means needs an entry a variable, or a row of them for each of two samples, got {rows.shape}")
    if p is not None and checks.whole("p", p) != rows.shape[1]:
        raise ValueError(f"p is {p}, but means has {rows.shape[1]} variable(s)")
    difference = rows[0] if len(rows) == 1 else rows[0] - rows[1]
    return stepdown.whitened(difference, *checks.covariance("cov", cov, len(difference))), len(rows) == 2


def _sizes_for(n: object, is_pair: bool) -> object:
    return [n, n] if is_pair and checks.is_scalar(n) else n


class _MeanVector(PlannedLaw[Steps, None]):
    columns = {"p": int, "n": int}
    keys = ("p",)
    axes = (
        Axis(
            "n_minus_p",
            "n",
            lambda row: row["n"] - row["p"],
            lambda d, row: d + row["p"],
            lambda d: -1.0 / (d + 2),
            True,
        ),
        effect_axis(lambda row: sqrt(1.0 * row["n"] * row["p"]), symmetric=True),
    )

    def valid(self, row: Row) -> bool | Sql:
        return row["n"] > row["p"]

    def row(self, design: Steps) -> Row | None:
        return super().row(design) if isinstance(design.n, int) and not design.blocks else None

    def _scenario(
        self, given: Row, effect: object, distance: object, means: object, cov: object
    ) -> Scenario[Steps, None]:
        """`given` has the design's parameters, which `means` may complete."""
        if sum(own is not None for own in (effect, distance, means)) != 1:
            raise TypeError(f"{self.name} needs just one of effect, distance, and means with cov")
        if (means is None) != (cov is None):
            raise TypeError("means and cov go together; effect and distance are in standard units already")
        if means is not None:
            effect, is_pair = _standard_difference(given["p"], means, cov)
            given = given | {"p": len(effect), "n": _sizes_for(given["n"], is_pair)}
        elif given["p"] is None:
            raise TypeError(f"{self.name} needs the parameter p")
        design = self.design(**given)
        if distance is not None:
            effect = checks.number("distance", distance, 0, 1e6) / np.sqrt(design.p)
        eta = np.abs(checks.vector("effect", effect, design.p, "variable"))
        checks.number("effect" if means is None else "the effect of means", eta.max(), high=1e6)
        common, row = common_value(eta), self.row(design)
        return Scenario(
            design, eta, None, row | {"effect": common} if row and common is not None else None, common == 0
        )

    def solved_for(self, parameters: Row) -> str:
        return next((name for name in ("distance", "means") if parameters.get(name) is not None), "effect")

    def stretched(self, effect: object, factor: float) -> float | Floats:
        if np.ndim(scaled := super().stretched(effect, factor)) < 2 or len(means := checks.array("means", effect)) != 2:
            return scaled
        return means[0] + factor * (means - means[0])  # the first sample's means stay

    def group_sizes(self, design: Steps) -> tuple[int, ...]:
        return () if isinstance(design.n, int) else design.n


class Hotelling(_MeanVector):
    name = "hotelling"
    title = "Hotelling's T², for one sample or two"
    sized = True

    def design(self, *, p: object, n: object) -> Samples:
        return parse_samples(p, n)

    def exact(self, design: Steps) -> Distribution:
        return ChiSquareRatio(design.p, design.error_df + 1 - design.p, design.error_df)

    def cell(self, design: Steps) -> Row:
        return {"p": design.p, "size": design.error_df + 1 - design.p}

    def node(self, cell: Row) -> Samples:
        return Samples(checks.whole("p", cell["p"], 1, MAX_VARIABLES), int(cell["size"]) + cell["p"])

    def size(self, row: Mapping[str, Scalar]) -> Scalar:
        return row["n"] - row["p"]

    def score(self, statistic: Term, cell: Row) -> Term:
        return log(statistic * (cell["size"] / (cell["size"] + cell["p"] - 1)))

    def statistic(self, score: Term, cell: Row) -> Term:
        return exp(score) * (cell["size"] + cell["p"] - 1) / cell["size"]

    def scenario(
        self,
        *,
        p: object = None,
        n: object,
        effect: object = None,
        distance: object = None,
        means: object = None,
        cov: object = None,
    ) -> Scenario[Steps, None]:
        return self._scenario({"p": p, "n": n}, effect, distance, means, cov)

    def exact_power(self, scenario: Scenario[Steps, None], scales: Floats, levels: Levels) -> Floats:
        design = scenario.design
        noncentrality = design.effective_n * (scenario.effect @ scenario.effect) * scales**2
        levels.afford(len(levels.alphas) * len(scales) * 1e-5)
        return stepdown.hotelling_power(design.p, design.error_df, noncentrality, levels.criticals)


class StepDown(BuiltOnCombination[Steps], _MeanVector):
    def __init__(self, combination: Combination) -> None:
        super().__init__(combination)
        self.name = f"stepdown_{combination.name}"
        self.title = f"step-down test of a mean vector, by {combination.title}"

    def design(self, *, p: object, n: object, blocks: object = None) -> Steps:
        return parse_samples(p, n, blocks)

    def node(self, cell: Row) -> Steps:
        return self.design(p=cell["p"], n=checks.MAX_N)

    def scenario(
        self,
        *,
        p: object = None,
        n: object,
        blocks: object = None,
        effect: object = None,
        distance: object = None,
        means: object = None,
        cov: object = None,
    ) -> Scenario[Steps, None]:
        return self._scenario({"p": p, "n": n, "blocks": blocks}, effect, distance, means, cov)

    def sampler(self, scenario: Scenario[Steps, None], scales: Floats, levels: Levels, workers: int) -> Sampler:
        design, blocks = scenario.design, scenario.design.block_sizes
        shifts = design.effective_n * np.add.reduceat(scenario.effect**2, np.cumsum(blocks) - blocks)
        evidence = self.combiner(design).evidence
        return stepdown.stepdown_sampler(
            blocks, design.error_df, shifts, scales, evidence, self._limits(design, levels)
        )

    def _limits(self, design: Steps, levels: Levels) -> Floats:
        """The evidence that rejects at each level."""
        return levels.criticals if self.combination.function.sign > 0 else -np.log(levels.criticals)

    def assumed(self, design: Steps, parameters: Row) -> dict[str, float]:
        """Unlike T², the steps depend on how a distance is shared."""
        is_shared = parameters.get("distance") is not None and len(design.block_sizes) > 1
        return {"each variable's share of distance²": 1 / design.p} if is_shared else {}


class Classical(StepDown):
    """Roy's procedure, which is Tippett's with the steps' levels for weights. Without `levels` they are equal."""

    def __init__(self) -> None:
        super().__init__(TippettLaw())
        self.name, self.title = "stepdown_classical", "step-down test of a mean vector, with a level for each step"

    def design(self, *, p: object, n: object, blocks: object = None, levels: object = None) -> Steps:
        design = parse_samples(p, n, blocks)
        if levels is None:
            return design
        return Levelled(*design, tuple(parse_levels(levels, len(design.block_sizes)).tolist()))

    def row(self, design: Steps) -> Row | None:
        return None if isinstance(design, Levelled) else super().row(design)

    def cell(self, design: Steps) -> Row | None:
        return None if isinstance(design, Levelled) else super().cell(design)

    def scenario(
        self,
        *,
        p: object = None,
        n: object,
        blocks: object = None,
        levels: object = None,
        effect: object = None,
        distance: object = None,
        means: object = None,
        cov: object = None,
    ) -> Scenario[Steps, None]:
        found = self._scenario({"p": p, "n": n, "blocks": blocks, "levels": levels}, effect, distance, means, cov)
        return found if levels is None else found._replace(is_null=False)  # its size is that of the levels

    def exact_power(self, scenario: Scenario[Steps, None], scales: Floats, levels: Levels) -> Floats | None:
        """The steps keep the levels that were given, so alpha only caps their total."""
        if not isinstance(design := scenario.design, Levelled):
            return None
        if design.overall_level > levels.alphas.min() * (1 + 1e-3):
            raise ValueError(
                f"the steps' levels make {design.overall_level:.4g} overall, which is above alpha = "
                f"{levels.alphas.min():g}; lower them, or raise alpha to that"
            )
        return None if scenario.effect.any() else np.full((len(scales), len(levels.alphas)), design.overall_level)

    def _limits(self, design: Steps, levels: Levels) -> Floats:
        if not isinstance(design, Levelled):
            return super()._limits(design, levels)
        return np.full(len(levels.alphas), -np.log(np.mean(design.levels)))

    def assumed(self, design: Steps, parameters: Row) -> dict[str, float]:
        overall = {"overall level": design.overall_level} if isinstance(design, Levelled) else {}
        return super().assumed(design, parameters) | overall

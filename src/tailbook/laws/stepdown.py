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
from .combining import BuiltOnCombination, Combination, Studies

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


class _MeanVector(PlannedLaw[Samples, None]):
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

    def row(self, design: Samples) -> Row | None:
        return super().row(design) if isinstance(design.n, int) and not design.blocks else None

    def _scenario(self, design: Samples, effect: object) -> Scenario[Samples, None]:
        eta = np.abs(checks.vector("effect", effect, design.p, "variable"))
        checks.number("effect", eta.max(), high=1e6)
        common, row = common_value(eta), self.row(design)
        return Scenario(
            design, eta, None, row | {"effect": common} if row and common is not None else None, common == 0
        )


class Hotelling(_MeanVector):
    name = "hotelling"
    title = "Hotelling's T², for one sample or two"
    sized = True

    def design(self, *, p: object, n: object) -> Samples:
        return parse_samples(p, n)

    def exact(self, design: Samples) -> Distribution:
        return ChiSquareRatio(design.p, design.error_df + 1 - design.p, design.error_df)

    def cell(self, design: Samples) -> Row:
        return {"p": design.p, "size": design.error_df + 1 - design.p}

    def node(self, cell: Row) -> Samples:
        return Samples(checks.whole("p", cell["p"], 1, MAX_VARIABLES), int(cell["size"]) + cell["p"])

    def size(self, row: Mapping[str, Scalar]) -> Scalar:
        return row["n"] - row["p"]

    def score(self, statistic: Term, cell: Row) -> Term:
        return log(statistic * (cell["size"] / (cell["size"] + cell["p"] - 1)))

    def statistic(self, score: Term, cell: Row) -> Term:
        return exp(score) * (cell["size"] + cell["p"] - 1) / cell["size"]

    def scenario(self, *, p: object, n: object, effect: object) -> Scenario[Samples, None]:
        return self._scenario(self.design(p=p, n=n), effect)

    def exact_power(self, scenario: Scenario[Samples, None], scales: Floats, levels: Levels) -> Floats:
        design = scenario.design
        noncentrality = design.effective_n * (scenario.effect @ scenario.effect) * scales**2
        levels.afford(len(levels.alphas) * len(scales) * 1e-5)
        return stepdown.hotelling_power(design.p, design.error_df, noncentrality, levels.criticals)


class StepDown(BuiltOnCombination[Samples], _MeanVector):
    def __init__(self, combination: Combination) -> None:
        super().__init__(combination)
        self.name = f"stepdown_{combination.name}"
        self.title = f"step-down test of a mean vector, by {combination.title}"

    def design(self, *, p: object, n: object, blocks: object = None) -> Samples:
        return parse_samples(p, n, blocks)

    def node(self, cell: Row) -> Samples:
        return self.design(p=cell["p"], n=checks.MAX_N)

    def scenario(self, *, p: object, n: object, blocks: object = None, effect: object) -> Scenario[Samples, None]:
        return self._scenario(self.design(p=p, n=n, blocks=blocks), effect)

    def sampler(self, scenario: Scenario[Samples, None], scales: Floats, levels: Levels, workers: int) -> Sampler:
        design, combiner = scenario.design, self.combiner(scenario.design)
        blocks = design.block_sizes
        shifts = design.effective_n * np.add.reduceat(scenario.effect**2, np.cumsum(blocks) - blocks)
        limits = levels.criticals if combiner.sign > 0 else -np.log(levels.criticals)
        return stepdown.stepdown_sampler(blocks, design.error_df, shifts, scales, combiner.evidence, limits)

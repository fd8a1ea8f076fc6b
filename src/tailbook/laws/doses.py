"""Doses against a control: the laws of Williams and Dunnett, and the studentized range."""

import math
from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from .. import checks
from ..methods.doses import power
from ..methods.doses.dunnett import Dunnett
from ..methods.doses.isotonic import isotonic_fit
from ..methods.doses.tukey import StudentizedRange
from ..methods.doses.williams import Williams
from ..numerics.arrays import Floats
from ..numerics.distributions import Distribution
from ..numerics.formula import Scalar, Sql, Term, coalesce, exp, expm1, least, log, log1p, sign, sqrt, where
from .base import EXACT_INFINITY, SIZE, Axis, Levels, PlannedLaw, Row, Scenario, TabulatedLaw, effect_axis
from .groups import MAX_GROUPS, Groups, mean_matrix, parse_groups, require_error_df, true_means


class Doses(NamedTuple):
    """`n` is one size for all groups, or each group's with the control first."""

    k: int
    n: int | tuple[int, ...]
    df: float
    two_sided: bool = False

    @property
    def sizes(self) -> Floats:
        return Groups(1, self.k, self.n, 0).sizes


class Range(NamedTuple):
    k: int
    df: float


def parse_df(df: object) -> float:
    """Degrees of freedom, which need not be whole, and are infinite for a known variance."""
    return math.inf if isinstance(df, float | str) and df in (math.inf, "inf") else checks.number("df", df, 1)


def _parse_doses(k: object, n: object, df: object, two_sided: bool = False) -> Doses:
    groups = parse_groups(1, k, n)
    return Doses(groups.k, groups.n, require_error_df(groups, 1).error_df if df is None else parse_df(df), two_sided)


def _as_normal(t: Term, df: float) -> Term:
    """Wallace's normal deviate of a t statistic, which hardly depends on the degrees of freedom."""
    return sign(t) * sqrt(df * log1p(t * t / df))


def _as_student(z: Term, df: float) -> Term:
    return sign(z) * sqrt(df * expm1(z * z / df))


class _AgainstControl(PlannedLaw[Doses, None]):
    """With equal sizes the law depends on n only through the degrees of freedom, which are the size of its tables."""

    sized, degrees = True, ("df",)
    limits = (-np.inf, np.inf)
    power_error = power.POWER_ERROR

    def row(self, design: Doses) -> Row | None:
        return super().row(design) if isinstance(design.n, int) else None

    def cell(self, design: Doses) -> Row | None:
        return self.row(design) and {key: getattr(design, key) for key in self.keys} | {"size": design.df}

    def node(self, cell: Row) -> Doses:
        return self.design(n=1, df=cell["size"], **{key: cell[key] for key in self.keys})

    def size(self, row: Mapping[str, Scalar]) -> Scalar:
        return least(coalesce(row.get("df"), row["k"] * (row["n"] - 1)), EXACT_INFINITY)

    def valid(self, row: Row) -> bool | Sql:
        return self.size(row) > 0

    def _scenario(self, design: Doses, effect: object, means: object) -> Scenario[Doses, None]:
        standard = true_means(Groups(1, design.k, design.n, 0), effect, means, np.ones(1))[:, 0]
        return Scenario(design, standard, None, None, not standard.any())

    @staticmethod
    def _groups(k: object, means: object) -> object:
        return len(mean_matrix(means)) if k is None and means is not None else k


def _top_gain(row: Mapping[str, Scalar]) -> Scalar:
    """The mean of the top dose's t statistic at a unit effect."""
    return sqrt(row["n"] / 2.0)


class WilliamsLaw(_AgainstControl):
    name = "williams"
    title = "Williams' t̄ for the top dose against a control"
    columns = {"k": int, "n": int, "df": float}
    keys = ("k",)
    axes = (SIZE, effect_axis(_top_gain))

    def design(self, *, k: object = None, n: object, df: object = None) -> Doses:
        return _parse_doses(k, n, df)

    def exact(self, design: Doses) -> Distribution:
        return Williams(design.sizes, design.df)

    def score(self, statistic: Term, cell: Row) -> Term:
        return _as_normal(statistic, cell["size"])

    def statistic(self, score: Term, cell: Row) -> Term:
        return _as_student(score, cell["size"])

    def scenario(
        self, *, k: object = None, n: object, df: object = None, effect: object = None, means: object = None
    ) -> Scenario[Doses, None]:
        return self._scenario(self.design(k=self._groups(k, means), n=n, df=df), effect, means)

    def exact_power(self, scenario: Scenario[Doses, None], scales: Floats, levels: Levels) -> Floats:
        design = scenario.design
        levels.afford(len(scales) * (2e-3 + 5e-6 * design.k**3))
        return power.williams_power(design.sizes, design.df, scenario.effect, scales, levels.criticals)

    def powerless(self, scenario: Scenario[Doses, None]) -> str | None:
        if not scenario.effect.any():
            return "there is no effect"
        top = isotonic_fit(scenario.effect[1:], scenario.design.sizes[1:])[-1]
        return None if top > 0 else "the top dose's fitted mean is not above the control's"

    @property
    def power_columns(self) -> dict[str, type]:
        return {"k": int, "n": int, "effect": float}


def _dunnett_effect(row: Mapping[str, Scalar]) -> Scalar:
    return where(row["two_sided"], abs(row["effect"]), row["effect"]) * _top_gain(row)


class DunnettLaw(_AgainstControl):
    name = "dunnett"
    title = "Dunnett's largest |t|, or t, of the doses against a control"
    columns = {"k": int, "n": int, "df": float, "two_sided": bool}
    keys = ("k", "two_sided")
    axes = (SIZE, Axis("standard_effect", "effect", _dunnett_effect, lambda position, row: position / _top_gain(row)))

    def design(self, *, k: object = None, n: object, df: object = None, two_sided: object = True) -> Doses:
        return _parse_doses(k, n, df, checks.flag("two_sided", two_sided))

    def exact(self, design: Doses) -> Distribution:
        return Dunnett(design.sizes, design.df, design.two_sided)

    def score(self, statistic: Term, cell: Row) -> Term:
        normal = _as_normal(statistic, cell["size"])
        return where(cell["two_sided"], log(normal), normal) if isinstance(normal, Sql) or cell["two_sided"] else normal

    def statistic(self, score: Term, cell: Row) -> Term:
        return _as_student(where(cell["two_sided"], exp(score), score), cell["size"])

    def scenario(
        self,
        *,
        k: object = None,
        n: object,
        df: object = None,
        two_sided: object = True,
        effect: object = None,
        means: object = None,
    ) -> Scenario[Doses, None]:
        return self._scenario(self.design(k=self._groups(k, means), n=n, df=df, two_sided=two_sided), effect, means)

    def exact_power(self, scenario: Scenario[Doses, None], scales: Floats, levels: Levels) -> Floats:
        design, means = scenario.design, scenario.effect
        levels.afford(len(scales) * 1e-3 * design.k * np.sqrt(design.sizes.sum() / design.sizes[0]))
        return power.dunnett_power(design.sizes, design.df, means, scales, levels.criticals, design.two_sided)

    def powerless(self, scenario: Scenario[Doses, None]) -> str | None:
        is_against = not scenario.design.two_sided and scenario.effect.min() < 0 and scenario.effect.max() <= 0
        return "no dose's mean is above the control's" if is_against else super().powerless(scenario)

    @property
    def power_columns(self) -> dict[str, type]:
        return {"k": int, "n": int, "effect": float, "two_sided": bool}


class StudentizedRangeLaw(TabulatedLaw[Range]):
    name = "studentized_range"
    title = "the studentized range q of k means, for Tukey's test"
    columns = {"k": int, "df": float}
    keys = ("k",)
    sized, degrees = True, ("df",)

    def design(self, *, k: object, df: object) -> Range:
        return Range(checks.whole("k, the number of groups,", k, 2, MAX_GROUPS), parse_df(df))

    def exact(self, design: Range) -> Distribution:
        return StudentizedRange(design.k, design.df)

    def cell(self, design: Range) -> Row:
        return {"k": design.k, "size": design.df}

    def node(self, cell: Row) -> Range:
        return self.design(k=cell["k"], df=cell["size"])

    def size(self, row: Mapping[str, Scalar]) -> Scalar:
        return least(row["df"], EXACT_INFINITY)

    def score(self, statistic: Term, cell: Row) -> Term:
        return log(_as_normal(statistic / math.sqrt(2), cell["size"]))

    def statistic(self, score: Term, cell: Row) -> Term:
        return math.sqrt(2) * _as_student(exp(score), cell["size"])

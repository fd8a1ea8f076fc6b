"""A law whose alternative only rescales the statistic, so that one curve with both tails answers every question."""

from abc import abstractmethod
from collections.abc import Mapping
from typing import Protocol, Self, TypeVar

import numpy as np

from ...montecarlo.pivots import PivotModel
from ...numerics.formula import Scalar, Sql, Term, literal
from .null import Design
from .planning import PlannedLaw
from .power import Scenario
from .signatures import Row

SIDES = {"greater": (1,), "less": (-1,), "two-sided": (1, -1)}
"""The tails in which each alternative rejects. They share the level equally."""


class Sided(Design, Protocol):
    """A design with an alternative, which is one of SIDES."""

    @property
    def alternative(self) -> str: ...

    def _replace(self, *, alternative: str) -> Self: ...


S = TypeVar("S", bound=Sided)


class PivotLaw(PlannedLaw[S, None]):
    """The statistic is `ratio` times a pivot, which may be negative. A scenario's effect is ln(ratio).

    It defines `model` in place of `simulate` and `sampler`. `alternative` is a column but no key, and there is no
    power table: power is a tail of the null curve.
    """

    limits = (-np.inf, np.inf)
    effect_parameter = "ratio"
    guard = 2.0  # for a two-sided p-value at the floor

    @abstractmethod
    def model(self, design: S) -> PivotModel:
        """The pivot, for a design that has no formula."""

    @abstractmethod
    def unit(self, cell: Row) -> float | Sql:
        """A table's score is asinh(statistic / unit)."""

    def is_positive(self, design: S) -> bool:
        """Whether the pivot is surely above 0."""
        return False

    def faintest(self, design: S) -> float:
        """The smallest tail probability at which `model` can be trusted."""
        return 0.0

    def knot_step(self, cell: Row) -> float:
        """How far apart a table's knots are, in depth."""
        return 0.5

    def sign(self, row: Mapping[str, Scalar]) -> int:
        return SIDES[str(row.get("alternative", "greater"))][0]

    def score(self, statistic: Term, cell: Row) -> Term:
        if isinstance(statistic, Sql):
            return Sql(f"asinh(least(greatest({statistic}, -1e200), 1e200) / {literal(self.unit(cell))})")
        return np.arcsinh(statistic / np.asarray(self.unit(cell)))

    def statistic(self, score: Term, cell: Row) -> Term:
        if isinstance(score, Sql):
            return Sql(f"({literal(self.unit(cell))} * sinh(least(greatest({score}, -700), 700)))")
        return np.sinh(score) * np.asarray(self.unit(cell))

    @property
    def power_columns(self) -> dict[str, type]:
        kinds = self.columns | {"ratio": float}
        return {name: kinds[name] for name in self.scenario_parameters if name in kinds}

    def powerless(self, scenario: Scenario[S, None]) -> str | None:
        if not scenario.effect.any() or np.sign(scenario.effect[0]) in SIDES[scenario.design.alternative]:
            return super().powerless(scenario)
        side = "above" if scenario.effect[0] > 0 else "below"
        return f"ratio is {side} 1, but the alternative is {scenario.design.alternative!r}"

    def unit_effect(self, parameters: Row) -> float | None:
        return 1 / np.e if parameters.get("alternative") == "less" else None

"""A law under an alternative: its power, and the axes of its power table."""

from abc import abstractmethod
from collections.abc import Callable, Mapping
from functools import cached_property
from typing import Any, Generic, NamedTuple, Protocol, TypeVar

import numpy as np

from ...montecarlo.rejections import Sampler
from ...numerics import formula
from ...numerics.arrays import Floats
from ...numerics.formula import Scalar, Warp
from .null import D
from .signatures import Row, defaults_of, require_parameters
from .tabulation import TabulatedLaw

A = TypeVar("A")
"""The part of an alternative that does not grow with the effect, in the law's own terms."""

ABOVE_ZERO = 1e-200


class Scenario(NamedTuple, Generic[D, A]):
    """A design under an alternative.

    Attributes
    ----------
    effect
        The part of the alternative that grows in proportion, in standard units.
    details
        The rest of the alternative.
    row
        Its scalar parameters, if a power table could hold it.
    is_null
        Whether the power is the level itself.
    """

    design: D
    effect: Floats
    details: A = None  # type: ignore[assignment]
    row: Row | None = None
    is_null: bool = False


class Levels:
    """Significance levels, with critical values that are fetched only if a method asks for them.

    A formula that can be slow first tells `afford` its cost in seconds, which raises if that is above the budget.
    """

    def __init__(
        self, alphas: Floats, fetch: Callable[[], Floats], afford: Callable[[float], None] = lambda seconds: None
    ) -> None:
        self.alphas, self._fetch, self.afford = alphas, fetch, afford

    @cached_property
    def criticals(self) -> Floats:
        """A statistic on an atom at 0 has the p-value 1, so it reaches none of these."""
        values = self._fetch()
        return np.where(values == 0, ABOVE_ZERO, values)


class RowFormula(Protocol):
    """A function of a row's parameters, which are all numbers or all SQL."""

    def __call__(self, row: Mapping[str, Scalar], /) -> Scalar: ...


class Axis(NamedTuple):
    """An axis of a power table: the column `name` holds position(row), and cubics run in warp(position).

    `value(position, row)` gives back `parameter`, and may use the parameters of earlier axes.
    """

    name: str
    parameter: str
    position: RowFormula
    value: Callable[[float, Row], float] = lambda position, row: position
    warp: Warp = lambda position: position
    whole: bool = False


ALPHA = Axis("alpha", "alpha", lambda row: row["alpha"], warp=formula.log)
SIZE = Axis("n", "n", lambda row: row["n"], warp=lambda n: -1.0 / n, whole=True)


def effect_axis(gain: RowFormula, symmetric: bool = False) -> Axis:
    """The effect times `gain`, a scale on which power hardly depends on the rest of the design."""

    def position(row: Mapping[str, Scalar]) -> Scalar:
        return (abs(row["effect"]) if symmetric else row["effect"]) * gain(row)

    return Axis("standard_effect", "effect", position, lambda position, row: position / gain(row))


def common_value(values: Floats) -> float | None:
    """The one value that all entries share, if they do."""
    return float(values[0]) if np.all(values == values[0]) else None


class PoweredLaw(TabulatedLaw[D], Generic[D, A]):
    """A law with an alternative. It defines `exact_power`, `sampler` or both."""

    axes: tuple[Axis, ...] = ()
    """The axes of the power table besides alpha. An effect axis comes last."""
    power_error = 0.0
    """A bound on the error of `exact_power`."""

    @abstractmethod
    def scenario(self, *args: Any, **parameters: Any) -> Scenario[D, A]:
        """Check the parameters of the null law and of the alternative. The signature is the law's public one."""

    def exact_power(self, scenario: Scenario[D, A], scales: Floats, levels: Levels) -> Floats | None:
        """Power at each multiple of the effect and each level, if a formula gives it."""
        return None

    def power_with_errors(self, scenario: Scenario[D, A], levels: Levels) -> tuple[Floats, Floats] | None:
        """`exact_power` of the effect itself, and its errors. A formula that knows them level by level defines this."""
        power = self.exact_power(scenario, np.ones(1), levels)
        return None if power is None else (power[0], np.full(len(levels.alphas), self.power_error))

    def sampler(self, scenario: Scenario[D, A], scales: Floats, levels: Levels, workers: int) -> Sampler:
        """The test at each multiple of the effect and each level, for a scenario that has no formula."""
        raise NotImplementedError

    @property
    def scenario_parameters(self) -> Row:
        return defaults_of(self.scenario)

    def parse_scenario(self, parameters: Mapping[str, object]) -> Scenario[D, A]:
        """`scenario`, with a clear error for an unknown or missing parameter."""
        require_parameters(self.name, self.scenario_parameters, parameters)
        return self.scenario(**parameters)

    @property
    def power_columns(self) -> dict[str, type]:
        """The scalar parameters of a scenario, in the order that SQL takes them."""
        kinds = {axis.parameter: int if axis.whole else float for axis in self.axes}
        return self.columns | {name: kinds[name] for name in self.scenario_parameters if name in kinds} | self.columns

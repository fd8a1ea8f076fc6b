"""What a law declares. The pipeline, the lookups, the SQL and the command line read nothing else about it."""

import inspect
from abc import ABC, abstractmethod
from collections.abc import Callable
from functools import cache, cached_property
from typing import Any, NamedTuple

import numpy as np

from .. import checks
from ..montecarlo.rejections import Sampler
from ..montecarlo.tails import Excess, Tails
from ..numerics import formula
from ..numerics.arrays import Columns, Floats
from ..numerics.distributions import Distribution

Row = dict[str, Any]
"""Scalar parameters by name. Their values are numbers, or SQL expressions when a macro is being written."""

Design = Any
"""A law's own named tuple of checked parameters: hashable, and equal whenever two null laws are."""

EXACT_INFINITY = 1e15
"""The size at which a law is evaluated for the node at infinity. It is beyond any design's."""


class Scenario(NamedTuple):
    """A design under an alternative.

    Attributes
    ----------
    effect
        The part of the alternative that grows in proportion, in standard units.
    details
        The rest of the alternative, in the law's own terms.
    row
        Its scalar parameters, if a power table could hold it.
    is_null
        Whether the power is the level itself.
    """

    design: Design
    effect: Floats
    details: Any = None
    row: Row | None = None
    is_null: bool = False


class Levels:
    """Significance levels, with critical values that are fetched only if a method asks for them."""

    def __init__(self, alphas: Floats, fetch: Callable[[], Floats]) -> None:
        self.alphas, self._fetch = alphas, fetch

    @cached_property
    def criticals(self) -> Floats:
        return self._fetch()


class Axis(NamedTuple):
    """An axis of a power table: the column `name` holds position(row), and cubics run in warp(position).

    `value(position, row)` gives back `parameter`, and may use the parameters of earlier axes.
    """

    name: str
    parameter: str
    position: Callable[[Row], Any]
    value: Callable[[Any, Row], Any] = lambda position, row: position
    warp: Callable[[Any], Any] = lambda position: position
    whole: bool = False


ALPHA = Axis("alpha", "alpha", lambda row: row["alpha"], warp=formula.log)
SIZE = Axis("n", "n", lambda row: row["n"], warp=lambda n: -1.0 / n, whole=True)


def effect_axis(gain: Callable[[Row], Any], symmetric: bool = False) -> Axis:
    """The effect times `gain`, a scale on which power hardly depends on the rest of the design."""
    return Axis(
        "standard_effect",
        "effect",
        lambda row: (abs(row["effect"]) if symmetric else row["effect"]) * gain(row),
        lambda position, row: position / gain(row),
    )


class Law(ABC):
    """A test statistic's distribution. Methods that take a `Row` use `numerics.formula`, so they also write SQL."""

    name: str
    title: str
    columns: dict[str, type]
    """The scalar parameters, in the order that SQL takes them."""
    keys: tuple[str, ...]
    """The columns that a table matches exactly. Together they name a cell."""
    sized = False
    """Whether a cell has a curve at each node of a size, between which lookups interpolate."""
    smallest_size = 1
    limits = (0.0, np.inf)
    """No statistic lies outside these."""
    guard = 1.0
    """Knots reach this many times past the floor, so that other mixtures of the components reach it too."""
    axes: tuple[Axis, ...] = ()
    """The axes of the power table besides alpha. An effect axis comes last."""
    companions: dict[str, Callable[..., Columns]] = {}
    """Further tables by name, each a function from one grid point to its rows."""
    size_parameter, largest_size = "n", checks.MAX_N
    """What `sample_size` solves for, and up to where."""
    effect_parameter = "effect"
    """What `detectable_effect` solves for."""
    fallback_seconds = 0.4
    """What the draws of a first simulation on demand may cost, which sets its error."""
    power_error = 0.0
    """A bound on the error of `exact_power`."""

    # The null law

    @abstractmethod
    def design(self, *args: Any, **parameters: Any) -> Design:
        """Check the parameters of the null law. The signature is the law's public one."""

    def sign(self, row: Row) -> Any:
        """1 if the test rejects for large statistics, −1 for small."""
        return 1

    @abstractmethod
    def exact(self, design: Design) -> Distribution | None:
        """The distribution, if a formula gives it."""

    def simulate(
        self, design: Design, floor: float, draws: float, rng: np.random.Generator, excess: Excess | None = None
    ) -> Tails:
        """The curve of a design that has no formula, for the pipeline and the fallback alike."""
        raise NotImplementedError

    def draw_seconds(self, design: Design) -> float:
        """Roughly what one draw of `simulate` costs."""
        return 0.0

    # Its tables

    def cell(self, design: Design) -> Row | None:
        """The keys, and `size` if the law has one, under which a table would hold the design."""
        return {name: getattr(design, name) for name in self.keys}

    def node(self, cell: Row) -> Design:
        """The design whose curve a table holds for a cell."""
        return self.design(**cell)

    def size(self, row: Row) -> Any:
        """The size of a row of scalar parameters."""
        raise NotImplementedError

    def valid(self, row: Row) -> Any:
        """Whether `design` accepts a row of positive whole counts whose keys are in a table."""
        return True

    def score(self, statistic: Any, cell: Row) -> Any:
        """The statistic on the scale of a table: over the whole line, rising with the evidence, steady in the size."""
        return self.sign(cell) * formula.log(statistic)

    def statistic(self, score: Any, cell: Row) -> Any:
        """The inverse of `score`."""
        return formula.exp(self.sign(cell) * score)

    def mixing(self, design: Design) -> Floats | None:
        """The weights of the cell's components, for a design whose law is not the cell's own curve."""
        return None

    def extreme_mixings(self, cell: Row) -> list[Floats]:
        """Weights between which those of `mixing` lie. A build holds these to the error target too."""
        return []

    def row(self, design: Design) -> Row | None:
        """The scalar parameters of a design, if it has no others."""
        return {name: getattr(design, name) for name in self.columns}

    # Power

    @abstractmethod
    def scenario(self, *args: Any, **parameters: Any) -> Scenario:
        """Check the parameters of the null law and of the alternative. The signature is the law's public one."""

    def exact_power(self, scenario: Scenario, scales: Floats, levels: Levels) -> Floats | None:
        """Power at each multiple of the effect and each level, if a formula gives it."""
        return None

    def sampler(self, scenario: Scenario, scales: Floats, levels: Levels, workers: int) -> Sampler:
        """The test at each multiple of the effect and each level, for a scenario that has no formula."""
        raise NotImplementedError

    def powerless(self, scenario: Scenario) -> str | None:
        """Why no sample is large enough, if that is so."""
        return None if scenario.effect.any() else "there is no effect"

    def jitter(self, scenario: Scenario) -> int:
        """Over how many consecutive n the power rises and falls; 0 if it only rises."""
        return 0

    def rough_power(self, scenario: Scenario, alpha: float) -> float:
        """For a law with `jitter`: a quick power whose error changes slowly with n."""
        raise NotImplementedError

    def stretched(self, effect: Any, factor: float) -> Any:
        """`effect_parameter` moved `factor` times as far from the null. None stands for a unit effect."""
        return factor * (1.0 if effect is None else checks.array("effect", effect))

    # What follows from the declaration

    def __reduce__(self) -> tuple[Any, ...]:
        from . import get_law

        return get_law, (self.name,)

    def parse(self, parameters: Row) -> Design:
        """`design`, with a clear error for an unknown or missing parameter."""
        return self.design(**self._bound(self.design, parameters))

    def parse_scenario(self, parameters: Row) -> Scenario:
        """`scenario`, with a clear error for an unknown or missing parameter."""
        return self.scenario(**self._bound(self.scenario, parameters))

    def _bound(self, method: Callable[..., Any], parameters: Row) -> Row:
        accepted = defaults_of(method)
        for name in parameters:
            if name not in accepted:
                raise TypeError(f"{self.name} has no parameter {name!r} here; {checks.suggestion(name, accepted)}")
        missing = [name for name, default in accepted.items() if default is REQUIRED and name not in parameters]
        if missing:
            raise TypeError(f"{self.name} needs the parameter{'s' * (len(missing) > 1)} {', '.join(missing)}")
        return parameters

    @property
    def power_columns(self) -> dict[str, type]:
        """The scalar parameters of a scenario, in the order that SQL takes them."""
        on_axes = [axis.parameter for axis in self.axes]
        return self.columns | {name: float for name in defaults_of(self.scenario) if name in on_axes} | self.columns


REQUIRED = inspect.Parameter.empty


@cache
def defaults_of(method: Callable[..., Any]) -> Row:
    """Each parameter of a method with its default, or REQUIRED."""
    return {name: parameter.default for name, parameter in inspect.signature(method).parameters.items()}


def common_value(values: Floats) -> float | None:
    """The one value that all entries share, if they do."""
    return float(values[0]) if np.all(values == values[0]) else None

"""The null law, which is all that a lookup needs."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping
from typing import Any, Generic, Protocol, Self, TypeVar

import numpy as np

from ...montecarlo.model import RatioModel
from ...montecarlo.tails import Excess, Tails
from ...numerics.arrays import Floats
from ...numerics.distributions import Distribution
from ...numerics.formula import Scalar, Sql
from .signatures import Row, defaults_of, require_parameters


class Design(Protocol):
    """A law's own named tuple of checked parameters: hashable, and equal whenever two null laws are."""

    def _asdict(self) -> Row: ...

    def __hash__(self) -> int: ...


class Quadrature(Protocol):
    """A deterministic way to a design's curve, at given depths, to a relative error in its usual tails."""

    def seconds(self, depths: Floats, rtol: float) -> float:
        """Roughly what `tails` costs; infinite where it cannot serve."""

    def tails(self, depths: Floats, rtol: float, max_seconds: float = ...) -> Tails:
        """Raises ConvergenceError if it cannot meet `rtol`."""


D = TypeVar("D", bound=Design)


class Law(ABC, Generic[D]):
    """A test statistic's distribution. Methods that take a row use `numerics.formula`, so they also write SQL."""

    name: str
    title: str
    columns: dict[str, type]
    """The scalar parameters, in the order that SQL takes them."""
    degrees: tuple[str, ...] = ()
    """The columns that count degrees of freedom. Tables hold them whole or infinite, and NULL is their default."""
    weight_labels: tuple[tuple[str, ...], ...] = ()
    """The ways to label its weights, if their parts are fixed."""
    limits = (0.0, np.inf)
    """No statistic lies outside these."""
    fallback_seconds = 0.4
    """What the draws of a first simulation on demand may cost, which sets its error."""

    def __new__(cls, *arguments: object, **keywords: object) -> Self:
        from .inferred import with_parts

        return super().__new__(with_parts(cls))

    @abstractmethod
    def design(self, *args: Any, **parameters: Any) -> D:
        """Check the parameters of the null law. The signature is the law's public one."""

    @abstractmethod
    def exact(self, design: D) -> Distribution | None:
        """The distribution, if a formula gives it."""

    def setup_seconds(self, design: D) -> float:
        """Roughly what a design costs before its first answer, from a formula or from a table."""
        return 0.0

    def quadrature(self, design: D) -> Quadrature | None:
        """How to integrate the curve of a design that has no formula. Simulation serves where this cannot."""
        return None

    def simulate(
        self, design: D, floor: float, draws: float, rng: np.random.Generator, excess: Excess | None = None
    ) -> Tails:
        """The curve of a design that has no formula, for the pipeline and the fallback alike."""
        raise NotImplementedError(f"{self.name} has no formula at {design}, and does not define simulate")

    def accepting_model(self, design: D) -> RatioModel | None:
        """The simulated statistic with its scores negated, which reaches far into the tail where the test accepts."""
        return None

    def draw_seconds(self, design: D) -> float:
        """Roughly what one draw of `simulate` costs."""
        return 0.0

    def sign(self, row: Mapping[str, Scalar]) -> Scalar | int:
        """1 if the test rejects for large statistics, −1 for small."""
        return 1

    def valid(self, row: Row) -> bool | Sql:
        """Whether `design` accepts a row of positive whole counts whose keys are in a table."""
        return True

    def largest(self, row: Mapping[str, Scalar]) -> Scalar | float:
        """The upper of `limits`, for a law in which it depends on the design."""
        return self.limits[1]

    def smallest(self, column: str) -> int:
        """The least value of a whole-number column."""
        return 1

    def row(self, design: D) -> Row | None:
        """The scalar parameters of a design, if it has no others."""
        return {name: getattr(design, name) for name in self.columns}

    @property
    def parameters(self) -> Row:
        """Each parameter of the null law with its default, or REQUIRED."""
        return defaults_of(self.design)

    @property
    def scenario_parameters(self) -> Row:
        """The same, with the parameters of the alternative if the law has one."""
        return self.parameters

    def parse(self, parameters: Mapping[str, object]) -> D:
        """`design`, with a clear error for an unknown or missing parameter."""
        require_parameters(self.name, self.parameters, parameters)
        return self.design(**parameters)

    def __reduce__(self) -> tuple[Callable[..., object], tuple[object, ...]]:
        from .. import get_law

        return get_law, (self.name,)

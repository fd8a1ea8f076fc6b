"""A user's law, as the lookups, the SQL and the command line see it."""

from collections.abc import Callable, Mapping
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from ... import checks
from ...errors import OffTableError
from ...montecarlo.seeding import digest
from ...numerics import formula
from ...numerics.formula import Scalar
from ..base import REQUIRED, Axis, PlannedLaw, Row, Scenario, TabulatedLaw
from .declaration import EFFECT, KINDS, TAILS, Declaration, Value

if TYPE_CHECKING:  # every lookup imports this module, and few need those beside it
    from .sampling import Sampling

Draw = Callable[..., object]


class Arguments(NamedTuple):
    """A design: the sampler's keywords, in its own order."""

    values: tuple[tuple[str, Value], ...]

    def __repr__(self) -> str:
        return ", ".join(f"{name}={value!r}" for name, value in self.values)


class DefinedLaw(TabulatedLaw[Arguments]):
    """`code` is a digest of the sampler's source. `draw` is the sampler, or None for a law that tables describe."""

    limits = (-np.inf, np.inf)

    def __init__(self, declaration: Declaration, code: str, draw: Draw | None = None) -> None:
        self.declaration, self.code, self.draw = declaration, code, draw
        self.name, self.title, self.sized = declaration.name, declaration.title, declaration.size is not None
        self.columns = {name: KINDS[kind] for name, kind, _ in declaration.parameters}
        self.keys = tuple(name for name in self.columns if name != declaration.size)
        self.tail_sign = TAILS[declaration.tail]
        self.digest = digest([code, declaration._replace(title="")])
        """Names all that decides the law's draws, as far as its source shows."""
        self._state = self._live_state()

    @staticmethod
    def of(declaration: Declaration, code: str, draw: Draw | None = None) -> "DefinedLaw":
        """The law, with power if its sampler has an effect."""
        return (DefinedLaw if declaration.null_effect is None else DefinedPowerLaw)(declaration, code, draw)

    def refreshed(self) -> "DefinedLaw":
        """Itself; or a new law, about which nothing is remembered, if the sampler's names have been rebound."""
        return self if self._live_state() == self._state else self.of(self.declaration, self.code, self.draw)

    def _live_state(self) -> tuple[object, ...]:
        if self.draw is None:
            return ()
        from .source import live_state

        return live_state(self.draw)

    @property
    def parameters(self) -> Row:
        return self.declaration.defaults

    def design(self, **given: object) -> Arguments:
        values = {each.name: each.checked(given.get(each.name, each.default)) for each in self.declaration.parameters}
        if self.declaration.size is not None:
            checks.whole(self.declaration.size, values[self.declaration.size])
        return Arguments(tuple(values.items()))

    def smallest(self, column: str) -> int:
        return 1 if column == self.declaration.size else -checks.MAX_N

    def exact(self, design: Arguments) -> None:
        return None

    def sign(self, row: Mapping[str, Scalar]) -> int:
        return self.tail_sign

    def row(self, design: Arguments) -> Row:
        return dict(design.values)

    def cell(self, design: Arguments) -> Row:
        return {name: value for name, value in design.values if name in self.keys}

    def size(self, row: Mapping[str, Scalar]) -> Scalar:
        return row[self.declaration.size or ""]

    def size_of(self, design: Arguments) -> int:
        """The design's size, which is 1 for a law that has none."""
        return int(self.row(design).get(self.declaration.size or "", 1))

    def sampling(self, design: Arguments, effect: float | None = None) -> "Sampling":
        """The sampler at a design, under the null unless an effect is given."""
        from .sampling import Sampling

        if self.draw is None:
            raise OffTableError(f"{self.name} cannot be simulated, because its definition has not been imported")
        keywords = self.row(design) | ({} if effect is None else {EFFECT: effect})
        return Sampling(self.name, self.draw, keywords, self.tail_sign)

    def __reduce__(self) -> tuple[Callable[..., object], tuple[object, ...]]:
        from .registry import restored

        return restored, (self.declaration, self.code)


class DefinedPowerLaw(DefinedLaw, PlannedLaw[Arguments, float]):
    """A scenario's `details` are the sampler's keyword `effect`."""

    def __init__(self, declaration: Declaration, code: str, draw: Draw | None = None) -> None:
        super().__init__(declaration, code, draw)
        assert declaration.null_effect is not None
        self.null_effect, size = declaration.null_effect, declaration.size
        self.axes = (Axis(EFFECT, EFFECT, lambda row: row[EFFECT]),)
        counts = [name for name, kind in self.columns.items() if kind is int]
        self.size_parameter = size or (counts[0] if len(counts) == 1 else "n")
        if size is not None:
            self.axes = (Axis(size, size, lambda row: row[size], warp=formula.log, whole=True), *self.axes)

    @property
    def scenario_parameters(self) -> Row:
        return self.parameters | {EFFECT: REQUIRED}

    def scenario(self, *, effect: object, **given: object) -> Scenario[Arguments, float]:
        design, value = self.design(**given), checks.number(EFFECT, effect) + 0.0
        row, change = self.row(design) | {EFFECT: value}, value - self.null_effect
        return Scenario(design, np.array([change]), value, row, not change)

    def stretched(self, effect: object, factor: float) -> float:
        change = 1.0 if effect is None else checks.number(EFFECT, effect) - self.null_effect
        return self.null_effect + factor * change

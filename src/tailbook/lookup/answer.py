"""A value with its error and its source."""

from dataclasses import dataclass, field
from typing import Generic, NamedTuple, TypeVar

import numpy as np
from numpy.typing import DTypeLike, NDArray

from ..numerics.arrays import Floats, plain
from ..text import listing, printable

SOURCES = ("exact", "table", "interpolated", "simulated", "bound")
"""From the strongest to the weakest."""
EXACT, TABLE, INTERPOLATED, SIMULATED, BOUND = range(5)

UNSEEN = 3
"""A chance with no hits in n draws is below this many in n, with 95% confidence."""

Codes = NDArray[np.int8]
"""Places in SOURCES."""
Value = TypeVar("Value", bound=float | Floats, covariant=True)


@dataclass(frozen=True, eq=False)
class Answer(Generic[Value]):
    """What every lookup returns. `float(answer)` gives the value.

    Attributes
    ----------
    value
        A float, or an array for an array of levels or statistics.
    error
        The standard error of `value`, simulation and interpolation together.
    source
        `exact`, `table`, `interpolated`, `simulated`, or `bound` for an upper bound. For an array it is the weakest
        among the elements, and `sources` has each one's.
    """

    value: Value
    error: Value
    source: str
    _codes: Codes | None = field(default=None, repr=False, kw_only=True)

    @property
    def sources(self) -> str | NDArray[np.str_]:
        """The source of each element of `value`."""
        return self.source if self._codes is None else np.array(SOURCES)[self._codes]

    def __float__(self) -> float:
        return float(self.value)

    def __array__(self, dtype: DTypeLike | None = None, copy: bool | None = None) -> Floats:
        return np.array(self.value, dtype=dtype, copy=copy or None)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Answer):
            return NotImplemented
        return all(np.array_equal(getattr(self, name), getattr(other, name)) for name in ("value", "error", "sources"))

    def __hash__(self) -> int:
        return hash((self.value, self.error, self.source))

    def __format__(self, spec: str) -> str:
        return f"{'<' * (self.source == 'bound')}{self.value:{spec}}" if spec else str(self)

    def __str__(self) -> str:
        size = np.size(self.value)
        return printable("\n".join(self.lines(20) + [f"… {size} in all"] * (size > 20)))

    def lines(self, limit: int | None = None) -> list[str]:
        """Each element, or the first `limit`, with its error and source."""
        columns = (
            np.ravel(part)[:limit].tolist() for part in np.broadcast_arrays(self.value, self.error, self.sources)
        )
        return [describe(*parts) for parts in zip(*columns)]


@dataclass(frozen=True, eq=False)
class Solution(Answer[Value]):
    """A sample size or an effect that reaches a power, with the `power` that it achieves.

    For a sample size of several groups, `sizes` has each group's. `assumed` holds values that the answer rests on.
    """

    power: Answer[float]
    sizes: tuple[int, ...] = field(default=(), kw_only=True)
    assumed: dict[str, float] = field(default_factory=dict, kw_only=True)

    @property
    def total(self) -> int | None:
        """The observations in all groups together, if there are `sizes`."""
        return sum(self.sizes) or None

    def __int__(self) -> int:
        return int(self.value)

    def __str__(self) -> str:
        notes = [f"assumes {name} = {value:g}" for name, value in self.assumed.items()]
        if self.sizes:
            sizes = self.sizes[:1] if len(set(self.sizes)) == 1 else self.sizes
            notes.insert(0, f"{len(self.sizes)} groups of {listing(sizes)}; {self.total} in all")
        return f"{super().__str__()}, with power {self.power}\n{'; '.join(notes)}".rstrip()


def describe(value: float, error: float, source: str) -> str:
    """A value to the digits that its error allows."""
    if source == "bound":
        return f"< {value:.3g} (bound)" + f", from a simulated 0 ± {error:.2g}" * bool(
            error and value == UNSEEN * error
        )
    if not error or not np.isfinite([value, error]).all():
        return f"{value if isinstance(value, int) else format(value, '.7g')} ({source})"
    if not value:
        return f"0 ± {error:.2g} ({source})"
    digits = int(np.clip(np.floor(np.log10(abs(value))) - np.floor(np.log10(error)) + 2, 1, 7))
    return f"{value if isinstance(value, int) else format(value, f'.{digits}g')} ± {error:.2g} ({source})"


class Estimates(NamedTuple):
    """Flat arrays on their way to an answer. `codes` index SOURCES."""

    values: Floats
    errors: Floats
    codes: Codes

    @classmethod
    def of(cls, values: Floats, errors: Floats | float, code: int) -> "Estimates":
        """Estimates that share one source."""
        return cls(values, np.broadcast_to(errors, values.shape).astype(float), np.full(values.shape, code, np.int8))

    def put(self, where: NDArray[np.bool_] | NDArray[np.intp], other: "Estimates") -> None:
        """Replace some elements."""
        for mine, theirs in zip(self, other):
            mine[where] = theirs

    def answer(self, shape: tuple[int, ...]) -> Answer:
        """In the shape of the question."""
        values, errors, codes = self.values.reshape(shape), self.errors.reshape(shape), self.codes.reshape(shape)
        return Answer(plain(values), plain(errors), SOURCES[codes.max(initial=EXACT)], _codes=codes if shape else None)

"""Array types shared by the whole package."""

from collections.abc import Sequence
from typing import Any, Protocol

import numpy as np
from numpy.typing import ArrayLike, NDArray

Floats = NDArray[np.floating[Any]]
Ints = NDArray[np.int64]
Columns = dict[str, NDArray[Any]]
"""A table in memory: equally long columns by name."""


class ArrayHolder(Protocol):
    """An array, a Series or a frame."""

    def __array__(self) -> NDArray[np.generic]: ...

    def __len__(self) -> int: ...


Vector = ArrayHolder | Sequence[float] | Sequence[Sequence[float]]
"""Several numbers, as a caller may give them."""


def plain(values: ArrayLike) -> Any:
    """Return a Python scalar for a 0-d array, and any other array unchanged."""
    values = np.asarray(values)
    return values.item() if values.ndim == 0 else values


def concatenate(parts: list[Columns]) -> Columns:
    """Stack tables that have the same columns."""
    return {name: np.concatenate([part[name] for part in parts]) for name in parts[0]}


def rounded_up(errors: Floats | float, digits: int = 2) -> Floats:
    """A digit or two, never too few: all that an error can claim, and it keeps the files small."""
    unit = 10.0 ** (digits - 1 - np.floor(np.log10(np.maximum(errors, 1e-7))))
    return np.ceil(np.asarray(errors) * unit - 1e-9) / unit + 0.0

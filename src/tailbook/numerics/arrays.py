"""Array types shared by the whole package."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.floating[Any]]
Ints = NDArray[np.int64]
Columns = dict[str, NDArray[Any]]
"""A table in memory: equally long columns by name."""


def plain(values: Any) -> Any:
    """Return a Python scalar for a 0-d array, and any other array unchanged."""
    values = np.asarray(values)
    return values.item() if values.ndim == 0 else values


def concatenate(parts: list[Columns]) -> Columns:
    """Stack tables that have the same columns."""
    return {name: np.concatenate([part[name] for part in parts]) for name in parts[0]}


def rounded_up(errors: Any) -> Floats:
    """Two significant digits, never too few: all that an error can claim, and it keeps the files small."""
    unit = 10.0 ** (1 - np.floor(np.log10(np.maximum(errors, 1e-7))))
    return np.ceil(np.asarray(errors) * unit - 1e-9) / unit + 0.0

"""Argument checks. Each returns the value in plain form, or raises an error that names it and its constraint."""

import math
import numbers
from collections.abc import Collection, Iterable
from typing import TypeGuard

import numpy as np

from .numerics.arrays import Floats

MAX_N = 10**12
SINGULAR = 1e-12
"""A variable is collinear with earlier ones when they leave less than this share of its variance unexplained."""


def is_scalar(value: object) -> bool:
    """Whether `value` is one thing, and not a list of them."""
    return isinstance(value, str) or not hasattr(value, "__len__") or getattr(value, "ndim", 1) == 0


def is_list(value: object) -> TypeGuard[Collection[object]]:
    """The opposite of `is_scalar`."""
    return not is_scalar(value)


def number(name: str, value: object, low: float = -math.inf, high: float = math.inf) -> float:
    """A finite number from `low` to `high`."""
    if isinstance(value, np.ndarray) and value.ndim == 0:
        value = value.item()
    if isinstance(value, bool | np.bool_ | str | complex) or not is_scalar(value) or not hasattr(value, "__float__"):
        raise TypeError(f"{name} must be a number, got {value!r:.60}")
    try:
        result = float(value)
    except OverflowError:
        result = math.inf
    if not abs(result) < 1e308:
        raise ValueError(f"{name} must be finite, got {value!s:.60}")
    if not low <= result <= high:
        limit = f"at least {low:.15g}" if result < low else f"at most {high:.15g}"
        raise ValueError(f"{name} must be {limit}, got {value}")
    return result


def positive(name: str, value: object) -> float:
    """A finite number above 0."""
    result = number(name, value)
    if result <= 0:
        raise ValueError(f"{name} must be positive, got {value}")
    return result


def whole(name: str, value: object, low: int = 1, high: int = MAX_N) -> int:
    """A whole number from `low` to `high`; 10.0 counts."""
    if not number(name, value).is_integer():
        raise ValueError(f"{name} must be a whole number, got {value}")
    return int(number(name, value, low, high))


def wholes(name: str, values: object, longest: int) -> tuple[int, ...]:
    """A list of positive whole numbers."""
    if not is_list(values):
        raise TypeError(f"{name} must be a list of whole numbers, got {values!r}")
    if len(values) > longest:
        raise ValueError(f"{name} has {len(values)} entries, but the limit is {longest}")
    return tuple(whole(f"each entry of {name}", value) for value in values)


def array(name: str, values: object, *, nan: bool = False, infinite: bool = False) -> Floats:
    """An array of floats, of any shape, with no NaN or infinity unless allowed."""
    try:
        raw = values if isinstance(values, np.ma.MaskedArray) else np.asarray(values)
    except ValueError:
        raise ValueError(f"{name} must be a rectangular array, but its rows differ in length") from None
    if raw.dtype.kind == "O":
        cells = [_cell(name, cell) for cell in raw.ravel()]
        raw = np.array(cells, dtype=float).reshape(raw.shape)
    if raw.dtype.kind not in "iufb":
        raise TypeError(f"{name} must hold real numbers, got {raw.ravel()[:1].tolist()!r:.60}")
    result = np.ma.filled(raw.astype(float, copy=False), np.nan)
    if not np.isfinite(result).all():
        for allowed, bad, what in ((nan, np.isnan(result), "NaN (missing)"), (infinite, np.isinf(result), "infinite")):
            if not allowed and bad.any():
                place = f", the first at index {', '.join(map(str, np.argwhere(bad)[0]))}" if bad.ndim else ""
                raise ValueError(f"{name} must be finite, but has {bad.sum()} {what} value(s){place}")
    return result


def _cell(name: str, cell: object) -> float:
    if cell is None or type(cell).__name__ == "NAType":
        return math.nan
    if not isinstance(cell, numbers.Number | np.bool_) or isinstance(cell, complex):
        raise TypeError(f"{name} must hold real numbers, got {cell!r:.60}")
    return float(cell)  # type: ignore[arg-type]


def vector(name: str, values: object, length: int, per: str) -> Floats:
    """One finite number for each of `length` things; a scalar is repeated."""
    result = array(name, values)
    if result.ndim and result.shape != (length,):
        raise ValueError(f"{name} needs one entry per {per} ({length}), got shape {result.shape}")
    return np.broadcast_to(result, length).copy()


def weights(values: object, length: int | None, per: str, name: str = "weights") -> Floats:
    """Positive weights, `length` of them if that is given."""
    result = array(name, values)
    if result.ndim != 1 or not result.size or length not in (None, result.size):
        raise ValueError(
            f"{name} needs one entry per {per}{f' ({length})' if length else ''}, got shape {result.shape}"
        )
    if result.min() <= 0:
        raise ValueError(f"{name} must be positive, got {result.min():g}")
    if result.min() < 1e-15 * result.max():
        raise ValueError(f"{name} may differ by a factor of 1e15 at most, got {result.min():g} and {result.max():g}")
    return result


def probabilities(name: str, values: object, closed: bool = False) -> Floats:
    """Values between 0 and 1, the ends included only if `closed`."""
    result = array(name, values)
    outside = (result < 0) | (result > 1) if closed else (result <= 0) | (result >= 1)
    if outside.any():
        raise ValueError(f"{name} must lie in {'[0, 1]' if closed else '(0, 1)'}, got {result[outside][0]:.15g}")
    return result


def probability(name: str, value: object) -> float:
    """One value strictly between 0 and 1."""
    return float(probabilities(name, number(name, value)))


def flag(name: str, value: object) -> bool:
    """True or False, and nothing that merely looks like one."""
    if not isinstance(value, bool | np.bool_):
        raise TypeError(f"{name} must be True or False, got {value!r}")
    return bool(value)


def choice(name: str, value: object, options: Iterable[str]) -> str:
    """One of a few words."""
    if not isinstance(value, str) or value not in options:
        raise ValueError(f"unknown {name} {value!r}; {suggestion(value, options)}")
    return value


def suggestion(word: object, options: Iterable[str]) -> str:
    """The nearest option, if one is near, and the whole list."""
    import difflib

    options = list(options)
    by_lower = {option.lower(): option for option in options}
    near = difflib.get_close_matches(str(word).lower(), by_lower, n=1)
    listed = f"choose from {', '.join(options[:30])}{', …' if len(options) > 30 else ''}"
    return f"did you mean {by_lower[near[0]]!r}? ({listed})" if near else listed


def covariance(name: str, values: object, p: int) -> tuple[Floats, Floats]:
    """A positive definite p × p matrix, as standard deviations and correlations."""
    matrix = np.atleast_2d(array(name, values))
    if matrix.shape != (p, p):
        raise ValueError(f"{name} must be a {p} × {p} matrix, got shape {matrix.shape}")
    if np.diag(matrix).min() <= 0:
        raise ValueError(f"{name} must be positive definite, but has the variance {np.diag(matrix).min():g}")
    spread = np.sqrt(np.diag(matrix))
    correlation = matrix / spread / spread[:, None]
    if not np.allclose(correlation, correlation.T, rtol=0, atol=1e-8):
        raise ValueError(f"{name} must be symmetric")
    correlation = (correlation + correlation.T) / 2
    np.fill_diagonal(correlation, 1.0)
    if np.linalg.eigvalsh(correlation)[0] < SINGULAR:
        raise ValueError(f"{name} must be positive definite, but it is singular or has a negative eigenvalue")
    return spread, correlation

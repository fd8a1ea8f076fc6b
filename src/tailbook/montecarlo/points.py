"""Independent replicates of scrambled Sobol points, and their transforms."""

from collections.abc import Callable, Iterable, Iterator
from functools import cache, lru_cache

import numpy as np
import scipy
from numpy.typing import ArrayLike, NDArray

from ..numerics.arrays import Floats
from ..numerics.special import chi2_quantile
from .progress import progress

REPLICATES = 16
"""Independent scramblings. Their spread is the only source of any stated simulation error."""

QuantileTables = Callable[[float], NDArray[np.complex128]]

_BLOCK = 4096
_CELLS = 1 << 22  # the most numbers in a block, which bounds the memory of many dimensions
_BITS = 30
_REACH, _STEP = 22.0, 1 / 48  # log-odds of the outermost 30-bit point is 21.5


def per_replicate(draws: float) -> int:
    """The power of two that makes `draws` or a little more in all."""
    return 1 << max(int(np.ceil(np.log2(draws / REPLICATES))), 4)


def setup_seconds(dimension: int) -> float:
    """Roughly what `uniform_blocks` costs before its first point."""
    return 2e-5 * REPLICATES * dimension


def uniform_blocks(dimension: int, draws: float, rng: np.random.Generator) -> Iterator[Floats]:
    """Yield points as dimension × count, in blocks small enough for the cache.

    Column c belongs to replicate c mod 16, so any leading columns hold the start of every replicate's sequence.
    """
    size = per_replicate(draws)
    engines = [scipy.stats.qmc.Sobol(dimension, bits=_BITS, rng=stream) for stream in rng.spawn(REPLICATES)]
    length = min(size, _BLOCK // REPLICATES, 1 << max(_CELLS // (REPLICATES * dimension), 1).bit_length() - 1)
    for _ in progress(range(size // length), size // length):
        points = np.stack([engine.random(length).T for engine in engines], axis=-1)
        yield points.reshape(dimension, -1) + 0.5 ** (_BITS + 1)


@lru_cache(maxsize=1)
def fixed_points(dimension: int) -> Floats:
    """Always the same points, as dimension × count, for comparing designs that differ little."""
    return scipy.stats.qmc.Sobol(dimension, bits=_BITS, rng=0).random(1 << 15).T + 0.5 ** (_BITS + 1)


def by_replicate(values: Floats | NDArray[np.bool_]) -> Floats:
    """Sum the last axis of a block's values within each replicate, and put the replicates first."""
    return np.moveaxis(values.reshape(*values.shape[:-1], -1, REPLICATES).sum(axis=-2), -1, 0)


class ChiSquarePoints:
    """Uniform points, ready to become chi-squares through tables of their quantiles."""

    def __init__(self, uniforms: Floats, tables: QuantileTables | None = None) -> None:
        self._tables = tables or _quantiles
        position = np.log(uniforms / (1 - uniforms))
        position *= 1 / _STEP
        position += _REACH / _STEP
        self._index = position.astype(np.intp)
        self._fraction = position - self._index

    def __call__(self, df: Floats, rows: Iterable[int], count: int | None = None) -> Floats:
        """χ²(df[i]) from the first `count` points of coordinate rows[i]."""
        fractions, indices = self._fraction[:, :count], self._index[:, :count]
        result = np.empty(fractions.shape)
        for out, row, row_df in zip(result, rows, df.tolist()):
            lines = self._tables(row_df)[indices[row]]
            np.multiply(lines.imag, fractions[row], out=out)
            out += lines.real
        return result


def own_tables() -> QuantileTables:
    """For a simulation with more degrees of freedom than the shared cache holds."""
    return cache(_quantiles)


def chi_squares(uniforms: Floats, df: ArrayLike, tables: QuantileTables | None = None) -> Floats:
    """Row i of `uniforms` as χ²(df[i]), which is 0 for no degrees of freedom."""
    df = np.asarray(df, dtype=float)
    return ChiSquarePoints(uniforms, tables)(np.where(df > 0, df, 1.0), range(len(uniforms))) * (df > 0)[:, None]


def normals(uniforms: Floats, lead: Floats | None = None) -> Floats:
    """Independent standard normals, reflected so that Sobol's best coordinate runs along the direction `lead`."""
    z = scipy.special.ndtri(uniforms)
    if lead is None or not lead.any():
        return z
    mirror = lead / np.linalg.norm(lead)
    mirror[0] += np.copysign(1.0, mirror[0])
    return z - np.outer(mirror, mirror @ z * (2 / (mirror @ mirror)))


@lru_cache(maxsize=1024)
def _quantiles(df: float) -> NDArray[np.complex128]:
    """χ²(df) on a grid of log-odds, each with the step to the next as its imaginary part: one fetch gets both.

    Straight lines between the points move a probability by at most 1e-4 / df of itself.
    """
    coarse = np.linspace(-_REACH, _REACH, 133)
    spline = scipy.interpolate.CubicSpline(coarse, np.log(chi2_quantile(coarse, df)))
    values = np.exp(spline(np.arange(-_REACH, _REACH + _STEP / 2, _STEP)))
    return values[:-1] + 1j * np.diff(values)


def mean_and_error(replicates: Floats) -> tuple[Floats, Floats]:
    """The mean over the first axis and its standard error."""
    return replicates.mean(axis=0), replicates.std(axis=0, ddof=1) / np.sqrt(len(replicates))

"""Within-group sums of squares and products, kept accurate under huge offsets and scales."""

from collections.abc import Sequence

import numpy as np
import scipy

from .. import checks
from ..numerics.arrays import Floats

_BLOCK = 1 << 16  # values factored at a time, so that the copies stay small


def centred(values: Floats) -> tuple[Floats, Floats]:
    """The mean less the first row, and the residuals. Taking a row out first keeps the digits under a huge offset."""
    residuals = values - values[0]
    mean = residuals.mean(axis=0)
    residuals -= mean
    return mean, residuals


def largest_magnitudes(samples: Sequence[Floats]) -> Floats:
    """Of each column, over all the samples."""
    return np.max([np.maximum(sample.max(axis=0), -sample.min(axis=0)) for sample in samples], axis=0)


def mean_intervals(means: Floats, errors: Floats, df: float, confidence_level: float) -> tuple[Floats, Floats]:
    """The lower and upper limit of each mean, taken by itself."""
    tail = (1 - checks.probability("confidence_level", confidence_level)) / 2
    reach = -scipy.special.stdtrit(df, tail) * errors
    return means - reach, means + reach


def within_lengths(residuals: Sequence[Floats], magnitudes: Floats) -> Floats:
    """The root of each column's sum of squares, or 0 where its residuals are only rounding."""
    peaks = largest_magnitudes(residuals)
    is_real = peaks > 2 * np.finfo(float).eps * magnitudes
    peaks = np.where(is_real, peaks, 1.0)
    return is_real * peaks * np.sqrt(sum(np.sum((sample / peaks) ** 2, axis=0) for sample in residuals))


def scatter_root(
    residuals: Sequence[Floats], magnitudes: Floats, variables: Sequence[str], within: str = ""
) -> tuple[Floats, Floats]:
    """From each sample's residuals: each column's length, and the triangle R with R′R the correlation matrix.

    It raises if that is singular. `magnitudes` are the columns' largest values before centring, which set how much of
    them is rounding error.
    """
    peaks = largest_magnitudes(residuals)
    rounding = np.finfo(float).eps * magnitudes
    for name, peak, noise in zip(variables, peaks, rounding):
        if peak <= 2 * noise:
            raise ValueError(f"column {name!r} is constant{within}, so the covariance is singular")
    root, step = np.empty((0, len(peaks))), max(_BLOCK // len(peaks), 8 * len(peaks))
    for sample in residuals:
        for start in range(0, len(sample), step):
            root = np.asarray(np.linalg.qr(np.vstack([root, sample[start : start + step] / peaks]), mode="r"))
    norms = np.linalg.norm(root, axis=0)
    lengths, root = peaks * norms, root / norms
    is_lost = np.diag(root) ** 2 < checks.SINGULAR
    if not is_lost.any():  # a column may also be lost in the rounding of the columns that explain it
        is_lost = (rounding * np.sqrt(sum(map(len, residuals))) / lengths) @ np.abs(_inverse(root)) > 1
        is_lost[0] = False
    if is_lost.any():
        j = int(np.argmax(is_lost))
        shares = np.abs(np.linalg.solve(root[:j, :j], root[:j, j]))
        others = ", ".join(repr(variables[i]) for i in np.flatnonzero(shares > 1e-4 * shares.max())[:10])
        raise ValueError(
            f"column {variables[j]!r} is a linear combination of {others}{within}, so the covariance is singular; "
            "leave one of them out"
        )
    return lengths, root


def _inverse(triangle: Floats) -> Floats:
    """SciPy's is several times quicker, but for a small one its import costs more than that saves."""
    if len(triangle) < 200:
        return np.linalg.inv(triangle)
    return scipy.linalg.solve_triangular(triangle, np.eye(len(triangle)))

"""Which way each variable's means run by themselves. T̄² cannot say: it rejects equal means, and no more."""

import numpy as np

from ..numerics.arrays import Floats

_CLEAR = 4.0  # a sum of squares of this many variances is a change of two standard errors


def trends(scores: Floats, sizes: Floats) -> tuple[Floats, Floats]:
    """For means in standard deviations, as groups × variables: what a rising fit explains, and what a falling one."""
    rising, falling = (np.array([_explained(sign * own, sizes) for own in scores.T]) for sign in (1, -1))
    return rising, falling


def runs_against(rising: Floats, falling: Floats, is_rejected: bool) -> np.typing.NDArray[np.bool_]:
    """The variables whose fall is worth a remark: it is clear, or the test rejects though nothing clearly rises."""
    falls = falling > rising * (1 + 1e-9) + 1e-9
    return falls & ((falling > _CLEAR) | (is_rejected and not np.any(~falls & (rising > _CLEAR))))


def _explained(means: Floats, sizes: Floats) -> float:
    """The sum of squares of the isotonic fit about the grand mean, by pooling adjacent violators."""
    blocks: list[tuple[float, float]] = []
    for mean, size in zip((means - sizes @ means / sizes.sum()).tolist(), sizes.tolist()):
        while blocks and blocks[-1][0] >= mean:
            before, count = blocks.pop()
            mean, size = (before * count + mean * size) / (count + size), count + size
        blocks.append((mean, size))
    return sum(size * mean * mean for mean, size in blocks)

"""Power by simulation: the share of quasi-random samples that a test rejects."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from ..numerics.arrays import Floats
from .points import REPLICATES, by_replicate, mean_and_error, per_replicate, setup_seconds, uniform_blocks


@dataclass(frozen=True)
class Sampler:
    """A test under an alternative.

    Attributes
    ----------
    dimension
        The uniform coordinates that one sample takes.
    rejections
        Maps a block of points, and a stream for whatever else is random, to counts: replicates × effects × levels.
    seconds
        Roughly what one sample costs on one core.
    error
        The standard error that is worth its cost, when the caller names none.
    setup
        Roughly what its first block costs besides. A sampler does no slow work before that.
    """

    dimension: int
    rejections: Callable[[Floats, np.random.Generator], Floats]
    seconds: float
    error: float = 0.0015
    setup: float = 0.0


def count_beyond(statistics: Floats, criticals: Floats) -> Floats:
    """How many statistics (effects × samples) reach each critical value, as `Sampler.rejections` returns it."""
    return by_replicate(statistics[:, None, :] >= criticals[:, None])


def simulate_power(
    sampler: Sampler,
    wanted: Callable[[Floats], Floats | float],
    rng: np.random.Generator,
    afford: Callable[[float], None] = lambda seconds: None,
) -> tuple[Floats, Floats, int]:
    """Power, its standard error and the draws made, adding draws until no error exceeds `wanted(power)`.

    `afford` hears the least that the whole will cost before each round, and may raise.
    """
    counts, total, least = np.zeros(()), 0, 0.0
    more = 0.05 / sampler.error**2
    while True:
        size = REPLICATES * per_replicate(more)
        afford(max(total + size, least) * sampler.seconds + sampler.setup + setup_seconds(sampler.dimension))
        for uniforms in uniform_blocks(sampler.dimension, size, rng):
            counts = counts + sampler.rejections(uniforms, rng)
        total += size
        power, spread = mean_and_error(counts * REPLICATES / total)
        error = np.hypot(spread, 1 / total)  # replicates that all agree still resolve only one draw
        growth = float(np.max(error / wanted(power))) ** 2
        if growth <= 1:
            return power, error, total
        more = total * min(max(growth - 1, 0.25), 3) * 0.7
        least = total * growth**0.6  # even quasi-random errors seldom fall faster than this

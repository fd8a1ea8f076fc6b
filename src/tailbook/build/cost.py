"""What a build will cost, from timing a sample of its shards."""

import time
from functools import cache
from pathlib import Path
from typing import NamedTuple

import numpy as np

from .compute import Result, compute
from .config import Config
from .shards import list_shards
from .shelf import Shelf

_ROUGH = {"usual": 0.05, "far": 0.1}


class Cost(NamedTuple):
    """Of the shards still to compute, on this machine's cores."""

    shards: int
    measured: int
    core_hours: float
    error: float
    longest_seconds: float


def estimate_cost(config: Config, out: Path, samples: int) -> Cost:
    """Time shards drawn in proportion to their modelled cost, and scale the model by the mean ratio."""
    shelf, everything = Shelf(out.resolve()), {shard.name: shard for shard in list_shards(config)}
    missing = [s for s in everything.values() if s.name not in shelf.published and not shelf.path(s.name).exists()]
    if not missing:
        return Cost(0, 0, 0.0, 0.0, 0.0)

    @cache
    def rough(name: str) -> Result:
        """A curve that is good enough to time what reads it."""
        return compute(everything[name]._replace(settings=everything[name].settings | {"error": _ROUGH}), rough)

    @cache
    def seconds(index: int) -> float:
        for name in missing[index].needs:
            rough(name)
        start = time.thread_time()
        compute(missing[index], rough)
        return time.thread_time() - start

    ends = np.cumsum([shard.seconds for shard in missing])
    drawn = np.searchsorted(
        ends, ends[-1] * (np.arange(samples) + np.random.default_rng(0).random(samples)) / samples
    ).tolist()
    hours = np.array([seconds(i) / missing[i].seconds for i in drawn]) * ends[-1] / 3600
    error = float(hours.std(ddof=1) / np.sqrt(samples))
    return Cost(len(missing), len(set(drawn)), float(hours.mean()), error, max(map(seconds, drawn)))

"""What a build will cost, from timing a sample of its shards."""

import time
from collections.abc import Callable
from functools import cache
from typing import NamedTuple

import numpy as np

from .compute import Result, compute
from .extending import base_curves
from .shards import Shard
from .survey import Survey

_ROUGH = {"usual": 0.05, "far": 0.1}
_PILOT_SECONDS = 1.5  # by the model; a costlier shard is timed at a looser error
_PATIENCE = 60  # seconds, after which no further shard is started


class Cost(NamedTuple):
    """Of the shards still to compute, on this machine's cores."""

    shards: int
    measured: int
    core_hours: float
    error: float
    longest_seconds: float


def estimate_cost(survey: Survey, samples: int, say: Callable[[str], None]) -> Cost:
    """Time shards drawn in proportion to their modelled cost, and scale the model by the mean ratio."""
    missing, everything = survey.missing, {shard.name: shard for shard in survey.shards}
    if not missing:
        return Cost(0, 0, 0.0, 0.0, 0.0)

    @cache
    def rough(name: str) -> Result:
        """A curve that is good enough to time what reads it."""
        if name in survey.shelf:
            return survey.shelf.load(name)
        if name not in everything:
            return base_curves([shard for shard in missing if name in shard.needs], survey.base)[name]
        return compute(everything[name]._replace(settings=everything[name].settings | {"error": _ROUGH}), rough)

    @cache
    def seconds(index: int) -> float:
        for name in missing[index].needs:
            rough(name)
        pilot, share = _pilot(missing[index])
        start = time.thread_time()
        compute(pilot, rough)
        return (time.thread_time() - start) / share

    rng, ends = np.random.default_rng(0), np.cumsum([shard.seconds for shard in missing])
    # One from each stratum of the cost, in random order, so that stopping early leaves a fair sample.
    drawn = np.searchsorted(ends, ends[-1] * (rng.permutation(samples) + rng.random(samples)) / samples).tolist()
    say(f"{len(missing):,} shards to compute, {ends[-1] / 3600:.3g} core-hours by the model. Timing up to {samples}.")
    deadline, timed = time.monotonic() + _PATIENCE, list[int]()
    for index in drawn:
        shard = missing[index]
        point = ", ".join(f"{name} {value}" for name, value in shard.point.items() if value is not None)
        say(f"{len(timed) + 1} of {samples}: {shard.law} {shard.stage} ({point}) needs {seconds(index):.3g} s")
        timed.append(index)
        if len(timed) > 1 and time.monotonic() > deadline:
            break
    hours = np.array([seconds(i) / missing[i].seconds for i in timed]) * ends[-1] / 3600
    error = float(hours.std(ddof=1) / np.sqrt(len(timed)))
    return Cost(len(missing), len(set(timed)), float(hours.mean()), error, max(map(seconds, timed)))


def _pilot(shard: Shard) -> tuple[Shard, float]:
    """A shard that is quick to compute, and the share of this one's work that it does: draws go as 1/error²."""
    error, share = shard.settings.get("error"), _PILOT_SECONDS / shard.seconds
    if error is None or share >= 1:
        return shard, 1.0
    looser = (
        {key: value / share**0.5 for key, value in error.items()} if isinstance(error, dict) else error / share**0.5
    )
    return shard._replace(settings=shard.settings | {"error": looser}), share

"""What a build will cost, from timing a sample of its shards."""

import time
from collections.abc import Callable
from functools import cache
from typing import NamedTuple

import numpy as np

from ..laws import get_law
from ..montecarlo.seeding import generator
from ..montecarlo.tails import Tails
from .compute import compute, curve_excess, first_draws
from .defined.shards import PART, TALLIES
from .extending import base_curves
from .shard import Result, Shard
from .shards import node_cell
from .survey import Survey

_ROUGH = {"usual": 0.05, "far": 0.1}
_PILOT_SECONDS = 2.0  # by the model; a costlier shard is timed in part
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

    def timed(shard: Shard) -> float:
        for name in shard.needs:
            rough(name)
        start = time.thread_time()
        compute(shard, rough)
        return time.thread_time() - start

    @cache
    def seconds(index: int) -> float:
        shard = missing[index]
        if shard.stage in (PART, TALLIES):  # the model of a user's law comes from timing its sampler
            return shard.seconds
        if shard.seconds <= _PILOT_SECONDS or "seed" not in shard.settings:
            return timed(shard)
        return _curve_seconds(shard) if shard.stage == "curves" else _power_seconds(shard, timed)

    rng, ends = np.random.default_rng(0), np.cumsum([shard.seconds for shard in missing])
    # One from each stratum of the cost, in random order, so that stopping early leaves a fair sample.
    drawn = np.searchsorted(ends, ends[-1] * (rng.permutation(samples) + rng.random(samples)) / samples).tolist()
    say(f"{len(missing):,} shards to compute, {ends[-1] / 3600:.3g} core-hours by the model. Timing up to {samples}.")
    deadline, done = time.monotonic() + _PATIENCE, list[int]()
    for index in drawn:
        shard = missing[index]
        point = ", ".join(f"{name} {value}" for name, value in shard.point.items() if value is not None)
        say(f"{len(done) + 1} of {samples}: {shard.law} {shard.stage} ({point}) needs {seconds(index):.3g} s")
        done.append(index)
        if len(done) > 1 and time.monotonic() > deadline:
            break
    hours = np.array([seconds(i) / missing[i].seconds for i in done]) * ends[-1] / 3600
    error = float(hours.std(ddof=1) / np.sqrt(len(done)))
    return Cost(len(missing), len(set(done)), float(hours.mean()), error, max(map(seconds, done)))


def _curve_seconds(shard: Shard) -> float:
    """Run two short rounds. The second gives the cost of a draw, and its error squared the draws to come."""
    law = get_law(shard.law)
    design, floor = law.node(node_cell(shard.point)), shard.settings["floor"] / law.guard
    excess, marks = curve_excess(law, shard, floor), [(time.thread_time(), 0)]

    def double_once(tails: Tails) -> float:
        marks.append((time.thread_time(), tails.draws))
        return 2**0.5 if len(marks) == 2 else 0.0

    draws = min(first_draws(shard), _PILOT_SECONDS / 2 / law.draw_seconds(design))
    tails = law.simulate(design, floor, draws, generator("estimate", shard.name), double_once)
    if len(marks) < 3:  # a law that takes no notice of `excess`
        return (time.thread_time() - marks[0][0]) * first_draws(shard) / draws
    (start, _), (middle, half), (end, whole) = marks
    needed = max(whole * excess(tails) ** 2, first_draws(shard))
    return end - start + (needed - whole) * (end - middle) / (whole - half)


def _power_seconds(shard: Shard, timed: Callable[[Shard], float]) -> float:
    """Two looser errors part the fixed cost from that of the draws. A formula has only the first."""
    share = _PILOT_SECONDS / shard.seconds
    few, more = (
        timed(shard._replace(settings=shard.settings | {"error": shard.settings["error"] / part**0.5}))
        for part in (share / 4, share)
    )
    return more + max(more - few, 0) * (1 - share) / (0.75 * share)

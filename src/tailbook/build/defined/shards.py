"""The shards of a user's law. Each part of a design's draws is one; so is their tally, which alone is published."""

import itertools
from collections.abc import Callable, Iterable, Iterator
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from ...errors import BuildError, DefinitionError
from ...laws.defined.law import Arguments, DefinedLaw
from ...laws.defined.sampling import Sampling, part_sizes
from ...montecarlo.across_sizes import check_size
from ...montecarlo.seeding import ENGINE, digest, generator
from ...montecarlo.tally import Tally, merged
from ...numerics.arrays import Columns
from ..base import Base
from ..shard import Result, Shard
from .settings import FEWEST_DRAWS, TALLIES, DefinedSettings, definitions_of

PART = "draws"
_EXAMINED = 48
"""The designs, at most, whose sampler is examined and timed before a build. At every other it is called once."""
_TALLY_SECONDS = 1e-7  # a draw


class Run(NamedTuple):
    """The draws of one design: under the null at a node or at a size that checks an interval, or at an effect."""

    design: Arguments
    effect: float | None
    draws: int


def cells_of(settings: DefinedSettings) -> Iterator[dict[int, Arguments]]:
    """Each cell's designs by size, which is 1 for a law with none."""
    law = settings.law
    for _, designs in itertools.groupby(settings.designs, law.cell):
        yield {law.size_of(design): design for design in designs}


def check_runs(settings: DefinedSettings, cell: dict[int, Arguments]) -> dict[int, Run]:
    """The runs that check a cell's intervals, by size."""
    law, draws = settings.law, max(settings.draws // 10, FEWEST_DRAWS)
    sizes = filter(None, itertools.starmap(check_size, itertools.pairwise(cell)))
    keys = law.cell(next(iter(cell.values())))
    return {size: Run(law.parse(keys | {str(law.declaration.size): size}), None, draws) for size in sizes}


def runs_of(settings: DefinedSettings) -> Iterator[Run]:
    """Every run, in the order of the published rows."""
    effects = [effect for effect in settings.effects if effect != settings.law.declaration.null_effect]
    for cell in cells_of(settings):
        for design in cell.values():
            yield Run(design, None, settings.draws)
            yield from (Run(design, effect, settings.power_draws) for effect in effects)
        yield from check_runs(settings, cell).values()


def tally_shards(settings: DefinedSettings) -> dict[Run, Shard]:
    """The shard that tallies each run. Naming it calls the sampler, which so fails before the long work."""
    law, shards = settings.law, {}
    for run in runs_of(settings):
        try:
            fingerprint = law.sampling(run.design, run.effect).fingerprint
        except DefinitionError as error:
            if run.design in settings.designs:
                raise
            advice = f"size={law.declaration.size!r} says that any between those of the grid is valid"
            raise DefinitionError(f"{error}; {advice}") from None
        shared = {"seed": settings.seed, "definition": law.digest, "fingerprint": fingerprint, "effect": run.effect}
        point, sizes = law.row(run.design), part_sizes(run.draws)
        parts = [digest([ENGINE, PART, point, shared, part, count]) for part, count in enumerate(sizes)]
        shards[run] = Shard(digest([TALLIES, parts]), TALLIES, law.name, point, shared, parts, 0.01 * len(parts))
    return shards


def defined_shards(settings: DefinedSettings, base: Base | None) -> list[Shard]:
    """Every shard, each tally after its parts; or none, if the base holds these very tables."""
    tallies, shards, seconds = tally_shards(settings), [], 0.0
    if base and settings.held == settings.grid and all(shard.name in base.shards for shard in tallies.values()):
        return []
    examined = {*settings.designs[:: -(-len(settings.designs) // _EXAMINED)], settings.designs[-1]}
    for run, tally in tallies.items():
        if run.effect is None and run.design in examined:
            sampling = settings.law.sampling(run.design)
            sampling.examine()
            seconds = sampling.seconds
        for part, (name, count) in enumerate(zip(tally.needs, part_sizes(run.draws))):
            own = tally.settings | {"part": part, "draws": count, "definitions": settings.files}
            shards.append(Shard(name, PART, tally.law, tally.point, own, [], count * (seconds + _TALLY_SECONDS)))
        shards.append(tally)
    return shards


def without_spent_parts(shards: Iterable[Shard], is_done: Callable[[str], bool]) -> list[Shard]:
    """Parts are not needed once their tally exists."""
    shards = list(shards)
    spent = {need for shard in shards if shard.stage == TALLIES and is_done(shard.name) for need in shard.needs}
    return [shard for shard in shards if shard.name not in spent]


def compute_defined(shard: Shard, load: Callable[[str], Result]) -> Result:
    """Draw a part, or merge parts."""
    settings = shard.settings
    if shard.stage == TALLIES:
        counted = merged(read_tally(load(name)) for name in shard.needs)
    else:
        law = definitions_of(settings).get(shard.law)
        try:
            sampling = law and _sampling(law, law.parse(shard.point), settings["effect"])
            if not (law and sampling) or (law.digest, sampling.fingerprint) != (
                settings["definition"],
                settings["fingerprint"],
            ):
                raise BuildError(
                    f"the sampler of {shard.law} at {shard.point} is not the one that the build began with: it was "
                    "edited, draws other numbers on this machine, or ignores rng; run the build again"
                )
            # Effects share their random numbers, which makes power smooth in the effect.
            identity = settings["seed"], shard.law, shard.point, settings["effect"] is None, settings["part"]
            counted = sampling.part(generator(*identity), settings["draws"])
        except DefinitionError as error:
            raise BuildError(str(error)) from None
    count = len(counted.values)
    effect = np.nan if settings["effect"] is None else settings["effect"]
    rows: Columns = {name: np.full(count, value) for name, value in (shard.point | {"effect": effect}).items()}
    rows |= {f"tally_{name}": np.broadcast_to(values, count) for name, values in counted._asdict().items()}
    return Result({TALLIES: rows}, counted.draws)


@lru_cache(maxsize=1)
def _sampling(law: DefinedLaw, design: Arguments, effect: float | None) -> Sampling:
    return law.sampling(design, effect)


def read_tally(result: Result) -> Tally:
    """The tally that a shard's rows hold."""
    values, below, upto, slack, noise = (result.tables[TALLIES][f"tally_{name}"] for name in Tally._fields)
    return Tally(values, below, upto, slack, float(noise[0]))

"""Simulate a null curve on demand, with the engine that builds the tables."""

import numpy as np

from ..errors import OffTableError
from ..laws.base import Design, TabulatedLaw
from ..montecarlo.seeding import generator
from ..numerics.curve import Curve
from ..numerics.interpolation import MIN_NODES
from .cache import cached
from .options import Options

FLOORS = (1e-4, 1e-9, 1e-20, 1e-50, 1e-100)
"""A question is answered by the first of these curves that reaches it, so its answer never depends on earlier ones."""


def simulated_curve(law: TabulatedLaw, design: Design, sign: int, floor: float, effort: int, options: Options) -> Curve:
    """The curve down to `floor`, or as near as it gets, from `effort` times the usual draws."""
    seconds = law.draw_seconds(design)
    usual = 2 ** int(np.clip(np.log2(law.fallback_seconds / seconds), 15, 18)) * (1 if floor == FLOORS[0] else 4)
    identity = [design, floor, usual * effort]
    options.afford((usual * effort + 2**14 * -np.log10(floor)) * seconds)  # before the cache, which changes no answer

    def compute() -> tuple[list[float], list[float], list[float], float]:
        tails = law.simulate(design, floor, usual * effort, generator(options.seed, law.name, identity))
        return tails.scores.tolist(), tails.depths.tolist(), tails.errors.tolist(), tails.mass

    stored = compute() if options.seed is not None else cached("curves", law.name, law.cell(design), identity, compute)
    scores, depths, errors = map(np.array, stored[:3])
    if len(scores) < MIN_NODES or not np.all(np.diff(scores) > 0):
        raise OffTableError(f"the simulation of {law.name} could not resolve tail probabilities down to {floor:g}")
    return Curve(scores, depths, errors, floor, sign, stored[3])

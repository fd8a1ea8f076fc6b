"""Simulate a null curve on demand, with the engine that builds the tables."""

import numpy as np

from ..errors import OffTableError
from ..laws.base import Design, TabulatedLaw
from ..montecarlo.refinement import refined
from ..montecarlo.seeding import generator
from ..montecarlo.tails import simulate_tails
from ..numerics.arrays import Floats
from ..numerics.curve import Curve
from ..numerics.interpolation import MIN_NODES
from .cache import cached
from .options import Options

FLOORS = (1e-4, 1e-9, 1e-20, 1e-50, 1e-100)
"""A question is answered by the first of these curves that reaches it, so its answer never depends on earlier ones."""


def simulated_curve(law: TabulatedLaw, design: Design, sign: int, floor: float, effort: int, options: Options) -> Curve:
    """The curve down to `floor`, or as near as it gets, from `effort` times the usual draws.

    A `sign` opposite to the law's asks for the tail in which the test accepts.
    """
    is_rejecting = sign == law.sign(design._asdict())
    model = None if is_rejecting else law.accepting_model(design)
    if not is_rejecting and model is None:
        raise OffTableError(f"{law.name} is not simulated that far into the tail in which its test accepts")
    seconds = law.draw_seconds(design)
    usual = 2 ** int(np.clip(np.log2(law.fallback_seconds / seconds), 15, 18)) * (1 if floor == FLOORS[0] else 4)
    draws = usual * effort
    identity = [design, floor, draws] if is_rejecting else [design, floor, draws, sign]
    options.afford((draws + 2**14 * -np.log10(floor)) * seconds)  # before the cache, which changes no answer

    def compute() -> tuple[list[float], list[float], list[float], float]:
        rng = generator(options.seed, law.name, identity)
        tails = simulate_tails(model, floor, draws, rng) if model else law.simulate(design, floor, draws, rng)
        tails = refined(tails) if _is_curve(tails.scores) else tails
        return tails.scores.tolist(), tails.depths.tolist(), tails.errors.tolist(), tails.mass

    cell, key = law.cell(design) if is_rejecting else None, [*identity, "refined"]
    stored = compute() if options.seed is not None else cached("curves", law.name, cell, key, compute)
    scores, depths, errors = map(np.array, stored[:3])
    if not _is_curve(scores):
        raise OffTableError(f"the simulation of {law.name} could not resolve tail probabilities down to {floor:g}")
    return Curve(scores, depths, errors, floor, sign, stored[3])


def _is_curve(scores: Floats) -> bool:
    return len(scores) >= MIN_NODES and bool(np.all(np.diff(scores) > 0))

"""A null curve on demand, by quadrature or by simulation, from the engines that build the tables."""

import numpy as np

from ..errors import OffTableError
from ..laws.base import Design, TabulatedLaw
from ..montecarlo.refinement import refined
from ..montecarlo.seeding import generator
from ..montecarlo.tails import simulate_tails
from ..numerics.arrays import Floats
from ..numerics.curve import Curve, fine_knot_depths, tail_of
from ..numerics.interpolation import MIN_NODES, interpolation_error
from .cache import cached
from .options import Options

FLOORS = (1e-4, 1e-9, 1e-20, 1e-50, 1e-100)
"""A question is answered by the first of these curves that reaches it, so its answer never depends on earlier ones."""
INTEGRATED_FLOORS = (1e-15, 1e-40, 1e-100)
"""The same, for quadrature."""
_USUAL_RTOL = 5e-6  # of tails down to 0.001; those further out get 1e-4


def integrated_curve(
    law: TabulatedLaw, design: Design, floor: float, rtol: float | None, options: Options
) -> Curve | None:
    """The curve down to `floor`, or None if the law has no quadrature that is in range and within the budget.

    It raises ConvergenceError if the quadrature does not settle.
    """
    quadrature, rtol = law.quadrature(design), _USUAL_RTOL if rtol is None else min(rtol / 40, _USUAL_RTOL)
    knots = fine_knot_depths(floor)
    depths = np.interp(np.arange(0, len(knots) - 0.9, 0.5), np.arange(len(knots)), knots)
    if quadrature is None or quadrature.seconds(depths, rtol) > options.seconds:
        return None

    def compute() -> list[list[float]]:
        tails = quadrature.tails(depths, rtol, 2 * options.seconds)
        between = 2 * interpolation_error(tails.scores, depths) * tail_of(-depths)
        return [tails.scores.tolist(), (tails.errors + between).tolist()]

    scores, errors = map(
        np.array, cached("curves", law.name, law.cell(design), [design, floor, rtol, "quadrature"], compute)
    )
    return Curve(scores, depths, errors, floor, law.sign(design._asdict()))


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

"""The rows of a pivot's curve, with both tails held to the error targets, and its critical values."""

from typing import cast

import numpy as np

from ..errors import BuildError
from ..laws.base import Row
from ..laws.parts.pivot import SIDES, PivotLaw
from ..montecarlo.pivots import Knots, simulate_pivot
from ..numerics.arrays import Columns, Floats, rounded_up
from ..numerics.curve import depth_of, tail_of
from ..numerics.two_tailed import two_tailed_depths
from ..store.cells import CurveCell
from .accuracy import finish_curves
from .base import Config

_ATTEMPTS = (1, 0.8), (2, 0.8), (2, 0.4), (4, 0.4)
"""How much closer the knots are, and the share of each error target that is left to simulation.

What is left of the interpolation error between close knots is noise, so the later attempts draw more.
"""
_CENTRAL, _CENTRAL_ERROR = 0.025, 0.005
"""Tails down to this one, which a two-sided test at 5% uses, get half the usual error, unless that is below this."""


def pivot_draws(error: Config) -> float:
    """About how many draws a curve takes."""
    return 15 / error["usual"] ** 2


def _targets(depths: Floats, error: Config) -> Floats:
    """For the errors of the depths. The first knot past a limit still counts."""
    inner, usual = np.abs(depths) - 0.5, error["usual"]
    central = max(usual / 2, min(usual, _CENTRAL_ERROR))
    limits = np.select([inner < depth_of(_CENTRAL), inner < depth_of(1e-3)], [central, usual], error["far"])
    return limits / tail_of(-np.abs(depths))


def pivot_curve(law: PivotLaw, cell: Row, settings: Config, rng: np.random.Generator | None) -> tuple[Columns, int]:
    """A curve's columns, and the draws behind them. Errors are relative to the upper tail, as in any table.

    Publishing checks that tail alone, and too late to add knots. So both are checked here, with their interpolation.
    """
    step = law.knot_step(cell)
    for closer, share in _ATTEMPTS:
        wanted = two_tailed_depths(settings["floor"] / law.guard, step / closer)
        knots = _knots(law, cell, settings, wanted, share, rng)
        scores, depths = law.score(knots.values, cell), knots.depths
        unit = 2.0 ** np.floor(np.log2(np.diff(scores).min() / 1024))  # further digits would fill most of the file
        errors = np.hypot(knots.errors, unit / 2 * np.gradient(depths, scores)) * tail_of(-depths)
        rows = {"size": np.ones(len(depths)), "depth": depths, "score": np.round(scores / unit) * unit}
        rows["error"] = rounded_up(errors)
        whole = np.hypot(rows["error"], finish_curves(law, rows)["interpolation_error"]) / tail_of(-depths)
        if "error" not in settings or np.all(whole <= _targets(depths, settings["error"])):
            return rows, knots.draws
    raise BuildError(f"{law.name} at {cell} bends too sharply between its knots to reach its error target")


def _knots(
    law: PivotLaw, cell: Row, settings: Config, depths: Floats, share: float, rng: np.random.Generator | None
) -> Knots:
    design = law.node(cell)
    if (exact := law.exact(design)) is not None:
        return Knots(exact.quantile(depths), depths, np.zeros(len(depths)))
    targets = share * _targets(depths, settings["error"])

    def is_enough(knots: Knots) -> bool:
        return len(knots.depths) == len(depths) and bool(np.all(knots.errors <= targets))

    assert rng is not None
    knots = simulate_pivot(law.model(design), depths, pivot_draws(settings["error"]) / 3, rng, is_enough)
    if not is_enough(knots):
        raise BuildError(f"{law.name} at {cell} did not reach its error target in {knots.draws} draws")
    return knots


def pivot_criticals(law: PivotLaw, row: Row, rows: CurveCell | None, alphas: Floats) -> tuple[Floats, Floats]:
    """Critical values and their errors, from the formula where there are no `rows`."""
    sides = SIDES[row["alternative"]]
    if rows is not None:
        return rows.two_tailed(cast(float, law.unit(row))).points(alphas / len(sides), sides[0])
    exact = law.exact(law.parse(row))
    assert exact is not None
    return exact.quantile(sides[0] * depth_of(alphas / len(sides))), np.zeros(len(alphas))

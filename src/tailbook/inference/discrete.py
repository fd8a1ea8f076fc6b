"""Combining discrete p-values, given the values that each can attain."""

from collections.abc import Collection
from typing import cast

import numpy as np

from .. import checks
from ..lookup.answer import BOUND, EXACT, SIMULATED, Codes
from ..lookup.options import Options
from ..methods.combining import discrete
from ..methods.combining.functions import Combiner, PearsonMax, Tippett, TwoSided
from ..methods.combining.tilting import simulated_log_tail
from ..montecarlo.seeding import generator
from ..numerics.arrays import Floats

TREATMENTS = {
    "exact": "the exact null law over all attainable outcomes",
    "mid-p": "Lancaster's mid-p values in the continuous law, so the level is approximate",
    "mean-chi2": "Lancaster's mean χ² of each cell in the continuous law, so the level is approximate",
    "randomised": "each p-value was drawn uniformly from its cell, so another rng gives another answer",
}
SUMS_OF_CHI2 = ("fisher", "two_sided", "pearson_max")
_MATCH = 1e-6
_STEP, _NEAR = 2.0**-53, 1e-13
_PATIENCE = 3.0  # seconds spent on pairing two lists of outcomes, where a simulation could answer instead


def read_attainable(attainable: object, k: int) -> list[Floats]:
    """One rising list of values for each study; one list may serve them all."""
    given = () if checks.is_scalar(attainable) else cast(Collection[object], attainable)
    if not len(given):
        raise TypeError("attainable must list the values that a p-value can take, or hold one such list per study")
    is_shared = checks.is_scalar(next(iter(given)))
    if not is_shared and len(given) != k:
        raise ValueError(f"attainable needs one list, or one per p-value ({k}), got {len(given)}")
    lists = []
    for values in [given] if is_shared else given:
        found = np.unique(checks.array("attainable", values))
        if not found.size or found[0] < 0 or abs(found[-1] - 1) > 1e-9:
            raise ValueError("each list in attainable must lie in [0, 1] and include 1, the least extreme outcome")
        inner = found[:-1]  # a value that has underflowed to 0 has no chance of its own
        lists.append(np.append(inner[(inner > 0) & (inner < 1)], 1.0))
    return lists * k if is_shared else lists


def cells_of(p: Floats, attainable: list[Floats]) -> tuple[Floats, Floats]:
    """The ends of each p-value's cell, for p-values as studies × sets."""
    lower, upper = discrete.cell_bounds(p, attainable)
    strays = np.abs(p - upper) > _MATCH * upper
    if strays.any():
        raise ValueError(
            f"the p-value {p[strays][0]:.10g} is not attainable; the nearest value is {upper[strays][0]:.10g}"
        )
    return lower, upper


def as_seen(
    combiner: Combiner, cells: tuple[Floats, Floats], attainable: list[Floats], treatment: str, rng: np.random.Generator
) -> Floats:
    """ln of the value that stands for each cell."""
    lower, upper = cells
    if treatment == "exact":
        scored = [discrete.scored_values(combiner, values) for values in attainable]
        return np.array([logs[np.searchsorted(values, row)] for logs, values, row in zip(scored, attainable, upper)])
    return discrete.log_within(lower, upper, rng.random(upper.shape) if treatment == "randomised" else 0.5)


def exact_tail(
    combiner: Combiner, attainable: list[Floats], seen: Floats, options: Options
) -> tuple[Floats, Floats, Codes]:
    """For each set of `as_seen` values: ln p, the standard error of p, and the index of its source in SOURCES."""
    # Floats near 1 lie _STEP apart, which blurs the outcomes that a two-sided function counts as its most extreme.
    blurs = isinstance(combiner, TwoSided | PearsonMax) and any(
        1 - values[:-1].max(initial=0) < _NEAR for values in attainable
    )
    is_blurred = blurs & (seen > -_NEAR)
    evidence = combiner.evidence(seen - _STEP * is_blurred)
    thresholds, places = np.unique(discrete.thresholds_of(evidence), return_inverse=True)
    studies = discrete.study_outcomes(combiner, attainable)
    logs, errors, codes = _tail(studies, isinstance(combiner, Tippett), thresholds, options)
    logs, errors, codes = logs[places], errors[places], codes[places]
    pvalues, is_bound = np.exp(logs), is_blurred.any(axis=0)
    logs[is_bound], codes[is_bound] = np.minimum(logs + np.log1p(4 * errors), 0.0)[is_bound], BOUND
    errors = np.hypot(errors * pvalues, np.minimum(blurs * _STEP * len(studies), pvalues))
    return logs, np.where(codes == BOUND, 0.0, errors), codes


def _tail(
    studies: list[discrete.Outcomes], is_largest: bool, thresholds: Floats, options: Options
) -> tuple[Floats, Floats, Codes]:
    """ln p, its relative error and its source: by enumeration where that is in reach, and else by simulation."""
    codes = np.full(len(thresholds), EXACT, np.int8)
    if is_largest or not len(thresholds):
        return discrete.largest_term_log_tail(studies, thresholds), np.zeros(len(thresholds)), codes
    budget = options.formula_seconds
    logs, errors = discrete.enumerated_log_tail(studies, thresholds, budget, _PATIENCE if options.simulate else budget)
    missing = np.isnan(logs) | (errors > (options.rtol or 1))
    if missing.any():
        options.require_simulation("the outcomes are too many to enumerate")
        rng = generator(options.seed, "discrete")
        found = simulated_log_tail(studies, thresholds[missing], options.rtol, rng, options.afford)
        logs[missing], errors[missing] = found.logs, found.errors
        codes[missing] = np.where(found.is_bound, BOUND, SIMULATED)
    return logs, errors, codes

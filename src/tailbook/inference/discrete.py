"""Combining discrete p-values, given the values that each can attain."""

from typing import Any

import numpy as np

from .. import checks
from ..lookup.options import Options
from ..methods.combining import discrete
from ..methods.combining.functions import Combiner
from ..montecarlo.seeding import generator
from ..numerics.arrays import Floats

TREATMENTS = {
    "exact": "the exact null law over all attainable outcomes",
    "mid-p": "Lancaster's mid-p values in the continuous law, so the level is approximate",
    "randomised": "each p-value was drawn uniformly from its cell, so another rng gives another answer",
}
_MATCH = 1e-6
_DRAWS = 200_000


def read_attainable(attainable: Any, k: int) -> list[Floats]:
    """One rising list of values for each study; one list may serve them all."""
    if checks.is_scalar(attainable) or not len(attainable):
        raise TypeError("attainable must list the values that a p-value can take, or hold one such list per study")
    is_shared = checks.is_scalar(next(iter(attainable)))
    if not is_shared and len(attainable) != k:
        raise ValueError(f"attainable needs one list, or one per p-value ({k}), got {len(attainable)}")
    lists = []
    for values in [attainable] if is_shared else attainable:
        found = np.unique(checks.array("attainable", values))
        if not found.size or found[0] <= 0 or abs(found[-1] - 1) > 1e-9:
            raise ValueError("each list in attainable must lie in (0, 1] and include 1, the least extreme outcome")
        lists.append(np.append(found[:-1][found[:-1] < 1], 1.0))
    return lists * k if is_shared else lists


def as_seen(
    combiner: Combiner, p: Floats, attainable: list[Floats], treatment: str, rng: np.random.Generator
) -> Floats:
    """ln of the values that enter the combining function, for p-values as studies × sets."""
    lower, upper = discrete.cell_bounds(p, attainable)
    strays = np.abs(p - upper) > _MATCH * upper
    if strays.any():
        raise ValueError(
            f"the p-value {p[strays][0]:.10g} is not attainable; the nearest value is {upper[strays][0]:.10g}"
        )
    if treatment == "exact":
        scored = [discrete.scored_values(combiner, values) for values in attainable]
        return np.array([logs[np.searchsorted(values, row)] for logs, values, row in zip(scored, attainable, upper)])
    return np.log(upper - (upper - lower) * (0.5 if treatment == "mid-p" else rng.random(p.shape)))


def exact_log_pvalue(
    combiner: Combiner, attainable: list[Floats], evidence: Floats, options: Options
) -> tuple[Floats, Floats | None]:
    """ln p by enumeration; or, where that is too large, by simulation, with the standard error of p."""
    logs = discrete.enumerated_log_pvalue(combiner, attainable, evidence)
    if logs is not None:
        return logs, None
    options.require_simulation(f"the outcomes number more than {discrete.MAX_OUTCOMES:,}, too many to enumerate")
    draws = _DRAWS
    while True:
        options.afford(draws * 5e-8 * (2 + len(attainable)))
        rng = generator(options.seed, "discrete", draws)
        pvalue = (1 + discrete.simulated_counts(combiner, attainable, evidence, draws, rng)) / (1 + draws)
        error = np.sqrt(pvalue * (1 - pvalue) / draws)
        shortfall = float(np.max(error / pvalue)) / (options.rtol or np.inf)
        if shortfall <= 1:
            return np.log(pvalue), error
        draws = int(draws * 1.2 * shortfall**2)

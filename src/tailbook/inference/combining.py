"""Combining independent p-values."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from .. import checks
from ..laws.combining import MAX_PEARSON, parse_weights
from ..lookup.answer import SOURCES
from ..lookup.options import parse_options
from ..methods.combining.functions import COMBINERS, Combiner
from ..montecarlo.seeding import generator
from ..numerics.arrays import Floats, plain
from . import discrete as discrete_values
from .result import INPUT, Lines, Result, from_log, table

_STATISTICS = {
    "fisher": "−2 Σ w ln p",
    "tippett": "min p/w",
    "liptak": "Σ w z / ‖w‖",
    "two_sided": "W",
    "pearson_max": "max(U, V)",
}
_ALTERNATIVES = {"two_sided": "some have effects, of either sign", "pearson_max": "some have effects, all of one sign"}
_DIRECTIONS = np.array(["none", "positive", "negative"], dtype=object)
_MEANINGS = {"positive": "lean towards 0", "negative": "lean towards 1", "none": "lean neither way"}
_CHUNK = 1 << 16  # p-values at a time, which keeps the temporaries in the processor's cache


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class CombinedResult(Result):
    """For input of several dimensions the figures are arrays. `k` counts the p-values used, `omitted` the others.

    `direction` is positive where the p-values lean towards 0, as the effect that the tests look for makes them;
    negative where they lean towards 1; or none.
    """

    method: str
    k: Any
    omitted: int
    direction: Any
    discrete: str | None
    labels: tuple[object, ...] | None
    _inputs: Floats = field(metadata=INPUT)
    _is_log: bool

    @property
    def input_log_pvalues(self) -> Floats:
        """ln of the p-values that were given, a row a study, with NaN for those left out."""
        with np.errstate(divide="ignore"):
            return self._inputs if self._is_log else np.log(self._inputs)

    def data_lines(self) -> Lines:
        sets = f"{np.size(self.k):,} sets of up to " * bool(np.ndim(self.k))
        return [
            (
                "Data",
                f"{sets}{np.max(self.k, initial=0):,} p-values"
                + f"; {self.omitted:,} NaN omitted" * bool(self.omitted),
            )
        ]

    def detail_lines(self) -> Lines:
        lines = [("Direction", f"{self.direction}: the p-values {_MEANINGS[self.direction]}")]
        return lines + ([("Discreteness", discrete_values.TREATMENTS[self.discrete])] if self.discrete else [])

    def lines(self) -> Lines:
        if not np.ndim(self.pvalue):
            return super().lines()
        columns = (np.ravel(part)[:10].tolist() for part in (self.statistic, self.log_pvalue, self.direction))
        rows = [[statistic, from_log(log_pvalue), direction] for statistic, log_pvalue, direction in zip(*columns)]
        return [*self.data_lines(), ("First sets", table([self.statistic_name, "p-value", "direction"], rows))]


def combine_pvalues(
    pvalues: Any,
    method: str = "fisher",
    *,
    weights: Any = None,
    axis: int | None = 0,
    nan_policy: str = "raise",
    log: bool = False,
    attainable: Any = None,
    discrete: str | None = None,
    **lookup: Any,
) -> CombinedResult:
    """Combine independent one-sided p-values along an axis.

    Parameters
    ----------
    method
        "fisher", "tippett" or "liptak"; "two_sided" for effects of either sign; "pearson_max" for one unknown sign.
    weights
        A positive weight for each p-value. "pearson_max" takes none.
    nan_policy
        "raise", "omit" or "propagate".
    log
        Whether `pvalues` holds natural logarithms.
    attainable, discrete
        For discrete p-values: the values that they can take (one list, or one per study), and "exact" (the default),
        "mid-p", or "randomised", which needs `rng`.
    **lookup
        `simulate`, `rtol`, `rng` and `budget`, as in `p_value`, for outcomes too many to enumerate.

    Examples
    --------
    >>> import tailbook as tb
    >>> round(tb.combine_pvalues([1e-200, 1e-200]).log_pvalue, 2)
    -914.21
    """
    function, options = COMBINERS[checks.choice("method", method, COMBINERS)], parse_options(**lookup)
    policy = checks.choice("nan_policy", nan_policy, ("raise", "omit", "propagate"))
    values, shape, gaps = _read_pvalues(pvalues, axis, policy, checks.flag("log", log))
    k, sets = values.shape
    if method == "pearson_max":
        checks.whole("the number of p-values, for pearson_max,", k, high=MAX_PEARSON)
        if weights is not None:
            raise ValueError("pearson_max takes no weights")
    weighted = parse_weights(weights, k, "p-value")
    treatment = _treatment(attainable, discrete, options.seed)
    lists = discrete_values.read_attainable(attainable, k) if treatment else []
    rng = generator(options.seed, "randomised") if treatment else None

    statistic, log_pvalue, error = np.full((3, sets), np.nan)
    leaning, counts, source = np.zeros(sets, np.int8), np.full(sets, k), "exact"
    if gaps is not None and policy == "omit":
        counts -= gaps.sum(axis=0)
    for studies, where, part in _complete_parts(values, gaps, policy, bool(weighted or treatment)):
        combiner = function(len(part), np.array(weighted)[studies] if weighted else None)
        own = [lists[i] for i in studies] if treatment else []
        if treatment and rng:
            part = discrete_values.as_seen(combiner, np.exp(part) if log else part, own, treatment, rng)
        evidence, leaning[where] = _weigh(combiner, part, log or bool(treatment))
        statistic[where] = combiner.statistic(evidence)
        if treatment == "exact":
            log_pvalue[where], error[where], codes = discrete_values.exact_tail(combiner, own, part, options)
            source = SOURCES[codes.max(initial=SOURCES.index(source))]
        else:
            log_pvalue[where], relative = combiner.log_pvalue(evidence), combiner.null().relative_error
            error[where] = relative and relative * np.exp(log_pvalue[where])

    figures = {"statistic": statistic, "pvalue": np.exp(log_pvalue), "log_pvalue": log_pvalue, "pvalue_error": error}
    figures |= {"k": counts, "direction": _DIRECTIONS[leaning]}
    return CombinedResult(
        **{name: plain(figure.reshape(shape)) for name, figure in figures.items()},
        source=source,
        title=f"Combination of independent tests ({method})",
        statistic_name=_STATISTICS[method],
        null_hypothesis="every study's null hypothesis holds",
        alternative_hypothesis=_ALTERNATIVES.get(method, "some have an effect in the direction tested"),
        method=method,
        omitted=k * sets - int(counts.sum()),
        discrete=treatment,
        labels=tuple(pvalues.index) if hasattr(pvalues, "iloc") and pvalues.ndim == 1 else None,
        _inputs=values.reshape(k, *shape),
        _is_log=log,
    )


def _read_pvalues(pvalues: Any, axis: Any, policy: str, log: bool) -> tuple[Floats, tuple[int, ...], Any]:
    """The p-values as studies × sets, the shape of the answer, and where the NaN are, if there are any."""
    values = np.atleast_1d(checks.array("pvalues", pvalues, nan=True, infinite=True))
    if axis is None:
        values, axis = values.ravel(), 0
    values = np.moveaxis(values, checks.whole("axis", axis, -values.ndim, values.ndim - 1), 0)
    if not len(values):
        raise ValueError("pvalues is empty")
    low, high = (-np.inf, 0.0) if log else (0.0, 1.0)
    gaps, shape, values = None, values.shape[1:], values.reshape(len(values), -1)
    if not low <= values.min(initial=high) <= values.max(initial=high) <= high:
        gaps, outside = np.isnan(values), (values < low) | (values > high)
        if outside.any():
            limits = "be at most 0 when log=True" if log else "lie in [0, 1]"
            raise ValueError(f"pvalues must {limits}, got {values[outside][0]:.15g}")
        if policy == "raise":
            raise ValueError(f'pvalues has {gaps.sum()} NaN (missing) value(s); nan_policy="omit" leaves them out')
        if policy == "omit" and not shape and gaps.all():
            raise ValueError("every one of pvalues is NaN, which leaves nothing to combine")
    return values, shape, gaps


def _treatment(attainable: Any, discrete: Any, seed: int | None) -> str | None:
    if attainable is None:
        if discrete is not None:
            raise ValueError("discrete needs attainable, the values that each p-value can take")
        return None
    treatment = checks.choice("discrete", "exact" if discrete is None else discrete, discrete_values.TREATMENTS)
    if treatment == "randomised" and seed is None:
        raise ValueError('discrete="randomised" needs rng, because its answer depends on the random draws')
    return treatment


def _complete_parts(values: Floats, gaps: Any, policy: str, by_study: bool) -> Iterator[tuple[Any, Any, Floats]]:
    """Blocks with no NaN, as (studies, sets, p-values). Sets that no block holds have the answer NaN."""
    everyone = np.arange(len(values))
    if gaps is None:
        yield everyone, slice(None), values
    elif policy == "propagate":
        yield everyone, ~gaps.any(axis=0), values[:, ~gaps.any(axis=0)]
    else:
        if not by_study:  # only the count matters, so gather the NaN at the end
            values = np.sort(values, axis=0)
        patterns, members, sizes = np.unique(~np.isnan(values), axis=1, return_inverse=True, return_counts=True)
        for present, where in zip(patterns.T, np.split(np.argsort(members.ravel()), np.cumsum(sizes)[:-1])):
            if present.any():
                yield everyone[present], where, values[np.ix_(present, where)]


def _weigh(combiner: Combiner, values: Floats, is_log: bool) -> tuple[Floats, Any]:
    """The evidence of each set, and the sign of its leaning."""
    evidence, leaning = np.empty(values.shape[1]), np.empty(values.shape[1], np.int8)
    step = max(_CHUNK // len(values), 1)
    for start in range(0, values.shape[1], step):
        part = np.ascontiguousarray(values[:, start : start + step])
        found = None if is_log else combiner.from_products(part)
        if found is None:
            with np.errstate(divide="ignore"):
                log_p = part if is_log else np.log(part)
            combiner.check_limits(log_p)
            found = combiner.evidence(log_p), combiner.leaning(log_p)
        evidence[start : start + step], leaning[start : start + step] = found
    return evidence, leaning

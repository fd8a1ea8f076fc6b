"""Many sets of p-values combined at once, whatever their gaps and weights."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
import scipy
from numpy.typing import NDArray

from .. import checks
from ..data.printed import ABOVE, BELOW
from ..data.pvalues import Relations
from ..data.table import Mask
from ..laws.combining import MAX_PEARSON, parse_weights
from ..lookup.answer import BOUND, Codes
from ..lookup.options import Options
from ..methods.combining.functions import COMBINERS, Combiner, Fisher
from ..methods.combining.mean_chi2 import mean_chi2
from ..numerics.arrays import Floats, Ints
from ..numerics.special import log1mexp
from . import discrete

_CHUNK = 1 << 16  # p-values at a time, which keeps the temporaries in the processor's cache
_MOST_FRACTIONS = 30
Where = Ints | Mask | slice


class Recipe(NamedTuple):
    """How to combine. `treatment` and `rng` are for discrete p-values."""

    method: str
    is_log: bool
    options: Options
    treatment: str | None = None
    rng: np.random.Generator | None = None


class Sets(NamedTuple):
    """P-values as studies × sets. `weights` has that shape, or one entry a study. `attainable` has a list a study."""

    values: Floats
    weights: Floats | None = None
    relations: Relations | None = None
    attainable: list[Floats] | None = None

    def part(self, studies: Ints, where: Ints) -> "Sets":
        return self.at(studies[:, None], where)

    def at(self, studies: Ints, where: Ints) -> "Sets":
        """The entries at broadcast indexes, of which `studies` has two dimensions."""
        block = studies, where
        return Sets(
            self.values[block],
            None if self.weights is None else self.weights[block if self.weights.ndim == 2 else studies[:, 0]],
            None if self.relations is None else self.relations[block],
            self.attainable and [self.attainable[i] for i in studies[:, 0]],
        )


class Figures(NamedTuple):
    """An entry for each set. `leaning` is 1 towards 0 and −1 towards 1, and `codes` index the sources."""

    statistic: Floats
    log_pvalue: Floats
    error: Floats
    leaning: NDArray[np.int8]
    codes: Codes

    @classmethod
    def blank(cls, sets: int) -> "Figures":
        return cls(*np.full((3, sets), np.nan), *np.zeros((2, sets), np.int8))

    def take(self, where: Ints) -> "Figures":
        statistic, log_pvalue, error, leaning, codes = self
        return Figures(statistic[where], log_pvalue[where], error[where], leaning[where], codes[where])

    def put(self, where: Where, other: "Figures") -> None:
        for mine, theirs in zip(self, other):
            mine[where] = theirs


def combine_sets(recipe: Recipe, sets: Sets, unused: Mask | None = None) -> Figures:
    """Each set's combination, without the p-values that are `unused`. A set that has none left gives NaN."""
    if unused is None:
        return _complete(recipe, sets)
    figures = Figures.blank(sets.values.shape[1])
    for where, part in _complete_parts(sets, unused):
        figures.put(where, _complete(recipe, part))
    return figures


def _complete_parts(sets: Sets, unused: Mask) -> Iterator[tuple[Ints, Sets]]:
    if sets.attainable is None and (sets.weights is None or sets.weights.ndim == 2):
        order = np.argsort(unused, axis=0, kind="stable")  # a study's place is of no account, so put the gaps last
        sets, counts = sets.at(order, np.arange(order.shape[1])), len(unused) - unused.sum(axis=0)
        for count in np.unique(counts[counts > 0]):
            where = np.flatnonzero(counts == count)
            yield where, sets.part(np.arange(count), where)
    else:
        for present, where in _alike(~unused):
            if present.any():
                yield where, sets.part(np.flatnonzero(present), where)


def _alike(matrix: NDArray[np.generic]) -> Iterator[tuple[NDArray[np.generic], Ints]]:
    """Each distinct column, and where it occurs."""
    patterns, members, sizes = np.unique(matrix, axis=1, return_inverse=True, return_counts=True)
    return zip(patterns.T, np.split(np.argsort(members.ravel(), kind="stable"), np.cumsum(sizes)[:-1]))


def _complete(recipe: Recipe, sets: Sets) -> Figures:
    values, weights, relations, attainable = sets
    if weights is not None and weights.ndim == 2:
        return _own_weights(recipe, sets, weights)
    if recipe.method == "pearson_max":
        checks.whole("the number of p-values, for pearson_max,", len(values), high=MAX_PEARSON)
    parsed = parse_weights(weights, len(values), "p-value")
    combiner, is_log = COMBINERS[recipe.method](len(values), np.array(parsed) if parsed else None), recipe.is_log
    cells = attainable and discrete.cells_of(np.exp(values) if is_log else values, attainable)
    if cells and recipe.treatment == "mean-chi2":
        evidence, leaning = mean_chi2(combiner, *cells)
    else:
        if cells and attainable and recipe.treatment and recipe.rng:
            values, is_log = discrete.as_seen(combiner, cells, attainable, recipe.treatment, recipe.rng), True
        evidence, leaning = _weigh(combiner, values, is_log)
    codes = np.zeros(len(evidence), np.int8)
    if relations is not None and (bounded := relations.any(axis=0)).any():
        low, high = _limits(_logs(values[:, bounded], is_log), relations[:, bounded])
        evidence[bounded], codes[bounded] = _least_evidence(recipe.method, combiner, low, high), BOUND
    if attainable and recipe.treatment == "exact":
        log_pvalue, error, codes = discrete.exact_tail(combiner, attainable, values, recipe.options)
    else:
        null, error = combiner.null(), np.zeros(len(evidence))
        if not combiner.is_even:
            recipe.options.afford_formula(len(evidence) * null.seconds)
        log_pvalue = combiner.log_pvalue(evidence)
        if null.relative_error:
            error = null.relative_error * np.exp(log_pvalue)
            recipe.options.require_rtol(np.exp(log_pvalue), error)
    return Figures(combiner.statistic(evidence), log_pvalue, error, leaning, codes)


def _logs(values: Floats, is_log: bool) -> Floats:
    with np.errstate(divide="ignore"):
        return values if is_log else np.log(values)


def _weigh(combiner: Combiner, values: Floats, is_log: bool) -> tuple[Floats, NDArray[np.int8]]:
    """The evidence of each set, and the sign of its leaning."""
    evidence, leaning = np.empty(values.shape[1]), np.empty(values.shape[1], np.int8)
    step = max(_CHUNK // len(values), 1)
    for start in range(0, values.shape[1], step):
        part = np.ascontiguousarray(values[:, start : start + step])
        found = None if is_log else combiner.from_products(part)
        if found is None:
            log_p = _logs(part, is_log)
            combiner.check_limits(log_p)
            found = combiner.evidence(log_p), combiner.leaning(log_p)
        evidence[start : start + step], leaning[start : start + step] = found
    return evidence, leaning


def _limits(log_p: Floats, relations: Relations) -> tuple[Floats, Floats]:
    """The least and the most that each ln p can be."""
    return np.where(relations == BELOW, -np.inf, log_p), np.where(relations == ABOVE, 0.0, log_p)


def _least_evidence(method: str, combiner: Combiner, low: Floats, high: Floats) -> Floats:
    """A lower bound on the evidence of any ln p between the limits, which bounds the combined p-value from above."""
    if method == "pearson_max":
        return np.maximum(Fisher(len(low)).evidence(high), Fisher(len(low)).evidence(log1mexp(low)))
    return combiner.evidence(np.clip(-np.log(2), low, high) if method == "two_sided" else high)


def _own_weights(recipe: Recipe, sets: Sets, weights: Floats) -> Figures:
    """Sets with weights of their own: by formulas over all of them, and then one pattern at a time where those fail."""
    k, count = weights.shape
    if (weights == weights[:, :1]).all():
        return _complete(recipe, sets._replace(weights=weights[:, 0]))
    figures = Figures.blank(count)
    if sets.attainable is None:
        with np.errstate(all="ignore"):
            figures = _by_formula(recipe.method, _logs(sets.values, recipe.is_log), weights)
    pending = ~np.isfinite(figures.log_pvalue) | (weights.min(axis=0) < 1e-15 * weights.max(axis=0))
    pending = np.flatnonzero(pending if sets.relations is None else pending | sets.relations.any(axis=0))
    if len(pending) and sets.attainable is None:
        recipe.options.afford_formula(len(pending) * COMBINERS[recipe.method](k, np.arange(1.0, k + 1)).null().seconds)
    for _, where in _alike(weights[:, pending]) if len(pending) else ():
        figures.put(pending[where], _complete(recipe, sets.part(np.arange(k), pending[where])))
    return figures


def _by_formula(method: str, log_p: Floats, weights: Floats) -> Figures:
    alone = COMBINERS[method](1).evidence(log_p.reshape(1, -1)).reshape(log_p.shape)
    towards, away = (-(weights * logs).sum(axis=0) for logs in (log_p, log1mexp(log_p)))
    leaning = (towards > away * (1 + 1e-12)) * 1.0 - (away > towards * (1 + 1e-12))
    if method == "tippett":
        shares = weights / weights.mean(axis=0)
        statistic = np.exp(-(np.log(shares) + alone).max(axis=0))
        log_pvalue = log1mexp(np.log1p(-np.minimum(statistic * shares, 1.0)).sum(axis=0))
        log_pvalue[statistic < 1e-250] = np.nan
    elif method == "liptak":
        statistic = (weights * alone).sum(axis=0) / np.hypot.reduce(weights, axis=0)
        log_pvalue, leaning = scipy.special.log_ndtr(-statistic), np.sign(np.round(statistic, 12))
        log_pvalue[~np.isfinite(statistic)] = np.nan
    else:
        statistic = (weights * alone).sum(axis=0)
        log_pvalue = _partial_fractions(statistic / 2, weights)
    exact = np.zeros(len(statistic), np.int8)
    return Figures(statistic, log_pvalue, np.zeros(len(exact)), np.nan_to_num(leaning).astype(np.int8), exact)


def _partial_fractions(x: Floats, weights: Floats) -> Floats:
    """ln P(Σ wⱼEⱼ ≥ x) = ln Σⱼ e^(−x/wⱼ) Πᵢ wⱼ/(wⱼ − wᵢ), or NaN where the terms cancel and cost over four digits."""
    if len(weights) > _MOST_FRACTIONS:
        return np.full(len(x), np.nan)
    lead = x / weights.max(axis=0)
    factors = [(own / (own - np.delete(weights, j, axis=0))).prod(axis=0) for j, own in enumerate(weights)]
    terms = np.exp(lead - x / weights) * factors
    total = terms.sum(axis=0)
    return np.where(np.abs(terms).sum(axis=0) < 1e4 * total, np.minimum(np.log(total) - lead, 0.0), np.nan)

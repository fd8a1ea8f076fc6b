"""Discrete p-values, whose null law is fixed by their attainable values: P(p ≤ vⱼ) = vⱼ."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ...numerics.arrays import Floats
from .functions import Combiner, Fisher, Liptak, PearsonMax, Tippett

MAX_OUTCOMES = 2_000_000
"""The most distinct partial outcomes that an enumeration holds at once."""

_TIE = 1e-10


def cell_bounds(pvalues: Floats, attainable: Sequence[Floats]) -> tuple[Floats, Floats]:
    """For p-values (studies first), the attainable value below each one, or 0, and the nearest attainable value."""
    lower, upper = np.empty(pvalues.shape), np.empty(pvalues.shape)
    for i, values in enumerate(attainable):
        logs = np.log(values)
        with np.errstate(divide="ignore"):
            index = np.searchsorted((logs[1:] + logs[:-1]) / 2, np.log(pvalues[i]))
        lower[i], upper[i] = np.append(0.0, values)[index], values[index]
    return lower, upper


def scored_values(combiner: Combiner, values: Floats) -> Floats:
    """ln p as the statistic sees each attainable value.

    A function that is infinite at p = 1 sees the middle of each value's cell, or one common outcome would swamp all.
    """
    at_face_value = type(combiner) in (Fisher, Tippett)
    return np.log(values if at_face_value else (values + np.append(0.0, values[:-1])) / 2)


def enumerated_log_pvalue(combiner: Combiner, attainable: Sequence[Floats], evidence: Floats) -> Floats | None:
    """ln P(evidence at least as strong) over all outcomes (Wallis), or None if there are too many."""
    chances = [np.log(np.diff(values, prepend=0.0)) for values in attainable]
    terms = [_terms(combiner, i, scored_values(combiner, values)) for i, values in enumerate(attainable)]
    merge = np.maximum if isinstance(combiner, Tippett) else np.add
    totals, log_chances = terms[0], chances[0]
    for term, chance in zip(terms[1:], chances[1:]):
        if len(totals) * len(term) > MAX_OUTCOMES:
            return None
        totals = merge.outer(totals, term).ravel()
        _, first, group = np.unique(np.round(totals, 11), return_index=True, return_inverse=True)
        merged = np.full(len(first), -np.inf)
        np.logaddexp.at(merged, group, np.add.outer(log_chances, chance).ravel())
        totals, log_chances = totals[first], merged
    outcomes = np.maximum(totals.real, totals.imag) if np.iscomplexobj(totals) else totals
    order = np.argsort(-outcomes)
    tails = np.minimum(np.logaddexp.accumulate(log_chances[order]), 0.0)
    return tails[np.maximum(np.searchsorted(-outcomes[order], -_with_ties(evidence), side="right") - 1, 0)]


def simulated_counts(
    combiner: Combiner, attainable: Sequence[Floats], evidence: Floats, draws: int, rng: np.random.Generator
) -> Floats:
    """How many of `draws` null outcomes are at least as strong as each evidence."""
    counts, block = np.zeros(evidence.shape), max(2**20 // len(attainable), 1)
    scored = [scored_values(combiner, values) for values in attainable]
    for start in range(0, draws, block):
        size = min(block, draws - start)
        log_p = [logs[np.searchsorted(values, rng.random(size))] for logs, values in zip(scored, attainable)]
        counts += size - np.searchsorted(np.sort(combiner.evidence(np.array(log_p))), _with_ties(evidence))
    return counts


def _terms(combiner: Combiner, study: int, log_p: Floats) -> NDArray[Any]:
    """What each outcome of one study adds to the evidence. For max(U, V) the pair travels as a complex number."""
    weight = combiner.weights[study]
    if isinstance(combiner, PearsonMax):
        return -2 * (log_p + 1j * np.log(-np.expm1(log_p)))
    alone = type(combiner)(1).evidence(log_p[None])
    if isinstance(combiner, Tippett):
        return alone + math.log(weight)
    return alone * weight / (np.linalg.norm(combiner.weights) if isinstance(combiner, Liptak) else 1.0)


def _with_ties(evidence: Floats) -> Floats:
    return evidence - _TIE * np.maximum(np.abs(evidence), 10.0)

"""Discrete p-values, whose null law is fixed by their attainable values: P(p ≤ vⱼ) = vⱼ."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import scipy

from ...numerics.arrays import Floats
from ...numerics.special import log1mexp
from .functions import Combiner, Fisher, Liptak, PearsonMax, Tippett

MAX_OUTCOMES = 2_000_000
"""The most distinct partial outcomes that an enumeration holds at once."""

_TIE = 1e-10
_OUTCOME_SECONDS, _PAIR_SECONDS = 3e-7, 6e-8
_PAIRS = 1 << 20  # of a partial sum and a threshold, at a time
_COARSEST = 1e-4  # the relative error that an enumeration may leave in the law of max(U, V)


class Outcomes(NamedTuple):
    """What each outcome adds to the evidence, as sums × outcomes, and ln of its chance.

    The evidence is the largest of the sums: max(U, V) has two, and the other functions one.
    """

    terms: Floats
    log_chances: Floats


def cell_bounds(pvalues: Floats, attainable: Sequence[Floats]) -> tuple[Floats, Floats]:
    """For p-values (studies first), the attainable value below each one, or 0, and the nearest attainable value."""
    lower, upper = np.empty(pvalues.shape), np.empty(pvalues.shape)
    for i, values in enumerate(attainable):
        logs = np.log(values)
        with np.errstate(divide="ignore"):
            index = np.searchsorted((logs[1:] + logs[:-1]) / 2, np.log(pvalues[i]))
        lower[i], upper[i] = np.append(0.0, values)[index], values[index]
    return lower, upper


def log_within(lower: Floats, upper: Floats, share: Floats | float) -> Floats:
    """ln of the point `share` of the way down from upper to lower, which never rounds to 0 or to 1."""
    return np.log(upper) + np.log1p(-share * ((upper - lower) / upper))


def scored_values(combiner: Combiner, values: Floats) -> Floats:
    """ln p as the statistic sees each attainable value.

    A function that is infinite at p = 1 sees the middle of each value's cell, or one common outcome would swamp all.
    """
    return log_within(np.append(0.0, values[:-1]), values, 0.0 if type(combiner) in (Fisher, Tippett) else 0.5)


def study_outcomes(combiner: Combiner, attainable: Sequence[Floats]) -> list[Outcomes]:
    """The outcomes of each study."""
    alone = type(combiner)(1)
    norm = np.linalg.norm(combiner.weights) if isinstance(combiner, Liptak) else 1.0

    def terms(log_p: Floats, weight: float) -> Floats:
        if isinstance(combiner, PearsonMax):
            return -2 * np.array([log_p, log1mexp(log_p)])
        evidence = alone.evidence(log_p[None])[None]
        return evidence + math.log(weight) if isinstance(combiner, Tippett) else evidence * weight / norm

    return [
        Outcomes(terms(scored_values(combiner, values), weight), np.log(np.diff(values, prepend=0.0)))
        for values, weight in zip(attainable, combiner.weights)
    ]


def thresholds_of(evidence: Floats) -> Floats:
    """The least evidence that counts as equal to each, since a sum's rounding depends on its order."""
    return evidence - _TIE * np.maximum(np.abs(evidence), 10.0)


def largest_term_log_tail(studies: Sequence[Outcomes], thresholds: Floats) -> Floats:
    """ln P(some study's term reaches each threshold), which is Tippett's tail."""
    logs = np.full(thresholds.shape, -np.inf)
    for study in studies:
        logs = np.logaddexp(logs, log1mexp(logs) + _Tail(study.terms[0], study.log_chances).at(thresholds))
    return np.minimum(logs, 0.0)


def enumerated_log_tail(
    studies: Sequence[Outcomes], thresholds: Floats, seconds: float, pair_seconds: float
) -> tuple[Floats, Floats]:
    """ln P(the evidence reaches each threshold) over all outcomes (Wallis), or NaN, and its relative error.

    Outcomes too many for one list make two, which meet in the middle: each sum in the second needs a tail of the first.
    Building the lists may cost `seconds`, and pairing them `pair_seconds`.
    """
    logs, errors = np.full(thresholds.shape, np.nan), np.zeros(thresholds.shape)
    first, used, seconds = _leading_sums(studies, seconds)
    if used == len(studies):
        return _Tail(first.terms.max(axis=0), first.log_chances).at(thresholds), errors
    second, more, seconds = _leading_sums(studies[used:], seconds)
    if used + more < len(studies) or second.terms.size * len(thresholds) * _PAIR_SECONDS > min(seconds, pair_seconds):
        return logs, errors
    sides = [
        _Tail(terms, first.log_chances).of_sum(others, second.log_chances, thresholds)
        for terms, others in zip(first.terms, second.terms)
    ]
    if len(sides) == 1:
        return sides[0], errors
    # U falls and V rises with every p-value, so the chance that both reach x lies between 0 and the product (Harris).
    either = np.logaddexp(*sides)
    errors = np.exp(sides[0] + sides[1] - either) / 2
    return np.where(errors <= _COARSEST, either + np.log1p(-errors), np.nan), errors


def _leading_sums(studies: Sequence[Outcomes], seconds: float) -> tuple[Outcomes, int, float]:
    """The distinct sums of as many leading studies as room and time allow, how many those are, and the time left."""
    sums = studies[0]
    for used, study in enumerate(studies[1:], start=1):
        count = len(sums.log_chances) * len(study.log_chances)
        if count > MAX_OUTCOMES or count * _OUTCOME_SECONDS > seconds:
            return sums, used, seconds
        seconds -= count * _OUTCOME_SECONDS
        terms = (sums.terms[:, :, None] + study.terms[:, None, :]).reshape(-1, count)
        keys = np.round(terms, 11)
        order = np.lexsort(keys)
        starts = np.flatnonzero(np.diff(keys[:, order], prepend=-np.inf).any(axis=0))
        log_chances = np.add.outer(sums.log_chances, study.log_chances).ravel()
        sums = Outcomes(terms[:, order[starts]], np.logaddexp.reduceat(log_chances[order], starts))
    return sums, len(studies), seconds


class _Tail:
    """ln P(X ≥ x) for a variable with these values and chances."""

    def __init__(self, values: Floats, log_chances: Floats) -> None:
        order = np.argsort(values)
        self.values = values[order]
        self.logs = np.append(np.minimum(np.logaddexp.accumulate(log_chances[order][::-1])[::-1], 0.0), -np.inf)

    def at(self, x: Floats) -> Floats:
        return self.logs[np.searchsorted(self.values, x)]

    def of_sum(self, values: Floats, log_chances: Floats, x: Floats) -> Floats:
        """The tail of X + Y, for an independent Y."""
        blocks = np.array_split(x, min(1 + len(x) * len(values) // _PAIRS, len(x)))
        with np.errstate(divide="ignore"):
            parts = [
                scipy.special.logsumexp(self.at(block[:, None] - values) + log_chances, axis=1) for block in blocks
            ]
        return np.minimum(np.concatenate(parts), 0.0)

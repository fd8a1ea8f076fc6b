"""A baseline of earlier readings: its estimates, and a check of each of its subgroups against the others."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..data.advice import either, option
from ..data.baselines import Earlier
from ..data.notes import Notes
from ..data.summary import Summary
from ..laws.meanvar import TWO_SIDED
from ..methods.meanvar.parts import BaselineSize
from ..numerics.arrays import Floats, Ints
from ..text import Lines, listing, table
from .joint import JointTest, Target, by_size, causes_of
from .result import Report, from_log
from .scatter import centred

_ROUNDING = 4 * np.finfo(float).eps
_FAINTEST = 1e-200  # of the baseline's sum of squares: the least share that can judge a subgroup without overflow


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Baseline(Report):
    """The grand `mean` of all its `readings`, and the `sd` pooled within subgroups on `df` degrees of freedom.

    The arrays, `labels` and `causes` have an entry a subgroup. Each is tested against the others at the level `alpha`,
    and `signals` marks those out of control. A p-value is NaN where the others have no spread to test it by.
    """

    mean: float
    sd: float
    readings: int
    df: int
    alpha: float
    labels: tuple[object, ...]
    n: Ints
    means: Floats
    sds: Floats
    pvalues: Floats
    log_pvalues: Floats
    signals: NDArray[np.bool_]
    causes: list[str]

    def lines(self) -> Lines:
        count = len(self.n)
        shape = f"{count:,} subgroups, {self.readings:,}" if count > 1 else f"one sample of {self.readings:,}"
        lines = [("Baseline", f"{shape} observations, mean {self.mean:.7g}, sd {self.sd:.7g} on {self.df:,} df")]
        if count == 1:
            return lines
        signals = signal_table(self.labels, self.means, self.sds, self.log_pvalues, self.causes)
        untested = [shown(self.labels[i]) for i in np.flatnonzero(np.isnan(self.pvalues))]
        remark = f"\nsubgroup {listing(untested)} cannot be tested, as the others have no spread" * bool(untested)
        return [*lines, ("Baseline signals", signals + remark)]


def shown(label: object) -> str:
    """A subgroup's label, which may come from several columns."""
    return " ".join(map(str, label)) if isinstance(label, tuple) else str(label)


def signal_table(labels: tuple[object, ...], means: Floats, sds: Floats, log_pvalues: Floats, causes: list[str]) -> str:
    """The subgroups that have a cause."""
    rows = [
        [shown(labels[i]), float(means[i]), float(sds[i]), from_log(log_pvalues[i]), cause]
        for i, cause in enumerate(causes)
        if cause
    ]
    return table(["subgroup", "mean", "sd", "p-value", "at fault"], rows) if rows else "none"


class _Moments(NamedTuple):
    """Each subgroup's size, mean and sum of squares, from the baseline's mean and in units of its sd."""

    sizes: Ints
    means: Floats
    squares: Floats


def assess(earlier: Earlier, alpha: float, notes: Notes) -> tuple[Target, Baseline]:
    """The estimates, and the baseline with its subgroups checked at the level `alpha`. All of them stay in it."""
    target, moments = _estimate(earlier)
    labels = (1,) if isinstance(earlier, Summary) else earlier.labels
    log_pvalues, causes = _check(moments, alpha)
    signals, (sizes, means, squares) = log_pvalues <= np.log(alpha), moments
    if signals.any():
        named = listing([shown(labels[i]) for i in np.flatnonzero(signals)], 10)
        notes.warn(
            f"baseline subgroup(s) {named}: out of control beside the others, where chance alone would flag "
            f"{alpha * len(sizes):.3g} of {len(sizes):,}; they stay in the baseline, so remove any whose cause is known"
        )
    return target, Baseline(
        title="Baseline of earlier readings",
        mean=target.mean,
        sd=target.sd,
        readings=int(sizes.sum()),
        df=int(sizes.sum()) - len(sizes),
        alpha=alpha,
        labels=labels,
        n=sizes,
        means=target.mean + target.sd * means,
        sds=target.sd * np.sqrt(squares / np.where(sizes > 1, sizes - 1, np.nan)),
        pvalues=np.exp(log_pvalues),
        log_pvalues=log_pvalues,
        signals=signals,
        causes=causes,
    )


def _estimate(earlier: Earlier) -> tuple[Target, _Moments]:
    sizes = np.array([earlier.n]) if isinstance(earlier, Summary) else earlier.sizes
    size = BaselineSize(int(sizes.sum()), int(sizes.sum()) - len(sizes))
    if not size.df:
        sample = either("as one flat list", "as a file of one column")
        cure = f"; gather them with {option('group')}, or give the baseline {sample}, which is one sample"
        cause = f"each of its subgroups has one reading{cure}" if len(sizes) > 1 else "it has one reading"
        raise ValueError(f"the baseline has no degrees of freedom for a variance: {cause}")
    if isinstance(earlier, Summary):
        if not earlier.sd:
            raise ValueError("the baseline has no spread: its sd is 0")
        return Target(earlier.mean, earlier.sd, 0.0, size), _Moments(sizes, np.zeros(1), sizes - 1.0)
    origin, (means, lengths) = float(earlier.values[0]), np.empty((2, len(sizes)))
    for where, rows in by_size(earlier.values, sizes):
        offsets, residuals = centred(rows)
        scales = np.maximum(np.abs(residuals).max(axis=0), 1e-300)  # so that squares neither overflow nor underflow
        norms = scales * np.sqrt(((residuals / scales) ** 2).sum(axis=0))
        means[where], lengths[where] = rows[0] - origin + offsets, norms * (scales > _ROUNDING * np.abs(rows[0]))
    if not lengths.any():
        what = "each of its subgroups is" if len(sizes) > 1 else "it is"
        raise ValueError(f"the baseline has no spread: {what} constant, which leaves no sd to compare with")
    sd = float(lengths.max() * np.sqrt(((lengths / lengths.max()) ** 2).sum() / size.df))
    offset = float(means @ (sizes / size.readings))
    if np.ptp(means) > 1e50 * sd:
        raise ValueError(f"the baseline's subgroups lie more than 1e50 times its sd = {sd:g} apart; check their units")
    return Target(origin, sd, offset, size), _Moments(sizes, (means - offset) / sd, (lengths / sd) ** 2)


def _check(moments: _Moments, alpha: float) -> tuple[Floats, list[str]]:
    """ln of each subgroup's p-value against the others, and each signal's cause.

    One wild subgroup makes all the rest look wrong. So the worst signals are set aside, a growing share at a time, and
    the others stand only if they signal again. That can only raise a p-value, so the level holds.
    """
    count = len(moments.sizes)
    is_kept, log_pvalues, causes = np.ones(count, bool), np.full(count, np.nan), np.full(count, "", object)
    suspects = np.arange(count)
    while len(suspects):
        logs, found = _against_others(moments, is_kept, suspects, alpha)
        if not (is_tested := ~np.isnan(logs)).any():
            break
        tested = suspects[is_tested]
        log_pvalues[tested], causes[tested] = np.fmax(log_pvalues[tested], logs[is_tested]), found[is_tested]
        order = np.argsort(logs, kind="stable")[: np.count_nonzero(logs <= np.log(alpha))]
        worst, suspects = np.split(suspects[order], [1 + np.count_nonzero(~is_kept) // 4])
        is_kept[worst] = False
    return log_pvalues, causes.tolist()


def _against_others(
    moments: _Moments, is_kept: NDArray[np.bool_], suspects: Ints, alpha: float
) -> tuple[Floats, NDArray[np.object_]]:
    """Fisher's two-sided test of each suspect, with the other kept subgroups as its baseline."""
    sizes, means, squares = moments
    readings, df = int(sizes @ is_kept), int((sizes - 1) @ is_kept)
    totals, pooled = (_sums_of_others(terms * is_kept)[suspects] for terms in (sizes * means, squares))
    logs, causes = np.full(len(suspects), np.nan), np.full(len(suspects), "", object)
    for n in np.unique(sizes[suspects][pooled > _FAINTEST]).tolist():
        where, rest = (sizes[suspects] == n) & (pooled > _FAINTEST), BaselineSize(readings - n, df - n + 1)
        own, variance = suspects[where], pooled[where] / rest.df
        z, v = np.sqrt(n / variance) * (means[own] - totals[where] / rest.readings), squares[own] / variance
        test = JointTest.for_subgroup("fisher", n, None, TWO_SIDED, rest)
        _, logs[where], parts = test.evaluate(z, v)
        causes[where] = causes_of(test.faults(z, v, logs[where], parts, alpha), z > 0, v > n - 1)
    return logs, causes


def _sums_of_others(terms: Floats) -> Floats:
    """Those before plus those after: taking a huge term from the total would leave only rounding."""
    before, after = np.cumsum(terms[:-1]), np.cumsum(terms[:0:-1])[::-1]
    return np.append(0.0, before) + np.append(after, 0.0)

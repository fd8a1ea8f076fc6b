"""One control chart for the mean and the variance together."""

from dataclasses import dataclass
from typing import Unpack

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .. import checks
from ..data.advice import option
from ..data.notes import Notes
from ..data.subgroups import read_subgroups
from ..laws import get_law
from ..laws.meanvar import MeanVar, parse_sides
from ..lookup.answer import Answer
from ..lookup.options import LookupKeywords
from ..lookup.power import power
from ..methods.meanvar.regions import shewhart_rates
from ..numerics.arrays import Floats, Ints, plain
from ..text import Lines, listing, table
from .arguments import Data, Grouping, Labelled, Names, NanPolicy
from .meanvar import JointTest, Method, Side, summarise
from .result import DataReport, from_log


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class ControlChart(DataReport):
    """Arrays, `labels` and `causes` have an entry a subgroup. A subgroup of one has NaN for its sd.

    `classical_false_alarm_rate` is that of three-sigma X̄ and S charts together.
    """

    method: str
    false_alarm_rate: float
    classical_false_alarm_rate: float
    n: Ints
    means: Floats
    sds: Floats
    statistics: Floats
    pvalues: Floats
    log_pvalues: Floats
    signals: NDArray[np.bool_]
    at_fault: NDArray[np.str_]
    labels: tuple[object, ...]
    null_mean: float
    null_sd: float

    @property
    def causes(self) -> list[str]:
        """Each signal's cause with its direction, such as "mean up"; "unclear"; or "" where there is no signal."""
        causes = [""] * len(self.n)
        for i in np.flatnonzero(self.signals):
            mean = "mean up" if self.means[i] > self.null_mean else "mean down"
            variance = "variance up" if self.sds[i] > self.null_sd else "variance down"
            causes[i] = {"mean": mean, "variance": variance, "both": f"{mean}, {variance}"}.get(
                self.at_fault[i], "unclear"
            )
        return causes

    def as_dict(self) -> dict[str, object]:
        return super().as_dict() | {"causes": self.causes}

    def lines(self) -> Lines:
        causes, of = self.causes, f" of {listing(self.variables)}" * bool(self.variables)
        rows = [
            [_shown(self.labels[i]), float(self.means[i]), float(self.sds[i]), from_log(self.log_pvalues[i]), causes[i]]
            for i in np.flatnonzero(self.signals)
        ]
        rate, classical = self.false_alarm_rate, self.classical_false_alarm_rate
        return [
            ("Data", f"{len(self.n):,} subgroups, {self.n.sum():,} observations{of}"),
            (
                "False alarms",
                f"{rate:.4g} a subgroup, or one in {1 / rate:,.0f}; the classical X̄–S pair has {classical:.4g}",
            ),
            ("Signals", table(["subgroup", "mean", "sd", "p-value", "at fault"], rows) if rows else "none"),
        ]


def _shown(label: object) -> str:
    return " ".join(map(str, label)) if isinstance(label, tuple) else str(label)


def control_chart(
    subgroups: Data,
    *,
    mean: float,
    sd: float,
    alpha: float = 0.0027,
    method: Method = "fisher",
    weights: Labelled | None = None,
    mean_alternative: Side = "two-sided",
    sd_alternative: Side = "two-sided",
    group: Grouping | None = None,
    columns: Names | None = None,
    nan_policy: NanPolicy = "omit",
) -> ControlChart:
    """Put each subgroup to `mean_variance_test`, with the overall false-alarm rate `alpha`.

    `subgroups` has a row a subgroup; or is a list, series or dict of samples of any sizes; or has a row a reading,
    and `group` names the column or columns that gather them. `mean` and `sd` are the in-control values. A missing
    reading is left out, unless `nan_policy` is "raise". A subgroup of one tests the mean alone.

    >>> import tailbook as tb
    >>> chart = tb.control_chart([[200, 203, 198, 201, 199], [205, 202, 204, 207, 205]], mean=200.25, sd=2.85)
    >>> chart.signals.tolist()
    [False, True]
    """
    mean, sd, alpha = checks.number("mean", mean), checks.positive("sd", sd), checks.probability("alpha", alpha)
    sides = parse_sides(mean_alternative, sd_alternative)
    labels, values, sizes, variables, notes = read_subgroups(
        subgroups, group=group, columns=columns, nan_policy=nan_policy
    )
    z, v, statistics, log_pvalues, classical = np.empty((5, len(sizes)))
    at_fault, starts = np.empty(len(sizes), "U8"), np.cumsum(sizes) - sizes
    for n in np.unique(sizes).tolist():
        where, test = sizes == n, JointTest.parse(method, max(n, 2), weights, sides)
        z[where], v[where] = summarise(values[starts[where] + np.arange(n)[:, None]], mean, sd)
        if n == 1:
            if test.only == 1:
                raise ValueError("the mean has a weight of 0, which leaves nothing to test in a subgroup of one")
            test, v[where] = test._replace(only=0), 1.0  # any ordinary V will do, since it has no say
        statistics[where], log_pvalues[where], parts = test.evaluate(z[where], v[where])
        at_fault[where] = test.faults(z[where], v[where], log_pvalues[where], parts, alpha)
        classical[where] = shewhart_false_alarm_rate(n) if n > 1 else shewhart_rates(2, 3.0)[0]
    _note_doubts(labels, sizes, v, sides, notes)
    return ControlChart(
        **notes.fields(),
        title=f"Joint control chart for mean {mean:.10g} and sd {sd:.10g} ({test.method})",
        variables=variables,
        method=test.method,
        false_alarm_rate=alpha,
        classical_false_alarm_rate=float(classical.mean()),
        n=sizes,
        means=mean + sd * z / np.sqrt(sizes),
        sds=sd * np.sqrt(v / np.where(sizes > 1, sizes - 1, np.nan)),
        statistics=statistics,
        pvalues=np.exp(log_pvalues),
        log_pvalues=log_pvalues,
        signals=log_pvalues <= np.log(alpha),
        at_fault=at_fault,
        labels=labels,
        null_mean=mean,
        null_sd=sd,
    )


def _note_doubts(labels: tuple[object, ...], sizes: Ints, v: Floats, sides: tuple[str, str], notes: Notes) -> None:
    if not v.all() and sides[1] != "greater":
        notes.warn(
            f"subgroup {_shown(labels[np.argmin(v)])} is constant, which always signals; "
            "are the data too coarsely rounded?"
        )
    if sizes.max() == 1 < len(sizes):
        notes.warn(
            "every subgroup has one reading, so only the mean is charted; "
            f"if a column gathers the readings into subgroups, give {option('group')}"
        )


class _ChartKeywords(LookupKeywords, total=False):
    n: int
    ratio: float
    weights: ArrayLike | None
    mean_alternative: Side
    sd_alternative: Side
    workers: int


def run_length(
    law: str, alpha: ArrayLike, *, effect: float = 0.0, **keywords: Unpack[_ChartKeywords]
) -> Answer[float | Floats]:
    """The average number of subgroups until a joint chart signals, which is 1/power. The keywords are `power`'s.

    >>> import tailbook as tb
    >>> round(tb.run_length("meanvar_fisher", 0.0027, n=5).value)
    370
    """
    if not isinstance(get_law(law), MeanVar):
        raise ValueError(f"law must be one of the joint charts' laws, meanvar_*, got {law!r}")
    chance = power(law, checks.probabilities("alpha", alpha), effect=effect, **keywords)
    with np.errstate(divide="ignore"):
        length = 1 / np.asarray(chance.value)
    return Answer(plain(length), plain(np.zeros(length.shape)), chance.source, _codes=chance._codes)


def shewhart_false_alarm_rate(n: int, sigmas: float = 3.0) -> float:
    """The chance that a subgroup of `n` in control sets off either the classical X̄ chart or the S chart.

    >>> import tailbook as tb
    >>> round(tb.shewhart_false_alarm_rate(5), 4)
    0.0066
    """
    mean, spread = shewhart_rates(checks.whole("n", n, 2, 10**6), checks.positive("sigmas", sigmas))
    return mean + spread - mean * spread

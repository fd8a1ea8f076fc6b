"""One control chart for the mean and the variance together."""

import warnings
from dataclasses import dataclass
from typing import Any

import numpy as np

from .. import checks
from ..laws import get_law
from ..laws.meanvar import MeanVar, parse_sides
from ..lookup.answer import Answer
from ..lookup.power import power
from ..methods.meanvar.regions import shewhart_rates
from ..numerics.arrays import Floats, Ints, plain
from .meanvar import JointTest, faults, summarise
from .result import Lines, Report, from_log, table
from .samples import read_sample, read_variable


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class ControlChart(Report):
    """Arrays have an entry a subgroup. `classical_false_alarm_rate` is that of three-sigma X̄ and S charts together."""

    method: str
    false_alarm_rate: float
    classical_false_alarm_rate: float
    n: Ints
    means: Floats
    sds: Floats
    statistics: Floats
    pvalues: Floats
    log_pvalues: Floats
    signals: Any
    at_fault: Any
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

    def lines(self) -> Lines:
        rows = [
            [i + 1, float(self.means[i]), float(self.sds[i]), from_log(self.log_pvalues[i]), self.at_fault[i]]
            for i in np.flatnonzero(self.signals)
        ]
        rate, classical = self.false_alarm_rate, self.classical_false_alarm_rate
        return [
            ("Data", f"{len(self.n):,} subgroups, {self.n.sum():,} observations"),
            (
                "False alarms",
                f"{rate:.4g} a subgroup, or one in {1 / rate:,.0f}; the classical X̄–S pair has {classical:.4g}",
            ),
            ("Signals", table(["subgroup", "mean", "sd", "p-value", "at fault"], rows) if rows else "none"),
        ]


def control_chart(
    subgroups: Any,
    *,
    mean: float,
    sd: float,
    alpha: float = 0.0027,
    method: str = "fisher",
    weights: Any = None,
    mean_alternative: str = "two-sided",
    sd_alternative: str = "two-sided",
) -> ControlChart:
    """Put each subgroup to `mean_variance_test`, with the overall false-alarm rate `alpha`.

    `subgroups` has a row a subgroup, or is a list of samples of any sizes. `mean` and `sd` are the in-control values.

    >>> import tailbook as tb
    >>> chart = tb.control_chart([[200, 203, 198, 201, 199], [205, 202, 204, 207, 205]], mean=200.25, sd=2.85)
    >>> chart.signals.tolist()
    [False, True]
    """
    mean, sd, alpha = checks.number("mean", mean), checks.positive("sd", sd), checks.probability("alpha", alpha)
    sides, (values, sizes) = parse_sides(mean_alternative, sd_alternative), _read_subgroups(subgroups)
    z, v, statistics, log_pvalues, classical = np.empty((5, len(sizes)))
    parts, starts = np.empty((2, len(sizes))), np.cumsum(sizes) - sizes
    for n in np.unique(sizes).tolist():
        where = sizes == n
        z[where], v[where] = summarise(values[starts[where] + np.arange(n)[:, None]], mean, sd)
        test = JointTest.parse(method, n, weights, sides)
        statistics[where], log_pvalues[where], parts[:, where] = test.evaluate(z[where], v[where])
        classical[where] = shewhart_false_alarm_rate(n)
    if not v.all() and sides[1] != "greater":
        warnings.warn(
            f"subgroup {np.argmin(v) + 1} is constant, which always signals; are the data too coarsely rounded?",
            stacklevel=2,
        )
    return ControlChart(
        title=f"Joint control chart for mean {mean:.10g} and sd {sd:.10g} ({method})",
        method=method,
        false_alarm_rate=alpha,
        classical_false_alarm_rate=float(classical.mean()),
        n=sizes,
        means=mean + sd * z / np.sqrt(sizes),
        sds=sd * np.sqrt(v / (sizes - 1)),
        statistics=statistics,
        pvalues=np.exp(log_pvalues),
        log_pvalues=log_pvalues,
        signals=log_pvalues <= np.log(alpha),
        at_fault=faults(log_pvalues, parts, alpha),
        labels=tuple(range(1, len(sizes) + 1)),
        null_mean=mean,
        null_sd=sd,
    )


def _read_subgroups(subgroups: Any) -> tuple[Floats, Ints]:
    if isinstance(subgroups, list | tuple) and subgroups and not checks.is_scalar(subgroups[0]):
        rows = [read_variable(f"subgroup {i}", row) for i, row in enumerate(subgroups, start=1)]
        values, sizes = np.concatenate(rows), np.array([len(row) for row in rows])
    else:
        matrix = read_sample("subgroups", subgroups).values
        values, sizes = matrix.ravel(), np.full(len(matrix), matrix.shape[1])
    if sizes.min() < 2:
        raise ValueError(f"subgroup {np.argmin(sizes) + 1} has one observation, but a variance needs at least 2")
    return values, sizes


def run_length(law: str, alpha: Any, *, effect: float = 0.0, **keywords: Any) -> Answer:
    """The average number of subgroups until a joint chart signals, which is 1/power. The keywords are `power`'s.

    >>> import tailbook as tb
    >>> round(tb.run_length("meanvar_fisher", 0.0027, n=5).value)
    370
    """
    if not isinstance(get_law(law), MeanVar):
        raise ValueError(f"law must be one of the joint charts' laws, meanvar_*, got {law!r}")
    chance = power(law, alpha, effect=effect, **keywords)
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

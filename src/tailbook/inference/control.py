"""One control chart for the mean and the variance together."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from .. import checks
from ..data.advice import option
from ..data.baselines import BaselineData, read_charted
from ..data.subgroups import Subgroups, read_subgroups
from ..laws.meanvar import parse_sides
from ..methods.meanvar import shewhart
from ..numerics.arrays import Floats, Ints
from ..text import Lines, listing
from .arguments import Data, Grouping, Labelled, Names, NanPolicy
from .baseline import Baseline, assess, shown, signal_table
from .joint import JointTest, Method, Side, by_size, causes_of, known_target
from .result import DataReport


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class ControlChart(DataReport):
    """Arrays, `labels` and `causes` have an entry a subgroup. A subgroup of one has NaN for its sd.

    `classical_false_alarm_rate` is that of three-sigma X̄ and S charts together. With a `baseline`, `null_mean` and
    `null_sd` are its estimates, which those charts would plug in, and both rates are averages over baselines.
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
    baseline: Baseline | None = None

    @property
    def causes(self) -> list[str]:
        """Each signal's cause with its direction, such as "mean up"; "unclear"; or "" where there is no signal."""
        return causes_of(self.at_fault, self.means > self.null_mean, self.sds > self.null_sd)

    def as_dict(self) -> dict[str, object]:
        return super().as_dict() | {"causes": self.causes, "baseline": self.baseline and self.baseline.as_dict()}

    def lines(self) -> Lines:
        of = f" of {listing(self.variables)}" * bool(self.variables)
        rate, classical = self.false_alarm_rate, self.classical_false_alarm_rate
        how_often = "averaged over baselines" if self.baseline else f"or one in {1 / rate:,.0f}"
        return [
            ("Data", f"{len(self.n):,} subgroups, {self.n.sum():,} observations{of}"),
            *(self.baseline.lines() if self.baseline else []),
            ("False alarms", f"{rate:.4g} a subgroup, {how_often}; the classical X̄–S pair has {classical:.4g}"),
            ("Signals", signal_table(self.labels, self.means, self.sds, self.log_pvalues, self.causes)),
        ]


def control_chart(
    subgroups: Data,
    *,
    mean: float | None = None,
    sd: float | None = None,
    baseline: BaselineData | None = None,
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
    and `group` names the column or columns that gather them. A missing reading is left out, unless
    `nan_policy` is "raise". A subgroup of one tests the mean alone.

    `baseline` holds earlier subgroups in any of those forms, with the same `group` and `columns`; or is one flat
    sample; or counts how many of `subgroups` come first and serve as the baseline. `mean` and `sd` take its place
    where the in-control values are known.

    >>> import tailbook as tb
    >>> chart = tb.control_chart([[200, 203, 198, 201, 199], [205, 202, 204, 207, 205]], mean=200.25, sd=2.85)
    >>> chart.signals.tolist()
    [False, True]
    """
    target, alpha = known_target(mean, sd, baseline), checks.probability("alpha", alpha)
    sides = parse_sides(mean_alternative, sd_alternative)
    if target:
        found, checked = read_subgroups(subgroups, group=group, columns=columns, nan_policy=nan_policy), None
    else:
        found, earlier = read_charted(subgroups, baseline, group, columns, nan_policy)
        target, checked = assess(earlier, alpha, found.notes)
    labels, values, sizes, variables, notes = found
    (z, v, statistics, log_pvalues, classical), at_fault = np.empty((5, len(sizes))), np.empty(len(sizes), "U8")
    for where, rows in by_size(values, sizes):
        test = JointTest.for_subgroup(method, len(rows), weights, sides, target.size)
        z[where], v[where] = target.summarise(rows)
        statistics[where], log_pvalues[where], parts = test.evaluate(z[where], v[where])
        at_fault[where] = test.faults(z[where], v[where], log_pvalues[where], parts, alpha)
        classical[where] = shewhart.false_alarm_rate(len(rows), 3.0, target.size)
    _note_doubts(found, v, sides)
    against = "against a baseline" if checked else f"for mean {target.mean:.10g} and sd {target.sd:.10g}"
    return ControlChart(
        **notes.fields(),
        title=f"Joint control chart {against} ({test.method})",
        variables=variables,
        method=test.method,
        false_alarm_rate=alpha,
        classical_false_alarm_rate=float(classical.mean()),
        n=sizes,
        means=target.mean + target.sd * z / np.sqrt(sizes),
        sds=target.sd * np.sqrt(v / np.where(sizes > 1, sizes - 1, np.nan)),
        statistics=statistics,
        pvalues=np.exp(log_pvalues),
        log_pvalues=log_pvalues,
        signals=log_pvalues <= np.log(alpha),
        at_fault=at_fault,
        labels=labels,
        null_mean=target.mean,
        null_sd=target.sd,
        baseline=checked,
    )


def _note_doubts(found: Subgroups, v: Floats, sides: tuple[str, str]) -> None:
    labels, _, sizes, _, notes = found
    if (is_constant := (v == 0) & (sizes > 1)).any() and sides[1] != "greater":
        notes.warn(
            f"subgroup {shown(labels[np.argmax(is_constant)])} is constant, which always signals; "
            "are the data too coarsely rounded?"
        )
    if sizes.max() == 1 < len(sizes):
        notes.warn(
            "every subgroup has one reading, so only the mean is charted; "
            f"if a column gathers the readings into subgroups, give {option('group')}"
        )

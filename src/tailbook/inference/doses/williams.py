"""Williams' test: from which dose on is there an effect?"""

import math
from dataclasses import dataclass
from typing import Unpack

import numpy as np

from ... import checks
from ...data.advice import either
from ...data.groups import read_groups
from ...data.summary import Summary
from ...lookup.options import LookupKeywords, parse_options
from ...methods.doses.isotonic import isotonic_fit, monotonicity_law, monotonicity_statistic
from ...methods.doses.studentized import RELATIVE_ERROR
from ...methods.doses.williams import williams_log_pvalues, williams_statistics
from ...numerics.arrays import Floats
from ...text import Lines, table
from ..arguments import DIRECTIONS, Data, Direction, Grouping, Names, NanPolicy, Order
from ..result import from_log, integrated_fields
from .study import DoseResult, Study, study_fields, summarised

_MONOTONICITY_LEVEL = 0.05


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class WilliamsResult(DoseResult):
    """`statistics` and `pvalues` have an entry a dose, lowest first; `statistic` and `pvalue` are the top dose's.

    `lowest_effective` is the lowest dose with an effect at `alpha`, and `noec` the highest with none; either may be
    None. `fitted_means` has the control's own mean, and then the doses' monotone fit.
    """

    direction: str
    fitted_means: Floats
    lowest_effective: object
    noec: object
    monotonicity_pvalue: float

    def detail_lines(self) -> Lines:
        rows: list[list[object]] = [[self.groups[0], float(self.means[0]), "", "", "", ""]]
        for i, (t, log_p) in enumerate(zip(self.statistics.tolist(), self.log_pvalues.tolist()), start=1):
            figures = [float(self.means[i]), float(self.fitted_means[i]), f"{t:.4f}", from_log(log_p)]
            rows.append([self.groups[i], *figures, "*" * bool(self.pvalues[i - 1] <= self.alpha)])
        at = f"at α = {self.alpha:g}"
        return [
            ("Doses", table(["dose", "mean", "fitted", "t̄", "adjusted p", ""], rows, len(rows))),
            ("Lowest effective", f"{'none' if self.lowest_effective is None else self.lowest_effective}, {at}"),
            ("NOEC", f"none: the lowest dose has an effect {at}" if self.noec is None else f"{self.noec}, {at}"),
            ("Monotonicity", f"p = {self.monotonicity_pvalue:.3g}, where a small one says that the means turn back"),
        ]

    def _roles(self, groups: list[str]) -> tuple[str, str]:
        return "Group order", f"control {' < '.join(groups)}"


def williams_test(
    *groups: Data | Summary,
    direction: Direction = "increasing",
    alpha: float = 0.05,
    group: Grouping | None = None,
    order: Order | None = None,
    columns: Names | None = None,
    wide: bool = False,
    summary: Names | None = None,
    nan_policy: NanPolicy = "raise",
    **lookup: Unpack[LookupKeywords],
) -> WilliamsResult:
    """Find the lowest dose whose mean differs from the control's, given that the response is monotone in the dose.

    The test steps down from the top dose, and holds the familywise level for any group sizes. It warns if the means
    are plainly not monotone, when `dunnett_test` is the one to use.

    Parameters
    ----------
    *groups
        The control and then each dose, as samples or `Summary`s, which are labelled 0, 1, …; a dict of them; or one
        frame or file.
    direction
        "increasing" or "decreasing": how the mean moves with the dose.
    alpha
        The level at which `lowest_effective` and `noec` are found.
    group, order, columns, wide, summary, nan_policy, **lookup
        As in `ordered_means_test`.

    Examples
    --------
    >>> import tailbook as tb
    >>> result = tb.williams_test([4.2, 5.6, 5.2, 4.9], [4.8, 5.2, 5.4], [6.3, 6.1, 6.9])
    >>> result.pvalues.round(3).tolist(), result.lowest_effective, result.noec
    ([0.338, 0.003], 2, 1)
    """
    options, alpha = parse_options(**lookup), checks.probability("alpha", alpha)
    sign = DIRECTIONS[checks.choice("direction", direction, DIRECTIONS)]
    data = read_groups(
        groups,
        group=group,
        order=order,
        columns=columns,
        wide=wide,
        summary=summary,
        nan_policy=nan_policy,
        comparing="doses",
    )
    study = summarised(data)
    labels, rising = study.data.labels, sign * (study.means - study.means[0])
    statistics = williams_statistics(rising, study.sizes, 1.0)
    logs = williams_log_pvalues(statistics, study.sizes, study.df)
    ineffective = int(np.sum(np.exp(logs) > alpha))  # adjusted p-values fall with the dose
    fitted = study.means[0] + sign * np.append(0, isotonic_fit(rising[1:], study.sizes[1:]))
    monotonicity = _monotonicity(study, rising, direction)
    return WilliamsResult(
        **integrated_fields(statistics[-1], logs[-1], RELATIVE_ERROR, options),
        **study_fields(study),
        **study.data.notes.fields(),
        title="Williams' test",
        statistic_name="t̄ at the top dose",
        null_hypothesis="every dose has the control's mean",
        alternative_hypothesis=f"the mean is {direction} with the dose",
        statistics=statistics,
        pvalues=np.exp(logs),
        log_pvalues=logs,
        alpha=alpha,
        direction=direction,
        fitted_means=study.origin + study.sd * fitted,
        lowest_effective=labels[ineffective + 1] if ineffective + 1 < len(labels) else None,
        noec=labels[ineffective] if ineffective else None,
        monotonicity_pvalue=monotonicity,
    )


def _monotonicity(study: Study, rising: Floats, direction: str) -> float:
    """The p-value of the hypothesis that the means rise, which is warned of if it is small."""
    law = monotonicity_law(study.sizes, study.df)

    def pvalue(means: Floats) -> float:
        return math.exp(law.logsf(monotonicity_statistic(means, study.sizes, study.df)))

    if (found := pvalue(rising)) < _MONOTONICITY_LEVEL:
        other = next(word for word in DIRECTIONS if word != direction)
        cure = either(f'direction="{other}"', f"--direction {other}")
        opposite = f"; if they should be {other}, give {cure}" * (pvalue(-rising) >= _MONOTONICITY_LEVEL)
        study.data.notes.warn(
            f"the means are not monotone {direction} (p = {found:.2g}), which Williams' test assumes{opposite}; "
            f"Dunnett's test ({either('dunnett_test', 'tailbook test dunnett')}) assumes no order"
        )
    return found

"""Dunnett's and Tukey's tests: simultaneous comparisons of means, which assume no order."""

import itertools
from dataclasses import dataclass
from typing import Literal, NamedTuple, Unpack

import numpy as np

from ... import checks
from ...data.groups import read_groups
from ...data.summary import Summary
from ...lookup.options import LookupKeywords, Options, parse_options
from ...methods.doses.dunnett import Dunnett, dunnett_differences
from ...methods.doses.tukey import StudentizedRange, tukey_differences
from ...numerics.arrays import Floats
from ...numerics.curve import depth_of
from ...numerics.distributions import Distribution
from ...text import Lines, listing, table
from ..arguments import Data, Grouping, Names, NanPolicy, Order
from ..result import from_log, integrated_fields, jsonable
from .study import DoseResult, Study, study_fields, summarised

Alternative = Literal["two-sided", "greater", "less"]
_SIDES = {"two-sided": "differs from", "greater": "is above", "less": "is below"}


class Interval(NamedTuple):
    """The limits of each difference."""

    low: Floats
    high: Floats


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class ComparisonsResult(DoseResult):
    """Each of `pairs` holds two groups' labels, and its entry of `differences` is the second's mean less the first's.

    `statistic` and `pvalue` are those of the strongest comparison, so they test that all means are equal.
    """

    method: str
    alternative: str
    pairs: tuple[tuple[object, object], ...]
    differences: Floats
    _units: Floats
    _law: Distribution

    def confidence_interval(self, confidence_level: float = 0.95) -> Interval:
        """Limits that hold all the true differences at once, with this chance."""
        tail = 1 - checks.probability("confidence_level", confidence_level)
        reach, endless = self._law.quantile(depth_of(tail)) * self._units, np.full(len(self.pairs), np.inf)
        return Interval(
            -endless if self.alternative == "less" else self.differences - reach,
            endless if self.alternative == "greater" else self.differences + reach,
        )

    def as_dict(self) -> dict[str, object]:
        low, high = self.confidence_interval(1 - self.alpha)
        return super().as_dict() | {"low": jsonable(low), "high": jsonable(high)}

    def detail_lines(self) -> Lines:
        columns = self.differences, *self.confidence_interval(1 - self.alpha), self.statistics, self.log_pvalues
        rows = [
            [f"{second} − {first}", *figures, f"{t:.4f}", from_log(log_p), "*" * bool(np.exp(log_p) <= self.alpha)]
            for (first, second), *figures, t, log_p in zip(self.pairs, *(column.tolist() for column in columns))
        ]
        header = ["comparison", "difference", "low", "high", "q" if self.method == "tukey" else "t", "adjusted p", ""]
        note = f"the limits hold together with {100 * (1 - self.alpha):.10g}% confidence; * marks p ≤ {self.alpha:g}"
        if self.method == "tukey" and len(set(self.n)) > 1:
            note += ";\nwith unequal groups this is Kramer's form, which is slightly conservative"
        return [("Comparisons", table(header, rows, len(rows))), ("Note", note)]

    def _roles(self, groups: list[str]) -> tuple[str, str]:
        return ("Group order", listing(groups, len(groups))) if self.method == "tukey" else super()._roles(groups)


def dunnett_test(
    *groups: Data | Summary,
    alternative: Alternative = "two-sided",
    alpha: float = 0.05,
    control: object = None,
    group: Grouping | None = None,
    order: Order | None = None,
    columns: Names | None = None,
    wide: bool = False,
    summary: Names | None = None,
    nan_policy: NanPolicy = "raise",
    **lookup: Unpack[LookupKeywords],
) -> ComparisonsResult:
    """Compare each group's mean with the control's, holding the familywise level for any group sizes.

    Parameters
    ----------
    *groups
        The control and then the others, as samples or `Summary`s, which are labelled 0, 1, …; a dict of them; or one
        frame or file.
    alternative
        "two-sided", or "greater" or "less" for means above or below the control's.
    alpha
        The level at which the report marks comparisons, and gives intervals.
    control
        The control's label, if it is not the first. Text labels need this or `order`.
    group, order, columns, wide, summary, nan_policy, **lookup
        As in `ordered_means_test`.

    Examples
    --------
    >>> import tailbook as tb
    >>> result = tb.dunnett_test([4.2, 5.6, 5.2, 4.9], [4.8, 5.2, 5.4], [6.3, 6.1, 6.9])
    >>> result.pvalues.round(3).tolist(), result.confidence_interval().low.round(2).tolist()
    ([0.878, 0.009], [-0.85, 0.45])
    """
    options, side = parse_options(**lookup), checks.choice("alternative", alternative, _SIDES)
    data = read_groups(
        groups,
        group=group,
        order=order,
        columns=columns,
        wide=wide,
        summary=summary,
        nan_policy=nan_policy,
        comparing="control",
        control=control,
    )
    study = summarised(data)
    differences, units = dunnett_differences(study.means, study.sizes, 1.0)
    pairs = [(data.labels[0], label) for label in data.labels[1:]]
    law = Dunnett(study.sizes, study.df, side == "two-sided")
    words = "Dunnett's test", "largest |t|" if side == "two-sided" else "t", f"some mean {_SIDES[side]} the control's"
    return _compared("dunnett", words, study, pairs, differences, units, law, side, alpha, options)


def tukey_test(
    *groups: Data | Summary,
    alpha: float = 0.05,
    group: Grouping | None = None,
    order: Order | None = None,
    columns: Names | None = None,
    wide: bool = False,
    summary: Names | None = None,
    nan_policy: NanPolicy = "raise",
    **lookup: Unpack[LookupKeywords],
) -> ComparisonsResult:
    """Compare every pair of means: (0, 1), (0, 2), …, (1, 2), and so on. The arguments are those of `dunnett_test`.

    `statistics` are studentized ranges, which have no sign; `differences` do. The order of the groups sets only the
    order of the pairs, so text labels need no `order`.

    >>> import tailbook as tb
    >>> tb.tukey_test([4.2, 5.6, 5.2, 4.9], [4.8, 5.2, 5.4], [6.3, 6.1, 6.9]).pvalues.round(3).tolist()
    [0.902, 0.012, 0.029]
    """
    options = parse_options(**lookup)
    data = read_groups(
        groups,
        group=group,
        order=order,
        columns=columns,
        wide=wide,
        summary=summary,
        nan_policy=nan_policy,
        comparing="pairs",
    )
    study = summarised(data)
    differences, units = tukey_differences(study.means, study.sizes, 1.0)
    pairs, law = list(itertools.combinations(study.data.labels, 2)), StudentizedRange(len(study.sizes), study.df)
    words = "Tukey's test", "largest q", "some two means differ"
    return _compared("tukey", words, study, pairs, differences, units, law, "two-sided", alpha, options)


def _compared(
    method: str,
    words: tuple[str, str, str],
    study: Study,
    pairs: list[tuple[object, object]],
    differences: Floats,
    units: Floats,
    law: Distribution,
    side: str,
    alpha: float,
    options: Options,
) -> ComparisonsResult:
    """`words` are the title, the statistic's name and the alternative."""
    signed = differences / units
    evidence = {"two-sided": np.abs(signed), "greater": signed, "less": -signed}[side]
    logs, strongest = law.logsf(evidence), int(np.argmax(evidence))
    return ComparisonsResult(
        **integrated_fields(evidence[strongest], logs[strongest], law.relative_error, options),
        **study_fields(study),
        **study.data.notes.fields(),
        title=words[0],
        statistic_name={"greater": "largest t", "less": "largest −t"}.get(side, words[1]),
        null_hypothesis=f"the {len(study.sizes)} groups have equal means",
        alternative_hypothesis=words[2],
        statistics=evidence if method == "tukey" else signed,
        pvalues=np.exp(logs),
        log_pvalues=logs,
        alpha=checks.probability("alpha", alpha),
        method=method,
        alternative=side,
        pairs=tuple(pairs),
        differences=study.sd * differences,
        _units=study.sd * units,
        _law=law,
    )

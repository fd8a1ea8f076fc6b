"""One-way MANOVA, on data."""

import math
from dataclasses import dataclass, field
from typing import Literal, Unpack

import numpy as np

from .. import checks
from ..data.groups import read_groups
from ..data.summary import Summary
from ..laws import get_law
from ..laws.groups import Groups
from ..laws.manova import Manova
from ..lookup.options import LookupKeywords, Options, parse_options
from ..methods.manova import statistics
from ..methods.manova.wilks import MinusLogWilks
from ..numerics.arrays import Floats
from ..text import Lines, listing, table
from .arguments import Data, Grouping, Names, NanPolicy, Order
from .result import INPUT, Evidence, Result, integrated_fields, looked_up
from .scatter import centred, largest_magnitudes, mean_intervals, scatter_root

METHODS = {"wilks": "Wilks' Λ", "pillai": "Pillai's trace", "lawley_hotelling": "Lawley–Hotelling trace"}
METHODS["roy"] = "Roy's largest root"
_SHOWN = 8


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class ManovaResult(Result):
    """`means` and their `standard_errors` are groups × variables. `roots` are those of HE⁻¹, the largest first."""

    method: str
    groups: tuple[object, ...]
    n: tuple[int, ...]
    means: Floats
    standard_errors: Floats
    error_df: int
    roots: Floats
    observations: tuple[Floats, ...] = field(metadata=INPUT)

    def mean_intervals(self, confidence_level: float = 0.95) -> tuple[Floats, Floats]:
        """The lower and upper limit of each of `means`, taken by itself, from the pooled variance."""
        return mean_intervals(self.means, self.standard_errors, self.error_df, confidence_level)

    def data_lines(self) -> Lines:
        groups = listing([f"{label} (n = {size:,})" for label, size in zip(self.groups, self.n)])
        return [("Data", f"{sum(self.n):,} observations of {listing(self.variables)}"), ("Groups", groups)]

    def detail_lines(self) -> Lines:
        rows = [[label, *row] for label, row in zip(self.groups, self.means[:, :_SHOWN].tolist())]
        more = f"\n… {len(self.variables):,} variables in all" * (len(self.variables) > _SHOWN)
        means = table(["group", *self.variables[:_SHOWN]], rows) + more
        return [("Roots", listing(self.roots.tolist(), _SHOWN)), ("Means", means)]


def manova_test(
    *groups: Data | Summary,
    method: Literal["wilks", "pillai", "lawley_hotelling", "roy"] = "wilks",
    group: Grouping | None = None,
    order: Order | None = None,
    columns: Names | None = None,
    wide: bool = False,
    summary: Names | None = None,
    nan_policy: NanPolicy = "raise",
    **lookup: Unpack[LookupKeywords],
) -> ManovaResult:
    """Test equal mean vectors in groups that have no order, with the exact law of the statistic.

    Parameters
    ----------
    *groups
        Each group's observations × variables; a dict of them; or one frame or file, with `group`.
    method
        "wilks", "pillai", "lawley_hotelling", or "roy" for the largest root of HE⁻¹.
    group, order, columns, wide, summary, nan_policy, **lookup
        As in `ordered_means_test`. The order of the groups changes no answer, so text labels need no `order`.

    Examples
    --------
    >>> import tailbook as tb
    >>> result = tb.manova_test([[1, 2], [2, 1], [2, 3]], [[3, 2], [4, 4], [5, 2]], [[4, 6], [6, 5], [5, 8]])
    >>> round(result.statistic, 4), round(result.pvalue, 4)
    (0.0728, 0.0066)
    """
    law, options = get_law(checks.choice("method", method, METHODS)), parse_options(**lookup)
    assert isinstance(law, Manova)
    data = read_groups(
        groups,
        group=group,
        order=order,
        columns=columns,
        wide=wide,
        summary=summary,
        nan_policy=nan_policy,
        any_order=True,
    )
    design, sizes = law.parse({"p": len(data.variables), "n": data.sizes}), np.array(data.sizes, dtype=float)
    offsets, residuals = zip(*map(centred, data.samples))
    origin, magnitudes = data.samples[0][0], largest_magnitudes(data.samples)
    means = np.array([sample[0] - origin + offset for sample, offset in zip(data.samples, offsets)])
    lengths, triangle = scatter_root(residuals, magnitudes, data.variables, " within the groups")
    roots = statistics.relative_roots(means, sizes, lengths, triangle)
    return ManovaResult(
        **_evidence(law, design, roots, options),
        **data.notes.fields(),
        title="One-way MANOVA",
        statistic_name=METHODS[method],
        null_hypothesis=f"the {design.k} groups have equal means",
        alternative_hypothesis=f"some groups differ in {listing(data.variables)}",
        method=method,
        groups=data.labels,
        n=data.sizes,
        variables=data.variables,
        means=origin + means,
        standard_errors=np.outer(1 / np.sqrt(sizes), lengths / math.sqrt(design.error_df)),
        error_df=design.error_df,
        roots=roots,
        observations=data.observations,
    )


def _evidence(law: Manova, design: Groups, roots: Floats, options: Options) -> Evidence:
    """Λ and Pillai's trace can round to the ends of their ranges, where the roots still have every digit."""
    statistic = float(law.of_roots(roots))
    if root := law.one_root(design):
        return integrated_fields(statistic, float(root.logsf(roots[0])), root.relative_error, options)
    if law.of_roots is statistics.wilks:
        logs = MinusLogWilks(design.p, design.k, design.error_df)
        log_pvalue = float(logs.logsf(statistics.minus_log_wilks(roots)))
        return integrated_fields(statistic, log_pvalue, logs.relative_error, options)
    return looked_up(law, design, statistic, options)

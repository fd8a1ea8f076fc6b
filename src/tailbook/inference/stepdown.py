"""Hotelling's T² and the step-down tests, on data."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Literal, NamedTuple, Unpack

import numpy as np
import scipy

from .. import checks
from ..data import alignment
from ..data.groups import Groups
from ..data.notes import NoteFields
from ..data.pairs import read_one_or_two
from ..data.steps import levels_in_order, step_names
from ..laws import get_law
from ..laws.stepdown import Samples, parse_blocks, parse_levels, parse_samples
from ..lookup.options import LookupKeywords, parse_options
from ..methods import stepdown
from ..methods.combining.functions import Fisher, Tippett
from ..numerics.arrays import Floats
from ..numerics.special import log_ratio_sf
from ..text import Lines, listing, table
from .arguments import Data, Grouping, Labelled, Names, NanPolicy, Order
from .result import Report, Result, exact_fields, from_log, looked_up
from .scatter import centred, largest_magnitudes, scatter_root

if TYPE_CHECKING:
    import pandas as pd

METHODS = ("fisher", "tippett", "classical")


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class MeanVectorResult(Result):
    """`difference` is the observed mean, or difference of means, less `popmean`. `groups` labels x and y."""

    n: int | tuple[int, ...]
    groups: tuple[object, ...]
    difference: Floats

    def data_lines(self) -> Lines:
        sizes = " and ".join(f"{size:,}" for size in np.atleast_1d(self.n))
        lines = [("Data", f"{sizes} observations of {listing(self.variables)}")]
        if len(self.groups) == 2 and self.groups != ("x", "y"):
            lines.append(("Group order", "x is {}, and y is {}".format(*self.groups)))
        return lines

    def detail_lines(self) -> Lines:
        return [("Difference", listing(self.difference.tolist()))]


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class HotellingResult(MeanVectorResult):
    """`f_statistic` is T² rescaled to follow F(*df)."""

    f_statistic: float
    df: tuple[int, int]

    def detail_lines(self) -> Lines:
        return [("As F", f"F{self.df} = {self.f_statistic:.7g}"), *super().detail_lines()]


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class StepDownResult(MeanVectorResult):
    """`steps` has a row a step. For the classical method, `overall_level` is the chance that any step errs."""

    method: str
    steps: "pd.DataFrame"
    overall_level: float | None

    @property
    def level(self) -> float:
        return float(f"{self.overall_level:.14g}") if self.overall_level else 0.05

    def step_levels(self, alpha: float = 0.05) -> Floats:
        """Each step's level: its own for the classical method, else the equal ones that make `alpha` in all."""
        if self.overall_level:
            return self.steps["level"].to_numpy()
        return np.full(len(self.steps), equal_level(checks.probability("alpha", alpha), len(self.steps)))

    def detail_lines(self) -> Lines:
        shown = self.steps.assign(pvalue=self.steps["log_pvalue"].map(from_log)).drop(columns="log_pvalue")
        overall = [("Overall level", f"{self.overall_level:.4g}")] if self.overall_level else []
        return [("Steps", table(shown.columns, shown.to_numpy().tolist())), *overall, *super().detail_lines()]


class _Fields(NoteFields):
    """Those of a `MeanVectorResult` that describe the data."""

    n: int | tuple[int, ...]
    groups: tuple[object, ...]
    variables: tuple[str, ...]
    difference: Floats
    null_hypothesis: str
    alternative_hypothesis: str


class _Reduced(NamedTuple):
    """Data as what each variable in turn adds to T²/ν."""

    design: Samples
    contributions: Floats
    fields: _Fields


def _reduce(data: Groups, popmean: object, paired: bool, parallel: bool, blocks: object = None) -> _Reduced:
    variables, matrices, is_one = data.variables, list(data.samples), len(data.samples) == 1
    null = alignment.in_order("popmean", popmean, "the variables", variables)
    null = checks.vector("popmean", null, len(variables), "variable")
    magnitudes = largest_magnitudes(matrices)
    subject = "the mean" if is_one else f"the mean {'of the paired differences' if paired else 'difference'} x − y"
    hypothesis = f"{subject} is {listing(null.tolist()) if null.any() else 0}"
    if paired:
        matrices = [matrices[0] - matrices[1]]
    offsets, residuals = zip(*map(centred, matrices))
    if len(matrices) == 1:
        difference = matrices[0][0] - null + offsets[0]
    else:
        difference = matrices[0][0] - matrices[1][0] - null + offsets[0] - offsets[1]
    if checks.flag("parallel", parallel):
        if len(variables) < 2:
            raise ValueError("parallel=True compares neighbouring variables, so it needs at least two")
        variables = tuple(f"{later} − {earlier}" for earlier, later in zip(variables, variables[1:]))
        difference, magnitudes = np.diff(difference), magnitudes[1:] + magnitudes[:-1]
        residuals = tuple(map(np.diff, residuals))
        hypothesis = "the mean profile is flat" if is_one else "the two mean profiles are parallel"
        hypothesis += ", once popmean is taken out" * bool(null.any())
    n = len(matrices[0]) if len(matrices) == 1 else tuple(map(len, matrices))
    design = parse_samples(len(variables), n, blocks)
    where = " in the differences" if paired else " within the samples" * (not is_one)
    lengths, root = scatter_root(residuals, magnitudes, variables, where)
    whitened = scipy.linalg.solve_triangular(root, difference / lengths, trans="T")
    checks.number("the distance from popmean, in standard deviations,", np.abs(whitened).max(), high=1e140)
    fields = _Fields(
        **data.notes.fields(),
        n=n,
        groups=data.labels,
        variables=variables,
        difference=difference,
        null_hypothesis=hypothesis,
        alternative_hypothesis="it is not so for at least one variable",
    )
    return _Reduced(design, design.effective_n * whitened**2, fields)


def hotelling_test(
    x: Data,
    y: Data | None = None,
    *,
    popmean: Labelled = 0,
    paired: bool = False,
    parallel: bool = False,
    group: Grouping | None = None,
    order: Order | None = None,
    columns: Names | None = None,
    nan_policy: NanPolicy = "raise",
    **lookup: Unpack[LookupKeywords],
) -> HotellingResult:
    """Hotelling's T² test that the mean of `x`, or of `x` less `y`, is `popmean`.

    Samples are observations × variables. Two samples are independent with a common covariance, unless `paired`. With
    `parallel`, the test is of the differences between neighbouring variables: whether two mean profiles are parallel,
    or one is flat. Paired rows are matched by their labels, if they have any.

    In place of `y`, a `group` column with two labels may split `x`; the second in `order` is then subtracted. `columns`
    and `nan_policy` are as in `ordered_means_test`.

    >>> import tailbook as tb
    >>> result = tb.hotelling_test([[6, 9], [10, 6], [8, 3]], popmean=[9, 5])
    >>> round(result.statistic, 4), result.df
    (0.7778, (2, 1))
    """
    options = parse_options(**lookup)
    paired = checks.flag("paired", paired)
    data = read_one_or_two(x, y, paired=paired, group=group, order=order, columns=columns, nan_policy=nan_policy)
    design, contributions, fields = _reduce(data, popmean, paired, parallel)
    ratio, df = float(contributions.sum()), (design.p, design.error_df + 1 - design.p)
    return HotellingResult(
        **fields,
        **looked_up(get_law("hotelling"), design, design.error_df * ratio, options),
        title="Hotelling's T² test",
        statistic_name="T²",
        f_statistic=ratio * df[1] / df[0],
        df=df,
    )


def stepdown_test(
    x: Data,
    y: Data | None = None,
    *,
    popmean: Labelled = 0,
    blocks: Sequence[int] | None = None,
    method: Literal["fisher", "tippett", "classical"] = "fisher",
    levels: Labelled | None = None,
    paired: bool = False,
    parallel: bool = False,
    group: Grouping | None = None,
    order: Order | None = None,
    columns: Names | None = None,
    nan_policy: NanPolicy = "raise",
    **lookup: Unpack[LookupKeywords],
) -> StepDownResult:
    """Test each variable, or block, given those before it, and combine the independent steps.

    Parameters
    ----------
    x, y, popmean, paired, parallel, group, order, columns, nan_policy
        As in `hotelling_test`. Put the most important variables first.
    blocks
        The sizes of the steps, such as [2, 1]. By default each variable is a step.
    method
        "fisher", "tippett", or "classical", which rejects when a step's p-value is within its own level.
    levels
        For "classical": one level for all steps, or one each. The p-value is then the overall level at which the test
        would just reject, were all levels scaled alike. By default the levels are equal, and 0.05 overall.
        `conclusion()` is at these levels.

    Examples
    --------
    >>> import tailbook as tb
    >>> result = tb.stepdown_test([[6, 9], [10, 6], [8, 3], [9, 7]], popmean=[5, 5])
    >>> result.steps["pvalue"].round(3).tolist(), round(result.pvalue, 3)
    ([0.032, 0.443], 0.074)
    """
    import pandas as pd

    parse_options(**lookup)
    if checks.choice("method", method, METHODS) != "classical" and levels is not None:
        raise ValueError('levels goes with method="classical"')
    paired = checks.flag("paired", paired)
    data = read_one_or_two(x, y, paired=paired, group=group, order=order, columns=columns, nan_policy=nan_policy)
    design, contributions, fields = _reduce(data, popmean, paired, parallel, blocks)
    sizes = design.block_sizes
    ratios, bottom_df = stepdown.step_ratios(contributions, sizes), stepdown.step_error_df(design.error_df, sizes)
    log_p = np.array([float(log_ratio_sf(*step)) for step in zip(ratios, sizes, bottom_df)])
    names = step_names(fields["variables"], sizes.tolist())
    steps = pd.DataFrame(
        {"step": np.arange(1, len(sizes) + 1), "variables": names, "statistic": ratios * bottom_df / sizes}
    )
    steps = steps.assign(df1=sizes, df2=bottom_df, pvalue=np.exp(log_p), log_pvalue=log_p)
    own, overall = None, None
    if method == "classical":
        given = equal_level(0.05, len(sizes)) if levels is None else levels_in_order(levels, names)
        own = parse_levels(given, len(sizes))
        steps, overall = steps.assign(level=own, rejects=np.exp(log_p) <= own), stepdown.overall_level(own)
    combiner = (Fisher if method == "fisher" else Tippett)(len(sizes), own)
    evidence = combiner.evidence(log_p)
    return StepDownResult(
        **fields,
        **exact_fields(combiner.statistic(evidence), combiner.log_pvalue(evidence)),
        title=f"Step-down test ({method})",
        statistic_name={"fisher": "−2 Σ ln P", "tippett": "min P", "classical": "min P/(level/mean level)"}[method],
        method=method,
        steps=steps,
        overall_level=overall,
    )


def equal_level(overall: float, steps: int) -> float:
    """The level for each of some independent steps that makes `overall` in all."""
    return float(-np.expm1(np.log1p(-overall) / steps))


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class BahadurResult(Report):
    """Exact slopes of each step and each test. An efficiency is a slope over Hotelling's."""

    slopes: Floats
    hotelling_slope: float
    fisher_slope: float
    tippett_slope: float
    fisher_efficiency: float
    tippett_efficiency: float

    def lines(self) -> Lines:
        return [
            ("Steps", listing(self.slopes.tolist())),
            ("Hotelling", f"{self.hotelling_slope:.6g}"),
            ("Fisher", f"{self.fisher_slope:.6g}, efficiency {self.fisher_efficiency:.4g}"),
            ("Tippett", f"{self.tippett_slope:.6g}, efficiency {self.tippett_efficiency:.4g}"),
        ]


def bahadur_efficiency(
    effect: Labelled, *, cov: Labelled | None = None, blocks: Sequence[int] | None = None
) -> BahadurResult:
    """Bahadur slopes and efficiencies at the alternative η = `effect`, or at the mean `effect` if `cov` is given.

    >>> import tailbook as tb
    >>> round(tb.bahadur_efficiency([0.5, 0.5]).tippett_efficiency, 3)
    0.55
    """
    values, variables, _ = alignment.with_labels("effect", effect)
    eta = np.atleast_1d(values)
    if eta.ndim != 1:
        raise ValueError(f"effect needs one entry per variable, got shape {eta.shape}")
    if cov is not None:
        spread, correlation = checks.covariance("cov", alignment.covariance_in_order("cov", cov, variables), len(eta))
        eta = stepdown.whitened(eta, spread, correlation)
    if not (eta**2).any():
        raise ValueError("effect is 0, where every slope is 0 and the efficiencies are undefined")
    slopes = stepdown.bahadur_slopes(eta, np.array(parse_blocks(len(eta), blocks) or (1,) * len(eta)))
    hotelling, fisher, tippett = float(np.log1p(eta @ eta)), float(slopes.sum()), float(slopes.max())
    return BahadurResult(
        title="Bahadur slopes",
        slopes=slopes,
        hotelling_slope=hotelling,
        fisher_slope=fisher,
        tippett_slope=tippett,
        fisher_efficiency=fisher / hotelling,
        tippett_efficiency=tippett / hotelling,
    )

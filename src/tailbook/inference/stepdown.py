"""Hotelling's T² and the step-down tests, on data."""

from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
import scipy

from .. import checks
from ..laws import get_law
from ..laws.stepdown import Samples, parse_blocks, parse_samples
from ..lookup.options import parse_options
from ..methods import stepdown
from ..methods.combining.functions import Fisher, Tippett
from ..numerics.arrays import Floats
from ..numerics.special import log_ratio_sf
from .result import Lines, Report, Result, exact_fields, from_log, listing, looked_up, table
from .samples import by_variable, centred, read_samples, scatter_root

METHODS = ("fisher", "tippett", "classical")


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class MeanVectorResult(Result):
    """`difference` is the observed mean, or difference of means, less `popmean`."""

    n: int | tuple[int, ...]
    variables: tuple[str, ...]
    difference: Floats

    def data_lines(self) -> Lines:
        sizes = " and ".join(f"{size:,}" for size in np.atleast_1d(self.n))
        return [("Data", f"{sizes} observations of {listing(self.variables)}")]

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
    steps: pd.DataFrame
    overall_level: float | None

    def step_levels(self, alpha: float = 0.05) -> Floats:
        """Each step's level: its own for the classical method, else the equal ones that make `alpha` in all."""
        if self.overall_level:
            return self.steps["level"].to_numpy()
        return np.full(len(self.steps), equal_level(checks.probability("alpha", alpha), len(self.steps)))

    def detail_lines(self) -> Lines:
        shown = self.steps.assign(pvalue=self.steps["log_pvalue"].map(from_log)).drop(columns="log_pvalue")
        overall = [("Overall level", f"{self.overall_level:.4g}")] if self.overall_level else []
        return [("Steps", table(shown.columns, shown.to_numpy().tolist())), *overall, *super().detail_lines()]


class _Reduced(NamedTuple):
    """Data as what each variable in turn adds to T²/ν, with the fields of the result that describe them."""

    design: Samples
    contributions: Floats
    fields: dict[str, Any]


def _reduce(x: Any, y: Any, popmean: Any, paired: Any, parallel: Any, blocks: Any = None) -> _Reduced:
    if checks.flag("paired", paired) and y is None:
        raise TypeError("paired=True needs the second sample, y")
    samples = read_samples({"x": x} if y is None else {"x": x, "y": y})
    variables, matrices = samples[0].variables, [sample.values for sample in samples]
    null = checks.vector("popmean", by_variable("popmean", popmean, samples[0]), len(variables), "variable")
    magnitudes = np.max([np.abs(matrix).max(axis=0) for matrix in matrices], axis=0)
    subject = "the mean" if y is None else f"the mean {'of the paired differences' if paired else 'difference'} x − y"
    hypothesis = f"{subject} is {listing(null.tolist()) if null.any() else 0}"
    if paired:
        _require_pairs(x, y)
        matrices = [matrices[0] - matrices[1]]
    offsets, residuals = zip(*map(centred, matrices))
    if len(matrices) == 1:
        difference = matrices[0][0] - null + offsets[0]
    else:
        difference = matrices[0][0] - matrices[1][0] - null + offsets[0] - offsets[1]
    within = np.concatenate(residuals)
    if checks.flag("parallel", parallel):
        if len(variables) < 2:
            raise ValueError("parallel=True compares neighbouring variables, so it needs at least two")
        variables = tuple(f"{later} − {earlier}" for earlier, later in zip(variables, variables[1:]))
        difference, within, magnitudes = np.diff(difference), np.diff(within), magnitudes[1:] + magnitudes[:-1]
        hypothesis = "the mean profile is flat" if y is None else "the two mean profiles are parallel"
        hypothesis += ", once popmean is taken out" * bool(null.any())
    n = len(matrices[0]) if len(matrices) == 1 else tuple(map(len, matrices))
    design = parse_samples(len(variables), n, blocks)
    where = " in the differences" if paired else " within the samples" * (y is not None)
    lengths, root = scatter_root(within, magnitudes, variables, where)
    whitened = scipy.linalg.solve_triangular(root, difference / lengths, trans="T")
    checks.number("the distance from popmean, in standard deviations,", np.abs(whitened).max(), high=1e140)
    fields = {"n": n, "variables": variables, "difference": difference, "null_hypothesis": hypothesis}
    return _Reduced(
        design,
        design.effective_n * whitened**2,
        fields | {"alternative_hypothesis": "it is not so for at least one variable"},
    )


def _require_pairs(x: Any, y: Any) -> None:
    if len(x) != len(y):
        raise ValueError(f"paired samples need equally many rows, but x has {len(x)} and y has {len(y)}")
    if hasattr(x, "iloc") and hasattr(y, "iloc") and not x.index.equals(y.index) and set(x.index) == set(y.index):
        raise ValueError("x and y have the same row labels in different orders; sort them alike so that rows pair up")


def hotelling_test(
    x: Any, y: Any = None, *, popmean: Any = 0, paired: bool = False, parallel: bool = False, **lookup: Any
) -> HotellingResult:
    """Hotelling's T² test that the mean of `x`, or of `x` less `y`, is `popmean`.

    Samples are observations × variables. Two samples are independent with a common covariance, unless `paired`. With
    `parallel`, the test is of the differences between neighbouring variables: whether two mean profiles are parallel,
    or one is flat.

    >>> import tailbook as tb
    >>> result = tb.hotelling_test([[6, 9], [10, 6], [8, 3]], popmean=[9, 5])
    >>> round(result.statistic, 4), result.df
    (0.7778, (2, 1))
    """
    options = parse_options(**lookup)
    design, contributions, fields = _reduce(x, y, popmean, paired, parallel)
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
    x: Any,
    y: Any = None,
    *,
    popmean: Any = 0,
    blocks: Any = None,
    method: str = "fisher",
    levels: Any = None,
    paired: bool = False,
    parallel: bool = False,
    **lookup: Any,
) -> StepDownResult:
    """Test each variable, or block, given those before it, and combine the independent steps.

    Parameters
    ----------
    x, y, popmean, paired, parallel
        As in `hotelling_test`. Put the most important variables first.
    blocks
        The sizes of the steps, such as [2, 1]. By default each variable is a step.
    method
        "fisher", "tippett", or "classical", which rejects when a step's p-value is within its own level.
    levels
        For "classical": one level for all steps, or one each. The p-value is then the overall level at which the test
        would just reject, were all levels scaled alike. By default the levels are equal, and 0.05 overall.

    Examples
    --------
    >>> import tailbook as tb
    >>> result = tb.stepdown_test([[6, 9], [10, 6], [8, 3], [9, 7]], popmean=[5, 5])
    >>> result.steps["pvalue"].round(3).tolist(), round(result.pvalue, 3)
    ([0.032, 0.443], 0.074)
    """
    parse_options(**lookup)
    if checks.choice("method", method, METHODS) != "classical" and levels is not None:
        raise ValueError('levels goes with method="classical"')
    design, contributions, fields = _reduce(x, y, popmean, paired, parallel, blocks)
    sizes = design.block_sizes
    ratios, bottom_df = stepdown.step_ratios(contributions, sizes), stepdown.step_error_df(design.error_df, sizes)
    log_p = np.array([float(log_ratio_sf(*step)) for step in zip(ratios, sizes, bottom_df)])
    names = [", ".join(part) for part in np.split(np.array(fields["variables"]), np.cumsum(sizes)[:-1])]
    steps = pd.DataFrame(
        {"step": np.arange(1, len(sizes) + 1), "variables": names, "statistic": ratios * bottom_df / sizes}
    )
    steps = steps.assign(df1=sizes, df2=bottom_df, pvalue=np.exp(log_p), log_pvalue=log_p)
    own, overall = None, None
    if method == "classical":
        given = equal_level(0.05, len(sizes)) if levels is None else checks.probabilities("levels", levels)
        own = checks.weights(checks.vector("levels", given, len(sizes), "step"), None, "step", "levels")
        steps, overall = steps.assign(level=own, rejects=np.exp(log_p) <= own), float(-np.expm1(np.log1p(-own).sum()))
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


def bahadur_efficiency(effect: Any, *, cov: Any = None, blocks: Any = None) -> BahadurResult:
    """Bahadur slopes and efficiencies at the alternative η = `effect`, or at the mean `effect` if `cov` is given.

    >>> import tailbook as tb
    >>> round(tb.bahadur_efficiency([0.5, 0.5]).tippett_efficiency, 3)
    0.55
    """
    eta = np.atleast_1d(checks.array("effect", effect))
    if eta.ndim != 1:
        raise ValueError(f"effect needs one entry per variable, got shape {eta.shape}")
    if cov is not None:
        spread, correlation = checks.covariance("cov", cov, len(eta))
        eta = scipy.linalg.solve_triangular(np.linalg.cholesky(correlation), eta / spread, lower=True)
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

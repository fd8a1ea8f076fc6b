"""Estimates and tests of scale from a few sample quantiles."""

from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from .. import checks
from ..laws import get_law
from ..laws.quantile import COMPLETE, Spacing, parse_spacing, require_distinct_ranks
from ..lookup.options import parse_options
from ..methods.quantile.families import SYMMETRIC
from ..methods.quantile.statistic import scale_statistic
from ..numerics.arrays import Floats, Ints
from .result import Lines, Report, Result, listing, looked_up, table
from .samples import read_variable


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class _SpacingReport(Report):
    """The fields of a `Spacing`."""

    family: str
    k: int
    shape: float | None
    observed: tuple[float, float]


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class OptimalSpacing(_SpacingReport):
    """`quantiles` are the standard family's at `spacing`. `efficiency` is `k2` over a complete sample's information."""

    spacing: Floats
    quantiles: Floats
    coefficients: Floats
    k2: float
    efficiency: float

    def ranks(self, n: int) -> Ints:
        """Which order statistics of a sample of `n` to take, counted from 1."""
        points, n = Spacing(self.family, self.k, self.shape, self.observed).points, checks.whole("n", n)
        require_distinct_ranks(points, n)
        return points.ranks(n)

    def lines(self) -> Lines:
        rows = np.column_stack([self.spacing, self.quantiles, self.coefficients]).tolist()
        return [
            ("Quantiles", table(["spacing", "quantile", "coefficient"], rows, self.k)),
            ("K₂", f"{self.k2:.7g}, efficiency {self.efficiency:.4f}"),
        ]


def optimal_spacing(family: str, k: int, *, shape: float | None = None, observed: Any = COMPLETE) -> OptimalSpacing:
    """The k sample quantiles that say most about scale, with their weights in its best linear estimate.

    `observed` is the range of proportions that censoring leaves. The Weibull, gamma and Pareto families need `shape`.

    >>> import tailbook as tb
    >>> tb.optimal_spacing("exponential", 2).spacing.round(4).tolist()
    [0.6385, 0.9266]
    """
    problem = parse_spacing(family, k, shape, observed)
    points = problem.points
    return OptimalSpacing(
        **problem._asdict(),
        title=f"Optimal spacing for the scale of the {_family_name(problem)}",
        spacing=points.spacing.copy(),
        quantiles=points.u.copy(),
        coefficients=points.coefficients,
        k2=points.k2,
        efficiency=problem.efficiency,
    )


def _family_name(problem: Spacing) -> str:
    return f"{problem.family} family" + (f" of shape {problem.shape:g}" if problem.shape else "")


class _Picked(NamedTuple):
    """The sample quantiles that a spacing asks for."""

    problem: Spacing
    n: int
    quantiles: Floats
    loc: float

    def fields(self) -> dict[str, Any]:
        points = self.problem.points
        estimate = float(points.coefficients @ (self.quantiles - self.loc))
        return self.problem._asdict() | {
            "n": self.n,
            "spacing": points.spacing.copy(),
            "ranks": points.ranks(self.n),
            "quantiles": self.quantiles,
            "estimate": estimate,
            "standard_error": abs(estimate) / float(np.sqrt(self.n * points.k2)),
        }


def _pick(
    x: Any, quantiles: Any, family: Any, k: Any, shape: Any, loc: Any, n: Any, below: Any, observed: Any
) -> _Picked:
    if (x is None) == (quantiles is None):
        raise TypeError("give either the sample x, or its k quantiles with n")
    problem, loc = (
        parse_spacing(family, k, shape, COMPLETE if observed is None else observed),
        checks.number("loc", loc),
    )
    values = read_variable("quantiles", quantiles) if x is None else read_variable("x", x)
    if problem.family not in SYMMETRIC and values.min() < loc:
        raise ValueError(
            f"the {problem.family} family has no values below loc = {loc:g}, but the data has {values.min():g}"
        )
    if x is None:
        if n is None or below is not None:
            raise TypeError("quantiles needs n, the size of the whole sample, and takes observed in place of below")
        if len(values) != problem.k or np.any(np.diff(values) < 0):
            raise ValueError(
                f"quantiles must be k = {problem.k} values in rising order, got {listing(values.tolist())}"
            )
        require_distinct_ranks(problem.points, checks.whole("n", n))
        return _Picked(problem, int(n), values.copy(), loc)
    if len(values) > 1 and np.ptp(values) == 0:
        raise ValueError(f"x is constant (every value is {values[0]:g}), so it says nothing of scale")
    total = len(values) if n is None else checks.whole("n, the size of the whole sample,", n, len(values))
    if below is None and len(values) == problem.k < total:
        raise ValueError(
            "x has exactly k values: pass them as quantiles if they are, or give below for a censored sample"
        )
    if below is None:
        below = int(total * problem.observed[0] + 1e-9) if total > len(values) else 0
    first = 1 + checks.whole("below, the number of values censored below x,", below, 0, total - len(values))
    last = first + len(values) - 1
    if observed is None and total > len(values):  # midway between ranks, so that rounding cannot step outside
        limits = (first - 0.5) / total if first > 1 else 0.0, (last - 0.5) / total if last < total else 1.0
        checks.whole("the number of values in a censored x", len(values), max(problem.k, 2))
        problem = parse_spacing(family, k, shape, limits)
    require_distinct_ranks(problem.points, total)
    ranks = problem.points.ranks(total)
    if ranks[0] < first or ranks[-1] > last:
        raise ValueError(
            f"observed = {problem.observed} needs the ranks {listing(ranks.tolist())}, but x holds ranks {first} to "
            f"{last}; leave out observed, and it follows from the counts"
        )
    return _Picked(problem, total, np.partition(values, ranks - first)[ranks - first], loc)


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class ScaleEstimate(_SpacingReport):
    """The asymptotically best linear unbiased `estimate` of scale, from the order statistics at `ranks`."""

    n: int
    spacing: Floats
    ranks: Ints
    quantiles: Floats
    estimate: float
    standard_error: float

    def data_lines(self) -> Lines:
        censoring = ", between the proportions {:.4g} and {:.4g}".format(*self.observed) * (self.observed != COMPLETE)
        return [("Data", f"{self.k} quantiles of a sample of {self.n:,}{censoring}")]

    def detail_lines(self) -> Lines:
        rows = list(zip(self.spacing.tolist(), self.ranks.tolist(), self.quantiles.tolist()))
        return [
            ("Quantiles", table(["spacing", "rank", "value"], rows, self.k)),
            ("Scale", f"{self.estimate:.6g}, with asymptotic standard error {self.standard_error:.3g}"),
        ]

    def lines(self) -> Lines:
        return self.data_lines() + self.detail_lines()


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class QuantileScaleResult(ScaleEstimate, Result):
    """A test of scale, with the estimate from the same quantiles."""

    ratio: float
    asymptotic: bool

    def lines(self) -> Lines:
        law = "asymptotic, and often too liberal at practical n" if self.asymptotic else "finite-sample"
        return [*Result.lines(self), ("Null law", law)]


def estimate_scale(
    x: Any = None,
    *,
    family: str,
    k: int,
    loc: float = 0,
    shape: float | None = None,
    n: int | None = None,
    below: int | None = None,
    observed: Any = None,
    quantiles: Any = None,
) -> ScaleEstimate:
    """The ABLUE of scale with its standard error. The arguments are those of `quantile_scale_test`.

    >>> import tailbook as tb
    >>> round(tb.estimate_scale(quantiles=[2.1, 5.0], n=200, family="exponential", k=2).estimate, 2)
    1.99
    """
    picked = _pick(x, quantiles, family, k, shape, loc, n, below, observed)
    return ScaleEstimate(**picked.fields(), title=f"Scale of the {_family_name(picked.problem)}, from quantiles")


def quantile_scale_test(
    x: Any = None,
    *,
    family: str,
    k: int,
    scale: float,
    alt_scale: float,
    loc: float = 0,
    shape: float | None = None,
    n: int | None = None,
    below: int | None = None,
    observed: Any = None,
    quantiles: Any = None,
    asymptotic: bool = False,
    **lookup: Any,
) -> QuantileScaleResult:
    """Test `scale` against `alt_scale`, larger or smaller, from k optimally spaced sample quantiles.

    Parameters
    ----------
    x
        The sample, or what censoring has left of it.
    family, k, shape
        As in `optimal_spacing`. `loc` is the known location.
    n, below
        For a censored sample: its total size, and how many of the missing values lie below `x` (none by default).
    observed
        Confines the spacing. For a censored sample it follows from the counts.
    quantiles
        In place of `x`: the k order statistics at `optimal_spacing(...).ranks(n)`, with `n`.
    asymptotic
        Use the paper's noncentral chi-square in place of the finite-sample law.
    **lookup
        `simulate`, `rtol`, `rng`, `tables` and `budget`, as in `p_value`.

    Examples
    --------
    >>> import tailbook as tb
    >>> test = tb.quantile_scale_test(quantiles=[1.4, 3.3], n=50, family="exponential", k=2, scale=1, alt_scale=1.5)
    >>> test.pvalue < 0.05
    True
    """
    law, options = get_law("quantile_scale"), parse_options(**lookup)
    scale, alt_scale = checks.positive("scale", scale), checks.positive("alt_scale", alt_scale)
    if scale == alt_scale:
        raise ValueError("alt_scale must differ from scale: the test takes its direction from it")
    picked = _pick(x, quantiles, family, k, shape, loc, n, below, observed)
    ratio = float(f"{alt_scale / scale:.13g}")  # so that 3.9/3 finds the table's 1.3
    design = law.parse(picked.problem._asdict() | {"n": picked.n, "ratio": ratio, "asymptotic": asymptotic})
    checks.number(
        "the largest quantile, in units of scale,", np.abs(picked.quantiles - picked.loc).max() / scale, high=1e140
    )
    standardised = (picked.quantiles[:, None] - picked.loc) / scale
    statistic = float(scale_statistic(standardised, picked.problem.points, picked.n, ratio)[0])
    return QuantileScaleResult(
        **picked.fields(),
        **looked_up(law, design, statistic, options),
        title=f"Quantile test of scale for the {_family_name(picked.problem)}",
        statistic_name="nQ/σ₀²",
        null_hypothesis=f"the scale is {scale:.10g}",
        alternative_hypothesis=f"the scale is {alt_scale:.10g}, which is {'larger' if ratio > 1 else 'smaller'}",
        ratio=ratio,
        asymptotic=design.asymptotic,
    )

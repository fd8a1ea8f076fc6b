"""Estimates and tests of scale from a few sample quantiles."""

from dataclasses import dataclass
from typing import NamedTuple, Unpack

import numpy as np

from .. import checks
from ..data.notes import NoteFields, Notes
from ..data.samples import read_variable
from ..laws import get_law
from ..laws.quantile import COMPLETE, Spacing, parse_spacing, require_distinct_ranks
from ..lookup.options import LookupKeywords, parse_options
from ..methods.quantile.families import SYMMETRIC
from ..methods.quantile.statistic import scale_statistic
from ..numerics.arrays import Floats, Ints
from ..text import Lines, listing, table
from .arguments import Data, Names, NanPolicy
from .quantile_fit import fits_some_scale
from .result import NOTABLE, DataReport, Report, Result, looked_up

_CHECKED_SHARES = np.array([0, 0.05, 0.25, 0.5, 0.75, 0.95])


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


def optimal_spacing(
    family: str, k: int, *, shape: float | None = None, observed: tuple[float, float] = COMPLETE
) -> OptimalSpacing:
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


class _Fields(NoteFields):
    """Those of a `ScaleEstimate`."""

    variables: tuple[str, ...]
    family: str
    k: int
    shape: float | None
    observed: tuple[float, float]
    n: int
    spacing: Floats
    ranks: Ints
    quantiles: Floats
    estimate: float
    standard_error: float


class _Picked(NamedTuple):
    """The sample quantiles that a spacing asks for."""

    problem: Spacing
    n: int
    quantiles: Floats
    loc: float
    name: str
    notes: Notes

    @property
    def estimate(self) -> float:
        return float(self.problem.points.coefficients @ (self.quantiles - self.loc))

    @property
    def relative_error(self) -> float:
        return 1 / float(np.sqrt(self.n * self.problem.points.k2))

    def fields(self) -> _Fields:
        (family, k, shape, observed), points = self.problem, self.problem.points
        return _Fields(
            **self.notes.fields(),
            variables=(self.name,),
            family=family,
            k=k,
            shape=shape,
            observed=observed,
            n=self.n,
            spacing=points.spacing.copy(),
            ranks=points.ranks(self.n),
            quantiles=self.quantiles,
            estimate=self.estimate,
            standard_error=abs(self.estimate) * self.relative_error,
        )

    def checked(self, values: Floats, ranks: Ints) -> "_Picked":
        """After a warning, if the order statistics at some ranks belie the location."""
        if not fits_some_scale(self.problem.standard, values - self.loc, ranks, self.n):
            self.notes.warn(
                f"the data do not fit the {_family_name(self.problem)} with the location loc = {self.loc:g} at any "
                "scale, so the result says little of their scale; check the location and the family"
            )
        return self


def _pick(
    x: Data | None,
    quantiles: Data | None,
    family: str,
    k: int,
    shape: float | None,
    loc: float,
    n: int | None,
    below: int | None,
    observed: tuple[float, float] | None,
    columns: Names | None,
    nan_policy: NanPolicy,
) -> _Picked:
    if (x is None) == (quantiles is None):
        raise TypeError("give either the sample x, or its k quantiles with n")
    problem, loc = (
        parse_spacing(family, k, shape, COMPLETE if observed is None else observed),
        checks.number("loc", loc),
    )
    values, name, notes = read_variable(*(("quantiles", quantiles) if x is None else ("x", x)), columns, nan_policy)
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
        return _Picked(problem, int(n), values, loc, name, notes).checked(values, problem.points.ranks(int(n)))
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
    places = np.union1d(ranks - first, (_CHECKED_SHARES * len(values)).astype(np.int64))
    values = np.partition(values, places)
    return _Picked(problem, total, values[ranks - first], loc, name, notes).checked(values[places], places + first)


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class ScaleEstimate(_SpacingReport, DataReport):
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
    x: Data | None = None,
    *,
    family: str,
    k: int,
    loc: float = 0,
    shape: float | None = None,
    n: int | None = None,
    below: int | None = None,
    observed: tuple[float, float] | None = None,
    quantiles: Data | None = None,
    columns: Names | None = None,
    nan_policy: NanPolicy = "raise",
) -> ScaleEstimate:
    """The ABLUE of scale with its standard error. The arguments are those of `quantile_scale_test`.

    >>> import tailbook as tb
    >>> round(tb.estimate_scale(quantiles=[2.1, 5.0], n=200, family="exponential", k=2).estimate, 2)
    1.99
    """
    picked = _pick(x, quantiles, family, k, shape, loc, n, below, observed, columns, nan_policy)
    return ScaleEstimate(**picked.fields(), title=f"Scale of the {_family_name(picked.problem)}, from quantiles")


def quantile_scale_test(
    x: Data | None = None,
    *,
    family: str,
    k: int,
    scale: float,
    alt_scale: float,
    loc: float = 0,
    shape: float | None = None,
    n: int | None = None,
    below: int | None = None,
    observed: tuple[float, float] | None = None,
    quantiles: Data | None = None,
    columns: Names | None = None,
    nan_policy: NanPolicy = "raise",
    asymptotic: bool = False,
    **lookup: Unpack[LookupKeywords],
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
    columns, nan_policy
        The variable's column in a frame or a file; and "omit" to leave out missing values, which are not censored ones.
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
    picked = _pick(x, quantiles, family, k, shape, loc, n, below, observed, columns, nan_policy)
    ratio = float(f"{alt_scale / scale:.13g}")  # so that 3.9/3 finds the table's 1.3
    design = law.parse(picked.problem._asdict() | {"n": picked.n, "ratio": ratio, "asymptotic": asymptotic})
    checks.number(
        "the largest quantile, in units of scale,", np.abs(picked.quantiles - picked.loc).max() / scale, high=1e140
    )
    standardised = (picked.quantiles[:, None] - picked.loc) / scale
    statistic = float(scale_statistic(standardised, picked.problem.points, picked.n, ratio)[0])
    evidence = looked_up(law, design, statistic, options)
    _warn_of_contradiction(picked, scale, alt_scale, evidence["pvalue"])
    return QuantileScaleResult(
        **picked.fields(),
        **evidence,
        title=f"Quantile test of scale for the {_family_name(picked.problem)}",
        statistic_name="nQ/σ₀²",
        null_hypothesis=f"the scale is {scale:.10g}",
        alternative_hypothesis=f"the scale is {alt_scale:.10g}, which is {'larger' if ratio > 1 else 'smaller'}",
        ratio=ratio,
        asymptotic=design.asymptotic,
    )


def _warn_of_contradiction(picked: _Picked, scale: float, alt_scale: float, pvalue: float) -> None:
    """Q measures a distance from a point between the two scales, so it is large far beyond either of them."""
    estimate, side = picked.estimate, "larger" if alt_scale > scale else "smaller"
    score = np.sign(alt_scale - scale) * (estimate / scale - 1) / picked.relative_error
    if score < 0 and (pvalue <= NOTABLE or score < -3):
        picked.notes.warn(
            f"the estimate of scale, {estimate:.4g}, contradicts the alternative that it is {side} than {scale:.10g}; "
            "the p-value is no evidence for that"
        )
    elif pvalue > NOTABLE and score > 3 and (estimate - alt_scale) * (alt_scale - scale) > 0:
        picked.notes.warn(
            f"the estimate of scale, {estimate:.4g}, is far {side} even than alt_scale, where the test has little "
            "power; the p-value is no evidence for the null"
        )

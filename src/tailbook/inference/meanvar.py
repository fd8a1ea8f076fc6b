"""The joint test of a normal mean and variance, on data, and the confidence region that inverts it."""

from dataclasses import dataclass
from typing import NamedTuple, Unpack

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .. import checks
from ..data.advice import either
from ..data.baselines import BaselineData, read_tested
from ..data.samples import Variable, read_variable
from ..data.summary import Summary
from ..laws.meanvar import TWO_SIDED, parse_sides
from ..lookup.options import LookupKeywords, parse_options
from ..methods.meanvar.parts import BaselineParts
from ..methods.meanvar.regions import Region
from ..numerics.arrays import Floats, plain
from ..text import Lines
from .arguments import Data, Grouping, Labelled, Names, NanPolicy
from .baseline import Baseline, assess
from .joint import METHODS, JointTest, Method, Side, Target, known_target
from .result import DataReport, Result, exact_fields, from_log
from .scatter import centred

_RELATIONS = {"two-sided": "differs from", "greater": "is above", "less": "is below"}
_BASELINE_LEVEL = 0.05  # the most chance that a sound baseline has any subgroup flagged


def _varied_sample(
    x: Data, baseline: BaselineData | None, group: Grouping | None, columns: Names | None, nan_policy: NanPolicy
) -> tuple[Variable, Target | None, Baseline | None]:
    """The sample; and, if there is a baseline, its estimates and its report."""
    target, checked = None, None
    if baseline is not None:
        found, earlier = read_tested(x, baseline, group, columns, nan_policy)
        count = 1 if isinstance(earlier, Summary) else len(earlier.sizes)
        target, checked = assess(earlier, _BASELINE_LEVEL / count, found.notes)
    elif group is not None:
        raise TypeError(f"{either('group', '--group')} gathers a baseline's readings into subgroups, but there is none")
    else:
        found = read_variable("x", x, columns, nan_policy)
    if len(found.values) > 1 and np.ptp(found.values) == 0:
        raise ValueError(f"x is constant (every value is {found.values[0]:g}), so its variance cannot be tested")
    return found, target, checked


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class MeanVarianceResult(Result):
    """`at_fault`, judged at `alpha`, is mean, variance, both, neither, or unclear if no part rejects by itself.

    The parts' statistics are M and V. With a `baseline` they are t and F, and `null_mean` and `null_sd` its estimates.
    """

    method: str
    n: int
    sample_mean: float
    sample_sd: float
    null_mean: float
    null_sd: float
    mean_statistic: float
    variance_statistic: float
    mean_pvalue: float
    variance_pvalue: float
    at_fault: str
    alpha: float
    baseline: Baseline | None = None
    _parts: Floats

    @property
    def level(self) -> float:
        return self.alpha

    def as_dict(self) -> dict[str, object]:
        return super().as_dict() | {"baseline": self.baseline and self.baseline.as_dict()}

    def data_lines(self) -> Lines:
        own = f"{self.n:,} observations, mean {self.sample_mean:.7g}, sd {self.sample_sd:.7g}"
        return [("Data", own), *(self.baseline.lines() if self.baseline else [])]

    def detail_lines(self) -> Lines:
        mean, variance = "M", "V"
        if self.baseline:
            mean, variance = f"t({self.baseline.df + self.n - 1})", f"F({self.n - 1}, {self.baseline.df})"
        return [
            ("Mean", f"{mean} = {self.mean_statistic:.5g}, p = {from_log(self._parts[0])}"),
            ("Variance", f"{variance} = {self.variance_statistic:.5g}, p = {from_log(self._parts[1])}"),
            ("At fault", f"{self.at_fault}, at α = {self.alpha:g}"),
        ]


def mean_variance_test(
    x: Data,
    *,
    mean: float | None = None,
    sd: float | None = None,
    baseline: BaselineData | None = None,
    method: Method = "fisher",
    weights: Labelled | None = None,
    mean_alternative: Side = "two-sided",
    sd_alternative: Side = "two-sided",
    alpha: float = 0.05,
    group: Grouping | None = None,
    columns: Names | None = None,
    nan_policy: NanPolicy = "raise",
    **lookup: Unpack[LookupKeywords],
) -> MeanVarianceResult:
    """Test that a normal sample has both the mean and the sd of a `baseline`, or both this `mean` and this `sd`.

    `baseline` is another sample, which makes this the two-sample test; or earlier subgroups, as a list, a matrix, or
    readings that `group` gathers; or the number of x's first readings, or with `group` subgroups, that serve as one.

    `method` is "fisher", "tippett" or "liptak", which combine the p-values of the two parts, or "lrt". The first three
    take `weights`, for the mean and then the variance, and alternatives "two-sided", "greater" or "less". `alpha` is
    the level at which the result names the parameter at fault, and concludes. `columns` picks the variable from a
    frame or a file, and `nan_policy="omit"` leaves out missing values.

    >>> import tailbook as tb
    >>> result = tb.mean_variance_test([205, 202, 204, 207, 205], mean=200.25, sd=2.85)
    >>> round(result.pvalue, 6), result.at_fault
    (0.002337, 'mean')
    """
    parse_options(**lookup)
    known, alpha = known_target(mean, sd, baseline), checks.probability("alpha", alpha)
    (values, name, notes), estimated, checked = _varied_sample(x, baseline, group, columns, nan_policy)
    target, n = known or estimated, len(values)
    assert target
    test = JointTest.parse(method, n, weights, parse_sides(mean_alternative, sd_alternative), target.size)
    z, v = target.summarise(values)
    figures = (test.parts.t(z, v), v / (n - 1)) if isinstance(test.parts, BaselineParts) else (z**2, v)
    null_mean, null_sd = ["the baseline's"] * 2 if checked else (f"{target.mean:.10g}", f"{target.sd:.10g}")
    statistic, log_pvalue, parts = test.evaluate(z, v)
    return MeanVarianceResult(
        **exact_fields(statistic, log_pvalue),
        **notes.fields(),
        variables=(name,),
        title=f"Joint test of mean and variance ({test.method})",
        statistic_name=METHODS[test.method],
        null_hypothesis="the mean and the sd are the baseline's"
        if checked
        else f"the mean is {null_mean} and the sd is {null_sd}",
        alternative_hypothesis=f"the mean {_RELATIONS[test.sides[0]]} {null_mean}, "
        f"or the sd {_RELATIONS[test.sides[1]]} {null_sd}",
        method=test.method,
        n=n,
        sample_mean=float(values.mean()),
        sample_sd=float(target.sd * np.sqrt(v / (n - 1))),
        null_mean=target.mean,
        null_sd=target.sd,
        mean_statistic=float(figures[0]),
        variance_statistic=float(figures[1]),
        mean_pvalue=float(np.exp(parts[0])),
        variance_pvalue=float(np.exp(parts[1])),
        at_fault=str(test.faults(z, v, log_pvalue, parts, alpha)),
        alpha=alpha,
        baseline=checked,
        _parts=parts,
    )


class _Pivot(NamedTuple):
    """Z and V as functions of the parameters. `mean_variance` is that of a baseline's mean, and `unit` its variance."""

    n: int
    centre: float
    squares: float
    mean_variance: float = 0.0
    unit: float = 1.0

    def v(self, variance: Floats) -> Floats:
        """Also its own inverse."""
        return self.squares / self.unit / variance

    def error(self, variance: Floats) -> Floats:
        """The distance from the centre at which Z is 1."""
        widening = 1 + self.n * self.mean_variance / self.unit  # which the law of Z allows for already
        return np.sqrt((variance * self.unit / self.n + self.mean_variance) / widening)


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class ConfidenceRegion(DataReport):
    """The (μ, σ²) that the joint test accepts. `boundary` is a closed curve, as points × (mean, variance).

    With a `baseline`, the limits, the boundary and `contains` are of the mean less the baseline's, and of the variance
    or the sd over the baseline's.
    """

    method: str
    confidence_level: float
    n: int
    sample_mean: float
    sample_variance: float
    mean_limits: tuple[float, float]
    variance_limits: tuple[float, float]
    boundary: Floats
    baseline: Baseline | None = None
    _region: Region
    _pivot: _Pivot

    @property
    def estimate(self) -> tuple[float, float]:
        """The sample's own point, in the terms of `boundary`."""
        return self._pivot.centre, self.sample_variance / self._pivot.unit

    def as_dict(self) -> dict[str, object]:
        return super().as_dict() | {"baseline": self.baseline and self.baseline.as_dict()}

    def contains(
        self, mean: ArrayLike, *, variance: ArrayLike | None = None, sd: ArrayLike | None = None
    ) -> bool | NDArray[np.bool_]:
        """Whether each mean, with its `variance` or its `sd`, lies in the region."""
        if (variance is None) == (sd is None):
            raise TypeError("give either variance or sd")
        name, given = ("sd", sd) if variance is None else ("variance", variance)
        spread = checks.array(name, given)
        if np.any(spread <= 0):
            raise ValueError(f"{name} must be positive, got {spread.min():g}")
        squared = spread**2 if variance is None else spread
        z = (self._pivot.centre - checks.array("mean", mean)) / self._pivot.error(squared)
        v, (first, *_, last) = self._pivot.v(squared), self._region.breaks
        low, high = self._region.z_limits(np.atleast_1d(v))
        return plain((first < v) & (v < last) & (low.reshape(np.shape(v)) < z) & (z < high.reshape(np.shape(v))))

    def lines(self) -> Lines:
        return [
            ("Data", f"{self.n:,} observations, mean {self.sample_mean:.7g}, variance {self.sample_variance:.7g}"),
            *(self.baseline.lines() if self.baseline else []),
            ("Mean difference" if self.baseline else "Mean", "from {:.7g} to {:.7g}".format(*self.mean_limits)),
            ("Variance ratio" if self.baseline else "Variance", "from {:.7g} to {:.7g}".format(*self.variance_limits)),
        ]


def confidence_region(
    x: Data,
    *,
    baseline: BaselineData | None = None,
    confidence_level: float = 0.95,
    method: Method = "fisher",
    weights: Labelled | None = None,
    group: Grouping | None = None,
    columns: Names | None = None,
    nan_policy: NanPolicy = "raise",
) -> ConfidenceRegion:
    """The exact joint confidence region for the mean and variance of a normal sample.

    With a `baseline`, it is for the difference of the means and the ratio of the variances. The other arguments are
    those of `mean_variance_test`. Liptak's region is unbounded, and warns.

    >>> import tailbook as tb
    >>> region = tb.confidence_region([205, 202, 204, 207, 205])
    >>> region.contains(204, sd=2), region.contains(200.25, sd=2.85)
    (True, False)
    """
    level = checks.probability("confidence_level", confidence_level)
    (values, name, notes), target, checked = _varied_sample(x, baseline, group, columns, nan_policy)
    test = JointTest.parse(method, len(values), weights, TWO_SIDED, target.size if target else None)
    if test.only is not None:
        raise ValueError("weights must be positive for a region: with a weight of 0 it is an endless band")
    n, sample_mean, squares = len(values), float(values.mean()), float((centred(values)[1] ** 2).sum())
    pivot, region, function = _Pivot(n, sample_mean, squares), test.region(1 - level), test.method
    if target and target.size:
        unit = checks.number("the baseline's sd", target.sd, 1e-150, 1e150) ** 2
        centre = float(target.summarise(values)[0]) * target.sd / n**0.5
        pivot = _Pivot(n, centre, squares, unit / target.size.readings, unit)
    is_bounded = bool(np.isfinite(region.breaks[-1]))
    if not is_bounded:
        notes.warn(f"the {function} region has thin arms that never end; `boundary` cuts them short")
    cuts = test.parts.variance_quantile(np.array([-12.0, 12.0]))
    ends = np.log(region.breaks if is_bounded else np.clip(region.breaks, *cuts))
    steps = (1 - np.cos(np.linspace(1e-4, np.pi - 1e-4, 1000))) / 2  # dense at the kinks and the ends
    v = np.exp(np.concatenate([start + (stop - start) * steps for start, stop in zip(ends, ends[1:])]))
    reach = region.z_limits(v)[1] * pivot.error(pivot.v(v))
    half = np.column_stack([reach, pivot.v(v)])
    widest = float(reach.max()) if is_bounded else np.inf
    with np.errstate(divide="ignore"):
        largest, smallest = pivot.v(region.breaks[[0, -1]]).tolist()
    subject = "the change in mean and variance" if checked else "mean and variance"
    return ConfidenceRegion(
        **notes.fields(),
        variables=(name,),
        title=f"{100 * level:g}% confidence region for {subject} ({function})",
        method=function,
        confidence_level=level,
        n=n,
        sample_mean=sample_mean,
        sample_variance=squares / (n - 1),
        mean_limits=(pivot.centre - widest, pivot.centre + widest),
        variance_limits=(smallest, largest),
        boundary=np.vstack([half, half[::-1] * [-1, 1], half[:1]]) + [pivot.centre, 0],
        baseline=checked,
        _region=region,
        _pivot=pivot,
    )

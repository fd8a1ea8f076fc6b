"""The joint test of a normal mean and variance, on data, and the confidence region that inverts it."""

import warnings
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from .. import checks
from ..laws import get_law
from ..laws.meanvar import TWO_SIDED, MeanVar, MeanVarCombined, Sample, parse_sides
from ..lookup.null import frozen
from ..lookup.options import parse_options
from ..methods.meanvar.likelihood import deviance
from ..methods.meanvar.regions import Region, part_log_pvalues
from ..numerics.arrays import Floats, plain
from ..numerics.special import chi2_quantile
from .result import Lines, Report, Result, exact_fields, from_log
from .samples import centred, read_variable

METHODS = {"fisher": "−2 Σ w ln Λ", "tippett": "min Λ/w", "liptak": "Σ w z / ‖w‖", "lrt": "−2 ln(likelihood ratio)"}
_RELATIONS = {"two-sided": "differs from", "greater": "is above", "less": "is below"}


class JointTest(NamedTuple):
    """A checked joint test at one sample size."""

    law: MeanVar
    design: Sample
    sides: tuple[str, str]

    @classmethod
    def parse(cls, method: Any, n: int, weights: Any, sides: tuple[str, str]) -> "JointTest":
        law = get_law(f"meanvar_{checks.choice('method', method, METHODS)}")
        assert isinstance(law, MeanVar)
        if method == "lrt" and (weights is not None or sides != TWO_SIDED):
            raise ValueError('method="lrt" has no parts, so it takes neither weights nor a one-sided alternative')
        return cls(law, law.parse({"n": n} if weights is None else {"n": n, "weights": weights}), sides)

    def evaluate(self, z: Floats, v: Floats) -> tuple[Floats, Floats, Floats]:
        """The statistic, ln of its p-value, and ln Λ₁ above ln Λ₂."""
        n, parts = self.design.n, part_log_pvalues(z, v, self.design.n, self.sides)
        if not isinstance(self.law, MeanVarCombined):
            with np.errstate(divide="ignore"):
                statistic = z**2 + deviance(np.log(v / n), n)
            return statistic, self.law.exact(self.design).logsf(statistic), parts
        combiner = self.law.combiner(self.design)
        combiner.check_limits(parts)
        evidence = combiner.evidence(parts)
        return combiner.statistic(evidence), combiner.log_pvalue(evidence), parts


def faults(log_pvalue: Floats, parts: Floats, alpha: float) -> Any:
    """Closed testing: a part is blamed when it and the joint test both reject, so false blame has a chance ≤ α."""
    mean, variance = parts <= np.log(alpha)
    words = np.array(["unclear", "mean", "variance", "both", "neither"])
    return words[np.where(log_pvalue <= np.log(alpha), mean + 2 * variance, 4)]


def summarise(rows: Floats, mean: float, sd: float) -> tuple[Floats, Floats]:
    """Z and V of each column of observations × samples."""
    offset, residuals = centred(rows)
    if max(np.abs(rows - mean).max(), np.abs(residuals).max()) > 1e100 * sd:
        raise ValueError(f"the data lie more than 1e100 times sd = {sd:g} from the mean; check their units")
    return np.sqrt(len(rows)) * (rows[0] - mean + offset) / sd, ((residuals / sd) ** 2).sum(axis=0)


def _varied_sample(x: Any) -> Floats:
    values = read_variable("x", x)
    if len(values) > 1 and np.ptp(values) == 0:
        raise ValueError(f"x is constant (every value is {values[0]:g}), so its variance cannot be tested")
    return values


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class MeanVarianceResult(Result):
    """`at_fault`, judged at `alpha`, is mean, variance, both, neither, or unclear if no part rejects by itself."""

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
    _parts: Floats

    def data_lines(self) -> Lines:
        return [("Data", f"{self.n:,} observations, mean {self.sample_mean:.7g}, sd {self.sample_sd:.7g}")]

    def detail_lines(self) -> Lines:
        return [
            ("Mean", f"M = {self.mean_statistic:.5g}, p = {from_log(self._parts[0])}"),
            ("Variance", f"V = {self.variance_statistic:.5g}, p = {from_log(self._parts[1])}"),
            ("At fault", f"{self.at_fault}, at α = {self.alpha:g}"),
        ]


def mean_variance_test(
    x: Any,
    *,
    mean: float,
    sd: float,
    method: str = "fisher",
    weights: Any = None,
    mean_alternative: str = "two-sided",
    sd_alternative: str = "two-sided",
    alpha: float = 0.05,
    **lookup: Any,
) -> MeanVarianceResult:
    """Test that a normal sample has both this `mean` and this `sd`.

    `method` is "fisher", "tippett" or "liptak", which combine the p-values of the two parts, or "lrt". The first three
    take `weights`, for the mean and then the variance, and alternatives "two-sided", "greater" or "less". `alpha` is
    the level at which the result names the parameter at fault.

    >>> import tailbook as tb
    >>> result = tb.mean_variance_test([205, 202, 204, 207, 205], mean=200.25, sd=2.85)
    >>> round(result.pvalue, 6), result.at_fault
    (0.002337, 'mean')
    """
    parse_options(**lookup)
    mean, sd, alpha = checks.number("mean", mean), checks.positive("sd", sd), checks.probability("alpha", alpha)
    values = _varied_sample(x)
    test = JointTest.parse(method, len(values), weights, parse_sides(mean_alternative, sd_alternative))
    z, v = summarise(values, mean, sd)
    statistic, log_pvalue, parts = test.evaluate(z, v)
    return MeanVarianceResult(
        **exact_fields(statistic, log_pvalue),
        title=f"Joint test of mean and variance ({method})",
        statistic_name=METHODS[method],
        null_hypothesis=f"the mean is {mean:.10g} and the sd is {sd:.10g}",
        alternative_hypothesis=f"the mean {_RELATIONS[test.sides[0]]} {mean:.10g}, "
        f"or the sd {_RELATIONS[test.sides[1]]} {sd:.10g}",
        method=method,
        n=len(values),
        sample_mean=float(values.mean()),
        sample_sd=float(sd * np.sqrt(v / (len(values) - 1))),
        null_mean=mean,
        null_sd=sd,
        mean_statistic=float(z**2),
        variance_statistic=float(v),
        mean_pvalue=float(np.exp(parts[0])),
        variance_pvalue=float(np.exp(parts[1])),
        at_fault=str(faults(log_pvalue, parts, alpha)),
        alpha=alpha,
        _parts=parts,
    )


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class ConfidenceRegion(Report):
    """The (μ, σ²) that the joint test accepts. `boundary` is a closed curve, as points × (mean, variance)."""

    method: str
    confidence_level: float
    n: int
    sample_mean: float
    sample_variance: float
    mean_limits: tuple[float, float]
    variance_limits: tuple[float, float]
    boundary: Floats
    _region: Region

    def contains(self, mean: Any, *, variance: Any = None, sd: Any = None) -> Any:
        """Whether each mean, with its `variance` or its `sd`, lies in the region."""
        if (variance is None) == (sd is None):
            raise TypeError("give either variance or sd")
        name, given = ("sd", sd) if variance is None else ("variance", variance)
        spread = checks.array(name, given)
        if np.any(spread <= 0):
            raise ValueError(f"{name} must be positive, got {spread.min():g}")
        sigma = spread if variance is None else np.sqrt(spread)
        z = np.sqrt(self.n) * (self.sample_mean - checks.array("mean", mean)) / sigma
        v, (first, *_, last) = (self.n - 1) * self.sample_variance / sigma**2, self._region.breaks
        low, high = self._region.z_limits(np.atleast_1d(v))
        return plain((first < v) & (v < last) & (low.reshape(np.shape(v)) < z) & (z < high.reshape(np.shape(v))))

    def lines(self) -> Lines:
        return [
            ("Data", f"{self.n:,} observations, mean {self.sample_mean:.7g}, variance {self.sample_variance:.7g}"),
            ("Mean", "from {:.7g} to {:.7g}".format(*self.mean_limits)),
            ("Variance", "from {:.7g} to {:.7g}".format(*self.variance_limits)),
        ]


def confidence_region(
    x: Any, *, confidence_level: float = 0.95, method: str = "fisher", weights: Any = None
) -> ConfidenceRegion:
    """The exact joint confidence region for the mean and variance of a normal sample.

    `method` and `weights` are those of `mean_variance_test`. Liptak's region is unbounded, and warns.

    >>> import tailbook as tb
    >>> region = tb.confidence_region([205, 202, 204, 207, 205])
    >>> region.contains(204, sd=2), region.contains(200.25, sd=2.85)
    (True, False)
    """
    level, values = checks.probability("confidence_level", confidence_level), _varied_sample(x)
    law, design, sides = JointTest.parse(method, len(values), weights, TWO_SIDED)
    n, centre, squares = design.n, float(values.mean()), float((centred(values)[1] ** 2).sum())
    region = law.region(design, frozen(law, design, parse_options()).critical_value(1 - level).value, sides)
    is_bounded = bool(np.isfinite(region.breaks[-1]))
    if not is_bounded:
        warnings.warn(f"the {method} region has thin arms that never end; `boundary` cuts them short", stacklevel=2)
    ends = np.log(region.breaks if is_bounded else np.clip(region.breaks, *chi2_quantile([-12.0, 12.0], n - 1)))
    steps = (1 - np.cos(np.linspace(1e-4, np.pi - 1e-4, 1000))) / 2  # dense at the kinks and the ends
    v = np.exp(np.concatenate([start + (stop - start) * steps for start, stop in zip(ends, ends[1:])]))
    reach = region.z_limits(v)[1] * np.sqrt(squares / v / n)
    half = np.column_stack([reach, squares / v])
    widest = float(reach.max()) if is_bounded else np.inf
    with np.errstate(divide="ignore"):
        largest, smallest = (squares / region.breaks[[0, -1]]).tolist()
    return ConfidenceRegion(
        title=f"{100 * level:g}% confidence region for mean and variance ({method})",
        method=method,
        confidence_level=level,
        n=n,
        sample_mean=centre,
        sample_variance=squares / (n - 1),
        mean_limits=(centre - widest, centre + widest),
        variance_limits=(smallest, largest),
        boundary=np.vstack([half, half[::-1] * [-1, 1], half[:1]]) + [centre, 0],
        _region=region,
    )

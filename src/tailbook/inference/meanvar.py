"""The joint test of a normal mean and variance, on data, and the confidence region that inverts it."""

from dataclasses import dataclass
from typing import Literal, NamedTuple, TypeAlias, Unpack

import numpy as np
import scipy
from numpy.typing import ArrayLike, NDArray

from .. import checks
from ..data import alignment
from ..data.samples import Variable, read_variable
from ..laws import get_law
from ..laws.meanvar import TWO_SIDED, MeanVar, MeanVarCombined, Sample, parse_sides
from ..lookup.null import frozen
from ..lookup.options import LookupKeywords, parse_options
from ..methods.meanvar.likelihood import deviance
from ..methods.meanvar.regions import Region, part_log_pvalues
from ..numerics.arrays import Floats, plain
from ..numerics.special import chi2_quantile, log_chi2_sf
from ..text import Lines
from .arguments import Data, Labelled, Names, NanPolicy
from .result import DataReport, Result, exact_fields, from_log
from .scatter import centred

Method: TypeAlias = Literal["fisher", "tippett", "liptak", "stouffer", "lrt"]
Side: TypeAlias = Literal["two-sided", "greater", "less"]
METHODS = {"fisher": "−2 Σ w ln Λ", "tippett": "min Λ/w", "liptak": "Σ w z / ‖w‖", "lrt": "−2 ln(likelihood ratio)"}
_RELATIONS = {"two-sided": "differs from", "greater": "is above", "less": "is below"}
_WIDE = 0.025  # a spread that is this rare under the null is too large for the mean to be judged by the null's


class JointTest(NamedTuple):
    """A checked joint test at one sample size. `only` is the part that decides alone, if the other has no say."""

    law: MeanVar
    design: Sample
    sides: tuple[str, str]
    method: str
    only: int | None

    @classmethod
    def parse(cls, method: object, n: int, weights: object, sides: tuple[str, str]) -> "JointTest":
        name = checks.choice("method", "liptak" if method == "stouffer" else method, METHODS)
        law, only = get_law(f"meanvar_{name}"), None
        assert isinstance(law, MeanVar)
        if name == "lrt" and (weights is not None or sides != TWO_SIDED):
            raise ValueError('method="lrt" has no parts, so it takes neither weights nor a one-sided alternative')
        if weights is not None:
            parts = ["mean", "sd" if "sd" in (alignment.labels_of(weights) or ()) else "variance"]
            given = checks.array("weights", alignment.in_order("weights", weights, "the parts", parts))
            is_lone = given.shape == (2,) and given.min() == 0 < given.max()
            weights, only = (None, int(np.argmax(given))) if is_lone else (given, None)
        return cls(law, law.parse({"n": n} if weights is None else {"n": n, "weights": weights}), sides, name, only)

    def evaluate(self, z: Floats, v: Floats) -> tuple[Floats, Floats, Floats]:
        """The statistic, ln of its p-value, and ln Λ₁ above ln Λ₂."""
        n, parts = self.design.n, part_log_pvalues(z, v, self.design.n, self.sides)
        if not isinstance(self.law, MeanVarCombined):
            if self.only is not None:
                return z**2, parts[0], parts
            with np.errstate(divide="ignore"):
                statistic = z**2 + deviance(np.log(v / n), n)
            return statistic, self.law.exact(self.design).logsf(statistic), parts
        combiner, used = self.law.combiner(self.design), parts
        if self.only is not None:
            combiner, used = type(combiner)(1), parts[self.only][None]
        combiner.check_limits(used)
        evidence = combiner.evidence(used)
        return combiner.statistic(evidence), combiner.log_pvalue(evidence), parts

    def faults(self, z: Floats, v: Floats, log_pvalue: Floats, parts: Floats, alpha: float) -> NDArray[np.str_]:
        """Blame each part that rejects along with the joint test.

        Z grows with the true sd, so where the variance is at fault, or the spread is suspiciously wide, the mean is
        judged by Student's t instead. A wider sd that the sample does not show can still be blamed on the mean.
        """
        (mean, variance), df = parts <= np.log(alpha), self.design.n - 1
        with np.errstate(divide="ignore", invalid="ignore"):
            t = z / np.sqrt(v / df)
        tail = {"two-sided": -np.abs(t), "greater": -t, "less": t}[self.sides[0]]
        limit = scipy.special.stdtrit(df, alpha / 2 if self.sides[0] == "two-sided" else alpha)
        is_off = variance | (log_chi2_sf(v, df) <= np.log(_WIDE))
        mean = np.where(is_off & (v > 0), tail <= limit, mean) & (self.only != 1)
        words = np.array(["unclear", "mean", "variance", "both", "neither"])
        return words[np.where(log_pvalue <= np.log(alpha), mean + 2 * (variance & (self.only != 0)), 4)]


def summarise(rows: Floats, mean: float, sd: float) -> tuple[Floats, Floats]:
    """Z and V of each column of observations × samples."""
    offset, residuals = centred(rows)
    if max(np.abs(rows - mean).max(), np.abs(residuals).max()) > 1e100 * sd:
        raise ValueError(f"the data lie more than 1e100 times sd = {sd:g} from the mean; check their units")
    return np.sqrt(len(rows)) * (rows[0] - mean + offset) / sd, ((residuals / sd) ** 2).sum(axis=0)


def _varied_sample(x: Data, columns: Names | None, nan_policy: NanPolicy) -> Variable:
    found = read_variable("x", x, columns, nan_policy)
    if len(found.values) > 1 and np.ptp(found.values) == 0:
        raise ValueError(f"x is constant (every value is {found.values[0]:g}), so its variance cannot be tested")
    return found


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

    @property
    def level(self) -> float:
        return self.alpha

    def data_lines(self) -> Lines:
        return [("Data", f"{self.n:,} observations, mean {self.sample_mean:.7g}, sd {self.sample_sd:.7g}")]

    def detail_lines(self) -> Lines:
        return [
            ("Mean", f"M = {self.mean_statistic:.5g}, p = {from_log(self._parts[0])}"),
            ("Variance", f"V = {self.variance_statistic:.5g}, p = {from_log(self._parts[1])}"),
            ("At fault", f"{self.at_fault}, at α = {self.alpha:g}"),
        ]


def mean_variance_test(
    x: Data,
    *,
    mean: float,
    sd: float,
    method: Method = "fisher",
    weights: Labelled | None = None,
    mean_alternative: Side = "two-sided",
    sd_alternative: Side = "two-sided",
    alpha: float = 0.05,
    columns: Names | None = None,
    nan_policy: NanPolicy = "raise",
    **lookup: Unpack[LookupKeywords],
) -> MeanVarianceResult:
    """Test that a normal sample has both this `mean` and this `sd`.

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
    mean, sd, alpha = checks.number("mean", mean), checks.positive("sd", sd), checks.probability("alpha", alpha)
    values, name, notes = _varied_sample(x, columns, nan_policy)
    test = JointTest.parse(method, len(values), weights, parse_sides(mean_alternative, sd_alternative))
    z, v = summarise(values, mean, sd)
    statistic, log_pvalue, parts = test.evaluate(z, v)
    return MeanVarianceResult(
        **exact_fields(statistic, log_pvalue),
        **notes.fields(),
        variables=(name,),
        title=f"Joint test of mean and variance ({test.method})",
        statistic_name=METHODS[test.method],
        null_hypothesis=f"the mean is {mean:.10g} and the sd is {sd:.10g}",
        alternative_hypothesis=f"the mean {_RELATIONS[test.sides[0]]} {mean:.10g}, "
        f"or the sd {_RELATIONS[test.sides[1]]} {sd:.10g}",
        method=test.method,
        n=len(values),
        sample_mean=float(values.mean()),
        sample_sd=float(sd * np.sqrt(v / (len(values) - 1))),
        null_mean=mean,
        null_sd=sd,
        mean_statistic=float(z**2),
        variance_statistic=float(v),
        mean_pvalue=float(np.exp(parts[0])),
        variance_pvalue=float(np.exp(parts[1])),
        at_fault=str(test.faults(z, v, log_pvalue, parts, alpha)),
        alpha=alpha,
        _parts=parts,
    )


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class ConfidenceRegion(DataReport):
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
    x: Data,
    *,
    confidence_level: float = 0.95,
    method: Method = "fisher",
    weights: Labelled | None = None,
    columns: Names | None = None,
    nan_policy: NanPolicy = "raise",
) -> ConfidenceRegion:
    """The exact joint confidence region for the mean and variance of a normal sample.

    The other arguments are those of `mean_variance_test`. Liptak's region is unbounded, and warns.

    >>> import tailbook as tb
    >>> region = tb.confidence_region([205, 202, 204, 207, 205])
    >>> region.contains(204, sd=2), region.contains(200.25, sd=2.85)
    (True, False)
    """
    level = checks.probability("confidence_level", confidence_level)
    values, name, notes = _varied_sample(x, columns, nan_policy)
    law, design, sides, function, only = JointTest.parse(method, len(values), weights, TWO_SIDED)
    if only is not None:
        raise ValueError("weights must be positive for a region: with a weight of 0 it is an endless band")
    n, centre, squares = design.n, float(values.mean()), float((centred(values)[1] ** 2).sum())
    region = law.region(design, frozen(law, design, parse_options()).critical_value(1 - level).value, sides)
    is_bounded = bool(np.isfinite(region.breaks[-1]))
    if not is_bounded:
        notes.warn(f"the {function} region has thin arms that never end; `boundary` cuts them short")
    ends = np.log(region.breaks if is_bounded else np.clip(region.breaks, *chi2_quantile([-12.0, 12.0], n - 1)))
    steps = (1 - np.cos(np.linspace(1e-4, np.pi - 1e-4, 1000))) / 2  # dense at the kinks and the ends
    v = np.exp(np.concatenate([start + (stop - start) * steps for start, stop in zip(ends, ends[1:])]))
    reach = region.z_limits(v)[1] * np.sqrt(squares / v / n)
    half = np.column_stack([reach, squares / v])
    widest = float(reach.max()) if is_bounded else np.inf
    with np.errstate(divide="ignore"):
        largest, smallest = (squares / region.breaks[[0, -1]]).tolist()
    return ConfidenceRegion(
        **notes.fields(),
        variables=(name,),
        title=f"{100 * level:g}% confidence region for mean and variance ({function})",
        method=function,
        confidence_level=level,
        n=n,
        sample_mean=centre,
        sample_variance=squares / (n - 1),
        mean_limits=(centre - widest, centre + widest),
        variance_limits=(smallest, largest),
        boundary=np.vstack([half, half[::-1] * [-1, 1], half[:1]]) + [centre, 0],
        _region=region,
    )

"""Estimates and tests of scale from a few sample quantiles."""

from dataclasses import dataclass
from typing import Literal, NamedTuple, Unpack

import numpy as np

from .. import checks
from ..laws import get_law
from ..laws.parts.pivot import SIDES
from ..laws.quantile_estimate import EstimateTest
from ..laws.spacings import COMPLETE
from ..lookup.null import frozen
from ..lookup.options import LookupKeywords, Options, parse_options
from ..methods.quantile.estimate import is_positive
from ..methods.quantile.frozen import Continuous
from ..methods.quantile.statistic import scale_statistic
from ..numerics.arrays import Floats, Ints, Vector
from ..text import Lines, listing, table
from .arguments import Data, Names, NanPolicy
from .quantile_picking import Picked, pick
from .quantile_spacing import OptimalSpacing, SpacingReport, family_name, optimal_spacing
from .result import NOTABLE, DataReport, Result, looked_up

__all__ = [
    "OptimalSpacing",
    "QuantileScaleResult",
    "ScaleEstimate",
    "estimate_scale",
    "optimal_spacing",
    "quantile_scale_test",
]


class Interval(NamedTuple):
    """Confidence limits for the scale."""

    low: float
    high: float


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class ScaleEstimate(SpacingReport, DataReport):
    """The asymptotically best linear unbiased `estimate` of scale, from the order statistics at `ranks`.

    `loc` is the known location, or its estimate if it is unknown.
    """

    loc: float = 0.0
    n: int
    spacing: Floats
    ranks: Ints
    quantiles: Floats
    estimate: float
    standard_error: float
    _design: EstimateTest | None = None
    _options: Options | None = None

    def confidence_interval(self, confidence_level: float = 0.95) -> Interval:
        """Exact limits for the scale: one-sided after a one-sided test on the estimate, and otherwise equal-tailed.

        A negative estimate can be too unlikely at every scale; the interval is then empty, and both limits are NaN.
        """
        assert self._design is not None
        tail = 1 - checks.probability("confidence_level", confidence_level)
        return _interval(self.estimate, self._design, tail, self._options or parse_options())

    def data_lines(self) -> Lines:
        censoring = ", between the proportions {:.4g} and {:.4g}".format(*self.observed) * (self.observed != COMPLETE)
        return [("Data", f"{self.k} quantiles of a sample of {self.n:,}{censoring}")]

    def detail_lines(self) -> Lines:
        rows = list(zip(self.spacing.tolist(), self.ranks.tolist(), self.quantiles.tolist()))
        return [
            ("Quantiles", table(["spacing", "rank", "value"], rows, self.k)),
            ("Scale", f"{self.estimate:.6g}, with asymptotic standard error {self.standard_error:.3g}"),
            *[("Location", f"{self.loc:.6g}, estimated")] * self.unknown_loc,
        ]

    def lines(self) -> Lines:
        return self.data_lines() + self.detail_lines()


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class QuantileScaleResult(ScaleEstimate, Result):
    """A test of scale, with the estimate from the same quantiles.

    The test on the estimate has no `ratio`. It alone has `low` and `high`, the confidence limits that go with `alpha`.
    """

    ratio: float | None
    asymptotic: bool
    method: str = "quadratic"
    alternative: str = "greater"
    alpha: float = 0.05
    low: float | None = None
    high: float | None = None

    @property
    def level(self) -> float:
        return self.alpha

    def lines(self) -> Lines:
        if self.low is not None and self.high is not None:
            limits = f"{self.low:.5g} to {self.high:.5g}" if self.high < np.inf else f"at least {self.low:.5g}"
            limits = (
                "empty"
                if np.isnan(self.low)
                else f"at most {self.high:.5g}"
                if not self.low and self.high < np.inf
                else limits
            )
            return [*Result.lines(self), ("Interval", f"{limits}, with {100 * (1 - self.alpha):.10g}% confidence")]
        law = "asymptotic, and often too liberal at practical n" if self.asymptotic else "finite-sample"
        return [*Result.lines(self), ("Null law", law)]


def estimate_scale(
    x: Data | None = None,
    *,
    family: str | Continuous,
    k: int | None = None,
    loc: float | None = 0,
    spacing: Vector | None = None,
    shape: float | None = None,
    n: int | None = None,
    below: int | None = None,
    observed: tuple[float, float] | None = None,
    quantiles: Data | None = None,
    columns: Names | None = None,
    nan_policy: NanPolicy = "raise",
    **lookup: Unpack[LookupKeywords],
) -> ScaleEstimate:
    """The ABLUE of scale, with its standard error and an exact `confidence_interval()`.

    The arguments are those of `quantile_scale_test`.

    >>> import tailbook as tb
    >>> round(tb.estimate_scale(quantiles=[2.1, 5.0], n=200, family="exponential", k=2).estimate, 2)
    1.99
    """
    picked = pick(x, quantiles, family, k, spacing, shape, loc, n, below, observed, columns, nan_policy)
    return ScaleEstimate(
        **picked.fields(),
        title=f"Scale of the {family_name(picked.problem)}, from quantiles",
        _design=EstimateTest(*picked.problem, picked.n, "two-sided"),
        _options=parse_options(**lookup),
    )


def quantile_scale_test(
    x: Data | None = None,
    *,
    family: str | Continuous,
    k: int | None = None,
    scale: float,
    alt_scale: float | None = None,
    method: Literal["quadratic", "estimate"] = "quadratic",
    alternative: Literal["greater", "less", "two-sided"] | None = None,
    alpha: float = 0.05,
    loc: float | None = 0,
    spacing: Vector | None = None,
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
    """Test whether the scale is `scale`, from k sample quantiles. We recommend `method="estimate"`.

    Parameters
    ----------
    x
        The sample, or what censoring has left of it.
    family, k, shape
        As in `optimal_spacing`. The data are loc + scale·Z, where Z has the family's standard distribution, or the
        frozen SciPy distribution that is given.
    method
        "estimate" tests on the estimate itself, and gives an exact interval for the scale. "quadratic" is Cheng's test
        against one `alt_scale`, larger or smaller.
    alternative
        "greater", "less" or "two-sided". By default it is the side of `alt_scale`, or else "greater".
    alpha
        The level of `conclusion()`, and one minus that of the interval in the report.
    loc
        The known location; or None if it is unknown, for the test on the estimate.
    spacing
        Your own proportions for the quantiles, in place of `k` and the optimal ones.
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
    >>> test = tb.quantile_scale_test(quantiles=[1.4, 3.8], n=50, family="exponential", k=2, scale=1, method="estimate")
    >>> test.pvalue < 0.05, test.confidence_interval().low > 1
    (True, True)
    """
    options = parse_options(**lookup)
    checks.choice("method", method, ("quadratic", "estimate"))
    scale, alpha = checks.positive("scale", scale), checks.probability("alpha", alpha)
    alt_scale = None if alt_scale is None else checks.positive("alt_scale", alt_scale)
    side = _side(alternative, scale, alt_scale)
    if method == "quadratic" and (alt_scale is None or loc is None or side == "two-sided"):
        lack = "a known loc" if loc is None else "one side" if side == "two-sided" else "alt_scale"
        refusal = TypeError if alt_scale is None else ValueError
        raise refusal(f'the quadratic test needs {lack}; method="estimate" does not')
    if checks.flag("asymptotic", asymptotic) and method == "estimate":
        raise ValueError('asymptotic=True is for the quadratic test; method="estimate" has its exact law at any n')
    picked = pick(x, quantiles, family, k, spacing, shape, loc, n, below, observed, columns, nan_policy)
    checks.number(
        "the largest quantile, in units of scale,", np.abs(picked.quantiles - picked.loc).max() / scale, high=1e140
    )
    if method == "estimate":
        return _estimate_test(picked, scale, side, alpha, options)
    assert alt_scale is not None
    return _quadratic_test(picked, scale, alt_scale, asymptotic, alpha, options)


def _side(alternative: str | None, scale: float, alt_scale: float | None) -> str:
    if scale == alt_scale:
        raise ValueError("alt_scale must differ from scale: the test takes its direction from it")
    implied = "less" if alt_scale is not None and alt_scale < scale else "greater"
    side = implied if alternative is None else checks.choice("alternative", alternative, SIDES)
    if alt_scale is not None and side not in (implied, "two-sided"):
        raise ValueError(f"alternative is {side!r}, but alt_scale = {alt_scale:g} lies on the other side of {scale:g}")
    return side


def _estimate_test(picked: Picked, scale: float, side: str, alpha: float, options: Options) -> QuantileScaleResult:
    design, estimate = EstimateTest(*picked.problem, picked.n, side), picked.estimate
    if estimate <= 0 and is_positive(picked.problem.standard, picked.problem.points):
        raise ValueError(
            f"the quantiles ({listing(picked.quantiles.tolist())}) give a scale of 0, which continuous data never do; "
            "the data are tied or rounded too coarsely for this spacing"
        )
    if estimate <= 0:
        picked.notes.warn(
            f"the estimate of scale, {estimate:.4g}, is not positive, which happens in small samples or with a wrong "
            "loc; the p-value and the interval allow for the first"
        )
    evidence = looked_up(get_law("quantile_estimate"), design, estimate / scale, options)
    low, high = _interval(estimate, design, alpha, options)
    words = {"greater": "larger than", "less": "smaller than", "two-sided": "not"}
    return QuantileScaleResult(
        **picked.fields(),
        **evidence,
        title=f"Quantile test of scale for the {family_name(picked.problem)}",
        statistic_name="σ̂/σ₀",
        null_hypothesis=f"the scale is {scale:.10g}",
        alternative_hypothesis=f"the scale is {words[side]} {scale:.10g}",
        ratio=None,
        asymptotic=False,
        method="estimate",
        alternative=side,
        alpha=alpha,
        low=low,
        high=high,
        _design=design,
        _options=options,
    )


def _interval(estimate: float, design: EstimateTest, alpha: float, options: Options) -> Interval:
    """The scales that the test does not reject: those at which σ̂/σ lies between the critical values."""
    null, sides = frozen(get_law("quantile_estimate"), design, options), SIDES[design.alternative]
    least = null.ppf(alpha / len(sides)) if -1 in sides else -np.inf
    most = null.isf(alpha / len(sides)) if 1 in sides else np.inf
    if estimate < 0:
        estimate, least, most = -estimate, -most, -least
    if most <= 0 or (estimate == 0 and least > 0):
        return Interval(np.nan, np.nan)
    return Interval(estimate / most, estimate / least if least > 0 else np.inf)


def _quadratic_test(
    picked: Picked, scale: float, alt_scale: float, asymptotic: bool, alpha: float, options: Options
) -> QuantileScaleResult:
    law, (family, k, shape, observed, given, _) = get_law("quantile_scale"), picked.problem
    ratio = float(f"{alt_scale / scale:.13g}")  # so that 3.9/3 finds the table's 1.3
    design = law.design(
        family=family,
        k=k,
        n=picked.n,
        ratio=ratio,
        shape=shape,
        observed=observed,
        asymptotic=asymptotic,
        spacing=given,
    )
    standardised = (picked.quantiles[:, None] - picked.loc) / scale
    statistic = float(scale_statistic(standardised, picked.problem.points, picked.n, ratio)[0])
    evidence = looked_up(law, design, statistic, options)
    _warn_of_contradiction(picked, scale, alt_scale, evidence["pvalue"])
    return QuantileScaleResult(
        **picked.fields(),
        **evidence,
        title=f"Quantile test of scale for the {family_name(picked.problem)}",
        statistic_name="nQ/σ₀²",
        null_hypothesis=f"the scale is {scale:.10g}",
        alternative_hypothesis=f"the scale is {alt_scale:.10g}, which is {'larger' if ratio > 1 else 'smaller'}",
        ratio=ratio,
        asymptotic=design.asymptotic,
        alternative="greater" if ratio > 1 else "less",
        alpha=alpha,
        _design=EstimateTest(*picked.problem, picked.n, "two-sided"),
        _options=options,
    )


def _warn_of_contradiction(picked: Picked, scale: float, alt_scale: float, pvalue: float) -> None:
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

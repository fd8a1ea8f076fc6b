"""Which sample quantiles to take for an estimate of scale."""

from dataclasses import dataclass

import numpy as np

from .. import checks
from ..laws.spacings import COMPLETE, Spacing, parse_spacing, require_distinct_ranks
from ..methods.quantile.frozen import Continuous
from ..methods.quantile.spacing import Quantiles
from ..numerics.arrays import Floats, Ints, Vector
from ..text import Lines, table
from .result import Report


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class SpacingReport(Report):
    """The fields of a `Spacing`."""

    family: str
    k: int
    shape: float | None
    observed: tuple[float, float]
    unknown_loc: bool = False


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class OptimalSpacing(SpacingReport):
    """`quantiles` are the standard family's at `spacing`. `efficiency` is `k2` over a complete sample's information."""

    spacing: Floats
    quantiles: Floats
    coefficients: Floats
    k2: float
    efficiency: float

    def ranks(self, n: int) -> Ints:
        """Which order statistics of a sample of `n` to take, counted from 1."""
        points, n = Quantiles(self.spacing, self.quantiles, np.ones(self.k)), checks.whole("n", n)
        require_distinct_ranks(points, n)
        return points.ranks(n)

    def lines(self) -> Lines:
        rows = np.column_stack([self.spacing, self.quantiles, self.coefficients]).tolist()
        return [
            ("Quantiles", table(["spacing", "quantile", "coefficient"], rows, self.k)),
            ("K₂", f"{self.k2:.7g}, efficiency {self.efficiency:.4f}"),
        ]


def optimal_spacing(
    family: str | Continuous,
    k: int | None = None,
    *,
    shape: float | None = None,
    observed: tuple[float, float] = COMPLETE,
    spacing: Vector | None = None,
    unknown_loc: bool = False,
) -> OptimalSpacing:
    """The k sample quantiles that say most about scale, with their weights in its best linear estimate.

    `observed` is the range of proportions that censoring leaves. The Weibull, gamma and Pareto families need `shape`;
    `family` may also be a frozen SciPy distribution. With `unknown_loc`, the weights sum to 0. Your own `spacing`, in
    place of `k`, gets its weights and its efficiency.

    >>> import tailbook as tb
    >>> tb.optimal_spacing("exponential", 2).spacing.round(4).tolist()
    [0.6385, 0.9266]
    """
    problem = parse_spacing(family, k, shape, observed, spacing, unknown_loc)
    points = problem.points
    return OptimalSpacing(
        family=problem.label,
        k=problem.k,
        shape=problem.shape,
        observed=problem.observed,
        unknown_loc=problem.unknown_loc,
        title=f"{'Given' if problem.given else 'Optimal'} spacing for the scale of the {family_name(problem)}"
        + ", with the location unknown" * problem.unknown_loc,
        spacing=points.spacing.copy(),
        quantiles=points.u + (points.origin or 0.0),
        coefficients=points.coefficients,
        k2=points.k2,
        efficiency=problem.efficiency,
    )


def family_name(problem: Spacing) -> str:
    """With its shape."""
    return f"{problem.label} family" + (f" of shape {problem.shape:g}" if problem.shape else "")

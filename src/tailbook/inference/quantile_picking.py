"""From a sample, whole or censored, or from its quantiles alone, to the order statistics that a spacing asks for."""

from typing import NamedTuple

import numpy as np

from .. import checks
from ..data.notes import NoteFields, Notes
from ..data.samples import read_variable
from ..laws.spacings import COMPLETE, Spacing, parse_spacing, require_distinct_ranks
from ..methods.quantile.frozen import Continuous
from ..numerics.arrays import Floats, Ints, Vector
from ..text import listing
from .arguments import Data, Names, NanPolicy
from .quantile_fit import fits_some_location_and_scale, fits_some_scale
from .quantile_spacing import family_name

_CHECKED_SHARES = np.array([0, 0.05, 0.25, 0.5, 0.75, 0.95])


class _Fields(NoteFields):
    """Those of a `ScaleEstimate`."""

    variables: tuple[str, ...]
    family: str
    k: int
    shape: float | None
    observed: tuple[float, float]
    unknown_loc: bool
    loc: float
    n: int
    spacing: Floats
    ranks: Ints
    quantiles: Floats
    estimate: float
    standard_error: float


class Picked(NamedTuple):
    """The sample quantiles that a spacing asks for. `loc` is 0 where it is unknown, and then plays no part."""

    problem: Spacing
    n: int
    quantiles: Floats
    loc: float
    name: str
    notes: Notes

    @property
    def estimate(self) -> float:
        return float(self.problem.points.estimate(self.quantiles - self.loc))

    @property
    def location(self) -> float:
        """The known one, or its estimate."""
        points = self.problem.points
        if points.origin is None:
            return self.loc
        return float(points.location_coefficients @ self.quantiles - points.origin * self.estimate)

    @property
    def relative_error(self) -> float:
        return 1 / float(np.sqrt(self.n * self.problem.points.k2))

    def fields(self) -> _Fields:
        (_, k, shape, observed, _, unknown_loc), points = self.problem, self.problem.points
        return _Fields(
            **self.notes.fields(),
            variables=(self.name,),
            family=self.problem.label,
            k=k,
            shape=shape,
            observed=observed,
            unknown_loc=unknown_loc,
            loc=self.location,
            n=self.n,
            spacing=points.spacing.copy(),
            ranks=points.ranks(self.n),
            quantiles=self.quantiles,
            estimate=self.estimate,
            standard_error=abs(self.estimate) * self.relative_error,
        )

    def checked(self, values: Floats, ranks: Ints) -> "Picked":
        """After a warning, if the order statistics at some ranks belie the location or the family."""
        if self.problem.unknown_loc:
            if not fits_some_location_and_scale(self.problem.standard, values, ranks, self.n):
                self.notes.warn(
                    f"the data do not fit the {family_name(self.problem)} at any location and scale, so the result "
                    "says little of their scale; check the family"
                )
        elif not fits_some_scale(self.problem.standard, values - self.loc, ranks, self.n):
            self.notes.warn(
                f"the data do not fit the {family_name(self.problem)} with the location loc = {self.loc:g} at any "
                "scale, so the result says little of their scale; check the location and the family"
            )
        return self


def pick(
    x: Data | None,
    quantiles: Data | None,
    family: str | Continuous,
    k: int | None,
    spacing: Vector | None,
    shape: float | None,
    loc: float | None,
    n: int | None,
    below: int | None,
    observed: tuple[float, float] | None,
    columns: Names | None,
    nan_policy: NanPolicy,
) -> Picked:
    """Check the arguments of `quantile_scale_test`, and take the quantiles."""
    if (x is None) == (quantiles is None):
        raise TypeError("give either the sample x, or its k quantiles with n")
    problem = parse_spacing(family, k, shape, COMPLETE if observed is None else observed, spacing, loc is None)
    loc = 0.0 if loc is None else checks.number("loc", loc)
    values, name, notes = read_variable(*(("quantiles", quantiles) if x is None else ("x", x)), columns, nan_policy)
    low, high = (-np.inf, np.inf) if problem.unknown_loc else problem.standard.support
    for is_outside, side, value in (
        (low >= 0 > values.min() - loc, "below", values.min()),
        (high <= 0 < values.max() - loc, "above", values.max()),
    ):
        if is_outside:
            raise ValueError(
                f"the {problem.label} family has no values {side} loc = {loc:g}, but the data has {value:g}"
            )
    if x is None:
        if n is None or below is not None:
            raise TypeError("quantiles needs n, the size of the whole sample, and takes observed in place of below")
        if len(values) != problem.k or np.any(np.diff(values) < 0):
            raise ValueError(
                f"quantiles must be k = {problem.k} values in rising order, got {listing(values.tolist())}"
            )
        require_distinct_ranks(problem.points, checks.whole("n", n))
        return Picked(problem, int(n), values, loc, name, notes).checked(values, problem.points.ranks(int(n)))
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
    if (
        observed is None and spacing is None and total > len(values)
    ):  # midway between ranks, so that rounding cannot step outside
        limits = (first - 0.5) / total if first > 1 else 0.0, (last - 0.5) / total if last < total else 1.0
        checks.whole("the number of values in a censored x", len(values), max(problem.k, 2))
        problem = parse_spacing(family, k, shape, limits, None, problem.unknown_loc)
    require_distinct_ranks(problem.points, total)
    ranks = problem.points.ranks(total)
    if ranks[0] < first or ranks[-1] > last:
        asker = "observed" if spacing is None else "spacing"
        raise ValueError(
            f"{asker} = {problem.given or problem.observed} needs the ranks {listing(ranks.tolist())}, but x holds "
            f"ranks {first} to {last}; leave out {asker}, and it follows from the counts"
        )
    places = np.union1d(ranks - first, (_CHECKED_SHARES * len(values)).astype(np.int64))
    values = np.partition(values, places)
    return Picked(problem, total, values[ranks - first], loc, name, notes).checked(values[places], places + first)

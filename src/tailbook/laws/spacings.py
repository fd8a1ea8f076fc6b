"""Which quantiles a test of scale takes: the parameters that its two laws share."""

from functools import lru_cache
from typing import NamedTuple, cast

import numpy as np
import scipy

from .. import checks
from ..errors import SampleSizeError
from ..methods.quantile.families import FAMILIES, SHAPED, Family, scale_family
from ..methods.quantile.frozen import Continuous, FrozenFamily, frozen_family
from ..methods.quantile.searches import best_quantiles
from ..methods.quantile.spacing import Quantiles, given_quantiles, information
from ..numerics.arrays import Columns

MAX_QUANTILES = 30
COMPLETE = (0.0, 1.0)
_SCIPY = "scipy."


class Spacing(NamedTuple):
    """The problem that an optimal spacing solves, or the user's own spacing if one is `given`."""

    family: str
    k: int
    shape: float | None
    observed: tuple[float, float]
    given: tuple[float, ...] | None = None
    unknown_loc: bool = False

    @property
    def standard(self) -> Family:
        return scale_family(self.family, self.shape)

    @property
    def points(self) -> Quantiles:
        if self.given is None:
            return best_quantiles(self.family, self.k, self.shape, self.observed, self.unknown_loc)
        return _given_points(self.family, self.shape, self.given, self.unknown_loc)

    @property
    def efficiency(self) -> float:
        """K₂ over the information of a complete sample whose location is known."""
        return self.points.k2 / information(self.standard)

    @property
    def label(self) -> str:
        """The family's name, for people."""
        return self.family.label if isinstance(self.family, FrozenFamily) else self.family

    @property
    def is_plain(self) -> bool:
        """Whether a family's name, k and a shape say all, as they do in a table."""
        return self[3:] == (COMPLETE, None, False) and not isinstance(self.family, FrozenFamily)


@lru_cache(maxsize=128)
def _given_points(family: str, shape: float | None, spacing: tuple[float, ...], unknown_loc: bool) -> Quantiles:
    points = given_quantiles(scale_family(family, shape), np.array(spacing))
    if points.k2 < 1e-18:
        raise ValueError(f"the family's {spacing[0]:g} quantile is its location, which says nothing of scale")
    return points.centred() if unknown_loc else points


def parse_spacing(
    family: object,
    k: object,
    shape: object = None,
    observed: object = COMPLETE,
    spacing: object = None,
    unknown_loc: object = False,
) -> Spacing:
    """Check the parameters of a spacing."""
    family, shape = _parse_family(family, shape)
    limits = checks.probabilities("observed", observed, closed=True)
    if limits.shape != (2,) or not limits[0] + 1e-6 < limits[1]:
        raise ValueError(f"observed must be two proportions, the lower one first, got {observed!r}")
    low, high = limits.tolist()
    given = None if spacing is None else _parse_given(spacing, low, high)
    if k is None and given is None:
        raise TypeError("the quantile test needs the parameter k, the number of quantiles, or else a spacing")
    k = checks.whole("k", len(given or ()) if k is None else k, 1, MAX_QUANTILES)
    if given and len(given) != k:
        raise ValueError(f"spacing has {len(given)} proportions, but k is {k}; leave k out")
    unknown_loc = checks.flag("unknown_loc", unknown_loc)
    if unknown_loc and k < 2:
        raise ValueError("with the location unknown, k must be at least 2: one quantile cannot tell it from the scale")
    return Spacing(family, k, shape, COMPLETE if given else (low, high), given, unknown_loc)


def _parse_family(family: object, shape: object) -> tuple[str, float | None]:
    if isinstance(family, str) and family.startswith(_SCIPY):
        shapes = () if shape is None else tuple(np.ravel(checks.array("shape", shape)).tolist())
        return _scipy_family(family.removeprefix(_SCIPY).removeprefix("stats."), shapes), None
    if isinstance(family, FrozenFamily) or hasattr(family, "cdf"):
        if shape is not None:
            raise ValueError("a SciPy distribution carries its own shape, as in scipy.stats.t(5); leave shape out")
        return family if isinstance(family, FrozenFamily) else frozen_family(cast(Continuous, family)), None
    family = checks.choice("family", family, FAMILIES)
    if (shape is None) == (family in SHAPED):
        raise ValueError(f"the {family} family {'needs a' if shape is None else 'takes no'} shape")
    return family, None if shape is None else checks.number("shape", shape, 0.1, 1000)


@lru_cache(maxsize=16)
def _scipy_family(name: str, shapes: tuple[float, ...]) -> FrozenFamily:
    """For the command line, which cannot pass an object."""
    known = {name: own for name, own in vars(scipy.stats).items() if isinstance(own, scipy.stats.rv_continuous)}
    generator = known[checks.choice("continuous SciPy distribution", name, known)]
    if len(shapes) != generator.numargs:
        raise ValueError(f"scipy.{name} takes {f'the shape {generator.shapes}' if generator.shapes else 'no shape'}")
    return frozen_family(generator(*(int(shape) if shape.is_integer() else shape for shape in shapes)))


def _parse_given(spacing: object, low: float, high: float) -> tuple[float, ...]:
    shares = np.atleast_1d(checks.probabilities("spacing", spacing))
    if shares.ndim != 1 or not 1 <= len(shares) <= MAX_QUANTILES:
        raise ValueError(f"spacing must be a list of 1 to {MAX_QUANTILES} proportions, got shape {shares.shape}")
    for before, share in zip(shares, shares[1:]):
        if share <= before:
            fault = (
                f"has {share:g} twice, which gives tied ranks" if share == before else f"{share:g} follows {before:g}"
            )
            raise ValueError(f"spacing must be sorted in strictly increasing order, but {fault}")
    if shares[0] < low or shares[-1] > high:
        raise ValueError(f"spacing must lie within observed = ({low:g}, {high:g}), got {shares[0]:g} to {shares[-1]:g}")
    return tuple(shares.tolist())


def require_distinct_ranks(points: Quantiles, n: int) -> None:
    """Refuse an n at which two quantiles are one order statistic, and say which n would do."""
    if np.all(np.diff(points.ranks(n)) > 0):
        return
    always = int(np.ceil(1 / np.diff(points.spacing).min())) + 1
    enough = next((m for m in range(n + 1, min(always, n + 10**5)) if np.all(np.diff(points.ranks(m)) > 0)), always)
    raise SampleSizeError(
        f"n = {n} is too small for k = {len(points.u)} quantiles, because two ranks coincide "
        f"(the spacing gives the tied ranks {', '.join(map(str, points.ranks(n)))}); "
        f"n = {enough} would do, as would any n from {always}, "
        "or a smaller k, or a wider spacing",
        enough,
    )


def spacing_rows(*, family: object, k: object, shape: object = None, observed: object = COMPLETE) -> Columns:
    """One spacing as rows of the table `spacings`."""
    problem = parse_spacing(family, k, shape, observed)
    points = problem.points
    constants = {
        "family": problem.family,
        "shape": np.nan if problem.shape is None else problem.shape,
        "k": problem.k,
        "observed_from": problem.observed[0],
        "observed_to": problem.observed[1],
        "k2": points.k2,
        "efficiency": problem.efficiency,
    }
    varying = {"j": np.arange(1, problem.k + 1), "spacing": points.spacing, "quantile": points.u}
    return (
        {name: np.full(problem.k, value) for name, value in constants.items()}
        | varying
        | {"coefficient": points.coefficients}
    )

"""P-values, critical values and frozen null laws."""

import warnings
from functools import lru_cache
from typing import TYPE_CHECKING, cast, overload

import numpy as np

from .. import checks
from ..errors import BoundWarning, ImpossibleStatisticWarning
from ..laws import LAWS
from ..laws.base import Design, Row, TabulatedLaw
from ..laws.defined.law import Arguments, DefinedLaw
from ..laws.parts.pivot import PivotLaw, Sided
from ..numerics.arrays import Floats, Vector, plain
from ..numerics.curve import depth_of
from ..store.locations import tables_folder
from ..store.tableset import Stamp, published_stamp
from .answer import Answer
from .labelled import in_one_order
from .options import Folder, Options, Parameter, Seed, parse_options, random_generator
from .registry import find_law
from .tails import CurveTail, ExactTail

if TYPE_CHECKING:
    from .defined.tails import SampledTail


class NullLaw:
    """A law frozen at one design. It is picklable, and safe to share between threads.

    `sf`, `logsf`, `cdf`, `isf`, `ppf` and `rvs` return plain floats and arrays, with SciPy's meaning, except that
    `sf(x)` is P(X ≥ x) and so counts an atom at 0. `p_value` and `critical_value` return an `Answer`, and use the tail
    in which the test rejects.
    """

    def __init__(self, law: TabulatedLaw, design: Design, options: Options) -> None:
        self.name, self.design, self._limits = law.name, design, (law.limits[0], law.largest(design._asdict()))
        options.afford_formula(law.setup_seconds(design))
        self._sign, exact = int(law.sign(design._asdict())), law.exact(design)
        self._tail: ExactTail | CurveTail | SampledTail
        if isinstance(law, DefinedLaw):
            from .defined import tails

            self._tail = tails.SampledTail(law, cast(Arguments, design), options)
        else:
            self._tail = (
                CurveTail(law, design, self._sign, options) if exact is None else ExactTail(exact, self._sign, options)
            )
        # No statistic lies beyond this on the side where the test accepts.
        self._weakest = law.limits[self._sign < 0] if exact is None else exact.upper if self._sign < 0 else exact.lower
        self._quick = None if options.rtol else self._tail.first
        # P(X ≥ x) is one minus the lower tail only where there is no atom.
        self._quick_sf = None if self._sign < 0 and getattr(self._quick, "has_atoms", False) else self._quick

    @property
    def floor(self) -> float:
        """The smallest tail probability that is served without a further simulation; 0 for a formula."""
        is_ours = isinstance(self._tail, ExactTail | CurveTail)
        curve = self._tail.first if is_ours else cast("SampledTail", self._tail).curve_reaching(1.0)[0]
        return curve.floor if curve else 0.0

    def __repr__(self) -> str:
        return f"NullLaw({self.name}, {self.design})"

    @overload
    def p_value(self, statistic: float) -> Answer[float]: ...
    @overload
    def p_value(self, statistic: Vector) -> Answer[Floats]: ...
    def p_value(self, statistic: float | Vector) -> Answer[float | Floats]:
        """The p-value of each statistic."""
        if self._quick and isinstance(statistic, float) and (found := self._quick.tail(statistic)):
            return Answer(found[0], found[0] * found[1], "interpolated")
        x = checks.array("statistic", statistic)
        low, high = self._limits
        impossible = x > high if self._sign > 0 else x < low  # which would pass for overwhelming evidence
        if impossible.any():
            raise ValueError(
                f"statistic must lie between {low:g} and {high:g} for {self.name}, got {x[impossible][0]:g}"
            )
        margin = 1e-9 * max(abs(self._weakest), 1e-3)  # for rounding
        strays = x < self._weakest - margin if self._sign > 0 else x > self._weakest + margin
        if strays.any():
            warnings.warn(
                f"no such statistic exists: {self.name} is never {'below' if self._sign > 0 else 'above'} "
                f"{self._weakest:g}, but got {x[strays][0]:g}, whose p-value is given as 1",
                ImpossibleStatisticWarning,
                stacklevel=3,
            )
        return self._tail.p_values(x.ravel()).answer(x.shape)

    @overload
    def critical_value(self, alpha: float) -> Answer[float]: ...
    @overload
    def critical_value(self, alpha: Vector) -> Answer[Floats]: ...
    def critical_value(self, alpha: float | Vector) -> Answer[float | Floats]:
        """The statistic whose p-value is each level."""
        alphas = checks.probabilities("alpha", alpha)
        return self._tail.criticals(alphas.ravel()).answer(alphas.shape)

    def log_p_value(self, statistic: float) -> float:
        """ln of the p-value, which a formula gives even where the p-value underflows."""
        return float(self._tail.log_tails(np.array([statistic]), True)[0][0])

    @overload
    def sf(self, x: float) -> float: ...
    @overload
    def sf(self, x: Vector) -> Floats: ...
    def sf(self, x: float | Vector) -> float | Floats:
        """P(X ≥ x)."""
        if self._quick_sf and isinstance(x, float) and (found := self._quick_sf.tail(x)):
            return found[0] if self._sign > 0 else 1 - found[0]
        return self._probability(x, self._sign > 0, log=False)

    @overload
    def cdf(self, x: float) -> float: ...
    @overload
    def cdf(self, x: Vector) -> Floats: ...
    def cdf(self, x: float | Vector) -> float | Floats:
        """P(X < x), which is 1 − sf(x)."""
        return self._probability(x, self._sign < 0, log=False)

    @overload
    def logsf(self, x: float) -> float: ...
    @overload
    def logsf(self, x: Vector) -> Floats: ...
    def logsf(self, x: float | Vector) -> float | Floats:
        """ln P(X ≥ x)."""
        return self._probability(x, self._sign > 0, log=True)

    @overload
    def isf(self, q: float) -> float: ...
    @overload
    def isf(self, q: Vector) -> Floats: ...
    def isf(self, q: float | Vector) -> float | Floats:
        """The inverse of `sf`."""
        return self._point(depth_of(checks.probabilities("q", q, closed=True)))

    @overload
    def ppf(self, q: float) -> float: ...
    @overload
    def ppf(self, q: Vector) -> Floats: ...
    def ppf(self, q: float | Vector) -> float | Floats:
        """The inverse of `cdf`."""
        return self._point(-depth_of(checks.probabilities("q", q, closed=True)))

    @overload
    def rvs(self, size: None = None, rng: Seed = None) -> float: ...
    @overload
    def rvs(self, size: int | tuple[int, ...], rng: Seed = None) -> Floats: ...
    def rvs(self, size: int | tuple[int, ...] | None = None, rng: Seed = None) -> float | Floats:
        """Random draws, by inversion. Without a formula, the one in 8,000 that a test accepts most is extrapolated."""
        log_odds = np.asarray(random_generator(rng).logistic(size=size))
        return plain(self._tail.draws(self._sign * np.ravel(log_odds)).reshape(log_odds.shape))

    def _point(self, log_odds: Floats) -> float | Floats:
        return plain(self._tail.points(self._sign * np.ravel(log_odds)).reshape(np.shape(log_odds)))

    def _probability(self, points: float | Vector, rejecting: bool, log: bool) -> float | Floats:
        x = checks.array("x", points, infinite=True)
        if self._sign < 0 and not isinstance(self._tail, ExactTail | CurveTail):  # an atom at x belongs to sf, not cdf
            logs, is_bound = self._tail.log_tails(x.ravel(), rejecting, strict=True)
            result = plain((logs if log else np.exp(logs)).reshape(x.shape))
        elif rejecting and not log:
            answer = self._tail.p_values(x.ravel()).answer(x.shape)
            result, is_bound = answer.value, answer.source == "bound"
        else:
            logs, is_bound = self._tail.log_tails(x.ravel(), rejecting)
            result = plain((logs if log else np.exp(logs)).reshape(x.shape))
        if is_bound:
            warnings.warn(
                "some tail probabilities are only upper bounds; p_value says which", BoundWarning, stacklevel=3
            )
        return result


@lru_cache(maxsize=256)
def _frozen(law: TabulatedLaw, design: Design, options: Options, published: Stamp) -> NullLaw:
    if isinstance(law, PivotLaw):
        from .pivots import PivotNull

        return PivotNull(law, cast(Sided, design), options)
    return NullLaw(law, design, options)


def frozen(law: TabulatedLaw, design: Design, options: Options) -> NullLaw:
    """The null law of a checked design, from the tables as they are now."""
    return _frozen(law, design, options, published_stamp(options.folder))


@lru_cache(maxsize=256, typed=True)
def _remembered(
    name: str, declared: object, simulate: bool, folder: str, published: Stamp, /, **parameters: Parameter
) -> NullLaw:
    law = find_law(name, folder)
    return _frozen(law, law.parse(parameters), parse_options(simulate, tables=folder), published)


def null(
    law: str,
    *,
    simulate: bool = True,
    rtol: float | None = None,
    rng: Seed = None,
    tables: Folder = None,
    budget: float | None = None,
    **parameters: Parameter,
) -> NullLaw:
    """Freeze a law at one design, for hot loops. The arguments are those of `p_value`.

    >>> import tailbook as tb
    >>> round(tb.null("ordered_t2", p=2, k=5, n=10).sf(0.41), 3)
    0.011
    """
    return _null(law, simulate, rtol, rng, tables, budget, parameters)


def _null(
    law: str, simulate: bool, rtol: float | None, rng: Seed, tables: Folder, budget: float | None, parameters: Row
) -> NullLaw:
    if rtol is None and rng is None and budget is None and isinstance(law, str) and isinstance(simulate, bool):
        for value in parameters.values():
            if not isinstance(value, _SCALARS):
                break
        else:  # a repeated plain question skips the checks that it has passed before
            folder, known = tables_folder(tables), LAWS.get(law)
            if hasattr(known, "draw"):  # a sampler, whose names may have been rebound; isinstance is slow on an ABC
                known = find_law(law, folder)
            return _remembered(law, known, simulate, folder, published_stamp(folder), **parameters)
    options = parse_options(simulate, rtol, rng, tables, budget)
    declared = find_law(law, options.folder)
    return frozen(declared, declared.parse(in_one_order(declared, parameters)), options)


_SCALARS = (int, float, str, np.integer, type(None))


@overload
def p_value(
    law: str, statistic: float, *, simulate: bool = ..., rtol: float | None = ..., rng: Seed = ...,
    tables: Folder = ..., budget: float | None = ..., **parameters: Parameter,
) -> Answer[float]: ...  # fmt: skip
@overload
def p_value(
    law: str, statistic: Vector, *, simulate: bool = ..., rtol: float | None = ..., rng: Seed = ...,
    tables: Folder = ..., budget: float | None = ..., **parameters: Parameter,
) -> Answer[Floats]: ...  # fmt: skip
def p_value(
    law: str,
    statistic: float | Vector,
    *,
    simulate: bool = True,
    rtol: float | None = None,
    rng: Seed = None,
    tables: Folder = None,
    budget: float | None = None,
    **parameters: Parameter,
) -> Answer[float | Floats]:
    """The p-value of a statistic, or of each in an array, in the tail in which the test rejects.

    Parameters
    ----------
    law
        A law's name; its parameters follow as keywords. For the ordered laws, `n` is per group.
    simulate : bool, default True
        If false, a design or level outside the tables raises `OffTableError`, and a statistic beyond the last
        tabulated tail gives an upper bound.
    rtol : float, optional
        A relative standard error to reach, by simulation if the tables cannot.
    rng : int or Generator, optional
        Seeds any simulation. Without it, the same question gets the same answer.
    tables : path, optional
        A table folder. The default is $TAILBOOK_TABLES, else the shipped tables.
    budget : float, optional
        The most that one simulation may cost, in estimated seconds. The default is $TAILBOOK_BUDGET, else 60.

    Examples
    --------
    >>> import tailbook as tb
    >>> answer = tb.p_value("ordered_t2", 0.41, p=3, n=[3, 20, 4, 9])
    >>> round(answer.value, 2), answer.source
    (0.15, 'interpolated')
    """
    return _null(law, simulate, rtol, rng, tables, budget, parameters).p_value(statistic)


@overload
def critical_value(
    law: str, alpha: float, *, simulate: bool = ..., rtol: float | None = ..., rng: Seed = ...,
    tables: Folder = ..., budget: float | None = ..., **parameters: Parameter,
) -> Answer[float]: ...  # fmt: skip
@overload
def critical_value(
    law: str, alpha: Vector, *, simulate: bool = ..., rtol: float | None = ..., rng: Seed = ...,
    tables: Folder = ..., budget: float | None = ..., **parameters: Parameter,
) -> Answer[Floats]: ...  # fmt: skip
def critical_value(
    law: str,
    alpha: float | Vector,
    *,
    simulate: bool = True,
    rtol: float | None = None,
    rng: Seed = None,
    tables: Folder = None,
    budget: float | None = None,
    **parameters: Parameter,
) -> Answer[float | Floats]:
    """The statistic whose p-value is `alpha`, or each in an array. The keywords are those of `p_value`.

    >>> import tailbook as tb
    >>> answer = tb.critical_value("ordered_t2", 0.05, p=2, k=5, n=10)
    >>> round(answer.value, 2), answer.source
    (0.29, 'table')
    """
    return _null(law, simulate, rtol, rng, tables, budget, parameters).critical_value(alpha)

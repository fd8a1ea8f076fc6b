"""P-values, critical values and frozen null laws."""

import warnings
from functools import lru_cache
from typing import Any

import numpy as np

from .. import checks
from ..errors import BoundWarning
from ..laws import get_law
from ..laws.base import Design, Law
from ..numerics.arrays import Floats, plain
from ..numerics.curve import depth_of
from ..store.locations import tables_folder
from ..store.tableset import Stamp, published_stamp
from .answer import Answer
from .options import Options, parse_options, random_generator
from .tails import CurveTail, ExactTail


class NullLaw:
    """A law frozen at one design. It is picklable, and safe to share between threads.

    `sf`, `logsf`, `cdf`, `isf`, `ppf` and `rvs` return plain floats and arrays, with SciPy's meaning, except that
    `sf(x)` is P(X ≥ x) and so counts an atom at 0. `p_value` and `critical_value` return an `Answer`, and use the tail
    in which the test rejects.
    """

    def __init__(self, law: Law, design: Design, options: Options) -> None:
        self.name, self.design, self._limits = law.name, design, law.limits
        self._sign, exact = int(law.sign(design._asdict())), law.exact(design)
        self._tail = CurveTail(law, design, self._sign, options) if exact is None else ExactTail(exact, self._sign)
        self._quick = None if options.rtol else self._tail.first

    def __repr__(self) -> str:
        return f"NullLaw({self.name}, {self.design})"

    def p_value(self, statistic: Any) -> Answer:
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
        return self._tail.p_values(x.ravel()).answer(x.shape)

    def critical_value(self, alpha: Any) -> Answer:
        """The statistic whose p-value is each level."""
        alphas = checks.probabilities("alpha", alpha)
        return self._tail.criticals(alphas.ravel()).answer(alphas.shape)

    def log_p_value(self, statistic: float) -> float:
        """ln of the p-value, which a formula gives even where the p-value underflows."""
        return float(self._tail.log_tails(np.array([statistic]), True)[0][0])

    def sf(self, x: Any) -> Any:
        """P(X ≥ x)."""
        if self._quick and isinstance(x, float) and (found := self._quick.tail(x)):
            return found[0] if self._sign > 0 else 1 - found[0]
        return self._probability(x, self._sign > 0, log=False)

    def cdf(self, x: Any) -> Any:
        """P(X < x), which is 1 − sf(x)."""
        return self._probability(x, self._sign < 0, log=False)

    def logsf(self, x: Any) -> Any:
        """ln P(X ≥ x)."""
        return self._probability(x, self._sign > 0, log=True)

    def isf(self, q: Any) -> Any:
        """The inverse of `sf`."""
        return self._point(depth_of(checks.probabilities("q", q, closed=True)))

    def ppf(self, q: Any) -> Any:
        """The inverse of `cdf`."""
        return self._point(-depth_of(checks.probabilities("q", q, closed=True)))

    def rvs(self, size: Any = None, rng: Any = None) -> Any:
        """Random draws, by inversion."""
        return self._point(np.asarray(random_generator(rng).logistic(size=size)))

    def _point(self, log_odds: Floats) -> Any:
        return plain(self._tail.points(self._sign * np.ravel(log_odds)).reshape(np.shape(log_odds)))

    def _probability(self, x: Any, rejecting: bool, log: bool) -> Any:
        x = checks.array("x", x, infinite=True)
        if rejecting and not log:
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
def _frozen(law: Law, design: Design, options: Options, published: Stamp) -> NullLaw:
    return NullLaw(law, design, options)


def frozen(law: Law, design: Design, options: Options) -> NullLaw:
    """The null law of a checked design, from the tables as they are now."""
    return _frozen(law, design, options, published_stamp(options.folder))


@lru_cache(maxsize=256, typed=True)
def _remembered(name: str, simulate: bool, folder: str, published: Stamp, /, **parameters: Any) -> NullLaw:
    law = get_law(name)
    return _frozen(law, law.parse(parameters), parse_options(simulate, tables=folder), published)


def null(
    law: str,
    *,
    simulate: bool = True,
    rtol: Any = None,
    rng: Any = None,
    tables: Any = None,
    budget: Any = None,
    **parameters: Any,
) -> NullLaw:
    """Freeze a law at one design, for hot loops. The arguments are those of `p_value`.

    >>> import tailbook as tb
    >>> round(tb.null("ordered_t2", p=2, k=5, n=10).sf(0.41), 3)
    0.011
    """
    if rtol is None and rng is None and budget is None and isinstance(law, str) and isinstance(simulate, bool):
        for value in parameters.values():
            if not isinstance(value, _SCALARS):
                break
        else:  # a repeated plain question skips the checks that it has passed before
            folder = tables_folder(tables)
            return _remembered(law, simulate, folder, published_stamp(folder), **parameters)
    declared = get_law(law)
    return frozen(declared, declared.parse(parameters), parse_options(simulate, rtol, rng, tables, budget))


_SCALARS = (int, float, str, np.integer, type(None))


def p_value(law: str, statistic: Any, **keywords: Any) -> Answer:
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
    return null(law, **keywords).p_value(statistic)


def critical_value(law: str, alpha: Any, **keywords: Any) -> Answer:
    """The statistic whose p-value is `alpha`, or each in an array. The keywords are those of `p_value`.

    >>> import tailbook as tb
    >>> answer = tb.critical_value("ordered_t2", 0.05, p=2, k=5, n=10)
    >>> round(answer.value, 2), answer.source
    (0.29, 'table')
    """
    return null(law, **keywords).critical_value(alpha)

"""From a statistic U of known variance to T = U/s, where df·s² is an independent χ²(df).

Each side of each tail of U is exp(−rate·u²/2) times a remainder r(u) that changes slowly, and ln r is tabulated once a
design. The normal factor only rescales the law of s, so with shrink² = df/(df + rate·t²),

    the same tail of T, at t  =  shrink^df · E r(t · shrink · s).

That expectation is again a slow function of one variable. No small number is ever found by subtraction.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ...numerics.arrays import Floats, Ints
from ...numerics.distributions import Distribution
from ...numerics.roots import increasing_root
from ...numerics.special import log1mexp
from .designs import split_by
from .piecewise import Piecewise, fit
from .rules import KNOWN_DF, log_sd_density, log_sd_nodes, log_sum

RELATIVE_ERROR = 1e-7
"""Of either tail, down to 1e-100. Below about 1e-280, ln r is continued along a line in ln u."""

_TOLERANCE = 1e-8
# Panels in asinh of the standard score. A tail that falls underflows soon after 35; one that rises is 1 by 10.
_FALLING_EDGES = np.array([0.0, 1.25, 2.2, 3.3, 4.25])
_RISING_EDGES = np.array([0.0, 1.25, 2.2, 3.0])
_RISING_T_EDGES = np.append(_RISING_EDGES, [5.0, 10.0, 20.0, 40.0])  # on 1 df, a tail nears 1 only as 1/t
_TINY = 1e-30
_INTEGRALS = 256  # done at once: their nodes then stay in the processor's cache
_NEIGHBOURS = 34  # points done at once, which all take as many nodes as the farthest needs
_TERMS = 1 << 14
_LONG = 150  # statistics a design, above which it pays to tabulate the expectation too


class KnownVariance(ABC):
    """The null laws of U for some designs, a row each."""

    designs = 1
    comparisons: int
    """k − 1."""
    signed: bool
    """Whether U can be negative. If not, P(U < u) vanishes as u^comparisons."""
    upper_rate = 1.0

    @abstractmethod
    def upper(self, u: Floats, rows: Ints) -> Floats:
        """P(U ≥ u) for each pair of a point and a design."""

    def upper_table(self, u: Floats) -> Floats:
        """P(U ≥ u), as designs × points."""
        points, rows = np.repeat(u, self.designs), np.tile(np.arange(self.designs), len(u))
        size = min(_NEIGHBOURS * self.designs, _INTEGRALS)
        return _in_pieces(lambda part: self.upper(points[part], rows[part]), len(rows), size).reshape(len(u), -1).T

    @abstractmethod
    def log_lower(self, u: Floats) -> Floats:
        """ln P(U < u) in the first design."""

    def lower_rate(self) -> float:
        """The limit of −2 ln P(U < u)/u² as u falls, in the first design, if U is signed."""
        raise NotImplementedError

    @cached_property
    def _sides(self) -> dict[tuple[bool, bool], "Side"]:
        return {}

    def side(self, upper: bool, positive: bool) -> "Side":
        """One tail on one side of 0, tabulated when it is first wanted."""
        if (upper, positive) not in self._sides:
            self._sides[upper, positive] = _tabulate(self, upper, positive)
        return self._sides[upper, positive]


@dataclass(frozen=True)
class Side:
    """A tail on one side of 0, in the score x = scale·|u|. `curve` holds ln r − power·ln tanh x, against asinh x."""

    curve: Piecewise
    scale: float
    upper: bool
    falls: bool
    """Whether the tail has the factor exp(−x²/2). If not, it rises to 1."""
    comparisons: int
    power: int

    def log_remainder(self, x: Floats, rows: Ints) -> Floats:
        position = np.arcsinh(x)
        value = self.curve(position, rows)
        if self.falls and position.max() > self.curve.edges[-1]:
            value += self.curve.last_slopes[rows] * np.maximum(position - self.curve.edges[-1], 0)
        return value + self.power * np.log(np.tanh(x)) if self.power else value

    def shrunk(self, t: Floats, df: float) -> tuple[Floats, Floats]:
        """The score of t · shrink, and ln shrink^df."""
        x = np.minimum(self.scale * np.abs(t), np.finfo(float).max)
        if not self.falls:
            return x, np.zeros(x.shape)
        if df > KNOWN_DF:
            return x, -(x**2) / 2
        ratio = x / np.sqrt(df)
        growth = np.hypot(1, ratio)
        return x / growth, -df * np.where(ratio < 1, np.log1p(ratio**2) / 2, np.log(growth))

    def log_expectation(self, x: Floats, rows: Ints, df: float) -> Floats:
        """ln E r(x·s), for each pair of a score and a design."""
        if df > KNOWN_DF:
            return self.log_remainder(x, rows)
        # r moves the integrand's peak: in an upper tail by a factor of k² at most, and in a lower one by a power of s.
        depth = 23 + 2 * np.log(self.comparisons) if self.upper else 70.0
        y = log_sd_nodes(df, self.comparisons, depth, 0 if self.upper else self.comparisons)
        log_weights, sds = log_sd_density(y, df) - log_sum(log_sd_density(y, df)), np.exp(y)
        return _in_pieces(
            lambda part: log_sum(self.log_remainder(x[part, None] * sds, rows[part, None]) + log_weights),
            len(x),
            max(_TERMS // len(y), 1),
        )

    def averaged(self, designs: Ints, df: float) -> "Side":
        """The side whose remainder is E r(x·s), with a row for each of `designs`."""

        def remainder(position: Floats) -> Floats:
            x = np.maximum(np.sinh(position), _TINY)
            value = self.log_expectation(np.tile(x, len(designs)), np.repeat(designs, len(x)), df)
            return value.reshape(len(designs), -1) - self.power * np.log(np.tanh(x))

        return replace(self, curve=fit(remainder, self.curve.edges if self.falls else _RISING_T_EDGES, _TOLERANCE))


def _tabulate(law: KnownVariance, upper: bool, positive: bool) -> Side:
    falls, power = upper == positive, 0 if upper or law.signed else law.comparisons
    scale = float(np.sqrt(law.upper_rate if upper or positive else law.lower_rate()))

    def remainder(position: Floats) -> Floats:
        x = np.maximum(np.sinh(position), _TINY)
        u = x / scale if positive else -x / scale
        if upper:
            tail = np.log(law.upper_table(u))
        else:
            tail = _in_pieces(lambda part: law.log_lower(u[part]), len(u), _NEIGHBOURS)
        return tail + falls * x**2 / 2 - power * np.log(np.tanh(x))

    edges = _FALLING_EDGES if falls else _RISING_EDGES
    return Side(fit(remainder, edges, _TOLERANCE), scale, upper, falls, law.comparisons, power)


def _in_pieces(function: Callable[[slice], Floats], count: int, size: int) -> Floats:
    return np.concatenate([function(slice(start, start + size)) for start in range(0, count, size)])


class Studentized(Distribution):
    """The law of U/s. `df` may be infinite."""

    relative_error = RELATIVE_ERROR
    chunk = _TERMS

    def __init__(self, known: KnownVariance, df: float) -> None:
        if not df >= 1:
            raise ValueError(f"df must be at least 1, not {df}")
        self.known, self.df = known, df
        self.lower = -np.inf if known.signed else 0.0
        self._sides: dict[tuple[bool, bool], Side] = {}

    def _logsf(self, x: Floats) -> Floats:
        return self._log_tail(x, upper=True)

    def _logcdf(self, x: Floats) -> Floats:
        return self._log_tail(x, upper=False)

    def _log_tail(self, t: Floats, upper: bool) -> Floats:
        """The smaller tail is integrated, and the larger is its complement."""
        smaller = self._integral(t, upper=True)
        low = smaller > -np.log(2)
        smaller[low] = self._integral(t[low], upper=False)
        return np.where(low == upper, log1mexp(smaller), smaller)

    def _integral(self, t: Floats, upper: bool) -> Floats:
        result, first = np.empty(t.shape), np.zeros(1, dtype=np.int64)
        for positive in (True, False):
            here = (t >= 0) == positive
            if here.any():
                if (upper, positive) not in self._sides:
                    self._sides[upper, positive] = self.known.side(upper, positive).averaged(first, self.df)
                side = self._sides[upper, positive]
                x, front = side.shrunk(t[here], self.df)
                result[here] = front + side.log_remainder(np.maximum(x, 5e-324), first)
        return result

    def _quantile(self, log_odds: Floats) -> Floats:
        if not self.known.signed:
            return super()._quantile(log_odds)

        def gap(position: Floats, target: Floats) -> Floats:
            t = np.sinh(np.sinh(position))
            miss = -np.logaddexp(0, np.abs(target))
            miss = np.where(target > 0, miss - self.logsf(t), self.logcdf(t) - miss)
            return np.arcsinh(np.clip(miss, -1e300, 1e300))

        return np.sinh(np.sinh(increasing_root(gap, float(np.arcsinh(690.0)), log_odds)))


def log_upper_tails(law: KnownVariance, t: Floats, rows: Ints, df: Floats) -> Floats:
    """ln P(T ≥ t) for a vector of statistics, each with its own design and df. NaN stays NaN."""
    if not np.all(df >= 1):
        raise ValueError(f"df must be at least 1, not {df.min()}")
    result = np.where(np.isnan(t), np.nan, np.where(t == np.inf, -np.inf, 0.0))
    for positive in (True, False) if law.signed else (True,):
        chosen = np.flatnonzero(((t > 0) == positive) & np.isfinite(t))
        if not chosen.size:
            continue
        side = law.side(True, positive)
        for group in split_by(df[chosen]):
            here = chosen[group]
            with np.errstate(over="ignore"):
                result[here] = _one_df(side, t[here], rows[here], float(df[here[0]]))
    return np.minimum(result, 0.0)


def _one_df(side: Side, t: Floats, rows: Ints, df: float) -> Floats:
    x, result = side.shrunk(t, df)
    is_common = np.bincount(rows) > _LONG
    long = is_common[rows]
    if long.any():
        averaged, scores = side.averaged(np.flatnonzero(is_common), df), x[long]
        places = (np.cumsum(is_common) - 1)[rows[long]]
        result[long] += _in_pieces(lambda part: averaged.log_remainder(scores[part], places[part]), len(scores), _TERMS)
    if not long.all():
        result[~long] += side.log_expectation(x[~long], rows[~long], df)
    return result

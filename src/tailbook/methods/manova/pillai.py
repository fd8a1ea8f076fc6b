"""The null law of Pillai's trace V = Σθᵢ, from a differential equation for its tails.

Let gⱼ(x) = P(V ≥ x | J = j), for the count J of `count_rates`. Integration by parts gives

    (j − x)·gⱼ′ = up[j]·(gⱼ₊₁ − gⱼ) + down[j]·(gⱼ₋₁ − gⱼ),      gⱼ(0) = 1,  gⱼ(s) = 0

and P(V ≥ x) = Σ P(J = j)·gⱼ(x). That is, V is distributed as ∫exp(−τ) J(τ) dτ along the stationary birth–death chain.
Each gⱼ is solved from both ends towards x = j, where it has a kink. Every term is positive, so a far tail keeps its
relative accuracy; the lower tail is the same equation with the ends exchanged. The coordinate is y = ln(V/(s − V)).
"""

from functools import cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import scipy
from numpy.typing import NDArray

from ...numerics.arrays import Floats
from ...numerics.distributions import Beta, Distribution
from .law import ConvergenceError, NumericalLaw, odds_from_tail
from .panels import ENDS, NODES, Piecewise, solve_panel
from .shape import Shape, count_chances, count_rates, shape_of

_USUAL, _DEEPEST = 45.0, 600.0  # the log-odds that a first solution reaches, and a second one if it is asked for
_MARGIN = 22.0  # the equation is cut off this much further out, which changes no digit that is served
_FALL = 5.0  # of the log-density, over a panel before it is refined
_ROUNDS, _MOST_PANELS = 40, 2000
_PANEL_SHARE = 1 / 20  # of the error; what a panel hands on is far more accurate than the panel itself


def pillai_law(p: int, k: int, error_df: float) -> Distribution:
    """The law of Pillai's trace, which is a beta law if there is only one root."""
    s, t, d = shape_of(p, k, error_df)
    return Beta(t, d) if s == 1 else Pillai(p, k, error_df)


class Pillai(NumericalLaw):
    """The law of tr H(H + E)⁻¹, for two roots or more. Large values reject.

    Tails are computed down to exp(`log_floor`), about 1e-260. Asking for a smaller one raises ConvergenceError, and
    `quantile(-log_floor)` is the statistic beyond which that may happen.
    """

    relative_error = 1e-7
    seconds = 2e-6
    log_floor = 1 - _DEEPEST

    def __init__(self, p: int, k: int, error_df: float) -> None:
        super().__init__(p, k, error_df)
        if self.shape.s == 1:
            raise ValueError(f"with p = {p} and k = {k} Pillai's trace has a beta law; use pillai_law")
        self.upper = float(self.shape.s)
        self._solutions: dict[tuple[float, float], _Solution] = {}

    def _coordinate(self, x: Floats) -> Floats:
        return np.log(x) - np.log(self.upper - x)

    def _point(self, y: Floats) -> Floats:
        return self.upper * scipy.special.expit(y)

    def _body(self) -> tuple[float, float]:
        a, b = _beta_shapes(self.shape)
        return np.log(a / b), np.sqrt(1 / a + 1 / b)

    def _solution(self, low: float, high: float) -> "_Solution":
        if (low, high) not in self._solutions:
            self._solutions[low, high] = _solve(self.shape, low, high, self.relative_error, repr(self))
        return self._solutions[low, high]

    def _log_odds(self, y: Floats, sides: tuple[int, ...] = (-1, 1)) -> tuple[Floats, Floats]:
        """`sides` are those on which a far point is worth the second solution."""
        odds, slope = self._solution(-_USUAL, _USUAL).log_odds(y)
        for side in sides:
            depths = (-_USUAL, _DEEPEST) if side > 0 else (-_DEEPEST, _USUAL)
            if (is_beyond := odds == side * np.inf).any():
                odds[is_beyond], slope[is_beyond] = self._solution(*depths).log_odds(y[is_beyond])
        return odds, slope

    def _bracket(self, lowest: float, highest: float) -> tuple[Floats, Floats]:
        self._check_reach(np.array([1 - max(-lowest, highest)]))
        low, high = (_USUAL if depth < _USUAL else _DEEPEST for depth in (-lowest, highest))
        solutions = [self._solution(-low, _USUAL), self._solution(-_USUAL, high)]
        grid = np.unique(np.concatenate([solution.upper.edges for solution in solutions]))
        odds = np.where(grid < self._body()[0], *(solution.log_odds(grid)[0] for solution in solutions))
        return grid, np.clip(odds, -2 * _DEEPEST, 2 * _DEEPEST)

    def _logsf(self, x: Floats) -> Floats:
        return self._check_reach(-np.logaddexp(0, self._log_odds(self._coordinate(x), (1,))[0]))

    def _logcdf(self, x: Floats) -> Floats:
        return self._check_reach(-np.logaddexp(0, -self._log_odds(self._coordinate(x), (-1,))[0]))

    def _check_reach(self, log_tails: Floats) -> Floats:
        if np.any(log_tails < -_DEEPEST):
            raise ConvergenceError(f"a tail of {self} is below exp({self.log_floor:g}), the smallest that is computed")
        return log_tails


class _Solution(NamedTuple):
    """Both tails as functions of y, which hold for the log-odds from `low` to `high`."""

    upper: Piecewise
    lower: Piecewise
    low: float
    high: float

    def log_odds(self, y: Floats) -> tuple[Floats, Floats]:
        """The log-odds, which are ±∞ outside the range, and their slope."""
        upper, lower = np.maximum(self.upper(y), 1e-300), np.maximum(self.lower(y), 1e-300)
        is_upper, smaller = upper < lower, np.minimum(upper, lower)
        density = np.where(is_upper, -self.upper.slope(y), self.lower.slope(y))
        odds, slope = odds_from_tail(np.log(smaller), density / smaller, np.where(is_upper, 1.0, -1.0))
        return np.where(odds > self.high + 1, np.inf, np.where(odds < self.low - 1, -np.inf, odds)), slope


class _Response(NamedTuple):
    """What a panel makes of the values that enter it. Each matrix has a column for each entering gⱼ."""

    rightward: NDArray[np.bool_]
    leaving: Floats
    missed: Floats
    total: Floats
    """Σ P(J = j)·gⱼ at the nodes."""
    importance: Floats
    """How much an error in each gⱼ can matter: by its share of the total, or by what it carries along."""


def _response(shape: Shape, start: float, end: float) -> _Response:
    s, (up, down), chances = shape.s, (rate[:, None] for rate in count_rates(shape)), count_chances(shape)
    j, y, identity = np.arange(s + 1)[:, None], start + (end - start) * NODES, np.eye(s + 1)
    speeds = (j * (1 + np.exp(-y)) - (s - j) * (1 + np.exp(y))) / s  # (j − x)·dy/dx
    solved = solve_panel(speeds / (end - start), down, -up - down, up, identity)
    (left, right), rightward = (ENDS @ solved).transpose(1, 0, 2), speeds[:, :1] > 0
    leaving, entered = np.where(rightward, right, left), np.where(rightward, left, right)
    importance = chances * (1 + np.abs(speeds).min(axis=1))
    return _Response(rightward[:, 0], leaving, entered - identity, np.tensordot(chances, solved, 1), importance)


def _entering(responses: list[_Response]) -> Floats:
    """The values that enter each panel (panels × j × upper and lower tail), by block elimination.

    A gⱼ that runs rightward enters with what left the panel before, and any other with what left the panel after.
    """
    identity = np.eye(len(responses[0].rightward))
    steps: list[tuple[Floats, Floats]] = []  # entering[i] = known + gain @ leaving[i + 1]
    arriving, echo = np.outer(np.ones(len(identity)), [1.0, 0.0]), 0 * identity
    for response in responses:
        rightward = response.rightward[:, None]
        system = identity - rightward * (echo @ response.leaving)
        solved = np.linalg.solve(system, np.hstack([rightward * arriving, ~rightward * identity]))
        steps.append((solved[:, :2], solved[:, 2:]))
        arriving, echo = response.leaving @ solved[:, :2], response.leaving @ solved[:, 2:]
    entering, returning = [], np.outer(np.ones(len(identity)), [0.0, 1.0])
    for response, (known, gain) in zip(reversed(responses), reversed(steps)):
        entering.append(known + gain @ returning)
        returning = response.leaving @ entering[-1]
    return np.array(entering[::-1])


def _solve(shape: Shape, low: float, high: float, tolerance: float, name: str) -> _Solution:
    """Add panels at the ends until cutting off there is harmless, and split panels until each meets the tolerance."""
    response = cache(lambda start, end: _response(shape, start, end))
    a, b = _beta_shapes(shape)
    floors, mode = np.exp([-high - 1, low - 1]), np.log(a / b)  # of the upper and the lower tail
    kinks = scipy.special.logit(np.arange(1, shape.s) / shape.s)
    edges = np.array(
        [*_march(shape, mode, -1, _MARGIN - low + 8)[::-1], mode, *_march(shape, mode, 1, high + _MARGIN + 8)]
    )
    for _ in range(_ROUNDS):
        edges = _with_kinks(edges, kinks)
        if len(edges) > _MOST_PANELS:
            break
        responses = [response(start, end) for start, end in pairwise(edges.tolist())]
        entering = _entering(responses)
        tails = np.array([each.total for each in responses]) @ entering
        missed = np.abs(np.array([each.missed @ values for each, values in zip(responses, entering)]))
        importance = np.array([each.importance for each in responses])[:, None]
        least = np.maximum(tails.min(axis=1), floors)
        errors = np.where(least < 0.9, (importance @ missed)[:, 0] / least, 0.0)  # a tail near 1 comes from the other
        excess = errors.max(axis=1) / (_PANEL_SHARE * tolerance)
        # Cutting off puts 0 for the gⱼ that enter at an end, which are smaller there than one panel further in.
        cut_off = entering[-2, ~responses[-1].rightward, 0].max(), entering[1, responses[0].rightward, 1].max()
        is_short = cut_off > floors * _PANEL_SHARE * tolerance
        if np.all(excess <= 1) and not is_short.any():
            return _Solution(Piecewise(edges, tails[..., 0]), Piecewise(edges, tails[..., 1]), low, high)
        added = [_splits(edges[i], edges[i + 1], kinks) for i in np.flatnonzero(~(excess <= 1))]
        added += [_march(shape, edges[end], side, 4 * _FALL) for end, side in np.array([(-1, 1), (0, -1)])[is_short]]
        edges = np.unique(np.concatenate([edges, *added]))
    raise ConvergenceError(f"the tails of {name} did not settle within {tolerance:g}")


def _beta_shapes(shape: Shape) -> tuple[float, float]:
    """The beta law with the mean of V/s and its powers at both ends. It only guides the choice of panels."""
    s, t, d = shape
    return s * t / 2, s * (d + s - 1) / 2


def _march(shape: Shape, y: float, side: int, fall: float) -> Floats:
    """Edges outwards from y, until that beta law's log-density has fallen by `fall`."""
    a, b = _beta_shapes(shape)
    edges = []
    while fall > 0:
        x, rest = scipy.special.expit([y, -y])
        slope, curvature = abs(a * rest - b * x), (a + b) * x * rest
        step = _FALL / (slope + np.sqrt(_FALL * curvature))
        y, fall = y + side * step, fall - slope * step
        edges.append(y)
    return np.array(edges)


def _with_kinks(edges: Floats, kinks: Floats) -> Floats:
    """Make each kink within the range an edge, in place of any that is within rounding of it."""
    inside = kinks[(edges[0] - 1e-12 < kinks) & (kinks < edges[-1] + 1e-12)]
    return np.union1d(edges[np.all(np.abs(edges[:, None] - inside) > 1e-12, axis=1)], inside)


def _splits(start: float, end: float, kinks: Floats) -> Floats:
    """The middle of a panel, or points that close in on a kink at just one of its ends."""
    at_start, at_end = start in kinks, end in kinks
    shares = np.array([0.5]) if at_start == at_end else 0.3 ** np.arange(1, 3)
    return end - (end - start) * shares if at_end else start + (end - start) * shares

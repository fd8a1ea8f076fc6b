"""A tail probability as a monotone curve through knots: what tables and simulations both deliver.

The curve gives the *depth*, ln((1 − t) / t) for the tail probability t in which the test rejects, as a piecewise cubic
in the *score*, ±ln(statistic). Both grow as the evidence against the null grows.
"""

import math
from bisect import bisect_right
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from .arrays import Floats
from .interpolation import divided_differences, stencil_starts

BODY_DEPTH = -9.0
"""The first knot of a curve that is not fine, at a tail of 0.99988. Before its first knot a curve is straight."""

MAX_KNOTS = 255
"""A curve with no more than these counts its pieces in one byte, which is quickest."""


def depth_of(tail: Floats | float) -> Floats:
    """ln((1 − tail) / tail)."""
    with np.errstate(divide="ignore"):
        return np.log1p(-tail) - np.log(tail)


def tail_of(depth: Floats | float) -> Floats:
    """The inverse of `depth_of`."""
    with np.errstate(over="ignore"):
        return 1 / (1 + np.exp(depth))


def knot_depths(floor: float) -> Floats:
    """The depths of the knots of a curve that reaches the tail probability `floor`."""
    last = float(depth_of(floor))
    far = 26 * 1.05 ** np.arange(1, 70)
    depths = np.concatenate([np.arange(BODY_DEPTH, -5), np.arange(-5, 8, 0.5), np.arange(8, 27.0), far])
    return depths[: np.searchsorted(depths, last) + 1]


FINE_ERROR = 1e-4
"""An error target below this one asks for the fine knots."""


def fine_knot_depths(floor: float) -> Floats:
    """Closer knots, from a tail of 0.999998, between which cubics are good to about 1e-6 in the usual tails."""
    first = [-13, -11, -9.5, -8.25, -7.25, -6.5, -5.75, -5, -4.5, -4, -3.625, -3.25, -3, -2.75, -2.5]
    later = [8.25, 8.625, 9, 9.75, 10.5, 11.25, 12, 13, 14, 15, 16.25, 17.5, 19, 20.5]
    far = [*np.arange(22, 40, 1.5), *(40 * 1.05 ** np.arange(40))]
    depths = np.concatenate([first, np.arange(-2.25, 3, 1 / 8), np.arange(3, 8.2, 3 / 16), later, far])
    return depths[: np.searchsorted(depths, float(depth_of(floor))) + 1]


_BUCKETS = 1024


class Curve:
    """The law of a positive statistic, down to the tail probability `floor`.

    Parameters
    ----------
    scores, depths
        The knots, both ascending.
    errors
        The relative standard error of the tail probability at each knot.
    floor
        The smallest tail probability served, if the knots reach it.
    sign
        1 if the test rejects for large statistics, −1 for small.
    mass
        One minus the atom at 0. The knots describe the law given a positive statistic.
    """

    def __init__(
        self, scores: Floats, depths: Floats, errors: Floats, floor: float, sign: float = 1.0, mass: float = 1.0
    ) -> None:
        self.scores, self.depths, self.errors = scores, depths, errors
        self.sign, self.mass = float(sign), float(mass)
        self.floor = max(float(floor), self.mass * float(tail_of(depths[-1])))
        # Errors run straight between knots. Before the first one, all of 1 − tail is in doubt.
        levels = np.append(max(errors[0], tail_of(-depths[0])), errors)
        slopes = np.concatenate([[0], np.diff(errors) / np.diff(scores), [0]])
        self._pieces = np.vstack([_monotone_pieces(scores, depths), levels, slopes])
        self.edge = float(self.score_at(np.array([depth_of(self.floor / self.mass)]))[0])
        """The score at which the tail probability is `floor`."""
        self._knots: list[float] = scores.tolist()
        self._rows: list[list[float]] = self._pieces.T.tolist()

    def score(self, statistic: Floats) -> Floats:
        """The score of each statistic; one at or below 0 is infinitely far out."""
        with np.errstate(divide="ignore"):
            return self.sign * np.log(np.maximum(statistic, 0.0))

    def tails(self, score: Floats) -> tuple[Floats, Floats]:
        """The tail probability at each score, and its relative standard error."""
        score = np.clip(score, -1e3, 1e3)
        # Several times faster than a binary search, which mispredicts its branches.
        firsts, ends, most = self._buckets
        piece = firsts.take(self._bucket(score))
        for _ in range(most):
            piece += score >= ends.take(piece)
        start, constant, linear, square, cube, error, error_slope = self._pieces.take(piece, axis=1)
        offset = score - start
        depth = constant + offset * (linear + offset * (square + offset * cube))
        return self.mass * tail_of(depth), error + offset * error_slope

    def _bucket(self, score: Floats) -> NDArray[np.intp]:
        place = (score - self._knots[0]) * (_BUCKETS / (self._knots[-1] - self._knots[0]))
        return np.fmin(np.fmax(place, 0), _BUCKETS).astype(np.intp)

    @cached_property
    def _buckets(self) -> tuple[NDArray[np.intp], Floats, int]:
        """The first piece of each equal stretch of scores, where each piece ends, and the most knots in a stretch."""
        counts = np.bincount(self._bucket(self.scores), minlength=_BUCKETS + 1)
        return np.cumsum(counts) - counts, np.append(self.scores, np.inf), int(counts.max())

    def score_at(self, depth: Floats) -> Floats:
        """The score at each depth."""
        piece = np.searchsorted(self.depths, depth, side="right")
        start, constant, linear, square, cube = self._pieces[:5, piece]
        interval = np.clip(piece - 1, 0, len(self.scores) - 2)
        rise = np.clip(depth, -1e6, 1e6) - constant
        width = np.diff(self.scores)[interval]
        offset = rise * width / np.diff(self.depths)[interval]
        inner = (piece > 0) & (piece < len(self.scores))
        for _ in range(30):
            miss = offset * (linear + offset * (square + offset * cube)) - rise
            if not np.any(np.abs(miss[inner]) > 1e-13):
                break
            slope = np.maximum(linear + offset * (2 * square + 3 * offset * cube), 1e-9)
            offset = np.where(inner, np.clip(offset - miss / slope, 0, width), offset)
        return start + offset

    def score_error(self, depth: Floats) -> Floats:
        """The standard error of `score_at`, which is the relative standard error of a critical value."""
        slope = np.interp(depth, self.depths, np.gradient(self.depths, self.scores))
        in_depth = np.interp(depth, self.depths, self.errors / tail_of(-self.depths))
        return (in_depth + np.maximum(self.depths[0] - depth, 0.0)) / slope

    def critical(self, tail: Floats) -> tuple[Floats, Floats]:
        """The statistic at each tail probability, and its standard error. Inside the atom it is 0."""
        depth = depth_of(np.minimum(tail / self.mass, 1.0))
        with np.errstate(over="ignore"):
            point = np.exp(self.sign * np.where(depth > -np.inf, self.score_at(depth), -np.inf))
        return point, point * self.score_error(np.maximum(depth, -1e6))

    def tail(self, statistic: float) -> tuple[float, float] | None:
        """`tails` for one statistic in plain Python, or None if it lies off the knots."""
        if not statistic > 0:
            return None
        score = self.sign * math.log(statistic)
        piece = bisect_right(self._knots, score)
        if piece == 0 or score > self.edge:
            return None
        start, constant, linear, square, cube, error, error_slope = self._rows[piece]
        offset = score - start
        depth = constant + offset * (linear + offset * (square + offset * cube))
        return self.mass / (1 + math.exp(depth)), error + offset * error_slope


def _monotone_pieces(x: Floats, y: Floats) -> Floats:
    """Rows of (start, constant, linear, square, cube): a line, a cubic for each interval, and a line.

    Each cubic passes through the four nearest knots. Its end slopes are kept within 0 to 3 times the secant, which
    makes it monotone (Fritsch and Carlson's condition) and leaves a smooth curve untouched.
    """
    starts = stencil_starts(len(x))
    _, first, second, third = divided_differences(x, y, 3)

    def slope(at: Floats) -> Floats:
        a, b, c = at - x[starts], at - x[starts + 1], at - x[starts + 2]
        return np.clip(first[starts] + second[starts] * (a + b) + third[starts] * (a * b + a * c + b * c), 0, 3 * first)

    left, right, width = slope(x[:-1]), slope(x[1:]), np.diff(x)
    cubics = [x[:-1], y[:-1], left, (3 * first - 2 * left - right) / width, (left + right - 2 * first) / width**2]
    return np.column_stack([[x[0], y[0], first[0], 0, 0], np.array(cubics), [x[-1], y[-1], first[-1], 0, 0]])

"""A tail probability as straight pieces and jumps, which can hold any law: negative, discrete or mixed.

As in `curve`, the *depth* ln((1 − t) / t) of the rejecting tail t rises with the *score*.
"""

import math
from bisect import bisect_left
from typing import NamedTuple

import numpy as np

from .arrays import Floats
from .curve import depth_of, tail_of

CERTAIN = 40.0
"""The depth of a tail that no draw reached. Its negative is a tail of exactly 1."""


class Knots(NamedTuple):
    """Ascending scores. At an atom the depth jumps from `depths` to `beyond`; elsewhere the two are equal.

    A score within `reach` of an atom is that atom. `errors` are relative, and each covers the piece that ends at its
    knot. The first knot has a tail of 1.
    """

    scores: Floats
    reach: Floats
    depths: Floats
    beyond: Floats
    errors: Floats


def to_score(evidence: Floats, log_sign: int) -> Floats:
    """The score of a statistic that rises with the evidence: itself, or a logarithm where it always has this sign."""
    if not log_sign:
        return evidence
    with np.errstate(divide="ignore"):
        return log_sign * np.log(np.maximum(log_sign * evidence, 0.0))


def from_score(score: Floats, log_sign: int) -> Floats:
    """The inverse of `to_score`."""
    return log_sign * np.exp(log_sign * score) if log_sign else score


class StepCurve:
    """A law down to the tail probability `floor`. `sign` is 1 if its test rejects for large statistics, else −1."""

    def __init__(self, knots: Knots, floor: float, sign: int = 1, log_sign: int = 0) -> None:
        self.knots, self.floor, self.sign, self.log_sign = knots, floor, sign, log_sign
        self._ends = knots.scores + knots.reach
        slopes = (knots.depths[1:] - knots.beyond[:-1]) / (knots.scores[1:] - self._ends[:-1])
        # One piece ends at each knot, and a last one lies past them all.
        self._pieces = np.array(
            [
                [0.0, *self._ends],
                [-CERTAIN, *knots.beyond[:-1], CERTAIN],
                [0.0, *slopes, 0.0],
                [*knots.depths, CERTAIN],
                [*knots.errors, knots.errors[-1]],
            ]
        )
        self._end_list: list[float] = self._ends.tolist()
        self._rows: list[list[float]] = self._pieces.T.tolist()

    @property
    def has_atoms(self) -> bool:
        return bool(self.knots.reach.any())

    def tails(self, statistic: Floats, strict: bool = False) -> tuple[Floats, Floats]:
        """The chance of a statistic as extreme as each, or more extreme if `strict`, and its relative error.

        Below `floor` it says only that the chance is below `floor`.
        """
        score = np.clip(to_score(self.sign * statistic, self.log_sign), -1e300, 1e300)
        piece = np.searchsorted(self._ends, score)
        if strict:
            own = np.minimum(piece, len(self._ends) - 1)
            at_atom = np.abs(score - self.knots.scores[own]) <= self.knots.reach[own]
            piece, score = np.where(at_atom, own + 1, piece), np.where(at_atom, self._ends[own], score)
        start, depth, slope, limit, error = self._pieces[:, piece]
        return tail_of(np.minimum(depth + slope * (score - start), limit)), error

    def tail(self, statistic: float) -> tuple[float, float] | None:
        """`tails` for one statistic in plain Python, or None unless it lies among the knots and above the floor."""
        score = self.sign * statistic
        if self.log_sign:
            if not self.log_sign * score > 0:
                return None
            score = self.log_sign * math.log(self.log_sign * score)
        piece = bisect_left(self._end_list, score)
        if not 0 < piece < len(self._end_list):
            return None
        start, depth, slope, limit, error = self._rows[piece]
        depth += slope * (score - start)
        tail = 1 / (1 + math.exp(depth if depth < limit else limit))
        return (tail, error) if tail >= self.floor else None

    def quantile(self, depth: Floats) -> Floats:
        """The statistic at which the depth passes each of these. A depth inside a jump gives its atom."""
        scores, _, depths, beyond, _ = self.knots
        passed = np.interp(depth, np.column_stack([depths, beyond]).ravel(), np.repeat(scores, 2))
        return self.sign * from_score(passed, self.log_sign)

    def critical(self, alpha: Floats) -> tuple[Floats, Floats]:
        """The least extreme statistic whose p-value is at most each level, and its standard error.

        It is infinite where even the most extreme atom has a larger p-value.
        """
        depth = depth_of(alpha)
        value = self._first_reaching(depth)
        low, high = (self._first_reaching(moved) for moved in self.neighbours(alpha))
        with np.errstate(invalid="ignore"):  # of infinite critical values
            moves = np.nan_to_num([high - value, value - low], nan=0.0, posinf=0.0, neginf=0.0)
        return value, np.abs(moves).max(axis=0) / 3

    def threshold(self, depth: Floats) -> Floats:
        """`sign` times the statistic past which the depth is at least each of these."""
        scores, reach = self.knots[:2]
        evidence = self.sign * self.quantile(depth)
        own = np.minimum(np.searchsorted(self._ends, evidence), len(scores) - 1)
        return np.where((reach[own] > 0) & (evidence >= scores[own]), self._ends[own], evidence)

    def neighbours(self, alpha: Floats) -> tuple[Floats, Floats]:
        """The depths three standard errors to either side of each level."""
        depth = depth_of(alpha)
        piece = np.minimum(np.searchsorted(self.knots.depths, depth), len(self._ends) - 1)
        step = 3 * self.knots.errors[piece] / (1 - alpha)
        return depth - step, depth + step

    def _first_reaching(self, depth: Floats) -> Floats:
        scores, reach, depths, beyond, _ = self.knots
        piece = np.clip(np.searchsorted(depths, depth - 1e-12), 1, len(scores))
        before, own = piece - 1, np.minimum(piece, len(scores) - 1)
        rise = depths[own] - beyond[before]
        share = np.clip((depth - beyond[before]) / np.where(rise > 0, rise, 1.0), 0, 1)
        # Past an atom that is too likely, the answer is the next atom, or else the start of what is continuous.
        inside = np.maximum(
            self._ends[before] + share * (scores[own] - self._ends[before]), (scores + 2 * reach)[before]
        )
        score = np.where(piece == len(scores), np.inf, np.where(rise > 0, inside, scores[own]))
        return self.sign * np.where(np.isinf(score), np.inf, from_score(score, self.log_sign))

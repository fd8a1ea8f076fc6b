"""Both tails of a statistic on the whole line, from one set of knots."""

import numpy as np

from .arrays import Floats
from .curve import Curve, depth_of, tail_of

LOG_UNIT = 1e-100
"""The unit of a statistic that is surely positive, with which the score is its logarithm and a constant."""


def two_tailed_depths(floor: float, step: float = 0.5) -> Floats:
    """Knots that reach the tail probability `floor` on either side, `step` apart in the usual tails."""
    half = np.concatenate([np.arange(step, 10.1, step), np.arange(11.0, 25), 25 * 1.05 ** np.arange(60)])
    half = half[: np.searchsorted(half, float(depth_of(floor))) + 1]
    return np.concatenate([-half[::-1], [0.0], half])


class TwoTailedCurve:
    """A law as the depth ln(cdf / sf) against the score asinh(statistic / `unit`).

    `errors` are the standard errors of the depths. A `side` is 1 for the upper tail and −1 for the lower.
    """

    def __init__(self, scores: Floats, depths: Floats, errors: Floats, unit: float, floor: float) -> None:
        self.unit = unit
        self._sides = {
            side: Curve(side * scores[::side], turned, errors[::side] * tail_of(-turned), floor)
            for side, turned in ((1, depths), (-1, -depths[::-1]))
        }

    def floor(self, side: int) -> float:
        """The smallest tail probability that the knots reach."""
        return self._sides[side].floor

    def tails(self, x: Floats, side: int) -> tuple[Floats, Floats]:
        """The tail probability at each statistic, and its standard error. Beyond the knots it is extrapolated."""
        tails, errors = self._sides[side].tails(side * np.arcsinh(np.clip(x, -1e200, 1e200) / self.unit))
        return tails, tails * errors

    def points(self, tails: Floats, side: int) -> tuple[Floats, Floats]:
        """The statistic at each tail probability, and its standard error."""
        curve, depths = self._sides[side], depth_of(tails)
        scores = np.clip(side * curve.score_at(depths), -700, 700)
        return self.unit * np.sinh(scores), self.unit * np.cosh(scores) * curve.score_error(depths)

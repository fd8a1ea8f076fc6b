"""The quadrature's result as the knots of a curve, for the tables and the lookups alike."""

import math
from typing import NamedTuple

import numpy as np

from ....montecarlo.tails import Tails
from ....numerics.arrays import Floats
from ....numerics.curve import tail_of
from .engine import MIN_FLOOR, MIN_RTOL, expected_seconds, integrate, out_of_range


class ChainQuadrature(NamedTuple):
    """T* with these `chances` of each number of levels; or, with none, the Lawley–Hotelling trace."""

    p: int
    k: int
    error_df: int
    chances: Floats | None

    def _target(self, depths: Floats, rtol: float) -> tuple[float, float]:
        return max(rtol, MIN_RTOL), float(np.clip(tail_of(depths[-1]), MIN_FLOOR, 1e-3))

    def seconds(self, depths: Floats, rtol: float) -> float:
        """Roughly what `tails` costs; infinite for a design that is out of range."""
        rtol, floor = self._target(depths, rtol)
        if out_of_range(self.p, self.k, self.error_df, rtol=rtol, floor=floor):
            return math.inf
        return expected_seconds(self.p, self.k, self.error_df, rtol=rtol, floor=floor, trace_only=self.chances is None)

    def tails(self, depths: Floats, rtol: float, max_seconds: float = math.inf) -> Tails:
        """Knots at these depths, to `rtol` for tails of 0.001 or more. It raises ConvergenceError if it cannot."""
        (rtol, floor), is_trace = self._target(depths, rtol), self.chances is None
        parts = integrate(*self[:3], rtol=rtol, floor=floor, trace_only=is_trace, max_seconds=max_seconds)
        chances = np.ones(1) if self.chances is None else self.chances
        points = parts.quantiles(chances, depths)
        each, errors = parts.tails(points), parts.mixture(chances, points).upper_error
        return Tails(np.log(points), depths, errors, each.depth, each.upper_error, 0)

"""From log densities to both tails, each summed from its own end so that neither is one minus the other."""

import math
from typing import NamedTuple

import numpy as np

from ....numerics.arrays import Floats
from ....numerics.quadrature import gauss_rule
from .grids import Grid, SumAxis
from .links import log_sum

_ORDER = 6  # Gauss nodes in a panel
_BLOCK = 512  # points evaluated at once


class Densities(NamedTuple):
    """Densities of y = ln c, each being exp(power · y + a smooth function of c)."""

    axis: SumAxis
    powers: Floats
    coefficients: Floats

    def logs(self, y: Floats) -> Floats:
        """Log densities × points."""
        return self.coefficients @ self.axis.basis(np.exp(y)) + self.powers[:, None] * y

    def bulk(self, lower: float, upper: float) -> tuple[float, float]:
        """The values of c beyond which the last density stays below e^lower on the left, and e^upper on the right."""
        end = math.log(self.axis.top)
        y = end - np.expm1(np.linspace(math.log(150 + max(end, 0.0) - lower / self.powers[-1]), 0, 400))
        logs = self.logs(y)[-1]
        peak = int(np.argmax(logs))
        left, right = np.flatnonzero(logs[:peak] < lower), peak + np.flatnonzero(logs[peak:] < upper)
        return math.exp(y[left[-1] if len(left) else 0]), math.exp(y[right[0]]) if len(right) else self.axis.top


class Integrals:
    """The tails of some densities from `low` to the top of the grid. Outside, each goes on as a power of c."""

    def __init__(self, grid: Grid, densities: Densities, low: float, log_floor: float) -> None:
        self._densities, self.largest_power = densities, float(densities.powers.max())
        self.low, self.high = math.log(low), math.log(grid.top)
        probes = np.linspace(self.low, self.high, 600)
        logs = densities.logs(probes)
        # Panels are short in y, and no log density that matters changes by much across one.
        change = np.abs(np.diff(np.maximum(logs, log_floor - 30))).max(axis=0)
        length = np.r_[0, np.cumsum(change / 3 + np.diff(probes) + 0.05)] * grid.fineness
        self.edges = np.interp(np.linspace(0, length[-1], math.ceil(length[-1]) + 1), length, probes)

        nudge = 1e-4
        ends = np.array([self.low, self.low + nudge, self.high - nudge, self.high])
        first, second, before, last = densities.logs(ends).T
        self._rise = np.clip((second - first) / nudge, 0.25, densities.powers)[:, None]
        fall = np.full(len(last), grid.size / 2) if grid.is_power_law else np.maximum((before - last) / nudge, 0.25)
        self._fall = fall[:, None]
        panels = self._between(self.edges[:-1], self.edges[1:])
        below, above = first[:, None] - np.log(self._rise), last[:, None] - np.log(self._fall)
        self._lower = np.logaddexp.accumulate(np.hstack([below, panels]), axis=1)
        self._upper = np.logaddexp.accumulate(np.hstack([above, panels[:, ::-1]]), axis=1)[:, ::-1]
        self.log_mass = np.logaddexp(self._lower[:, -1], above[:, 0])
        """The logarithm of each density's integral, which should be 0."""
        self.edge_depths = self._lower - self._upper
        """`depths` at the edges of the panels."""

    def _between(self, starts: Floats, ends: Floats) -> Floats:
        nodes, weights = gauss_rule(_ORDER)
        logs = self._densities.logs((starts + nodes[:, None] * (ends - starts)).ravel())
        logs = logs.reshape(-1, _ORDER, len(starts)) + np.log(weights)[:, None]
        with np.errstate(divide="ignore"):
            return log_sum(logs.swapaxes(0, 1)) + np.log(np.maximum(ends - starts, 0.0))

    def depths(self, y: Floats) -> Floats:
        """ln(lower tail / upper tail) at c = e^y, as densities × points."""
        depths = np.empty((len(self.log_mass), len(y)))
        for start in range(0, len(y), _BLOCK):
            part = y[start : start + _BLOCK]
            inside = np.clip(part, self.low, self.high)
            panel = np.minimum(np.searchsorted(self.edges, inside, side="right"), len(self.edges) - 1)
            lower = np.logaddexp(self._lower[:, panel - 1], self._between(self.edges[panel - 1], inside))
            upper = np.logaddexp(self._upper[:, panel], self._between(inside, self.edges[panel]))
            lower += self._rise * np.minimum(part - inside, 0.0)
            upper -= self._fall * np.maximum(part - inside, 0.0)
            # Past either end, the mass that one tail has lost belongs to the other.
            lower = np.where(part > self.high, self.log_mass[:, None] + np.log1p(-np.exp(np.minimum(upper, -1))), lower)
            upper = np.where(part < self.low, self.log_mass[:, None] + np.log1p(-np.exp(np.minimum(lower, -1))), upper)
            depths[:, start : start + _BLOCK] = lower - upper
        return depths

"""The null law of Roy's statistic, the largest root λ of HE⁻¹, from a differential equation for its density.

Put x = λ/(1 + λ), and write the other s − 1 roots as θᵢ = x·uᵢ. The density of y = ln λ is then proportional to

    x^(st/2) (1 − x)^(d/2) Z(x),      Z(x) = E Π(1 − x·uᵢ)^b,      b = d/2 − 1

where the uᵢ are the roots of the shape (s − 1, t − 1, 4). Split Z into parts Zⱼ by their count J of `count_rates`.
Integration by parts gives, with Bⱼ = down[j + 1]·Zⱼ₊₁ − up[j]·Zⱼ,

    dZⱼ/dy = (1 − x)·Bⱼ − Bⱼ₋₁ − b·x·j·Zⱼ,      Zⱼ = P(J = j) at x = 0

Each part feeds its neighbours at a positive rate, so the solution is a sum of positive terms. The Pfaffian for the same
law (Chiani, arXiv:1401.3987) cancels, and needs many more digits than a double has. Each tail is the integral of the
density over that tail.
"""

from functools import cached_property

import numpy as np
import scipy
from numpy.typing import NDArray

from ...numerics.arrays import Floats
from .law import ConvergenceError, NumericalLaw, odds_from_tail
from .panels import ENDS, NODES, ORDER, Piecewise, solve_panel
from .shape import Shape, count_chances, count_rates

_FLAT = 30.0  # Z is constant to exp(−this) outside the range that is solved
_MOST_PANELS = 1000
_PANEL_SHARE = 1 / 100  # of the error; what a panel hands on is far more accurate than the panel itself


class Roy(NumericalLaw):
    """The law of the largest root of HE⁻¹. Large values reject."""

    seconds = 1e-5

    @cached_property
    def _log_z(self) -> Piecewise:
        """ln Z, marched along y with panels as wide as the error allows."""
        s, t, d = self.shape
        others = Shape(s - 1, t - 1, 4.0)
        up, down = (rate[:, None] for rate in count_rates(others))
        from_below, from_above, j = np.roll(up, 1), np.roll(down, -1), np.arange(s)[:, None]
        edges, end = [-_FLAT - np.log(s * (d + t))], _FLAT + np.log(s * t)
        parts, log_z, slope, width, values = count_chances(others), 0.0, 0.0, 16.0, []
        for _ in range(_MOST_PANELS):
            y = edges[-1] + width * NODES
            x, rest = scipy.special.expit(y), scipy.special.expit(-y)
            # Taking out the growth at the panel's start leaves a function that a polynomial can follow.
            diagonal = -rest * up - down - (d / 2 - 1) * x * j - slope
            # As x nears 1 the first parts drive the rest, however small they are, so each is its own unit.
            units = np.maximum.accumulate(parts)[:, None]
            below, above = from_below * np.roll(units, 1) / units, rest * from_above * np.roll(units, -1) / units
            solved = units * solve_panel(np.array(1 / width), below, diagonal, above, parts[:, None] / units)[..., 0]
            z, (entered, left) = solved.sum(axis=0), ENDS @ solved.T
            least = np.maximum.accumulate(solved).min(axis=1)
            miss = np.max(np.abs(entered - parts) / least) if least[0] > 0 else np.inf
            excess = miss / (_PANEL_SHARE * self.relative_error)
            if excess <= 1:
                values.append(log_z + slope * width * NODES + np.log(z))
                edges.append(edges[-1] + width)
                if edges[-1] >= end:
                    return Piecewise(np.array(edges), np.array(values))
                parts, log_z = left / left.sum(), log_z + slope * width + np.log(left.sum())
                slope = scipy.special.expit(edges[-1]) * ((up - down - (d / 2 - 1) * j)[:, 0] @ parts)
            width *= np.clip(0.85 * (excess + 1e-9) ** (-1 / ORDER), 0.4, 2)
        raise ConvergenceError(f"the density of {self} did not settle within {self.relative_error:g}")

    def _log_density(self, y: Floats) -> Floats:
        """But for a constant."""
        s, t, d = self.shape
        return -s * t / 2 * np.logaddexp(0, -y) - d / 2 * np.logaddexp(0, y) + self._log_z(y)

    def _log_density_slope(self, y: Floats) -> Floats:
        s, t, d = self.shape
        return s * t / 2 * scipy.special.expit(-y) - d / 2 * scipy.special.expit(y) + self._log_z.slope(y)

    @cached_property
    def _peak(self) -> tuple[float, float]:
        """The mode of y, and the spread that the curvature there implies."""
        grid = self._log_z.edges
        for _ in range(3):
            grid = np.linspace(grid[0], grid[-1], 65)
            slopes = self._log_density_slope(grid)
            after = int(np.argmax(slopes < 0))
            grid, slopes = grid[after - 1 : after + 1], slopes[after - 1 : after + 1]
        return float(grid.mean()), float(np.sqrt((grid[1] - grid[0]) / (slopes[0] - slopes[1])))

    def _body(self) -> tuple[float, float]:
        return self._peak

    @cached_property
    def _log_total(self) -> float:
        mode = np.full(2, self._peak[0])
        return float(self._log_density(mode)[0] + np.log(self._tail_over_density(mode, np.array([-1.0, 1.0])).sum()))

    def _tail_over_density(self, y: Floats, side: Floats) -> Floats:
        """The integral from each y outwards, on nodes that thin double-exponentially."""
        s, t, d = self.shape
        scale = 1 / (np.abs(self._log_density_slope(y)) + 1 / self._peak[1])
        x, log_z = scipy.special.expit(y)[:, None], self._log_z(y)[:, None]

        def integrand(rows: NDArray[np.intp], nodes: Floats) -> Floats:
            v = 8.8 * nodes - 3.4
            stretch = np.exp(v - np.exp(-v))
            step = (side * scale)[rows, None] * stretch
            # The change in ln(1 + λ), taken directly: d times the two logarithms may be too large to subtract.
            change = np.log1p(x[rows] * np.expm1(step))
            logs = s * t / 2 * (step - change) - d / 2 * change + self._log_z(y[rows, None] + step) - log_z[rows]
            return (np.exp(logs) * (8.8 * stretch * (1 + np.exp(-v))))[None]

        return scale * self._integrate(integrand, len(y))[0]

    def _log_odds(self, y: Floats) -> tuple[Floats, Floats]:
        side = np.where(y > self._peak[0], 1.0, -1.0)
        ratio = self._tail_over_density(y, side)
        return odds_from_tail(self._log_density(y) - self._log_total + np.log(ratio), 1 / ratio, side)

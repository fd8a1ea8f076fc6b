"""Linear differential equations with a tridiagonal matrix, solved panel by panel with polynomials.

This is the upwind discontinuous Galerkin method, which stays accurate however stiff the equations are. A component is
held by its values at a panel's Gauss nodes. It is told its value at the end where it enters, and by how much it misses
that value is the method's own measure of its error.
"""

import numpy as np
import scipy
from numpy.polynomial import legendre

from ...numerics.arrays import Floats
from ...numerics.quadrature import gauss_rule

ORDER = 16
NODES, _WEIGHTS = gauss_rule(ORDER)
_TO_SERIES = (2 * np.arange(ORDER) + 1)[:, None] * legendre.legvander(2 * NODES - 1, ORDER - 1).T * _WEIGHTS
ENDS = legendre.legvander([-1.0, 1.0], ORDER - 1) @ _TO_SERIES
"""Maps values at the nodes to those at the left and the right end."""

# The derivative is D·values + lift·(value at the entry − what enters). Index 0 enters from the left, 1 from the right.
_LIFTS = ENDS / _WEIGHTS * [[1], [-1]]
_SLOPES = legendre.legvander(2 * NODES - 1, ORDER - 2) @ legendre.legder(_TO_SERIES, scl=2)
_DERIVATIVES = _SLOPES + _LIFTS[:, :, None] * ENDS[:, None, :]
_ROW, _COLUMN = np.indices((ORDER, ORDER))


def solve_panel(speeds: Floats, below: Floats, diagonal: Floats, above: Floats, entering: Floats) -> Floats:
    """Solve speeds[j]·u′[j] = below[j]·u[j − 1] + diagonal[j]·u[j] + above[j]·u[j + 1] on (0, 1).

    The coefficients broadcast to components × nodes. A component enters from the left if its speed is positive, and
    otherwise from the right. `entering` is components × cases, and the result components × nodes × cases.
    """
    speeds, below, diagonal, above = np.broadcast_arrays(speeds, below, diagonal, above)
    size, entry = len(speeds), (speeds[:, 0] < 0).astype(int)
    # Rows of one size keep the pivoting from mixing a stiff equation into a slow one.
    scale = 1 / (np.abs(speeds) + np.abs(diagonal))
    band = np.zeros((2 * ORDER + 1, size, ORDER))
    band[ORDER + _ROW - _COLUMN, :, _COLUMN] = ((scale * speeds)[:, :, None] * _DERIVATIVES[entry]).transpose(1, 2, 0)
    band[ORDER] -= scale * diagonal
    band[0, 1:], band[-1, :-1] = -(scale * above)[:-1], -(scale * below)[1:]
    sources = (scale * speeds * _LIFTS[entry])[:, :, None] * entering[:, None, :]
    solved = scipy.linalg.solve_banded(
        (ORDER, ORDER), band.reshape(len(band), -1), sources.reshape(size * ORDER, -1), check_finite=False
    )
    return solved.reshape(size, ORDER, -1)


class Piecewise:
    """A function given at the nodes of adjoining panels (panels × nodes). It is constant beyond the outer edges."""

    def __init__(self, edges: Floats, values: Floats) -> None:
        self.edges, self._widths = edges, np.diff(edges)
        self._series = _TO_SERIES @ (values - values[:, :1]).T
        self._series[0] += values[:, 0]
        self._slopes = legendre.legder(self._series, scl=2) / self._widths

    def __call__(self, y: Floats) -> Floats:
        return self._sum(self._series, y)

    def slope(self, y: Floats) -> Floats:
        return self._sum(self._slopes, y)

    def _sum(self, series: Floats, y: Floats) -> Floats:
        panel = np.searchsorted(self.edges[1:-1], y)
        within = np.clip(2 * (y - self.edges[panel]) / self._widths[panel] - 1, -1, 1)
        return legendre.legval(within, series.take(panel, axis=1), tensor=False)

"""Power of Williams' and Dunnett's tests by quadrature, for any means and sizes.

With a known variance, the chance that the statistic U reaches u is a smooth curve in u. A test rejects when U ≥ c·s, so
its power at every level is an average of that one curve over the pooled sd.
"""

from collections.abc import Callable

import numpy as np
import scipy

from ...numerics.arrays import Floats
from ...numerics.quadrature import gauss_rule
from .designs import checked_sizes
from .dunnett import any_passes
from .normal import log_density
from .piecewise import NODES, fit, panel_nodes
from .pooling import Grid, block_sums, pool
from .rules import KNOWN_DF, STEP, log_sd_density, log_sd_nodes

POWER_ERROR = 1e-8
"""The absolute error of a power."""

_WIDTHS = 8.5
_TOLERANCE = 1e-9
_NUMBERS = 1 << 17  # held at once


def williams_power(sizes: Floats, df: float, means: Floats, scales: Floats, criticals: Floats) -> Floats:
    """P(t̄ at the top dose ≥ each critical value), as scales × levels. The means in sds are a scale times `means`."""
    sizes = checked_sizes(sizes)
    return np.array([_williams(sizes, df, scale * (means[1:] - means[0]), criticals) for scale in scales])


def dunnett_power(
    sizes: Floats, df: float, means: Floats, scales: Floats, criticals: Floats, two_sided: bool = True
) -> Floats:
    """The same for the chance that any dose's |t|, or t, reaches each critical value."""
    sizes = checked_sizes(sizes)
    return np.array([_dunnett(sizes, df, scale * (means[1:] - means[0]), criticals, two_sided) for scale in scales])


def _williams(sizes: Floats, df: float, rises: Floats, criticals: Floats) -> Floats:
    control, doses = sizes[0], sizes[None, 1:]
    m, spread = len(rises), np.sqrt(1 / control + 1 / sizes[-1])
    totals = np.concatenate([block_sums(doses, 0, last)[0] for last in range(m)])
    centres = np.concatenate([block_sums(doses * rises, 0, last)[0] for last in range(m)]) / totals
    widths = 1 / np.sqrt(totals)
    # The top fit M is the largest mean of the blocks that end at the top dose, which are the last m here.
    low, high = (np.max(centres[-m:] + sign * _WIDTHS * widths[-m:]) for sign in (-1, 1))
    # The control's law is moved across all of M's, so there the panels must resolve it too.
    edges = np.union1d(_resolving_edges(centres, widths), np.arange(low, high, 3 / np.sqrt(control)))
    grid = Grid(
        panel_nodes(edges[:-1], edges[1:])[None], np.repeat(np.diff(edges) / 2, len(NODES)).reshape(1, -1, len(NODES))
    )
    pools, below = pool(grid, doses, rises[None])
    inside = (grid.x[0] > low) & (grid.x[0] < high)
    x = grid.x[0, inside]
    blocks = np.exp(log_density((x - centres[-m:, None]) / widths[-m:, None])) / widths[-m:, None]
    mass = grid.weights[0, inside] * (pools[0, :, -1] @ (blocks * below[0, :-1][:, inside]))

    def reaches(u: Floats) -> Floats:
        return scipy.special.ndtr((x - spread * u[:, None]) * np.sqrt(control)) @ mass

    return _over_sd(reaches, len(x), np.max(centres[-m:]) / spread, df, criticals)


def _resolving_edges(centres: Floats, widths: Floats) -> Floats:
    """Panels that span some normal densities, and resolve each."""
    starts, ends = centres - _WIDTHS * widths, centres + _WIDTHS * widths
    edges, last = [starts.min()], ends.max()
    while edges[-1] < last:
        step = np.min(np.maximum(2.5 * widths, starts - edges[-1]), where=ends > edges[-1], initial=np.inf)
        edges.append(max(edges[-1] + step, np.nextafter(edges[-1], np.inf)))
    return np.array(edges)


def _dunnett(sizes: Floats, df: float, rises: Floats, criticals: Floats, two_sided: bool) -> Floats:
    """As under the null, with the mean of each comparison moved by its dose's rise."""
    ratios, shifts = sizes[1:] / sizes[0], rises * np.sqrt(sizes[1:])
    slopes, stretches = np.sqrt(ratios), np.sqrt(1 + ratios)
    step = STEP / np.sqrt(1 + ratios.sum())
    z = np.arange(-_WIDTHS, _WIDTHS, step)
    weights = step * np.exp(log_density(z))

    def reaches(u: Floats) -> Floats:
        margins = ((shift + a * z, b * u[:, None]) for shift, a, b in zip(shifts, slopes, stretches))
        return any_passes(margins, two_sided) @ weights

    centre = np.max((np.abs(shifts) if two_sided else shifts) / stretches)
    return _over_sd(reaches, len(z), centre, df, criticals, 0.0 if two_sided else -np.inf)


def _over_sd(
    reaches: Callable[[Floats], Floats], nodes: int, centre: float, df: float, criticals: Floats, least: float = -np.inf
) -> Floats:
    """E reaches(c·s) for each critical value c. U is the largest of some normals, whose largest mean is `centre`."""

    def in_pieces(u: Floats) -> Floats:
        return np.concatenate(
            [reaches(part) for part in np.array_split(u, min(len(u) * nodes // _NUMBERS + 1, len(u)))]
        )

    edges = np.unique(np.maximum(centre + np.array([-7.5, -3, 0, 2.5, 5, _WIDTHS]), least))
    curve, first = fit(in_pieces, edges, _TOLERANCE), np.zeros(1, dtype=np.int64)
    if df > KNOWN_DF:
        return np.clip(curve(criticals, first), 0, 1)
    sd_edges = log_sd_nodes(df, 1, 40.0)
    sd_edges = np.append(sd_edges[:-1:4], sd_edges[-1])
    points, weights = gauss_rule(12)
    powers = []
    for critical in criticals:
        meets = np.log(curve.edges[curve.edges * np.sign(critical) > 0] / critical) if np.isfinite(critical) else []
        cuts = np.union1d(sd_edges, np.clip(meets, sd_edges[0], sd_edges[-1]))
        y = cuts[:-1, None] + np.diff(cuts)[:, None] * points
        mass = np.diff(cuts)[:, None] * weights * np.exp(log_sd_density(y, df))
        powers.append(np.sum(mass * curve(critical * np.exp(y), first)) / mass.sum())
    return np.clip(powers, 0, 1)

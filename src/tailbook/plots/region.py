"""The joint confidence region for a mean and a variance."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import to_rgba

from .. import checks
from ..inference.meanvar import ConfidenceRegion
from .frame import BLUE, RED, head, prepared
from .numbers import plain_ticks
from .wording import titled


def confidence_region(
    region: ConfidenceRegion, *, mean: float | None = None, sd: float | None = None, ax: Axes | None = None
) -> Axes:
    """A joint confidence region, with the estimate and, if given, a hypothesised `mean` and `sd`."""
    if (mean is None) != (sd is None):
        raise TypeError("give both mean and sd, or neither")
    null = None if mean is None else (checks.number("mean", mean), checks.positive("sd", sd))
    name = f"{100 * region.confidence_level:g}% region"
    name += ", whose arms go on without end" * bool(np.isinf(region.mean_limits).any())
    ax = prepared(ax)
    ax.fill(*region.boundary.T, facecolor=to_rgba(BLUE, 0.2), edgecolor=BLUE, linewidth=1.5, label=name)
    ax.plot(region.sample_mean, region.sample_variance, "o", color="black", label=f"estimate, n = {region.n:,}")
    if null:
        place = "inside" if region.contains(null[0], sd=null[1]) else "outside"
        name = f"null: mean {null[0]:.12g}, sd {null[1]:.6g} ({place})"
        ax.plot(null[0], null[1] ** 2, "X", color=RED, markersize=9, label=name)
    ax.set(xlabel="mean", ylabel="variance (log scale)", yscale="log")
    plain_ticks(ax.xaxis)
    plain_ticks(ax.yaxis)
    head(ax, titled(region))
    return ax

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
    """A joint confidence region, with the estimate and, if given, a hypothesised `mean` and `sd`.

    Against a baseline those are a difference and a ratio, and are by default 0 and 1: no change.
    """
    if (mean is None) != (sd is None):
        raise TypeError("give both mean and sd, or neither")
    null = None if mean is None else (checks.number("mean", mean), checks.positive("sd", sd))
    null = null or ((0.0, 1.0) if region.baseline else None)
    name = f"{100 * region.confidence_level:g}% region"
    name += ", whose arms go on without end" * bool(np.isinf(region.mean_limits).any())
    ax = prepared(ax)
    ax.fill(*region.boundary.T, facecolor=to_rgba(BLUE, 0.2), edgecolor=BLUE, linewidth=1.5, label=name)
    ax.plot(*region.estimate, "o", color="black", label=f"estimate, n = {region.n:,}")
    if null:
        place = "inside" if region.contains(null[0], sd=null[1]) else "outside"
        words = ("difference", "sd ratio") if region.baseline else ("mean", "sd")
        name = f"null: {words[0]} {null[0]:.12g}, {words[1]} {null[1]:.6g} ({place})"
        ax.plot(null[0], null[1] ** 2, "X", color=RED, markersize=9, label=name)
    across, up = ("mean − baseline's mean", "variance ratio") if region.baseline else ("mean", "variance")
    ax.set(xlabel=across, ylabel=f"{up} (log scale)", yscale="log")
    plain_ticks(ax.xaxis)
    plain_ticks(ax.yaxis)
    head(ax, titled(region))
    return ax

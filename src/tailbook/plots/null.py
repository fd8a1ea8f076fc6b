"""A null law: the p-value against the statistic. It knows a law only through `tailbook.null`."""

import math
from typing import Any

import numpy as np
from matplotlib.axes import Axes

from .. import checks
from ..errors import BudgetError, OffTableError
from ..lookup.null import NullLaw, null
from ..lookup.pivots import PivotNull
from .frame import BLUE, RED, head, prepared
from .numbers import plain_ticks
from .wording import design, probability

_POINTS = 400
_REACH = 2.5  # the axis grows to this many times its length to take in an observed statistic


def null_law(
    law: str, alpha: float = 0.05, *, statistic: float | None = None, ax: Axes | None = None, **keywords: Any
) -> Axes:
    """The p-value against the statistic, with the critical point at `alpha` and, if given, an observed `statistic`.

    The keywords are those of `tailbook.null`.
    """
    frozen, alpha = null(law, **keywords), checks.probability("alpha", alpha)
    observed = None if statistic is None else checks.number("statistic", statistic)
    critical = frozen.critical_value(alpha).value
    start, stop = _ends(frozen, alpha, critical)
    rejects_high = stop > start
    lower = frozen.ppf(alpha / 2) if isinstance(frozen, PivotNull) and len(frozen.sides) > 1 else None
    if lower is not None:
        start = _lowest(frozen, alpha, lower)
    # A heavy tail, or a statistic that is itself a small probability, would leave one side of the test a sliver.
    is_log = min(start, stop) >= 0 and 0 < critical < math.inf and not 0.05 < (critical - start) / (stop - start) < 0.99
    is_log = is_log and stop > 0
    if is_log and rejects_high and lower is None:
        start = max(start, critical / 1e4)
    warp = math.log if is_log else float
    is_shown = False
    if observed is not None and (observed > 0 or not is_log):
        share = (warp(observed) - warp(start)) / (warp(stop) - warp(start))
        is_shown = 1 - _REACH < share < _REACH
        start, stop = observed if is_shown and share < 0 else start, observed if is_shown and share > 1 else stop
    x = (np.geomspace if is_log else np.linspace)(start, stop, _POINTS)
    x = np.union1d(x, [critical] if min(start, stop) <= critical <= max(start, stop) else [])
    x = x if lower is None else np.union1d(x, [lower, frozen.ppf(0.5)])
    curve = frozen.p_value(x)
    p, is_bound = curve.value, np.asarray(curve.sources) == "bound"
    bottom = max(float(np.min(p, where=p > 0, initial=alpha)), 1e-12 * alpha) / 2

    ax = prepared(ax)
    ax.set(xscale="log" if is_log else "linear", yscale="log", ylim=(bottom, 1.3), ylabel="p-value (log scale)")
    ax.set_xlabel("statistic" + " (log scale)" * is_log)
    ax.plot(x, np.where(is_bound, np.nan, p), color=BLUE)
    if (rejecting := x >= critical if rejects_high else x <= critical).any():
        size = frozen.p_value(critical)
        is_short = size.source != "bound" and size.value < 0.99 * alpha - 2 * size.error  # a discrete law
        name = f"critical point {critical:.4g} at α = {alpha:g}" + f" (true level {size:.3g})" * is_short
        if lower is not None:
            name = f"critical points {lower:.4g} and {critical:.4g} at α = {alpha:g}"
            ax.plot(lower, alpha, "o", color=RED, zorder=3)
            ax.fill_between(x[x <= lower], p[x <= lower], bottom, color=RED, alpha=0.2, linewidth=0)
        ax.plot(critical, size.value if is_short else alpha, "o", color=RED, label=name, zorder=3)
        ax.fill_between(x[rejecting], p[rejecting], bottom, color=RED, alpha=0.2, linewidth=0, label="rejects")
    else:
        ax.axhline(alpha, color=RED, linestyle=":", label=f"α = {alpha:g}, which no statistic reaches")
    if is_bound.any():
        ax.plot(x, np.where(is_bound, p, np.nan), ":", color=BLUE, label="upper bound")
    if observed is not None:
        _mark(ax, frozen, observed, is_shown, is_right=observed > x[-1])
    plain_ticks(ax.xaxis)
    plain_ticks(ax.yaxis)
    head(ax, f"Null law of {design(law, keywords)}")
    return ax


def _ends(frozen: NullLaw, alpha: float, critical: float) -> tuple[float, float]:
    """From where the test surely accepts, to well inside the tail in which it rejects, as far as that is known."""
    far = critical
    for level in (alpha / 50, alpha / 5) if alpha >= 1e-3 else (alpha / 5,):
        try:
            far = frozen.critical_value(level).value
            break
        except (OffTableError, BudgetError):
            continue  # the table ends before this level
    rejects_high = far > frozen.ppf(0.5)
    near, other = (frozen.ppf, frozen.isf) if rejects_high else (frozen.isf, frozen.ppf)
    start = near(min(0.001, (1 - alpha) / 2))
    if not math.isfinite(far):  # a discrete law has no value so rare
        far = critical if math.isfinite(critical) else other(0.001)
    return start, far if far != start else start + (1 if rejects_high else -1)


def _lowest(frozen: NullLaw, alpha: float, critical: float) -> float:
    """Well inside the lower tail of a two-sided test."""
    try:
        return frozen.ppf(alpha / 100)
    except (OffTableError, BudgetError):
        return critical


def _mark(ax: Axes, frozen: NullLaw, observed: float, is_shown: bool, is_right: bool) -> None:
    seen = frozen.p_value(observed)
    figure = f"{seen.value:.3g}" if seen.value > 1e-300 else probability(frozen.log_p_value(observed))
    name = f"observed {observed:.4g}, p {'<' if seen.source == 'bound' else '='} {figure}"
    if is_shown:
        ax.axvline(observed, color="black", linestyle="--", label=name)
    else:
        marker, name = ">" if is_right else "<", f"{name} (off the scale)"
        ax.plot(float(is_right), 0, marker, color="black", ms=9, label=name, transform=ax.transAxes, clip_on=False)

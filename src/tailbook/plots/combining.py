"""P-values beside what the null expects of them."""

import numpy as np
import scipy
from matplotlib.axes import Axes

from .. import checks
from ..inference.combining import CombinedResult
from ..numerics.arrays import Floats, Vector
from .frame import BLUE, GREY, MANY, PALE, USUAL_SIZE, Size, head, prepared
from .numbers import plain_ticks
from .rows import draw_rows, on_scale, rows_size
from .wording import probability, spell

_MOST_ROWS = 40
_OFF_SCALE = np.log(1e-50)


def _row_labels(result: CombinedResult) -> list[str]:
    """None, unless the studies are few enough to have a row each."""
    log_p = result.input_log_pvalues
    if log_p.ndim > 1 or len(log_p) > _MOST_ROWS or np.isnan(log_p).all():
        return []
    return [*spell(result.labels or [f"study {i + 1}" for i in range(len(log_p))]), "combined"]


def pvalues_size(result: CombinedResult) -> Size:
    """The picture that `pvalues` needs."""
    return rows_size(labels) if (labels := _row_labels(result)) else USUAL_SIZE


def pvalues(values: CombinedResult | Vector | float, *, ax: Axes | None = None) -> Axes:
    """Sorted p-values on a log axis, against the uniform law that they follow under the null.

    Given the result of `combine_pvalues`, it adds the combined p-value, and up to 40 studies get a named row each.
    """
    if not isinstance(values, CombinedResult):
        with np.errstate(divide="ignore"):
            log_p = np.log(checks.probabilities("values", values, closed=True).ravel())
        return _against_uniform(log_p, None, "P-values to be combined", ax)
    log_p = values.input_log_pvalues
    if labels := _row_labels(values):
        order, count = np.argsort(log_p, kind="stable"), np.count_nonzero(~np.isnan(log_p))
        expected = np.full(len(labels), np.nan)
        expected[:count] = np.arange(1, count + 1) / (count + 1)
        ax = prepared(ax, rows_size(labels))
        names = [*(labels[i] for i in order), "combined" + ", at most" * (values.source == "bound")]
        shown = np.append(log_p[order], values.log_pvalue)
        head(ax, values.title, draw_rows(ax, names, shown, expected, "expected at this rank under the null", False))
        return ax
    if log_p.ndim > 1:
        return _against_uniform(log_p.ravel(), None, f"The p-values of {log_p[0].size:,} sets, pooled", ax)
    relation, figure = "<" if values.source == "bound" else "=", probability(float(values.log_pvalue))
    return _against_uniform(log_p, values.labels, f"{values.title}: p {relation} {figure}", ax)


def _against_uniform(given: Floats, labels: tuple[object, ...] | None, title: str, ax: Axes | None) -> Axes:
    log_p = np.sort(given[~np.isnan(given)])
    if not (count := len(log_p)):
        raise ValueError("there are no p-values to plot")
    ranks = _ranks(count, MANY // 2)
    knots = _ranks(count, 100)
    # The i-th smallest of k uniform values follows Beta(i, k + 1 − i).
    low, high = (scipy.special.betaincinv(knots, count + 1 - knots, tail) for tail in (0.025, 0.975))
    y, is_off, edge = on_scale(log_p[ranks - 1], low[0], _OFF_SCALE)
    x, start = ranks / (count + 1), 0.7 / (count + 1)
    name = f"{count:,} observed" + f", {len(given) - count:,} left out" * (len(given) > count)
    if len(ranks) < count:
        name += f"; thinned to {len(ranks):,}, with all the {MANY // 2:,} smallest"
    smallest = f"the smallest is {probability(log_p[0])}"
    if labels:
        smallest += f" ({spell([labels[np.nanargmin(given)]])[0]})"
    ax = prepared(ax)
    ax.set(xscale="log", yscale="log", xlim=(start, 1), ylim=(edge, edge**-0.03))
    ax.plot([start, 1], [start, 1], color=GREY, linestyle=":", label="null")
    name += f"; {smallest}" * (not is_off.any())
    ax.plot(x[~is_off], y[~is_off], "o", color=BLUE, markersize=4, label=name, clip_on=False)
    if is_off.any():
        name = f"{np.count_nonzero(log_p < _OFF_SCALE):,} off the scale; {smallest}"
        ax.plot(x[is_off], y[is_off], "v", color=BLUE, label=name, clip_on=False, zorder=3)
    ax.fill_between(knots / (count + 1), low, high, color=PALE, label="95% of null values at each rank", zorder=0)
    ax.set(xlabel="expected p-value (log scale)", ylabel="p-value (log scale)")
    plain_ticks(ax.xaxis)
    plain_ticks(ax.yaxis)
    head(ax, title)
    return ax


def _ranks(count: int, first: int) -> np.ndarray:
    """All up to `first`, then as many again, evenly spaced on a log axis."""
    if count <= 2 * first:
        return np.arange(1, count + 1)
    return np.union1d(np.arange(1, first), np.geomspace(first, count, first + 1).round().astype(int))

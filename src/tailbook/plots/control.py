"""The joint control chart."""

import math

import numpy as np
from matplotlib.axes import Axes

from ..inference.control import ControlChart
from ..numerics.arrays import Floats
from .categories import arrange
from .frame import BLUE, GREEN, GREY, MANY, PURPLE, RED, Size, cell, head, prepared, room
from .numbers import plain_ticks
from .wording import titled

# A triangle points the way that the mean went, and an open marker has too little variance.
_MARKERS = {
    "mean up": ("^", RED, RED),
    "mean down": ("v", BLUE, BLUE),
    "variance up": ("D", GREEN, GREEN),
    "variance down": ("D", GREEN, "white"),
    "mean up, variance up": ("P", RED, RED),
    "mean up, variance down": ("^", RED, "white"),
    "mean down, variance up": ("X", BLUE, BLUE),
    "mean down, variance down": ("v", BLUE, "white"),
    "unclear": ("s", PURPLE, PURPLE),
}
_MOST_JOINED = 300
_MOST_NAMED = 15
_LINEAR = 10  # the axis of −log₁₀ p turns logarithmic here if it must go far, which keeps the limit in sight


def _points(chart: ControlChart) -> tuple[tuple[object, ...], Floats, list[str]]:
    """Labels, ln p and causes. The subgroups of a baseline come first, if it has several."""
    first = chart.baseline
    if first is None or len(first.labels) == 1:
        return chart.labels, chart.log_pvalues, chart.causes
    return first.labels + chart.labels, np.append(first.log_pvalues, chart.log_pvalues), first.causes + chart.causes


def chart_size(chart: ControlChart) -> Size:
    """The picture that `control_chart` needs."""
    labels = _points(chart)[0]
    width = 6.4 if len(labels) <= 10 else 8.5
    return width, 4.2 + arrange(labels, 0.775 * 72 * width, every=False).depth / 72


def control_chart(chart: ControlChart, *, ax: Axes | None = None) -> Axes:
    """Each subgroup's evidence against the control limit. A signal's marker gives its cause and direction.

    A baseline's subgroups are shaded, and each has its evidence against the others.
    """
    labels, log_pvalues, words = _points(chart)
    limit, evidence = -math.log10(chart.false_alarm_rate), -log_pvalues / math.log(10)
    count, x = len(evidence), np.arange(1, len(evidence) + 1)
    ax = prepared(ax, chart_size(chart))
    highest = float(np.max(evidence, where=np.isfinite(evidence), initial=limit))
    heights = np.minimum(evidence, _scale(ax, highest, bool(np.isinf(evidence).any())))
    style = ".-" if count <= _MOST_JOINED else "."
    border = count - len(chart.labels)
    for part in (slice(border), slice(border, None))[not border :]:
        ax.plot(
            x[part], heights[part], style, color=GREY, linewidth=0.8, ms=6 if count <= 100 else 2,
            rasterized=count > MANY,
        )  # fmt: skip
    causes = np.array(words, dtype=object)
    signals = np.flatnonzero(causes != "")
    for cause, (marker, colour, fill) in _MARKERS.items():
        if len(where := signals[causes[signals] == cause]):
            name = f"{'cause unclear' if cause == 'unclear' else cause} ({len(where):,})"
            ax.plot(
                x[where], heights[where], marker, color=colour, mfc=fill, ms=8 if len(signals) <= 50 else 5,
                label=name, zorder=3, clip_on=False, rasterized=len(where) > MANY,
            )  # fmt: skip
    name = f"limit: false-alarm rate {chart.false_alarm_rate:g}" + "; no signals" * (not len(signals))
    ax.axhline(limit, color="black", linestyle="--", linewidth=1, label=name)

    named = signals[np.argsort(-evidence[signals], kind="stable")].tolist() if len(signals) <= _MOST_NAMED else []
    spare = max(0.5, 0.015 * count)
    if border:
        name = "baseline: each against the others"
        ax.axvspan(1 - spare, border + 0.5, color=GREY, alpha=0.15, linewidth=0, label=name)
    width = room(ax) * count / (count - 1 + 2 * spare)
    foot = arrange(labels, width, 0.33 * cell(ax)[1], named, every=False)
    foot.draw(ax, first=1)
    pointed = [place for place in foot.places if place in named]
    ax.vlines(x[pointed], 0, heights[pointed], color=GREY, linestyle=":", linewidth=0.8)
    xlabel = "subgroup" + f" ({count:,} in all)" * (len(foot.places) < count)
    ax.set(xlim=(1 - spare, count + spare), xlabel=xlabel)
    head(ax, titled(chart))
    return ax


def _scale(ax: Axes, highest: float, has_zero: bool) -> float:
    """Set up the axis of the evidence, and return the height that stands for p = 0."""
    ax.set_ylabel("−log₁₀ p")
    if highest <= 3 * _LINEAR:
        infinity, top = 1.25 * highest, (1.32 if has_zero else 1.1) * highest
        if not has_zero:
            ax.set_ylim(0, top)
            plain_ticks(ax.yaxis)
            return infinity
        ticks = list(range(0, int(highest) + 1, 1 if highest < 7 else 5 if highest > 14 else 2))
    else:
        decades = math.log10(highest / _LINEAR)
        ax.set_yscale("symlog", linthresh=_LINEAR, linscale=max(decades, 1))
        ax.set_ylabel(f"−log₁₀ p (log scale above {_LINEAR})")
        infinity = highest * 10 ** (0.25 * max(decades, 1))
        top = (infinity if has_zero else highest) * 10 ** (0.1 * max(decades, 1))
        powers = range(0, int(decades) + 1, math.ceil(decades / 3))
        ticks = [0, _LINEAR // 2, *([_LINEAR, 30] if decades < 1 else (_LINEAR * 10**power for power in powers))]
    names = [f"{tick:,}" if tick < 1e6 else f"1e{len(str(tick)) - 1}" for tick in ticks]
    ax.set_yticks([*map(float, ticks), *[infinity] * has_zero], names + ["p = 0"] * has_zero)
    ax.set_yticks([], minor=True)
    ax.set_ylim(0, top)
    return infinity

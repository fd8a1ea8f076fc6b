"""A dose study: each group's mean with its interval, and which groups differ."""

import numpy as np
from matplotlib.axes import Axes

from ..inference.doses.comparisons import ComparisonsResult
from ..inference.doses.study import DoseResult
from ..inference.doses.williams import WilliamsResult
from .categories import arrange
from .frame import BLUE, GREY, RED, USUAL_SIZE, Size, cell, head, prepared, room
from .lettering import Lettering
from .numbers import plain_ticks
from .ordered import draw_observations
from .wording import probability, spell, titled


def _rows(result: ComparisonsResult) -> list[str]:
    names = dict(zip(result.groups, spell(result.groups)))
    return [f"{names[second]} − {names[first]}" for first, second in result.pairs]


def doses_size(result: DoseResult) -> Size:
    """The picture that `doses` needs."""
    if isinstance(result, ComparisonsResult) and result.method == "tukey":
        lettering = Lettering(_rows(result), "small")
        widest = max(map(lettering.width, lettering.texts))
        return (420 + min(widest, 260)) / 72, (130 + len(result.pairs) * (16 if widest < 260 else 28)) / 72
    width = float(np.clip(44 * len(result.groups), 400, 1000))
    return (width + 90) / 72, USUAL_SIZE[1] + (40 + arrange(result.groups, width).depth) / 72


def doses(result: DoseResult, *, confidence_level: float = 0.95, ax: Axes | None = None) -> Axes:
    """A `williams_test` or a `dunnett_test`: the means with intervals, marked where they differ from the control.

    For a `tukey_test` it draws each pair's difference with its simultaneous interval, at the test's own level.
    """
    ax = prepared(ax, doses_size(result))
    if isinstance(result, ComparisonsResult) and result.method == "tukey":
        return _pairs(result, ax)
    x, (low, high) = np.arange(len(result.groups)), result.mean_intervals(confidence_level)
    differs = np.append(False, result.pvalues <= result.alpha)
    ax.axhline(result.means[0], color=GREY, linestyle=":", linewidth=1, label="control's mean", zorder=2)
    if isinstance(result, WilliamsResult):
        marker = "_" if len(x) == 2 else ""  # one dose makes no line
        ax.plot(
            x[1:],
            result.fitted_means[1:],
            "-",
            color=BLUE,
            linewidth=2,
            label="monotone fit",
            zorder=3,
            marker=marker,
            ms=22,
        )
    draw_observations(ax, result.observations)
    interval = f"mean with {100 * confidence_level:g}% interval"
    for chosen, marker, colour, label in (
        (~differs, "o", "black", interval),
        (differs, "D", RED, f"differs from the control (adjusted p ≤ {result.alpha:g})"),
    ):
        if chosen.any():
            bars = [(result.means - low)[chosen], (high - result.means)[chosen]]
            ax.errorbar(
                x[chosen], result.means[chosen], bars, fmt=marker, color=colour, ms=6, capsize=3, label=label, zorder=4
            )
    for i in np.flatnonzero(differs):
        ax.annotate("*", (i, high[i]), ha="center", va="bottom", color=RED, fontsize="x-large")
    ax.margins(y=0.1)
    ax.set_xlim(-0.5, len(x) - 0.5)
    plain_ticks(ax.yaxis)
    arrange(result.groups, room(ax), 0.4 * cell(ax)[1]).draw(ax)
    outcome = f"p = {probability(result.log_pvalue)}"
    if isinstance(result, WilliamsResult):
        lowest = "no effective dose" if result.lowest_effective is None else "lowest effective dose "
        outcome += f", {lowest}{'' if result.lowest_effective is None else spell([result.lowest_effective])[0]}"
        outcome += "; the means are not monotone" * (result.monotonicity_pvalue < 0.05)
    head(ax, f"{titled(result)}: {outcome}")
    return ax


def _pairs(result: ComparisonsResult, ax: Axes) -> Axes:
    y, (low, high) = np.arange(len(result.pairs)), result.confidence_interval(1 - result.alpha)
    differs, level = result.pvalues <= result.alpha, f"{100 * (1 - result.alpha):.10g}%"
    ax.axvline(0, color=GREY, linestyle=":", linewidth=1)
    for chosen, marker, colour, label in (
        (~differs, "o", "black", f"difference with simultaneous {level} interval"),
        (differs, "D", RED, f"differs (adjusted p ≤ {result.alpha:g})"),
    ):
        if chosen.any():
            bars = [(result.differences - low)[chosen], (high - result.differences)[chosen]]
            ax.errorbar(
                result.differences[chosen], y[chosen], xerr=bars, fmt=marker, color=colour, ms=5, capsize=3, label=label
            )
    lettering = Lettering(_rows(result), "small")
    texts = lettering.fit_all(260, 2, (y + 1).tolist())
    ax.set_yticks(y, texts, **lettering.style)
    ax.set_ylim(len(y) - 0.5, -0.5)
    ax.set_xlabel("difference of means")
    plain_ticks(ax.xaxis)
    width = max(cell(ax)[0] - max(map(lettering.width, texts)) - 40, 40)
    head(ax, f"{titled(result)}: p = {probability(result.log_pvalue)}", width)
    return ax

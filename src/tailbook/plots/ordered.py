"""Ordered means: the observations, the means with their intervals, and the fit."""

from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure, SubFigure

from ..inference.manova import ManovaResult
from ..inference.ordered import OrderedMeansResult
from ..numerics.arrays import Floats
from .categories import arrange
from .frame import BLUE, GREY, Size, cell, grid_shape, key_layout, new_figure, prepared, set_title
from .lettering import Lettering
from .numbers import plain_ticks, written
from .wording import probability, spell

MeansResult = OrderedMeansResult | ManovaResult

_MOST_IN_A_GROUP = 200
_GOLDEN = (5**0.5 - 1) / 2  # its multiples scatter points evenly, and alike in every run


def _margin(result: MeansResult) -> float:
    """The points that a panel's ticks take, which readings with many digits widen."""
    lettering, ends = Lettering(), zip(result.means.max(axis=0), result.standard_errors.max(axis=0))
    return 40 + max(lettering.width(written([mean, mean + error])[0]) for mean, error in ends)


def means_size(result: MeansResult) -> Size:
    """The picture that `ordered_means` needs."""
    rows, columns = grid_shape(len(result.variables))
    for pitch in (27, 36):  # the wider has room for three upright lines a group
        width = float(np.clip(pitch * len(result.groups), 400 if columns == 1 else 220, 900))
        foot = arrange(result.groups, width)
        if not any("…" in text for text in foot.texts):
            break
    height = rows * ((260 if columns == 1 else 200) + foot.depth) + 60
    return columns * (width + _margin(result) + 1) / 72, height / 72


def ordered_means(
    result: MeansResult, *, confidence_level: float = 0.95, figure: Figure | SubFigure | None = None
) -> list[Axes]:
    """An `ordered_means_test` or a `manova_test`, a panel a variable, on `figure`. Returns the panels.

    Each shows the observations, the means with an interval each, and any ordered fit. A group of more than 200 is
    thinned to evenly spaced ranks.
    """
    count, (low, high) = len(result.variables), result.mean_intervals(confidence_level)
    rows, columns = grid_shape(count)
    if figure is None:
        figure = new_figure(means_size(result))
    elif isinstance(figure, Figure) and figure.get_layout_engine() is None and not figure.axes:
        figure.set_layout_engine("constrained")
    panels = [prepared(figure.add_subplot(rows, columns, j + 1)) for j in range(count)]
    across, down = cell(panels[0])
    width, x = max(across - _margin(result), 40), np.arange(len(result.groups))
    foot = arrange(result.groups, width, 0.4 * down)
    means = f"mean with {100 * confidence_level:g}% interval"
    for j, (ax, name) in enumerate(zip(panels, spell(result.variables))):
        title = name
        if isinstance(result, OrderedMeansResult):
            ax.plot(x, result.fitted_means[:, j], "-", color=BLUE, linewidth=2, label="ordered fit", zorder=3)
            is_against = result.variables[j] in result.against_order
            title += f" ({result.direction[j]}{'; the means trend the other way' * is_against})"
        bars = [result.means[:, j] - low[:, j], high[:, j] - result.means[:, j]]
        ax.errorbar(x, result.means[:, j], bars, fmt="o", color="black", ms=5.5, capsize=3, label=means, zorder=4)
        draw_observations(ax, [group[:, j] for group in result.observations])
        ax.set_xlim(-0.5, len(x) - 0.5)
        plain_ticks(ax.yaxis)
        foot.draw(ax)
        set_title(ax, title, width)
    _add_key(figure, panels[0], result, across * columns - 20)
    return panels


def draw_observations(ax: Axes, groups: Sequence[Floats]) -> None:
    """Each group's readings about its place on the x axis. Summaries have none."""
    n, label = [len(group) for group in groups], "observations"
    if max(n) > _MOST_IN_A_GROUP:
        label += f", thinned to {_MOST_IN_A_GROUP} evenly spaced ranks a group ({sum(n):,} in all)"
    if max(n):
        shown, (ink, dot) = list(map(_thinned, groups)), (0.65, 4) if max(n) <= 40 else (0.4, 3)
        beside = np.concatenate([i + _scatter(len(values)) for i, values in enumerate(shown)])
        ax.plot(beside, np.concatenate(shown), "o", color=GREY, alpha=ink, ms=dot, mew=0, label=label, zorder=1)


def _thinned(values: Floats) -> Floats:
    ranks = np.linspace(0, len(values) - 1, min(len(values), _MOST_IN_A_GROUP)).round().astype(int)
    return np.sort(values)[ranks]


def _scatter(count: int) -> Floats:
    return 0.44 * ((0.5 + _GOLDEN * np.arange(1, count + 1)) % 1 - 0.5)


def _add_key(figure: Figure | SubFigure, ax: Axes, result: MeansResult, width: float) -> None:
    handles, labels = ax.get_legend_handles_labels()
    lettering, texts, columns, _ = key_layout(labels, width)
    relation = "<" if result.source == "bound" else "="
    outcome = f"{result.statistic_name} = {result.statistic:.4g}, p {relation} {probability(result.log_pvalue)}"
    figure.legend(
        handles, texts, ncols=columns, prop=lettering.font, loc="outside lower center", frameon=False,
        columnspacing=1.2, title=f"{result.title}: {outcome}", title_fontsize="small",
    )  # fmt: skip

"""P-values on a log axis, a labelled row each, with their figures at the right."""

import math
from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes
from numpy.typing import NDArray

from ..numerics.arrays import Floats
from .frame import BLUE, GREY, PALE, RED, USUAL_SIZE, Size, cell
from .lettering import Lettering
from .numbers import plain_ticks
from .wording import probability

_WIDEST_LABEL = 170
_HEAD_AND_FOOT = 135  # points for the title, the key and the axis
_OFF_SCALE = math.log(1e-20)  # an axis that went further would crush the p-values near the level


def rows_size(labels: Sequence[str]) -> Size:
    """The picture that these rows need."""
    lettering = Lettering(labels, "small")
    lines = max(len(lettering.wrap(text, _WIDEST_LABEL)) for text in lettering.texts)
    beside = min(max(map(lettering.width, lettering.texts)), _WIDEST_LABEL)
    height = _HEAD_AND_FOOT + len(labels) * (min(lines, 3) * lettering.line_height + 8)
    return max(USUAL_SIZE[0], (beside + 390) / 72), min(max(height / 72, 3.0), 24)


def on_scale(log_p: Floats, least: float, limit: float = _OFF_SCALE) -> tuple[Floats, NDArray[np.bool_], float]:
    """Where to draw p-values on a log axis that reaches `least`, which lie off it, and where it ends."""
    is_off = log_p < min(limit, math.log(least))
    lowest = float(np.min(log_p, where=log_p >= min(limit, math.log(least)), initial=math.log(least)))
    edge = math.exp(lowest * (1.2 if is_off.any() else 1.05) - 0.3)
    return np.where(is_off, edge, np.exp(log_p)), is_off, edge


def draw_rows(ax: Axes, labels: Sequence[str], log_p: Floats, marks: Floats, mark_name: str, judged: bool) -> float:
    """Draw each p-value beside its mark; the last row is the whole test. Returns the width left for the axes.

    If `judged`, the marks are levels, and a p-value within its own is set apart. NaN is a row that was left out.
    """
    rows, (across, down) = np.arange(len(labels)), cell(ax)
    x, is_off, edge = on_scale(log_p, float(np.nanmin(marks)))
    ax.set(xscale="log", xlim=(edge, edge**-0.03), ylim=(len(rows) - 0.5, -0.5), xlabel="p-value (log scale)")
    plain_ticks(ax.xaxis)
    within = ~is_off & (x <= marks) & judged
    kinds = [
        (~is_off & ~within & ~np.isnan(x), "p above its level" if judged else "observed", "o", BLUE, judged),
        (within, "p within its level", "o", RED, False),
        (is_off, "off the scale", "<", RED if judged else BLUE, False),
    ]
    for where, name, marker, colour, is_open in kinds:
        if where.any():
            fill = "white" if is_open else colour
            ax.plot(x[where], rows[where], marker, color=colour, mfc=fill, label=name, clip_on=False, zorder=3)
    ax.plot(marks, rows, "|", color="black", markersize=13, markeredgewidth=1.5, label=mark_name)
    ax.hlines(rows, edge, 1, color=PALE, linewidth=0.8, zorder=0)
    ax.axhline(len(rows) - 1.5, color=GREY, linewidth=0.8)

    line, slot = Lettering(size="small").line_height, max(down - _HEAD_AND_FOOT, 30) / len(rows)
    shown = rows[::-1][:: math.ceil(line / slot)][::-1].tolist()
    lettering = Lettering([labels[i] for i in shown], "small")
    lines = min(max(int((slot - 2) / line), 1), 3)
    texts = lettering.fit_all(min(_WIDEST_LABEL, 0.33 * across), lines, [i + 1 for i in shown])
    ax.set_yticks(shown, texts, **lettering.style)
    ax.tick_params(axis="y", length=0, pad=7)
    figures = ["left out" if np.isnan(log_p[i]) else probability(log_p[i]) for i in shown]
    for i, text in zip(shown, figures):
        ax.annotate(text, (1, i), (4, 0), ax.get_yaxis_transform(), "offset points", va="center", **lettering.style)
    return across - max(map(lettering.width, texts)) - 35

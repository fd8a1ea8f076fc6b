"""What all plots share: colours, axes, and a title and a key that stay clear of the data."""

import math

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from .. import checks
from .lettering import Lettering

# Okabe and Ito's colours for the colour-blind. No meaning rests on colour alone.
BLUE, RED, GREEN, PURPLE, ORANGE = "#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00"
GREY, PALE = "#666666", "#e4e4e4"

Size = tuple[float, float]
"""Width and height, in inches."""
USUAL_SIZE: Size = (6.4, 4.4)
MANY = 2000
"""More points than this go into an SVG or a PDF as an image, which keeps the file small."""

_MAX_PANELS = 36
_MARGIN = 80  # points beside the axes, for the ticks and the label
_HANDLE = 4.2  # font sizes that an entry of a key takes besides its text


def grid_shape(panels: int) -> tuple[int, int]:
    """Rows and columns for some panels."""
    columns = math.ceil(math.sqrt(checks.whole("the number of panels in a plot", panels, high=_MAX_PANELS)))
    return -(-panels // columns), columns


def new_figure(size: Size) -> Figure:
    """A figure that pyplot knows of, so that a notebook or `show` displays it."""
    import matplotlib.pyplot as plt

    return plt.figure(figsize=size, layout="constrained")


def prepared(ax: Axes | None, size: Size = USUAL_SIZE) -> Axes:
    """The axes given, or new ones."""
    if ax is None:
        ax = new_figure(size).add_subplot()
    elif not isinstance(ax, Axes):
        raise TypeError(f"ax must be one Matplotlib Axes, got {type(ax).__name__}")
    ax.spines[["top", "right"]].set_visible(False)
    return ax


def cell(ax: Axes) -> tuple[float, float]:
    """The width and height in points of the axes' share of the figure, with their labels."""
    box, spec = ax.figure.bbox, ax.get_subplotspec()
    if spec is None:
        return 72 * ax.bbox.width / ax.figure.dpi + _MARGIN, 72 * ax.bbox.height / ax.figure.dpi + _MARGIN
    rows, columns = spec.get_gridspec().get_geometry()
    across, down = len(spec.colspan) / columns, len(spec.rowspan) / rows
    return 72 * across * box.width / ax.figure.dpi, 72 * down * box.height / ax.figure.dpi


def room(ax: Axes) -> float:
    """The width in points that the axes will have at least, once the figure is laid out."""
    own = 72 * ax.bbox.width / ax.figure.dpi
    return max(min(own, cell(ax)[0] - _MARGIN), 40)


def key_layout(labels: list[str], width: float) -> tuple[Lettering, list[str], int, float]:
    """The lettering of a key, its wrapped labels, its columns, and its height."""
    lettering = Lettering(labels, "small")
    size = lettering.font.get_size_in_points()
    texts = [lettering.fit(text, width - _HANDLE * size, 4) for text in lettering.texts]

    def split(count: int) -> list[list[str]]:  # as Matplotlib does: the first columns take the remainder
        each, more = divmod(len(texts), count)
        return [texts[i * each + min(i, more) : (i + 1) * each + min(i + 1, more)] for i in range(count)]

    def fits(count: int) -> bool:
        return sum(max(map(lettering.width, column)) + _HANDLE * size for column in split(count)) <= width

    columns = max(filter(fits, range(1, len(texts) + 1)), default=1)
    lines = max(sum(text.count("\n") + 1.25 for text in column) for column in split(columns))
    return lettering, texts, columns, lines * lettering.line_height


def head(ax: Axes, title: str, width: float | None = None) -> None:
    """Put the title, and under it the key to all that has a label, above the axes."""
    width = width or room(ax)
    handles, labels = ax.get_legend_handles_labels()
    lettering, texts, columns, height = key_layout(labels, width)
    key = ax.legend(
        handles, texts, ncols=columns, prop=lettering.font, loc="lower left", bbox_to_anchor=(0, 1), frameon=False,
        borderaxespad=0.4, borderpad=0, columnspacing=1.2, handlelength=2.4, handletextpad=0.6, labelspacing=0.35,
    )  # fmt: skip
    for text in key.get_texts():
        text.set(parse_math=False, usetex=False)
    set_title(ax, title, width, height + 10)


def set_title(ax: Axes, title: str, width: float, pad: float = 6) -> None:
    """A title that starts at the left edge of the axes, and wraps."""
    lettering = Lettering([title], 1.1 * Lettering().font.get_size_in_points())
    ax.set_title(lettering.fit(lettering.texts[0], width, 4), x=0, ha="left", y=1, pad=pad, **lettering.style)

"""What a reader would see in a drawn figure."""

from itertools import combinations

import numpy as np
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.path import Path
from matplotlib.transforms import Affine2D

LONG = [f"Treatment arm {i}: 20 mg twice daily with food, at site number {i}" for i in range(1, 13)]
ODD = ["$5 to $10", "_hidden", r"a_b^{$\oops$", "Контроль", "100% & β"]


def ticks(axis):
    """The labels of the ticks within view."""
    low, high = sorted(axis.get_view_interval())
    return [text for place, text in zip(axis.get_majorticklocs(), axis.get_majorticklabels()) if low <= place <= high]


def texts(items):
    return [text.get_text().replace("\n", " ").replace("\u00a0", " ") for text in items]


def key(ax):
    return texts(ax.get_legend().get_texts())


def line(ax, start):
    """The one line whose label starts so."""
    (found,) = [each for each in ax.lines if each.get_label().startswith(start)]
    return found


def _outline(text, renderer):
    """A slanted label's own rectangle, which is far smaller than its upright bounding box."""
    angle = text.get_rotation()
    if angle % 90 == 0:
        return Path.unit_rectangle().transformed(_onto(text.get_window_extent(renderer)))
    text.set_rotation(0)
    level = _outline(text, renderer)
    text.set_rotation(angle)
    return level.transformed(Affine2D().rotate_deg_around(*text.get_transform().transform(text.get_position()), angle))


def _onto(box):
    return Affine2D().scale(box.width - 1, box.height - 1).translate(box.x0 + 0.5, box.y0 + 0.5)


def faults(figure):
    """Text that is cut off by the figure's edge, lies on other text, or is an offset."""
    renderer = FigureCanvasAgg(figure).get_renderer()
    figure.draw_without_rendering()
    found, shown = [], []
    for part in (figure, *figure.subfigs):
        shown += [*part.texts, *(text for each in part.legends for text in (*each.get_texts(), each.get_title()))]
    for ax in figure.axes:
        shown += [ax.title, ax.xaxis.label, ax.yaxis.label, *ax.texts, *ticks(ax.xaxis), *ticks(ax.yaxis)]
        shown += ax.get_legend().get_texts() if ax.get_legend() else []
        found += [f"offset {text}" for axis in (ax.xaxis, ax.yaxis) if (text := axis.get_offset_text().get_text())]
    outlines = [(text.get_text(), _outline(text, renderer)) for text in shown if text.get_visible() and text.get_text()]
    for words, outline in outlines:
        if np.any((outline.vertices < 0) | (outline.vertices > figure.bbox.max)):
            found.append(f"{words!r} is clipped")
    pairs = combinations(outlines, 2)
    return found + [f"{a!r} lies on {b!r}" for (a, one), (b, other) in pairs if one.intersects_path(other)]

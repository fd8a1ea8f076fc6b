"""How large a picture must be, and pictures of several titled parts."""

from collections.abc import Sequence

from matplotlib.figure import Figure, SubFigure

from ..inference.combining import CombinedResult
from ..inference.control import ControlChart
from ..inference.doses.study import DoseResult
from ..inference.manova import ManovaResult
from ..inference.ordered import OrderedMeansResult
from ..inference.stepdown import StepDownResult
from .combining import pvalues_size
from .control import chart_size
from .doses import doses_size
from .frame import USUAL_SIZE, Size, grid_shape
from .lettering import Lettering
from .ordered import means_size
from .stepdown import steps_size


def picture_size(result: object = None) -> Size:
    """The width and height, in inches, that the plot of a result needs for its panels and its labels."""
    match result:
        case OrderedMeansResult() | ManovaResult():
            return means_size(result)
        case DoseResult():
            return doses_size(result)
        case ControlChart():
            return chart_size(result)
        case StepDownResult():
            return steps_size(result)
        case CombinedResult():
            return pvalues_size(result)
    return USUAL_SIZE


def sheet(parts: Sequence[tuple[str, object]]) -> tuple[Figure, list[SubFigure]]:
    """A figure, unknown to pyplot, with a share for each (title, result) that is large enough for its plot."""
    rows, columns = grid_shape(len(parts))
    width, height = map(max, zip(*(picture_size(result) for _, result in parts)))
    lettering = Lettering([title for title, _ in parts], "large", bold=True)
    titles = lettering.fit_all(72 * width - 20, 3)
    height += max(title.count("\n") + 1.5 if title else 0 for title in titles) * lettering.line_height / 72
    figure = Figure(figsize=(width * columns, height * rows), layout="constrained")
    shares = list(figure.subfigures(rows, columns, squeeze=False).flat)[: len(parts)]
    for title, share in zip(titles, shares):
        if title:
            share.suptitle(title, **lettering.style)
    return figure, shares

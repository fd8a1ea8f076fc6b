"""Plots, with the extra `plot`. Each draws on the axes given, or on a new figure, and returns them."""

try:
    from matplotlib.figure import Figure
except ImportError:
    raise ImportError("plots need the plot extra: pip install 'tailbook[plot]'") from None

from .combining import pvalues
from .control import control_chart
from .doses import doses
from .frame import grid_shape
from .null import null_law
from .ordered import ordered_means
from .power import power_curve
from .region import confidence_region
from .sheets import picture_size, sheet
from .stepdown import steps

__all__ = [
    "Figure", "confidence_region", "control_chart", "doses", "grid_shape", "null_law", "ordered_means", "picture_size",
    "power_curve", "pvalues", "sheet", "steps",
]  # fmt: skip

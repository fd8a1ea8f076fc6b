"""The steps of a step-down test."""

import numpy as np
from matplotlib.axes import Axes

from .. import checks
from ..inference.stepdown import StepDownResult
from .frame import Size, head, prepared
from .rows import draw_rows, rows_size
from .wording import spell


def _labels(result: StepDownResult) -> list[str]:
    return [*spell(list(result.steps["variables"])), "all steps"]


def steps_size(result: StepDownResult) -> Size:
    """The picture that `steps` needs."""
    return rows_size(_labels(result))


def steps(result: StepDownResult, *, alpha: float = 0.05, ax: Axes | None = None) -> Axes:
    """The p-value of each step of a `stepdown_test`, and of the whole test, each beside its level.

    The classical method has its own levels. For the others, the steps share `alpha` equally.
    """
    alpha = checks.probability("alpha", alpha)
    own, overall = result.step_levels(alpha), result.overall_level or alpha
    each = f"{own[0]:.3g} a step" if np.ptp(own) == 0 else "each step's own"
    guide = " (a guide: the last row decides)" * (result.method == "fisher")
    log_p = np.append(result.steps["log_pvalue"], result.log_pvalue)
    ax = prepared(ax, steps_size(result))
    name = f"level: {overall:.3g} in all, {each}{guide}"
    head(ax, result.title, draw_rows(ax, _labels(result), log_p, np.append(own, overall), name, judged=True))
    return ax

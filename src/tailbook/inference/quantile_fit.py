"""Whether a sample can come from a scale family (at the stated location), which the quantile test takes on trust."""

import numpy as np
import scipy

from ..methods.quantile.families import Family
from ..numerics.arrays import Floats, Ints

_FALSE_ALARMS = 1e-3


def fits_some_scale(family: Family, offsets: Floats, ranks: Ints, n: int) -> bool:
    """Whether one scale puts all these order statistics, less the location, inside their exact limits.

    The r-th of n uniforms is Beta(r, n + 1 − r). By Bonferroni, a true model fails at most once in a thousand.
    """
    is_informative = offsets != 0  # a value at the location itself is usually a rounded one
    offsets, ranks = offsets[is_informative], ranks[is_informative]
    low, high = _limits(family, ranks, n)
    with np.errstate(over="ignore"):
        inverse_scales = np.sort([low / offsets, high / offsets], axis=0)
    least, most = inverse_scales[0].max(initial=0.0), inverse_scales[1].min(initial=np.inf)
    return bool(least <= most and most > 0)


def fits_some_location_and_scale(family: Family, values: Floats, ranks: Ints, n: int) -> bool:
    """The same for any location. Limits on a line share a point if every two do, so the gaps between pairs decide."""
    (low, high), gaps = _limits(family, ranks, n), values[:, None] - values
    apart = gaps > 0
    with np.errstate(over="ignore"):
        least, most = (low[:, None] - high)[apart] / gaps[apart], (high[:, None] - low)[apart] / gaps[apart]
    return bool(least.max(initial=0.0) <= most.min(initial=np.inf))


def _limits(family: Family, ranks: Ints, n: int) -> tuple[Floats, Floats]:
    tail = _FALSE_ALARMS / (2 * max(len(ranks), 1))
    below = scipy.special.betaincinv(ranks, n + 1 - ranks, tail)
    above = scipy.special.betaincinv(n + 1 - ranks, ranks, tail)
    return family.quantile(scipy.special.logit(below)), family.quantile(-scipy.special.logit(above))

"""More knots for a simulated curve where a kink or a sharp bend lies between the usual ones."""

from dataclasses import replace

import numpy as np

from ..numerics.curve import MAX_KNOTS, Curve, depth_of, tail_of
from .tails import Tails

_ROUNDS = 16
_NOISE = 1.5  # standard errors that a miss may have by chance


def refined(tails: Tails) -> Tails:
    """Add knots until the curve follows the whole histogram, and add what it still misses to its errors.

    The components are left as they were, so the result serves its own mixture only.
    """
    if tails.histogram is None:
        return tails
    all_edges, all_depths = tails.histogram
    # Between two edges a straight line misses a kink or a jump by about half the second difference.
    jumps = np.abs(np.pad(np.diff(np.minimum(all_depths, tails.depths[-1] + 5), 2), 1)) / 2
    inside = (all_edges > tails.scores[0]) & (all_edges < tails.scores[-1])
    edges, depths, unresolved = all_edges[inside], all_depths[inside], jumps[inside]
    own_noise = tails.errors / tail_of(-tails.depths)
    noise = np.interp(edges, tails.scores, own_noise)
    knots, heights, is_knot = tails.scores, tails.depths, np.zeros(len(edges), bool)
    for turn in range(_ROUNDS + 1):
        fitted = depth_of(Curve(knots, heights, np.zeros(len(knots)), 0.0).tails(edges)[0])
        excess = np.maximum(np.abs(fitted - depths) + unresolved - _NOISE * noise, 0.0)
        interval = np.searchsorted(knots, edges, side="right") - 1
        rises = (depths > heights[interval]) & (depths < heights[interval + 1])
        wanted = np.flatnonzero((excess > noise) & rises & ~is_knot)
        wanted = wanted[np.argsort(-excess[wanted])]
        added = wanted[np.unique(interval[wanted], return_index=True)[1]]
        if turn == _ROUNDS or not 0 < len(added) <= MAX_KNOTS - len(knots):
            break
        is_knot[added] = True
        knots, heights = (
            np.insert(old, interval[added] + 1, new[added]) for old, new in [(knots, edges), (heights, depths)]
        )
    knot_noise = np.interp(knots, tails.scores, own_noise)
    # Several knots may share the bin that holds a jump.
    misses = np.maximum(
        np.maximum(jumps[:-1], jumps[1:])[np.searchsorted(all_edges, knots).clip(1) - 1] - _NOISE * knot_noise, 0
    )
    for end in (interval, interval + 1):
        np.maximum.at(misses, end, excess)
    # In depth a miss may be large, so its effect on the tail is not a slope times it.
    effects = np.maximum(
        tail_of(heights - misses) / tail_of(heights) - 1, 1 - tail_of(heights + misses) / tail_of(heights)
    )
    errors = np.hypot(knot_noise * tail_of(-heights), effects)
    return replace(tails, scores=knots, depths=heights, errors=errors, histogram=None)

"""Local cubic interpolation and an estimate of its error."""

from typing import NamedTuple

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray

from .arrays import Floats, Ints
from .formula import Warp

MIN_NODES = 5
"""A cubic takes four nodes and its error estimate a fifth. A shorter axis is served at its nodes only."""

SNAP = 1e-9
"""A position this close to a node, relatively, is that node."""


class Stencil(NamedTuple):
    """The nodes round a position, with cubic weights for values and linear ones for their errors."""

    span: slice
    cubic: Floats
    linear: Floats


def stencil(nodes: Floats, position: float, warp: Warp) -> Stencil | None:
    """How to interpolate at `position`, or None if the nodes do not cover it.

    `nodes` ascend. The cubic is a polynomial in `warp(position)`.
    """
    above = int(np.searchsorted(nodes, position))
    for near in (above - 1, above):
        if 0 <= near < len(nodes) and abs(nodes[near] - position) <= SNAP * abs(position):
            return Stencil(slice(near, near + 1), np.ones(1), np.ones(1))
    if not 0 < above < len(nodes) or len(nodes) < MIN_NODES:
        return None
    start = min(max(above - 2, 0), len(nodes) - 4)
    a, b, c, d = offsets = (warp(nodes[start : start + 4]) - warp(position)).tolist()
    weights = [
        b * c * d / ((b - a) * (c - a) * (d - a)),
        a * c * d / ((a - b) * (c - b) * (d - b)),
        a * b * d / ((a - c) * (b - c) * (d - c)),
        a * b * c / ((a - d) * (b - d) * (c - d)),
    ]
    linear, right = np.zeros(4), above - start
    linear[right - 1] = offsets[right] / (offsets[right] - offsets[right - 1])
    linear[right] = 1 - linear[right - 1]
    return Stencil(slice(start, start + 4), np.array(weights), linear)


def stencil_starts(count: int) -> Ints:
    """For each interval between `count` nodes, the first of the four nodes whose cubic covers it."""
    return np.clip(np.arange(count - 1) - 1, 0, count - 4)


def divided_differences(nodes: Floats, values: Floats, order: int) -> list[Floats]:
    """Divided differences of order 0 to `order` along the last axis."""
    table = [values]
    for j in range(1, order + 1):
        table.append(np.diff(table[-1]) / (nodes[..., j:] - nodes[..., :-j]))
    return table


def interpolation_error(
    nodes: Floats, values: Floats, unused: NDArray[np.bool_] | bool = False, noise: Floats | None = None
) -> Floats:
    """For each node along the last axis, the larger mid-interval error of the cubics on its two sides.

    The error is the next term of Newton's series. `unused` marks intervals in which nothing is ever asked. What
    independent errors of size `noise` could explain is left out, since the caller states those already.
    """
    count = values.shape[-1]
    if count < MIN_NODES:
        return np.zeros(values.shape)
    starts = stencil_starts(count)
    fourth = np.abs(divided_differences(nodes, values, 4)[4])
    if noise is not None:
        windows = sliding_window_view(nodes, 5, axis=-1)
        gains = 1 / np.prod(windows[..., :, None] - windows[..., None, :] + np.eye(5), axis=-1)
        fourth = np.maximum(fourth - 2 * np.linalg.norm(gains * sliding_window_view(noise, 5, axis=-1), axis=-1), 0)
    steepest = np.maximum(fourth[..., np.maximum(starts - 1, 0)], fourth[..., np.minimum(starts, count - 5)])
    middle = (nodes[..., 1:] + nodes[..., :-1]) / 2
    error = steepest * np.abs(np.prod([middle - nodes[..., starts + j] for j in range(4)], axis=0))
    error = np.where(unused, 0.0, error)
    padded = np.concatenate([error[..., :1], error, error[..., -1:]], axis=-1)
    return np.maximum(padded[..., 1:], padded[..., :-1])

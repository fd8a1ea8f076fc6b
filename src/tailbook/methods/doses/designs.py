"""Endpoints with gaps have their own group sizes. Work is done once for each distinct design."""

from collections.abc import Iterator

import numpy as np
from numpy.typing import ArrayLike

from ...numerics.arrays import Floats, Ints

_BLOCK = 6400  # designs × k² held at once


def checked_sizes(sizes: ArrayLike) -> Floats:
    sizes = np.asarray(sizes, dtype=float)
    if sizes.ndim == 0 or sizes.shape[-1] < 2:
        raise ValueError("sizes must hold at least two groups")
    if not np.all((sizes > 0) & np.isfinite(sizes)):
        raise ValueError("every group's size must be positive and finite")
    return sizes


def design_blocks(sizes: Floats, shape: tuple[int, ...]) -> Iterator[tuple[Floats, Ints, Ints]]:
    """Some distinct designs at a time; the flat positions in `shape` of their endpoints; and the design of each."""
    k = sizes.shape[-1]
    flat = sizes.reshape(-1, k)
    if not flat.size or 0 in shape:
        return
    order = np.lexsort((*flat.T, flat.sum(axis=1)))  # by total, so that a block meets few error df
    ordered = flat[order]
    is_new = np.append(True, (ordered[1:] != ordered[:-1]).any(axis=1))
    design = np.empty(len(flat), dtype=np.int64)
    design[order] = np.cumsum(is_new) - 1
    design = np.broadcast_to(design.reshape(sizes.shape[:-1]), shape).ravel()
    distinct, count = ordered[is_new], max(_BLOCK // k**2, 1)
    for block, endpoints in enumerate(split_by(design // count)):
        yield distinct[block * count : (block + 1) * count], endpoints, design[endpoints] % count


def split_by(keys: Floats | Ints) -> list[Ints]:
    """The positions that hold each distinct key, from the smallest key up."""
    order = np.argsort(keys, kind="stable")
    ordered = keys[order]
    return np.split(order, np.flatnonzero(ordered[1:] != ordered[:-1]) + 1)


def per_endpoint(values: ArrayLike, shape: tuple[int, ...]) -> Floats:
    """One number an endpoint, flat."""
    return np.broadcast_to(np.asarray(values, dtype=float), shape).ravel()

"""From p-values as they were given, along an axis or labelled by set, to blocks that are combined at once."""

from collections.abc import Collection
from dataclasses import replace
from typing import TypeGuard, TypeVar

import numpy as np
from numpy.typing import NDArray

from .. import checks
from ..data.advice import drop_missing
from ..data.gaps import complete_rows, describe, note_vanished
from ..data.pvalues import PValues
from ..data.table import Mask
from ..numerics.arrays import Floats, Ints
from . import discrete as discrete_values
from .combining_sets import Figures, Recipe, Sets, combine_sets

_MOST_NAMED = 10_000
_Entry = TypeVar("_Entry", bound=np.generic)


def is_nested(attainable: object) -> TypeGuard[Collection[object]]:
    """Whether there is a list of values for each study."""
    return checks.is_list(attainable) and any(map(checks.is_list, attainable))


def studies_listed(weights: Floats | None, attainable: object) -> int | None:
    """How many studies the weights and the attainable values list, if they agree."""
    counts = {weights.size} if weights is not None else set()
    counts |= {len(attainable)} if is_nested(attainable) else set()
    return counts.pop() if len(counts) == 1 else None


def find_gaps(found: PValues, weights: Floats | None, axis: int | None, policy: str) -> tuple[Mask | None, Mask | None]:
    """The p-values to leave out, which are recorded; and those that make their set's answer NaN."""
    missing = np.isnan(found.values) if found.has_gaps else None
    weightless = None
    if weights is not None and found.fits(weights, axis) and not (weights > 0).all():
        spread = np.broadcast_to(found.spread(weights, axis), found.values.shape)
        weightless = spread == 0
        missing = (np.isnan(spread) | (False if missing is None else missing)) & ~weightless
        _record(found, weightless, "a weight of 0")
    if missing is None or not missing.any():
        return weightless, None
    if policy == "raise":
        first = tuple(np.argwhere(missing)[0].tolist())
        what = "pvalues" if np.isnan(found.values[first]) else "weights"
        raise ValueError(
            f"{what} has {missing.sum():,} missing value(s) (NaN), the first in {found.place(first)}; "
            f"{drop_missing()} leaves them out"
        )
    if policy == "propagate":
        return weightless, missing
    _record(found, missing, "missing")
    return missing if weightless is None else missing | weightless, None


def _record(found: PValues, marked: Mask, reason: str) -> None:
    if marked.ndim == 1:
        found.notes.exclude("row", found.row_names(np.flatnonzero(marked)), reason)
    else:
        places = [f"in {place}" for place in found.places(np.argwhere(marked)[:_MOST_NAMED])]
        found.notes.exclude("value", places, reason, int(marked.sum()))


def studies_first(array: NDArray[_Entry], axis: int | None) -> NDArray[_Entry]:
    """With the studies along the first axis."""
    return array.ravel() if axis is None else np.moveaxis(array, axis, 0)


def along_axis(
    recipe: Recipe,
    found: PValues,
    weights: Floats | None,
    attainable: object,
    unused: Mask | None,
    spoilt: Mask | None,
    axis: int | None,
) -> tuple[Figures, Ints, tuple[object, ...] | None]:
    """The figures, how many p-values each set used, and the sets' labels."""
    k, *shape = studies_first(found.values, axis).shape

    def flat(array: NDArray[_Entry]) -> NDArray[_Entry]:
        return studies_first(array, axis).reshape(k, -1)

    if weights is not None and not found.fits(weights, axis):
        raise ValueError(f"weights needs one entry per p-value ({k}), or their shape, got shape {weights.shape}")
    if weights is not None and weights.ndim > 1:
        weights = flat(np.broadcast_to(weights, found.values.shape))
    lists = discrete_values.read_attainable(attainable, k) if recipe.treatment else None
    sets = Sets(flat(found.values), weights, None if found.relations is None else flat(found.relations), lists)
    unused = None if unused is None else flat(unused)
    counts = np.full(sets.values.shape[1], k) if unused is None else k - unused.sum(axis=0)
    if not shape and not counts[0]:
        raise ValueError("every one of pvalues is NaN or has a weight of 0, which leaves nothing to combine")
    labels = found.labels(1 - axis) if len(shape) == 1 and axis is not None else None
    if unused is not None and len(empty := np.flatnonzero(counts == 0)):
        found.notes.exclude("set", (labels[i] if labels else i for i in empty.tolist()), "no p-value left, so NaN")
        if found.is_wide and len(empty) == len(counts):
            raise ValueError("no row has a p-value, which leaves nothing to combine")
    if spoilt is not None:
        unused = np.broadcast_to(flat(spoilt).any(axis=0), sets.values.shape) | (False if unused is None else unused)
    return combine_sets(recipe, sets, unused), counts.reshape(shape), labels


def by_set(
    recipe: Recipe,
    found: PValues,
    weights: Floats | None,
    attainable: object,
    unused: Mask | None,
    spoilt: Mask | None,
    omit: bool,
) -> tuple[Figures, Ints, tuple[object, ...]]:
    """As `along_axis`. Sets with equally many rows are combined together."""
    assert found.sets and found.source is not None
    members, is_by_row = found.sets, weights is None or found.fits(weights, 0)
    complete_rows(describe(found.source), found.source, [members], omit, found.notes)
    if unused is not None and (listed := studies_listed(None if is_by_row else weights, attainable)):
        # A set with more rows than the lists have entries can match them only once its gaps are gone.
        is_spare = unused & (members.counts() != listed)[members.codes]
        members = replace(members, codes=np.where(is_spare, -1, members.codes))
    sizes = members.counts()
    rows = np.argsort(members.codes, kind="stable")[len(members.codes) - sizes.sum() :]
    starts, figures, counts = np.cumsum(sizes) - sizes, Figures.blank(len(sizes)), sizes.copy()
    for size in np.unique(sizes[sizes > 0]).tolist():
        where = np.flatnonzero(sizes == size)
        block = rows[starts[where] + np.arange(size)[:, None]]
        try:
            lists = discrete_values.read_attainable(attainable, size) if recipe.treatment else None
            own = None if weights is None else weights[block] if is_by_row else checks.weights(weights, size, "p-value")
            skipped = np.zeros(block.shape, bool) if unused is None else unused[block]
            counts[where] -= skipped.sum(axis=0)
            skipped |= False if spoilt is None else spoilt[block].any(axis=0)
            sets = Sets(found.values[block], own, None if found.relations is None else found.relations[block], lists)
            figures.put(where, combine_sets(recipe, sets, skipped if skipped.any() else None))
        except ValueError as error:
            among = f", or another set of {size} rows" * (len(where) > 1)
            error.args = (f"where {members.name} is {members.levels[where[0]]}{among}: {error}",)
            raise
    note_vanished("stratum", members.levels_where(counts == 0), found.notes)
    if not (kept := np.flatnonzero(counts)).size:
        raise ValueError("no row is complete, which leaves nothing to combine")
    return figures.take(kept), counts[kept], tuple(members.levels[i] for i in kept.tolist())

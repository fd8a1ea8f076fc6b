"""Observations × endpoints, where the endpoints may be far too many to handle one at a time."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from .. import checks
from .frames import as_table, is_pandas
from .gaps import NanPolicy, complete_rows, describe, may_omit
from .groups import Grouping, group_column, present_members
from .identifiers import is_named_like_identifier, is_unnamed_index
from .notes import Notes
from .numbers import read_numbers
from .ordering import ordered_groups
from .table import Column, Labels, Numbers, Reals, Table, folded
from .variables import NOT_NAMED, Names, listed

if TYPE_CHECKING:
    import pandas as pd


class Endpoints(NamedTuple):
    """`values` has a column for each of `names` that is `numeric`. `reasons` says why others cannot be tested."""

    names: Sequence[object]
    numeric: np.typing.NDArray[np.intp]
    values: Reals
    reasons: dict[int, str]
    members: Labels
    notes: Notes


class _Split(NamedTuple):
    """A table's plain numbers as one matrix, with their places among its `names`; and the `rest` of it."""

    names: Sequence[object]
    places: np.typing.NDArray[np.intp]
    values: Reals
    rest: Table


def read_endpoints(
    data: object,
    group: Grouping,
    order: Iterable[object] | None,
    columns: Names | None,
    nan_policy: NanPolicy,
    any_order: bool = False,
    has_control: bool = False,
) -> Endpoints:
    """Every column but the group's is an endpoint, unless `columns` names some. `nan_policy` concerns the labels."""
    notes, wanted = Notes(), None if columns is None else listed(columns)
    key = group if checks.is_scalar(group) else getattr(group, "name", None)
    names, places, values, rest = _split(data, key, wanted)
    notes.absorb(rest.notes)
    if not len(rest):
        raise ValueError("the data are empty")
    if checks.is_scalar(group) and not rest.columns and not rest.index:
        raise ValueError(f"there is no column {group!r}; group needs a column's name, or a label for each row")
    column = group_column(rest, group)
    members = ordered_groups(rest, column, order, any_order, has_control)
    members = present_members(
        members, complete_rows(describe(rest), rest, [members], may_omit(nan_policy), notes), notes
    )

    others = np.setdiff1d(np.arange(len(names)), places)
    chosen = None if wanted is None else {rest.find(name) for name in wanted}
    if chosen and column in chosen:
        raise ValueError(f"column {column.name!r} is used twice")
    is_endpoint, reasons, read = np.ones(len(names), bool), dict[int, str](), dict[int, Reals]()
    for place, own in zip(others.tolist(), rest.columns):
        is_endpoint[place] = own is not column and (chosen is None or own in chosen)
        if is_endpoint[place]:
            found = _numbers(rest, own, chosen is not None)
            reasons.update({place: found}) if isinstance(found, str) else read.update({place: found.values})
    if chosen is not None:
        notes.exclude(
            "column", (own.name for own in rest.columns if own is not column and own not in chosen), NOT_NAMED
        )
    if read:
        places, values = np.append(places, list(read)), np.column_stack([values, *read.values()])
    if chosen is None:
        reasons |= _identifiers(names, places, values)
    if not is_endpoint.any():
        raise ValueError("there is no column to test besides the group's")
    ranks = np.cumsum(is_endpoint) - 1
    kept = [name for name, is_kept in zip(names, is_endpoint.tolist()) if is_kept]
    return Endpoints(kept, ranks[places], values, {int(ranks[i]): why for i, why in reasons.items()}, members, notes)


def _split(data: object, key: object, wanted: list[object] | None) -> _Split:
    """Columns that are named, as the group's or as endpoints, stay in the rest, where names are matched."""
    if is_pandas(data) and data.ndim == 2 and wanted is None:
        return _split_pandas(data, key)
    table = as_table(data)
    if table is not None:
        return _Split(list(table.names), np.zeros(0, np.intp), np.zeros((len(table), 0)), table)
    if wanted is not None:
        raise TypeError("columns names the columns of a frame or a file, but the data are neither")
    is_plain = isinstance(data, np.ndarray) and not np.ma.isMaskedArray(data) and data.dtype.kind in "iuf"
    values = np.asarray(data) if is_plain else checks.array("the data", data, nan=True, infinite=True)
    if values.ndim not in (1, 2):
        raise ValueError(f"the data must be observations × endpoints, got shape {values.shape}")
    values = values.reshape(len(values), -1) if len(values) else values
    places = np.arange(values.shape[-1])
    return _Split(places.tolist(), places, values, Table(columns=(), rows=range(len(values))))


def _split_pandas(frame: "pd.DataFrame", key: object) -> _Split:
    names, dtypes = frame.columns.tolist(), frame.dtypes.tolist()
    is_plain = np.array([isinstance(dtype, np.dtype) and dtype.kind in "iuf" for dtype in dtypes], dtype=bool)
    if key is not None:
        exact = np.array([name == key for name in names], dtype=bool)
        is_plain &= ~(exact if exact.any() else np.array([folded(name) == folded(key) for name in names], dtype=bool))
    rest = as_table(frame.iloc[:, np.flatnonzero(~is_plain)])
    assert rest is not None
    places = np.flatnonzero(is_plain)
    is_run = len(places) and places[-1] - places[0] == len(places) - 1  # then no copy is needed
    return _Split(
        names, places, frame.iloc[:, slice(places[0], places[-1] + 1) if is_run else places].to_numpy(float), rest
    )


def _numbers(table: Table, column: Column, is_named: bool) -> Numbers | str:
    """A column as numbers, or why it is not."""
    if is_unnamed_index(column) and not is_named:
        return "an index, which labels the rows"
    if isinstance(column, Numbers):
        return column
    typed = next((own.mark for own in table.columns[:50] if isinstance(own, Numbers) and own.mark), None)
    try:
        return read_numbers(replace(table, decimal=table.decimal or typed), [column], [column] * is_named)[0]
    except ValueError as error:
        return str(error).partition("; correct")[0].removeprefix(f"column {column.name!r} ")


def _identifiers(names: Sequence[object], places: np.typing.NDArray[np.intp], values: Reals) -> dict[int, str]:
    """Those with distinct whole numbers that are named like an identifier or an index."""
    found = {}
    for j in np.flatnonzero(np.all(values[:3] == np.round(values[:3]), axis=0)).tolist():
        name = str(names[places[j]])
        if is_named_like_identifier(name) or is_unnamed_index(Numbers(name=name, values=values[:, j])):
            own = values[:, j]
            if np.all(own == np.round(own)) and len(np.unique(own)) == len(own):
                found[int(places[j])] = "an identifier, by its name and its distinct whole numbers"
    return found

"""Matching by label. There is one rule: the same labels match in any order, labels with nothing in common go by
position, and anything between is refused."""

from collections import Counter
from collections.abc import Hashable, Mapping, Sequence

import numpy as np

from .. import checks
from ..numerics.arrays import Floats
from ..text import listing
from .frames import as_series, as_table, is_pandas
from .table import Column, Labels, Numbers, Table, folded, joined


def match(name: str, labels: Sequence[object], other: str, wanted: Sequence[object]) -> list[int] | None:
    """Where each of `wanted` is in `labels`, or None if they have none in common. The names are for the message."""
    if list(labels) == list(wanted):
        return list(range(len(labels)))
    mine, theirs = list(labels), list(wanted)
    if set(mine) != set(theirs):
        mine, theirs = list(map(_loosely, mine)), list(map(_loosely, theirs))
    places, sought = {label: i for i, label in enumerate(mine)}, set(theirs)
    if sought.isdisjoint(places):
        return None
    advice = "make the labels agree, or pass plain arrays to match by position"
    if places.keys() != sought:
        sides = [
            (name, [label for label, key in zip(labels, mine) if key not in sought]),
            (other, [label for label, key in zip(wanted, theirs) if key not in places]),
        ]
        unmatched = " and ".join(f"{listing(list(map(repr, own)), 10)} only in {side}" for side, own in sides if own)
        raise ValueError(f"{name} and {other} share only some labels, with {unmatched}; {advice}")
    if mine == theirs:
        return list(range(len(labels)))
    if len(places) < max(len(mine), len(theirs)):
        repeated = (Counter(mine) | Counter(theirs)).most_common(1)[0][0]
        raise ValueError(f"{name} and {other} cannot be matched, because the label {repeated!r} repeats; {advice}")
    return [places[label] for label in theirs]


def _loosely(label: object) -> object:
    """So that 1, 1.0 and "1" are one label, as are "UK" and "uk"."""
    if isinstance(label, tuple):
        return tuple(map(_loosely, label))
    text = folded(label)
    return str(int(text)) if text.isdecimal() and len(text) < 100 else text.removesuffix(".0")


def match_rows(name: str, index: Sequence[Column], other: str, wanted: Sequence[Column]) -> list[int] | None:
    """As `match`, for indexes that may have several levels."""
    if not index or not wanted:
        return None
    levels = {level.name: level for level in index}
    if len(index) > 1 or len(wanted) > 1:
        shared = [level for level in wanted if level.name and level.name in levels]
        if len(shared) == len(index) == len(wanted):
            index = [levels[level.name] for level in wanted]
        # A level that is constant, such as "before" in one and "after" in the other, tells no rows apart.
        index, wanted = ([level for level in own if len(set(level.cells())) > 1] or own for own in (index, wanted))
        if len(index) == len(wanted) > 1 and not shared:
            index = _in_order_of(index, wanted)
        if len(index) != len(wanted):
            raise ValueError(
                f"the rows of {name} have {len(index)} level(s) of labels and those of {other} have {len(wanted)}; "
                "make the labels agree, or pass plain arrays to match by position"
            )
    return match(name, joined(index), other, joined(wanted))


def _in_order_of(index: Sequence[Column], wanted: Sequence[Column]) -> Sequence[Column]:
    """Unnamed levels, put in the other's order if their contents show it."""
    levels = {frozenset(level.cells()): level for level in index}
    keys = [frozenset(level.cells()) for level in wanted]
    return [levels[key] for key in keys] if len(levels) == len(index) and levels.keys() == set(keys) else index


def aligned_series(columns: Mapping[Hashable, object]) -> dict[Hashable, object]:
    """A dict's columns, with every pandas Series among them under the first one's index."""
    first_name, first = next((name, column) for name, column in columns.items() if is_pandas(column))
    assert is_pandas(first)
    wanted, result = as_series(first), dict(columns)
    for name, column in columns.items():
        if is_pandas(column) and wanted and (own := as_series(column)):
            order = match_rows(f"column {name!r}", own.index, f"column {first_name!r}", wanted.index)
            result[name] = (column if order is None else column.iloc[order]).set_axis(first.index)
    return result


def in_order(name: str, value: object, other: str, wanted: Sequence[object] | Table | None) -> object:
    """An argument with an entry for each of `wanted`, as a list in that order if it has labels; else as it came.

    It may be a dict, a Series, a frame of one row, or a frame with a column of labels and a column of values. `wanted`
    may be a table, for its index.
    """
    index = wanted.index if isinstance(wanted, Table) else () if wanted is None else (_as_level(wanted),)
    labels, entries = _entries(value)
    if not labels:
        return value
    order = match_rows(name, labels, other, index)
    if order is None and isinstance(value, Mapping):
        theirs = f"are {listing(list(map(repr, joined(index))))}" if index else "have no labels"
        raise ValueError(f"the keys of {name} are {listing(list(map(repr, value)))}, but {other} {theirs}")
    return entries if order is None else [entries[i] for i in order]


def _as_level(labels: Sequence[object]) -> Column:
    return Labels(name="", codes=np.arange(len(labels)), levels=labels)


def _entries(value: object) -> tuple[Sequence[Column], list[object]]:
    if isinstance(value, Mapping):
        return [_as_level(list(value))], list(value.values())
    if is_pandas(value) and value.ndim == 1:
        series = as_series(value.to_frame().assign(_=0)["_"])
        return series.index if series else (), value.tolist()
    table = None if checks.is_scalar(value) else as_table(value)
    if table is None:
        return (), []
    if len(table) == 1 and len(table.columns) > 1:
        return [_as_level(table.names)], [column.cells()[0] for column in table.columns]
    if len(table.columns) == 2 and isinstance(table.columns[0], Labels):
        return table.columns[:1], table.columns[1].cells()
    return (table.index, table.columns[0].cells()) if len(table.columns) == 1 else ((), [])


def labels_of(value: object) -> list[object] | None:
    """The labels of an argument that `in_order` takes, if it has any."""
    labels, _ = _entries(value)
    return joined(labels) if labels else None


def with_labels(name: str, value: object) -> tuple[Floats, list[object] | None, list[str] | None]:
    """A vector or a matrix, with the labels of its rows and of its columns if it has any."""
    if hasattr(value, "columns"):
        matrix, index, names = _matrix(name, value)
        return matrix, joined(index) if index else None, names or None
    labels, entries = _entries(value)
    return checks.array(name, entries if labels else value), joined(labels) if labels else None, None


def matrix_in_order(
    name: str, value: object, other: str, rows: Sequence[object] | Table | None, columns: Sequence[object] | None
) -> Floats:
    """A matrix, with whichever of its axes have labels in the order of `rows` and `columns`."""
    matrix, index, names = _matrix(name, value)
    wanted = rows.index if isinstance(rows, Table) else () if rows is None else (_as_level(rows),)
    down = match_rows(f"the rows of {name}", index, other, wanted)
    across = match(f"the columns of {name}", names, other, columns) if names and columns else None
    matrix = matrix if down is None else matrix[down]
    return matrix if across is None else matrix[:, across]


def covariance_in_order(name: str, value: object, variables: Sequence[object] | None) -> Floats:
    """A covariance matrix in the order of the variables. Labels on only one axis serve both."""
    matrix, index, names = _matrix(name, value)
    if not names or matrix.shape != (len(names), len(names)):
        return matrix
    is_default = [str(i) for i in range(len(names))] == names
    if index and (own := match_rows(f"the rows of {name}", index, "its columns", [_as_level(names)])) is not None:
        matrix = matrix[own]
    elif index and is_default:
        names = list(map(str, joined(index)))
    order = match(name, names, "the variables", variables) if variables else None
    return matrix if order is None else matrix[np.ix_(order, order)]


def _matrix(name: str, value: object) -> tuple[Floats, Sequence[Column], list[str]]:
    if isinstance(value, Mapping) and value and all(isinstance(row, Mapping) for row in value.values()):
        keys = list(next(iter(value.values())))
        columns = [in_order(f"{name}[{key!r}]", row, "those of the first", keys) for key, row in value.items()]
        return checks.array(name, columns).T, [_as_level(keys)], list(map(str, value))
    table = None if checks.is_scalar(value) else as_table(value)
    if table is None:
        return checks.array(name, value, nan=True), (), []
    index, parts = table.index, list(table.columns)
    if len(parts) > 1 and isinstance(parts[0], Labels) and all(isinstance(x, str) for x in parts[0].levels):
        index = (parts.pop(0),)
    cells = [part.values if isinstance(part, Numbers) else part.cells() for part in parts]
    return checks.array(name, cells, nan=True).T, index, [part.name for part in parts]

"""Labelled groups, from separate samples or from one table with a group column."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from .. import checks
from ..numerics.arrays import Floats
from . import alignment
from .frames import array_table, as_column, as_series, as_table
from .gaps import NanPolicy, complete_rows, describe, may_omit, note_vanished
from .notes import Notes
from .ordering import ordered_groups
from .samples import gathered, read_samples, sample_labels
from .table import Column, Labels, Table
from .variables import Names, choose_variables

Grouping: TypeAlias = Names | ArrayLike
"""A column's name, or a label for each row."""


class Groups(NamedTuple):
    """`samples` has a matrix of observations × variables for each of `labels`, in order. None is empty."""

    labels: tuple[object, ...]
    samples: tuple[Floats, ...]
    variables: tuple[str, ...]
    notes: Notes

    @property
    def sizes(self) -> tuple[int, ...]:
        return tuple(map(len, self.samples))


def read_groups(
    data: Sequence[object],
    *,
    group: Grouping | None = None,
    order: Iterable[object] | None = None,
    columns: Names | None = None,
    nan_policy: NanPolicy = "raise",
    any_order: bool = False,
) -> Groups:
    """At least two groups, from a test's positional arguments.

    `data` holds a sample for each group; or one dict of them; or one table, which `group` splits. With `any_order`,
    text labels need no `order`, and take that of their appearance.
    """
    omit, notes = may_omit(nan_policy), Notes()
    if group is None:
        labels, samples, variables = _separate(data, order, columns, omit, notes)
        note_vanished("group", [label for label, sample in zip(labels, samples) if not len(sample)], notes)
    elif len(data) != 1:
        raise TypeError("group splits one frame, array or file, so pass just one")
    else:
        table, (column,), columns = grouped_table(data[0], [group], columns, notes)
        members = ordered_groups(table, column, order, any_order)
        chosen, _ = choose_variables(table, notes, columns, labels=[column])
        labels, variables = tuple(members.levels), tuple(column.name for column in chosen)
        members = present_members(
            members, complete_rows(describe(table), table, [members, *chosen], omit, notes), notes
        )
        checks.whole(f"the number of groups in column {column.name!r}", np.count_nonzero(members.counts()), 2, 10**6)
        samples = [gathered(chosen, rows) for rows in members.members()]
    kept = [i for i, sample in enumerate(samples) if len(sample)]
    if len(kept) < 2:
        raise ValueError(f"at least two groups are needed, but {len(kept)} has a complete row")
    return Groups(tuple(labels[i] for i in kept), tuple(samples[i] for i in kept), variables, notes)


def present_members(
    members: Labels, kept: np.typing.NDArray[np.bool_] | None, notes: Notes, kind: str = "group"
) -> Labels:
    """With no level for the rows that are not `kept`. Levels that are left with no row are recorded."""
    before = members.counts()
    notes.exclude(kind, members.levels_where(before == 0), "no rows")
    if kept is None:
        return members
    members = replace(members, codes=np.where(kept, members.codes, -1))
    note_vanished(kind, members.levels_where((before > 0) & (members.counts() == 0)), notes)
    return members


def grouped_table(
    data: object, groups: Sequence[object], columns: Names | None, notes: Notes
) -> tuple[Table, list[Column], Names | None]:
    """The data as a table; the column of each of `groups`; and `columns`, or all of them if the data are no frame."""
    table = as_table(data)
    if table is None:
        table = as_series(data) or array_table("the data", data)
        table = replace(table, columns=tuple(replace(own, name=own.name or "x0") for own in table.columns))
        columns = table.names if columns is None else columns
        if not table.index and any(map(checks.is_scalar, groups)):
            raise TypeError("group names a column, so the data must be one frame or file; or give a label for each row")
    notes.absorb(table.notes)
    return table, [_group_column(table, group) for group in groups], columns


def _group_column(table: Table, group: object) -> Column:
    if checks.is_scalar(group) or (isinstance(group, tuple) and str(group) in table.names):
        return table.find(group)
    if isinstance(group, list) and len(group) == 1 < len(table):
        return table.find(group[0])
    series = as_series(group)
    column = as_column("", group) if series is None else series.columns[0]
    order = alignment.match_rows("group", series.index, "the data", table.index) if series else None
    if len(column.gaps()) != len(table):
        raise ValueError(
            f"group needs a column's name or a label for each row ({len(table)}), got {len(column.gaps())}"
        )
    column = replace(column if order is None else column.take(np.array(order)), name=column.name or "group")
    same = [own for own in table.columns if own.name == column.name and own.cells() == column.cells()]
    return same[0] if same else column  # as in group=frame["dose"], which must not be tested too


def _separate(
    data: Sequence[object], order: Iterable[object] | None, columns: Names | None, omit: bool, notes: Notes
) -> tuple[tuple[object, ...], list[Floats], tuple[str, ...]]:
    keys = None
    if len(data) == 1 and isinstance(data[0], Mapping):
        keys, data = list(data[0]), list(data[0].values())
        if order is not None:
            ranks = ordered_groups(Table(columns=(), rows=range(len(keys))), Labels.of("the keys", keys), order).codes
            keys, data = ([items[i] for i in np.argsort(ranks)] for items in (keys, data))
    elif order is not None:
        raise TypeError("order goes with one frame and its group column; give group too")
    if len(data) < 2:
        raise ValueError(
            f"at least two groups are needed, got {len(data)}; pass each as an argument, or one frame and group"
        )
    numbered = keys or range(1, len(data) + 1)
    samples, variables = read_samples({f"group {key!r}": own for key, own in zip(numbered, data)}, columns, notes)
    labels = tuple(keys or sample_labels(samples) or numbered)
    return labels, [sample.matrix(omit, notes) for sample in samples], variables

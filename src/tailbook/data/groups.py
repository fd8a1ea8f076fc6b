"""Labelled groups, from separate samples or from one table with a group column."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from typing import Literal, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from .. import checks
from ..numerics.arrays import Floats
from . import alignment
from .frames import array_table, as_column, as_series, as_table
from .gaps import NanPolicy, complete_rows, describe, may_omit, note_vanished
from .layouts import read_summaries, read_wide, warn_unless_rising
from .notes import Notes
from .ordering import ordered_groups, places_of
from .samples import gathered, read_samples, sample_labels
from .summary import Summary
from .table import Column, Labels, Table
from .variables import Names, choose_variables

_NO_ROWS = "no rows"

Grouping: TypeAlias = Names | ArrayLike
"""A column's name, or a label for each row."""


Comparing: TypeAlias = Literal["doses", "control", "pairs"]
"""What a test reports on each group: ordered doses against a control, any groups against one, or every pair."""


class Groups(NamedTuple):
    """`samples` has a matrix of observations × variables for each of `labels`, in order. None is empty.

    For a group that was given as a summary, the matrix stands in for its readings, and is shorter than its size says.
    """

    labels: tuple[object, ...]
    samples: tuple[Floats, ...]
    variables: tuple[str, ...]
    notes: Notes
    sizes: tuple[int, ...]
    summarised: tuple[bool, ...]

    @property
    def observations(self) -> tuple[Floats, ...]:
        """The readings that were really given."""
        return tuple(sample[:0] if is_summary else sample for sample, is_summary in zip(self.samples, self.summarised))


def read_groups(
    data: Sequence[object],
    *,
    group: Grouping | None = None,
    order: Iterable[object] | None = None,
    columns: Names | None = None,
    wide: bool = False,
    summary: Names | None = None,
    nan_policy: NanPolicy = "raise",
    any_order: bool = False,
    comparing: Comparing | None = None,
    control: object = None,
) -> Groups:
    """At least two groups, from a test's positional arguments.

    `data` holds a sample or a summary for each group; or one dict of them; or one table. `group` splits that table,
    whose rows are observations unless `summary` names its columns; with `wide`, its columns are the groups. With
    `any_order`, text labels need no `order`, and take that of their appearance. A test that is `comparing` groups
    counts them from 0, and can spare none that is empty.
    """
    omit, notes = may_omit(nan_policy), Notes()
    any_order = any_order or control is not None or comparing == "pairs"
    samples: Sequence[Floats | Summary]
    variables: tuple[str, ...]
    if checks.flag("wide", wide) and (group is not None or summary is not None or len(data) != 1):
        raise TypeError("wide takes one frame or file whose columns are the groups, without group or summary")
    if summary is not None and (group is None or columns is not None):
        raise TypeError("summary names the columns of the mean, sd and count; it needs group, and goes without columns")
    if wide:
        (labels, samples), variables = read_wide(data[0], order, columns, notes), ("x0",)
        if order is None and not any_order:
            warn_unless_rising(labels, notes)
    elif group is None:
        labels, samples, variables = _separate(data, order, columns, omit, notes, 0 if comparing else 1)
    elif len(data) != 1:
        raise TypeError("group splits one frame, array or file, so pass just one")
    else:
        table, (column,), columns = grouped_table(data[0], [group], columns, notes)
        members = ordered_groups(table, column, order, any_order, has_control=comparing == "control")
        if summary is not None:
            (labels, samples), variables = read_summaries(table, members, summary, column, notes), ("x0",)
        else:
            chosen, _ = choose_variables(table, notes, columns, labels=[column])
            labels, variables = tuple(members.levels), tuple(column.name for column in chosen)
            members = present_members(
                members, complete_rows(describe(table), table, [members, *chosen], omit, notes), notes
            )
            count = np.count_nonzero(members.counts())
            checks.whole(f"the number of groups in column {column.name!r}", count, 2, 10**6)
            samples = [gathered(chosen, rows) for rows in members.members()]
    sizes = [sample.n if isinstance(sample, Summary) else len(sample) for sample in samples]
    places = control_first(labels, control)
    if group is None:
        note_vanished("group", [label for label, size in zip(labels, sizes) if not size], notes)
    if comparing:
        require_present([labels[i] for i in places], [sizes[i] for i in places], notes, comparing != "pairs")
    kept = [i for i in places if sizes[i]]
    if len(kept) < 2:
        raise ValueError(f"at least two groups are needed, but {len(kept)} has a complete row")
    given = [samples[i] for i in kept]
    return Groups(
        tuple(labels[i] for i in kept),
        tuple(own.stand_in() if isinstance(own, Summary) else own for own in given),
        variables,
        notes,
        tuple(sizes[i] for i in kept),
        tuple(isinstance(own, Summary) for own in given),
    )


def control_first(labels: Sequence[object], control: object) -> list[int]:
    """The places of the labels, beginning with that of the control if one is named."""
    if control is None:
        return list(range(len(labels)))
    found = places_of(control, labels)
    if len(found) != 1:
        raise ValueError(
            f"the control {control!r} is not one of the groups; {checks.suggestion(control, map(str, labels))}"
        )
    return [*found, *(i for i in range(len(labels)) if i not in found)]


def require_present(labels: Sequence[object], sizes: Sequence[int], notes: Notes, has_control: bool) -> None:
    """Refuse a group that has lost every row, and a control that never had one. Other unused labels are no groups."""
    unused = [label for entry in notes.excluded if entry.reason == _NO_ROWS for label in entry.labels]
    for place, (label, size) in enumerate(zip(labels, sizes)):
        is_control = has_control and not place
        if not size and (is_control or label not in unused):
            cure = "so nothing can be compared with it" if is_control else "so leave it out of the data"
            raise ValueError(f"{'the control' if is_control else 'group'} {label} is empty, {cure}")


def present_members(
    members: Labels, kept: np.typing.NDArray[np.bool_] | None, notes: Notes, kind: str = "group"
) -> Labels:
    """With no level for the rows that are not `kept`. Levels that are left with no row are recorded."""
    before = members.counts()
    notes.exclude(kind, members.levels_where(before == 0), _NO_ROWS)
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
    return table, [group_column(table, group) for group in groups], columns


def group_column(table: Table, group: object) -> Column:
    """The column that `group` names, or its labels as a column in the order of the table's rows."""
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
    data: Sequence[object], order: Iterable[object] | None, columns: Names | None, omit: bool, notes: Notes, first: int
) -> tuple[tuple[object, ...], list[Floats | Summary], tuple[str, ...]]:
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
            f"at least two groups are needed, got {len(data)}; pass each as an argument, "
            "or one frame and group (or wide=True, if each of its columns is a group)"
        )
    numbered = keys or range(first, len(data) + first)
    raw = {f"group {key!r}": own for key, own in zip(numbered, data) if not isinstance(own, Summary)}
    samples, variables = read_samples(raw, columns, notes) if raw else ([], ("x0",))
    if len(raw) < len(data) and len(variables) > 1:
        raise ValueError(f"a Summary stands for one variable, but the other groups have {len(variables)}")
    labels = tuple(keys or (len(raw) == len(data) and sample_labels(samples)) or numbered)
    matrices = (sample.matrix(omit, notes) for sample in samples)
    return labels, [own if isinstance(own, Summary) else next(matrices) for own in data], variables

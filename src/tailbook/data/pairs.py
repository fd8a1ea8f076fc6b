"""One sample, two independent ones, or two whose rows are paired."""

from collections.abc import Iterable, Sequence

import numpy as np

from ..numerics.arrays import Floats
from ..text import listing
from . import alignment
from .gaps import NanPolicy, complete_rows, describe, may_omit
from .groups import Grouping, Groups, grouped_table, present_members, read_groups
from .identifiers import is_named_like_identifier, naming_columns
from .notes import Notes
from .ordering import ordered_groups
from .samples import Sample, gathered, read_samples, sample_labels
from .variables import Names, choose_variables


def read_one_or_two(
    x: object,
    y: object,
    *,
    paired: bool,
    group: Grouping | None = None,
    order: Iterable[object] | None = None,
    columns: Names | None = None,
    nan_policy: NanPolicy = "raise",
) -> Groups:
    """`x` alone, `x` and `y`, or the two groups in `x`. If they are `paired`, their rows come back in step."""
    omit, notes = may_omit(nan_policy), Notes()
    if group is not None and y is not None:
        raise TypeError("give either y, or group to split x in two")
    if group is None and order is not None:
        raise TypeError("order goes with one frame and its group column; give group too")
    if group is not None and not paired:
        groups = read_groups([x], group=group, order=order, columns=columns, nan_policy=nan_policy, any_order=True)
        _require_two(groups.labels)
        return groups
    if group is not None:
        labels, samples = _split_in_two(x, group, order, columns, omit, notes)
        variables = tuple(column.name for column in samples[0].variables)
    elif paired and y is None:
        raise TypeError("paired=True needs the second sample, y")
    else:
        samples, variables = read_samples({"x": x} if y is None else {"x": x, "y": y}, columns, notes, paired)
        labels = sample_labels(samples) or ("x", "y")[: len(samples)]
    matrices = _paired(samples, omit, notes) if paired else [sample.matrix(omit, notes) for sample in samples]
    for sample, matrix in zip(samples, matrices):
        if not len(matrix):
            raise ValueError(f"no row of {sample.name} is complete, which leaves nothing to test")
    return Groups(labels, tuple(matrices), variables, notes, tuple(map(len, matrices)), (False,) * len(matrices))


def _require_two(labels: Sequence[object]) -> None:
    if len(labels) != 2:
        raise ValueError(
            f"two samples need two labels in the group column, but it has {len(labels)}: {listing(labels)}"
        )


def _split_in_two(
    data: object, group: object, order: Iterable[object] | None, columns: Names | None, omit: bool, notes: Notes
) -> tuple[tuple[object, ...], list[Sample]]:
    table, (column,), columns = grouped_table(data, [group], columns, notes)
    members = ordered_groups(table, column, order, any_order=True)
    members = present_members(members, complete_rows(describe(table), table, [members], omit, notes), notes)
    parts = {label: rows for label, rows in zip(members.levels, members.members()) if len(rows)}
    _require_two(list(parts))
    chosen, _ = choose_variables(table, notes, columns, labels=[column], within=members)
    return tuple(parts), [
        Sample(f"group {label!r}", table.take(rows), [own.take(rows) for own in chosen], "frame")
        for label, rows in parts.items()
    ]


def _paired(samples: Sequence[Sample], omit: bool, notes: Notes) -> list[Floats]:
    x, y = samples
    order = _partners(x, y)
    if len(x.table) != len(y.table):
        raise ValueError(
            f"paired samples need equally many rows, but {x.name} has {len(x.table)} and {y.name} has {len(y.table)}"
        )
    rows = [np.arange(len(x.table)), np.arange(len(y.table)) if order is None else np.array(order)]
    masks = [complete_rows(sample.name, sample.table, sample.variables, omit, notes) for sample in samples]
    whole = [np.ones(len(own), bool) if mask is None else mask[own] for own, mask in zip(rows, masks)]
    for sample, own, mine, theirs in zip(samples, rows, whole, whole[::-1]):
        if (lonely := own[mine & ~theirs]).size:
            notes.exclude("row", sample.table.row_names(lonely), f"in {sample.name}, paired with an incomplete row")
    return [gathered(sample.variables, own[whole[0] & whole[1]]) for sample, own in zip(samples, rows)]


def _partners(x: Sample, y: Sample) -> list[int] | None:
    """The row of y for each row of x: by a column of identifiers that both have, else by their indexes."""
    mine, theirs = (
        [own.name for own in naming_columns(sample.table, [column.name for column in sample.variables])]
        for sample in (x, y)
    )
    for name in dict.fromkeys(mine + theirs):
        if x.table.names.count(name) == y.table.names.count(name) == 1:
            ours, others = (sample.table.find(name).cells() for sample in (x, y))
            # Other text, such as a date or a remark, identifies the rows only if both have just the same.
            is_key = is_named_like_identifier(name) or x.table.find(name).is_index or set(ours) == set(others)
            if is_key and (order := alignment.match(y.name, others, x.name, ours)) is not None:
                return order
    return alignment.match_rows(y.name, y.table.index, x.name, x.table.index)

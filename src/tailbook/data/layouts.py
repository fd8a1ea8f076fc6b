"""Tables of one variable that have no row an observation: a column a group, or a row a group."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np

from ..numerics.arrays import Floats
from ..text import listing
from .advice import either, option
from .files.header import READ_AS_DATA
from .frames import array_table, as_table
from .gaps import describe, incomplete_rows, require_finite
from .identifiers import are_distinct_wholes, is_like_row_number, is_named_like_identifier
from .notes import Notes
from .numbers import read_numbers, split_unit
from .ordering import ordered_groups
from .summary import Summary
from .table import Column, Labels, Numbers, Table
from .variables import NOT_NAMED, Names, listed, numeric_columns


class Layout(NamedTuple):
    """Each group's label, and its readings or its summary."""

    labels: tuple[object, ...]
    samples: Sequence[Floats | Summary]


def wide_columns(table: Table, notes: Notes, columns: Names | None, used: Sequence[Column] = ()) -> list[Numbers]:
    """The columns that are groups. An empty one is among them, since it may be the control."""
    if any(READ_AS_DATA in message for message in table.notes.warnings):
        first = table.rows[0]
        raise ValueError(
            f"row {first} has only numbers, so it may name the groups or be data; give "
            f"{option('header_row', first)} if it names them, or {option('header_row', 0)} if not"
        )
    if columns is None:
        for column in table.columns:
            if column.gaps().all() and not column.is_index:
                raise ValueError(f"group {column.name!r} is empty; name the others with {option('columns')}")
    chosen, _ = numeric_columns(table, notes, columns, labels=used)
    if columns is not None:
        return chosen
    wholes = [column for column in chosen if are_distinct_wholes([column.values])]
    identifiers = [column for column in wholes if is_named_like_identifier(column.name)]
    notes.exclude("column", (own.name for own in identifiers), "an identifier, by its name and its distinct numbers")
    for column in chosen:
        is_count = column in wholes and len(table) > 3 and is_like_row_number(column.values)
        if column not in identifiers and (is_count or is_named_like_identifier(column.name)):
            notes.warn(
                f"column {column.name!r} looks like an identifier but is taken for a group; "
                f"choose the groups with {option('columns')}"
            )
    return [column for column in chosen if column not in identifiers]


def read_wide(data: object, order: Iterable[object] | None, columns: Names | None, notes: Notes) -> Layout:
    """A column a group, in the table's order. Groups may differ in size, so a gap is no error."""
    table = as_table(data)
    if table is None:
        table = array_table("the data", data)
        columns = table.names if columns is None else columns
    notes.absorb(table.notes)
    chosen = wide_columns(table, notes, columns)
    require_finite(describe(table), table, chosen)
    if order is not None:
        names = Labels.of("the columns", [column.name for column in chosen])
        ranks = ordered_groups(Table(columns=(), rows=range(len(chosen))), names, order).codes
        chosen = [chosen[i] for i in np.argsort(ranks)]
    for column in chosen:
        gaps = np.flatnonzero(column.gaps())
        inner = gaps[gaps < np.flatnonzero(~column.gaps()).max(initial=0)]
        notes.exclude("value", (table.place(int(row), column) for row in inner[:10_000]), "missing", len(inner))
    samples = [np.asarray(column.values[~column.gaps()], dtype=float)[:, None] for column in chosen]
    return Layout(tuple(column.name for column in chosen), samples)


def warn_unless_rising(labels: Sequence[object], notes: Notes) -> None:
    """For groups that took a table's order: doses that it does not list from the lowest may be a slip."""
    parts = [split_unit(str(label)) for label in labels]
    doses = [
        float(part[0].replace(",", "."))
        for part in parts
        if part and part[0].replace(",", "").replace(".", "", 1).isdecimal()
    ]
    if (
        len(doses) >= max(len(labels) - 1, 2)
        and len({part[1] for part in parts if part} - {""}) < 2
        and doses != sorted(doses)
    ):
        notes.warn(f"the groups are taken in the table's order, {listing(labels)}; {option('order')} changes it")


def summary_columns(table: Table, names: Names) -> list[Column]:
    """The columns of the means, the standard deviations and the counts."""
    if len(given := listed(names)) != 3:
        raise ValueError(f"{either('summary', '--summary')} names three columns: the mean, the sd and the count")
    columns = [table.find(name) for name in given]
    if len(set(columns)) < 3:
        raise ValueError(f"{either('summary', '--summary')} names a column twice")
    return columns


def read_summaries(table: Table, members: Labels, names: Names, used: Column, notes: Notes) -> Layout:
    """A row a group."""
    columns = summary_columns(table, names)
    if used in columns:
        raise ValueError(f"column {used.name!r} is used twice")
    notes.exclude("column", (own.name for own in table.columns if own not in (*columns, used)), NOT_NAMED)
    means, sds, counts = (own for own in read_numbers(table, columns, columns) if isinstance(own, Numbers))
    try:
        incomplete_rows(describe(table), table, [members, means, counts], False)
    except ValueError as error:
        raise ValueError(f"{str(error).partition(';')[0]}; each group needs its label, mean and count") from None
    if sds.name.casefold().replace(".", "") in ("se", "sem", "stderr", "std err", "std error", "standard error"):
        notes.warn(f"column {sds.name!r} is taken for the standard deviation; a standard error is sd/√n")
    labels, summaries = [], []
    for label, rows in zip(members.levels, members.members()):
        if len(rows) > 1:
            raise ValueError(
                f"group {label} has {len(rows)} rows, but a summary has one a group"
                + either("", "; --by tests each endpoint or study by itself")
            )
        for row in rows.tolist():
            try:
                summaries.append(Summary(*(column.values[row].item() for column in (means, sds, counts))))
            except (ValueError, TypeError) as error:
                raise ValueError(f"in row {table.row_names([row])[0]}, group {label}: {error}") from None
            labels.append(label)
    return Layout(tuple(labels), summaries)

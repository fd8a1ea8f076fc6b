"""Choosing which columns of a table are the variables."""

from collections import Counter
from collections.abc import Hashable, Iterable, Sequence
from typing import TypeAlias

import numpy as np

from .. import checks
from ..numerics.arrays import Ints
from ..text import listing
from .advice import option
from .identifiers import are_distinct_wholes, is_like_row_number, is_named_like_identifier, is_unnamed_index
from .notes import Notes
from .numbers import read_numbers
from .table import Column, Labels, Numbers, Table

Names: TypeAlias = Hashable | Sequence[Hashable]
"""One column's name, or a list of them."""

NOT_NAMED = "not among the columns named"
_FEWEST_TO_DOUBT = 4  # fewer whole numbers than this are distinct by chance more often than not


def listed(names: object) -> list[object]:
    """One name or several, as a list."""
    return list(names) if isinstance(names, Iterable) and not checks.is_scalar(names) else [names]


def choose_variables(
    table: Table,
    notes: Notes,
    columns: Names | None,
    *,
    labels: Sequence[Column] = (),
    further: Sequence[Column] = (),
    within: Labels | None = None,
) -> tuple[list[Numbers], list[Numbers]]:
    """The variables, and the `further` columns, as numbers.

    The variables are the `columns` named, or else every numeric column that is not an identifier and has no other
    role. An identifier need only be distinct `within` each part of the rows.
    """
    variables, others = numeric_columns(table, notes, columns, labels=labels, further=further)
    if columns is None:
        rows = None if within is None else within.members()
        variables = without_identifiers([variables], notes, rows)[0]
    return variables, others


def numeric_columns(
    table: Table,
    notes: Notes,
    columns: Names | None,
    *,
    labels: Sequence[Column] = (),
    further: Sequence[Column] = (),
    with_flags: bool = False,
) -> tuple[list[Numbers], list[Numbers]]:
    """As `choose_variables`, but identifiers stay. True and false count as numbers if named, or `with_flags`."""
    named = [] if columns is None else [table.find(name) for name in listed(columns)]
    roles = Counter([*named, *labels, *further])
    if roles and (most := roles.most_common(1)[0])[1] > 1:
        raise ValueError(f"column {most[0].name!r} is used twice")
    rest = [column for column in table.columns if column not in roles]
    if columns is not None:
        notes.exclude("column", (column.name for column in rest), NOT_NAMED)
        candidates, required = named, {*named, *further}
    else:
        notes.exclude("column", (own.name for own in rest if is_unnamed_index(own)), "an index, which labels the rows")
        candidates = [column for column in rest if not is_unnamed_index(column)]
        flags = [own for own in candidates if with_flags and isinstance(own, Labels) and own.kind == "flag"]
        required = {*further, *flags}
    found = read_numbers(table, [*candidates, *further], required)
    variables, reasons = [], dict[str, list[str]]()
    for column, outcome in zip(candidates, found):
        if isinstance(outcome, str) or (columns is None and len(candidates) > 1 and _is_empty(outcome)):
            reasons.setdefault(outcome if isinstance(outcome, str) else "empty", []).append(column.name)
        else:
            variables.append(outcome)
    for reason, names in reasons.items():
        notes.exclude("column", names, reason)
    if not variables:
        raise ValueError(f"there is no numeric column to test among {listing(table.names)}")
    if table.is_file or labels:
        for name, count in Counter(column.name for column in variables).most_common(1):
            if count > 1:
                raise ValueError(f"{count} columns are called {name!r}; rename all but one")
    return variables, [outcome for outcome in found[len(candidates) :] if isinstance(outcome, Numbers)]


def _is_empty(column: Numbers) -> bool:
    return bool(np.isnan(column.values[:1]).all() and column.gaps().all())


def without_identifiers(
    samples: Sequence[Sequence[Numbers]],
    notes: Notes,
    rows: Sequence[Ints] | None = None,
    are_paired: bool = False,
) -> list[list[Numbers]]:
    """Each sample's variables, less those that show both signs of an identifier. One sign alone is warned of.

    The signs are a name like one, and distinct whole numbers: over all the samples, or within each of paired ones, or
    within each of some `rows`.
    """
    by_name: dict[str, list[Numbers]] = {}
    for column in (column for sample in samples for column in sample):
        by_name.setdefault(column.name, []).append(column)
    is_alone, identifiers = all(len(sample) == 1 for sample in samples), []
    for name, columns in by_name.items():
        values = columns[0].values if len(columns) == 1 else np.concatenate([column.values for column in columns])
        if columns[0].unit:
            continue
        if is_named_like_identifier(name):
            parts = (
                [values[own] for own in rows] if rows else [own.values for own in columns] if are_paired else [values]
            )
            if are_distinct_wholes(parts):
                identifiers.append(name)
                continue
            doubt = "is named like an identifier"
        elif len(values) < _FEWEST_TO_DOUBT or not are_distinct_wholes([values]):
            continue
        elif is_like_row_number(values):
            doubt = "looks like a row number"
        elif is_alone:
            continue
        else:
            doubt = "holds distinct whole numbers, like an identifier,"
        notes.warn(
            f"column {name!r} {doubt} but is tested as a variable; choose the variables with {option('columns')}"
        )
    notes.exclude("column", identifiers, "an identifier, by its name and its distinct whole numbers")
    kept = [[column for column in sample if column.name not in identifiers] for sample in samples]
    if not all(kept):
        raise ValueError(
            f"there is no numeric column to test but {listing(identifiers)}, which looks like an identifier; "
            f"if it is a measurement, give {option('columns', identifiers)}"
        )
    return kept


def require_one(names: Sequence[str]) -> None:
    """For a test of one variable."""
    if len(names) > 1:
        raise ValueError(f"this test takes one variable; choose it with {option('columns')} from {listing(names)}")

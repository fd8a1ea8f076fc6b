"""Missing and infinite values: refused by default, and recorded when they are left out."""

from collections.abc import Sequence
from typing import Literal, TypeAlias

import numpy as np

from .. import checks
from ..text import listing
from .advice import drop_missing, option
from .notes import Notes
from .numbers import is_error
from .table import Column, Labels, Mask, Numbers, Table

NanPolicy: TypeAlias = Literal["raise", "omit"]
"""Whether a missing value is an error, or leaves its row out."""


def may_omit(nan_policy: object) -> bool:
    """Check the policy."""
    return checks.choice("nan_policy", nan_policy, ("raise", "omit")) == "omit"


def require_finite(name: str, table: Table, columns: Sequence[Column]) -> None:
    """Refuse infinity, and magnitudes whose sums would overflow."""
    for column in columns:
        if isinstance(column, Numbers) and column.values.dtype.kind == "f":
            largest = max(np.fmax.reduce(column.values, initial=0), -np.fmin.reduce(column.values, initial=0))
            if np.isinf(largest):
                rows = np.flatnonzero(np.isinf(column.values))
                raise ValueError(
                    f"{name} has {len(rows):,} infinite value(s), the first in {table.place(int(rows[0]), column)}"
                )
            checks.number(f"the largest magnitude in {name}", largest, high=1e300)


def refuse_errors(table: Table, labels: Labels) -> None:
    """A spreadsheet's error is no label, and is not known to be missing either."""
    marked = [is_error(level) for level in labels.levels]
    if any(marked) and len(rows := np.flatnonzero(np.array([*marked, False])[labels.codes])):
        skip = f", or give {option('skip_rows', table.row_names(rows))}" if table.is_file and len(rows) <= 20 else ""
        raise ValueError(
            f"{table.place(int(rows[0]), labels)} has the error {labels.levels[labels.codes[rows[0]]]!r} "
            f"in place of a label; correct it{skip}"
        )


def incomplete_rows(
    name: str, table: Table, columns: Sequence[Column], omit: bool, cure: str = "drops those rows"
) -> Mask | None:
    """The rows that lack a value in any of `columns`, or None if none does. Unless `omit`, they are an error."""
    lacking = [(column, gaps) for column in columns if (gaps := column.gaps()).any()]
    if not lacking:
        return None
    rows: Mask = np.logical_or.reduce([gaps for _, gaps in lacking])
    if not omit:
        row = int(np.argmax(rows))
        first = next(column for column, gaps in lacking if gaps[row])
        hints = "".join(f"{column.hint}; otherwise " for column, _ in lacking if column.hint)
        raise ValueError(
            f"{name} has {sum(gaps.sum() for _, gaps in lacking):,} missing value(s) (NaN) in {rows.sum():,} row(s), "
            f"the first in {table.place(row, first)}; {hints}{drop_missing()} {cure}"
        )
    return rows


def complete_rows(name: str, table: Table, columns: Sequence[Column], omit: bool, notes: Notes) -> Mask | None:
    """The rows to keep, or None for all. The others are recorded."""
    require_finite(name, table, columns)
    rows = incomplete_rows(name, table, columns, omit)
    if rows is None:
        return None
    names = listing([column.name for column in columns if column.gaps().any()], 10)
    where = "" if name == describe(table) else f" in {name}"
    notes.exclude("row", table.row_names(np.flatnonzero(rows)), f"no value of {names}{where}")
    return ~rows


def describe(table: Table) -> str:
    """What a message calls a table that is the only one."""
    return "the file" if table.is_file else "the table"


def note_vanished(kind: str, labels: Sequence[object], notes: Notes) -> None:
    """Record, and warn of, the groups or the like that lost all their rows."""
    if labels:
        notes.exclude(kind, labels, "every row lacks a value")
        notes.warn(f"no complete row is left of {kind} {listing(labels)}, which is left out")

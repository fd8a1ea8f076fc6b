"""The columns that a test uses, checked and split into strata."""

import warnings
from collections.abc import Iterator
from typing import Any, NamedTuple

import pandas as pd

from ...inference.frames import choose_variables, find_column, first_cell
from .formats import Form, read_cells
from .numbers import read_numbers

_SUMMARIES = ("total", "totals", "grand total", "sum", "mean", "average")


class Dataset(NamedTuple):
    """`frame` holds the `variables`, the `roles`' columns and the column `by`. `left_out` were not numeric."""

    frame: pd.DataFrame
    variables: list[str]
    roles: dict[str, list[str]]
    by: str | None
    dropped_rows: int
    left_out: list[str]

    def strata(self) -> Iterator[tuple[Any, pd.DataFrame]]:
        """Each stratum's label and rows, in order of first appearance."""
        return iter([(None, self.frame)] if self.by is None else self.frame.groupby(self.by, sort=False, observed=True))

    def only_variable(self) -> str:
        """For a test of one variable."""
        if len(self.variables) > 1:
            raise ValueError(f"this test takes one column; choose it with --columns from {', '.join(self.variables)}")
        return self.variables[0]


def read_dataset(
    file: str,
    labels: dict[str, Any],
    numbers: dict[str, Any],
    *,
    columns: Any,
    by: Any = None,
    order: Any = None,
    drop_missing: bool,
    **form: Any,
) -> Dataset:
    """`labels` and `numbers` map further roles, such as the group, to a column's name, a list of names or None."""
    named = {
        role: [names] if isinstance(names, str) else names
        for role, names in (labels | numbers | {"by": by}).items()
        if names
    }
    cells = read_cells(file, Form(**form), [*(columns or ()), *(name for names in named.values() for name in names)])
    frame = cells.frame
    for cell in frame.tail(1).to_numpy().ravel():
        if isinstance(cell, str) and cell.lower().rstrip(":") in _SUMMARIES:
            warnings.warn(
                f"row {frame.index[-1]} is labelled {cell!r}, but is tested as data; delete it if it is a summary",
                stacklevel=2,
            )
    roles = {role: [find_column(frame, name) for name in names] for role, names in named.items()}
    reserved = [name for names in roles.values() for name in names]
    if len(set(reserved)) < len(reserved):
        raise ValueError(f"column {max(reserved, key=reserved.count)!r} is used twice")
    by = roles.pop("by", [None])[0]
    wanted = [find_column(frame, name) for name in columns or frame.columns]
    texts = [name for role in labels for name in roles.get(role, [])] + [by] * bool(by)
    # Strata stay as written, as do groups whose `order` is given: 01 and 1 remain two, and None is a label.
    written = [name for name in texts if order or name == by]
    kept = [name for name in dict.fromkeys([*wanted, *reserved]) if name not in written]
    frame = read_numbers(frame[kept], cells.decimal, cells.has_semicolons).join(frame[written])
    chosen = choose_variables(frame, columns, reserved)
    further = [choose_variables(frame, roles[role], []) for role in numbers if role in roles]
    used = pd.concat([chosen, *further, frame[texts].mask(frame[texts].eq(""))], axis=1)
    gaps = used.isna()
    if gaps.to_numpy().any() and not drop_missing:
        raise ValueError(
            f"there are {gaps.to_numpy().sum():,} missing value(s) in {gaps.any(axis=1).sum():,} row(s), the first in "
            f"{first_cell(gaps)}; --drop-missing drops those rows"
        )
    used = used[~gaps.any(axis=1)]
    if used.empty:
        raise ValueError("no row is complete, which leaves nothing to test")
    left_out = [name for name in wanted if name not in used.columns]
    return Dataset(used, list(chosen.columns), roles, by, len(frame) - len(used), left_out)

"""The options that describe a file, and the columns and strata that a command takes from it."""

import sys
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, NamedTuple

import click
import numpy as np

from ..data.notes import Notes
from ..text import Lines, listing
from .parameters import Names, Numbers, Options, given, together

if TYPE_CHECKING:
    from ..data.table import Column, Labels, Table

file_options = together(
    click.argument("file", default="-"),
    click.option("--columns", type=Names(), help="The variables, in order. [default: every other numeric column]"),
    click.option("--drop-missing", is_flag=True, help="Leave out missing values, and say which."),
    click.option("--sheet", help="The sheet of a workbook."),
    click.option("--encoding", help="Of a text file. [default: detected]"),
    click.option("--delimiter", help="One character, or tab. [default: detected]"),
    click.option("--decimal", type=click.Choice([".", ","]), help="The decimal mark. [default: detected]"),
    click.option(
        "--header-row", type=click.IntRange(0), help="Row of the column names; 0 for none. [default: detected]"
    ),
    click.option("--skip-rows", type=Numbers(as_list=True), help="Rows to leave out, such as one of totals: 2,31."),
)
_OF_FILE = ("sheet", "encoding", "delimiter", "decimal", "header_row", "skip_rows")
_LISTS_OF_COLUMNS = ("columns", "decreasing", "paired_with")


def read_table(options: Options, *expected: str | Sequence[str] | None) -> "Table":
    """Read FILE, in which `expected` names columns. `--drop-missing` becomes the option `nan_policy`."""
    from ..data.files import read_file

    path, form = options.pop("file"), {name: options.pop(name) for name in _OF_FILE}
    if path == "-" and sys.stdin.isatty():
        raise ValueError("name a FILE, or pipe the data to standard input")
    named = [[own] if isinstance(own, str) else own or [] for own in (options["columns"], options.get("by"), *expected)]
    table = read_file(path, **given(form), expected=[name for names in named for name in names])
    options["nan_policy"] = "omit" if options.pop("drop_missing") else "raise"
    for name in _LISTS_OF_COLUMNS:
        if options.get(name):
            options[name] = rejoined(options[name], table.names)
    return table


def rejoined(words: Sequence[str], known: Sequence[object]) -> list[str]:
    """A list that was split at its commas, with those names made whole again that have commas of their own."""

    def key(name: object) -> str:
        return "".join(str(name).split()).casefold()

    names = {key(name): str(name) for name in known}
    if all(key(word) in names for word in words):
        return list(words)
    whole, start = [], 0
    while start < len(words):
        stops = range(len(words), start + 1, -1)
        stop = next((stop for stop in stops if key(",".join(words[start:stop])) in names), start + 1)
        whole.append(names[key(",".join(words[start:stop]))] if stop > start + 1 else words[start])
        start = stop
    return whole


class Stratum(NamedTuple):
    """The rows of one test, gaps and all, of which `rows` are complete."""

    label: object
    table: "Table"
    rows: int


class Description(NamedTuple):
    """How a file was used. `roles` names the columns that are not variables. `notes` are on the whole file."""

    variables: list[str]
    units: list[str]
    roles: Mapping[str, Sequence[str]]
    by: str | None
    dropped_rows: int
    notes: Notes

    def lines(self) -> Lines:
        """For a report."""
        shown = [f"{name} ({unit})" if unit else name for name, unit in zip(self.variables, self.units)]
        roles = "".join(f"; {role}: {listing(names)}" for role, names in self.roles.items())
        dropped = [("Dropped", f"{self.dropped_rows:,} row(s) of the file, for missing values")]
        return [("Columns", listing(shown, len(shown)) + roles), *dropped * bool(self.dropped_rows)]

    def fields(self) -> dict[str, object]:
        """For JSON."""
        from ..data.variables import NOT_NAMED

        entries = [entry for entry in self.notes.excluded if entry.kind == "column" and entry.reason != NOT_NAMED]
        left_out = [name for entry in entries for name in entry.labels]
        return {"columns": self.variables, "dropped_rows": self.dropped_rows, "left_out": left_out}


class Dataset(NamedTuple):
    """The columns that a test uses, as numbers and ordered groups. Missing values are the test's to leave out."""

    about: Description
    table: "Table"
    is_complete: np.typing.NDArray[np.bool_]
    members: "Labels | None"

    def strata(self) -> Iterator[Stratum]:
        """In order of first appearance. Without `--by` there is one, which carries the file's notes."""
        if self.members is None:
            yield Stratum(None, self.table, int(self.is_complete.sum()))
            return
        for label, rows in zip(self.members.levels, self.members.members()):
            if count := int(self.is_complete[rows].sum()):
                yield Stratum(label, self.table.take(rows), count)


def read_dataset(
    options: Options,
    *,
    group: str | None = None,
    any_order: bool = False,
    has_control: bool = False,
    subtracted: str | None = None,
    only_one: bool = False,
) -> Dataset:
    """Read FILE, and choose its columns once for all strata. `options["columns"]` becomes the variables' names.

    `subtracted` is the option that lists further columns of numbers. With `any_order`, text groups need no `--order`.
    """
    from ..data.gaps import describe, incomplete_rows, note_vanished, require_finite
    from ..data.ordering import ordered_groups, strata_of
    from ..data.variables import choose_variables, require_one

    table = read_table(options, group, options.get(subtracted or ""))
    by, order, notes = options.pop("by", None), options.pop("order", None), table.notes
    further = [table.find(name) for name in options.pop(subtracted or "", None) or ()]
    keys = {role: table.find(name) for role, name in (("group", group), ("by", by)) if name is not None}
    labels: list[Column] = []
    if "group" in keys:
        order = order and rejoined(order, keys["group"].as_labels(as_written=True).levels)
        labels.append(ordered_groups(table, keys["group"], order, any_order, has_control))
    members = strata_of(table, keys["by"], notes) if "by" in keys else None
    variables, others = choose_variables(
        table, notes, options["columns"], labels=list(keys.values()), further=further, within=members
    )
    if only_one:
        require_one([column.name for column in variables])
    used = [*variables, *others, *labels]
    require_finite(describe(table), table, used)
    gaps = incomplete_rows(describe(table), table, [*used, *filter(None, [members])], options["nan_policy"] == "omit")
    is_complete = np.ones(len(table), bool) if gaps is None else ~gaps
    if not is_complete.any():
        raise ValueError("no row is complete, which leaves nothing to test")
    if members and gaps is not None:
        notes.exclude("row", table.row_names(np.flatnonzero(members.gaps())), f"no value of {members.name}")
        counts = np.bincount(members.codes[is_complete], minlength=len(members.levels))
        note_vanished("stratum", members.levels_where(counts == 0), notes)
    options["columns"] = [column.name for column in variables]
    roles = {"group": [own.name for own in labels], "subtracted": [own.name for own in others]}
    about = Description(
        options["columns"],
        [column.unit for column in variables],
        {role: names for role, names in roles.items() if names},
        members.name if members else None,
        len(table) - int(is_complete.sum()),
        notes,
    )
    return Dataset(about, replace(table, columns=tuple(used)), is_complete, members)

"""The subgroups of a control chart, each with its own label."""

import itertools
import os
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from .. import checks
from ..numerics.arrays import Floats, Ints
from ..text import listing
from .advice import drop_missing, either, option
from .frames import as_matrix, as_series, as_table, is_pandas
from .gaps import NanPolicy, complete_rows, describe, incomplete_rows, may_omit, require_finite
from .groups import Grouping, grouped_table
from .identifiers import as_written, is_named_like_identifier, row_labels
from .notes import Notes
from .numbers import MAYBE_LABELS, is_missing, split_unit
from .ordering import strata_of
from .samples import gathered, read_samples
from .table import Column, Labels, Reals, Table, folded, joined
from .variables import Names, choose_variables, listed, require_one


class Subgroups(NamedTuple):
    """`values` holds the readings of one subgroup after another. None of `sizes` is 0."""

    labels: tuple[object, ...]
    values: Floats
    sizes: Ints
    variables: tuple[str, ...]
    notes: Notes


def read_subgroups(
    data: object, *, group: Grouping | None = None, columns: Names | None = None, nan_policy: NanPolicy = "omit"
) -> Subgroups:
    """From a table with a row a subgroup; a list, series or dict of samples; or readings that `group` gathers.

    A missing reading costs only itself. Subgroups that have no labels are numbered from 1.
    """
    omit = may_omit(nan_policy)
    return without_gaps(gather_subgroups(data, group, columns, omit, Notes()), omit, "subgroups")


def gather_subgroups(
    data: object, group: Grouping | None, columns: Names | None, omit: bool, notes: Notes
) -> Subgroups:
    """As `read_subgroups`, but with the missing readings and the empty subgroups still in place."""
    if group is not None:
        return _long(data, group, columns, omit, notes)
    if columns is None and (nested := nested_samples(data)) is not None:
        return _ragged(*nested, notes)
    return _wide(data, columns, omit, notes)


def without_gaps(found: Subgroups, omit: bool, name: str) -> Subgroups:
    """Checked, with what is missing left out and recorded. `name` is for messages."""
    labels, values, sizes, _, notes = found
    if np.isfinite(values).all():
        checks.number(f"the largest magnitude in {name}", np.abs(values).max(initial=0), high=1e300)
    owners = np.repeat(np.arange(len(sizes)), sizes)
    if (infinite := np.isinf(values)).any():
        raise ValueError(f"subgroup {labels[owners[infinite][0]]} has an infinite value")
    if (gaps := np.isnan(values)).any():
        if not omit:
            raise ValueError(
                f"subgroup {labels[owners[gaps][0]]} has a missing value (NaN); {drop_missing()} leaves it out"
            )
        lacking = [labels[i] for i in np.unique(owners[gaps])[:10_000].tolist()]
        where = [f"in subgroup {label}" for label in lacking]
        notes.exclude("value", where, "missing, and the other readings stay", int(gaps.sum()))
        values, sizes = values[~gaps], np.bincount(owners[~gaps], minlength=len(sizes))
    if not sizes.any():
        raise ValueError(f"{name} is empty")
    if not sizes.all():
        notes.exclude("subgroup", (labels[i] for i in np.flatnonzero(sizes == 0)), "no readings")
        labels, sizes = tuple(itertools.compress(labels, sizes.tolist())), sizes[sizes > 0]
    return found._replace(labels=labels, values=values, sizes=sizes)


def nested_samples(data: object) -> tuple[Sequence[object] | None, list[object]] | None:
    """The labels, if there are any, and the samples of something that holds one for each subgroup."""
    labels: Sequence[object] | None = None
    if isinstance(data, Mapping):
        labels, items = list(data), list(data.values())
    elif isinstance(data, list | tuple):
        items = list(data)
    elif is_pandas(data) and data.ndim == 1 and (index := as_series(data.map(lambda _: 0))):
        labels, items = None if index.has_default_index else joined(index.index), data.tolist()
    elif isinstance(data, np.ndarray):
        items = list(data) if data.ndim == 1 and data.dtype.kind == "O" else []
    elif hasattr(data, "columns"):
        return None
    else:
        items = next((getattr(data, name)() for name in ("to_pylist", "to_list") if hasattr(data, name)), [])
    if all(map(_is_reading, items)) or (labels is None and isinstance(items[0], Mapping)):
        return None
    return labels, items


def _is_reading(item: object) -> bool:
    return checks.is_scalar(item) and not isinstance(item, os.PathLike) and not hasattr(item, "columns")


def _ragged(labels: Sequence[object] | None, items: list[object], notes: Notes) -> Subgroups:
    labels = tuple(labels or range(1, len(items) + 1))
    rows: list[Sequence[object] | Reals] = []
    for label, item in zip(labels, items):
        if isinstance(item, list | tuple) and (not item or checks.is_scalar(item[0])):
            rows.append(item)
        elif isinstance(item, np.ndarray) and item.ndim == 1:
            rows.append(item.tolist())
        elif _is_reading(item):
            rows.append([item])
        else:
            (sample,), names = read_samples({f"subgroup {label}": item}, None, notes)
            require_one(names)
            rows.append(sample.variables[0].values)
    values = checks.array("subgroups", list(itertools.chain.from_iterable(rows)), nan=True, infinite=True)
    return Subgroups(labels, values, np.array(list(map(len, rows))), (), notes)


def _wide(data: object, columns: Names | None, omit: bool, notes: Notes) -> Subgroups:
    table = as_table(data)
    if table is not None and (found := _from_lists(table, columns, notes)):
        return found
    if table is None and columns is None and as_series(data) is None:
        matrix, names, labels = as_matrix("subgroups", data), tuple[str, ...](), None
    else:
        (sample,), names = read_samples({"subgroups": data if table is None else table}, columns, notes)
        _check_readings(sample.table, sample.variables, omit)
        matrix, naming = gathered(sample.variables, slice(None)), row_labels(sample.table, names)
        labels = joined(naming) if naming else None
        notes.put_to_use(column.name for column in naming)
        for name in filter(is_named_like_identifier, names if columns is None and len(names) > 1 else ()):
            notes.warn(f"if column {name!r} says which subgroup a row belongs to, give {option('group', name)}")
    return Subgroups(
        tuple(labels or range(1, len(matrix) + 1)), matrix.ravel(), np.full(len(matrix), matrix.shape[1]), names, notes
    )


def _from_lists(table: Table, columns: Names | None, notes: Notes) -> Subgroups | None:
    """For a table whose one column of lists holds the subgroups."""
    candidates = table.columns if columns is None else [table.find(name) for name in listed(columns)]
    lists = [own for own in candidates if isinstance(own, Labels) and own.levels and isinstance(own.levels[0], tuple)]
    if len(lists) != 1:
        return None
    name = lists[0].name
    naming = row_labels(table, [name])
    notes.absorb(table.notes)
    notes.exclude("column", (own for own in table.names if own != name), "not the lists of readings")
    notes.put_to_use(column.name for column in naming)
    return _ragged(joined(naming) if naming else None, lists[0].cells(), notes)._replace(variables=(name,))


def _check_readings(table: Table, readings: Sequence[Column], omit: bool) -> None:
    """Here the message can name the row and the column."""
    require_finite(describe(table), table, readings)
    incomplete_rows(describe(table), table, readings, omit, "leaves them out, and keeps the other readings")


def _long(data: object, group: object, columns: Names | None, omit: bool, notes: Notes) -> Subgroups:
    table = as_table(data)
    is_names = table is not None and isinstance(group, list | tuple) and _are_names(table, group)
    groups = list(group) if is_names and isinstance(group, list | tuple) else [group]
    table, keys, columns = grouped_table(data if table is None else table, groups, columns, notes)
    readings, _ = choose_variables(table, notes, columns, labels=keys)
    parts = [_subgroup_labels(strata_of(table, key, notes)) for key in keys]
    kept = complete_rows(describe(table), table, parts, omit, notes)
    _check_readings(table, readings, omit)
    members = parts[0] if len(parts) == 1 else Labels.of("", joined(parts))
    members = (members if kept is None else replace(members, codes=np.where(kept, members.codes, -1))).by_appearance()
    names, counts, codes = (
        tuple(column.name for column in readings),
        members.counts(),
        members.codes[members.codes >= 0],
    )
    if columns is None and counts.max(initial=0) > 1:
        require_one(names)
    runs = np.bincount(codes[np.flatnonzero(np.diff(codes, prepend=-1))], minlength=len(counts))
    if recurring := members.levels_where(runs > 1):
        example = either("group=['day', 'hour']", "--group day,hour")
        notes.warn(
            f"the label(s) {listing(recurring, 10)} of {listing([key.name for key in keys])} recur after other rows, "
            f"and each was pooled into one subgroup; if they are different subgroups, give the columns that tell "
            f"them apart, as in {example}"
        )
    rows = np.argsort(members.codes, kind="stable")[len(table) - len(codes) :]
    return Subgroups(tuple(members.levels), gathered(readings, rows).ravel(), counts * len(names), names, notes)


def _are_names(table: Table, group: Sequence[object]) -> bool:
    known = {folded(column.name) for column in (*table.columns, *table.index)}
    return len(group) != len(table) or all(folded(name) in known for name in group)


def _subgroup_labels(labels: Labels) -> Labels:
    """Among numbers, NA is no label."""
    levels = [None if is_missing(own) and folded(own) not in MAYBE_LABELS else own for own in labels.levels]
    if all(level is None or not isinstance(level, str) or split_unit(level) for level in levels):
        labels = labels.relabelled(levels)
    return as_written(labels)

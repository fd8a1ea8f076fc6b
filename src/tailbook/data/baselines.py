"""Readings together with the baseline that they are compared with: given apart, or as a count of the first ones."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import replace
from typing import TypeAlias

import numpy as np

from .. import checks
from ..text import listing
from .advice import option
from .frames import Data, as_series, as_table, is_pandas
from .gaps import NanPolicy, may_omit
from .groups import Grouping
from .notes import Notes
from .samples import Variable, read_samples, read_variable
from .subgroups import Subgroups, gather_subgroups, nested_samples, read_subgroups, without_gaps
from .summary import Summary
from .table import Table, folded
from .variables import Names, listed

BaselineData: TypeAlias = Data | Summary | int
"""Earlier readings in any form that the data may take; a summary of one sample; or how many of the data's first."""
Earlier: TypeAlias = Subgroups | Summary


class _BaselineNotes(Notes):
    def warn(self, message: str) -> None:
        super().warn(f"in the baseline, {message}")


def read_charted(
    data: object, baseline: object, group: Grouping | None, columns: Names | None, nan_policy: NanPolicy
) -> tuple[Subgroups, Earlier]:
    """A chart's subgroups, whose notes cover the baseline too, and the baseline."""
    if _is_count(baseline):
        return _split(data, baseline, group, columns, nan_policy)
    table = _frame(data, _names(group, columns))
    found = read_subgroups(data if table is None else table, group=group, columns=columns, nan_policy=nan_policy)
    if isinstance(baseline, Summary):
        return found, baseline
    with _in_baseline():
        other = _frame(baseline, [*_names(group, columns), *found.variables])
        if group is not None and not _is_named(group, table) and (other is not None or _is_flat(baseline)):
            raise ValueError(
                "group has a label for each row of the data, and so cannot gather the baseline; let it name a column "
                "of both, or give the baseline as a list of subgroups"
            )
        if other is not None:
            earlier = _subgroups(other, group, columns, nan_policy)
            if group is None and len(earlier.variables) == 1 == earlier.sizes.max():
                earlier = _one_sample(other, columns, nan_policy)
        elif is_pandas(baseline) and any(name in baseline.index.names for name in _names(group, None)):
            earlier = _subgroups(baseline, group, None, nan_policy)
        else:
            earlier = _unframed(baseline, nan_policy)
    if table is not None and other is not None:
        _require_same_columns(found.variables, earlier.variables)
    _merge(found.notes, earlier.notes)
    return found, earlier


def read_tested(
    x: object, baseline: object, group: Grouping | None, columns: Names | None, nan_policy: NanPolicy
) -> tuple[Variable, Earlier]:
    """One sample, whose notes cover the baseline too, and the baseline. `group` gathers the baseline's readings."""
    if _is_count(baseline):
        if group is None:
            return _split_readings(x, baseline, columns, nan_policy)
        rest, first = _split(x, baseline, group, columns, nan_policy)
        return _only_subgroup(rest), first
    table = as_table(x)
    if table is not None and _is_named(group, table):
        found = _only_subgroup(read_subgroups(table, group=group, columns=columns, nan_policy=nan_policy))
    else:
        found = read_variable("x", x if table is None else table, None if table is None else columns, nan_policy)
    with _in_baseline():
        other = None if isinstance(baseline, Summary) else _frame(baseline, [*_names(group, columns), found.name])
        if columns is not None and table is None and other is None:
            raise TypeError("columns names the columns of a frame or a file, but x and the baseline are neither")
        if isinstance(baseline, Summary):
            if group is not None:
                raise TypeError("group gathers the readings of a baseline, and a Summary has none")
            return found, baseline
        if group is not None:
            earlier = _subgroups(
                baseline if other is None else other, group, None if other is None else columns, nan_policy
            )
        elif other is not None:
            earlier = _one_sample(other, columns, nan_policy)
        elif _is_column(x) and _is_column(baseline):
            earlier = _one_sample(baseline, None, nan_policy)
        else:
            earlier = _unframed(baseline, nan_policy)
    if table is not None and other is not None:
        _require_same_columns([found.name], earlier.variables)
    elif other is not None and columns is None and len(earlier.variables) > 1:
        raise ValueError(f"choose the baseline's readings with {option('columns')} from {listing(earlier.variables)}")
    _merge(found.notes, earlier.notes)
    return found, earlier


def _is_count(baseline: object) -> bool:
    return isinstance(baseline, int | float | np.number | np.bool_)


def _is_column(data: object) -> bool:
    return isinstance(data, np.ndarray) and data.shape[1:] == (1,)


def _is_flat(data: object) -> bool:
    return nested_samples(data) is None and (as_series(data) is not None or np.ndim(np.asarray(data, object)) == 1)


def _names(group: object, columns: Names | None) -> list[object]:
    """What may be names of columns. A label a row is none."""
    is_short = isinstance(group, list | tuple) or (group is not None and checks.is_scalar(group))
    return (listed(group) if is_short else []) + ([] if columns is None else listed(columns))


def _is_named(group: object, table: Table | None) -> bool:
    """Whether `group` names columns that the table has, or the index of a series, and is not a label for each row."""
    if table is None:
        return group is not None and checks.is_scalar(group)
    known, names = {folded(own.name) for own in (*table.columns, *table.index)}, _names(group, None)
    return bool(names) and all(folded(name) in known for name in names)


def _frame(data: object, names: Sequence[object]) -> Table | None:
    """A dict holds columns if it has one of these names, and otherwise samples."""
    if isinstance(data, Mapping) and set(map(folded, data)).isdisjoint(map(folded, names)):
        return None
    return as_table(data)


@contextmanager
def _in_baseline() -> Iterator[None]:
    """Say where the fault lies."""
    try:
        yield
    except (ValueError, TypeError) as error:
        if "baseline" not in str(error):
            error.args = (f"in the baseline, {error}",)
        raise


def _subgroups(data: object, group: Grouping | None, columns: Names | None, nan_policy: NanPolicy) -> Subgroups:
    omit = may_omit(nan_policy)
    return without_gaps(gather_subgroups(data, group, columns, omit, _BaselineNotes()), omit, "the baseline")


def _one_sample(data: object, columns: Names | None, nan_policy: NanPolicy) -> Subgroups:
    values, name, notes = read_variable("the baseline", data, columns, nan_policy)
    return Subgroups((1,), values, np.array([len(values)]), (name,), notes)


def _unframed(data: object, nan_policy: NanPolicy) -> Subgroups:
    return _one_sample(data, None, nan_policy) if _is_flat(data) else _subgroups(data, None, None, nan_policy)


def _count(baseline: object, available: int, things: str) -> int:
    count = checks.whole("baseline, as a count,", baseline)
    if count >= available:
        raise ValueError(f"a baseline of {count:,} leaves nothing to test, since there are {available:,} {things}")
    return count


def _split(
    data: object, baseline: object, group: Grouping | None, columns: Names | None, nan_policy: NanPolicy
) -> tuple[Subgroups, Subgroups]:
    """The later subgroups and the first ones. An empty one counts, so that gaps never move the border."""
    omit = may_omit(nan_policy)
    labels, values, sizes, variables, notes = gather_subgroups(data, group, columns, omit, Notes())
    count = _count(baseline, len(sizes), "subgroups")
    border = sizes[:count].sum()
    first = Subgroups(labels[:count], values[:border], sizes[:count], variables, Notes())
    rest = Subgroups(labels[count:], values[border:], sizes[count:], variables, notes)
    first, rest = without_gaps(first, omit, "the baseline"), without_gaps(rest, omit, "what follows the baseline")
    _merge(notes, first.notes)
    return rest, first


def _split_readings(
    x: object, baseline: object, columns: Names | None, nan_policy: NanPolicy
) -> tuple[Variable, Subgroups]:
    table = as_table(x)
    values, name, notes = read_variable("x", x if table is None else table, columns, nan_policy)
    (sample,), _ = read_samples({"x": x if table is None else table}, None if table is None else [name], Notes())
    gaps = sample.variables[0].gaps()
    border = np.count_nonzero(~gaps[: _count(baseline, len(gaps), "readings")])
    if border in (0, len(values)):
        raise ValueError(f"every reading {'after' if border else 'of'} the baseline is missing")
    return Variable(values[border:], name, notes), Subgroups(
        (1,), values[:border], np.array([border]), (name,), Notes()
    )


def _only_subgroup(found: Subgroups) -> Variable:
    if len(found.labels) > 1:
        raise ValueError(
            f"the test compares one sample with the baseline, but there are {len(found.labels):,}: "
            f"{listing(found.labels, 10)}; a chart tests each of them"
        )
    return Variable(found.values, listing(found.variables), found.notes)


def _require_same_columns(own: Sequence[str], earlier: Sequence[str]) -> None:
    if sorted(map(folded, own)) != sorted(map(folded, earlier)):
        raise ValueError(
            f"the data's readings are in {listing(own)}, but the baseline's are in {listing(earlier)}; "
            f"make the names agree, or choose those that both have with {option('columns')}"
        )


def _merge(notes: Notes, earlier: Notes) -> None:
    """What the baseline lost is marked as the baseline's. A column that both left out is named once."""
    marked = [
        entry if "baseline" in entry.reason else replace(entry, reason=f"{entry.reason} (in the baseline)")
        for entry in earlier.excluded
        if entry.kind != "column" or entry not in notes.excluded
    ]
    notes.absorb(Notes(marked, earlier.warnings))

"""What a table covers, cell by cell, and what one set covers that another does not."""

import math
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from ..laws import LAWS, powered
from ..laws.base import Row, TabulatedLaw, defaults_of
from ..numerics.arrays import Columns
from ..numerics.curve import FINE_ERROR
from ..store.manifest import Entry, describe_domain
from .published import Published

Value = float | str | None
Cell = tuple[tuple[str, Value], ...]
Box = dict[str, set[Value]]
"""The values that each further column takes within a cell. The rows are their product, less impossible designs."""

_WORDS = {"critical": "critical values", "steps": "curves"}


class Extent(NamedTuple):
    """One table's cells, and its manifest entry's `floor` and `error`."""

    cells: dict[Cell, Box]
    limits: Entry


class Loss(NamedTuple):
    """Rows of one table that a publish drops; `what` is empty if it drops them all."""

    law: str
    kind: str
    what: str


def comparable(value: Value) -> Value:
    """A value as a config, a shard and a file all give it."""
    return None if value != value else math.inf if value == "inf" else value


def cell_columns(law: TabulatedLaw, kind: str, columns: Iterable[str]) -> list[str]:
    """Those of a table's columns that name a cell. A companion stores a pair of limits as x_from and x_to."""
    if kind not in law.companions:
        return list(law.keys)
    names = defaults_of(law.companions[kind])
    return [column for column in columns if column.removesuffix("_from").removesuffix("_to") in names]


def box_columns(law: TabulatedLaw, kind: str) -> list[str]:
    """The columns that vary within a cell, the slowest first."""
    if kind == "critical":
        return [*(name for name in law.columns if name not in law.keys), "alpha"]
    if kind == "power":
        return [*(axis.name for axis in powered(law).axes), "alpha"]
    return ["size"] if law.sized and kind not in law.companions else []


def cell_at(law: TabulatedLaw, kind: str, point: Row) -> Cell:
    """The cell of a shard's point."""
    flat: Row = {}
    for name, value in point.items():
        flat |= {f"{name}_from": value[0], f"{name}_to": value[1]} if isinstance(value, list | tuple) else {name: value}
    return tuple(sorted((name, comparable(flat[name])) for name in cell_columns(law, kind, flat)))


def cell_spans(law: TabulatedLaw, kind: str, rows: Columns) -> dict[Cell, slice]:
    """The rows of each cell of a table."""
    names = sorted(cell_columns(law, kind, rows))
    changes = np.arange(len(next(iter(rows.values())))) == 0
    for values in (rows[name] for name in names):
        changes[1:] |= (values[1:] != values[:-1]) & ((values[1:] == values[1:]) | (values[:-1] == values[:-1]))
    starts = np.flatnonzero(changes).tolist()
    return {
        tuple((name, comparable(rows[name][start].item())) for name in names): slice(start, stop)
        for start, stop in zip(starts, [*starts[1:], len(changes)])
    }


def declared_law(published: Published, name: str) -> TabulatedLaw | None:
    """The law of a file whose rows this release can tell apart. Others are known by their manifest entries alone."""
    law = published.files[name]["law"]
    return None if law in published.defined else LAWS.get(law)


def stated_extent(entry: Entry) -> Extent:
    """What a manifest entry says that its file covers."""
    domain = entry.get("domain", {})
    return Extent({(): {column: set(map(comparable, values)) for column, values in domain.items()}}, entry)


def held_extent(published: Published, name: str) -> Extent:
    """What a published file covers, by its rows. The config that made them may mean something else by now."""
    entry, law = published.files[name], declared_law(published, name)
    if law is None:
        return stated_extent(entry)
    rows, columns = published.table(name), box_columns(law, entry["kind"])
    cells = {
        cell: {column: set(map(comparable, np.unique(rows[column][span]).tolist())) for column in columns}
        for cell, span in cell_spans(law, entry["kind"], rows).items()
    }
    return Extent(cells, entry)


def losses(old: Published, coming: Iterable[str], extent_of: Callable[[str], Extent | None]) -> list[Loss]:
    """What `old` would lose to a set with the files `coming`. `extent_of` gives None for one that cannot lose rows."""
    found, coming = [], set(coming)
    for name, entry in old.files.items():
        if "law" not in entry or entry["kind"] in ("components", "tallies"):  # which come and go with their curves
            continue
        if name not in coming:
            found.append(Loss(entry["law"], entry["kind"], ""))
        elif old.is_whole(name) and (new := extent_of(name)):
            found += [Loss(entry["law"], entry["kind"], what) for what in _missing(held_extent(old, name), new)]
    return sorted(found, key=lambda loss: (bool(loss.what), loss.law, loss.kind))  # whole tables first


def losses_between(old: Published, new: Published) -> list[Loss]:
    """What one finished set holds and another does not."""

    def extent_of(name: str) -> Extent | None:
        return None if new.files[name]["sha256"] == old.files[name]["sha256"] else held_extent(new, name)

    return losses(old, new.files, extent_of)


def _missing(old: Extent, new: Extent) -> Iterator[str]:
    if gone := [dict(cell) for cell in old.cells if cell not in new.cells]:
        values = {name: {cell[name] for cell in gone} for name in gone[0]}
        is_plain = len(gone) == math.prod(map(len, values.values()))
        yield _describe(values) if is_plain else f"{len(gone):,} of the cells with {_describe(values)}"
    thinned: Box = {}
    for cell in old.cells.keys() & new.cells.keys():
        for column, held in old.cells[cell].items():
            thinned.setdefault(column, set()).update(held - new.cells[cell].get(column, set()))
    yield from (_describe({column: lost}) or f"{column} left out" for column, lost in sorted(thinned.items()) if lost)
    if new.limits.get("floor", 0) > old.limits.get("floor", 1):
        yield f"tail probabilities below {new.limits['floor']:g}"
    before, after = _error_targets(old.limits), _error_targets(new.limits)
    looser = [key for key in before if after.get(key, 0) > before[key]]
    # Only simulated and fine rows depend on the target, and an extended table states the loosest of its cells'.
    follows_target = old.limits.get("draws") or before.get("usual", 1) < FINE_ERROR
    if looser and follows_target and not new.limits.get("extended"):
        yield f"accuracy (the error target {before[looser[-1]]:g} becomes {after[looser[-1]]:g})"


def _error_targets(limits: Entry) -> dict[str, float]:
    error = limits.get("error", {})
    return dict(sorted(error.items())) if isinstance(error, dict) else {"all": error}


def in_order(values: Iterable[Value]) -> list[Value]:
    """Sorted, whatever their types."""
    return sorted(values, key=lambda value: (value is not None, isinstance(value, str), value))


def _describe(values: Mapping[str, set[Value]]) -> str:
    return describe_domain({name: in_order(found) for name, found in values.items()})


def describe_losses(found: Sequence[Loss]) -> list[str]:
    """A phrase for each law, or for several that lose the same."""
    kinds: dict[tuple[str, str], list[str]] = {}
    for loss in found:
        kinds.setdefault((loss.law, loss.what), []).append(_WORDS.get(loss.kind, loss.kind))
    laws: dict[tuple[str, str], list[str]] = {}
    for (law, what), words in kinds.items():
        laws.setdefault((what, _and(words)), []).append(law)
    return [
        f"{what + ' from' if what else 'all'} the {words} of {_and(names)}" for (what, words), names in laws.items()
    ]


def briefly(found: Sequence[Loss]) -> str:
    """Losses in one sentence."""
    phrases = describe_losses(found)
    return "; ".join(phrases[:4]) + f"; and {len(phrases) - 4} more such" * (len(phrases) > 4)


def _and(words: Sequence[str]) -> str:
    return " and ".join(filter(None, [", ".join(words[:-1]), words[-1]]))

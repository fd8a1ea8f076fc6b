"""The one form that every frame and file takes: named columns of numbers or of coded labels.

It needs only NumPy. Importing pandas would take longer than reading a million rows.
"""

import datetime
import unicodedata
from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import dataclass, field, replace
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from .. import checks
from ..numerics.arrays import Ints
from ..text import listing
from .notes import Notes

Codes = NDArray[np.signedinteger]
Mask = NDArray[np.bool_]
Reals = NDArray[np.floating | np.integer]


@dataclass(frozen=True, eq=False, kw_only=True)
class _Named:
    """`is_index` marks a column that its source gives as row labels. `hint` adds to a message about its gaps."""

    name: str
    is_index: bool = False
    unit: str = ""
    hint: str = ""


@dataclass(frozen=True, eq=False, kw_only=True)
class Labels(_Named):
    """Each row's place in `levels`, or −1 where it has no value.

    Only "text" may turn out to be numbers by itself. `scores` are numbers that the levels stand for, as in SPSS.
    """

    codes: Codes
    levels: Sequence[object]
    kind: Literal["text", "category", "flag", "date"] = "text"
    is_ordered: bool = False
    scores: Sequence[float] | None = None

    @classmethod
    def of(cls, name: str, cells: Iterable[object]) -> "Labels":
        """From cells of any type. None, NaN and empty text have no value."""
        places: dict[Hashable, int] = {}
        keys = (cell if type(cell) is str else _hashable(cell) for cell in cells)
        codes = np.array([places.setdefault(key, len(places)) for key in keys], dtype=np.int64)
        return cls(name=name, codes=codes, levels=list(places)).tidied()

    def tidied(self) -> "Labels":
        """With text trimmed, and without the levels that stand for no value."""
        return self.relabelled([_tidy(level) for level in self.levels])

    def relabelled(self, levels: Sequence[object]) -> "Labels":
        """With a new label for each level. Equal ones merge, and None takes the value away."""
        places: dict[object, int] = {}
        moves = [-1 if level is None else places.setdefault(level, len(places)) for level in levels]
        if len(places) == len(levels):
            return replace(self, levels=list(levels))
        return replace(self, codes=np.array([*moves, -1])[self.codes], levels=list(places), scores=None)

    def by_appearance(self) -> "Labels":
        """With just the levels that occur, in the order in which they first do."""
        firsts = np.full(len(self.levels) + 1, len(self.codes))
        np.minimum.at(firsts, self.codes, np.arange(len(self.codes)))
        order = np.argsort(firsts[:-1], kind="stable")[: np.count_nonzero(firsts[:-1] < len(self.codes))]
        moves = np.full(len(firsts), -1)
        moves[order] = np.arange(len(order))
        levels = [self.levels[i] for i in order.tolist()]
        return replace(self, codes=moves[self.codes], levels=levels, is_ordered=False, scores=None)

    def counts(self) -> Ints:
        """How many rows have each level."""
        return np.bincount(self.codes + 1, minlength=len(self.levels) + 1)[1:]

    def levels_where(self, marked: Mask) -> list[object]:
        """Some of the levels."""
        return [self.levels[i] for i in np.flatnonzero(marked).tolist()]

    def members(self) -> list[Ints]:
        """The rows of each level."""
        narrow = self.codes.astype(np.int16) if len(self.levels) < 2**15 else self.codes  # which sorts in linear time
        counts = self.counts()
        rows = np.argsort(narrow, kind="stable")[len(narrow) - counts.sum() :]
        return np.split(rows, np.cumsum(counts)[:-1]) if len(counts) else []

    def gaps(self) -> Mask:
        return self.codes < 0

    def cells(self) -> list[object]:
        """Each row's label, or None."""
        return [None if code < 0 else self.levels[code] for code in self.codes.tolist()]

    def take(self, rows: Ints) -> "Labels":
        return replace(self, codes=self.codes[rows])

    def as_labels(self, as_written: bool = False) -> "Labels":
        return self


@dataclass(frozen=True, eq=False, kw_only=True)
class Numbers(_Named):
    """Numbers, with NaN for a gap. From text, `written` reads the cells again, and `mark` is their decimal mark."""

    values: Reals
    written: Callable[[], Labels] | None = None
    mark: str | None = None

    def gaps(self) -> Mask:
        return np.isnan(self.values)

    def cells(self) -> list[object]:
        """Each row's number, or None."""
        return [_tidy(value) for value in self.values.tolist()]

    def take(self, rows: Ints) -> "Numbers":
        written = self.written
        return replace(self, values=self.values[rows], written=written and (lambda: written().take(rows)))

    def as_labels(self, as_written: bool = False) -> Labels:
        """The distinct values in rising order; or, if asked and if there are any, the cells as text."""
        if as_written and self.written:
            return replace(self.written(), name=self.name, is_index=self.is_index, unit=self.unit)
        levels = np.unique(self.values)
        codes = np.searchsorted(levels, self.values)
        return Labels(name=self.name, is_index=self.is_index, codes=codes, levels=levels.tolist()).tidied()


Column = Numbers | Labels
SPACES = " \t\n\u00a0\u202f\u2009\u200b\ufeff"


def _hashable(cell: object) -> Hashable:
    """A cell that is a list, such as the readings of a subgroup, becomes a tuple."""
    if isinstance(cell, list | tuple) or (isinstance(cell, np.ndarray) and cell.ndim):
        return tuple(map(_hashable, cell))
    return cell if isinstance(cell, Hashable) else repr(cell)


def _tidy(label: object) -> object:
    if isinstance(label, str):
        return label.strip(SPACES) or None
    if isinstance(label, np.number | np.bool_):
        label = label.item()
    if type(label).__name__ in ("NAType", "NaTType") or (isinstance(label, float) and label != label):
        return None
    if isinstance(label, datetime.datetime) and label.time() == datetime.time():
        return label.date()
    return int(label) if isinstance(label, float) and label.is_integer() and abs(label) < 1e18 else label


def folded(label: object) -> str:
    """A name as it is compared: without case or stray spaces."""
    return unicodedata.normalize("NFC", " ".join(str(label).split())).casefold()


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Table:
    """Data as `read_file` returns them. Every test takes one wherever it takes a frame.

    `rows` numbers the rows as their source does, and `index` holds a pandas frame's row labels. `decimal` is the
    decimal mark of text if it is known, and `has_semicolons` hints that a point may group thousands.
    """

    columns: tuple[Column, ...]
    rows: range | Ints
    index: tuple[Column, ...] = ()
    has_default_index: bool = False
    is_file: bool = False
    decimal: str | None = None
    has_semicolons: bool = False
    notes: Notes = field(default_factory=Notes)

    def __len__(self) -> int:
        return len(self.rows)

    def __repr__(self) -> str:
        return f"<Table of {len(self):,} rows: {listing(self.names)}>"

    @property
    def names(self) -> list[str]:
        return [column.name for column in self.columns]

    def find(self, name: object) -> Column:
        """A column, or a named level of the index. Case and spaces count only where they tell two apart."""
        for columns in (self.columns, [level for level in self.index if level.name]):
            found = [column for column in columns if column.name == str(name)]
            found = found or [column for column in columns if folded(column.name) == folded(name)]
            if len(found) > 1:
                raise ValueError(f"{len(found)} columns are called {name!r}; rename all but one")
            if found:
                return found[0]
        raise ValueError(f"there is no column {name!r}; {checks.suggestion(name, self.names)}")

    def take(self, rows: Ints) -> "Table":
        """Some rows, with no notes."""
        own = self.rows
        return replace(
            self,
            columns=tuple(column.take(rows) for column in self.columns),
            index=tuple(level.take(rows) for level in self.index),
            rows=own.start + rows if isinstance(own, range) else own[rows],
            has_default_index=False,
            notes=Notes(),
        )

    def row_names(self, rows: Ints | Sequence[int]) -> list[object]:
        """What the user calls these rows: their labels, else their numbers."""
        part = replace(self, columns=()).take(np.asarray(rows, dtype=np.int64))
        return joined(part.index) if part.index else np.asarray(part.rows).tolist()

    def place(self, row: int, column: Column) -> str:
        """Where a cell is, in words."""
        return f"row {self.row_names([row])[0]}, column {column.name!r}"


def joined(columns: Sequence[Column]) -> list[object]:
    """Each row's label, which is a tuple if there are several columns."""
    return columns[0].cells() if len(columns) == 1 else list(zip(*(column.cells() for column in columns)))

"""P-values from any container, with their labels, their bounds, and sizes below the smallest float."""

import math
from collections.abc import Mapping
from dataclasses import replace
from decimal import Decimal
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from .. import checks
from ..numerics.arrays import Floats, Ints
from . import alignment
from .frames import as_column, as_series, as_table
from .identifiers import row_labels
from .notes import Notes
from .numbers import FITS, plainly
from .ordering import strata_of
from .printed import ABOVE, split_printed
from .table import Column, Labels, Numbers, Table, joined
from .variables import Names, choose_variables, require_one

Relations = NDArray[np.int8]

_TINY = 1e-300


class PValues(NamedTuple):
    """`values` are logarithms if `is_log`. `relations` is None unless some are only bounds.

    From a series, a frame or a file, `source` is its table, `naming` labels its rows and `names` its columns of
    p-values. `weights` and `sets` are the further columns that were asked for. If it `is_wide`, each row is a set.
    """

    values: Floats
    is_log: bool
    relations: Relations | None
    notes: Notes
    source: Table | None = None
    naming: tuple[Column, ...] = ()
    names: tuple[str, ...] = ()
    weights: Numbers | None = None
    sets: Labels | None = None
    has_gaps: bool = False
    has_ones: bool = False
    is_wide: bool = False

    def row_names(self, rows: Ints) -> list[object]:
        """Some rows, as the user knows them."""
        return rows.tolist() if self.source is None else self.source.row_names(rows)

    def place(self, position: tuple[int, ...]) -> str:
        """Where a value is, in words."""
        return self.places(np.array([position]))[0]

    def places(self, positions: Ints) -> list[str]:
        """The same, for each row of `positions`."""
        if self.source is None:
            return [f"index {', '.join(map(str, position))}" for position in positions.tolist()]
        names = [self.names[position[1] if len(position) > 1 else 0] for position in positions.tolist()]
        rows = self.source.row_names(positions[:, 0])
        return [f"row {row}" + f", column {name!r}" * bool(name) for row, name in zip(rows, names)]

    def labels(self, axis: int | None) -> tuple[object, ...] | None:
        """Those along an axis, if it has any."""
        if self.source is None or (axis is None and self.values.ndim > 1):
            return None
        if self.is_wide and not axis:  # a row without a name goes by its number
            numbers = self.row_names(np.arange(len(self.values)))
            names = joined(self.naming) if self.naming else numbers
            return tuple(f"row {number}" if name is None else name for name, number in zip(names, numbers))
        return self.names if axis else tuple(joined(self.naming)) if self.naming else None

    def in_order(self, name: str, value: object, axis: int | None) -> object:
        """An argument with an entry for each study, in their order."""
        return alignment.in_order(name, value, "the p-values", self.labels(axis) if axis else self._rows_like(value))

    def _rows_like(self, value: object) -> Table | None:
        """The frame's own index serves what was cut from that frame, and its column of labels all else."""
        if self.source is None or not self.naming:
            return self.source
        own = self.source.index and set(joined(self.source.index)) == set(alignment.labels_of(value) or ())
        return self.source if own else replace(self.source, index=self.naming)

    def aligned_weights(self, weights: object, axis: int | None) -> Floats | None:
        """The weights as an array, in the order of the p-values."""
        if self.weights is None and weights is None:
            return None
        given = self.in_order("weights", weights, axis) if self.weights is None else self.weights.values
        if self.values.ndim == 2 and (hasattr(given, "columns") or isinstance(given, Mapping)):
            given = alignment.matrix_in_order("weights", given, "the p-values", self._rows_like(given), self.names)
        found = checks.array("weights", given, nan=True)
        if (found < 0).any():
            raise ValueError(f"weights must be positive, or 0 to leave a p-value out, got {np.nanmin(found):g}")
        return found

    def fits(self, weights: Floats, axis: int | None) -> bool:
        """Whether there is a weight for each study, or for each p-value."""
        shape = self.values.shape
        if weights.ndim == 1:
            return len(weights) == (self.values.size if axis is None else shape[axis])
        return weights.ndim == len(shape) and all(
            own == size or (own == 1 and i != axis) for i, (own, size) in enumerate(zip(weights.shape, shape))
        )

    def spread(self, weights: Floats, axis: int | None) -> Floats:
        """Weights that fit, with as many dimensions as the p-values."""
        if weights.ndim > 1:
            return weights
        return weights.reshape([size if axis in (i, None) else 1 for i, size in enumerate(self.values.shape)])


def read_pvalues(
    data: object,
    is_log: bool,
    *,
    columns: Names | None = None,
    by: object = None,
    weights: str | None = None,
    only_one: bool = False,
) -> PValues:
    """P-values of any shape, gaps and all. `by` and `weights` name further columns of a frame or a file."""
    notes, table = Notes(), as_table(data)
    is_frame = table is not None
    if table is None:
        if columns is not None or by is not None or weights is not None:
            raise TypeError("columns, by and a name for weights need the p-values in a frame or a file")
        table = as_series(data)
        if table is None:
            return _from_array(data, is_log, notes)
    if not len(table) or not table.columns:
        raise ValueError("pvalues is empty")
    notes.absorb(table.notes)
    strata = [] if by is None else [table.find(by)]
    further = [] if weights is None else [table.find(weights)]
    printed = {column: _Printed.of(column) for column in table.columns if column not in (*strata, *further)}
    plain = replace(table, columns=tuple(printed[own].column if own in printed else own for own in table.columns))
    is_whole = columns is None and len(table.columns) == 1 and not table.is_file
    columns = table.names if is_whole else columns
    sets = strata_of(table, strata[0], notes) if strata else None
    chosen, others = choose_variables(plain, notes, columns, labels=strata, further=further, within=sets)
    names = tuple(column.name for column in chosen)
    if only_one and len(names) > 1 and not (strata or further):
        try:
            require_one(names)
        except ValueError as error:
            raise ValueError(f"{error}; or give --wide, if each column is a study") from None
    if strata or further:
        require_one(names)
    by_name = {own.column.name: own for own in printed.values()}
    values, relations, is_log = _assembled([by_name[name] for name in names], chosen, is_log)
    if len(names) == 1 and not (is_frame and is_whole):  # a frame of just one column keeps its second dimension
        values, relations = values[:, 0], None if relations is None else relations[:, 0]
    used = [*names, *(column.name for column in (*strata, *further))]
    index = () if strata else row_labels(table, used)
    notes.put_to_use(column.name for column in index)
    return _checked(PValues(values, is_log, relations, notes, table, index, names, next(iter(others), None), sets))


class _Printed(NamedTuple):
    """A column with just the numbers in its text, and the relation of each of its levels."""

    column: Column
    relations: Relations | None

    @classmethod
    def of(cls, column: Column) -> "_Printed":
        if isinstance(column, Numbers):
            if not column.written or not (np.abs(column.values) < _TINY).any():
                return cls(column, None)
            column = column.as_labels(as_written=True)
        if column.kind != "text":
            return cls(column, None)
        parts = [_split_level(level) for level in column.levels]
        levels = [part[0] if part else level for part, level in zip(parts, column.levels)]
        relations = np.array([part[1] if part else 0 for part in parts] + [0], dtype=np.int8)
        return cls(replace(column, levels=levels), relations[column.codes] if relations.any() else None)

    def tiny_logs(self, numbers: Numbers) -> dict[int, float]:
        """By row, ln of each value that is too small for a float."""
        if isinstance(self.column, Numbers):
            return {}
        rows, mark = np.flatnonzero(np.abs(numbers.values) < _TINY).tolist(), numbers.mark or "."
        exact = {row: Decimal(plainly(str(self.column.levels[self.column.codes[row]]), mark)) for row in rows}
        return {row: float(value.ln()) for row, value in exact.items() if value > 0}


def _split_level(level: object) -> tuple[str, int] | None:
    if isinstance(level, Decimal):
        return f"{level:e}", 0
    return split_printed(level) if isinstance(level, str) and not FITS["."](level) else None


def _assembled(printed: list[_Printed], chosen: list[Numbers], is_log: bool) -> tuple[Floats, Relations | None, bool]:
    values = np.column_stack([column.values for column in chosen]).astype(float, copy=False)
    values /= [100 if column.unit == "%" else 1 for column in chosen]
    relations = None
    if any(own.relations is not None for own in printed):
        none = np.zeros(len(values), np.int8)
        relations = np.column_stack([none if own.relations is None else own.relations for own in printed])
    tiny = [{} if is_log else own.tiny_logs(column) for own, column in zip(printed, chosen)]
    if any(tiny) and not ((values < 0) | (values > 1)).any():
        with np.errstate(divide="ignore"):
            values, is_log = np.log(values), True
        for j, logs in enumerate(tiny):
            values[list(logs), j] = list(logs.values())
    return values, relations, is_log


def _from_array(data: object, is_log: bool, notes: Notes) -> PValues:
    try:
        raw = data if isinstance(data, np.ndarray) else np.asarray(data)
    except ValueError:
        raise ValueError("pvalues must be a rectangular array, but its rows differ in length") from None
    cells = np.asarray(data, dtype=object) if raw.dtype.kind in "OUT" else None
    if cells is None or not any(isinstance(cell, str | Decimal) for cell in cells.flat):
        values = np.atleast_1d(checks.array("pvalues", raw, nan=True, infinite=True))
        return _checked(PValues(values, is_log, None, notes))
    table = Table(columns=(as_column("pvalues", cells.ravel().tolist()),), rows=range(cells.size))
    flat, shape = read_pvalues(table, is_log, columns="pvalues"), cells.shape or (1,)
    relations = None if flat.relations is None else flat.relations.reshape(shape)
    return flat._replace(values=flat.values.reshape(shape), relations=relations, source=None, names=())


def _checked(found: PValues) -> PValues:
    values, (low, high) = found.values, (-math.inf, 0.0) if found.is_log else (0.0, 1.0)
    smallest, largest = values.min(initial=high), values.max(initial=low)
    if has_gaps := bool(np.isnan(smallest)):
        smallest, largest = np.fmin.reduce(values, None, initial=high), np.fmax.reduce(values, None, initial=low)
    if smallest < low or largest > high:
        first = tuple(np.argwhere((values < low) | (values > high))[0].tolist())
        limits = "be at most 0 when log=True" if found.is_log else "lie in [0, 1]"
        raise ValueError(f"pvalues must {limits}, got {values[first]:.15g} in {found.place(first)}")
    if smallest == low:
        zeros = np.argwhere((values == low) & (True if found.relations is None else found.relations != ABOVE))
        if len(zeros):
            found.notes.warn(
                f"{len(zeros):,} p-value(s) are 0, the first in {found.place(tuple(zeros[0].tolist()))}, which makes "
                "any combination with them 0; if that is a rounded figure, such as .000, write it as a bound: <0.0005"
            )
    return found._replace(has_gaps=has_gaps, has_ones=bool(largest == high))

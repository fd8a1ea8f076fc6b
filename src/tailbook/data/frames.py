"""Frames, series, dicts, arrays and paths, as a `Table`. Narwhals reads all frames but pandas', which have an index."""

import datetime
import os
import sys
from collections.abc import Hashable, Mapping
from dataclasses import replace
from typing import TYPE_CHECKING, Protocol, TypeAlias, TypeGuard

import numpy as np
from numpy.typing import ArrayLike

from .. import checks
from .table import Column, Labels, Numbers, Table

if TYPE_CHECKING:
    import narwhals as nw
    import pandas as pd


class Frame(Protocol):
    """A pandas, Polars or Arrow frame, or any other that Narwhals knows."""

    @property
    def columns(self) -> object: ...


Data: TypeAlias = ArrayLike | Frame | Mapping[Hashable, ArrayLike] | Table | os.PathLike[str] | str
"""Numbers in lists or an array; a series; a frame, or a dict of its columns; or the path of a file."""

_PLAIN = (np.ndarray, list, tuple, range, float, int)


def is_pandas(data: object) -> "TypeGuard[pd.DataFrame | pd.Series]":
    """Without importing pandas: if nothing has, then nothing is one of its objects."""
    pandas = sys.modules.get("pandas")
    return pandas is not None and isinstance(data, pandas.DataFrame | pandas.Series)


def as_table(data: object) -> Table | None:
    """Anything that has columns, or None for what has not."""
    if isinstance(data, Table):
        return data
    if isinstance(data, np.ndarray) and data.dtype.names:
        return _from_columns({name: data[name] for name in data.dtype.names})
    if isinstance(data, list) and data and all(isinstance(record, Mapping) for record in data[:1] + data[-1:]):
        names = dict.fromkeys(name for record in data for name in record)
        return _from_columns({name: [record.get(name) for record in data] for name in names})
    if isinstance(data, _PLAIN) or data is None:
        return None
    if isinstance(data, str | os.PathLike):
        from .files import read_file

        return read_file(data)
    if isinstance(data, Mapping):
        return None if any(map(checks.is_scalar, data.values())) else _from_columns(data)
    if is_pandas(data):
        return _from_pandas(data) if data.ndim == 2 else None
    import narwhals as nw

    if type(data).__name__ == "RecordBatch":  # of which Narwhals knows only the table
        data = sys.modules["pyarrow"].table(data)
    frame: object = nw.from_native(data, pass_through=True)
    frame = frame.collect() if isinstance(frame, nw.LazyFrame) else frame
    if not isinstance(frame, nw.DataFrame):
        return None
    return Table(columns=tuple(_from_narwhals(series) for series in frame.iter_columns()), rows=range(len(frame)))


def as_series(data: object) -> Table | None:
    """A series, or a dict of single values, as a table of one column; None for anything else."""
    if isinstance(data, _PLAIN):
        return None
    if isinstance(data, Mapping):
        column = as_column("", list(data.values()))
        return Table(columns=(column,), rows=range(len(data)), index=(Labels.of("", data),))
    if is_pandas(data):
        return _from_pandas(data.to_frame("" if data.name is None else str(data.name)))
    series = _as_narwhals_series(data)
    return None if series is None else Table(columns=(_from_narwhals(series),), rows=range(len(series)))


def array_table(name: str, data: object) -> Table:
    """Plain numbers, as columns called x0, x1 and so on."""
    matrix = as_matrix(name, data)
    columns = tuple(Numbers(name=f"x{j}", values=column) for j, column in enumerate(matrix.T))
    return Table(columns=columns, rows=range(len(matrix)))


def as_matrix(name: str, data: object) -> np.typing.NDArray[np.floating]:
    """Plain numbers as observations × variables, gaps and all. One dimension is one variable."""
    values = checks.array(name, data, nan=True, infinite=True)
    if values.ndim not in (1, 2):
        raise ValueError(
            f"{name} must have a row for each observation and a column for each variable, got shape {values.shape}"
        )
    if not values.size:
        raise ValueError(f"{name} is empty")
    return values.reshape(len(values), -1)


def as_column(name: str, cells: object) -> Column:
    """Any one-dimensional thing, without its index."""
    if is_pandas(cells) or type(cells).__module__.startswith("pandas"):
        return _from_pandas_column(name, sys.modules["pandas"].Series(cells))
    if not isinstance(cells, _PLAIN) and (series := _as_narwhals_series(cells)) is not None:
        return replace(_from_narwhals(series), name=name)
    if isinstance(cells, np.ndarray):
        if cells.ndim != 1:
            raise ValueError(f"column {name!r} must have one dimension, got shape {cells.shape}")
        if cells.dtype.kind in "iuf":
            return Numbers(name=name, values=checks.array(name, cells, nan=True, infinite=True))
        cells = (cells.astype("datetime64[us]") if cells.dtype.kind == "M" else cells).tolist()
    if not hasattr(cells, "__iter__"):
        raise TypeError(f"column {name!r} must be a list of values, got {cells!r:.60}")
    items = list(cells)
    if all(type(item) is float or item is None or (type(item) is int and abs(item) < 2**53) for item in items):
        return Numbers(name=name, values=np.array(items, dtype=float))
    return _with_kind(Labels.of(name, items))


def _with_kind(column: Labels) -> Labels:
    if column.levels and all(isinstance(level, bool) for level in column.levels):
        return replace(column, kind="flag")
    if column.levels and all(isinstance(level, datetime.date | datetime.timedelta) for level in column.levels):
        return replace(column, kind="date")
    return column


def _from_columns(data: Mapping[Hashable, object]) -> Table:
    if any(is_pandas(cells) or isinstance(cells, Mapping) for cells in data.values()):
        import pandas as pd

        from .alignment import aligned_series

        series = {name: pd.Series(cells) if isinstance(cells, Mapping) else cells for name, cells in data.items()}
        return _from_pandas(pd.DataFrame(aligned_series(series)))
    columns = tuple(as_column(str(name), cells) for name, cells in data.items())
    lengths = [len(column.gaps()) for column in columns]
    if len(set(lengths)) > 1:
        raise ValueError(f"the columns differ in length: {dict(zip(data, lengths))}")
    return Table(columns=columns, rows=range(max(lengths, default=0)))


def _from_pandas(frame: "pd.DataFrame") -> Table:
    pandas, index = sys.modules["pandas"], frame.index
    levels = [index.get_level_values(i) for i in range(index.nlevels)]
    return Table(
        columns=tuple(_from_pandas_column(str(name), column) for name, column in frame.items()),
        rows=range(len(frame)),
        index=tuple(_from_pandas_column("" if level.name is None else str(level.name), level) for level in levels),
        has_default_index=index.names == [None] and index.equals(pandas.RangeIndex(len(frame))),
    )


def _from_pandas_column(name: str, column: "pd.Series | pd.Index") -> Column:
    pandas, dtype = sys.modules["pandas"], column.dtype
    if isinstance(dtype, pandas.CategoricalDtype):
        levels, codes = dtype.categories.tolist(), np.asarray(column.array.codes, dtype=np.int64)
        return Labels(name=name, codes=codes, levels=levels, kind="category", is_ordered=dtype.ordered).tidied()
    if dtype.kind in "iu" and not column.hasnans:  # long identifiers would not survive as floats
        return Numbers(name=name, values=np.asarray(column, dtype=f"{dtype.kind}8"))
    if dtype.kind in "iuf":
        return Numbers(name=name, values=column.to_numpy(float, na_value=np.nan))
    try:
        codes, found = pandas.factorize(column)
    except (TypeError, NotImplementedError):  # cells that are lists
        return Labels.of(name, column.tolist())
    return _with_kind(Labels(name=name, codes=codes, levels=found.tolist()).tidied())


def _as_narwhals_series(data: object) -> "nw.Series[nw.typing.IntoSeries] | None":
    import narwhals as nw

    if type(data).__module__ == "pyarrow.lib" and isinstance(data, sys.modules["pyarrow"].Array):
        data = sys.modules["pyarrow"].chunked_array([data])
    series: object = nw.from_native(data, pass_through=True, allow_series=True)
    return series if isinstance(series, nw.Series) else None


def _from_narwhals(series: "nw.Series[nw.typing.IntoSeries]") -> Column:
    import narwhals as nw

    name, dtype = series.name, series.dtype
    if dtype.is_integer() and not series.null_count():
        return Numbers(name=name, values=series.to_numpy())
    if dtype.is_integer() or dtype.is_float():
        return Numbers(name=name, values=np.asarray(series.to_numpy(), dtype=float))
    column = Labels.of(name, series.to_list())
    if dtype not in (nw.Categorical, nw.Enum):
        return _with_kind(column)
    if not nw.is_ordered_categorical(series):
        return replace(column, kind="category")
    native = series.to_native()
    if isinstance(dtype, nw.Enum):
        levels = list(dtype.categories)
    elif hasattr(native, "chunks"):  # Narwhals does not give the order of an Arrow dictionary
        levels = max((chunk.dictionary.to_pylist() for chunk in native.chunks), key=len, default=[])
    else:
        return replace(column, kind="category")
    declared = Labels.of(name, [*levels, *column.levels])
    moves = np.append(declared.codes[len(levels) :], -1)
    return replace(declared, codes=moves[column.codes], kind="category", is_ordered=True)

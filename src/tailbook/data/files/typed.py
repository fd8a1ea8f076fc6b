"""Formats that name and type their own columns: Parquet, Feather, JSON, and those of SPSS, Stata and SAS."""

import io
import json
import re
import tempfile
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path

from ..frames import as_table
from ..notes import Notes
from ..table import Column, Labels, Numbers, Table
from .header import Form

UNICODE = ("Parquet", "Feather")
_OPENINGS = {
    "Parquet": rb"PAR1\x15",
    "Feather": rb"ARROW1|FEA1|\xff\xff\xff\xff",
    "SPSS": rb"\$FL[23]@",
    "Stata": rb"<stata_dta>|[\x68-\x73][\x01\x02]\x01\x00",
    "SAS transport": rb"HEADER RECORD\*{7}LIB",
    "SAS": rb"\x00{12}\xc2\xea\x81\x60",
}
_SUFFIXES = {
    ".parquet": "Parquet", ".feather": "Feather", ".arrow": "Feather", ".sav": "SPSS", ".zsav": "SPSS",
    ".por": "SPSS portable", ".dta": "Stata", ".xpt": "SAS transport", ".sas7bdat": "SAS",
}  # fmt: skip
_READSTAT = {"SPSS": "read_sav", "SPSS portable": "read_por", "SAS transport": "read_xport", "SAS": "read_sas7bdat"}
ValueLabels = Mapping[str, Mapping[object, str]]


def kind_of(name: str, content: bytes) -> str | None:
    """Which of the binary formats a file has, if any."""
    found = next((kind for kind, opening in _OPENINGS.items() if re.match(opening, content)), None)
    return found or _SUFFIXES.get(Path(name).suffix.lower())


def read_typed(name: str, kind: str, content: bytes, form: Form) -> Table:
    """Rows count from 1."""
    if kind in _READSTAT:
        frame, labels = _through_readstat(name, kind, content, form.encoding)
    else:
        try:
            frame, labels = _read_stata(content) if kind == "Stata" else (_read_arrow(kind, content), {})
        except ImportError:
            raise
        except Exception as error:  # a damaged file can fail in a parser in any way
            raise ValueError(f"{name} is not a readable {kind} file: {error}") from None
    table = as_table(frame)
    assert table is not None
    indexes = (getattr(getattr(frame, "schema", None), "pandas_metadata", None) or {}).get("index_columns", [])
    columns = [
        replace(_labelled(own, labels.get(own.name, {})), name=own.name.strip(), is_index=own.name in indexes)
        for own in table.columns
    ]
    return Table(columns=tuple(columns), rows=range(1, len(table) + 1), is_file=True, decimal=form.decimal)


def _read_arrow(kind: str, content: bytes) -> object:
    import pyarrow as pa
    import pyarrow.feather
    import pyarrow.parquet

    source = pa.BufferReader(content)
    if kind == "Parquet":
        table = pyarrow.parquet.ParquetFile(source).read()
    else:
        table = pa.ipc.open_stream(source).read_all() if content[:1] == b"\xff" else pyarrow.feather.read_table(source)
    return table


def _read_stata(content: bytes) -> tuple[object, ValueLabels]:
    import pandas as pd

    codes = pd.read_stata(io.BytesIO(content), convert_categoricals=False)
    shown = pd.read_stata(io.BytesIO(content))
    labelled = [name for name, column in shown.items() if isinstance(column.dtype, pd.CategoricalDtype)]
    pairs = {name: dict(zip(codes[name].tolist(), shown[name].tolist())) for name in labelled}
    return codes, {
        name: {code: text for code, text in own.items() if isinstance(text, str)} for name, own in pairs.items()
    }


def _through_readstat(name: str, kind: str, content: bytes, encoding: str | None) -> tuple[object, ValueLabels]:
    try:
        import pyreadstat
    except ImportError:
        raise ImportError(f"{kind} files need the readstat extra: pip install 'tailbook[readstat]'") from None
    with tempfile.TemporaryDirectory() as folder:  # it wants a path, and ours may be a pipe or compressed
        (path := Path(folder, "data")).write_bytes(content)
        try:
            frame, about = getattr(pyreadstat, _READSTAT[kind])(str(path), **{"encoding": encoding} if encoding else {})
        except (pyreadstat.ReadstatError, pyreadstat.PyreadstatError, UnicodeError) as error:
            raise ValueError(f"{name} is not a readable {kind} file: {error}") from None
    return frame, about.variable_value_labels


def _labelled(column: Column, names: Mapping[object, str]) -> Column:
    """Codes that all have labels become those labels, in the codes' order. Named as a variable, they are numbers."""
    if not names or not isinstance(column, Numbers):
        return column
    codes = column.as_labels()
    levels = [names.get(code) for code in codes.levels]
    if None in levels or len(set(levels)) < len(levels):
        return column
    scores = [float(str(code)) for code in codes.levels]
    return replace(codes, levels=levels, kind="category", is_ordered=True, scores=scores)


def is_json(content: bytes) -> bool:
    """Whether text opens as records do, or as an object of columns."""
    return re.match(rb'\s*(?:\[\s*)?\{\s*"', content) is not None


def read_json(name: str, text: str, form: Form, notes: Notes) -> Table:
    """A record a line, a list of records, or an object of columns. Numbers are read as written, as in a CSV."""
    decoder, space = json.JSONDecoder(parse_float=str, parse_int=str, parse_constant=str), re.compile(r"\s*")
    values, at = [], len(text) - len(text.lstrip())
    try:
        while at < len(text):
            value, end = decoder.raw_decode(text, at)
            values.append(value)
            at = gap.end() if (gap := space.match(text, end)) else end
    except (json.JSONDecodeError, RecursionError) as error:
        raise ValueError(f"{name} is not readable JSON: {error}") from None
    records = values[0] if len(values) == 1 and isinstance(values[0], list) else values
    if not all(isinstance(record, dict) for record in records):
        raise ValueError(f"{name} must hold one JSON object for each row")
    if len(records) == 1 and all(isinstance(cells, list | dict) for cells in records[0].values()):
        keyed = {key: dict(enumerate(cells)) if isinstance(cells, list) else cells for key, cells in records[0].items()}
        rows = dict.fromkeys(row for cells in keyed.values() for row in cells)
        records = [{key: cells.get(row) for key, cells in keyed.items()} for row in rows]
    keys = dict.fromkeys(key for record in records for key in record)
    columns = tuple(Labels.of(key.strip(), (_as_text(record.get(key)) for record in records)) for key in keys)
    return Table(columns=columns, rows=range(1, len(records) + 1), is_file=True, decimal=form.decimal, notes=notes)


def _as_text(value: object) -> str | None:
    return value if value is None or isinstance(value, str) else json.dumps(value)

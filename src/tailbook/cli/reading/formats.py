"""Tell a file's format from its content, and read its cells."""

import gzip
import io
import sys
import zlib
from pathlib import Path
from typing import Any, NamedTuple

import pandas as pd

from ... import checks
from .delimited import decode, split_cells
from .header import apply_header


class Form(NamedTuple):
    """What the user says of a file. None leaves it to detection."""

    encoding: str | None = None
    delimiter: str | None = None
    decimal: str | None = None
    header_row: int | None = None
    sheet: str | None = None


class Cells(NamedTuple):
    """Named columns, indexed by the row numbers that a spreadsheet would show.

    `decimal` is the decimal mark if it is known; `has_semicolons` hints that a point may group thousands.
    """

    frame: pd.DataFrame
    decimal: str | None
    has_semicolons: bool = False


def read_cells(file: str, form: Form, expected: list[str]) -> Cells:
    """Read a path, or standard input for "-". `expected` names columns that the header should have."""
    content = sys.stdin.buffer.read() if file == "-" else Path(file).read_bytes()
    if content.startswith(b"\x1f\x8b"):
        try:
            content = gzip.decompress(content)
        except (OSError, EOFError, zlib.error) as error:
            raise ValueError(f"{file} is a damaged gzip file: {error}") from None
    if content.startswith(b"PAR1\x15") or file.lower().endswith(".parquet"):
        _refuse_unused(form, "a Parquet", "encoding", "delimiter", "header_row", "sheet")
        return Cells(_read_parquet(file, content), form.decimal)
    if content.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        _refuse_unused(form, "an Excel", "encoding", "delimiter")
        rows = _read_sheet(file, content, form.sheet)
        has_fractions = any(isinstance(cell, float) and not cell.is_integer() for row in rows for cell in row)
        grid = pd.DataFrame([[_cell_text(cell) for cell in row] for row in rows], dtype=str)
        return Cells(apply_header(grid, form.header_row, expected), "." if has_fractions else form.decimal)
    _refuse_unused(form, "a text", "sheet")
    grid, delimiter = split_cells(decode(content, form.encoding), form.delimiter)
    return Cells(apply_header(grid, form.header_row, expected), form.decimal, delimiter == ";")


def _refuse_unused(form: Form, kind: str, *options: str) -> None:
    for option in options:
        if getattr(form, option) is not None:
            raise ValueError(f"--{option.replace('_', '-')} does not apply to {kind} file")


def _read_parquet(file: str, content: bytes) -> pd.DataFrame:
    import pyarrow as pa
    import pyarrow.parquet as pq

    try:
        frame = pq.ParquetFile(pa.BufferReader(content)).read().to_pandas()
    except (pa.ArrowException, OSError) as error:
        raise ValueError(f"{file} is not a readable Parquet file: {error}") from None
    named = [name for name in frame.index.names if name is not None and name not in frame.columns]
    frame = frame.reset_index(named) if named else frame
    return frame.set_axis(pd.RangeIndex(1, len(frame) + 1)).rename(columns=lambda name: str(name).strip())


def _read_sheet(file: str, content: bytes, sheet: str | None) -> list[list[Any]]:
    from python_calamine import CalamineError, CalamineWorkbook

    try:
        book = CalamineWorkbook.from_filelike(io.BytesIO(content))
        names = book.sheet_names if sheet is None else [checks.choice("sheet", sheet, book.sheet_names)]
        sheets = {name: book.get_sheet_by_name(name).to_python(skip_empty_area=False) for name in names}
    except CalamineError as error:
        raise ValueError(f"{file} is not a readable workbook: {error}") from None
    filled = [name for name, rows in sheets.items() if rows]
    with_numbers = [
        name for name in filled if any(isinstance(cell, float | int) for row in sheets[name] for cell in row)
    ]
    choices = with_numbers or filled
    if len(choices) > 1:
        raise ValueError(f"{file} has data on several sheets; choose one with --sheet: {', '.join(choices)}")
    return sheets[choices[0]] if choices else []


def _cell_text(cell: Any) -> str:
    return str(int(cell) if isinstance(cell, float) and cell.is_integer() else cell)

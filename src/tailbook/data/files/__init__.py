"""From a file as people save it to a `Table`. The format is told from the content, where that shows it."""

import importlib
import os
import sys
import zlib
from collections.abc import Iterable
from pathlib import Path

from ... import checks
from ..advice import option
from ..table import Labels, Table
from .header import Form

_COMPRESSIONS = {b"\x1f\x8b": "gzip", b"BZh91AY": "bz2", b"\xfd7zXZ\x00": "lzma"}
_OF_GRIDS = ("header_row", "skip_rows")
_SUMMARIES = (
    "total", "totals", "grand total", "subtotal", "sum", "mean", "average", "avg", "median", "std", "stdev", "sd",
    "sem", "overall", "pooled", "combined",
)  # fmt: skip


def read_file(
    path: str | os.PathLike[str],
    *,
    sheet: str | None = None,
    encoding: str | None = None,
    delimiter: str | None = None,
    decimal: str | None = None,
    header_row: int | None = None,
    skip_rows: Iterable[int] = (),
    expected: Iterable[str] = (),
) -> Table:
    """Read delimited text, a workbook, Parquet, Feather, JSON, or a file of SPSS, Stata or SAS.

    Every test takes the table, or the path itself if the file needs none of these options.

    Parameters
    ----------
    path
        The file, or "-" for standard input.
    sheet, encoding, delimiter, decimal, header_row
        Each is detected unless it is given. Rows count from 1, as a spreadsheet shows them; `header_row=0` means none.
    skip_rows
        Rows to leave out, such as one of totals.
    expected
        Names that the header should have, which help to find it.

    Examples
    --------
    >>> from tailbook.data import read_file
    >>> read_file("examples/skulls.csv")
    <Table of 150 rows: year, breadth, height, length, nasal_height>
    """
    form = Form(
        encoding,
        delimiter,
        decimal and checks.choice("decimal", decimal, (".", ",")),
        None if header_row is None else checks.whole("header_row", header_row, 0),
        sheet,
        tuple(checks.whole("each of skip_rows", row) for row in skip_rows) or None,
        tuple(expected),
    )
    name = os.fspath(path)
    table = _read(name, _unpacked(name, sys.stdin.buffer.read() if name == "-" else Path(name).read_bytes()), form)
    if not len(table):
        raise ValueError("the file has a header but no data")
    _warn_of_summaries(table)
    return table


def _unpacked(name: str, content: bytes) -> bytes:
    for mark, module in _COMPRESSIONS.items():
        if content.startswith(mark):
            library = importlib.import_module(module)
            try:
                return bytes(library.decompress(content))
            except (OSError, EOFError, ValueError, zlib.error, getattr(library, "LZMAError", OSError)) as error:
                raise ValueError(f"{name} is a damaged {module} file: {error}") from None
    return content


def _read(name: str, content: bytes, form: Form) -> Table:
    from . import typed

    if kind := typed.kind_of(name, content):
        _refuse_unused(form, f"a {kind}", "delimiter", "sheet", *_OF_GRIDS, *["encoding"] * (kind in typed.UNICODE))
        return typed.read_typed(name, kind, content, form)
    if content.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        from .workbooks import read_workbook

        _refuse_unused(form, "an Excel", "encoding", "delimiter")
        return read_workbook(name, content, form)
    from .delimited import read_delimited
    from .encodings import as_utf8

    _refuse_unused(form, "a text", "sheet")
    content, notes = as_utf8(content, form.encoding)
    if typed.is_json(content):
        _refuse_unused(form, "a JSON", "delimiter", *_OF_GRIDS)
        return typed.read_json(name, content.decode(), form, notes)
    return read_delimited(content, form, notes)


def _refuse_unused(form: Form, kind: str, *names: str) -> None:
    for name in names:
        if getattr(form, name) is not None:
            raise ValueError(f"{option(name)} does not apply to {kind} file")


def _warn_of_summaries(table: Table) -> None:
    """Rows at the foot that are labelled like a total or a mean."""
    found: dict[int, object] = {}
    for column in table.columns:
        for row in range(max(len(table) - 4, 0), len(table)) if isinstance(column, Labels) else ():
            assert isinstance(column, Labels)
            code = column.codes[row]
            label = column.levels[code] if code >= 0 else ""
            if str(label).lower().rstrip(":.") in _SUMMARIES and (column.codes == code).sum() == 1:
                found[int(table.rows[row])] = label
    if found:
        row = min(found)
        table.notes.warn(
            f"row {row} is labelled {found[row]!r}, but is read as data; "
            f"if it is a summary, give {option('skip_rows', sorted(found))}"
        )

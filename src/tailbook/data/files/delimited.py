"""Delimited text: its delimiter and its cells."""

import csv
import io
import itertools
import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace

from ..advice import option
from ..notes import Notes
from ..table import Table
from .header import SAMPLE_ROWS, Form, Row, find_header, grid_table, is_number, named_table
from .regular import read_regular

_ONE_COLUMN, _END = "\x1f", "\x1e"
_DECLARED = re.compile(rb'"?sep=(.)"?[,;\t]*(?=\n)')  # as Excel reads it


def read_delimited(content: bytes, form: Form, notes: Notes) -> Table:
    """From UTF-8 with plain line ends."""
    delimiter = {"tab": "\t", r"\t": "\t"}.get(form.delimiter or "", form.delimiter)
    if declared := _DECLARED.match(content):
        content, delimiter = content[declared.end() :], delimiter or declared[1].decode()
    filled = itertools.islice(re.finditer(rb"[^\n]+\n?", content), 2 * SAMPLE_ROWS + (form.header_row or 0))
    opening = content[: max((line.end() for line in filled if line.start() < 4_000_000), default=0)].decode()
    delimiter = delimiter or _detect_delimiter(opening)
    if len(delimiter) != 1 or delimiter in '\n"':
        raise ValueError(f"{option('delimiter')} must be one character, or tab, got {delimiter!r}")
    table = None if form.skip_rows else _quickly(content, opening, delimiter, form, notes)
    if table is None:
        table = grid_table(_all_rows(content.decode(), delimiter, notes), form, notes)
    return replace(table, has_semicolons=delimiter == ";")


def _quickly(content: bytes, opening: str, delimiter: str, form: Form, notes: Notes) -> Table | None:
    """Through Arrow, which is ten times faster, if the rows below the header are regular."""
    if delimiter == " " or not delimiter.isascii() or (b'"' in content and f'{delimiter} "'.encode() in content):
        return None
    rows = list(_rows(opening, delimiter))
    if any("\n" in cell for row in rows for cell in row) or not any(map(any, rows[(form.header_row or 0) :])):
        return None
    header = find_header(rows, form, notes)
    offset = sum(len(line.encode()) + 1 for line in opening.split("\n", header.last)[: header.last])
    found = read_regular(content, offset, rows[header.last :], delimiter, form.decimal)
    return found and named_table(header, *found, form, notes)


def _rows(text: str, delimiter: str) -> Iterator[Row]:
    lines = io.StringIO(text)
    spaced = (line.replace("\t", " ").strip(" \n") + "\n" for line in lines)
    rows = csv.reader(spaced if delimiter == " " else lines, delimiter=delimiter, skipinitialspace=True)
    count = 0
    try:
        for row in rows:
            count += 1
            yield row
    except csv.Error:  # a cell has outgrown the limit
        raise ValueError(f"a quotation mark in row {count + 1} is never closed, or the file is no table") from None


def _all_rows(text: str, delimiter: str, notes: Notes) -> list[Row]:
    *rows, last = _rows(text.removesuffix("\n") + "\n" + _END, delimiter)
    if last != [_END]:
        raise ValueError(f"a quotation mark in row {len(rows) + 1} is never closed")
    for number, row in enumerate(rows, start=1) if len(rows) < text.count("\n") + 1 and '"' in text else ():
        if any("\n" in cell and cell.count(delimiter) >= max(len(row) - 1, 1) * cell.count("\n") for cell in row):
            notes.warn(f"a quoted cell in row {number} spans lines that look like rows; is a quotation mark astray?")
            break
    return rows


def _detect_delimiter(text: str) -> str:
    """The first candidate that splits half the rows alike. A comma comes late, since it may be a decimal mark."""
    for delimiter in "\t;|, ":
        if delimiter not in text:
            continue
        rows = list(itertools.islice((row for row in _rows(text, delimiter) if any(map(str.strip, row))), SAMPLE_ROWS))
        filled = Counter(len(row) for row in rows if any(map(str.strip, row[1:])) and any(map(str.strip, row[:-1])))
        width, count = max(filled.items(), key=lambda item: item[1], default=(0, 0))
        if 2 * count < len(rows) or not count:
            continue
        if delimiter in ";|" and "," in text and not any(is_number(cell.strip()) for row in rows for cell in row):
            continue  # it is part of the labels in a file of commas
        lines = [delimiter.join(row).strip() for row in rows]
        words = [row for row, line in zip(rows, lines) if not is_number(line)]
        if delimiter not in ", " or len(words) >= count or any(len(row) == width for row in words[-1:]):
            return delimiter
        if not words and delimiter == ",":
            raise ValueError(
                f"row 1, {lines[0]!r}, may be one number with a decimal comma or two columns; "
                f"add a header, or give {option('delimiter')}"
            )
        return _ONE_COLUMN  # whose numbers hold the commas or spaces
    return next((mark for mark in ";," if all(mark in line for line in text.split("\n", 3)[:3] if line)), _ONE_COLUMN)

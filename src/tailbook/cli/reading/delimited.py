"""Delimited text: its encoding, its delimiter and its cells."""

import codecs
import contextlib
import csv
import io
import itertools
import re
import warnings
from collections import Counter

import pandas as pd
import pyarrow as pa
import pyarrow.csv

from .numbers import is_number

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_WIDE = ["utf_16_le", "utf_16_be", "utf_32_le", "utf_32_be"]
_SAMPLE_ROWS = 300


def decode(content: bytes, encoding: str | None) -> str:
    """The text, with plain line ends."""
    encoding = encoding or next((name for mark, name in _MARKS.items() if content.startswith(mark)), None)
    encoding = encoding or _detect(content)
    try:
        text = content.decode(encoding)
    except LookupError:
        raise ValueError(f"unknown encoding {encoding!r}") from None
    except UnicodeDecodeError as error:
        row = content[: error.start].count(b"\n") + 1
        raise ValueError(f"row {row} is not valid {encoding}; name the file's encoding with --encoding") from None
    text = text.lstrip("\ufeff").rstrip("\x1a").replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    if "\0" in text:
        raise ValueError(
            f"row {text.count(chr(10), 0, text.index(chr(0))) + 1} has a NUL byte, so the file is damaged or not text"
        )
    return text


def _detect(content: bytes) -> str:
    from charset_normalizer import from_bytes

    if content[:4000].count(0) > len(content[:4000]) / 8:  # a table is mostly digits, which leave half of UTF-16 zero
        wide = [match.encoding for match in from_bytes(content[:40_000], cp_isolation=_WIDE, threshold=1.0)]
        return max(
            wide, key=lambda name: len(re.findall("[0-9]", content[:4000].decode(name, "ignore"))), default="utf-8"
        )
    try:
        content.decode("utf-8")
        return "utf-8"
    except UnicodeDecodeError:
        unusual = b"\n".join(itertools.islice((line for line in io.BytesIO(content) if not line.isascii()), 200))
    # Digits are the same in every code page, so a wrong guess can only garble names.
    guess = from_bytes(unusual, cp_isolation=["cp1252"], threshold=0.5).best() or from_bytes(unusual).best()
    encoding = guess.encoding if guess and guess.encoding not in (*_WIDE, "utf_16", "utf_32") else "cp1252"
    warnings.warn(
        f"the file is not UTF-8, and was read as {encoding}; if names look wrong, give --encoding", stacklevel=2
    )
    return encoding


def split_cells(text: str, delimiter: str | None) -> tuple[pd.DataFrame, str]:
    """Every row's cells as text, with no header yet, and the delimiter."""
    if declared := re.match(r'"?sep=(.)"?[,;\t]*\n', text):  # as Excel reads it
        text, delimiter = text[declared.end() - 1 :], delimiter or declared[1]
    delimiter = {"tab": "\t", r"\t": "\t"}.get(delimiter or "", delimiter) or _detect_delimiter(text)
    if len(delimiter) != 1 or delimiter in '\n"':
        raise ValueError(f"--delimiter must be one character, or tab, got {delimiter!r}")
    width = max(map(len, _first_rows(text, delimiter)), default=1)
    if '"' not in text and delimiter != " ":
        with contextlib.suppress(pa.ArrowException, ValueError):  # its rows differ in length
            return _split_regular(text, delimiter, width), delimiter
    try:
        grid = pd.read_csv(
            io.StringIO(text),
            sep=r"\s+" if delimiter == " " else delimiter,
            header=None,
            names=range(width),
            dtype=str,
            na_filter=False,
            skip_blank_lines=False,
            skipinitialspace=True,
        )
    except pd.errors.ParserError as error:
        cause = str(error).split("C error: ")[-1].strip().replace("in line", "in row")
        if unclosed := re.search(r"EOF inside string starting at row (\d+)", cause):
            cause = f"a quotation mark in row {int(unclosed[1]) + 1} is never closed"
        raise ValueError(f"the file does not split into equal rows at {delimiter!r}: {cause}") from None
    return grid.fillna(""), delimiter


def _split_regular(text: str, delimiter: str, width: int) -> pd.DataFrame:
    """Several times faster than pandas, which takes the files that have quotes, titles or short rows."""
    names = [str(j) for j in range(width)]
    table = pyarrow.csv.read_csv(
        pa.BufferReader(text.encode()),
        pyarrow.csv.ReadOptions(column_names=names, use_threads=False),
        pyarrow.csv.ParseOptions(delimiter=delimiter, ignore_empty_lines=False),
        pyarrow.csv.ConvertOptions(column_types=dict.fromkeys(names, pa.large_string())),
    )
    return table.to_pandas().set_axis(range(width), axis=1)


def _first_rows(text: str, delimiter: str) -> list[list[str]]:
    rows = csv.reader(io.StringIO(text[:2_000_000]), delimiter=delimiter, skipinitialspace=True)
    try:
        return list(itertools.islice((row for row in rows if any(map(str.strip, row))), _SAMPLE_ROWS))
    except csv.Error as error:
        raise ValueError(
            f"cannot split the file near row {rows.line_num} ({error}); is a quotation mark unclosed?"
        ) from None


def _detect_delimiter(text: str) -> str:
    """The first candidate that splits half the rows alike. A comma comes late, since it may be a decimal mark."""
    for delimiter in "\t;|, ":
        rows = _first_rows(text, delimiter)
        filled = Counter(len(row) for row in rows if any(map(str.strip, row[1:])) and any(map(str.strip, row[:-1])))
        width, count = max(filled.items(), key=lambda item: item[1], default=(0, 0))
        if 2 * count < len(rows) or not count:
            continue
        lines = [delimiter.join(row).strip() for row in rows]
        words = [row for row, line in zip(rows, lines) if not is_number(line)]
        if delimiter not in ", " or len(words) >= count or any(len(row) == width for row in words[-1:]):
            return delimiter
        if not words and delimiter == ",":
            raise ValueError(
                f"row 1, {lines[0]!r}, may be one number with a decimal comma or two columns; "
                "add a header, or give --delimiter"
            )
        return "\x1f"  # one column, whose numbers hold the commas or spaces
    return next((mark for mark in ";," if all(mark in line for line in text.split("\n", 3)[:3] if line)), "\x1f")

"""What Calamine does not report of a sheet, read from its XML: errors, which it gives as empty, and hidden rows."""

import io
import itertools
import posixpath
import re
import zipfile
from typing import NamedTuple
from xml.etree import ElementTree

Cell = tuple[int, int]
"""A row and a column, counted from 0."""
Span = tuple[Cell, Cell]

_WORTH_PARSING = re.compile(rb"""t=["']e["']|hidden=|f>(?!<(?:\w+:)?v>[^<])""")
_MOST_REPEATS = 10_000  # OpenDocument repeats a row to the end of the sheet


class Marks(NamedTuple):
    """`hidden_rows` count from 1. `merged` is for OpenDocument, whose merged cells Calamine lacks too."""

    errors: dict[Cell, str]
    hidden_rows: set[int]
    merged: list[Span]


def read_marks(content: bytes, sheet: str) -> Marks | None:
    """None for the binary formats."""
    if not content.startswith(b"PK"):
        return None
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        if "content.xml" in archive.namelist():
            return _of_opendocument(archive.read("content.xml"), sheet)
        if "xl/workbook.xml" not in archive.namelist():
            return None
        sheets = ElementTree.fromstring(archive.read("xl/workbook.xml")).iterfind(".//{*}sheet")
        key = next(_attributes(own)["id"] for own in sheets if own.get("name") == sheet)
        links = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
        target = next(link.attrib["Target"] for link in links if link.get("Id") == key)
        return _of_excel(archive.read(posixpath.normpath(posixpath.join("/xl", target)).lstrip("/")))


def _attributes(element: ElementTree.Element) -> dict[str, str]:
    return {name.rpartition("}")[2]: value for name, value in element.items()}


def _of_excel(xml: bytes) -> Marks:
    marks, number = Marks({}, set(), []), 0
    for _, row in ElementTree.iterparse(io.BytesIO(xml)) if _WORTH_PARSING.search(xml) else ():
        if row.tag.rpartition("}")[2] != "row":
            continue
        number, column = int(row.get("r", number + 1)), 0
        if row.get("hidden") in ("1", "true"):
            marks.hidden_rows.add(number)
        for cell in row:
            letters = cell.get("r", "").rstrip("0123456789")
            column = sum((ord(letter) - 64) * 26**i for i, letter in enumerate(letters[::-1])) or column + 1
            value, formula = cell.findtext("{*}v"), cell.findtext("{*}f")
            if cell.get("t") == "e":
                marks.errors[number - 1, column - 1] = value or "#ERROR!"
            elif formula is not None and not value and cell.get("t") not in ("str", "inlineStr"):
                marks.errors[number - 1, column - 1] = f"={formula}"  # which no spreadsheet has yet calculated
        row.clear()
    return marks


def _of_opendocument(xml: bytes, sheet: str) -> Marks:
    marks, top = Marks({}, set(), []), 0
    tables = ElementTree.fromstring(xml).iterfind(".//{*}table")
    for row in next(own for own in tables if _attributes(own).get("name") == sheet).iterfind(".//{*}table-row"):
        own, left = _attributes(row), 0
        down = range(top, top + int(own.get("number-rows-repeated", 1)))
        if own.get("visibility", "visible") != "visible":
            marks.hidden_rows.update(i + 1 for i in down[:_MOST_REPEATS])
        for cell in row:
            own = _attributes(cell)
            across = range(left, left + int(own.get("number-columns-repeated", 1)))
            if any(name.endswith("}value-type") and value == "error" for name, value in cell.items()):
                places = itertools.product(down[:_MOST_REPEATS], across[:_MOST_REPEATS])
                marks.errors.update(dict.fromkeys(places, "".join(cell.itertext()).strip() or "#ERROR!"))
            height, width = (int(own.get(f"number-{axis}-spanned", 1)) for axis in ("rows", "columns"))
            if height * width > 1:
                marks.merged.append(((top, left), (top + height - 1, left + width - 1)))
            left = across.stop
        top = down.stop
    return marks

"""Finding the header among the first rows of a grid of cells, and naming the columns by it."""

import itertools
import re
import unicodedata
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ..advice import option
from ..notes import Notes
from ..numbers import UNIT, is_missing, split_unit
from ..printed import split_printed
from ..table import SPACES, Column, Labels, Mask, Table, folded

SAMPLE_ROWS = 300
READ_AS_DATA = "was read as data"
_UNIT = f"(?i)(?:in )?(?:{UNIT}|[$€£¥])|\\(.*\\)|\\[.*\\]"
Row = Sequence[str]


class Form(NamedTuple):
    """What the user says of a file. None leaves it to detection."""

    encoding: str | None = None
    delimiter: str | None = None
    decimal: str | None = None
    header_row: int | None = None
    sheet: str | None = None
    skip_rows: tuple[int, ...] | None = None
    expected: tuple[str, ...] = ()


class Header(NamedTuple):
    """`row` is the header's number, or 0 for none. The data follow row `last`. A column without a name has ""."""

    row: int
    last: int
    names: list[str]
    units: list[str]


def is_number(cell: str) -> bool:
    """Whether text is a number in any way that we read."""
    return bool(split_unit(cell) or split_printed(cell))


def grid_table(rows: list[Row], form: Form, notes: Notes) -> Table:
    """A table from all the rows of a file."""
    skipped = sorted(set(form.skip_rows or ()))
    if skipped and skipped[-1] > len(rows):
        raise ValueError(f"{option('skip_rows')} names row {skipped[-1]}, but the file has {len(rows)} rows")
    for number in skipped:
        rows[number - 1] = []
    notes.exclude("row", skipped, "skipped as asked")
    header = find_header(rows, form, notes)
    body = rows[header.last :]
    columns = [Labels.of("", cells) for cells in itertools.zip_longest(*body, fillvalue="")]
    blank = np.logical_and.reduce([np.ones(len(body), bool), *(column.gaps() for column in columns)])
    return named_table(header, columns, blank, form, notes)


def named_table(header: Header, columns: Sequence[Column], blank: Mask, form: Form, notes: Notes) -> Table:
    """The columns below the header, without `blank` rows or empty unnamed columns."""
    table = Table(columns=tuple(columns), rows=range(header.last + 1, header.last + 1 + len(blank)))
    if blank.all():
        raise ValueError("the file has a header but no data")
    if blank.any():
        filled = np.flatnonzero(~blank)
        inner = table.row_names(filled[0] + np.flatnonzero(blank[filled[0] : filled[-1]]))
        notes.exclude("row", (row for row in inner if row not in (form.skip_rows or ())), "empty")
        table = table.take(filled)
    named: list[Column] = []
    empty = Labels(name="", codes=np.broadcast_to(-1, len(table)), levels=[])
    for j, (name, unit, column) in enumerate(itertools.zip_longest(header.names, header.units, table.columns)):
        column = column or empty
        if not name and column.gaps().all():
            continue
        if header.row and not any(header.names[j:]):
            row = int(np.argmin(column.gaps()))
            cell = str(column.as_labels(as_written=True).cells()[row])
            raise ValueError(
                f"row {table.rows[row]} has {cell!r:.40} in column {j + 1}, beyond the header in row {header.row}; "
                "name that column, or quote cells that hold the delimiter"
            )
        is_index = bool(header.row) and not any(header.names[: j + 1])
        named.append(replace(column, name=name or f"column{j + 1}", unit=unit or "", is_index=is_index))
    return replace(table, columns=tuple(named), is_file=True, decimal=form.decimal, notes=notes)


def find_header(rows: Sequence[Row], form: Form, notes: Notes) -> Header:
    """From the first rows of a file. Titles above the header, and units below it, are recorded as left out."""
    numbered = ((number, [cell.strip(SPACES) for cell in row]) for number, row in enumerate(rows, start=1))
    limit = SAMPLE_ROWS + (form.header_row or 0)
    sample = dict(itertools.islice(((number, row) for number, row in numbered if any(row)), limit))
    if not sample:
        raise ValueError("the file is empty")
    number = _header_row(sample, form.expected, notes) if form.header_row is None else form.header_row
    if not number:
        return Header(0, 0, [], [])
    if number not in sample:
        raise ValueError(f"{option('header_row')} is {number}, but that row is empty")
    notes.exclude("row", (own for own in sample if own < number), "above the header")
    names = [unicodedata.normalize("NFC", " ".join(name.split())) for name in sample[number]]
    below = [own for own in sample if own > number]
    second, body = sample[below[0]] if below else [], [sample[own] for own in below[1:]]
    if below and _has_row_names(names, [second, *body]):
        return Header(number, number, ["", *names], [])
    if body and _are_units(second, body):
        notes.exclude("row", below[:1], f"units ({', '.join(filter(None, second))})")
        return Header(number, below[0], names, [cell.strip("()[]-–—=:") for cell in second])
    if body and _continues(names, second, body):
        pairs = itertools.zip_longest(names, second, fillvalue="")
        return Header(number, below[0], [" ".join(dict.fromkeys(filter(None, pair))) for pair in pairs], [])
    return Header(number, number, names, [])


def _has_row_names(names: Row, body: Sequence[Row]) -> bool:
    """As R writes a table: the header is one field short of every row, whose first fields all differ."""
    if not all(names) or any(len(row) != len(names) + 1 for row in body) or not any(row[-1] for row in body):
        return False
    return len({row[0] for row in body}) == len(body)


def _over_numbers(row: Row, body: Sequence[Row]) -> list[str]:
    """The cells of `row` that stand above columns of numbers."""
    columns = itertools.zip_longest(*body[:20], fillvalue="")
    return [cell for cell, own in zip(row, columns) if 2 * sum(map(is_number, own)) > sum(map(bool, own))]


def _are_units(row: Row, body: Sequence[Row]) -> bool:
    """No number, and mostly units above the numbers. One unknown word there is more likely a bad first reading."""
    if sum(map(bool, row)) > 1 and not "".join(row).strip("-–—=:"):  # no units at all, or a rule under the names
        return True
    words = [cell for cell in _over_numbers(row, body) if not is_missing(cell)]
    units = [cell for cell in words if re.fullmatch(_UNIT, cell) and not is_number(cell.strip("()[]"))]
    return not any(map(is_number, row)) and bool(units) and 2 * len(units) >= len(words)


def _continues(names: Row, row: Row, body: Sequence[Row]) -> bool:
    """Whether the header has a second row, which tells apart the columns under one merged name."""
    words = _over_numbers(row, body)
    is_merged = any(name and name == after for name, after in itertools.pairwise(names))
    return is_merged and len(set(words)) > 1 and not any(is_number(cell) or cell[:1] == "#" for cell in words)


def _header_row(sample: dict[int, list[str]], expected: Sequence[str], notes: Notes) -> int:
    rows, numbers = list(sample.values()), list(sample)
    depth = max(10, 20_000 // max(map(len, rows)))  # a very wide file shows its shape in fewer rows
    cells = list(itertools.zip_longest(*rows[:depth], fillvalue=""))
    filled, numeric, absent = (
        np.array([list(map(test, column)) for column in cells]).T for test in (bool, is_number, is_missing)
    )
    words, counts = ~numeric & ~absent, filled.sum(axis=1)
    typical = max(Counter(counts.tolist()).items(), key=lambda item: item[::-1])[0]
    of_numbers = numeric.sum(axis=0) >= words.sum(axis=0).clip(1) / 2
    # The data start at the first row that is about as full as most, and has numbers where most rows have them.
    is_full = counts >= max(typical - 1, min(typical, 2))
    is_data = (numeric[:, of_numbers].sum(axis=1) > words[:, of_numbers].sum(axis=1)) & is_full
    start = int(np.argmax(is_data)) if is_data.any() else len(counts)
    wanted = set(map(folded, expected))
    for i in range(min(start + 1, len(counts))) if wanted else ():
        if wanted <= set(map(folded, rows[i])) and counts[i] >= typical - 1:
            return numbers[i]
    candidates = [i for i in range(start) if is_full[i] or (counts[i] == typical - 1 and not filled[i, 0])]
    candidates = [i for i in candidates if words[i].any()]
    while len(candidates) > 1 and _is_title(sample, numbers[candidates[0]], typical, rows[candidates[1]]):
        candidates.pop(0)
    if candidates:
        return numbers[candidates[0]]
    if start == 1 and len(rows[0]) == 1 and _has_row_names(rows[0], rows[1:]):
        return numbers[0]
    if start:
        raise ValueError(
            f"cannot tell whether row {numbers[start - 1]} is the header: it has too few names; "
            f"give {option('header_row')}"
        )
    first = numbers[0]
    if words[0, of_numbers].any() or (not filled[0, 0] and filled[1:, 0].all() and len(rows) > 1):
        notes.warn(
            f"row {first} was read as the header, though it has numbers; if it is data, give {option('header_row', 0)}"
        )
        return first
    notes.warn(f"row {first} {READ_AS_DATA}; if it is the header, give {option('header_row', first)}")
    return 0


def _is_title(sample: dict[int, list[str]], number: int, typical: int, below: Row) -> bool:
    """For a row of words that has another `below` it. In a narrow table, a title can fill a row."""
    if all(re.fullmatch(_UNIT, cell) or is_missing(cell) for cell in below) and len(sample[number]) == len(below) > 1:
        return not all(sample[number])
    first = sample[number][0]
    return number + 1 not in sample or (typical <= 3 and (" " in first or first[:1] == "#"))

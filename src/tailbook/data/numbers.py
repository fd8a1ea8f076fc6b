"""Numbers as people write them: with either decimal mark, grouped digits, and a unit."""

import numbers
import re
from collections import Counter
from collections.abc import Collection, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from .advice import option
from .table import Column, Labels, Numbers, Table

MAYBE_LABELS = frozenset({"none", "-", "–", "—"})
"""Among measurements these are missing, but among doses they are as likely to be the control."""
MISSING = MAYBE_LABELS | {"", "na", "n/a", "#n/a", "nan", "null", "<na>", ".", "?"}

_GROUPING = " '’\u00a0\u202f\u2009"
_ONE_UNIT = (
    "(?:[pnµμumcdkKMG]?(?:g|m|[lL]|s|mol|M|Pa|Hz|V|W|J|N|Gy|Bq|eq|Eq|U|IU|cal)|mA|mmHg|bar|psi|°[CFK]?|deg ?[CF]|K"
    "|bpm|rpm|dB|h|hrs?|hours?|min|minutes?|secs?|seconds?|d|days?|wks?|weeks?|months?|y|yrs?|years?|lbs?|oz|in|ft|ha"
    "|ppm|ppb|cells|counts?|units?|grams?|percent|pct|CFU|cfu|bw|BW|AU|a[.]u[.]|OD|x?10\\^?[0-9]+)(?:[²³]|\\^?-?[123])?"
)
UNIT = f"%|‰|{_ONE_UNIT}(?: ?[/·. ] ?(?:100 ?)?{_ONE_UNIT})*"
_CURRENCY = "[$€£¥₹]"
_ERROR = re.compile("#[A-Z][A-Z/0_]+[!?]|#GETTING_DATA|#{3,}|Err:[0-9]+")
_ALWAYS_READ = re.compile(f"|%|‰|{_CURRENCY}")


def _pattern(mark: str) -> str:
    other = "," if mark == "." else "."
    whole = f"[0-9]+|[1-9][0-9]{{0,2}}(?:[{other}{_GROUPING}][0-9]{{3}})+"
    return f"[-+−]?(?:(?:(?:{whole})(?:[{mark}][0-9]*)?|[{mark}][0-9]+)(?:[eE][-+−]?[0-9]+)?|[Ii]nf(?:inity)?)"


FITS = {mark: re.compile(_pattern(mark)).fullmatch for mark in ".,"}
_QUANTITY = f"([-−]?)({_CURRENCY}?)\\s?({_pattern('.')}|{_pattern(',')})\\s?({_CURRENCY}|{UNIT}|)"
_OPENING = re.compile(f"[-+−.,0-9]|{_CURRENCY}").match
_PLAINLY = {
    mark: str.maketrans(dict.fromkeys(_GROUPING + other) | {"−": "-", mark: "."}) for mark, other in (".,", ",.")
}


def split_unit(cell: str) -> tuple[str, str] | None:
    """A number under either decimal mark, and its unit, if the text is one."""
    if FITS["."](cell) or FITS[","](cell):
        return cell, ""
    found = _OPENING(cell) and re.fullmatch(_QUANTITY, cell)  # which is slow to compile, and seldom needed
    if not found or (found[1] and found[3][0] in "-+−") or (found[2] and found[4]):
        return None
    return found[1] + found[3], found[2] + found[4]


def is_missing(cell: object) -> bool:
    """Whether text stands for no value, when it is among numbers."""
    return isinstance(cell, str) and cell.lower() in MISSING


def is_error(cell: object) -> bool:
    """Whether text is a spreadsheet's error, such as #REF!. #N/A is not: it is how a spreadsheet says missing."""
    return isinstance(cell, str) and cell[:1] in "#E" and _ERROR.fullmatch(cell) is not None


def plainly(text: str, mark: str) -> str:
    """A number that fits the mark, as `float` reads it."""
    return text.translate(_PLAINLY[mark])


class _Reading(NamedTuple):
    """For each level of a column: its number, as text or as a float; NaN if it is missing; or None."""

    column: Labels
    cells: list[str | float | None]
    unit: str


def read_numbers(table: Table, columns: Sequence[Column], required: Collection[Column]) -> list[Numbers | str]:
    """Each column as numbers, or the reason why it is not. One decimal mark serves them all.

    A column is about numbers if it is `required`, or if a quarter of its cells are. Any other text in it is an error.
    """
    readings = [column if isinstance(column, Numbers) else _read(column, column in required) for column in columns]
    texts = [reading for reading in readings if isinstance(reading, _Reading)]
    typed = next((column.mark for column in readings if isinstance(column, Numbers) and column.mark), None)
    other = "," if typed == "." else "."
    if typed and any(isinstance(cell, str) and other in cell for reading in texts for cell in reading.cells):
        # The mark is in doubt after all, so the columns that were read under it must be judged with the rest.
        again = [own.as_labels(as_written=True) if isinstance(own, Numbers) and own.mark else own for own in columns]
        return read_numbers(table, again, [new for new, old in zip(again, columns) if old in required])
    mark = typed or _decimal_mark(table, texts)
    return [_converted(table, own, mark) if isinstance(own, _Reading) else own for own in readings]


def _read(column: Labels, is_required: bool) -> _Reading | str:
    if column.scores is not None and is_required:
        return _Reading(column, list(column.scores), "")
    if column.kind != "text" and not is_required:
        return {"category": "categories", "flag": "true or false", "date": "dates or times"}[column.kind]
    parts = [_split(level) for level in column.levels]
    units: Counter[str] = Counter()
    others = errors = 0
    for level, part, count in zip(column.levels, parts, column.counts().tolist()):
        if part:
            units[part[1]] += count
        elif not is_missing(level):
            others += count
            errors += count * is_error(level)
    unit = max(units, key=lambda own: (units[own], own), default="")
    if not is_required:
        if not units or 3 * units.total() < others - errors:
            return "not numeric" if others else "empty"
        if not _ALWAYS_READ.fullmatch(unit) and 2 * len(parts) <= units.total():
            return f"a few values in {unit}, like labels"
    cells = [
        part[0] if part and (part[1] == unit or part[0] == "0") else np.nan if is_missing(level) else None
        for level, part in zip(column.levels, parts)
    ]
    return _Reading(column, cells, unit)


def _split(level: object) -> tuple[str | float, str] | None:
    if isinstance(level, str):
        return split_unit(level)
    is_real = isinstance(level, numbers.Number) and not isinstance(level, complex) and hasattr(level, "__float__")
    return (float(level), "") if is_real else None  # type: ignore[arg-type]


def _converted(table: Table, reading: _Reading, mark: str) -> Numbers:
    column, cells, unit = reading
    strays = np.array([cell is None for cell in cells] + [False])[column.codes]
    if strays.any():
        row = int(np.argmax(strays))
        (name,), count, kind = table.row_names([row]), int(strays.sum()), f"numbers in {unit}" if unit else "numbers"
        skip = f"skip the row with {option('skip_rows', [name])}, " if table.is_file and count == 1 else ""
        raise ValueError(
            f"column {column.name!r} has {count:,} cell(s) that are not {kind}, the first being "
            f"{str(column.levels[column.codes[row]])!r:.60} in row {name}; "
            f"correct them, {skip}or name the columns to test with {option('columns')}"
        )
    values = np.array([float(plainly(cell, mark)) if isinstance(cell, str) else cell for cell in cells] + [None], float)
    return Numbers(
        name=column.name,
        values=values[column.codes],
        is_index=column.is_index,
        unit=unit or column.unit,
        written=lambda: replace(column, unit=""),
        mark=mark,
    )


def _proofs(table: Table, readings: Sequence[_Reading]) -> dict[str, str]:
    """The first cell that proves each decimal mark, and the first that may have "either" meaning."""
    proofs: dict[str, str] = {}
    doubtful = ".," if table.has_semicolons else ","
    for column, cells, _ in readings:
        for level, cell in enumerate(cells):
            if isinstance(cell, str) and ("." in cell or "," in cell):
                shown = "." if not FITS[","](cell) else "," if not FITS["."](cell) else "either"
                if shown not in proofs and (shown != "either" or any(mark in cell for mark in doubtful)):
                    row = int(np.argmax(column.codes == level))
                    proofs[shown] = f"{column.levels[level]!r} in {table.place(row, column)}"
    return proofs


def _decimal_mark(table: Table, readings: Sequence[_Reading]) -> str:
    proofs = _proofs(table, readings)
    if not table.decimal and proofs.keys() == {"either"}:  # the columns that are not in use may settle it
        others = [_read(own, False) for own in table.columns if isinstance(own, Labels)]
        marks = _proofs(table, [own for own in others if isinstance(own, _Reading)]).keys() - {"either"}
        marks |= {
            own.mark for own in table.columns if isinstance(own, Numbers) and own.mark and np.any(own.values % 1 > 0)
        }
        if len(marks) == 1:
            return marks.pop()
    if table.decimal and (other := "," if table.decimal == "." else ".") in proofs:
        raise ValueError(f"the decimal mark is {table.decimal!r}, but the data have {proofs[other]}")
    if "." in proofs and "," in proofs:
        raise ValueError(
            f"the {'file' if table.is_file else 'frame'} mixes decimal marks: {proofs['.']}, and {proofs[',']}"
        )
    if not table.decimal and proofs.keys() == {"either"}:
        cure = f"give {option('decimal', '.')} or {option('decimal', ',')}" if table.is_file else "make it a number"
        raise ValueError(f"{proofs['either']}, may have a decimal mark or a thousands mark; {cure}")
    return table.decimal or ("," if "," in proofs else ".")

"""Delimited text whose rows are all alike, read by Arrow a block at a time, with plain numbers parsed on the way.

Arrow's own conversions to NumPy import pandas, so its buffers are read directly.
"""

import re
from collections.abc import Iterator, Sequence
from functools import cache, partial

import numpy as np
import pyarrow as pa
import pyarrow.csv

from ...numerics.arrays import Floats
from ..numbers import FITS, MISSING
from ..table import SPACES, Column, Labels, Mask, Numbers
from .header import Row

_PLAIN = {mark: re.compile(f" *[-+]?[0-9]*[{mark}]?[0-9]+(?:[eE][-+]?[0-9]+)? *").fullmatch for mark in ".,"}
_NEWLINE = re.compile(b"\n")
_NULLS = sorted({spell(word) for word in MISSING for spell in (str.lower, str.upper, str.title)} | {"NaN"})


def read_regular(
    content: bytes, offset: int, sample: Sequence[Row], delimiter: str, decimal: str | None
) -> tuple[list[Column], Mask] | None:
    """The columns from byte `offset` on, and which rows are blank; or None if the rows are not regular."""
    sample = [row for row in sample if any(row)]
    if len({len(row) for row in sample}) != 1:
        return None
    body, mark = _Body(content, offset, delimiter, len(sample[0])), _sure_mark(sample, delimiter, decimal)
    is_plain = [mark is not None and _is_plain(cells, mark) for cells in zip(*sample)]
    for numeric in dict.fromkeys([tuple(is_plain), (False,) * len(is_plain)]):  # words may come further down
        try:
            columns = body.read(dict(enumerate(numeric)), mark or ".")
        except pa.ArrowException:
            continue
        return columns, body.blank_rows(columns)
    return None


def _sure_mark(sample: Sequence[Row], delimiter: str, decimal: str | None) -> str | None:
    """The decimal mark, if the first rows leave no doubt of it."""
    cells = {cell.strip(SPACES) for row in sample for cell in row if "." in cell or "," in cell}
    fits = {(bool(FITS["."](cell)), bool(FITS[","](cell)), "," in cell) for cell in cells}
    proven = {"." if point else "," for point, comma, _ in fits if point != comma} | {decimal or ""} - {""}
    if proven:
        return proven.pop() if len(proven) == 1 else None
    return None if delimiter == ";" or (True, True, True) in fits else "."


def _is_plain(cells: Sequence[str], mark: str) -> bool:
    numbers = [cell for cell in cells if cell not in _NULLS]
    return bool(numbers) and all(map(_PLAIN[mark], numbers))


class _Body:
    """The text below the header."""

    def __init__(self, content: bytes, offset: int, delimiter: str, width: int) -> None:
        self.text, self.delimiter, self.names = memoryview(content)[offset:], delimiter, list(map(str, range(width)))
        self.length = content.count(b"\n", offset) + (not content.endswith(b"\n"))

    def read(self, is_numeric: dict[int, bool], mark: str = ".") -> list[Column]:
        """Some columns by position, each as numbers or as text."""
        coded = pa.dictionary(pa.int32(), pa.string())
        types = {str(j): pa.float64() if numeric else coded for j, numeric in is_numeric.items()}
        options = (
            pyarrow.csv.ReadOptions(column_names=self.names, use_threads=False, block_size=1 << 30),
            pyarrow.csv.ParseOptions(delimiter=self.delimiter, ignore_empty_lines=False),
            pyarrow.csv.ConvertOptions(
                column_types=types, include_columns=list(types), null_values=_NULLS, decimal_point=mark
            ),
        )
        arrays = [np.empty(self.length, float if numeric else np.int32) for numeric in is_numeric.values()]
        levels, done = [dict[str, int]() for _ in arrays], 0
        for batch in (
            batch for block in self._blocks() for batch in pyarrow.csv.read_csv(block, *options).to_batches()
        ):
            for array, known, part in zip(arrays, levels, batch.columns):
                array[done : done + len(batch)] = _floats(part) if array.dtype == float else _codes(part, known)
            done += len(batch)
        if done != self.length:
            raise pa.ArrowInvalid("a quoted cell spans lines")
        return [
            Numbers(name="", values=array, mark=mark, written=cache(partial(self.written, j)))
            if numeric
            else Labels(name="", codes=array, levels=list(known)).tidied()
            for (j, numeric), array, known in zip(is_numeric.items(), arrays, levels)
        ]

    def _blocks(self) -> Iterator[pa.BufferReader]:
        """Whole lines, copied to Arrow's own memory. If its reading thread drops Python's, it can abort the exit."""
        start, length = 0, max(1 << 19, 1000 * len(self.names))
        while start < len(self.text):
            line_end = _NEWLINE.search(self.text, start + length)
            lines = self.text[start : line_end.end() if line_end else None]
            block = pa.allocate_buffer(len(lines))
            memoryview(block).cast("B")[:] = lines
            yield pa.BufferReader(block)
            start += len(lines)

    def written(self, position: int) -> Labels:
        return self.read({position: False})[0].as_labels()

    def blank_rows(self, columns: Sequence[Column]) -> Mask:
        """Rows with no value at all are blank, unless they spell their gaps out."""
        blank = columns[0].gaps()
        for column in columns[1:] if blank.any() else ():
            blank &= column.gaps()
        if blank.any():
            ends = np.flatnonzero(np.frombuffer(self.text, np.uint8) == ord("\n"))
            edges = np.concatenate([[0], ends + 1, [len(self.text)]])
            for row in np.flatnonzero(blank):
                line = bytes(self.text[edges[row] : edges[row + 1]]).decode()
                blank[row] = not line.strip(SPACES + '"' + self.delimiter)
        return blank


def _floats(array: pa.Array) -> Floats:
    validity, data = array.buffers()
    values = np.frombuffer(data, float, len(array), 8 * array.offset)
    if not array.null_count:
        return values
    is_valid = np.unpackbits(np.frombuffer(validity, np.uint8), bitorder="little")[array.offset :][: len(array)]
    return np.where(is_valid, values, np.nan)


def _codes(array: pa.DictionaryArray, known: dict[str, int]) -> np.typing.NDArray[np.int32]:
    """Each block has its own dictionary, which joins the `known` levels."""
    places = np.array([known.setdefault(level, len(known)) for level in array.dictionary.to_pylist()], np.int32)
    return places[np.frombuffer(array.indices.buffers()[1], np.int32, len(array), 4 * array.offset)]

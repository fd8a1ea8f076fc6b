"""Find the header among a file's first rows, and name the columns by it."""

import unicodedata
import warnings

import pandas as pd

from ...inference.frames import folded
from .numbers import MISSING, SPACES, is_number

_SAMPLE_ROWS = 200


def apply_header(grid: pd.DataFrame, header_row: int | None, expected: list[str]) -> pd.DataFrame:
    """The rows below the header, trimmed, without empty rows or empty unnamed columns. `header_row` 0 means none."""
    grid = grid.apply(lambda column: column.str.strip(SPACES)).set_axis(pd.RangeIndex(1, len(grid) + 1))
    filled = grid != ""
    grid = grid.loc[filled.any(axis=1)]
    if grid.empty:
        raise ValueError("the file is empty")
    row = _find_header(grid, expected) if header_row is None else header_row
    if row and row not in grid.index:
        raise ValueError(f"--header-row is {row}, but that row is empty")
    body = grid.loc[row + 1 :]
    if body.empty:
        raise ValueError("the file has a header but no data")
    names = (
        [unicodedata.normalize("NFC", " ".join(name.split())) for name in grid.loc[row]]
        if row
        else [""] * grid.shape[1]
    )
    used = [j for j, name in enumerate(names) if name or (body[j] != "").any()]
    beyond = [j for j in used if row and not any(names[j:])]
    if beyond:
        at = (body[beyond[0]] != "").idxmax()
        raise ValueError(
            f"row {at} has {body.at[at, beyond[0]]!r:.40} in column {beyond[0] + 1}, beyond the header in row {row}; "
            "name that column, or quote cells that hold the delimiter"
        )
    return body[used].set_axis([names[j] or f"column{j + 1}" for j in used], axis=1)


def _find_header(grid: pd.DataFrame, expected: list[str]) -> int:
    sample = grid.head(_SAMPLE_ROWS)
    filled, numeric = sample != "", sample.map(is_number)
    words = filled & ~numeric & ~sample.map(lambda cell: cell.lower() in MISSING)
    wanted = set(map(folded, expected))
    typical = int(filled.sum(axis=1).mode().iloc[-1])
    of_numbers = numeric.sum() >= words.sum().clip(lower=1) / 2
    # The data start at the first row that is about as full as most, and has numbers where most rows have them.
    is_full = filled.sum(axis=1) >= max(typical - 1, min(typical, 2))
    is_data = (numeric.loc[:, of_numbers].sum(axis=1) > words.loc[:, of_numbers].sum(axis=1)) & is_full
    start = is_data.idxmax() if is_data.any() else sample.index[-1] + 1
    for row in sample.loc[:start].index if wanted else ():
        if wanted <= set(map(folded, sample.loc[row])) and filled.loc[row].sum() >= typical - 1:
            return row
    above = sample.index[sample.index < start]
    candidates = [
        row for row in above if is_full[row] or (filled.loc[row].sum() == typical - 1 and not filled.at[row, 0])
    ]
    candidates = [row for row in candidates if words.loc[row].any()]
    while len(candidates) > 1 and _is_title(sample, candidates[0], typical):
        candidates.pop(0)
    if candidates:
        return candidates[0]
    if len(above):
        raise ValueError(f"cannot tell whether row {above[-1]} is the header: it has too few names; give --header-row")
    if words.loc[start, of_numbers].any():
        warnings.warn(
            f"row {start} was read as the header, though it has numbers; if it is data, give --header-row 0",
            stacklevel=2,
        )
        return start
    warnings.warn(f"row {start} was read as data; if it is the header, give --header-row {start}", stacklevel=2)
    return 0


def _is_title(sample: pd.DataFrame, row: int, typical: int) -> bool:
    """For a row of words that has another below it. In a narrow table, a title can fill a row."""
    return row + 1 not in sample.index or (typical <= 3 and (" " in sample.at[row, 0] or sample.at[row, 0][:1] == "#"))

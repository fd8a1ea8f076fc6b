"""Numbers as people write them: with either decimal mark, and grouped digits."""

import contextlib
import re

import pandas as pd
import pyarrow as pa

from ...numerics.arrays import Floats

MISSING = frozenset({"", "na", "n/a", "#n/a", "nan", "null", "none", "<na>", ".", "-", "–", "—", "?"})
SPACES = " \t\n\u00a0\u202f\u2009\u200b\ufeff"
_GROUPING = " '’\u00a0\u202f\u2009"


def _pattern(mark: str) -> str:
    other = "," if mark == "." else "."
    whole = f"[0-9]+|[1-9][0-9]{{0,2}}(?:[{other}{_GROUPING}][0-9]{{3}})+"
    return f"[-+−]?(?:(?:(?:{whole})(?:[{mark}][0-9]*)?|[{mark}][0-9]+)(?:[eE][-+−]?[0-9]+)?|[Ii]nf(?:inity)?)"


_PATTERNS = {mark: _pattern(mark) for mark in ".,"}
_EITHER = re.compile("|".join(_PATTERNS.values()))


def is_number(cell: str) -> bool:
    """Whether text is a number under either decimal mark."""
    return _EITHER.fullmatch(cell) is not None


def read_numbers(frame: pd.DataFrame, decimal: str | None, has_semicolons: bool) -> pd.DataFrame:
    """Turn text columns of numbers into floats, with NaN where they are missing.

    In a column that also has words, the numbers stay text, rewritten with a decimal point. One mark serves all columns.
    """
    result = frame.copy()
    texts = [name for name, column in frame.items() if _is_text(column)]
    if (
        decimal != ","
        and not has_semicolons
        and not any(frame[name].str.contains(",", regex=False).any() for name in texts)
    ):
        for name in texts:  # the mark can only be a point, so a column of plain numbers needs no patterns
            with contextlib.suppress(pa.ArrowInvalid):
                result[name] = _floats(frame[name])
        texts = [name for name in texts if _is_text(result[name])]
    fits = {
        name: {mark: frame[name].str.fullmatch(pattern, na=False) for mark, pattern in _PATTERNS.items()}
        for name in texts
    }
    absent = {name: frame[name].isna() | frame[name].str.lower().isin(MISSING) for name in fits}
    fits = {name: fit for name, fit in fits.items() if 4 * (fit["."] | fit[","]).sum() >= (~absent[name]).sum()}
    mark = _decimal_mark(frame, fits, decimal, has_semicolons)
    for name, fit in fits.items():
        text = frame[name].where(fit[mark])
        if text.str.contains(f"[,−+{_GROUPING}]" if mark == "." else "[^0-9]").any():
            text = text.str.replace(f"^[+]|[{',' if mark == '.' else '.'}{_GROUPING}]", "", regex=True)
            text = text.str.replace(",", ".").str.replace("−", "-")
        if (fit[mark] | absent[name]).all():
            result[name] = _floats(text)
        else:
            result[name] = text.where(fit[mark], frame[name]).mask(absent[name])
    return result


def _is_text(column: pd.Series) -> bool:
    return pd.api.types.is_string_dtype(column) and not isinstance(column.dtype, pd.CategoricalDtype)


def _floats(text: pd.Series) -> Floats:
    """Arrow rounds correctly, where pandas' parser can miss the last bit."""
    return pa.array(text, pa.large_string(), from_pandas=True).cast(pa.float64()).to_numpy(zero_copy_only=False)


def _decimal_mark(
    frame: pd.DataFrame, fits: dict[str, dict[str, pd.Series]], decimal: str | None, has_semicolons: bool
) -> str:
    def first(cells: dict[str, pd.Series]) -> str | None:
        name = next((name for name, found in cells.items() if found.any()), None)
        return name and f"{frame.at[cells[name].idxmax(), name]!r} in row {cells[name].idxmax()}, column {name!r}"

    proofs = {
        mark: first({name: fit[mark] & ~fit[other] for name, fit in fits.items()}) for mark, other in (".,", ",.")
    }
    if decimal and proofs["," if decimal == "." else "."]:
        raise ValueError(f"the decimal mark is {decimal!r}, but the file has {proofs[',' if decimal == '.' else '.']}")
    if all(proofs.values()):
        raise ValueError(f"the file mixes decimal marks: {proofs['.']}, and {proofs[',']}")
    if decimal or any(proofs.values()):
        return decimal or ("." if proofs["."] else ",")
    doubtful = "[.,]" if has_semicolons else ","
    unclear = first({name: fit["."] & frame[name].str.contains(doubtful, na=False) for name, fit in fits.items()})
    if unclear:
        raise ValueError(f"{unclear}, may have a decimal mark or a thousands mark; give --decimal . or --decimal ,")
    return "."

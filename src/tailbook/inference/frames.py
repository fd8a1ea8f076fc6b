"""Choosing a DataFrame's variables, and putting its groups in order."""

import warnings
from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd

from .. import checks
from .result import listing


def find_column(frame: pd.DataFrame, name: Any) -> Any:
    """The label of a column; case and surrounding spaces count only where they tell two apart."""
    found = [label for label in frame.columns if label == name]
    found = found or [label for label in frame.columns if folded(label) == folded(name)]
    if not found:
        raise ValueError(f"there is no column {name!r}; {checks.suggestion(name, map(str, frame.columns))}")
    if len(found) > 1:
        raise ValueError(f"{len(found)} columns are called {name!r}; rename all but one")
    return found[0]


def folded(label: Any) -> str:
    """A name as it is compared: without case or stray spaces."""
    return " ".join(str(label).split()).casefold()


def choose_variables(frame: pd.DataFrame, columns: Sequence[Any] | None, reserved: Sequence[Any]) -> pd.DataFrame:
    """The named columns as floats, else every numeric column that is not `reserved`. Missing values stay NaN."""
    if columns is None:
        labels = [find_column(frame, label) for label in frame.columns if label not in reserved]
    else:
        labels = [find_column(frame, name) for name in ([columns] if isinstance(columns, str) else columns)]
        for label in labels:
            if label in reserved or labels.count(label) > 1:
                raise ValueError(f"column {label!r} is used twice")
    numbers = {label: _numbers(frame[label], required=columns is not None) for label in labels}
    chosen = pd.DataFrame({label: values for label, values in numbers.items() if values is not None})
    if chosen.columns.empty:
        raise ValueError(f"there is no numeric column to test among {listing(list(frame.columns))}")
    for label in chosen.columns if columns is None else ():
        if _is_row_number(chosen[label]):
            warnings.warn(
                f"column {label!r} looks like a row number but is tested as a variable; "
                "name the columns to leave it out",
                stacklevel=4,
            )
    return chosen


def _numbers(column: pd.Series, required: bool) -> pd.Series | None:
    """A column as floats, or None if it is not about numbers at all."""
    if column.dtype.kind in "iuf" or (required and column.dtype.kind == "b"):
        return column.astype(float) if required or column.notna().any() else None
    is_text = column.dtype.kind in "OUT"
    if not required and (not is_text or isinstance(column.dtype, pd.CategoricalDtype)):
        return None
    values = pd.to_numeric(column.astype(str), errors="coerce").astype(float)
    stray = values.isna() & column.notna()
    if not required and 3 * values.count() < max(stray.sum(), 1):
        return None
    if stray.any():
        raise ValueError(
            f"column {column.name!r} has {stray.sum()} cell(s) that are not numbers, the first being "
            f"{str(column[stray].iloc[0])!r:.60} in row {column.index[stray][0]}; "
            "correct them, or name the columns to test"
        )
    return values


def require_finite(frame: pd.DataFrame) -> pd.DataFrame:
    """Refuse NaN or infinity, naming its row by the frame's own label."""
    for marked, what in ((frame.isna(), "NaN (missing)"), (np.isinf(frame), "infinite")):
        if count := marked.to_numpy().sum():
            raise ValueError(f"the data have {count:,} {what} value(s), the first in {first_cell(marked)}")
    return frame


def first_cell(marked: pd.DataFrame) -> str:
    """Where the first true cell is."""
    row, column = np.argwhere(marked.to_numpy())[0]
    return f"row {marked.index[row]}, column {marked.columns[column]!r}"


def _is_row_number(column: pd.Series) -> bool:
    """Distinct whole numbers that fill their range, in any order, or rise through it with a few gaps."""
    values = column.dropna()
    if len(values) < 4 or not values.is_unique or (values != np.round(values)).any():
        return False
    span = values.max() - values.min() + 1
    return span == len(values) or (values.is_monotonic_increasing and span <= 1.25 * len(values))


def ordered_groups(column: pd.Series, order: Sequence[Any] | None, option: str = "order") -> pd.Series:
    """A group column as an ordered categorical. Text is never sorted: it needs `order`."""
    if column.isna().any():
        raise ValueError(
            f"the group column {column.name!r} has {column.isna().sum()} missing value(s), "
            f"the first in row {column.index[column.isna()][0]}"
        )
    codes, found = pd.factorize(column)
    labels = found.tolist()
    if order is not None:
        places = _places_in(order, labels, column.name, option)
    elif isinstance(column.dtype, pd.CategoricalDtype) and column.dtype.ordered:
        places = column.dtype.categories.get_indexer(labels)
    else:
        places = _values_of(labels)
        if places is None:
            raise ValueError(
                f"the groups in column {column.name!r} are text, and their order decides the answer; "
                f"give {option}, listing {listing(labels)} from first to last"
            )
    _, firsts, ranks = np.unique(places, return_index=True, return_inverse=True)
    groups = pd.Categorical.from_codes(ranks[codes], [_shown(labels[i]) for i in firsts], ordered=True)
    return pd.Series(groups, index=column.index, name=column.name)


def _shown(label: Any) -> Any:
    if isinstance(label, pd.Timestamp) and label == label.normalize():
        return label.date()
    return int(label) if isinstance(label, float) and label.is_integer() else label


def _values_of(labels: list[Any]) -> Any:
    """Sortable values for labels that are all numbers, or all dates that have one reading."""
    if not any(isinstance(label, str) for label in labels):
        return pd.Series(labels).rank().to_numpy()
    text = pd.Series([str(label).strip() for label in labels])
    values = pd.to_numeric(text, errors="coerce")
    if values.notna().all():
        return values.to_numpy()
    readings = [pd.to_datetime(text, format=form, errors="coerce", utc=True) for form in _DATE_FORMS]
    rankings = {tuple(dates.rank()) for dates in readings if dates.notna().all()}
    return np.array(rankings.pop()) if len(rankings) == 1 else None


_DATE_FORMS = ["ISO8601", "%d %b %Y", "%d %B %Y", "%d-%b-%Y", "%b %d, %Y", "%B %d, %Y", "%b %Y", "%B %Y", "%d.%m.%Y"]
_DATE_FORMS += [f"%{a}{mark}%{b}{mark}%Y" for a, b in ("dm", "md") for mark in "/-"]


def _places_in(order: Sequence[Any], labels: list[Any], name: Any, option: str) -> list[int]:
    if checks.is_scalar(order):
        raise TypeError(f"{option} must be a list of group labels, got {order!r}")
    order, shown = list(order), [str(_shown(label)) for label in labels]
    numbers, places = pd.to_numeric(shown, errors="coerce"), dict[int, int]()
    for place, wanted in enumerate(order):
        matches = [i for i, label in enumerate(labels) if label == wanted or shown[i] == str(wanted)]
        matches = matches or [i for i, text in enumerate(shown) if folded(text) == folded(wanted)]
        matches = matches or np.flatnonzero(numbers == pd.to_numeric(str(wanted), errors="coerce")).tolist()
        if not matches:
            raise ValueError(
                f"{option} names {wanted!r}, which is not in column {name!r}; {checks.suggestion(wanted, shown)}"
            )
        if places.keys() & matches:
            raise ValueError(f"{option} names {wanted!r} twice")
        places |= dict.fromkeys(matches, place)
    left_out = [text for i, text in enumerate(shown) if i not in places]
    if left_out:
        raise ValueError(f"{option} leaves out {listing(left_out)}, found in column {name!r}")
    return [places[i] for i in range(len(labels))]

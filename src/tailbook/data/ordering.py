"""A column of labels as groups, in order. Text is never sorted, because the order decides the answer."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

import numpy as np

from .. import checks
from ..text import listing
from .advice import either, option
from .gaps import refuse_errors
from .notes import Notes
from .numbers import MAYBE_LABELS, is_missing, read_numbers, split_unit
from .table import Column, Labels, Numbers, Table, folded

_DATE_FORMS = ["ISO8601", "%d %b %Y", "%d %B %Y", "%d-%b-%Y", "%b %d, %Y", "%B %d, %Y", "%b %Y", "%B %Y", "%d.%m.%Y"]
_DATE_FORMS += [f"%{a}{mark}%{b}{mark}%Y" for a, b in ("dm", "md") for mark in "/-"]


def ordered_groups(
    table: Table, column: Column, order: Iterable[object] | None, any_order: bool = False, has_control: bool = False
) -> Labels:
    """The column with its levels from first to last. With `any_order`, text may take its order of appearance.

    `has_control` says that only the first place matters.
    """
    labels = column.as_labels(as_written=order is not None or bool(column.gaps().any()))
    refuse_errors(table, labels)
    if labels.gaps().any() and not labels.hint:
        word = either(" (pandas reads the word None as missing)", "")
        hint = f"if the rows with no {labels.name!r} are a group, or belong to the one above, label them{word}"
        labels = replace(labels, hint=hint)
    if order is not None:
        return _as_listed(labels.by_appearance() if not labels.is_ordered else labels, order)
    if labels.is_ordered:
        return labels
    if not isinstance(column, Numbers):
        labels = labels.by_appearance()
    words = [level for level in labels.levels if is_missing(level)]
    present = labels.relabelled([None if is_missing(level) else level for level in labels.levels])
    ranked = _by_value(table, present) if present.levels else None
    if ranked is None:
        if any_order:
            return replace(labels, is_ordered=True)
        if has_control:
            raise ValueError(
                f"the groups in column {labels.name!r} are text, so the control is unclear; give {option('control')} "
                f"with one of {listing(labels.levels)}, or {either('order', '--order')} with the control first"
            )
        raise ValueError(
            f"the groups in column {labels.name!r} are text, and their order decides the answer; "
            f"give {either('order', '--order')}, listing {listing(labels.levels)} from first to last"
        )
    if not words:
        return ranked
    advice = option("order", [*words, *_spellings(present, ranked)])
    if unclear := [word for word in words if folded(word) in MAYBE_LABELS]:
        raise ValueError(
            f'column {labels.name!r} has the label "{unclear[0]}" among its values, which has no place in their order; '
            f"if it is the first group, give {advice}"
        )
    return replace(ranked, hint=f'if "{words[0]}" is the first group, give {advice}')


def strata_of(table: Table, column: Column, notes: Notes) -> Labels:
    """The column's labels as they are written, so that 01 and 1 stay two, in their order of appearance."""
    labels = column.as_labels(as_written=True).by_appearance()
    refuse_errors(table, labels)
    first: dict[str, object] = {}
    for level in labels.levels:
        if isinstance(level, str) and (other := first.setdefault(folded(level), level)) is not level:
            notes.warn(f"column {labels.name!r} has both {other!r} and {level!r}, which are kept apart")
            break
    return labels


def _spellings(labels: Labels, ranked: Labels) -> list[object]:
    """The labels as written, in the order found."""
    places = np.zeros(len(labels.levels) + 1, dtype=np.int64)
    places[labels.codes] = ranked.codes
    return [labels.levels[i] for i in np.argsort(places[:-1], kind="stable")]


def _by_value(table: Table, labels: Labels) -> Labels | None:
    """For labels that are all numbers, or all dates that have one reading."""
    levels = labels.levels
    if not any(isinstance(level, str) for level in levels):
        try:
            order = sorted(range(len(levels)), key=levels.__getitem__)  # type: ignore[arg-type]
        except TypeError:
            return None
        return _ranked(labels, np.argsort(order), levels)
    parts = [split_unit(str(level)) for level in levels]
    units = {part[1] for part in parts if part and part[0] != "0"}
    if all(parts) and len(units) <= 1:
        (numbers,) = read_numbers(table, [labels], [labels])
        assert isinstance(numbers, Numbers)
        values = np.zeros(len(levels) + 1)
        values[labels.codes] = numbers.values
        is_plain = table.is_file and not numbers.unit  # in a frame, text was the user's choice
        return _ranked(labels, values[:-1], values[:-1].tolist() if is_plain else levels).tidied()
    if not all(any(map(str.isdigit, str(level))) for level in levels):
        return None
    import pandas as pd

    text = pd.Series([str(level) for level in levels])
    readings = [pd.to_datetime(text, format=form, errors="coerce", utc=True) for form in _DATE_FORMS]
    rankings = {tuple(dates.rank()) for dates in readings if dates.notna().all()}
    return _ranked(labels, np.array(rankings.pop()), levels) if len(rankings) == 1 else None


def _ranked(labels: Labels, keys: np.typing.ArrayLike, shown: Sequence[object]) -> Labels:
    """Levels with equal keys merge, under the first one's label."""
    _, firsts, ranks = np.unique(keys, return_index=True, return_inverse=True)
    codes = np.append(ranks, -1)[labels.codes]
    return replace(labels, codes=codes, levels=[shown[i] for i in firsts], is_ordered=True, scores=None)


def _as_listed(labels: Labels, order: Iterable[object]) -> Labels:
    keyword = either("order", "--order")
    if checks.is_scalar(order) or isinstance(order, set | frozenset):
        raise TypeError(f"{keyword} must be a list of group labels, got {order!r}")
    levels, places = labels.levels, dict[int, int]()
    shown = list(map(str, levels))
    for place, wanted in enumerate(Labels.of("", order.to_pylist() if hasattr(order, "to_pylist") else order).cells()):
        matches = places_of(wanted, levels, labels.scores)
        if not matches:
            raise ValueError(
                f"{keyword} names {wanted!r}, which is not in column {labels.name!r}; "
                f"{checks.suggestion(wanted, shown)}"
            )
        if places.keys() & matches:
            raise ValueError(f"{keyword} names {wanted!r} twice")
        places |= dict.fromkeys(matches, place)
    left = [i for i, count in enumerate(labels.counts()) if count and i not in places]
    if unlisted := [shown[i] for i in left if not is_missing(levels[i])]:
        raise ValueError(f"{keyword} leaves out {listing(unlisted)}, found in column {labels.name!r}")
    kept = labels.relabelled([level if i in places else None for i, level in enumerate(levels)])
    ranked = _ranked(kept, [places[i] for i in sorted(places)], kept.levels)
    if not left:
        return ranked
    return replace(ranked, hint=f'{keyword} leaves out "{shown[left[0]]}": add it if it is a group')


def places_of(wanted: object, levels: Sequence[object], scores: Sequence[float] | None = None) -> list[int]:
    """The levels that a label names: exactly, else without regard to case, else as the same number."""
    shown = list(map(str, levels))
    matches = [i for i, level in enumerate(levels) if level == wanted or shown[i] == str(wanted)]
    matches = matches or [i for i, text in enumerate(shown) if folded(text) == folded(wanted)]
    if not matches and (number := _number(str(wanted))) is not None:  # 5 names 5.0 too
        return [i for i, text in enumerate(map(str, scores or shown)) if _number(text) == number]
    return matches


def _number(text: str) -> float | None:
    try:
        return float(text.replace("−", "-").replace(",", "."))
    except ValueError:
        return None

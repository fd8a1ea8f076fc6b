"""Telling a column that names the rows from one that measures them."""

import re
from collections.abc import Collection, Sequence

import numpy as np

from .numbers import split_unit
from .table import Column, Labels, Reals, Table

_THINGS = (
    "animal|mouse|rat|fish|bird|dog|pig|cow|plant|tree|subject|subj|sub|patient|pat|pt|participant|volunteer|person"
    "|individual|indiv|respondent|student|child|donor|user|customer|employee|sample|specimen|case|record|rec|row|line"
    "|obs|observation|entry|item|part|unit|plot|well|tube|vial|plate|cage|tank|litter|run|rep|replicate|trial|study"
    "|experiment|batch|lot|subgroup|wafer|serial|seq|sequence|tag|eartag|barcode|accession|site|centre|center"
    "|tier|proband|probe|sujet|sujeto|paciente|muestra"
)
_NUMBERINGS = "id|ids|identifier|no|nr|num|number|index|idx|code|key|name|names|label|#|n°|nº"
_IDENTIFIER = re.compile(
    f"(?:(?:{_THINGS}) ?)*(?:{_NUMBERINGS})|(?:{_THINGS})(?: (?:{_THINGS}))?"  # animal, animal number, number
    "|(?:.+ )?(?:id|identifier|uuid|nr|idx)(?: [0-9]+)?|.+ (?:no|#)|id .+"  # whatever else the name says
    f"|(?:{_NUMBERINGS}) (?:{_THINGS})|[psuif]id|usubjid|seqn|mrn|s n|sn|sl no|level 0|unnamed [0-9]+"
    "|(?:.+ )?(?:date|datetime|timestamp)"  # which a spreadsheet may save as a number of days
)
_UNNAMED = re.compile(r"Unnamed: 0(_level_\d+)?|__index_level_\d+__|\.\.\.1|")


def is_unnamed_index(column: Column) -> bool:
    """Whether a column is a saved index, under the name that one tool or another gives it on reading."""
    return column.is_index or _UNNAMED.fullmatch(column.name) is not None


def is_named_like_identifier(name: str) -> bool:
    """Whether a name says which row this is: "animal" and "SubjectID" do, "animal weight" and "cell number" do not."""
    spaced = re.sub("(?<=[a-z])(?=[A-Z])", " ", name).replace("#", " # ")
    return _IDENTIFIER.fullmatch(" ".join(re.findall(r"[^\W_]+°?|#", spaced.lower()))) is not None


def are_distinct_wholes(parts: Sequence[Reals]) -> bool:
    """Whether the values are whole numbers, none of which repeats within its part."""
    for size in (200, None):  # the first few nearly always settle it
        for part in parts:
            values = part[:size][~np.isnan(part[:size])]
            if (values != np.round(values)).any() or len(np.unique(values)) < len(values):
                return False
    return any(len(part) > 1 for part in parts)


def is_like_row_number(values: Reals) -> bool:
    """For distinct whole numbers: whether they fill their range, or rise through it with a few gaps."""
    span = np.nanmax(values) - np.nanmin(values) + 1
    return bool(span == len(values) or (np.all(np.diff(values) > 0) and span <= 1.25 * len(values)))


def naming_columns(table: Table, used: Collection[str]) -> list[Column]:
    """The unused columns with a different label in every row: identifiers first, then text or dates, then indexes."""
    ranked = []
    for column in table.columns:
        is_index, is_named = is_unnamed_index(column), is_named_like_identifier(column.name)
        if column.name not in used and (is_index or is_named or _is_words(column)):
            labels = column.as_labels()
            if np.count_nonzero(labels.counts()) == len(table):
                ranked.append((2 if is_index else 0 if is_named else 1, column))
    return [column for _, column in sorted(ranked, key=lambda pair: pair[0])]


def _is_words(column: Column) -> bool:
    return isinstance(column, Labels) and not all(
        isinstance(level, int | float) or (isinstance(level, str) and split_unit(level)) for level in column.levels[:20]
    )


def row_labels(table: Table, used: Collection[str]) -> tuple[Column, ...]:
    """What labels a table's rows, if anything does: an index of its own, or a column that is not `used`."""
    index = () if table.has_default_index else table.index
    if index and (any(level.name or isinstance(level, Labels) for level in index)):
        return index
    return tuple(as_written(column) for column in naming_columns(table, used)[:1]) or index


def as_written(column: Column) -> Labels:
    """Labels that keep their spelling, so that 1.1 and 1.10 stay two. Plain whole numbers are numbers."""
    labels = column.as_labels(as_written=True)
    if all(isinstance(level, str) and re.fullmatch("0|-?[1-9][0-9]{0,17}", level) for level in labels.levels):
        return labels.relabelled([int(str(level)) for level in labels.levels])
    return labels

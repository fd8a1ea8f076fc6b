"""Users' laws in a table set: their manifest entries and the rows of their curves. Nothing here runs their code."""

from functools import lru_cache

import numpy as np

from ..errors import TableError
from ..laws.base import Row
from ..laws.defined.declaration import Declaration
from ..laws.defined.law import DefinedLaw
from ..montecarlo.across_sizes import DEGREE, Span
from ..numerics.arrays import Columns
from ..numerics.steps import Knots
from .manifest import table_name
from .tableset import TableSet

KIND = "steps"
_SPAN = ("span_first", "span_last", "span_power", "span_log_sign", "span_floor")
_KNOT = ("knot_score", "knot_reach", "knot_depth", "knot_beyond", "knot_error")
SLOPES = tuple(f"knot_slope{j + 1}" for j in range(DEGREE))


def stored_law(entry: Row) -> DefinedLaw:
    """The law that a file of the kind `steps` describes, without its sampler."""
    try:
        return DefinedLaw.of(Declaration.from_json(entry["declaration"]), str(entry["code"]))
    except (KeyError, TypeError, ValueError) as error:
        raise TableError(f"the manifest's entry for the law {entry.get('law')!r:.80} is not valid: {error}") from None


def stored_laws(files: dict[str, Row]) -> dict[str, DefinedLaw]:
    """The users' laws among a manifest's files."""
    return {law.name: law for law in (stored_law(entry) for entry in files.values() if entry.get("kind") == KIND)}


@lru_cache(maxsize=8)
def laws_in(tables: TableSet) -> dict[str, DefinedLaw]:
    """The users' laws of a table set."""
    return stored_laws(tables.files)


def span_rows(span: Span) -> Columns:
    """One row a knot."""
    constants = {name: np.full(len(span.knots.scores), value) for name, value in zip(_SPAN, span)}
    return constants | dict(zip(_KNOT, span.knots)) | dict(zip(SLOPES, span.slopes))


def read_spans(tables: TableSet, law: DefinedLaw, cell: Row) -> list[Span]:
    """The inverse of `span_rows`, for each span of a cell."""
    rows = tables.fetch(table_name(KIND, law.name), [*_SPAN, *_KNOT, *SLOPES], cell)
    if rows is None:
        return []
    starts = np.flatnonzero(np.diff(rows["span_first"], prepend=0)).tolist()
    return [
        Span(
            int(rows["span_first"][start]),
            int(rows["span_last"][start]),
            float(rows["span_power"][start]),
            int(rows["span_log_sign"][start]),
            float(rows["span_floor"][start]),
            Knots(*(rows[name][start:stop] for name in _KNOT)),
            np.array([rows[name][start:stop] for name in SLOPES]),
        )
        for start, stop in zip(starts, [*starts[1:], None])
    ]

"""Wide tables of p-values: a row a hypothesis, a column a study, and a gap where a study has no test."""

from collections import Counter
from dataclasses import replace

from ..text import listing
from .advice import option
from .frames import as_table
from .gaps import refuse_errors
from .identifiers import as_written, is_named_like_identifier, row_labels
from .pvalues import PValues, read_pvalues
from .table import Column, Labels, Table, joined
from .variables import Names, listed


def read_hypotheses(data: object, is_log: bool, columns: Names | None = None, by: object = None) -> PValues:
    """P-values as hypotheses × studies. `by` is the column of the rows' names, which is otherwise looked for."""
    if (table := as_table(data)) is None:
        found = read_pvalues(data, is_log, columns=columns, by=by)
        if found.values.ndim != 2:
            raise ValueError(f"wide p-values need a row a hypothesis and a column a study, got {found.values.shape}")
        return found
    named = None if by is None else table.find(by)
    if named and columns is not None and any(table.find(name) is named for name in listed(columns)):
        raise ValueError(f"column {named.name!r} is used twice")
    studies = replace(table, columns=tuple(column for column in table.columns if column is not named))
    try:
        found = read_pvalues(studies, is_log, columns=columns)
    except ValueError as error:
        if columns is None and str(error).startswith("pvalues must"):
            error.args = (f"{error}; name the studies with {option('columns')}, or the labels with {option('by')}",)
        raise
    naming = (as_written(named),) if named else _naming(table, found.names)
    found.notes.put_to_use(column.name for column in naming)
    _check_names(found, table, naming)
    shape = len(table), len(found.names)
    relations = None if found.relations is None else found.relations.reshape(shape)
    return found._replace(values=found.values.reshape(shape), relations=relations, naming=naming, is_wide=True)


def _naming(table: Table, studies: tuple[str, ...]) -> tuple[Column, ...]:
    """The first column of text names the rows even if a name repeats, which a later column may by chance not do."""
    own = row_labels(table, studies)
    if own and any(level is own[0] for level in table.index):
        return own
    for column in table.columns:
        is_text = isinstance(column, Labels) and not column.is_index and not column.gaps().all()
        if column.name not in studies and (is_text or is_named_like_identifier(column.name)):
            return (as_written(column),)
    return own


def _check_names(found: PValues, table: Table, naming: tuple[Column, ...]) -> None:
    for column in naming:
        refuse_errors(table, column.as_labels())
    counts = Counter(joined(naming) if naming else ())
    if repeated := [label for label, count in counts.items() if count > 1 and label is not None]:
        found.notes.warn(
            f"more than one row is called {listing(repeated, 10)}; each row is combined by itself, "
            "and counts as a hypothesis in the q-values"
        )

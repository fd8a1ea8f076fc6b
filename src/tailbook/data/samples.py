"""Separate samples of the same variables, as checked matrices."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ..numerics.arrays import Floats, Ints
from . import alignment
from .frames import array_table, as_series, as_table
from .gaps import NanPolicy, complete_rows, may_omit
from .notes import Notes
from .numbers import read_numbers
from .summary import Summary
from .table import Numbers, Table
from .variables import Names, numeric_columns, require_one, without_identifiers


class Sample(NamedTuple):
    """The variables of one argument, gaps and all. `origin` is "frame", "series" or "array"."""

    name: str
    table: Table
    variables: list[Numbers]
    origin: str

    def matrix(self, omit: bool, notes: Notes) -> Floats:
        """Its complete rows, as observations × variables."""
        kept = complete_rows(self.name, self.table, self.variables, omit, notes)
        return gathered(self.variables, slice(None) if kept is None else np.flatnonzero(kept))


def gathered(variables: Sequence[Numbers], rows: Ints | slice) -> Floats:
    """Observations × variables, stored a variable at a time, along which sums are quick and accurate."""
    first = variables[0].values[rows]
    matrix = np.empty((len(variables), len(first)))
    for own, column in zip(matrix, variables):
        own[:] = first if column is variables[0] else column.values[rows]
    return matrix.T


def read_samples(
    named: Mapping[str, object], columns: Names | None, notes: Notes, are_paired: bool = False
) -> tuple[list[Sample], tuple[str, ...]]:
    """Samples with their variables in one order, and the variables' names."""
    samples = [_read_sample(name, data, columns, notes) for name, data in named.items()]
    if columns is None:  # of a single column, the user has made the choice already
        wide = [i for i, sample in enumerate(samples) if sample.origin == "frame" and len(sample.table.columns) > 1]
        for i, kept in zip(wide, without_identifiers([samples[i].variables for i in wide], notes, None, are_paired)):
            samples[i] = samples[i]._replace(variables=kept)
    first = next((sample for sample in samples if sample.origin == "frame"), samples[0])
    names = [column.name for column in first.variables]
    for i, sample in enumerate(samples):
        own, order = sample.variables, None
        if sample.origin == "frame":
            theirs = f"those of {first.name}"
            order = alignment.match(f"the columns of {sample.name}", [column.name for column in own], theirs, names)
        if len(own) != len(names):
            raise ValueError(f"{sample.name} has {len(own)} variable(s), but {first.name} has {len(names)}")
        samples[i] = sample if order is None else sample._replace(variables=[own[j] for j in order])
    if first.origin == "series" and len({sample.variables[0].name for sample in samples}) > 1:
        names = ["x0"]  # then the names are those of the samples
    return samples, tuple(names)


def _read_sample(name: str, data: object, columns: Names | None, notes: Notes) -> Sample:
    if isinstance(data, Summary):
        raise TypeError(f"{name} must hold readings; a Summary stands for a sample only in a test of groups")
    if (table := as_table(data)) is not None:
        if not len(table) or not table.columns:
            raise ValueError(f"{name} is empty")
        notes.absorb(table.notes)
        return Sample(name, table, numeric_columns(table, notes, columns, with_flags=not table.is_file)[0], "frame")
    if columns is not None:
        raise TypeError(f"columns names the columns of a frame or a file, but {name} is neither")
    if (table := as_series(data)) is None:
        table = array_table(name, data)
        return Sample(name, table, [column for column in table.columns if isinstance(column, Numbers)], "array")
    if not len(table):
        raise ValueError(f"{name} is empty")
    column = replace(table.columns[0], name=table.names[0] or "x0")
    return Sample(
        name, table, [own for own in read_numbers(table, [column], [column]) if isinstance(own, Numbers)], "series"
    )


def sample_labels(samples: Sequence[Sample]) -> tuple[object, ...] | None:
    """The names of series, if they tell the samples apart."""
    names = tuple(sample.table.names[0] for sample in samples if sample.origin == "series")
    return names if len(set(names) - {""}) == len(samples) > 1 else None


class Variable(NamedTuple):
    """One sample of one variable."""

    values: Floats
    name: str
    notes: Notes


def read_variable(name: str, data: object, columns: Names | None = None, nan_policy: NanPolicy = "raise") -> Variable:
    """The argument `name`: numbers, a series, or one column of a frame or a file."""
    notes = Notes()
    (sample,), names = read_samples({name: data}, columns, notes)
    if sample.origin == "array" and len(names) > 1:
        raise ValueError(f"{name} must hold one variable, got {len(names)} columns")
    require_one(names)
    values = sample.matrix(may_omit(nan_policy), notes)[:, 0]
    if not len(values):
        raise ValueError(f"every value of {name} is missing, which leaves nothing to test")
    return Variable(values, names[0], notes)

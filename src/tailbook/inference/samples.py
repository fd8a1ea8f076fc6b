"""Samples as checked matrices, and their within-group sums of squares."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np
import scipy

from .. import checks
from ..numerics.arrays import Floats


class Sample(NamedTuple):
    """Observations × variables. `names` is None for data that came without any."""

    values: Floats
    names: tuple[str, ...] | None

    @property
    def variables(self) -> tuple[str, ...]:
        return self.names or tuple(f"x{j}" for j in range(self.values.shape[1]))


def read_sample(name: str, data: Any) -> Sample:
    """A list, array, Series or DataFrame. One dimension is one variable."""
    names = None
    if hasattr(data, "columns") and hasattr(data, "iloc"):
        names = tuple(map(str, data.columns))
        columns = [checks.array(f"column {label!r} of {name}", data.iloc[:, j]) for j, label in enumerate(names)]
        values = np.column_stack(columns) if columns else np.empty((0, 0))
    else:
        values = checks.array(name, data)
    if values.ndim not in (1, 2):
        raise ValueError(
            f"{name} must have a row for each observation and a column for each variable, got shape {values.shape}"
        )
    if not values.size:
        raise ValueError(f"{name} is empty")
    checks.number(f"the largest magnitude in {name}", np.abs(values).max(), high=1e300)
    return Sample(values.reshape(len(values), -1), names)


def read_variable(name: str, data: Any) -> Floats:
    """A sample of one variable."""
    values = read_sample(name, data).values
    if values.shape[1] != 1:
        raise ValueError(f"{name} must hold one variable, got {values.shape[1]} columns")
    return values[:, 0]


def read_samples(named: Mapping[str, Any]) -> list[Sample]:
    """Samples of the same variables. Columns that share their names are matched by name, others by position."""
    samples = {name: read_sample(name, data) for name, data in named.items()}
    first_name, first = next(((name, s) for name, s in samples.items() if s.names), next(iter(samples.items())))
    aligned = []
    for name, (values, names) in samples.items():
        if values.shape[1] != first.values.shape[1]:
            raise ValueError(f"{name} has {values.shape[1]} variable(s), but {first_name} has {first.values.shape[1]}")
        if names and first.names and names != first.names and set(names) & set(first.names):
            values = values[:, _positions(f"the columns of {name}", names, first.names)]
        aligned.append(Sample(values, first.names))
    return aligned


def by_variable(name: str, value: Any, sample: Sample) -> Any:
    """An argument with an entry for each variable, put in the data's order if both carry names."""
    if isinstance(value, Mapping):
        entries = list(value.values())
        return [entries[j] for j in _positions(f"the keys of {name}", list(map(str, value)), sample.variables)]
    labels = (
        [str(label) for label in getattr(value, "columns", getattr(value, "index", ()))]
        if hasattr(value, "iloc")
        else []
    )
    if not sample.names or not set(labels) & set(sample.names):
        return value
    order = _positions(f"the labels of {name}", labels, sample.names)
    return value.iloc[order, order] if value.ndim == 2 and value.shape[0] == value.shape[1] else value.iloc[order]


def _positions(what: str, labels: Sequence[str], wanted: Sequence[str]) -> list[int]:
    if sorted(labels) != sorted(wanted) or len(set(labels)) < len(labels):
        raise ValueError(f"{what} are {list(labels)}, but the variables are {list(wanted)}")
    return [labels.index(label) for label in wanted]


def centred(values: Floats) -> tuple[Floats, Floats]:
    """The mean less the first row, and the residuals. Taking a row out first keeps the digits under a huge offset."""
    shifted = values - values[0]
    mean = shifted.mean(axis=0)
    return mean, shifted - mean


def scatter_root(
    residuals: Floats, magnitudes: Floats, variables: Sequence[str], within: str = ""
) -> tuple[Floats, Floats]:
    """Each column's length, and the triangle R with R′R the correlation matrix. Raises if that is singular.

    `magnitudes` are the columns' largest values before centring, which set how much of them is rounding error.
    """
    peaks = np.abs(residuals).max(axis=0)
    rounding = np.finfo(float).eps * magnitudes
    for name, peak, noise in zip(variables, peaks, rounding):
        if peak <= 2 * noise:
            raise ValueError(f"column {name!r} is constant{within}, so the covariance is singular")
    lengths = peaks * np.linalg.norm(residuals / peaks, axis=0)
    root = np.asarray(np.linalg.qr(residuals / lengths, mode="r"))
    is_lost = np.diag(root) ** 2 < checks.SINGULAR
    if not is_lost.any():  # a column may also be lost in the rounding of the columns that explain it
        inverse = scipy.linalg.solve_triangular(root, np.eye(len(root)))
        is_lost = (rounding * np.sqrt(len(residuals)) / lengths) @ np.abs(inverse) > 1
        is_lost[0] = False
    if is_lost.any():
        j = int(np.argmax(is_lost))
        shares = np.abs(scipy.linalg.solve_triangular(root[:j, :j], root[:j, j]))
        others = ", ".join(repr(variables[i]) for i in np.flatnonzero(shares > 1e-4 * shares.max())[:10])
        raise ValueError(
            f"column {variables[j]!r} is a linear combination of {others}{within}, so the covariance is singular; "
            "leave one of them out"
        )
    return lengths, root

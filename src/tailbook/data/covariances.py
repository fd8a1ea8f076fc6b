"""Known covariances, one for all groups or one for each, matched to the groups and the variables by their labels."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from .. import checks
from ..numerics.arrays import Floats
from . import alignment
from .frames import is_pandas


class Covariances(NamedTuple):
    """`values` is one matrix, or groups × p × p. The labels are those of its order, where there are any."""

    values: Floats
    variables: Sequence[object] | None
    groups: Sequence[object] | None


def read_covariances(cov: object, variables: Sequence[object] | None, groups: Sequence[object] | None) -> Covariances:
    """`cov` in the order of the labels that are given, and otherwise in its own.

    One for each group may be a list or a dict of matrices, or of variances for one variable; a Series of variances; or
    the frame that `groupby(...).cov()` returns.
    """
    if is_pandas(cov) and cov.ndim == 2 and cov.index.nlevels == 2 and len(cov) > cov.shape[1]:
        cov = {label: part.droplevel(0) for label, part in cov.groupby(level=0, sort=False, observed=True)}
    if not _is_per_group(cov):
        variables = variables or _variables_of(cov)
        return Covariances(alignment.covariance_in_order("cov", cov, variables), variables, groups)
    groups = groups or alignment.labels_of(cov)
    each = alignment.in_order("cov", cov, "the groups", groups) if _is_labelled(cov) else cov
    assert checks.is_list(each)
    variables = variables or next(filter(None, map(_variables_of, each)), None)
    matrices = [np.atleast_2d(alignment.covariance_in_order("cov", own, variables)) for own in each]
    if len(shapes := {matrix.shape for matrix in matrices}) > 1:
        raise ValueError(f"the groups' matrices in cov differ in shape: {', '.join(map(str, sorted(shapes)))}")
    return Covariances(np.array(matrices), variables, groups)


def _is_labelled(cov: object) -> bool:
    return isinstance(cov, Mapping) or is_pandas(cov)


def _is_per_group(cov: object) -> bool:
    """A matrix has two levels, so one for each group has three; or one, for a single variable."""
    return _depth(cov) == 3 or (_depth(cov) == 1 and checks.is_list(cov) and len(cov) > 1)


def _depth(value: object) -> int:
    if hasattr(value, "columns"):
        return 2
    if not checks.is_list(value):
        return 0
    return 1 + _depth(next(iter(value.values() if isinstance(value, Mapping) else value), None))


def _variables_of(matrix: object) -> Sequence[object] | None:
    if isinstance(matrix, Mapping):
        return list(map(str, matrix))
    return alignment.with_labels("cov", matrix)[2] if hasattr(matrix, "columns") else None

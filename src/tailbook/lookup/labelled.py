"""A law's parameters may be frames, series or dicts. Those that share an axis are matched by their labels."""

from collections.abc import Mapping, Sequence

import numpy as np

from .. import checks
from ..laws.base import Law, Row
from ..laws.groups import MAX_GROUPS
from ..numerics.arrays import Floats

_COUNTS = ("n", "allocation")


def in_one_order(law: Law, parameters: Row) -> Row:
    """The parameters without their labels, in the order of `means`, or else of `cov` or `weights`."""
    if not any(map(_has_labels, parameters.values())):
        return parameters
    from ..data import alignment
    from ..data.covariances import read_covariances

    groups: Sequence[object] | None = None
    variables: Sequence[object] | None = None
    plain = dict(parameters)
    if plain.get("means") is not None:
        plain["means"], groups, variables = alignment.with_labels("means", plain["means"])
    if (cov := plain.get("cov")) is not None:
        if np.ndim(plain.get("means", 0)) == 1 and _is_of_several_variables(read_covariances(cov, None, None).values):
            groups, variables = None, groups  # the means are those of one sample
        if groups is None:  # their order is the hypothesis, and a frame of covariances may well have sorted them
            groups = next((alignment.labels_of(plain[own]) for own in _COUNTS if _has_labels(plain.get(own))), None)
        plain["cov"], variables, groups = read_covariances(cov, variables, groups)
    if _has_labels(plain.get("levels")):
        plain["levels"] = _levels(plain, variables or alignment.labels_of(plain.get("effect")))
    parts = variables
    if _has_labels(plain.get("weights")):
        parts = alignment.labels_of(plain["weights"])
        names = {str(part).lower() for part in parts or ()}
        if law.weight_labels and names:
            parts = max(law.weight_labels, key=lambda labels: len(names.intersection(labels)))
    for name, other, labels in (
        ("weights", "the parts", parts),
        ("effect", "those of cov or weights", parts),
        ("n", "the rows of means", groups),
        ("allocation", "the rows of means", groups),
    ):
        if _has_labels(value := plain.get(name)):
            plain[name] = alignment.in_order(name, value, other, labels or alignment.labels_of(value))
    return plain


def _is_of_several_variables(cov: Floats) -> bool:
    return cov.ndim == 2 and len(cov) > 1


def _levels(parameters: Row, variables: Sequence[object] | None) -> object:
    from ..data.steps import levels_in_order, step_names

    if variables and parameters.get("blocks") is not None:
        variables = step_names(variables, checks.wholes("blocks", parameters["blocks"], len(variables)))
    return levels_in_order(parameters["levels"], variables)


def _has_labels(value: object) -> bool:
    if isinstance(value, list | tuple):  # of a matrix for each group
        return any(isinstance(item, Mapping) or hasattr(item, "columns") for item in value[:MAX_GROUPS])
    return isinstance(value, Mapping) or hasattr(value, "iloc") or hasattr(value, "columns")

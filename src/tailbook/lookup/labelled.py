"""A law's parameters may be frames, series or dicts. Those that share an axis are matched by their labels."""

from collections.abc import Mapping

from ..laws.base import Row

_JOINT_PARTS = ["mean", "variance"]


def in_one_order(parameters: Row) -> Row:
    """The parameters without their labels, in the order of `means`, or else of `cov` or `weights`."""
    if not any(map(_has_labels, parameters.values())):
        return parameters
    from ..data import alignment

    plain, groups, variables = dict(parameters), None, None
    if plain.get("means") is not None:
        plain["means"], groups, variables = alignment.with_labels("means", plain["means"])
    if (cov := plain.get("cov")) is not None:
        variables = variables or (alignment.with_labels("cov", cov)[2] if hasattr(cov, "columns") else None)
        plain["cov"] = alignment.covariance_in_order("cov", cov, variables)
    parts: list[object] | list[str] | None = variables
    if _has_labels(plain.get("weights")):
        parts = alignment.labels_of(plain["weights"])
        parts = _JOINT_PARTS if sorted(str(part).lower() for part in parts or ()) == _JOINT_PARTS else parts
    for name, other, labels in (
        ("weights", "the parts", parts),
        ("effect", "those of cov or weights", parts),
        ("n", "the rows of means", groups),
        ("allocation", "the rows of means", groups),
    ):
        if _has_labels(value := plain.get(name)):
            plain[name] = alignment.in_order(name, value, other, labels or alignment.labels_of(value))
    return plain


def _has_labels(value: object) -> bool:
    return isinstance(value, Mapping) or hasattr(value, "iloc") or hasattr(value, "columns")

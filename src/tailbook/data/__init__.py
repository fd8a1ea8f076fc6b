"""From users' arrays, frames and files to labelled, aligned samples, with a record of what was left out.

A test calls one of `groups.read_groups`, `endpoints.read_endpoints`, `samples.read_variable`, `pairs.read_one_or_two`,
`subgroups.read_subgroups` and `pvalues.read_pvalues`, and puts its labelled arguments in order with `alignment`.
"""

from typing import TYPE_CHECKING

from .notes import DataWarning, Exclusion

if TYPE_CHECKING:
    from .files import read_file
    from .table import Table

__all__ = ["DataWarning", "Exclusion", "Table", "read_file"]


def __getattr__(name: str) -> object:
    """The readers load on first use, so that the lookup commands start quickly."""
    if name not in __all__:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    from . import files

    return getattr(files, name)

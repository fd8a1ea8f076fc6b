"""Where a search in a user's law begins. Without the sampler, it cannot leave the power table."""

from collections.abc import Callable, Sequence
from typing import TypeVar

from ...errors import OffTableError
from ...laws.base import Law
from ...laws.defined.law import Arguments, DefinedLaw
from ...store.manifest import table_name
from ...store.tableset import TableSet, with_tables
from ..options import Options

Node = TypeVar("Node", int, float)


def power_nodes(folder: str, law: Law, name: str) -> list[float]:
    """The values of a parameter in the power table of a user's law; none for our own laws."""
    if not isinstance(law, DefinedLaw):
        return []
    from .tables import why_unusable

    def read(tables: TableSet) -> list[float]:
        entry = None if why_unusable(tables, law) else tables.files.get(table_name("power", law.name))
        return entry["domain"].get(name, []) if entry else []

    return with_tables(folder, read)


def is_confined(law: Law, simulate: bool) -> bool:
    """Whether only the tables can answer for a user's law."""
    return isinstance(law, DefinedLaw) and not (simulate and law.draw)


def has_atoms(law: DefinedLaw, design: Arguments, options: Options) -> bool:
    """Whether the null law is discrete, at least in part."""
    from .tails import SampledTail

    return SampledTail(law, design, options).curve_reaching(1.0)[0].has_atoms


def bracket(nodes: Sequence[Node], reaches: Callable[[Node], bool], what: str, confined: bool) -> tuple[Node, Node]:
    """The first of the ascending nodes that reaches the power, after the one before it, or 0.

    If none does, the search goes on from the last.
    """
    low = nodes[0] * 0
    for node in nodes:
        if reaches(node):
            return low, node
        low = node
    if confined:
        raise OffTableError(
            f"no tabulated {what} reaches this power; tabulate larger ones, "
            "or import the law's definition to simulate them"
        )
    return low, 2 * low

"""Finding a law by name: among the declarations, or among the users' laws that a table set describes."""

import contextlib
from pathlib import Path

from .. import checks
from ..errors import TableError
from ..laws import LAWS
from ..laws.base import TabulatedLaw
from ..laws.defined.law import DefinedLaw
from ..store.locations import SHIPPED_TABLES
from ..store.manifest import MANIFEST
from ..store.tableset import with_tables


def known_laws(folder: str) -> dict[str, TabulatedLaw]:
    """Every law that a lookup in this folder can name."""
    from ..store.defined import laws_in

    stored = with_tables(folder, laws_in)
    return LAWS | {name: law for name, law in stored.items() if not isinstance(LAWS.get(name), DefinedLaw)}


def find_law(name: object, folder: str) -> TabulatedLaw:
    """An imported definition comes first, then the folder's own law, then ours.

    So a law that a later release adds never takes the place of a user's stored law of the same name.
    """
    declared = LAWS.get(name) if isinstance(name, str) else None
    if isinstance(declared, DefinedLaw):
        LAWS[declared.name] = current = declared.refreshed()
        return current
    if declared is None:
        laws = known_laws(folder)
        return laws[checks.choice("law", name, laws)]
    if folder != SHIPPED_TABLES and Path(folder, MANIFEST).exists():
        with contextlib.suppress(TableError):  # a formula needs no tables; whatever reads them will raise
            return known_laws(folder)[declared.name]
    return declared

"""Which views and macros a table set gets."""

import json
from collections.abc import Callable
from functools import partial

from ..laws import powered
from ..laws.base import PoweredLaw, TabulatedLaw
from ..laws.defined.law import DefinedLaw
from ..laws.parts.pivot import PivotLaw
from ..numerics.formula import literal
from . import aggregates, curve_queries, defined_queries, fallback, macros, pivot_queries, power_queries, unequal
from .arguments import FIRST, parameters_of, signature
from .book import Book, Files
from .macros import Body, publish, untabulated

MACROS = "macros.sql"
VIEWS = {"critical": "critical_values", "power": "powers"}

_HEADER = """\
-- tailbook's views and macros, for DuckDB 1.4 or later. Written by `tailbook build`.
-- It copies the tables from the folder 'tables' into the open database. For another folder, first run
--   SET VARIABLE tailbook_tables = '/path/to/tables';
"""


def _bodies(book: Book, law: TabulatedLaw) -> dict[str, Body]:
    """The questions that the set's files answer for a law."""
    bodies: dict[str, Body] = {}
    if isinstance(law, DefinedLaw):
        bodies["critical"] = partial(defined_queries.criticals, book, law)
        bodies["pvalue"] = partial(defined_queries.pvalues, book, law)
    elif isinstance(law, PivotLaw) and book.entry("curves", law.name):
        bodies["critical"] = partial(pivot_queries.criticals, book, law)
        bodies["pvalue"] = partial(pivot_queries.pvalues, book, law)
        bodies["power"] = partial(pivot_queries.powers, book, law)
    elif book.entry("curves", law.name):
        bodies["critical"] = partial(curve_queries.criticals, book, law)
        bodies["pvalue"] = partial(curve_queries.pvalues, book, law)
    if book.entry("power", law.name):
        bodies["power"] = partial(power_queries.powers, book, powered(law))
    return bodies


def _tabulated(book: Book) -> None:
    for law in book.laws.values():
        for question, body in _bodies(book, law).items():
            publish(book, law, question, parameters_of(law, question)[0], body)


def _python_alone(book: Book) -> None:
    """With a fallback, every law has every macro, and its groups may be unequal."""
    for law in book.laws.values() if book.has_fallback else ():
        for question, first in FIRST.items():
            if question == "power" and not isinstance(law, PoweredLaw):
                continue
            columns, defaults = parameters_of(law, question)
            has_groups = not isinstance(law, DefinedLaw) and "n" in columns and defaults.get("k", 0) is None
            for form in [columns, columns | {"n": list}][: 1 + has_groups]:
                if signature(first, form, defaults) not in book.signatures(f"{law.name}_{question}"):
                    publish(book, law, question, form, untabulated(law, "the tables lack this"))


WRITERS: tuple[Callable[[Book], None], ...] = (
    macros.define,
    fallback.define,
    _tabulated,
    unequal.define,
    aggregates.define,
    _python_alone,
)
"""Each adds to a book, and may use the macros of those before it. `_python_alone` fills gaps, so it comes last."""


def _views(book: Book, viewed: Files) -> None:
    entries = [(book.laws[entry["law"]], entry) for entry in viewed.values() if entry.get("law") in book.laws]
    for kind, view in VIEWS.items():
        # An empty first part fixes the leading columns, and keeps the view whole in a set with no such tables.
        counts = "".join(f"NULL::BIGINT AS {name}, " for name in "pkn")
        parts = [f"SELECT '' AS law, 0::DOUBLE AS alpha, {counts}0::DOUBLE AS {kind}, 0::DOUBLE AS error WHERE false"]
        parts += [
            f"SELECT {literal(law.name)} AS law, * FROM {book.rows(kind, law.name)}"
            for law, entry in entries
            if entry["kind"] == kind
        ]
        book.shown(view, "\nUNION ALL BY NAME ".join(parts))
    for name, entry in book.files.items():
        if entry.get("law") in book.laws and entry["kind"] in book.laws[entry["law"]].companions:
            book.shown(entry["kind"], f"FROM {book.file_source(name)}", is_copy=True)


def written(book: Book, viewed: Files) -> Book:
    """Add the macros over a book's files, and the views over those of them that are `viewed`."""
    for write in WRITERS:
        write(book)
    _views(book, viewed)
    return book


def standalone_script(files: Files) -> str:
    """The file macros.sql, for a DuckDB client with no Python."""
    files = json.loads(json.dumps(files, sort_keys=True))  # in the manifest's order, whether or not it came from one
    folder = "coalesce(getvariable('tailbook_tables'), 'tables')"
    book = Book(files, lambda name: f"read_parquet({folder} || {literal('/' + name)}, hive_partitioning = false)")
    return _HEADER + "".join(f"\n{statement};\n" for statement in written(book, files).statements())

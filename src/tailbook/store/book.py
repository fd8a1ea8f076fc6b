"""The SQL objects over a table set, collected from their writers and then given out as statements.

A stored book, for macros.sql and the export, copies what its macros read into tables. A lazy one, for `connect`, copies
nothing and binds next to nothing: its relations are subqueries over Parquet, and the bodies of its macros are text
that DuckDB parses when a query uses them.

Every name that a macro can see starts with `_tb_`. A caller's column or table with the same name as an inner one would
be captured silently.
"""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from ..laws import LAWS
from ..laws.base import PoweredLaw, TabulatedLaw
from ..laws.defined.law import DefinedLaw
from ..numerics.formula import literal
from .defined import stored_laws
from .manifest import Entry, table_name

Files = dict[str, Entry]

# DuckDB binds a macro as it creates it. So the others are created over this stand-in, which is replaced last.
_FIELDS = "statistic DOUBLE, pvalue DOUBLE, value DOUBLE, error DOUBLE, source VARCHAR, reason VARCHAR, seen UBIGINT"
_STAND_IN = f"CREATE MACRO _tb_query(_tb_text) AS TABLE SELECT NULL::STRUCT({_FIELDS}) AS _tb_result"
_QUERY = "CREATE OR REPLACE MACRO _tb_query(_tb_text) AS TABLE FROM query(_tb_text)"


class Stored(NamedTuple):
    """A table to create. A long one, with a number in each cell, names the `keys` by which queries pick from it."""

    query: str
    keys: tuple[str, ...] | None = None


class Book:
    """`source` gives the SQL that reads one of the `files`. `python` is what the fallback is told, if there is one."""

    def __init__(
        self, files: Files, source: Callable[[str], str], *, is_lazy: bool = False, python: str | None = None
    ) -> None:
        self.files, self.file_source, self.is_lazy, self.python = files, source, is_lazy, python
        ours = {name: law for name, law in LAWS.items() if not isinstance(law, DefinedLaw)}
        # A user's law is the one that the files describe, whatever has been imported.
        self.laws: dict[str, TabulatedLaw] = {**ours, **stored_laws(files)}
        self.tables: dict[str, Stored] = {}
        self._macros: dict[str, dict[str, str]] = {}
        self._views: dict[str, str] = {}

    @property
    def has_fallback(self) -> bool:
        """Whether Python stands behind the tables."""
        return self.python is not None

    def entry(self, kind: str, law: str) -> Entry | None:
        """What the manifest says of a law's file, if the set has it."""
        return self.files.get(table_name(kind, law))

    def source(self, kind: str, law: str) -> str:
        """SQL that reads a law's file, for use in a `relation`."""
        return self.file_source(table_name(kind, law))

    def relation(self, name: str, query: str, keys: tuple[str, ...] | None = None) -> str:
        """What to write after FROM for the rows of `query`. In a lazy book, every query that uses them runs it."""
        if self.is_lazy:
            return f"({query})"
        self.tables[name] = Stored(query, keys)
        return name

    def rows(self, kind: str, law: str) -> str:
        """The relation of a law's file, whole."""
        declared = self.laws[law]
        axes = declared.axes[:-1] if kind == "power" and isinstance(declared, PoweredLaw) else ()
        keys = (*declared.keys, *(axis.name for axis in axes))
        return self.relation(f"_tb_{law}_{kind}", f"FROM {self.source(kind, law)}", keys)

    def shown(self, name: str, query: str, *, is_copy: bool = False) -> None:
        """A view for users. One that reads a file itself `is_copy`, and is a table in a stored book."""
        if is_copy and not self.is_lazy:
            self.tables[name] = Stored(query, ())
        else:
            self._views[name] = query

    def macro(self, name: str, signature: str, body: str) -> None:
        """A macro, or a further overload of one. The body of a table macro is `TABLE (query)`."""
        self._macros.setdefault(name, {})[signature] = body

    def withdraw(self, name: str) -> tuple[str, str]:
        """Remove a macro that has one overload, and give its signature and body."""
        (overload,) = self._macros.pop(name).items()
        return overload

    def signatures(self, name: str) -> list[str]:
        """Those that a macro has so far."""
        return list(self._macros.get(name, ()))

    def deferred(self, given: str, body: str, selection: str = "_tb_result") -> str:
        """A query for a macro. `given` may use its parameters; `body` reads FROM _tb_given, and yields _tb_result."""
        if self.is_lazy:
            answer = f"SELECT {selection} FROM _tb_query({literal(body)}) _tb_answer"
            return f"WITH _tb_given AS NOT MATERIALIZED ({given})\n{answer}"
        # DuckDB 1.4 does not see a WITH clause in a macro that 2.0 has stored.
        return f"SELECT {selection} FROM ({body.replace('FROM _tb_given', f'FROM ({given})')}) _tb_answer"

    def statements(self) -> Iterator[str]:
        """The SQL that creates it all. Macros come in the order of their first definitions."""
        for name, table in self.tables.items():
            yield f"CREATE OR REPLACE TABLE {name} AS\n{table.query}"
        yield from self.definitions()

    def definitions(self) -> Iterator[str]:
        """The statements that follow those of the `tables`."""
        if self.is_lazy:
            yield _STAND_IN
        for name, overloads in self._macros.items():
            bodies = ",\n".join(f"({signature}) AS {body}" for signature, body in overloads.items())
            yield f"CREATE OR REPLACE MACRO {name}{bodies}"
        if self.is_lazy:
            yield _QUERY
        for name, query in self._views.items():
            yield f"CREATE OR REPLACE VIEW {name} AS\n{query}"

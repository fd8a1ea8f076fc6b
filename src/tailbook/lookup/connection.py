"""`connect`, and Python's answers to what its macros find no table for."""

from __future__ import annotations

import json
import math
import os
import threading
from collections.abc import Callable
from functools import lru_cache
from typing import TYPE_CHECKING

from .. import checks
from ..errors import DefinitionError, TableError
from ..laws import powered
from ..laws.base import Design, Row, TabulatedLaw
from ..store import database
from ..store.arguments import IMPOSSIBLE
from ..store.fallback import ANSWER_TYPE, FIELDS, FUNCTION
from ..store.tableset import Stamp, published_stamp
from .answer import Answer
from .null import frozen
from .options import Folder, Options, parse_options
from .power import power
from .registry import find_law

if TYPE_CHECKING:
    from duckdb import DuckDBPyConnection

KEPT_DESIGNS = 20_000
"""Rows come in any order, so this is far above the number that other lookups keep."""

_lock = threading.RLock()  # DuckDB's threads would otherwise work out one design side by side


def connect(tables: Folder = None, *, fallback: bool = False, budget: float | None = None) -> DuckDBPyConnection:
    """A new in-memory DuckDB connection holding the views `critical_values` and `powers`, and every law's macros.

    It holds a copy of the tables, so a later build does not change it. Give each thread its own `cursor()`.

    Parameters
    ----------
    tables
        A table folder, whose laws alone are loaded. By default, those of $TAILBOOK_TABLES, and the macros of
        every shipped law that it lacks.
    fallback
        Whether Python answers what the tables lack, once for each distinct design.
    budget
        The most that the fallback may spend on one design, as for `p_value`. A design above it gives NULL.

    >>> import tailbook as tb
    >>> tb.connect().execute("SELECT round(ordered_t2_critical(0.05, 2, 5, 10), 2)").fetchone()
    (0.29,)
    >>> tb.connect(fallback=True).execute("SELECT round(fisher_pvalue(1100, 500), 4)").fetchone()
    (0.0146,)
    """
    if not checks.flag("fallback", fallback):
        if budget is not None:
            raise ValueError("budget limits the fallback, so it goes with fallback=True")
        return database.connect(tables)
    options = parse_options(tables=tables, budget=budget)
    settings = json.dumps([options.folder, options.budget])

    def attach(connection: DuckDBPyConnection) -> str:
        # The function holds no state of the connection's, so it outlives every cursor.
        connection.create_function(
            FUNCTION, _answer, ["VARCHAR", "VARCHAR", "VARCHAR", "DOUBLE", "VARCHAR"], ANSWER_TYPE
        )
        return settings

    return database.connect(tables, attach)


def _answer(settings: str, law: str, question: str, given: float, keywords: str) -> dict[str, float | str | None]:
    """One row's answer. What Python refuses is that row's reason, and only damage stops the query."""
    options = _options(settings)
    with _lock:
        found = _design(options, published_stamp(options.folder), law, question == "power", keywords)
        answer = found if isinstance(found, str) else found(question, given)
    if isinstance(answer, str):
        return dict(zip(FIELDS, (None, None, None, answer)))
    return dict(zip(FIELDS, (answer.value, answer.error, answer.source, None)))


@lru_cache(maxsize=64)
def _options(settings: str) -> Options:
    folder, seconds = json.loads(settings)
    return Options(True, None, None, folder, seconds)


Asker = Callable[[str, float], Answer[float] | str]


@lru_cache(maxsize=KEPT_DESIGNS)
def _design(options: Options, published: Stamp, name: str, is_power: bool, keywords: str) -> Asker | str:
    """What answers the questions about one design, or the reason why nothing can."""
    try:
        law = find_law(name, options.folder)
        parameters = _parameters(law, keywords, is_power)
        if is_power:
            return _power_asker(law, parameters, options)
        return _null_asker(law, law.parse(parameters), options)
    except (ValueError, TypeError) as error:
        return _reason(error)


def _parameters(law: TabulatedLaw, keywords: str, is_power: bool) -> Row:
    """SQL has only DOUBLE for counts and flags, and NULL for a default."""
    kinds = powered(law).power_columns if is_power else law.columns

    def value(given: object, kind: type) -> object:
        if isinstance(given, list):
            return [value(each, kind) for each in given]
        if kind is int and isinstance(given, float) and given.is_integer():
            return int(given)
        return bool(given) if kind is bool and given in (0, 1) else given

    row = json.loads(keywords)
    return {name: value(given, kinds.get(name, float)) for name, given in row.items() if given is not None}


def _null_asker(law: TabulatedLaw, design: Design, options: Options) -> Asker:
    null, row = frozen(law, design, options), design._asdict()

    def ask(question: str, given: float) -> Answer[float] | str:
        try:
            if question == "critical":
                return null.critical_value(given)
            if not math.isinf(given):
                return null.p_value(given)
        except ValueError as error:
            return _reason(error)
        if law.sign(row) * given < 0:
            return Answer(1.0, 0.0, "exact")
        return Answer(0.0, 0.0, "exact") if law.limits[0] <= given <= law.largest(row) else IMPOSSIBLE

    return lru_cache(maxsize=16)(ask)


def _power_asker(law: TabulatedLaw, parameters: Row, options: Options) -> Asker:
    def ask(question: str, alpha: float) -> Answer[float] | str:
        try:
            return power(law.name, alpha, tables=options.folder, budget=options.budget, **parameters)
        except (ValueError, TypeError) as error:
            return _reason(error)

    return lru_cache(maxsize=256)(ask)


def _reason(error: Exception) -> str:
    if isinstance(error, TableError | DefinitionError):
        raise error
    return str(error)


def _unlock_in_child() -> None:
    global _lock
    _lock = threading.RLock()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_unlock_in_child)

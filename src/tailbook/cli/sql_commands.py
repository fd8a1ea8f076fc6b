"""The commands that query and export a table set."""

import re
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING

import click

from .. import checks
from ..laws import LAWS
from ..lookup.connection import connect
from ..store import database
from ..store.locations import tables_folder
from ..store.script import VIEWS
from ..text import table
from .output import print_csv, print_json, require_folder, require_one_format, show
from .parameters import json_option, tables_option

if TYPE_CHECKING:
    from duckdb import DuckDBPyConnection


@click.command()
@click.argument("query")
@click.option("--fallback", is_flag=True, help="Answer from Python what the tables lack.")
@click.option("--budget", type=float, help="Most seconds that the fallback may spend on a design. [default: 60]")
@click.option("--csv", "as_csv", is_flag=True, help="Print CSV.")
@json_option
@tables_option
def sql(query: str, fallback: bool, budget: float | None, as_csv: bool, as_json: bool, tables: str | None) -> None:
    """Run QUERY in DuckDB, with the views and macros loaded. With - it is read from standard input.

    \b
    Example:
      tailbook sql "SELECT ordered_t2_critical(0.03, 2, 5, 137) AS critical"
    """
    import duckdb

    require_one_format(as_csv, as_json)
    if budget is not None and not fallback:
        raise ValueError("--budget limits the fallback, so it goes with --fallback")
    with connect(tables, fallback=fallback, budget=budget) as connection:
        try:
            result = connection.execute(sys.stdin.read() if query == "-" else query)
            if result is None:
                raise ValueError("the query is empty")
            names, rows = [column[0] for column in result.description], _fetched(result)
            if as_csv:
                print_csv(names, rows)
            elif as_json:
                keys = [name if name not in names[:i] else f"{name}_{i}" for i, name in enumerate(names)]
                print_json({"columns": keys, "rows": [dict(zip(keys, row)) for row in rows]})
            else:
                cells = [["NULL" if cell is None else cell for cell in row] for row in rows]
                click.echo(table(names, cells, len(cells), digits=10))
        except duckdb.Error as error:
            message = str(error).split("\n\nLINE")[0]
            raise ValueError(_missing_law(message, tables) or message + _advice(message, fallback)) from None


def _advice(message: str, fallback: bool) -> str:
    """What to do about those of DuckDB's errors that a macro causes."""
    if "expression has a subquery" in message:
        return " Select from the query instead: FROM (SELECT ... AS pv FROM ...) ORDER BY -log10(pv)."
    if not fallback and re.search(r"\[\] -> DOUBLE\)", message):
        return ". If this is a list of group sizes, the macro takes one only with --fallback"
    return ""


def _missing_law(message: str, tables: str | None) -> str | None:
    """DuckDB would suggest some other function for the macro of a law that the tables lack."""
    found = re.search(r"Function with name (\w+)_(critical|pvalue|power)(_detail)? does not exist", message)
    if not found or found[1] not in LAWS:
        return None
    what = "power" if found[2] == "power" else "curves"
    return (
        f"the tables in {tables_folder(tables)} have no {what} for {found[1]}; "
        "--fallback answers from Python, and a config with `extends: shipped` gives a set with the shipped tables too"
    )


def _fetched(result: "DuckDBPyConnection") -> Iterator[tuple[object, ...]]:
    while rows := result.fetchmany(10_000):
        yield from rows


@click.command()
@click.argument("file", type=click.Path(dir_okay=False, path_type=Path))
@click.option(
    "--view", type=click.Choice(list(VIEWS.values())), help="What a CSV file holds. [default: critical_values]"
)
@click.option("--force", is_flag=True, help="Replace FILE if it exists.")
@json_option
@tables_option
def export(file: Path, view: str | None, force: bool, as_json: bool, tables: str | None) -> None:
    """Write the tables as one self-contained FILE.duckdb, with the macros, or one view as FILE.csv.

    \b
    Example:
      tailbook export tables.duckdb
    """
    is_csv = checks.choice("file type", file.suffix.lower(), (".duckdb", ".db", ".csv")) == ".csv"
    if view and not is_csv:
        raise ValueError("--view goes with a CSV file; a database holds every view")
    if file.exists() and not force:
        raise ValueError(f"{file} exists; --force replaces it")
    require_folder(file)
    if is_csv:
        database.export_csv(file, view or VIEWS["critical"], tables)
    else:
        database.export_database(file, tables)
    show(as_json, {"file": file, "bytes": file.stat().st_size}, f"Wrote {file} ({file.stat().st_size / 1e6:.1f} MB)")


COMMANDS = (sql, export)

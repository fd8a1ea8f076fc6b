"""The commands that query, export and describe a table set."""

import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import click

from .. import checks
from ..inference.result import layout, table
from ..laws import LAWS
from ..laws.base import REQUIRED, Law
from ..store import database
from ..store.locations import tables_folder
from ..store.manifest import describe_domain, read_manifest, table_name
from ..store.script import VIEWS
from .output import print_csv, print_json, require_folder, require_one_format, show
from .parameters import json_option, tables_option


@click.command()
@click.argument("query")
@click.option("--csv", "as_csv", is_flag=True, help="Print CSV.")
@json_option
@tables_option
def sql(query: str, as_csv: bool, as_json: bool, tables: str | None) -> None:
    """Run QUERY in DuckDB, with the views and macros loaded. With - it is read from standard input.

    \b
    Example:
      tailbook sql "SELECT ordered_t2_critical(0.03, 2, 5, 137) AS critical"
    """
    import duckdb

    require_one_format(as_csv, as_json)
    with database.connect(tables) as connection:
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
            raise ValueError(str(error).split("\n\nLINE")[0]) from None


def _fetched(result: Any) -> Iterator[tuple[Any, ...]]:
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


@click.command("list")
@click.argument("law", required=False)
@json_option
@tables_option
def list_laws(law: str | None, as_json: bool, tables: str | None) -> None:
    """Every law, or one LAW, with its parameters and what the tables cover.

    \b
    Example:
      tailbook list ordered_t2
    """
    folder = Path(tables_folder(tables))
    files = read_manifest(folder)["files"]
    laws = [_summary(LAWS[name], files) for name in ([checks.choice("law", law, LAWS)] if law else LAWS)]
    if as_json:
        print_json({"folder": folder, "laws": laws})
        return
    click.echo(f"Tables in {folder}")
    for entry in laws:
        lines = [(label, ", ".join(entry[label])) for label in ("parameters", "alternative") if entry[label]]
        lines += [(kind, describe_domain(domain) or "every design") for kind, domain in entry["tables"].items()]
        click.echo(layout(f"{entry['law']}: {entry['title']}", lines))


def _summary(law: Law, files: dict[str, Any]) -> dict[str, Any]:
    def shown(defaults: dict[str, Any]) -> list[str]:
        return [name if value is REQUIRED or value is None else f"{name}={value}" for name, value in defaults.items()]

    design, names = law.parameters, {kind: table_name(kind, law.name) for kind in ("curves", *VIEWS)}
    return {
        "law": law.name,
        "title": law.title,
        "parameters": shown(design),
        "alternative": shown({name: value for name, value in law.scenario_parameters.items() if name not in design}),
        "tables": {kind: files[name]["domain"] for kind, name in names.items() if name in files},
    }


COMMANDS = (sql, export, list_laws)

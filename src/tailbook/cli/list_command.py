"""The command that describes the laws, and what a table set covers of them."""

from pathlib import Path

import click

from .. import checks
from ..laws.base import REQUIRED, Law, Row
from ..lookup.registry import known_laws
from ..store.defined import KIND
from ..store.locations import tables_folder
from ..store.manifest import Entry, describe_domain, read_manifest, table_name
from ..store.script import VIEWS
from ..text import layout
from .output import print_json
from .parameters import json_option, tables_option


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
    known = known_laws(str(folder))
    laws = [_summary(known[name], files) for name in ([checks.choice("law", law, known)] if law else known)]
    if as_json:
        print_json({"folder": folder, "laws": laws})
        return
    click.echo(f"Tables in {folder}")
    for entry in laws:
        lines = [(label, ", ".join(entry[label])) for label in ("parameters", "alternative") if entry[label]]
        lines += [(kind, describe_domain(domain) or "every design") for kind, domain in entry["tables"].items()]
        lines += [("note", note) for note in entry.get("notes", [])]
        click.echo(layout(f"{entry['law']}: {entry['title']}", lines))


def _summary(law: Law, files: dict[str, Entry]) -> Row:
    def shown(defaults: Row) -> list[str]:
        return [name if value is REQUIRED or value is None else f"{name}={value}" for name, value in defaults.items()]

    design, names = law.parameters, {kind: table_name(kind, law.name) for kind in ("curves", *VIEWS)}
    own = files.get(table_name(KIND, law.name))
    if own:
        names["curves"] = table_name(KIND, law.name)
    return {
        "law": law.name,
        "title": law.title,
        "parameters": shown(design),
        "alternative": shown({name: value for name, value in law.scenario_parameters.items() if name not in design}),
        "tables": {kind: files[name]["domain"] for kind, name in names.items() if name in files},
    } | ({"notes": own["notes"]} if own else {})

"""The commands for the cache of simulations."""

import click

from ..lookup import cache as store
from ..store.locations import SHIPPED_TABLES, tables_folder
from .output import print_json, show
from .parameters import Suggesting, json_option, tables_option


@click.group(cls=Suggesting)
def cache() -> None:
    """Show, clear or tabulate the cache of simulations.

    \b
    Example:
      tailbook cache info
    """


@cache.command()
@json_option
def info(as_json: bool) -> None:
    """Where the cache is, and how full.

    \b
    Example:
      tailbook cache info --json
    """
    sizes, folder, limit = [size for _, size, _ in store.files()], store.cache_folder(), store.size_limit()
    show(
        as_json,
        {"folder": folder, "entries": len(sizes), "bytes": sum(sizes), "limit": limit},
        f"{folder or 'No cache folder'}: {len(sizes)} entries, {sum(sizes) / 1e6:.2f} of {limit / 1e6:g} MB",
    )


@cache.command()
@json_option
def clear(as_json: bool) -> None:
    """Remove every entry.

    \b
    Example:
      tailbook cache clear
    """
    removed = store.clear()
    show(as_json, {"removed": removed}, f"Removed {removed} entries")


@cache.command()
@click.option("--merge", is_flag=True, help="Extend the tables in use, in place of a set apart.")
@json_option
@tables_option
def config(merge: bool, as_json: bool, tables: str | None) -> None:
    """Print a config that tabulates the designs which fell back to simulation.

    \b
    Example:
      tailbook cache config --merge > wanted.yaml
    """
    import yaml

    from ..build.base import SHIPPED, Base
    from ..build.wanted import wanted_config

    folder = tables_folder(tables)
    extends = None if not merge else SHIPPED if folder == SHIPPED_TABLES else folder
    wanted, unserved = wanted_config(sorted(store.entries(), key=lambda entry: entry["name"]), Base(folder), extends)
    if not wanted["laws"] and not merge:
        raise ValueError(
            f"none of the {unserved} simulations in the cache is of a design that a new table cell would hold"
        )
    if unserved:
        click.echo(
            f"Warning: {unserved} simulation(s) are left out, since no new table cell would serve them", err=True
        )
    if as_json:
        print_json(wanted)
    else:
        click.echo(yaml.safe_dump(wanted, sort_keys=False, default_flow_style=None), nl=False)

"""The commands that build and verify a table set."""

import os
import secrets
import sys
from pathlib import Path

import click

from ..store.locations import DATA, tables_folder
from ..store.manifest import read_manifest
from .output import print_json, show
from .parameters import json_option, tables_option


@click.command()
@click.option("--cells", type=click.IntRange(0), default=3, show_default=True, help="Cells to simulate afresh.")
@click.option("--rng", "--seed", "rng", type=click.IntRange(0), help="Picks and seeds them. [default: a new seed]")
@json_option
@tables_option
def verify(cells: int, rng: int | None, as_json: bool, tables: str | None) -> int:
    """Check the tables' checksums, coverage and monotonicity, and simulate a few cells afresh.

    \b
    Example:
      tailbook verify --cells 1
    """
    from ..build.verify import verify_tables

    results = []
    for check in verify_tables(Path(tables_folder(tables)), cells, secrets.randbelow(10**9) if rng is None else rng):
        results.append(check._asdict())
        if not check.passed:
            click.echo(f"Error: the {check.name} check failed: {check.detail}", err=True)
        elif not as_json:
            click.echo(f"{check.name}: ok, {check.detail}")
    if as_json:
        print_json({"passed": check.passed, "checks": results})
    return 0 if check.passed else 1


@click.command()
@click.option("--config", "name", metavar="FILE", required=True, help="A YAML file, or quick, default or cluster.")
@click.option("--out", type=click.Path(path_type=Path), help="Folder to publish to. [default: the config's out]")
@click.option("--cores", type=click.IntRange(1), help="Jobs to run at once here. [default: every core]")
@click.option("--profile", metavar="DIR", help="A Snakemake profile: a folder, or slurm.")
@click.option("--estimate", is_flag=True, help="Build nothing; time a sample of shards, and print the cost.")
@click.option("--samples", type=click.IntRange(2), default=20, show_default=True, help="Shards to time for --estimate.")
@json_option
@click.argument("snakemake_arguments", nargs=-1)
def build(
    name: str,
    out: Path | None,
    cores: int | None,
    profile: str | None,
    estimate: bool,
    samples: int,
    as_json: bool,
    snakemake_arguments: tuple[str, ...],
) -> None:
    """Build the tables of a config, computing only what is missing. Arguments after -- go to Snakemake.

    \b
    Example:
      tailbook build --config quick --out my-tables
    """
    from ..build import runner

    runner.require_workflow()
    from ..build.config import read_config
    from ..build.cost import estimate_cost
    from ..build.shards import recipe

    shipped = {path.stem: path for path in (DATA / "workflow/configs").iterdir()} | {"default": DATA / "config.yaml"}
    config = read_config(shipped[name] if name in shipped and not Path(name).is_file() else Path(name))
    out = out or Path(config["out"])
    if estimate:
        cost = estimate_cost(config, out, samples)
        fields, text = (
            cost._asdict(),
            f"{cost.shards:,} shards to compute: {cost.core_hours:.3g} ± {cost.error:.2g} core-hours",
        )
        text += f", from timing {cost.measured}, of which the longest took {cost.longest_seconds:.3g} s"
    else:
        runner.run_build(config, out, cores or _usable_cores(), profile, snakemake_arguments, _report_progress)
        manifest = read_manifest(out)
        if manifest["recipe"] != recipe(config):
            raise ValueError(f"Snakemake ended without publishing to {out}, given {' '.join(snakemake_arguments)}")
        fields, text = {"out": out, "files": len(manifest["files"])}, f"The tables in {out} are up to date"
    show(as_json, fields, text)


def _usable_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _report_progress(done: int, total: int) -> None:
    line = f"{done} of {total} jobs done ({done / total:.0%})"
    click.echo(f"\r{line}" if sys.stderr.isatty() else line, err=True, nl=done == total or not sys.stderr.isatty())


COMMANDS = (build, verify)

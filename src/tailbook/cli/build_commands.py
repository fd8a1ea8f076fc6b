"""The commands that build, roll back and verify a table set."""

import os
import secrets
import sys
from contextlib import redirect_stdout, suppress
from pathlib import Path

import click

from ..errors import BuildError
from ..store.locations import tables_folder, workflow_home
from ..store.manifest import read_manifest
from ..text import listing
from .build_reports import cost_report, history_report, survey_report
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
@click.option("--dry-run", "-n", is_flag=True, help="Change nothing; print what would be computed, kept and dropped.")
@click.option("--estimate", is_flag=True, help="Build nothing; time a sample of shards, and print the cost.")
@click.option("--samples", type=click.IntRange(2), default=20, show_default=True, help="Shards to time for --estimate.")
@json_option
@click.argument("snakemake_arguments", nargs=-1)
def build(
    name: str,
    out: Path | None,
    cores: int | None,
    profile: str | None,
    dry_run: bool,
    estimate: bool,
    samples: int,
    as_json: bool,
    snakemake_arguments: tuple[str, ...],
) -> int:
    """Build the tables of a config, computing only what is missing. Arguments after -- go to Snakemake.

    \b
    Example:
      tailbook build --config quick --out my-tables
    """
    from ..build import runner

    runner.require_workflow()
    from ..build.config import output_folder, read_config
    from ..build.publish import claim_folder
    from ..build.survey import Survey

    file = _config_file(name)
    config = read_config(file)
    folder = out or output_folder(config)
    if not (dry_run or estimate):
        claim_folder(folder.resolve())
    survey = Survey(config, folder)
    with redirect_stdout(sys.stderr):  # a user's sampler runs here, and may print
        if not survey.is_current or dry_run or estimate:
            survey.require_shards()
    is_named = out or "out" in config or name == "default" or file.resolve() == survey.out.with_name("config.yaml")
    refusal = None if is_named else survey.refusal_as_default()
    if dry_run or estimate:
        reports = [survey_report(survey, folder, refusal)] if dry_run else []
        reports += [cost_report(survey, samples)] if estimate else []
        show(
            as_json, {k: v for fields, _ in reports for k, v in fields.items()}, "\n".join(text for _, text in reports)
        )
        return 0
    if refusal:
        raise ValueError(refusal)
    if snakemake_arguments or not survey.is_current:
        try:
            run = runner.run_build(config, folder, cores or _usable_cores(), profile, snakemake_arguments, _progress)
        except runner.BuildStopped as stopped:
            with suppress(OSError):  # after a hang-up there is no terminal
                click.echo(f"\n{stopped}" if sys.stderr.isatty() else stopped, err=True)
            return 128 + stopped.number
        if not run.has_published and snakemake_arguments:  # they asked Snakemake for something else, such as its plan
            click.echo(run.log, err=True, nl=False)
            click.echo(run.output, err=as_json, nl=False)
            click.echo(f"Nothing was published to {folder}", err=True)
            if as_json:
                print_json({"out": folder, "files": len(survey.shelf.current.files), "published": False})
            return 0
        if not run.has_published and not Survey(config, folder).is_current:
            raise BuildError(f"Snakemake ended without publishing to {folder}; see what the profile {profile} asks for")
    fields = {"out": folder, "files": len(read_manifest(survey.out)["files"]), "published": not survey.is_current}
    show(as_json, fields, f"The tables in {folder} are up to date")
    return 0


def _config_file(name: str) -> Path:
    home = workflow_home()
    named = {path.stem: path for path in (home / "workflow/configs").iterdir()} | {"default": home / "config.yaml"}
    return named[name] if name in named and not Path(name).is_file() else Path(name)


@click.command()
@click.option("--list", "only_list", is_flag=True, help="Change nothing; print the sets that are kept.")
@click.option("--to", "number", type=int, metavar="NUMBER", help="A set from --list. [default: the last]")
@json_option
@tables_option
def rollback(only_list: bool, number: int | None, as_json: bool, tables: str | None) -> None:
    """Restore the set that the last publish replaced. A rollback is a publish too, so a second one undoes it.

    \b
    Example:
      tailbook rollback --list
    """
    from ..build.rollback import earlier_sets, roll_back
    from ..build.runner import require_workflow

    folder = Path(tables_folder(tables)).resolve()
    if only_list:
        show(as_json, *history_report(folder, earlier_sets(folder)))
        return
    require_workflow()
    laws = roll_back(folder, number).laws
    text = f"Restored the earlier tables in {folder}, of {listing(laws, 6)}. Another rollback undoes this."
    show(as_json, {"out": folder, "laws": laws}, text)


def _usable_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _progress(done: int, total: int) -> None:
    line = f"{done} of {total} jobs done ({done / total:.0%})"
    click.echo(f"\r{line}" if sys.stderr.isatty() else line, err=True, nl=done == total or not sys.stderr.isatty())


COMMANDS = (build, rollback, verify)

"""What the build commands print when they change nothing."""

from __future__ import annotations

import time
from pathlib import Path
from typing import TYPE_CHECKING

import click

from ..text import listing, table

if TYPE_CHECKING:
    from ..build.published import Published
    from ..build.survey import Survey

Report = tuple[dict[str, object], str]
"""The fields for --json, and the text."""


def survey_report(survey: Survey, folder: Path, refusal: str | None) -> Report:
    """What a build would compute, keep and drop."""
    from ..build.coverage import describe_losses

    tallies, dropped = survey.tallies(), describe_losses(survey.losses)
    compute, keep, seconds = (sum(getattr(row, name) for row in tallies) for name in ("compute", "keep", "seconds"))
    fields = {"out": folder, "up_to_date": survey.is_current, "compute": compute, "keep": keep, "core_seconds": seconds}
    fields |= {"laws": [row._asdict() for row in tallies], "drop": [loss._asdict() for loss in survey.losses]}
    rows = [
        [law, f"{new:,}", f"{old:,}", f"{cost:,.0f}" if cost >= 1 else "<1" if new else "0"]
        for law, new, old, cost in tallies
    ]
    base = f", extending {survey.base.folder}" if survey.base else ""
    lines = [
        f"The tables in {folder} are up to date" if survey.is_current else f"A build would publish to {folder}{base}"
    ]
    lines += [table(["law", "compute", "keep", "core-seconds"], rows, len(rows))]
    lines += [f"Computed: {compute:,} shards", f"Kept: {keep:,} shards"]
    lines += ["Dropped:", *(f"  {phrase}" for phrase in dropped)] if dropped else ["Dropped: nothing"]
    hours = f" ({seconds / 3600:,.1f} core-hours)" if seconds >= 3600 else ""
    lines += [
        f"Estimated cost: {float(f'{seconds:.2g}'):,.10g} core-seconds{hours}, by a model; --estimate times a sample"
    ]
    return fields | {"refusal": refusal}, "\n".join(lines + [f"The build would be refused: {refusal}"] * bool(refusal))


def cost_report(survey: Survey, samples: int) -> Report:
    """What a build would cost, from timing."""
    from ..build.cost import estimate_cost

    cost = estimate_cost(survey, samples, lambda line: click.echo(line, err=True))
    text = f"{cost.shards:,} shards to compute: {cost.core_hours:.3g} ± {cost.error:.2g} core-hours"
    return dict(
        cost._asdict()
    ), f"{text}, from timing {cost.measured}, of which the longest needs {cost.longest_seconds:.3g} s"


def history_report(folder: Path, sets: dict[int, Published]) -> Report:
    """The sets that a rollback can restore."""
    rows = [
        {
            "number": number,
            "replaced": time.strftime("%Y-%m-%d %H:%M:%S", time.localtime(found.folder.stat().st_mtime)),
            "folder": found.folder,
            "laws": found.laws,
        }
        for number, found in sets.items()
    ]
    lines = [
        f"{number}  replaced {row['replaced']}  {listing(found.laws, 6) or '(damaged)'}"
        for (number, found), row in zip(sets.items(), rows)
    ]
    return {"out": folder, "sets": rows}, "\n".join(lines) or f"No build has replaced the tables in {folder}"

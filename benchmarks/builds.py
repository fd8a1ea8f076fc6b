"""Benchmarks of builds."""

import tempfile

from .timing import ROOT, Rows, process, shown


def dry_run() -> Rows:
    """Whole processes, beside Snakemake's own dry run of the same build."""
    config = str(ROOT / "workflow/configs/cluster.yaml")
    with tempfile.TemporaryDirectory() as folder:
        call = "from tailbook.cli.main import run; assert not run({!r})"
        arguments = ["build", "--config", config, "--out", f"{folder}/tables"]
        ours, memory = process(call.format([*arguments, "--dry-run"]), 3)
        theirs, _ = process(call.format([*arguments, "--", "--dry-run"]))
    yield (
        "`--dry-run` on the `cluster` config",
        f"{shown(ours)}, {memory:.0f} MB",
        f"Snakemake's dry run: {shown(theirs)}",
        f"{theirs / ours:.1f}× faster",
        "≤ 20 s",
    )


BENCHMARKS = (dry_run,)

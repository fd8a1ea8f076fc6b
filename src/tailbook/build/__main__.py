"""The commands that the Snakemake rules run."""

import json
import sys
import warnings
from pathlib import Path

from ..errors import BuildError, TableError
from .plan import run_job


def main(action: str, out: str, *arguments: str) -> None:
    """`job OUT NAME RECEIPT` or `publish OUT PLAN`."""
    # Standard error goes to the job's log, which nobody reads after a success.
    if action == "publish":
        warnings.showwarning = lambda message, *_: print(f"Warning: {message}")
    try:
        if action == "job":
            run_job(Path(out), arguments[0], Path(arguments[1]))
        else:
            from .assemble import publish_tables  # the other jobs start faster without it

            publish_tables(json.loads(Path(arguments[0]).read_text())["config"], Path(out))
    except (BuildError, TableError, OSError) as error:
        sys.exit(f"Error: {error}")


if __name__ == "__main__":
    main(*sys.argv[1:])

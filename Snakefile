"""Builds the tables: `snakemake --cores all`, or `tailbook build`.

There is no `configfile:` line, because `--configfile` would merge into it and a small grid would inherit the big one.
No source file is an input: each job's name is a digest of what it computes.
"""

import os
import sys

from snakemake.exceptions import WorkflowError

from tailbook.build.plan import Plan

try:
    plan = Plan(config, workflow.is_main_process)
except (ValueError, TypeError) as error:
    raise WorkflowError(str(error)) from None

WORK = os.path.relpath(plan.work)
# One BLAS thread a job: sums then come out the same, to the bit, whatever the number of cores.
SINGLE_THREAD = "OMP_NUM_THREADS=1 OPENBLAS_NUM_THREADS=1 MKL_NUM_THREADS=1 VECLIB_MAXIMUM_THREADS=1"


rule all:
    localrule: True
    input:
        [] if plan.is_current else WORK + "/published",


include: "workflow/rules/curves.smk"
include: "workflow/rules/tables.smk"
include: "workflow/rules/publish.smk"
include: "workflow/rules/validation.smk"

"""Builds the tables: `snakemake --cores all`, or `tailbook build`.

There is no `configfile:` line, because `--configfile` would merge into it and a small grid would inherit the big one.
No source file is an input: each job's name is a digest of what it computes.
"""

import sys

from snakemake.exceptions import WorkflowError

from tailbook.build.plan import Plan
from tailbook.errors import BuildError

try:
    plan = Plan(config, workflow.is_main_process, workflow.basedir, workflow.configfiles, lock=True)
except (ValueError, TypeError, BuildError) as error:
    raise WorkflowError(str(error)) from None
if plan.notice:
    print("Warning:", plan.notice, file=sys.stderr)

WORK = plan.work_prefix


rule all:
    localrule: True
    input:
        [] if plan.is_current else WORK + "/published",


include: "workflow/rules/curves.smk"
include: "workflow/rules/tables.smk"
include: "workflow/rules/publish.smk"
include: "workflow/rules/validation.smk"

"""Find why a build failed, in what Snakemake wrote."""

import re
from pathlib import Path

SUBMISSION_FAULT = re.compile(
    r"(?:SLURM sbatch failed\. The error message was '|Job submission failed with exception: )"
    r"(.*?)(?:'\.\n\s+sbatch call|For further error details|\Z)",
    re.DOTALL,
)
_JOB_LOG = re.compile(r"^\s+log: (.+?\.log)\b.*check log file", re.MULTILINE)
_OTHER_FAULTS = (
    re.compile(r"(SLURM-job .*? status is: '.*?')"),
    re.compile(r"^\w+(?:Error|Exception)\b[^\n]*:\n(.+?)(?:\n\n|\n\s+File |\Z)", re.MULTILINE | re.DOTALL),
    re.compile(r"\berror: (.+)"),
)


def cause_of_failure(log: str, folder: Path) -> str:
    """One line. `folder` is where Snakemake ran.

    Snakemake's last lines only say that a job failed. The reason is in the job's own log, or well before the end.
    """
    if refusal := SUBMISSION_FAULT.search(log):
        return _one_line(f"the scheduler refused a job: {refusal[1]}")
    for name in reversed(_JOB_LOG.findall(log)):
        if (folder / name).is_file() and (said := (folder / name).read_text("utf-8", errors="replace").strip()):
            return _one_line(said.splitlines()[-1].removeprefix("Error: "))
    if death := re.search(r"died with <Signals\.(\w+)|returned non-zero exit status (137)\.", log):
        return f"a job was killed ({death[1] or 'SIGKILL'}), perhaps for want of memory"
    for pattern in _OTHER_FAULTS:
        if found := pattern.search(log):
            return _one_line(found[1])
    return _one_line(" ".join(log.splitlines()[-8:])) or "Snakemake ended without a word"


def _one_line(text: str) -> str:
    return " ".join(text.split())

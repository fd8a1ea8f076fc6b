"""Run the workflow for `tailbook build`, from a wheel or a checkout."""

import importlib.util
import json
import re
import subprocess
import sys
import time
from collections import deque
from collections.abc import Callable, Sequence
from pathlib import Path

from ..errors import BuildError
from ..store.atomic import write_text
from ..store.locations import DATA, sibling
from .config import Config
from .publish import claim_folder
from .shards import list_shards

PROFILES = DATA / "workflow" / "profiles"


def require_workflow() -> None:
    """Say what to install, if Snakemake is missing."""
    if not all(importlib.util.find_spec(name) for name in ("snakemake", "jsonschema", "filelock")):
        raise ImportError("building tables needs the workflow extra: pip install 'tailbook[workflow]'")


def run_build(
    config: Config, out: Path, cores: int, profile: str | None, extra: Sequence[str], report: Callable[[int, int], None]
) -> None:
    """Bring `out` up to date. `extra` goes to Snakemake, and `report` hears how many jobs are done, of how many."""
    from filelock import FileLock, Timeout

    out = out.resolve()
    if not list_shards(config):
        raise ValueError("the config has no cell that is large enough to be a valid design")
    claim_folder(out)
    work = sibling(out, "work")
    (work / "run").mkdir(parents=True, exist_ok=True)
    # Snakemake's own lock outlives a killed process; this one dies with it.
    command = [sys.executable, "-m", "snakemake", "--nolock", "--rerun-incomplete", "--cores", str(cores)]
    command += ["--snakefile", str(DATA / "Snakefile"), "--configfile", str(work / "config.json")]
    if profile:
        command += ["--profile", str(_profile_folder(profile))]
    try:
        with FileLock(work / "build.lock", timeout=0):
            write_text(work / "config.json", json.dumps(config | {"out": str(out)}, ensure_ascii=False))
            _follow([*command, *extra], work, report)
    except Timeout:
        raise BuildError(f"another build is writing to {out}; wait for it to end") from None


def _profile_folder(profile: str) -> Path:
    for folder in (Path(profile), PROFILES / profile):
        if (folder / "config.yaml").is_file():
            return folder.resolve()
    shipped = ", ".join(sorted(path.name for path in PROFILES.iterdir()))
    raise ValueError(f"profile {profile!r} is neither a folder with a config.yaml nor one of: {shipped}")


def _follow(command: list[str], work: Path, report: Callable[[int, int], None]) -> None:
    started, last = time.time(), deque[str](maxlen=8)
    with subprocess.Popen(
        command, cwd=work / "run", stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, errors="replace"
    ) as process:
        for line in process.stdout or ():
            last.append(line.strip())
            if match := re.match(r"total\s+(\d+)$", line.strip()):
                report(0, int(match[1]))
            elif match := re.match(r"(\d+) of (\d+) steps", line):
                report(int(match[1]), int(match[2]))
    if process.returncode:
        logs = [log for log in work.glob("logs/*.log") if log.stat().st_size and log.stat().st_mtime >= started - 1]
        said = (
            max(logs, key=lambda log: log.stat().st_mtime).read_text(errors="replace").splitlines()[-1:]
            if logs
            else last
        )
        cause = " ".join(filter(None, said)).removeprefix("Error: ")
        raise BuildError(f"the build stopped, and the published tables are unchanged: {cause} (logs are in {work})")

"""Run Snakemake as a child process, follow what it says, and stop it together with its jobs."""

import os
import re
import shutil
import signal
import subprocess
import threading
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import NamedTuple

_SLURM_RUN = re.compile(r"^SLURM run ID: (\S+)", re.MULTILINE)
# Seconds in which Snakemake may cancel its jobs. SLURM's are also cancelled by name, so they need no long wait.
_GRACE, _SLURM_GRACE = 120, 3


class Outcome(NamedTuple):
    """`stopped_by` is the signal that this process received, if one ended the run."""

    status: int
    output: str
    log: str
    stopped_by: int | None


def run_snakemake(command: Sequence[str], folder: Path, log: Path, hear: Callable[[str], None]) -> Outcome:
    """Run `command` in `folder`, passing each line of its log to `hear`. Unless it succeeds, none of its jobs is left.

    It writes to files, since a pipe that closed with this process would break it while it cancels its jobs.
    """
    output = log.with_suffix(".out")
    with _noting_signals() as signals, output.open("wb") as out, log.open("wb") as errors:
        environment = os.environ | {"PYTHONUTF8": "1"}
        process = subprocess.Popen(command, cwd=folder, env=environment, stdout=out, stderr=errors)
        try:
            for line in _lines(log, lambda: process.poll() is None and not signals):
                hear(line)
        finally:
            if process.poll() is None:
                _stop(process, log, signals)
            if process.returncode:
                _cancel_slurm_jobs(log, hear)
    stopped_by = signals[0] if signals and process.returncode else None
    return Outcome(process.returncode, _text(output), _text(log), stopped_by)


def _text(path: Path) -> str:
    return path.read_text(encoding="utf-8", errors="replace")


def _lines(path: Path, is_growing: Callable[[], bool]) -> Iterator[str]:
    with path.open("rb") as file:
        rest, goes_on = b"", True
        while goes_on:
            time.sleep(0.05)
            goes_on = is_growing()
            *lines, rest = (rest + file.read()).split(b"\n")
            yield from (line.decode(errors="replace").rstrip() for line in lines)


@contextmanager
def _noting_signals() -> Iterator[list[int]]:
    """Collect the signals that would end this process. A hang-up that nohup ignores stays ignored."""
    received: list[int] = []
    numbers = [signal.SIGINT, signal.SIGTERM]
    if hasattr(signal, "SIGHUP") and signal.getsignal(signal.SIGHUP) != signal.SIG_IGN:
        numbers.append(signal.SIGHUP)
    if threading.current_thread() is not threading.main_thread():
        numbers = []
    before = {number: signal.signal(number, lambda number, _: received.append(number)) for number in numbers}
    try:
        yield received
    finally:
        for number, handler in before.items():
            signal.signal(number, handler)


def _stop(process: "subprocess.Popen[bytes]", log: Path, signals: list[int]) -> None:
    """Snakemake cancels remote jobs on SIGINT alone; on SIGTERM it waits for them. It never ends local ones."""
    import psutil

    def wait(seconds: float, is_done: Callable[[], bool]) -> None:
        deadline = time.monotonic() + seconds
        while process.poll() is None and not is_done() and time.monotonic() < deadline:
            time.sleep(0.05)

    def family() -> list[psutil.Process]:
        with suppress(psutil.Error):
            return [] if process.poll() is not None else psutil.Process(process.pid).children(recursive=True)
        return []

    def is_cancelling() -> bool:
        return "Terminating processes" in _text(log)

    def end_local_jobs() -> bool:
        for child in family():
            with suppress(psutil.Error):
                if "tailbook.build" in child.cmdline():
                    child.terminate()
        return len(signals) > heard  # a further signal cuts the wait short

    # A terminal sends Ctrl-C to Snakemake too, and a second one would interrupt its cancelling.
    wait(1 if signal.SIGINT in signals else 0, is_cancelling)
    if os.name == "posix" and not is_cancelling():
        process.send_signal(signal.SIGINT)
    heard = len(signals)
    wait(_SLURM_GRACE if _SLURM_RUN.search(_text(log)) else _GRACE, end_local_jobs)
    children = family()
    process.kill()
    for child in children:
        with suppress(psutil.Error):
            child.kill()
    process.wait()


def _cancel_slurm_jobs(log: Path, hear: Callable[[str], None]) -> None:
    """The executor misses the jobs that it is submitting or polling when it is stopped. All bear the run's name."""
    run = _SLURM_RUN.search(_text(log))
    if not run or not shutil.which("scancel"):
        return
    command = ["scancel", f"--name={run[1]}"]
    time.sleep(0.5)  # for a submission that is still on its way
    try:
        subprocess.run(command, check=True, capture_output=True, timeout=120, start_new_session=True)
    except subprocess.SubprocessError:
        hear(f"Warning: jobs may still be queued, because `{' '.join(command)}` failed; run it again")

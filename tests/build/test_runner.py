"""`tailbook build` and the Snakemake that it runs: arguments, signals and the reasons for failures."""

import json
import os
import re
import shutil
import signal
import subprocess
import sys
import time

import numpy as np
import psutil
import pytest

from tailbook.build import runner
from tailbook.build.compute import Result
from tailbook.build.config import check_config
from tailbook.build.executor import Outcome, run_snakemake
from tailbook.build.failures import cause_of_failure
from tailbook.build.publish import build_lock
from tailbook.build.shelf import Shelf
from tailbook.errors import BuildError
from tests.support import ROOT, build, contents

LONG = "error: {usual: 0.0002}\nlaws: {quantile_scale: {family: cauchy, k: 9, n: 200, ratio: 1.3}}"


@pytest.fixture
def config(tmp_path):
    (tmp_path / "config.yaml").write_text("laws: {fisher: {k: 2}}")
    return tmp_path / "config.yaml"


@pytest.mark.parametrize(("argument", "shown"), [("-n", "simulate_curves"), ("--help", "--workflow-profile")])
def test_snakemakes_own_reports_are_shown(cli, config, tmp_path, argument, shown):
    status, output, errors = cli("build", "--config", config, "--out", tmp_path / "out", "--", argument)
    assert status == 0 and shown in output and "Nothing was published" in errors and not (tmp_path / "out").exists()


def test_an_argument_that_snakemake_refuses_is_named(cli, config, tmp_path):
    status, _, errors = cli("build", "--config", config, "--out", tmp_path / "out", "--", "--no-such-flag")
    assert status == 1 and "unrecognized arguments: --no-such-flag" in errors and len(errors) < 400


def long_build(config, out):
    """A build whose first job is under way, and its processes."""
    config.write_text(LONG)
    command = [sys.executable, "-m", "tailbook", "build", "--config", config, "--out", out, "--cores", "1"]
    process = psutil.Popen(command, start_new_session=True, stderr=subprocess.PIPE, text=True)
    while not list(out.parent.glob(".*.work/logs/*.log")):
        assert process.poll() is None, process.stderr.read()
        time.sleep(0.05)
    return process, process.children(recursive=True)


@pytest.mark.parametrize(("number", "send"), [(signal.SIGINT, os.killpg), (signal.SIGTERM, os.kill)])
def test_a_signal_ends_snakemake_and_its_jobs(config, small_tables, tmp_path, number, send):
    out = shutil.copytree(small_tables, tmp_path / "out")
    process, family = long_build(config, out)
    send(process.pid, number)
    errors = process.communicate(timeout=60)[1]
    assert process.returncode == 128 + number and "tables are unchanged" in errors and "Traceback" not in errors
    assert all(child.status() == psutil.STATUS_ZOMBIE for child in psutil.wait_procs(family, timeout=2)[1])
    assert contents(out) == contents(small_tables)
    build_lock(out).close()


def test_snakemake_keeps_the_lock_if_tailbook_is_killed(config, tmp_path):
    process, _ = long_build(config, tmp_path / "out")
    try:
        process.kill()
        process.communicate()
        with pytest.raises(BuildError, match="another build"):
            build_lock(tmp_path / "out")
    finally:
        os.killpg(process.pid, signal.SIGKILL)


def test_jobs_are_cancelled_by_name_when_snakemake_dies(tmp_path, monkeypatch):
    """tests/cluster.sh does the like with a real SLURM."""
    (tmp_path / "scancel").write_text(f'#!/bin/sh\necho "$@" > {tmp_path}/cancelled\n')
    (tmp_path / "scancel").chmod(0o755)
    monkeypatch.setenv("PATH", str(tmp_path), prepend=os.pathsep)
    dies = "import os, sys; print('SLURM run ID: a-b', file=sys.stderr, flush=True); os.kill(os.getpid(), 9)"
    assert run_snakemake([sys.executable, "-c", dies], tmp_path, tmp_path / "run.log", print).status == -9
    assert (tmp_path / "cancelled").read_text() == "--name=a-b\n"


@pytest.mark.parametrize(
    ("message", "cause"),
    [
        (
            "SLURM sbatch failed. The error message was 'sbatch: error: no such project\nsbatch: error: Batch job "
            "submission failed: Invalid account'.\n    sbatch call:\n        sbatch -A x\n",
            "no such project sbatch: error: Batch job submission failed: Invalid account",
        ),
        (
            "Job submission failed with exception: The account x appears to be invalid. Available accounts:\na, b",
            "account x appears to be invalid. Available accounts: a, b",
        ),
        ("SLURM-job '12' failed, SLURM status is: 'TIMEOUT'. ", "SLURM status is: 'TIMEOUT'"),
    ],
)
def test_a_schedulers_reason_is_found(tmp_path, message, cause):
    log = f"Error in rule simulate_curves:\n    message: {message}For further error details see the cluster/cloud log\n"
    assert cause_of_failure(log + "    jobid: 3\n" * 20 + "WorkflowError:\nA job failed.\n", tmp_path).endswith(cause)


def test_a_failure_after_publishing_does_not_call_the_tables_unchanged(tmp_path, monkeypatch):
    config = check_config({"laws": {"fisher": {"k": 2}}})

    def publish_and_fail(*_):
        build(config, tmp_path / "out")
        return Outcome(1, "", "OSError in file x:\nNo space left on device", None)

    monkeypatch.setattr(runner, "run_snakemake", publish_and_fail)
    with pytest.raises(BuildError, match="after it published the new tables: No space left"):
        runner.run_build(config, tmp_path / "out", 1, None, [], print)


def test_the_rules_commands_suit_any_shell():
    """cmd.exe has no `VAR=1 command`, and takes single quotes for text."""
    text = "".join(path.read_text() for path in (ROOT / "workflow/rules").glob("*.smk"))
    commands = re.findall(r'shell:\n\s+"(.*)"', text)
    assert len(commands) == text.count("shell:")
    assert all(re.fullmatch(r"\{params\.python:q\} -m [^'=$;&|]+", command) for command in commands)


def test_shards_are_saved_as_numpy_2_0_would(tmp_path, monkeypatch):
    """There, `savez_compressed` takes every keyword for an array."""
    save = np.savez_compressed
    monkeypatch.setattr(np, "savez_compressed", lambda file, **arrays: save(file, **{"allow": False, **arrays}))
    shelf = Shelf(tmp_path / "out")
    shelf.save("abc", Result({"curves": {"score": np.arange(3.0)}}, 7))
    tables, draws = shelf.load("abc")
    assert draws == 7 and list(tables) == ["curves"] and tables["curves"]["score"].tolist() == [0, 1, 2]


@pytest.mark.parametrize(
    ("laws", "cause"),
    [
        (
            "ordered_t2: {p: 2, k: 3, power: {n: {from: 2, to: 1001}, rho: {from: 0, to: 0.89, step: 0.01}, "
            "standard_effect: {from: 0.01, to: 10, step: 0.01}}}",
            "540,000,000 power values (1,000 n × 90 rho × 1,000 standard_effect × 6 alpha)",
        ),
        (
            "ordered_t2: {p: 2, k: 3, power: {n: {from: 2, to: 2001}, rho: {from: 0, to: 0.9, step: 0.001}, "
            "standard_effect: 1}}",
            "1,802,000 power shards",
        ),
        ("hotelling: {p: {from: 1, to: 1000}, sizes: {from: 1, to: 2000}}", "2,000,000 curves"),
        ("hotelling: {p: {from: 1, to: 1000}, n: {from: 1, to: 10000}}", "60,000,000 critical values"),
        ("ordered_t2: {p: {from: 1, to: 10000}, k: {from: 2, to: 10000}}", "number of cells"),
    ],
)
def test_a_vast_grid_is_refused_by_arithmetic(cli, config, tmp_path, laws, cause):
    config.write_text(f"laws:\n  {laws}")
    status, _, errors = cli("build", "--config", config, "--out", tmp_path / "out")
    assert status == 2 and cause in errors


@pytest.mark.parametrize("block", ["n: {from: 5, to: 200}, draws: 1e10", "n: 5, power: {effect: {from: 1, to: 1e6}}"])
def test_a_vast_grid_of_a_users_law_is_refused_too(cli, config, tmp_path, block):
    config.write_text(f"definitions: [{ROOT}/tests/laws/definitions/known.py]\nlaws:\n  student: {{{block}}}")
    status, _, errors = cli("build", "--config", config, "--out", tmp_path / "out")
    assert status == 2 and "at most 1,000,000 can be built" in errors


def test_an_estimate_speaks_and_projects_costly_shards(cli, config, tmp_path):
    config.write_text(LONG.replace("0.0002", "0.0001, far: 0.0004"))
    status, output, said = cli(
        "build", "--config", config, "--out", tmp_path / "o", "--estimate", "--samples", 2, "--json"
    )
    assert status == 0 and "by the model" in said and "2 of 2: quantile_scale curves" in said
    assert json.loads(output)["longest_seconds"] > 300  # which this test did not wait for

"""Kills, full disks, and readers during a publish."""

import json
import os
import resource
import shutil
import signal
import subprocess
import sys
import threading
import time

import pytest
import yaml

import tailbook as tb
from tailbook.build import publish
from tailbook.build.assemble import publish_tables
from tailbook.build.config import check_config
from tailbook.store.tableset import with_tables
from tests.support import ROOT, build, contents, python, run_jobs, small_config

pytestmark = pytest.mark.filterwarnings("ignore:dropped from")

OLD, NEW = (check_config({"laws": {"fisher": {"k": k}}}) for k in (2, [2, 3]))

# Kills a forked publish at its 1st, 2nd, … change to a file, and prints which set a reader then finds.
KILLER = """
import itertools, os, shutil, signal, sys
from pathlib import Path
import filelock
from tailbook.build import publish
from tailbook.build.rollback import earlier_sets
from tailbook.store.manifest import check_file
from tailbook.store.tableset import with_tables
from tests.build.test_crashes import NEW, OLD, publish_tables

out = Path(sys.argv[1])
if sys.argv[2] == "False":
    publish._exchange = lambda *folders: False

def whole(tables):
    for name in tables.files:
        check_file(tables.folder, tables.manifest, name)
    return len(tables.files["curves/fisher.parquet"]["domain"]["k"])

for moment in itertools.count():
    publish_tables(OLD, out)
    if not (child := os.fork()):
        events = itertools.count()
        def kill(event, arguments):
            writes = event == "open" and arguments[2] & (os.O_WRONLY | os.O_RDWR)
            is_new = event == "os.mkdir" and not os.path.exists(arguments[0])
            if (writes or is_new or event in ("os.rename", "os.remove", "os.rmdir")) and next(events) == moment:
                os.kill(os.getpid(), signal.SIGKILL)
        sys.addaudithook(kill)
        publish_tables(NEW, out)
        os._exit(0)
    status = os.waitpid(child, 0)[1]
    print(seen := with_tables(str(out), whole), end="", flush=True)
    if seen == 2:  # the old set can be had back
        assert whole(next(iter(earlier_sets(out).values()))) == 1
    if not os.WIFSIGNALED(status):
        sys.exit(status)
"""


@pytest.fixture
def out(tmp_path):
    """The old set, with the new one's shards ready beside it."""
    run_jobs(NEW, tmp_path / "tables")
    return build(OLD, tmp_path / "tables")


@pytest.mark.parametrize("can_swap", [True, False])
def test_a_kill_at_any_moment_of_a_publish_leaves_a_whole_set(out, can_swap):
    seen = python("-c", KILLER, out, can_swap, cwd=ROOT)
    assert len(seen) > 20 and seen[0] + seen[-1] == "12" and list(seen) == sorted(seen)


@pytest.mark.parametrize("can_swap", [True, False])
def test_a_reader_never_sees_a_mixture(out, monkeypatch, can_swap):
    if not can_swap:
        monkeypatch.setattr(publish, "_exchange", lambda *folders: False)

    def counts(tables):
        return tuple(
            len(set(tables.fetch(f"{kind}/fisher.parquet", ["k"], {})["k"])) for kind in ("curves", "critical")
        )

    writer, seen = threading.Thread(target=lambda: [publish_tables(config, out) for config in [NEW, OLD] * 10]), set()
    writer.start()
    while writer.is_alive():
        seen.add(with_tables(str(out), counts))
    assert seen == {(1, 1), (2, 2)}


def test_a_running_process_sees_a_new_publish(small_tables, tmp_path):
    design = {"p": 2, "k": 3, "n": 10, "tables": shutil.copytree(small_tables, tmp_path / "tables")}
    assert tb.p_value("ordered_t2", 0.3, simulate=False, **design).source == "interpolated"
    build(OLD, design["tables"])
    with pytest.raises(tb.OffTableError):
        tb.p_value("ordered_t2", 0.3, simulate=False, **design)


@pytest.mark.parametrize("room", [0, 1500, 6000])
def test_a_full_disk_leaves_the_tables_whole(out, tmp_path, room):
    """A limit on file size fails writes as a full disk does, and needs no privileges."""
    before, plan = contents(out), tmp_path / "plan.json"
    plan.write_text(json.dumps({"config": NEW}))
    command = [sys.executable, "-B", "-m", "tailbook.build", "publish", out, plan]
    done = subprocess.run(
        command,
        capture_output=True,
        text=True,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (room, room)),
    )
    assert done.returncode == 1 and "could not publish" in done.stderr and "Traceback" not in done.stderr
    assert contents(out) == before
    assert run_jobs(NEW, out)[1] == []


def test_a_killed_build_resumes_without_redoing_shards(out, small_tables, tmp_path):
    (tmp_path / "config.yaml").write_text(yaml.safe_dump(small_config(job_seconds=60)))
    command = ["-m", "tailbook", "build", "--config", tmp_path / "config.yaml", "--out", out, "--cores", "1"]

    def shards():
        return {path: path.stat().st_mtime_ns for path in tmp_path.glob(".tables.work/shards/*/*.npz")}

    before, earlier = contents(out), len(shards())
    with subprocess.Popen([sys.executable, *command], start_new_session=True, stderr=subprocess.DEVNULL) as process:
        while len(shards()) < earlier + 3 and process.poll() is None:
            time.sleep(0.02)
        os.killpg(process.pid, signal.SIGKILL)
    assert process.returncode == -signal.SIGKILL and contents(out) == before
    finished = shards()
    python(*command)
    assert finished.items() < shards().items()
    assert contents(out) == contents(small_tables)

"""No route drops published tables silently, or for good."""

import errno
import json
import os
import shutil
import subprocess
import sys
import warnings
from pathlib import Path

import pytest
import yaml

from tailbook.build import publish
from tailbook.build.config import check_config
from tailbook.build.history import kept_sets
from tailbook.build.plan import Plan
from tailbook.build.survey import Survey
from tailbook.errors import BuildError
from tests.support import ROOT, build, contents, run_jobs, small_config

pytestmark = pytest.mark.filterwarnings("ignore:dropped from")


def fisher(k, **more):
    return {"laws": {"fisher": {"k": k, **more}}}


@pytest.fixture
def out(small_tables, tmp_path):
    return shutil.copytree(small_tables, tmp_path / "tables")


@pytest.fixture
def clone(tmp_path):
    """A copy of the project, while tailbook is installed elsewhere."""
    clone = tmp_path / "clone"
    for name in ("workflow", "tables"):
        shutil.copytree(ROOT / name, clone / name)
    for name in ("Snakefile", "config.yaml"):
        shutil.copy(ROOT / name, clone)
    (clone / "src/tailbook").mkdir(parents=True)
    return clone


def snakemake(folder, *arguments):
    command = [sys.executable, "-m", "snakemake", "--cores", "1", *arguments]
    done = subprocess.run(command, cwd=folder, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)
    return done.returncode, done.stdout


def changed(law, **block):
    config = small_config()
    config["laws"][law] = {key: value for key, value in (config["laws"][law] | block).items() if value != "out"}
    return config


@pytest.mark.parametrize(
    ("config", "said"),
    [
        (small_config(laws={"fisher": small_config()["laws"]["fisher"]}), "curves and power of ordered_t2"),
        (changed("fisher", k=2), "k 3 from the critical values, curves and power of fisher"),
        (changed("fisher", power="out"), "all the power of fisher"),
        (changed("fisher", power={"standard_effect": {"from": 0, "to": 3.5, "step": 0.5}}), "standard_effect 4 from"),
        (changed("fisher", alpha=0.05), "alpha 0.1 from"),
        (changed("fisher", floor=1e-3), "tail probabilities below 0.001"),
        (changed("ordered_t2", n=10), "n 5 from the critical values of ordered_t2"),
    ],
)
def test_a_drop_is_foretold_reported_and_undone(cli, out, config, said):
    before = contents(out)
    assert said in Survey(check_config(config), out).notice()
    with pytest.warns(UserWarning, match=f"dropped from .*{said}.*tailbook rollback"):
        build(config, out)
    shutil.rmtree(out.with_name(".tables.work"))
    assert cli("rollback", "--tables", out)[0] == 0 and contents(out) == before


@pytest.mark.parametrize(
    ("laws", "usual"),
    [({"fisher": {"k": 2}}, 5e-5), ({"quantile_scale": {"family": "normal", "k": 2, "n": 20, "ratio": 2}}, 0.004)],
)
def test_fewer_knots_or_draws_are_a_drop(tmp_path, laws, usual):
    out, looser = build(small_config(laws=laws, error={"usual": usual}), tmp_path / "tables"), small_config(laws=laws)
    said = f"error target {usual:g} becomes 0.04"
    assert said in Survey(check_config(looser), out).notice()
    with pytest.warns(UserWarning, match=f"dropped from .*{said}"):
        build(looser, out)


def test_a_larger_grid_drops_nothing(out):
    assert Survey(check_config(changed("fisher", k=[2, 3, 4])), out).losses == []
    with warnings.catch_warnings(action="error", category=UserWarning):
        build(changed("fisher", k=[2, 3, 4]), out)


def test_a_dry_run_lists_all_and_writes_nothing(cli, out, tmp_path):
    (tmp_path / "config.yaml").write_text(yaml.safe_dump(changed("fisher", k=[3, 4])))
    arguments, before = ("build", "--config", tmp_path / "config.yaml", "--out", out, "--dry-run"), contents(tmp_path)
    status, text, _ = cli(*arguments)
    assert status == 0 and all(part in text for part in ("Computed: 3", "Kept: 10", "k 2 from", "core-seconds"))
    plan = json.loads(cli(*arguments, "--json")[1])
    assert {"law": "fisher", "kind": "power", "what": "k 2"} in plan["drop"] and plan["core_seconds"] > 0
    assert contents(tmp_path) == before and sorted(os.listdir(tmp_path)) == ["config.yaml", "tables"]
    assert len(run_jobs(changed("fisher", k=[3, 4]), out)[1]) == plan["compute"]


def test_a_second_rollback_undoes_the_first_and_users_files_stay(cli, out):
    old, new = contents(out), contents(build(fisher(2), out))
    (out / "notes.txt").write_text("mine")
    for expected in (old, new, old):
        assert cli("rollback", "--tables", out)[0] == 0 and contents(out) == expected | {"notes.txt": b"mine"}
    assert len(kept_sets(out)) == 1


def test_later_builds_never_bury_a_dropped_set(cli, out):
    first = contents(out)
    for k in (2, [2, 4], [2, 4, 5], [2, 4, 5]):
        build(fisher(k), out)
    sets = json.loads(cli("rollback", "--tables", out, "--list", "--json")[1])["sets"]
    assert [(found["number"], found["laws"]) for found in sets] == [(3, ["fisher"]), (1, ["fisher", "ordered_t2"])]
    assert run_jobs(small_config(), out)[1] == []  # the kept set gives its shards too
    assert "only 3, 1" in cli("rollback", "--tables", out, "--to", 2)[2]
    assert cli("rollback", "--tables", out, "--to", 1)[0] == 0 and contents(out) == first


def test_a_rollback_that_cannot_be_done_changes_nothing(cli, out):
    status, _, errors = cli("rollback", "--tables", out)
    assert status == 2 and "no earlier set" in errors
    new = contents(build(fisher(2), out))
    with publish.build_lock(out):
        assert "another build" in cli("rollback", "--tables", out)[2]
    (kept_sets(out)[1] / "power/fisher.parquet").write_bytes(b"")
    assert "power/fisher.parquet is truncated" in cli("rollback", "--tables", out)[2]
    assert contents(out) == new


def test_files_under_a_damaged_manifest_are_kept(out):
    before = contents(out)
    (out / "manifest.json").write_text("{")
    after = contents(build(fisher(2), out))
    kept = after | contents(kept_sets(out)[1])
    assert [name for name in before if kept[name] != before[name]] == ["manifest.json"]


def test_a_small_config_cannot_take_the_place_of_the_shipped_tables(cli, clone, monkeypatch):
    before = contents(clone / "tables")
    (clone / "small.yaml").write_text(yaml.safe_dump(fisher(2)))
    status, said = snakemake(clone, "--configfile", "small.yaml")
    assert status == 1 and "names no `out`" in said and "extends: shipped" in said
    monkeypatch.chdir(clone)
    assert "names no `out`" in cli("build", "--config", "small.yaml")[2]
    assert "would be refused" in cli("build", "--config", "small.yaml", "--dry-run")[1]
    for overrides in ({"alpha": 0.05}, fisher(101) | {"extends": "shipped"}):
        with pytest.raises(ValueError, match="names no `out`"):
            Plan(overrides, home=clone)
    assert contents(clone / "tables") == before


def test_a_clones_own_config_is_read_and_plain_snakemake_names_its_drops(cli, clone, monkeypatch):
    before = contents(clone / "tables")
    (clone / "config.yaml").write_text(yaml.safe_dump(fisher(2)))
    (clone / "workflow/configs/quick.yaml").write_text(yaml.safe_dump(fisher([2, 3, 4])))
    status, said = snakemake(clone)
    assert status == 0 and "will drop from" in said and "tailbook rollback" in said
    assert len(contents(clone / "tables")) == 5
    monkeypatch.chdir(clone)
    assert json.loads(cli("build", "--config", "default", "-n", "--json")[1])["up_to_date"]
    assert json.loads(cli("build", "--config", "quick", "--out", "other", "-n", "--json")[1])["compute"] == 6
    assert cli("rollback", "--tables", "tables")[0] == 0 and contents(clone / "tables") == before


def test_a_failure_after_the_swap_is_not_a_failed_publish(out, monkeypatch):
    def fail(path):
        raise OSError(errno.EIO, "Input/output error")

    monkeypatch.setattr(publish, "flush", fail)
    with pytest.warns(UserWarning, match="are published, but .*Input/output error"):
        build(changed("fisher", k=[2, 3, 4]), out)
    assert Survey(check_config(changed("fisher", k=[2, 3, 4])), out).is_current


def test_a_failure_between_two_renames_puts_the_old_set_back(cli, out, monkeypatch):
    before, rename = contents(out), Path.rename

    def fail(path, target):
        if path.name == ".tables.staging":
            raise OSError(errno.EIO, "Input/output error")
        return rename(path, target)

    monkeypatch.setattr(publish, "_exchange", lambda *folders: False)
    monkeypatch.setattr(Path, "rename", fail)
    with pytest.raises(BuildError, match="could not publish"):
        build(fisher(2), out)
    assert contents(out) == before and "no earlier set" in cli("rollback", "--tables", out)[2]


def test_a_file_system_without_fsync_takes_a_build(out, monkeypatch):
    def unsupported(descriptor):
        raise OSError(errno.EINVAL, "Invalid argument")

    monkeypatch.setattr(os, "fsync", unsupported)
    assert Survey(check_config(fisher(2)), build(fisher(2), out)).is_current

"""The pipeline: configs, shards, determinism, validation and verification."""

import json
import shutil

import pandas as pd
import pytest
import yaml

import tailbook as tb
from tailbook.build import assemble
from tailbook.build.config import LawSettings, check_config, read_config
from tailbook.build.plan import Plan
from tailbook.build.shards import list_shards
from tailbook.errors import BuildError
from tailbook.store.manifest import file_checksum, manifest_text, read_manifest
from tests.support import ROOT, build, contents, python, run_jobs, small_config

pytestmark = pytest.mark.filterwarnings("ignore::DeprecationWarning", "ignore:dropped from")


@pytest.fixture
def copied(small_tables, tmp_path):
    """The published files alone, as in a fresh clone."""
    return shutil.copytree(small_tables, tmp_path / "tables")


def test_a_fresh_clone_has_nothing_to_do(tmp_path):
    clone = shutil.copytree(ROOT / "tables", tmp_path / "tables")
    before = contents(clone)
    python("-m", "snakemake", "--snakefile", ROOT / "Snakefile", "--cores", 1, cwd=tmp_path)
    assert contents(clone) == before
    assert sorted(path.name for path in tmp_path.iterdir()) == [".snakemake", "tables"]
    assert sum(map(len, before.values())) < 40e6


@pytest.mark.parametrize(("cores", "job_seconds"), [(1, 60), (2, 1)])
def test_cores_and_job_sizes_change_no_byte(cli, small_tables, tmp_path, cores, job_seconds):
    """With short jobs, the simulated cell is split across several."""
    config, out = tmp_path / "config.yaml", tmp_path / "l'été {x} $HOME" / "my tables"
    config.write_text(yaml.safe_dump(small_config(job_seconds=job_seconds)))
    status, _, progress = cli("build", "--config", config, "--out", out, "--cores", cores)
    assert status == 0 and "(100%)" in progress
    assert contents(out) == contents(small_tables)


def test_one_more_grid_value_computes_only_its_cells(copied):
    config = small_config()
    config["laws"]["fisher"]["k"] = [2, 3, 4]
    before = contents(copied)
    assert {(shard["law"], shard["point"]["k"]) for shard in run_jobs(config, copied)[1]} == {("fisher", 4)}
    after = contents(build(config, copied))
    assert all(after[name] == before[name] for name in before if "ordered_t2" in name)
    assert Plan(config | {"out": str(copied)}).is_current


def test_a_seed_changes_only_what_is_simulated():
    laws = small_config()["laws"] | {"quantile_scale": {"family": "normal", "k": 2, "n": 20, "ratio": 2}}
    first, second = (list_shards(check_config(small_config(seed=seed, laws=laws))) for seed in (1, 2))
    assert {(a.law, a.name == b.name) for a, b in zip(first, second) if a.stage == "curves"} == {
        ("fisher", True),
        ("ordered_t2", True),
        ("quantile_scale", False),
    }


def test_a_damaged_file_is_rebuilt_and_users_files_stay(copied, small_tables):
    (copied / "critical/fisher.parquet").write_bytes(b"")
    (copied / "notes.txt").write_text("mine")
    assert contents(build(small_config(), copied)) == contents(small_tables) | {"notes.txt": b"mine"}


def test_a_folder_of_other_things_is_refused(tmp_path):
    (tmp_path / "thesis.tex").write_text("mine")
    with pytest.raises(ValueError, match="neither empty nor a table set"):
        build(small_config(), tmp_path)


@pytest.mark.parametrize(
    ("kind", "column", "value", "cause"),
    [
        ("curves", "score", float("nan"), "not finite"),
        ("curves", "score", -99, "monotone"),
        ("curves", "error", 0.5, "above the target"),
        ("power", "power", float("nan"), "not finite"),
    ],
)
def test_a_bad_shard_fails_the_build(copied, monkeypatch, kind, column, value, cause):
    before, load = contents(copied), assemble.Shelf.load

    def spoilt(shelf, name):
        result = load(shelf, name)
        if kind in result.tables:
            result.tables[kind][column] = result.tables[kind][column].copy()
            result.tables[kind][column][9] = value
        return result

    monkeypatch.setattr(assemble.Shelf, "load", spoilt)
    with pytest.raises(BuildError, match=cause):
        assemble.publish_tables(check_config(small_config()), copied)
    assert contents(copied) == before


def test_a_failed_job_reports_its_cause(cli, tmp_path):
    config = tmp_path / "config.yaml"
    config.write_text("sizes: [3]\nerror: {usual: 0.05, far: 0.1}\nfloor: 1e-3\nlaws: {ordered_t2: {p: 2, k: 2, n: 9}}")
    status, _, errors = cli("build", "--config", config, "--out", tmp_path / "out")
    assert status == 1 and "sizes do not cover ordered_t2" in errors and not (tmp_path / "out").exists()


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("sead: 1\nlaws: {fisher: {k: 2}}", "did you mean 'seed'"),
        ("laws: {fishr: {k: 2}}", "did you mean 'fisher'"),
        ("laws: {fisher: {k: 2, p: 3}}", "unknown config key 'p' in laws.fisher"),
        ("laws: {fisher: {k: 2.5}}", "whole number"),
        ("laws: {fisher: {}}", "needs k"),
        ("laws: {fisher: {k: 2, k: 3}}", "'k' twice"),
        ("alpha: [5]\nlaws: {fisher: {k: 2}}", "alpha"),
        ("error: {usual: 2}\nlaws: {fisher: {k: 2}}", "error.usual"),
        ("laws: {ordered_t2: {p: 2, k: 1}}", "number of groups"),
        ("laws: {fisher: {k: {from: 1, to: 1e12}}}", "at most"),
        ("laws: [", "not valid YAML"),
        ("", "object"),
    ],
)
def test_bad_configs_are_named(cli, tmp_path, text, cause):
    (tmp_path / "config.yaml").write_text(text)
    status, _, errors = cli("build", "--config", tmp_path / "config.yaml", "--out", tmp_path / "out")
    assert status == 2 and cause in errors and errors.count("\n") == 1


def test_the_cluster_config_is_larger_and_as_accurate():
    cluster, shipped = read_config(ROOT / "workflow/configs/cluster.yaml"), read_config(ROOT / "config.yaml")
    assert all(cluster["error"][key] <= shipped["error"][key] / 3 for key in ("usual", "far"))
    large, usual = (LawSettings(config, "ordered_t2") for config in (cluster, shipped))
    assert large.limits("curves") == usual.limits("curves")
    assert len(large.cells) == 30 * 29 and len(large.sizes) > len(usual.sizes)


def test_an_estimate_counts_only_missing_shards(cli, copied, tmp_path):
    (tmp_path / "config.yaml").write_text(yaml.safe_dump(small_config(seed=2)))
    cost = json.loads(
        cli("build", "--config", tmp_path / "config.yaml", "--out", copied, "--estimate", "--samples", 2, "--json")[1]
    )
    assert cost["shards"] == 3 and cost["core_hours"] > 0  # those of power, which alone have a seed


def test_verify_passes_the_shipped_tables(cli):
    status, output, _ = cli("verify", "--cells", 1, "--rng", 3)
    assert status == 0 and output.count(": ok") == 4


@pytest.mark.parametrize(
    ("change", "is_signed", "check"),
    [
        (lambda rows: rows, False, "checksums"),
        (lambda rows: rows[rows["size"] != 10], True, "coverage"),
        (lambda rows: rows.assign(score=-rows["score"]), True, "monotonicity"),
        (lambda rows: rows.assign(score=rows["score"] + 0.3), True, "simulation"),
    ],
)
def test_verify_finds_each_fault(cli, copied, change, is_signed, check):
    name, manifest = "curves/ordered_t2.parquet", read_manifest(copied)
    change(pd.read_parquet(copied / name)).to_parquet(copied / name, index=False)
    if is_signed:
        manifest["files"][name]["sha256"] = file_checksum(copied / name)
        (copied / "manifest.json").write_text(manifest_text(manifest))
    status, _, errors = cli("verify", "--tables", copied, "--cells", 3, "--rng", 1)
    assert status == 1 and f"the {check} check failed" in errors and "ordered_t2" in errors


@pytest.mark.parametrize("flags", [[], ["--merge"]])
def test_fallbacks_become_a_config_that_tabulates_them(cli, copied, flags):
    design = {"p": 3, "n": [9, 4 + len(flags)], "tables": copied}
    integrated = tb.p_value("ordered_t2", 0.8, **design)
    status, text, _ = cli("cache", "config", "--tables", copied, *flags)
    assert status == 0 and integrated.source == "exact"
    config = yaml.safe_load(text)
    config["laws"]["ordered_t2"]["n"] = 10
    build(config, copied)
    tabulated = tb.p_value("ordered_t2", 0.8, simulate=False, **design)
    assert abs(tabulated.value - integrated.value) < 4 * tabulated.error
    assert (copied / "curves/fisher.parquet").exists() == bool(flags)


def test_a_further_power_grid_has_its_own_axes_and_error(tmp_path):
    config = small_config()
    block = config["laws"]["ordered_t2"]
    block |= {
        "p": [2, 3],
        "power": block["power"] | {"p": 2, "error": 0.001, "also": [{"p": [2, 3], "k": 3, "n": 5, "error": 0.1}]},
    }
    folder = build(config, tmp_path / "tables")
    rows = pd.read_parquet(folder / "power/ordered_t2.parquet")
    assert rows.groupby("p")["n"].unique().map(list).to_dict() == {2: [10], 3: [5]}
    assert rows.query("p == 2")["error"].max() < 0.001 < rows.query("p == 3")["error"].max() < 0.1

    row = rows.query("p == 3").nlargest(1, "error").iloc[0]
    design = {"p": 3, "k": 3, "n": 5, "effect": row["standard_effect"] / 7.5**0.5, "tables": folder}
    assert tb.power("ordered_t2", row["alpha"], **design).source == "simulated"
    assert tb.power("ordered_t2", row["alpha"], simulate=False, **design).value == pytest.approx(row["power"])
    query = "SELECT ordered_t2_power(?, 3, 3, 5, ?)"
    assert tb.connect(folder).execute(query, [row["alpha"], design["effect"]]).fetchone() == pytest.approx(
        (row["power"],)
    )

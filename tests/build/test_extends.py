"""Sets that add to another."""

import json
import shutil

import duckdb
import pandas as pd
import pytest
import yaml

import tailbook as tb
from tailbook.build import shards
from tailbook.build.config import check_config
from tailbook.build.plan import Plan
from tailbook.build.verify import verify_tables
from tailbook.numerics.formula import literal
from tailbook.store.manifest import file_checksum, manifest_text, read_manifest
from tests.support import ROOT, build, contents, run_jobs, small_config

FORMAT_1 = ROOT / "tests/fixtures/format-1/tables"
ADDITIONS = {
    "a law": ({"tippett": {"k": 2}}, {"curves": 1, "critical": 1}),
    "a cell": ({"fisher": {"k": [3, 4], "power": None}}, {"curves": 1, "critical": 1, "power": 1}),
    "a further grid": ({"fisher": {"also": [{"k": 1}]}}, {"curves": 1, "critical": 1}),
    "a sample size": ({"ordered_t2": {"n": 7}}, {"critical": 1}),
    "a level": ({"fisher": {"alpha": 0.07, "power": {"alpha": 0.07}}}, {"critical": 2, "power": 2}),
    "a size": ({"ordered_t2": {"sizes": [5, 6, 14]}}, {"curves": 2}),
    "a power node": ({"ordered_t2": {"power": {"n": [5, 10]}}}, {"power": 1}),
    "an effect": ({"ordered_t2": {"power": {"standard_effect": 1.25, "alpha": 0.06}}}, {"power": 1}),
    "nothing": ({"fisher": {"k": 2}}, {}),
}


@pytest.fixture
def base(small_tables, tmp_path):
    return shutil.copytree(small_tables, tmp_path / "base")


def assert_holds_every_row(result, base):
    for name, entry in read_manifest(base)["files"].items():
        if "law" in entry and file_checksum(result / name) != entry["sha256"]:
            connection = duckdb.connect()
            old, new = (connection.read_parquet(str(folder / name)) for folder in (base, result))
            same = " AND ".join(
                f'new."{column}" {">=" if "interpolation_error" in column else "IS NOT DISTINCT FROM"} old."{column}"'
                for column in old.columns
            )
            assert len(old.set_alias("old").join(new.set_alias("new"), same)) == len(old), name
            assert len(new.distinct()) == len(new), name


def assert_verifies(folder):
    assert [check for check in verify_tables(folder, 3, 1) if not check.passed] == []


@pytest.mark.parametrize("addition", ADDITIONS)
def test_only_what_is_new_is_computed_and_no_row_is_lost(base, tmp_path, addition):
    laws, expected = ADDITIONS[addition]
    config, out, before = {"extends": str(base), "laws": laws}, tmp_path / "out", contents(base)
    assert pd.Series([shard["stage"] for shard in run_jobs(config, out)[1]]).value_counts().to_dict() == expected
    assert_holds_every_row(build(config, out), base)
    assert_verifies(out)
    assert contents(base) == before and Plan(config | {"out": str(out)}).is_current

    # The published files alone are enough to make the same again, from a base in another place.
    shutil.rmtree(tmp_path / ".out.work")
    first, moved = contents(out), config | {"extends": str(base.rename(tmp_path / "moved"))}
    (out / "macros.sql").unlink()
    assert run_jobs(moved, out)[1] == [] and contents(build(moved, out)) == first


def test_a_new_cell_has_the_rows_of_a_build_in_one_go(base, tmp_path):
    whole = small_config()
    whole["laws"]["fisher"]["k"] = [1, 2, 3]
    whole["laws"]["ordered_t2"]["n"] = [5, 7, 10]
    laws = {"fisher": {"k": 1, "power": {}}, "ordered_t2": {"n": 7}}
    extended = contents(build({"extends": str(base), "laws": laws}, tmp_path / "out"))
    direct = contents(build(whole, base))
    assert [name for name in direct if "/" in name and direct[name] != extended[name]] == []


@pytest.mark.parametrize("source", ["small", "format 1"])
def test_every_route_serves_both_after_the_base_has_gone(cli, small_tables, tmp_path, monkeypatch, source):
    base = shutil.copytree(small_tables if source == "small" else FORMAT_1, tmp_path / "base")
    held = "SELECT ordered_t2_pvalue(0.3, 2, 3, 12), fisher_power(0.05, 2, 1)"
    before = tb.connect(base).execute(held).fetchone()
    monkeypatch.setattr(shards, "ENGINE", 99)  # so no shard of the base is one that this release would name
    laws = {"ordered_t2": {"p": 3, "k": 3}, "tippett": {"k": 4}}
    out = build({"extends": str(base), "laws": laws}, tmp_path / "out")
    assert_holds_every_row(out, base)
    shutil.rmtree(base)

    found = [tb.p_value("ordered_t2", 0.3, p=p, k=3, n=12, tables=out, simulate=False) for p in (2, 3)]
    assert found[0].value == pytest.approx(before[0], rel=1e-3)
    assert abs(found[1].value - tb.p_value("ordered_t2", 0.3, p=3, k=3, n=12).value) < 4 * found[1].error
    assert cli("export", tmp_path / "out.duckdb", "--tables", out)[0] == 0
    script = duckdb.connect()
    script.execute(f"SET VARIABLE tailbook_tables = {literal(str(out))};" + (out / "macros.sql").read_text("utf-8"))
    for connection in (tb.connect(out), script, duckdb.connect(tmp_path / "out.duckdb")):
        *old, t2, tippett = connection.execute(
            f"{held}, ordered_t2_pvalue(0.3, 3, 3, 12), tippett_pvalue(0.01, 4)"
        ).fetchone()
        assert None not in old and tuple(old) == before
        assert (t2, tippett) == pytest.approx((found[1].value, 1 - 0.99**4), rel=1e-3)


def test_coarse_cells_leave_the_shipped_answers_as_they_were(tmp_path):
    spacings = [{"family": "normal", "k": [12, 13]}]
    laws = {
        "ordered_t2": {"p": 13, "k": 3, "n": 10},
        "quantile_scale": {"family": "normal", "k": 2, "n": 20, "ratio": 2, "spacings": spacings},
    }
    config, out = small_config(extends="shipped", laws=laws), tmp_path / "out"
    computed = run_jobs(config, out)[1]
    assert {(shard["stage"], shard["point"]["k"]) for shard in computed} == {
        ("curves", 3),
        ("critical", 3),
        ("spacings", 13),
    }
    assert_holds_every_row(build(config, out), ROOT / "tables")
    for n in (10, [3, 20, 4]):
        assert tb.p_value("ordered_t2", 2.9, p=2, k=3, n=n, tables=out) == tb.p_value("ordered_t2", 2.9, p=2, k=3, n=n)
    deep = tb.critical_value("ordered_t2", 1e-8, p=13, k=3, n=12, tables=out, simulate=False)
    assert abs(deep.value - tb.critical_value("ordered_t2", 1e-8, p=13, k=3, n=12).value) < 4 * deep.error


def test_extensions_chain_and_may_be_made_in_place(base, small_tables):
    for k in (4, 5):
        config = {"extends": str(base), "laws": {"fisher": {"k": k}}}
        assert len(run_jobs(config, base)[1]) == 2
        assert Plan(config | {"out": str(build(config, base))}).is_current
    assert read_manifest(base)["files"]["curves/fisher.parquet"]["domain"] == {"k": [2, 3, 4, 5]}
    assert_holds_every_row(base, small_tables)
    assert_verifies(base)


def test_files_of_an_unknown_law_carry_over(base, tmp_path):
    manifest, name = read_manifest(base), "curves/later.parquet"
    shutil.copy(base / "curves/fisher.parquet", base / name)
    manifest["files"][name] = manifest["files"]["curves/fisher.parquet"] | {"law": "later", "more": 1}
    (base / "manifest.json").write_text(manifest_text(manifest))
    out = build({"extends": str(base), "laws": {"fisher": {"k": 4}}}, tmp_path / "out")
    assert read_manifest(out)["files"][name] == manifest["files"][name]


def test_the_base_is_found_beside_the_config(cli, base, tmp_path):
    (tmp_path / "more.yaml").write_text("extends: base\nlaws: {fisher: {k: [3, 4]}}")
    status, text, _ = cli("build", "--config", tmp_path / "more.yaml", "--out", tmp_path / "out", "--dry-run", "--json")
    assert status == 0 and [json.loads(text)[key] for key in ("compute", "keep", "drop")] == [2, 13, []]
    content = yaml.safe_load((tmp_path / "more.yaml").read_text())
    config = Plan(content | {"out": str(tmp_path / "out")}, files=[tmp_path / "more.yaml"]).config
    assert config["extends"] == str(base) and check_config(config) == config


@pytest.mark.parametrize(
    ("text", "out", "cause"),
    [
        ("extends: nowhere", "out", "config key extends must be 'shipped' or a whole table set"),
        ("extends: [base]", "out", "config key extends"),
        ("extends: damaged", "out", "fisher.parquet is truncated or altered"),
        ("extends: base\nfloor: 1e-6", "out", "a table has one floor"),
        ("extends: base", "base/inner", "lies inside"),
    ],
)
def test_a_bad_base_is_refused(cli, base, tmp_path, text, out, cause):
    (shutil.copytree(base, tmp_path / "damaged") / "curves/fisher.parquet").write_bytes(b"")
    (tmp_path / "more.yaml").write_text(text + "\nlaws: {fisher: {k: 4}}")
    status, _, errors = cli("build", "--config", tmp_path / "more.yaml", "--out", tmp_path / out)
    assert status == 2 and cause in errors and not (tmp_path / out).exists()


def test_a_merged_cache_config_plans_one_design_and_not_the_book(cli, tmp_path):
    assert tb.p_value("ordered_t2", 2.0, p=13, k=2, n=12).source == "exact"
    (tmp_path / "wanted.yaml").write_text(cli("cache", "config", "--merge")[1])
    plan = json.loads(cli("build", "--config", tmp_path / "wanted.yaml", "--out", tmp_path / "out", "-n", "--json")[1])
    assert [law["law"] for law in plan["laws"] if law["compute"]] == ["ordered_t2"]
    assert plan["compute"] < 60 and plan["keep"] > 10_000

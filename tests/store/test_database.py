"""Which laws a connection holds, and exports that fail."""

import resource
import subprocess
import sys

import pytest

import tailbook as tb


def test_the_shipped_laws_stand_behind_the_set_in_use(cli, small_tables, monkeypatch):
    own = tb.connect(small_tables).execute("SELECT ordered_t2_pvalue(0.3, 2, 3, 12)").fetchone()[0]
    monkeypatch.setenv("TAILBOOK_TABLES", str(small_tables))
    query = "SELECT ordered_t2_pvalue(0.3, 2, 3, 12), tippett_pvalue(0.01, 4), count(*) FROM critical_values "
    found = tb.connect().execute(query + "WHERE law IN ('fisher', 'tippett')").fetchone()
    assert found == (own, pytest.approx(1 - 0.99**4, rel=1e-3), 4)
    status, _, errors = cli("sql", "SELECT tippett_pvalue(0.01, 4)", "--tables", small_tables)
    assert status == 2 and "no curves for tippett" in errors and "extends: shipped" in errors


@pytest.mark.parametrize(
    ("name", "room"), [("old.duckdb", 0), ("old.duckdb", 20_000), ("old.duckdb", 400_000), ("old.csv", 100)]
)
def test_an_export_onto_a_full_disk_is_one_sentence_and_no_file(small_tables, tmp_path, name, room):
    """A limit on file size fails writes as a full disk does, and needs no privileges."""
    (tmp_path / name).write_text("the last export")
    done = subprocess.run(
        [sys.executable, "-B", "-m", "tailbook", "export", tmp_path / name, "--force", "--tables", small_tables],
        capture_output=True,
        text=True,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (room, room)),
    )
    assert (done.returncode, done.stderr) == (2, f"Error: could not write {tmp_path / name}: File too large\n")
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == {name: "the last export"}

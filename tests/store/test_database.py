"""What a connection holds and outlasts, and exports that fail."""

import gc
import os
import resource
import shutil
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import duckdb
import pandas as pd
import pytest

import tailbook as tb
from tailbook.store import database, snapshots
from tests.support import ROOT

FORMAT_1 = ROOT / "tests/fixtures/format-1/tables"
QUERY = "SELECT ordered_t2_pvalue(0.3, 2, 3, 12), fisher_power(0.05, 2, 1), (SELECT sum(critical) FROM critical_values)"


@pytest.fixture(params=["in memory", "in temporary files", "in tables"])
def copies(request, monkeypatch):
    """The ways in which a connection holds its tables: on Linux, on other Unixes, and on the rest."""
    monkeypatch.setattr(snapshots, "_copies", {})
    if request.param == "in temporary files":
        monkeypatch.delattr(os, "memfd_create", raising=False)
    elif request.param == "in tables":
        monkeypatch.setattr(snapshots, "MAX_COPIES", 0)


def test_a_connection_keeps_its_tables_and_a_new_one_sees_the_new(copies, small_tables, tmp_path):
    folder = shutil.copytree(small_tables, tmp_path / "tables")
    before = tb.connect(folder).execute(QUERY).fetchone()
    cursor = tb.connect(folder).cursor()  # which outlives its parent, and has read nothing yet
    gc.collect()
    shutil.copytree(FORMAT_1, folder, dirs_exist_ok=True)
    assert tb.connect(folder).execute(QUERY).fetchone() != pytest.approx(before, rel=1e-9)
    shutil.rmtree(folder)
    cursor.execute("SET enable_external_access = false")
    assert cursor.execute(QUERY).fetchone() == pytest.approx(before, rel=1e-12)


def test_damage_is_reported_on_connecting(copies, small_tables, tmp_path):
    folder = shutil.copytree(small_tables, tmp_path / "tables")
    (folder / "power/fisher.parquet").write_bytes(b"PAR1")
    for _ in range(2):  # before and after a whole file of that checksum has been copied
        with pytest.raises(tb.TableError, match="fisher.parquet is truncated or altered"):
            tb.connect(folder)
        tb.connect(small_tables)


def test_copies_whose_descriptors_were_closed_are_made_again(small_tables, monkeypatch):
    monkeypatch.setattr(snapshots, "_copies", {})
    with tb.connect(small_tables) as connection:
        before = connection.execute(QUERY).fetchone()
    for path, _ in snapshots._copies.values():
        os.close(int(path.rpartition("/")[2]))
    assert tb.connect(small_tables).execute(QUERY).fetchone() == pytest.approx(before, rel=1e-12)


def test_a_callers_settings_change_no_answer(small_tables):
    query = "SELECT ordered_t2_pvalue(0.3, 2, 3, 12), fisher_power(0.05, 2, 1.1)"
    with tb.connect(small_tables) as connection:
        before = connection.execute(query).fetchall()
        connection.execute("SET default_order = 'desc'; SET integer_division = true")
        assert connection.execute(query).fetchall() == before and None not in before[0]


def test_a_connection_is_duckdbs_own(small_tables):
    connection, frame = tb.connect(small_tables), pd.DataFrame({"t": [3.0, 9.0]})
    assert type(connection) is duckdb.DuckDBPyConnection
    serial = connection.sql("SELECT fisher_pvalue(t, 2) FROM frame ORDER BY t").fetchall()
    with ThreadPoolExecutor(4) as pool:
        asked = pool.map(
            lambda t: connection.cursor().execute("SELECT fisher_pvalue(?, ?)", [t, 2]).fetchone(), frame.t
        )
    assert list(asked) == serial
    assert connection.table("powers").filter("law = 'fisher'").limit(1).fetchall()


@pytest.mark.parametrize("tables", ["small_tables", "own_tables"])
def test_an_export_holds_every_row_exactly(request, tables, tmp_path):
    folder = request.getfixturevalue(tables)
    database.export_database(tmp_path / "book.duckdb", folder)
    with tb.connect(folder) as lazy, duckdb.connect(tmp_path / "book.duckdb") as stored:
        for view in ("critical_values", "powers"):
            pd.testing.assert_frame_equal(*(each.sql(f"FROM {view} ORDER BY ALL").df() for each in (lazy, stored)))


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

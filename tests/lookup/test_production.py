"""Lookups under threads and processes, with damaged files, and with formats old and new."""

import json
import multiprocessing
import shutil
import socket
import sys
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor

import duckdb
import pytest

import tailbook as tb
from tailbook.laws import get_law
from tailbook.lookup import cache
from tailbook.lookup.fallback import simulated_curve
from tailbook.lookup.options import parse_options
from tailbook.montecarlo.progress import progress
from tests.support import ROOT, python

FORMAT_1 = ROOT / "tests/fixtures/format-1"
DESIGN = {"p": 2, "k": 3, "n": 10}


def ask(i):
    """Some questions lie off the tables, and two of them share a simulation."""
    design = {"p": 13, "n": [11, 12]} if i % 20 == 0 else {"p": 2 + i % 11, "n": [9 + i, 7, 8][: 2 + i % 2]}
    return tb.p_value("ordered_t2", 0.5, **design)


@pytest.mark.parametrize("start", ["threads", "fork", "spawn"])
def test_parallel_answers_are_the_serial_ones(start, own_cache):
    expected = json.loads(
        python("-c", "from tests.lookup.test_production import ask; print([ask(i).value for i in range(40)])", cwd=ROOT)
    )
    serial = {entry["name"]: entry for entry in cache.entries()}
    shutil.rmtree(own_cache)
    tb.p_value("ordered_t2", 0.05, p=4, k=9, n=77)  # so that a fork copies an open connection
    pool = ThreadPoolExecutor(8) if start == "threads" else ProcessPoolExecutor(3, multiprocessing.get_context(start))
    with pool:
        assert [answer.value for answer in pool.map(ask, range(40))] == expected
    assert [serial[path.stem] for *_, path in cache.files()] == list(cache.entries())


def simulate(n=12):
    law = get_law("quantile_scale")
    return simulated_curve(
        law, law.design(family="normal", k=1, n=n, ratio=2), 1, 1e-4, 1, parse_options()
    ).scores.tolist()


@pytest.mark.parametrize(
    "damage", [lambda text: "", lambda text: text[:200], lambda text: "[]", lambda text: text.replace("7", "8")]
)
def test_a_corrupt_cache_entry_is_recomputed(damage):
    first, ((*_, path),) = simulate(), cache.files()
    intact = path.read_text()
    path.write_text(damage(intact))
    assert simulate() == first and path.read_text() == intact


def test_the_cache_is_used_limited_and_cleared(cli, own_cache, monkeypatch):
    monkeypatch.setenv("TAILBOOK_CACHE_MB", "0.002")
    for i in range(10):
        assert cache.cached("curves", "law", None, i, lambda: "x" * 400) == "x" * 400
    assert 0 < json.loads(cli("cache", "info", "--json")[1])["bytes"] <= 2000
    assert cache.cached("curves", "law", None, 9, None) == "x" * 400
    (own_cache / "simulations/mine.json").write_text("mine")
    assert cli("cache", "clear")[0] == 0
    assert [path.name for path in (own_cache / "simulations").iterdir()] == ["mine.json"]


def test_an_unusable_cache_costs_only_time(own_cache):
    own_cache.write_text("a file where the folder should be")
    assert simulate() == simulate()


@pytest.mark.parametrize("name", ["curves/ordered_t2.parquet", "manifest.json"])
@pytest.mark.parametrize("damage", [lambda data: data[:-20], lambda data: data.replace(b"2", b"3", 1), None])
def test_a_damaged_table_file_is_named(tmp_path, name, damage):
    path = shutil.copytree(FORMAT_1 / "tables", tmp_path / "tables") / name
    path.write_bytes(damage(path.read_bytes())) if damage else path.unlink()
    for use in (lambda **where: tb.p_value("ordered_t2", 0.3, **DESIGN, **where), tb.connect):
        with pytest.raises(tb.TableError, match=name):
            use(tables=tmp_path / "tables")


def test_a_newer_format_is_refused_with_advice(tmp_path):
    (tmp_path / "manifest.json").write_text('{"format": 2}')
    with pytest.raises(tb.TableError, match="format version 2.*upgrade tailbook"):
        tb.p_value("ordered_t2", 0.3, tables=tmp_path, **DESIGN)


def test_format_1_opens_whole_from_an_awkward_path(cli, tmp_path, monkeypatch):
    """The fixture is never rebuilt: it stands for what users have stored."""
    monkeypatch.setenv("TAILBOOK_TABLES", str(shutil.copytree(FORMAT_1 / "tables", tmp_path / 'l\'été "[a]*?" k=9')))
    stored = json.loads((FORMAT_1 / "answers.json").read_text())
    for case in stored["python"]:
        assert getattr(tb, case["call"])(*case["args"], simulate=False, **case["kwargs"]).value == pytest.approx(
            case["value"], rel=1e-9
        )
    assert tb.connect().execute(stored["sql"]).fetchone() == pytest.approx(stored["row"], rel=1e-9)
    assert cli("verify", "--cells", 1, "--rng", 0)[0] == 0


def test_a_format_1_cache_is_still_listed(own_cache):
    shutil.copytree(FORMAT_1 / "cache", own_cache)
    assert [entry["cell"] for entry in cache.entries()] == [{"p": 13, "k": 2, "size": 10}]


def test_nothing_reaches_for_the_network(monkeypatch):
    monkeypatch.setattr(socket, "socket", None)
    assert tb.p_value("ordered_t2", 0.3, p=5, k=7, n=31).source == "interpolated"
    connection = tb.connect(FORMAT_1 / "tables")
    settings = "SELECT value FROM duckdb_settings() WHERE name LIKE 'auto%_known_extensions'"
    assert connection.execute(settings).fetchall() == [("false",)] * 2
    with pytest.raises(duckdb.CatalogException, match="extension"):
        connection.execute("SELECT * FROM sqlite_scan('none.db', 'none')")


def test_a_stream_of_designs_leaves_a_bounded_number_of_objects():
    import gc

    def live_after(designs):
        for n in designs:
            tb.p_value("ordered_t2", 0.01, p=2, k=3, n=n)
        gc.collect()
        return len(gc.get_objects())

    assert abs(live_after(range(100, 500)) - live_after(range(500, 1500))) < 200


def test_progress_shows_on_a_terminal_only(monkeypatch):
    items = range(3)
    assert progress(items, 3) is items
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    bar = progress(items, 3)
    assert bar.desc == "simulating" and list(bar) == [0, 1, 2]

"""Benchmarks of the macros, of `connect()` and of the export.

Set TAILBOOK_BASELINE to another checkout, such as the last release's, to time its macros beside these.
"""

import json
import os
import subprocess
import sys
import tempfile
from pathlib import Path

from tailbook.store.database import export_database
from tailbook.store.locations import SHIPPED_TABLES

from .timing import ROOT, Rows, shown

# Each runs in a new process, and prints its elapsed and CPU seconds clear of DuckDB's progress bar.
_TIMED = """
import json, sys, time, tailbook as tb
{before}
start = time.perf_counter(), time.process_time()
{work}
print(json.dumps([time.perf_counter() - start[0], time.process_time() - start[1]]), file=sys.stderr)
"""
_ONE_ANSWER = "connection.execute('SELECT ordered_t2_pvalue(0.41, 2, 5, 10)').fetchall()"
_RESULTS = """connection = {opened}
connection.execute('''CREATE TEMP TABLE results AS
    SELECT random() AS t, 1 + i % 12 AS p, 2 + i % 11 AS k, 8 + i % 499 AS n FROM range({rows}) numbers(i)''')"""
_ALL_ANSWERS = "connection.execute('SELECT sum(ordered_t2_pvalue(t, p, k, n)) FROM results').fetchall()"


def _timed(before: str, work: str, checkout: Path | str = ROOT, repeat: int = 2) -> list[float]:
    command = [sys.executable, "-B", "-c", _TIMED.format(before=before, work=work)]
    settings = os.environ | {"PYTHONPATH": str(Path(checkout, "src"))}
    runs = [subprocess.run(command, env=settings, check=True, capture_output=True).stderr for _ in range(repeat)]
    return [min(column) for column in zip(*map(json.loads, runs))]


def _both(times: list[float]) -> str:
    return f"{shown(times[0])} ({shown(times[1])} of CPU)"


def _compared(what: str, before: str, work: str, target: str = "") -> tuple[str, str, str, str, str]:
    ours = _timed(before, work)
    if not (baseline := os.environ.get("TAILBOOK_BASELINE")):
        return what, _both(ours), "", "", target
    theirs = _timed(before, work, baseline)
    return what, _both(ours), f"the last release: {_both(theirs)}", f"{ours[1] / theirs[1]:.2f}× the CPU time", target


def sql() -> Rows:
    first = "connection = tb.connect()\n" + _ONE_ANSWER
    yield _compared("`connect()` and one answer, after `import tailbook`", "", first, "≤ 0.4 s")
    yield _compared("A further answer", first, _ONE_ANSWER)
    for rows, target in [(100, ""), (10**5, "≤ 5 s"), (10**6, "no slower")]:
        results = _RESULTS.format(opened="tb.connect()", rows=rows)
        yield _compared(f"`ordered_t2_pvalue` in SQL, {rows:,} mixed rows", results, _ALL_ANSWERS, target)


def sql_fallback() -> Rows:
    query = "SELECT sum(fisher_pvalue(2 * k + random(), k)) FROM (SELECT 200 + i % 100 AS k FROM range(20000) r(i))"
    times = _timed("connection = tb.connect(fallback=True)", f"connection.execute({query!r}).fetchall()")
    yield "20,000 rows of 100 designs outside the tables", _both(times), "", "", ""


def export() -> Rows:
    tables = sum(path.stat().st_size for path in Path(SHIPPED_TABLES).rglob("*") if path.is_file())
    with tempfile.TemporaryDirectory() as folder:
        export_database(file := Path(folder, "tables.duckdb"))
        size = file.stat().st_size
        yield (
            "The export",
            f"{size / 1e6:.1f} MB",
            f"`tables/`: {tables / 1e6:.1f} MB",
            f"{size / tables:.2f}×",
            "≤ 1.5×",
        )
        opened = f"__import__('duckdb').connect({str(file)!r}, read_only=True)"
        times = _timed(_RESULTS.format(opened=opened, rows=10**6), _ALL_ANSWERS)
        yield "`ordered_t2_pvalue` from the export, 1,000,000 mixed rows", _both(times), "", "", ""


BENCHMARKS = (sql, sql_fallback, export)

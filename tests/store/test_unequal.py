"""`n` as a list, and the formulas behind it."""

import duckdb
import numpy as np
import pytest
from scipy import special, stats

import tailbook as tb
from tailbook.methods.ordered.levels import level_probabilities
from tailbook.store.database import export_database
from tailbook.store.formulas import levels
from tailbook.store.formulas.special import log_gamma_tail, normal_score, normal_tail, student_tail
from tailbook.store.formulas.writing import private, with_columns
from tests.store import client


@pytest.fixture(scope="module")
def connection():
    with tb.connect() as opened:
        yield opened


def values(rows):
    def text(cell):
        return "NULL" if cell is None else f"'{cell}'::DOUBLE" + "[]" * isinstance(cell, list)

    return "(VALUES " + ", ".join(f"({i}, {', '.join(map(text, row))})" for i, row in enumerate(rows)) + ")"


def details(connection, macro, rows):
    names = ", ".join(f"a{i}" for i in range(len(rows[0])))
    query = f"SELECT d.* FROM {values(rows)} asked(i, {names}), {macro}_detail({names}) d ORDER BY i"
    return connection.execute(query).fetchall()


def random_sizes(rng, k, top):
    return [int(size) for size in np.exp(rng.uniform(0.7, np.log(top), k))]


def test_special_functions(rng):
    def evaluated(expression, *columns):
        names = ", ".join("ab"[: len(columns)])
        query = f"SELECT {private(expression)} FROM {values(zip(*columns))} asked(i, {names}) ORDER BY i"
        return np.ravel(duckdb.execute(query).fetchall())

    z, df, spread = rng.uniform(-9, 37, 60), np.ceil(10 ** rng.uniform(-0.5, 5, 60)), rng.normal(size=60)
    assert evaluated(normal_tail("a"), z) == pytest.approx(special.ndtr(-z), rel=5e-11, abs=0)
    assert evaluated(normal_tail("a", is_rough=True), z) == pytest.approx(special.ndtr(-z), rel=2e-6, abs=0)
    logs = -np.geomspace(0.6932, 1e12, 60)
    assert evaluated(normal_score("a"), logs) == pytest.approx(-special.ndtri_exp(logs), rel=1e-10, abs=1e-10)
    x = df * np.exp(3 * spread / np.sqrt(df))
    expected = np.where(x < df, stats.chi2.logcdf(x, df), stats.chi2.logsf(x, df))
    assert evaluated(log_gamma_tail("a", "b"), df / 2, np.log(x / 2)) == pytest.approx(expected, abs=2e-9)
    expected = 2 * stats.t.sf(np.abs(z), df)
    assert evaluated(student_tail("a", "b"), df / 2, np.log1p(z**2 / df)) == pytest.approx(expected, rel=1e-9, abs=0)


def test_level_probabilities(rng):
    designs = [random_sizes(rng, k, top) for k in range(2, 7) for top in (5, 100, 1e4, 1e8) for _ in range(3)]
    designs += [[7] * 40, [1, 10**6, 1, 10**6, 1, 10**6], [10**6, 1, 1, 1, 1, 10**6]]
    query = with_columns(f"FROM {values([[n] for n in designs])} asked(i, n)", levels.level_columns("n"))
    for (found,), n in zip(duckdb.execute(private(f"SELECT $levels FROM ({query}) ORDER BY i")).fetchall(), designs):
        assert found == pytest.approx(level_probabilities(np.array(n, dtype=float)), abs=levels.ERROR)


@pytest.mark.parametrize("law", ["ordered_t2", "ordered_e2", "ordered_sum", "ordered_chi2", "williams", "dunnett"])
def test_lists_agree_with_python(connection, rng, law):
    designs = []
    for i in range(14):
        k, extra = 2 + i % 5, {"df": [1, None, 4, np.inf][i % 4]} if law in ("williams", "dunnett") else {}
        n = [5] * 9 if i > 11 else random_sizes(rng, k, 60 if i % 2 else 12)
        first = {"p": 1 + i % 3} if law == "ordered_t2" else {}
        designs.append(first | {"k": len(n), "n": n} | extra | ({"two_sided": i % 3 > 0} if law == "dunnett" else {}))
    alphas = 10 ** rng.uniform(-7.5, -0.31, len(designs))
    criticals = [tb.critical_value(law, alpha, **design).value for alpha, design in zip(alphas, designs)]
    rows = [[int(cell) if isinstance(cell, bool) else cell for cell in design.values()] for design in designs]
    found = details(connection, f"{law}_pvalue", [[x, *row] for x, row in zip(criticals, rows)])
    for (value, error, *_), alpha in zip(found, alphas):
        assert abs(value - alpha) <= error <= 1e-3 * alpha
    found = details(connection, f"{law}_critical", [[alpha, *row] for alpha, row in zip(alphas, rows)])
    for (value, error, *_), critical in zip(found, criticals):
        assert abs(value - critical) <= error <= 1e-3 * abs(critical)


def test_lists_that_have_no_answer(connection):
    bad = {
        "up to k = 6; connect(fallback=True)": (0.4, 3, 7, [3, 4, 5, 6, 7, 8, 9]),
        "up to k = 6": (0.4, 1, 7, [3, 4, 5, 6, 7, 8, 9]),
        "outside the tables": (0.4, 40, 3, [30, 40, 50]),
        "k must be the number": (0.4, 3, 4, [3, 4, 5]),
        "from 2 to 100": (0.4, 3, 1, [30]),
        "whole numbers": (0.4, 3, 2, [3.5, 9]),
        "list whole": (0.4, 3, 2, [0, 9]),
        "too few": (0.4, 3, 2, [2, 3]),
        "p must": (0.4, 0, 2, [8, 9]),
        "NaN": (np.nan, 3, 2, [8, 9]),
        "NULL": (0.4, 3, 2, None),
    }
    ends = [(x, p, 3, [3, 20, 4]) for p in (1, 3) for x in (0, -1, np.inf)]
    found = details(connection, "ordered_t2_pvalue", [*bad.values(), *ends])
    for (*figures, reason), words in zip(found, bad):
        assert figures == [None] * 3 and words in reason
    for (value, _, source, _), (x, *_) in zip(found[len(bad) :], ends):
        assert value == 1 if x <= 0 else (0 < value < 1e-7 and source == "bound")
    query = "SELECT ordered_e2_pvalue(0.4, 2, [3, NULL]), ordered_e2_pvalue(1.5, 2, [3, 4])"
    assert connection.execute(f"{query}, ordered_chi2_critical(0.7, 2, [3, 4])").fetchone() == (None, None, 0)


def test_sizes_may_be_gathered_by_the_query(connection):
    counted = "SELECT i % 3 AS dose, count(*) AS size FROM range(20) rows(i) GROUP BY ALL"
    query = f"SELECT ordered_e2_pvalue(0.3, count(size), list(size ORDER BY dose)) FROM ({counted})"
    assert connection.execute(query).fetchone()[0] == pytest.approx(tb.p_value("ordered_e2", 0.3, n=[7, 7, 6]).value)


def test_an_export_mixes_its_components_in_a_bare_client(small_tables, tmp_path):
    export_database(tmp_path / "small.duckdb", small_tables)
    query = "SELECT value, error FROM ordered_t2_pvalue_detail(0.8, 2, 3, [2, 20, 2])"
    (((value, error),),) = client.run(tmp_path / "small.duckdb", [query])
    expected = tb.p_value("ordered_t2", 0.8, p=2, n=[2, 20, 2], tables=small_tables, simulate=False)
    assert value == pytest.approx(expected.value, rel=1e-3) and expected.error / 2 < error < 0.2 * value

"""SQL with Python behind it."""

import json
import shutil

import duckdb
import pytest

import tailbook as tb
from tailbook.lookup import connection as module


@pytest.fixture(scope="module")
def connection(small_tables):
    with tb.connect(small_tables, fallback=True) as opened:
        yield opened


@pytest.mark.parametrize(
    ("call", "ask", "first", "design"),
    [
        ("fisher_pvalue(1100, 500)", tb.p_value, 1100, {"k": 500}),
        ("fisher_pvalue(500, 3)", tb.p_value, 500, {"k": 3}),  # only a bound in the tables
        ("fisher_critical(1e-30, 3)", tb.critical_value, 1e-30, {"k": 3}),
        ("fisher_power(0.3, 3, 1)", tb.power, 0.3, {"k": 3, "effect": 1}),
        ("ordered_e2_pvalue(0.3, 3, [3, 20, 4])", tb.p_value, 0.3, {"n": [3, 20, 4]}),
        ("wilks_critical(0.05, 2, 3, [4, 5, 9])", tb.critical_value, 0.05, {"p": 2, "n": [4, 5, 9]}),
        ("ordered_chi2_power(0.05, 3, [4, 5, 9], 1)", tb.power, 0.05, {"n": [4, 5, 9], "effect": 1}),
        ("wilks_power(0.05, 1, 3, 9, 1.5)", tb.power, 0.05, {"p": 1, "k": 3, "n": 9, "effect": 1.5}),
        ("dunnett_pvalue(2, 3, 5, 7.5, false)", tb.p_value, 2, {"k": 3, "n": 5, "df": 7.5, "two_sided": False}),
        ("williams_pvalue(2, 3, 5, 'inf'::DOUBLE)", tb.p_value, 2, {"k": 3, "n": 5, "df": float("inf")}),
    ],
)
def test_what_the_tables_lack_is_pythons_answer(connection, small_tables, call, ask, first, design):
    answer = ask(call.partition("(")[0].rpartition("_")[0], first, tables=small_tables, **design)
    found = connection.execute(f"SELECT {call}, * FROM {call.replace('(', '_detail(', 1)}").fetchone()
    assert found == (answer.value, answer.value, answer.error, answer.source, None)


def test_each_row_gets_its_own_answer_or_reason(connection, small_tables):
    rows = "(VALUES (1, 9, 2), (2, 9, 7), (3, NULL, 7), (4, 9, 2.5), (5, 'inf'::DOUBLE, 7), (6, 'nan', 7)) v(id, t, k)"
    found = connection.execute(f"SELECT d.* FROM {rows}, fisher_pvalue_detail(t, k) d ORDER BY id").fetchall()
    assert found[0] == tb.connect(small_tables).execute("FROM fisher_pvalue_detail(9, 2)").fetchone()
    assert [row[2] for row in found] == ["interpolated", "exact", None, None, "exact", None] and found[4][0] == 0
    assert "NULL" in found[2][3] and "whole number" in found[3][3] and "NaN" in found[5][3]
    kept = connection.execute(f"SELECT id, fisher_pvalue(t, k) AS pv FROM {rows} WHERE pv < 0.1 ORDER BY id")
    assert [row[0] for row in kept.fetchall()] == [1, 5]


def test_each_design_is_worked_out_once(connection, monkeypatch):
    """More designs than other lookups keep, in turn; and none that the tables hold."""
    designs, frozen = [], module.frozen
    monkeypatch.setattr(
        module, "frozen", lambda law, design, options: designs.append(design.k) or frozen(law, design, options)
    )
    module._design.cache_clear()
    query = "SELECT count(fisher_pvalue(2 * k + i / 1e3, k)) FROM (SELECT i, 2 + i % 300 AS k FROM range(900) r(i))"
    assert connection.cursor().execute(query).fetchone() == (900,)
    assert sorted(designs) == list(range(4, 302))


def test_a_design_above_the_budget_has_a_reason_and_a_bound_stays(small_tables):
    with tb.connect(small_tables, fallback=True, budget=1e-6) as connection:
        value, _, _, reason = connection.execute("FROM ordered_t2_pvalue_detail(0.3, 20, 9, 10)").fetchone()
        assert value is None and "budget of 1e-06 s" in reason
        bound = connection.execute("SELECT value, source FROM ordered_t2_pvalue_detail(50, 2, 3, 10)").fetchone()
        assert bound == (1e-4, "bound")


def test_a_users_law_without_its_sampler_says_so(own_tables):
    with tb.connect(own_tables, fallback=True) as connection:
        assert connection.execute("SELECT signs_pvalue(4, 5) > 0").fetchone() == (True,)
        value, _, _, reason = connection.execute("FROM student_pvalue_detail(2, 400)").fetchone()
    with pytest.raises(tb.OffTableError) as refusal:
        tb.p_value("student", 2, n=400, tables=own_tables)
    assert (value, reason) == (None, str(refusal.value))


def test_damage_stops_the_query(small_tables, tmp_path):
    with tb.connect(shutil.copytree(small_tables, tmp_path / "tables"), fallback=True) as connection:
        (tmp_path / "tables/curves/ordered_t2.parquet").write_bytes(b"PAR1")
        with pytest.raises(duckdb.Error, match="truncated or altered"):
            connection.execute("SELECT ordered_t2_pvalue(0.3, 4, 3, 10)").fetchall()


def test_the_command_names_the_fallback_and_has_it(cli, small_tables):
    def sql(query, *flags):
        return cli("sql", query, "--tables", small_tables, "--json", *flags)

    assert "--fallback" in json.loads(sql("FROM fisher_pvalue_detail(9, 7)")[1])["rows"][0]["reason"]
    assert "--fallback" in sql("SELECT ordered_t2_power(0.05, 2, 3, [4, 5, 6], 1)")[2]
    found = json.loads(sql("SELECT tippett_pvalue(0.01, 4) AS p", "--fallback", "--budget", 5)[1])
    assert found["rows"] == [{"p": pytest.approx(1 - 0.99**4, rel=1e-12)}]
    status, _, errors = sql("SELECT 1", "--budget", 5)
    assert status == 2 and "goes with --fallback" in errors
    for keywords in ({"budget": 5}, {"fallback": "no"}, {"fallback": True, "budget": -1}):
        with pytest.raises((ValueError, TypeError), match="budget|fallback"):
            tb.connect(small_tables, **keywords)

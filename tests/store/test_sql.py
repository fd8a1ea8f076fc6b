"""The macros, the views and the exports."""

import json

import duckdb
import numpy as np
import pandas as pd
import pytest

import tailbook as tb
from benchmarks.designs import WITH_POWER_TABLES, random_alternative, random_design
from tailbook.laws import LAWS
from tailbook.methods.quantile.families import SYMMETRIC
from tailbook.numerics.formula import literal
from tests.naive import MANOVA
from tests.support import ROOT


@pytest.fixture(scope="module")
def database():
    with tb.connect() as opened:
        yield opened


@pytest.fixture
def connection(database):
    with database.cursor() as cursor:
        yield cursor


def details(connection, macro, rows):
    """A `_detail` macro's answer for each row of arguments, which the scalar macro must repeat."""
    connection.register("asked", pd.DataFrame(rows).reset_index())
    arguments = ", ".join(rows[0])
    query = f"SELECT d.*, {macro}({arguments}) AS plain FROM asked, {macro}_detail({arguments}) d ORDER BY index"
    found = connection.execute(query).df()
    assert found["plain"].to_numpy() == pytest.approx(found["value"].to_numpy(), nan_ok=True)
    return found.itertuples()


@pytest.mark.parametrize("law", LAWS)
def test_sql_agrees_with_python(connection, rng, law):
    designs = [random_design(law, rng) for _ in range(25)]
    alphas = 10 ** rng.uniform({"quantile_scale": -3.9, "quantile_estimate": -2.6}.get(law, -8.9), -0.31, 25)
    criticals = [tb.critical_value(law, alpha, **design) for alpha, design in zip(alphas, designs)]
    for found, critical in zip(
        details(connection, f"{law}_critical", [{"alpha": a} | d for a, d in zip(alphas, designs)]), criticals
    ):
        assert abs(found.value - critical.value) <= 3 * found.error + 1e-9 * abs(critical.value)
    for found, alpha in zip(
        details(connection, f"{law}_pvalue", [{"t": c.value} | d for c, d in zip(criticals, designs)]), alphas
    ):
        assert abs(found.value - alpha) <= 3 * found.error + 1e-8 * alpha and found.error <= 0.01 * alpha


@pytest.mark.parametrize("law", WITH_POWER_TABLES)
def test_sql_power_agrees_with_python(connection, rng, law):
    rows = [{"alpha": rng.choice([0.1, 0.05, 0.03, 0.01])} | random_alternative(law, rng) for _ in range(12)]
    served = [
        (row, found) for row, found in zip(rows, details(connection, f"{law}_power", rows)) if pd.isna(found.reason)
    ]
    assert len(served) >= 10
    for row, found in served:
        assert abs(found.value - tb.power(law, **row).value) <= 3 * found.error + 2e-5 and found.error <= 0.002


@pytest.mark.parametrize(
    ("call", "reason"),
    [
        ("ordered_t2_pvalue(0.3, 13, 5, 10)", "outside the tables"),
        ("ordered_t2_pvalue(0.3, 2.4, 5, 10)", "whole number"),
        ("ordered_t2_pvalue(0.3, 2, 5, 10.5)", "whole number"),
        ("ordered_t2_pvalue(0.3, 2, 5, 1)", "too few"),
        ("ordered_t2_pvalue(0.3, 2, 5, 'inf'::DOUBLE)", "whole number"),
        ("ordered_t2_pvalue('nan'::DOUBLE, 2, 5, 10)", "NaN"),
        ("ordered_t2_pvalue(0.3, 'nan'::DOUBLE, 5, 10)", "whole number"),
        ("ordered_e2_pvalue('inf'::DOUBLE, 3, 10)", "cannot take"),
        ("fisher_power(0.05, 3, 'inf'::DOUBLE)", "finite"),
        ("ordered_t2_pvalue(NULL, 2, 5, 10)", "NULL"),
        ("ordered_e2_pvalue(1.5, 3, 10)", "cannot take"),
        ("pillai_pvalue(2.5, 2, 5, 10)", "cannot take"),
        ("wilks_pvalue(0.5, 5, 2, 3)", "too few"),
        ("dunnett_pvalue(2, 3, 1)", "too few"),
        ("studentized_range_pvalue(3, 4, 0.5)", "at least 1"),
        ("studentized_range_pvalue(3, 4, 1.5)", "no fractional degrees"),
        ("ordered_t2_critical(1e-16, 2, 5, 10)", "alpha is outside"),
        ("ordered_t2_critical(0, 2, 5, 10)", "alpha must"),
        ("ordered_t2_critical(5, 2, 5, 10)", "alpha must"),
        ("quantile_scale_pvalue(30, 'exponential', 4, 51, 1.3)", "outside the tables"),
        ("quantile_scale_pvalue(30, 'weibull', 4, 50, 1.3)", "outside the tables"),
        ("ordered_t2_power(0.05, 2, 3, 10, -1)", "outside the tables"),
        ("ordered_t2_power(0.05, 2, 3, 10, 1, 0.95)", "outside the tables"),
        ("ordered_t2_power(0.05, 2, 3, 10, 1, -5)", "outside the tables"),
        ("ordered_t2_power(0.2, 2, 3, 10, 1)", "outside the tables"),
        ("meanvar_fisher_power(0.05, 5, 1, -1)", "outside the tables"),
    ],
)
def test_outside_the_tables_is_null_with_a_reason(connection, call, reason):
    assert connection.execute(f"SELECT {call}").fetchone() == (None,)
    *figures, said = connection.execute(f"FROM {call.replace('(', '_detail(', 1)}").fetchone()
    assert figures == [None] * 3 and reason in said


def test_the_strongest_rows_get_a_bound_and_the_weakest_one(connection):
    for call, floor in [
        ("ordered_t2_pvalue_detail(1e300, 2, 5, 10)", 1e-15),
        ("wilks_pvalue_detail(0, 2, 5, 10)", 1e-15),
        ("pillai_pvalue_detail(2, 2, 5, 10)", 1e-15),
        ("tippett_pvalue_detail(0, 3)", 1e-9),
        ("ordered_e2_pvalue_detail(1, 3, 9)", 1e-9),
        ("ordered_e2_pvalue_detail(1 + 2e-16, 3, 9)", 1e-9),
        ("williams_pvalue_detail(1e300, 3, 9)", 1e-9),
    ]:
        assert connection.execute(f"SELECT value, source FROM {call}").fetchone() == (floor, "bound")
    weakest = "SELECT ordered_t2_pvalue(0, 2, 5, 10), ordered_chi2_pvalue(0, 3), tippett_pvalue(1, 3), "
    weakest += "pearson_max_pvalue(1, 3), liptak_pvalue(-40, 2)"
    assert connection.execute(weakest).fetchone() == pytest.approx([1] * 5)


@pytest.mark.parametrize("law", LAWS)
def test_the_ends_of_a_statistics_range_pass_a_filter_on_its_alias(connection, rng, law):
    declared, design = LAWS[law], random_design(law, rng)
    row = declared.parse(design)._asdict()
    is_positive = law == "quantile_estimate" and design["family"] not in SYMMETRIC
    weakest, strongest = [0.0 if is_positive else declared.limits[0], declared.largest(row)][:: int(declared.sign(row))]
    connection.register("ends", pd.DataFrame({"t": [strongest, weakest], "is_strong": [True, False]}))
    call = f"{law}_pvalue(t, {', '.join(f'{name} := {literal(value)}' for name, value in design.items())})"
    found = connection.execute(f"SELECT {call} AS pv, is_strong FROM ends WHERE pv > 0 ORDER BY pv").fetchall()
    assert found[0][0] <= 1e-4 and found[0][1] and found[1] == (1, False)


def test_a_p_value_of_zero_keeps_its_group(connection):
    """DuckDB 1.4 raises on ln(0) itself."""
    logs = "CASE WHEN p = 0 THEN '-inf'::DOUBLE ELSE ln(p) END" if duckdb.__version__.startswith("1.") else "ln(p)"
    query = f"""SELECT gene, fisher_pvalue(-2 * sum({logs}), count(p)) AS pv
        FROM (VALUES ('a', 0.0), ('a', 0.4), ('b', 0.3), ('b', 0.4)) v(gene, p) GROUP BY gene HAVING pv < 0.05"""
    assert connection.execute(query).fetchall() == [("a", 1e-9)]


def test_an_alias_serves_in_where_having_and_qualify(connection):
    start = "SELECT hotelling_pvalue(t2, 3, 20) AS pv FROM (VALUES (30), (2)) v(t2)"
    for clause in ("WHERE pv < 0.05", "GROUP BY t2 HAVING pv < 0.05", "QUALIFY rank() OVER (ORDER BY pv) = 1"):
        assert connection.execute(f"{start} {clause}").fetchall() == [(pytest.approx(0.000882, rel=1e-3),)]
    ordered = connection.execute(f"FROM ({start}) ORDER BY -log10(pv) DESC").fetchall()
    assert ordered[0][0] < 0.05 < ordered[1][0]


@pytest.mark.parametrize(
    "call",
    [
        "fisher_power(0.1::{0}, 3, 1)",
        "ordered_t2_power(0.005::{0}, 2::{0}, 3, 10, 0.7::{0}, 0.9::{0})",
        "fisher_critical(1e-9::{0}, 3)",
        "quantile_scale_pvalue(30.1::{0}, 'weibull', 4, 50, 1.3::{0}, 1.5::{0})",
    ],
)
def test_a_float_is_the_decimal_that_it_prints_as(connection, call):
    found = connection.execute("SELECT " + ", ".join(map(call.format, ("DOUBLE", "FLOAT", "DECIMAL(18, 12)"))))
    wide, narrow, decimal = found.fetchone()
    assert wide is not None and wide == narrow == decimal


@pytest.mark.parametrize(
    ("call", "law", "design"),
    [
        ("williams_pvalue(2.3, 5, 10)", "williams", {"k": 5, "n": 10}),
        ("williams_pvalue(2.3, 5, 1, 'inf'::DOUBLE)", "williams", {"k": 5, "n": 1, "df": np.inf}),
        ("dunnett_pvalue(2.3, 7, 8, df := 42)", "dunnett", {"k": 7, "n": 8, "df": 42}),
        ("dunnett_pvalue(2.3, 7, 8, two_sided := false)", "dunnett", {"k": 7, "n": 8, "two_sided": False}),
        ("studentized_range_pvalue(2.3, 4, 7.5)", "studentized_range", {"k": 4, "df": 7.5}),
    ],
)
def test_degrees_of_freedom_may_be_given_infinite_or_fractional(connection, call, law, design):
    value, error = connection.execute(f"SELECT value, error FROM {call.replace('(', '_detail(', 1)}").fetchone()
    assert abs(value - tb.p_value(law, 2.3, **design).value) <= 3 * error < 0.003 * value


@pytest.mark.parametrize("name", ["p", "k", "n", "t", "alpha", "statistic", "value", "size", "curves"])
def test_callers_names_are_never_captured(small_tables, name):
    """The caller's columns are even named after the wrong parameters."""
    calls = "ordered_t2_pvalue({0}, {1}, {2}, {3}), ordered_t2_critical({4}, {1}, {2}, {3}), "
    calls += "ordered_t2_power({4}, {1}, {2}, {3}, {0})"
    with tb.connect(small_tables) as cursor:
        expected = cursor.execute("SELECT " + calls.format(0.3, 2, 3, 10, 0.05)).fetchone()
        assert None not in expected
        cursor.execute(f"CREATE TEMP TABLE {name} AS SELECT 0.3 AS alpha, 2 AS k, 3 AS n, 10 AS p, 0.05 AS t")
        for prefix, source in [("", name), (f"{name}.", name), ("n.", f"{name} AS n")]:
            columns = [prefix + column for column in ("alpha", "k", "n", "p", "t")]
            assert cursor.execute(f"SELECT {calls.format(*columns)} FROM {source}").fetchone() == pytest.approx(
                expected, rel=1e-12
            )


@pytest.mark.parametrize(
    "selection",
    [
        "fisher_pvalue(-2 * sum(ln(p)), count(*))",
        "fisher_critical(0.05, sum(1))",
        "fisher_power(0.05, count(*) OVER (), 1)",
        "fisher_pvalue(5, row_number() OVER ())",
    ],
)
def test_arguments_that_would_see_one_row_raise(connection, selection):
    studies = "FROM (VALUES (0.01), (0.2), (0.3)) studies(p)"
    is_refused_by_duckdb = "OVER" in selection and duckdb.__version__.startswith("1.")
    with pytest.raises(duckdb.Error, match="Unimplemented" if is_refused_by_duckdb else r"use count\(column\)"):
        connection.execute(f"SELECT {selection} {studies}").fetchall()
    (found,) = connection.execute(f"SELECT fisher_pvalue(-2 * sum(ln(p)), count(p)) {studies}").fetchone()
    assert found == pytest.approx(0.02156175, rel=1e-4)
    assert connection.execute(f"SELECT fisher_pvalue(random(), 2) > 0.9 {studies}").fetchall() == [(True,)] * 3


def test_the_views_hold_every_law(connection):
    for view, laws in [
        ("critical_values", set(LAWS)),
        ("powers", set(LAWS) - {"studentized_range", "quantile_estimate", *MANOVA}),
    ]:
        rows = connection.execute(f"SELECT DISTINCT law FROM {view} WHERE alpha = 0.05").fetchall()
        assert {law for (law,) in rows} == laws


def test_the_script_needs_no_tailbook(monkeypatch, connection):
    monkeypatch.chdir(ROOT)
    query = "SELECT ordered_t2_critical(0.03, 2, 5, 137), hotelling_power(0.05, 3, 21, 0.4)"
    with duckdb.connect() as stock:
        stock.execute((ROOT / "tables/macros.sql").read_text(encoding="utf-8"))
        assert stock.execute(query).fetchone() == pytest.approx(connection.execute(query).fetchone())


def test_an_export_stands_alone(cli, small_tables, tmp_path):
    file, query = (
        tmp_path / "l'été.duckdb",
        "SELECT ordered_t2_pvalue(0.3, 2, 3, 12), fisher_power(0.05, 2, 1), (SELECT count(*) FROM powers)",
    )
    assert cli("export", file, "--tables", small_tables)[0] == 0
    assert "--force" in cli("export", file)[2]
    expected = tb.connect(small_tables).execute(query).fetchone()
    with duckdb.connect(file, read_only=True, config={"enable_external_access": False}) as stock:
        assert stock.execute(query).fetchone() == expected
        assert "v1.4" in str(stock.execute("SELECT tags FROM duckdb_databases() WHERE NOT internal").fetchone())
    with duckdb.connect() as stock:
        stock.execute(f"ATTACH {literal(str(file))} AS book (READ_ONLY); SET search_path = 'memory.main,book.main'")
        assert stock.execute(query + " FROM (SELECT 9 AS p, 9 AS k) AS n").fetchone() == expected
        stored = stock.execute("SELECT macro_definition FROM duckdb_functions() WHERE database_name = 'book'")
        assert not any("WITH " in text for (text,) in stored.fetchall())  # which DuckDB 1.4 would not see
    assert cli("export", tmp_path / "powers.csv", "--view", "powers", "--tables", small_tables)[0] == 0
    assert len(pd.read_csv(tmp_path / "powers.csv")) == expected[2]


def test_the_sql_command(cli, small_tables):
    def sql(*arguments):
        return cli("sql", "--tables", small_tables, *arguments)

    assert json.loads(sql("SELECT fisher_critical(0.05, 2) AS c, NULL AS d", "--json")[1])["rows"] == [
        {"c": pytest.approx(9.4877, abs=1e-3), "d": None}
    ]
    assert np.array_equal(sql("FROM range(300)")[1].split()[1:], np.arange(300).astype(str))
    assert sql("SELECT '=1+1' AS \"@a\", -2 AS b", "--csv")[1] == "'@a,b\n'=1+1,-2\n"
    status, _, errors = sql("SELECT nothing FROM powers")
    assert status == 2 and "nothing" in errors and errors.count("\n") == 1

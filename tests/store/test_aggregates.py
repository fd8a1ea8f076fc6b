"""The tests on raw rows, as SQL aggregates."""

import duckdb
import numpy as np
import pytest

import tailbook as tb
from benchmarks.aggregates import CALLS, in_python, random_strata
from tailbook.store import database, script
from tests.store import client

GROUP_TESTS = ("ordered_means_test", "williams_test", "dunnett_test")
FIELDS = ["statistic", "pvalue", "error", "source", "n", "reason"]


@pytest.fixture(scope="module")
def connection():
    with tb.connect() as opened:
        yield opened


def answers(connection, call, strata, kinds="DOUBLE, DOUBLE"):
    """The struct for each stratum, which is a list of readings y, or of (y, dose)."""
    y, dose = kinds.split(", ", 1)
    connection.execute(f"CREATE OR REPLACE TABLE strata (stratum INTEGER, y {y}, dose {dose})")
    rows = [(i, *(row if isinstance(row, tuple) else (row, 0))) for i, own in enumerate(strata) for row in own]
    text = ", ".join("(" + ", ".join("NULL" if cell is None else f"'{cell}'" for cell in row) + ")" for row in rows)
    connection.execute(f"INSERT INTO strata VALUES {text}")
    query = f"SELECT {call} FROM strata GROUP BY stratum ORDER BY stratum"
    return [found for (found,) in connection.execute(query).fetchall()]


def dosed(*groups, labels=None):
    return [(y, dose) for dose, group in zip(labels or range(len(groups)), groups) for y in group]


RISING = [4.2, 5.6, 5.2, 4.9], [4.8, 5.2, 5.4], [6.3, 6.1, 6.9]


def assert_agrees(found, result):
    assert found["reason"] is None and found["n"] == np.sum(getattr(result, "n", None) or result.k)
    assert found["statistic"] == pytest.approx(result.statistic, rel=1e-7, abs=1e-8)
    assert abs(found["pvalue"] - result.pvalue) <= found["error"] <= 1e-3 * found["pvalue"]


def assert_refused(found, words):
    assert words in found["reason"] and [found[name] for name in FIELDS[:4]] == [None] * 4


def test_every_aggregate_agrees_with_python_in_a_bare_client(rng, tmp_path, monkeypatch):
    # The aggregates read one table, and an export of all takes long.
    monkeypatch.setattr(database, "_sources", lambda tables, _: {"curves/pearson_max.parquet": tables})
    monkeypatch.setattr(script, "VIEWS", {})
    rows, export = random_strata(rng, 14), tmp_path / "tables.duckdb"
    rows.to_parquet(tmp_path / "rows.parquet")
    database.export_database(export)
    queries = [f"SELECT {call} FROM '{tmp_path}/rows.parquet' GROUP BY stratum ORDER BY stratum" for call in CALLS]
    for call, structs in zip(CALLS, client.run(export, queries)):
        for (struct,), result in zip(structs, in_python(call, rows), strict=True):
            assert list(struct) == FIELDS
            assert_agrees(struct, result)


@pytest.mark.parametrize("test", GROUP_TESTS)
def test_a_bad_stratum_of_groups_has_a_reason_and_spoils_no_other(connection, test):
    bad = {
        "only one group": dosed([1, 2, 3], [None]),
        "no variance": dosed([0.1, 0.1], [0.3, 0.1 + 0.2]),
        "leaves no variance": dosed([1], [2], [4]),
        "NaN": dosed([1, 2], [3, np.nan]),
        "infinite": dosed([1, -np.inf], [3, 4]),
        "dose is NaN": dosed([1, 2], [3, 4], labels=[0, np.nan]),
        "no reading": [(None, 0), (None, 1)],
        "is no reading": [(1, None)],
        "more than 100": dosed(*[[0, 1]] * 101),
    }
    scaled = [dosed(*(np.multiply(group, scale) for group in RISING)) for scale in (1, 1e-300, 1e307)]
    zeros = [(y, -0.0 if y == 4.2 else dose) for y, dose in dosed(*RISING)]
    found = answers(connection, f"{test}(y, dose)", [*bad.values(), *scaled, zeros])
    for struct, words in zip(found, bad):
        assert_refused(struct, words)
    for struct in found[len(bad) :]:
        assert_agrees(struct, getattr(tb, test)(*RISING, **{"method": "e2"} if "ordered" in test else {}))


@pytest.mark.filterwarnings("ignore::UserWarning")
def test_bad_pvalues_and_the_strongest_evidence(connection):
    bad = {"outside [0, 1]": [0.5, 1.5], "outside": [-0.1, 0.5], "NaN": [np.nan, 0.5], "no p-value": [None]}
    ends = [[0, 0.5, None], [1e-200] * 3, [1, 1], [0, 1], [1e-20, 0.5], [0.5], [0.5, 0.5]]
    for method in ("fisher", "tippett", "liptak", "two_sided", "pearson_max"):
        found = answers(connection, f"combine_pvalues(y, method := '{method}')", [*bad.values(), *ends])
        for struct, words in zip(found, bad):
            assert_refused(struct, words)
        for struct, values in zip(found[len(bad) :], ends):
            if method == "liptak" and values == [0, 1]:
                assert_refused(struct, "both 0 and 1")
            elif method == "liptak" and values == [1, 1]:
                assert struct["pvalue"] == 1
            elif (result := tb.combine_pvalues([p for p in values if p is not None], method)).pvalue:
                assert_agrees(struct, result)
            else:
                assert (struct["pvalue"], struct["source"]) == (1e-300, "bound")


@pytest.mark.parametrize("method", ["fisher", "liptak", "lrt"])
def test_bad_samples_and_the_strongest_evidence(connection, method):
    bad = {"no reading": [None], "one reading": [1], "constant": [2, 2], "NaN": [1, np.nan], "units": [1, 1e200]}
    good = [[1, 1 + 1e-9], [-1, 1], [-0.8, 0.9], [20, 23, 21], [-30, 30]]
    found = answers(
        connection, f"mean_variance_test(y, 0, 1, method := '{method}')", [*bad.values(), *good, [1e9, 2e9]]
    )
    for struct, words in zip(found, bad):
        assert_refused(struct, words)
    for struct, values in zip(found[len(bad) :], good):
        if method != "liptak" or sum(values):  # where a part's p-value of 1 swamps the other
            result = tb.mean_variance_test(values, mean=0, sd=1, method=method)
            assert struct["pvalue"] == pytest.approx(max(result.pvalue, 1e-300), rel=2e-7, abs=0)
    assert (found[-1]["pvalue"], found[-1]["source"]) == (1e-300, "bound")


def test_the_null_may_be_a_column_but_not_vary(connection):
    strata = [[(1, 2), (4, 2)], [(1, 2), (4, 3)], [(1, 0), (4, 0)], [(1, 2), (4, None)]]
    good, varied, zero, missing = answers(connection, "mean_variance_test(y, dose, dose)", strata)
    assert_agrees(good, tb.mean_variance_test([1, 4], mean=2, sd=2))
    for struct, words in (varied, "the same on every row"), (zero, "positive"), (missing, "finite"):
        assert_refused(struct, words)


def test_large_strata(connection):
    rows = "(SELECT (i + 0.5) / 1e5::DOUBLE AS p FROM range(100000) rows(i))"
    query = f"SELECT combine_pvalues(p ^ 1.01), mean_variance_test(p, 0.501, 0.288, method := 'lrt') FROM {rows}"
    (combined, joint), p = connection.execute(query).fetchone(), (np.arange(1e5) + 0.5) / 1e5
    assert_agrees(combined, tb.combine_pvalues(p**1.01))
    assert_agrees(joint, tb.mean_variance_test(p, mean=0.501, sd=0.288, method="lrt"))


def test_many_groups_and_lopsided_ones(connection, rng):
    equal, unequal = ([rng.normal(size=3 + is_odd * (i % 2)) + i / 9 for i in range(16)] for is_odd in (0, 1))
    for test in GROUP_TESTS:
        found = answers(connection, f"{test}(y, dose)", [dosed(*equal), dosed(*unequal)])
        assert_agrees(found[0], getattr(tb, test)(*equal, **{"method": "e2"} if "ordered" in test else {}))
        if test == "dunnett_test":
            assert_agrees(found[1], tb.dunnett_test(*unequal))
        else:
            assert found[1]["pvalue"] is None and "fallback" in found[1]["reason"]
    (found,) = connection.execute("SELECT dunnett_test(i % 7, i > 0) FROM range(20000) rows(i)").fetchone()
    assert found["pvalue"] is None and "1/10,000" in found["reason"]


def test_flat_and_overwhelming_groups(connection):
    apart = dosed(np.linspace(0, 1e-6, 40), np.linspace(1, 1 + 1e-6, 30))
    tied, strong = answers(
        connection, "ordered_means_test(y, dose)", [dosed([0.1, 0.2, 0.3], [0.3, 0.15, 0.15]), apart]
    )
    assert (tied["statistic"], tied["pvalue"]) == (0, 1)
    for struct in strong, *(answers(connection, f"{test}(y, dose)", [apart])[0] for test in GROUP_TESTS[1:]):
        assert (struct["pvalue"], struct["source"]) == (1e-300, "bound")


def test_doses_need_an_order_and_the_control_a_reading(connection):
    labels = ["none", "low", "high"]
    rows, result = dosed(*RISING, labels=labels), tb.williams_test(*RISING)
    for test in GROUP_TESTS:
        with pytest.raises(duckdb.Error, match="text doses have no order"):
            answers(connection, f"{test}(y, dose).pvalue", [rows], "DOUBLE, VARCHAR")
    lost = [(None if dose == "none" else y, dose) for y, dose in rows]
    whole, without = answers(
        connection, "williams_test(y, dose)", [rows, lost], "DECIMAL(3,1), ENUM('none', 'low', 'high')"
    )
    assert_agrees(whole, result)
    assert_refused(without, "the control has no reading")
    named, absent = answers(connection, "dunnett_test(y, dose, control := 'none')", [rows, rows[4:]], "DOUBLE, VARCHAR")
    assert_agrees(named, tb.dunnett_test(*RISING))
    assert_refused(absent, "the control has no reading")


@pytest.mark.parametrize(
    ("call", "words"),
    [
        ("combine_pvalues(y, method := 'pearson').pvalue", "method must be fisher"),
        ("combine_pvalues(y, method := NULL).n", "not NULL"),
        ("combine_pvalues(random())", "needs its readings in a column"),
        ("mean_variance_test(y, 0, 1, method := 'lrt', sd_alternative := 'less')", "no one-sided"),
        ("ordered_means_test(y, dose, method := 'chi2')", "method must be e2"),
        ("williams_test(y, dose, direction := 'up')", "increasing or decreasing, not up"),
        ("dunnett_test(y, dose, alternative := 'two_sided')", "alternative must be two-sided"),
    ],
)
def test_a_wrong_call_is_an_error(connection, call, words):
    with pytest.raises(duckdb.Error, match=words):
        answers(connection, call, [dosed(*RISING)])


def test_names_settings_and_clauses_change_no_answer(connection):
    calls = "[combine_pvalues({y} / 10), mean_variance_test({y}, 5, 1), " + ", ".join(
        f"{t}({{y}}, {{g}})" for t in GROUP_TESTS
    )
    (expected,) = answers(connection, calls.format(y="y", g="dose") + "]", [dosed(*RISING)])
    with connection.cursor() as own:
        own.execute("SET integer_division = true")
        own.execute("CREATE TEMP TABLE x AS SELECT y AS dose, dose AS y, 1 AS method, 2 AS control, 3 AS p FROM strata")
        query = f"SELECT {calls.format(y='dose', g='y')}] AS n FROM x AS sd GROUP BY method HAVING n[1].pvalue <= 1"
        assert own.execute(query).fetchone()[0] == expected


def test_the_fallback_answers_what_plain_sql_leaves(connection, rng):
    groups = [rng.normal(size=size) + size for size in (2, 3, 2, 2, 4, 2, 5)]
    strata, many = [dosed(*groups), dosed([1, 2])], [np.linspace(0.01, 0.95, 120)]
    left, _ = answers(connection, "ordered_means_test(y, dose)", strata)
    assert (
        left["pvalue"] is None and left["statistic"] > 0 and "k = 6" in left["reason"] and "fallback" in left["reason"]
    )
    assert "fallback" in answers(connection, "combine_pvalues(y, method := 'pearson_max')", many)[0]["reason"]
    with tb.connect(fallback=True) as helped:
        for method in "e2", "t2":
            found, bad = answers(helped, f"ordered_means_test(y, dose, method := '{method}')", strata)
            assert found["pvalue"] == pytest.approx(tb.ordered_means_test(*groups, method=method).pvalue, rel=1e-9)
            assert_refused(bad, "only one group")
        (found,) = answers(helped, "combine_pvalues(y, method := 'pearson_max')", many)
        assert found["pvalue"] == pytest.approx(tb.combine_pvalues(many[0], "pearson_max").pvalue)

"""Williams', Dunnett's and Tukey's tests and the sum test, on data in each form that a dose study takes."""

import json

import numpy as np
import pandas as pd
import pytest
from scipy import stats

import tailbook as tb
from tailbook.data import DataWarning
from tests.support import ROOT, assert_rate

TEETH = ROOT / "examples/tooth_growth.csv"
TESTS = {"williams": tb.williams_test, "dunnett": tb.dunnett_test, "tukey": tb.tukey_test}
quiet = pytest.mark.filterwarnings("ignore::tailbook.data.DataWarning")


def summary(x):
    return tb.Summary(np.mean(x), np.std(x, ddof=1) if len(x) > 1 else None, len(x))


@pytest.fixture
def groups(rng):
    return [rng.normal(10 + shift, 1, n).round(3) for shift, n in ((0, 9), (0.2, 4), (1.6, 6), (1.9, 5))]


def test_williams_own_example():
    means = [10.4, 9.9, 10.0, 10.6, 11.4, 11.9, 11.7]
    result = tb.williams_test(*(tb.Summary(mean, 1.16**0.5, 8) for mean in means))
    assert (result.lowest_effective, result.noec, round(result.statistic, 2)) == (4, 3, 2.6)
    # He has 42 degrees of freedom, from a design in blocks.
    assert tb.p_value("williams", result.statistic, k=7, n=8, df=42).value == pytest.approx(0.00756, abs=5e-6)
    assert result.fitted_means == pytest.approx([10.4, 9.9, 10.0, 10.6, 11.4, 11.8, 11.8])
    assert result.pvalues[3] == pytest.approx(tb.p_value("williams", result.statistics[3], k=5, n=8, df=49).value)


def test_the_lowest_effective_dose_and_the_noec_at_the_ends(groups):
    every, none = (tb.williams_test(*groups, alpha=alpha) for alpha in (0.999, 1e-12))
    assert (every.lowest_effective, every.noec, none.lowest_effective, none.noec) == (1, None, None, 3)
    falling = tb.williams_test(*(-x for x in groups), direction="decreasing")
    assert falling.pvalues == pytest.approx(every.pvalues) and falling.fitted_means == pytest.approx(
        -every.fitted_means
    )


@pytest.mark.parametrize("alternative", ["two-sided", "greater", "less"])
def test_dunnett_agrees_with_scipy(groups, alternative):
    ours = tb.dunnett_test(*groups, alternative=alternative)
    theirs = stats.dunnett(*groups[1:], control=groups[0], alternative=alternative, rng=0)
    assert ours.statistics == pytest.approx(theirs.statistic) and ours.pvalues == pytest.approx(theirs.pvalue, abs=1e-3)
    assert np.array(ours.confidence_interval(0.9)) == pytest.approx(np.array(theirs.confidence_interval(0.9)), abs=0.01)
    assert ours.pvalue == ours.pvalues.min() == tb.dunnett_test(*groups, alternative=alternative).pvalue


def test_tukey_agrees_with_scipy(groups):
    ours, theirs, (i, j) = tb.tukey_test(*groups), stats.tukey_hsd(*groups), np.triu_indices(4, 1)
    assert ours.pairs == tuple(zip(i, j)) and ours.differences == pytest.approx(theirs.statistic[j, i])
    assert ours.pvalues == pytest.approx(theirs.pvalue[j, i], rel=1e-6)
    assert ours.confidence_interval().low == pytest.approx(theirs.confidence_interval().low[j, i], rel=1e-6)


@quiet
@pytest.mark.parametrize(("name", "moved"), [("williams", 0), ("williams", 1), ("dunnett", 2), ("tukey", 0)])
def test_the_familywise_level_holds_with_unequal_groups_and_partial_nulls(rng, name, moved):
    """The highest `moved` doses have a huge effect, so only rejections of the others are errors."""
    sizes, shifts = (7, 2, 5, 3), np.append(np.zeros(4 - moved), np.full(moved, 30.0))
    results = [TESTS[name](*(rng.normal(*own) for own in zip(shifts, [1] * 4, sizes))) for _ in range(300)]
    errors = np.array([result.pvalues[: len(result.pvalues) - moved].min() <= 0.2 for result in results])
    if name == "williams":  # whose step-down uses the whole level
        assert_rate(errors, 0.2)
    assert 0.04 < errors.mean() < 0.2 + 4 * (0.16 / 300) ** 0.5


@quiet
def test_the_sum_test_holds_its_level_with_more_endpoints_than_observations(rng):
    root = np.linalg.cholesky(0.7 ** np.abs(np.subtract.outer(range(30), range(30)))) * rng.lognormal(0, 2, (30, 1))
    results = [
        tb.ordered_means_test(*np.split(rng.normal(size=(12, 30)) @ root.T, [5, 7, 10]), method="sum")
        for _ in range(600)
    ]
    assert_rate(np.array([result.pvalue for result in results]) <= 0.2, 0.2)
    assert np.mean([result.endpoints["adjusted_pvalue"].min() <= 0.2 for result in results[:200]]) < 0.3


@quiet
def test_the_sum_test_is_its_definition_and_is_directional(skulls):
    signs, x = np.array([1, -1, -1, 1]), skulls.drop(columns="year")
    words = ["increasing" if sign > 0 else "decreasing" for sign in signs]
    result = tb.ordered_means_test(skulls, group="year", method="sum", direction=words)
    naive = tb.ordered_means_test((x / x.std()) @ signs, group=skulls["year"], method="e2")
    assert (result.statistic, result.pvalue) == pytest.approx((naive.statistic, naive.pvalue))
    assert (
        tb.ordered_means_test(skulls.assign(year=-skulls["year"]), group="year", method="sum", direction=words).pvalue
        == 1
    )

    alone = [
        tb.ordered_means_test(skulls, group="year", columns=name, method="e2", direction=word)
        for name, word in zip(x, words)
    ]
    pvalues, order = np.array([own.pvalue for own in alone]), np.argsort([own.pvalue for own in alone])
    for found in (result.endpoints, tb.ordered_means_test(skulls, group="year", direction=words).endpoints):
        assert found["pvalue"].to_numpy() == pytest.approx(pvalues) and list(found.index) == list(x)
        assert found["adjusted_pvalue"].to_numpy()[order] == pytest.approx(
            np.maximum.accumulate(pvalues[order] * [4, 3, 2, 1])
        )
    assert [own["variable"] for own in result.as_dict()["endpoints"]] == list(x)


def test_the_sum_test_has_the_power_that_the_worst_case_lacks():
    design = {"p": 4, "k": 5, "n": 10, "effect": 0.5}
    assert tb.power("ordered_sum", 0.05, **design).value == pytest.approx(0.74, abs=0.006)
    assert tb.power("ordered_t2", 0.05, **design).value == pytest.approx(0.154, abs=0.003)


def test_the_default_names_the_stronger_options(skulls):
    assert 'method="sum"' in str(tb.ordered_means_test(skulls, group="year", columns=["breadth", "nasal_height"]))
    with pytest.raises(tb.SampleSizeError, match='method="sum" takes any number'):
        tb.ordered_means_test(
            skulls.groupby("year").head(1)[:3].pipe(lambda rows: pd.concat([rows, rows + [0, 1, 2, 3, 5]])),
            group="year",
        )


@pytest.mark.parametrize("name", ["williams", "dunnett", "tukey", "ordered"])
def test_raw_wide_and_summary_forms_give_one_answer(cli, groups, tmp_path, name):
    doses, test = [0, 5, 20, 80], TESTS.get(name, tb.ordered_means_test)
    long = pd.DataFrame({"dose": np.repeat(doses, list(map(len, groups))), "y": np.concatenate(groups)})
    wide = pd.DataFrame({f"{dose} mg": pd.Series(x) for dose, x in zip(doses, groups)})
    summaries = long.groupby("dose")["y"].agg(["mean", "std", "count"]).reset_index()[::-1]
    forms = {"--group dose": long, "--wide": wide, "--group dose --summary mean,std,count": summaries}
    expected = test(*groups)
    for result in (
        test(long, group="dose"),
        test(wide, wide=True),
        test(summaries, group="dose", summary=["mean", "std", "count"]),
        test(*map(summary, groups)),
        test({dose: summary(x) if dose else x for dose, x in zip(doses, groups)}),
    ):
        assert tuple(result) == pytest.approx(tuple(expected), rel=1e-9) and result.n == expected.n
    for flags, frame in forms.items():
        frame.to_csv(tmp_path / "study.csv", index=False)
        header = ["--header-row", 1] * (flags == "--wide")
        status, output, errors = cli("test", name, tmp_path / "study.csv", *flags.split(), *header, "--json")
        assert status == 0, errors
        assert json.loads(output)["pvalue"] == pytest.approx(expected.pvalue, rel=1e-9)


def test_summaries_of_several_studies_and_of_huge_groups(cli, tmp_path):
    (tmp_path / "s.csv").write_text("sex,dose,m,s,n\nf,0,1,1,9\nm,0,2,1,9\nf,1,2.5,1,9\nm,1,2.1,,1\n")
    flags = ("test", "williams", tmp_path / "s.csv", "--group", "dose", "--summary", "m,s,n")
    found = json.loads(cli(*flags, "--by", "sex", "--json")[1])["results"]
    assert [(own["stratum"], own["lowest_effective"]) for own in found] == [("f", 1), ("m", None)]
    assert "--by" in cli(*flags)[2]
    huge = tb.dunnett_test(tb.Summary(0, 1, 10**12), tb.Summary(2e-6 * 2**0.5, 1, 10**12))
    assert huge.pvalue == pytest.approx(2 * stats.norm.sf(2), rel=1e-6)


def test_a_wide_file_whose_header_is_doses_is_not_read_as_data(cli, tmp_path):
    (tmp_path / "w.csv").write_text("0,20,10\n4.2,6.3,4.8\n5.6,5.1,\n5.2,5.5,4.4\n")
    status, _, errors = cli("test", "williams", tmp_path / "w.csv", "--wide")
    assert status == 2 and "--header-row 1" in errors
    status, output, errors = cli("test", "williams", tmp_path / "w.csv", "--wide", "--header-row", 1)
    assert "0 (n = 3) < 20 (n = 3) < 10 (n = 2)" in output and "--order" in errors and "row 3, column '10'" in output
    assert (
        "10 (n = 2) < 20"
        in cli("test", "williams", tmp_path / "w.csv", "--wide", "--header-row", 1, "--order", "0,10,20")[1]
    )


def test_text_labels_need_an_order_or_a_control(cli, groups, tmp_path):
    names = np.repeat(["placebo", "b", "a", "c"], list(map(len, groups)))
    frame = pd.DataFrame({"arm": names, "y": np.concatenate(groups)})[::-1]
    with pytest.raises(ValueError, match="control is unclear; give control="):
        tb.dunnett_test(frame, group="arm")
    with pytest.raises(ValueError, match="order decides"):
        tb.williams_test(frame, group="arm")
    result, expected = tb.dunnett_test(frame, group="arm", control="Placebo"), tb.dunnett_test(*groups)
    assert result.groups == ("placebo", "c", "a", "b") and result.pvalues == pytest.approx(expected.pvalues[::-1])
    assert tb.tukey_test(frame, group="arm").pvalue == pytest.approx(tb.tukey_test(*groups).pvalue)
    frame.to_csv(tmp_path / "arms.csv", index=False)
    assert "--control" in cli("test", "dunnett", tmp_path / "arms.csv", "--group", "arm")[2]
    assert "a − placebo" in cli("test", "dunnett", tmp_path / "arms.csv", "--group", "arm", "--control", "placebo")[1]


def test_an_umbrella_points_to_dunnett_and_a_fall_to_the_other_direction():
    with pytest.warns(DataWarning, match="not monotone.*assumes; Dunnett"):
        result = tb.williams_test(*(tb.Summary(mean, 1, 10) for mean in (0, 2, 3, 0.2)))
    assert result.monotonicity_pvalue < 0.001 and "Dunnett" in str(result)
    with pytest.warns(DataWarning, match='direction="decreasing"'):
        tb.williams_test(*(tb.Summary(mean, 1, 10) for mean in (3, 2, 1)))
    assert tb.williams_test(TEETH, group="dose").monotonicity_pvalue == 1


@pytest.mark.parametrize("test", TESTS.values())
def test_plainly_unequal_variances_are_warned_of(test):
    with pytest.warns(DataWarning, match="variances differ: the sd of group 2 is 4 times that of 0"):
        test(tb.Summary(0, 1, 12), tb.Summary(1, 1.5, 12), tb.Summary(2, 4, 12))
    assert not test(tb.Summary(0, 1, 12), tb.Summary(1, 1.5, 12), tb.Summary(2, 1.7, 12)).warnings


@pytest.mark.parametrize("test", TESTS.values())
def test_a_control_with_no_spread_and_a_dose_of_one_are_ordinary(test):
    result = test([0, 0, 0], [1.0], [2, 3, 4.5])
    assert 0 < result.pvalue < 0.05 and not result.warnings and result.df == 4 and np.isnan(result.sds[1])


@quiet
@pytest.mark.parametrize("test", TESTS.values())
@pytest.mark.parametrize(
    ("arguments", "keywords", "cause"),
    [
        (([1], [2], [3]), {}, "no error degrees of freedom"),
        (([0.1, 0.1], [0.3, 0.1 + 0.2]), {}, "no variance"),
        (([1, 2], [], [3, 4]), {}, "group 1 is empty"),
        (([np.nan], [1, 2], [3, 5]), {"nan_policy": "omit"}, "0 is empty"),
        (({"d": [0, 1, 1, 2, 2], "y": [None, 1, 2, 3, 5]},), {"group": "d", "nan_policy": "omit"}, "0 is empty"),
        (({"a": [None, None], "b": [1.5, 2], "c": [3, 5.5]},), {"wide": True}, "'a' is empty"),
        (([[1, 2], [2, 1]], [[3, 4], [5, 5]]), {}, "one variable"),
        (
            ({"d": [0, 1], "m": [1, 2], "s": [1, -1], "n": [3, 3]},),
            {"group": "d", "summary": [*"msn"]},
            "1: sd must not",
        ),
        (
            ({"d": [0, 1], "m": [1, 2], "s": [1, 1], "n": [3, 2.5]},),
            {"group": "d", "summary": [*"msn"]},
            "whole number",
        ),
    ],
)
def test_bad_data_is_named(test, arguments, keywords, cause):
    with pytest.raises(ValueError, match=cause):
        test(*arguments, **keywords)


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: tb.Summary(1, -1, 5), "negative"),
        (lambda: tb.Summary(1, 1, 2.5), "whole number"),
        (lambda: tb.Summary(1, 1, 0), "at least 1"),
        (lambda: tb.Summary(1, None, 5), "sd must be finite"),
        (lambda: tb.hotelling_test(tb.Summary(1, 1, 5)), "only in a test of groups"),
        (lambda: tb.ordered_means_test(*[tb.Summary(1, 1, 5)] * 2, calibration="permutation"), "readings themselves"),
        (lambda: tb.ordered_means_test([[1, 2], [2, 2]], [[3, 2], [5, 2]], method="sum"), "'x1' is constant"),
        (lambda: tb.ordered_means_test([[1, -1], [2, -2]], [[3, -3], [5, -5]], method="sum"), "sum .* is constant"),
    ],
)
def test_bad_summaries_and_sums_are_named(call, cause):
    with pytest.raises((ValueError, TypeError), match=cause):
        call()


@pytest.mark.parametrize(
    ("law", "parameters"), [("williams", {}), ("dunnett", {"two_sided": False}), ("ordered_sum", {"p": 3, "rho": 0.3})]
)
def test_sample_sizes_with_an_unequal_allocation(law, parameters):
    plan = tb.sample_size(law, 0.05, power=0.8, allocation=[2, 1, 1], effect=0.8, **parameters)
    n = plan.value
    assert plan.sizes == (2 * n, n, n)
    assert plan.power.value >= 0.8 > tb.power(law, 0.05, n=[2 * n - 2, n - 1, n - 1], effect=0.8, **parameters).value
    with pytest.raises(ValueError, match="no n reaches"):
        tb.sample_size(law, 0.05, power=0.8, k=3, effect=-1, **parameters)

"""Labels of rows, columns, groups and subgroups decide what goes with what, and reach the result."""

import shlex

import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest

import tailbook as tb
from tailbook.data import DataWarning
from tests.data.conftest import FILES

PRE = pd.Series(np.arange(10.0, 70, 10), list("abcdef"))
POST = PRE + [1, 1.2, 0.9, 1.1, 1.3, 0.8]
PAIRED = tb.hotelling_test(POST.to_numpy(), PRE.to_numpy(), paired=True).pvalue
VISITS = pd.DataFrame({"subject": [*range(1, 7)] * 2, "visit": ["pre"] * 6 + ["post"] * 6, "y": [*PRE, *POST]})
INDEXED = VISITS.set_index(["visit", "subject"])["y"]
P, WEIGHTS = {"uk": 0.01, "fi": 0.2, "jp": 0.9}, {"fi": 2, "jp": 1, "uk": 10}
TARGET = {"mean": 10, "sd": 1}


@pytest.mark.parametrize("test", [tb.hotelling_test, tb.stepdown_test])
def test_pairs_whose_labels_partly_overlap_are_refused(test):
    with pytest.raises(ValueError, match="'f' only in y and 'a' only in x"):
        test(POST.drop("f"), PRE.drop("a"), paired=True)
    assert test(POST["b":"e"], PRE["b":"e"][::-1], paired=True).pvalue == pytest.approx(0.000945, abs=5e-7)
    assert test(POST.set_axis(list("uvwxyz")), PRE, paired=True).pvalue == pytest.approx(PAIRED)


@pytest.mark.parametrize(
    ("x", "y"),
    [
        (POST[::-1], PRE),
        (POST.to_dict(), PRE[::-1].to_dict()),
        (POST.rename(str.upper)[::-1], PRE),
        (POST.set_axis(list("aabbcc")), PRE.set_axis(list("aabbcc"))),
        (INDEXED[6:][::-1], INDEXED[:6]),
        (INDEXED[6:][::-1].swaplevel(), INDEXED[:6]),
        (VISITS[6:][::-1].reset_index(drop=True), VISITS[:6]),
        (pl.from_pandas(VISITS[6:][::-1]), pa.Table.from_pandas(VISITS[:6])),
    ],
)
def test_pairs_are_matched_by_label(x, y):
    assert tb.hotelling_test(x, y, paired=True).pvalue == pytest.approx(PAIRED)


@pytest.mark.parametrize(
    ("x", "y", "cause"),
    [
        (POST.set_axis(list("aabbcc")), PRE.set_axis(list("abcabc")), "'a' repeats"),
        (VISITS[7:], VISITS[:5], "1 only in y and 6 only in x"),
        (VISITS[6:].assign(subject=list("aabcde")), VISITS[:6].assign(subject=list("abcdef")), "'f' only in y"),
        (POST.reset_index(drop=True)[1:], PRE.reset_index(drop=True)[:-1], "share only some labels"),
    ],
)
def test_doubtful_pairs_are_refused(x, y, cause):
    with pytest.raises(ValueError, match=cause):
        tb.hotelling_test(x, y, paired=True)


def test_a_pair_with_a_gap_goes_as_a_whole():
    result = tb.hotelling_test(POST.where(POST < 60)[::-1], PRE, paired=True, nan_policy="omit")
    assert result.pvalue == pytest.approx(tb.hotelling_test(POST[:5], PRE[:5], paired=True).pvalue)
    assert [entry.labels for entry in result.excluded] == [("f",), ("f",)]


@pytest.mark.parametrize(
    "form", [pd.Series, dict, lambda own: pl.DataFrame({"study": list(own), "v": [*own.values()]})]
)
def test_weights_are_matched_by_label(form):
    result = tb.combine_pvalues(form(P), "liptak", weights=form(WEIGHTS))
    assert (result.pvalue, result.labels) == (pytest.approx(0.0104584, abs=5e-8), tuple(P))
    with pytest.raises(ValueError, match="'de' only in weights and 'uk' only in the p-values"):
        tb.combine_pvalues(form(P), weights=form({"fi": 2, "jp": 1, "de": 10}))


def test_other_arguments_are_matched_by_label(rng):
    lists = {"b": [0.1, 1], "a": [0.25, 0.75, 1]}
    for attainable in (lists, pd.Series(lists)):
        assert tb.combine_pvalues(pd.Series({"a": 0.25, "b": 0.1}), attainable=attainable).pvalue == pytest.approx(
            0.025
        )
    means = pd.Series({"a": 1, "b": 3, "c": 2})
    assert tb.isotonic_means(means, {"c": 3, "a": 1, "b": 1}) == pytest.approx([1, 2.25, 2.25])
    cov = pd.DataFrame([[1, 0.5], [0.5, 4]], list("ab"), list("ab"))
    frame = pd.DataFrame(rng.normal(size=(9, 2)), columns=list("ab")).assign(dose=[0, 1, 2] * 3)
    expected = tb.ordered_means_test(frame, group="dose", method="chi2", cov=cov.to_numpy()).statistic
    for form in (cov[::-1], cov.iloc[::-1, ::-1].to_dict(), pl.from_pandas(cov.iloc[::-1, ::-1])):
        assert tb.ordered_means_test(frame, group="dose", method="chi2", cov=form).statistic == pytest.approx(expected)
    slopes = tb.bahadur_efficiency([1, 0.5], cov=[[4, 0.5], [0.5, 1]]).slopes
    assert tb.bahadur_efficiency({"b": 1, "a": 0.5}, cov=cov).slopes == pytest.approx(slopes)


def test_polars_columns_are_matched_by_name(rng):
    x = pl.DataFrame({"a": rng.normal(size=9), "b": rng.normal(5, size=9)})
    assert tb.hotelling_test(x, x.select("b", "a")).pvalue == 1
    assert tb.hotelling_test(x.lazy(), popmean=x.select("b", "a").mean()).pvalue == pytest.approx(1)


def test_ordered_categories_keep_their_order_in_every_library():
    levels, doses, y = ["none", "low", "high"], ["high", "none", "low"] * 2, [9.0, 1, 5, 8.5, 2, 4]
    frame = pd.DataFrame({"dose": pd.Categorical(doses, levels, ordered=True), "y": y})
    polars = pl.DataFrame({"dose": pl.Series(doses, dtype=pl.Enum(levels)), "y": y})
    for form in (frame, polars, pa.Table.from_pandas(frame)):
        result = tb.ordered_means_test(form, group="dose")
        assert (result.groups, result.means.ravel().tolist()) == (tuple(levels), [1.5, 4.5, 8.75])
    with pytest.raises(ValueError, match="give order"):
        tb.ordered_means_test(polars.cast({"dose": pl.Categorical}), group="dose")


def test_a_gap_in_a_chart_costs_one_reading(chart):
    found = chart("chart_gap.csv", "--columns", "x1,x2,x3", "--drop-missing")
    assert (found["labels"], found["n"]) == ([1, 2, 3, 4, 5], [3, 2, 3, 3, 3])
    assert found["causes"] == ["", "", "", "mean up", ""]
    assert found["excluded"][0]["labels"] == ["in subgroup 2"]


def test_subgroups_keep_their_labels(chart):
    found = chart("chart_labels.csv", "--group", "sample")
    assert (found["labels"], found["signals"]) == ([26, 27, 28], [False, True, False])
    assert chart("lot,x\n1.1,10.2\n1.1,9.5\n1.10,9.9\n1.10,10.3\n", "--group", "lot")["labels"] == ["1.1", "1.10"]


def test_a_label_that_recurs_is_warned_of(chart):
    assert "8, 9 of hour recur" in chart("chart_repeat.csv", "--group", "hour")["warnings"][0]
    apart = chart("chart_repeat.csv", "--group", "day,hour")
    assert (apart["labels"][2], apart["signals"], apart["warnings"]) == (["Tue", 8], [False, False, True, False], [])


@pytest.mark.parametrize(
    ("subgroups", "labels"),
    [
        (pd.Series({"mon": [10, 11], "tue": [15], "wed": [9, 10.5, 10]}), ("mon", "tue", "wed")),
        ({"mon": [10, 11], "tue": 15, "wed": np.array([9, 10.5, 10])}, ("mon", "tue", "wed")),
        (
            pl.DataFrame({"day": ["mon", "tue", "wed"], "x": [[10.0, 11], [15.0], [9.0, 10.5, 10]]}),
            ("mon", "tue", "wed"),
        ),
        (pa.array([[10.0, 11], [15.0], [9.0, 10.5, 10]]), (1, 2, 3)),
        (np.array([[10, 11, np.nan], [15, np.nan, np.nan], [np.nan] * 3, [9, 10.5, 10]]), (1, 2, 4)),
    ],
)
def test_ragged_subgroups_are_charted(subgroups, labels):
    found = tb.control_chart(subgroups, **TARGET)
    expected = [tb.mean_variance_test(x, **TARGET).pvalue for x in ([10, 11], [9, 10.5, 10])]
    assert found.pvalues == pytest.approx([expected[0], 5.733031e-07, expected[1]])  # twice the normal tail at 5
    assert (found.labels, found.causes) == (labels, ["", "mean up", ""]) and np.isnan(found.sds[1])


def test_every_stratum_and_group_that_vanishes_is_named(command, fields):
    found = fields("test combine", "gene_all_na.csv", "--by", "gene", "--drop-missing")
    assert [result["stratum"] for result in found["results"]] == ["A", "C"]
    assert ("stratum", ["B"]) in [(entry["kind"], entry["labels"]) for entry in found["excluded"]]
    content = "site,dose,y\n" + "".join(
        f"{site},{dose},{'NA' if site == 'C' or (site, dose) == ('B', 0) else dose + y}\n"
        for site in "ABC"
        for dose in (0, 1, 2)
        for y in (0.1, 0.4)
    )
    _, report, errors = command("test ordered", content, "--group", "dose", "--by", "site", "--drop-missing")
    assert all(words in text for words in ("of stratum C", "of group 0") for text in (report, errors))
    with pytest.warns(DataWarning, match="group low"):
        result = tb.ordered_means_test({"none": [1, 2], "low": [np.nan], "high": [3, 5]}, nan_policy="omit")
    assert result.groups == ("none", "high")


@pytest.mark.parametrize("flags", [[], ["--drop-missing"]])
@pytest.mark.parametrize("word", ["None", "-"])
def test_the_advice_for_a_control_called_none_gives_the_right_answer(command, fields, word, flags):
    content = (FILES / "none_control.csv").read_text().replace("None", word)
    status, _, errors = command("test ordered", content, "--group", "dose", *flags)
    assert status == 2 and f'"{word}"' in errors and "--drop-missing" not in errors
    advice = shlex.split(errors[errors.index("--order") :])
    assert advice == ["--order", f"{word},10,20"]
    assert fields("test ordered", content, "--group", "dose", *advice)["pvalue"] == pytest.approx(2.1e-7, rel=0.01)
    assert fields("test ordered", content, "--group", "dose", "--order", "10,20", "--drop-missing")["dropped_rows"] == 3


def test_the_advice_survives_decimal_commas(command, fields):
    content = "dose;y\n" + "".join(f"{dose};{y},{i}\n" for y, dose in enumerate(["NA", "0,5", "10"]) for i in (1, 3))
    errors = command("test ordered", content, "--group", "dose")[2]
    advice = shlex.split(errors[errors.index("--order") : errors.index("; otherwise")])
    assert fields("test ordered", content, "--group", "dose", *advice)["groups"] == ["NA", "0,5", "10"]


def test_strata_that_differ_only_in_case_are_warned_of(fields):
    found = fields("test combine", "gene,p\nTP53,0.1\nTp53,0.2\n", "--by", "gene")
    assert len(found["results"]) == 2 and "both 'TP53' and 'Tp53'" in found["warnings"][0]

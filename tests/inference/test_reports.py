"""Reports say what the data show, and no more."""

import contextlib
import io
import os

import numpy as np
import pytest
from scipy import stats

import tailbook as tb
from tailbook.data import DataWarning
from tailbook.text import printable
from tests.data.conftest import FILES
from tests.support import ROOT, SKULLS, python


def test_a_rejection_against_the_order_is_warned_of(rng):
    root = np.linalg.cholesky([[1, 0.6], [0.6, 1]])
    noise = [rng.normal(size=(30, 2)) @ root.T for _ in range(3)]
    groups = [own - own.mean(axis=0) + mean for own, mean in zip(noise, [[0, 0], [-1, -0.1], [-2, -0.2]])]
    with pytest.warns(DataWarning, match="no evidence of the stated order"):
        result = tb.ordered_means_test(*groups)
    assert result.pvalue < 0.05 and result.against_order == ("x0", "x1")
    assert "stated direction" not in str(result) and "-0.2" in str(result)
    assert tb.ordered_means_test(*groups, direction="decreasing").warnings == ()


def test_no_page_says_that_the_statistic_shows_a_direction():
    for path in [ROOT / "README.md", *(ROOT / "docs").glob("*.md"), *(ROOT / "src").rglob("*.py")]:
        text = " ".join(path.read_text(encoding="utf-8").split())
        assert "differ in the stated direction" not in text and "difference in the stated direction" not in text


def test_data_that_trend_the_other_way_say_so(cli):
    report = cli("test", "ordered", FILES / "falling.csv", "--group", "dose")[1]
    assert "trend the other way" in report and "--decreasing y" in report and "3.96667" in report
    assert "other way" not in cli("test", "ordered", FILES / "animal_id.csv", "--group", "dose")[1]
    assert "other way" in str(tb.ordered_means_test([1, 2], [5, 6], [9, 8], direction="decreasing", method="e2"))


@pytest.mark.parametrize(
    "options", [{}, {"method": "e2"}, {"method": "chi2", "cov": 1}, {"calibration": "permutation"}]
)
@pytest.mark.parametrize("offset", [0, 0.7, 1e6])
def test_means_that_differ_by_rounding_alone_are_equal(options, offset):
    for groups in ([[0.1, 0.2, 0.3], [0.3, 0.2, 0.1]], [[0.1, 0.3], [0.2, 0.4], [0.05, 0.15]]):
        assert tuple(tb.ordered_means_test(*np.add(groups, offset), **options)) == (0, 1)


def test_mean_intervals_are_students(rng):
    x, y = rng.normal(size=5), rng.normal(size=8)
    low, high = tb.ordered_means_test(x, y).mean_intervals(0.9)
    sd = np.sqrt((4 * x.var(ddof=1) + 7 * y.var(ddof=1)) / 11)
    assert (low[1, 0], high[1, 0]) == pytest.approx(stats.t.interval(0.9, 11, y.mean(), sd / 8**0.5))
    assert tb.ordered_means_test(x, y, method="chi2", cov=5).mean_intervals()[1][0] == pytest.approx(
        x.mean() + 1.959964
    )


def test_conclusions_are_at_the_levels_given():
    x = [[6, 9], [10, 6], [8, 3], [9, 7], [7, 4]]
    result = tb.stepdown_test(x, popmean=[5, 5], method="classical", levels=[0.005, 0.005])
    assert result.pvalue < 0.05 and not result.steps["rejects"].any()
    assert result.conclusion() == "do not reject the null at α = 0.009975"
    joint = tb.mean_variance_test([205, 202, 204, 207, 205], mean=200.25, sd=2.85, alpha=0.001)
    assert (joint.at_fault, joint.conclusion()) == ("neither", "do not reject the null at α = 0.001")
    assert joint.conclusion(0.05).startswith("reject")


def test_a_wider_spread_is_seldom_blamed_on_the_mean(rng):
    x = rng.normal(0, 2, (40_000, 5))
    chart = tb.control_chart(x, mean=0, sd=1)
    is_variance = np.isin(chart.at_fault, ["variance", "both"])
    own = stats.ttest_1samp(x[is_variance], 0, axis=1).pvalue
    assert np.array_equal(chart.at_fault[is_variance] == "both", own <= 0.0027)
    assert np.mean(chart.at_fault == "both") < 0.0027
    assert np.isin(chart.at_fault[chart.signals], ["mean", "both"]).mean() < 0.15
    shifted = tb.control_chart(x / 2 - 2, mean=0, sd=1)
    assert np.mean(np.array(shifted.causes)[shifted.signals] == "mean down") > 0.9


def test_an_estimate_that_contradicts_the_alternative_is_warned_of():
    design = {"n": 100, "family": "exponential", "k": 3, "scale": 100}
    with pytest.warns(DataWarning, match="10.07, contradicts the alternative"):
        assert tb.quantile_scale_test(quantiles=[7.5, 18, 34], alt_scale=200, **design).pvalue < 0.05
    with pytest.warns(DataWarning, match="far smaller even than alt_scale"):
        assert tb.quantile_scale_test(quantiles=[0.75, 1.8, 3.4], alt_scale=90, **design).pvalue > 0.1
    assert tb.quantile_scale_test(quantiles=[150, 360, 680], alt_scale=200, **design).warnings == ()


@pytest.mark.parametrize(
    ("family", "draw"), [("normal", "normal"), ("exponential", "exponential"), ("cauchy", "standard_cauchy")]
)
def test_a_location_that_does_not_fit_is_warned_of(rng, family, draw):
    samples = getattr(rng, draw)(size=(200, 100))
    assert not any(tb.estimate_scale(3 * x, family=family, k=3).warnings for x in samples)
    with pytest.warns(DataWarning, match="location loc = 0"):
        tb.quantile_scale_test(5 + samples[0], family=family, k=2, scale=1, alt_scale=1.5)


def test_a_direction_is_shown_only_where_the_method_has_two():
    for method in ("fisher", "tippett", "liptak", "two_sided", "pearson_max"):
        report = str(tb.combine_pvalues([1e-6, 0.99, 0.99, 0.99, 0.99], method))
        assert ("Direction" in report) == (method in ("two_sided", "pearson_max"))


def test_scipys_habits_are_accepted():
    p = [0.01, 0.2, 0.9]
    statistic, pvalue = tb.combine_pvalues(p, method="stouffer", weights=[10, 0, 1])
    assert (statistic, pvalue) == pytest.approx(tuple(stats.combine_pvalues(p, "stouffer", [10, 0, 1])))
    assert tb.combine_pvalues(p, weights=[1, 0, 1])[1] == pytest.approx(stats.combine_pvalues(p[::2]).pvalue)
    assert tb.isotonic_means([1, 3, 2]) == pytest.approx([1, 2.5, 2.5])
    joint = tb.mean_variance_test(p, mean=0, sd=1, method="stouffer", weights=[1, 0])
    assert joint.pvalue == pytest.approx(joint.mean_pvalue)


@pytest.mark.parametrize("encoding", ["cp1252", "ascii", "cp437"])
def test_reports_print_where_the_stream_lacks_their_symbols(skulls, encoding):
    x = skulls["height"].rename("höhe")
    result = tb.ordered_means_test(x[::-1], group=skulls["year"], direction="decreasing")
    others = [
        tb.mean_variance_test(x, mean=130, sd=5),
        tb.combine_pvalues([0.1], "liptak"),
        tb.optimal_spacing("normal", 2),
    ]
    with contextlib.redirect_stdout(stream := io.TextIOWrapper(io.BytesIO(), encoding, write_through=True)):
        print(result, result.conclusion(), *others, tb.control_chart([[1, 2]], mean=0, sd=1), sep="\n")
    text = stream.buffer.getvalue().decode(encoding)
    assert "Tbar^2 = " in text and "at alpha = 0.05" in text and ("höhe" in text) == (encoding != "ascii")
    assert printable("Δ≤é", stream).startswith("Delta<=") and "T̄²" in str(result)


def test_the_command_line_prints_there_too():
    arguments = ["test", "ordered", SKULLS, "--group", "year"]
    report = python("-m", "tailbook", *arguments, env=os.environ | {"PYTHONIOENCODING": "cp1252"})
    assert report.isascii() and "Tbar^2" in report and "\\" not in report

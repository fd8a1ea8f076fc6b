"""The joint test, region and chart against a baseline."""

import json

import numpy as np
import pandas as pd
import polars as pl
import pytest
from scipy import stats

import tailbook as tb
from tailbook.inference.joint import JointTest
from tailbook.methods.meanvar.parts import BaselineSize
from tests.inference.test_meanvar import ONE_SIDED, VARIANTS
from tests.methods.meanvar import oracles
from tests.support import assert_rate, assert_uniform

pytestmark = pytest.mark.filterwarnings("ignore::tailbook.data.DataWarning")


@pytest.fixture
def rows(rng):
    return rng.normal(50, 3, (9, 4))


def long(rows, first=1):
    return pd.DataFrame({"lot": np.repeat(first + np.arange(len(rows)), rows.shape[1]), "y": rows.ravel()})


def test_one_sample_as_the_baseline_gives_the_two_sample_tests(rng):
    x, y = rng.normal(1, 2, 7), rng.normal(size=11)
    result, student = tb.mean_variance_test(x, baseline=y), stats.ttest_ind(x, y)
    assert (result.mean_statistic, result.mean_pvalue) == pytest.approx(tuple(student))
    assert result.variance_statistic == pytest.approx(x.var(ddof=1) / y.var(ddof=1))
    assert result.pvalue == pytest.approx(oracles.fisher_pvalue(x, y[None]))
    assert "t(16) = " in str(result) and "F(6, 10) = " in str(result) and "one sample of 11" in str(result)
    assert tb.mean_variance_test(x, baseline=y, method="lrt").statistic == pytest.approx(
        oracles.two_sample_deviance(x, y)
    )
    for options in VARIANTS:
        expected = pytest.approx(tb.mean_variance_test(x, baseline=y, **options).pvalue)
        assert tb.mean_variance_test(y, baseline=x, **options).pvalue == expected
        assert tb.control_chart([x], baseline=y, **options).pvalues[0] == expected
        assert tb.mean_variance_test(x, baseline=tb.Summary(y.mean(), y.std(ddof=1), 11), **options).pvalue == expected


def test_one_sided_parts_point_the_right_way(rng):
    x, y = rng.normal(1, 2, 7), rng.normal(size=11)
    result = tb.mean_variance_test(x, baseline=y, mean_alternative="less", sd_alternative="greater")
    assert result.mean_pvalue == pytest.approx(stats.ttest_ind(x, y, alternative="less").pvalue)
    assert result.variance_pvalue == pytest.approx(stats.f.sf(result.variance_statistic, 6, 10))


@pytest.mark.parametrize("options", VARIANTS + ONE_SIDED)
@pytest.mark.parametrize(("n", "count", "size"), [(2, 1, 2), (5, 3, 5), (1, 3, 2)])
def test_every_method_holds_its_level(rng, options, n, count, size):
    x, baselines = rng.normal(5, 2, (20_000, n)), rng.normal(5, 2, (20_000, count, size))
    _, readings, df, difference, own, pooled = oracles.moments(x, baselines)
    sides = tuple(options.get(f"{part}_alternative", "two-sided") for part in ("mean", "sd"))
    test = JointTest.for_subgroup(
        options.get("method", "fisher"), n, options.get("weights"), sides, BaselineSize(readings, df)
    )
    z, v = difference * np.sqrt(n * df / pooled), own * df / pooled
    pvalues = np.exp(test.evaluate(z, v)[1])
    assert_rate(pvalues <= 0.0027, 0.0027)
    assert_rate(pvalues <= 0.05, 0.05)
    assert_rate(pvalues <= 0.5, 0.5)
    chart = tb.control_chart(x[:1], baseline=baselines[0], alpha=1e-9, **options)
    assert chart.pvalues[0] == pytest.approx(pvalues[0])
    if n > 1:
        region, z, v = test.region(0.05), z[:500], v[:500]
        low, high = region.z_limits(v)
        is_inside = (region.breaks[0] < v) & (v < region.breaks[-1]) & (low < z) & (z < high)
        assert np.array_equal(is_inside, pvalues[:500] > 0.05)


def test_whole_charts_on_three_subgroups_hold_their_level(rng):
    charts = [tb.control_chart(rows, baseline=3, alpha=0.1) for rows in rng.normal(5, 2, (400, 4, 3))]
    assert_uniform([chart.pvalues[0] for chart in charts])
    assert np.mean([chart.baseline.signals for chart in charts]) <= 0.1


def test_subgroups_may_differ_in_size(rng):
    earlier, x = [rng.normal(size=n) for n in (3, 1, 6)], rng.normal(size=4)
    chart = tb.control_chart([x, [2.0]], baseline=earlier)
    mean, sd = np.concatenate(earlier).mean(), np.sqrt(sum(len(own) * own.var() for own in earlier) / 7)
    assert (chart.null_mean, chart.null_sd, chart.baseline.df) == pytest.approx((mean, sd, 7))
    assert chart.pvalues[0] == pytest.approx(tb.mean_variance_test(x, baseline=earlier).pvalue)
    assert chart.pvalues[1] == pytest.approx(2 * stats.t.sf((2 - mean) / sd / np.sqrt(1.1), 7))
    assert chart.means == pytest.approx([x.mean(), 2]) and chart.sds[0] == pytest.approx(x.std(ddof=1))


def test_the_report_makes_no_claim_of_a_run_length(rows):
    chart = tb.control_chart(rows, baseline=6)
    assert "averaged over baselines" in str(chart) and "one in" not in str(chart)
    assert chart.classical_false_alarm_rate == pytest.approx(tb.shewhart_false_alarm_rate(4, baseline=6))
    assert json.loads(json.dumps(chart.as_dict()))["baseline"]["labels"] == [1, 2, 3, 4, 5, 6]
    assert chart.labels == (7, 8, 9)


def test_every_form_gives_the_same_chart(rows):
    earlier, later, wide = rows[:6], rows[6:], pd.DataFrame(rows, columns=list("abcd"))
    noisy = long(rows).assign(other=0.5)
    charts = [
        tb.control_chart(later, baseline=earlier),
        tb.control_chart(rows, baseline=6),
        tb.control_chart(wide[6:], baseline=pl.from_pandas(wide[:6][list("dcba")])),
        tb.control_chart(wide[6:], baseline=wide[:6].to_dict("list")),
        tb.control_chart(wide[6:], baseline=dict(enumerate(earlier))),
        tb.control_chart(noisy[24:], baseline=noisy[:24], group="lot", columns="y"),
        tb.control_chart(noisy, baseline=6, group="lot", columns="y"),
        tb.control_chart(long(later), baseline=earlier, group="lot"),
        tb.control_chart(later.ravel(), baseline=earlier, group=np.repeat([1, 2, 3], 4)),
        tb.control_chart(long(later).set_index("lot")["y"], baseline=long(earlier).set_index("lot")["y"], group="lot"),
    ]
    expected = oracles.fisher_pvalue(later, earlier)
    assert [chart.pvalues for chart in charts] == [pytest.approx(expected)] * len(charts)
    results = [
        tb.mean_variance_test(later[0], baseline=earlier),
        tb.mean_variance_test(later[0], baseline=noisy[:24], group="lot", columns="y"),
        tb.mean_variance_test(later[0], baseline=earlier.ravel(), group=np.repeat(range(6), 4)),
        tb.mean_variance_test(long(later[:1]), baseline=long(earlier), group="lot"),
        tb.mean_variance_test(long(rows[:7]), baseline=6, group="lot"),
    ]
    assert [result.pvalue for result in results] == pytest.approx([expected[0]] * len(results))
    flat = tb.control_chart(later, baseline=pd.DataFrame({"y": earlier.ravel()}).to_numpy()[:, 0])
    assert flat.baseline.df == 23 == tb.control_chart(later, baseline=long(earlier)[["y"]]).baseline.df


def test_a_gap_does_not_move_the_end_of_the_baseline(rows):
    rows[1], rows[2, 0] = np.nan, np.nan
    chart = tb.control_chart(rows, baseline=6)
    assert (chart.labels, chart.baseline.labels, chart.baseline.readings) == ((7, 8, 9), (1, 3, 4, 5, 6), 19)
    assert "subgroup 2: no readings (in the baseline)" in str(chart)
    result = tb.mean_variance_test(rows.ravel(), baseline=24, nan_policy="omit")
    assert (result.n, result.baseline.readings) == (12, 19)


@pytest.mark.parametrize(("scale", "offset"), [(1, 1e9), (2.0**-800, 0), (2.0**800, 0)])
def test_the_units_change_nothing(rows, scale, offset):
    rows = np.round(rows * 1024) / 1024
    one, other = (tb.control_chart(data, baseline=6) for data in (rows, scale * rows + offset))
    assert other.pvalues == pytest.approx(one.pvalues, rel=1e-11)
    assert other.baseline.pvalues == pytest.approx(one.baseline.pvalues, rel=1e-11)


def test_each_baseline_subgroup_is_tested_against_the_others(rows):
    expected = [oracles.fisher_pvalue(rows[i], np.delete(rows[:8], i, axis=0)) for i in range(8)]
    assert tb.control_chart(rows, baseline=8).baseline.pvalues == pytest.approx(expected)
    lone = tb.control_chart(rows, baseline=[[50, 53, 47], [51], [49]]).baseline
    assert np.isnan(lone.pvalues).tolist() == [True, False, False] and "1 cannot be tested" in str(lone)


@pytest.mark.parametrize(
    ("shifts", "scales", "causes"),
    [
        ({4: 100}, {}, {4: "mean up"}),
        ({2: -9, 7: 300}, {}, {2: "mean down", 7: "mean up"}),
        ({}, {5: 1e12}, {5: "variance up"}),
    ],
)
def test_only_the_wild_baseline_subgroups_are_flagged(rng, shifts, scales, causes):
    rows = rng.normal(size=(13, 5))
    for i in causes:
        rows[i] = scales.get(i, 1) * stats.zscore(rows[i]) + shifts.get(i, 0)
    with pytest.warns(tb.data.DataWarning, match=f"baseline subgroup.s. {min(causes) + 1}.* out of control"):
        chart = tb.control_chart(rows, baseline=12)
    assert {i: cause for i, cause in enumerate(chart.baseline.causes) if cause} == causes
    assert np.flatnonzero(chart.baseline.signals).tolist() == list(causes) and chart.baseline.readings == 60
    assert all(cause in str(chart) for cause in causes.values())


def test_a_wider_spread_is_not_blamed_on_the_mean(rng):
    chart = tb.control_chart(rng.normal(0, 5, (5000, 5)), baseline=stats.zscore(rng.normal(size=50)))
    assert chart.signals.mean() > 0.8 and np.mean(chart.at_fault == "both") < 0.005


@pytest.mark.parametrize("options", VARIANTS[:5])
def test_the_region_is_of_the_change(rows, options):
    x, earlier = rows[-1] + 4, rows[:3].ravel()
    region = tb.confidence_region(x, baseline=earlier, **options)
    assert region.estimate == pytest.approx((x.mean() - earlier.mean(), x.var(ddof=1) / earlier.var(ddof=1)))
    assert region.contains(0, sd=1) == (tb.mean_variance_test(x, baseline=earlier, **options).pvalue > 0.05)
    for difference, ratio in region.boundary[200::1000]:
        errors = np.sqrt((1 / 4 + 1 / 12) / (ratio / 4 + 1 / 12))
        undone = earlier.mean() + errors * (x.mean() - earlier.mean() - difference) + (x - x.mean()) / np.sqrt(ratio)
        assert tb.mean_variance_test(undone, baseline=earlier, **options).pvalue == pytest.approx(0.05, rel=1e-5)


def test_the_region_covers(rng):
    regions = (
        tb.confidence_region(rng.normal(2, 4, 4), baseline=rng.normal(size=(3, 2)), confidence_level=0.6)
        for _ in range(100)
    )
    assert_rate(np.array([region.contains(2, sd=4) for region in regions]), 0.6)


@pytest.mark.parametrize("function", [tb.mean_variance_test, tb.control_chart])
@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"baseline": [3, 3, 3]}, "baseline has no spread"),
        ({"baseline": [[1, 1], [2, 2]]}, "baseline has no spread"),
        ({"baseline": [0.1 + 0.2, 0.3]}, "baseline has no spread"),
        ({"baseline": tb.Summary(3, 0, 9)}, "baseline has no spread"),
        ({"baseline": [3.0]}, "no degrees of freedom"),
        ({"baseline": [[1], [2], [4]]}, "no degrees of freedom"),
        ({"baseline": []}, "baseline is empty"),
        ({"baseline": [[1, 2], [np.inf, 2]]}, "in the baseline, subgroup 2 has an infinite"),
        ({"baseline": [[1, 2], [np.nan, 2]], "nan_policy": "raise"}, "in the baseline, subgroup 2 has a missing"),
        ({"baseline": [1, 2], "mean": 0}, "cannot go together with mean$"),
        ({"baseline": [1, 2], "sd": 1}, "cannot go together with sd$"),
        ({"baseline": 4}, "leaves nothing to test"),
        ({"baseline": 0}, "at least 1"),
        ({"baseline": 2.5}, "whole number"),
        ({"baseline": True}, "must be a number"),
        ({"mean": 0}, "give both mean and sd, or baseline"),
        ({"baseline": pd.DataFrame({"height": [1.5, 2.5]})}, "readings are in y, but the baseline's are in height"),
    ],
)
def test_bad_input_is_named(function, options, cause):
    with pytest.raises((ValueError, TypeError), match=cause):
        function(pd.DataFrame({"y": [1.5, 2.5, 2.0, 4.0]}), **options)


def test_what_could_be_misread_is_refused(rows):
    with pytest.raises(ValueError, match="cannot gather the baseline"):
        tb.control_chart(rows.ravel(), baseline=rows.ravel(), group=long(rows)["lot"].to_numpy())
    with pytest.raises(ValueError, match="in the baseline, there is no column 'lot'"):
        tb.control_chart(long(rows), baseline=long(rows)[["y"]], group="lot")
    with pytest.raises(ValueError, match="but there are 3: 7, 8, 9"):
        tb.mean_variance_test(long(rows), baseline=6, group="lot")
    with pytest.raises(ValueError, match="takes one variable"):
        tb.mean_variance_test(rows[0], baseline=pd.DataFrame(rows))
    with pytest.raises(TypeError, match="but there is none"):
        tb.mean_variance_test(long(rows), mean=0, sd=1, group="lot")

"""Hotelling's T² and the step-down tests."""

import numpy as np
import pandas as pd
import pytest
from scipy import stats

import tailbook as tb
from tests import naive
from tests.support import assert_uniform

MIXING = np.array([[1, 0.7, -0.3], [0, 0.5, 0.9], [0, 0, 0.2]])


def test_statistics_match_their_definitions(rng):
    x, y = rng.normal(0.4, size=(9, 3)) @ MIXING, rng.normal(size=(6, 3)) @ MIXING
    assert tb.hotelling_test(x, popmean=[1, 0, 2]).statistic == pytest.approx(
        naive.hotelling_statistics(x[None] - [1, 0, 2])[0]
    )
    pooled, gap = (8 * np.cov(x.T) + 5 * np.cov(y.T)) / 13, x.mean(axis=0) - y.mean(axis=0) - 0.1
    assert tb.hotelling_test(x, y, popmean=0.1).statistic == pytest.approx(
        9 * 6 / 15 * gap @ np.linalg.solve(pooled, gap)
    )
    for blocks in ([1, 1, 1], [2, 1], [3]):
        steps = naive.step_pvalues(x[None], blocks)[:, 0]
        for method in ("fisher", "tippett"):
            result = tb.stepdown_test(x, blocks=blocks, method=method)
            assert result.steps["pvalue"].tolist() == pytest.approx(steps)
            assert result.pvalue == pytest.approx(stats.combine_pvalues(steps, method).pvalue)
    assert tb.hotelling_test(x[:, 0], y[:, 0]).pvalue == pytest.approx(stats.ttest_ind(x[:, 0], y[:, 0]).pvalue)


@pytest.mark.parametrize("test", [tb.hotelling_test, tb.stepdown_test])
def test_paired_samples_and_profiles_are_differences(rng, test):
    x, y = rng.normal(size=(2, 8, 3))
    assert test(x, y, paired=True).pvalue == pytest.approx(test(x - y).pvalue)
    assert test(x, y + 5, parallel=True).pvalue == pytest.approx(test(np.diff(x), np.diff(y)).pvalue)


@pytest.mark.parametrize(
    ("test", "sizes", "options"),
    [
        (tb.hotelling_test, [4], {}),
        (tb.hotelling_test, [1, 4], {}),
        (tb.stepdown_test, [4], {}),
        (tb.stepdown_test, [2, 3], {"method": "tippett", "blocks": [1, 2]}),
        (tb.stepdown_test, [4, 4], {"method": "classical", "levels": [0.04, 0.005, 0.01], "paired": True}),
        (tb.stepdown_test, [2, 2], {"parallel": True}),
    ],
)
def test_null_pvalues_are_uniform_at_the_smallest_sizes(rng, test, sizes, options):
    assert_uniform([test(*(rng.normal(size=(n, 3)) @ MIXING for n in sizes), **options).pvalue for _ in range(400)])


def test_classical_decision_is_that_of_its_steps(rng):
    for _ in range(60):
        result = tb.stepdown_test(rng.normal(0.3, size=(10, 2)), method="classical", levels=[0.2, 0.05])
        assert (result.pvalue <= result.overall_level) == result.steps["rejects"].any()
    assert result.overall_level == pytest.approx(1 - 0.8 * 0.95)


@pytest.mark.parametrize("test", [tb.hotelling_test, tb.stepdown_test])
def test_offsets_and_scales_change_nothing(rng, test):
    x, y = np.round(rng.normal(0.3, size=(2, 12, 3)) * 1024) / 1024
    scale, offset = np.array([1, 1e-160, 1e160]), np.array([1e9, 0, 0])
    assert test(x * scale + offset, popmean=offset).pvalue == pytest.approx(test(x).pvalue, rel=1e-10)
    assert test(x * scale + offset, y * scale + offset).pvalue == pytest.approx(test(x, y).pvalue, rel=1e-10)


@pytest.mark.parametrize("test", [tb.hotelling_test, tb.stepdown_test])
@pytest.mark.parametrize("offset", [0, 1e9, 1e12])
def test_singular_data_names_the_column(rng, test, offset):
    frame = pd.DataFrame(offset + rng.normal(size=(20, 3)), columns=["a", "b", "c"])
    with pytest.raises(ValueError, match="'total' is a linear combination of 'a', 'c'"):
        test(frame.assign(total=frame["a"] + frame["c"]))
    with pytest.raises(ValueError, match="p = 3 variables: n must be at least 4, got 3"):
        test(frame.head(3))
    with pytest.raises(ValueError, match="constant in the differences"):
        test(frame, frame + 0.1, paired=True)


def test_popmean_is_matched_by_name(rng):
    frame = pd.DataFrame(rng.normal(size=(9, 2)), columns=["a", "b"])
    for popmean in ({"b": 2, "a": 1}, pd.Series({"b": 2, "a": 1})):
        assert tb.hotelling_test(frame, popmean=popmean).statistic == tb.hotelling_test(frame, popmean=[1, 2]).statistic


def test_overwhelming_evidence_keeps_its_magnitude(rng):
    result = tb.hotelling_test(rng.normal(50, size=(400, 2)))
    assert result.pvalue == 0
    assert result.log_pvalue == pytest.approx(float(naive.mp.log(naive.ratio_sf(result.statistic / 399, 2, 398))))


def test_bahadur_slopes_are_the_decay_of_the_pvalues(rng):
    mean, n = np.array([0.5, -0.4, 0.3]), 200_000
    x, found = mean + rng.normal(size=(n, 3)) @ MIXING, tb.bahadur_efficiency(mean, cov=MIXING.T @ MIXING)
    assert -2 / n * tb.stepdown_test(x).steps["log_pvalue"].to_numpy() == pytest.approx(found.slopes, rel=0.03)
    assert -2 / n * tb.stepdown_test(x, method="tippett").log_pvalue == pytest.approx(found.tippett_slope, rel=0.03)
    assert found.fisher_efficiency == pytest.approx(1) and found.tippett_efficiency < 1

"""The statistics against their definitions, and their levels on raw data."""

import numpy as np
import pytest
from scipy import optimize, stats

from tailbook.methods.doses.adjustment import holm
from tailbook.methods.doses.dunnett import dunnett_log_pvalues, dunnett_statistics
from tailbook.methods.doses.isotonic import (
    e2_log_pvalues,
    e2_statistic,
    isotonic_fit,
    monotonicity_law,
    monotonicity_statistic,
)
from tailbook.methods.doses.sums import sum_scores
from tailbook.methods.doses.tukey import StudentizedRange, tukey_differences, tukey_statistics
from tailbook.methods.doses.williams import williams_log_pvalues, williams_statistics
from tailbook.methods.ordered.levels import level_probabilities

from .support import assert_rate, simulated, summarised

SIZES = np.array([6, 1, 9, 3, 2])
DF = 16
# R's ToothGrowth, the guinea pigs given orange juice (Crampton, 1947).
TEETH = np.array(
    [
        [15.2, 21.5, 17.6, 9.7, 14.5, 10.0, 8.2, 9.4, 16.5, 9.7],
        [19.7, 23.3, 23.6, 26.4, 20.0, 25.2, 25.8, 21.2, 14.5, 27.3],
        [25.5, 26.4, 22.4, 24.5, 24.8, 30.9, 26.4, 27.3, 29.4, 23.0],
    ]
)


def test_williams_own_example():
    sizes = np.full(7, 8)
    t = williams_statistics(np.array([10.4, 9.9, 10.0, 10.6, 11.4, 11.9, 11.7]), sizes, 1.16)
    pvalues = np.exp(williams_log_pvalues(t, sizes, 42))
    assert t[-1] == pytest.approx(2.60, abs=0.005)
    assert pvalues[-1] == pytest.approx(0.00756, abs=5e-6)
    assert (pvalues <= 0.05).tolist() == [False] * 3 + [True] * 3


def test_tooth_growth():
    """The figures are from an independent implementation."""
    sizes, means, variance = np.full(3, 10), TEETH.mean(axis=1), TEETH.var(axis=1, ddof=1).mean()
    t = williams_statistics(means, sizes, variance)
    assert t == pytest.approx([5.64371497, 7.646131263], rel=1e-8)
    assert williams_log_pvalues(t, sizes, 27) == pytest.approx(np.log([2.718149533e-06, 1.625007628e-08]), abs=1e-7)
    t = dunnett_statistics(means, sizes, variance)
    assert dunnett_log_pvalues(t, sizes, 27)[0] == pytest.approx(np.log(1.07167588e-05), abs=1e-7)
    q = tukey_statistics(means, sizes, variance)
    assert StudentizedRange(3, 27).logsf(q[2]) == pytest.approx(np.log(0.1309257566), abs=1e-7)


@pytest.mark.parametrize("k", [2, 3, 9])
def test_statistics_follow_their_definitions(k, rng):
    sizes = np.round(1e4 ** rng.random((30, k)))
    means, within = rng.normal(size=(30, k)).round(1), rng.chisquare(5, 30)
    ours = isotonic_fit(means, sizes), williams_statistics(means, sizes, within / 5)
    ours += e2_statistic(means, sizes, within), monotonicity_statistic(means, sizes, within)
    for x, n, squares, fit, t, e2, misfit in zip(means, sizes, within, *ours):
        pooled, doses = (optimize.isotonic_regression(x[i:], weights=n[i:]).x for i in (0, 1))
        grand = n @ x / n.sum()
        assert fit == pytest.approx(pooled, abs=1e-12)
        assert t == pytest.approx((doses - x[0]) / np.sqrt(squares / 5 * (1 / n[1:] + 1 / n[0])))
        assert e2 == pytest.approx(n @ (pooled - grand) ** 2 / (n @ (x - grand) ** 2 + squares))
        assert misfit == pytest.approx(n @ (x - pooled) ** 2 / squares)


def test_comparisons_agree_with_scipys(rng):
    sizes = np.array([6, 2, 9, 3])
    data = rng.normal(size=20)
    groups, (means, within) = np.split(data, np.cumsum(sizes)[:-1]), summarised(data, sizes)
    theirs, t = stats.dunnett(*groups[1:], control=groups[0], rng=1), dunnett_statistics(means, sizes, within / 16)
    assert t == pytest.approx(theirs.statistic)
    assert np.exp(dunnett_log_pvalues(t, sizes, 16)) == pytest.approx(theirs.pvalue, abs=2e-3)
    theirs, pairs = stats.tukey_hsd(*groups), np.triu_indices(4, 1)
    (differences, units), law = tukey_differences(means, sizes, within / 16), StudentizedRange(4, 16)
    assert differences == pytest.approx(-theirs.statistic[pairs])
    assert np.exp(law.logsf(np.abs(differences / units))) == pytest.approx(theirs.pvalue[pairs], rel=1e-7)


def test_rounding_does_not_pass_for_a_trend():
    means, sizes = np.array([0.3 + 0.2 + 0.1, 0.1 + 0.2 + 0.3]) / 3, np.array([3, 3])
    assert means[1] > means[0]
    assert e2_statistic(means, sizes, 0.04) == 0
    assert monotonicity_statistic(means[::-1], sizes, 0.04) == 0
    assert e2_statistic(1e9 + np.array([0, 0.25]), sizes, 1.0) == e2_statistic(np.array([0, 0.25]), sizes, 1.0)


def test_e2_pvalues_are_a_mixture_of_betas(rng):
    sizes, e2 = rng.integers(2, 9, (40, 4)).astype(float), rng.random(40)
    tops = np.arange(1, 4)
    truth = [
        level_probabilities(n)[1:] @ stats.beta.sf(x, tops / 2, (n.sum() - 1 - tops) / 2) for n, x in zip(sizes, e2)
    ]
    assert e2_log_pvalues(e2, sizes, sizes.sum(axis=1) - 4) == pytest.approx(np.log(truth), rel=0, abs=1e-8)
    np.testing.assert_array_equal(e2_log_pvalues(np.array([0, 1, np.nan]), [2, 3], 3), [0, -np.inf, np.nan])


def test_every_test_holds_its_level(rng):
    means, within = simulated(rng, SIZES, 0.0)
    variance = within / DF
    t = dunnett_statistics(means, SIZES, variance)
    for log_pvalues in (
        williams_log_pvalues(williams_statistics(means, SIZES, variance), SIZES, DF).min(axis=1),
        dunnett_log_pvalues(t, SIZES, DF).min(axis=1),
        dunnett_log_pvalues(t, SIZES, DF, two_sided=False).min(axis=1),
        e2_log_pvalues(e2_statistic(means, SIZES, within), SIZES, DF),
        monotonicity_law(SIZES, DF).logsf(monotonicity_statistic(means, SIZES, within)),
    ):
        for alpha in (0.01, 0.05, 0.5):
            assert_rate(log_pvalues <= np.log(alpha), alpha)
    q = np.abs(tukey_statistics(means, SIZES, variance)).max(axis=1)
    assert 0.03 < np.mean(StudentizedRange(5, DF).logsf(q) <= np.log(0.05)) < 0.05  # Kramer's form is conservative


@pytest.mark.parametrize("inert", [1, 2, 3])
def test_the_step_down_holds_the_familywise_level_under_partial_nulls(inert, rng):
    """The level is reached when the higher doses are far above the others."""
    means, within = simulated(rng, SIZES, 20.0 * (np.arange(5) > inert))
    log_pvalues = williams_log_pvalues(williams_statistics(means, SIZES, within / DF), SIZES, DF)
    assert_rate(log_pvalues[:, :inert].min(axis=1) <= np.log(0.05), 0.05)


def test_the_sum_test_holds_its_level_with_more_endpoints_than_observations(rng):
    sizes, mixing = np.array([5, 2, 3, 2]), rng.normal(0.2, 1, (30, 30)) * rng.lognormal(0, 3, 30)
    signs = rng.choice([-1, 1], 30)
    scores = np.array([sum_scores(data, signs) for data in rng.normal(size=(6000, 12, 30)) @ mixing])
    means, within = summarised(scores, sizes)
    log_pvalues = e2_log_pvalues(e2_statistic(means, sizes, within), sizes, 8)
    for alpha in (0.05, 0.3):
        assert_rate(log_pvalues <= np.log(alpha), alpha)


def test_sum_scores_ignore_units(rng):
    data = rng.normal(size=(9, 3))
    truth = stats.zscore(data) @ [1, -1, 1] / 3
    assert sum_scores((data + 5) * [1e-200, 1, 1e200], [1, -1, 1]) == pytest.approx(truth)


def test_holm_follows_its_definition(rng):
    pvalues = rng.choice([1e-30, 0.001, 0.01, 0.02, 0.3, 1, np.nan], (20, 6))
    for family, ours in zip(pvalues, np.exp(holm(np.log(pvalues)))):
        known = family[~np.isnan(family)]
        truth = [
            np.nan if np.isnan(p) else min(max(q * np.sum(known >= q) for q in known[known <= p]), 1) for p in family
        ]
        np.testing.assert_allclose(ours, truth)

"""The laws against a baseline, the classical pair and the run lengths, beside mpmath and simulation."""

import mpmath as mp
import numpy as np
import pytest
from scipy import special

import tailbook as tb
from tailbook.inference.joint import JointTest
from tailbook.methods.meanvar.baseline_likelihood import BaselineLikelihoodRatio
from tailbook.methods.meanvar.likelihood import LikelihoodRatio, log_pvalues
from tailbook.methods.meanvar.parts import BaselineParts, BaselineSize
from tests.support import assert_rate

from . import oracles


@pytest.mark.parametrize(("x", "n", "df"), [(0.3, 2, 1), (200, 2, 1), (12, 5, 12)])
def test_the_likelihood_ratio_matches_mpmath(x, n, df):
    law, tail = BaselineLikelihoodRatio(n, df), float(oracles.likelihood_tail(x, n, df))
    assert np.exp(law.logsf(x)) == pytest.approx(tail, rel=1e-10, abs=0)
    assert np.exp(law.logcdf(x)) == pytest.approx(1 - tail, rel=1e-10)


def test_a_huge_baseline_gives_the_law_for_known_parameters():
    x = np.array([0.01, 3, 40])
    assert BaselineLikelihoodRatio(5, 10**11).logsf(x) == pytest.approx(LikelihoodRatio(5).logsf(x), abs=1e-7)


@pytest.mark.parametrize("law", [LikelihoodRatio(2), BaselineLikelihoodRatio(2, 1), BaselineLikelihoodRatio(5, 100)])
def test_crowded_statistics_get_the_same_pvalues(law):
    x = np.append(np.geomspace(1, 1000, 700) - 1, np.inf)
    assert log_pvalues(law, x)[::7] == pytest.approx(law.logsf(x[::7]), abs=1e-10)


@pytest.mark.parametrize(
    ("z", "v", "n", "readings", "df"),
    [(1, 2, 5, 15, 12), (-40, 1e-9, 2, 2, 1), (90, 4e3, 9, 500, 400), (3, 15, 5, 25_000, 20_000)],
)
def test_the_parts_match_mpmath(z, v, n, readings, df):
    with mp.workdps(30):
        below, above = (
            oracles.beta_cdf(mp.mpf(v) / (df + mp.mpf(v)), n - 1, df),
            oracles.beta_cdf(df / (df + mp.mpf(v)), df, n - 1),
        )
        mean = oracles.beta_cdf(1 / (1 + z**2 / (1 + mp.mpf(n) / readings) / (df + v)), df + n - 1, 1)
        expected = [float(mp.log(mean)), float(mp.log(2 * min(below, above)))]
    found = BaselineParts(n, BaselineSize(readings, df)).log_pvalues(np.array(z), np.array(v), ("two-sided",) * 2)
    assert found == pytest.approx(expected, abs=1e-10)


@pytest.mark.parametrize(("n", "effect", "ratio"), [(5, 0, 1), (2, -1, 1.5), (12, 0.3, 0.5)])
def test_the_classical_run_length_matches_mpmath(n, effect, ratio):
    chance = oracles.shewhart_chance(n, 3, effect * mp.sqrt(n), ratio, ratio)
    assert tb.shewhart_run_length(n, effect, ratio) == pytest.approx(float(1 / chance), rel=1e-10)


@pytest.mark.parametrize(("n", "sizes"), [(8, [9, 4, 2])])
def test_the_classical_rate_with_a_baseline_matches_mpmath(n, sizes):
    expected = oracles.shewhart_rate(n, 3, sum(sizes), sum(sizes) - len(sizes))
    assert tb.shewhart_false_alarm_rate(n, baseline=sizes) == pytest.approx(float(expected), rel=1e-10)


def classical_signals(x, mean, sd, sigmas=3):
    n = x.shape[-1]
    c4 = np.sqrt(2 / (n - 1)) * special.gamma(n / 2) / special.gamma((n - 1) / 2)
    is_off = np.abs(x.std(axis=-1, ddof=1) / sd - c4) > sigmas * np.sqrt(1 - c4**2)
    return is_off | (np.abs(x.mean(axis=-1) - mean) > sigmas * sd / np.sqrt(n))


def plugged_in(x, baseline):
    return classical_signals(x, baseline.mean(axis=(1, 2)), np.sqrt(baseline.var(axis=2, ddof=1).mean(axis=1)))


def test_the_classical_pair_matches_simulation(rng):
    assert_rate(classical_signals(rng.normal(0.5, 1.3, (50_000, 7)), 0, 1), 1 / tb.shewhart_run_length(7, 0.5, 1.3))
    x = rng.normal(size=(50_000, 4, 5))
    assert_rate(plugged_in(x[:, 0], x[:, 1:]), tb.shewhart_false_alarm_rate(5, baseline=3))


@pytest.mark.parametrize("alpha", [1e-9, 0.0027, 0.4])
def test_the_pair_can_be_set_to_any_false_alarm_rate(alpha):
    assert tb.shewhart_run_length(6, alpha=alpha) == pytest.approx(1 / alpha, rel=1e-9)
    rate = tb.shewhart_false_alarm_rate(6, 2.5, baseline=20)
    assert tb.shewhart_run_length(6, 1, alpha=rate, baseline=20) == pytest.approx(
        tb.shewhart_run_length(6, 1, sigmas=2.5, baseline=20)
    )


def assert_run_length(rng, signals, expected, shape, effect, ratio):
    """Run charts, each on a baseline of its own, until every one has signalled."""
    baselines = rng.normal(size=(20_000, *shape))
    lengths, running = np.zeros(len(baselines)), np.arange(len(baselines))
    while len(running):
        lengths[running] += 1
        running = running[~signals(rng.normal(effect, ratio, (len(running), shape[1])), baselines[running])]
    assert abs(lengths.mean() - expected) < 4 * lengths.std() / np.sqrt(len(lengths))


def test_run_lengths_with_a_baseline_match_whole_charts(rng):
    def joint(x, baselines):
        return oracles.fisher_pvalue(x, baselines) <= 0.1

    expected = tb.run_length("meanvar_fisher", 0.1, n=4, effect=0.8, ratio=1.3, baseline=3)
    assert expected.error < 1e-5
    assert_run_length(rng, joint, expected.value, (3, 4), 0.8, 1.3)
    assert_run_length(rng, plugged_in, tb.shewhart_run_length(4, 1, 1.5, baseline=6), (6, 4), 1, 1.5)


@pytest.mark.parametrize(("count", "rate"), [(25, 0.0043), (10, 0.0080)])
def test_plugging_in_estimates_inflates_the_rate(count, rate):
    region = JointTest.parse("fisher", 5, None, ("two-sided", "two-sided")).region(0.0027)
    (scores, across), (halves, along) = special.roots_hermitenorm(12), special.roots_genlaguerre(10, 2 * count - 1)
    chances = [region.power(scores / np.sqrt(5 * count) / sd, 1 / sd)[0] for sd in np.sqrt(halves / (2 * count))]
    assert along @ chances @ across / along.sum() / across.sum() == pytest.approx(rate, abs=5e-5)


def test_a_huge_baseline_gives_the_run_length_for_known_parameters():
    law, change = "meanvar_lrt", {"n": 5, "effect": 0.5, "ratio": 1.2}
    known = tb.run_length(law, 0.0027, **change).value
    assert tb.run_length(law, 0.0027, baseline=10**7, **change).value == pytest.approx(known, rel=1e-5)


def test_weights_of_a_run_length_go_by_their_labels():
    lengths = [tb.run_length("meanvar_fisher", 0.01, n=5, effect=1, weights=w) for w in ({"sd": 1, "mean": 3}, [3, 1])]
    assert lengths[0] == lengths[1]


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: tb.shewhart_run_length(5, baseline=1), "infinite"),
        (lambda: tb.run_length("meanvar_fisher", 0.0027, n=500, baseline=[5]), "too large"),
        (lambda: tb.shewhart_run_length(5, sigmas=3, alpha=0.01), "only one"),
        (lambda: tb.shewhart_run_length(5, ratio=0), "ratio must be positive"),
        (lambda: tb.shewhart_run_length(1), "n must be at least 2"),
        (lambda: tb.run_length("meanvar_fisher", 0.01, n=5, baseline=[1, 1]), "no degrees of freedom"),
        (lambda: tb.run_length("meanvar_fisher", 0.01, n=5, baseline=0), "at least 1"),
        (lambda: tb.run_length("meanvar_fisher", 0.01, n=5, baseline=9, budget=0.5), "budget"),
    ],
)
def test_bad_input_is_named(call, cause):
    with pytest.raises(ValueError, match=cause):
        call()

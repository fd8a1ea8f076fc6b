"""Combining p-values, continuous and discrete."""

import itertools

import numpy as np
import pytest
from scipy import stats

import tailbook as tb
from tailbook.methods.combining import discrete
from tests import naive
from tests.support import assert_uniform

WEIGHTS = [1, 4, 2.5]
VARIANTS = [(method, None) for method in ("fisher", "tippett", "liptak", "two_sided", "pearson_max")]
VARIANTS += [(method, WEIGHTS) for method, _ in VARIANTS[:4]]
SIGN_TEST = stats.binom.cdf(np.arange(5), 4, 0.5)


@pytest.mark.parametrize(("method", "weights"), VARIANTS)
def test_statistics_match_and_pvalues_are_uniform(rng, method, weights):
    p = rng.random((3, 20_000))
    result = tb.combine_pvalues(p, method, weights=weights)
    assert result.statistic == pytest.approx(naive.combining_statistic(method, p, weights), rel=1e-9, abs=1e-11)
    assert_uniform(result.pvalue)
    logged = tb.combine_pvalues(np.log(p[:, :50].T), method, weights=weights, axis=1, log=True)
    assert logged.pvalue == pytest.approx(result.pvalue[:50], rel=1e-9)
    assert logged.direction.tolist() == result.direction[:50].tolist()


@pytest.mark.parametrize(("method", "weights"), VARIANTS)
def test_pvalues_are_monotone_in_each_input(rng, method, weights):
    p = rng.random((3, 500)) * (0.5 if method in ("two_sided", "pearson_max") else 1)  # those two fold at a half
    for study in range(3):
        smaller = p * np.where(np.arange(3) == study, rng.random(500)[:, None], 1).T
        assert np.all(
            tb.combine_pvalues(smaller, method, weights=weights).pvalue
            <= tb.combine_pvalues(p, method, weights=weights).pvalue
        )
    assert tb.combine_pvalues([0.5, 0.5], "tippett").pvalue == pytest.approx(0.75)


def test_tiny_pvalues_keep_their_magnitude():
    result = tb.combine_pvalues([1e-200, 1e-200])
    assert result.log_pvalue == pytest.approx(-914.21, abs=0.005)
    assert "9.220e-398" in str(result)
    assert tb.combine_pvalues([-5000, -1], "tippett", log=True).log_pvalue == pytest.approx(np.log(2) - 5000)


@pytest.mark.filterwarnings("ignore::tailbook.data.DataWarning")
def test_zero_and_one_give_their_limits():
    for method, weights in VARIANTS:
        assert tb.combine_pvalues([0, 0.3, 0.4], method, weights=weights).pvalue == 0
    assert tb.combine_pvalues([1, 1]).pvalue == tb.combine_pvalues([1, 1], "tippett").pvalue == 1
    with pytest.warns(UserWarning, match="swamps"):
        assert tb.combine_pvalues([1, 1e-9], "liptak").pvalue == 1
    with pytest.raises(ValueError, match="both 0 and 1"):
        tb.combine_pvalues([0, 1], "liptak")


@pytest.mark.parametrize("gap", [0, 1e-14, 1e-9, 1e-4])
def test_weights_that_nearly_tie_stay_accurate(gap):
    weights, p = [1, 1 + gap, 1 + 2 * gap, 3], [1e-5, 0.02, 0.3, 0.001]
    result = tb.combine_pvalues(p, weights=weights)
    assert result.pvalue == pytest.approx(float(naive.weighted_fisher_sf(result.statistic, weights)), rel=1e-10)


def test_direction():
    assert [tb.combine_pvalues(p, "pearson_max").direction for p in ([0.01, 0.2], [0.99, 0.8], [0.3, 0.7])] == [
        "positive",
        "negative",
        "none",
    ]
    assert tb.combine_pvalues([0.2, 0.7], weights=[1, 9]).direction == "negative"


@pytest.mark.parametrize("weights", [None, WEIGHTS])
def test_nan_policies(rng, weights):
    p = np.where(rng.random((3, 40)) < 0.3, np.nan, rng.random((3, 40)))
    p[:, 0] = np.nan
    omitted = tb.combine_pvalues(p, weights=weights, nan_policy="omit")
    assert omitted.omitted == np.isnan(p).sum() and np.isnan(omitted.pvalue[0])
    for column, found, count in zip(p.T, omitted.pvalue, omitted.k):
        kept = ~np.isnan(column)
        assert count == kept.sum()
        if kept.any():
            assert found == pytest.approx(
                tb.combine_pvalues(column[kept], weights=weights and np.array(weights)[kept]).pvalue
            )
    assert np.array_equal(np.isnan(tb.combine_pvalues(p, nan_policy="propagate").pvalue), np.isnan(p).any(axis=0))


def test_axes(rng):
    p = rng.random((2, 3, 4))
    assert tb.combine_pvalues(p, axis=-2).pvalue == pytest.approx(stats.combine_pvalues(p, axis=1).pvalue)
    assert tb.combine_pvalues(p, axis=None).pvalue == pytest.approx(stats.combine_pvalues(p.ravel()).pvalue)


@pytest.mark.parametrize(("method", "weights"), VARIANTS)
def test_discrete_enumeration_matches_the_definition(method, weights):
    lists = [SIGN_TEST, np.array([0.1, 0.6, 1]), SIGN_TEST]
    outcomes = np.array(list(itertools.product(*lists))).T
    widths = np.array(list(itertools.product(*(np.diff(values, prepend=0) for values in lists)))).T
    seen = outcomes if method in ("fisher", "tippett") else outcomes - widths / 2
    statistics = naive.combining_statistic(method, seen, weights) * (-1 if method == "tippett" else 1)
    expected = (statistics >= statistics[:, None] - 1e-9) @ widths.prod(axis=0)
    assert tb.combine_pvalues(outcomes, method, weights=weights, attainable=lists).pvalue == pytest.approx(expected)


def test_discrete_simulation_takes_over_when_enumeration_is_too_large(monkeypatch):
    p = SIGN_TEST[[0, 1, 2, 1]]
    exact = tb.combine_pvalues(p, attainable=SIGN_TEST)
    assert exact.pvalue < tb.combine_pvalues(p).pvalue
    monkeypatch.setattr(discrete, "MAX_OUTCOMES", 10)
    simulated = tb.combine_pvalues(p, attainable=SIGN_TEST, rtol=0.005)
    assert simulated.source == "simulated"
    assert abs(simulated.pvalue - exact.pvalue) < 4 * simulated.pvalue_error <= 0.02 * simulated.pvalue
    with pytest.raises(tb.OffTableError, match="too many"):
        tb.combine_pvalues(p, attainable=SIGN_TEST, simulate=False)


def test_mid_p_and_randomisation(rng):
    mid = tb.combine_pvalues([1 / 16, 5 / 16], attainable=SIGN_TEST, discrete="mid-p")
    assert mid.pvalue == pytest.approx(stats.combine_pvalues([1 / 32, 3 / 16]).pvalue)
    p = SIGN_TEST[rng.binomial(4, 0.5, (3, 20_000))]
    assert_uniform(tb.combine_pvalues(p, attainable=SIGN_TEST, discrete="randomised", rng=1).pvalue)


@pytest.mark.parametrize(
    ("pvalues", "options", "cause"),
    [
        ([1.5, 0.1], {}, r"\[0, 1\], got 1.5"),
        ([np.nan, -0.1], {"nan_policy": "omit"}, "got -0.1"),
        ([0.1, 0.2], {"log": True}, "at most 0"),
        ([np.nan, 0.1], {}, "nan_policy"),
        ([np.nan], {"nan_policy": "omit"}, "nothing to combine"),
        ([], {}, "empty"),
        ([0.1, 0.2], {"method": "pearson"}, "did you mean 'pearson_max'"),
        ([0.1, 0.2], {"method": "pearson_max", "weights": [1, 1]}, "no weights"),
        ([0.1, 0.2], {"weights": [1, 2, 3]}, "one entry per p-value"),
        ([0.1, 0.2], {"weights": [1, -1]}, "positive"),
        ([0.1, 0.2], {"axis": 1}, "axis"),
        ([0.1, 0.2], {"discrete": "mid-p"}, "needs attainable"),
        ([0.1, 0.2], {"attainable": [0.1, 0.2]}, "include 1"),
        ([0.1, 0.2], {"attainable": [0.1, 1]}, "0.2 is not attainable"),
        ([0.1, 1], {"attainable": [0.1, 1], "discrete": "randomised"}, "needs rng"),
    ],
)
def test_bad_input_is_named(pvalues, options, cause):
    with pytest.raises(ValueError, match=cause):
        tb.combine_pvalues(pvalues, **options)

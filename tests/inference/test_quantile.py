"""Optimal spacings, the estimate of scale, and the quantile test."""

import numpy as np
import pandas as pd
import pytest
from scipy import optimize, special

import tailbook as tb
from benchmarks.designs import FAMILIES
from tests import naive
from tests.support import ROOT, assert_rate, assert_uniform

TEST = {"family": "exponential", "k": 3, "scale": 2, "alt_scale": 3}


@pytest.mark.parametrize(("family", "shape"), FAMILIES)
def test_no_local_search_beats_the_spacing(rng, family, shape):
    distribution, best = naive.scale_distribution(family, shape), tb.optimal_spacing(family, 3, shape=shape)

    def k2(spacing):
        u, gamma = naive.quantile_covariance(distribution, spacing)
        return u @ np.linalg.solve(gamma, u)

    assert k2(best.spacing) == pytest.approx(best.k2, rel=1e-9)
    u, gamma = naive.quantile_covariance(distribution, best.spacing)
    assert best.coefficients == pytest.approx(np.linalg.solve(gamma, u) / best.k2, rel=1e-7)
    for start in rng.normal(size=(3, 4)):
        found = optimize.minimize(lambda t: -k2(np.cumsum(special.softmax(t))[:3]), start, bounds=[(-6, 6)] * 4)
        assert -found.fun <= best.k2 * (1 + 1e-9)
    assert best.efficiency < tb.optimal_spacing(family, 10, shape=shape).efficiency < 1


def test_the_shipped_spacings_are_the_computed_ones():
    rows = pd.read_parquet(ROOT / "tables/spacings.parquet")
    assert set(rows["family"]) == {name for name, _ in FAMILIES} and rows["k"].max() >= 10
    assert rows["spacing"].between(rows["observed_from"], rows["observed_to"]).all()
    chosen = rows.query("family == 'cauchy' and k == 5 and observed_from == 0.1 and observed_to == 0.8")
    assert chosen["spacing"].tolist() == pytest.approx(tb.optimal_spacing("cauchy", 5, observed=(0.1, 0.8)).spacing)


@pytest.mark.parametrize(("family", "shape"), FAMILIES)
@pytest.mark.parametrize("ratio", [0.75, 1.5])
def test_finite_sample_law_and_power_match_whole_samples(rng, family, shape, ratio):
    distribution, design = (
        naive.scale_distribution(family, shape),
        {"family": family, "shape": shape, "k": 2, "n": 20, "ratio": ratio},
    )
    samples, spacing = distribution.rvs((20_000, 20), rng), tb.optimal_spacing(family, 2, shape=shape).spacing
    law = tb.null("quantile_scale", simulate=False, **design)
    null, shifted = (
        law.p_value(naive.quantile_statistics(scale * samples, distribution, spacing, ratio)) for scale in (1, ratio)
    )
    assert_uniform(null.value)
    power = tb.power("quantile_scale", 0.05, **design)
    assert_rate(shifted.value <= 0.05, power.value, power.error)
    result = tb.quantile_scale_test(
        5 + 2 * samples[0], family=family, shape=shape, k=2, scale=2, alt_scale=2 * ratio, loc=5
    )
    assert result.pvalue == pytest.approx(null.value[0])


@pytest.mark.filterwarnings("ignore::tailbook.data.DataWarning")
def test_censored_samples_give_uniform_pvalues(rng):
    samples = np.sort(rng.exponential(2, (400, 15)), axis=1)
    results = [tb.quantile_scale_test(x[2:11], n=15, below=2, **TEST) for x in samples]
    assert_uniform([result.pvalue for result in results])
    assert results[0].ranks[-1] == 11 and results[0].source == "simulated"


def test_three_forms_of_input_agree(rng):
    x, observed = np.sort(rng.exponential(2, 100)), (0.1, 0.8)
    ranks = tb.optimal_spacing("exponential", 3, observed=observed).ranks(100)
    assert ranks[-1] == 81
    forms = [{"x": rng.permutation(x)}, {"x": x[10:81], "n": 100}, {"quantiles": x[ranks - 1], "n": 100}]
    assert len({tb.quantile_scale_test(**form, observed=observed, **TEST).pvalue for form in forms}) == 1


def test_ranks_survive_rounding():
    assert tb.optimal_spacing("exponential", 2, observed=(0, 0.29)).ranks(100)[-1] == 30


def test_the_asymptotic_law_is_liberal_until_n_is_large():
    def size(n):
        design = {"family": "exponential", "k": 4, "n": n, "ratio": 1.3}
        return tb.p_value(
            "quantile_scale", tb.critical_value("quantile_scale", 0.05, asymptotic=True, **design).value, **design
        )

    assert size(50).value == pytest.approx(0.14, abs=0.01)
    assert size(10**8).value == pytest.approx(0.05, abs=0.001)
    assert size(10**8).error < 0.005 * 0.05


def test_the_estimate_has_its_standard_error(rng):
    found = [tb.estimate_scale(1 + 3 * rng.standard_cauchy(2000), family="cauchy", k=4, loc=1) for _ in range(500)]
    scores = np.array([(each.estimate - 3) / each.standard_error for each in found])
    assert abs(scores.mean()) < 0.2 and scores.std() == pytest.approx(1, abs=0.12)


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"x": np.arange(1.0, 9), "k": 5}, r"n = \d+ would do"),
        ({"x": np.arange(-1.0, 49)}, "no values below loc"),
        ({"x": np.ones(50)}, "constant"),
        ({"x": np.arange(50.0), "alt_scale": 2}, "must differ"),
        ({"x": np.arange(50.0), "n": 40}, "n, the size"),
        ({"x": np.arange(50.0), "n": 60, "below": 11}, "below"),
        ({"x": np.arange(50.0), "n": 100, "observed": (0, 0.8)}, "holds ranks 1 to 50"),
        ({"x": np.arange(50.0), "family": "normall"}, "did you mean 'normal'"),
        ({"x": [1, 2, 3], "n": 50}, "exactly k values"),
        ({"quantiles": [3, 2, 1], "n": 50}, "rising order"),
        ({"quantiles": [1, 2, 3]}, "needs n"),
        ({}, "either"),
    ],
)
def test_bad_input_is_named(options, cause):
    with pytest.raises((ValueError, TypeError), match=cause):
        tb.quantile_scale_test(**TEST | options)

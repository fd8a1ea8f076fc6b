"""The quantile test on the estimate, its interval, and the forms with another location, spacing or family."""

import csv
import io
import json
import pickle

import numpy as np
import pytest
from scipy import stats

import tailbook as tb
from tests import naive
from tests.support import SKULLS, assert_rate, assert_uniform

TEST = {"family": "exponential", "k": 3, "scale": 2, "method": "estimate"}
GAPPED = stats.rv_histogram(([1, 0, 1], [0, 1, 2, 3]), density=False)


@pytest.mark.filterwarnings("ignore::tailbook.data.DataWarning")
@pytest.mark.parametrize(
    ("distribution", "n", "keywords"),
    [
        (stats.norm(), 2, {"family": "normal", "k": 1, "alternative": "two-sided"}),  # σ̂ < 0 in a quarter of samples
        (stats.norm(), 5, {"family": "normal", "spacing": [0.7, 0.9], "alternative": "less"}),
        (stats.expon(), 6, {"family": "exponential", "k": 3, "loc": None, "alternative": "two-sided"}),
        (stats.gumbel_r(), 8, {"family": stats.gumbel_r(), "k": 2, "alternative": "greater"}),
    ],
)
def test_the_level_and_the_coverage_hold_on_small_samples(rng, distribution, n, keywords):
    keywords = {"loc": 7, "scale": 3, "method": "estimate", "alpha": 0.2} | keywords
    results = [tb.quantile_scale_test(x, **keywords) for x in 7 + 3 * distribution.rvs((150, n), rng)]
    pvalues, covered = np.array([(each.pvalue, each.low <= 3 <= each.high) for each in results]).T
    assert_uniform(pvalues)
    assert_rate(covered, 0.8)
    assert np.array_equal(covered, pvalues > 0.2)


@pytest.mark.parametrize("loc", [1.0, None])
def test_the_estimates_are_generalised_least_squares(rng, loc):
    x, spacing, family = 1 + 2 * rng.gumbel(size=40), np.array([0.1, 0.3, 0.55, 0.9]), stats.gumbel_r()
    found = tb.estimate_scale(x, family=family, spacing=spacing, loc=loc)
    assert found.estimate == pytest.approx(naive.scale_estimates(x[None] - 1, family, spacing, loc is None)[0])
    u, gamma = naive.quantile_covariance(family, spacing)
    residuals = np.linalg.solve(gamma, found.quantiles - found.loc - found.estimate * u)
    assert residuals @ u == pytest.approx(0, abs=1e-9)
    assert found.loc == loc or residuals.sum() == pytest.approx(0, abs=1e-9)


def test_each_limit_is_a_scale_whose_p_value_is_the_level(rng):
    x = rng.exponential(2, 30)
    low, high = tb.quantile_scale_test(x, alternative="two-sided", **TEST).confidence_interval(0.9)
    assert (low, high) == tb.estimate_scale(x, family="exponential", k=3).confidence_interval(0.9)
    for scale, alternative, open_end in [(low, "greater", (low, np.inf)), (high, "less", (0, high))]:
        result = tb.quantile_scale_test(x, **TEST | {"scale": scale, "alternative": alternative})
        assert result.pvalue == pytest.approx(0.05)
        assert result.confidence_interval() == pytest.approx(open_end) == (result.low, result.high)
    assert tb.quantile_scale_test(x, alt_scale=1, **TEST).alternative == "less"


def test_an_estimate_below_zero_keeps_an_exact_p_value():
    test = {"family": "normal", "k": 1, "scale": 1, "method": "estimate", "alternative": "two-sided"}
    with pytest.warns(tb.data.DataWarning, match="not positive"):
        result = tb.quantile_scale_test([-3.0, -0.5], **test)
    assert result.pvalue == pytest.approx(2 * stats.norm.cdf(-0.5) ** 2)
    assert 0 < result.low < result.high == np.inf
    with pytest.warns(tb.data.DataWarning):
        result = tb.quantile_scale_test(-np.arange(1.0, 21), **test)
    assert np.isnan(result.confidence_interval()).all() and "empty" in str(result)


def test_a_censored_sample_with_its_location_unknown(rng):
    x = np.sort(5 + rng.exponential(2, 40))
    result = tb.quantile_scale_test(x[3:30], n=40, below=3, loc=None, **TEST)
    assert result.ranks[[0, -1]].tolist() == [4, 30]
    shifted = tb.quantile_scale_test(quantiles=result.quantiles - 1e6, n=40, spacing=result.spacing, loc=None, **TEST)
    assert shifted.statistic == pytest.approx(result.statistic, rel=1e-8)
    assert shifted.loc == pytest.approx(result.loc - 1e6, abs=1e-6)


def test_data_of_another_family_are_warned_of(rng):
    test = {"family": "normal", "k": 4, "loc": None}
    assert not any(tb.estimate_scale(x, **test).warnings for x in rng.normal(50, 3, (30, 400)))
    with pytest.warns(tb.data.DataWarning, match="at any location and scale"):
        tb.estimate_scale(rng.lognormal(size=400), **test)


def test_the_quadratic_test_takes_a_spacing_and_a_scipy_family(rng):
    family, spacing = stats.t(5), np.array([0.1, 0.3, 0.8])
    samples = family.rvs((5000, 12), rng)
    statistics = naive.quantile_statistics(samples, family, spacing, 1.5)
    pvalues = tb.p_value("quantile_scale", statistics, family=family, spacing=spacing, n=12, ratio=1.5).value
    assert_uniform(pvalues)
    result = tb.quantile_scale_test(samples[0], family=family, spacing=spacing, scale=1, alt_scale=1.5)
    assert (result.pvalue, result.family) == (pytest.approx(pvalues[0]), "t(5)")
    assert pickle.loads(pickle.dumps(result)).confidence_interval() == result.confidence_interval()


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"spacing": [0.5, 0.2, 0.9]}, "sorted"),
        ({"spacing": [0.2, 0.2, 0.9]}, "tied ranks"),
        ({"spacing": [0.5, 0.501, 0.9]}, "tied ranks 26, 26, 46"),
        ({"spacing": [0, 0.5, 0.9]}, r"spacing must lie in \(0, 1\)"),
        ({"spacing": [0.5, 0.9]}, "but k is 3"),
        ({"spacing": [0.2, 0.5, 0.9], "observed": (0, 0.8)}, "within observed"),
        ({"spacing": [0.2, 0.5, 0.9], "n": 100}, "holds ranks 1 to 50"),
        ({"spacing": [0.5], "k": None, "family": "normal"}, "says nothing of scale"),
        ({"spacing": [0.2, 0.5, 0.9], "family": stats.dweibull(2)}, "density at its 0.5 quantile"),
        ({"spacing": [0.2, 0.5, 0.9], "family": stats.dgamma(0.5)}, "density at its 0.5 quantile"),
        ({"spacing": [0.2, 0.5, 0.9], "family": GAPPED}, "density at its 0.5 quantile"),
        ({"family": stats.poisson(3)}, "no density"),
        ({"family": stats.t}, "needs all its parameters"),
        ({"family": stats.t(-1)}, "valid numbers"),
        ({"family": stats.t(5), "shape": 5}, "leave shape out"),
        ({"family": "scipy.lognorn", "shape": 1}, "did you mean 'lognorm'"),
        ({"family": stats.weibull_max(2)}, "no values above loc"),
        ({"k": None}, "needs the parameter k"),
        ({"k": 1, "loc": None}, "at least 2"),
        ({"alternative": "larger"}, "unknown alternative"),
        ({"alternative": "less", "alt_scale": 3}, "other side"),
        ({"asymptotic": True}, "for the quadratic test"),
        ({"method": "quadratic"}, "needs alt_scale"),
        ({"method": "quadratic", "alt_scale": 3, "loc": None}, "needs a known loc"),
        ({"method": "quadratic", "alt_scale": 3, "alternative": "two-sided"}, "needs one side"),
        ({"x": [0] * 49 + [1]}, "tied or rounded"),
    ],
)
def test_bad_input_is_named(options, cause):
    with pytest.raises((ValueError, TypeError), match=cause):
        tb.quantile_scale_test(**{"x": stats.expon.ppf(np.linspace(0.01, 0.99, 50))} | TEST | options)


def test_the_command_agrees_with_python(cli, skulls, tmp_path):
    line = "--columns breadth --method estimate --alternative two-sided --scale 4 --unknown-loc --alpha 0.1"
    line = ["test", "quantile-scale", SKULLS, *line.split(), "--family", "scipy.t", "--shape", 9, "--spacing", ".1,.9"]
    result = tb.quantile_scale_test(
        skulls["breadth"], family=stats.t(9), spacing=[0.1, 0.9], loc=None, scale=4, method="estimate",
        alternative="two-sided",
    )  # fmt: skip
    found = json.loads(cli(*line, "--json", "--plot", tmp_path / "law.svg")[1])
    (row,) = csv.DictReader(io.StringIO(cli(*line, "--csv")[1]))
    for figures in (found, row):
        assert float(figures["pvalue"]) == result.pvalue
        assert (float(figures["low"]), float(figures["high"])) == pytest.approx(result.confidence_interval(0.9))
    assert "critical points" in (tmp_path / "law.svg").read_text()
    assert "either --loc or --unknown-loc" in cli(*line, "--loc", 1)[2]

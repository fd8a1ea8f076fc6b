"""The joint tests of mean and variance, their regions and their chart."""

import numpy as np
import pytest
from scipy import special, stats

import tailbook as tb
from tests import naive
from tests.support import assert_rate, assert_uniform

BORES = [205, 202, 204, 207, 205]
VARIANTS = [{"method": method} for method in ("fisher", "tippett", "liptak", "lrt")]
VARIANTS += [variant | {"weights": [3, 1]} for variant in VARIANTS[:3]]
ONE_SIDED = [
    {"mean_alternative": "less", "sd_alternative": "greater"},
    {"method": "liptak", "mean_alternative": "greater", "sd_alternative": "less"},
]


@pytest.mark.parametrize(("method", "pvalue"), [("fisher", 0.002337), ("liptak", 0.006734), ("tippett", 0.001285)])
def test_the_papers_example_corrected(method, pvalue):
    result = tb.mean_variance_test(BORES, mean=200.25, sd=2.85, method=method)
    assert result.pvalue == pytest.approx(pvalue, abs=5e-7)
    assert (result.variance_statistic, result.variance_pvalue) == pytest.approx((1.6251, 0.3915), abs=5e-5)
    assert result.at_fault == "mean"


@pytest.mark.parametrize("options", VARIANTS)
def test_statistics_match_their_definitions(options):
    expected = naive.simulated_statistics(
        f"meanvar_{options['method']}", 1, np.random.default_rng(1), n=6, weights=options.get("weights")
    )
    x = np.random.default_rng(1).standard_normal(6)
    assert tb.mean_variance_test(3 + 2 * x, mean=3, sd=2, **options).statistic == pytest.approx(expected[0])


@pytest.mark.parametrize("options", VARIANTS + ONE_SIDED)
@pytest.mark.parametrize("n", [2, 7])
def test_null_pvalues_are_uniform_and_the_chart_has_its_power(rng, options, n):
    chart = tb.control_chart(rng.normal(5, 2, (10_000, n)), mean=5, sd=2, alpha=0.05, **options)
    assert_uniform(chart.pvalues)
    law, design = f"meanvar_{options.get('method', 'fisher')}", {k: v for k, v in options.items() if k != "method"}
    shifted = tb.control_chart(rng.normal(4, 2.4, (10_000, n)), mean=5, sd=2, alpha=0.05, **options)
    assert_rate(shifted.signals, 1 / tb.run_length(law, 0.05, n=n, effect=-0.5, ratio=1.2, **design).value)


def test_the_fault_is_named(rng):
    x = stats.zscore(rng.normal(size=30))
    found = [
        tb.mean_variance_test(shift + scale * x, mean=0, sd=1).at_fault
        for shift, scale in [(0, 1), (1, 1), (0, 2), (2, 2), (0.34, 1.2)]
    ]
    assert found == ["neither", "mean", "variance", "both", "unclear"]


def test_a_huge_offset_changes_nothing(rng):
    x = np.round(rng.normal(size=9) * 1024) / 1024
    assert tb.mean_variance_test(x + 1e9, mean=1e9, sd=1).pvalue == pytest.approx(
        tb.mean_variance_test(x, mean=0, sd=1).pvalue, rel=1e-12
    )


@pytest.mark.filterwarnings("ignore:the liptak region")
@pytest.mark.parametrize("options", VARIANTS)
def test_the_region_inverts_the_test(rng, options):
    region = tb.confidence_region(BORES, confidence_level=0.9, **options)
    means, sds = rng.normal(204.5, 2.5, 150), np.exp(rng.normal(0.7, 0.7, 150))
    accepted = np.array(
        [tb.mean_variance_test(BORES, mean=m, sd=s, **options).pvalue > 0.1 for m, s in zip(means, sds)]
    )
    assert np.array_equal(region.contains(means, sd=sds), accepted) and 0 < accepted.sum() < 150
    assert np.all((region.mean_limits[0] < means) & (means < region.mean_limits[1]) | ~accepted)
    assert np.all((region.variance_limits[0] < sds**2) & (sds**2 < region.variance_limits[1]) | ~accepted)
    for mean, variance in region.boundary[200::500]:
        assert tb.mean_variance_test(BORES, mean=mean, sd=variance**0.5, **options).pvalue == pytest.approx(
            0.1, rel=1e-5
        )


def test_chart_of_unequal_subgroups(rng):
    subgroups = [rng.normal(size=n) for n in (3, 8, 3, 5)]
    expected = [tb.mean_variance_test(x, mean=0.2, sd=1.1).pvalue for x in subgroups]
    chart = tb.control_chart(subgroups, mean=0.2, sd=1.1)
    assert chart.pvalues == pytest.approx(expected)
    assert chart.sds == pytest.approx([x.std(ddof=1) for x in subgroups])
    with pytest.warns(UserWarning, match="subgroup 2 is constant"):
        assert tb.control_chart([[1, 0], [1, 1]], mean=0, sd=1).signals.tolist() == [False, True]


@pytest.mark.parametrize("n", [5, 10])
def test_classical_pair_matches_simulation(rng, n):
    x, c4 = rng.normal(size=(400_000, n)), np.sqrt(2 / (n - 1)) * special.gamma(n / 2) / special.gamma((n - 1) / 2)
    alarms = (np.abs(x.mean(axis=1)) > 3 / np.sqrt(n)) | (np.abs(x.std(axis=1, ddof=1) - c4) > 3 * np.sqrt(1 - c4**2))
    assert_rate(alarms, tb.shewhart_false_alarm_rate(n))


@pytest.mark.parametrize(
    ("x", "options", "cause"),
    [
        ([1.0], {}, "at least 2"),
        ([2, 2, 2], {}, "constant"),
        ([1, np.nan], {}, "NaN"),
        ([[1, 2], [3, 4]], {}, "one variable"),
        (BORES, {"sd": 0}, "sd must be positive"),
        (BORES, {"method": "lrt", "weights": [1, 2]}, "neither weights"),
        (BORES, {"method": "lrt", "sd_alternative": "less"}, "one-sided"),
        (BORES, {"weights": [1]}, "weights needs"),
    ],
)
def test_bad_input_is_named(x, options, cause):
    with pytest.raises(ValueError, match=cause):
        tb.mean_variance_test(x, **{"mean": 0, "sd": 1} | options)


@pytest.mark.parametrize("options", VARIANTS + ONE_SIDED)
def test_power_settles_as_n_grows(options):
    law, design = f"meanvar_{options.get('method', 'fisher')}", {k: v for k, v in options.items() if k != "method"}
    powers = [tb.power(law, 0.05, n=n, effect=-2 / n**0.5, ratio=1 + n**-0.5, **design).value for n in (10**5, 10**10)]
    assert powers[1] == pytest.approx(powers[0], abs=0.003)


def test_a_change_of_spread_alone_needs_no_effect():
    assert tb.power("meanvar_lrt", 0.05, n=9, ratio=2) == tb.power("meanvar_lrt", 0.05, n=9, ratio=2, effect=0)
    with pytest.raises(TypeError, match="effect, ratio or both"):
        tb.power("meanvar_lrt", 0.05, n=9)

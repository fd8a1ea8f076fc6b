"""Power, against closed forms and raw data."""

from functools import partial

import numpy as np
import pytest
from scipy import stats

import tailbook as tb
from tailbook.methods.doses.dunnett import Dunnett, dunnett_statistics
from tailbook.methods.doses.isotonic import e2_statistic
from tailbook.methods.doses.power import POWER_ERROR, dunnett_power, williams_power
from tailbook.methods.doses.sums import sum_sampler
from tailbook.methods.doses.williams import Williams, williams_statistics
from tailbook.montecarlo.rejections import simulate_power

from .support import assert_rate, simulated, summarised

one_sided_power = partial(dunnett_power, two_sided=False)
TESTS = [(Williams, williams_power), (Dunnett, dunnett_power), (partial(Dunnett, two_sided=False), one_sided_power)]


@pytest.mark.parametrize(("law", "power"), TESTS)
@pytest.mark.parametrize(
    ("sizes", "df"), [([4] * 20, 60), ([1, 1, 2], 1), ([200, 300, 1, 40, 2], np.inf), ([1, 500, 2], 500)]
)
def test_no_effect_gives_the_level(law, power, sizes, df):
    alphas = np.array([0.9, 0.05, 1e-3, 1e-7])
    criticals = law(sizes, df).quantile(np.log((1 - alphas) / alphas))
    ours = power(np.array(sizes), df, np.arange(len(sizes)), np.zeros(1), criticals)[0]
    assert ours == pytest.approx(alphas, rel=0, abs=POWER_ERROR)
    assert ours == pytest.approx(alphas, rel=1e-4, abs=0)


@pytest.mark.parametrize("df", [1, 7, 400])
def test_two_groups_have_the_power_of_a_t_test(df):
    sizes, means, scales, criticals = (
        np.array([3, 6]),
        np.array([1.0, 2.0]),
        np.array([-1, 0.3, 2, 20]),
        np.array([0, 2, 30]),
    )
    shifts = scales[:, None] * np.sqrt(2)
    truth = stats.nct.sf(criticals, df, shifts)
    for power in (williams_power, one_sided_power):
        assert power(sizes, df, means, scales, criticals) == pytest.approx(truth, abs=POWER_ERROR)
    truth = stats.ncf.sf(criticals**2, 1, df, shifts**2)
    assert dunnett_power(sizes, df, means, scales, criticals) == pytest.approx(truth, abs=POWER_ERROR)


@pytest.mark.parametrize("means", [[0, 1.2, -0.4], [0, -3, 0.8], [0, 0.5, 0.6]])
def test_two_doses_follow_a_bivariate_normal_law(means):
    sizes, means = np.array([7, 30, 2]), np.array(means)
    spreads = np.sqrt(1 / 7 + 1 / sizes[1:])
    williams, dunnett = np.array([[-1, 30 / 32, 2 / 32], [-1, 0, 1]]), np.array([[-1, 1, 0], [-1, 0, 1]])
    for power, contrasts in (williams_power, williams / spreads[1]), (one_sided_power, dunnett / spreads[:, None]):
        truth = 1 - stats.multivariate_normal.cdf(
            [1.7, 1.7], contrasts @ means, contrasts / sizes @ contrasts.T, abseps=1e-10
        )
        assert power(sizes, np.inf, means, np.ones(1), np.array([1.7]))[0, 0] == pytest.approx(truth, abs=POWER_ERROR)


@pytest.mark.parametrize("means", [[0, 0.2, 0.4, 0.9, 1.0, 1.3], [0, 3, -1, 1.5, 0.4, -0.5]])
def test_power_is_the_rate_on_raw_data(means, rng):
    sizes, means, criticals = np.array([6, 1, 9, 3, 2, 4]), np.array(means), np.array([0.5, 2.0, 3.5])
    drawn, within = simulated(rng, sizes, means)
    t = dunnett_statistics(drawn, sizes, within / 19)
    statistics = williams_statistics(drawn, sizes, within / 19)[:, -1], np.abs(t).max(axis=1), t.max(axis=1)
    for (_, power), statistic in zip(TESTS, statistics):
        for critical, chance in zip(criticals, power(sizes, 19, means / 2, np.array([2.0]), criticals)[0]):
            assert_rate(statistic >= critical, chance)


def test_huge_effects_are_certain():
    arguments = np.array([5, 3, 4, 9]), 17, np.arange(4.0), np.array([-1e7, 1e7]), np.array([2.0])
    assert williams_power(*arguments)[:, 0] == pytest.approx([0, 1], abs=POWER_ERROR)
    assert one_sided_power(*arguments)[:, 0] == pytest.approx([0, 1], abs=POWER_ERROR)
    assert dunnett_power(*arguments)[:, 0] == pytest.approx([1, 1], abs=POWER_ERROR)


def sum_power(sizes, means, correlation, rng):
    """The critical value at 5%; and the power and its error with no effect and with the whole of it."""
    critical = tb.critical_value("ordered_e2", 0.05, n=sizes.tolist()).value
    sampler = sum_sampler(sizes.astype(float), means, correlation, np.array([0.0, 1.0]), np.array([critical]))
    power, error, _ = simulate_power(sampler, lambda power: 0.003, rng)
    return critical, power[:, 0], error[:, 0]


def test_the_sum_test_has_its_known_power(rng):
    means = np.outer(np.linspace(0, 0.5, 5), np.ones(4))
    assert sum_power(np.full(5, 10), means, np.eye(4), rng)[1] == pytest.approx([0.05, 0.74], abs=0.005)


@pytest.mark.parametrize("p", [1, 3, 14])
def test_the_sum_sampler_matches_raw_data(p, rng):
    sizes = np.array([4, 1, 3, 2])
    means, correlation = (
        np.outer([0, 0.7, 0.4, 1], rng.normal(0.6, 1, p)),
        np.atleast_2d(np.corrcoef(rng.normal(size=(p, p + 3)))),
    )
    critical, power, error = sum_power(sizes, means, correlation, rng)
    data = np.repeat(means, sizes, axis=0) + rng.normal(size=(20_000, 10, p)) @ np.linalg.cholesky(correlation).T
    drawn, within = summarised(stats.zscore(data, axis=1).sum(axis=2), sizes)
    assert power[0] == pytest.approx(0.05, abs=4 * error[0])
    assert_rate(e2_statistic(drawn, sizes, within) >= critical, power[1], error[1])

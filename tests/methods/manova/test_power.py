"""Power against whole samples, the noncentral F law, and the level."""

from dataclasses import replace

import numpy as np
import pytest
from scipy import stats

from tailbook.methods.manova import power, statistics
from tailbook.methods.manova.pillai import Pillai
from tailbook.methods.manova.power import manova_sampler, noncentralities, one_root_power
from tailbook.methods.manova.roy import Roy
from tailbook.methods.manova.wilks import MinusLogWilks
from tailbook.montecarlo.rejections import simulate_power
from tailbook.numerics.curve import depth_of
from tests.support import assert_rate

from .oracles import raw_roots

STATISTICS = [statistics.minus_log_wilks, statistics.pillai, statistics.lawley_hotelling, statistics.roy]
ALPHAS = np.array([0.2, 0.05])


def alternative(p, sizes):
    rng = np.random.default_rng(p)
    mixing = rng.normal(size=(p, p)) * np.arange(1, p + 1)
    return np.array(sizes, dtype=float), rng.normal(size=(len(sizes), p)) @ mixing, mixing.T @ mixing


def simulated(statistic, design, scales, criticals):
    sampler = manova_sampler(statistic, *design, np.array(scales, dtype=float), np.array(criticals))
    return simulate_power(replace(sampler, error=0.004), lambda _: 0.005, np.random.default_rng(1))[:2]


@pytest.mark.parametrize("p, sizes", [(2, [2, 1, 2, 1]), (4, [3, 2, 2]), (3, [4, 9, 2, 3])])
def test_against_whole_samples(p, sizes):
    design = _, means, covariance = alternative(p, sizes)
    roots = raw_roots(np.random.default_rng(2), 10_000, sizes, 1.5 * means, covariance)
    pilot = raw_roots(np.random.default_rng(3), 200, sizes, 1.5 * means, covariance)
    for statistic in STATISTICS:
        criticals = np.quantile(statistic(pilot), [0.2, 0.7])
        (rates,), (errors,) = simulated(statistic, design, [1.5], criticals)
        for critical, rate, error in zip(criticals, rates, errors):
            assert_rate(statistic(roots) >= critical, rate, error)


@pytest.mark.parametrize("p, sizes", [(1, [3, 5, 4]), (3, [4, 6])])
def test_one_root_has_noncentral_f_power(p, sizes):
    design = n, means, covariance = alternative(p, sizes)
    deviations, top, bottom = means - n @ means / n.sum(), max(p, len(n) - 1), n.sum() - len(n) - p + 1
    noncentrality = np.trace(np.linalg.solve(covariance, deviations.T @ (n[:, None] * deviations)))
    f, scales = stats.f.isf(ALPHAS, top, bottom), np.array([0, 0.5, 2])
    exact = one_root_power(*design, scales, f * top / bottom)
    np.testing.assert_allclose(exact[0], ALPHAS)
    np.testing.assert_allclose(exact[1:], stats.ncf.sf(f, top, bottom, scales[1:, None] ** 2 * noncentrality))
    rates, errors = simulated(statistics.roy, design, scales, f * top / bottom)
    assert np.all(np.abs(rates - exact) <= 4 * errors + 1e-4)


def test_exact_power_is_refused_for_several_roots():
    with pytest.raises(ValueError, match="p = 2 and k = 3"):
        one_root_power(*alternative(2, [5, 5, 5]), np.ones(1), np.ones(1))


@pytest.mark.parametrize("n", [2, 10**12])
def test_no_effect_gives_the_level(monkeypatch, n):
    monkeypatch.setattr(power, "_QUASI_RANDOM", 8)  # as in a large design, which is drawn in pieces too
    monkeypatch.setattr(power, "_PIECE", 10_000)
    for law_of, statistic in (MinusLogWilks, statistics.minus_log_wilks), (Roy, statistics.roy):
        criticals = law_of(3, 4, 4 * n - 4).quantile(depth_of(ALPHAS))
        rates, errors = simulated(statistic, alternative(3, [n] * 4), [0], criticals)
        assert np.all(np.abs(rates - ALPHAS) <= 4 * errors)


def test_huge_samples_have_noncentral_chi_square_power():
    design, critical = alternative(2, [1e12] * 3), stats.chi2.isf(0.05, 4)
    exact = stats.ncx2.sf(critical, 4, noncentralities(*design).sum() * 1e-12)
    for statistic in STATISTICS[:3]:
        rate, error = simulated(statistic, design, [1e-6], [critical / 3e12])
        assert abs(rate - exact) <= 4 * error


def test_a_huge_effect_in_one_direction_leaves_pillai_the_other_roots():
    """That root's θ is then 1, and the rest are null roots with one variable and one hypothesis df fewer."""
    design = np.array([2.0, 2, 2, 1]), np.outer(np.arange(4), np.ones(3)), np.eye(3)
    criticals = 1 + Pillai(2, 3, 3).quantile(depth_of(ALPHAS))
    rates, errors = simulated(statistics.pillai, design, [1e8], criticals)
    assert np.all(np.abs(rates - ALPHAS) <= 4 * errors)

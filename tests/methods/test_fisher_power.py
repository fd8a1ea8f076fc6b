"""The power of Fisher's combination, at tiny levels and with very many studies."""

import numpy as np
import pytest
from scipy import special, stats

import tailbook as tb


def two_studies(effects, weights, critical):
    """The first z-score alone rejects, or the second makes up what it lacks: one integral, in graded panels."""
    alone = -special.ndtri_exp(-critical / (2 * weights[0]))
    top = min(alone, effects[0] + 45)
    edges = np.unique(np.r_[np.linspace(min(effects[0], alone) - 12, top, 400), top - np.geomspace(1e-15, 1, 80)])
    nodes, shares = np.polynomial.legendre.leggauss(20)
    z = edges[:-1, None] + np.diff(edges)[:, None] * (nodes + 1) / 2
    lacking = np.maximum(critical + 2 * weights[0] * special.log_ndtr(-z), 1e-300)
    values = stats.norm.pdf(z - effects[0]) * special.ndtr(effects[1] + special.ndtri_exp(-lacking / (2 * weights[1])))
    return special.ndtr(effects[0] - alone) + values @ shares @ np.diff(edges) / 2


@pytest.mark.parametrize("effects", [[0.1, 0.1], [3, 3], [-3, -3], [8, -8], [15, 15], [-30, -30], [1e5, 0]])
@pytest.mark.parametrize("weights", [[1, 1], [1e-3, 1]])
def test_two_studies_lie_within_the_stated_error(effects, weights):
    alphas = [1 - 1e-9, 0.9, 0.3, 0.05, 5e-8, 1e-100]
    answer = tb.power("fisher", alphas, weights=weights, effect=effects)
    truth = np.array(
        [two_studies(effects, weights, c) for c in tb.critical_value("fisher", alphas, weights=weights).value]
    )
    assert np.all(np.abs(answer.value - truth) <= answer.error + 1e-13 * truth) and answer.error.max() < 1e-8
    assert min(effects) < 0 or np.all(answer.error <= 1e-8 * truth)


@pytest.mark.parametrize("design", [{"k": 1}, {"k": 7}, {"k": 10_000}, {"weights": np.geomspace(1, 1e-6, 200)}])
def test_a_vanishing_effect_has_the_power_of_the_level(design):
    alphas = [0.9, 0.05, 1e-30]
    assert tb.power("fisher", alphas, effect=1e-12, **design).value == pytest.approx(alphas, rel=1e-8, abs=0)


def test_a_genome_wide_level_meets_rtol():
    answer = tb.power("fisher", 5e-8, k=2, effect=0.1, rtol=1e-4)
    assert answer.value == pytest.approx(1.0371601e-7, rel=1e-6, abs=0) and answer.error <= 1e-4 * answer.value


def test_ten_thousand_different_effects_fit_a_small_budget():
    """With so many studies, one term of Edgeworth's series is enough."""
    effects, (z, shares) = np.linspace(0, 0.04, 10_000), np.polynomial.hermite_e.hermegauss(60)
    terms, shares = -2 * special.log_ndtr(-(effects[:, None] + z)), shares / shares.sum()
    variance, third = ((((terms.T - terms @ shares) ** order).T @ shares).sum() for order in (2, 3))
    x = (stats.chi2.isf(0.05, 20_000) - (terms @ shares).sum()) / np.sqrt(variance)
    expected = stats.norm.sf(x) + stats.norm.pdf(x) * third / variance**1.5 * (x**2 - 1) / 6
    assert tb.power("fisher", 0.05, k=10_000, effect=effects, budget=1).value == pytest.approx(expected, abs=1e-5)

"""The power of W, which combines effects of either sign."""

import mpmath as mp
import numpy as np
import pytest
from scipy import special, stats

import tailbook as tb
from tests import naive
from tests.support import assert_rate


def two_studies(effects, weights, critical):
    """The first |z| alone rejects, or the second makes up what it lacks: one integral, in graded panels."""

    def beyond(effect, log_p):
        limit = special.ndtri_exp(log_p - np.log(2))
        return special.ndtr(limit + effect) + special.ndtr(limit - effect)

    log_alone = -critical / (2 * weights[0])
    top = min(-special.ndtri_exp(log_alone - np.log(2)), abs(effects[0]) + 45)
    edges = np.unique(np.r_[np.linspace(0, top, 400), top * (1 - np.geomspace(1e-12, 1, 80))])
    nodes, shares = np.polynomial.legendre.leggauss(20)
    z = edges[:-1, None] + np.diff(edges)[:, None] * (nodes + 1) / 2
    lacking = np.maximum(critical + 2 * weights[0] * (np.log(2) + special.log_ndtr(-z)), 0)
    values = (stats.norm.pdf(z - effects[0]) + stats.norm.pdf(z + effects[0])) * beyond(
        effects[1], -lacking / (2 * weights[1])
    )
    return beyond(effects[0], log_alone) + values @ shares @ np.diff(edges) / 2


@pytest.mark.parametrize("effects", [[0.1, 0.1], [3, -3], [0, 2], [8, -8], [15, 15], [1e5, 0]])
@pytest.mark.parametrize("weights", [[1, 1], [1e-3, 1]])
def test_two_studies_lie_within_the_stated_error(effects, weights):
    alphas = [1 - 1e-9, 0.9, 0.3, 0.05, 5e-8, 1e-100]
    answer = tb.power("two_sided", alphas, weights=weights, effect=effects)
    criticals = tb.critical_value("two_sided", alphas, weights=weights).value
    truth = np.array([two_studies(effects, weights, critical) for critical in criticals])
    assert np.all(np.abs(answer.value - truth) <= answer.error + 1e-12 * truth)
    assert np.all(answer.error <= 1e-8 * truth)


@pytest.mark.parametrize(("alpha", "effects"), [(0.05, [1, -2]), (5e-8, [3, 0.5])])
def test_two_studies_match_mpmath(alpha, effects):
    with mp.workdps(20):
        product = mp.exp(-mp.mpf(tb.critical_value("two_sided", alpha, k=2).value) / 2)

        def beyond(effect, p):
            limit = mp.sqrt(2) * mp.erfinv(1 - p) if p < 1 else 0
            return mp.ncdf(effect - limit) + mp.ncdf(-effect - limit)

        def density(z):
            folded = mp.npdf(z - effects[0]) + mp.npdf(z + effects[0])
            return folded * beyond(effects[1], product / mp.erfc(z / mp.sqrt(2)))

        top = mp.sqrt(2) * mp.erfinv(1 - product)
        truth = beyond(effects[0], product) + mp.quad(density, [0, top], method="gauss-legendre")
    assert tb.power("two_sided", alpha, k=2, effect=effects).value == pytest.approx(float(truth), rel=1e-8, abs=0)


@pytest.mark.parametrize("design", [{"k": 1}, {"k": 7}, {"k": 10_000}, {"weights": np.geomspace(1, 1e-6, 50)}])
def test_a_vanishing_effect_has_the_power_of_the_level(design):
    alphas = [0.9, 0.05, 1e-30]
    assert tb.power("two_sided", alphas, effect=1e-12, **design).value == pytest.approx(alphas, rel=1e-8, abs=0)


@pytest.mark.parametrize(
    ("design", "effect"), [({"k": 12}, -0.8), ({"k": 3, "weights": [1, 2, 5]}, [2, 0, -1]), ({"k": 1}, 2)]
)
def test_power_matches_the_test_on_whole_samples(rng, design, effect):
    p = stats.norm.sf(rng.standard_normal((40_000, design["k"])) + effect)
    result = tb.combine_pvalues(p, "two_sided", weights=design.get("weights"), axis=1)
    assert_rate(result.pvalue <= 0.04, tb.power("two_sided", 0.04, effect=effect, **design).value)
    assert result.pvalue[:5] == pytest.approx(tb.p_value("two_sided", result.statistic[:5], **design).value)


def test_the_null_law_matches_mpmath():
    assert tb.p_value("two_sided", 90.0, k=6).value == pytest.approx(float(naive.chi2_sf(90, 12)), rel=1e-12, abs=0)


def test_a_negative_effect_can_be_planned_for():
    fall, rise = (tb.sample_size("two_sided", 0.05, power=0.8, effect=effect) for effect in (-1, 1))
    assert fall == rise and tb.power("two_sided", 0.05, k=rise.value - 1, effect=1).value < 0.8 <= rise.power.value

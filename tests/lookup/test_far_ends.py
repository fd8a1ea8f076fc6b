"""Simulated curves at kinks, beside piles of probability, and at the end where their test accepts."""

import numpy as np
import pytest

import tailbook as tb
from tests import naive


def one_quantile(family, n, ratio, shape=None, **options):
    """The frozen law, its true tails, and the statistic at which they have a kink."""
    law = tb.null("quantile_scale", family=family, shape=shape, k=1, n=n, ratio=ratio, **options)
    return law, *naive.one_quantile_law(family, shape, tb.optimal_spacing(family, 1, shape=shape).spacing, n, ratio)


def test_rtol_holds_at_a_kink():
    answer = one_quantile("pareto", 5, 2, 0.5, rtol=3e-4)[0].p_value(0.3125)
    assert abs(answer.value - 0.324516) < 3 * answer.error <= 9e-4 * answer.value


@pytest.mark.parametrize(
    "design", [("exponential", 2, 2), ("pareto", 1, 0.5, 0.1), ("weibull", 2, 2, 0.1), ("gamma", 1, 0.5, 0.1)]
)
def test_errors_cover_the_truth_round_kinks_and_piles(design):
    (law, tail, kink), upper = one_quantile(*design), design[2] > 1
    levels = np.linspace(0.002, 0.998, 300)
    criticals = law.critical_value(levels)
    x = np.concatenate([criticals.value, kink * np.linspace(0.9, 1.1, 101)])
    answer = law.p_value(x)
    assert np.all(np.abs(answer.value - tail(x, upper)) <= 4.5 * answer.error)
    ends = [tail(np.maximum(criticals.value + side * 4.5 * criticals.error, 0), upper) for side in (-1, 1)]
    assert np.all((np.min(ends, axis=0) <= levels) & (levels <= np.max(ends, axis=0)))


def test_a_narrow_window_keeps_its_probability():
    law, tail, _ = one_quantile("exponential", 5, 0.5)
    x = law.critical_value([1e-5, 1e-6, 1e-8]).value
    answer = law.p_value(x)
    assert np.all(np.abs(answer.value - tail(x, False)) < 4 * answer.error)


def test_the_accepting_end_is_simulated():
    law, tail, _ = one_quantile("exponential", 50, 0.7)
    assert law.isf(1e-9) == pytest.approx(145.9, rel=2e-3)
    x = np.linspace(65, 140, 200)
    assert law.sf(x) == pytest.approx(tail(x, True), rel=0.03, abs=0) and np.all(np.diff(law.sf(x - 20)) <= 0)
    law, levels = tb.null("ordered_t2", p=6, k=2, n=20), np.array([1e-4, 1e-6, 1e-8])
    assert [1 - naive.t_star_two_groups(x, 6, 38) for x in law.ppf(levels)] == pytest.approx(levels, rel=0.02, abs=0)


@pytest.mark.parametrize(
    ("name", "design", "statistic"),
    [
        ("quantile_scale", {"family": "normal", "k": 3, "n": 50, "ratio": 2, "simulate": False}, 1e-9),
        ("ordered_chi2", {"k": 6, "cov": 0.5 + 0.5 * np.eye(5)}, 1e-9),
        ("pearson_max", {"k": 20}, 27.73),
    ],
)
def test_an_accepting_end_out_of_reach_is_a_bound_or_a_refusal(name, design, statistic):
    law = tb.null(name, **design)
    with pytest.raises(tb.OffTableError):
        law.ppf(1e-12)
    with pytest.warns(tb.BoundWarning):
        assert 0 < law.cdf(statistic) < 2e-4
    assert law.cdf(0.0) == 0 and np.isfinite(law.rvs(20, rng=0)).all()

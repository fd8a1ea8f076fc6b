"""The chain form and the tail engine, against whole samples and exact cases."""

import numpy as np
import pytest

import tailbook as tb
from tailbook.laws import get_law
from tailbook.numerics.curve import tail_of
from tests import naive
from tests.support import assert_rate

LEVELS = np.array([0.9, 0.5, 0.1, 0.01, 0.001])


@pytest.mark.parametrize(("p", "sizes"), [(3, [3, 20, 4, 9]), (2, [1, 1, 12, 1, 2]), (6, [2, 9, 1]), (13, [2, 25, 4])])
def test_chain_form_matches_whole_samples(rng, p, sizes):
    statistics, criticals = naive.t_star(p, sizes, 60_000, rng), tb.critical_value("ordered_t2", LEVELS, p=p, n=sizes)
    assert criticals.source == ("exact" if p > 12 else "interpolated")
    for level, critical in zip(LEVELS, criticals.value):
        assert_rate(statistics >= critical, level, 0.003 * level)


def test_two_group_oracle_matches_whole_samples(rng):
    assert_rate(naive.t_star(3, [4, 4], 50_000, rng) >= 2.0, naive.t_star_two_groups(2.0, 3, 6))


def test_stated_errors_are_calibrated_against_the_exact_case():
    law, scores = get_law("ordered_t2"), []
    for seed in range(24):
        design = law.design(p=2 + seed % 6, k=2, n=5 + 3 * seed)
        tails = law.simulate(design, 1e-9, 40_000, np.random.default_rng(seed))
        for knot in range(12, len(tails.depths), 8):
            truth = naive.t_star_two_groups(np.exp(tails.scores[knot]), design.p, design.error_df)
            scores.append((tail_of(tails.depths[knot]) / truth - 1) / tails.errors[knot])
    assert 0.7 < np.std(scores) < 1.35
    assert abs(np.mean(scores)) < 0.4
    assert np.mean(np.abs(scores) < 2) > 0.88


def test_huge_samples_reach_the_limiting_law():
    p, k, n = 7, 9, 10**9
    for level in (0.05, 1e-8):
        critical = tb.critical_value("ordered_t2", level, p=p, k=k, n=n).value * k * (n - 1)
        limit = sum(
            w * naive.chi2_sf(critical, extra + (p - 1) * (k - 1)) for extra, w in enumerate(naive.equal_levels(k))
        )
        assert float(limit) == pytest.approx(level, rel=1e-3)


def test_mixing_states_the_rounding_of_its_components():
    sizes = [10**11, 10**9, 3 * 10**10]
    chances, null = tb.level_probabilities(sizes), tb.null("ordered_t2", p=2, n=sizes)
    for x in np.linspace(3, 40, 30):
        answer = null.p_value(x / sum(sizes))
        assert abs(answer.value - chances @ [float(naive.chi2_sf(x, df)) for df in (2, 3, 4)]) < 3 * answer.error

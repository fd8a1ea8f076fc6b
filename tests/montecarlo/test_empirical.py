"""Tallies of draws, the curves made from them, and the curves between sizes, against laws that are known."""

import itertools

import numpy as np
import pytest
from scipy import stats

from tailbook.montecarlo.across_sizes import can_interpolate, check_size, intervals
from tailbook.montecarlo.empirical import empirical_curve, rejected
from tailbook.montecarlo.tally import merged, tally

TAILS = 1 / (1 + np.exp(np.linspace(-9, 9, 150)))


def z_scores(curve, x, truth):
    tails, errors = curve.tails(x)
    return ((tails - truth) / (tails * errors))[tails >= curve.floor]


def test_merged_tallies_count_as_the_draws_do(rng):
    draws = np.where(rng.random(200_000) < 0.3, rng.poisson(2, 200_000), rng.standard_cauchy(200_000))
    counted = merged(tally(part) for part in np.split(draws, 20))
    x = np.append(np.quantile(draws, TAILS), np.arange(8))
    below, upto, _ = counted.counts(x)
    naive = np.array([[(draws < each).sum(), (draws <= each).sum()] for each in x]).T
    assert counted.draws == len(draws) and len(counted.values) < 5000
    assert np.all(np.abs([below, upto] - naive) <= 1 + 0.25 * np.sqrt(np.minimum(naive, len(draws) - naive)))
    assert (upto - below)[-8:] == pytest.approx(np.diff(naive, axis=0)[0, -8:])


@pytest.mark.parametrize("law", [stats.norm(-3), stats.cauchy(), stats.uniform(), stats.lognorm(12), stats.norm(1e9)])
def test_stated_errors_are_the_true_ones(rng, law):
    x = law.isf(TAILS)
    z = np.concatenate([z_scores(empirical_curve(tally(law.rvs(30_000, rng))), x, TAILS) for _ in range(12)])
    assert 0.6 < np.sqrt(np.mean(z**2)) < 1.1 and np.abs(z).max() < 4.5


def test_a_gap_in_the_support_is_covered(rng):
    curve, x = empirical_curve(tally(rng.random(10**5) + 3 * (rng.random(10**5) < 0.05))), np.linspace(0, 4, 400)
    assert np.abs(z_scores(curve, x, 0.95 * np.clip(1 - x, 0, 1) + 0.05 * np.clip(4 - x, 0, 1))).max() < 4


@pytest.mark.parametrize("dtype", [np.float64, np.float32])
def test_an_atom_is_one_value_whatever_the_rounding(rng, dtype):
    draws = ((rng.random((10**5, 12)) < 0.5) * dtype(0.1)).cumsum(axis=1, dtype=dtype)[:, -1] - dtype(0.6)
    draws[::2] = (np.round(draws[::2] * 10) / 10).astype(dtype)
    curve, k = empirical_curve(tally(draws.astype(float), max(1e-12, 16 * np.finfo(dtype).eps))), np.arange(13)
    assert len(np.unique(draws)) > 13 >= len(curve.knots.scores)
    for nudge in (0, 1e-12, -1e-12):
        assert np.abs(z_scores(curve, (k - 6) / 10 + nudge, stats.binom.sf(k - 1, 12, 0.5))).max() < 4
    assert np.abs(z_scores(curve, (k - 5.5) / 10, stats.binom.sf(k, 12, 0.5))).max() < 4
    assert curve.tails((k - 6) / 10, strict=True)[0] == pytest.approx(curve.tails((k - 5.5) / 10)[0])


def test_a_critical_value_is_the_first_atom_within_the_level(rng):
    curve = empirical_curve(tally(rng.binomial(5, 0.5, 10**5) * 1.0))
    assert curve.critical(np.array([0.3, 0.05, 0.01]))[0].tolist() == [4, 5, np.inf]
    power, errors = rejected(curve, tally(rng.binomial(5, 0.9, 10**5) * 1.0), np.array([0.3, 0.05, 0.01]))
    assert np.all(np.abs(power - stats.binom.sf([3, 4, 5], 5, 0.9)) < 4 * errors)
    assert rejected(curve, None, np.array([0.05]))[0] == pytest.approx(1 / 32, rel=0.1)


def test_a_level_that_an_atom_nearly_equals_is_in_doubt(rng):
    values, errors = empirical_curve(tally(rng.integers(1, 21, 10**5) * 1.0)).critical(np.array([0.1, 0.125]))
    assert values[0] in (19, 20) and errors[0] == pytest.approx(1 / 3) and (values[1], errors[1]) == (19, 0)


def test_one_number_at_a_time_agrees(rng):
    for draws in (
        rng.normal(size=10**4),
        rng.exponential(size=10**4),
        -rng.exponential(size=10**4),
        rng.poisson(3, 10**4),
    ):
        curve, x = empirical_curve(tally(draws * 1.0)), np.linspace(-4, 9, 131)
        singly = [curve.tail(float(each)) for each in x]
        served = [found is not None for found in singly]
        assert sum(served) > 20
        assert pytest.approx(np.array(curve.tails(x[served]))) == np.array([found for found in singly if found]).T


def between(draw, sizes, draws=10**5):
    nodes = {n: tally(draw(draws, n)) for n in sizes}
    assert can_interpolate(list(nodes.values()))
    checked = filter(None, itertools.starmap(check_size, itertools.pairwise(sizes)))
    return intervals(nodes, {n: tally(draw(draws // 10, n)) for n in checked})


@pytest.mark.parametrize("sizes", [[4, 6, 10, 15, 25, 50], [1, 3, 10, 30, 100], [4, 10, 40], [10, 30]])
@pytest.mark.parametrize("law", [stats.t, stats.chi2, stats.powerlaw])
def test_the_error_covers_interpolation_in_the_size(rng, law, sizes):
    found = between(lambda draws, n: law.rvs(n, size=draws, random_state=rng), sizes)
    assert len(sizes) < 6 or all(interval.span for interval in found)
    for span in (interval.span for interval in found if interval.span):
        for n in {span.first, (span.first + span.last) // 2, span.last}:
            assert np.abs(z_scores(span.curve(n, 1), law.isf(TAILS, n), TAILS)).max() < 4.5


def test_a_law_that_zigzags_is_not_interpolated_smoothly(rng):
    found = between(lambda draws, n: rng.normal(size=draws) * (1 + 0.2 * (n % 2)), [4, 8, 16, 32, 64])
    assert [interval.span for interval in found] == [None] * 4


def test_an_atom_that_every_size_shares_is_no_obstacle(rng):
    span = between(lambda draws, n: np.maximum(rng.standard_t(n, draws), 0), [4, 6, 10, 20, 50])[2].span
    x = np.append(0, stats.t.isf(TAILS[TAILS < 0.5], 14))
    assert np.abs(z_scores(span.curve(14, 1), x, np.append(1, TAILS[TAILS < 0.5]))).max() < 4.5
    assert not can_interpolate([tally(rng.binomial(n, 0.5, 10**4) * 1.0) for n in (10, 20)])

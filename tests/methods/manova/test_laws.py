"""The null laws against closed forms, high precision, stored figures and whole samples."""

import numpy as np
import pytest
from scipy import stats

from tailbook.errors import ConvergenceError
from tailbook.methods.manova import law as shared
from tailbook.methods.manova import pillai, roy, statistics
from tailbook.methods.manova.pillai import Pillai, pillai_law
from tailbook.methods.manova.roy import Roy
from tailbook.methods.manova.wilks import MinusLogWilks, Wilks
from tailbook.numerics.distributions import ChiSquare, ChiSquareRatio
from tailbook.numerics.quadrature import gauss_rule
from tests.support import assert_uniform, python

from . import oracles

ODDS = np.array([-14, -3, -0.2, 0.3, 3, 7, 20, 39.2])
LAWS = [MinusLogWilks, Roy, Pillai]


def tails(law, x):
    return np.column_stack([law.logcdf(x), law.logsf(x)])


def assert_tails(law, x, expected):
    """The stated error covers the true one, in both tails."""
    np.testing.assert_allclose(tails(law, x), expected, rtol=1e-13, atol=law.relative_error)


@pytest.mark.parametrize("p, k", [(1, 2), (1, 7), (4, 2), (100, 2)])
@pytest.mark.parametrize("size", [1, 2, 25, 10**6, 10**14])
def test_one_root_has_the_f_law(p, k, size):
    exact, error_df = ChiSquareRatio(max(p, k - 1), size), size + p - 1
    root = exact.quantile(np.append(ODDS, 300))
    assert_tails(Roy(p, k, error_df), root, tails(exact, root))
    assert_tails(MinusLogWilks(p, k, error_df), np.log1p(root), tails(exact, root))
    body = root[:5]
    np.testing.assert_allclose(tails(pillai_law(p, k, error_df), body / (1 + body)), tails(exact, body), rtol=1e-7)


@pytest.mark.parametrize("p, k, error_df", [(2, 3, 2), (2, 6, 30), (9, 3, 9), (5, 3, 10**14)])
def test_wilks_with_two_roots_has_an_f_law(p, k, error_df):
    exact = ChiSquareRatio(2 * max(p, k - 1), 2 * (error_df - p + 1))  # of (1 − √Λ)/√Λ
    ratio = exact.quantile(ODDS)
    assert_tails(MinusLogWilks(p, k, error_df), 2 * np.log1p(ratio), tails(exact, ratio))


@pytest.mark.parametrize(
    "law_of, oracle, design, odds",
    [
        (MinusLogWilks, oracles.minus_log_wilks, (3, 4, 3), [-14, 39]),
        (MinusLogWilks, oracles.minus_log_wilks, (3, 6, 200), [0.3]),
        (Roy, oracles.roy, (2, 3, 2), ODDS),
        (Roy, oracles.roy, (5, 8, 40), [-60, *ODDS, 100]),
        (Roy, oracles.roy, (7, 4, 10**14), ODDS),
        (Roy, oracles.roy, (12, 12, 12), [-14, 39]),
        (Roy, oracles.roy, (12, 12, 10**9), [-14, 39]),
        (Pillai, oracles.pillai_of_two_roots, (2, 12, 2), [3, 39]),
        (Pillai, oracles.pillai_exactly, (2, 4, 3), ODDS),
        (Pillai, oracles.pillai_exactly, (4, 4, 11), [-100, *ODDS, 100]),
        (Pillai, oracles.pillai_exactly, (6, 8, 7), ODDS),
    ],
)
def test_against_high_precision(law_of, oracle, design, odds):
    law = law_of(*design)
    x = law.quantile(odds)
    assert_tails(law, x, [oracle(point, *design) for point in x.tolist()])


@pytest.mark.parametrize("design", [(2, 4, 3), (3, 5, 4), (4, 6, 7)])
def test_pillai_at_its_kinks(design):
    law = Pillai(*design)
    x = [j + step for j in range(1, design[0]) for step in (-1e-3, -1e-8, 0, 1e-10, 1e-5)]
    assert_tails(law, x, [oracles.pillai_exactly(point, *design) for point in x])


def test_pillai_where_its_density_is_infinite():
    """Two roots with ν = m = 2 are symmetric about V = 1, which is a kink."""
    law = Pillai(2, 3, 2)
    assert_tails(law, [1.0], np.log([[0.5, 0.5]]))
    assert law.quantile(0.0) == pytest.approx(1, abs=1e-7)


@pytest.mark.parametrize("design", [(3, 4, 3), (12, 12, 12), (8, 6, 300), (30, 30, 45)])
def test_pillai_has_its_moments(design):
    law, (nodes, weights) = Pillai(*design), gauss_rule(60)
    low, high = law.quantile([-40, 44])
    edges = np.union1d(np.linspace(low, high, 20), np.arange(np.ceil(low), high))
    x = edges[:-1, None] + np.diff(edges)[:, None] * nodes
    for order in 1, 2, 12:
        moment = low**order + np.diff(edges) @ (order * x ** (order - 1) * np.exp(law.logsf(x))) @ weights
        assert moment == pytest.approx(oracles.pillai_moment(order, *design), rel=1e-8)


# From an independent implementation, to ten digits; its figures for Pillai's trace are simulated.
@pytest.mark.parametrize(
    "design, wilks, largest, trace",
    [
        (
            (4, 5, 45),
            {0.552216: 0.04881082275, 0.183071: 1.141065536e-09},
            {0.553107: 0.02445635831, 2.13947: 5.348268058e-08},
            {0.513953: 0.050002},
        ),
        (
            (3, 4, 22),
            {0.434525: 0.03677186697, 0.0343: 6.536379744e-12},
            {0.82724: 0.05411187795, 7.03919: 5.610280849e-08},
            {0.624696: 0.049999},
        ),
        (
            (8, 3, 72),
            {0.675206: 0.04300858835, 0.330179: 9.873401626e-10},
            {0.347161: 0.03750126517, 1.18449: 7.618783267e-08},
            {0.342962: 0.05},
        ),
    ],
)
def test_reference_figures(design, wilks, largest, trace):
    np.testing.assert_allclose(np.exp(Wilks(*design).logcdf(list(wilks))), list(wilks.values()), rtol=1e-8)
    np.testing.assert_allclose(np.exp(Roy(*design).logsf(list(largest))), list(largest.values()), rtol=1e-8)
    np.testing.assert_allclose(np.exp(Pillai(*design).logsf(list(trace))), list(trace.values()), rtol=0.02)


@pytest.mark.parametrize(
    "p, sizes", [(1, [2, 1]), (2, [2, 2, 1]), (3, [1, 4, 1, 1]), (5, [3, 3, 2]), (2, [1] * 5 + [3])]
)
def test_whole_samples_of_the_smallest_size_give_uniform_pvalues(p, sizes):
    k, rng = len(sizes), np.random.default_rng(p)
    assert sum(sizes) - k == p
    roots = oracles.raw_roots(rng, 1000, sizes, np.zeros((k, p)), 0.6 + 0.4 * np.eye(p))
    assert_uniform(np.exp(Wilks(p, k, p).logcdf(statistics.wilks(roots))))
    assert_uniform(np.exp(Roy(p, k, p).logsf(statistics.roy(roots))))
    assert_uniform(np.exp(pillai_law(p, k, p).logsf(statistics.pillai(roots))))


@pytest.mark.parametrize("law_of", [MinusLogWilks, Pillai])
@pytest.mark.parametrize("p, k", [(3, 4), (12, 12)])
def test_the_limit_is_chi_square(law_of, p, k):
    limit = ChiSquare(p * (k - 1), 1e-15)
    x = limit.quantile(ODDS)
    assert_tails(law_of(p, k, 1e15), x, tails(limit, x))


def test_roys_limit_is_the_largest_root_of_a_wishart_matrix():
    normals = np.random.default_rng(1).normal(size=(2000, 6, 4))
    assert_uniform(np.exp(Roy(4, 7, 1e15).logsf(np.linalg.norm(normals, 2, axis=(1, 2)) ** 2 / 1e15)))


def test_far_tails_keep_their_magnitude():
    assert_tails(Roy(3, 4, 2000), [3.0], [oracles.roy(3.0, 3, 4, 2000, digits=700)])
    exact = ChiSquareRatio(10, 2 * (10**12 - 1))
    assert MinusLogWilks(2, 6, 10**12).logsf(2 * np.log(3)) == pytest.approx(exact.logsf(2.0), rel=1e-13)


@pytest.mark.parametrize("law_of", [MinusLogWilks, Roy])
@pytest.mark.parametrize("design", [(1, 2, 1), (5, 4, 10**14)])
def test_every_double_has_a_tail(law_of, design):
    law, x = law_of(*design), np.r_[-1, 0, 5e-324, 10.0 ** np.arange(-300, 301, 50), 1e308, np.inf]
    lower, upper = tails(law, x).T
    assert np.all(lower[1:] >= lower[:-1]) and np.all(upper[1:] <= upper[:-1])
    np.testing.assert_allclose(np.logaddexp(lower, upper), 0, atol=1e-14)
    assert law.quantile([-np.inf, -1e9, np.inf]).tolist() == [0, 0, np.inf]


@pytest.mark.parametrize("seed", range(6))
def test_quantiles_invert_tails_and_survive_the_exchange_of_p_and_m(seed):
    rng = np.random.default_rng(seed)
    p, m = rng.integers(2, 31, 2).tolist()
    error_df = p + int(10 ** rng.uniform(0, 2.5 * seed))
    for law_of in LAWS:
        x = law_of(p, m + 1, error_df).quantile(ODDS)
        lower, upper = tails(law_of(m, p + 1, error_df + m - p), x).T
        np.testing.assert_allclose(lower - upper, ODDS, atol=1e-8)


def test_wilks_is_its_logarithm_turned_round():
    law = Wilks(3, 5, 20)
    lower, upper = tails(law, law.quantile(-ODDS)).T
    np.testing.assert_allclose(upper - lower, ODDS, atol=1e-8)


def test_the_largest_designs():
    rng, design = np.random.default_rng(3), (100, 100, 120)
    between, within = rng.normal(size=(60, 100, 99)), stats.wishart(120, np.eye(100)).rvs(60, rng)
    roots = np.linalg.eigvalsh(between.mT @ np.linalg.solve(within, between))
    for law_of, statistic in zip(LAWS, [statistics.minus_log_wilks, statistics.roy, statistics.pillai]):
        assert_uniform(np.exp(law_of(*design).logsf(statistic(roots))))


def test_pillai_refuses_a_tail_below_its_floor():
    law = Pillai(3, 4, 5000)
    assert law.logsf(law.quantile(-law.log_floor)) == pytest.approx(law.log_floor)
    assert law.logsf([1e-200, 3]).tolist() == [0, -np.inf]
    with pytest.raises(ConvergenceError, match="smallest that is computed"):
        law.logsf(2.0)
    with pytest.raises(ConvergenceError, match="smallest that is computed"):
        law.quantile(1000.0)


@pytest.mark.parametrize(
    "law_of, module, limit, value",
    [
        (MinusLogWilks, shared, "_INTERVALS", (4, 8)),
        (Roy, shared, "_INTERVALS", (4, 8)),
        (Roy, roy, "_MOST_PANELS", 3),
        (Pillai, pillai, "_ROUNDS", 1),
    ],
)
def test_a_method_that_is_cut_short_raises_and_names_the_design(monkeypatch, law_of, module, limit, value):
    monkeypatch.setattr(module, limit, value)
    with pytest.raises(ConvergenceError, match=r"\(p=2, k=3, error_df=2\) did not settle"):
        law_of(2, 3, 2).logsf(0.9)


@pytest.mark.parametrize(
    "design, message", [((4, 3, 3), "between p = 4"), ((2, 3, np.inf), "got inf"), ((2, 1, 9), "k = 1")]
)
def test_impossible_designs_are_refused(design, message):
    for law_of in [*LAWS, pillai_law]:
        with pytest.raises(ValueError, match=message):
            law_of(*design)


def test_the_laws_import_nothing_slow():
    code = """import sys
from tailbook.methods.manova import pillai, roy, wilks
for law in pillai.Pillai, roy.Roy, wilks.Wilks:
    law(3, 4, 20).quantile(3.0)
print(*sorted({"scipy.stats", "numba", "mpmath"} & set(sys.modules)))"""
    assert python("-c", code).split() == []

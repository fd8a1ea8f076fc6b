"""The quadrature along the chain, against closed forms, an independent implementation and simulation."""

import math

import mpmath
import numpy as np
import pytest
from scipy import special, stats

from tailbook.errors import ConvergenceError
from tailbook.methods.ordered import chain
from tailbook.methods.ordered.levels import level_probabilities
from tailbook.methods.ordered.quadrature import engine, expected_seconds, integrate, out_of_range
from tailbook.methods.ordered.quadrature.grids import SumAxis, plan_grid
from tailbook.methods.ordered.quadrature.passes import Task, one_pass
from tailbook.montecarlo.tails import simulate_tails
from tailbook.numerics.curve import tail_of
from tests import naive

DEPTHS = np.array([-13.5, -4, 0, 3, 6.8, 15, 28, 41])

# From an independent implementation: whether it is the trace, p, the sizes, statistics and their p-values.
# fmt: off
REFERENCE = [
    (False, 2, [10] * 5, [0.108095, 0.293735, 0.585619, 1.47087, 4.51736],
     [0.49999785, 0.049999813, 0.0011000057, 9.9995876e-08, 3.0000383e-15]),
    (False, 4, [30] * 5, [0.0900059, 0.166425, 0.260687, 0.466834, 0.875111],
     [0.49999957, 0.049999742, 0.0010999916, 9.9999023e-08, 3.0000125e-15]),
    (False, 3, [2] * 4, [6.23472, 87.1097, 4086.2, 4.49996e+07, 1.4997e+15],
     [0.50000019, 0.050000016, 0.0011000008, 1.0000001e-07, 3.000002e-15]),
    (False, 3, [3, 20, 4, 9], [0.227253, 0.555096, 1.0838, 2.92843, 11.6173],
     [0.49999861, 0.04999991, 0.0011000259, 1.0000032e-07, 3.000131e-15]),
    (False, 10, [30] * 10, [0.295298, 0.381431, 0.468749, 0.626256, 0.867126],
     [0.49999864, 0.050000529, 0.0010999966, 1.0000085e-07, 2.9999203e-15]),
    (False, 12, [7] * 12, [2.08833, 2.67593, 3.307, 4.59831, 7.62472],
     [0.49999389, 0.050000889, 0.00110001, 9.9997567e-08, 2.9999802e-15]),
    (False, 16, [9] * 14, [2.07975, 2.51168, 2.94594, 3.74024, 5.07971],
     [0.5000009, 0.050001334, 0.0010999577, 9.9999023e-08, 3.0001225e-15]),
    (True, 4, [10] * 5, [0.691384, 2.67434],
     [0.050000173, 1.0000109e-08]),
    (True, 3, [4, 9, 6, 7], [1.03405, 8.79899],
     [0.050000997, 1.0000001e-08]),
    (True, 8, [25] * 3, [0.433951, 1.48061],
     [0.050000004, 1.000055e-08]),
]
# fmt: on


def one_level_of_two(c, p, error_df):
    """With two groups and one level, T* is χ²(p − 1)/χ²(d) over a Beta(ν/2, 1/2), here the square of a cosine."""

    def integrand(angle):
        cosine = mpmath.cos(angle)
        return cosine ** (error_df - 1) * naive.ratio_sf(c * cosine**2, p - 1, error_df - p + 1) / scale

    scale = naive.ratio_sf(c, p - 1, error_df - p + 1)  # mpmath's tolerance is absolute
    cuts = [mpmath.pi / 2 * share for share in (0, 0.25, 0.7, 0.97, 1)]
    return scale * mpmath.quad(integrand, cuts) * 2 / mpmath.beta(error_df / 2, 0.5)


def trace_of_two_variables(c, m, error_df):
    """Hotelling's (1951) closed form."""
    w = mpmath.mpf(c) / (2 + mpmath.mpf(c))
    front = mpmath.gammaprod([0.5, (m + error_df - 1) / 2], [m / 2, error_df / 2])
    part = mpmath.betainc((m - 1) / 2, (error_df + 1) / 2, 0, w**2, regularized=True)
    return naive.ratio_sf(c / 2, 2 * m - 2, 2 * error_df) + front * (1 + mpmath.mpf(c)) ** ((1 - error_df) / 2) * part


def assert_exact(law, row, upper_tail, depths=DEPTHS, digits=60):
    """Both tails lie within their stated errors, and those within the targets."""
    chances = np.eye(law.count)[row]
    points = law.quantiles(chances, depths)
    tails = law.mixture(chances, points)
    with mpmath.workdps(digits):
        truth = [upper_tail(c) for c in points]
        upper, lower = np.array([[mpmath.log(tail), mpmath.log1p(-tail)] for tail in truth], dtype=float).T
    assert np.all(np.abs(tails.upper - upper) <= tails.upper_error)
    assert np.all(np.abs(tails.lower - lower) <= tails.lower_error)
    assert np.all(tails.upper_error <= np.where(depths < 6.9, 1e-6, 2e-5))
    assert np.all(tails.lower_error <= 2e-5)


@pytest.mark.parametrize(("k", "error_df"), [(2, 1), (5, 2), (7, 40), (30, 300)])
def test_one_variable_gives_ratios_of_chi_squares(k, error_df):
    law = integrate(1, k, error_df)
    for level in {2, k // 2 + 1, k}:
        assert_exact(law, level - 1, lambda c, top=level - 1: naive.ratio_sf(c, top, error_df))


def test_one_variable_has_an_atom():
    law = integrate(1, 3, 10)
    chances = [0.5, 0.3, 0.2]
    tails = law.mixture(chances, [0.0, 1e-300, 0.4])
    beyond = 0.3 * stats.f.sf(4, 1, 10) + 0.2 * stats.f.sf(2, 2, 10)
    assert np.exp(tails.upper) == pytest.approx([1, 0.5, beyond], rel=1e-7)
    assert law.quantiles(chances, [-1.0, special.logit(1 - beyond)]) == pytest.approx([0, 0.4], rel=1e-6)
    assert law.quantiles([1, 0, 0], 5.0) == 0


@pytest.mark.parametrize(("p", "size"), [(2, 1), (2, 2), (5, 3), (12, 25)])
def test_two_groups(p, size):
    error_df = size + p - 1
    law = integrate(p, 2, error_df)
    assert_exact(law, 1, lambda c: naive.ratio_sf(c, p, size))
    assert_exact(law, 0, lambda c: one_level_of_two(c, p, error_df), DEPTHS[[0, 3, 7]], digits=18)


@pytest.mark.parametrize("trace_only", [False, True])
@pytest.mark.parametrize(("m", "size"), [(2, 1), (3, 2), (7, 9), (11, 150)])
def test_trace_of_two_variables_or_three_groups(m, size, trace_only):
    for p, k in (2, m + 1), (m, 3):  # variables and hypothesis df can change places, at the same d
        law = integrate(p, k, size + p - 1, trace_only=trace_only)
        assert_exact(law, -1, lambda c: trace_of_two_variables(c, m, size + 1))


def test_a_deeper_floor():
    law = integrate(2, 6, 30, floor=1e-100, trace_only=True)
    assert_exact(law, 0, lambda c: trace_of_two_variables(c, 5, 30), np.array([3.0, 100, 230]))


@pytest.mark.parametrize(("p", "k", "error_df"), [(2, 4, 10**14), (9, 6, 10**14), (100, 100, 10**15)])
def test_many_error_df_give_chi_squares(p, k, error_df):
    law = integrate(p, k, error_df)
    for level in (1, 2, k - 1, k):
        df, scale = (p - 1) * (k - 1) + level - 1, error_df / 2
        assert_exact(law, level - 1, lambda c, a=df / 2, b=scale: mpmath.gammainc(a, c * b, regularized=True))


@pytest.mark.parametrize(("p", "k", "size"), [(2, 7, 6), (5, 5, 12), (20, 18, 200)])
def test_every_level_has_its_exact_mean(p, k, size):
    error_df = size + p - 1
    y, step = np.linspace(-30, 15, 4501, retstep=True)
    means = np.exp(integrate(p, k, error_df).tails(np.exp(y)).upper + y).sum(axis=1) * step
    assert means == pytest.approx(p * (k - 1) / (size - 2) - np.arange(k)[::-1] / (error_df - 2), rel=1e-7)


@pytest.mark.parametrize(("is_trace", "p", "sizes", "statistics", "pvalues"), REFERENCE)
def test_reference_figures(is_trace, p, sizes, statistics, pvalues):
    law = integrate(p, len(sizes), sum(sizes) - len(sizes), trace_only=is_trace)
    tails = law.mixture([1.0] if is_trace else level_probabilities(np.array(sizes, dtype=float)), statistics)
    assert np.all(np.abs(tails.upper - np.log(pvalues)) < np.where(np.array(pvalues) > 1e-3, 1e-6, 3e-4))


def test_agrees_with_simulated_data():
    p, sizes, draws = 3, [2, 6, 3, 2], 4000
    statistics = naive.t_star(p, np.array(sizes), draws, np.random.default_rng(1))
    law, chances = integrate(p, 4, sum(sizes) - 4), level_probabilities(np.array(sizes, dtype=float))
    assert stats.kstest(np.exp(law.mixture(chances, statistics).upper), "uniform").pvalue > 0.01


@pytest.mark.parametrize("seed", range(3))
def test_agrees_with_importance_sampling(seed):
    rng = np.random.default_rng(seed)
    p, k, size = int(rng.integers(2, 7)), int(rng.integers(3, 7)), (2, 9, 70)[seed]
    chances = level_probabilities(rng.uniform(1, 9, k))
    model = chain.chain_model(p, k, size + p - 1, chances, chain.spread_guides(k))
    simulated = simulate_tails(model, 1e-15, 1e5, rng)
    ours = integrate(p, k, size + p - 1).mixture(chances, np.exp(simulated.scores))
    misses = (np.exp(ours.upper) / tail_of(simulated.depths) - 1) / simulated.errors
    assert simulated.depths[-1] > 34
    assert np.abs(misses[simulated.depths > -3]).max() < 5


@pytest.mark.parametrize("seed", range(6))
def test_stated_error_covers_a_much_finer_grid(seed):
    rng = np.random.default_rng(seed)
    p, k, size = int(rng.integers(2, 8)), int(rng.integers(3, 8)), (1, 2, 6, 25, 120, 4000)[seed]
    finer = one_pass(Task(p, k, size + p - 1, 1e-22, True), 1.5)
    tails = integrate(p, k, size + p - 1, rtol=1e-3).tails(np.exp(finer.edges))
    for ours, error, sign in (tails.upper, tails.upper_error, 1), (tails.lower, tails.lower_error, -1):
        assert np.all(np.abs(np.expm1(-np.logaddexp(0, sign * finer.edge_depths) - ours)) <= error)


def test_tails_are_monotone_at_any_points():
    law = integrate(3, 5, 12)
    points = np.r_[-1, 0, np.geomspace(1e-300, 1e300, 600), np.inf]
    tails = law.tails(points)
    assert np.all(tails.upper[:, 1:] <= tails.upper[:, :-1]) and np.all(tails.lower[:, 1:] >= tails.lower[:, :-1])
    assert np.all(tails.upper[:, :2] == 0) and np.all(tails.upper[:, -1] == -np.inf)
    assert np.all(tails.upper_error[:, -2] > 1)  # far below the floor, it claims no digit
    assert np.all(np.diff(law.tails([0.1, 1, 10, 1000]).upper, axis=0) > 0)
    assert law.tails(np.ones((2, 3))).upper.shape == (5, 2, 3)
    assert law.tails([]).upper.shape == (5, 0)


@pytest.mark.parametrize("size", [1, 30, 10**9])
def test_quantiles_invert_the_tails(size):
    law, chances, depths = integrate(4, 3, size + 3), [0.2, 0.0, 0.8], np.linspace(-20, 45, 50)
    assert law.mixture(chances, law.quantiles(chances, depths)).depth == pytest.approx(depths, abs=1e-9)
    assert law.quantiles(chances, [-np.inf, np.inf]).tolist() == [0, np.inf]


@pytest.mark.parametrize("stencil", [0, 10])
def test_interpolation_along_the_sum(stencil):
    axis = SumAxis(plan_grid(6, 6, 40, 1e-18, 1.5)._replace(stencil=stencil), 30)
    sums = np.r_[np.linspace(0, axis.top, 200), axis.nodes]
    assert axis.fit(np.log(3 + axis.nodes)) @ axis.basis(sums) == pytest.approx(np.log(3 + sums), abs=1e-8)


def test_grids_that_agree_by_chance_claim_no_extra_digits(monkeypatch):
    monkeypatch.setattr(engine, "_GROWTH", 1.0)
    assert integrate(3, 4, 9).errors == pytest.approx((5e-7, 1e-5, 1e-5))


def test_results_repeat_whatever_the_budget():
    first, second = integrate(4, 4, 9), integrate(4, 4, 9, max_seconds=expected_seconds(4, 4, 9))
    assert np.array_equal(first.tails([0.5, 50]), second.tails([0.5, 50]))


def test_it_refines_from_a_grid_that_is_too_coarse(monkeypatch):
    monkeypatch.setattr(engine, "_first_fineness", lambda rtol: 0.4)
    assert_exact(integrate(2, 6, 8), -1, lambda c: trace_of_two_variables(c, 5, 8))


def test_it_says_when_it_does_not_converge(monkeypatch):
    with pytest.raises(ConvergenceError, match=r"p = 30, k = 30 and 40 error df .* budget of 0.01 s"):
        integrate(30, 30, 40, max_seconds=0.01)
    monkeypatch.setattr(engine, "_first_fineness", lambda rtol: 0.3)
    monkeypatch.setattr(engine, "_MAX_FINENESS", 0.5)
    with pytest.raises(ConvergenceError, match="did not reach rtol = 1e-06: it stopped at the error"):
        integrate(5, 5, 8)


def test_cost_grows_with_the_task():
    assert 0 < expected_seconds(12, 12, 20, trace_only=True) < expected_seconds(12, 12, 20)
    assert expected_seconds(12, 12, 20, rtol=1e-4) < expected_seconds(12, 12, 20) < expected_seconds(30, 30, 38)


@pytest.mark.parametrize(
    ("design", "options", "words"),
    [
        ((0, 3, 5), {}, "p from 1"),
        ((2, 101, 5), {}, "up to 100"),
        ((2, 1, 5), {}, "k from 2"),
        ((4, 3, 3), {}, "from p = 4"),
        ((2, 3, 10**16), {}, "error df"),
        ((2, 3, 5.5), {}, "whole numbers"),
        ((2, 3, math.inf), {}, "whole numbers"),
        ((2, 3, 5), {"rtol": 1e-12}, "rtol"),
        ((2, 3, 5), {"floor": math.nan}, "floor"),
    ],
)
def test_out_of_range(design, options, words):
    assert words in out_of_range(*design, **options)
    with pytest.raises(ValueError, match=words):
        integrate(*design, **options)


def test_bad_points_and_chances():
    law = integrate(2, 2, 5)
    with pytest.raises(ValueError, match="NaN"):
        law.tails([1, np.nan])
    with pytest.raises(ValueError, match="NaN"):
        law.quantiles([0.5, 0.5], np.nan)
    for chances in [1.0], [0.7, 0.7], [1.5, -0.5], [np.nan, 1]:
        with pytest.raises(ValueError, match="2 probabilities"):
            law.mixture(chances, 1.0)

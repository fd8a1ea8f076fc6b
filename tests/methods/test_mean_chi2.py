"""Lancaster's mean chi-square, against its definition as an integral."""

import itertools

import mpmath as mp
import numpy as np
import pytest
from scipy import stats

import tailbook as tb
from tests import naive

METHODS = ["fisher", "two_sided", "pearson_max"]
SIGN_TEST = stats.binom.cdf(np.arange(7), 6, 0.5)


def cell_mean(term, low, high):
    low, high = mp.mpf(low), mp.mpf(high)
    cuts = [0, (0.5 - low) / (high - low), 1] if low < 0.5 < high else [0, 1]
    return mp.quad(lambda t: -2 * mp.log(max(term(low + t * (high - low)), mp.mpf(10) ** -400)), cuts)


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize(
    "cells",
    [[(0, 0.1), (0.3, 0.8)], [(1e-200, 3e-200), (0.9, 1)], [(0.2, 0.2001), (0.5, 0.7)], [(1 - 1e-4, 1), (0, 1)]],
)
def test_the_statistic_is_the_mean_over_each_cell(method, cells):
    weights = [1, 1] if method == "pearson_max" else [1, 2.5]
    terms = {"fisher": [lambda u: u], "two_sided": [lambda u: 2 * min(u, 1 - u)]}.get(
        method, [lambda u: u, lambda u: 1 - u]
    )
    truth = float(max(sum(w * cell_mean(term, *cell) for w, cell in zip(weights, cells)) for term in terms))
    given = {} if method == "pearson_max" else {"weights": weights}
    result = tb.combine_pvalues(
        [high for _, high in cells], method, attainable=[[*cell, 1] for cell in cells], discrete="mean-chi2", **given
    )
    assert result.statistic == pytest.approx(truth, rel=1e-11)
    assert result.pvalue == pytest.approx(tb.p_value(method, truth, k=2, **given).value, rel=1e-8, abs=0)
    assert "mean χ²" in str(result)


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("k", [2, 3, 5])
def test_the_size_is_near_the_level(method, k):
    """Over every outcome of k sign tests on six pairs. So few outcomes make it jump to either side."""
    sizes = {"fisher": [0.040, 0.046, 0.045], "two_sided": [0.042, 0.040, 0.048], "pearson_max": [0.058, 0.051, 0.044]}
    outcomes = np.array(list(itertools.product(range(7), repeat=k))).T
    chances = np.diff(SIGN_TEST, prepend=0)[outcomes].prod(axis=0)
    result = tb.combine_pvalues(SIGN_TEST[outcomes], method, attainable=SIGN_TEST, discrete="mean-chi2")
    assert chances @ (result.pvalue <= 0.05) == pytest.approx(sizes[method][(2, 3, 5).index(k)], abs=6e-4)
    assert method == "pearson_max" or chances @ result.statistic == pytest.approx(2 * k, rel=1e-12)


def test_a_fine_lattice_gives_the_continuous_statistic(rng):
    values = np.arange(1, 10**5 + 1) / 10**5
    p = rng.choice(values[1000:-1000], (3, 50))
    for method in METHODS:
        result = tb.combine_pvalues(p, method, attainable=values, discrete="mean-chi2")
        assert result.statistic == pytest.approx(naive.combining_statistic(method, p - 5e-6), abs=1e-5)
        assert result.direction.tolist() == tb.combine_pvalues(p, method).direction.tolist()


@pytest.mark.parametrize("method", ["tippett", "liptak"])
def test_methods_without_chi_squares_are_refused(method):
    with pytest.raises(ValueError, match="whose terms are chi-squares"):
        tb.combine_pvalues(SIGN_TEST[:2], method, attainable=SIGN_TEST, discrete="mean-chi2")

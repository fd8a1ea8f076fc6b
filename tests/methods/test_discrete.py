"""Discrete p-values at the ends of their range, and with more outcomes than one list can hold."""

import itertools
from fractions import Fraction

import numpy as np
import pytest
from scipy import stats

import tailbook as tb
from tailbook.methods.combining import discrete, tilting
from tailbook.methods.combining.functions import Fisher

METHODS = ["fisher", "tippett", "liptak", "two_sided", "pearson_max"]


def sign(n):
    """The attainable p-values of a sign test."""
    return stats.binom.sf(np.arange(n + 1) - 1, n, 0.5)


def defined_pvalue(method, lists, observed):
    """Every outcome in turn, with each cell's middle and its complement as exact fractions."""

    def cells(values):
        ends = [Fraction(0), *map(Fraction, np.unique(values))]
        return [(float(b), float(b - a), float((a + b) / 2), float(1 - (a + b) / 2)) for a, b in zip(ends, ends[1:])]

    value, width, middle, rest = np.array(list(itertools.product(*map(cells, lists)))).T
    statistics = {
        "fisher": -np.log(value).sum(axis=0),
        "tippett": -np.log(value).min(axis=0),
        "liptak": (np.sign(rest - middle) * stats.norm.isf(np.minimum(middle, rest))).sum(axis=0),
        "two_sided": -np.log(np.minimum(middle, rest)).sum(axis=0),
        "pearson_max": -np.minimum(np.log(middle).sum(axis=0), np.log(rest).sum(axis=0)),
    }[method]
    (own,) = statistics[(observed == value.T).all(axis=1)]
    return width.prod(axis=0) @ (statistics >= own - 1e-9)


@pytest.mark.parametrize(
    ("method", "at_ten", "at_eleven"), [("two_sided", 5.226e-16, 4.301e-15), ("pearson_max", 2.668e-16, 2.199e-15)]
)
def test_a_pvalue_that_rounds_to_one_is_strong_evidence(method, at_ten, at_eleven):
    """Up to 11 successes in 100 give the same float, so the answer must cover them all. Their mirror image is sharp."""
    values = sign(100)
    result = tb.combine_pvalues(values[[10, 50]], method, attainable=values)
    assert values[10] == values[11] and result.source == "bound" and at_eleven <= result.pvalue < 3 * at_eleven
    mirrored = tb.combine_pvalues(values[[90, 50]], method, attainable=values)
    assert mirrored.source == "exact" and abs(mirrored.pvalue - at_ten) < min(mirrored.pvalue_error, at_ten / 10)


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("successes", [(20, 50), (18, 9), (100, 70), (19, 68), (97, 10)])
def test_both_ends_match_the_definition(method, successes):
    lists = [sign(100), sign(70)]
    p = [values[count] for values, count in zip(lists, successes)]
    found = tb.combine_pvalues(p, method, attainable=lists).pvalue
    assert found == pytest.approx(defined_pvalue(method, lists, p), rel=1e-7, abs=0)


@pytest.mark.parametrize("treatment", ["mid-p", "randomised"])
@pytest.mark.parametrize("method", ["liptak", "two_sided", "pearson_max"])
def test_the_last_cell_gives_a_finite_statistic(method, treatment):
    result = tb.combine_pvalues(np.ones((2, 50)), method, attainable=sign(100), discrete=treatment, rng=1)
    assert np.isfinite(result.statistic).all() and np.all(result.pvalue > 0)


def test_attainable_values_may_underflow():
    values = sign(1200)
    assert values[-1] == 0
    assert tb.combine_pvalues([values[900]], "liptak", attainable=values).pvalue / values[900] == pytest.approx(1)


def test_five_sign_tests_meet_in_the_middle():
    lists = [sign(n) for n in range(20, 25)]
    result = tb.combine_pvalues([values[-3] for values in lists], attainable=lists, simulate=False)
    assert (result.pvalue, result.source) == (pytest.approx(4.4664e-19, rel=1e-4, abs=0), "exact")


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("room", [2000, 10])
def test_two_lists_and_simulation_agree_with_one_list(monkeypatch, rng, method, room):
    sizes = np.array([9, 10, 11, 13])
    lists, weights = [sign(n) for n in sizes], None if method == "pearson_max" else [1, 2, 0.5, 3]
    successes = np.column_stack([rng.binomial(sizes[:, None], np.linspace(0, 1, 30)), sizes - 1])
    p = np.array([values[counts] for values, counts in zip(lists, successes)])
    exact = tb.combine_pvalues(p, method, weights=weights, attainable=lists).pvalue
    monkeypatch.setattr(discrete, "MAX_OUTCOMES", room)
    found = tb.combine_pvalues(p, method, weights=weights, attainable=lists)
    assert np.all(np.abs(found.pvalue - exact) <= 4 * found.pvalue_error + 1e-9 * exact)
    assert np.all(found.pvalue_error <= 0.02 * exact) and exact.min() < 0.01


def test_forty_studies_at_their_extreme():
    sizes = np.arange(10, 50)
    result = tb.combine_pvalues(0.5**sizes, attainable=[sign(n) for n in sizes])
    assert result.log_pvalue == pytest.approx(-np.log(2) * sizes.sum(), abs=1e-3)


def test_a_threshold_that_no_draw_reaches_gets_a_bound(rng):
    studies = discrete.study_outcomes(Fisher(2), [np.array([1e-300, 1.0])] * 2)
    found = tilting.simulated_log_tail(studies, np.array([1e-6]), None, rng, lambda seconds: None)
    assert found.is_bound[0] and np.log(2e-300) <= found.logs[0] <= 0


def test_enumeration_and_simulation_obey_the_budget():
    with pytest.raises(tb.BudgetError):
        tb.combine_pvalues(np.ones(3000), attainable=sign(30), budget=0.05)

"""Answers at atoms, past the ends of a law, with no hits, and against the budget."""

import io
import sys
import warnings

import numpy as np
import pytest
from scipy import stats

import tailbook as tb
from tailbook.errors import ImpossibleStatisticWarning
from tailbook.laws import LAWS
from tailbook.methods import stepdown
from tailbook.montecarlo import rejections
from tests.lookup.test_lookup import DESIGNS


@pytest.mark.parametrize(
    ("law", "design"),
    [("ordered_e2", {"n": 5}), ("ordered_chi2", {"n": 5}), ("ordered_t2", {"n": 5, "p": 1})],
)
@pytest.mark.parametrize("alpha", [0.5, 0.8])
def test_a_statistic_of_zero_never_rejects(law, design, alpha):
    assert tb.power(law, alpha, k=2, effect=-3, **design).value < 1e-4
    assert tb.power(law, alpha, k=2, effect=0, **design).value == pytest.approx(0.5)
    answer = tb.power(law, alpha, k=2, effect=0.3, **design, rtol=0.002)
    assert abs(answer.value - stats.norm.cdf(0.3 * np.sqrt(5 / 2))) < 4 * answer.error


def test_the_size_inside_a_simulated_atom():
    answer = tb.power("ordered_chi2", [0.3, 0.9], k=2, p=2, rho=0.5, effect=0)
    assert answer.value[0] == 0.3
    assert abs(answer.value[1] - (0.75 + np.arcsin(0.5) / (2 * np.pi))) < 4 * answer.error[1]


@pytest.mark.parametrize(
    ("law", "alpha", "scenario"),
    [
        ("ordered_t2", 0.05, {"p": 12, "k": 12, "n": 20, "effect": 0.2}),
        ("stepdown_fisher", 1e-12, {"p": 2, "n": 10, "effect": 0.1}),
        ("pearson_max", 1e-12, {"k": 3, "effect": 0.1}),
        ("ordered_t2", 0.001, {"p": 1, "k": 2, "n": 5, "effect": 1, "calibration": "permutation", "permutations": 99}),
    ],
)
def test_a_power_with_no_hits_is_a_bound(law, alpha, scenario):
    answer = tb.power(law, alpha, **scenario)
    assert answer.source == "bound" and 0 < answer.value < 0.005
    assert str(answer).startswith("< ") and f"0 ± {answer.error:.2g}" in str(answer)


def test_a_search_never_takes_a_bound_for_a_power():
    plan = tb.sample_size("stepdown_fisher", 1e-12, power=2e-5, p=2, effect=0.5)
    assert plan.power.source == "simulated" and plan.value > 8


def test_a_simulated_power_far_below_its_level_meets_rtol():
    answer = tb.power("ordered_chi2", 0.1, k=2, n=2, effect=-2.3, rtol=0.02)
    assert abs(answer.value - stats.norm.sf(stats.norm.isf(0.1) + 2.3)) < 4 * answer.error <= 0.08 * answer.value


def test_a_formula_that_cannot_meet_rtol_says_so():
    with pytest.raises(tb.OffTableError, match="rtol = 1e-08 is out of reach"):
        tb.p_value("pearson_max", 12.0, k=3, rtol=1e-8)
    with pytest.raises(tb.OffTableError, match="out of reach"):
        tb.power("fisher", 0.05, k=2, effect=-20, rtol=0.01)


@pytest.mark.parametrize(
    ("law", "statistic"),
    [
        (law, 1.5 if law.endswith(("tippett", "classical", "wilks")) else -5.0)
        for law in DESIGNS
        if "liptak" not in law and law not in ("quantile_scale", "williams")
    ]
    + [("pearson_max", 1.0), ("meanvar_tippett", 0.9)],
)
def test_a_statistic_that_cannot_exist_keeps_its_value_and_warns(law, statistic):
    for given in (statistic, [statistic]):
        with pytest.warns(ImpossibleStatisticWarning, match="no such statistic"):
            assert tb.p_value(law, given, **DESIGNS[law]).value == 1


def test_the_ends_of_a_law_and_their_rounding_pass_quietly():
    with warnings.catch_warnings(action="error"):
        assert tb.p_value("hotelling", [0, -1e-16], p=3, n=9).value.tolist() == [1, 1]
        assert tb.p_value("tippett", 1.0, k=3).value == tb.p_value("liptak", -50.0, k=3).value == 1
        assert tb.p_value("pearson_max", -6 * np.log(0.5), k=3).value == pytest.approx(1)


MANY = np.linspace(1, 2, 10_000)
SLOW_FORMULAS = [
    lambda **budget: tb.power("fisher", [0.01, 0.05], k=10_000, effect=MANY / 50, **budget),
    lambda **budget: tb.power("fisher", 0.05, weights=MANY, effect=0.01, **budget),
    lambda **budget: tb.power("tippett", MANY / 50, k=10_000, effect=MANY, **budget),
    lambda **budget: tb.power("meanvar_fisher", MANY / 50, n=5, effect=1, **budget),
    lambda **budget: tb.p_value("fisher", MANY * 1e4, weights=MANY, **budget),
    lambda **budget: tb.p_value("tippett", MANY / 1e5, weights=MANY, **budget),
    lambda **budget: tb.critical_value("meanvar_lrt", MANY / 50, n=5, **budget),
    lambda **budget: tb.p_value("ordered_chi2", MANY, k=100, cov=np.eye(100), **budget),
    lambda **budget: tb.p_value("ordered_e2", 0.1, n=np.arange(1, 101), **budget),
]


@pytest.mark.parametrize("ask", SLOW_FORMULAS)
def test_formulas_obey_the_budget(ask):
    with pytest.raises(tb.BudgetError, match="computation"):
        ask(budget=0.2)


def test_quick_formulas_need_no_budget(monkeypatch):
    monkeypatch.setenv("TAILBOOK_BUDGET", "0")
    for name, design in DESIGNS.items():
        assert 0 < tb.p_value(name, tb.critical_value(name, 0.05, **design).value, **design).value < 0.06
    assert set(DESIGNS) <= set(LAWS) and tb.power("fisher", 0.05, k=5, effect=1).source == "exact"


def test_a_simulation_is_refused_before_its_preparation(monkeypatch):
    monkeypatch.setattr(stepdown, "log_ratio_sf", None)
    monkeypatch.setattr(rejections, "uniform_blocks", None)
    with pytest.raises(tb.BudgetError):
        tb.power("stepdown_fisher", 0.05, p=5000, n=10_000, effect=0.002, budget=0.1)


def test_a_hopeless_rtol_is_refused_after_the_first_draws(monkeypatch):
    rounds, blocks = [], rejections.uniform_blocks
    monkeypatch.setattr(rejections, "uniform_blocks", lambda *given: rounds.append(given) or blocks(*given))
    with pytest.raises(tb.BudgetError):
        tb.power("stepdown_fisher", 0.05, p=2, n=10, effect=0.5, rtol=1e-8)
    assert len(rounds) == 1


@pytest.mark.parametrize("encoding", ["cp1252", "ascii", "cp437"])
def test_answers_print_in_any_encoding(monkeypatch, encoding):
    monkeypatch.setattr(sys, "stdout", stream := io.TextIOWrapper(io.BytesIO(), encoding, write_through=True))
    print(tb.p_value("ordered_t2", np.linspace(0.1, 1, 30), p=2, k=3, n=10))
    print(tb.sample_size("ordered_t2", 0.05, power=0.8, p=2, k=3, effect=1.0))
    assert b"30 in all" in stream.buffer.getvalue() and b"3 groups of 12" in stream.buffer.getvalue()

"""Quadrature in the tables, and on demand beyond them."""

import numpy as np
import pytest

import tailbook as tb
from tailbook.errors import BuildError
from tailbook.methods.ordered.levels import level_probabilities
from tailbook.methods.ordered.quadrature import curves, engine, integrate
from tests import naive
from tests.support import build, small_config

OFF_TABLE = {"p": 14, "k": 2, "n": 12}


@pytest.fixture
def never_settles(monkeypatch):
    monkeypatch.setattr(engine, "_first_fineness", lambda rtol: 0.2)
    monkeypatch.setattr(engine, "_MAX_FINENESS", 0.3)


@pytest.mark.parametrize("law", ["ordered_t2", "lawley_hotelling"])
def test_the_tables_have_five_digits_and_state_no_fewer_than_they_have(rng, law):
    levels = np.exp(np.r_[rng.uniform(np.log(1e-3), 0, 100), rng.uniform(np.log(1e-15), np.log(1e-3), 100)])
    for _ in range(8):
        p, k = rng.integers([2, 3], 13).tolist()
        n = np.ceil(10 ** rng.uniform(0, rng.choice([0.7, 1.5, 4]), k)).astype(int)
        n[0] += max(p + k + 1 - n.sum(), 0)
        null = tb.null(law, p=p, n=n, simulate=False)
        x = null.critical_value(levels).value
        chances = level_probabilities(n.astype(float)) if law == "ordered_t2" else [1.0]
        truth = integrate(p, k, n.sum() - k, rtol=2e-7, trace_only=law != "ordered_t2").mixture(chances, x)
        answer = null.p_value(x)
        assert np.all(np.abs(answer.value - np.exp(truth.upper)) <= answer.error)
        assert np.all(answer.error <= answer.value * np.where(levels >= 1e-3, 1e-5, 5e-4) * (1 + 1e-9))


@pytest.mark.parametrize(("design", "x"), [(OFF_TABLE, 2.0), (OFF_TABLE, 3e4), ({"p": 3, "k": 2, "n": 12}, 300.0)])
def test_beyond_the_tables_the_answer_is_integrated(design, x):
    answer = tb.p_value("ordered_t2", x, **design)
    assert answer.source == "exact"
    assert abs(answer.value - naive.t_star_two_groups(x, design["p"], 22)) <= answer.error <= 1e-3 * answer.value
    assert tb.critical_value("ordered_t2", answer.value, **design).value == pytest.approx(x, rel=1e-7)


def test_it_is_cached_and_needs_no_seed(own_cache, monkeypatch):
    design = {"p": 13, "k": 3, "n": 11}
    first = tb.p_value("ordered_t2", 2.0, **design)
    assert len(list(own_cache.rglob("*.json"))) == 1
    monkeypatch.setattr(curves, "integrate", None)
    assert tb.p_value("ordered_t2", 2.0, rng=5, **design) == first
    with pytest.raises(tb.OffTableError):
        tb.p_value("ordered_t2", 2.0, simulate=False, **design)


def test_simulation_answers_where_quadrature_costs_too_much(monkeypatch):
    integrated = tb.p_value("lawley_hotelling", 3.0, p=13, k=3, n=12)
    monkeypatch.setattr(curves, "expected_seconds", lambda *design, **target: 1e6)
    simulated = tb.p_value("lawley_hotelling", 3.0, p=13, k=3, n=12, rng=1)
    assert (integrated.source, simulated.source) == ("exact", "simulated")
    assert abs(simulated.value - integrated.value) < 4 * simulated.error


def test_a_lookup_that_does_not_converge_falls_back_and_says_so(never_settles, own_cache):
    with pytest.warns(tb.ConvergenceWarning, match="p = 15.*simulation answers"):
        answer = tb.p_value("ordered_t2", 2.0, p=15, k=2, n=12)
    assert answer.source == "simulated"
    assert abs(answer.value - naive.t_star_two_groups(2.0, 15, 22)) < 4 * answer.error


def test_a_build_that_does_not_converge_names_the_cell(never_settles, tmp_path):
    with pytest.raises(BuildError, match=r"ordered_t2 at .*'p': 2, 'k': 3.* did not converge"):
        build(small_config(), tmp_path / "tables")
    assert not (tmp_path / "tables").exists()

"""P-values, critical values and frozen laws: sources, errors, the fallback and bad input."""

import pickle

import numpy as np
import pandas as pd
import pytest

import tailbook as tb
from tailbook.laws import LAWS
from tests.support import ROOT, assert_uniform, python

DESIGN = {"p": 2, "k": 5, "n": 10}
UNTABULATED = {"family": "exponential", "k": 2, "n": 63, "ratio": 1.5}
DESIGNS = {
    "ordered_t2": {"p": 3, "n": [3, 20, 4, 9]},
    "ordered_chi2": {"k": 4},
    "ordered_e2": {"n": [2, 5, 3]},
    "ordered_sum": {"n": [2, 5, 3]},
    "williams": {"n": [9, 4, 5, 2]},
    "dunnett": {"n": [9, 4, 5, 2]},
    "studentized_range": {"k": 5, "df": 7.5},
    **dict.fromkeys(["wilks", "pillai", "lawley_hotelling", "roy"], {"p": 3, "n": [3, 6, 4, 9]}),
    "hotelling": {"p": 3, "n": [5, 7]},
    "stepdown_fisher": {"p": 3, "n": 9, "blocks": [2, 1]},
    "stepdown_tippett": {"p": 3, "n": 9},
    "stepdown_classical": {"p": 2, "n": 9, "levels": [0.04, 0.01]},
    "meanvar_fisher": {"n": 5, "weights": [2, 1]},
    "meanvar_tippett": {"n": 5, "weights": [2, 1]},
    "meanvar_liptak": {"n": 5},
    "meanvar_lrt": {"n": 3},
    "fisher": {"k": 4},
    "tippett": {"k": 4},
    "liptak": {"k": 4},
    "two_sided": {"k": 4},
    "pearson_max": {"k": 4},
    "quantile_scale": {"family": "exponential", "k": 4, "n": 50, "ratio": 0.75},
    "quantile_estimate": {"family": "exponential", "k": 4, "n": 50},
}


@pytest.mark.parametrize("law", LAWS)
def test_every_law_inverts_and_pickles(law):
    frozen, levels = pickle.loads(pickle.dumps(tb.null(law, **DESIGNS[law]))), np.array([[0.5, 0.05], [0.01, 2e-4]])
    criticals = tb.critical_value(law, levels, **DESIGNS[law])
    assert criticals.value.shape == criticals.error.shape == criticals.sources.shape == (2, 2)
    assert frozen.p_value(criticals.value).value == pytest.approx(levels, rel=1e-7)
    x = frozen.isf(0.2)
    assert type(frozen.sf(x)) is float
    assert (frozen.sf(x), frozen.cdf(x), frozen.logsf(x), frozen.ppf(0.8)) == pytest.approx((0.2, 0.8, np.log(0.2), x))
    assert frozen.sf(np.array([x]))[0] == pytest.approx(frozen.sf(x), rel=1e-13)


def test_draws_follow_the_law():
    law = tb.null("ordered_t2", **DESIGN)
    assert_uniform(law.sf(law.rvs(5000, rng=0)))
    assert np.array_equal(law.rvs(5, rng=1), law.rvs(5, rng=1))


def test_sources():
    assert tb.critical_value("ordered_t2", 0.05, **DESIGN).source == "table"
    assert tb.critical_value("ordered_t2", 0.03, **DESIGN).source == "interpolated"
    assert tb.critical_value("ordered_t2", 0.05, p=2, k=5, n=137).source == "interpolated"
    assert tb.critical_value("ordered_t2", 0.05, p=1, k=5, n=10).source == "exact"
    assert tb.critical_value("ordered_t2", 0.05, p=13, k=2, n=10).source == "exact"
    assert tb.p_value("ordered_t2", [0.3, 9.0], **DESIGN).sources.tolist() == ["interpolated", "exact"]
    assert tb.critical_value("quantile_scale", 0.05, **UNTABULATED).source == "simulated"


def test_table_rows_are_the_lookups():
    rows = pd.read_parquet(ROOT / "tables/critical/ordered_t2.parquet")
    assert len(rows) == 6 * sum(k * n > p + k for p in range(1, 13) for k in range(2, 13) for n in range(1, 101))
    for row in rows.sample(25, random_state=0).itertuples():
        assert tb.critical_value("ordered_t2", row.alpha, p=row.p, k=row.k, n=row.n).value == pytest.approx(
            row.critical, rel=1e-12
        )


def test_random_designs_are_monotone_and_within_their_error_targets(rng):
    levels = np.geomspace(0.999, 1e-15, 300)
    for _ in range(60):
        p, k = int(rng.integers(2, 13)), int(rng.integers(2, 13))
        n = np.ceil(10 ** rng.uniform(0, rng.choice([0.7, 2, 6]), k)).astype(int)
        n[0] += max(p + k + 1 - n.sum(), 0)
        law = tb.null("ordered_t2", p=p, n=n, simulate=False)
        criticals = law.critical_value(levels).value
        answer = law.p_value(criticals)
        assert np.all(np.diff(criticals) > 0) and np.all(np.diff(answer.value) < 0)
        assert np.all(answer.error / answer.value <= np.where(levels >= 0.001, 1e-5, 5e-4))


def test_the_edge_of_the_table_is_a_bound_and_never_a_value():
    answer = tb.p_value("ordered_t2", 50.0, simulate=False, **DESIGN)
    assert (answer.value, answer.source, str(answer), f"{answer:.0e}") == (1e-15, "bound", "< 1e-15 (bound)", "<1e-15")
    with pytest.warns(tb.BoundWarning):
        tb.null("ordered_t2", simulate=False, **DESIGN).sf(50.0)
    assert tb.p_value("ordered_t2", 0.0, **DESIGN).value == 1


def test_quadrature_carries_on_below_the_table():
    from tests.naive import t_star_two_groups

    answer = tb.p_value("ordered_t2", 60.0, p=3, k=2, n=12)
    assert answer.source == "exact" and answer.value < 1e-15
    assert abs(answer.value - t_star_two_groups(60.0, 3, 22)) < answer.error < 1e-4 * answer.value
    edge = tb.critical_value("ordered_t2", 1e-15, p=3, k=2, n=12).value
    assert np.all(np.diff(tb.p_value("ordered_t2", edge * np.linspace(0.99, 1.01, 200), p=3, k=2, n=12).value) <= 0)


def test_simulate_false_never_simulates(monkeypatch):
    for law in LAWS.values():
        monkeypatch.setattr(type(law), "simulate", None)
        monkeypatch.setattr(type(law), "sampler", None, raising=False)
        monkeypatch.setattr(type(law), "quadrature", None)
    questions = [
        lambda **off: tb.p_value("ordered_t2", 1.0, p=13, k=3, n=20, **off),
        lambda **off: tb.p_value("ordered_t2", 0.3, rtol=1e-7, **DESIGN, **off),
        lambda **off: tb.critical_value("ordered_t2", 1e-18, **DESIGN, **off),
        lambda **off: tb.p_value("ordered_chi2", 3.0, k=3, cov=[[1, 0.5], [0.5, 1]], **off),
        lambda **off: tb.power("ordered_t2", 0.05, p=2, n=[3, 9], effect=1, **off),
        lambda **off: tb.sample_size("stepdown_fisher", 0.05, power=0.8, p=2, effect=[1, 0], **off),
        lambda **off: tb.quantile_scale_test(np.arange(77.0), family="exponential", k=2, scale=1, alt_scale=2, **off),
    ]
    for question in questions:
        with pytest.raises(tb.OffTableError, match="tailbook build"):
            question(simulate=False)
    with pytest.raises(tb.OffTableError, match="k 2 to 12, p 1 to 12"):
        questions[0](simulate=False)


def test_fallback_repeats_itself_and_follows_rng(own_cache, monkeypatch):
    design = UNTABULATED | {"n": 64}
    question = f"import tailbook as tb; print(tb.p_value('quantile_scale', 20.0, **{design}).value)"
    first = tb.p_value("quantile_scale", 20.0, **design)
    assert len(list(own_cache.rglob("*.json"))) == 1
    monkeypatch.setenv("TAILBOOK_CACHE_MB", "0")
    assert float(python("-c", question)) == first.value
    seeded = [tb.p_value("quantile_scale", 20.0, rng=seed, **design) for seed in (1, 1, 2)]
    assert seeded[0] == seeded[1] != seeded[2]
    assert abs(seeded[2].value - first.value) < 6 * first.error


def test_rtol_is_reached_or_refused():
    assert tb.p_value("ordered_t2", 0.3, rtol=0.01, **DESIGN).source == "interpolated"
    answer = tb.p_value("ordered_t2", 0.3, rtol=1e-6, **DESIGN)
    assert answer.source == "exact" and answer.error <= 1e-6 * answer.value
    design = UNTABULATED | {"n": 50}
    answer = tb.p_value("quantile_scale", 20.0, rtol=4e-4, **design)
    assert answer.source == "simulated" and answer.error <= 4e-4 * answer.value
    with pytest.raises(tb.BudgetError, match="budget"):
        tb.p_value("quantile_scale", 20.0, rtol=1e-8, **design)


def test_a_lookup_imports_nothing_heavy():
    code = "import sys, tailbook as tb; tb.p_value('ordered_t2', 0.4, p=3, n=[3, 20, 4, 9]); print(*sys.modules)"
    assert not {"scipy.stats", "pandas", "pyarrow", "numba", "snakemake"} & set(python("-c", code).split())


@pytest.mark.parametrize(
    ("law", "alpha", "parameters", "cause"),
    [
        ("ordered_t3", 0.05, DESIGN, "did you mean 'ordered_t2'"),
        *(("ordered_t2", alpha, DESIGN, "alpha") for alpha in (0, 1, -0.1, 5, np.nan, "0.05", [0.05, 2])),
        ("ordered_t2", 0.05, DESIGN | {"n": 10.5}, "n must be a whole number"),
        ("ordered_t2", 0.05, DESIGN | {"n": True}, "n must be a number"),
        ("ordered_t2", 0.05, DESIGN | {"n": 1}, "too few observations"),
        ("ordered_t2", 0.05, DESIGN | {"k": 1}, "number of groups"),
        ("ordered_t2", 0.05, DESIGN | {"n": [3, 4]}, "k is 5, but n lists 2"),
        ("ordered_t2", 0.05, DESIGN | {"p": 10**6}, "p must be at most 100"),
        ("ordered_t2", 0.05, DESIGN | {"n": 10**400}, "n must be"),
        ("ordered_t2", 0.05, DESIGN | {"N": 3}, "no parameter 'N'"),
        ("ordered_t2", 0.05, {"k": 3, "n": 9}, "needs the parameter p"),
        ("ordered_t2", 0.05, DESIGN | {"rtol": 0}, "rtol"),
        ("ordered_t2", 0.05, DESIGN | {"rng": "seed"}, "rng"),
        ("ordered_t2", 0.05, DESIGN | {"simulate": "no"}, "simulate"),
        ("ordered_t2", 0.05, DESIGN | {"tables": "no such folder"}, "no such folder"),
        ("ordered_chi2", 0.05, {"k": 3, "p": 2}, "needs cov"),
        ("hotelling", 0.05, {"p": 5, "n": 5}, "p = 5"),
        ("stepdown_fisher", 0.05, {"p": 3, "n": 9, "blocks": [1, 1]}, "blocks must sum"),
        ("pearson_max", 0.05, {"k": 2, "weights": [1, 2]}, "weights"),
        ("quantile_scale", 0.05, {"family": "weibull", "k": 2, "n": 50, "ratio": 2}, "needs a shape"),
    ],
)
def test_bad_arguments_are_named(law, alpha, parameters, cause):
    with pytest.raises((ValueError, TypeError), match=cause):
        tb.critical_value(law, alpha, **parameters)


@pytest.mark.parametrize(
    ("law", "statistic"), [("ordered_t2", np.nan), ("ordered_t2", np.inf), ("ordered_e2", 1.5), ("tippett", -0.1)]
)
def test_impossible_statistics_are_refused(law, statistic):
    with pytest.raises(ValueError, match="statistic"):
        tb.p_value(law, statistic, **DESIGNS[law])

"""Power, sample sizes and detectable effects."""

import numpy as np
import pytest

import tailbook as tb
from tests import naive
from tests.support import assert_rate

SCENARIOS = [
    ("ordered_t2", {"p": 1, "k": 4, "n": 11}, {"effect": 0.8}),
    ("ordered_chi2", {"k": 5, "n": 3}, {"effect": 1.3}),
    ("ordered_e2", {"k": 3, "n": 4}, {"effect": 1.5}),
    ("hotelling", {"p": 3, "n": 9}, {"effect": [0.9, 0, 0.4]}),
    ("stepdown_fisher", {"p": 3, "n": 17}, {"effect": 0.4}),
    ("stepdown_tippett", {"p": 3, "n": 6, "blocks": [2, 1]}, {"effect": [1, 0.2, 1.5]}),
    ("meanvar_fisher", {"n": 4, "weights": [1, 3]}, {"effect": 0.7, "ratio": 1.6}),
    ("meanvar_tippett", {"n": 9}, {"effect": 0.3, "ratio": 0.6}),
    ("meanvar_liptak", {"n": 2}, {"effect": 1.0, "ratio": 2.0}),
    ("meanvar_lrt", {"n": 5}, {"effect": 0.7, "ratio": 0.5}),
    ("fisher", {"k": 3, "weights": [1, 2, 5]}, {"effect": [2, 0, 1]}),
    ("tippett", {"k": 3, "weights": [1, 2, 5]}, {"effect": [2, 0, 1]}),
    ("liptak", {"k": 3, "weights": [1, 2, 5]}, {"effect": [2, 0, 1]}),
    ("pearson_max", {"k": 6}, {"effect": -0.9}),
]


@pytest.mark.parametrize(("law", "design", "alternative"), SCENARIOS)
def test_power_matches_whole_samples(rng, law, design, alternative):
    statistics, answer = (
        naive.simulated_statistics(law, 40_000, rng, **design, **alternative),
        tb.power(law, 0.04, **design, **alternative),
    )
    critical = tb.critical_value(law, 0.04, **design).value
    assert_rate(
        statistics <= critical if law.endswith("tippett") else statistics >= critical, answer.value, answer.error
    )
    assert answer.error <= 0.002
    assert tb.power(law, 0.04, **design, effect=0).value == 0.04


def test_ordered_power_with_any_means_matches_the_test_on_data(rng):
    means, cov, n = np.array([[0, 0], [2, 0.3], [1.5, 1]]), np.array([[4, -0.9], [-0.9, 0.5]]), [3, 8, 5]
    answer = tb.power("ordered_t2", 0.1, n=n, means=means, cov=cov)
    samples = ([rng.multivariate_normal(mean, cov, size) for mean, size in zip(means / 2, n)] for _ in range(1200))
    half = tb.power("ordered_t2", 0.1, n=n, means=means / 2, cov=cov)
    assert_rate(np.array([tb.ordered_means_test(*groups).pvalue <= 0.1 for groups in samples]), half.value, half.error)
    assert answer.source == "simulated" and answer.value > half.value
    threaded, serial = (tb.power("ordered_t2", 0.1, n=n, means=means, cov=cov, rng=1, workers=w) for w in (2, 1))
    assert threaded == serial


def test_the_tables_cover_the_promised_region(rng):
    for _ in range(150):
        p, k, n = (int(rng.integers(low, high + 1)) for low, high in [(1, 5), (2, 6), (3, rng.choice([5, 20, 100]))])
        if k * n <= p + k:
            continue
        design, alpha = (
            {"p": p, "k": k, "n": n, "rho": rng.uniform(0, 0.9), "simulate": False},
            rng.choice([0.1, 0.05, 0.01]),
        )
        largest = tb.detectable_effect("ordered_t2", alpha, power=0.99, **design).value
        assert tb.power("ordered_t2", alpha, effect=largest * rng.random(), **design).error <= 0.002


def test_calibration_recovers_what_the_worst_case_gives_up():
    design = {"p": 4, "k": 5, "n": 10}
    assert tb.power("ordered_t2", 0.05, effect=0, **design).value == pytest.approx(0.002, abs=0.001)
    assert tb.power("ordered_t2", 0.05, effect=0.5, **design).value == pytest.approx(0.16, abs=0.01)
    size, power = (
        tb.power("ordered_t2", 0.05, effect=e, calibration="permutation", permutations=199, **design) for e in (0, 0.5)
    )
    assert abs(size.value - 0.05) < 3 * size.error < 0.021
    assert power.value == pytest.approx(0.6, abs=0.035)


@pytest.mark.parametrize(
    ("law", "parameters"),
    [
        ("ordered_t2", {"p": 2, "k": 3, "effect": 1.0}),
        ("ordered_t2", {"p": 5, "k": 6, "effect": 0.02, "rho": 0.4}),
        ("ordered_e2", {"k": 4, "effect": 0.5}),
        ("hotelling", {"p": 20, "effect": 3.0}),
        ("stepdown_tippett", {"p": 3, "effect": 0.3}),
        ("meanvar_lrt", {"effect": 0, "ratio": 0.8}),
        ("fisher", {"effect": 0.5}),
    ],
)
def test_sample_size_is_the_smallest(law, parameters):
    plan, name = tb.sample_size(law, 0.05, power=0.8, **parameters), "k" if law == "fisher" else "n"
    assert type(plan.value) is int
    assert plan.power == tb.power(law, 0.05, **parameters, **{name: plan.value})
    assert tb.power(law, 0.05, **parameters, **{name: plan.value - 1}).value < 0.8 <= plan.power.value


def test_sample_size_with_an_allocation():
    n = tb.sample_size("hotelling", 0.05, power=0.8, p=1, effect=0.5, allocation=[1, 1]).value
    assert n == 64  # Cohen's figure for the two-sample t test


def test_sample_size_looks_back_where_power_is_not_monotone():
    design = {"family": "exponential", "k": 2, "ratio": 2.0}
    powers = {n: tb.power("quantile_scale", 0.05, n=n, **design).value for n in range(8, 19)}
    dips = [n for n in range(9, 19) if powers[n] < powers[n - 1] - 0.005]
    assert dips
    target = powers[dips[0] - 1] - 0.002
    assert tb.sample_size("quantile_scale", 0.05, power=target, **design).value == min(
        n for n in powers if powers[n] >= target
    )


@pytest.mark.parametrize(
    ("law", "design"), [("ordered_t2", {"p": 3, "k": 4, "n": 12}), ("meanvar_fisher", {"n": 5}), ("liptak", {"k": 4})]
)
def test_detectable_effect_has_the_power(law, design):
    found = tb.detectable_effect(law, 0.05, power=0.9, **design)
    assert tb.power(law, 0.05, effect=found.value, **design).value == pytest.approx(0.9, abs=0.002)


@pytest.mark.parametrize(
    ("law", "parameters", "cause"),
    [
        ("ordered_t2", {"p": 2, "k": 3, "effect": 0}, "no effect"),
        ("ordered_t2", {"p": 2, "k": 3, "effect": -1}, "against the order"),
        ("ordered_e2", {"means": [3, 2, 0]}, "against the order"),
        ("hotelling", {"p": 2, "effect": 1e-9}, "too small"),
        ("meanvar_fisher", {"effect": 0}, "no effect"),
        ("meanvar_fisher", {"effect": -1, "mean_alternative": "greater"}, "against"),
        ("fisher", {"effect": -0.5}, "negative"),
        ("quantile_scale", {"family": "normal", "k": 2, "ratio": 1}, "no effect"),
        ("hotelling", {"p": 2, "effect": 1, "n": 5}, "leave it out"),
    ],
)
def test_a_power_out_of_reach_says_why(law, parameters, cause):
    with pytest.raises((ValueError, TypeError), match=cause):
        tb.sample_size(law, 0.05, power=0.8, **parameters)


def test_a_plan_shows_its_groups_and_its_correlation():
    plan = tb.sample_size("ordered_t2", 0.05, power=0.8, p=2, effect=0.7, allocation=[2, 3])
    n = plan.value
    assert str(plan).endswith(f"\n2 groups of {2 * n}, {3 * n}; {5 * n} in all; assumes rho = 0")
    plan = tb.sample_size("ordered_t2", 0.05, power=0.8, p=2, k=3, effect=1.0, rho=0.5)
    assert (plan.sizes, plan.total, plan.assumed) == ((plan.value,) * 3, 3 * plan.value, {"rho": 0.5})
    assert "rho" not in str(tb.sample_size("ordered_t2", 0.05, power=0.8, p=1, k=3, effect=1.0))
    assert "rho = 0" in str(tb.detectable_effect("ordered_t2", 0.05, power=0.8, p=2, k=3, n=10))
    assert "\n" not in str(tb.sample_size("hotelling", 0.05, power=0.8, p=2, effect=0.5))


@pytest.mark.parametrize(
    ("allocation", "effect", "sizes"),
    [([1, 1.5], 0.5, (53, 80)), ([0.4, 0.6], 0.5, (53, 80)), ([1, 1.1], 1.3, (10, 11))],
)
def test_a_fractional_allocation_rounds_each_group_up(allocation, effect, sizes):
    plan = tb.sample_size("hotelling", 0.05, power=0.8, p=1, effect=effect, allocation=allocation)
    assert plan.sizes == sizes and plan.power == tb.power("hotelling", 0.05, p=1, effect=effect, n=sizes)


@pytest.mark.parametrize("law", ["meanvar_fisher", "meanvar_tippett", "meanvar_liptak"])
@pytest.mark.parametrize("ratio", [1, 1.2])
def test_a_test_for_a_fall_detects_a_negative_effect(law, ratio):
    fall, rise = (
        tb.detectable_effect(law, 0.05, power=0.8, n=10, ratio=ratio, mean_alternative=side).value
        for side in ("less", "greater")
    )
    assert fall == pytest.approx(-rise)
    assert (law, ratio) != ("meanvar_fisher", 1) or fall == pytest.approx(-0.910, abs=5e-4)

"""Power of the tests of a mean vector, from a distance or from means, and with a level for each step."""

import json

import mpmath as mp
import numpy as np
import pandas as pd
import pytest

import tailbook as tb
from tests import naive
from tests.support import assert_rate

LAWS = ["hotelling", "stepdown_fisher", "stepdown_tippett", "stepdown_classical"]
MEANS = pd.Series({"a": 1.2, "b": -0.2, "c": 30.0})
COV = pd.DataFrame([[4, 0.9, -20], [0.9, 0.5, 3], [-20, 3, 2500]], MEANS.index, MEANS.index)


def test_the_sample_size_for_half_a_standard_deviation(cli):
    plan = tb.sample_size("hotelling", 0.05, power=0.95, p=3, distance=0.5)
    assert plan.value == 73 and not plan.assumed
    output = cli("sample-size", "hotelling", "--power", 0.95, "--p", 3, "--distance", 0.5, "--json")[1]
    assert json.loads(output)["value"] == 73


@pytest.mark.parametrize(("p", "n", "distance", "alpha"), [(3, 73, 0.5, 0.05), (2, 3, 4, 0.01), (8, 30, 0.3, 1e-9)])
def test_hotellings_power_matches_mpmath(p, n, distance, alpha):
    ratio, half = tb.critical_value("hotelling", alpha, p=p, n=n).value / (n - 1), mp.mpf(n * distance**2) / 2
    truth = mp.fsum(
        mp.exp(-half) * half**j / mp.factorial(j) * naive.ratio_sf(ratio, p + 2 * j, n - p) for j in range(90)
    )
    assert tb.power("hotelling", alpha, p=p, n=n, distance=distance).value == pytest.approx(truth, rel=1e-8, abs=0)


@pytest.mark.parametrize("law", LAWS)
def test_power_from_means_matches_whole_samples(rng, law):
    samples, blocks = rng.multivariate_normal(MEANS, COV, (30_000, 8)), {} if law == "hotelling" else {"blocks": [1, 2]}
    answer, critical = (
        tb.power(law, 0.05, n=8, means=MEANS, cov=COV, **blocks),
        tb.critical_value(law, 0.05, p=3, n=8, **blocks).value,
    )
    steps = naive.step_pvalues(samples, [1, 2])
    hits = {
        "hotelling": naive.hotelling_statistics(samples) >= critical,
        "stepdown_fisher": -2 * np.log(steps).sum(axis=0) >= critical,
    }.get(law, steps.min(axis=0) <= critical)
    assert_rate(hits, answer.value, answer.error)


@pytest.mark.parametrize(("blocks", "levels"), [([1, 1, 1], [0.03, 0.001, 0.01]), ([2, 1], [0.002, 0.02])])
def test_classical_power_is_at_the_levels_given(rng, blocks, levels):
    steps = naive.step_pvalues(rng.multivariate_normal(MEANS, COV, (30_000, 9)), blocks)
    design = {"n": 9, "blocks": blocks, "levels": levels}
    answer = tb.power("stepdown_classical", 0.05, means=MEANS, cov=COV, **design)
    assert_rate((levels >= steps.T).any(axis=1), answer.value, answer.error)
    size = tb.power("stepdown_classical", 0.05, p=3, distance=0, **design)
    assert (size.value, size.source) == (pytest.approx(1 - np.prod(1 - np.array(levels)), rel=1e-12), "exact")
    result = tb.stepdown_test(rng.normal(size=(9, 3)), method="classical", blocks=blocks, levels=levels)
    assert tb.p_value("stepdown_classical", result.statistic, p=3, **design).value == pytest.approx(result.pvalue)


def test_two_rows_of_means_are_two_samples(rng):
    means = np.array([[100, 5, 0], [100, 5, 0] + MEANS])
    answer = tb.power("stepdown_classical", 0.2, n=[4, 7], means=means, cov=COV, levels=[0.1, 0.05, 0.05])
    pairs = ([rng.multivariate_normal(mean, COV, n) for mean, n in zip(means, (4, 7))] for _ in range(200))
    results = [tb.stepdown_test(x, y, method="classical", levels=[0.1, 0.05, 0.05]) for x, y in pairs]
    assert_rate(np.array([result.steps["rejects"].any() for result in results]), answer.value, answer.error)
    plan = tb.sample_size("hotelling", 0.05, power=0.8, means=[[10], [11]], cov=4)
    assert plan.sizes == (64, 64)  # Cohen's figure for the two-sample t test
    least = tb.detectable_effect("hotelling", 0.05, power=plan.power.value, n=64, means=[[10], [13]], cov=4)
    assert least.value.ravel() == pytest.approx([10, 11])


@pytest.mark.parametrize("law", LAWS[:2])
def test_a_distance_is_shared_equally(law):
    assert tb.power(law, 0.05, p=4, n=20, distance=0.8) == tb.power(law, 0.05, p=4, n=20, effect=0.4)
    least, each = (tb.detectable_effect(law, 0.05, power=0.8, p=4, n=20, **own) for own in ({"distance": 2}, {}))
    assert least.value == pytest.approx(2 * each.value, rel=1e-3)
    assert ("share of distance² = 0.25" in str(least)) == (law != "hotelling")


def test_a_classical_plan_is_the_smallest():
    design = {"levels": [0.04, 0.01], "means": [0.6, 0.3], "cov": [[1, 0.5], [0.5, 1]]}
    plan = tb.sample_size("stepdown_classical", 0.05, power=0.8, **design)
    assert tb.power("stepdown_classical", 0.05, n=plan.value - 1, **design).value < 0.8 <= plan.power.value
    assert plan.assumed == {"overall level": pytest.approx(0.0496)}


@pytest.mark.parametrize(
    ("blocks", "levels"), [(None, {"c": 0.01, "a": 0.03, "b": 0.001}), ([2, 1], {"c": 0.01, "a, b": 0.03})]
)
def test_labels_are_matched(blocks, levels):
    def power(means, cov, levels):
        return tb.power("stepdown_classical", 0.05, n=9, blocks=blocks, means=means, cov=cov, levels=levels)

    shuffled = COV.loc[["b", "c", "a"], ["c", "a", "b"]]
    expected = power(MEANS.to_numpy(), COV.to_numpy(), [levels[name] for name in sorted(levels)])
    numbered = {1 + sorted(levels).index(name): level for name, level in levels.items()}
    assert power(MEANS, shuffled, levels) == power(MEANS.to_frame().T, shuffled, pd.Series(levels)) == expected
    assert power(MEANS.to_dict(), shuffled.to_dict(), numbered) == power(MEANS.tolist(), COV, levels) == expected
    with pytest.raises(ValueError, match="share only some labels"):
        power(MEANS.rename({"c": "d"}), COV, levels)


@pytest.mark.parametrize(
    ("parameters", "cause"),
    [
        ({"p": 2}, "just one of"),
        ({"p": 2, "effect": 1, "distance": 1}, "just one of"),
        ({"distance": 1}, "needs the parameter p"),
        ({"p": 2, "distance": -1}, "distance must be at least 0"),
        ({"p": 2, "distance": [1, 2]}, "distance must be a number"),
        ({"means": [1, 2]}, "go together"),
        ({"p": 2, "effect": 1, "cov": np.eye(2)}, "go together"),
        ({"p": 3, "means": [1, 2], "cov": np.eye(2)}, "means has 2 variable"),
        ({"means": np.eye(3), "cov": np.eye(3)}, "each of two samples"),
        ({"means": [1, 2], "cov": np.ones((2, 2))}, "positive definite"),
        ({"p": 2, "effect": 1, "levels": [0.01] * 3}, "one entry per step"),
        ({"p": 2, "effect": 1, "levels": [0.01, 0]}, r"levels must lie in \(0, 1\)"),
        ({"p": 2, "effect": 1, "levels": 0.05}, "make 0.0975 overall"),
    ],
)
def test_bad_input_is_named(parameters, cause):
    with pytest.raises((ValueError, TypeError), match=cause):
        tb.power("stepdown_classical", 0.05, n=10, **parameters)

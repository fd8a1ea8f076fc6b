"""The χ̄² test when each group has a known covariance of its own."""

import json
import pickle

import mpmath as mp
import numpy as np
import pandas as pd
import pytest
import quadprog
from scipy import linalg

import tailbook as tb
from tests import naive
from tests.support import assert_rate, assert_uniform

pytestmark = pytest.mark.filterwarnings("ignore:the small p-value is no evidence")

COVS = np.array([[[1, 0.8], [0.8, 1]], [[9, -2], [-2, 0.7]], [[0.3, 0], [0, 5]]])
SIZES, LABELS = [1, 3, 2], ["low", "mid", "high"]


def defined(means, sizes, covs):
    """−2 ln of the likelihood ratio, for draws × groups × variables: what equality costs, less what order does."""
    k, p = means.shape[1:]
    metric = linalg.block_diag(*(n * np.linalg.inv(cov) for n, cov in zip(sizes, covs)))
    steps, found = np.kron(np.diff(np.eye(k), axis=0), np.eye(p)), []
    for x in means.reshape(len(means), -1):
        costs = [
            quadprog.solve_qp(metric, metric @ x, steps.T, np.zeros(len(steps)), equalities)[1]
            for equalities in (len(steps), 0)
        ]
        found.append(2 * (costs[0] - costs[1]))
    return np.array(found)


def draw(rng, means=((0, 0),) * 3, size=()):
    return [rng.multivariate_normal(mean, cov, (*size, n)) for mean, cov, n in zip(means, COVS, SIZES)]


def test_the_statistic_and_the_fit_match_their_definitions(rng):
    signs = np.array([1, -1])
    for _ in range(6):
        groups = draw(rng)
        result = tb.ordered_means_test(*groups, method="chi2", cov=COVS, direction=["increasing", "decreasing"])
        means, covs = signs * np.array([own.mean(axis=0) for own in groups]), COVS * np.outer(signs, signs)
        assert result.statistic == pytest.approx(defined(means[None], SIZES, covs)[0], abs=1e-9)
        assert result.fitted_means == pytest.approx(signs * naive.isotonic(means, SIZES, covs))
    assert result.standard_errors**2 == pytest.approx(np.array([np.diag(c) / n for c, n in zip(COVS, SIZES)]))
    for j, (sign, own) in enumerate(zip(signs, result.endpoints["pvalue"])):
        alone = tb.ordered_means_test(*(sign * group[:, j] for group in groups), method="chi2", cov=COVS[:, j, j])
        assert own == pytest.approx(alone.pvalue)


@pytest.mark.parametrize("means", [np.zeros((3, 2)), [[0, 0], [2, -0.3], [1.5, 1]]])
def test_level_and_power_match_whole_samples(rng, means):
    observed = np.stack([group.mean(axis=1) for group in draw(rng, means, (10_000,))], axis=1)
    statistics, design = defined(observed, SIZES, COVS), {"n": SIZES, "cov": COVS}
    for alpha in (0.3, 0.05):
        answer = tb.power("ordered_chi2", alpha, means=means, **design)
        assert_rate(statistics >= tb.critical_value("ordered_chi2", alpha, **design).value, answer.value, answer.error)
        assert np.any(means) or answer.value == alpha


@pytest.mark.parametrize("cov", [COVS, COVS * np.eye(2)])
def test_null_pvalues_are_uniform_on_tiny_groups(rng, cov):
    samples = ([rng.multivariate_normal([5, 7], own, n) for own, n in zip(cov, SIZES)] for _ in range(150))
    pvalues = np.array([tb.ordered_means_test(*groups, method="chi2", cov=cov).pvalue for groups in samples])
    assert_uniform(pvalues[pvalues < 1] / tb.p_value("ordered_chi2", 1e-12, n=SIZES, cov=cov).value)


@pytest.mark.parametrize("x", [0.1, 5.0, 400.0])
def test_one_variable_matches_mpmath(x):
    """Two increments with the correlation r are both positive with the chance ¼ + asin(r)/2π."""
    a, b, c = (mp.mpf(variance) / n for variance, n in zip([0.01, 9, 0.3], SIZES))
    both = 0.25 + mp.asin(-b / mp.sqrt((a + b) * (b + c))) / (2 * mp.pi)
    answer = tb.p_value("ordered_chi2", x, n=SIZES, cov=[0.01, 9, 0.3])
    truth = naive.chi2_sf(x, 1) / 2 + both * naive.chi2_sf(x, 2)
    assert (answer.value, answer.source) == (pytest.approx(float(truth), rel=1e-8, abs=0), "exact")


def test_two_groups_have_the_law_of_their_difference():
    total, x = COVS[0] / 2 + COVS[1] / 5, np.array([1.0, 6.0, 30.0])
    both = 0.25 + np.arcsin(total[0, 1] / np.sqrt(total[0, 0] * total[1, 1])) / (2 * np.pi)
    truth = [float(naive.chi2_sf(own, 1) / 2 + both * naive.chi2_sf(own, 2)) for own in x]
    answer = pickle.loads(pickle.dumps(tb.null("ordered_chi2", n=[2, 5], cov=COVS[:2]))).p_value(x)
    assert np.all(np.abs(answer.value - truth) <= 4 * answer.error) and np.all(answer.error < 0.01 * answer.value)


def test_equal_covariances_are_the_common_one(rng):
    groups = draw(rng)
    each, one = (tb.ordered_means_test(*groups, method="chi2", cov=cov) for cov in ([COVS[0]] * 3, COVS[0]))
    assert each.as_dict() == one.as_dict()


def test_covariances_go_by_their_labels(rng):
    groups = draw(rng, [[0, 0], [1, 1], [2, 3]])
    expected = tb.ordered_means_test(*groups, method="chi2", cov=COVS).pvalue
    frame = pd.DataFrame(np.vstack(groups), columns=["u", "v"]).assign(arm=np.repeat(LABELS, SIZES))
    frames = [pd.DataFrame(cov, ["u", "v"], ["u", "v"]).loc[["v", "u"], ["v", "u"]] for cov in COVS]
    by_name = {label: frames[LABELS.index(label)] for label in sorted(LABELS)}
    means = pd.DataFrame([[0, 0], [1, 1], [2, 3]], LABELS, ["u", "v"])
    power = tb.power("ordered_chi2", 0.05, n=SIZES, means=means.to_numpy(), cov=COVS)
    for cov in (frames, by_name, pd.concat(by_name), {label: own.to_dict() for label, own in by_name.items()}):
        assert tb.ordered_means_test(frame, group="arm", order=LABELS, method="chi2", cov=cov).pvalue == expected
        assert tb.power("ordered_chi2", 0.05, n=SIZES, means=means, cov=cov) == power
    variances, n = pd.Series({"high": 0.3, "low": 1, "mid": 9}), dict(zip(LABELS, SIZES))
    assert tb.p_value("ordered_chi2", 4, n=n, cov=variances) == tb.p_value("ordered_chi2", 4, n=SIZES, cov=[1, 9, 0.3])


def test_the_command_takes_labelled_covariances(rng, cli, tmp_path):
    groups = draw(rng, [[0, 0], [1, 1], [2, 3]])
    pd.DataFrame(np.vstack(groups), columns=["u", "v"]).assign(dose=np.repeat([0, 0.5, 10], SIZES)).to_csv(
        tmp_path / "d.csv", index=False
    )
    command = "test", "ordered", tmp_path / "d.csv", "--group", "dose", "--method", "chi2", "--json", "--cov"
    for cov in ("1,.8;.8,1|9,-2;-2,.7|.3,0;0,5", "10=.3,0;0,5 | 0=1,.8;.8,1 | 0.5=9,-2;-2,.7"):
        found = json.loads(cli(*command, cov)[1])["pvalue"]
        assert found == pytest.approx(tb.ordered_means_test(*groups, method="chi2", cov=COVS).pvalue)
    assert "each group's label once" in cli(*command, "0=1|2|3")[2]


def test_a_plan_uses_each_groups_variance():
    plan = tb.sample_size("ordered_chi2", 0.05, power=0.8, means=[0, 1], cov=[1, 8])
    assert plan.value == pytest.approx(9 * (1.644854 + 0.841621) ** 2, abs=1)
    with pytest.raises(ValueError, match="against the order"):
        tb.sample_size("ordered_chi2", 0.05, power=0.8, means=[2, 1, 0], cov=[1, 8, 2])


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"cov": COVS[:2]}, r"one per group \(3\), got 2"),
        ({"cov": [COVS[0], np.ones((2, 2)), COVS[2]]}, "cov for group 2 of 3 must be positive definite"),
        ({"cov": [COVS[0], np.eye(3), COVS[2]]}, "differ in shape"),
        ({"cov": [1, 2, 3]}, "must be a 2 × 2 matrix"),
        ({"cov": dict(zip(["low", "mid", "top"], COVS))}, "share only some labels"),
        ({"cov": COVS * np.array([1, 1e-14, 1])[:, None, None]}, "below 1e-12"),
        ({"cov": COVS, "calibration": "permutation"}, "groups with one covariance"),
    ],
)
def test_bad_input_is_named(rng, options, cause):
    with pytest.raises(ValueError, match=cause):
        tb.ordered_means_test(dict(zip(LABELS, draw(rng))), method="chi2", **options)

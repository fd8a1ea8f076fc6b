"""Isotonic regression, level probabilities, and the ordered tests on data."""

import itertools

import numpy as np
import pandas as pd
import pytest
from scipy import stats

import tailbook as tb
from tailbook.methods.ordered.isotonic import increment_precision, ordered_statistic
from tailbook.methods.ordered.kernel import fit_batch, reject_batch
from tests import naive
from tests.support import SKULLS_STATISTIC, assert_rate, assert_uniform

DIRECTIONS = ["increasing", "decreasing", "decreasing", "increasing"]


def covariance(rng, p):
    return stats.wishart(p + 1, np.eye(p)).rvs(random_state=rng).reshape(p, p)


def test_skulls_come_from_the_tables(skulls):
    groups = [rows.drop(columns="year") for _, rows in skulls.groupby("year")]
    result = tb.ordered_means_test(*groups, direction=DIRECTIONS, simulate=False)
    assert result.statistic == pytest.approx(SKULLS_STATISTIC, abs=5e-8)
    assert result.pvalue == pytest.approx(7.8e-8, rel=0.03)
    assert result.source == "interpolated"
    assert np.all(np.diff(result.fitted_means, axis=0) * [1, -1, -1, 1] >= 0)
    assert "conservative" in str(result) and 'calibration="permutation"' in str(result)
    named = dict(reversed(list(zip(skulls.columns[1:], DIRECTIONS))))
    shuffled = skulls.sample(frac=1, random_state=0)
    assert tb.ordered_means_test(shuffled, group="year", direction=named).statistic == pytest.approx(result.statistic)


@pytest.mark.parametrize(("k", "p"), [(2, 1), (5, 1), (3, 2), (4, 2), (3, 3)])
@pytest.mark.parametrize("is_common", [True, False])
def test_isotonic_means_match_enumeration(rng, k, p, is_common):
    for _ in range(5):
        means, weights = rng.normal(size=(k, p)), rng.uniform(0.2, 5, k)
        covariances = [covariance(rng, p)] * k if is_common else [covariance(rng, p) for _ in range(k)]
        found = tb.isotonic_means(means, weights, covariances[0] if is_common else covariances)
        assert found == pytest.approx(naive.isotonic(means, weights, covariances), abs=1e-9)


@pytest.mark.parametrize(("k", "p"), [(2, 1), (3, 2), (5, 4), (8, 6)])
def test_kernel_matches_least_squares(rng, k, p):
    sizes, means = rng.integers(1, 30, k).astype(float), rng.normal(size=(60, k, p))
    covariances = np.array([covariance(rng, p) for _ in means])
    increments = np.diff(means, axis=1).reshape(60, -1)
    statistics, fits = fit_batch(increment_precision(sizes), np.linalg.inv(covariances), increments)
    for found, steps, mean, cov in zip(statistics, fits, means, covariances):
        fit = tb.isotonic_means(mean, sizes, cov)
        assert steps == pytest.approx(np.diff(fit, axis=0).ravel(), abs=1e-9)
        assert found == pytest.approx(ordered_statistic(fit, sizes, cov), rel=1e-9, abs=1e-9)


@pytest.mark.parametrize("is_rising", [True, False])
def test_bounds_decide_as_solves_do(rng, is_rising):
    a, precisions = increment_precision(np.array([3.0, 9, 4, 5])), np.array([covariance(rng, 3) for _ in range(400)])
    noise, shift = rng.normal(size=(400, 9)) / 2, rng.uniform(0 if is_rising else -1, 1, 9)
    scales, criticals = np.linspace(0, 2, 15), np.array([5.0, 30, 120])
    found = reject_batch(a, precisions, noise, np.empty(0), shift, scales, criticals)
    solved = np.array([fit_batch(a, precisions, noise + scale * shift)[0] for scale in scales]).T
    assert np.array_equal(found, solved[..., None] >= criticals)


def test_level_probabilities(rng):
    assert tb.level_probabilities([2] * 6) == pytest.approx([float(chance) for chance in naive.equal_levels(6)])
    w = np.array([3.0, 20, 4])
    angle = np.arcsin(-np.sqrt(w[0] * w[2] / (w[0] + w[1]) / (w[1] + w[2]))) / (2 * np.pi)
    assert tb.level_probabilities(w) == pytest.approx([0.25 - angle, 0.5, 0.25 + angle], abs=1e-12)
    weights = np.array([1, 500, 3, 40, 2.0])
    levels = 1 + (np.diff(naive.pooled(rng.normal(size=(100_000, 5)) / np.sqrt(weights), weights)) > 1e-12).sum(axis=1)
    for level, chance in enumerate(tb.level_probabilities(weights), start=1):
        assert_rate(levels == level, chance)


def test_level_probabilities_keep_their_identities(rng):
    for k in (2, 7, 12, 30):
        weights = 10 ** rng.uniform(0, 6, k)
        chances = tb.level_probabilities(weights)
        assert (chances.sum(), chances[::2].sum()) == pytest.approx((1, 0.5), abs=1e-9)
        assert tb.level_probabilities(weights[::-1]) == pytest.approx(chances, abs=1e-9)


def test_statistics_match_their_definitions(rng):
    groups, cov = (
        [rng.normal(i / 2, size=(n, 2)) @ [[1, 0.8], [0, 0.5]] for i, n in enumerate([4, 9, 3])],
        covariance(rng, 2),
    )
    flipped, mixed = [group * [1, -1] for group in groups], ["increasing", "decreasing"]
    assert tb.ordered_means_test(*groups).statistic == pytest.approx(naive.ordered_statistic(groups))
    assert tb.ordered_means_test(*groups, direction=mixed).statistic == pytest.approx(naive.ordered_statistic(flipped))
    known = tb.ordered_means_test(*groups, direction=mixed, method="chi2", cov=cov)
    assert known.statistic == pytest.approx(naive.ordered_statistic(flipped, cov * [[1, -1], [-1, 1]]))
    single = [group[:, :1] for group in groups]
    total = np.vstack(single).var() * 16
    assert tb.ordered_means_test(*single, method="e2").statistic == pytest.approx(
        naive.ordered_statistic(single, [[total]])
    )


def test_two_groups_of_one_variable_are_the_t_test(rng):
    x, y = rng.normal(size=5), rng.normal(2, size=8)
    for method in ("t2", "e2"):
        assert tb.ordered_means_test(x, y, method=method).pvalue == pytest.approx(
            stats.ttest_ind(x, y, alternative="less").pvalue
        )
    assert (tb.ordered_means_test(y, x).statistic, tb.ordered_means_test(y, x).pvalue) == (0, 1)


@pytest.mark.parametrize(
    ("p", "options"),
    [
        (1, {}),
        (1, {"method": "e2"}),
        (1, {"method": "chi2", "cov": 1}),
        (2, {"method": "chi2", "cov": [[1, -0.8], [-0.8, 1]]}),
    ],
)
@pytest.mark.filterwarnings("ignore::tailbook.data.DataWarning")
def test_exact_tests_are_uniform_below_their_atom(rng, p, options):
    root = np.linalg.cholesky(np.atleast_2d(options.get("cov", 1)))
    pvalues = np.array(
        [
            tb.ordered_means_test(*(rng.normal(size=(n, p)) @ root.T for n in (2, 5, 1)), **options).pvalue
            for _ in range(500)
        ]
    )
    assert_uniform(pvalues[pvalues < 0.5] * 2)
    assert_rate(pvalues < 0.5, 0.5)


def test_offsets_and_scales_change_nothing(rng):
    groups = [np.round(rng.normal(i / 2, size=(8, 3)) * 1024) / 1024 for i in range(3)]
    moved = [group * [1, 1e-150, 1e150] + [1e9, 0, 0] for group in groups]
    assert tb.ordered_means_test(*moved).statistic == pytest.approx(tb.ordered_means_test(*groups).statistic, rel=1e-11)


def test_columns_are_matched_by_name(rng):
    frames = [pd.DataFrame(rng.normal([i, 0], size=(6, 2)), columns=["a", "b"]) for i in range(2)]
    assert tb.ordered_means_test(frames[0], frames[1][["b", "a"]]).statistic == tb.ordered_means_test(*frames).statistic
    with pytest.raises(ValueError, match="columns of group 2"):
        tb.ordered_means_test(frames[0], frames[1].rename(columns={"b": "c"}))


def test_permutation_pvalue_matches_full_enumeration(rng):
    data = rng.normal(size=(7, 2)) + np.array([0, 0, 1, 1, 1, 2, 2])[:, None]
    labellings = np.array(sorted(set(itertools.permutations([0, 0, 1, 1, 1, 2, 2]))))
    statistics = np.array([naive.ordered_statistic([data[labels == i] for i in range(3)]) for labels in labellings])
    result = tb.ordered_means_test(data[:2], data[2:5], data[5:], calibration="permutation", permutations=50_000)
    assert abs(result.pvalue - np.mean(statistics >= statistics[0] * (1 - 1e-9))) < 4 * result.pvalue_error
    threaded = tb.ordered_means_test(
        data[:2], data[2:5], data[5:], calibration="permutation", permutations=50_000, workers=2
    )
    assert (threaded.pvalue, threaded.source) == (result.pvalue, "simulated")


def test_permutation_pvalue_is_never_zero(skulls):
    result = tb.ordered_means_test(skulls, group="year", direction=DIRECTIONS, calibration="permutation")
    assert (result.pvalue, result.source) == (1 / 10_000, "bound")
    assert "none was as extreme" in str(result)


@pytest.mark.parametrize(
    ("labels", "order", "expected"),
    [
        (["10", "2", "1"], None, ("1", "2", "10")),
        ([10, 2, 1], None, (1, 2, 10)),
        (["2021-01-05", "2020-12-31", "2020-02-01"], None, ("2020-02-01", "2020-12-31", "2021-01-05")),
        (["01/03/2020", "25/02/2020", "02/02/2020"], None, ("02/02/2020", "25/02/2020", "01/03/2020")),
        (
            pd.Categorical(["high", "medium", "low"], ["low", "medium", "unused", "high"], ordered=True),
            None,
            ("low", "medium", "high"),
        ),
        (["high", "medium", "low"], ["Low", "medium", "high"], ("low", "medium", "high")),
    ],
)
def test_group_order(rng, labels, order, expected):
    frame = pd.DataFrame({"dose": pd.Series(labels).repeat(4), "y": rng.normal(np.repeat([20, 10, 0], 4))})
    result = tb.ordered_means_test(frame, group="dose", order=order)
    assert result.groups == expected
    assert result.means.ravel() == pytest.approx([0, 10, 20], abs=2)


@pytest.mark.parametrize(
    ("labels", "order", "cause"),
    [
        (["high", "medium", "low"], None, "give order"),
        (pd.Categorical(["high", "medium", "low"]), None, "give order"),
        (["01/03/2020", "02/02/2020", "03/01/2020"], None, "give order"),
        (["high", "medium", "low"], ["low", "high"], "leaves out medium"),
        (["high", "medium", "low"], ["low", "medum", "high"], "did you mean 'medium'"),
        (["high", "medium", "low"], ["low", "low", "medium", "high"], "twice"),
        ([1, None, 2], None, "missing"),
        ([1, 1, 1], None, "number of groups"),
    ],
)
def test_unclear_group_order_is_refused(rng, labels, order, cause):
    frame = pd.DataFrame({"dose": pd.Series(labels).repeat(4), "y": rng.normal(size=12)})
    with pytest.raises(ValueError, match=cause):
        tb.ordered_means_test(frame, group="dose", order=order)


@pytest.mark.parametrize(
    ("change", "options", "cause"),
    [
        (lambda g: g[:1], {}, "at least two groups"),
        (lambda g: [x[:2] for x in g], {}, "too few observations for p = 3 and k = 2"),
        (lambda g: [x * [1, 0, 1] + 0.1 for x in g], {}, "'x1' is constant"),
        (lambda g: [np.c_[x, x[:, 0] + x[:, 2]] for x in g], {}, "'x3' is a linear combination of 'x0', 'x2'"),
        (lambda g: [g[0], g[1] * [1, np.nan, 1]], {}, "group 2.*NaN"),
        (lambda g: [g[0] * np.inf, g[1]], {}, "group 1.*infinite"),
        (lambda g: [g[0], g[1][:, :2]], {}, "2 variable"),
        (lambda g: [g[0], []], {}, "group 2 is empty"),
        (lambda g: g * 51, {}, "limit is 100"),
        (lambda g: g, {"direction": "up"}, "unknown direction"),
        (lambda g: g, {"direction": ["increasing"]}, "one per variable"),
        (lambda g: g, {"method": "e2"}, "one variable"),
        (lambda g: g, {"method": "chi2"}, "cov"),
        (lambda g: g, {"cov": np.eye(3)}, "cov"),
        (lambda g: g, {"method": "chi2", "cov": np.ones((3, 3))}, "singular"),
        (lambda g: g, {"permutations": 99}, "calibration"),
        (lambda g: g, {"calibration": "permutation", "simulate": False}, "always simulates"),
        (lambda g: g, {"calibration": "permutation", "permutations": 10**9}, "budget"),
        (lambda g: g, {"alpha": 0.05}, "unknown keyword 'alpha'"),
    ],
)
def test_bad_data_is_named(rng, change, options, cause):
    with pytest.raises((ValueError, TypeError), match=cause):
        tb.ordered_means_test(*change([rng.normal(size=(8, 3)) for _ in range(2)]), **options)

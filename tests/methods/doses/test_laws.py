"""The null laws of Williams' t̄, Dunnett's largest t and the studentized range."""

import subprocess
import sys

import mpmath as mp
import numpy as np
import pytest
from scipy import special, stats

from benchmarks import doses_oracle
from benchmarks.doses import law_of
from tailbook.methods.doses.dunnett import Dunnett, dunnett_log_pvalues
from tailbook.methods.doses.pooling import level_chances
from tailbook.methods.doses.tukey import StudentizedRange
from tailbook.methods.doses.williams import Williams, williams_log_pvalues
from tailbook.methods.ordered.levels import level_probabilities

LAWS = ["williams", "dunnett", "dunnett_one_sided", "studentized_range"]
UNEQUAL = [20, 3, 12, 5, 4]


@pytest.mark.parametrize(("name", "sizes", "figures"), list(doses_oracle.stored()))
def test_both_tails_agree_with_mpmath(name, sizes, figures):
    for df in np.unique(figures[:, 0]):
        _, t, upper, lower = figures[figures[:, 0] == df].T
        law = law_of(name, sizes, df)
        assert law.logsf(t) == pytest.approx(np.log(upper), rel=0, abs=law.relative_error)
        assert law.logcdf(t) == pytest.approx(np.log(lower), rel=0, abs=law.relative_error)


# From an independent implementation: Williams' tail at 0.7, 2.3 and 7.5; Dunnett's at the same; his one-sided at 2.3.
@pytest.mark.parametrize(
    ("sizes", "df", "williams", "dunnett", "one_sided"),
    [
        (
            [10] * 5,
            45,
            [0.3228854651, 0.01560856605, 9.379435217e-10],
            [0.8917207095, 0.08452625136, 7.385639341e-09],
            0.04227404335,
        ),
        (
            [8] * 7,
            42,
            [0.335081793, 0.01609988968, 1.427475768e-09],
            [0.955684291, 0.11549892, 1.67263581e-08],
            0.0577794356,
        ),
        (
            UNEQUAL,
            39,
            [0.3253581033, 0.0140949381, 2.227623349e-09],
            [0.9214276567, 0.09859515645, 1.781056529e-08],
            0.04969367837,
        ),
        (
            [10, 10, 9],
            35,
            [0.2933887227, 0.01543730654, 4.413323538e-09],
            [0.7104009257, 0.05071155304, 1.742785977e-08],
            0.02535947652,
        ),
    ],
)
def test_reference_figures(sizes, df, williams, dunnett, one_sided):
    # These figures of Williams' law are themselves out in the seventh digit, as the next test's formula shows for one.
    assert np.exp(Williams(sizes, df).logsf([0.7, 2.3, 7.5])) == pytest.approx(williams, rel=5e-7, abs=0)
    assert np.exp(Dunnett(sizes, df).logsf([0.7, 2.3, 7.5])) == pytest.approx(dunnett, rel=1e-7, abs=0)
    assert np.exp(Dunnett(sizes, df, two_sided=False).logsf(2.3)) == pytest.approx(one_sided, rel=1e-7)


@pytest.mark.parametrize(("sizes", "df", "t"), [([10, 10, 9], 35, 0.7), ([3, 900, 2], 1, 1e9), ([50, 1, 7], 9, 30)])
def test_two_doses_give_the_chance_of_two_half_planes(sizes, df, t):
    """In polar form: along each angle, the squared radius over s² is twice an F(2, df)."""
    control, low, top = sizes
    angle = mp.acos(mp.sqrt((1 / control + 1 / (low + top)) / (1 / control + 1 / top)))

    def beyond(x):
        return (1 + (t / max(mp.cos(x), mp.cos(angle) * mp.cos(x - angle))) ** 2 / df) ** (-df / 2) * (
            1 + t**2 / df
        ) ** (df / 2)

    truth = mp.log(mp.quad(beyond, [-mp.pi / 2, 0, angle, mp.pi / 2 + angle]) / 2 / mp.pi) - df / 2 * np.log1p(
        t**2 / df
    )
    assert Williams(sizes, df).logsf(t) == pytest.approx(float(truth), rel=0, abs=1e-9)


@pytest.mark.parametrize(
    ("q", "k", "df", "tail"),
    [(3.5, 5, 20, 0.1365023516), (15, 5, 120, 6.037173356e-18), (8, 60, 7, 0.07337328755), (40, 8, 1, 0.05673315634)],
)
def test_reference_figures_of_the_range(q, k, df, tail):
    assert StudentizedRange(k, df).logsf(q) == pytest.approx(np.log(tail), abs=1e-7)


def test_the_5_percent_points_that_williams_printed_in_1971():
    for df, points in {5: [2.142, 2.186, 2.209, 2.232, 2.250], 20: [1.807, 1.834, 1.847, 1.860, 1.870]}.items():
        ours = [Williams([10] * k, df).quantile(np.log(19)) for k in (3, 4, 5, 7, 11)]
        assert ours == pytest.approx(points, abs=5.1e-4)


@pytest.mark.parametrize("df", [1, 2.5, 30, 900, 1e6, 1e14, np.inf])
def test_two_groups_give_students_law_far_beyond_underflow(df):
    def log_tail(t):
        if df == np.inf:
            return special.log_ndtr(-t)
        t, nu = mp.mpf(t), mp.mpf(df)
        scale = (nu + t * t) / (nu * t + mp.sqrt(nu + t * t))  # over which the density falls
        rest = mp.quad(lambda v: ((nu + (t + scale * v) ** 2) / (nu + t * t)) ** (-(nu + 1) / 2), [0, 4, mp.inf])
        return float(mp.log(scale * rest / mp.sqrt(nu) / mp.beta(0.5, nu / 2)) - (nu + 1) / 2 * mp.log1p(t * t / nu))

    t = np.array([3.0, 20, 60, 1e4, 1e100])
    with mp.workdps(25):
        truth = np.array([log_tail(point) for point in t])
    for ours in (
        Williams([3, 40], df).logsf(t),
        Williams([3, 40], df).logcdf(-t),
        Dunnett([3, 40], df, two_sided=False).logcdf(-t),
        Dunnett([3, 40], df).logsf(t) - np.log(2),
        StudentizedRange(2, df).logsf(t * np.sqrt(2)) - np.log(2),
        williams_log_pvalues(t[:, None], [3, 40], df)[:, 0],
    ):
        assert ours[:2] == pytest.approx(truth[:2], rel=0, abs=1e-7)
        assert ours[2:] == pytest.approx(truth[2:], rel=1e-6)


def test_far_tails_are_those_of_single_comparisons():
    single = special.log_ndtr(-np.array([30.0, 300]))
    assert Williams(UNEQUAL, np.inf).logsf([30, 300]) == pytest.approx(single, rel=1e-7)
    assert Dunnett(UNEQUAL, np.inf).logsf([30, 300]) == pytest.approx(single + np.log(8), rel=1e-7)
    assert StudentizedRange(9, np.inf).logsf(np.sqrt(2) * np.array([30, 300])) == pytest.approx(
        single + np.log(72), rel=1e-7
    )


def test_a_short_range_has_its_limiting_chance():
    q, k = 1e-200, 7
    limit = (k - 1) * np.log(q / np.sqrt(2 * np.pi)) + np.log(k) / 2
    assert StudentizedRange(k, np.inf).logcdf(q) == pytest.approx(limit, abs=1e-7)


@pytest.mark.parametrize("name", LAWS)
def test_tails_are_monotone_and_quantiles_invert_them(name, rng):
    t, log_odds = np.sinh(np.sinh(np.linspace(-7, 7, 4001))), np.array([-200, -30, -3, 0, 0.1, 3, 30, 200])
    for df in (1, 17, np.inf):
        law = law_of(name, np.round(1000 ** rng.random(rng.integers(3, 9))), df)
        upper, lower = law.logsf(t), law.logcdf(t)
        assert np.all(upper[1:] <= upper[:-1]) and np.all(lower[1:] >= lower[:-1])
        assert np.logaddexp(upper, lower) == pytest.approx(0, abs=1e-14)
        points = law.quantile(log_odds)
        assert law.logcdf(points) - law.logsf(points) == pytest.approx(log_odds, abs=1e-7)
        assert law.quantile([-np.inf, np.inf]).tolist() == [law.lower, np.inf]
        assert law.logsf([-np.inf, np.inf]).tolist() == [0, -np.inf]


def test_williams_law_at_zero_is_a_random_walks():
    v = np.linspace(-3, 3, 601)
    below = doses_oracle.walk_top_fit([3, 12, 5, 4], v)[1]
    truth = np.trapezoid(below * stats.norm.pdf(v, scale=20**-0.5), v)
    assert np.exp(Williams(UNEQUAL, 3).logcdf(0)) == pytest.approx(truth, rel=1e-7)


@pytest.mark.parametrize("largest", [9, 3000])
def test_each_endpoint_gets_its_own_designs_answer(largest, rng):
    """Long runs of one design are interpolated and short ones integrated, and neither may show."""
    designs = np.round(largest ** rng.random((6, 4))) + 1
    which = rng.permutation(np.repeat(np.arange(6), [400, 300, 1, 2, 30, 1]))
    sizes, t = designs[which], rng.normal(1, 4, (len(which), 3))
    df = sizes.sum(axis=1) - 4
    williams, one, two = (
        williams_log_pvalues(t, sizes, df),
        *(dunnett_log_pvalues(t, sizes, df, side) for side in (False, True)),
    )
    assert williams_log_pvalues(t[:, -1:], sizes, df) == pytest.approx(williams[:, -1:], abs=1e-7)
    for i, n in enumerate(designs):
        here, own_df = which == i, n.sum() - 4
        cut = np.column_stack([Williams(n[: dose + 2], own_df).logsf(t[here, dose]) for dose in range(3)])
        adjusted = np.column_stack([cut[:, dose:].max(axis=1) for dose in range(3)])
        assert williams[here] == pytest.approx(adjusted, rel=0, abs=1e-7)
        assert one[here] == pytest.approx(Dunnett(n, own_df, two_sided=False).logsf(t[here]), rel=0, abs=1e-7)
        assert two[here] == pytest.approx(Dunnett(n, own_df).logsf(np.abs(t[here])), rel=0, abs=1e-7)


def test_designs_in_several_blocks_keep_their_places(rng):
    sizes, t = rng.integers(2, 6, (3, 50, 10)), rng.normal(2, 1, (3, 50, 1))
    whole = williams_log_pvalues(t, sizes, 20)
    assert whole[:, 7, 0] == pytest.approx(
        [float(Williams(n, 20).logsf(x)) for n, x in zip(sizes[:, 7], t[:, 7, 0])], abs=1e-7
    )


def test_odd_statistics_pass_through():
    t = np.array([[np.nan], [np.inf], [-np.inf], [0.0]])
    np.testing.assert_allclose(williams_log_pvalues(t, [4, 4], 6)[:, 0], [np.nan, -np.inf, 0, np.log(0.5)])
    np.testing.assert_allclose(dunnett_log_pvalues(t, [4, 4], 6)[:, 0], [np.nan, -np.inf, -np.inf, 0])
    assert williams_log_pvalues(np.empty((0, 2)), np.empty((0, 3)), np.empty(0)).shape == (0, 2)


def test_level_chances_of_many_designs(rng):
    for k in (2, 5, 12):
        sizes = np.round(1e4 ** rng.random((4, k)))
        assert level_chances(sizes) == pytest.approx(np.array([level_probabilities(n) for n in sizes]), abs=1e-9)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: Williams([5], 3), "two groups"),
        (lambda: Dunnett([5, 0, 2], 3), "positive"),
        (lambda: Williams([5, 5], 0), "df"),
        (lambda: StudentizedRange(1, 5), "k must"),
        (lambda: dunnett_log_pvalues(np.ones(2), [3, 3, 3], np.nan), "df"),
        (lambda: williams_log_pvalues(np.ones(3), [3, 3, 3], 6), "3 statistics do not fit 2 doses"),
    ],
)
def test_impossible_designs_are_refused(call, message):
    with pytest.raises(ValueError, match=message):
        call()


def test_the_laws_need_neither_scipy_stats_nor_numba():
    code = """
import sys
from tailbook.methods.doses import dunnett, tukey, williams
for law in williams.Williams([3, 4, 5], 9), dunnett.Dunnett([3, 4, 5], 9), tukey.StudentizedRange(3, 9):
    law.logsf([-1, 0.1, 3]), law.quantile(3)
assert not {"scipy.stats", "numba"} & set(sys.modules)
"""
    subprocess.run([sys.executable, "-c", code], check=True)

"""The law of σ̂/σ: its two tails, its power, its spacings and families, and its tables."""

import numpy as np
import pytest
from scipy import optimize, special, stats

import tailbook as tb
from benchmarks.designs import FAMILIES
from tailbook.build.verify import verify_tables
from tailbook.conformance import conformance
from tailbook.laws import LAWS
from tailbook.lookup.options import parse_options
from tests import naive
from tests.support import assert_rate, assert_uniform, build

LAW = "quantile_estimate"
SIDES = ("greater", "less", "two-sided")


@pytest.mark.parametrize(("family", "shape"), FAMILIES)
def test_one_quantile_has_the_law_of_an_order_statistic(family, shape):
    distribution, best = naive.scale_distribution(family, shape), tb.optimal_spacing(family, 1, shape=shape)
    (rank,), levels = best.ranks(7), np.array([1e-12, 1e-3, 0.4])
    for alternative, tail in [("greater", distribution.sf), ("less", distribution.cdf)]:
        law = tb.null(LAW, family=family, shape=shape, k=1, n=7, alternative=alternative, simulate=False)
        points = law.critical_value(levels)
        needed = 8 - rank if alternative == "greater" else rank
        assert stats.binom.sf(needed - 1, 7, tail(points.value * best.quantiles)) == pytest.approx(levels, rel=1e-8)
        assert law.p_value(points.value).value == pytest.approx(levels, rel=1e-8) and points.source == "exact"


def test_one_quantile_below_the_median_turns_the_tails():
    found = tb.p_value(LAW, [-0.5, 2.0], family=stats.t(3), spacing=[0.1], n=4).value
    assert found == pytest.approx(1 - stats.t.sf(np.array([-0.5, 2.0]) * stats.t.ppf(0.1, 3), 3) ** 4, rel=1e-9)


@pytest.mark.parametrize("alternative", SIDES[:2])
def test_exponential_tails_match_a_sum_of_exponentials(alternative):
    levels, law = np.array([0.05, 1e-3, 1e-8]), tb.null(LAW, family="exponential", k=4, n=25, alternative=alternative)
    points, spacing = law.critical_value(levels).value, tb.optimal_spacing("exponential", 4).spacing
    exact = [naive.exponential_estimate_tail(x, spacing, 25, alternative == "greater") for x in points]
    errors = law.p_value(points).error
    assert np.all(np.abs(exact - levels) < 4 * errors) and errors[0] < 0.005 * 0.05


def test_a_heavy_tailed_law_that_crosses_zero_matches_an_integral():
    spacing, law = np.array([0.6, 0.8]), tb.null(LAW, family="cauchy", spacing=[0.6, 0.8], n=6)
    for x in (-0.5, 0.0, 1.0, 500):
        exact, found = naive.two_quantile_estimate_tail(x, stats.cauchy, spacing, 6, True), law.p_value(x)
        assert abs(found.value - exact) < 4 * found.error < 0.04 * min(exact, 1 - exact)
        assert law.cdf(x) == pytest.approx(1 - found.value)
    assert_uniform(law.sf(law.rvs(2000, rng=0)))


def test_a_huge_sample_is_normal_and_as_precise():
    spread = (1e12 * tb.optimal_spacing("cauchy", 4).k2) ** -0.5
    found = tb.p_value(LAW, 1 - spread * stats.norm.isf(0.025), family="cauchy", k=4, n=10**12, alternative="two-sided")
    assert abs(found.value - 0.05) < 4 * found.error < 4 * 0.005 * 0.05


def test_a_scipy_family_is_exact_enough_for_a_huge_sample():
    family, spacing, n = stats.lognorm(2), [0.23, 0.61], 10**12
    spread = (n * tb.optimal_spacing(family, spacing=spacing).k2) ** -0.5
    found = tb.p_value(LAW, 1 + spread * stats.norm.isf(0.05), family=family, spacing=spacing, n=n)
    assert abs(found.value - 0.05) < 4 * found.error


def test_rtol_draws_more_and_a_bound_is_marked():
    design = {"family": "logistic", "k": 2, "n": 101}
    found = tb.p_value(LAW, 1.2, rtol=8e-4, **design)
    assert found.error < 8e-4 * found.value < tb.p_value(LAW, 1.2, **design).error
    assert tb.p_value(LAW, 50, **design | {"family": stats.logistic()}).lines() == ["< 1e-10 (bound)"]
    with pytest.raises(ValueError, match="must be positive"):
        tb.p_value(LAW, -0.1, alternative="less", **design)


@pytest.mark.parametrize(
    ("distribution", "design"),
    [
        (stats.norm(), {"family": "normal", "k": 1}),
        (stats.laplace(), {"family": "laplace", "k": 3}),
        (stats.gamma(3), {"family": "gamma", "shape": 3, "k": 2, "unknown_loc": True}),
        (stats.uniform(), {"family": stats.uniform(), "k": 2}),
        (stats.triang(0.3), {"family": stats.triang(0.3), "spacing": [0.3, 0.8]}),
    ],
)
def test_level_and_power_match_whole_samples(rng, distribution, design):
    spacing = tb.optimal_spacing(**design).spacing
    estimates = naive.scale_estimates(
        distribution.rvs((40_000, 9), rng), distribution, spacing, "unknown_loc" in design
    )
    for alternative, ratio in zip(SIDES, (1.5, 0.6, 0.8)):
        law = tb.null(LAW, n=9, alternative=alternative, **design)
        assert_rate(law.p_value(estimates).value <= 0.05, 0.05)
        power = tb.power(LAW, 0.05, n=9, ratio=ratio, alternative=alternative, **design)
        assert_rate(law.p_value(ratio * estimates).value <= 0.05, power.value, power.error)


def test_plans_reach_their_power():
    design = {"family": "exponential", "k": 1, "alternative": "less"}
    plan = tb.sample_size(LAW, 0.05, power=0.8, ratio=0.5, **design)
    assert plan.value == next(n for n in range(1, 99) if tb.power(LAW, 0.05, n=n, ratio=0.5, **design).value >= 0.8)
    ratio = tb.detectable_effect(LAW, 0.05, power=0.8, n=20, **design).value
    assert ratio < 1 and tb.power(LAW, 0.05, n=20, ratio=ratio, **design).value == pytest.approx(0.8)
    with pytest.raises(ValueError, match="ratio is above 1, but the alternative is 'less'"):
        tb.sample_size(LAW, 0.05, power=0.8, ratio=2, **design)


@pytest.mark.parametrize(("family", "shape"), [("normal", None), ("gamma", 3.0), ("pareto", 2.0)])
def test_a_scipy_family_has_the_spacing_of_its_namesake(family, shape):
    ours, theirs = (
        tb.optimal_spacing(family, 3, shape=shape),
        tb.optimal_spacing(naive.scale_distribution(family, shape), 3),
    )
    assert theirs.spacing == pytest.approx(ours.spacing, abs=1e-4)
    assert theirs.efficiency == pytest.approx(ours.efficiency, rel=1e-4)


@pytest.mark.parametrize("distribution", [stats.gumbel_r(), stats.logistic()])
def test_no_local_search_beats_the_spacing_for_an_unknown_location(rng, distribution):
    def information(spacing):
        weights = naive.estimate_weights(distribution, spacing, unknown_loc=True)
        return 1 / (weights @ naive.quantile_covariance(distribution, spacing)[1] @ weights)

    best = tb.optimal_spacing(distribution, 3, unknown_loc=True)
    assert information(best.spacing) == pytest.approx(best.k2, rel=1e-6)
    for start in rng.normal(size=(3, 4)):
        found = optimize.minimize(
            lambda t: -information(np.cumsum(special.softmax(t))[:3]), start, bounds=[(-5, 5)] * 4
        )
        assert -found.fun <= best.k2 * (1 + 1e-6)


def test_the_cache_tells_apart_distributions_of_one_name():
    class Lomax(stats.rv_continuous):
        """With a CDF alone, so that SciPy searches for each quantile."""

        power = 2

        def _cdf(self, x):
            return 1 - (1 + x) ** -self.power

    class Lighter(Lomax):
        power = 9

    design = {"spacing": [0.3, 0.7], "n": 10}
    for own in (Lomax, Lighter):
        found = tb.critical_value(LAW, 0.05, family=own(a=0, name="mine")(), **design)
        named = tb.critical_value(LAW, 0.05, family="pareto", shape=own.power, **design)
        assert abs(found.value - named.value) < 4 * np.hypot(found.error, named.error)


@pytest.fixture(scope="module")
def tables(tmp_path_factory):
    block = {"floor": 1e-4, "error": {"usual": 0.02, "far": 0.05}, "alternative": ["greater", "less"]}
    block |= {
        "family": "laplace",
        "k": [1, 3],
        "n": 7,
        "also": [{"family": "rayleigh", "k": 2, "n": {"from": 1, "to": 9}}],
    }
    return build({"laws": {LAW: block}}, tmp_path_factory.mktemp("pivot") / "tables")


@pytest.mark.parametrize(
    ("family", "k", "alternative"), [("laplace", 1, "less"), ("laplace", 3, "two-sided"), ("rayleigh", 2, "greater")]
)
def test_tables_conform_and_give_power_in_sql(tables, family, k, alternative):
    row, distribution = {"family": family, "k": k, "n": 7, "alternative": alternative}, naive.scale_distribution(family)

    def simulated(rng, draws, row):
        return naive.scale_estimates(
            distribution.rvs((draws, 7), rng), distribution, tb.optimal_spacing(family, k).spacing
        )

    with tb.connect(tables) as connection:
        found = conformance(
            LAWS[LAW], [row], parse_options(tables=tables)._replace(seed=1), connection, simulated, 20_000
        )
        assert [finding for finding in found if not finding.passed] == []
        query = (
            f"SELECT d.* FROM unnest([0.5, 1.1, 2]) t(r), {LAW}_power_detail(0.05, ?, ?, 7, r, NULL, ?) d ORDER BY r"
        )
        for ratio, (value, error, *_) in zip(
            [0.5, 1.1, 2], connection.execute(query, [family, k, alternative]).fetchall(), strict=True
        ):
            assert abs(value - tb.power(LAW, 0.05, ratio=ratio, tables=tables, **row).value) <= 3 * error


def test_tables_verify_and_serve_a_plan_without_simulation(tables):
    assert all(check.passed for check in verify_tables(tables, 1, 0))
    design = {"family": "rayleigh", "k": 2, "tables": tables, "simulate": False}
    assert tb.critical_value(LAW, 0.05, n=7, alternative="less", **design).source == "table"
    assert tb.p_value(LAW, 9, n=7, alternative="two-sided", **design).lines() == ["< 0.0001 (bound)"]
    assert tb.sample_size(LAW, 0.05, power=0.8, ratio=1.8, **design).source == "interpolated"
    with pytest.raises(tb.OffTableError, match="not tabulated"):
        tb.p_value(LAW, 1.2, n=10, **design)

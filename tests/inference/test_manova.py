"""MANOVA on data: the statistics, their laws at the edges, and bad input."""

import json

import numpy as np
import pandas as pd
import pytest
from scipy import stats

import tailbook as tb
from tests import naive
from tests.support import SKULLS, assert_uniform

every_method = pytest.mark.parametrize("method", naive.MANOVA)


@every_method
def test_statistics_follow_their_definitions(skulls, method):
    data = np.array([rows.drop(columns="year") for _, rows in skulls.groupby("year")], dtype=float)
    result = tb.manova_test(skulls, group="year", method=method)
    assert result.statistic == pytest.approx(naive.manova_statistic(method, data[None])[0], rel=1e-12)
    assert result.pvalue == pytest.approx(tb.p_value(method, result.statistic, p=4, k=5, n=30).value, rel=1e-7)
    assert tb.manova_test(skulls.assign(year=skulls["year"].map("era {}".format)), group="year").n == (30,) * 5


@every_method
def test_one_variable_is_anova_and_two_groups_are_hotellings_test(rng, method):
    groups = [rng.normal(shift, size=size) for shift, size in [(0, 4), (1, 7), (30, 3)]]
    assert tb.manova_test(*groups, method=method).pvalue == pytest.approx(stats.f_oneway(*groups).pvalue, rel=1e-9)
    x, y = rng.normal(size=(6, 3)), rng.normal(1, size=(9, 3))
    assert tb.manova_test(x, y, method=method).pvalue == pytest.approx(tb.hotelling_test(x, y).pvalue, rel=1e-9)


@pytest.mark.parametrize(("p", "k", "n"), [(2, 5, 4), (6, 3, 5), (2, 20, 2)])
def test_wilks_has_an_f_form_for_two_roots(p, k, n):
    top, spare, values = 2 * max(p, k - 1), 2 * (k * (n - 1) - p + 1), np.array([0.9, 0.3, 1e-3, 1e-9])
    expected = stats.f.sf((values**-0.5 - 1) * spare / top, top, spare)
    assert tb.p_value("wilks", values, p=p, k=k, n=n).value == pytest.approx(expected, rel=1e-8)


@every_method
@pytest.mark.parametrize(("p", "k", "n"), [(3, 3, 2), (4, 4, 2), (2, 6, 2)])
def test_pvalues_are_uniform_at_the_smallest_sizes(rng, method, p, k, n):
    statistics = naive.simulated_statistics(method, 4000, rng, rho=0.6, p=p, k=k, n=n)
    assert_uniform(tb.p_value(method, statistics, p=p, k=k, n=n).value)


@every_method
def test_a_huge_effect_keeps_its_evidence(rng, method):
    groups = [rng.normal(shift, size=(400, 2)) for shift in ([0, 0], [1e4, 0], [0, 1e4])]
    result = tb.manova_test(*groups, method=method)
    assert result.pvalue < 1e-15 and np.isfinite(result.statistic)
    assert result.source in ("exact", "bound")


@every_method
def test_power_agrees_with_whole_samples(rng, method):
    design, alternative = {"p": 3, "k": 4, "n": 6}, {"effect": 1.2, "rho": 0.3}
    power, critical = tb.power(method, 0.05, **design, **alternative), tb.critical_value(method, 0.05, **design).value
    statistics = naive.simulated_statistics(method, 20_000, rng, **design, **alternative)
    hits = statistics <= critical if method == "wilks" else statistics >= critical
    assert power.source == "simulated" and abs(hits.mean() - power.value) < 4 * np.hypot(0.0035, power.error)


def test_sample_size_reaches_the_power():
    plan = tb.sample_size("wilks", 0.05, power=0.8, p=3, k=4, effect=1)
    powers = [tb.power("wilks", 0.05, p=3, k=4, n=n, effect=1).value for n in (plan.value - 1, plan.value)]
    assert powers[0] < 0.8 <= powers[1]


def test_bad_input_names_the_column_or_the_sizes(skulls):
    with pytest.raises(ValueError, match="twice"):
        tb.manova_test(skulls.assign(twice=2 * skulls["height"]), group="year")
    with pytest.raises(ValueError, match="era"):
        tb.manova_test(skulls.assign(era=skulls["year"] / 100), group="year")
    few = pd.concat([rows[: 1 + (year > 0)] for year, rows in skulls.groupby("year")])
    with pytest.raises(tb.SampleSizeError, match=r"\(1, 1, 1, 1, 2\) total 6, and at least 9"):
        tb.manova_test(few, group="year", columns=["breadth", "height", "length", "nasal_height"])


def test_the_command_gives_the_same(cli, skulls, tmp_path):
    status, output, _ = cli("test", "manova", SKULLS, "--group", "year", "--method", "roy", "--json")
    assert not status
    assert json.loads(output)["pvalue"] == pytest.approx(tb.manova_test(skulls, group="year", method="roy").pvalue)
    assert not cli("test", "manova", SKULLS, "--group", "year", "--plot", tmp_path / "means.png")[0]
    assert (tmp_path / "means.png").stat().st_size > 10_000

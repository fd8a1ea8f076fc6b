"""Plots of null laws and of power."""

import numpy as np
import pytest

import tailbook as tb
from tests.plots.looking import faults, key, line


def test_power_against_n_marks_the_target():
    ax = tb.plots.power_curve("hotelling", p=2, effect=0.5, power=0.9)
    plan = tb.sample_size("hotelling", 0.05, power=0.9, p=2, effect=0.5)
    assert line(ax, f"n = {plan.value} ").get_xydata().tolist() == [[plan.value, plan.power.value]]
    assert line(ax, "target").get_ydata()[0] == 0.9 and faults(ax.figure) == []


def test_power_curves_differ_without_colour():
    ax = tb.plots.power_curve("liptak", sizes=range(1, 13), effect=2)
    assert len({(each.get_linestyle(), each.get_marker()) for each in ax.lines[:12]}) == 12 and faults(ax.figure) == []


def test_a_statistic_far_off_leaves_the_curve_in_view():
    ax = tb.plots.null_law("fisher", k=5, statistic=2000)
    assert key(ax)[-1] == "observed 2000, p = 2.12e-424 (off the scale)" and ax.get_xlim()[1] < 40
    assert faults(ax.figure) == []


@pytest.mark.usefixtures("own_laws")
class TestOwnLaws:
    def test_negative_lower_tail_that_ends_in_a_bound(self):
        @tb.define_law(tail="lower")
        def sunken(rng, draws, *, shift: float):
            return rng.standard_normal(draws) - shift

        ax = tb.plots.null_law("sunken", shift=10.0, statistic=-15)
        critical = line(ax, "critical").get_xdata()[0]
        assert critical == pytest.approx(-11.645, abs=0.02) and "p < " in key(ax)[-1] and "upper bound" in key(ax)
        assert ax.collections[0].get_paths()[0].vertices[:, 0].max() == critical and faults(ax.figure) == []

    def test_discrete(self):
        @tb.define_law(tail="upper")
        def heads(rng, draws, *, n: int):
            return rng.binomial(n, 0.5, draws).astype(float)

        ax = tb.plots.null_law("heads", n=10)
        assert line(ax, "critical").get_xydata()[0] == pytest.approx([9, 11 / 1024], rel=0.06)
        assert "true level" in key(ax)[0] and np.all(np.diff(ax.lines[0].get_ydata()) <= 0)
        assert key(tb.plots.null_law("heads", n=3)) == ["α = 0.05, which no statistic reaches"]

"""Plots of tests on data."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

import tailbook as tb
from tests.plots.looking import LONG, ODD, faults, key, line, texts, ticks

LABELS = pytest.mark.parametrize("labels", [LONG[:2], ODD, LONG], ids=["2", "5", "12"])


def means(rng, labels, n=6, centre=74.001, sd=0.002):
    groups = [centre + sd * rng.normal(size=n) for _ in labels]
    return replace(tb.ordered_means_test(*groups), groups=tuple(labels), variables=(labels[0],))


@LABELS
def test_means_show_observations_intervals_and_fit(rng, labels):
    result = means(rng, labels)
    (ax,) = tb.plots.ordered_means(result)
    assert faults(ax.figure) == [] and texts(ticks(ax.xaxis)) == labels
    assert sorted(line(ax, "observations").get_ydata()) == sorted(np.concatenate(result.observations).ravel())
    assert np.array_equal(line(ax, "ordered fit").get_ydata(), result.fitted_means[:, 0])
    bars = np.array(ax.containers[0].lines[2][0].get_segments())[:, :, 1]
    assert bars == pytest.approx(np.hstack(result.mean_intervals()), abs=1e-10)


def test_thinning_is_stated_and_keeps_the_extremes(rng):
    result = means(rng, "ab", n=5000, centre=1e9, sd=1)
    (ax,) = tb.plots.ordered_means(result)
    shown = line(ax, "observations").get_ydata()
    assert len(shown) == 400 and np.ptp(shown) == np.ptp(result.observations)
    assert "thinned to 200" in " ".join(texts(ax.figure.legends[0].get_texts()))
    assert "1,000,000,000" in texts(ticks(ax.yaxis))


@pytest.mark.filterwarnings("ignore:.*constant")
def test_each_cause_has_its_own_marker():
    usual = np.array([-1.2, -0.5, 0.1, 0.6, 1.0])
    rows = [usual, usual + 4, usual - 4, usual * 5, usual / 100, usual * 5 + 90, usual / 100 - 4, usual * 0]
    chart = replace(tb.control_chart(np.array(rows), mean=0, sd=1), labels=tuple(LONG[:8]))
    ax = tb.plots.control_chart(chart)
    assert faults(ax.figure) == [] and texts(ticks(ax.xaxis)) == LONG[:8] and "p = 0" in texts(ticks(ax.yaxis))
    marks = {cause: line(ax, f"{cause} (") for cause in set(chart.causes) - {""}}
    assert len({(mark.get_marker(), mark.get_mfc() == "white") for mark in marks.values()}) == len(marks) == 6
    for cause, mark in marks.items():
        assert list(mark.get_xdata()) == [i + 1 for i, own in enumerate(chart.causes) if own == cause]
        assert max(mark.get_ydata()) < ax.get_ylim()[1]


def test_a_long_chart_names_its_signal(rng):
    rows, days = rng.normal(size=(400, 5)), pd.date_range("2024-01-01", periods=400)
    rows[122] += 5
    ax = tb.plots.control_chart(replace(tb.control_chart(rows, mean=0, sd=1), labels=tuple(days)))
    assert faults(ax.figure) == [] and 123 in ax.get_xticks()
    assert texts(ticks(ax.xaxis)) == [str(days[int(x) - 1].date()) for x in ax.get_xticks()]


@pytest.mark.parametrize(("centre", "sd"), [(74.001, 0.01), (1e9, 1), (0, 1e-9)])
def test_region_ticks_are_the_values(rng, centre, sd):
    region = tb.confidence_region(pd.Series(centre + sd * rng.normal(size=25), name="$bore$"))
    ax = tb.plots.confidence_region(region, mean=centre + 2 * sd, sd=sd)
    assert faults(ax.figure) == [] and key(ax)[-1].endswith("(outside)") and ax.get_title().startswith("$bore$")
    for axis in (ax.xaxis, ax.yaxis):
        read = [float(text.replace(",", "").replace("−", "-")) for text in texts(ticks(axis))]
        assert len(read) > 1 and read == pytest.approx(axis.get_majorticklocs(), rel=1e-13, abs=1e-30)


@LABELS
def test_steps_stand_beside_their_levels(rng, labels):
    result = tb.stepdown_test(pd.DataFrame(rng.normal(0.9, size=(30, len(labels))), columns=labels), method="tippett")
    ax = tb.plots.steps(result, alpha=0.1)
    assert faults(ax.figure) == [] and texts(ticks(ax.yaxis)) == [*labels, "all steps"]
    levels, pvalues = [*result.step_levels(0.1), 0.1], np.append(result.steps["pvalue"], result.pvalue)
    assert list(line(ax, "level").get_xdata()) == levels and ax.get_xscale() == "log"
    assert line(ax, "p within").get_xdata() == pytest.approx(pvalues[pvalues <= levels])


@pytest.mark.filterwarnings("ignore:.*are 0")
def test_no_study_vanishes():
    logs = pd.Series([-3, np.nan, -400 * np.log(10), -np.inf, 0], index=ODD)
    ax = tb.plots.pvalues(tb.combine_pvalues(logs, log=True, nan_policy="omit"))
    shown = dict(zip(texts(ticks(ax.yaxis)), texts(ax.texts)))
    assert shown == dict(zip([*ODD, "combined"], ["0.0498", "left out", "1e-400", "0", "1", "0"]))
    assert faults(ax.figure) == [] and ax.get_xscale() == "log" and len(line(ax, "off the scale").get_xdata()) == 3


def test_many_plain_pvalues(rng):
    values = np.append(rng.random(100_000), 0)
    ax = tb.plots.pvalues(values)
    assert ax.get_xscale() == ax.get_yscale() == "log" and faults(ax.figure) == []
    assert line(ax, "100,001 observed; thinned").get_ydata()[:999] == pytest.approx(np.sort(values)[1:1000])
    assert "1 off the scale; the smallest is 0" in key(ax)


def test_a_sheet_has_room_for_each_part(rng):
    parts = [(f"site = {name}", means(rng, LONG[:5])) for name in (ODD[2], LONG[0] * 2)]
    figure, shares = tb.plots.sheet(parts)
    for (_, result), share in zip(parts, shares):
        tb.plots.ordered_means(result, figure=share)
    assert faults(figure) == [] and texts(share.texts[0] for share in shares) == [title for title, _ in parts]


@pytest.mark.filterwarnings("ignore:.*stated order")
def test_means_that_trend_against_the_order_say_so(skulls):
    titles = texts(ax.title for ax in tb.plots.ordered_means(tb.ordered_means_test(skulls, group="year")))
    assert [title.split()[0] for title in titles if "the other way" in title] == ["height", "length"]

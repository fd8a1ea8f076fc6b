"""Every test on data, listed for the invariants. A new test joins with a line in `CASES`."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
import pandas as pd

import tailbook as tb


class Case(NamedTuple):
    """`layout` is a key of `forms.FORMS`, and `variables` is how many the test is given.

    `keywords(study)` gives its other arguments in the study's units, with labels wherever they can have any.
    `figures(result)` are what must not change. A test `is_sequential` if the order of its variables is part of it.
    One that `has_baseline` is given one in the form of its data.
    """

    test: Callable
    layout: str
    variables: int
    keywords: Callable = lambda study: {}
    figures: Callable = lambda result, study: np.ravel([result.statistic, result.pvalue])
    is_sequential: bool = False
    has_baseline: bool = False

    @property
    def name(self):
        return f"{self.test.__name__}, {self.layout}" + ", baseline" * self.has_baseline


def directions(study):
    return {"direction": study.per_variable(["increasing", "decreasing"])}


def known_covariance(study):
    cov = np.array([[1, 0.5], [0.5, 2]]) * np.outer(study.scales, study.scales)
    labelled = pd.DataFrame(cov, study.variables, study.variables)
    return {"method": "chi2", "cov": labelled.loc[study.reordered(study.variables), study.variables]}


def own_covariances(study):
    common = known_covariance(study)["cov"]
    stretches = [pd.Series(own, study.variables) for own in ([1, 2], [0.5, 1], [3, -1])]
    each = [common.mul(own, axis=0).mul(own, axis=1).loc[study.variables, study.variables] for own in stretches]
    return {"method": "chi2", "cov": [own.to_numpy() if study.is_plain else own.iloc[::-1, ::-1] for own in each]}


def intervals(result, study):
    return np.ravel([result.pvalues, *(np.array(result.confidence_interval()) / study.scales)])


def popmean(study):
    return {"popmean": study.per_variable(study.offsets + study.scales * [0.2, -0.4])}


def difference(study):
    return {"popmean": study.per_variable(study.scales * [0.2, -0.4])}


def classical(study):
    return difference(study) | {"method": "classical", "levels": study.per_variable([0.04, 0.01])}


def target(study):
    weights = pd.Series({"mean": 3, "variance": 1})[study.reordered(["mean", "variance"])]
    return {"mean": study.offsets[0], "sd": study.scales[0], "weights": weights}


def change(result, study):
    return np.ravel([result.variance_limits, result.mean_limits / study.scales])


def both_phases(result, study):
    return np.sort([*result.pvalues, *result.baseline.pvalues])


def family(study):
    return {"family": "normal", "k": 2, "loc": study.offsets[0]}


def scales(study):
    return family(study) | {"scale": study.scales[0], "alt_scale": 2 * study.scales[0], "asymptotic": True}


def estimated(study):
    return {"family": "normal", "k": 2, "loc": None, "scale": study.scales[0], "method": "estimate"}


def lower_limit(result, study):
    return np.ravel([result.statistic, result.pvalue, *(result.low / study.scales)])


CASES = [
    Case(tb.ordered_means_test, "groups", 2, directions),
    Case(tb.ordered_means_test, "groups", 2, known_covariance),
    Case(tb.ordered_means_test, "groups", 2, own_covariances),
    Case(tb.ordered_means_test, "groups", 1, lambda study: {"method": "e2"}),
    Case(tb.ordered_means_test, "groups", 2, lambda study: directions(study) | {"method": "sum"}),
    Case(tb.williams_test, "groups", 1, figures=lambda result, study: result.pvalues),
    Case(tb.dunnett_test, "groups", 1, figures=intervals),
    Case(tb.tukey_test, "groups", 1, figures=intervals),
    Case(tb.manova_test, "groups", 2),
    Case(tb.hotelling_test, "sample", 2, popmean),
    Case(tb.hotelling_test, "two samples", 2, difference),
    Case(tb.hotelling_test, "pairs", 2, difference),
    Case(tb.stepdown_test, "sample", 2, popmean, is_sequential=True),
    Case(tb.stepdown_test, "two samples", 2, classical, is_sequential=True),
    Case(tb.stepdown_test, "pairs", 2, difference, is_sequential=True),
    Case(tb.mean_variance_test, "sample", 1, target),
    Case(tb.confidence_region, "sample", 1, figures=lambda result, study: result.variance_limits / study.scales**2),
    Case(tb.control_chart, "subgroups", 1, target, lambda result, study: np.sort(result.pvalues)),
    Case(tb.mean_variance_test, "sample", 1, has_baseline=True),
    Case(tb.confidence_region, "sample", 1, figures=change, has_baseline=True),
    Case(tb.control_chart, "subgroups", 1, figures=both_phases, has_baseline=True),
    Case(tb.quantile_scale_test, "sample", 1, scales),
    Case(tb.quantile_scale_test, "sample", 1, estimated, lower_limit),
    Case(tb.estimate_scale, "sample", 1, family, lambda result, study: result.estimate / study.scales),
    Case(tb.combine_pvalues, "pvalues", 1, lambda study: {"method": "liptak", "weights": study.per_row()}),
]

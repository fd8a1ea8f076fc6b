"""Logarithms of tails."""

import numpy as np
import pytest
from scipy import stats

import tailbook as tb
from tailbook.numerics.special import log_chi2_cdf, log_chi2_sf, log_ratio_sf
from tests import naive


@pytest.mark.parametrize("df", [1, 4, 29, 60])
@pytest.mark.parametrize("other", [1e-4, 1e-7, 1e-16, 1e-40])
def test_a_tail_near_one_keeps_the_digits_of_the_other(df, other):
    low, high = stats.chi2.ppf(other, df), stats.chi2.isf(other, df)
    found = [log_chi2_cdf(high, df), log_chi2_sf(low, df), log_ratio_sf(low / 1e6, df, 1e6)]
    others = np.array([other, other, stats.f.cdf(low / df, df, 1e6)])
    assert found == pytest.approx(np.log1p(-others), rel=1e-9, abs=0)


def test_liptak_scores_a_variance_that_is_far_out_on_the_other_side():
    x = 1.06 + 2.2 * stats.zscore(np.arange(30.0), ddof=1)
    result = tb.mean_variance_test(x, mean=0, sd=1, method="liptak", mean_alternative="greater", sd_alternative="less")
    score = 1.06 * 30**0.5 + stats.norm.ppf(float(naive.chi2_sf(29 * 2.2**2, 29)))
    assert result.pvalue == pytest.approx(stats.norm.sf(score / 2**0.5), rel=1e-9)

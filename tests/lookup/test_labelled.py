"""Labelled parameters of a law are matched by their labels."""

import pandas as pd
import polars as pl
import pytest

import tailbook as tb

MEANS = pd.DataFrame({"a": [0, 1.0], "b": [0, 0.2]}, index=["low", "high"])
COV = pd.DataFrame([[1, 0.3], [0.3, 9]], ["a", "b"], ["a", "b"])


def test_means_cov_and_sizes():
    expected = tb.power("ordered_t2", 0.05, means=MEANS.to_numpy(), cov=COV.to_numpy(), n=[5, 20])
    sizes = pd.Series({"high": 20, "low": 5})
    assert tb.power("ordered_t2", 0.05, means=MEANS, cov=COV.loc[["b", "a"], ["b", "a"]], n=sizes) == expected
    assert tb.power("ordered_t2", 0.05, means=pl.from_pandas(MEANS), cov=COV[["b", "a"]], n=[5, 20]) == expected
    with pytest.raises(ValueError, match="share only some labels"):
        tb.power("ordered_t2", 0.05, means=MEANS.rename(columns={"b": "c"}), cov=COV, n=9)


def test_effects_follow_weights_and_allocations_follow_means():
    expected = tb.power("liptak", 0.05, weights=[10, 1], effect=[2, 0])
    assert tb.power("liptak", 0.05, weights={"uk": 10, "fi": 1}, effect=pd.Series({"fi": 0, "uk": 2})) == expected
    joint = tb.critical_value("meanvar_tippett", 0.05, n=5, weights=[3, 1])
    assert tb.critical_value("meanvar_tippett", 0.05, n=5, weights={"variance": 1, "mean": 3}) == joint
    power = tb.power("meanvar_fisher", 0.05, n=9, weights=[3, 1], effect=1)
    assert tb.power("meanvar_fisher", 0.05, n=9, weights={"variance": 1, "mean": 3}, effect=1) == power
    assert tb.power("meanvar_fisher", 0.05, n=9, weights={"sd": 1, "mean": 3}, effect=1) == power
    with pytest.raises(ValueError, match="'sigma', 'mu', but the parts are 'mean', 'variance'"):
        tb.power("meanvar_fisher", 0.05, n=9, weights={"sigma": 1, "mu": 3}, effect=1)
    plan = tb.sample_size("ordered_chi2", 0.05, power=0.8, means=MEANS["a"], allocation={"high": 3, "low": 1})
    assert plan.sizes == (plan.value, 3 * plan.value)


def test_an_effect_of_several_variables_is_printed_whole():
    found = tb.detectable_effect("hotelling", 0.05, power=0.8, n=20, p=2, effect=[1, 0.5])
    assert all(f"{value:.7g}" in str(found) for value in found.value)

"""Formulas at extreme levels, sizes and weights."""

import mpmath as mp
import numpy as np
import pytest
from scipy import special, stats

import tailbook as tb
from tailbook.numerics.distributions import NoncentralChiSquare

COMBINED = ["meanvar_fisher", "meanvar_tippett", "meanvar_liptak"]


@pytest.mark.parametrize(
    ("law", "design"),
    [
        *((law, {"n": n}) for law in [*COMBINED, "meanvar_lrt"] for n in (2, 10, 10**12)),
        *((law, {"n": 5, "weights": weights}) for law in COMBINED for weights in ([1e-3, 1], [1, 1e-12])),
        *((law, {"n": 5, "mean_alternative": "less", "sd_alternative": "greater"}) for law in COMBINED),
        *(("hotelling", {"p": p, "n": n}) for p, n in [(1, 2), (5000, 5001), (2, 10**8 + 9), (5000, 10**9)]),
        *((law, {"weights": [1, 1e-14]}) for law in ("fisher", "tippett", "liptak")),
    ],
)
def test_a_vanishing_effect_has_the_power_of_the_level(law, design):
    levels = [0.9, 0.05, 1e-8, 1e-30]
    assert tb.power(law, levels, effect=1e-30, **design).value == pytest.approx(levels, rel=1e-8, abs=0)


@pytest.mark.parametrize(("effect", "ratio", "alpha"), [(1.5, 0.01, 1e-3), (2.3, 0.001, 1e-6)])
def test_joint_power_follows_a_sharp_edge(effect, ratio, alpha):
    """With σ far below σ₀, the mean is all but known, and the test flips within a narrow range of V."""
    critical, y = tb.critical_value("meanvar_lrt", alpha, n=2).value, np.linspace(-60, 5, 400_001)
    v = ratio**2 * np.exp(y)
    limit = np.sqrt(np.maximum(critical - (v - 2 - 2 * np.log(v / 2)), 0))
    accepts = special.ndtr((limit - 2**0.5 * effect) / ratio) - special.ndtr((-limit - 2**0.5 * effect) / ratio)
    expected = 1 - np.trapezoid(accepts * stats.chi2.pdf(np.exp(y), 1) * np.exp(y), y)
    assert tb.power("meanvar_lrt", alpha, n=2, effect=effect, ratio=ratio).value == pytest.approx(expected, abs=1e-9)


@pytest.mark.parametrize(
    ("df", "shift", "x"), [(3, 8, 3000), (30, 1, 1e-20), (1, 900, 30), (5, 900, 1e-6), (2, 500, 4e3)]
)
def test_noncentral_tails_keep_their_logarithm(df, shift, x):
    limits = (x / 2, mp.inf) if x > shift else (0, x / 2)
    terms = [
        mp.exp(stats.poisson.logpmf(j, shift / 2)) * mp.gammainc(df / 2 + j, *limits, regularized=True)
        for j in range(1000)
    ]
    law = NoncentralChiSquare(df, shift)
    assert (law.logsf if x > shift else law.logcdf)(x) == pytest.approx(float(mp.log(mp.fsum(terms))), abs=1e-7)

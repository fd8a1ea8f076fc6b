"""The average run length of a chart whose limits come from a baseline.

Given the baseline, subgroups signal independently with some chance p, so the run length is E[1/p] over baselines. That
is more than 1/E[p], the reciprocal of the power.
"""

from collections.abc import Callable

import numpy as np

from ...numerics.arrays import Floats
from ...numerics.special import log_gamma_kernel
from .likelihood import log_ratio_at
from .parts import BaselineSize
from .regions import Region

_TOLERANCE, _HALVINGS = 1e-6, 6
_REACHES = (9, 18, 36)
_LONGEST = 1e18


def average_run_length(region: Region, baseline: BaselineSize, effect: float, ratio: float) -> tuple[float, float]:
    """After the mean moves by `effect` sds and the sd by the factor `ratio`; with its error.

    It counts as infinite above 1e18, and if baselines too rare to be integrated over still matter, as they do where it
    has no finite value.
    """
    readings, df = baseline
    peak = float(log_gamma_kernel(np.array(df / 2), df / 2)) + np.log(2 * np.pi) / 2

    def given_sd(sd: float) -> tuple[float, float]:
        def lengths(scores: Floats) -> Floats:
            chances, errors = region.power((effect - scores / np.sqrt(readings)) / sd, ratio / sd)
            with np.errstate(divide="ignore", over="ignore", invalid="ignore"):
                return np.array([1 / chances, errors / chances / chances])

        return _normal_mean(lengths)

    def over_sds(roots: Floats) -> Floats:
        """The signed root of the deviance of y = ln(σ̂²/σ²) is normal but for a smooth factor."""
        y = log_ratio_at(roots, df)
        slope = np.divide(2 * roots, df * np.expm1(y), out=np.full(y.shape, np.sqrt(2 / df)), where=roots != 0)
        found = np.full((2, len(roots)), np.inf)
        for i in np.argsort(np.abs(roots)):
            found[:, i] = np.multiply(given_sd(np.exp(max(y[i], -200) / 2)), slope[i] * np.exp(peak))
            if not found[0, i] * np.exp(-(roots[i] ** 2) / 2) < _LONGEST:
                return np.full(found.shape, np.inf)
        return found

    return _normal_mean(over_sds)


def _normal_mean(function: Callable[[Floats], Floats]) -> tuple[float, float]:
    """E f(Z) and its error by the trapezoid rule, which converges geometrically. `function` gives f above its error."""

    def weighted(points: Floats) -> Floats:
        with np.errstate(invalid="ignore"):
            return function(points) * np.exp(-(points**2) / 2) / np.sqrt(2 * np.pi)

    for reach in _REACHES:
        terms = weighted(np.arange(-reach, reach + 1.0))
        if not np.isfinite(terms).all():
            return np.inf, 0.0
        if terms[0, [0, -1]].max() < 1e-3 * _TOLERANCE * terms[0].sum():
            break
    else:
        return np.inf, 0.0
    sums, step = terms.sum(axis=1), 1.0
    for _ in range(_HALVINGS):
        coarse, step = sums[0], step / 2
        sums = sums / 2 + step * weighted(np.arange(step - reach, reach, 2 * step)).sum(axis=1)
        if not np.isfinite(sums).all():
            return np.inf, 0.0
        if abs(sums[0] - coarse) <= _TOLERANCE * sums[0]:
            break
    return float(sums[0]), float(sums[1] + abs(sums[0] - coarse))

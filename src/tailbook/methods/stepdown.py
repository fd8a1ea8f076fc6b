"""Hotelling's T² and its step-down alternatives (Mudholkar and Subbaiah).

Blocks of pᵢ variables have qᵢ = p₁ + … + pᵢ and Uᵢ = 1 + T²(qᵢ)/ν, where ν is the error degrees of freedom. Under the
null the steps Uᵢ/Uᵢ₋₁ − 1 are independent χ²(pᵢ)/χ²(ν + 1 − qᵢ).
"""

from collections.abc import Callable
from functools import cache

import numpy as np
import scipy

from ..montecarlo.points import chi_squares, normals, own_tables
from ..montecarlo.rejections import Sampler, count_beyond
from ..numerics.arrays import Floats, Ints
from ..numerics.special import log_ratio_sf


def step_ratios(contributions: Floats, blocks: Ints) -> Floats:
    """Uᵢ/Uᵢ₋₁ − 1, from what each variable in turn adds to U."""
    added = np.add.reduceat(contributions, np.cumsum(blocks) - blocks)
    return added / (1 + np.concatenate([[0], np.cumsum(added)[:-1]]))


def step_error_df(error_df: int, blocks: Ints) -> Ints:
    """The denominator degrees of freedom of each step."""
    return error_df + 1 - np.cumsum(blocks)


def overall_level(levels: Floats) -> float:
    """1 − Π(1 − αᵢ), the chance that any of the independent steps errs."""
    return float(-np.expm1(np.log1p(-levels).sum()))


def whitened(mean: Floats, spread: Floats, correlation: Floats) -> Floats:
    """η = B⁻¹μ, for the lower Cholesky factor B of the covariance. Its length is the Mahalanobis distance."""
    return scipy.linalg.solve_triangular(np.linalg.cholesky(correlation), mean / spread, lower=True)


def hotelling_power(p: int, error_df: int, noncentrality: Floats, criticals: Floats) -> Floats:
    """P(T² ≥ critical), noncentralities × criticals: a Poisson mixture of central tails, through SciPy's ncf."""
    bottom = error_df + 1 - p
    ratio, shift = np.broadcast_arrays(criticals / error_df, noncentrality[:, None])
    # SciPy's ncf is wrong at noncentrality 0, and loses digits or stalls when it or the denominator is huge.
    if bottom > 1e8:
        scores, shares = np.polynomial.hermite_e.hermegauss(9)
        bottoms = bottom * (1 - 2 / (9 * bottom) + scores * np.sqrt(2 / (9 * bottom))) ** 3  # Wilson and Hilferty
        tails = scipy.stats.ncx2.sf(ratio[..., None] * bottoms, p, np.clip(shift, 1e-300, 1e6)[..., None])
        return np.minimum(tails @ shares / shares.sum(), 1.0)
    power = np.exp(log_ratio_sf(ratio, p, bottom))
    moved, huge = (shift > 1e-200) & (shift <= 1e9), shift > 1e9
    power[moved] = scipy.stats.ncf.sf(ratio[moved] * bottom / p, p, bottom, shift[moved])
    power[huge] = scipy.special.chdtr(bottom, (shift[huge] + p) / ratio[huge])
    return power


def stepdown_sampler(
    blocks: Ints,
    error_df: int,
    noncentralities: Floats,
    scales: Floats,
    evidence: Callable[[Floats], Floats],
    criticals: Floats,
) -> Sampler:
    """The Markov chain Uᵢ/Uᵢ₋₁ = 1 + χ²(pᵢ; nδᵢ/Uᵢ₋₁)/χ²(ν + 1 − qᵢ), where `noncentralities` are the nδᵢ.

    `evidence` turns ln Pᵢ (steps first) into a statistic that rejects when it reaches a critical value.
    """
    steps, bottom_df = len(blocks), step_error_df(error_df, blocks)
    centres, offsets = np.log(blocks / bottom_df), np.sinh(np.linspace(-4.5, 6.5, 4001))

    tables = own_tables()

    @cache  # on first use, so that the budget is asked before the work
    def log_tails(step: int) -> Floats:
        """ln Pᵢ on a fine grid of ln(ratio), denser near the centre: six times faster than the incomplete beta."""
        return log_ratio_sf(np.exp(centres[step] + offsets), blocks[step], bottom_df[step])

    def rejections(uniforms: Floats, rng: np.random.Generator) -> Floats:
        z = normals(uniforms[:steps], np.sqrt(noncentralities))
        bottoms, rests = np.split(chi_squares(uniforms[steps:], np.concatenate([bottom_df, blocks - 1]), tables), 2)
        u, log_p = np.ones((len(scales), uniforms.shape[1])), []
        for i in range(steps):
            ratio = ((z[i] + scales[:, None] * np.sqrt(noncentralities[i] / u)) ** 2 + rests[i]) / bottoms[i]
            log_p.append(np.interp(np.log(ratio), centres[i] + offsets, log_tails(i)))
            u *= 1 + ratio
        return count_beyond(evidence(np.array(log_p)), criticals)

    return Sampler(3 * steps, rejections, steps * (1.5e-7 + 6e-8 * len(scales)), setup=steps * 4e-3)


def bahadur_slopes(effect: Floats, blocks: Ints) -> Floats:
    """cᵢ = ln(1 + δᵢ/(1 + Σ_{j<i} δⱼ)), where δᵢ = ηᵢ′ηᵢ."""
    return np.log1p(step_ratios(effect**2, blocks))

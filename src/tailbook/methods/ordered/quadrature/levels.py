"""The last link, R(z + β), which is the only one that depends on the number of levels l.

Given β it is one more step of the chain, with z + β in place of 1 + z. The log density of the total is smooth in β, so
it is computed at a few values, which all l share, and interpolated for the mixture over Beta((l − 1)/2, (k − l)/2).
"""

import math

import numpy as np
import scipy

from ....numerics.arrays import Floats
from ....numerics.quadrature import gauss_rule
from .grids import Grid, chebyshev_basis, chebyshev_rule, share_nodes
from .links import Link, State, blocks, log_beta_kernel, log_gamma_ratio, log_sum


def beta_count(grid: Grid, k: int, earlier_df: int) -> int:
    """At how many values of β the last link is computed."""
    return 2 if k == 2 else math.ceil(grid.fineness * (5.6 + 10 * ((k - 1) / earlier_df) ** 0.75))


def last_nodes(grid: Grid, m: int, earlier_df: int, largest: float) -> tuple[Floats, Floats]:
    """`share_nodes` where z/β is at most `largest`. No link follows, so heavy tails need fewer than along the chain."""
    fineness = grid.fineness / (1 + min(math.log1p(grid.top), 10) / 60)
    return share_nodes(fineness, m, earlier_df, m, 0.7 * math.log1p(largest))


def level_densities(grid: Grid, state: State, link: Link, totals: Floats) -> Floats:
    """The log density of ln T* at `totals`, as levels × totals."""
    k = link.top_df + 1
    # β = scale · sinh²(t) for t up to `reach`, and the series is in t to the `power`.
    # Near 0 the density changes on the scale of β at which Rβ matters beside the total.
    scale = np.minimum(0.5 * totals * link.bottom_df / state.total_df, 1.0)[:, None]
    reach = np.arcsinh(scale**-0.5)
    # At few error df it also has a term in a low power of √β, which polynomials in β itself would follow slowly.
    power = 1.0 if 2 * link.bottom_df - grid.size < 12 else 2.0
    cosines, fit = chebyshev_rule(beta_count(grid, k, state.total_df), ends=True)
    betas = scale * np.sinh(reach * ((1 + cosines) / 2) ** (1 / power)) ** 2
    given = np.column_stack([_given_beta(grid, state, link, totals, column) for column in betas.T])
    if k == 2:
        return given.T

    # In the angle, the beta densities' half powers at both ends become whole ones.
    nodes, weights = gauss_rule(8 * math.ceil(grid.fineness * (6 + math.sqrt(k))))
    angles = np.pi / 2 * nodes
    at = reach * np.sin(angles)
    log_beta, log_rest = np.log(scale * np.sinh(at) ** 2), np.log(scale * np.sinh(reach - at) * np.sinh(reach + at))
    logs = given @ fit @ chebyshev_basis(2 * np.sin(angles) ** power - 1, len(cosines))
    logs += np.log(scale * np.sinh(2 * at) * reach * np.pi / 2 * np.cos(angles) * weights) - log_beta - log_rest
    mixed = [
        log_sum((logs + a * log_beta + b * log_rest).T) - scipy.special.betaln(a, b)
        for a, b in (((level - 1) / 2, (k - level) / 2) for level in range(2, k))
    ]
    return np.array([given[:, 0], *mixed, given[:, -1]])


def _given_beta(grid: Grid, state: State, link: Link, totals: Floats, betas: Floats) -> Floats:
    """The log density of ln T* given β, which has its own value at each total."""
    m, earlier_df, shares = link.top_df, state.total_df, state.shares[:, None]
    odds, log_weights = last_nodes(grid, m, earlier_df, float(np.max(totals / np.maximum(betas, 1e-40 * totals))))
    # A smaller β leaves the last term a smaller share of the total, so the nodes move down with the share's mode.
    typical = totals * float(scipy.special.softmax(state.logs[:, 0]) @ state.shares)
    pull = sum(link) / (earlier_df + m) * totals * np.maximum(1 - betas, 0) / ((typical + betas) * (typical + 1))
    moved = odds[:, None] - np.log1p(pull)
    sums = totals / (1 + np.exp(moved))
    terms = (sums * np.exp(moved)).ravel()
    sums, all_betas = sums.ravel(), np.broadcast_to(betas, moved.shape).ravel()
    coefficients = state.axis.fit(state.logs)
    logs = np.empty(len(sums))
    for part in blocks(len(sums), state):
        spread = shares * sums[part]
        spread += all_betas[part]
        kernel = terms[part] / spread
        np.log1p(kernel, out=kernel)
        kernel *= -sum(link) / 2
        np.log(spread, out=spread)
        spread *= m / 2
        kernel -= spread
        kernel += coefficients @ state.axis.basis(sums[part])
        logs[part] = log_sum(kernel)
    summed = log_sum(logs.reshape(moved.shape) + log_beta_kernel(moved, m, earlier_df) + log_weights[:, None])
    constant = log_gamma_ratio(link) - math.lgamma(m / 2) - math.lgamma(earlier_df / 2)
    return summed + (earlier_df + m) / 2 * np.log(totals) + constant

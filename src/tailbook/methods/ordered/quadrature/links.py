"""Carry the joint density of a partial sum and its last term along the chain.

With links rᵢ = χ²(aᵢ)/χ²(bᵢ), the terms are zᵢ = rᵢ(1 + zᵢ₋₁). Given z, the next term z′ has the density

    z′^(a/2 − 1) (1 + z)^(b/2) (1 + z + z′)^(−(a + b)/2) / B(a/2, b/2).

Write the density of the sum s and the share σ = z/s as s^(A/2 − 1)/Γ(A/2) × Beta(σ; a/2, (A − a)/2) × ρ(s, σ), where A
adds up the aᵢ so far. Then ρ is analytic at s = 0, and with s = s′(1 − σ′) and z′ = s′σ′,

    ρ′(s′, σ′) = Γ((a + b)/2)/Γ(b/2) · E[ρ(s, σ) (1 + sσ)^(b/2) (1 + sσ + z′)^(−(a + b)/2)]  over σ's beta law.

So a step interpolates ln ρ in s alone, by a matrix product, and sums positive terms over σ.
"""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
import scipy

from ....numerics.arrays import Floats
from .grids import Grid, SumAxis, share_nodes

_BLOCK = 40_000  # values in each working array, so that a block stays in the processor's cache


class Link(NamedTuple):
    """The ratio χ²(top_df)/χ²(bottom_df)."""

    top_df: int
    bottom_df: int


class State(NamedTuple):
    """The chain after some links."""

    axis: SumAxis
    total_df: int
    shares: Floats
    logs: Floats
    """ln ρ plus the log weight of each share's node, as shares × the axis's nodes."""


def chain_links(p: int, k: int, error_df: int) -> list[Link]:
    """The links of the Lawley–Hotelling trace, in the order of `chain.py`. The last is R."""
    m = k - 1
    links = [Link(m, error_df)]
    for j in range(1, min(m, p - 1) + 1):
        links += [Link(p - j, error_df - p + m - j + 1), Link(m - j, error_df - j)]
    return [link for link in reversed(links) if link.top_df]


def first_state(grid: Grid, link: Link, axis: SumAxis | None = None) -> State:
    """One link, whose term is the whole sum."""
    axis = axis or SumAxis(grid, link.top_df)
    logs = log_gamma_ratio(link) - sum(link) / 2 * np.log1p(axis.nodes)
    return State(axis, link.top_df, np.ones(1), logs[None])


def link_nodes(grid: Grid, top_df: int, earlier_df: int, next_df: int) -> tuple[Floats, Floats]:
    """`share_nodes` for a link. They must also resolve the next link's density, whose top df is `next_df`."""
    return share_nodes(grid.fineness, top_df, earlier_df, max(top_df, next_df) ** 1.12, math.log1p(grid.top))


def next_state(grid: Grid, state: State, link: Link, next_df: int) -> State:
    """Add a link."""
    total_df = state.total_df + link.top_df
    axis = SumAxis(grid, total_df)
    odds, log_weights = link_nodes(grid, link.top_df, state.total_df, next_df)
    log_weights = log_weights + log_beta_kernel(odds, link.top_df, state.total_df)
    shares, old_shares = scipy.special.expit(odds), state.shares[:, None]
    sums, terms = np.outer(scipy.special.expit(-odds), axis.nodes).ravel(), np.outer(shares, axis.nodes).ravel()
    coefficients = state.axis.fit(state.logs + link.bottom_df / 2 * np.log1p(old_shares * state.axis.nodes))
    logs = np.empty(len(sums))
    for part in blocks(len(sums), state):
        kernel = old_shares * sums[part]
        kernel += terms[part]
        np.log1p(kernel, out=kernel)
        kernel *= -sum(link) / 2
        kernel += coefficients @ state.axis.basis(sums[part])
        logs[part] = log_sum(kernel)
    # Weights that add up to exactly 1 leave no error where ρ is flat in the share, as it is at many error df.
    log_weights += log_gamma_ratio(link) - log_sum(log_weights.copy())
    return State(axis, total_df, shares, logs.reshape(len(odds), -1) + log_weights[:, None])


def blocks(count: int, state: State) -> Iterator[slice]:
    """Nearly equal slices of `count` new points, each of which meets all the state's nodes."""
    length = math.ceil(count / math.ceil(count * min(max(state.logs.shape), 100) / _BLOCK))
    return (slice(start, start + length) for start in range(0, count, length))


def log_sum(logs: Floats) -> Floats:
    """ln Σ exp along the first axis. It overwrites its argument."""
    largest = logs.max(axis=0)
    logs -= largest
    np.maximum(logs, -100.0, out=logs)  # exp is slow where it underflows
    return np.log(np.exp(logs, out=logs).sum(axis=0)) + largest


def log_beta_kernel(odds: Floats, top_df: int, rest_df: int) -> Floats:
    """ln(σ^(a/2) (1 − σ)^(A/2)) at the log odds of σ."""
    return top_df / 2 * odds - (top_df + rest_df) / 2 * np.logaddexp(0.0, odds)


def log_gamma_ratio(link: Link) -> float:
    """ln(Γ((a + b)/2)/Γ(b/2)), as a product, since a difference of log gammas cancels when b is huge."""
    whole, half = divmod(link.top_df, 2)
    start = link.bottom_df / 2
    return float(np.log(start + np.arange(whole)).sum() + np.log(scipy.special.poch(start + whole, half / 2)))

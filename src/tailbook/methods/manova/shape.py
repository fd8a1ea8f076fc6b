"""The three numbers on which the law of the roots depends.

There are s = min(p, m) nonzero roots. With t = max(p, m) and d = ν − p + 1, their null density is proportional to

    Π θᵢ^((t − s − 1)/2) (1 − θᵢ)^(d/2 − 1) · Π_{i<j} |θᵢ − θⱼ|

So (p, m, ν) and (m, p, ν + m − p) have the same laws.
"""

from typing import NamedTuple

import numpy as np

from ...numerics.arrays import Floats

LARGEST_SIZE = 1e16


class Shape(NamedTuple):
    """s roots, the other dimension t ≥ s, and the size d ≥ 1."""

    s: int
    t: int
    d: float


def shape_of(p: int, k: int, error_df: float) -> Shape:
    """The shape for p variables, k groups and ν error degrees of freedom."""
    if p < 1 or k < 2:
        raise ValueError(f"MANOVA needs at least one variable and two groups, got p = {p} and k = {k}")
    if not p <= error_df <= LARGEST_SIZE:
        raise ValueError(f"the error degrees of freedom must lie between p = {p} and {LARGEST_SIZE:g}, got {error_df}")
    return Shape(min(p, k - 1), max(p, k - 1), float(error_df - p + 1))


def count_rates(shape: Shape) -> tuple[Floats, Floats]:
    """The rates up and down from j = 0..s of the birth–death chain that counts the roots.

    Toss a coin for each root, with chance θᵢ of heads, and let J count the heads. Integrating the density by parts
    in θᵢ(1 − θᵢ) ∂/∂θᵢ links the cases J = j − 1, j and j + 1 by these rates.
    """
    s, t, d = shape
    j = np.arange(s + 1.0)
    return (s - j) * (t - j) / 2, j * (d + j - 1) / 2


def count_chances(shape: Shape) -> Floats:
    """P(J = j), the chain's stationary law, which is hypergeometric."""
    up, down = count_rates(shape)
    logs = np.append(0.0, np.cumsum(np.log(up[:-1] / down[1:])))
    chances = np.exp(logs - logs.max())
    return chances / chances.sum()

"""Quadrature rules on (0, 1) and an adaptive one, for integrating many integrands at once."""

from collections.abc import Callable
from functools import cache

import numpy as np

from .arrays import Floats

_LOBATTO, _TOLERANCE = 10, 1e-11
_HALVINGS, _MOST_PANELS = 45, 4000


@cache
def gauss_rule(order: int) -> tuple[Floats, Floats]:
    """Gauss–Legendre nodes and weights, for smooth integrands."""
    nodes, weights = np.polynomial.legendre.leggauss(order)
    return (nodes + 1) / 2, weights / 2


def adaptive_integral(integrand: Callable[[Floats], Floats], edges: Floats, base: Floats) -> tuple[Floats, Floats]:
    """`base` plus the integral of each of several functions, and its error, halving panels until the sum is settled.

    `integrand` maps points to functions × points. The rule has nodes at a panel's ends, so no step can hide there.
    """
    nodes, weights = _lobatto_rule()

    def panels(left: Floats, width: Floats) -> Floats:
        values = integrand((left[:, None] + width[:, None] * nodes).ravel())
        return values.reshape(len(base), len(left), len(nodes)) @ weights * width

    left, width = edges[:-1], np.diff(edges)
    whole, total, error = panels(left, width), base, np.zeros(len(base))
    for turn in range(_HALVINGS):
        left, width = np.append(left, left + width / 2), np.tile(width / 2, 2)
        halves = panels(left, width)
        sums = np.add(*np.split(halves, 2, axis=1))
        misses = np.abs(sums - whole)
        is_rough = (misses > _TOLERANCE * (total + sums.sum(axis=1))[:, None] + 1e-300).any(axis=0)
        is_rough &= turn < _HALVINGS - 1 and len(left) < _MOST_PANELS
        total, error = total + sums[:, ~is_rough].sum(axis=1), error + misses[:, ~is_rough].sum(axis=1)
        if not is_rough.any():
            break
        keep = np.tile(is_rough, 2)
        left, width, whole = left[keep], width[keep], halves[:, keep]
    return total, error


@cache
def _lobatto_rule() -> tuple[Floats, Floats]:
    legendre = np.polynomial.Legendre.basis(_LOBATTO - 1)
    nodes = np.concatenate([[-1], legendre.deriv().roots().real, [1]])
    return (nodes + 1) / 2, 1 / (_LOBATTO * (_LOBATTO - 1) * legendre(nodes) ** 2)

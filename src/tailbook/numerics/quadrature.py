"""Fixed quadrature rules on (0, 1), for integrating many integrands at once."""

from functools import cache

import numpy as np

from .arrays import Floats


@cache
def gauss_rule(order: int) -> tuple[Floats, Floats]:
    """Gauss–Legendre nodes and weights, for smooth integrands."""
    nodes, weights = np.polynomial.legendre.leggauss(order)
    return (nodes + 1) / 2, weights / 2


@cache
def tanh_sinh_rule() -> tuple[Floats, Floats]:
    """Double-exponential nodes and weights, for bounded integrands that are singular at the ends."""
    step = 1 / 32
    t = np.arange(-3.1, 3.1 + step / 2, step)
    inner = np.pi * np.sinh(t)
    return 1 / (1 + np.exp(-inner)), step * np.pi * np.cosh(t) / (4 * np.cosh(inner / 2) ** 2)

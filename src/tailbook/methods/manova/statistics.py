"""The four statistics, from the roots λ of HE⁻¹. Neither H nor E is ever formed, which would square their condition."""

from collections.abc import Callable

import numpy as np
import scipy

from ...numerics.arrays import Floats


def hypothesis_root(means: Floats, sizes: Floats) -> Floats:
    """The (k − 1) × p matrix C with C′C = H: each group's mean against the pooled mean of the groups before it."""
    shifted, totals = means - means[0], np.cumsum(sizes, dtype=float)
    pooled = np.cumsum(sizes[:, None] * shifted, axis=0) / totals[:, None]
    return np.sqrt(sizes[1:] * (totals[:-1] / totals[1:]))[:, None] * (shifted[1:] - pooled[:-1])


def relative_roots(means: Floats, sizes: Floats, lengths: Floats, triangle: Floats) -> Floats:
    """The min(p, k − 1) roots of HE⁻¹, the largest first, for `means` as groups × variables.

    E is D R′R D, for the diagonal D of `lengths` and the upper `triangle` R. Given Σ in place of E, these are the
    roots of the noncentrality.
    """
    contrasts = hypothesis_root((means - means[0]) / lengths, sizes)
    whitened = scipy.linalg.solve_triangular(triangle, contrasts.T, trans="T")
    return np.linalg.svd(whitened, compute_uv=False) ** 2


def minus_log_wilks(roots: Floats) -> Floats:
    """−ln Λ. Here and below the roots lie along the last axis."""
    return np.log1p(roots).sum(axis=-1)


def wilks(roots: Floats) -> Floats:
    """Λ = |E| / |H + E|."""
    return np.exp(-minus_log_wilks(roots))


def pillai(roots: Floats) -> Floats:
    """tr H(H + E)⁻¹."""
    return (roots / (1 + roots)).sum(axis=-1)


def lawley_hotelling(roots: Floats) -> Floats:
    """tr HE⁻¹."""
    return roots.sum(axis=-1)


def roy(roots: Floats) -> Floats:
    """The largest root."""
    return roots.max(axis=-1)


Statistic = Callable[[Floats], Floats]
"""One of the functions above."""

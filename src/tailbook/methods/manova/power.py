"""Power of the four tests, from draws of H and E alone, so at a cost that does not depend on the sample size.

The alternative matters only through the roots δᵢ² of the noncentrality. The exchange of p and m that keeps the null law
keeps this one too, so take s variables: H = X′X for a t × s matrix X of unit normals whose diagonal has the means δᵢ,
and E = L′L on d + s − 1 degrees of freedom, with Bartlett's triangle L.
"""

import numpy as np

from ...montecarlo.points import chi_squares, normals
from ...montecarlo.rejections import Sampler, count_beyond
from ...numerics.arrays import Floats
from ..stepdown import hotelling_power
from .shape import shape_of
from .statistics import Statistic, lawley_hotelling, relative_roots

_QUASI_RANDOM = 256  # coordinates; any further ones matter too little to gain from Sobol points
_PIECE = 1 << 18  # entries of X held at once
_ILL_CONDITIONED = 1e7  # beyond this trace, X′X would lose the small roots


def noncentralities(sizes: Floats, means: Floats, covariance: Floats) -> Floats:
    """The min(p, k − 1) roots δᵢ² of Σ⁻¹ Σnᵢ(μᵢ − μ̄)(μᵢ − μ̄)′, for `means` as groups × variables."""
    spreads = np.sqrt(np.diag(covariance))
    return relative_roots(means, sizes, spreads, np.linalg.cholesky(covariance / spreads / spreads[:, None]).T)


def one_root_power(sizes: Floats, means: Floats, covariance: Floats, scales: Floats, critical_roots: Floats) -> Floats:
    """Exact power, scales × levels, for one variable or two groups, where all four are the same F test.

    `critical_roots` are the critical values of that one root, which is χ²(t)/χ²(d) under the null.
    """
    k, p = means.shape
    s, t, d = shape_of(p, k, int(sizes.sum()) - k)
    if s > 1:
        raise ValueError(f"power is exact only for one variable or two groups, got p = {p} and k = {k}")
    error_df, noncentrality = int(d) + t - 1, scales**2 * noncentralities(sizes, means, covariance)
    return hotelling_power(t, error_df, noncentrality, critical_roots * error_df)


def manova_sampler(
    statistic: Statistic, sizes: Floats, means: Floats, covariance: Floats, scales: Floats, criticals: Floats
) -> Sampler:
    """The test that rejects when `statistic` reaches a critical value, for data whose means are each scale × `means`.

    For Wilks' test pass `minus_log_wilks`, and critical values on that scale.
    """
    k, p = means.shape
    s, t, d = shape_of(p, k, int(sizes.sum()) - k)
    shifts = np.sqrt(noncentralities(sizes, means, covariance))
    diagonal, below, beside = np.arange(s), np.tril_indices(s, -1), np.nonzero(~np.eye(t, s, dtype=bool))
    # Sobol's best coordinates go in pairs to the diagonals of X and of L, the largest δ first.
    needed = 2 * s + len(beside[0]) + len(below[0])
    dimension = min(needed, max(_QUASI_RANDOM, 2 * s))

    def statistics(uniforms: Floats, rng: np.random.Generator) -> Floats:
        count = uniforms.shape[1]
        others = np.vstack([normals(uniforms[2 * s :]), rng.standard_normal((needed - dimension, count))]).T
        x, triangle = np.empty((count, t, s)), np.zeros((count, s, s))
        x[:, diagonal, diagonal] = normals(uniforms[: 2 * s : 2]).T
        x[:, beside[0], beside[1]], triangle[:, below[0], below[1]] = np.split(others, [len(beside[0])], axis=1)
        triangle[:, diagonal, diagonal] = np.sqrt(chi_squares(uniforms[1 : 2 * s : 2], d + diagonal)).T
        # The roots are the squared singular values of XL⁻¹, which is linear in the scale.
        inverse = np.linalg.inv(triangle)
        noise, signal = x @ inverse, np.zeros(x.shape)
        signal[:, :s] = shifts[:, None] * inverse
        return np.array([_evaluate(statistic, noise + scale * signal) for scale in scales])

    def rejections(uniforms: Floats, rng: np.random.Generator) -> Floats:
        pieces = np.array_split(uniforms, -(-uniforms.shape[1] * t * s // _PIECE), axis=1)
        return count_beyond(np.hstack([statistics(piece, rng) for piece in pieces]), criticals)

    per_scale = 3e-9 * s * t + (0 if statistic is lawley_hotelling else 7e-8 * s**2)
    return Sampler(dimension, rejections, 5e-7 + 3e-8 * needed + per_scale * len(scales))


def _evaluate(statistic: Statistic, whitened: Floats) -> Floats:
    """The statistic of the squared singular values of each matrix."""
    traces = np.einsum("dij,dij->d", whitened, whitened)
    if statistic is lawley_hotelling:
        return traces
    roots = np.linalg.eigvalsh(whitened.mT @ whitened)
    is_ill = traces > _ILL_CONDITIONED
    roots[is_ill] = np.linalg.svd(whitened[is_ill], compute_uv=False) ** 2
    return statistic(roots)

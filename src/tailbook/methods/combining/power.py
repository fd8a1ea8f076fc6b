"""Power of the combining functions, when study i has the z-score N(effectᵢ, 1) and the p-value 1 − Φ(z).

`effects` is alternatives × studies throughout, and results are alternatives × critical values.
"""

import numpy as np
import scipy

from ...montecarlo.points import normals
from ...montecarlo.rejections import Sampler, count_beyond
from ...numerics.arrays import Floats


def liptak_power(effects: Floats, weights: Floats, criticals: Floats) -> Floats:
    """The statistic is normal with variance 1."""
    return scipy.special.ndtr((effects @ weights)[:, None] / scipy.linalg.norm(weights) - criticals)


def tippett_power(effects: Floats, weights: Floats, criticals: Floats) -> Floats:
    """One minus the chance that every study stays above its own limit."""
    limits = (-scipy.special.ndtri(np.minimum(critical * weights, 1.0)) for critical in criticals)
    return -np.expm1(np.column_stack([scipy.special.log_ndtr(limit - effects).sum(axis=1) for limit in limits]))


def pearson_sampler(effect: Floats, scales: Floats, criticals: Floats) -> Sampler:
    """max(U, V), whose two sums have no lattice of a practical size."""

    def statistic(z: Floats) -> Floats:
        smaller = scipy.special.ndtr(-np.minimum(np.abs(z), 37.0))
        near, far = np.log1p(-smaller), np.log(smaller)
        return -(near + far).sum(axis=0) + np.abs((np.sign(z) * (near - far)).sum(axis=0))

    def rejections(uniforms: Floats, rng: np.random.Generator) -> Floats:
        noise = normals(uniforms, np.ones(len(effect)))
        return count_beyond(np.array([statistic(noise + scale * effect[:, None]) for scale in scales]), criticals)

    return Sampler(len(effect), rejections, len(effect) * (5e-8 + 4e-8 * len(scales)))

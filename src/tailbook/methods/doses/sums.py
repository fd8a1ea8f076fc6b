"""Läuter's (1996) sum test: Ē² of one score, the sum of the variables over the roots of their total sums of squares.

The weights depend on the data only through the total sums of products. So the score has exactly the null law of Ē², for
any covariance and any number of variables. Weights from the spread within groups would not give that.
"""

import numpy as np
from numpy.typing import ArrayLike

from ...montecarlo.points import chi_squares, normals
from ...montecarlo.rejections import Sampler, count_beyond
from ...numerics.arrays import Floats
from .isotonic import e2_statistic

_NUMBERS = 1 << 18  # held at once by a sampler
_QUASI_FACTORS = 8


def sum_scores(data: Floats, signs: ArrayLike = 1.0) -> Floats:
    """The score of each row of `data`, observations × variables, given a sign a variable. None may be constant."""
    centred = data - data.mean(axis=0)
    centred /= np.abs(centred).max(axis=0)  # squares of very large or small units would leave the range of floats
    return centred @ (np.asarray(signs) / np.sqrt(np.sum(centred**2, axis=0)))


def sum_sampler(sizes: Floats, means: Floats, correlation: Floats, scales: Floats, criticals: Floats) -> Sampler:
    """The test against a rise, for unit-variance data whose means are each scale times `means`, k × p.

    It draws the group means, and a root of the sums of products within groups: Bartlett's triangle, cut to the error df
    where the variables outnumber those.
    """
    k, p = means.shape
    error_df = int(sizes.sum()) - k
    root, rank, quasi = _root_along_sum(correlation), min(p, error_df), min(p, _QUASI_FACTORS)
    shares, diagonal = sizes / sizes.sum(), np.arange(rank)
    shift = means - shares @ means
    lead = np.sqrt(sizes) * shift.sum(axis=1)

    def reject(uniforms: Floats, rng: np.random.Generator) -> Floats:
        # Sobol's points go to what moves the score most: the first factor's means and spread, then the next factors.
        draws = uniforms.shape[1]
        later = rng.standard_normal(((p - quasi) * k, draws))
        factors = np.concatenate([normals(uniforms[:k], lead), normals(uniforms[k + 1 :]), later]).reshape(p, k, draws)
        noise = factors.T @ root.T / np.sqrt(sizes)[:, None]
        noise -= (shares @ noise)[:, None]
        triangle = np.tril(rng.standard_normal((draws, p, rank)), -1)
        triangle[:, diagonal, diagonal] = np.sqrt(rng.chisquare(error_df - diagonal, (draws, rank)))
        triangle[:, 0, 0] = np.sqrt(chi_squares(uniforms[k : k + 1], [error_df])[0])
        residuals = root @ triangle
        # Each variable's total sum of squares is a quadratic in the scale. Axes: draws × scales × variables.
        still, cross = np.sum(residuals**2, axis=2) + sizes @ noise**2, sizes @ (noise * shift)
        scale = scales[:, None]
        weights = 1 / np.sqrt(still[:, None] + scale * (2 * cross[:, None] + scale * (sizes @ shift**2)))
        score_means = weights @ noise.transpose(0, 2, 1) + scale * (weights @ shift.T)
        return e2_statistic(score_means, sizes, np.sum((weights @ residuals) ** 2, axis=2)).T

    def rejections(uniforms: Floats, rng: np.random.Generator) -> Floats:
        step = max(_NUMBERS // ((p + k) * (rank + k + len(scales))), 1)
        parts = [reject(uniforms[:, start : start + step], rng) for start in range(0, uniforms.shape[1], step)]
        # A statistic of 0 has the p-value 1, and never rejects.
        return count_beyond(np.concatenate(parts, axis=1), np.maximum(criticals, np.finfo(float).tiny))

    seconds = 3e-7 + p * (rank + k) * (2e-8 + 1e-10 * p) + len(scales) * (6e-8 + 1e-8 * (2 * k + p) + 2e-9 * k**2)
    return Sampler(k * quasi + 1, rejections, seconds)


def _root_along_sum(correlation: Floats) -> Floats:
    """A square root of the correlation matrix, turned so that the sum of the variables needs only its first factor."""
    root = np.linalg.cholesky(correlation)
    mirror = root.sum(axis=0)
    mirror /= np.linalg.norm(mirror)
    mirror[0] += np.copysign(1.0, mirror[0])
    return root - np.outer(root @ mirror, mirror * (2 / (mirror @ mirror)))

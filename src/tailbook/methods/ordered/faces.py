"""χ̄² for several variables with a known covariance: a mixture of χ²(j), where j increments of the fit are positive.

The mixing weights depend on the covariance, so they are simulated. Far tails need rare large j, which come from draws
shifted into the cone and weighted back.
"""

from dataclasses import replace

import numpy as np
import scipy

from ...montecarlo.points import REPLICATES, mean_and_error, normals, uniform_blocks
from ...montecarlo.tails import Tails, bin_edges, read_knots
from ...numerics.arrays import Floats
from ...numerics.curve import depth_of
from ...numerics.special import chi2_quantile
from .increments import increments_of


def face_weights(sizes: Floats, covariance: Floats, reach: float, draws: float, rng: np.random.Generator) -> Floats:
    """P(j positive increments) as replicates × j, from draws shifted by up to `reach` standard deviations."""
    from .kernel import fit_batch

    a, precision, root = increments_of(sizes, covariance)
    lead = np.linalg.solve(root, np.linalg.norm(root, axis=1))
    lead /= np.linalg.norm(lead)
    shifts = reach * np.array([0, 0, 0, 0.2, 0.4, 0.6, 0.8, 1])
    weights = np.zeros((REPLICATES, len(root) + 1))
    for uniforms in uniform_blocks(len(root), draws / len(shifts), rng):
        centred, replicate = normals(uniforms, lead), np.arange(uniforms.shape[1]) % REPLICATES
        for shift, copies in zip(*np.unique(shifts, return_counts=True)):
            z = centred + shift * lead[:, None]
            log_density = np.logaddexp.reduce(np.outer(shifts, lead @ z) - shifts[:, None] ** 2 / 2)
            _, fits = fit_batch(a, precision, np.ascontiguousarray((root @ z).T))
            np.add.at(weights, (replicate, (fits > 0).sum(axis=1)), copies * np.exp(-log_density))
    return weights / weights.sum(axis=1, keepdims=True)


def known_covariance_tails(
    sizes: Floats, covariance: Floats, floor: float, draws: float, rng: np.random.Generator
) -> Tails:
    """The curve of χ̄², with errors from the replicates' weights. There is one `covariance`, or one a group."""
    weights = face_weights(sizes, covariance, np.sqrt(-2 * np.log(floor)), draws, rng)
    df = np.arange(1, weights.shape[1])[:, None]
    edges = bin_edges(np.log(1e-8), np.log(float(chi2_quantile(depth_of(floor / 10), df.max()))))
    upper = weights[:, 1:] @ scipy.special.chdtrc(df, np.exp(edges))
    lower = weights[:, 1:] @ scipy.special.chdtr(df, np.exp(edges))
    tails = read_knots(upper[:, None], lower[:, None], edges, np.ones(1), floor, int(draws))
    mass, mass_error = mean_and_error(1 - weights[:, 0])
    return replace(tails, errors=np.hypot(tails.errors, mass_error / mass), mass=float(mass))

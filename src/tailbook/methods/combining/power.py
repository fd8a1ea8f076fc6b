"""Power of the combining functions, when study i has the z-score N(effectᵢ, 1) and the p-value 1 − Φ(z).

`effects` is alternatives × studies throughout, and results are alternatives × critical values.
"""

import numpy as np
import scipy

from ...montecarlo.points import normals
from ...montecarlo.rejections import Sampler, count_beyond
from ...numerics.arrays import Floats

FISHER_ERROR = 1e-5
"""A bound on the error of `fisher_power`'s lattice."""


def liptak_power(effects: Floats, weights: Floats, criticals: Floats) -> Floats:
    """The statistic is normal with variance 1."""
    return scipy.special.ndtr((effects @ weights)[:, None] / scipy.linalg.norm(weights) - criticals)


def tippett_power(effects: Floats, weights: Floats, criticals: Floats) -> Floats:
    """One minus the chance that every study stays above its own limit."""
    limits = -scipy.special.ndtri(np.minimum(np.outer(criticals, weights), 1.0))
    return -np.expm1(scipy.special.log_ndtr(limits - effects[:, None, :]).sum(axis=-1))


def fisher_power(effects: Floats, weights: Floats, criticals: Floats) -> Floats:
    """Convolve the terms on a lattice up to the critical value, by a damped Fourier transform."""
    cells = 4096 * 2 ** int(np.log2(len(weights)) / 2 + 1)
    damping = np.exp(-8 * np.arange(cells + 1) / cells)  # what wraps round is at most e⁻³² of the mass
    power = np.empty((len(effects), len(criticals)))
    for j, critical in enumerate(criticals):
        edges = (np.arange(cells + 1) + 0.5) * critical / (cells + 0.5)
        scores = {weight: -scipy.special.ndtri_exp(-edges / (2 * weight)) for weight in np.unique(weights)}
        for i, effect in enumerate(effects):
            spectrum = np.ones(1, complex)
            for (shift, weight), copies in zip(*np.unique(np.c_[effect, weights], axis=0, return_counts=True)):
                masses = np.diff(scipy.special.ndtr(scores[weight] - shift), prepend=0.0)
                spectrum = spectrum * np.fft.rfft(masses * damping, 4 * cells) ** int(copies)
            power[i, j] = 1 - np.fft.irfft(spectrum)[: cells + 1] @ (1 / damping)
    return np.clip(power, 0, 1)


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

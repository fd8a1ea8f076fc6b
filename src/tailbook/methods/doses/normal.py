"""The standard normal law, where SciPy has no function for it."""

import numpy as np
import scipy

from ...numerics.arrays import Floats
from ...numerics.special import log1mexp


def log_density(z: Floats) -> Floats:
    return -(z**2 + np.log(2 * np.pi)) / 2


def log_within(centre: Floats, half: Floats) -> Floats:
    """ln P(|Z − centre| < half), however short the interval."""
    centre = np.abs(centre)
    near, far = scipy.special.log_ndtr(half - centre), scipy.special.log_ndtr(-half - centre)
    series = np.log(2 * half) + log_density(centre) + np.log1p(np.minimum(half, 1) ** 2 * (centre**2 - 1) / 6)
    return np.where(half * (1 + centre) < 2e-3, series, near + log1mexp(far - near))

"""Trapezoid rules over a normal variable and over the pooled sd.

On a bump of width w, the rule with step h errs by about exp(−2π²w²/h²). A product of normal densities and tails is no
narrower than one over the root of their total precision, so a step can be chosen in advance.
"""

import numpy as np

from ...numerics.arrays import Floats

WIDTHS = 7.0
"""How many standard deviations hold all of a normal law that matters."""
STEP = 0.8
"""The step, in widths of the narrowest bump."""
KNOWN_DF = 1e15
"""Beyond this df, the variance counts as known."""


def graded_rule(
    window: tuple[Floats, Floats], foci: tuple[Floats, Floats], precision: Floats, distance: Floats
) -> tuple[Floats, Floats]:
    """Nodes and weights for many integrals, a row each, whose narrowest features lie at two foci, which may coincide.

    The step resolves `precision` at the foci, and grows away from them slowly enough to resolve any bump within
    `distance` of its own widths. So the cost grows only as the logarithm of the ratio of the group sizes.
    """
    growth = 0.5 / distance
    centre, c, a = (foci[0] + foci[1]) / 2, (foci[1] - foci[0]) / 2, STEP / np.sqrt(precision) / growth
    # Equal steps in t, the mean of asinh((x − focus)/a) over the foci. Its inverse is x − centre = radius · sinh t.
    first, last = ((np.arcsinh((end - foci[0]) / a) + np.arcsinh((end - foci[1]) / a)) / 2 for end in window)
    count = int(np.ceil(np.max((last - first) / (growth * (1 + a / np.hypot(a, 2 * c)) / 2))))
    step = ((last - first) / count)[:, None]
    sinh = np.sinh(first[:, None] + step * (np.arange(count) + 0.5))
    cosh_squared = 1 + sinh**2
    pull = c[:, None] ** 2 / cosh_squared
    radius = np.sqrt(a[:, None] ** 2 + pull)
    slope = (a[:, None] ** 2 + pull / cosh_squared) * np.sqrt(cosh_squared) / radius
    return centre[:, None] + radius * sinh, step * slope


def log_sd_density(y: Floats, df: float) -> Floats:
    """ln of the density of y = ln s, where df·s² is χ²(df), less its value at y = 0."""
    return df * (y - np.expm1(2 * y) / 2)


def log_sd_nodes(df: float, comparisons: int, depth: float, power: int = 0) -> Floats:
    """Equally spaced values of ln s, as far as its density, or that times s^power, is within e^−depth of its peak."""
    step = STEP / np.sqrt(2 * (df + comparisons) + 20)
    root, shift = np.sqrt(depth / df), np.log1p(power / df) / 2
    y = step * np.arange(np.floor(-(root + root**2) / step), np.ceil((shift + root) / step) + 1)
    return y[log_sd_density(y - np.clip(y, 0, shift), df) > -depth]


def log_sum(terms: Floats) -> Floats:
    """ln Σ exp along the last axis: far quicker than SciPy's on small arrays."""
    largest = terms.max(axis=-1)
    return largest + np.log(np.exp(terms - largest[..., None]).sum(axis=-1))

"""The ordered statistics and their fitted means, from the groups' moments."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..laws import get_law
from ..laws.base import Design, TabulatedLaw
from ..laws.groups import MAX_UNKNOWNS, MAX_VARIABLES, require_solvable
from ..laws.known_covariance import known_covariance
from ..lookup.null import frozen
from ..lookup.options import Options
from ..methods.doses.adjustment import holm
from ..methods.doses.isotonic import isotonic_fit
from ..methods.ordered import isotonic
from ..numerics.arrays import Floats
from .endpoints import EndpointTests
from .scatter import scatter_root, within_lengths


class Moments(NamedTuple):
    """`means` are groups × variables, times `signs`, so that each should rise. `residuals` are as they were."""

    variables: tuple[str, ...]
    n: tuple[int, ...]
    signs: Floats
    means: Floats
    residuals: Sequence[Floats]
    magnitudes: Floats


class Fit(NamedTuple):
    """The statistic, its law's design and the fitted means. `lengths` are the roots of the squares within groups.

    `correlation` is that of the variables in `units`, for a method that uses one; or else each group's covariance.
    """

    statistic: float
    design: Design
    means: Floats
    units: Floats
    lengths: Floats
    correlation: Floats

    @property
    def is_unequal(self) -> bool:
        """Whether the groups have covariances of their own."""
        return self.correlation.ndim == 3

    @property
    def variances(self) -> Floats:
        """As groups × variables, in `units`."""
        return np.diagonal(self.correlation, axis1=1, axis2=2) if self.is_unequal else np.ones(self.means.shape)


def joint_fit(law: TabulatedLaw, method: str, moments: Moments, cov: Floats | None) -> Fit:
    """T̄², χ̄² or Ē², from the multivariate isotonic regression."""
    variables, n, signs, means, residuals, magnitudes = moments
    p, sizes = len(variables), np.array(n, dtype=float)
    if method == "t2" and p > 1 and (p * len(n) > MAX_UNKNOWNS or p > MAX_VARIABLES or sum(n) <= p + len(n)):
        try:
            require_solvable(p, len(n))
            law.parse({"p": p, "n": n})
        except ValueError as error:
            error.args = (f'{error}; method="sum" takes any number of variables',)
            raise
    require_solvable(p, len(n))
    if cov is None:
        design = law.parse({"n": n} if method == "e2" else {"p": p, "n": n})
        units, root = scatter_root(residuals, magnitudes, variables, " within the groups")
        correlation: Floats = root.T @ root * np.outer(signs, signs)
        lengths = units
    else:
        units, correlation = known_covariance(cov, p, len(n))
        correlation, lengths = correlation * np.outer(signs, signs), within_lengths(residuals, magnitudes)
        # The design seeds a simulation, so it must not have the last digits, which change with the units.
        design = law.parse({"n": n, "cov": correlation if correlation.ndim == 3 else correlation.round(13)})
    fit = _fit(means / units, sizes, correlation, magnitudes / units)
    statistic = isotonic.ordered_statistic(fit, sizes, correlation)
    if method == "e2":
        statistic /= 1 + isotonic.ordered_statistic(means / units, sizes, correlation)
    return Fit(statistic, design, fit * units, units, lengths, correlation)


def summed_fit(law: TabulatedLaw, moments: Moments) -> Fit:
    """Läuter's test: Ē² of the sum of the variables, each over the root of its total sum of squares."""
    variables, n, signs, means, residuals, magnitudes = moments
    design, sizes = law.parse({"n": n}), np.array(n, dtype=float)
    lengths, deviations = within_lengths(residuals, magnitudes), means - sizes @ means / sizes.sum()
    units = np.hypot.reduce(np.vstack([lengths, np.sqrt(sizes)[:, None] * deviations]), axis=0)
    rounding = 2 * np.finfo(float).eps * magnitudes * math.sqrt(sizes.sum())
    if (constant := np.flatnonzero(units <= rounding)).size:
        raise ValueError(f"column {variables[constant[0]]!r} is constant, so it cannot be standardised; leave it out")
    weights = signs / units
    within = sum(float(np.sum((sample @ weights) ** 2)) for sample in residuals)
    if math.sqrt(within) <= np.sum(rounding / units) + 1e-14:
        raise ValueError("the sum of the standardised variables is constant within the groups, so it cannot be tested")
    scores = np.sum(means / units, axis=1)[:, None]
    rise = _fit(scores, sizes, np.ones((1, 1)), np.sum(magnitudes / units, keepdims=True))
    explained, between = (isotonic.ordered_statistic(own, sizes, np.ones((1, 1))) for own in (rise, scores))
    return Fit(explained / (within + between), design, isotonic_fit(means.T, sizes).T, units, lengths, np.zeros(0))


def _fit(means: Floats, sizes: Floats, correlation: Floats, magnitudes: Floats) -> Floats:
    """The isotonic fit, made flat if it rises by no more than the data's rounding. A flat fit has a p-value of 1."""
    fit = isotonic.isotonic_means(means, sizes, np.broadcast_to(correlation, (len(sizes), *correlation.shape[-2:])))
    rounding = np.finfo(float).eps * (2 * magnitudes + 64 * np.abs(means).max())
    if np.any(fit[-1] - fit[0] > rounding):
        return fit
    return np.tile(fit[0] if correlation.ndim == 3 else sizes @ means / sizes.sum(), (len(sizes), 1))


def known_variance_endpoints(moments: Moments, fit: Fit, options: Options) -> EndpointTests:
    """Each variable's own χ̄², for groups whose variances differ and so cannot be pooled."""
    law, figures = get_law("ordered_chi2"), []
    for j, variances in enumerate(fit.variances.T):
        weights, one = np.array(moments.n) / variances, np.ones((1, 1))
        rise = _fit(moments.means[:, [j]] / fit.units[j], weights, one, moments.magnitudes[[j]] / fit.units[j])
        statistic = isotonic.ordered_statistic(rise, weights, one)
        null = frozen(law, law.parse({"n": moments.n, "cov": variances}), options)
        figures.append((statistic, null.log_p_value(statistic)))
    statistics, logs = np.array(figures).T
    return EndpointTests(statistics, logs, holm(logs))

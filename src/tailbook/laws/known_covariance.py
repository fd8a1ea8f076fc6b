"""The designs of χ̄², whose covariance is known: one for all groups, or one for each."""

import numpy as np

from .. import checks
from ..numerics.arrays import Floats
from .groups import Groups, parse_groups, require_solvable


class UnequalGroups(Groups):
    """Groups whose covariances differ. `correlation` has all their k·p rows, as `known_covariance` scales them."""

    __slots__ = ()


def known_covariance(cov: object, p: int, k: int) -> tuple[Floats, Floats]:
    """Each variable's unit, and the covariance in those units: p × p, or k × p × p if the groups' differ.

    The unit is the standard deviation, or the root of the groups' mean variance.
    """
    given = _as_matrices(cov)
    if given.ndim != 3:
        return checks.covariance("cov", given, p)
    if len(given) != k:
        raise ValueError(f"cov must be one matrix, or one per group ({k}), got {len(given)}")
    parts = [checks.covariance(f"cov for group {i} of {k}", own, p) for i, own in enumerate(given, start=1)]
    if np.all(given == given[0]):
        return parts[0]
    spreads, correlations = map(np.array, zip(*parts))
    units = np.hypot.reduce(spreads, axis=0) / np.sqrt(k)
    shares = spreads / units
    if shares.min() < 1e-6:
        raise ValueError("in cov, no group's variance may be below 1e-12 of the groups' mean variance")
    return units, correlations * shares[:, :, None] * shares[:, None, :]


def _as_matrices(cov: object) -> Floats:
    given = checks.array("cov", cov)
    return given[:, None, None] if given.ndim == 1 and len(given) > 1 else np.atleast_2d(given)


def shape_of_cov(p: object, k: object, n: object, cov: object) -> tuple[object, object]:
    """p and k, read from `cov` where nothing else gives them."""
    given = _as_matrices(1 if cov is None else cov)
    is_counted = k is None and checks.is_scalar(n) and given.ndim == 3
    return given.shape[-2] if p is None else p, len(given) if is_counted else k


def parse_known(p: object, k: object, n: object, cov: object) -> Groups:
    """Check the parameters of `ordered_chi2`."""
    groups = parse_groups(*shape_of_cov(p, k, n, cov), n)._replace(error_df=0)
    if cov is None and groups.p > 1:
        raise ValueError("ordered_chi2 needs cov, the known covariance, when p > 1")
    standard = np.eye(1) if cov is None else known_covariance(cov, groups.p, groups.k)[1]
    if np.array_equal(standard, np.eye(groups.p)):
        return groups
    require_solvable(groups.p, groups.k)
    if standard.ndim == 2:
        return groups._replace(correlation=tuple(map(tuple, standard.tolist())))
    # The design seeds a simulation, so it must not have the last digits, which change with the units.
    rows = tuple(tuple(float(f"{x:.12g}") for x in row) for row in standard.reshape(-1, groups.p).tolist())
    return UnequalGroups(*groups._replace(correlation=rows))


def covariance_of(design: Groups) -> Floats:
    """As `known_covariance` gives it."""
    rows = np.eye(design.p) if design.correlation is None else np.array(design.correlation)
    return rows.reshape(design.k, design.p, design.p) if isinstance(design, UnequalGroups) else rows


def independent_weights(design: Groups) -> Floats | None:
    """Each variable's Nᵢ/σᵢ² as p × k, if the variables are uncorrelated in every group."""
    covariances = np.broadcast_to(covariance_of(design), (design.k, design.p, design.p))
    if np.count_nonzero(covariances) > design.k * design.p:
        return None
    return design.sizes / np.diagonal(covariances, axis1=1, axis2=2).T

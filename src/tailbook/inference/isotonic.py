"""Isotonic regression and level probabilities, for users' own means and weights."""

from collections.abc import Mapping, Sequence

import numpy as np

from .. import checks
from ..data import alignment
from ..laws.groups import MAX_GROUPS, mean_matrix, require_solvable
from ..methods.ordered import isotonic, levels
from ..numerics.arrays import Floats
from .arguments import Labelled


def isotonic_means(
    means: Labelled, weights: Labelled | None = None, cov: Labelled | Sequence[Labelled] | None = None
) -> Floats:
    """The k × p means nearest to `means` that rise down every column.

    They minimise Σ wᵢ(x̄ᵢ − μᵢ)′Σᵢ⁻¹(x̄ᵢ − μᵢ). `cov` is one matrix, or one per group. By default the weights
    are equal, and the variables uncorrelated.

    >>> import tailbook as tb
    >>> tb.isotonic_means([1, 3, 2]).round(3).tolist()
    [1.0, 2.5, 2.5]
    """
    values, groups, variables = alignment.with_labels("means", means)
    matrix = mean_matrix(values)
    k, p = matrix.shape
    require_solvable(p, k)
    sizes = np.ones(k) if weights is None else alignment.in_order("weights", weights, "the groups", groups)
    if isinstance(cov, Mapping) and groups and set(cov) == set(groups) != set(variables or ()):
        cov = [own for _, own in sorted(cov.items(), key=lambda pair: groups.index(pair[0]))]
    if isinstance(cov, list | tuple) and any(hasattr(own, "columns") for own in cov):
        given = checks.array("cov", [alignment.covariance_in_order("cov", own, variables) for own in cov])
    elif cov is None:
        given = np.eye(p)
    elif p == 1 and not hasattr(cov, "columns"):
        given = checks.array(
            "cov", alignment.in_order("cov", cov, "the groups", groups) if checks.is_list(cov) and len(cov) > 1 else cov
        )
    else:
        given = alignment.covariance_in_order("cov", cov, variables)
    if given.ndim == 1 and p == 1:
        given = given[:, None, None] if len(given) > 1 else given
    if given.ndim == 3 and len(given) != k:
        raise ValueError(f"cov must be one matrix, or one per group ({k}), got {len(given)}")
    parts = [checks.covariance("cov", one, p) for one in (given if given.ndim == 3 else [given])]
    covariances = np.array([correlation * np.outer(spread, spread) for spread, correlation in parts])
    fit = isotonic.isotonic_means(matrix, checks.weights(sizes, k, "group"), np.broadcast_to(covariances, (k, p, p)))
    return fit.reshape(values.shape)


def level_probabilities(weights: Labelled) -> Floats:
    """P(l, k; w) for l = 1..k: the chance that the isotonic fit to k equal means takes l distinct values.

    >>> import tailbook as tb
    >>> tb.level_probabilities([1, 1, 1]).round(4).tolist()
    [0.3333, 0.5, 0.1667]
    """
    values = checks.weights(alignment.with_labels("weights", weights)[0], None, "group")
    checks.whole("the number of weights", len(values), high=MAX_GROUPS)
    return levels.level_probabilities(values)

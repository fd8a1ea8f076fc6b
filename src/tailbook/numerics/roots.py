"""Roots of increasing functions, for one target or many."""

from collections.abc import Callable

import numpy as np
import scipy

from .arrays import Floats

_FEW = 6  # SciPy's vectorised solver costs as much to set up as this many scalar solves


def increasing_root(gap: Callable[[Floats, Floats], Floats], reach: float, targets: Floats) -> Floats:
    """For each target, the t in [−reach, reach] with gap(t, target) = 0; ±inf where it lies beyond."""
    edge = np.full(targets.shape, reach)
    roots = np.where(gap(-edge, targets) > 0, -np.inf, np.where(gap(edge, targets) < 0, np.inf, 0.0))
    inside = np.flatnonzero(roots == 0)
    if len(inside) > _FEW:
        from scipy.optimize.elementwise import find_root

        tolerances = {"xatol": 1e-15, "fatol": 1e-14}
        roots[inside] = find_root(gap, (-reach, reach), args=(targets[inside],), tolerances=tolerances).x
        return roots
    for i in inside:
        roots[i] = scipy.optimize.brentq(
            lambda t, target: gap(np.array([t]), target)[0], -reach, reach, (targets[i : i + 1],), 1e-15, maxiter=500
        )
    return roots

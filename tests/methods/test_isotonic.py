"""The isotonic fit at extreme weights and correlations."""

import itertools

import mpmath as mp
import numpy as np
import pytest

import tailbook as tb
from tailbook.methods.ordered import isotonic
from tests import naive


def precise_fit(means, weights, cov):
    """Every set of ties in turn, with digits to spare."""
    k, p = means.shape
    with mp.workdps(80):
        inverse = np.array((mp.matrix(cov.tolist()) ** -1).tolist())
        metric, target = mp.matrix(np.kron(np.diag(weights), inverse).tolist()), mp.matrix(means.ravel().tolist())
        fits = []
        for free in itertools.product([False, True], repeat=(k - 1) * p):
            columns = mp.matrix(np.kron(np.tri(k), np.eye(p))[:, [True] * p + list(free)].tolist())
            steps = mp.lu_solve(columns.T * metric * columns, columns.T * metric * target)
            if all(step >= 0 for step in list(steps)[p:]):
                miss = target - columns * steps
                fits.append(((miss.T * metric * miss)[0], [float(value) for value in columns * steps]))
    return np.reshape(min(fits)[1], (k, p))


def test_a_light_group_keeps_its_own_mean():
    assert tb.isotonic_means([2, 1, 3, 4], [1, 1, 1e-14, 1], 1) == pytest.approx([1.5, 1.5, 3, 4], abs=1e-14)


def test_one_variable_matches_the_formula_at_any_weights(rng):
    for _ in range(100):
        means, weights = rng.normal(np.arange(7) / 3), 10 ** rng.uniform(-14.9, 0, 7)
        assert tb.isotonic_means(means, weights, 1) == pytest.approx(naive.pooled(means, weights), abs=1e-13)


@pytest.mark.parametrize("sweeps", [30, 0])
@pytest.mark.parametrize("rho", [-0.9, 0.5, 0.9999])
def test_two_variables_match_exact_arithmetic_at_any_weights(rng, monkeypatch, rho, sweeps):
    monkeypatch.setattr(isotonic, "_SWEEPS", sweeps)
    cov = np.array([[1, rho], [rho, 1]])
    for _ in range(8):
        means, weights = rng.normal(size=(3, 2)), rng.choice([1, 1e-7, 1e-14], 3)
        assert tb.isotonic_means(means, weights, cov) == pytest.approx(precise_fit(means, weights, cov), abs=1e-9)

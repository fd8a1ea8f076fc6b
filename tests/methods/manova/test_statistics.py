"""The statistics from data."""

import mpmath as mp
import numpy as np
import pytest

from tailbook.methods.manova import statistics
from tailbook.methods.manova.roy import Roy
from tailbook.methods.manova.wilks import MinusLogWilks
from tests.support import SKULLS

from .oracles import scatter


def roots_of(groups):
    means = np.array([group.mean(axis=0) for group in groups])
    residuals = np.vstack([group - mean for group, mean in zip(groups, means)])
    lengths = np.linalg.norm(residuals, axis=0)
    sizes, triangle = np.array([len(group) for group in groups]), np.linalg.qr(residuals / lengths, mode="r")
    return statistics.relative_roots(means, sizes, lengths, triangle)


@pytest.mark.parametrize("p, sizes", [(1, [3, 4, 2]), (4, [5, 3]), (3, [4, 1, 7, 2, 3]), (5, [4, 4, 6])])
def test_the_definitions(p, sizes):
    rng = np.random.default_rng(p)
    groups = [rng.normal(size=(size, p)) + rng.normal(size=p) for size in sizes]
    e, total = sum(map(scatter, groups)), scatter(np.vstack(groups))
    h, roots = total - e, roots_of(groups)
    assert len(roots) == min(p, len(sizes) - 1)
    assert statistics.wilks(roots) == pytest.approx(np.linalg.det(e) / np.linalg.det(total), rel=1e-11)
    assert statistics.pillai(roots) == pytest.approx(np.trace(h @ np.linalg.inv(total)), rel=1e-11)
    assert statistics.lawley_hotelling(roots) == pytest.approx(np.trace(h @ np.linalg.inv(e)), rel=1e-11)
    assert statistics.roy(roots) == pytest.approx(np.linalg.eigvals(h @ np.linalg.inv(e)).real.max(), rel=1e-11)


def test_nearly_collinear_variables_in_wild_units():
    rng = np.random.default_rng(0)
    mixing = np.array([[1, 1, 1], [0, 1e-5, 0], [0, 0, 1e-5]]) * [1e-90, 1, 1e90]
    groups = [(rng.normal(size=(6, 3)) + shift) @ mixing for shift in rng.normal(size=(4, 3))]
    with mp.workdps(450):
        exact = [np.vectorize(mp.mpf)(group) for group in groups]
        e, total = mp.matrix(sum(map(scatter, exact)).tolist()), mp.matrix(scatter(np.vstack(exact)).tolist())
        expected = sorted(float(root.real) - 1 for root in mp.eig(e**-1 * total, right=False))
    np.testing.assert_allclose(roots_of(groups)[::-1], expected, rtol=1e-8)


def test_minus_log_wilks_keeps_digits_that_wilks_cannot():
    roots = np.array([3e-18, 1e-18])
    assert statistics.wilks(roots) == 1
    assert statistics.minus_log_wilks(roots) == pytest.approx(4e-18, rel=1e-15, abs=0)


def test_skulls():
    """The p-values are from an independent implementation."""
    table = np.loadtxt(SKULLS, delimiter=",", skiprows=1)
    roots = roots_of([table[table[:, 0] == year, 1:] for year in np.unique(table[:, 0])])
    logs = MinusLogWilks(4, 5, 145).logsf(statistics.minus_log_wilks(roots)), Roy(4, 5, 145).logsf(roots[0])
    np.testing.assert_allclose(np.exp(logs), [7.01020046e-07, 4.214254368e-08], rtol=1e-8)

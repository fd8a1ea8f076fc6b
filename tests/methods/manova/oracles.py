"""The MANOVA laws from their definitions, slowly and in high precision. Each gives (ln cdf, ln sf)."""

from collections import Counter
from fractions import Fraction
from functools import cache
from math import comb, factorial

import mpmath as mp
import numpy as np


def _logs(cdf, sf):
    return float(mp.log(cdf)), float(mp.log(sf))


def _exponents(p, k, error_df):
    """The number of roots θ, and the powers of θ and of 1 − θ in their density."""
    return min(p, k - 1), mp.mpf(abs(p - k + 1) - 1) / 2, mp.mpf(error_df - p - 1) / 2


def minus_log_wilks(w, p, k, error_df, digits=50):
    """Talbot's inversion of the moments of a product of betas."""
    with mp.workdps(digits):
        half, shapes = mp.mpf(k - 1) / 2, [mp.mpf(error_df - i) / 2 for i in range(p)]
        constant = mp.fprod(mp.rf(a, half) for a in shapes)
        cdf = mp.invertlaplace(lambda z: constant / z / mp.fprod(mp.rf(a + z, half) for a in shapes), w)
        return _logs(cdf, 1 - cdf)


def roy(root, p, k, error_df, digits=100):
    """De Bruijn's Pfaffian of incomplete betas, as in Chiani (arXiv:1401.3987)."""
    with mp.workdps(digits):
        s, a, b = _exponents(p, k, error_df)

        def determinant(x):
            def beta(top, rest):
                return mp.beta(top, rest) if x == 1 else mp.betainc(top, rest, 0, x)

            single = [beta(a + i + 1, b + 1) for i in range(s)]
            double = [beta(2 * a + i + 2, 2 * b + 2) for i in range(2 * s)]
            units = [mp.beta(a + i + 1, b + 1) for i in range(s)]
            matrix = mp.zeros(s + s % 2)
            for j in range(s):
                nested = single[j] ** 2 / 2
                for i in range(j + 1, s):
                    nested = ((a + i) * nested - double[i + j - 1]) / (a + i + b + 1)
                    matrix[i, j] = (2 * nested - single[i] * single[j]) / (units[i] * units[j])
                if s % 2:
                    matrix[s, j] = single[j] / units[j]
            return mp.det(matrix - matrix.T)

        cdf = mp.sqrt(determinant(mp.mpf(root) / (1 + mp.mpf(root))) / determinant(1))
        return _logs(cdf, 1 - cdf)


def pillai_of_two_roots(trace, p, k, error_df):
    """The density of the two roots, integrated over their product and then over their sum v."""
    with mp.workdps(30):
        s, a, b = _exponents(p, k, error_df)
        assert s == 2

        def density(v):
            # The product q runs from max(v − 1, 0) to v²/4, and has the density q^a (1 − v + q)^b.
            (first, second), gap = ((a, b), 1 - v) if v < 1 else ((b, a), v - 1)
            end = min(v, 2 - v) ** 2 / 4
            return (
                gap**second * end ** (first + 1) / (first + 1) * mp.hyp2f1(-second, first + 1, first + 2, -end / gap)
                if gap
                else 0
            )

        x, mean = mp.mpf(trace), 2 * (a + 1.5) / (a + b + 3)
        cuts = sorted({0, 1, 2, x, mean, *(c for f in (0.5, 0.9, 1.1, 2) if (c := f * x) < 2)})
        unit = density(x) * min(x, 2 - x) or 1
        parts = [(low, mp.quad(lambda v: density(v) / unit, [low, high])) for low, high in zip(cuts, cuts[1:])]
        lower, upper = (sum(part for low, part in parts if (low >= x) == side) for side in (False, True))
        return _logs(lower / (lower + upper), upper / (lower + upper))


def pillai_exactly(trace, p, k, error_df):
    """In rational arithmetic, where both powers in the density are whole, so that the law is piecewise polynomial."""
    terms, s = _pillai_transform(p, k, error_df), min(p, k - 1)
    below, total = (
        sum(c * (x - j) ** n / factorial(n) for (j, n), c in terms.items() if j < x)
        for x in (Fraction(trace), Fraction(s))
    )
    return _logs(*(mp.mpf(part.numerator) / part.denominator for part in (below / total, 1 - below / total)))


@cache
def _pillai_transform(p, k, error_df):
    """E exp(−zV) but for a constant, by de Bruijn's Pfaffian: the coefficient of exp(−jz)/zⁿ under (j, n)."""
    s, a, b = _exponents(p, k, error_df)
    assert a == int(a) and b == int(b)
    weights = [{int(a) + i + r: (-1) ** r * comb(int(b), r) for r in range(int(b) + 1)} for i in range(s)]

    def add_product(total, left, right, sign=1):
        for (j, n), c in left.items():
            for (i, m), e in right.items():
                total[j + i, n + m] += sign * c * e

    def power(q, rate):  # the integral of x^q exp(−rate·z·x) over (0, 1)
        ends = {(rate, r + 1): Fraction(-factorial(q), factorial(q - r) * rate ** (r + 1)) for r in range(q + 1)}
        return ends | {(0, q + 1): Fraction(factorial(q), rate ** (q + 1))}

    @cache
    def entry(i, j):
        total = Counter()
        for q, c in weights[i].items():
            if j == s:  # the border of an odd matrix
                add_product(total, power(q, 1), {(0, 0): c})
                continue
            for u, e in weights[j].items():
                for inner, outer, sign in (q, u, c * e), (u, q, -c * e):
                    add_product(total, power(outer, 1), {(0, inner + 1): factorial(inner)}, sign)
                    for r in range(inner + 1):
                        factor = {(0, r + 1): factorial(inner) // factorial(inner - r)}
                        add_product(total, power(outer + inner - r, 2), factor, -sign)
        return total

    @cache
    def pfaffian(rows):
        total = Counter() if rows else {(0, 0): 1}
        for place, j in enumerate(rows[1:]):
            add_product(total, entry(rows[0], j), pfaffian(tuple(i for i in rows[1:] if i != j)), (-1) ** place)
        return {key: c for key, c in total.items() if c}

    return pfaffian(tuple(range(s + s % 2)))


def pillai_moment(order, p, k, error_df):
    """E V^order, as a sum of zonal polynomials at the identity (Muirhead 1982, chapter 7)."""

    def partitions(total, largest, parts):
        if not total:
            yield ()
        for first in range(min(total, largest) if parts else 0, 0, -1):
            yield from ((first, *rest) for rest in partitions(total - first, first, parts - 1))

    moment = 0
    for rows in partitions(order, order, min(p, k - 1)):
        term = Fraction(factorial(order))
        for i, row in enumerate(rows):
            for j in range(row):
                arm, leg, content = row - j - 1, sum(other > j for other in rows[i + 1 :]), 2 * j - i
                hooks = (2 * arm + leg + 1) * (2 * arm + leg + 2)
                term *= Fraction(2 * (p + content) * (k - 1 + content), hooks * (error_df + k - 1 + content))
        moment += term
    return float(moment)


def raw_roots(rng, draws, sizes, means, covariance):
    """The roots of HE⁻¹ for whole samples, ascending, by the textbook's formulas."""
    groups = [rng.multivariate_normal(mean, covariance, (draws, size)) for mean, size in zip(means, sizes)]
    error, total = sum(map(scatter, groups)), scatter(np.concatenate(groups, axis=1))
    roots = np.sort(np.linalg.eigvals(np.linalg.solve(error, total - error)).real)
    return roots[:, -min(len(covariance), len(sizes) - 1) :]


def scatter(values):
    residuals = values - values.mean(axis=-2, keepdims=True)
    return residuals.mT @ residuals

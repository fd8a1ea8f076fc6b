"""Compiled isotonic solves for batches of draws.

With D the (k − 1) × p increments of the group means, A from `increment_precision` and W an inverse covariance, the fit
minimises ½θ′Gθ − b′θ over θ ≥ 0, where G = A ⊗ W and b = G·vec(D). The statistic is θ′Gθ = b′θ. The solver is Lawson
and Hanson's active-set method on a growing Cholesky factor, which lets one solve start from the last.

Every compiled function is in this file, because Numba's cache does not notice edits to another one.
"""

import numpy as np
from numpy.typing import NDArray

from ...numerics.arrays import Floats, Ints
from ...numerics.compiled import compiled

_TOLERANCE = 1e-12
_TIE = 1e-9  # permutations that tie with the data up to rounding count against rejection


@compiled
def _kronecker(a: Floats, w: Floats, gram: Floats) -> None:
    m, p = len(a), len(w)
    for i in range(m):
        for r in range(p):
            for j in range(m):
                for s in range(p):
                    gram[i * p + r, j * p + s] = a[i, j] * w[r, s]


@compiled
def _multiply(gram: Floats, x: Floats, out: Floats) -> None:
    for i in range(len(x)):
        total = 0.0
        for j in range(len(x)):
            total += gram[i, j] * x[j]
        out[i] = total


@compiled
def _dot(x: Floats, y: Floats) -> float:
    total = 0.0
    for i in range(len(x)):
        total += x[i] * y[i]
    return total


@compiled
def _solve(gram: Floats, b: Floats, theta: Floats, free: Ints, size: int, work: Floats) -> int:
    """Move `theta`, positive on free[:size], to the optimum for `b`, and return the new size.

    The first len(b) rows of `work` hold the free block's Cholesky factor, with its diagonal inverted. On return the
    last row holds b − Gθ.
    """
    n = len(b)
    forward, trial, slack = n, n + 1, n + 2
    factored, solved, entering, largest = size, 0, -1, 0.0
    for i in range(n):
        largest = max(largest, b[i] * b[i] / gram[i, i])
    for _ in range(30 * n + 30):
        for row in range(factored, size):
            rest = gram[free[row], free[row]]
            for j in range(row):
                total = gram[free[row], free[j]]
                for i in range(j):
                    total -= work[row, i] * work[j, i]
                work[row, j] = total * work[j, j]
                rest -= work[row, j] ** 2
            work[row, row] = 1 / np.sqrt(max(rest, 1e-15 * gram[free[row], free[row]]))
        for row in range(solved, size):
            total = b[free[row]]
            for j in range(row):
                total -= work[row, j] * work[forward, j]
            work[forward, row] = total * work[row, row]
        factored = solved = size
        step, leaving = 1.0, -1
        for row in range(size - 1, -1, -1):
            total = work[forward, row]
            for j in range(row + 1, size):
                total -= work[j, row] * work[trial, j]
            work[trial, row] = total = total * work[row, row]
            if total <= 0:
                reach = theta[free[row]] / (theta[free[row]] - total + 1e-300)
                if reach <= step:
                    step, leaving = reach, row
        for row in range(size):
            theta[free[row]] += step * (work[trial, row] - theta[free[row]])
        if leaving >= 0:
            stalled = free[leaving] == entering and step == 0  # its gain was rounding error
            theta[free[leaving]] = 0.0
            size -= 1
            for row in range(leaving, size):
                free[row] = free[row + 1]
            if stalled:
                return size
            factored = solved = leaving
            continue
        for i in range(n):
            work[slack, i] = b[i]
        for row in range(size):
            column, value = free[row], theta[free[row]]
            for i in range(n):
                work[slack, i] -= gram[column, i] * value
        for row in range(size):
            work[slack, free[row]] = 0.0
        best, entering = _TOLERANCE**2 * largest, -1
        for i in range(n):
            gain = work[slack, i] * abs(work[slack, i]) / gram[i, i]
            if gain > best:
                best, entering = gain, i
        if entering < 0:
            return size
        free[size] = entering
        size += 1
    raise ArithmeticError("the isotonic regression did not converge; the covariance is too close to singular")


@compiled
def _workspace(n: int) -> tuple[Floats, Floats, Floats, Ints, Floats]:
    return np.empty((n, n)), np.empty(n), np.zeros(n), np.empty(n, np.int64), np.zeros((n + 3, n))


@compiled
def fit_batch(a: Floats, precisions: Floats, increments: Floats) -> tuple[Floats, Floats]:
    """The statistic and fitted increments of each draw. `precisions` holds one W, or one per draw."""
    draws, n = increments.shape
    gram, b, _, free, work = _workspace(n)
    statistics, fits = np.empty(draws), np.zeros((draws, n))
    for draw in range(draws):
        if draw < len(precisions):
            _kronecker(a, precisions[draw], gram)
        _multiply(gram, increments[draw], b)
        _solve(gram, b, fits[draw], free, 0, work)
        statistics[draw] = _dot(b, fits[draw])
    return statistics, fits


@compiled
def reject_batch(
    a: Floats, precisions: Floats, noise: Floats, residuals: Floats, shift: Floats, scales: Floats, criticals: Floats
) -> NDArray[np.bool_]:
    """Whether each draw rejects, as draws × scales × criticals, for increments noise + scale · shift.

    `scales` ascend. Given `residuals`, the statistic is divided by the total sum of squares, which makes it Ē².
    A solve at one scale bounds the statistic at the next, so most scales need none.
    """
    draws, n = noise.shape
    gram, b, theta, free, work = _workspace(n)
    from_noise, from_shift = np.empty(n), np.empty(n)
    rising = shift.min() >= 0
    rejects = np.empty((draws, len(scales), len(criticals)), np.bool_)
    for draw in range(draws):
        if draw < len(precisions):
            _kronecker(a, precisions[draw], gram)
            _multiply(gram, shift, from_shift)
        _multiply(gram, noise[draw], from_noise)
        square, cross, length = _dot(noise[draw], from_noise), _dot(shift, from_noise), _dot(shift, from_shift)
        theta[:] = 0.0
        size, at, statistic, slope, gap = 0, 0.0, square, cross, -1.0
        for i, scale in enumerate(scales):
            divisor = residuals[draw] + square + scale * (2 * cross + scale * length) if len(residuals) else 1.0
            ahead = scale - at
            upper = statistic + ahead * (2 * slope + ahead * length)  # the last multipliers stay dual feasible
            lower = 0.0
            if rising and length > 0:  # so the shift alone is feasible, and so is the last fit plus more of it
                lower = max(cross + scale * length, 0.0) ** 2 / length
                if gap >= 0:
                    lower = max(lower, upper - 2 * ahead * gap)
            if gap >= 0 and statistic > 0:  # and so is any multiple of the last fit
                lower = max(lower, max(statistic + ahead * slope, 0.0) ** 2 / statistic)
            undecided = False
            for critical in criticals:
                undecided |= lower < critical * divisor <= upper
            if undecided:
                for j in range(n):
                    b[j] = from_noise[j] + scale * from_shift[j]
                size = _solve(gram, b, theta, free, size, work)
                at, statistic, slope = scale, _dot(b, theta), _dot(from_shift, theta)
                lower, gap = statistic, max(slope - cross - scale * length, 0.0)
            for j, critical in enumerate(criticals):
                rejects[draw, i, j] = lower >= critical * divisor
    return rejects


@compiled
def _invert(matrix: Floats, floor: Floats) -> bool:
    """Invert a symmetric matrix in place by sweeping; False if a pivot falls to its floor."""
    p = len(matrix)
    for r in range(p):
        pivot = matrix[r, r]
        if not pivot > floor[r]:
            return False
        matrix[r, r] = 1.0
        for s in range(p):
            matrix[r, s] /= pivot
        for q in range(p):
            if q != r:
                factor, matrix[q, r] = matrix[q, r], 0.0
                for s in range(p):
                    matrix[q, s] -= factor * matrix[r, s]
    return True


@compiled
def count_permutations(
    data: Floats, sizes: Ints, a: Floats, known: Floats, permutations: int, enough: int, rng: np.random.Generator
) -> int:
    """How many random relabellings of centred data give a statistic at least the data's own, stopping at `enough`.

    `known` is a fixed W, or empty to recompute S each time. A relabelling whose S is singular counts.
    """
    (rows, p), k = data.shape, len(sizes)
    gram, b, theta, free, work = _workspace((k - 1) * p)
    means, increments, w, total = np.empty((k, p)), np.empty((k - 1) * p), np.empty((p, p)), np.zeros((p, p))
    for row in range(rows):
        for r in range(p):
            for s in range(p):
                total[r, s] += data[row, r] * data[row, s]
    floor, order = 1e-13 * np.diag(total), np.arange(rows)
    if len(known):
        _kronecker(a, known, gram)
    observed, count = np.inf, 0
    for turn in range(permutations + 1):
        means[:] = 0.0
        place = 0
        for group in range(k):
            for _ in range(sizes[group]):
                if turn and group < k - 1:
                    other = place + int(rng.random() * (rows - place))
                    order[place], order[other] = order[other], order[place]
                for r in range(p):
                    means[group, r] += data[order[place], r]
                place += 1
            for r in range(p):
                means[group, r] /= sizes[group]
                if group:
                    increments[(group - 1) * p + r] = means[group, r] - means[group - 1, r]
        statistic, regular = np.inf, True
        if not len(known):
            for r in range(p):
                for s in range(p):
                    w[r, s] = total[r, s]
                    for group in range(k):
                        w[r, s] -= sizes[group] * means[group, r] * means[group, s]
            regular = _invert(w, floor)
            _kronecker(a, w, gram)
        if regular:
            _multiply(gram, increments, b)
            if turn and _dot(increments, b) < observed:  # the unordered statistic bounds the ordered one
                continue
            theta[:] = 0.0
            _solve(gram, b, theta, free, 0, work)
            statistic = _dot(b, theta)
        if turn == 0:
            observed = statistic * (1 - _TIE) - 1e-24
        elif statistic >= observed:
            count += 1
            if count >= enough:
                break
    return count

"""What the laws of several groups share: the groups, and the means that they have under an alternative."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from .. import checks
from ..errors import SampleSizeError
from ..methods.ordered.levels import equal_level_probabilities, level_probabilities
from ..numerics.arrays import Floats
from ..numerics.formula import Scalar, Term, exp, log
from .base import Row, TabulatedLaw

MAX_VARIABLES = MAX_GROUPS = 100
MAX_UNKNOWNS = 2500
"""The largest p·k for an isotonic regression, whose memory grows as its square."""


class Groups(NamedTuple):
    """`n` is one size for all groups, or each group's. `error_df` is ν, and 0 when the covariance is known."""

    p: int
    k: int
    n: int | tuple[int, ...]
    error_df: int
    correlation: tuple[tuple[float, ...], ...] | None = None

    @property
    def sizes(self) -> Floats:
        return np.broadcast_to(np.array(self.n, dtype=float), self.k).copy()

    @property
    def is_balanced(self) -> bool:
        return isinstance(self.n, int)

    def level_chances(self) -> Floats:
        return equal_level_probabilities(self.k) if self.is_balanced else level_probabilities(self.sizes)


class Alternative(NamedTuple):
    """The true correlations, and the number of permutations if the test is calibrated by them."""

    correlation: Floats
    permutations: int = 0


def parse_groups(p: object, k: object, n: object) -> Groups:
    """Check p, k and n; k may be None when n lists the sizes."""
    p = checks.whole("p", p, 1, MAX_VARIABLES)
    if checks.is_scalar(n):
        if k is None:
            raise TypeError("k, the number of groups, is needed unless n lists each group's size")
        sizes = (checks.whole("n", n),) * checks.whole("k, the number of groups,", k, 2, MAX_GROUPS)
    else:
        sizes = checks.wholes("n", n, MAX_GROUPS)
        if len(sizes) < 2:
            raise ValueError(f"n must list at least two groups, got {len(sizes)}")
        if k is not None and checks.whole("k", k) != len(sizes):
            raise ValueError(f"k is {k}, but n lists {len(sizes)} groups")
    return Groups(p, len(sizes), sizes if len(set(sizes)) > 1 else sizes[0], sum(sizes) - len(sizes))


def require_error_df(groups: Groups, needed: int) -> Groups:
    """Refuse groups that leave fewer than `needed` error degrees of freedom."""
    if groups.error_df < needed:
        raise SampleSizeError(
            f"too few observations for p = {groups.p} and k = {groups.k}: n must total at least "
            f"{needed + groups.k}, got {groups.error_df + groups.k}",
            1 - (-needed // groups.k),
        )
    return groups


def require_solvable(p: int, k: int) -> None:
    """Refuse an isotonic regression that is too large."""
    if p * k > MAX_UNKNOWNS:
        raise ValueError(f"p × k is {p * k}, but the limit for an isotonic regression is {MAX_UNKNOWNS}")


def mean_matrix(means: object) -> Floats:
    """`means` as groups × variables."""
    matrix = checks.array("means", means)
    if matrix.ndim not in (1, 2) or not matrix.size:
        raise ValueError(
            f"means must have a row for each group and a column for each variable, got shape {matrix.shape}"
        )
    return matrix.reshape(len(matrix), -1)


def true_covariance(p: int, rho: object, cov: object) -> tuple[Floats, Floats]:
    """Standard deviations and correlations, from `cov` or else from the common correlation `rho`."""
    rho = checks.number("rho", rho)
    if cov is not None:
        if rho:
            raise ValueError("give rho or cov, not both")
        return checks.covariance("cov", cov, p)
    if not -1 / max(p - 1, 1) + 1e-9 < rho < 1 - 1e-9:
        raise ValueError(f"rho must lie between {-1 / max(p - 1, 1):.4g} and 1 for p = {p}, got {rho}")
    return np.ones(p), np.full((p, p), rho) + (1 - rho) * np.eye(p)


def true_means(groups: Groups, effect: object, means: object, spread: Floats) -> Floats:
    """The means in standard deviations, measured from the first group's."""
    if (effect is None) == (means is None):
        raise TypeError("power needs either effect or means, and not both")
    if means is None:
        standard = np.outer(np.linspace(0, 1, groups.k), checks.vector("effect", effect, groups.p, "variable"))
    else:
        matrix = mean_matrix(means)
        if matrix.shape != (groups.k, groups.p):
            raise ValueError(f"means must be k × p = {groups.k} × {groups.p}, got shape {matrix.shape}")
        standard = (matrix - matrix[0]) / spread
    checks.number("the largest effect, in standard deviations,", np.abs(standard).max(), high=1e6)
    return standard


def shape_of_means(p: object, k: object, means: object) -> tuple[object, object]:
    """p and k, read from `means` where they were left out."""
    groups, variables = (None, None) if means is None else mean_matrix(means).shape
    return variables if p is None else p, groups if k is None else k


class VectorGroups(TabulatedLaw[Groups]):
    """The tables of a law of p variables in k groups, whose size is ν − p + 1, and which falls as one over it."""

    columns = {"p": int, "k": int, "n": int}
    keys = ("p", "k")
    sized = True

    def row(self, design: Groups) -> Row | None:
        return super().row(design) if design.is_balanced else None

    def cell(self, design: Groups) -> Row:
        return {"p": design.p, "k": design.k, "size": design.error_df - design.p + 1}

    def node(self, cell: Row) -> Groups:
        groups = parse_groups(cell["p"], cell["k"], 1)
        return groups._replace(error_df=int(cell["size"]) + groups.p - 1)

    def size(self, row: Mapping[str, Scalar]) -> Scalar:
        return row["k"] * (row["n"] - 1) - row["p"] + 1

    def score(self, statistic: Term, cell: Row) -> Term:
        return log(statistic * cell["size"])

    def statistic(self, score: Term, cell: Row) -> Term:
        return exp(score) / cell["size"]

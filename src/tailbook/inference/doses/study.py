"""A dose study as its tests see it: each group's size, mean and spread."""

import math
from dataclasses import dataclass, field
from typing import NamedTuple, TypedDict

import numpy as np

from ... import checks
from ...data.groups import Groups
from ...data.variables import require_one
from ...errors import SampleSizeError
from ...laws.groups import MAX_GROUPS
from ...numerics.arrays import Floats
from ...numerics.special import log_chi2_sf
from ...text import Lines, listing
from ..result import INPUT, Result
from ..scatter import centred, largest_magnitudes, mean_intervals

_PLAINLY = 0.01, 2.0
"""Variances plainly differ at this p-value of Bartlett's test, if two standard deviations differ by this factor too."""


class Study(NamedTuple):
    """`means` are measured from `origin`, in units of the pooled `sd`."""

    data: Groups
    sizes: Floats
    means: Floats
    sds: Floats
    origin: float
    sd: float
    df: int


class StudyFields(TypedDict):
    """The fields of a `DoseResult` that describe its data."""

    variables: tuple[str, ...]
    groups: tuple[object, ...]
    n: tuple[int, ...]
    means: Floats
    sds: Floats
    pooled_sd: float
    df: int
    observations: tuple[Floats, ...]


def summarised(data: Groups) -> Study:
    """Check the groups, and warn if their variances plainly differ."""
    require_one(data.variables)
    k, sizes = checks.whole("the number of groups", len(data.labels), 2, MAX_GROUPS), np.array(data.sizes, dtype=float)
    df = sum(data.sizes) - k
    if not df:
        raise SampleSizeError("each group has one observation, which leaves no error degrees of freedom", 2)
    offsets, residuals = zip(*map(centred, data.samples))
    peak, origin = largest_magnitudes(residuals)[0], data.samples[0][0, 0]
    if peak <= 2 * np.finfo(float).eps * largest_magnitudes(data.samples)[0]:
        raise ValueError(
            f"{data.variables[0]!r} is constant within each group, so there is no variance to test against"
        )
    squares = np.array([np.sum((own / peak) ** 2) for own in residuals])
    sd = peak * math.sqrt(squares.sum() / df)
    means = np.array([sample[0, 0] - origin + offset[0] for sample, offset in zip(data.samples, offsets)])
    sds = peak * np.sqrt(squares / np.where(sizes > 1, sizes - 1, np.nan))
    _compare_spreads(data, sizes - 1, sds / sd)
    return Study(data, sizes, means / sd, sds, origin, sd, df)


def _compare_spreads(data: Groups, dfs: Floats, sds: Floats) -> None:
    """By Bartlett's test. Rounding alone can leave a few readings equal, so a small group's sd of 0 says nothing."""
    told = np.flatnonzero((dfs > 0) & ((sds > 1e-9) | (dfs > 4)))
    if len(told) < 2:
        return
    dfs, variances = dfs[told], np.maximum(sds[told], 1e-9) ** 2
    statistic = dfs @ np.log(dfs @ variances / dfs.sum() / variances)
    statistic /= 1 + (np.sum(1 / dfs) - 1 / dfs.sum()) / (3 * (len(told) - 1))
    if variances.max() > _PLAINLY[1] ** 2 * variances.min() and log_chi2_sf(
        np.array([statistic]), len(told) - 1
    ) < math.log(_PLAINLY[0]):
        narrow, wide = (data.labels[told[i]] for i in (variances.argmin(), variances.argmax()))
        factor = math.sqrt(variances.max() / variances.min())
        compared = f"{factor:.2g} times that of {narrow}" if factor < 1e6 else f"above that of {narrow}, which is 0"
        data.notes.warn(
            f"the groups' variances differ: the sd of group {wide} is {compared}. The test pools them, so its p-values "
            "may be wrong; a transformation such as the logarithm may even them out"
        )


def study_fields(study: Study) -> StudyFields:
    """As a result holds them."""
    data = study.data
    return StudyFields(
        variables=data.variables,
        groups=data.labels,
        n=data.sizes,
        means=study.origin + study.sd * study.means,
        sds=study.sds,
        pooled_sd=study.sd,
        df=study.df,
        observations=tuple(sample[:, 0] for sample in data.observations),
    )


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class DoseResult(Result):
    """`statistics` and the adjusted `pvalues` have an entry for each comparison. `alpha` is the level of the report.

    `observations` holds each group's readings, or none for a group that was given as a summary.
    """

    groups: tuple[object, ...]
    n: tuple[int, ...]
    means: Floats
    sds: Floats
    pooled_sd: float
    df: int
    statistics: Floats
    pvalues: Floats
    log_pvalues: Floats
    alpha: float
    observations: tuple[Floats, ...] = field(metadata=INPUT)

    @property
    def level(self) -> float:
        return self.alpha

    def mean_intervals(self, confidence_level: float = 0.95) -> tuple[Floats, Floats]:
        """The lower and upper limit of each of `means`, taken by itself, from the pooled variance."""
        return mean_intervals(self.means, self.pooled_sd / np.sqrt(self.n), self.df, confidence_level)

    def data_lines(self) -> Lines:
        sized = [f"{label} (n = {size:,})" for label, size in zip(self.groups, self.n)]
        spread = f"pooled sd {self.pooled_sd:.6g} on {self.df:,} df"
        return [("Data", f"{sum(self.n):,} observations of {listing(self.variables)}; {spread}"), self._roles(sized)]

    def _roles(self, groups: list[str]) -> tuple[str, str]:
        return "Group order", f"control {groups[0]}; then {listing(groups[1:], MAX_GROUPS)}"

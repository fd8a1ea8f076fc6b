"""Which variables moved: each one's own Ē² test, with Holm's adjustment."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..methods.doses.adjustment import holm
from ..methods.doses.isotonic import e2_log_pvalues, e2_statistic
from ..numerics.arrays import Floats
from ..text import table
from .result import from_log

_SHOWN = 12


class EndpointTests(NamedTuple):
    """An entry a variable. One with no variance within the groups has NaN, and does not count in the adjustment."""

    statistics: Floats
    log_pvalues: Floats
    log_adjusted: Floats

    def columns(self, variables: Sequence[str]) -> dict[str, Sequence[object]]:
        """As a frame holds them."""
        figures = {"statistic": self.statistics, "pvalue": np.exp(self.log_pvalues)}
        figures["adjusted_pvalue"] = np.exp(self.log_adjusted)
        return {"variable": variables, **{name: values.tolist() for name, values in figures.items()}}

    def text(self, variables: Sequence[str], directions: Sequence[str]) -> str:
        """A table. Of many variables it has those with the smallest p-values."""
        shown = np.argsort(self.log_pvalues, kind="stable") if len(variables) > _SHOWN else np.arange(len(variables))
        rows = [
            [variables[j], directions[j], "", "", "not testable"]
            if np.isnan(self.statistics[j])
            else [variables[j], directions[j], f"{self.statistics[j]:.4g}", *(from_log(own[j]) for own in self[1:])]
            for j in shown[:_SHOWN].tolist()
        ]
        more = f"\n… the {_SHOWN} smallest of {len(variables):,}" * (len(variables) > _SHOWN)
        return table(["variable", "tested as", "Ē²", "p", "Holm's p"], rows) + more


def endpoint_tests(means: Floats, sizes: Floats, within: Floats) -> EndpointTests:
    """From groups × variables that should rise, and each variable's sum of squares within the groups."""
    statistics, logs = np.full((2, len(within)), np.nan)
    if len(tested := np.flatnonzero(within > 0)):
        statistics[tested] = e2_statistic(means.T[tested], sizes, within[tested])
        logs[tested] = e2_log_pvalues(statistics[tested], sizes, sizes.sum() - len(sizes))
    return EndpointTests(statistics, logs, holm(logs))

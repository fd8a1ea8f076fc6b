"""What the tail engine simulates: statistics that are functions of independent ratios of chi-squares."""

from collections.abc import Callable
from dataclasses import dataclass

from ..numerics.arrays import Floats


@dataclass(frozen=True)
class RatioModel:
    """A mixture of statistics, each a function of the same ratios χ²(top_df) / χ²(bottom_df).

    Attributes
    ----------
    top_df, bottom_df
        Degrees of freedom of each ratio, the most influential first.
    scores
        Maps ratios × draws to components × draws. A score is large where the test rejects.
    weights
        The mixing probability of each component.
    guides
        The components whose tails the proposals are fitted to.
    pools
        Runs of ratios whose numerators act mostly through their sum, which then gets a leading Sobol coordinate.
    """

    top_df: Floats
    bottom_df: Floats
    scores: Callable[[Floats], Floats]
    weights: Floats
    guides: tuple[int, ...] = (0,)
    pools: tuple[slice, ...] = ()

"""A sample that is known only by its mean, standard deviation and size."""

import math
from dataclasses import dataclass

import numpy as np

from .. import checks
from ..numerics.arrays import Floats


@dataclass(frozen=True)
class Summary:
    """Stands for a sample of one variable in any test of groups, as a report gives it.

    `sd` is the sample standard deviation, with the divisor n − 1, and not the standard error. A sample of one has
    none, so its `sd` may be 0, NaN or None.

    >>> import tailbook as tb
    >>> round(tb.dunnett_test(tb.Summary(10.6, 4.5, 20), tb.Summary(13.7, 4.4, 20)).pvalue, 3)
    0.034
    """

    mean: float
    sd: float | None
    n: int

    def __post_init__(self) -> None:
        n = checks.whole("n, the count,", self.n)
        is_absent = self.sd is None or (isinstance(self.sd, float | np.floating) and math.isnan(self.sd))
        sd = 0.0 if is_absent and n == 1 else checks.number("sd", math.nan if is_absent else self.sd, high=1e150)
        if sd < 0:
            raise ValueError(f"sd must not be negative, got {sd:g}")
        if sd and n == 1:
            raise ValueError(f"a sample of one has no sd, but it is given as {sd:g}")
        for name, value in (("mean", checks.number("mean", self.mean, -1e300, 1e300)), ("sd", sd), ("n", n)):
            object.__setattr__(self, name, value)

    def stand_in(self) -> Floats:
        """Two readings with this mean and this sum of squares about it. The count must come from `n`."""
        reach = (self.sd or 0.0) * math.sqrt((self.n - 1) / 2)
        return self.mean + np.array([[-reach], [reach]])

"""The joint test of mean and variance at one sample size, as the test, the region and the chart all use it."""

from collections.abc import Iterator
from typing import Literal, NamedTuple, TypeAlias

import numpy as np
import scipy
from numpy.typing import NDArray

from .. import checks
from ..data import alignment
from ..data.advice import either
from ..laws import get_law
from ..laws.meanvar import TWO_SIDED, MeanVar, MeanVarCombined, Sample
from ..methods.meanvar.likelihood import log_pvalues
from ..methods.meanvar.parts import BaselineSize, Parts, parts_of
from ..methods.meanvar.regions import Region
from ..numerics.arrays import Floats, Ints
from .scatter import centred

Method: TypeAlias = Literal["fisher", "tippett", "liptak", "stouffer", "lrt"]
Side: TypeAlias = Literal["two-sided", "greater", "less"]
METHODS = {"fisher": "−2 Σ w ln Λ", "tippett": "min Λ/w", "liptak": "Σ w z / ‖w‖", "lrt": "−2 ln(likelihood ratio)"}
_WIDE = 0.025  # a spread that is this rare under the null is too large for the mean to be judged by the null's


class JointTest(NamedTuple):
    """A checked joint test at one sample size. `only` is the part that decides alone, if the other has no say."""

    law: MeanVar
    design: Sample
    sides: tuple[str, str]
    method: str
    only: int | None
    parts: Parts

    @classmethod
    def parse(
        cls, method: object, n: int, weights: object, sides: tuple[str, str], baseline: BaselineSize | None = None
    ) -> "JointTest":
        name = checks.choice("method", "liptak" if method == "stouffer" else method, METHODS)
        law, only = get_law(f"meanvar_{name}"), None
        assert isinstance(law, MeanVar)
        if name == "lrt" and (weights is not None or sides != TWO_SIDED):
            raise ValueError('method="lrt" has no parts, so it takes neither weights nor a one-sided alternative')
        if weights is not None:
            given = ordered_weights(weights)
            is_lone = given.shape == (2,) and given.min() == 0 < given.max()
            weights, only = (None, int(np.argmax(given))) if is_lone else (given, None)
        design = law.parse({"n": n} if weights is None else {"n": n, "weights": weights})
        return cls(law, design, sides, name, only, parts_of(n, baseline))

    @classmethod
    def for_subgroup(
        cls, method: object, n: int, weights: object, sides: tuple[str, str], baseline: BaselineSize | None
    ) -> "JointTest":
        """As `parse`, but a subgroup of one tests the mean alone."""
        test = cls.parse(method, max(n, 2), weights, sides, baseline)
        if n == 1 == test.only:
            raise ValueError("the mean has a weight of 0, which leaves nothing to test in a subgroup of one")
        return test if n > 1 else test._replace(only=0, parts=parts_of(1, baseline))

    def evaluate(self, z: Floats, v: Floats) -> tuple[Floats, Floats, Floats]:
        """The statistic, ln of its p-value, and ln Λ₁ above ln Λ₂."""
        logs = self.parts.log_pvalues(z, v, self.sides)
        if not isinstance(self.law, MeanVarCombined):
            if self.only is not None:
                return self.parts.mean_deviance(z, v), logs[0], logs
            with np.errstate(divide="ignore"):
                statistic = self.parts.mean_deviance(z, v) + self.parts.variance_deviance(v)
            return statistic, log_pvalues(self.parts.likelihood_law(), statistic), logs
        combiner, used = self.law.combiner(self.design), logs
        if self.only is not None:
            combiner, used = type(combiner)(1), logs[self.only][None]
        combiner.check_limits(used)
        evidence = combiner.evidence(used)
        return combiner.statistic(evidence), combiner.log_pvalue(evidence), logs

    def faults(self, z: Floats, v: Floats, log_pvalue: Floats, logs: Floats, alpha: float) -> NDArray[np.str_]:
        """Blame each part that rejects along with the joint test.

        Z grows with the true sd, so where the variance is at fault, or the spread is suspiciously wide, the mean is
        judged by the sample's own spread instead. A wider sd that the sample does not show can still be blamed on the
        mean.
        """
        found, signals = np.full(np.shape(z), "neither", "U8"), log_pvalue <= np.log(alpha)
        if not signals.any():
            return found
        z, v, (mean, variance) = np.asarray(z)[signals], np.asarray(v)[signals], logs[:, signals] <= np.log(alpha)
        if self.parts.n > 1:
            with np.errstate(divide="ignore", invalid="ignore"):
                t, df = self.parts.unpooled_t(z, v)
            tail = {"two-sided": -np.abs(t), "greater": -t, "less": t}[self.sides[0]]
            limit = scipy.special.stdtrit(df, alpha / 2 if self.sides[0] == "two-sided" else alpha)
            is_off = variance | (self.parts.variance_tails(v)[1] <= np.log(_WIDE))
            mean = np.where(is_off & (v > 0), tail <= limit, mean)
        words = np.array(["unclear", "mean", "variance", "both"])
        found[signals] = words[(mean & (self.only != 1)) + 2 * (variance & (self.only != 0))]
        return found

    def region(self, alpha: float) -> Region:
        """The values that it accepts at this level."""
        if isinstance(self.law, MeanVarCombined):
            combiner = self.law.combiner(self.design)
            null, sign = combiner.null(), combiner.sign
        else:
            null, sign = self.parts.likelihood_law(), 1
        critical = float(null.quantile(-sign * scipy.special.logit(alpha)))
        return self.law.region(self.design, critical, self.sides, self.parts)


def ordered_weights(weights: object) -> Floats:
    """The mean's and then the variance's, by their labels if they have any."""
    parts = ["mean", "sd" if "sd" in (alignment.labels_of(weights) or ()) else "variance"]
    return checks.array("weights", alignment.in_order("weights", weights, "the parts", parts))


class Target(NamedTuple):
    """What samples are compared with: known values, or a baseline's estimates together with its `size`.

    The mean is `origin` + `offset`, held apart so that an estimate keeps its digits when the data share a huge offset.
    """

    origin: float
    sd: float
    offset: float = 0.0
    size: BaselineSize | None = None

    @property
    def mean(self) -> float:
        return self.origin + self.offset

    def summarise(self, rows: Floats) -> tuple[Floats, Floats]:
        """Z and V of each column of observations × samples."""
        offset, residuals = centred(rows)
        if max(np.abs(rows - self.origin).max(), np.abs(residuals).max()) > 1e100 * self.sd:
            raise ValueError(f"the data lie more than 1e100 times sd = {self.sd:g} from the mean; check their units")
        z = np.sqrt(len(rows)) * (rows[0] - self.origin + offset - self.offset) / self.sd
        return z, ((residuals / self.sd) ** 2).sum(axis=0)


def known_target(mean: object, sd: object, baseline: object) -> Target | None:
    """From `mean` and `sd`; or None if there is a baseline in their place."""
    values = {"mean": mean, "sd": sd}
    if baseline is not None:
        if given := [_flag(name) for name, value in values.items() if value is not None]:
            raise ValueError(
                f"{_flag('baseline')} takes the place of {_flag('mean')} and {_flag('sd')}, "
                f"so it cannot go together with {' and '.join(given)}"
            )
        return None
    if mean is None or sd is None:
        raise TypeError(f"give both {_flag('mean')} and {_flag('sd')}, or {_flag('baseline')} in their place")
    return Target(checks.number("mean", mean), checks.positive("sd", sd))


def _flag(name: str) -> str:
    return either(name, f"--{name}")


def by_size(values: Floats, sizes: Ints) -> Iterator[tuple[Ints, Floats]]:
    """For each size, which subgroups have it, and their readings as observations × subgroups."""
    starts, order = np.cumsum(sizes) - sizes, np.argsort(sizes, kind="stable")
    for where in np.split(order, np.flatnonzero(np.diff(sizes[order])) + 1):
        yield where, values[starts[where] + np.arange(sizes[where[0]])[:, None]]


def causes_of(at_fault: NDArray[np.str_], is_higher: NDArray[np.bool_], is_wider: NDArray[np.bool_]) -> list[str]:
    """Each fault with its direction, such as "mean up"; "unclear"; or "" where there is none."""
    means, variances = ("", "mean down", "mean up"), ("", "variance down", "variance up")
    words = np.array([[", ".join(filter(None, (mean, own))) for own in variances] for mean in means], dtype=object)
    is_both = at_fault == "both"
    causes = words[
        (is_both | (at_fault == "mean")) * (1 + is_higher), (is_both | (at_fault == "variance")) * (1 + is_wider)
    ]
    causes[at_fault == "unclear"] = "unclear"
    return list(causes)

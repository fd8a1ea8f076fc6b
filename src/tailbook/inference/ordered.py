"""Tests for ordered means, on data."""

import math
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, Literal, Unpack

import numpy as np

from .. import checks
from ..data import alignment
from ..data.advice import either, option
from ..data.covariances import read_covariances
from ..data.groups import Groups, read_groups
from ..data.summary import Summary
from ..laws import get_law
from ..laws.ordered import parse_permutations, require_exchangeable
from ..lookup.options import LookupKeywords, Options, parse_options
from ..lookup.power import parse_workers
from ..methods.ordered.permutation import count_as_extreme, permutation_seconds
from ..montecarlo.seeding import generator
from ..numerics.arrays import Floats
from ..text import Lines, listing, table
from .arguments import DIRECTIONS, Data, Direction, Grouping, Labelled, Names, NanPolicy, Order
from .endpoints import EndpointTests, endpoint_tests
from .ordered_fits import Moments, joint_fit, known_variance_endpoints, summed_fit
from .result import INPUT, NOTABLE, Evidence, Result, jsonable, looked_up
from .scatter import centred, largest_magnitudes, mean_intervals
from .trends import runs_against, trends

if TYPE_CHECKING:
    import pandas as pd

METHODS = {"t2": "T̄²", "chi2": "χ̄²", "e2": "Ē²", "sum": "Ē² of the sum"}
_PERMUTATIONS = 9999


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class OrderedMeansResult(Result):
    """`means` and `fitted_means` are groups × variables. `permutations` is 0 unless they calibrate the test.

    `standard_errors` are those of `means`, on `error_df` degrees of freedom. `against_order` names the variables whose
    own means run the other way. `observations` holds each group's data.
    """

    method: str
    calibration: str
    groups: tuple[object, ...]
    n: tuple[int, ...]
    direction: tuple[str, ...]
    means: Floats
    fitted_means: Floats
    permutations: int
    standard_errors: Floats
    error_df: float
    against_order: tuple[str, ...]
    observations: tuple[Floats, ...] = field(metadata=INPUT)
    _endpoints: EndpointTests
    _is_unequal: bool = False

    def mean_intervals(self, confidence_level: float = 0.95) -> tuple[Floats, Floats]:
        """The lower and upper limit of each of `means`, taken by itself, from the pooled or known variance."""
        return mean_intervals(self.means, self.standard_errors, self.error_df, confidence_level)

    @cached_property
    def endpoints(self) -> "pd.DataFrame":
        """A row a variable: the `statistic` and `pvalue` of its own Ē² test, and Holm's `adjusted_pvalue`.

        Where each group has its own covariance, the test is χ̄² with the known variances.
        """
        import pandas as pd

        return pd.DataFrame(self._endpoints.columns(self.variables), index=list(self.variables))

    def as_dict(self) -> dict[str, object]:
        columns = self._endpoints.columns(self.variables)
        return super().as_dict() | {"endpoints": jsonable([dict(zip(columns, row)) for row in zip(*columns.values())])}

    def data_lines(self) -> Lines:
        order = " < ".join(f"{label} (n = {size:,})" for label, size in zip(self.groups, self.n))
        return [("Data", f"{sum(self.n):,} observations of {listing(self.variables)}"), ("Group order", order)]

    def detail_lines(self) -> Lines:
        lines = [("Means", self._means_table())]
        if len(self.variables) > 1:
            text = self._endpoints.text(self.variables, self.direction)
            lines.append(("Endpoints", text.replace(METHODS["e2"], METHODS["chi2"], 1) if self._is_unequal else text))
        if self._is_unequal:
            lines.append(("Covariance", "known, and each group's own"))
        if self.against_order and self.pvalue > NOTABLE:  # otherwise a warning says it
            lines.append(("Trend", _other_way(self.against_order, self.variables, self.direction)))
        if self.permutations:
            floor = "; none was as extreme as the data, so more would give a smaller p-value" * (self.source == "bound")
            lines.append(("Calibration", f"{self.permutations:,} random permutations{floor}"))
        elif self.method == "t2" and len(self.variables) > 1:
            advice = 'method="sum" and calibration="permutation" each have an exact level, and usually more power'
            lines.append(("Calibration", f"worst case over all covariances, which is conservative;\n{advice}"))
        if len(self.variables) > 1 and self.method == "sum":
            return [
                *lines,
                ("Note", "rejection shows that the sum moves as stated; the endpoints show which variables do"),
            ]
        if len(self.variables) > 1:
            return [*lines, ("Note", "rejection shows that the means differ; it shows no variable's direction")]
        return [*lines, ("Note", "rejection shows that the means differ; it does not prove the whole ordering")]

    def _means_table(self) -> str:
        """Each observed mean with its fit beside it, in blocks of a few variables."""
        blocks, shown = [], min(len(self.variables), 12)
        for start in range(0, shown, 4):
            part = slice(start, start + 4)
            header = [word for name in self.variables[part] for word in (name, "fitted")]
            figures = np.stack([self.means[:, part], self.fitted_means[:, part]], axis=2).reshape(len(self.n), -1)
            blocks.append(table(["group", *header], [[own, *row] for own, row in zip(self.groups, figures.tolist())]))
        return "\n".join(blocks + [f"… {len(self.variables):,} variables in all"] * (shown < len(self.variables)))


def ordered_means_test(
    *groups: Data | Summary,
    direction: Direction | Sequence[Direction] | Mapping[str, Direction] = "increasing",
    method: Literal["t2", "chi2", "e2", "sum"] = "t2",
    calibration: Literal["worst_case", "permutation"] = "worst_case",
    cov: Labelled | Sequence[Labelled] | Mapping[Hashable, Labelled] | None = None,
    group: Grouping | None = None,
    order: Order | None = None,
    columns: Names | None = None,
    wide: bool = False,
    summary: Names | None = None,
    nan_policy: NanPolicy = "raise",
    permutations: int | None = None,
    workers: int = 1,
    **lookup: Unpack[LookupKeywords],
) -> OrderedMeansResult:
    """Test equal mean vectors against means that rise, or fall, from each group to the next.

    With several variables, `method="sum"` is the one that we recommend. A rejection by "t2" or "chi2" says only that
    the means differ: correlated variables can give one while every mean runs against the order. The result warns when
    that happens, and its `endpoints` say which variables moved.

    Parameters
    ----------
    *groups
        Each group's observations × variables, in order, or its `Summary`; a dict of them; or one frame or file.
    direction
        "increasing" or "decreasing": one word, or one per variable as a list or a dict.
    method
        "t2" for an unknown covariance, "chi2" for the known `cov`, or "e2" for one variable of unknown variance.
        "sum" applies Ē² to the sum of the standardised variables, and is exact for any number of them.
    cov
        For "chi2": one matrix, or one for each group as a list, or as a dict by the groups' labels. For one variable
        they may be plain variances.
    calibration
        "worst_case" uses the tabulated law. "permutation" relabels the groups `permutations` (9,999) times, on
        `workers` threads, and has more power when there are several variables.
    group, order, columns
        The group column, or a label for each row; the labels from first to last, which text labels need; and the
        variables, by default every other numeric column that is not an identifier.
    wide, summary
        For one variable: whether each column of the frame is a group; or else the names of the columns of means,
        standard deviations and counts, if each row is one.
    nan_policy
        "raise", or "omit" to leave out the rows that lack a value.
    **lookup
        `simulate`, `rtol`, `rng`, `tables` and `budget`, as in `p_value`.

    Examples
    --------
    >>> import tailbook as tb
    >>> result = tb.ordered_means_test([1.1, 0.4, 1.6], [2.2, 0.9, 1.4], [2.9, 3.4, 2.1])
    >>> round(result.pvalue, 4), result.source
    (0.0122, 'exact')
    """
    law = get_law(f"ordered_{checks.choice('method', method, METHODS)}")
    options, threads = parse_options(**lookup), parse_workers(workers)
    count = parse_permutations(calibration, permutations, _PERMUTATIONS)
    if count and (options.rtol or not options.simulate):
        raise ValueError(
            'calibration="permutation" always simulates, and its accuracy is set by permutations; '
            "leave out rtol and simulate"
        )
    data = read_groups(
        groups, group=group, order=order, columns=columns, wide=wide, summary=summary, nan_policy=nan_policy
    )
    samples, variables, n = data.samples, data.variables, data.sizes
    p, words = len(variables), _directions(direction, variables)
    signs = np.array([DIRECTIONS[word] for word in words])
    if (cov is None) == (method == "chi2"):
        raise ValueError('cov, the known covariance, goes with method="chi2", which needs it, and with no other')
    if method == "e2" and p > 1:
        raise ValueError(f'method="e2" tests one variable, got {p}; use method="sum" or method="t2"')
    if count and method == "sum":
        raise ValueError('method="sum" has an exact level as it is; leave out calibration="permutation"')
    if count and any(data.summarised):
        raise ValueError('calibration="permutation" needs the readings themselves, and not a summary')

    # From here on, every variable is measured from the first observation, and should rise.
    offsets, residuals = zip(*map(centred, samples))
    origin, magnitudes, sizes = samples[0][0], largest_magnitudes(samples), np.array(n, dtype=float)
    means = signs * np.array([sample[0] - origin + offset for sample, offset in zip(samples, offsets)])
    moments = Moments(variables, n, signs, means, residuals, magnitudes)
    known = None if cov is None else read_covariances(cov, variables, data.labels).values
    fit = summed_fit(law, moments) if method == "sum" else joint_fit(law, method, moments, known)
    if count:
        require_exchangeable(fit.correlation)
        scaled = np.ascontiguousarray(signs * np.concatenate(residuals) + np.repeat(means, n, axis=0)) / fit.units
        precision = None if method == "t2" else np.linalg.inv(fit.correlation)
        evidence = _permuted(fit.statistic, scaled, n, precision, count, options, threads)
    else:
        evidence = looked_up(law, fit.design, min(fit.statistic, law.limits[1]), options)
    error_df = sum(n) - len(n) if cov is None else math.inf
    sd = fit.units if cov is not None else fit.lengths / math.sqrt(error_df)
    scores, weights = means / np.where(sd > 0, sd, fit.units), sizes[:, None] / fit.variances
    against = _against_order(data, scores, weights, words, evidence["pvalue"], method)
    if fit.is_unequal:
        endpoints = known_variance_endpoints(moments, fit, options)
    else:
        endpoints = endpoint_tests(means / fit.units, sizes, (fit.lengths / fit.units) ** 2)
    return OrderedMeansResult(
        **evidence,
        **data.notes.fields(),
        title="Test for ordered means" + ", by the sum of the variables" * (method == "sum"),
        statistic_name=METHODS[method],
        null_hypothesis=f"the {len(n)} groups have equal means",
        alternative_hypothesis=_alternative(variables, words),
        method=method,
        calibration=calibration,
        groups=data.labels,
        n=n,
        variables=variables,
        direction=words,
        means=origin + signs * means,
        fitted_means=origin + signs * fit.means,
        permutations=count,
        standard_errors=1 / np.sqrt(weights) * sd,
        error_df=error_df,
        against_order=against,
        observations=data.observations,
        _endpoints=endpoints,
        _is_unequal=fit.is_unequal,
    )


def _directions(direction: object, variables: tuple[str, ...]) -> tuple[str, ...]:
    given = alignment.in_order("direction", direction, "the variables", variables)
    words = list(given) if checks.is_list(given) else [given] * len(variables)
    if len(words) != len(variables):
        raise ValueError(f"direction needs one word, or one per variable ({len(variables)}), got {len(words)}")
    return tuple(str(checks.choice("direction", word, DIRECTIONS)) for word in words)


def _against_order(
    data: Groups, scores: Floats, weights: Floats, words: tuple[str, ...], pvalue: float, method: str
) -> tuple[str, ...]:
    """The variables whose means run the other way. If the test rejects all the same, that is warned of."""
    rising, falling = np.hstack([trends(own[:, None], weight) for own, weight in zip(scores.T, weights.T)])
    marked = runs_against(rising, falling, pvalue <= NOTABLE)
    names = tuple(name for name, is_against in zip(data.variables, marked) if is_against)
    if names and pvalue <= NOTABLE:
        claim = "is about the sum, not each variable" if method == "sum" else "is no evidence of the stated order"
        data.notes.warn(f"the small p-value {claim}: {_other_way(names, data.variables, words)}")
    return names


def _other_way(names: tuple[str, ...], variables: tuple[str, ...], words: tuple[str, ...]) -> str:
    falling = [name for name, word in zip(variables, words) if (word == "decreasing") != (name in names)]
    flag = option("decreasing", falling) if falling else "leaving out --decreasing"
    if variables == ("x0",):
        flag = f"--direction {'decreasing' if falling else 'increasing'}"
    cure = either("the opposite direction", flag)
    return f"the means of {listing(names, 10)} trend the other way, against the order; {cure} tests that"


def _alternative(variables: tuple[str, ...], words: tuple[str, ...]) -> str:
    parts = {word: [name for name, own in zip(variables, words) if own == word] for word in DIRECTIONS}
    return "along the groups, means are " + " and ".join(
        f"{word} in {listing(names)}" for word, names in parts.items() if names
    )


def _permuted(
    statistic: float,
    data: Floats,
    n: tuple[int, ...],
    precision: Floats | None,
    count: int,
    options: Options,
    workers: int,
) -> Evidence:
    """Counting the data among their own permutations makes the p-value valid for any `count`."""
    options.afford(count * permutation_seconds(len(data), data.shape[1], len(n)))
    rng = generator(options.seed, "permutation", n)
    hits = count_as_extreme(data, np.array(n), precision, count, rng, workers) if statistic else count
    pvalue = (1 + hits) / (1 + count)
    error, source = (math.sqrt(pvalue * (1 - pvalue) / count), "simulated") if hits else (0.0, "bound")
    return Evidence(statistic=statistic, pvalue=pvalue, pvalue_error=error, source=source, log_pvalue=math.log(pvalue))

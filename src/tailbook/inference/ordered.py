"""Tests for ordered means, on data."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal, TypeAlias, Unpack

import numpy as np
import scipy

from .. import checks
from ..data import alignment
from ..data.advice import either, option
from ..data.groups import Groups, read_groups
from ..laws import get_law
from ..laws.groups import MAX_GROUPS, mean_matrix, require_solvable
from ..laws.ordered import parse_permutations
from ..lookup.options import LookupKeywords, Options, parse_options
from ..lookup.power import parse_workers
from ..methods.ordered import isotonic, levels
from ..methods.ordered.permutation import count_as_extreme, permutation_seconds
from ..montecarlo.seeding import generator
from ..numerics.arrays import Floats
from ..text import Lines, listing, table
from .arguments import Data, Grouping, Labelled, Names, NanPolicy, Order
from .result import INPUT, NOTABLE, Evidence, Result, looked_up
from .scatter import centred, largest_magnitudes, scatter_root
from .trends import runs_against, trends

Direction: TypeAlias = Literal["increasing", "decreasing"]
METHODS = {"t2": "T̄²", "chi2": "χ̄²", "e2": "Ē²"}
_DIRECTIONS = {"increasing": 1.0, "decreasing": -1.0}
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

    def mean_intervals(self, confidence_level: float = 0.95) -> tuple[Floats, Floats]:
        """The lower and upper limit of each of `means`, taken by itself, from the pooled or known variance."""
        tail = (1 - checks.probability("confidence_level", confidence_level)) / 2
        reach = -scipy.special.stdtrit(self.error_df, tail) * self.standard_errors
        return self.means - reach, self.means + reach

    def data_lines(self) -> Lines:
        order = " < ".join(f"{label} (n = {size:,})" for label, size in zip(self.groups, self.n))
        return [("Data", f"{sum(self.n):,} observations of {listing(self.variables)}"), ("Group order", order)]

    def detail_lines(self) -> Lines:
        lines = [("Means", self._means_table())]
        if self.against_order and self.pvalue > NOTABLE:  # otherwise a warning says it
            lines.append(("Trend", _other_way(self.against_order, self.variables, self.direction)))
        if self.permutations:
            floor = "; none was as extreme as the data, so more would give a smaller p-value" * (self.source == "bound")
            lines.append(("Calibration", f"{self.permutations:,} random permutations{floor}"))
        elif self.method == "t2" and len(self.variables) > 1:
            advice = 'calibration="permutation" has an exact level and more power'
            lines.append(("Calibration", f"worst case over all covariances, which is conservative;\n{advice}"))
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
    *groups: Data,
    direction: Direction | Sequence[Direction] | Mapping[str, Direction] = "increasing",
    method: Literal["t2", "chi2", "e2"] = "t2",
    calibration: Literal["worst_case", "permutation"] = "worst_case",
    cov: Labelled | None = None,
    group: Grouping | None = None,
    order: Order | None = None,
    columns: Names | None = None,
    nan_policy: NanPolicy = "raise",
    permutations: int | None = None,
    workers: int = 1,
    **lookup: Unpack[LookupKeywords],
) -> OrderedMeansResult:
    """Test equal mean vectors against means that rise, or fall, from each group to the next.

    With several variables, a rejection says only that the means differ: correlated variables can give one while every
    mean runs against the order. The result warns when that happens.

    Parameters
    ----------
    *groups
        Each group's observations × variables, in order; a dict of them; or one frame or file, with `group`.
    direction
        "increasing" or "decreasing": one word, or one per variable as a list or a dict.
    method
        "t2" for an unknown covariance, "chi2" for the known `cov`, or "e2" for one variable of unknown variance.
    calibration
        "worst_case" uses the tabulated law. "permutation" relabels the groups `permutations` (9,999) times, on
        `workers` threads, and has more power when there are several variables.
    group, order, columns
        The group column, or a label for each row; the labels from first to last, which text labels need; and the
        variables, by default every other numeric column that is not an identifier.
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
    data = read_groups(groups, group=group, order=order, columns=columns, nan_policy=nan_policy)
    samples, variables, n = data.samples, data.variables, data.sizes
    p, words = len(variables), _directions(direction, variables)
    signs = np.array([_DIRECTIONS[word] for word in words])
    require_solvable(p, len(n))
    if (cov is None) == (method == "chi2"):
        raise ValueError('cov, the known covariance, goes with method="chi2", which needs it, and with no other')
    if method == "e2" and p > 1:
        raise ValueError(f'method="e2" tests one variable, got {p}; use method="t2"')

    # From here on, every variable is measured from the first observation, has about unit spread, and should rise.
    offsets, residuals = zip(*map(centred, samples))
    origin, magnitudes = samples[0][0], largest_magnitudes(samples)
    means = np.array([sample[0] - origin + offset for sample, offset in zip(samples, offsets)])
    if cov is None:
        design, error_df = law.parse({"n": n} if method == "e2" else {"p": p, "n": n}), sum(n) - len(n)
        spread, root = scatter_root(residuals, magnitudes, variables, " within the groups")
        correlation, sd = root.T @ root * np.outer(signs, signs), spread / math.sqrt(error_df)
    else:
        spread, correlation = checks.covariance("cov", alignment.covariance_in_order("cov", cov, variables), p)
        correlation, sd = correlation * np.outer(signs, signs), spread
        # The design seeds a simulation, so it must not have the last digits, which change with the units.
        design = law.parse({"n": n, "cov": correlation.round(13)})
    unit, sizes = signs * spread, np.array(n, dtype=float)
    fit = _fit(means / unit, sizes, correlation, magnitudes / spread)
    statistic = isotonic.ordered_statistic(fit, sizes, correlation)
    if method == "e2":
        statistic /= 1 + isotonic.ordered_statistic(means / unit, sizes, correlation)

    if count:
        scaled = np.ascontiguousarray(np.concatenate(residuals) + np.repeat(means, n, axis=0)) / unit
        precision = None if method == "t2" else np.linalg.inv(correlation)
        evidence = _permuted(statistic, scaled, n, precision, count, options, threads)
    else:
        evidence = looked_up(law, design, min(statistic, law.limits[1]), options)
    against = _against_order(data, means / (signs * sd), words, evidence["pvalue"])
    return OrderedMeansResult(
        **evidence,
        **data.notes.fields(),
        title="Test for ordered means",
        statistic_name=METHODS[method],
        null_hypothesis=f"the {len(n)} groups have equal means",
        alternative_hypothesis=_alternative(variables, words),
        method=method,
        calibration=calibration,
        groups=data.labels,
        n=n,
        variables=variables,
        direction=words,
        means=origin + means,
        fitted_means=origin + fit * unit,
        permutations=count,
        standard_errors=np.outer(1 / np.sqrt(sizes), sd),
        error_df=error_df if cov is None else math.inf,
        against_order=against,
        observations=samples,
    )


def _directions(direction: object, variables: tuple[str, ...]) -> tuple[str, ...]:
    given = alignment.in_order("direction", direction, "the variables", variables)
    words = list(given) if checks.is_list(given) else [given] * len(variables)
    if len(words) != len(variables):
        raise ValueError(f"direction needs one word, or one per variable ({len(variables)}), got {len(words)}")
    return tuple(str(checks.choice("direction", word, _DIRECTIONS)) for word in words)


def _fit(means: Floats, sizes: Floats, correlation: Floats, magnitudes: Floats) -> Floats:
    """The isotonic fit, made flat if it rises by no more than the data's rounding. A flat fit has a p-value of 1."""
    fit = isotonic.isotonic_means(means, sizes, np.broadcast_to(correlation, (len(sizes), *correlation.shape)))
    rounding = np.finfo(float).eps * (2 * magnitudes + 64 * np.abs(means).max())
    return np.tile(sizes @ means / sizes.sum(), (len(sizes), 1)) if np.all(fit[-1] - fit[0] <= rounding) else fit


def _against_order(data: Groups, scores: Floats, words: tuple[str, ...], pvalue: float) -> tuple[str, ...]:
    """The variables whose means run the other way. If the test rejects all the same, that is warned of."""
    marked = runs_against(*trends(scores, np.array(data.sizes, dtype=float)), pvalue <= NOTABLE)
    names = tuple(name for name, is_against in zip(data.variables, marked) if is_against)
    if names and pvalue <= NOTABLE:
        data.notes.warn(
            f"the small p-value is no evidence of the stated order: {_other_way(names, data.variables, words)}"
        )
    return names


def _other_way(names: tuple[str, ...], variables: tuple[str, ...], words: tuple[str, ...]) -> str:
    falling = [name for name, word in zip(variables, words) if (word == "decreasing") != (name in names)]
    flag = option("decreasing", falling) if falling else "leaving out --decreasing"
    cure = either("the opposite direction", flag)
    return f"the means of {listing(names, 10)} trend the other way, against the order; {cure} tests that"


def _alternative(variables: tuple[str, ...], words: tuple[str, ...]) -> str:
    parts = {word: [name for name, own in zip(variables, words) if own == word] for word in _DIRECTIONS}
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


def isotonic_means(
    means: Labelled, weights: Labelled | None = None, cov: Labelled | Sequence[Labelled] | None = None
) -> Floats:
    """The k × p means nearest to `means` that rise down every column.

    They minimise Σ wᵢ(x̄ᵢ − μᵢ)′Σᵢ⁻¹(x̄ᵢ − μᵢ). `cov` is one matrix, or one per group. By default the weights
    are equal, and the variables uncorrelated.

    >>> import tailbook as tb
    >>> tb.isotonic_means([1, 3, 2]).round(3).tolist()
    [1.0, 2.5, 2.5]
    """
    values, groups, variables = alignment.with_labels("means", means)
    matrix = mean_matrix(values)
    k, p = matrix.shape
    require_solvable(p, k)
    sizes = np.ones(k) if weights is None else alignment.in_order("weights", weights, "the groups", groups)
    if isinstance(cov, Mapping) and groups and set(cov) == set(groups) != set(variables or ()):
        cov = [own for _, own in sorted(cov.items(), key=lambda pair: groups.index(pair[0]))]
    if isinstance(cov, list | tuple) and any(hasattr(own, "columns") for own in cov):
        given = checks.array("cov", [alignment.covariance_in_order("cov", own, variables) for own in cov])
    elif cov is None:
        given = np.eye(p)
    elif p == 1 and not hasattr(cov, "columns"):
        given = checks.array(
            "cov", alignment.in_order("cov", cov, "the groups", groups) if checks.is_list(cov) and len(cov) > 1 else cov
        )
    else:
        given = alignment.covariance_in_order("cov", cov, variables)
    if given.ndim == 1 and p == 1:
        given = given[:, None, None] if len(given) > 1 else given
    if given.ndim == 3 and len(given) != k:
        raise ValueError(f"cov must be one matrix, or one per group ({k}), got {len(given)}")
    parts = [checks.covariance("cov", one, p) for one in (given if given.ndim == 3 else [given])]
    covariances = np.array([correlation * np.outer(spread, spread) for spread, correlation in parts])
    fit = isotonic.isotonic_means(matrix, checks.weights(sizes, k, "group"), np.broadcast_to(covariances, (k, p, p)))
    return fit.reshape(values.shape)


def level_probabilities(weights: Labelled) -> Floats:
    """P(l, k; w) for l = 1..k: the chance that the isotonic fit to k equal means takes l distinct values.

    >>> import tailbook as tb
    >>> tb.level_probabilities([1, 1, 1]).round(4).tolist()
    [0.3333, 0.5, 0.1667]
    """
    values = checks.weights(alignment.with_labels("weights", weights)[0], None, "group")
    checks.whole("the number of weights", len(values), high=MAX_GROUPS)
    return levels.level_probabilities(values)

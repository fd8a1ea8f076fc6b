"""Tests for ordered means, on data."""

import math
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import scipy

from .. import checks
from ..laws import get_law
from ..laws.groups import MAX_GROUPS, mean_matrix, require_solvable
from ..laws.ordered import parse_permutations
from ..lookup.options import Options, parse_options
from ..lookup.power import parse_workers
from ..methods.ordered import isotonic, levels
from ..methods.ordered.permutation import count_as_extreme, permutation_seconds
from ..montecarlo.seeding import generator
from ..numerics.arrays import Floats
from .result import INPUT, Lines, Result, listing, looked_up, table
from .samples import Sample, by_variable, centred, read_samples, scatter_root

METHODS = {"t2": "T̄²", "chi2": "χ̄²", "e2": "Ē²"}
_DIRECTIONS = {"increasing": 1.0, "decreasing": -1.0}
_PERMUTATIONS = 9999


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class OrderedMeansResult(Result):
    """`means` and `fitted_means` are groups × variables. `permutations` is 0 unless they calibrate the test."""

    method: str
    calibration: str
    groups: tuple[Any, ...]
    n: tuple[int, ...]
    variables: tuple[str, ...]
    direction: tuple[str, ...]
    means: Floats
    fitted_means: Floats
    permutations: int
    standard_errors: Floats
    error_df: float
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
        rows = [[label, *fit] for label, fit in zip(self.groups, self.fitted_means[:, :12].tolist())]
        lines = [("Fitted means", table(["group", *self.variables[:12]], rows))]
        if self.permutations:
            is_floor = self.pvalue * (self.permutations + 1) < 1.5
            floor = "; none was as extreme as the data, so more would give a smaller p-value" * is_floor
            lines.append(("Calibration", f"{self.permutations:,} random permutations{floor}"))
        elif self.method == "t2" and len(self.variables) > 1:
            advice = 'calibration="permutation" has an exact level and more power'
            lines.append(("Calibration", f"worst case over all covariances, which is conservative;\n{advice}"))
        return [*lines, ("Note", "rejection shows a difference in the stated direction, not the whole ordering")]


def ordered_means_test(
    *groups: Any,
    direction: Any = "increasing",
    method: str = "t2",
    calibration: str = "worst_case",
    cov: Any = None,
    group: Any = None,
    order: Any = None,
    columns: Any = None,
    permutations: int | None = None,
    workers: int = 1,
    **lookup: Any,
) -> OrderedMeansResult:
    """Test equal mean vectors against means that rise, or fall, from each group to the next.

    Parameters
    ----------
    *groups
        Each group's observations × variables, in order. Or one DataFrame, with `group`.
    direction
        "increasing" or "decreasing": one word, or one per variable as a list or a dict.
    method
        "t2" for an unknown covariance, "chi2" for the known `cov`, or "e2" for one variable of unknown variance.
    calibration
        "worst_case" uses the tabulated law. "permutation" relabels the groups `permutations` (9,999) times, on
        `workers` threads, and has more power when there are several variables.
    group, order, columns
        For one DataFrame: its group column; the labels from first to last, which text labels need; and the variables,
        by default every other numeric column.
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
    labels, samples = _read_groups(groups, group, order, columns)
    first, n = samples[0], tuple(len(sample.values) for sample in samples)
    p, words = len(first.variables), _directions(direction, first)
    signs = np.array([_DIRECTIONS[word] for word in words])
    require_solvable(p, len(n))
    if (cov is None) == (method == "chi2"):
        raise ValueError('cov, the known covariance, goes with method="chi2", which needs it, and with no other')
    if method == "e2" and p > 1:
        raise ValueError(f'method="e2" tests one variable, got {p}; use method="t2"')

    # From here on, every variable is measured from the first observation, has about unit spread, and should rise.
    offsets, residuals = zip(*(centred(sample.values) for sample in samples))
    means = np.array([sample.values[0] - first.values[0] + offset for sample, offset in zip(samples, offsets)])
    within = np.concatenate(residuals)
    if cov is None:
        design = law.parse({"n": n} if method == "e2" else {"p": p, "n": n})
        magnitudes = np.max([np.abs(sample.values).max(axis=0) for sample in samples], axis=0)
        spread, root = scatter_root(within, magnitudes, first.variables, " within the groups")
        correlation = root.T @ root * np.outer(signs, signs)
    else:
        spread, correlation = checks.covariance("cov", by_variable("cov", cov, first), p)
        correlation = correlation * np.outer(signs, signs)
        design = law.parse({"n": n, "cov": correlation})
    unit, sizes = signs * spread, np.array(n, dtype=float)
    fit = isotonic.isotonic_means(means / unit, sizes, np.broadcast_to(correlation, (len(n), p, p)))
    statistic = isotonic.ordered_statistic(fit, sizes, correlation)
    if method == "e2":
        statistic /= 1 + isotonic.ordered_statistic(means / unit, sizes, correlation)

    if count:
        data = (within + np.repeat(means, n, axis=0)) / unit
        precision = None if method == "t2" else np.linalg.inv(correlation)
        fields = _permuted(data, n, precision, count, options, threads)
        fields["statistic"] = statistic
    else:
        fields = looked_up(law, design, min(statistic, law.limits[1]), options)
    return OrderedMeansResult(
        **fields,
        title="Test for ordered means",
        statistic_name=METHODS[method],
        null_hypothesis=f"the {len(n)} groups have equal means",
        alternative_hypothesis=_alternative(first.variables, words),
        method=method,
        calibration=calibration,
        groups=labels,
        n=n,
        variables=first.variables,
        direction=words,
        means=first.values[0] + means,
        fitted_means=first.values[0] + fit * unit,
        permutations=count,
        standard_errors=np.outer(1 / np.sqrt(sizes * (sum(n) - len(n) if cov is None else 1)), spread),
        error_df=sum(n) - len(n) if cov is None else math.inf,
        observations=tuple(sample.values for sample in samples),
    )


def _read_groups(groups: tuple[Any, ...], group: Any, order: Any, columns: Any) -> tuple[tuple[Any, ...], list[Sample]]:
    if group is None:
        if order is not None or columns is not None:
            raise TypeError("order and columns go with one DataFrame and its group column; give group too")
        if len(groups) < 2:
            raise ValueError(
                f"at least two groups are needed, got {len(groups)}; "
                "pass each as an argument, or one DataFrame and group"
            )
        labelled = dict(enumerate(groups, start=1))
    else:
        from .frames import choose_variables, find_column, ordered_groups, require_finite

        if len(groups) != 1 or not hasattr(groups[0], "columns"):
            raise TypeError("group names a column, so the data must be one DataFrame")
        label = find_column(groups[0], group)
        members = ordered_groups(groups[0][label], order)
        checks.whole(f"the number of groups in column {label!r}", len(members.cat.categories), 2, MAX_GROUPS)
        variables = require_finite(choose_variables(groups[0], columns, [label]))
        labelled = {name: variables[members.array.codes == i] for i, name in enumerate(members.cat.categories.tolist())}
    return tuple(labelled), read_samples({f"group {name}": data for name, data in labelled.items()})


def _directions(direction: Any, sample: Sample) -> tuple[str, ...]:
    p = len(sample.variables)
    words = [direction] * p if checks.is_scalar(direction) else list(by_variable("direction", direction, sample))
    if len(words) != p:
        raise ValueError(f"direction needs one word, or one per variable ({p}), got {len(words)}")
    return tuple(str(checks.choice("direction", word, _DIRECTIONS)) for word in words)


def _alternative(variables: tuple[str, ...], words: tuple[str, ...]) -> str:
    parts = {word: [name for name, own in zip(variables, words) if own == word] for word in _DIRECTIONS}
    return "along the groups, means are " + " and ".join(
        f"{word} in {listing(names)}" for word, names in parts.items() if names
    )


def _permuted(
    data: Floats, n: tuple[int, ...], precision: Floats | None, count: int, options: Options, workers: int
) -> dict[str, Any]:
    """Counting the data among their own permutations makes the p-value valid for any `count`."""
    options.afford(count * permutation_seconds(len(data), data.shape[1], len(n)))
    rng = generator(options.seed, "permutation", n)
    pvalue = (1 + count_as_extreme(data, np.array(n), precision, count, rng, workers)) / (1 + count)
    error = math.sqrt(pvalue * (1 - pvalue) / count)
    return {"pvalue": pvalue, "pvalue_error": error, "source": "simulated", "log_pvalue": math.log(pvalue)}


def isotonic_means(means: Any, weights: Any, cov: Any) -> Floats:
    """The k × p means nearest to `means` that rise down every column.

    They minimise Σ wᵢ(x̄ᵢ − μᵢ)′Σᵢ⁻¹(x̄ᵢ − μᵢ). `cov` is one matrix, or one per group.

    >>> import tailbook as tb
    >>> tb.isotonic_means([[1.0], [3.0], [2.0]], [1, 1, 1], [[1.0]]).round(3).ravel().tolist()
    [1.0, 2.5, 2.5]
    """
    matrix = mean_matrix(means)
    k, p = matrix.shape
    require_solvable(p, k)
    given = checks.array("cov", cov)
    if given.ndim == 1 and p == 1:
        given = given[:, None, None] if len(given) > 1 else given
    if given.ndim == 3 and len(given) != k:
        raise ValueError(f"cov must be one matrix, or one per group ({k}), got {len(given)}")
    parts = [checks.covariance("cov", one, p) for one in (given if given.ndim == 3 else [given])]
    covariances = np.array([correlation * np.outer(spread, spread) for spread, correlation in parts])
    fit = isotonic.isotonic_means(matrix, checks.weights(weights, k, "group"), np.broadcast_to(covariances, (k, p, p)))
    return fit.reshape(np.shape(means))


def level_probabilities(weights: Any) -> Floats:
    """P(l, k; w) for l = 1..k: the chance that the isotonic fit to k equal means takes l distinct values.

    >>> import tailbook as tb
    >>> tb.level_probabilities([1, 1, 1]).round(4).tolist()
    [0.3333, 0.5, 0.1667]
    """
    values = checks.weights(weights, None, "group")
    checks.whole("the number of weights", len(values), high=MAX_GROUPS)
    return levels.level_probabilities(values)

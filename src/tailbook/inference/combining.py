"""Combining independent p-values."""

from collections.abc import Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Literal, Unpack

import numpy as np
from numpy.typing import NDArray

from .. import checks
from ..data.hypotheses import read_hypotheses
from ..data.identifiers import row_labels
from ..data.pvalues import PValues, read_pvalues
from ..data.table import joined
from ..lookup.answer import SOURCES, Codes
from ..lookup.options import LookupKeywords, parse_options
from ..methods.combining.functions import COMBINERS
from ..montecarlo.seeding import generator
from ..numerics.arrays import Floats, Ints, plain
from ..text import Lines, listing, table
from . import discrete as discrete_values
from .arguments import Data, Labelled, Names
from .combining_layouts import along_axis, by_set, find_gaps, is_nested, studies_first, studies_listed
from .combining_sets import Recipe
from .multiplicity import benjamini_hochberg
from .result import INPUT, Result, from_log, jsonable

ALIASES = {"stouffer": "liptak"}
TWO_WAYS = {"two_sided": "some have effects, of either sign", "pearson_max": "some have effects, all of one sign"}
_STATISTICS = {
    "fisher": "−2 Σ w ln p",
    "tippett": "min p/w",
    "liptak": "Σ w z / ‖w‖",
    "two_sided": "W",
    "pearson_max": "max(U, V)",
}
_PER_SET = ("statistic", "pvalue", "pvalue_error", "log_pvalue", "k", "direction", "_codes")
_DIRECTIONS = np.array(["none", "positive", "negative"], dtype=object)
_MEANINGS = {"positive": "lean towards 0", "negative": "lean towards 1", "none": "lean neither way"}


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class CombinedResult(Result):
    """For several sets of p-values the figures are arrays, and `source` is the weakest of `sources`.

    `k` counts the p-values used, and `omitted` the others. `labels` names the studies and `sets` the sets, where the
    input does. `direction` is positive where the p-values lean towards 0, negative where they lean towards 1, or none;
    it bears on the decision only for the two methods that look both ways.
    """

    statistic: float | Floats  # type: ignore[assignment]
    pvalue: float | Floats  # type: ignore[assignment]
    pvalue_error: float | Floats  # type: ignore[assignment]
    log_pvalue: float | Floats  # type: ignore[assignment]
    k: int | Ints
    direction: str | NDArray[np.object_]
    method: str
    omitted: int
    discrete: str | None
    labels: tuple[object, ...] | None
    sets: tuple[object, ...] | None
    _inputs: Floats = field(metadata=INPUT)
    _is_log: bool
    _codes: Codes

    @cached_property
    def qvalue(self) -> float | Floats:
        """Benjamini and Hochberg's q-values over all the sets, which hold the false discovery rate."""
        return plain(benjamini_hochberg(np.asarray(self.pvalue)))

    @property
    def sources(self) -> str | NDArray[np.str_]:
        """Each set's source."""
        return plain(np.array(SOURCES)[self._codes])

    @property
    def input_log_pvalues(self) -> Floats:
        """ln of the p-values that were given, a row a study, with NaN for those left out."""
        with np.errstate(divide="ignore"):
            return self._inputs if self._is_log else np.log(self._inputs)

    def as_dict(self) -> dict[str, object]:
        many = {"qvalue": jsonable(self.qvalue), "sources": jsonable(self.sources)} if np.ndim(self.pvalue) else {}
        return super().as_dict() | many

    def conclusion(self, alpha: float | None = None) -> str:
        if np.ndim(self.pvalue):
            raise ValueError("there are several sets, so compare their pvalue or their qvalue with the level")
        return super().conclusion(alpha)

    def data_lines(self) -> Lines:
        sets = f"{np.size(self.k):,} sets of up to " * bool(np.ndim(self.k))
        omitted = f"; {self.omitted:,} omitted" * bool(self.omitted)
        return [("Data", f"{sets}{np.max(self.k, initial=0):,} p-values{omitted}")]

    def detail_lines(self) -> Lines:
        lines = [("Discreteness", discrete_values.TREATMENTS[self.discrete])] if self.discrete else []
        if self.method in TWO_WAYS and not np.ndim(self.pvalue):
            lines.insert(0, ("Direction", f"{self.direction}: the p-values {_MEANINGS[str(self.direction)]}"))
        return lines

    def lines(self) -> Lines:
        if not np.ndim(self.pvalue):
            return super().lines()
        heading = "Sets" if np.size(self.pvalue) <= 10 else "First sets"
        return [*self.data_lines(), (heading, table(*self.rows(10))), *self.detail_lines()]

    def rows(self, limit: int | None = None, name: str = "set") -> tuple[list[str], list[tuple[object, ...]]]:
        """For many sets: a header, and a row to print for each, or for the first `limit`."""
        k, statistic, logs, qvalues, sources, direction = (
            np.ravel(part)[:limit].tolist()
            for part in (self.k, self.statistic, self.log_pvalue, self.qvalue, self.sources, self.direction)
        )
        marks = ["<" * (source == "bound") for source in sources]
        columns: dict[str, Sequence[object]] = {
            "k": k,
            self.statistic_name: statistic,
            "p-value": [mark + from_log(log) for mark, log in zip(marks, logs)],
            "q-value": [
                f"{mark}{q:.4g}" if q or log == -np.inf else "<1e-300" for mark, q, log in zip(marks, qvalues, logs)
            ],
        }
        columns |= {"source": sources} if self.source != "exact" else {}
        columns |= {"direction": direction} if self.method in TWO_WAYS else {}
        return [name, *columns], list(zip(self.sets or range(len(k)), *columns.values()))


def combine_pvalues(
    pvalues: Data,
    method: Literal["fisher", "tippett", "liptak", "stouffer", "two_sided", "pearson_max"] = "fisher",
    *,
    weights: Labelled | None = None,
    axis: int | None = 0,
    nan_policy: Literal["raise", "omit", "propagate"] = "raise",
    log: bool = False,
    attainable: Labelled | Sequence[Labelled] | None = None,
    discrete: Literal["exact", "mid-p", "mean-chi2", "randomised"] | None = None,
    columns: Names | None = None,
    by: Hashable | None = None,
    wide: bool = False,
    **lookup: Unpack[LookupKeywords],
) -> CombinedResult:
    """Combine independent one-sided p-values along an axis.

    Parameters
    ----------
    pvalues
        Numbers, or text as it is printed: "1e-400" keeps its size, and "<0.001" makes the answer an upper bound.
    method
        "fisher", "tippett" or "liptak" (also "stouffer"); "two_sided" for effects of either sign; "pearson_max" for
        one unknown sign.
    weights
        One for each study, or for each p-value, or the name of their column. A weight of 0 leaves its p-value out.
        "pearson_max" takes none.
    nan_policy
        "raise", "omit" or "propagate".
    log
        Whether `pvalues` holds natural logarithms.
    attainable, discrete
        For discrete p-values: the values that they can take (one list, or one per study), and "exact" (the default),
        "mid-p", "mean-chi2", or "randomised", which needs `rng`.
    columns, by
        For a frame or a file: the columns of p-values, and a column whose labels split the rows into sets.
    wide
        Whether each row is a hypothesis, and each column a study. A gap is then a study without that test, and no
        error. `by` may name the column of the rows' labels.
    **lookup
        `simulate`, `rtol`, `rng` and `budget`, as in `p_value`, for outcomes too many to enumerate.

    Examples
    --------
    >>> import tailbook as tb
    >>> round(tb.combine_pvalues([1e-200, 1e-200]).log_pvalue, 2)
    -914.21
    """
    named = weights if isinstance(weights, str) else None
    if checks.flag("wide", wide):
        if axis not in (0, 1, -1):
            raise ValueError("wide=True combines along each row, so leave out axis")
        found = read_hypotheses(pvalues, checks.flag("log", log), columns, by)
        return combined_rows(found, method, weights, nan_policy, attainable, discrete, **lookup)
    found = read_pvalues(pvalues, checks.flag("log", log), columns=columns, by=by, weights=named)
    return combined(found, method, None if named else weights, axis, nan_policy, attainable, discrete, **lookup)


def combined_rows(
    found: PValues,
    method: object = "fisher",
    weights: object = None,
    nan_policy: object = "raise",
    attainable: object = None,
    discrete: object = None,
    **lookup: Unpack[LookupKeywords],
) -> CombinedResult:
    """`combined`, for hypotheses × studies."""
    if isinstance(weights, str):
        raise ValueError(f"in a wide table the studies are columns, so give each one's weight, and not {weights!r}")
    if nan_policy == "raise":  # which still holds for a weight that is missing beside its p-value
        own, nan_policy = found.aligned_weights(weights, 1), "omit"
        if own is not None and found.fits(own, 1) and (lacking := np.isnan(own) & ~np.isnan(found.values)).any():
            raise ValueError(f"the p-value in {found.place(tuple(np.argwhere(lacking)[0].tolist()))} has no weight")
    return combined(found, method, weights, 1, nan_policy, attainable, discrete, **lookup)


def combined(
    found: PValues,
    method: object = "fisher",
    weights: object = None,
    axis: int | None = 0,
    nan_policy: object = "raise",
    attainable: object = None,
    discrete: object = None,
    **lookup: Unpack[LookupKeywords],
) -> CombinedResult:
    """`combine_pvalues`, once they have been read."""
    method = checks.choice("method", ALIASES.get(str(method), method), COMBINERS)
    policy = checks.choice("nan_policy", nan_policy, ("raise", "omit", "propagate"))
    options, values = parse_options(**lookup), found.values
    if method == "pearson_max" and (weights is not None or found.weights):
        raise ValueError("pearson_max takes no weights")
    treatment = _treatment(method, attainable, discrete, options.seed)
    if treatment and found.relations is not None:
        raise ValueError("discrete p-values must be given exactly, and not as bounds")
    if axis is not None:
        axis = checks.whole("axis", axis, -values.ndim, values.ndim - 1) % values.ndim
    if not values.size and not (axis is not None and values.shape[axis]):
        raise ValueError("pvalues is empty")
    rng = generator(options.seed, "randomised") if treatment else None
    recipe, own = Recipe(method, found.is_log, options, treatment, rng), found.aligned_weights(weights, axis)
    if isinstance(attainable, Mapping) or hasattr(attainable, "columns") or is_nested(attainable):
        attainable = found.in_order("attainable", attainable, axis)
    unused, spoilt = find_gaps(found, own, axis, policy)
    if (
        unused is not None
        and values.ndim == 1
        and found.sets is None
        and studies_listed(own, attainable) == (~unused).sum()
    ):
        places = np.maximum(np.cumsum(~unused) - 1, 0)  # the lists are for just the p-values that are there
        own = None if own is None else own[places]
        attainable = np.array([*attainable, None], object)[places] if is_nested(attainable) else attainable
    _warn_of_ones(found, method, bool(treatment))
    if found.sets is None:
        figures, k, sets = along_axis(recipe, found, own, attainable, unused, spoilt, axis)
    else:
        figures, k, sets = by_set(recipe, found, own, attainable, unused, spoilt, policy == "omit")
    inputs = values if unused is None else np.where(unused, np.nan, values)
    return CombinedResult(
        **found.notes.fields(),
        statistic=plain(figures.statistic.reshape(k.shape)),
        pvalue=plain(np.exp(figures.log_pvalue).reshape(k.shape)),
        pvalue_error=plain(figures.error.reshape(k.shape)),
        log_pvalue=plain(figures.log_pvalue.reshape(k.shape)),
        k=plain(k),
        direction=plain(_DIRECTIONS[figures.leaning].reshape(k.shape)),
        source=SOURCES[figures.codes.max(initial=0)],
        title=f"Combination of independent tests ({method})",
        statistic_name=_STATISTICS[method],
        null_hypothesis="every study's null hypothesis holds",
        alternative_hypothesis=TWO_WAYS.get(method, "some have an effect in the direction tested"),
        variables=tuple(filter(None, found.names)),
        method=method,
        omitted=values.size - int(k.sum()),
        discrete=treatment,
        labels=None if found.sets else found.labels(axis),
        sets=sets,
        _inputs=studies_first(inputs, axis),
        _is_log=found.is_log,
        _codes=figures.codes.reshape(k.shape),
    )


def single_sets(found: PValues, result: CombinedResult) -> Iterator[tuple[object, CombinedResult]]:
    """Each set of a combination by label, as a result of its own."""
    assert found.source is not None and result.sets
    logs = result.input_log_pvalues

    def single(i: int, labels: tuple[object, ...], inputs: Floats) -> CombinedResult:
        own = {name: plain(getattr(result, name)[i]) for name in _PER_SET}
        source, omitted = SOURCES[result._codes[i]], len(inputs) - own["k"]
        one = replace(result, **own, source=source, omitted=omitted, labels=labels, sets=None)
        return replace(one, _inputs=inputs, _is_log=True)

    if not found.sets:
        yield from ((result.sets[i], single(i, found.names, logs[:, i])) for i in np.flatnonzero(result.k).tolist())
        return
    members = dict(zip(found.sets.levels, found.sets.members()))
    used = [*found.names, *(column.name for column in (found.sets, found.weights) if column)]
    for i, label in enumerate(result.sets):
        rows = members[label]
        naming = row_labels(found.source.take(rows), used)
        labels = tuple(joined(naming) if naming else (f"row {row}" for row in found.row_names(rows)))
        yield label, single(i, labels, logs[rows])


def _treatment(method: str, attainable: object, discrete: object, seed: int | None) -> str | None:
    if attainable is None:
        if discrete is not None:
            raise ValueError("discrete needs attainable, the values that each p-value can take")
        return None
    treatment = checks.choice("discrete", "exact" if discrete is None else discrete, discrete_values.TREATMENTS)
    if treatment == "randomised" and seed is None:
        raise ValueError('discrete="randomised" needs rng, because its answer depends on the random draws')
    if treatment == "mean-chi2" and method not in discrete_values.SUMS_OF_CHI2:
        raise ValueError(
            f'discrete="mean-chi2" is for {listing(discrete_values.SUMS_OF_CHI2)}, whose terms are chi-squares; '
            f'{method} takes discrete="mid-p"'
        )
    return treatment


def _warn_of_ones(found: PValues, method: str, is_discrete: bool) -> None:
    if found.has_ones and not is_discrete and method in TWO_WAYS:
        found.notes.warn(
            f"a p-value of exactly 1 makes {method} give 0; if that is a rounded figure, write it as a bound: >0.9995"
        )
    elif found.has_ones and not is_discrete and method == "liptak":  # which raises the warning itself
        found.notes.warnings.append("a p-value of exactly 1 swamps all the others in Liptak's sum")

"""One test an endpoint, for very many endpoints at once."""

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Literal, NamedTuple

import numpy as np

from ... import checks
from ...data import alignment
from ...data.endpoints import Endpoints, read_endpoints
from ...data.groups import control_first, require_present
from ...laws.groups import MAX_GROUPS
from ...methods.doses.dunnett import dunnett_log_pvalues, dunnett_statistics
from ...methods.doses.isotonic import e2_log_pvalues, e2_statistic
from ...methods.doses.studentized import RELATIVE_ERROR
from ...methods.doses.williams import williams_log_pvalues, williams_statistics
from ...numerics.arrays import Floats, Ints
from ..arguments import DIRECTIONS, Data, Direction, Grouping, Names, NanPolicy, Order
from ..multiplicity import benjamini_hochberg

if TYPE_CHECKING:
    import pandas as pd

METHODS = {"e2": "Ē²", "williams": "t̄ at the top dose", "dunnett": "largest t"}
_CELLS = 1 << 17  # summed at a time, so that the copies stay small


class Moments(NamedTuple):
    """Endpoints × groups, each endpoint on a scale of its own. `within` is the sum of squares within the groups."""

    sizes: Floats
    means: Floats
    within: Floats


def screen(
    data: Data,
    group: Grouping,
    *,
    method: Literal["e2", "williams", "dunnett"] = "e2",
    direction: Direction | Literal["two-sided"] | Sequence[Direction] | Mapping[str, Direction] = "increasing",
    order: Order | None = None,
    control: object = None,
    columns: Names | None = None,
    nan_policy: NanPolicy = "raise",
) -> "pd.DataFrame":
    """Test each endpoint by itself, and add Benjamini and Hochberg's q-values.

    Parameters
    ----------
    data
        Observations × endpoints: an array, a frame or a file. An endpoint with gaps uses its own group sizes.
    group
        A column's name, or a label for each row.
    method
        "e2" for any rise along the groups, "williams" for the top dose, or "dunnett" for any group against the first.
    direction
        "increasing" or "decreasing", for all endpoints or for each. Dunnett's test also takes "two-sided".
    order, control, columns
        The labels from first to last; for Dunnett's test, the control's alone will do; and the endpoints, by default
        every other column.
    nan_policy
        "raise", or "omit" to leave out the rows that have no group.

    Returns
    -------
    DataFrame
        A row an endpoint: `statistic`, `pvalue`, `qvalue`, `n` and `note`. One that cannot be tested has NaN, and the
        reason in `note`. `attrs` has the `groups` in order, what was `excluded`, and the p-values' `source` and
        `relative_error`.

    Examples
    --------
    >>> import tailbook as tb
    >>> found = tb.screen({"a": [1, 2, 2, 4, 5, 7], "b": [3, 3, 3, 3, 3, 3]}, [0, 0, 1, 1, 2, 2])
    >>> found["pvalue"].round(3).tolist(), found["note"].tolist()
    ([0.019, nan], ['', 'constant within each group'])
    """
    import pandas as pd

    method = checks.choice("method", method, METHODS)  # type: ignore[assignment]
    if control is not None and method != "dunnett":
        raise ValueError('control goes with method="dunnett"; the other tests need the whole order')
    found = read_endpoints(data, group, order, columns, nan_policy, control is not None, method == "dunnett")
    labels, rows = _groups(found, method, control)
    is_two_sided = method == "dunnett" and isinstance(direction, str) and direction == "two-sided"
    signs = _signs("increasing" if is_two_sided else direction, found.names)[found.numeric]
    moments = group_moments(found.values, rows)

    count = len(found.names)
    notes, n = np.full(count, "", dtype=object), np.zeros(count, dtype=np.int64)
    notes[found.numeric], n[found.numeric] = obstacles(moments, labels), moments.sizes.sum(axis=1)
    notes[list(found.reasons)] = list(found.reasons.values())
    tested = np.flatnonzero(notes[found.numeric] == "")
    sizes, means, within = moments if len(tested) == len(signs) else (part[tested] for part in moments)
    means *= signs[tested, None]
    statistic, log_pvalue = np.full((2, count), np.nan)
    if len(tested):
        outcome = tested_each(method, Moments(sizes, means, within), is_two_sided)
        statistic[found.numeric[tested]], log_pvalue[found.numeric[tested]] = outcome
    pvalue = np.exp(log_pvalue)
    figures = {"statistic": statistic, "pvalue": pvalue, "qvalue": benjamini_hochberg(pvalue), "n": n, "note": notes}
    frame = pd.DataFrame(figures, index=pd.Index(found.names, name="endpoint", tupleize_cols=False))
    frame.attrs = {"groups": tuple(labels), **found.notes.fields(), "source": "exact", "relative_error": RELATIVE_ERROR}
    return frame


def _groups(found: Endpoints, method: str, control: object) -> tuple[list[object], list[Ints]]:
    """The labels and the rows of the groups that have any."""
    labels, rows = list(found.members.levels), found.members.members()
    places = control_first(labels, control)
    require_present([labels[i] for i in places], [len(rows[i]) for i in places], found.notes, method != "e2")
    kept = [i for i in places if len(rows[i])]
    checks.whole(f"the number of groups in {found.members.name!r}", len(kept), 2, MAX_GROUPS)
    return [labels[i] for i in kept], [rows[i] for i in kept]


def _signs(direction: object, names: Sequence[object]) -> Floats:
    if isinstance(direction, str):
        return np.full(len(names), DIRECTIONS[checks.choice("direction", direction, DIRECTIONS)])
    words = alignment.in_order("direction", direction, "the endpoints", [str(name) for name in names])
    if not checks.is_list(words) or len(words) != len(names):
        raise ValueError(f"direction needs one word, or one per endpoint ({len(names)})")
    return np.array([DIRECTIONS[checks.choice("direction", word, DIRECTIONS)] for word in words])


def group_moments(values: np.typing.NDArray[np.number], rows: Sequence[Ints]) -> Moments:
    """Of observations × endpoints, with NaN for gaps. An endpoint that is infinite somewhere gets a `within` of NaN."""
    count, order = values.shape[1], np.concatenate(rows)
    lengths = np.array([len(own) for own in rows])
    starts, step = np.cumsum(lengths) - lengths, max(_CELLS // len(order), 1)
    moments = Moments(np.empty((count, len(rows))), np.empty((count, len(rows))), np.empty(count))
    for part in (slice(start, start + step) for start in range(0, count, step)):
        block = np.ascontiguousarray(values[order, part].T, dtype=float)
        is_infinite, gaps = np.isinf(block).any(axis=1), np.isnan(block)
        block[is_infinite] = 0.0
        # Scaled by a power of two and measured from one of its own readings, an endpoint loses no digit.
        highest, lowest = np.fmax.reduce(block, axis=1), np.fmin.reduce(block, axis=1)
        powers = np.frexp(np.nan_to_num(np.fmax(highest, -lowest)))[1][:, None]
        block = np.ldexp(block, -powers) - np.ldexp(highest[:, None], -powers)
        block[gaps] = 0.0
        sizes = lengths - np.add.reduceat(gaps, starts, axis=1, dtype=np.int64)
        means = np.add.reduceat(block, starts, axis=1) / np.maximum(sizes, 1)
        block -= np.repeat(means, lengths, axis=1)
        block[gaps] = 0.0
        within = np.einsum("ij,ij->i", block, block)
        within[np.abs(block).max(axis=1) <= 4 * np.finfo(float).eps] = 0.0  # rounding, and no variance
        moments.sizes[part], moments.means[part] = sizes, means
        moments.within[part] = np.where(is_infinite, np.nan, within)
    return moments


def obstacles(moments: Moments, labels: Sequence[object]) -> np.typing.NDArray[np.object_]:
    """Why each endpoint cannot be tested, or "" if it can."""
    sizes, _, within = moments
    notes = np.full(len(within), "", dtype=object)
    notes[within == 0] = "constant within each group"
    notes[sizes.max(axis=1, initial=0) == 1] = "one value a group, which leaves no error degrees of freedom"
    notes[np.isnan(within)] = "has an infinite value"
    for j in reversed(range(len(labels))):
        notes[sizes[:, j] == 0] = f"no value in group {labels[j]}"
    notes[~sizes.any(axis=1)] = "no values"
    return notes


def tested_each(method: str, moments: Moments, two_sided: bool = False) -> tuple[Floats, Floats]:
    """Each endpoint's statistic against a rise, and the logarithm of its p-value."""
    sizes, means, within = moments
    df = sizes.sum(axis=1) - sizes.shape[1]
    if method == "e2":
        statistics = e2_statistic(means, sizes, within)
        return statistics, e2_log_pvalues(statistics, sizes, df)
    if method == "williams":
        top = williams_statistics(means, sizes, within / df)[:, -1:]
        return top[:, 0], williams_log_pvalues(top, sizes, df)[:, 0]
    each = dunnett_statistics(means, sizes, within / df)
    largest = (np.abs(each) if two_sided else each).max(axis=1, keepdims=True)
    return largest[:, 0], dunnett_log_pvalues(largest, sizes, df, two_sided)[:, 0]

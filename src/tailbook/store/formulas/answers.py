"""From a law's formula or curve to the value, error, source and reason of an answer."""

from collections.abc import Callable
from typing import NamedTuple

from ..fallback import FIELDS
from .writing import Columns, each, let, private, total, with_columns

SMALLEST = 1e-300
"""A smaller p-value is given as this bound."""


class Tail(NamedTuple):
    """A law. Its `columns` describe the design, and are NULL where `obstacle`, the reason, is not."""

    columns: Columns
    chance: Callable[[str], str]
    """P(statistic ≥ x), for a name x that is at most `highest`."""
    relative_error: Callable[[str], str]
    """Of a given chance."""
    obstacle: str
    highest: str = "1e150"


def answered(query: str, columns: Columns) -> str:
    """The query with these columns, of which value, error, source and reason get the names that a macro reads."""
    fields = private(", ".join(f"${name} AS _tb_{name}" for name in FIELDS))
    return f"SELECT *, {fields} FROM ({with_columns(query, columns)}) _tb_answered"


def interpolation(knots: str, values: str, at: str) -> Columns:
    """`found` is the cubic through the four nearest knots, held to its interval, which starts at `knot`.

    Off the knots it is a line, and `passed`, the number of knots up to `at`, is 0 or all.
    """
    factor = f"({at} - {knots}[$member]) / ({knots}[$own] - {knots}[$member])"
    factors = f"$member: CASE WHEN $member = $own THEN 1 ELSE {factor} END"
    cubic = total("$stencil", f"$own: {values}[$own] * list_aggr({each('$stencil', factors)}, 'product')")
    low, high = f"{values}[$knot]", f"{values}[$knot + 1]"
    return {
        "passed": f"len(list_filter({knots}, lambda $place: $place <= {at}))",
        "knot": f"least(greatest($passed, 1), len({knots}) - 1)",
        "stencil": each("range(4)", f"$step: $step + least(greatest($passed - 1, 1), len({knots}) - 3)"),
        "slope": f"({high} - {low}) / ({knots}[$knot + 1] - {knots}[$knot])",
        "found": f"""CASE WHEN $passed = $knot THEN least(greatest({cubic}, {low}), {high})
    ELSE {low} + $slope * ({at} - {knots}[$knot]) END""",
    }


def figures(chance: str, relative_error: str, reason: str, is_bound: str = "false") -> Columns:
    """A p-value as the columns value, error and source, from the names of a chance and of a reason."""
    return {
        "value": f"CASE WHEN {reason} IS NULL THEN least(greatest({chance}, {SMALLEST}), 1) END",
        "error": f"$value * ({relative_error})",
        "source": f"CASE WHEN {reason} IS NOT NULL THEN NULL "
        f"WHEN {chance} < {SMALLEST} OR {is_bound} THEN 'bound' ELSE 'exact' END",
    }


def pvalue_columns(tail: Tail, statistic: str, refusal: str) -> Columns:
    """The law's columns, and value, error, source and reason for a statistic, unless there is a `refusal`."""
    return {
        **tail.columns,
        "reason": f"coalesce({refusal}, {tail.obstacle})",
        "capped": f"CASE WHEN $reason IS NULL THEN least({statistic}, {tail.highest}) END",
        "chance": f"CASE WHEN $reason IS NULL THEN {tail.chance('$capped')} END",
        **figures("$chance", tail.relative_error("$value"), "$reason", f"{statistic} > {tail.highest}"),
    }


def critical_columns(tail: Tail, alpha: str, refusal: str, statistic: Callable[[str], str]) -> Columns:
    """As `pvalue_columns`, for a critical value. `statistic` maps (−340, 340) onto its range, which is bisected.

    The error is the distance to the critical value of a level that is off by the law's own error.
    """
    is_short = let(f"least({statistic('$so_far')}, {tail.highest})", f"$tried: {tail.chance('$tried')} > $level")
    halved = f"$so_far + CASE WHEN {is_short} THEN $stride ELSE -$stride END"
    return {
        **tail.columns,
        "hindrance": f"coalesce({refusal}, {tail.obstacle})",
        "asked": f"CASE WHEN $hindrance IS NULL THEN [{alpha}, {alpha} * (1 - ({tail.relative_error(alpha)}))] END",
        "roots": each(
            "$asked",
            f"$level: list_reduce({each('range(1, 48)', '$halving: 340 / pow(2, $halving)')}, "
            f"lambda $so_far, $stride: {halved}, 0e0)",
        ),
        "criticals": each("$roots", f"$root: CASE WHEN $root > -339 THEN {statistic('$root')} ELSE 0 END"),
        "reason": f"""coalesce($hindrance, CASE WHEN {alpha} < {SMALLEST} OR $roots[2] > 339
    THEN 'alpha is too small for plain SQL' END)""",
        "value": "$criticals[1]",
        "error": "abs($criticals[2] - $value) + 1e-11 * abs($value)",
        "source": "'exact'",
    }

"""The tests of groups in SQL: `ordered_means_test`, `williams_test` and `dunnett_test`."""

import sys

from ...laws.groups import MAX_GROUPS
from ..book import Book
from ..fallback import with_fallback
from ..formulas.answers import answered, pvalue_columns
from ..formulas.doses import dunnett_tail, williams_tail
from ..formulas.ordered import ordered_tail
from ..formulas.writing import Columns, each, first_reason, private, running_totals, total
from .publishing import GIVEN, SIDES, Mistake, choice, publish

_EPSILON = sys.float_info.epsilon
_DIRECTIONS = ("increasing", "decreasing")
_SIGN = "CASE $direction WHEN 'decreasing' THEN -1 ELSE 1 END"
_IS_TEXT = "regexp_matches(typeof($rows[1].dose), '^(VARCHAR|JSON|BLOB|UUID|STRUCT)')"
_NEEDS_ORDER = "text doses have no order; cast them to an ENUM that lists them from first to last, or to numbers"
_CONSTANT = "the readings are constant within each group, so there is no variance to test against"
_UNORDERED: Mistake = _IS_TEXT, f"'{_NEEDS_ORDER}'"


def _given(*options: str, has_control: bool = True) -> str:
    """A stratum's rows. Those with no reading are kept, to see if the control has none."""
    is_dosed = "is_dosed: dose <> control, " * has_control
    rows = f"list({{{is_dosed}dose: dose, y: y::DOUBLE}}) FILTER (dose IS NOT NULL) AS $rows"
    named = [f"{option}::VARCHAR AS ${option}" for option in options]
    return ", ".join([rows, *named, *["control IS NOT NULL AS $is_named"] * has_control])


def _summary(sign: str, has_control: bool = True) -> Columns:
    """`sizes`, `means` times the sign, and the sum of squares `within`, unless there is a `refusal`.

    Scaled by a power of two and measured from one of its own readings, a stratum loses no digit. Sorted, it gives the
    same digits in any order of its rows.
    """
    is_lost = "CASE WHEN $is_named THEN $used[1].is_dosed ELSE $used[1].dose <> $sorted[1].dose END"
    is_new = "$place IN (1, $n + 1) OR $labels[$place] <> $labels[$place - 1]"
    return {
        "sorted": "list_sort($rows, 'ASC', 'NULLS LAST')",
        "used": "list_filter($sorted, lambda $row: $row.y IS NOT NULL)",
        "labels": each("$used", "$row: $row.dose"),
        "ys": each("$used", "$row: $row.y"),
        "n": "coalesce(len($used), 0)",
        "starts_at": f"list_filter(range(1, $n + 2), lambda $place: {is_new})",
        "k": "len($starts_at) - 1",
        "magnitude": "greatest(abs(list_aggr($ys, 'min')), abs(list_aggr($ys, 'max')), 1e-300)",
        "unfit": first_reason(
            ("$n = 0", "there is no reading"),
            ("NOT isfinite($magnitude)", "a reading is NaN or infinite"),
            ("typeof($labels[1]) IN ('FLOAT', 'DOUBLE') AND $labels[-1]::VARCHAR LIKE '%nan'", "a dose is NaN"),
            *[(is_lost, "the control has no reading")] * has_control,
            ("$k = 1", "there is only one group"),
            (f"$k > {MAX_GROUPS}", f"there are more than {MAX_GROUPS} groups"),
            ("$k = $n", "each group has one reading, which leaves no variance to test against"),
        ),
        "scale": f"CASE WHEN $unfit IS NULL THEN {sign} * pow(2, least(floor(log2($magnitude)), 1023)) END",
        "centred": f"CASE WHEN $unfit IS NULL THEN {each('$ys', '$y: $y / $scale - $ys[1] / $scale')} END",
        "groups": each(
            "CASE WHEN $unfit IS NULL THEN range(1, $k + 1) END", "$g: $centred[$starts_at[$g]:$starts_at[$g + 1] - 1]"
        ),
        "rounding": f"2 * {_EPSILON} * $magnitude / abs($scale)",
        "widest": f"list_aggr({each('$groups', '$group: abs($group[-1] - $group[1])')}, 'max')",
        "refusal": f"coalesce($unfit, {first_reason(('$widest <= 2 * $rounding', _CONSTANT))})",
        "sizes": f"CASE WHEN $refusal IS NULL THEN {each('$groups', '$group: len($group)::DOUBLE')} END",
        "means": each("$groups", "$group: list_aggr($group, 'favg')"),
        "within": total("$groups", "$group: len($group) * list_aggr($group, 'var_pop')"),
        "counts": running_totals("$sizes"),
        "weighted": each("$sizes", "$size, $g: $size * $means[$g]"),
        "sums": running_totals("$weighted"),
    }


def _block_mean(first: str, after: str) -> str:
    return f"($sums[{after}] - $sums[{first}]) / ($counts[{after}] - $counts[{first}])"


def _in_python(book: Book, law: str, query: str, when: str = "true", **keywords: str) -> str:
    """With the fallback, for designs that the formulas leave. A stratum that is refused has no statistic."""
    given = {"statistic": f"CASE WHEN _tb_reason IS NOT NULL AND {when} THEN $statistic END", "n": "$sizes", **keywords}
    return with_fallback(book, book.laws[law], "pvalue", query, {name: private(sql) for name, sql in given.items()})


def _ordered(book: Book) -> None:
    # The isotonic fit at a group is the largest, over where a block round it starts, of the block's least mean.
    least = each("range($g + 1, $k + 2)", f"$after: {_block_mean('$first', '$after')}")
    fit = each("range(1, $g + 1)", f"$first: list_aggr({least}, 'min')")
    # The law has an atom at 0, so a fit that rises by no more than its rounding must count as flat.
    largest = "greatest(list_aggr($means, 'max'), -list_aggr($means, 'min'))"
    is_flat = f"$fit[-1] - $fit[1] <= $rounding + {_EPSILON} * (64 + 4 * $n / list_aggr($sizes, 'min')) * {largest}"
    squares = {
        name: total(name, "$mean, $g: $sizes[$g] * pow($mean - $sums[-1] / $n, 2)") for name in ("$fit", "$means")
    }
    columns = {
        **_summary(_SIGN, has_control=False),
        "fit": each("range(1, len($sizes) + 1)", f"$g: list_aggr({fit}, 'max')"),
        "explained": f"CASE WHEN {is_flat} THEN 0 ELSE {squares['$fit']} END",
        "between": squares["$means"],
        "law": "CASE $method WHEN 't2' THEN 't2' ELSE 'e2' END",
        "statistic": "$explained / CASE $law WHEN 't2' THEN $within ELSE greatest($within + $between, $explained) END",
        **pvalue_columns(ordered_tail("$sizes", "$law"), "$statistic", "$refusal"),
    }
    query = _in_python(book, "ordered_e2", answered(GIVEN, columns), "$law = 'e2'")
    query = _in_python(book, "ordered_t2", query, "$law = 't2'", p="1e0")
    mistakes = [choice("direction", _DIRECTIONS), choice("method", ("e2", "t2", "sum")), _UNORDERED]
    given = _given("direction", "method", has_control=False)
    publish(book, "ordered_means_test", "y, dose, direction := 'increasing', method := 'e2'", given, query, mistakes)


def _t(difference: str, size: str) -> str:
    return f"({difference}) / sqrt($within / ($n - $k) * (1 / $sizes[1] + 1 / {size}))"


def _williams(book: Book) -> None:
    top = each("range(2, len($sizes) + 1)", f"$first: {_block_mean('$first', '-1')}")
    columns = {
        **_summary(_SIGN),
        "statistic": _t(f"list_aggr({top}, 'max') - $means[1]", "$sizes[-1]"),
        **pvalue_columns(williams_tail("$sizes", "($n - $k)::DOUBLE"), "$statistic", "$refusal"),
    }
    query, mistakes = (
        _in_python(book, "williams", answered(GIVEN, columns)),
        [choice("direction", _DIRECTIONS), _UNORDERED],
    )
    signature = "y, dose, direction := 'increasing', control := NULL"
    publish(book, "williams_test", signature, _given("direction"), query, mistakes)


def _dunnett(book: Book) -> None:
    ts = each(
        "range(2, len($sizes) + 1)",
        f"$g: {_t('$means[$g] - $means[1]', '$sizes[$g]')}",
        "$t: CASE WHEN $is_two_sided THEN abs($t) ELSE $t END",
    )
    columns = {
        **_summary("CASE $alternative WHEN 'less' THEN -1 ELSE 1 END"),
        "is_two_sided": "$alternative = 'two-sided'",
        "statistic": f"list_aggr({ts}, 'max')",
        **pvalue_columns(dunnett_tail("$sizes", "($n - $k)::DOUBLE", "$is_two_sided"), "$statistic", "$refusal"),
    }
    query = _in_python(book, "dunnett", answered(GIVEN, columns), two_sided="$is_two_sided")
    unnamed = f"{_IS_TEXT} AND NOT $is_named", f"'{_NEEDS_ORDER}, or name the control with control := '"
    mistakes = [choice("alternative", SIDES), unnamed]
    signature = "y, dose, alternative := 'two-sided', control := NULL"
    publish(book, "dunnett_test", signature, _given("alternative"), query, mistakes)


def define(book: Book) -> None:
    """The three tests."""
    for test in (_ordered, _williams, _dunnett):
        test(book)

"""`combine_pvalues` in SQL."""

from ...laws.combining import MAX_PEARSON
from ..book import Book
from ..fallback import FALLBACK_ADVICE, with_fallback
from ..formulas.answers import answered, figures, interpolation
from ..formulas.combining import combined_columns
from ..formulas.special import normal_score
from ..formulas.writing import Columns, first_reason, private, total, with_columns
from ..spans import curve_spans
from .publishing import GIVEN, choice, publish

_METHODS = ("fisher", "tippett", "liptak", "stouffer", "two_sided", "pearson_max")
_FAR = 1e-5
"""Where one direction of pearson_max has a p-value a below this, the bounds 2a − a² and 2a are closer than a table."""


def _log(chance: str) -> str:
    return f"CASE WHEN {chance} > 0 THEN ln({chance}) ELSE '-inf'::DOUBLE END"


def _pearson(book: Book, query: str) -> tuple[str, Columns]:
    """The query joined to the law's curve, and the columns `both`, which is the p-value or NULL, and `doubt`."""
    law = book.laws["pearson_max"]
    bracket = {"bracket": "2 * $chance - $chance * $chance / 2"}
    if not book.entry("curves", law.name):
        return query, {**bracket, "both": "NULL::DOUBLE", "doubt": "NULL::DOUBLE"}
    is_asked = private("CASE WHEN $name = 'pearson_max' THEN $n END")
    joined = f"FROM ({query}) _tb_rows LEFT JOIN {curve_spans(book, law)} _tb_span ON _tb_key_k = {is_asked}"
    return joined, {
        **bracket,
        "at": "ln(greatest($evidence - $n * ln(4), 1e-300))",
        **interpolation("_tb_s1", "_tb_depths", "$at"),
        "both": f"CASE WHEN $chance >= {_FAR} AND $passed < len(_tb_depths) THEN 1 / (1 + exp($found)) END",
        "doubt": "greatest(_tb_e1[$knot], _tb_e1[$knot + 1], CASE WHEN $passed = 0 THEN exp(_tb_depths[1]) END)",
    }


def define(book: Book) -> None:
    """`combine_pvalues(p, method := 'fisher')`."""
    p, is_liptak = "p::DOUBLE", "method IN ('liptak', 'stouffer')"
    # With a constant method, DuckDB folds these to the one sum or list that is needed.
    given = f"""method::VARCHAR AS $method, count(p) AS $n, min({p}) AS $least, max({p}) AS $most,
  sum(CASE method WHEN 'two_sided' THEN {_log(f"(2 * least({p}, 1 - {p}))")} ELSE {_log(p)} END)
    FILTER (p IS NOT NULL) AS $logs,
  sum(CASE WHEN method = 'pearson_max' AND p IS NOT NULL THEN {_log(f"(1 - {p})")} END) AS $other_logs,
  list({p}) FILTER ({is_liptak} AND p IS NOT NULL) AS $values"""
    scores = total(
        "$values",
        "$p: {sign: sign(0.5 - $p), log: ln(least($p, 1 - $p))}",
        f"$side: $side.sign * {normal_score('$side.log')}",
    )
    columns = {
        "name": "CASE $method WHEN 'stouffer' THEN 'liptak' ELSE $method END",
        "refusal": first_reason(
            ("$n = 0", "there is no p-value"),
            ("isnan($most)", "a p-value is NaN"),
            ("$least < 0 OR $most > 1", "a p-value lies outside [0, 1]"),
            ("$name = 'liptak' AND $least = 0 AND $most = 1", "Liptak's sum is undefined for p-values of both 0 and 1"),
        ),
        "evidence": f"""CASE WHEN $refusal IS NULL THEN CASE $name WHEN 'tippett' THEN -{_log("$least")}
    WHEN 'liptak' THEN CASE WHEN $least = 0 THEN 'inf'::DOUBLE WHEN $most = 1 THEN '-inf'::DOUBLE
      ELSE {scores} / sqrt($n) END
    ELSE 0 - 2 * least($logs, $other_logs) END END""",
        "statistic": "CASE WHEN $refusal IS NULL AND $name = 'tippett' THEN $least ELSE $evidence END",
        **combined_columns("$name", "$n", "$evidence"),
    }
    query, pearson = _pearson(book, with_columns(GIVEN, columns))
    is_open = "$name = 'pearson_max' AND $both IS NULL AND $chance > 2e-3"
    shown = figures(
        "$combined",
        """CASE WHEN $name <> 'pearson_max' THEN $relative WHEN $both IS NULL THEN $relative + $chance / 3
    ELSE $doubt END""",
        "$reason",
    )
    columns = {
        **pearson,
        "combined": "CASE WHEN $name = 'pearson_max' THEN coalesce($both, $bracket) ELSE $chance END",
        "hindrance": first_reason(
            (f"{is_open} AND $n > {MAX_PEARSON}", f"pearson_max takes at most {MAX_PEARSON} p-values"),
            (is_open, f"the tables of pearson_max lack this many p-values; {FALLBACK_ADVICE}"),
        ),
        "reason": "coalesce($refusal, $hindrance)",
        **shown,
        "source": f"CASE WHEN $reason IS NULL AND $both IS NOT NULL THEN 'interpolated' ELSE {shown['source']} END",
    }
    asked = {"statistic": private("CASE WHEN $hindrance IS NOT NULL THEN $statistic END"), "k": private("$n::DOUBLE")}
    query = with_fallback(book, book.laws["pearson_max"], "pvalue", answered(query, columns), asked)
    publish(book, "combine_pvalues", "p, method := 'fisher'", given, query, [choice("method", _METHODS)])

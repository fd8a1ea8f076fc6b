"""`mean_variance_test` in SQL."""

from ..book import Book
from ..formulas.answers import answered, figures
from ..formulas.combining import combined_columns
from ..formulas.special import (
    gamma_error,
    log_complement,
    log_gamma_tail,
    log_normal_tail,
    normal_score,
    scaled_normal_tail,
)
from ..formulas.writing import Columns, each, first_reason, integral, let, total
from .publishing import GIVEN, SIDES, choice, publish

_METHODS = ("fisher", "tippett", "liptak", "stouffer", "lrt")


def _deviance(y: str) -> str:
    """eʸ − 1 − y."""
    series = f"{y} * {y} / 2 * (1 + {y} / 3 * (1 + {y} / 4 * (1 + {y} / 5 * (1 + {y} / 6))))"
    return f"(CASE WHEN abs({y}) < 0.01 THEN {series} ELSE exp({y}) - 1 - {y} END)"


def _log_ratio_at(s: str) -> str:
    """The y at which sign(y)·√(2(eʸ − 1 − y)) is s, by Newton's method."""
    start = f"CASE WHEN {s} > 0 THEN ln(1 + {s} + {s} * {s} / 2) ELSE {s} - {s} * {s} / 2 END"
    better = f"$y - ({_deviance('$y')} - {s} * {s} / 2) / (exp($y) - 1)"
    newton = f"list_reduce([{start}, 0, 0, 0, 0, 0], lambda $y, $again: {better})"
    return f"CASE WHEN abs({s}) < 1e-4 THEN {s} - {s} * {s} / 6 ELSE {newton} END"


def _likelihood_columns() -> Columns:
    """`lrt` is the p-value of the likelihood ratio, by the integral of `methods.meanvar.likelihood`."""
    room = "($radius * cos($on.angle))"
    inside = integral(
        48,
        "$u: pi() * ($u - 0.5)",
        f"$angle: {{angle: $angle, y: {let('$furthest * sin($angle)', '$s: ' + _log_ratio_at('$s'))}}}",
        f"""$on: exp($log_peak - $radius * $radius / 2 - $on.y / 2) * {room} * {scaled_normal_tail(room)}
    * $radius * sin($on.angle)
    / (CASE WHEN abs($on.y) < 1 THEN 2 * sinh($on.y / 2) * exp($on.y / 2) ELSE exp($on.y) - 1 END)""",
    )
    outside = total(
        "[-$furthest, $furthest]",
        f"$s: {_log_ratio_at('$s')} + ln($count / 2)",
        # The lower end may lie above the mean, which is half a unit below the likeliest V.
        f"$log_x, $end: abs(($end = 1 AND $log_x >= ln($shape))::DOUBLE - exp({log_gamma_tail('$shape', '$log_x')}))",
    )
    return {
        "radius": "CASE WHEN $name = 'lrt' AND $statistic < 3000 THEN sqrt(greatest($statistic, 1e-20)) END",
        "furthest": "$radius * sqrt(2 / $count)",
        "log_peak": "$shape * ln($count / 2) - $count / 2 - lgamma($shape)",
        "lrt": f"CASE WHEN $radius IS NULL THEN 0 ELSE 4 * pi() / $count * {inside} + {outside} END",
    }


def _sided(log_tail: str, is_upper: str, alternative: str) -> str:
    """A part's smaller tail as a logarithm, and whether that tail is its p-value or the complement."""
    two_sided = f"least(ln(2) + least({log_tail}, {log_complement(log_tail)}), 0)"
    return f"""CASE WHEN {alternative} = 'two-sided' THEN {{log: {two_sided}, is_own: true}}
    ELSE {{log: {log_tail}, is_own: ({alternative} = 'greater') = ({is_upper})}} END"""


def define(book: Book) -> None:
    """`mean_variance_test(x, mean, sd, method := 'fisher', mean_alternative := …, sd_alternative := …)`."""
    x, z = "x::DOUBLE", "((x::DOUBLE - mean::DOUBLE) / sd::DOUBLE)"
    null = "CASE WHEN x IS NOT NULL THEN coalesce({}::DOUBLE, 'nan'::DOUBLE) END".format
    given = f"""method::VARCHAR AS $method, mean_alternative::VARCHAR AS $mean_alternative,
  sd_alternative::VARCHAR AS $sd_alternative, count(x) AS $n, min({x}) AS $least, max({x}) AS $most,
  [min({null("mean")}), max({null("mean")})] AS $means, [min({null("sd")}), max({null("sd")})] AS $sds,
  max(abs({z})) AS $distance, favg({z}) AS $centre, var_pop(CASE WHEN abs({z}) <= 1e30 THEN {z} END) AS $spread"""
    smaller = f"CASE WHEN $part.log < ln(0.5) THEN $part.log ELSE {_log_rest('$part.log')} END"
    scores = total(
        "$parts",
        f"$part: {{sign: CASE WHEN $part.is_own = ($part.log < ln(0.5)) THEN 1 ELSE -1 END, log: {smaller}}}",
        f"$side: $side.sign * CASE WHEN isinf($side.log) THEN 'inf'::DOUBLE ELSE {normal_score('$side.log')} END",
    )
    columns = {
        "name": "CASE $method WHEN 'stouffer' THEN 'liptak' ELSE $method END",
        "reason": first_reason(
            ("$n = 0", "there is no reading"),
            ("NOT (isfinite($least) AND isfinite($most))", "a reading is NaN or infinite"),
            ("NOT (isfinite($means[1]) AND isfinite($means[2]))", "mean must be a finite number"),
            ("NOT ($sds[1] > 0 AND isfinite($sds[2]))", "sd must be a positive, finite number"),
            ("$means[1] <> $means[2] OR $sds[1] <> $sds[2]", "mean and sd must be the same on every row of a stratum"),
            ("$n = 1", "one reading has no variance to test"),
            ("$least = $most", "the readings are constant, so there is no variance to test"),
            ("$distance > 1e30", "the readings lie more than 1e30 times sd from the mean; check their units"),
            ("$spread < 1e-300", "against this mean and sd, the readings' variance rounds to 0; check their units"),
        ),
        "count": "CASE WHEN $reason IS NULL THEN $n::DOUBLE END",
        "shape": "($count - 1) / 2",
        "z": "abs($centre) * sqrt($count)",
        "log_ratio": "CASE WHEN $reason IS NULL THEN ln($spread) END",
        "log_v": "$log_ratio + ln($count / 2)",
        "mean_tail": log_normal_tail("$z"),
        "variance_tail": f"CASE WHEN $reason IS NULL THEN {log_gamma_tail('$shape', '$log_v')} END",
        "parts": f"""CASE WHEN $reason IS NULL THEN [{_sided("$mean_tail", "$centre > 0", "$mean_alternative")},
    {_sided("$variance_tail", "$log_v >= ln($shape)", "$sd_alternative")}] END""",
        "logs": each("$parts", f"$part: CASE WHEN $part.is_own THEN $part.log ELSE {log_complement('$part.log')} END"),
        "evidence": f"""CASE $name WHEN 'fisher' THEN 0 - 2 * ($logs[1] + $logs[2])
    WHEN 'tippett' THEN -least($logs[1], $logs[2]) WHEN 'liptak' THEN {scores} / sqrt(2) END""",
        "statistic": f"""CASE $name WHEN 'tippett' THEN exp(-$evidence)
    WHEN 'lrt' THEN $z * $z + $count * {_deviance("$log_ratio")} ELSE $evidence END""",
        **combined_columns("$name", "2", "$evidence"),
        **_likelihood_columns(),
        "joint": "CASE WHEN $name = 'lrt' THEN $lrt ELSE $chance END",
        **figures("$joint", f"1e-7 + $relative + 10 * {gamma_error('$shape')}", "$reason"),
    }
    sides = "mean_alternative", "sd_alternative"
    mistakes = [choice("method", _METHODS), *(choice(name, SIDES) for name in sides)]
    is_one_sided = " OR ".join(f"${name} <> 'two-sided'" for name in sides)
    mistakes.append(
        (f"$method = 'lrt' AND ({is_one_sided})", "'lrt has no parts, so it takes no one-sided alternative'")
    )
    signature = "x, mean, sd, method := 'fisher', " + ", ".join(f"{name} := 'two-sided'" for name in sides)
    publish(book, "mean_variance_test", signature, given, answered(GIVEN, columns), mistakes)


def _log_rest(log_chance: str) -> str:
    """ln(1 − chance), for a chance from ½ to 1."""
    rest = f"ln(-2 * sinh({log_chance} / 2)) + {log_chance} / 2"
    return f"CASE WHEN {log_chance} < -1e-300 THEN {rest} ELSE '-inf'::DOUBLE END"

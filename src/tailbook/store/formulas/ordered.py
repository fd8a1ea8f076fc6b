"""The ordered laws of one variable. With l levels, the statistic is a gamma or a beta variable on l − 1 df.

Such a tail on d + 2 df is the tail on d df and one more positive term. So a mixture needs just the tail on 1 df, and
each term once, weighted by the chance of all the df that it is part of.
"""

from ..fallback import FALLBACK_ADVICE
from .answers import Tail
from .levels import ERROR, MOST_UNEQUAL, level_columns
from .special import log1p, log_rise, normal_tail, student_tail
from .writing import each, first_reason, let, total

TOO_MANY = f"plain SQL answers unequal groups only up to k = {MOST_UNEQUAL}; {FALLBACK_ADVICE}"


def _mixture(first: str, log_term: str) -> str:
    """`first` is the tail on 1 df, and `log_term` is ln of the step from 2·$a df, but for its 1/Γ($a + 1)."""
    terms = each("range(len($shares) - 1)", "$twice: $twice / 2e0", f"$a: exp({log_term} - lgamma($a + 1))")
    return f"$shares[1] * {first} + coalesce({total(terms, '$step, $d: $step * $shares[$d + 1]')}, 0)"


def _chi2(x: str) -> str:
    half = f"({x} / 2)"
    return _mixture("2 * " + let(f"sqrt(least({x}, 1e4))", f"$z: {normal_tail('$z')}"), f"$a * ln({half}) - {half}")


def _beta(odds: str, is_share: str) -> str:
    """For χ²(d)/χ²(ν), the beta's second parameter is ν/2. For Ē², the two parameters sum to (Σn − 1)/2."""
    b = f"(CASE WHEN {is_share} THEN $half - $a + 0.5 ELSE $half END)"
    log_term = f"$a * (ln({odds}) - $w) - ({b} - ({is_share})::DOUBLE) * $w + {log_rise(b, '$a')}"
    return let(log1p(odds), f"$w: {_mixture(student_tail('$half', '$w'), log_term)}")


def ordered_tail(sizes: str, method: str) -> Tail:
    """For the named list of sizes. `method` is SQL for 'e2' or 't2', or else the constant 'chi2'."""
    is_share, alike = f"{method} = 'e2'", total("range($df + 1, len($levels) + 1, 2)", "$l: $levels[$l]")
    columns = {
        **level_columns(sizes),
        "shares": each("range(1, len($levels))", f"$df: {alike}"),
        "half": f"(list_aggr({sizes}, 'sum') - CASE WHEN {is_share} THEN 2 ELSE len({sizes}) END) / 2",
    }

    def chance(x: str) -> str:
        odds = f"(CASE WHEN {is_share} THEN {x} / (1 - {x}) ELSE {x} END)"
        return f"CASE WHEN {x} <= 0 THEN 1 ELSE {_chi2(x) if method == repr('chi2') else _beta(odds, is_share)} END"

    def relative_error(found: str) -> str:
        # No component's tail is more than `spread` times the mixture's.
        spread = f"least(1 / $levels[-1], 2 * pow(2 - 2 * ln({found}), len($levels) / 2e0 - 1))"
        return f"2e-9 + CASE WHEN $is_equal THEN 0 ELSE {ERROR} * {spread} END"

    highest = f"CASE WHEN {is_share} THEN 1 - 1e-15 ELSE 1e150 END"
    return Tail(columns, chance, relative_error, first_reason(("$levels IS NULL", TOO_MANY)), highest)

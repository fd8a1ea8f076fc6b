"""Williams' and Dunnett's laws for any group sizes: the integrals of `methods.doses`, on even grids.

Each is a mean, over the pooled sd, of the tail for a known variance. The trapezoid rule gives that tail, since its
error falls as exp(−2π²/step²) when the step is measured in the narrowest width that the integrand has.
"""

from collections.abc import Callable
from functools import cache

import numpy as np

from ...numerics.quadrature import gauss_rule
from ..fallback import FALLBACK_ADVICE
from .answers import Tail
from .special import ROOT_2PI, normal_tail
from .writing import Columns, each, first_reason, integral, let, numbers, running_totals, total

ERROR = 5e-5
"""Relative to the p-value."""

_WIDTHS = 5.2
_MOST_LOPSIDED = 10**4
"""The largest ratio of all the readings to those of one group. The number of nodes grows as its root."""
MOST_UNEQUAL = 13
"""Groups, for Williams' recursion. Its table grows as their square, and DuckDB holds 2,048 of them at once."""

_TOO_LOPSIDED = f"a group has under 1/{_MOST_LOPSIDED:,} of the readings, too few for plain SQL; {FALLBACK_ADVICE}"
_TOO_MANY = f"plain SQL answers unequal doses only up to k = {MOST_UNEQUAL}; {FALLBACK_ADVICE}"


def _studentized(t: str, known: Callable[[str], str]) -> str:
    """The mean of known(t·s), where s² is χ²($df)/$df. For t < 0 it is one less the mean of the complement.

    Either falls about as exp(−t²s²/2), so s is measured in units of its likeliest value under that weight.
    """
    t = f"greatest({t}, -1e150)"
    unit = f"sqrt($df / ($df + {t} * {t}))"
    log_density = "$log_peak + ($df - 1) * ln($s) - $df * ($s - 1) * (1 + ($s - 1) / 2)"
    area = integral(
        22,
        f"$along: {unit} * ($from + $along * $reach)",
        f"$s: {{u: least({t} * $s, 40), density: exp({log_density})}}",
        f"$at: $at.density * ({known('$at.u')} - ({t} < 0)::DOUBLE)",
    )
    return f"({t} < 0)::DOUBLE + {unit} * $reach * {area}"


def _design(sizes: str, df: str, is_few: str = "true") -> Columns:
    """`usable` is the sizes if they can be integrated; the others are for `_studentized`."""
    lopsided = f"list_aggr({sizes}, 'sum') / list_aggr({sizes}, 'min')"
    return {
        "obstacle": first_reason((f"NOT {is_few}", _TOO_MANY), (f"{lopsided} > {_MOST_LOPSIDED}", _TOO_LOPSIDED)),
        "usable": f"CASE WHEN $obstacle IS NULL THEN {sizes} END",
        "df": f"CASE WHEN {sizes} IS NOT NULL THEN least({df}, 1e12) END",
        "from": f"greatest(1 - {_WIDTHS} / sqrt(2 * $df) - 1 / $df, 0)",
        "reach": "1 + sqrt(17 / $df) + 1.2 / $df - $from",
        # ln of the density of s at 1
        "log_peak": """CASE WHEN $df < 1e4 THEN ln(2) + $df / 2 * (ln($df / 2) - 1) - lgamma($df / 2)
    ELSE ln($df / pi()) / 2 - 1 / (6 * $df) END""",
    }


def _tail(columns: Columns, chance: Callable[[str], str]) -> Tail:
    return Tail(columns, chance, lambda found: f"{ERROR}", "$obstacle")


def dunnett_tail(sizes: str, df: str, two_sided: str) -> Tail:
    """Given the control's score z, a dose passes u with chance P(Z ≥ stretch·u − slope·z), independently."""
    alike = "len(list_filter($usable[2:], lambda $other: $other = $size))::DOUBLE"
    columns = {
        **_design(sizes, df),
        "doses": each(
            "list_sort(list_distinct($usable[2:]), 'ASC')",
            f"$size: {{slope: sqrt($size / $usable[1]), stretch: sqrt(1 + $size / $usable[1]), copies: {alike}}}",
        ),
        "step": "1.1 * sqrt($usable[1] / list_aggr($usable, 'sum'))",
    }

    def known(u: str) -> str:
        # A dose passes most often where z = u·slope/stretch. Two sides make the integrand even.
        low, high = (f"greatest({u}, 0) * $doses[{end}].slope / $doses[{end}].stretch" for end in (1, -1))
        first = f"floor(({low} - {_WIDTHS}) / $step)::BIGINT"
        nodes = f"""range(CASE WHEN {two_sided} THEN greatest({first}, 0) ELSE {first} END,
    ceil(({high} + {_WIDTHS}) / $step)::BIGINT)"""
        hazard = total(
            "$doses",
            f"$dose: {{near: $dose.stretch * {u} - $dose.slope * $z, far: $dose.stretch * {u} + $dose.slope * $z}}",
            f"""$limit: {normal_tail("$limit.near", is_rough=True)}
    + CASE WHEN {two_sided} THEN {normal_tail("$limit.far", is_rough=True)} ELSE 0 END""",
            "$q, $kind: $doses[$kind].copies * CASE WHEN $q < 1e-8 THEN $q WHEN $q < 1 THEN -ln(1 - $q) ELSE 50 END",
        )
        summed = total(
            nodes,
            "$j: ($j + 0.5e0) * $step",
            f"$z: {{weight: exp(-$z * $z / 2), hazard: {hazard}}}",
            "$in: $in.weight * CASE WHEN $in.hazard < 1e-8 THEN $in.hazard ELSE 1 - exp(-$in.hazard) END",
        )
        return f"(1 + ({two_sided})::DOUBLE) * $step / {ROOT_2PI} * {summed}"

    return _tail(columns, lambda t: f"CASE WHEN {two_sided} AND {t} <= 0 THEN 1 ELSE {_studentized(t, known)} END")


@cache
def _sinc_integral() -> str:
    """½ + Si(π·$lag)/π, the weight that a running integral gives the node $lag places back (Stenger's rule)."""
    nodes, weights = gauss_rule(24)
    lags = np.arange(9)
    misses = 0.5 - np.sin(np.pi * lags[:, None] * nodes) / nodes @ weights / np.pi
    x = "(pi() * abs($lag))"
    far = f"(1 - 2 * (abs($lag) % 2)) * (1 - 2 / pow({x}, 2) + 24 / pow({x}, 4)) / {x} / pi()"
    miss = f"coalesce(({numbers(misses)})[abs($lag) + 1], {far})"
    return f"($lag > 0)::DOUBLE + CASE WHEN $lag > 0 THEN -1 ELSE 1 END * {miss}"


def _row(length: str, first: str) -> str:
    """Where a run of doses starts in the recursion's table. It has F at each node, and then the chance to pool."""
    return f"(({length} - 1) * $starts + least({first}, $starts) - 1) * ($nodes + 1)"


def _block_density(weight: str, x: str) -> str:
    return f"sqrt({weight}) / {ROOT_2PI} * exp(-{weight} * {x} * {x} / 2)"


def _splits(table: str, first: str, length: str) -> str:
    """Each last block that leaves some of a run's doses out: its weight, the peak of its part, and those doses' F."""
    weight = f"($ends[{first} + {length}] - $ends[{first} + $left])"
    pools = f"{table}[{_row(f'{length} - $left', f'{first} + $left')} + $nodes + 1]"
    below = f"{_row('$left', first)} + $half + 1"
    return each(
        f"range(1, {length})",
        f"$left: {{weight: {weight}, peak: {pools} * sqrt({weight}) / {ROOT_2PI}, middle: {below}}}",
    )


def _split_density(table: str, splits: str, j: str) -> str:
    """At the node j, the density of the last fit to a run, when it does not pool. Beyond the grid, F is 1."""
    below = f"CASE WHEN {j} > $half THEN 1 ELSE {table}[$block.middle + {j}] END"
    return f"coalesce({total(splits, f'$block: $block.peak * exp(-0.5e0 * $block.weight * ({j} * {j})) * {below}')}, 0)"


def _next_rows() -> str:
    """The table's rows for runs one dose longer than those in $table."""
    run = "(len($table) // ($starts * ($nodes + 1)) + 1)"
    weight = f"($ends[$part.first + {run}] - $ends[$part.first])"
    density = each("$part.split", f"$some, $i: $some + $part.pools * {_block_density(weight, '($i - $half - 1)')}")
    running = "$i: list_dot_product($kernel[$nodes - $i + 1:2 * $nodes - $i], $whole.density)"
    alone = "$j: -$j * sqrt($scaled[$whole.first])", f"$z: {normal_tail('$z')}"
    nodes = "range(-$half, $half + 1)"
    return each(
        f"range(1, least($starts, len($ends) - {run}) + 1)",
        f"$first: {_splits('$table', '$first', run)}",
        f"$splits: {each(nodes, '$j: ' + _split_density('$table', '$splits', '$j'))}",
        "$split, $start: {first: $start, split: $split, pools: 1 - list_aggr($split, 'sum')}",
        f"$part: {{first: $part.first, pools: $part.pools, density: {density}}}",
        # No block follows a run that ends at the top dose, so its F is never read.
        f"""$whole: CASE WHEN $whole.first + {run} = len($ends) THEN $whole.density
    WHEN len($table) = 0 THEN {each(nodes, *alone)}
    ELSE {each("range(1, $nodes + 1)", running)} END || [$whole.pools]""",
    )


def williams_tail(sizes: str, df: str) -> Tail:
    """The recursion of `methods.doses.pooling`, over ever longer runs of doses, in units of the grid's step.

    With equal doses every run of one length has the same law, so only the first is worked out.
    """
    rows, doses = _next_rows(), "len($scaled)"
    pooled = f"$runs[{_row(doses, '1')} + $nodes + 1] * {_block_density('$ends[-1]', '$j')}"
    are_equal = f"list_aggr({sizes}[2:], 'min') = list_aggr({sizes}[2:], 'max')"
    columns = {
        **_design(sizes, df, f"({are_equal} OR len({sizes}) <= {MOST_UNEQUAL})"),
        "unit": "least(0.36 / list_aggr($usable[2:], 'sum'), 1.2 / list_aggr($usable, 'sum'))",
        "scaled": each("$usable[2:]", "$size: $size * $unit"),
        "control": "$usable[1] * $unit",
        "ends": running_totals("$scaled"),
        "starts": "CASE WHEN list_aggr($scaled, 'min') = list_aggr($scaled, 'max') THEN 1 ELSE len($scaled) END",
        "half": f"ceil({_WIDTHS} / sqrt(list_aggr($scaled, 'min')))::BIGINT",
        "nodes": "2 * $half + 1",
        "kernel": each("range($nodes - 1, -$nodes, -1)", f"$lag: {_sinc_integral()}"),
        "runs": f"""list_reduce({each("range(len($ends))", "$run: []::DOUBLE[]")},
    lambda $table, $nothing: $table || list_resize(flatten({rows}), $starts * ($nodes + 1), 0e0))""",
        "last_blocks": _splits("$runs", "1", doses),
        "gap": "sqrt(1 / $control + 1 / $scaled[-1])",
        "drift": "$gap * $control / ($control + $scaled[-1])",  # the top fit passes u most often at u times this
    }

    def chance(t: str) -> str:
        def last(u: str) -> str:
            return f"ceil($drift * greatest({u}, 0) + {_WIDTHS} / sqrt($scaled[-1]))::BIGINT"

        def known(u: str) -> str:
            passing = f"$z, $place: $fits[$place] * {normal_tail('$z', is_rough=True)}"
            return total(f"range(-$half, {last(u)} + 1)", f"$j: ({u} * $gap - $j) * sqrt($control)", passing)

        furthest = f"least({t} * sqrt($df / ($df + {t} * {t})) * ($from + $reach) + 0.01, 40)"
        fits = each(
            f"range(-$half, {last(furthest)} + 1)", f"$j: {pooled} + {_split_density('$runs', '$last_blocks', '$j')}"
        )
        return let(fits, f"$fits: {_studentized(t, known)}")

    return _tail(columns, chance)

"""Level probabilities: the chance that the isotonic fit to k null means takes each number of distinct values.

For unequal groups, the chance of l levels is a sum over the ways to cut the groups into l blocks, of the chance that
the blocks' means rise, times each block's chance to pool. Those are orthant chances. The chances of an odd and of an
even l each sum to ½, which gives l = 1 and 2. So with six groups no block has more than four.
"""

from .writing import Columns, each, integral, running_totals, total

MOST_UNEQUAL = 6
ERROR = 2e-8
"""The absolute error of each chance, for unequal groups. It nears this only where sizes differ a billionfold."""


def _equal(k: str) -> str:
    """Stirling's recursion: with g groups, the last adds a level with chance 1/g."""
    grown = each(
        "range(1, len($before) + 2)",
        "$l: (coalesce($before[$l], 0) * len($before) + coalesce($before[$l - 1], 0)) / (len($before) + 1)",
    )
    return f"list_reduce({each(f'range({k})', '$group: [1e0]')}, lambda $before, $next: {grown})"


def _pooling(first: str, after: str) -> str:
    """That the fit to one block is flat: a Brownian bridge is positive at each boundary between its groups."""

    def angle(i: int, j: int) -> str:
        start, early, late, end = (f"$ends[{place}]" for place in (first, f"{first} + {i}", f"{first} + {j}", after))
        return f"asin(sqrt(({early} - {start}) / ({late} - {start}) * (({end} - {late}) / ({end} - {early}))))"

    return f"""CASE {after} - {first} WHEN 1 THEN 1 WHEN 2 THEN 0.5 WHEN 3 THEN 0.25 + {angle(1, 2)} / (2 * pi())
    ELSE 0.125 + ({angle(1, 2)} + {angle(2, 3)} + {angle(1, 3)}) / (4 * pi()) END"""


def _rising(links: str) -> str:
    """That up to five differences are all positive, when neighbours have the correlations −sin(links).

    In the signs s of the differences, this is the mean of Π(1 + s)/2. Four neighbours' E[s₁s₂s₃s₄] is the product of
    its two halves and an integral along the middle correlation (Plackett, 1954), whose steep end gets more nodes.
    """
    a, b, c = (f"{links}[$link + {i}]" for i in range(3))
    rooms = " * ".join(f"cos($angle + {side}) * cos($angle - {side})" for side in (a, c))
    joint = integral(
        16,
        f"$u: {{u: $u, angle: {b} * (1 - pow($u, 3))}}",
        f"$on: 3 * $on.u * $on.u * asin(least(sin({a}) * sin({c}) * sin($angle) / sqrt(abs({rooms})), 1))".replace(
            "$angle", "$on.angle"
        ),
    )
    fours = total(f"range(1, len({links}) - 1)", f"$link: {b} * {joint}")
    apart = " + ".join(f"coalesce({links}[{i}] * {links}[{j}], 0)" for i, j in ((1, 3), (1, 4), (2, 4)))
    signs = f"1 - 2 / pi() * list_aggr({links}, 'sum') + 4 / pow(pi(), 2) * ({apart} + coalesce({fours}, 0))"
    return f"({signs}) / pow(2, len({links}) + 1)"


def level_columns(sizes: str) -> Columns:
    """`levels` lists the chances of 1 to k levels. It is NULL for too many unequal groups."""
    first, middle, last = (f"$blocks[$i + {j}]" for j in range(3))
    is_cut = "$edge IN (1, len($ends)) OR ($mask * 4 >> $edge) & 1 = 1"
    parity = total("$upper", "$other, $above: CASE WHEN $above % 2 = $low % 2 THEN $other ELSE 0 END")
    return {
        "is_equal": f"list_aggr({sizes}, 'min') = list_aggr({sizes}, 'max')",
        "ends": f"CASE WHEN NOT $is_equal AND len({sizes}) <= {MOST_UNEQUAL} THEN {running_totals(sizes)} END",
        "cuts": each(
            "list_filter(range(1 << (len($ends) - 2)), lambda $bits: bit_count($bits) > 1)",
            f"$mask: list_filter(range(1, len($ends) + 1), lambda $edge: {is_cut})",
        ),
        "rising": each(
            "$cuts",
            "$cut: " + each("range(1, len($cut))", "$block: $ends[$cut[$block + 1]] - $ends[$cut[$block]]"),
            "$blocks: "
            + each(
                "range(1, len($blocks) - 1)",
                f"$i: atan(sqrt({first} * {last} / ({middle} * ({first} + {middle} + {last}))))",
            ),
            f"$links: {_rising('$links')}",
        ),
        "pooling": each(
            "$cuts",
            "$cut: " + each("range(1, len($cut))", f"$block: {_pooling('$cut[$block]', '$cut[$block + 1]')}"),
            "$pools: list_aggr($pools, 'product')",
        ),
        "upper": each(
            "range(3, len($ends))",
            "$l: " + total("$cuts", "$cut, $c: CASE WHEN len($cut) = $l + 1 THEN $rising[$c] * $pooling[$c] END"),
            "$sum: greatest($sum, 0)",
        ),
        "levels": f"""CASE WHEN $is_equal THEN {_equal(f"CASE WHEN $is_equal THEN len({sizes}) END")}
    WHEN $upper IS NOT NULL THEN {each("[1, 2]", f"$low: 0.5 - coalesce({parity}, 0)")} || $upper END""",
    }

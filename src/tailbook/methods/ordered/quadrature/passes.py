"""One pass along the chain, on one grid, and what it costs."""

import math
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from .grids import SumAxis, plan_grid
from .integrals import Densities, Integrals
from .levels import beta_count, last_nodes, level_densities
from .links import Link, State, chain_links, first_state, link_nodes, log_sum, next_state

LOWER_FLOOR = 1e-6
"""Lower tails keep their relative accuracy down to this probability."""

_FINAL_SHARE = 0.56  # the total's density is smoother than a state's, and needs this share of its nodes


class Task(NamedTuple):
    """A design, the smallest upper tail wanted, and whether every level is wanted or the trace alone."""

    p: int
    k: int
    error_df: int
    floor: float
    every_level: bool


def one_pass(task: Task, fineness: float) -> Integrals:
    """The tails of the trace, or of each level that has a density: all but l = 1 when p = 1."""
    p, k, error_df, floor, every_level = task
    grid, links = plan_grid(p, k, error_df, floor, fineness), chain_links(p, k, error_df)
    log_floor = math.log(floor)
    ends = math.log(LOWER_FLOOR) - 14 * fineness, log_floor - 7 * fineness
    earlier = state = first_state(grid, links[0])
    for link, following in _with_following(links):
        earlier, state = state, next_state(grid, state, link, following)
    trace = _sum_density(state)
    if not every_level:
        return Integrals(grid, trace, trace.bulk(*ends)[0], log_floor)
    if p == 1:  # Level l is the single link χ²(l − 1)/χ²(ν).
        parts = [_sum_density(first_state(grid, Link(top_df, error_df), state.axis)) for top_df in range(1, k)]
        densities = Densities(state.axis, np.arange(1, k) / 2, np.vstack([part.coefficients for part in parts]))
        return Integrals(grid, densities, parts[0].bulk(*ends)[0], log_floor)

    # Each component lies between the sum before the last link and the trace.
    low, top = _sum_density(earlier).bulk(*ends)[0], grid.top if grid.is_power_law else trace.bulk(*ends)[1]
    final = grid._replace(node_count=math.ceil(grid.node_count * _FINAL_SHARE), top=top)
    axis, powers = SumAxis(final, state.total_df, low), (earlier.total_df + np.arange(k)) / 2
    logs = level_densities(grid, earlier, links[-1], axis.nodes) - powers[:, None] * np.log(axis.nodes)
    return Integrals(final, Densities(axis, powers, axis.fit(logs)), low, log_floor)


def _sum_density(state: State) -> Densities:
    power = state.total_df / 2
    logs = log_sum(state.logs.copy()) - math.lgamma(power)
    return Densities(state.axis, np.array([power]), state.axis.fit(logs)[None])


def pass_seconds(task: Task, fineness: float) -> float:
    """The CPU time of `one_pass` on a core with AVX-512, from its counts of nodes. Good to a factor of about 2."""
    p, k, error_df, floor, every_level = task
    grid, links = plan_grid(p, k, error_df, floor, fineness), chain_links(p, k, error_df)
    shares, total_df = [1], links[0].top_df
    for link, following in _with_following(links):
        shares.append(len(link_nodes(grid, link.top_df, total_df, following)[0]))
        total_df += link.top_df
    steps = [
        (grid.node_count * new, old) for old, new in pairwise(shares)
    ]  # new points, and the shares that each meets
    if every_level and p > 1:
        earlier_df = total_df - k + 1
        wide, usual = (len(last_nodes(grid, k - 1, earlier_df, largest)[0]) for largest in (math.inf, grid.top))
        counts = [wide] + [usual] * (beta_count(grid, k, earlier_df) - 1)
        steps += [(math.ceil(grid.node_count * _FINAL_SHARE) * count, shares[-2]) for count in counts]
    work = sum(2e-4 + points * (1.3e-8 * old + grid.node_count * (5e-9 + 7e-11 * old)) for points, old in steps)
    return 1.5e-3 + work + 1.3e-4 * k * fineness * every_level


def _with_following(links: list[Link]) -> Iterator[tuple[Link, int]]:
    """Each link after the first, with the top df of the next one, or 0."""
    return zip(links[1:], [*(link.top_df for link in links[2:]), 0])

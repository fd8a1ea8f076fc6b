"""The tail engine: a whole curve of tail probabilities, with errors, from one importance sample."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from ..numerics.arrays import Floats, Ints
from ..numerics.curve import knot_depths
from .importance import fit_proposals
from .model import RatioModel
from .points import REPLICATES, ChiSquarePoints, mean_and_error, per_replicate, uniform_blocks
from .proposals import Proposals, features_of

_BINS, _MOST_BINS = 2048, 1 << 16
_ATTEMPTS, _PATIENCE = 7, 10  # fits tried; multiples of the starting draws granted to the first
_WORST_ERROR = 0.15  # a curve ends where its relative error passes this


@dataclass(frozen=True)
class Tails:
    """Knots of the mixture's curve, and each component's depth at the same scores (components × knots).

    Errors are relative standard errors of tail probabilities.
    """

    scores: Floats
    depths: Floats
    errors: Floats
    component_depths: Floats
    component_errors: Floats
    draws: int
    mass: float = 1.0
    histogram: tuple[Floats, Floats] | None = None
    """The mixture's depth on a far finer grid of scores, from which the knots were read."""


Excess = Callable[[Tails], float]
"""How many times larger an estimate's errors are than those wanted."""


def simulate_tails(
    model: RatioModel, floor: float, draws: float, rng: np.random.Generator, excess: Excess | None = None
) -> Tails:
    """Estimate the model's tail from the body to `floor`, or as far as about `draws` draws can see.

    With `excess`, draws are added until it is at most 1; proposals that make slow progress are fitted afresh.
    Without it, a longer run gets finer bins, so that its accuracy holds at a kink too.
    """
    bins = _BINS if excess else int(np.clip(min(draws / 128, 4 * _MOST_BINS / len(model.weights)), _BINS, _MOST_BINS))
    for attempt in range(_ATTEMPTS):
        proposals, low, high = fit_proposals(model, floor, draws, rng)
        edges = bin_edges(low, high, bins)
        mass, total, more = np.zeros(()), 0, draws
        while True:
            counts = np.array([REPLICATES * per_replicate(more * share / np.sqrt(2)) for share in proposals.shares])
            mass = mass + _histogram(model, Proposals(proposals.df, counts / counts.sum()), counts, edges, rng)
            total += int(counts.sum())
            upper = np.cumsum(mass[..., :0:-1], axis=-1)[..., ::-1]
            tails = read_knots(upper, np.cumsum(mass[..., :-1], axis=-1), edges, model.weights, floor, total)
            growth = excess(tails) ** 2 if excess else 0.0
            if growth <= 1:
                return tails
            if total * growth > _PATIENCE * 2**attempt * draws:
                break
            more = total * min(max(growth - 1, 0.2), 1.5)
    return tails


def bin_edges(low: float, high: float, bins: int = _BINS) -> Floats:
    """Equally spaced scores that cover a range with room to spare."""
    margin = (high - low) / 10
    return np.linspace(low - margin, high + margin, bins - 1)


def _histogram(
    model: RatioModel, proposals: Proposals, counts: Ints, edges: Floats, rng: np.random.Generator
) -> Floats:
    """Importance weight by replicate, component and bin. Proposal j transforms the first counts[j] points."""
    top_df, bottom_df = np.split(proposals.df, 2, axis=1)
    paired = np.stack([bottom_df, top_df], axis=-1).reshape(len(counts), -1)
    all_df = np.column_stack([*(top_df[:, pool].sum(axis=1) for pool in model.pools), paired])
    # The pools and the leading ratio take Sobol's best coordinates. Each proposal deals out the others in its own
    # order, or the errors of similar proposals would add up instead of averaging out.
    dimension = all_df.shape[1]
    leading = min(len(model.pools) + 1, dimension)
    rows = np.array([[*rng.permutation(leading), *leading + rng.permutation(dimension - leading)] for _ in counts])
    mass = np.zeros((len(model.weights), (len(edges) + 1) * REPLICATES))
    remaining = counts.copy()
    for uniforms in uniform_blocks(dimension, counts.max(), rng):
        points, bins, weights = ChiSquarePoints(uniforms), [], []
        for j in np.flatnonzero(remaining > 0):
            draws = _ratios(points(all_df[j], rows[j], remaining[j]), model.pools)
            weights.append(1 / proposals.densities(features_of(draws)).sum(axis=0))
            bins.append(_bin_numbers(model.scores(draws), edges))
        block_weights = np.concatenate(weights)
        for component, row in enumerate(mass):
            places = np.concatenate([part[component] for part in bins])
            if len(edges) < _BINS:
                row += np.bincount(places, block_weights, row.size)
            else:  # far more bins than a block has draws
                np.add.at(row, places, block_weights)
        remaining -= uniforms.shape[1]
    return mass.reshape(len(mass), -1, REPLICATES).transpose(2, 0, 1)


def _ratios(chi_squares: Floats, pools: tuple[slice, ...]) -> Floats:
    """Rows are the pools' sums, then each ratio's denominator and numerator."""
    bottoms, tops = chi_squares[len(pools) :: 2], chi_squares[len(pools) + 1 :: 2]
    for total, pool in zip(chi_squares, pools):
        # The shares of a sum of chi-squares are independent of the sum, so another sum may take its place.
        tops[pool] *= total / tops[pool].sum(axis=0)
    return tops / bottoms


def _bin_numbers(scores: Floats, edges: Floats) -> Ints:
    """Each draw's place in a bins × replicates histogram. The end bins take all that lies outside the edges."""
    per_bin = 1 / (edges[1] - edges[0])
    scores *= per_bin
    scores += 1 - edges[0] * per_bin
    bins = np.clip(scores, 0, len(edges), out=scores).astype(np.int64)
    bins *= REPLICATES
    bins += np.arange(bins.shape[1]) % REPLICATES
    return bins


def read_knots(upper: Floats, lower: Floats, edges: Floats, weights: Floats, floor: float, draws: int) -> Tails:
    """Find the scores at the knots' depths. `upper` and `lower` are the weights on each side of each edge."""
    upper = np.concatenate([upper, (weights @ upper)[:, None]], axis=1)
    lower = np.concatenate([lower, (weights @ lower)[:, None]], axis=1)
    total = upper.sum(axis=0) + lower.sum(axis=0)
    unseen = 1e-13 * total
    depth = np.log(np.maximum(lower.sum(axis=0), unseen)) - np.log(np.maximum(upper.sum(axis=0), 1e-300))
    depths = knot_depths(floor)
    seen = depth[-1][upper[:, -1].all(axis=0)]
    depths = depths[(depths > depth[-1, 0]) & (depths < seen.max(initial=-np.inf))]
    # A hair's slope keeps the knots distinct where a few draws make the estimate a staircase.
    scores = np.interp(depths, depth[-1] + 1e-9 * np.arange(len(edges)), edges)
    component_depths = np.array([np.interp(scores, edges, row) for row in depth[:-1]])

    near = np.clip(np.searchsorted(edges, scores) - 1, 0, None)
    above, below = (side[..., near] / np.maximum(side[..., near].mean(axis=0), 1e-300) for side in (upper, lower))
    depth_error = _pool(mean_and_error(above - below)[1])
    errors = depth_error / (1 + np.exp(-np.vstack([component_depths, depths])))
    failed = (errors[-1] > _WORST_ERROR) & (depths > 0)
    keep = slice(0, int(np.argmax(failed)) if failed.any() else None)
    knots = scores[keep], depths[keep], errors[-1, keep], component_depths[:, keep], errors[:-1, keep]
    return Tails(*knots, draws, histogram=(edges, depth[-1]))


def _pool(errors: Floats) -> Floats:
    """Average each variance with its neighbours': 16 replicates alone leave an error 18% uncertain."""
    variance = np.pad(errors**2, ((0, 0), (1, 1)), mode="edge")
    return np.sqrt((variance[:, :-2] + variance[:, 1:-1] + variance[:, 2:]) / 3)

"""Fit one mixture of proposals to a whole curve of tail probabilities, by cross-entropy.

To know every level equally well, draws should follow the null density divided by the tail probability at the draw.
A ladder of falling levels gives a first mixture, and weighted EM steps then move it towards that target.
"""

import numpy as np

from ..numerics.arrays import Floats
from .model import RatioModel
from .proposals import Proposals, features_of, fitted_df, rounded_df

_ELITE = 0.08  # share of a pilot sample that sets the next level
_MAX_RUNGS = 120
_WIDEN = 0.98  # a proposal that is too narrow costs far more than one too wide
_NULL_SHARE = 1 / 16
_BODY_LEVEL, _BODY_EMPHASIS = 1e-3, 5.0  # the usual levels need a smaller error than the far tail
_EM_STEPS = 9
_PROPOSALS = 12, 28  # fewest and most


def fit_proposals(
    model: RatioModel, floor: float, draws: float, rng: np.random.Generator
) -> tuple[Proposals, float, float]:
    """Proposals for every level from the body down to `floor`, and the range of scores that those levels span.

    The null keeps a share, which bounds every weight. A far tail in many dimensions is reached in many ways, so a
    run of more `draws` gets more proposals and a longer pilot.
    """
    null = np.concatenate([model.top_df, model.bottom_df])[None]
    rungs = np.vstack([null, *(_ladder(model, null, guide, floor, rng) for guide in model.guides)])
    ratios = len(model.top_df)
    wanted = int(np.clip(min(1.2 * ratios, draws / 14_000), *_PROPOSALS))
    copies = rungs[np.linspace(0, len(rungs) - 1, max(wanted, len(rungs) // len(model.guides))).round().astype(int)]
    proposals = _with_null(null, copies, np.ones(len(copies)))
    count = int(max(8192, 256 * len(copies), ratios * np.clip(draws / 1000, 100, 1000)))
    is_brief = floor >= 1e-4 and draws <= 4000 * ratios  # a full fit would outlast the run; a deep tail needs it
    for step in range(_EM_STEPS // 3 if is_brief else _EM_STEPS):
        features, scores = _pilot(model, proposals, count, rng)
        densities = proposals.densities(features)
        weights = 1 / densities.sum(axis=0)
        tails = [_tail_at_draws(scores[guide], weights) for guide in model.guides]
        target = weights * sum(_emphasis(tail, floor) for tail in tails)
        target = np.minimum(target, target.mean() * np.sqrt(count))
        shares = densities[1:] * weights
        if step == 0:
            shares *= rng.exponential(size=shares.shape) ** 2  # lets copies of one rung drift apart
        shares *= target / np.maximum(shares.sum(axis=0), 1e-300)
        # Each proposal also counts its own draws a little, so that one with few elite draws stays where it is.
        pull = shares + densities[1:] * weights * target.mean() * 0.02
        totals = pull.sum(axis=1)
        proposals = _with_null(null, _WIDEN * fitted_df(pull @ features.T / totals[:, None]), totals)
    high = max(scores[guide][tail > floor / 30].max() for guide, tail in zip(model.guides, tails))
    low = min(scores[guide][tail < 1 - 1e-6].min() for guide, tail in zip(model.guides, tails))
    middle = min(scores[guide][tail < 0.5].min() for guide, tail in zip(model.guides, tails))
    low -= (middle - low) / 2  # the pilot sees little of the end where the test accepts
    return _with_null(null, rounded_df(proposals.df[1:]), proposals.shares[1:]), float(low), float(high)


def _with_null(null: Floats, df: Floats, shares: Floats) -> Proposals:
    return Proposals(np.vstack([null, df]), np.append(_NULL_SHARE, (1 - _NULL_SHARE) * shares / shares.sum()))


def _pilot(model: RatioModel, proposals: Proposals, count: int, rng: np.random.Generator) -> tuple[Floats, Floats]:
    ratios = proposals.sample(count, rng)
    return features_of(ratios), np.clip(model.scores(ratios), -700, 700)


def _ladder(model: RatioModel, null: Floats, guide: int, floor: float, rng: np.random.Generator) -> Floats:
    """Degrees of freedom fitted above ever higher levels, until their probability passes `floor` or stops falling."""
    count = max(2048, 40 * len(model.top_df))
    rungs, last = [null], 1.0
    while True:
        rung = Proposals(np.vstack([null, rungs[-1]]), np.array([1e-300, 1.0]))
        features, scores = _pilot(model, rung, count, rng)
        elite = features[:, np.argsort(scores[guide])[-int(_ELITE * count) :]]
        weights = 1 / rung.densities(elite)[1]
        level = weights.sum() / count
        if len(rungs) > 1 and (level < floor or level > last or len(rungs) > _MAX_RUNGS):
            return np.vstack(rungs[1:])
        weights = np.minimum(weights, np.quantile(weights, 0.95))  # or one draw decides the fit
        rungs.append(_WIDEN * fitted_df((elite @ weights / weights.sum())[None]))
        last = level


def _tail_at_draws(scores: Floats, weights: Floats) -> Floats:
    order = np.argsort(-scores)
    tail = np.empty_like(weights)
    tail[order] = np.cumsum(weights[order]) / weights.sum()
    return tail


def _emphasis(tail: Floats, floor: float) -> Floats:
    """The target density over the null's: level in ln(tail), higher in the body, with a little for the other end."""
    body = _BODY_EMPHASIS / np.maximum(tail, max(_BODY_LEVEL, floor))
    return body + 1 / np.maximum(tail, floor) + 0.3 / np.maximum(1 - tail, 1e-3)

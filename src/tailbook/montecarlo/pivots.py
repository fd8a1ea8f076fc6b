"""Both tails of a statistic on the whole line, from one importance sample.

The statistic is a function of a few independent gamma variables, and each of those of a normal score. The proposal is
one normal law, widened by cross-entropy in the directions that lead to either tail. It is nowhere narrower than the
null, so weights are bounded, and being one law it keeps all that Sobol points gain in few dimensions.
"""

from collections.abc import Callable
from functools import lru_cache
from typing import NamedTuple

import numpy as np
import scipy
from numpy.typing import NDArray

from ..numerics.arrays import Floats
from ..numerics.curve import tail_of
from ..numerics.special import chi2_quantile
from .points import REPLICATES, mean_and_error, per_replicate
from .progress import progress

_REACH, _STEP = 30.0, 1 / 128  # of the tables of gamma quantiles, in normal scores
_BLOCK = 256  # points of each replicate at a time
_BITS = 30
_WORST_ERROR = 0.15  # a curve ends where its relative error passes this
_ATTEMPTS = (1.15, 16), (1.3, 256)
"""The least width of a proposal in up to six dimensions, and the multiple of the starting draws that it may take."""


class PivotModel(NamedTuple):
    """`statistic` maps independent gamma variables with these `shapes`, as variables × draws, to its value.

    Its quantiles are smooth on the scale asinh(statistic / `unit`).
    """

    shapes: Floats
    statistic: Callable[[Floats], Floats]
    unit: float


class Knots(NamedTuple):
    """The statistic's values at some depths ln(cdf / sf), with the standard errors of those depths."""

    values: Floats
    depths: Floats
    errors: Floats
    draws: int = 0


class _Proposal(NamedTuple):
    """Normal scores are `mean` + `axes` × independent ones. The widest axis is the first."""

    mean: Floats
    axes: Floats

    def draw(self, model: PivotModel, normals: Floats) -> tuple[Floats, Floats, Floats]:
        """The normal scores, the statistics, and weights up to a common factor."""
        z = self.axes @ normals + self.mean[:, None]
        weights = np.exp((np.einsum("ij,ij->j", normals, normals) - np.einsum("ij,ij->j", z, z)) / 2)
        return z, model.statistic(gammas(model.shapes, z)), weights


def simulate_pivot(
    model: PivotModel,
    depths: Floats,
    draws: float,
    rng: np.random.Generator,
    is_enough: Callable[[Knots], bool] = lambda knots: True,
) -> Knots:
    """The knots at those of the ascending `depths` that about `draws` draws resolve.

    Draws double until `is_enough`. Where that is slow, the tails are reached in ways that the fit has missed, and the
    run starts again with a proposal that is wider in every direction.
    """
    for width, patience in _ATTEMPTS:
        knots = _run(model, *_fit(model, depths, width, rng), depths, (draws, patience * draws), rng, is_enough)
        if is_enough(knots):
            break
    return knots


def _run(
    model: PivotModel,
    proposal: _Proposal,
    edges: Floats,
    depths: Floats,
    draws: tuple[float, float],
    rng: np.random.Generator,
    is_enough: Callable[[Knots], bool],
) -> Knots:
    """From the first of `draws` up to the second."""
    engines = [scipy.stats.qmc.Sobol(len(model.shapes), bits=_BITS, rng=stream) for stream in rng.spawn(REPLICATES)]
    mass, more, total = np.zeros((len(edges) + 1) * REPLICATES), max(per_replicate(draws[0]), _BLOCK), 0
    replicate = np.arange(REPLICATES).repeat(_BLOCK)
    while True:
        batch = min(more, 16 * _BLOCK)
        for _ in progress(range(more // batch), more // batch):
            uniforms = np.stack([engine.random(batch).T for engine in engines], axis=1) + 0.5 ** (_BITS + 1)
            for block in np.split(uniforms, batch // _BLOCK, axis=2):
                _, values, weights = proposal.draw(model, scipy.special.ndtri(block).reshape(len(block), -1))
                mass += np.bincount(np.searchsorted(edges, values) * REPLICATES + replicate, weights, mass.size)
        total += more
        knots = _read(mass.reshape(-1, REPLICATES).T, edges, depths, model.unit)._replace(draws=total * REPLICATES)
        if is_enough(knots) or knots.draws >= draws[1]:
            return knots
        more = total


def _fit(model: PivotModel, depths: Floats, width: float, rng: np.random.Generator) -> tuple[_Proposal, Floats]:
    """A proposal near the null density over the smaller tail probability, and values of the statistic to count at."""
    dimension, floor = len(model.shapes), float(tail_of(np.abs(depths).max()))
    reach = -scipy.special.ndtri(floor)
    proposal, count = (
        _Proposal(np.zeros(dimension), np.eye(dimension)),
        max(4096, 600 * dimension) * (1 if width == _ATTEMPTS[0][0] else 4),
    )
    steps = min(2 + int(np.log2(reach / 2) * (1 + dimension / 12) * (1 if reach < 6 else 2)), 12)
    count = count if reach < 6 else min(count, 6000)  # far tails need more steps, and less precision
    for step in range(steps + 1):
        z, values, weights = proposal.draw(model, rng.standard_normal((dimension, count)))
        order = np.argsort(values)
        weights = weights[order] / weights.sum()
        below, above = np.cumsum(weights), np.cumsum(weights[::-1])[::-1]
        if step == steps:
            break
        z, target = z[:, order], weights / np.maximum(np.minimum(below, above), floor)
        target = np.minimum(target, 20 * target.mean())  # or a few draws decide the fit
        target /= target.sum()
        mean = z @ target
        variances, axes = np.linalg.eigh((z * target) @ z.T - np.outer(mean, mean))
        noise = 2 * np.sqrt(dimension * (target @ target))
        widths = np.maximum(np.sqrt(np.where(variances > 1 + noise, variances, 1.0)), width ** min(6 / dimension, 1))
        proposal = _Proposal(mean, (axes * widths)[:, ::-1])
    with np.errstate(divide="ignore"):
        seen = np.clip(np.log(below) - np.log(above), -700, 700)
    margin = 1 + np.arange(1, 9) / 20  # the pilot's depths are rough
    wanted = np.interp(np.arange(0, len(depths) - 0.9, 1 / 3), np.arange(len(depths)), depths)
    wanted = np.concatenate([wanted[0] * margin, wanted, wanted[-1] * margin])
    return proposal, np.unique(values[order][np.minimum(np.searchsorted(seen, wanted), count - 1)])


def _read(mass: Floats, edges: Floats, depths: Floats, unit: float) -> Knots:
    """From the weight between the edges, as replicates × bins."""
    lower, upper = np.cumsum(mass[:, :-1], axis=1), np.cumsum(mass[:, :0:-1], axis=1)[:, ::-1]
    seen = lower.all(axis=0) & upper.all(axis=0)
    lower, upper, scores = lower[:, seen], upper[:, seen], np.arcsinh(edges[seen] / unit)
    found = np.log(lower.sum(axis=0)) - np.log(upper.sum(axis=0))
    errors = mean_and_error(lower / lower.mean(axis=0) - upper / upper.mean(axis=0))[1]
    rises = np.diff(found, prepend=-np.inf) > 1e-9
    if rises.sum() < 2:
        return Knots(np.empty(0), np.empty(0), np.empty(0))
    found, scores, errors = found[rises], scores[rises], errors[rises]
    # Neighbours share their variances, since 16 replicates alone leave an error 18% uncertain.
    errors = np.sqrt(np.convolve(np.pad(errors**2, 3, mode="edge"), np.full(7, 1 / 7), "valid"))
    failed = found[errors > _WORST_ERROR]
    low, high = failed[failed < 0].max(initial=found[0]), failed[failed >= 0].min(initial=found[-1])
    depths = depths[(depths > low) & (depths < high)]
    values = unit * np.sinh(scipy.interpolate.PchipInterpolator(found, scores)(depths))
    return Knots(values, depths, np.interp(depths, found, errors))


def gammas(shapes: Floats, z: Floats) -> Floats:
    """Row i of the normal scores `z` as gamma variables of shape shapes[i]."""
    position = np.clip(z, -_REACH, _REACH - _STEP)
    position += _REACH
    position *= 1 / _STEP
    index = position.astype(np.intp)
    position -= index
    for row, places, shape in zip(position, index, shapes.tolist()):
        lines = _log_quantiles(shape)[places]
        row *= lines.imag
        row += lines.real
    return np.exp(position, out=position) * shapes[:, None]


@lru_cache(maxsize=128)
def _log_quantiles(shape: float) -> NDArray[np.complex128]:
    """ln(gamma / shape) on a grid of normal scores, each with the step to the next as its imaginary part."""
    coarse = 3 * np.sinh(np.linspace(-1, 1, 161) * np.arcsinh(_REACH / 3))
    log_odds = scipy.special.log_ndtr(coarse) - scipy.special.log_ndtr(-coarse)
    spline = scipy.interpolate.CubicSpline(coarse, np.log(chi2_quantile(log_odds, 2 * shape) / (2 * shape)))
    values = spline(np.arange(-_REACH, _REACH + _STEP / 2, _STEP))
    return values[:-1] + 1j * np.diff(values)

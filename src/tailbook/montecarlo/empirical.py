"""From a tally to the knots of a curve, with errors that cover the sampling and the pieces between the knots."""

from functools import lru_cache

import numpy as np

from ..numerics.arrays import Floats
from ..numerics.curve import depth_of, tail_of
from ..numerics.steps import CERTAIN, Knots, StepCurve, to_score
from .tally import Tally, prominence

FLOOR_HITS = 50
"""A tail is served if this many draws lie in it, which makes its relative error 14%."""
_LAST_HITS = 20
_ATOM_HITS = 8


def floor_of(draws: int) -> float:
    """The smallest tail probability that this many draws serve."""
    return FLOOR_HITS / draws


def sampling_error(tail: Floats, draws: int) -> Floats:
    """The relative standard error of a tail probability counted among the draws."""
    return np.sqrt((1 - tail + 1 / draws) / np.maximum(tail * draws, 1))


@lru_cache(maxsize=16)
def grid_depths(draws: int) -> Floats:
    """Knots lie as close as the sampling error asks: a straight piece errs by the square of its length."""
    last, depths = float(depth_of(_LAST_HITS / draws)), [0.0]
    while depths[-1] < last:
        depths.append(depths[-1] + min(1.6 * (2 * np.cosh(depths[-1] / 2) / draws**0.5) ** 0.5, 0.5))
    half = np.array(depths) * last / depths[-1]
    return np.concatenate([-half[:0:-1], half])


def atoms_of(counted: Tally) -> Floats:
    """The values that hold a share of the draws that matters. A law that takes only a few values has no others."""
    if counted.weights.sum() == counted.draws > 4 * len(counted.values):
        return counted.values
    return counted.values[(counted.weights >= _ATOM_HITS) & (prominence(counted) > 0.25)]


def constant_sign(values: Floats) -> int:
    """1 or −1 if all values have that sign, else 0."""
    return int(values.min() > 0) - int(values.max() < 0)


def empirical_curve(counted: Tally, sign: int = 1) -> StepCurve:
    """The curve of a tally of `sign` times a statistic."""
    draws, atoms, depths = counted.draws, atoms_of(counted), grid_depths(counted.draws)
    values = np.union1d(atoms, counted.quantiles(depths))
    if len(atoms) == len(counted.values):  # of the atoms that are too rare to be served, one is enough
        values = atoms[: np.searchsorted(counted.below, draws - _LAST_HITS) + 1]
    log_sign = 0 if len(atoms) else constant_sign(values)
    below, upto, _ = counted.counts(values)
    is_atom = np.isin(values, atoms)
    below, upto = (np.where(is_atom, count, (below + upto) / 2) for count in (below, upto))
    with np.errstate(divide="ignore"):
        at, beyond = (np.clip(np.log(count) - np.log(draws - count), -CERTAIN, CERTAIN) for count in (below, upto))
    knots = Knots(to_score(values, log_sign), is_atom * reach_of(values), at, beyond, np.zeros(len(values)))
    return StepCurve(with_errors(knots, counted, log_sign), floor_of(draws), sign, log_sign)


def reach_of(values: Floats) -> Floats:
    """How far from each value a statistic still counts as it: as far as printing seven digits can move it."""
    gaps = np.diff(values, prepend=-np.inf, append=np.inf)
    nearest = np.minimum(gaps[:-1], gaps[1:])
    return np.clip(5e-7 * np.abs(values), 1e-9 * nearest, 1e-3 * nearest)


def with_errors(knots: Knots, counted: Tally, log_sign: int) -> Knots:
    """Add each piece's error: that of sampling, and the farthest that the piece strays from the tally."""
    draws, count = counted.draws, len(knots.scores)
    errors = sampling_error(tail_of(knots.depths), draws)
    errors[0] = np.hypot(errors[0], tail_of(-knots.depths[0]))  # what lies before the first knot is not resolved
    knots = knots._replace(depths=np.append(-CERTAIN, knots.depths[1:]))
    is_single = counted.weights == 1
    own = draws - counted.below - is_single / 2
    misses = np.abs(draws * StepCurve(knots, 0.0, 1, log_sign).tails(counted.values)[0] - own) + counted.slack
    strays = np.zeros(count + 1)
    pieces = np.searchsorted(knots.scores + knots.reach, to_score(counted.values, log_sign))
    np.maximum.at(strays, pieces, misses / own)
    return knots._replace(errors=np.hypot(errors, strays[:count]))


def rejected(null: StepCurve, alternative: Tally | None, alphas: Floats) -> tuple[Floats, Floats]:
    """The share of the alternative's draws whose p-value is at most each level, and its standard error.

    With no alternative it is the test's size, which an atom keeps below the level.
    """

    def share(depths: Floats) -> Floats:
        if alternative is None:
            return np.minimum(null.tails(null.quantile(depths), strict=True)[0], tail_of(depths))
        return 1 - alternative.counts(null.threshold(depths))[1] / alternative.draws

    power = np.clip(share(depth_of(alphas)), 0, 1)
    # The critical value is uncertain too, and at an atom a small doubt about its tail is a large one about the power.
    moved = np.abs([share(depths) - power for depths in null.neighbours(alphas)]).max(axis=0) / 3
    if alternative is None:
        return power, np.maximum(moved, power * null.tails(null.critical(alphas)[0])[1])
    variance = (power * (1 - power) + 1 / alternative.draws) / alternative.draws
    return power, np.sqrt(variance + moved**2)

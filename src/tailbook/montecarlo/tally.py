"""Draws of any statistic, summed up in a few thousand numbers that merge with those of other draws."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from ..numerics.arrays import Floats
from ..numerics.curve import tail_of

_DEPTH_STEP = 0.01
"""Between the values kept. Reading straight between them adds a few hundredths to the sampling error."""
_MAX_ATOMS = 4096
_FAN_IN = 16


class Tally(NamedTuple):
    """At each of the ascending `values`: how many draws lie `below` it, and how many lie below or at it (`upto`).

    `slack` bounds what atoms that were not kept do to a count just below each value. `noise` is the relative rounding
    of the statistic.
    """

    values: Floats
    below: Floats
    upto: Floats
    slack: Floats
    noise: float

    @property
    def draws(self) -> int:
        return round(self.upto[-1])

    @property
    def weights(self) -> Floats:
        """How many draws each value itself has."""
        return np.round(self.upto - self.below)

    def counts(self, points: Floats) -> tuple[Floats, Floats, Floats]:
        """`below`, `upto` and `slack` at any points."""
        places = np.searchsorted(self.values, points)
        own, before = np.minimum(places, len(self.values) - 1), np.maximum(places - 1, 0)
        width = np.where(own > before, self.values[own] - self.values[before], 1.0)
        share = np.clip((points - self.values[before]) / width, 0, 1)
        between = self.upto[before] + (own > before) * share * (self.below[own] - self.upto[before])
        between, is_kept = np.where(places > 0, between, 0.0), self.values[own] == points
        below, upto = np.where(is_kept, self.below[own], between), np.where(is_kept, self.upto[own], between)
        return below, upto, self.slack[own]

    def quantiles(self, depths: Floats) -> Floats:
        """The values above which lie the tails that have these depths."""
        counts = np.column_stack([self.below, self.upto]).ravel()
        # A value drawn once is no atom, so the line runs through the middle of its step.
        counts += np.repeat(self.weights == 1, 2) * np.tile([0.5, -0.5], len(self.values))
        return np.interp(self.draws * tail_of(-depths), counts, np.repeat(self.values, 2))


def tally(draws: Floats, noise: float = 1e-12) -> Tally:
    """Sum up draws."""
    values, weights = np.unique(draws + 0.0, return_counts=True)
    upto = np.cumsum(weights, dtype=float)
    return _thinned(_without_noise(Tally(values, upto - weights, upto, np.zeros(len(values)), noise)))


def merged(parts: Iterable[Tally]) -> Tally:
    """The tally of all the parts' draws. Few are held at a time, and equal parts always merge in the same way."""
    pending: list[tuple[int, Tally]] = []
    for part in parts:
        pending.append((0, part))
        while len(pending) >= _FAN_IN and pending[-_FAN_IN][0] == pending[-1][0]:
            pending[-_FAN_IN:] = [(pending[-1][0] + 1, _sum([counted for _, counted in pending[-_FAN_IN:]]))]
    return _sum([counted for _, counted in pending])


def _sum(parts: list[Tally]) -> Tally:
    values = np.unique(np.concatenate([part.values for part in parts]))
    below, upto, slack = np.sum([part.counts(values) for part in parts], axis=0)
    return _thinned(_without_noise(Tally(values, below, upto, slack, max(part.noise for part in parts))))


def _without_noise(whole: Tally) -> Tally:
    """Join values that are one atom but for rounding, as 0.1 + 0.2 and 0.3 are.

    They lie within the noise of each other and far from the rest, unlike the smallest values of a product.
    """
    values = whole.values
    scale = np.abs(values[np.searchsorted(whole.upto, np.array([0.01, 0.99]) * whole.draws)]).max()
    gaps = np.diff(values)
    apart = gaps > whole.noise * np.maximum(scale, np.abs(values[1:]))
    firsts = np.flatnonzero(np.append(True, apart))
    lasts = np.append(firsts[1:], len(values)) - 1
    around = np.concatenate([[np.inf], gaps[apart], [np.inf]])
    is_atom = 100 * (values[lasts] - values[firsts]) < np.minimum(around[:-1], around[1:])
    starts = np.flatnonzero(np.append(True, apart) | ~np.repeat(is_atom, lasts - firsts + 1))
    ends = np.append(starts[1:], len(values)) - 1
    return Tally(values[starts], whole.below[starts], whole.upto[ends], whole.slack[starts], whole.noise)


def _thinned(whole: Tally) -> Tally:
    """Keep the values at evenly spaced depths, which include every one of the most extreme, and the atoms."""
    total, weights = whole.draws, whole.weights
    if len(weights) <= _MAX_ATOMS:
        return whole
    depths = np.arange(-np.log(2 * total), np.log(2 * total), _DEPTH_STEP)
    kept = np.zeros(len(weights), bool)
    kept[[0, -1]] = kept[np.minimum(np.searchsorted(whole.upto, total * tail_of(-depths)), len(weights) - 1)] = True
    repeated = np.flatnonzero(weights > 1)
    kept[repeated[np.argsort(-prominence(whole)[repeated], kind="stable")[:_MAX_ATOMS]]] = True
    places = np.flatnonzero(kept)
    lost = whole.slack + ~kept * np.maximum(weights - 1, 0) / 2
    slack = np.maximum.reduceat(lost, np.append(0, places[:-1] + 1))
    return Tally(whole.values[places], whole.below[places], whole.upto[places], slack, whole.noise)


def prominence(counted: Tally) -> Floats:
    """Each value's own draws, in standard errors of the count of the nearer tail."""
    return counted.weights / np.sqrt(np.maximum(np.minimum(counted.upto, counted.draws - counted.below), 1))

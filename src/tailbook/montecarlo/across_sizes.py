"""Curves for the sizes between those that were simulated.

Each quantile is a polynomial in a power of the size. Nothing is known of the statistic, so the power, and whether to
take logarithms, are chosen for the least error. That error is judged twice: by the next term of the polynomial, and
against a few draws at a size inside each interval, which also exposes a law that zigzags between odd and even sizes.
"""

import itertools
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from ..numerics.arrays import Floats, Ints
from ..numerics.curve import depth_of, tail_of
from ..numerics.steps import Knots, StepCurve, from_score, to_score
from .empirical import (
    FLOOR_HITS,
    atoms_of,
    constant_sign,
    empirical_curve,
    floor_of,
    grid_depths,
    reach_of,
    sampling_error,
    with_errors,
)
from .tally import Tally

DEGREE = 3
_POWERS = (0.0, -0.5, -1.0, 0.5, 1.0)
_USUAL = (0.2, 0.02)  # the tails that a span must serve, and at which its errors are reported
_LARGEST_SHIFT = 0.3  # in depth; a knot that may be further out is not served
_SAFETY = 2.0  # the next term is an estimate of the error, and the best of several was picked
_CLEAR = 4.0  # standard errors by which a check must miss before it counts


class Span(NamedTuple):
    """The curves of the sizes `first` to `last`. Row j of `slopes` multiplies position^(j + 1) in their scores."""

    first: int
    last: int
    power: float
    log_sign: int
    floor: float
    knots: Knots
    slopes: Floats

    def curve(self, size: int, sign: int) -> StepCurve:
        at = position(size / self.first, self.power)
        scores = self.knots.scores + at ** np.arange(1, DEGREE + 1) @ self.slopes
        return StepCurve(self.knots._replace(scores=scores), self.floor, sign, self.log_sign)


class Interval(NamedTuple):
    """The sizes between two nodes: their span, unless it is too rough, and its relative errors at the usual levels."""

    first: int
    last: int
    span: Span | None
    interpolation_error: float
    sampling_error: float


def position(ratio: Floats | float, power: float) -> Floats:
    """The Box–Cox transform of a ratio of sizes."""
    return np.asarray((ratio**power - 1) / power if power else np.log(ratio))


def check_size(low: int, high: int) -> int | None:
    """The size at which to check an interval: near its middle, and odd if its first node is even, or the reverse."""
    middle = round((low * high) ** 0.5)
    near = (size for size in (middle, middle + 1, middle - 1, low + 1) if low < size < high and (size - low) % 2)
    return next(near, None)


def node_span(size: int, counted: Tally) -> Span:
    """The span of one simulated size."""
    curve = empirical_curve(counted)
    return Span(size, size, 0.0, curve.log_sign, curve.floor, curve.knots, np.zeros((DEGREE, len(curve.knots.scores))))


def can_interpolate(tallies: Sequence[Tally]) -> bool:
    """Atoms move with the size, and no polynomial follows them. One that all share as their least value is harmless."""
    atoms = {tuple(atoms_of(counted).tolist()) for counted in tallies}
    return atoms == {()} or (
        all(len(own) == 1 for own in atoms)
        and all(counted.upto[0] > 1 and atoms_of(counted)[0] == counted.values[0] for counted in tallies)
        and bool(np.ptp(list(atoms)) <= tallies[0].noise * np.ptp(tallies[0].quantiles(np.array([-9.0, 5.0]))))
    )


def intervals(nodes: Mapping[int, Tally], checks: Mapping[int, Tally]) -> list[Interval]:
    """The spans between ascending `nodes`, given a tally at each interval's `check_size`."""
    draws = min(counted.draws for counted in nodes.values())
    depths, first = grid_depths(draws), next(iter(nodes.values()))
    if len(atoms_of(first)):
        depths = depths[depths > max(depth_of(1 - counted.upto[0] / counted.draws) for counted in nodes.values()) + 0.1]
    quantiles = np.array([counted.quantiles(depths) for counted in nodes.values()])
    signs = {0} if len(atoms_of(first)) else {0, constant_sign(quantiles)}
    fits = [
        list(_Fit(nodes, checks, depths, quantiles, log_sign, power).intervals())
        for log_sign, power in itertools.product(sorted(signs), _POWERS)
    ]
    return min(fits, key=lambda fit: sum(interval.interpolation_error for interval in fit))


class _Fit:
    def __init__(
        self,
        nodes: Mapping[int, Tally],
        checks: Mapping[int, Tally],
        depths: Floats,
        quantiles: Floats,
        log_sign: int,
        power: float,
    ) -> None:
        self.sizes, self.tallies, self.checks = np.array(list(nodes)), list(nodes.values()), checks
        self.depths, self.scores, self.log_sign, self.power = depths, to_score(quantiles, log_sign), log_sign, power

    def intervals(self) -> Iterator[Interval]:
        for left, (low, high) in enumerate(itertools.pairwise(self.sizes.tolist())):
            if (checked := check_size(low, high)) is not None:
                yield self._interval(left, low + 1, high - 1, checked)

    def _members(self, left: int, count: int, lean: int = 0) -> slice:
        start = int(np.clip(left - (count - 1 - lean) // 2, 0, len(self.sizes) - count))
        return slice(start, start + count)

    def _solver(self, members: slice, first: int) -> Floats:
        """Maps the members' scores to a polynomial's coefficients."""
        inverse = np.linalg.inv(np.vander(position(self.sizes[members] / first, self.power), increasing=True))
        return np.pad(inverse, ((0, DEGREE + 2 - len(inverse)), (0, 0)))

    def _interval(self, left: int, first: int, last: int, checked: int) -> Interval:
        count = min(len(self.sizes), DEGREE + 1)
        members = self._members(left, count, 1)
        tried = np.unique(np.append(np.geomspace(first, last, 33).round(), checked))
        powers = np.vander(position(tried / first, self.power), DEGREE + 2, increasing=True)
        solver = self._solver(members, first)
        coefficients = solver @ self.scores[members]
        scores = powers @ coefficients

        # How far the depth may be out at each knot.
        rival_count = count + 1 if count < len(self.sizes) else max(count - 1, 2)
        rivals = [self._members(left, rival_count, lean) for lean in (0, 2)]
        gaps = np.abs([powers @ self._solver(rival, first) @ self.scores[rival] - scores for rival in rivals])
        slopes = np.maximum(np.gradient(scores, self.depths, axis=1), 1e-100)
        misses = self._misses(scores[np.searchsorted(tried, checked)], self.checks[checked], count < 3)
        shifts = np.minimum(np.maximum(_SAFETY * (gaps / slopes).max(axis=(0, 1)), misses), 10.0)

        across = shifts * tail_of(-self.depths)
        sampling = sampling_error(tail_of(self.depths), self.tallies[left].draws)
        start, stop = np.minimum(np.searchsorted(self.depths, depth_of(np.array(_USUAL))), len(across) - 1)
        worst = start + int(np.argmax((across / sampling)[start : stop + 1]))
        errors = float(across[worst]), float(sampling[worst])
        doubtful = np.flatnonzero(shifts > _LARGEST_SHIFT)
        reliable = np.arange(
            doubtful[doubtful < start].max(initial=-1) + 1, doubtful[doubtful >= start].min(initial=len(shifts))
        )
        if not len(reliable) or reliable[-1] < stop:
            return Interval(first, last, None, *errors)

        kept = reliable[_rising(scores[:, reliable])]
        knots, lead = self._knots(left, coefficients[0], kept)
        gain = max(float(np.linalg.norm(powers @ solver, axis=1).max()), 1.0)
        pieces = np.maximum(across[kept], across[np.append(kept[0], kept[:-1])])  # the worse of each piece's two ends
        knots = knots._replace(errors=np.hypot(gain * knots.errors, np.pad(pieces, (lead, 0))))
        floor = max(floor_of(self.tallies[left].draws), 1.0001 * float(tail_of(self.depths[kept[-1]])))
        terms = np.pad(coefficients[1 : DEGREE + 1, kept], ((0, 0), (lead, 0)))
        return Interval(first, last, Span(first, last, self.power, self.log_sign, floor, knots, terms), *errors)

    def _misses(self, scores: Floats, check: Tally, is_only_evidence: bool) -> Floats:
        """How far a check shows each depth to be out, if it shows any miss beyond its own noise."""
        tails = tail_of(self.depths)
        seen = np.clip(1 - check.counts(from_score(scores, self.log_sign))[0] / check.draws, 1e-12, 1 - 1e-12)
        misses, noise = np.abs(depth_of(seen) - self.depths), 1.1 * sampling_error(tails, check.draws) / (1 - tails)
        resolved = np.minimum(tails, 1 - tails) * check.draws >= FLOOR_HITS
        if not is_only_evidence and not np.any((misses > _CLEAR * noise)[resolved]):
            return np.zeros(len(tails))
        # What one size shows need not be the worst, and where it shows nothing, nothing is known.
        return np.where(resolved, _SAFETY * np.hypot(misses, noise), np.inf)

    def _knots(self, left: int, constants: Floats, kept: Ints) -> tuple[Knots, int]:
        """The span's knots with the errors of its two nodes, and how many atoms lead them."""
        depths, ends = self.depths[kept], self.tallies[left : left + 2]
        lead = int(len(atoms_of(ends[0])) > 0)

        def knots(scores: Floats, counted: Sequence[Tally]) -> Knots:
            zeros = np.zeros(len(scores) + lead)
            if not lead:
                return Knots(scores, zeros, depths, depths, zeros)
            scores = np.append(max(own.values[0] for own in ends), scores)
            mass = np.mean([1 - own.upto[0] / own.draws for own in counted])
            reach = np.append(reach_of(scores)[0], zeros[1:])
            return Knots(scores, reach, np.append(-np.inf, depths), np.append(depth_of(mass), depths), zeros)

        at_ends = [
            with_errors(knots(scores[kept], ends), counted, self.log_sign)
            for scores, counted in zip(self.scores[left : left + 2], ends)
        ]
        errors = np.maximum(at_ends[0].errors, at_ends[1].errors)
        return at_ends[0]._replace(scores=knots(constants[kept], ends).scores, errors=errors), lead


def _rising(scores: Floats) -> Ints:
    """The knots that rise at every size. Noise can make neighbours cross far out, where few draws lie between them."""
    kept = [0]
    for knot in range(1, scores.shape[1]):
        steps = scores[:, knot] - scores[:, kept[-1]]
        if steps.min() > 0.01 * steps.max() > 0:
            kept.append(knot)
    return np.array(kept)

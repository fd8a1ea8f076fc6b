"""The tail of a sum of discrete terms by simulation, however far out it lies.

Each outcome's chance is multiplied by e^(θ·term), with θ chosen so that the sum S is centred on the threshold x. With
K(θ) = ln E[e^(θS)], a draw then weighs e^(K − θS), and Chernoff's e^(K − θx) bounds the tail.
"""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np
import scipy
from numpy.typing import NDArray

from ...numerics.arrays import Floats
from .discrete import Outcomes

_DRAWS = 200_000
_BLOCK = 1 << 17
_SERVED = 0.05  # one tilt serves every threshold that this share of its draws reach
_FEWEST_HITS = 30


class TiltedTails(NamedTuple):
    """ln of each tail probability and its relative standard error; or, after too few hits, ln of a bound."""

    logs: Floats
    errors: Floats
    is_bound: NDArray[np.bool_]


def simulated_log_tail(
    studies: Sequence[Outcomes],
    thresholds: Floats,
    rtol: float | None,
    rng: np.random.Generator,
    afford: Callable[[float], None],
) -> TiltedTails:
    """P(the evidence reaches each of the ascending thresholds). `afford` hears the total cost before each run."""
    found = TiltedTails(np.empty(len(thresholds)), np.empty(len(thresholds)), np.empty(len(thresholds), bool))
    sides, outcomes = len(studies[0].terms), sum(len(study.log_chances) for study in studies)
    done, draws, seconds = 0, _DRAWS, 0.0
    while done < len(thresholds):
        seconds += sides * (draws * 5e-8 * (2 + len(studies)) + 1e-6 * outcomes)
        afford(seconds)
        pending = thresholds[done:]
        runs = [_Tilt(studies, side, pending[0]).run(pending, draws, rng) for side in range(sides)]
        logs, log_variances, bounds, hits = np.swapaxes(runs, 0, 1)
        served = max(int(np.sum(hits.min(axis=0) >= _SERVED * draws)), 1)
        logs, log_variances, bounds = (np.logaddexp.reduce(part[:, :served]) for part in (logs, log_variances, bounds))
        is_bound = (hits.min(axis=0)[:served] < _FEWEST_HITS) | (logs == -np.inf)
        logs = np.where(is_bound, bounds, logs)
        errors = np.where(is_bound, 0.0, np.exp(log_variances / 2 - logs))
        if rtol and errors.max() > rtol:
            draws = int(draws * 1.2 * (errors.max() / rtol) ** 2)
            continue
        for whole, part in zip(found, (np.minimum(logs, 0.0), errors, is_bound)):
            whole[done : done + served] = part
        done, draws = done + served, _DRAWS
    return found


class _Tilt:
    """The outcomes, tilted so that one of the sums is centred on a threshold, or left alone if it is beyond it."""

    def __init__(self, studies: Sequence[Outcomes], side: int, threshold: float) -> None:
        self.studies, self.side = studies, side
        self.top = sum(study.terms[side].max() for study in studies)
        # Terms are measured from each study's largest, so that a huge θ overflows nothing.
        self.terms = np.concatenate([study.terms[side] - study.terms[side].max() for study in studies])
        self.log_chances = np.concatenate([study.log_chances for study in studies])
        self.sizes = np.array([len(study.log_chances) for study in studies])
        self.starts = np.cumsum(self.sizes) - self.sizes

        def excess(log_theta: float) -> float:
            return float(self._tilted(np.exp(log_theta))[0] @ self.terms + self.top - threshold)

        low, high = -60.0, 40.0
        is_inside = excess(low) < 0 < excess(high)
        self.theta = np.exp(scipy.optimize.brentq(excess, low, high, xtol=1e-7, maxiter=500)) if is_inside else 0.0
        self.chances, self.cumulant = self._tilted(self.theta)

    def _tilted(self, theta: float) -> tuple[Floats, float]:
        logs = self.log_chances + theta * self.terms
        totals = np.logaddexp.reduceat(logs, self.starts)
        return np.exp(logs - np.repeat(totals, self.sizes)), float(totals.sum())

    def run(self, thresholds: Floats, draws: int, rng: np.random.Generator) -> Floats:
        """Rows: ln of P(this sum is the largest and reaches each threshold), of its variance and of a bound; hits."""
        base = self.cumulant - self.theta * (thresholds[0] - self.top)
        totals = np.zeros((3, len(thresholds) + 1))
        for start in range(0, draws, _BLOCK):
            sums = self._draw(min(_BLOCK, draws - start), rng)
            weights = np.exp(-self.theta * np.maximum(sums[self.side] - thresholds[0], 0.0))
            weights *= sums.argmax(axis=0) == self.side
            reached = np.searchsorted(thresholds, sums[self.side], side="right")
            totals += [np.bincount(reached, part, totals.shape[1]) for part in (weights, weights**2, None)]
        mean, square, share = np.cumsum(totals[:, :0:-1], axis=1)[:, ::-1] / draws
        variance = (np.maximum(square - mean**2, 0.0) + mean**2 / draws) / draws  # equal draws still resolve only one
        is_possible = thresholds <= self.top
        bounds = np.where(is_possible, self.cumulant - self.theta * (thresholds - self.top), -np.inf)
        with np.errstate(divide="ignore"):
            logs = [base + np.log(mean), 2 * base + np.log(variance), bounds]
        return np.array([*logs, np.where(is_possible, share * draws, draws)])

    def _draw(self, count: int, rng: np.random.Generator) -> Floats:
        sums = np.zeros((len(self.studies[0].terms), count))
        for study, chances in zip(self.studies, np.split(self.chances, self.starts[1:])):
            sums += study.terms[:, np.searchsorted(np.cumsum(chances)[:-1], rng.random(count), side="right")]
        return sums

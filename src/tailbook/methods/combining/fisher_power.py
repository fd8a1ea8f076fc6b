"""The power of Fisher's S = Σ wᵢ g(Zᵢ), where g(z) = −2 ln Φ(−z) and Zᵢ is N(effectᵢ, 1).

With M(s) = E[e^(sS)], the integral (1/2πi) ∫ M(s) e^(−sc) ds/s up the line Re s = γ is P(S ≥ c) for γ > 0, and
−P(S < c) for γ < 0. At the saddle point nothing cancels, so a tiny power keeps its digits. The trapezoid rule serves
twice: in z for each factor of M, and along the line, where a smooth window ends a sum that may decay slowly.

The two-sided W has g(z) = −2 ln 2Φ(−|z|). Its factors are integrals over |z| ≥ 0, by Gauss's rule.
"""

import math
from collections.abc import Callable
from functools import cache, lru_cache

import numpy as np
import scipy

from ...numerics.arrays import Floats, Ints

_REACH = 36.0  # a density is followed until it has fallen by this many factors of e
_ALIASING = 26.0  # and the images that the trapezoid rule adds are this many below the answer
_TOLERANCE = 1e-9
_STEP = 0.4  # in z, where nothing oscillates
_BLOCK = 1 << 19
_LONGEST_SIDE = 300  # the root of the most frequencies; past it an answer keeps the error that it has
_ALL = slice(None)
_PANEL = 32  # Gauss nodes, which do the work of a third as many in the trapezoid rule


def fisher_power(
    effects: Floats, weights: Floats, criticals: Floats, afford: Callable[[float], None], two_sided: bool = False
) -> tuple[Floats, Floats]:
    """Power and its error, as alternatives × critical values. `afford` hears the total cost before each part."""
    spent = 0.0

    def spend(seconds: float) -> None:
        nonlocal spent
        afford(spent := spent + seconds)

    sums = [(_FoldedSum if two_sided else _Sum)(effect, weights / weights.max()) for effect in effects]
    spend(len(criticals) * sum(0.004 + (2e-4 if two_sided else 4e-5) * len(terms.copies) for terms in sums))
    found = np.array([[_tail(terms, critical / weights.max(), spend) for critical in criticals] for terms in sums])
    return found[..., 0], found[..., 1]


def _term(z: Floats) -> Floats:
    return -2 * scipy.special.log_ndtr(-z)


def _term_slope(z: Floats) -> Floats:
    return np.sqrt(8 / np.pi) / scipy.special.erfcx(np.maximum(z, -37.0) / np.sqrt(2))


class _Sum:
    """The distinct terms of S, as columns, and how many studies share each."""

    def __init__(self, effects: Floats, weights: Floats) -> None:
        pairs, self.copies = np.unique(np.clip(effects, -1e9, 1e9) + 1j * weights, return_counts=True)
        self.effects, self.weights = pairs.real[:, None], pairs.imag[:, None]

    def tilted(self, gamma: float) -> "_Tilted":
        return _Tilted(self, gamma)

    def alone(self, critical: float) -> float:
        """The best chance that one term reaches `critical` by itself."""
        return float(scipy.special.ndtr(self.effects + scipy.special.ndtri_exp(-critical / (2 * self.weights))).max())


class _FoldedSum(_Sum):
    """The terms of W, to which the sign of an effect makes no difference."""

    def __init__(self, effects: Floats, weights: Floats) -> None:
        super().__init__(np.abs(effects), weights)

    def tilted(self, gamma: float) -> "_Tilted":
        return _Folded(self, gamma)

    def alone(self, critical: float) -> float:
        limit = scipy.special.ndtri_exp(-critical / (2 * self.weights) - math.log(2))
        return float((scipy.special.ndtr(limit + self.effects) + scipy.special.ndtr(limit - self.effects)).max())


class _Tilted:
    """The law of each Zᵢ times e^(γ wᵢ g(Zᵢ)), which is log-concave, with the cumulants of S under it."""

    term, lowest = staticmethod(_term), -math.inf

    def __init__(self, terms: _Sum, gamma: float) -> None:
        self.terms, self.gamma, self.theta = terms, gamma, gamma * terms.weights
        mode = np.where(self.theta > 0, np.maximum(terms.effects, terms.effects / (1 - 2 * self.theta)), terms.effects)
        for _ in range(100):
            slope = _term_slope(mode)
            self.curvature = 1 - self.theta * np.clip(slope * (slope / 2 - mode), 0, 2)
            step = self._log_slope(mode) / self.curvature
            mode = mode + step
            if np.max(step**2 * self.curvature) < 0.01:
                break
        mode = np.maximum(mode, self.lowest)
        self.peak, self.centre = self._log_density(mode), terms.weights * self.term(mode)
        ends = mode + np.sqrt(2 * _REACH / np.minimum(1 - 2 * self.theta, 1)) * np.array([-1, 1])
        for _ in range(100):  # Newton's steps stay outside the range of a concave function
            ends = np.maximum(ends, self.lowest)
            excess = self._log_density(ends) - self.peak + _REACH
            if excess.min() > -8:
                break
            ends = ends - np.divide(excess, self._log_slope(ends), out=np.zeros_like(ends), where=excess < 0)
        self.low, self.width = ends[:, :1], np.diff(ends)
        self.top_slope = terms.weights * _term_slope(ends[:, 1:])
        masses, values = self.rule(int(self.nodes(0.0).max()), _ALL)
        totals = masses.sum(axis=1)
        means = np.einsum("tz,tz->t", masses, values) / totals
        self.log_totals = np.log(totals)
        self.cumulant = float(terms.copies @ (self.peak[:, 0] + self.log_totals))
        self.mean = float(terms.copies @ (self.centre[:, 0] + means))
        self.sd = math.sqrt(terms.copies @ (np.einsum("tz,tz->t", masses, (values - means[:, None]) ** 2) / totals))

    def _log_density(self, z: Floats) -> Floats:
        return self.theta * self.term(z) - (z - self.terms.effects) ** 2 / 2

    def _log_slope(self, z: Floats) -> Floats:
        return self.theta * _term_slope(z) - (z - self.terms.effects)

    def nodes(self, frequency: float) -> Ints:
        """For each term, how many resolve e^(iωwg) for ω up to `frequency`."""
        density = (np.maximum(self.curvature, 1) ** 0.5 + np.log1p(np.maximum(-self.theta, 0))) / _STEP
        return (self.width * (density + frequency * self.top_slope / (2 * np.pi))).astype(np.int64).ravel() + 2

    def rule(self, nodes: int, part: slice | Ints) -> tuple[Floats, Floats]:
        """For some terms: masses over the peak's height, and values of wg less the mode's, as terms × nodes."""
        z = self.low[part] + self.width[part] * np.linspace(0, 1, nodes)
        term = _term(z)
        logs = self.theta[part] * term - (z - self.terms.effects[part]) ** 2 / 2 - self.peak[part]
        scale = self.width[part] / ((nodes - 1) * np.sqrt(2 * np.pi))
        return np.exp(logs) * scale, self.terms.weights[part] * term - self.centre[part]

    def transform(self, step: float, side: int, critical: float) -> Floats:
        """E[e^(iω(S − c))] at ω = j·step for j below side². Writing j = a·side + b makes the sums a matrix product."""
        needs, copies = self.nodes(step * side**2), self.terms.copies
        logs = 1j * step * np.arange(side**2) * (copies @ self.centre[:, 0] - critical)
        pending, run = np.argsort(-needs), _BLOCK // side
        while len(pending):
            nodes = int(needs[pending[0]])
            alike = int(np.sum(2 * needs[pending] > nodes))
            part, pending = np.split(pending, [np.clip(_BLOCK // (side * max(nodes, side)), 1, alike)])
            masses, values = self.rule(nodes, part)
            masses /= masses.sum(axis=1, keepdims=True)
            factors = np.zeros((len(masses), side, side), complex)
            for some in (slice(start, start + run) for start in range(0, nodes, run)):
                angles = 1j * step * values[:, some]
                factors += _powers(masses[:, some], np.exp(side * angles), side) @ _powers(1.0, np.exp(angles), side).mT
            logs += (copies[part, None] * np.log(factors.reshape(len(masses), -1) + 1e-300)).sum(axis=0)
        return np.exp(logs)


class _Folded(_Tilted):
    """The same for |Zᵢ|, whose density is that of Zᵢ times 1 + e^(−2·effect·z). A factor below 2 moves no range."""

    lowest = 0.0

    @staticmethod
    def term(z: Floats) -> Floats:
        """From erf near 0, where a steep tilt would magnify the rounding of a difference."""
        near = -2 * np.log1p(-scipy.special.erf(np.minimum(z, 1) / np.sqrt(2)))
        return np.where(z < 1, near, _term(z) - math.log(4))

    def nodes(self, frequency: float) -> Ints:
        return _PANEL * (1 + 3 * super().nodes(frequency) // _PANEL)

    def rule(self, nodes: int, part: slice | Ints) -> tuple[Floats, Floats]:
        panels, (places, shares), effects = nodes // _PANEL, _gauss_rule(), self.terms.effects[part]
        z = self.low[part] + self.width[part] / panels * (np.arange(panels)[:, None] + places).ravel()
        term = self.term(z)
        logs = self.theta[part] * term - (z - effects) ** 2 / 2 - self.peak[part]
        scale = self.width[part] / (panels * np.sqrt(2 * np.pi)) * np.tile(shares, panels)
        masses = np.exp(logs) * (1 + np.exp(-2 * effects * z)) * scale
        return masses, self.terms.weights[part] * term - self.centre[part]


@cache
def _gauss_rule() -> tuple[Floats, Floats]:
    """On (0, 1)."""
    places, shares = np.polynomial.legendre.leggauss(_PANEL)
    return (places + 1) / 2, shares / 2


def _powers(first: Floats | float, ratio: Floats, count: int) -> Floats:
    """first·ratioʲ along a new middle axis."""
    powers = np.empty((count, *ratio.shape), complex)
    powers[0] = first
    for j in range(1, count):
        np.multiply(powers[j - 1], ratio, out=powers[j])
    return powers.swapaxes(0, 1)


def _saddle(terms: _Sum, critical: float) -> _Tilted:
    """Near the least of M(γ)e^(−γc)/|γ|, on the side of the smaller tail."""
    centred = terms.tilted(0.0)
    is_upper = critical > max(centred.mean, 3.0)

    @lru_cache(maxsize=3)
    def tilted(t: float) -> _Tilted:
        return terms.tilted(float(scipy.special.expit(t)) / 2 if is_upper else -math.exp(t))

    def gap(t: float) -> float:
        at = tilted(t)
        miss = (at.mean - critical) * at.gamma - 1
        return math.asinh(miss) if abs(miss) > 0.3 * at.sd * abs(at.gamma) else 0.0

    # M has a pole at ½, and keeping a little away from it shortens the sum.
    low = -math.log(4 * (critical + centred.mean + centred.sd))
    high = math.log(critical / 4) if is_upper else math.log(40 / critical + 40 / (centred.sd + 1e-3 * critical))
    if centred.sd > 1:  # the saddle of a normal law starts Newton's method, which is quick when studies are many
        z = (critical - centred.mean) / centred.sd
        guess = (math.hypot(z, 2) + (z if is_upper else -z)) / (2 * centred.sd)
        for _ in range(4):
            if not 0 < guess < 0.45:
                break
            if not gap(t := math.log(guess / (0.5 - guess) if is_upper else guess)):
                return tilted(t)
            at = tilted(t)
            guess *= 1 - ((at.mean - critical) * at.gamma - 1) / ((at.sd * at.gamma) ** 2 + 1)
    return tilted(high if gap(high) <= 0 else scipy.optimize.brentq(gap, low, high, xtol=0.02))


def _tail(terms: _Sum, critical: float, spend: Callable[[float], None]) -> tuple[float, float]:
    """P(S ≥ critical) and its error."""
    alone = min(terms.alone(critical), 1.0)
    if alone == 1 or terms.copies.sum() == 1:
        return alone, 0.0
    at = _saddle(terms, critical)
    gamma, log_bound = at.gamma, at.cumulant - at.gamma * critical
    if log_bound < (-745 if gamma > 0 else -38):  # Chernoff's bound on the smaller tail rounds away
        return float(gamma < 0), 0.0
    # The rule adds the tail at c ± period, times e^(±γ·period). The same bound at a further γ limits the outer one.
    reach = 5 / (at.sd + 1e-3 * critical)
    further = terms.tilted(gamma + min(reach, 0.7 * (0.5 - gamma)) if gamma > 0 else gamma - reach)
    outer = (_ALIASING + further.cumulant - further.gamma * critical - log_bound) / abs(further.gamma - gamma)
    step = 2 * np.pi / max(outer, (_ALIASING - log_bound) / abs(gamma))
    side = 8
    while True:
        nodes = at.nodes(step * side**2)
        spend(nodes.sum() * (6e-8 + 1e-8 * side + 5e-10 * side**2) + len(nodes) * 1e-7 * side**2)
        j = np.arange(side**2)
        parts = (at.transform(step, side, critical) / (gamma + 1j * step * j)).real * np.where(j, 1, 0.5) * step / np.pi
        value, rougher = (parts @ scipy.special.erfc(11 * (j / (share * side**2) - 0.5)) / 2 for share in (1, 0.75))
        floor = 3 * math.exp(-_ALIASING) + 1e-14 * (terms.copies.sum() + abs(at.cumulant)) * np.abs(parts).sum()
        if abs(value - rougher) <= max(_TOLERANCE * abs(value), floor) or side > _LONGEST_SIDE:
            break
        side = int(side * 1.42)
    power = (gamma < 0) + value * math.exp(log_bound)
    error = (abs(value - rougher) + floor) * math.exp(log_bound) + 1e-16 * power
    return min(max(power, alone), 1.0), error

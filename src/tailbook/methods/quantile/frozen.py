"""Any continuous SciPy distribution as the standard member of a scale family."""

import contextlib
import hashlib
import warnings
from collections.abc import Callable, Iterator
from typing import Protocol
from weakref import WeakKeyDictionary

import numpy as np
import scipy

from ...numerics.arrays import Floats
from .families import Family, NamedFamily

FAINTEST = 1e-10
"""Many of SciPy's quantile functions lose the upper tail to rounding beyond this."""
_REACH = 30.0  # in log-odds
_TOLERANCE, _HALVINGS, _MOST_NODES = 1e-6, 16, 8000


class Continuous(Protocol):
    """A frozen SciPy distribution, such as `scipy.stats.t(5)`, or one of SciPy's newer random variables."""

    def pdf(self, x: Floats, /) -> Floats: ...

    def cdf(self, x: Floats, /) -> Floats: ...

    def support(self) -> tuple[float, float]: ...


class FrozenFamily(NamedFamily):
    """Its text has a digest of the distribution's values, so two of one name share no cache entry."""

    label: str
    distribution: Continuous

    def __reduce__(self) -> tuple[Callable[..., object], tuple[object, ...]]:
        return frozen_family, (self.distribution,)


_known: "WeakKeyDictionary[object, tuple[bytes, str, Callable[[Floats], Floats]]]" = WeakKeyDictionary()


def frozen_family(distribution: Continuous) -> FrozenFamily:
    """The family of loc + σ·Z, where Z has this distribution."""
    label = label_of(distribution)
    if not hasattr(distribution, "pdf") or type(distribution).__name__ == "Binomial":
        raise ValueError(f"the family {label} has no density: the quantile test needs a continuous distribution")
    exact = _exact_quantile(distribution)
    try:
        with _quietly():
            low, high = distribution.support()
            probe = np.zeros(2) if np.ndim(low) else exact(np.array([-2.0, -0.3, 1.0]))
    except (TypeError, ValueError) as error:
        raise ValueError(f"the family {label} needs all its parameters, as in scipy.stats.t(5): {error}") from None
    if not np.all(np.diff(probe) > 0):
        raise ValueError(f"the family {label} has no quantiles; its parameters must be single, valid numbers")
    support = float(low), float(high)

    def density(u: Floats) -> Floats:
        with _quietly():
            return np.asarray(distribution.pdf(u), dtype=float)

    if _known.get(distribution, (b"",))[0] != probe.tobytes():
        quantile, nodes = _tabulated(exact, support)
        digest = hashlib.sha256(np.concatenate([nodes, density(nodes[::16]), support]).tobytes()).hexdigest()
        _known[distribution] = probe.tobytes(), digest[:24], quantile
    _, digest, quantile = _known[distribution]

    def log_odds(u: Floats) -> Floats:
        with _quietly():
            return np.log(distribution.cdf(u)) - np.log(_method(distribution, "sf", "ccdf")(u))

    def score(u: Floats) -> Floats:
        with _quietly():
            return 1 + np.log(density(u * (1 + 1e-5)) / density(u * (1 - 1e-5))) / 2e-5

    mirrored = quantile(np.linspace(-9, 9, 36))
    is_symmetric = np.allclose(mirrored, -mirrored[::-1], rtol=1e-6, atol=0)
    family = FrozenFamily(f"{label} #{digest}")
    family.label, family.distribution = label, distribution
    family.standard = Family(quantile, density, score, np.nan, log_odds, support, is_symmetric, exact)
    return family


def label_of(distribution: object) -> str:
    """Its name with its parameters, such as t(5)."""
    if not hasattr(distribution, "dist"):
        return str(getattr(distribution, "name", distribution))
    given = [f"{value}" for value in getattr(distribution, "args", ())]
    given += [f"{name}={value}" for name, value in getattr(distribution, "kwds", {}).items()]
    return f"{distribution.dist.name}({', '.join(given)})"


@contextlib.contextmanager
def _quietly() -> Iterator[None]:
    """SciPy warns of far tails, whose values are checked here."""
    with warnings.catch_warnings(), np.errstate(all="ignore"):
        warnings.simplefilter("ignore")
        yield


def _method(distribution: object, name: str, newer: str) -> Callable[[Floats], Floats]:
    return getattr(distribution, name, None) or getattr(distribution, newer)


def _exact_quantile(distribution: Continuous) -> Callable[[Floats], Floats]:
    def quantile(t: Floats) -> Floats:
        u, smaller = np.empty(t.shape), scipy.special.expit(-np.abs(t))
        with _quietly():
            u[t <= 0] = _method(distribution, "ppf", "icdf")(smaller[t <= 0])
            u[t > 0] = _method(distribution, "isf", "iccdf")(smaller[t > 0])
        return u

    return quantile


def _tabulated(
    exact: Callable[[Floats], Floats], support: tuple[float, float]
) -> tuple[Callable[[Floats], Floats], Floats]:
    """A monotone cubic of the quantile function, which can take milliseconds a point, and its values at the nodes.

    Intervals are halved until their midpoints are right to 1e-6 in log-odds, which finds kinks and gaps. Elsewhere the
    error may reach 1e-5.
    """
    warp, unwarp = _warps(*support, *exact(np.array([-1.0, 0.0, 1.0])))
    t = 2 * np.sinh(np.linspace(-1, 1, 201) * np.arcsinh(_REACH / 2))
    t, u = _rising(t, _attempt(exact, t), warp)
    rough = np.column_stack([t[:-1], t[1:]])
    for _ in range(_HALVINGS):
        cubic, middle = scipy.interpolate.PchipInterpolator(t, warp(u)), rough.mean(axis=1)
        found = _attempt(exact, middle)
        with _quietly():
            # Far out, a quantile function is only as good as 1 − λ is in floating point.
            allowed = (_TOLERANCE + 1e-11 * np.exp(np.abs(middle))) * cubic(middle, 1)
            is_off = np.abs(cubic(middle) - warp(found)) > allowed
        order = np.argsort(np.append(t, middle))
        t, u = _rising(np.append(t, middle)[order], np.append(u, found)[order], warp)
        rough = np.concatenate([np.column_stack([rough[is_off, side], middle[is_off]]) for side in (0, 1)])
        if not len(rough) or len(t) > _MOST_NODES:
            break
    cubic = scipy.interpolate.PchipInterpolator(t, warp(u))
    return lambda at: unwarp(cubic(np.clip(at, t[0], t[-1]))), u


def _attempt(exact: Callable[[Floats], Floats], t: Floats) -> Floats:
    """NaN where a quantile function that searches for its roots gives up."""
    try:
        return exact(t)
    except (ValueError, RuntimeError, OverflowError):
        return np.concatenate([_attempt(exact, half) for half in np.array_split(t, 2)]) if len(t) > 1 else t * np.nan


def _rising(t: Floats, u: Floats, warp: Callable[[Floats], Floats]) -> tuple[Floats, Floats]:
    """The nodes whose values are finite and rise, counted outwards from the median."""
    with _quietly():
        y = warp(u)
    t, u, y = (values[np.isfinite(y)] for values in (t, u, y))
    centre = int(np.argmin(np.abs(t)))
    below, above = np.minimum.accumulate(y[centre::-1]), np.maximum.accumulate(y[centre:])
    keep = np.concatenate([(np.diff(below) < 0)[::-1], [True], np.diff(above) > 0])
    return t[keep], u[keep]


def _warps(
    low: float, high: float, left: float, median: float, right: float
) -> tuple[Callable[[Floats], Floats], Callable[[Floats], Floats]]:
    """From the support to the whole line and back, so that power laws at either end become straight."""
    if np.isfinite(low) and np.isfinite(high):
        return lambda u: np.log((u - low) / (high - u)), lambda y: low + (high - low) * scipy.special.expit(y)
    if np.isfinite(low):
        return lambda u: np.log(u - low), lambda y: low + np.exp(y)
    if np.isfinite(high):
        return lambda u: -np.log(high - u), lambda y: high - np.exp(-y)
    return lambda u: np.arcsinh((u - median) / (right - left)), lambda y: median + (right - left) * np.sinh(y)

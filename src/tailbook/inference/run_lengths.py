"""How long a chart runs before it signals: the joint charts, and the classical X̄–S pair."""

from collections.abc import Mapping, Sequence
from typing import Unpack

import numpy as np
from numpy.typing import ArrayLike

from .. import checks
from ..errors import ConvergenceError
from ..laws import get_law
from ..laws.meanvar import MeanVar
from ..lookup.answer import EXACT, Answer, Estimates
from ..lookup.options import KEYWORDS, LookupKeywords, parse_options
from ..lookup.power import parse_workers, power
from ..methods.meanvar import shewhart
from ..methods.meanvar.parts import BaselineSize, parts_of
from ..methods.meanvar.regions import Region
from ..methods.meanvar.run_lengths import average_run_length
from ..numerics.arrays import Floats, plain
from .joint import JointTest, Side, ordered_weights

_MOST_READINGS = 10**9
_SECONDS = 2.0  # of one run length over baselines


class _ChartKeywords(LookupKeywords, total=False):
    n: int
    ratio: float
    weights: ArrayLike | None
    mean_alternative: Side
    sd_alternative: Side
    workers: int


def run_length(
    law: str,
    alpha: ArrayLike,
    *,
    effect: float = 0.0,
    baseline: int | Sequence[int] | None = None,
    **keywords: Unpack[_ChartKeywords],
) -> Answer[float | Floats]:
    """The average number of subgroups until a joint chart signals. The keywords are `power`'s.

    With a known mean and sd it is 1/power. `baseline` is the number of earlier subgroups of `n` that stand in for
    them, or a list of their sizes. Signals then share the baseline, and the run length is averaged over baselines.

    >>> import tailbook as tb
    >>> round(tb.run_length("meanvar_fisher", 0.0027, n=5).value)
    370
    """
    if not isinstance(declared := get_law(law), MeanVar):
        raise ValueError(f"law must be one of the joint charts' laws, meanvar_*, got {law!r}")
    alphas = checks.probabilities("alpha", alpha)
    if keywords.get("weights") is not None:
        keywords["weights"] = ordered_weights(keywords["weights"])
    if baseline is not None:
        parse_workers(keywords.pop("workers", 1))
        lookup = LookupKeywords(**{key: value for key, value in keywords.items() if key in KEYWORDS})  # type: ignore[typeddict-item]
        parameters = {key: value for key, value in keywords.items() if key not in KEYWORDS} | {"effect": effect}
        return _over_baselines(declared, alphas.ravel(), baseline, parameters, lookup).answer(alphas.shape)
    chance = power(law, alphas, effect=effect, **keywords)
    with np.errstate(divide="ignore"):
        length = 1 / np.asarray(chance.value)
    return Answer(plain(length), plain(np.zeros(length.shape)), chance.source, _codes=chance._codes)


def _over_baselines(
    law: MeanVar, alphas: Floats, baseline: object, parameters: Mapping[str, object], lookup: LookupKeywords
) -> Estimates:
    options, scenario = parse_options(**lookup), law.parse_scenario(parameters)
    (ratio, sides), design = scenario.details, scenario.design
    size = _baseline_size(baseline, design.n)
    test = JointTest(law, design, sides, law.name, None, parts_of(design.n, size))
    options.afford_formula(_SECONDS * len(alphas))
    found = [_averaged(test.region(alpha), size, float(scenario.effect[0]), ratio) for alpha in alphas]
    values, errors = np.reshape(found, (-1, 2)).T
    options.require_rtol(values, errors)
    return Estimates.of(values, errors, EXACT)


def _averaged(region: Region, baseline: BaselineSize, effect: float, ratio: float) -> tuple[float, float]:
    length, error = average_run_length(region, baseline, effect, ratio)
    if not np.isfinite(length):
        raise ConvergenceError(
            "the average run length is infinite, or too large to compute: after some baselines of this size the chart "
            "almost never signals; use a larger baseline, or a chart with limits on both sides"
        )
    if error > 1e-4 * length:
        raise ConvergenceError(f"the average over baselines did not settle: it is {length:.4g} ± {error:.2g}")
    return length, error


def _baseline_size(baseline: object, n: int) -> BaselineSize:
    if checks.is_scalar(baseline):
        count = checks.whole("baseline, the number of subgroups,", baseline)
        readings = count * n
    else:
        sizes = checks.wholes("baseline, the sizes of its subgroups,", baseline, 10**7)
        count, readings = len(sizes), sum(sizes)
    if readings == count:
        raise ValueError("the baseline has no degrees of freedom for a variance: no subgroup has two readings")
    return BaselineSize(
        checks.whole("the number of readings in the baseline", readings, 2, _MOST_READINGS), readings - count
    )


def shewhart_false_alarm_rate(n: int, sigmas: float = 3.0, *, baseline: int | Sequence[int] | None = None) -> float:
    """The chance that a subgroup of `n` in control sets off either the classical X̄ chart or the S chart.

    With a `baseline`, as for `run_length`, its grand mean and pooled sd are plugged into the limits.

    >>> import tailbook as tb
    >>> round(tb.shewhart_false_alarm_rate(5), 4)
    0.0066
    """
    n = checks.whole("n", n, 2, 10**6)
    size = None if baseline is None else _baseline_size(baseline, n)
    return shewhart.false_alarm_rate(n, checks.positive("sigmas", sigmas), size)


def shewhart_run_length(
    n: int,
    effect: float = 0.0,
    ratio: float = 1.0,
    *,
    sigmas: float | None = None,
    alpha: float | None = None,
    baseline: int | Sequence[int] | None = None,
) -> float:
    """The average number of subgroups of `n` until the classical X̄ chart or S chart signals.

    The mean has moved by `effect` sds, and the sd by the factor `ratio`. Both charts' limits lie `sigmas` standard
    errors out, by default 3; or as far out as gives the pair the false-alarm rate `alpha`, for a fair comparison with
    a joint chart. `baseline` is as for `shewhart_false_alarm_rate`.

    >>> import tailbook as tb
    >>> round(tb.shewhart_run_length(5), 1), round(tb.shewhart_run_length(5, alpha=0.0027), 1)
    (151.8, 370.4)
    """
    n, effect = checks.whole("n", n, 2, 10**6), checks.number("effect", effect, -1e6, 1e6)
    ratio = checks.number("ratio", checks.positive("ratio", ratio), 1e-6, 1e6)
    size = None if baseline is None else _baseline_size(baseline, n)
    if alpha is not None:
        if sigmas is not None:
            raise ValueError("sigmas and alpha each set the limits, so give only one of them")
        sigmas = shewhart.sigmas_for(n, checks.probability("alpha", alpha), size)
        if not 0 < sigmas < np.inf:
            raise ValueError(f"no limits give the false-alarm rate alpha = {alpha:.15g}")
    region = shewhart.ShewhartRegion(n, 3.0 if sigmas is None else checks.positive("sigmas", sigmas))
    if size is None:
        with np.errstate(divide="ignore", over="ignore"):
            return float(1 / region.power(np.array([effect]), ratio)[0][0])
    return _averaged(region, size, effect, ratio)[0]

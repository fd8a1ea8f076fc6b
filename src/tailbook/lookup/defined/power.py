"""The power of a user's law: from its tables, or else from its sampler."""

import numpy as np

from ...laws.base import Scenario
from ...laws.defined.law import Arguments, DefinedPowerLaw
from ...montecarlo.empirical import rejected
from ...numerics.arrays import Floats
from ...store.tableset import with_tables
from ..answer import BOUND, INTERPOLATED, SIMULATED, TABLE, UNSEEN, Estimates
from ..options import Options
from ..tabulated import power_coverage, tabulated_power
from .tables import why_unusable
from .tails import FEWEST_DRAWS, USUAL_DRAWS, SampledTail, require_sampler, simulated_tally


def defined_power(
    law: DefinedPowerLaw, scenario: Scenario[Arguments, float], alphas: Floats, options: Options
) -> Estimates:
    """The chance that the p-value is at most each level."""
    found, rtol = Estimates.of(np.zeros(len(alphas)), 0.0, SIMULATED), options.rtol
    unusable = with_tables(options.folder, lambda tables: why_unusable(tables, law))
    points = [] if unusable else tabulated_power(options.folder, law, scenario.row or {}, alphas.tolist())
    for i, point in enumerate(points):
        if point and not (rtol and point[1] > rtol * point[0]):
            found.values[i], found.errors[i], found.codes[i] = *point[:2], TABLE if point[2] else INTERPOLATED
    for i in np.flatnonzero(found.codes == SIMULATED).tolist():
        coverage = unusable or power_coverage(options.folder, law)
        require_sampler(law, options, f"this power is not tabulated to the error wanted: {coverage}")
        found.values[i], found.errors[i] = _simulated(law, scenario, alphas[i : i + 1], options)
    unseen = (found.values == 0) & (found.errors > 0)  # no draw was rejected
    found.put(unseen, Estimates.of(UNSEEN * found.errors[unseen], found.errors[unseen], BOUND))
    return found


def _simulated(
    law: DefinedPowerLaw, scenario: Scenario[Arguments, float], alpha: Floats, options: Options
) -> tuple[float, float]:
    tail, rtol = SampledTail(law, scenario.design, options), options.rtol
    draws, fewest = FEWEST_DRAWS if rtol else USUAL_DRAWS // 4, 0
    while True:
        curve, _, null_draws = tail.curve_reaching(float(alpha[0]), fewest)
        counted = None if scenario.is_null else simulated_tally(law, scenario.design, scenario.details, draws, options)
        (power,), (error,) = rejected(curve, counted, alpha)
        if not rtol or error <= rtol * (power or alpha[0] / 100):
            return power, error
        draws *= 4
        fewest = 4 * draws if 4 * draws > null_draws or fewest else 0

"""Sample sizes and detectable effects: power, solved for n or for the effect."""

import math
from collections.abc import Callable
from fractions import Fraction
from functools import cache

import numpy as np

from .. import checks
from ..errors import DefinitionError, SampleSizeError
from ..laws import planned
from ..laws.base import PlannedLaw, Row, Scenario
from ..laws.defined.law import DefinedLaw
from ..laws.parts.pivot import PivotLaw
from ..numerics.arrays import Floats, Vector, plain
from .answer import Answer, Solution
from .defined.planning import bracket, has_atoms, is_confined, power_nodes
from .labelled import in_one_order
from .options import Folder, Options, Parameter, Seed, parse_options
from .power import parse_workers, scenario_power
from .registry import find_law
from .tabulated import largest_tabulated

_START = 16
_SWING = 12  # consecutive n that all fall short, after which a discrete test is taken not to recover
_SCREEN_MARGIN = 0.005  # a few times the noise of a law's rough power between neighbouring n


class _Search:
    """Power as a function of one unknown, which `vary` writes into the law's parameters."""

    def __init__(
        self,
        law: PlannedLaw,
        alpha: float,
        power: float,
        workers: int,
        options: Options,
        parameters: Row,
        vary: Callable[[float], Row],
    ) -> None:
        self.law, self.alpha, self.target = law, checks.probability("alpha", alpha), checks.probability("power", power)
        threads = parse_workers(workers)

        @cache
        def scenario(unknown: float) -> Scenario:
            return law.parse_scenario(parameters | vary(unknown))

        @cache
        def achieved(unknown: float) -> Answer[float]:
            return scenario_power(law, scenario(unknown), np.array([self.alpha]), options, threads).answer(())

        self.scenario, self.power = scenario, achieved

    def is_possible(self, n: int) -> bool:
        try:
            self.scenario(n)
        except SampleSizeError:
            return False
        return True

    def is_enough(self, unknown: float) -> bool:
        return self.power(unknown).value >= self.target and self.power(unknown).source != "bound"

    def reaches(self, n: int) -> bool:
        return self.is_possible(n) and self.is_enough(n)

    def still_reaches(self, n: int) -> bool:
        """`reaches`, below an n that does. A user's sampler that fails there needs a larger sample."""
        try:
            return self.reaches(n)
        except DefinitionError:
            return False

    def refuse_if_powerless(self, unknown: float, what: str) -> None:
        why = self.law.powerless(self.scenario(unknown))
        if why:
            raise ValueError(f"no {what} reaches power {self.target:g}: {why}")

    def error(self, unknown: float, further: float) -> float:
        """The error of the power at `unknown`, carried over to the unknown along the secant to `further`."""
        here = self.power(unknown)
        if not here.error:
            return 0.0
        return here.error * abs(further - unknown) / max(abs(self.power(further).value - here.value), here.error)


def sample_size(
    law: str,
    alpha: float,
    *,
    power: float,
    allocation: Vector | None = None,
    workers: int = 1,
    simulate: bool = True,
    rtol: float | None = None,
    rng: Seed = None,
    tables: Folder = None,
    budget: float | None = None,
    **parameters: Parameter,
) -> Solution[float]:
    """The smallest whole n at which the test has at least this `power`, with the power achieved.

    n is per group for the ordered laws; for the combination laws it is the number of studies. With `allocation`, a
    list of positive numbers, group i has n·allocation[i] observations, rounded up: [1, 1] plans a two-sample Hotelling
    test. The answer's `sizes` and `total` count them. The other keywords are those of `tailbook.power`. A power that no
    n reaches raises, and says why.

    >>> import tailbook as tb
    >>> plan = tb.sample_size("ordered_t2", 0.05, power=0.8, p=2, k=3, effect=1.0)
    >>> plan.value, round(plan.power.value, 1)
    (12, 0.8)
    """
    options = parse_options(simulate, rtol, rng, tables, budget)
    declared = planned(find_law(law, options.folder))
    parameters = in_one_order(declared, parameters | {"allocation": allocation})
    name, shares = declared.size_parameter, _shares(parameters.pop("allocation"))
    if name in parameters:
        raise TypeError(f"sample_size solves for {name}, so leave it out")

    def sizes(n: float) -> list[int]:
        return [math.ceil(int(n) * share) for share in shares]

    search = _Search(declared, alpha, power, workers, options, parameters, lambda n: {name: sizes(n) or n})
    nodes = [int(node) for node in power_nodes(options.folder, declared, name)]
    # Where the null curves give the power, the search keeps to them for as long as it can.
    edge = largest_tabulated(options.folder, declared, name) if isinstance(declared, PivotLaw) else 0
    confined, high = is_confined(declared, options.simulate), min(_START, edge or _START)
    while True:
        try:
            search.refuse_if_powerless(high, name)
            break
        except SampleSizeError as refusal:
            high = max(refusal.enough, high + 1)
    low, largest = 0, declared.largest_size // max(sizes(1), default=1)
    if nodes:
        low, high = bracket(nodes, search.reaches, name, confined)
        largest = nodes[-1] if confined else largest
        if confined and high == nodes[0] > 1:  # a smaller one may do
            return Solution(high, 0.0, "bound", search.power(high))
    while not search.reaches(high):
        if high >= largest:
            raise ValueError(
                f"no {name} up to the limit of {largest:,} reaches power {power:g}: the effect is too small"
            )
        low, high = high, min(2 * high, edge if high < edge else largest)
    while high - low > 1:
        middle = (low + high) // 2
        low, high = (low, middle) if search.still_reaches(middle) else (middle, high)
    n = _earliest(search, high)
    if isinstance(declared, DefinedLaw) and not confined and has_atoms(declared, search.scenario(n).design, options):
        n = _earliest_of_all(search, n)
    further = next(m for m in range(n + max(n // 4, 1), 2 * largest + 2) if m > largest or search.is_possible(m))
    if n <= edge < further:
        further = next((m for m in range(3 * n // 4, 0, -1) if search.is_possible(m)), further)
    error = search.error(n, further if further <= largest else max([n // 2, *nodes[:1]]))
    design, achieved = search.scenario(n).design, search.power(n)
    groups = tuple(sizes(n)) or declared.group_sizes(design)
    return Solution(n, error, achieved.source, achieved, sizes=groups, assumed=declared.assumed(design, parameters))


def _shares(allocation: object) -> list[Fraction]:
    """As fractions, so that 10 times 1.1 does not round up to 12."""
    shares = [] if allocation is None else checks.weights(allocation, None, "group", "allocation").tolist()
    checks.whole("the number of entries in allocation", len(shares), 0, 100)
    return [Fraction(checks.number("each entry of allocation", x, 1e-6, 1e6)).limit_denominator(10**6) for x in shares]


def _earliest_of_all(search: _Search, crossing: int) -> int:
    """The size of a discrete test swings with n, and its power with it. Look back for a smaller n that reaches it."""
    earliest, n = crossing, crossing - 1
    while n > max(earliest - _SWING, 0):
        earliest, n = n if search.still_reaches(n) else earliest, n - 1
    return earliest


def _earliest(search: _Search, crossing: int) -> int:
    """Where power rises and falls with n, look back from a crossing for a smaller n that also reaches it."""
    period = search.law.jitter(search.scenario(crossing))
    if not period:
        return crossing

    def rough(n: int) -> float:
        return search.law.rough_power(search.scenario(n), search.alpha)

    offset, step = search.power(crossing).value - rough(crossing), max(crossing // 500, 1)
    candidates, n = [crossing], crossing - step
    while n > max(candidates[-1] - period - step, 0):
        if search.is_possible(n) and rough(n) + offset >= search.target - _SCREEN_MARGIN:
            candidates.append(n)
        n -= step
    return next(n for n in reversed(candidates) if search.reaches(n))


def detectable_effect(
    law: str,
    alpha: float,
    *,
    power: float,
    workers: int = 1,
    simulate: bool = True,
    rtol: float | None = None,
    rng: Seed = None,
    tables: Folder = None,
    budget: float | None = None,
    **parameters: Parameter,
) -> Solution[float | Floats]:
    """The smallest effect that the test detects with this `power`, with the power achieved.

    An `effect`, if given, sets the direction or pattern whose multiples are searched. For the quantile laws the answer
    is a `ratio`: above 1, or below if a `ratio` below 1 or the alternative "less" is given. For a mean vector it is a
    `distance`, or `means`, if that is given. The other keywords are those of `tailbook.power`.

    >>> import tailbook as tb
    >>> round(tb.detectable_effect("hotelling", 0.05, power=0.8, p=3, n=20).value, 2)
    0.48
    """
    options = parse_options(simulate, rtol, rng, tables, budget)
    declared = planned(find_law(law, options.folder))
    name, parameters = declared.solved_for(parameters), in_one_order(declared, parameters)
    if (pattern := parameters.pop(name, None)) is None:
        pattern = declared.unit_effect(parameters)

    def effect(factor: float) -> Floats:
        return plain(declared.stretched(pattern, factor))

    search = _Search(declared, alpha, power, workers, options, parameters, lambda factor: {name: effect(factor)})
    if search.target <= search.alpha:
        raise ValueError(f"power must be above alpha, got {power:g} and {alpha:g}")
    high = 0.25
    search.refuse_if_powerless(high, name)
    if nodes := power_nodes(options.folder, declared, name):
        factors = (np.array(nodes) - effect(0)) / (effect(1) - effect(0))
        if positive := sorted(factors[factors > 0].tolist()):
            confined = is_confined(declared, options.simulate)
            high = bracket(positive, search.is_enough, name, confined)[1]
    while not search.is_enough(high):
        high *= 2
        try:
            search.scenario(high)
        except ValueError as error:
            raise ValueError(f"no {name} reaches power {power:g} with this design: {error}") from None
    low = high / 2
    while search.is_enough(low):
        low, high = low / 2, low
        if low < 1e-12:
            raise ValueError(f"the test has power {power:g} with no {name} at all")
    while high - low > 1e-9 * high and search.power(high).value - search.power(low).value > search.power(high).error:
        middle = math.sqrt(low * high)
        low, high = (low, middle) if search.is_enough(middle) else (middle, high)
    spread = search.error(high, 0.8 * high)
    miss, achieved = plain(np.abs(effect(high + spread) - effect(high))), search.power(high)
    assumed = declared.assumed(search.scenario(high).design, parameters | {name: pattern})
    return Solution(effect(high), miss, achieved.source, achieved, assumed=assumed)

"""The keywords that every lookup takes."""

import os
from typing import NamedTuple, TypeAlias, TypedDict

import numpy as np
from numpy.typing import ArrayLike

from .. import checks
from ..errors import BudgetError, OffTableError
from ..numerics.arrays import Floats
from ..store.locations import Folder as Folder
from ..store.locations import tables_folder

DEFAULT_BUDGET = 60.0
_FREE = 0.1  # seconds that a formula may always take, so that a budget of 0 bars only slow work

Seed: TypeAlias = "int | np.random.Generator | None"
Parameter: TypeAlias = ArrayLike | None
"""A law's parameter: a number, a word, a flag, or a list or matrix of numbers."""


class LookupKeywords(TypedDict, total=False):
    """What a test on data passes on to its lookup. `tailbook.p_value` describes them."""

    simulate: bool
    rtol: float | None
    rng: Seed
    tables: Folder
    budget: float | None


KEYWORDS = tuple(LookupKeywords.__annotations__)


class Options(NamedTuple):
    """Checked keywords. A `seed` of None gives each question a fixed stream of its own."""

    simulate: bool
    rtol: float | None
    seed: int | None
    folder: str
    budget: float | None

    @property
    def seconds(self) -> float:
        """The work budget."""
        return self.budget or setting("TAILBOOK_BUDGET", DEFAULT_BUDGET)

    def afford(self, seconds: float) -> None:
        """Refuse a simulation whose estimated cost is above the budget."""
        if seconds > self.seconds:
            remedies = ", ask for less accuracy, or tabulate the design with `tailbook build`"
            raise self._over_budget(seconds, "simulation", remedies)

    @property
    def formula_seconds(self) -> float:
        """The most that a formula may cost."""
        return max(self.seconds, _FREE)

    def afford_formula(self, seconds: float) -> None:
        """Refuse a slow formula whose estimated cost is above the budget."""
        if seconds > _FREE and seconds > self.seconds:
            raise self._over_budget(seconds, "computation", " or ask for fewer values at once")

    def require_rtol(self, values: Floats, errors: Floats) -> None:
        """Raise if answers that cannot be improved have errors above `rtol`."""
        if self.rtol and len(short := np.flatnonzero(errors > self.rtol * np.abs(values))):
            raise OffTableError(
                f"rtol = {self.rtol:g} is out of reach: the best answer is {values[short[0]]:.7g} "
                f"with the error {errors[short[0]]:.2g}; raise rtol, or leave it out"
            )

    def _over_budget(self, seconds: float, work: str, remedies: str) -> BudgetError:
        return BudgetError(
            f"this needs about {seconds:.3g} s of {work}, above the budget of {self.seconds:g} s; "
            f"raise budget (or TAILBOOK_BUDGET){remedies}"
        )

    def require_simulation(self, why: str) -> None:
        """Raise, with `why` and the remedy, if simulation is off."""
        if not self.simulate:
            raise OffTableError(
                f"{why}; allow simulation (simulate=True), or build tables that cover it with `tailbook build`"
            )


def parse_options(
    simulate: object = True,
    rtol: object = None,
    rng: object = None,
    tables: object = None,
    budget: object = None,
    **unknown: object,
) -> Options:
    """Check the keywords. A generator in `rng` gives up one number, which seeds all that follows."""
    if unknown:
        raise TypeError(f"unknown keyword {next(iter(unknown))!r}; besides its own, a test takes {', '.join(KEYWORDS)}")
    return Options(
        checks.flag("simulate", simulate),
        None if rtol is None else checks.probability("rtol", rtol),
        None if rng is None else int(random_generator(rng).integers(2**63)),
        tables_folder(tables),
        None if budget is None else checks.positive("budget", budget),
    )


def random_generator(rng: object) -> "np.random.Generator":
    """`rng` as SciPy reads it, with an error that names it."""
    try:
        return np.random.default_rng(rng)  # type: ignore[arg-type]
    except (TypeError, ValueError):
        raise ValueError(f"rng must be a non-negative whole number or a NumPy Generator, got {rng!r:.60}") from None


def setting(name: str, default: float) -> float:
    """A non-negative number from the environment."""
    text = os.environ.get(name) or str(default)
    try:
        return checks.number(name, float(text), 0)
    except ValueError:
        raise ValueError(f"{name} must be a non-negative number, got {text!r}") from None

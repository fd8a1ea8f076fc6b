"""The keywords that every lookup takes."""

import os
from typing import Any, NamedTuple

import numpy as np

from .. import checks
from ..errors import BudgetError, OffTableError
from ..store.locations import tables_folder

DEFAULT_BUDGET = 60.0
KEYWORDS = ("simulate", "rtol", "rng", "tables", "budget")


class Options(NamedTuple):
    """Checked keywords. A `seed` of None gives each question a fixed stream of its own."""

    simulate: bool
    rtol: float | None
    seed: int | None
    folder: str
    budget: float | None

    def afford(self, seconds: float) -> None:
        """Refuse a simulation whose estimated cost is above the budget."""
        budget = self.budget or setting("TAILBOOK_BUDGET", DEFAULT_BUDGET)
        if seconds > budget:
            raise BudgetError(
                f"this needs about {seconds:.3g} s of simulation, above the budget of {budget:g} s; "
                "raise budget (or TAILBOOK_BUDGET), ask for less accuracy, or tabulate the design with `tailbook build`"
            )

    def require_simulation(self, why: str) -> None:
        """Raise, with `why` and the remedy, if simulation is off."""
        if not self.simulate:
            raise OffTableError(
                f"{why}; allow simulation (simulate=True), or build tables that cover it with `tailbook build`"
            )


def parse_options(
    simulate: Any = True, rtol: Any = None, rng: Any = None, tables: Any = None, budget: Any = None, **unknown: Any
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


def random_generator(rng: Any) -> "np.random.Generator":
    """`rng` as SciPy reads it, with an error that names it."""
    try:
        return np.random.default_rng(rng)
    except (TypeError, ValueError):
        raise ValueError(f"rng must be a non-negative whole number or a NumPy Generator, got {rng!r:.60}") from None


def setting(name: str, default: float) -> float:
    """A non-negative number from the environment."""
    text = os.environ.get(name) or str(default)
    try:
        return checks.number(name, float(text), 0)
    except ValueError:
        raise ValueError(f"{name} must be a non-negative number, got {text!r}") from None

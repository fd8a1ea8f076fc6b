"""All that a declaration is made of. The pipeline, the lookups, the SQL and the command line read nothing else."""

from .parts.null import Design, Law
from .parts.planning import PlannedLaw
from .parts.power import ALPHA, SIZE, Axis, Levels, PoweredLaw, Scenario, common_value, effect_axis
from .parts.signatures import REQUIRED, Row, defaults_of
from .parts.tabulation import EXACT_INFINITY, TabulatedLaw

__all__ = [
    "ALPHA", "EXACT_INFINITY", "REQUIRED", "SIZE", "Axis", "Design", "Law", "Levels", "PlannedLaw", "PoweredLaw", "Row",
    "Scenario", "TabulatedLaw", "common_value", "defaults_of", "effect_axis",
]  # fmt: skip

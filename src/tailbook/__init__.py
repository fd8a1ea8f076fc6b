"""tailbook: critical values, p-values and power from precomputed tables, each with its source and error."""

import importlib
from typing import TYPE_CHECKING

from .errors import (
    BoundWarning,
    BudgetError,
    ConvergenceError,
    ConvergenceWarning,
    DefinitionError,
    ImpossibleStatisticWarning,
    OffTableError,
    SampleSizeError,
    StaleTableWarning,
    TableError,
    naming_missing_packages,
)
from .lookup.answer import Answer, Solution
from .lookup.null import NullLaw, critical_value, null, p_value
from .lookup.planning import detectable_effect, sample_size
from .lookup.power import power

if TYPE_CHECKING:
    from .data.summary import Summary
    from .inference.combining import combine_pvalues
    from .inference.control import control_chart
    from .inference.doses.comparisons import dunnett_test, tukey_test
    from .inference.doses.screening import screen
    from .inference.doses.williams import williams_test
    from .inference.isotonic import isotonic_means, level_probabilities
    from .inference.manova import manova_test
    from .inference.meanvar import confidence_region, mean_variance_test
    from .inference.ordered import ordered_means_test
    from .inference.quantile import estimate_scale, optimal_spacing, quantile_scale_test
    from .inference.run_lengths import run_length, shewhart_false_alarm_rate, shewhart_run_length
    from .inference.stepdown import bahadur_efficiency, hotelling_test, stepdown_test
    from .laws.defined.registry import define_law
    from .lookup.connection import connect

__version__ = "0.1.0"

# Loaded on first use, so that a lookup starts quickly.
_LAZY = {
    "inference.combining": ["combine_pvalues"],
    "inference.control": ["control_chart"],
    "inference.run_lengths": ["run_length", "shewhart_false_alarm_rate", "shewhart_run_length"],
    "inference.manova": ["manova_test"],
    "inference.meanvar": ["confidence_region", "mean_variance_test"],
    "inference.doses.comparisons": ["dunnett_test", "tukey_test"],
    "inference.doses.screening": ["screen"],
    "inference.doses.williams": ["williams_test"],
    "inference.isotonic": ["isotonic_means", "level_probabilities"],
    "inference.ordered": ["ordered_means_test"],
    "data.summary": ["Summary"],
    "inference.quantile": ["estimate_scale", "optimal_spacing", "quantile_scale_test"],
    "inference.stepdown": ["bahadur_efficiency", "hotelling_test", "stepdown_test"],
    "laws.defined.registry": ["define_law"],
    "lookup.connection": ["connect"],
}

__all__ = [
    "Answer", "BoundWarning", "BudgetError", "ConvergenceError", "ConvergenceWarning", "DefinitionError",
    "ImpossibleStatisticWarning", "NullLaw", "OffTableError", "SampleSizeError", "Solution", "StaleTableWarning",
    "Summary", "TableError", "bahadur_efficiency", "combine_pvalues", "confidence_region", "connect", "control_chart",
    "critical_value", "define_law", "detectable_effect", "dunnett_test", "estimate_scale", "hotelling_test",
    "isotonic_means", "level_probabilities", "manova_test", "mean_variance_test", "null", "optimal_spacing",
    "ordered_means_test", "p_value", "power", "quantile_scale_test", "run_length", "sample_size", "screen",
    "shewhart_false_alarm_rate", "shewhart_run_length", "stepdown_test", "tukey_test", "williams_test",
]  # fmt: skip


def __getattr__(name: str) -> object:
    with naming_missing_packages():
        if name == "plots":
            return importlib.import_module(".plots", __name__)
        for module, names in _LAZY.items():
            if name in names:
                return getattr(importlib.import_module(f".{module}", __name__), name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return list(__all__)

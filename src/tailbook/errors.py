"""The exceptions and warnings that tailbook raises."""

from collections.abc import Iterator
from contextlib import contextmanager

_PACKAGES = {"charset_normalizer": "charset-normalizer", "python_calamine": "python-calamine", "yaml": "pyyaml"}


class OffTableError(ValueError):
    """The tables do not hold the answer, and simulation is off or cannot reach it."""


class ConvergenceError(OffTableError):
    """A numerical method did not reach the error that it would have stated."""


class SampleSizeError(ValueError):
    """The sample is too small for the design; `enough` is the next n that would do."""

    def __init__(self, message: str, enough: int = 0) -> None:
        super().__init__(message)
        self.enough = enough


class BudgetError(ValueError):
    """A simulation or a formula would cost more than the work budget allows."""


class TableError(ValueError):
    """A table set is missing, damaged or of an unknown format."""


class NewerFormatError(TableError):
    """A table set comes from a later release."""


class DefinitionError(ValueError):
    """A user's sampler, or the file that defines it, does not work."""


class BuildError(RuntimeError):
    """A build stopped; the published tables are untouched."""


class BoundWarning(UserWarning):
    """A plain float stands for an upper bound on a tail probability, not for its value."""


class ImpossibleStatisticWarning(UserWarning):
    """No data give this statistic, so it was probably computed wrongly or belongs to another law."""


class ConvergenceWarning(UserWarning):
    """A quadrature did not converge, so a simulation answers in its place."""


class StaleTableWarning(UserWarning):
    """Tables were built from another definition of a user's law than the imported one, and are not used."""


@contextmanager
def naming_missing_packages() -> Iterator[None]:
    """Turn a failed import into an error that names the package to install."""
    try:
        yield
    except ModuleNotFoundError as error:
        module = (error.name or "tailbook").partition(".")[0]
        if module == "tailbook" or not str(error).startswith("No module named"):
            raise
        package = _PACKAGES.get(module, module)
        advice = f"this needs the package {package}, which is not installed: run `pip install {package}`"
        raise ModuleNotFoundError(advice, name=module) from None

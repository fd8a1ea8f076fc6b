"""The exceptions and warnings that tailbook raises."""


class OffTableError(ValueError):
    """The tables do not hold the answer, and simulation is off or cannot reach it."""


class SampleSizeError(ValueError):
    """The sample is too small for the design; `enough` is the next n that would do."""

    def __init__(self, message: str, enough: int = 0) -> None:
        super().__init__(message)
        self.enough = enough


class BudgetError(ValueError):
    """A simulation would cost more than the work budget allows."""


class TableError(ValueError):
    """A table set is missing, damaged or of an unknown format."""


class NewerFormatError(TableError):
    """A table set comes from a later release."""


class BuildError(RuntimeError):
    """A build stopped; the published tables are untouched."""


class BoundWarning(UserWarning):
    """A plain float stands for an upper bound on a tail probability, not for its value."""

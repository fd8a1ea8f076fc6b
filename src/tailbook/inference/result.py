"""What every test on data returns, and how it prints."""

import dataclasses
import math
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

import numpy as np

from .. import checks
from ..laws.base import Design, TabulatedLaw
from ..lookup.answer import describe
from ..lookup.null import frozen
from ..lookup.options import Options
from ..text import Lines as Lines
from ..text import layout as layout
from ..text import listing as listing
from ..text import printable
from ..text import table as table

INPUT = {"is_input": True}
"""Marks a field that repeats the data, for plots, and so stays out of `as_dict`."""

_SMALLEST_LOG = -700.0  # below this a float soon loses digits, and then underflows


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Report:
    """A result that prints as labelled lines under a title."""

    title: str

    def lines(self) -> Lines:
        """The entries below the title."""
        raise NotImplementedError

    def as_dict(self) -> dict[str, Any]:
        """The public fields, as values that JSON can hold."""
        names = [field.name for field in dataclasses.fields(self) if field.name[0] != "_" and field.metadata != INPUT]
        return {name: jsonable(getattr(self, name)) for name in names}

    def __repr__(self) -> str:
        return printable(layout(self.title, self.lines()))


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Result(Report):
    """A test's outcome. `log_pvalue` keeps its magnitude where `pvalue` underflows to 0."""

    statistic: float
    pvalue: float
    pvalue_error: float
    source: str
    log_pvalue: float
    statistic_name: str
    null_hypothesis: str
    alternative_hypothesis: str

    def data_lines(self) -> Lines:
        """What was tested."""
        return []

    def detail_lines(self) -> Lines:
        """What only this test has."""
        return []

    def lines(self) -> Lines:
        return [
            ("Null", self.null_hypothesis),
            ("Alternative", self.alternative_hypothesis),
            *self.data_lines(),
            ("Statistic", f"{self.statistic_name} = {self.statistic:.7g}"),
            ("p-value", describe_pvalue(self.pvalue, self.pvalue_error, self.source, self.log_pvalue)),
            *self.detail_lines(),
        ]

    def conclusion(self, alpha: float = 0.05) -> str:
        """The decision at a level, in words."""
        alpha = checks.probability("alpha", alpha)
        if self.source == "bound" and self.pvalue > alpha:
            return f"undecided at α = {alpha:g}: the p-value is known only to be below {self.pvalue:.3g}"
        is_close = self.source != "bound" and abs(self.pvalue - alpha) < 2 * self.pvalue_error
        caution = ", but the p-value is within two standard errors of α" * is_close
        return f"{'reject' if self.pvalue <= alpha else 'do not reject'} the null at α = {alpha:g}{caution}"


def looked_up(law: TabulatedLaw, design: Design, statistic: float, options: Options) -> dict[str, Any]:
    """The fields of a `Result` that the null law gives."""
    null = frozen(law, design, options)
    answer = null.p_value(statistic)
    log_pvalue = math.log(answer.value) if answer.value > 1e-300 else null.log_p_value(statistic)
    fields = {"pvalue": answer.value, "pvalue_error": answer.error, "source": answer.source}
    return fields | {"statistic": statistic, "log_pvalue": log_pvalue}


def exact_fields(statistic: Any, log_pvalue: Any) -> dict[str, Any]:
    """The same fields, for a p-value in closed form."""
    fields = {"statistic": float(statistic), "pvalue": math.exp(log_pvalue), "log_pvalue": float(log_pvalue)}
    return fields | {"pvalue_error": 0.0, "source": "exact"}


def describe_pvalue(value: float, error: float, source: str, log_value: float) -> str:
    """As `describe`, but with the true magnitude of a p-value that underflows."""
    return f"{from_log(log_value)} ({source})" if log_value < _SMALLEST_LOG else describe(value, error, source)


def from_log(log_value: float) -> str:
    """A probability to four digits, however small."""
    if not -math.inf < log_value < _SMALLEST_LOG:
        return f"{math.exp(log_value):.4g}"
    exponent, fraction = divmod(log_value / math.log(10), 1)
    mantissa, _, carry = f"{10**fraction:.3e}".partition("e")
    return f"{mantissa}e{int(exponent) + int(carry)}"


def jsonable(value: Any) -> Any:
    """Lists for arrays, records for tables, null for NaN, and the strings "inf" and "-inf", which JSON lacks."""
    if hasattr(value, "to_dict"):
        value = value.to_dict("records")
    if isinstance(value, np.ndarray | np.generic):
        value = value.tolist()
    if isinstance(value, Decimal):
        value = float(value)
    if isinstance(value, dict):
        return {str(key): jsonable(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [jsonable(item) for item in value]
    if isinstance(value, float) and not math.isfinite(value):
        return None if math.isnan(value) else str(value)
    return value if value is None or isinstance(value, bool | int | float | str) else str(value)

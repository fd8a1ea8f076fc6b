"""What every test on data returns, and how it prints."""

import dataclasses
import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from decimal import Decimal
from typing import TypedDict

import numpy as np

from .. import checks
from ..data.notes import Exclusion, Notes
from ..laws.base import Design, TabulatedLaw
from ..lookup.answer import describe
from ..lookup.null import frozen
from ..lookup.options import Options
from ..text import Lines, layout, printable

INPUT = {"is_input": True}
"""Marks a field that repeats the data, for plots, and so stays out of `as_dict`."""
NOTABLE = 0.1
"""A p-value up to this may be taken for a rejection, so what would make that misleading is warned of."""

_SMALLEST_LOG = -700.0  # below this a float soon loses digits, and then underflows


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Report:
    """A result that prints as labelled lines under a title."""

    title: str

    def lines(self) -> Lines:
        """The entries below the title."""
        raise NotImplementedError

    def note_lines(self) -> Lines:
        """What follows them."""
        return []

    def as_dict(self) -> dict[str, object]:
        """The public fields, as values that JSON can hold."""
        names = [field.name for field in dataclasses.fields(self) if field.name[0] != "_" and field.metadata != INPUT]
        return {name: jsonable(getattr(self, name)) for name in names}

    def __repr__(self) -> str:
        return printable(layout(self.title, self.lines() + self.note_lines()))


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class DataReport(Report):
    """A result from data: the names of its `variables`, whatever was `excluded` from it, and any `warnings`."""

    variables: tuple[str, ...] = ()
    excluded: tuple[Exclusion, ...] = ()
    warnings: tuple[str, ...] = ()

    def note_lines(self) -> Lines:
        return Notes(list(self.excluded), list(self.warnings)).lines()


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Result(DataReport):
    """A test's outcome, which unpacks as `statistic, pvalue`. `log_pvalue` survives where `pvalue` underflows to 0."""

    statistic: float
    pvalue: float
    pvalue_error: float
    source: str
    log_pvalue: float
    statistic_name: str
    null_hypothesis: str
    alternative_hypothesis: str

    def __iter__(self) -> Iterator[float]:
        return iter((self.statistic, self.pvalue))

    def __getitem__(self, index: int) -> float:
        return (self.statistic, self.pvalue)[index]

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

    @property
    def level(self) -> float:
        """The level that the test was given, if it takes one, and else 0.05."""
        return 0.05

    def conclusion(self, alpha: float | None = None) -> str:
        """The decision in words, at `alpha` or else at the test's own `level`."""
        alpha = self.level if alpha is None else checks.probability("alpha", alpha)
        return printable(decision(self.pvalue, self.pvalue_error, self.source, alpha))


def decision(pvalue: float, error: float, source: str, alpha: float) -> str:
    """What a p-value says at a level."""
    if source == "bound" and pvalue > alpha:
        return f"undecided at α = {alpha:g}: the p-value is known only to be below {pvalue:.3g}"
    is_close = source != "bound" and abs(pvalue - alpha) < 2 * error
    caution = ", but the p-value is within two standard errors of α" * is_close
    return f"{'reject' if pvalue <= alpha else 'do not reject'} the null at α = {alpha:g}{caution}"


class Evidence(TypedDict):
    """The fields of a `Result` that its null law gives."""

    statistic: float
    pvalue: float
    pvalue_error: float
    source: str
    log_pvalue: float


def looked_up(law: TabulatedLaw, design: Design, statistic: float, options: Options) -> Evidence:
    """From a formula, the tables or the fallback."""
    null = frozen(law, design, options)
    answer = null.p_value(statistic)
    log_pvalue = math.log(answer.value) if answer.value > 1e-300 else null.log_p_value(statistic)
    return Evidence(
        statistic=statistic, pvalue=answer.value, pvalue_error=answer.error, source=answer.source, log_pvalue=log_pvalue
    )


def exact_fields(statistic: np.typing.ArrayLike, log_pvalue: np.typing.ArrayLike) -> Evidence:
    """For a p-value in closed form."""
    value, log = (float(np.asarray(figure)) for figure in (statistic, log_pvalue))
    return Evidence(statistic=value, pvalue=math.exp(log), pvalue_error=0.0, source="exact", log_pvalue=log)


def integrated_fields(statistic: float, log_pvalue: float, relative_error: float, options: Options) -> Evidence:
    """For a p-value from a quadrature."""
    evidence = exact_fields(statistic, log_pvalue)
    evidence["pvalue"] = float(np.exp(log_pvalue))  # to the last digit as in an array of them
    evidence["pvalue_error"] = evidence["pvalue"] * relative_error
    options.require_rtol(np.array([evidence["pvalue"]]), np.array([evidence["pvalue_error"]]))
    return evidence


def describe_pvalue(value: float, error: float, source: str, log_value: float) -> str:
    """As `describe`, but with the true magnitude of a p-value that underflows."""
    if log_value >= _SMALLEST_LOG:
        return describe(value, error, source)
    return f"{'< ' * (source == 'bound')}{from_log(log_value)} ({source})"


def from_log(log_value: float) -> str:
    """A probability to four digits, however small."""
    if not -math.inf < log_value < _SMALLEST_LOG:
        return f"{math.exp(log_value):.4g}"
    exponent, fraction = divmod(log_value / math.log(10), 1)
    mantissa, _, carry = f"{10**fraction:.3e}".partition("e")
    return f"{mantissa}e{int(exponent) + int(carry)}"


def jsonable(value: object) -> object:
    """Lists for arrays, records for tables, null for NaN, and the strings "inf" and "-inf", which JSON lacks."""
    if isinstance(value, float):
        return float(value) if math.isfinite(value) else None if math.isnan(value) else str(value)
    if value is None or isinstance(value, bool | int | str):
        return value
    if isinstance(value, list | tuple):
        return [jsonable(item) for item in value]
    if isinstance(value, Mapping):
        return {str(key): jsonable(item) for key, item in value.items()}
    if isinstance(value, np.ndarray | np.generic):
        return jsonable(value.tolist())
    if isinstance(value, Decimal):
        return jsonable(float(value))
    if isinstance(value, Exclusion):
        return jsonable(vars(value))
    return jsonable(value.to_dict("records")) if hasattr(value, "to_dict") else str(value)

"""`n` as a list: the p-values and critical values of the ordered and the dose laws, for unequal groups."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from .. import checks
from ..laws.base import Row, TabulatedLaw
from ..laws.groups import MAX_GROUPS
from ..numerics.formula import literal
from .arguments import IMPOSSIBLE, NULL_ARGUMENT, any_null
from .book import Book
from .formulas.answers import Tail, answered, critical_columns, pvalue_columns
from .formulas.doses import dunnett_tail, williams_tail
from .formulas.ordered import ordered_tail
from .formulas.writing import Columns, first_reason
from .macros import publish
from .mixtures import mixed


class _Formula(NamedTuple):
    """A law over the column $sizes; the map from the whole line onto its statistic; the error df that it needs."""

    tail: Callable[[Row], Tail]
    statistic: str
    least_df: str = "1"


def _df(row: Row) -> str:
    return f"coalesce({row['df']}, $error_df)"


_SHARE = _Formula(lambda row: ordered_tail("$sizes", "'e2'"), "1 / (1 + exp(-{}))")
_UNLESS_GIVEN = "(_tb_arg_df IS NULL)::INTEGER"
FORMULAS = {
    "ordered_t2": _Formula(lambda row: ordered_tail("$sizes", "'t2'"), "exp({})", "_tb_arg_p + 1"),
    "ordered_chi2": _Formula(lambda row: ordered_tail("$sizes", "'chi2'"), "exp({})", "0"),
    "ordered_e2": _SHARE,
    "ordered_sum": _SHARE,
    "williams": _Formula(lambda row: williams_tail("$sizes", _df(row)), "sinh({})", _UNLESS_GIVEN),
    "dunnett": _Formula(
        lambda row: dunnett_tail("$sizes", _df(row), f"({row['two_sided']} = 1)"), "sinh({})", _UNLESS_GIVEN
    ),
}


def _checked(law: TabulatedLaw, row: Row, least_df: str) -> Columns:
    """`refusal`, for arguments that Python would refuse; or else `sizes`."""
    n = row["n"]

    def is_outside(value: object, low: int, high: float) -> str:
        return f"NOT ({value} BETWEEN {low} AND {high} AND {value} = floor({value}))"

    cases = [
        (f"{any_null(law, row)} OR list_aggr({n}, 'count') < len({n})", NULL_ARGUMENT),
        (f"len({n}) NOT BETWEEN 2 AND {MAX_GROUPS}", f"n must list from 2 to {MAX_GROUPS} groups"),
        (f"{row['k']} <> len({n})", "k must be the number of groups that n lists"),
        (
            f"len(list_filter({n}, lambda $size: {is_outside('$size', 1, checks.MAX_N)})) > 0",
            "n must list whole numbers from 1 to 1e12",
        ),
    ]
    own = {
        "p": lambda p: (is_outside(p, 1, checks.MAX_N), "p must be a whole number from 1 to 1e12"),
        "df": lambda df: (
            f"NOT ({df} >= 1 AND {df} = floor({df}) AND NOT isnan({df}))",
            "df must be a whole number from 1, or infinite; Python takes any other",
        ),
        "two_sided": lambda flag: (f"{flag} NOT IN (0, 1)", "two_sided must be true or false"),
        "alpha": lambda alpha: (f"NOT ({alpha} > 0 AND {alpha} < 1)", "alpha must lie in (0, 1)"),
        "statistic": lambda statistic: (f"isnan({statistic})", "statistic must be finite or infinite, not NaN"),
    }
    cases += [case(row[name]) for name, case in own.items() if name in row]
    cases.append((f"$error_df < {least_df}", "too few observations for this design"))
    if "statistic" in row:
        cases.append((f"{row['statistic']} > {literal(law.limits[1])} + 1e-12", IMPOSSIBLE))
    return {
        "error_df": f"list_aggr({n}, 'sum') - len({n})",
        "refusal": first_reason(*cases),
        "sizes": f"CASE WHEN $refusal IS NULL THEN {n} END",
    }


def _body(book: Book, law: TabulatedLaw, arguments: str, row: Row) -> str:
    """The formulas are for one variable. Several mix the components in the tables."""
    formula, refusal = FORMULAS[law.name], "$refusal"
    if "p" in row:
        refusal = f"coalesce($refusal, CASE WHEN {row['p']} > 1 THEN '' END)"
    columns = _checked(law, row, formula.least_df)
    if "alpha" in row:
        columns |= critical_columns(formula.tail(row), str(row["alpha"]), refusal, formula.statistic.format)
    else:
        columns |= pvalue_columns(formula.tail(row), str(row["statistic"]), refusal)
    return mixed(book, law, arguments, row, columns) if "p" in row else answered(arguments, columns)


def define(book: Book) -> None:
    """Add the list form to the macros of these laws."""
    for law in (book.laws[name] for name in FORMULAS if book.entry("curves", name)):
        for question in ("pvalue", "critical"):
            publish(book, law, question, law.columns | {"n": list}, partial(_body, book, law))

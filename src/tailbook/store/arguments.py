"""A macro's parameters: its signature, its arguments as columns, and the reasons for which it refuses them."""

from .. import checks
from ..laws.base import REQUIRED, PoweredLaw, Row, TabulatedLaw
from ..numerics.formula import Sql, literal

Kinds = dict[str, type]
"""Parameters in the order that SQL takes them. The kind `list` is a list of numbers."""

FIRST = {"pvalue": "statistic", "critical": "alpha", "power": "alpha"}
"""The parameter that comes before the law's own, for each question."""

NULL_ARGUMENT = "an argument is NULL"
IMPOSSIBLE = "the statistic cannot take this value"


def parameters_of(law: TabulatedLaw, question: str) -> tuple[Kinds, Row]:
    """The scalar parameters of a question after the first, and the defaults."""
    if question == "power" and isinstance(law, PoweredLaw):
        # A law with no power table has no axes to name its alternative, and only the fallback answers it.
        alternative = {name: float for name in ("effect", "rho") if not law.axes and name in law.scenario_parameters}
        return law.power_columns | alternative, law.scenario_parameters
    return law.columns, law.parameters


def signature(first: str, columns: Kinds, defaults: Row) -> str:
    """Parameters in the law's order. Only a trailing run of them can keep its defaults."""
    parts, optional = [], True
    for name, kind in reversed(columns.items()):
        default = defaults[name]
        optional &= kind is not list and default is not REQUIRED
        optional &= default is not None or (kind is float and name != "effect")
        typed = f"{quoted(name)} DOUBLE[]" if kind is list else quoted(name)
        parts.append(f"{typed} := {_default(default)}" if optional else typed)
    return ", ".join([first, *reversed(parts)])


def _default(value: str | float | None) -> str:
    """A short decimal reads best, and DuckDB turns it into the same DOUBLE."""
    return str(value) if isinstance(value, float) and len(str(value)) < 9 else literal(value)


def quoted(name: str) -> str:
    """A user's parameter may be named like a word of SQL."""
    return f'"{name}"'


def sql_type(kind: type) -> str:
    """Counts are DOUBLE too, since a cast to an integer would round 2.5 into the table."""
    return "VARCHAR" if kind is str else "DOUBLE[]" if kind is list else "DOUBLE"


def as_written(column: str) -> str:
    """A number as a DOUBLE. A FLOAT stands for the decimal that it prints as: widened, 0.1 would lie above 0.1."""
    return f"CASE typeof({column}) WHEN 'FLOAT' THEN {column}::VARCHAR::DOUBLE ELSE {column}::DOUBLE END"


def argument_row(source: str, kinds: Kinds, given: dict[str, str]) -> tuple[str, Row]:
    """A query that adds each of the arguments `given` to the columns of `source`, and the row of what it adds."""
    casts = ", ".join(
        f"{as_written(given[name]) if kind is float else f'{given[name]}::{sql_type(kind)}'} AS _tb_arg_{name}"
        for name, kind in kinds.items()
    )
    return f"SELECT *, {casts} FROM {source}", {name: Sql(f"_tb_arg_{name}") for name in kinds}


def any_null(law: TabulatedLaw, row: Row) -> str:
    """Whether an argument is NULL for which that is no default."""
    may_be_null = [name for name in law.columns if law.columns[name] is float and name in law.keys]
    may_be_null += [name for name in law.degrees if law.parameters[name] is not REQUIRED]
    return " OR ".join(f"{value} IS NULL" for name, value in row.items() if name not in may_be_null)


def refusals(law: TabulatedLaw, row: Row, columns: Kinds) -> str:
    """WHEN branches for scalar arguments that Python would refuse. An infinite statistic is an answerable one."""
    branches = [(any_null(law, row), NULL_ARGUMENT)]
    for name, value in row.items():
        kind = columns.get(name, float)
        if name in law.degrees:
            branches.append((f"{value} < 1 OR isnan({value})", f"{name} must be at least 1"))
        elif kind is int:
            test = f"NOT ({value} BETWEEN {law.smallest(name)} AND {checks.MAX_N} AND {value} = floor({value}))"
            branches.append((test, f"{name} must be a whole number from {law.smallest(name):g} to 1e12"))
        elif name == FIRST["pvalue"]:
            branches.append((f"isnan({value})", f"{name} must be finite or infinite, not NaN"))
        elif kind is float and name not in law.keys:
            branches.append((f"NOT isfinite({value})", f"{name} must be finite"))
    if "alpha" in row:
        branches.append((f"NOT ({row['alpha']} > 0 AND {row['alpha']} < 1)", "alpha must lie in (0, 1)"))
    branches.append((f"NOT {literal(law.valid(row))}", "too few observations for this design"))
    return "".join(f"\n      WHEN {test} THEN {literal(reason)}" for test, reason in branches)


def steps(start: str, *selections: str) -> str:
    """Each selection sees the columns of those before it."""
    for i, selection in enumerate(selections):
        start = f"SELECT *, {selection}\n  FROM ({start}) _tb_step{i}"
    return start

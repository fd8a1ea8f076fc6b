"""Formulas that evaluate on numbers and print as SQL, so that a law states each of them once."""

from __future__ import annotations

from typing import Any

import numpy as np


class Sql:
    """A SQL expression that Python's arithmetic and comparison operators extend."""

    def __init__(self, text: str) -> None:
        self.text = text

    def __str__(self) -> str:
        return self.text

    def __add__(self, other: Any) -> Sql:
        return _infix(self, "+", other)

    def __radd__(self, other: Any) -> Sql:
        return _infix(other, "+", self)

    def __sub__(self, other: Any) -> Sql:
        return _infix(self, "-", other)

    def __rsub__(self, other: Any) -> Sql:
        return _infix(other, "-", self)

    def __mul__(self, other: Any) -> Sql:
        return _infix(self, "*", other)

    def __rmul__(self, other: Any) -> Sql:
        return _infix(other, "*", self)

    def __truediv__(self, other: Any) -> Sql:
        return _infix(self, "/", other)

    def __rtruediv__(self, other: Any) -> Sql:
        return _infix(other, "/", self)

    def __gt__(self, other: Any) -> Sql:
        return _infix(self, ">", other)

    def __lt__(self, other: Any) -> Sql:
        return _infix(self, "<", other)

    def __and__(self, other: Any) -> Sql:
        return _infix(self, "AND", other)

    def __neg__(self) -> Sql:
        return Sql(f"(- {self})")

    def __abs__(self) -> Sql:
        return Sql(f"abs({self})")


def literal(value: Any) -> str:
    """Write a value as SQL. Floats become DOUBLE, where DuckDB would read a DECIMAL."""
    if isinstance(value, Sql):
        return value.text
    if value is None:
        return "NULL"
    if isinstance(value, str):
        return "'" + value.replace("'", "''") + "'"
    if isinstance(value, bool | np.bool_):
        return "true" if value else "false"
    if isinstance(value, int | np.integer):
        return str(value)
    return f"'{float(value)!r}'::DOUBLE"


def _infix(left: Any, operator: str, right: Any) -> Sql:
    return Sql(f"({literal(left)} {operator} {literal(right)})")


# DuckDB raises on arguments outside a function's domain, even in rows that a later check rejects. The guards keep
# such rows quiet; every macro tests the domain itself.
def log(x: Any) -> Any:
    """The natural logarithm."""
    return Sql(f"ln(greatest({x}, 1e-300))") if isinstance(x, Sql) else np.log(x)


def sqrt(x: Any) -> Any:
    """The square root."""
    return Sql(f"sqrt(greatest({x}, 0))") if isinstance(x, Sql) else np.sqrt(x)


def exp(x: Any) -> Any:
    """The exponential."""
    return Sql(f"exp({x})") if isinstance(x, Sql) else np.exp(x)


def sign(x: Any) -> Any:
    """−1, 0 or 1."""
    return Sql(f"sign({x})") if isinstance(x, Sql) else np.sign(x)

"""Formulas that evaluate on numbers and print as SQL, so that a law states each of them once."""

from __future__ import annotations

from typing import Protocol, TypeVar

import numpy as np

from .arrays import Floats


class Sql:
    """A SQL expression that Python's arithmetic and comparison operators extend."""

    def __init__(self, text: str) -> None:
        self.text = text

    def __str__(self) -> str:
        return self.text

    def __add__(self, other: Sql | float) -> Sql:
        return _infix(self, "+", other)

    def __radd__(self, other: Sql | float) -> Sql:
        return _infix(other, "+", self)

    def __sub__(self, other: Sql | float) -> Sql:
        return _infix(self, "-", other)

    def __rsub__(self, other: Sql | float) -> Sql:
        return _infix(other, "-", self)

    def __mul__(self, other: Sql | float) -> Sql:
        return _infix(self, "*", other)

    def __rmul__(self, other: Sql | float) -> Sql:
        return _infix(other, "*", self)

    def __truediv__(self, other: Sql | float) -> Sql:
        return _infix(self, "/", other)

    def __rtruediv__(self, other: Sql | float) -> Sql:
        return _infix(other, "/", self)

    def __gt__(self, other: Sql | float) -> Sql:
        return _infix(self, ">", other)

    def __lt__(self, other: Sql | float) -> Sql:
        return _infix(self, "<", other)

    def __and__(self, other: Sql | float) -> Sql:
        return _infix(self, "AND", other)

    def __neg__(self) -> Sql:
        return Sql(f"(- {self})")

    def __abs__(self) -> Sql:
        return Sql(f"abs({self})")


Scalar = TypeVar("Scalar", float, Sql)
Term = TypeVar("Term", float, Floats, Sql)
"""A formula gives back what it is given: a number, an array or SQL."""


class Warp(Protocol):
    """A change of coordinate."""

    def __call__(self, position: Term, /) -> Term: ...


def literal(value: Sql | str | float | np.number | np.bool_ | None) -> str:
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


def _infix(left: Sql | float, operator: str, right: Sql | float) -> Sql:
    return Sql(f"({literal(left)} {operator} {literal(right)})")


# DuckDB raises on arguments outside a function's domain, even in rows that a later check rejects. The guards keep
# such rows quiet; every macro tests the domain itself.
def log(x: Term) -> Term:
    """The natural logarithm."""
    if isinstance(x, Sql):
        return Sql(f"ln(greatest({x}, 1e-300))")
    return np.log(x)


def sqrt(x: Term) -> Term:
    """The square root."""
    if isinstance(x, Sql):
        return Sql(f"sqrt(greatest({x}, 0))")
    return np.sqrt(x)


def exp(x: Term) -> Term:
    """The exponential."""
    if isinstance(x, Sql):
        return Sql(f"exp({x})")
    return np.exp(x)


def sign(x: Term) -> Term:
    """−1, 0 or 1."""
    if isinstance(x, Sql):
        return Sql(f"sign({x})")
    return np.sign(x)


def log1p(x: Term) -> Term:
    """ln(1 + x) for x ≥ 0, however small."""
    if isinstance(x, Sql):
        return Sql(f"(2 * asinh({x} / (2 * sqrt(1 + {x}))))")
    return np.log1p(x)


def expm1(x: Term) -> Term:
    """exp(x) − 1 for x ≥ 0, however small."""
    if isinstance(x, Sql):
        return Sql(f"(2 * exp(least({x} / 2, 350)) * sinh(least({x} / 2, 350)))")
    return np.expm1(x)


def least(x: Scalar, limit: Scalar | float) -> Scalar:
    """The smaller of two."""
    if isinstance(x, Sql):
        return Sql(f"least({x}, {literal(limit)})")
    return min(x, limit)


def coalesce(x: Scalar | None, otherwise: Scalar) -> Scalar:
    """`x`, unless it is missing."""
    if isinstance(x, Sql):
        return Sql(f"coalesce({x}, {otherwise})")
    return otherwise if x is None else x


def where(flag: Sql | float, chosen: Term, otherwise: Term) -> Term:
    """One of two, by a flag of the design."""
    if isinstance(chosen, Sql):
        return Sql(f"(CASE WHEN {literal(flag)} <> 0 THEN {chosen} ELSE {otherwise} END)")
    return chosen if flag else otherwise

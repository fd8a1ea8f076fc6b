"""What every law must satisfy. The tests run it on ours, and `tailbook conform` on a user's."""

import math
import pickle
import warnings
from collections.abc import Callable, Iterator, Sequence
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from .errors import BoundWarning, DefinitionError, OffTableError
from .laws.base import PlannedLaw, Row, TabulatedLaw
from .laws.defined.law import DefinedLaw
from .lookup.answer import Answer
from .lookup.defined.tables import why_unusable
from .lookup.null import frozen
from .lookup.options import Options
from .lookup.pivots import PivotNull
from .lookup.power import scenario_power
from .montecarlo.seeding import generator
from .numerics.arrays import Floats
from .numerics.formula import literal
from .store.manifest import table_name
from .store.tableset import TableSet, with_tables

if TYPE_CHECKING:
    from duckdb import DuckDBPyConnection

Naive = Callable[[np.random.Generator, int, Row], Floats]
"""Draws a statistic under the null from its definition, for a design's parameters."""

_LEVELS = np.array([0.9, 0.7, 0.5, 0.3, 0.2, 0.1, 0.05, 0.02, 0.01, 0.005, 0.001])
_LARGEST_Z = 4.5  # a run makes some hundreds of comparisons
_FAINT = 1e-9


class Finding(NamedTuple):
    """`passed` is None for a check that could not be made."""

    check: str
    design: Row
    passed: bool | None
    detail: str


class _Failed(Exception):
    """A check found a fault."""


class _Skipped(Exception):
    """A check does not apply."""


def _require(holds: ArrayLike, fault: str) -> None:
    if not np.all(holds):
        raise _Failed(fault)


def tabulated_designs(law: TabulatedLaw, folder: str, count: int, rng: np.random.Generator) -> list[Row]:
    """Random designs of the law's critical table. Where it has a size, every other one lies off the table's rows."""

    def read(tables: TableSet) -> list[Row]:
        why = why_unusable(tables, law) if isinstance(law, DefinedLaw) else None
        rows = None if why else tables.fetch(table_name("critical", law.name), ["alpha", *law.columns], {})
        if rows is None:
            why = why or f"the tables in {folder} do not have {law.name}"
            if law.columns:
                raise OffTableError(f"{why}; give the parameters of a design to check")
            return [{}]
        listed = dict.fromkeys(zip(*(rows[name].tolist() for name in ("alpha", *law.columns))))
        return [dict(zip(law.columns, row[1:])) for row in listed if row[0] == rows["alpha"][0]]

    designs = with_tables(folder, read)
    picked = [designs[i] for i in rng.permutation(len(designs))[:count]]
    for name in law.columns.keys() - law.keys if law.sized else ():
        sizes = {design[name] for design in designs} - {None}
        for design in picked[1::2]:
            if later := [size for size in sizes if design[name] is not None and size > design[name]]:
                picked[picked.index(design)] = design | {name: (design[name] + min(later)) // 2}
    return picked


def conformance(
    law: TabulatedLaw,
    designs: Sequence[Row],
    options: Options,
    connection: "DuckDBPyConnection",
    naive: Naive | None = None,
    draws: int = 100_000,
) -> Iterator[Finding]:
    """Each check at each design. A user's law is its own naive simulation; `options.seed` seeds the draws."""
    for row in designs:
        try:
            subject = _Subject(law, row, options, connection, naive, draws)
        except OffTableError as error:
            yield Finding("lookup", row, None, str(error))
            continue
        for check in (subject.monotone, subject.invertible, subject.simulation, subject.null_power, subject.sql):
            name = check.__name__.replace("_", " ")
            try:
                with warnings.catch_warnings():
                    warnings.simplefilter("ignore", BoundWarning)
                    outcome: tuple[bool | None, str] = True, check()
            except (_Failed, DefinitionError) as fault:
                outcome = False, str(fault)
            except (_Skipped, OffTableError) as reason:
                outcome = None, str(reason)
            yield Finding(name, row, *outcome)


class _Subject:
    """One law at one design. Each check returns what it found, or raises."""

    def __init__(
        self,
        law: TabulatedLaw,
        row: Row,
        options: Options,
        connection: "DuckDBPyConnection",
        naive: Naive | None,
        draws: int,
    ) -> None:
        self.law, self.row, self.connection, self.naive, self.draws = law, row, connection, naive, draws
        self.design, self.seed, self.options = law.parse(row), options.seed, options._replace(seed=None)
        self.null, self.sign = frozen(law, self.design, self.options), int(law.sign(self.design._asdict()))
        self.tails = len(self.null.sides) if isinstance(self.null, PivotNull) else 1
        self.levels = _LEVELS[self.null.floor <= _LEVELS]

    @cached_property
    def criticals(self) -> Answer[Floats]:
        return self.null.critical_value(self.levels)

    @cached_property
    def points(self) -> Floats:
        """Quantiles and what lies between them, from the least extreme to the most."""
        quantiles = np.unique(self.sign * (self.null.isf if self.sign > 0 else self.null.ppf)(self.levels / self.tails))
        return self.sign * np.interp(np.arange(0, len(quantiles) - 0.9, 0.125), range(len(quantiles)), quantiles)

    def monotone(self) -> str:
        tails = self.null.p_value(self.points)
        _require((tails.value >= 0) & (tails.value <= 1) & (tails.error >= 0), "a p-value lies outside [0, 1]")
        _require(np.diff(tails.value) <= 1e-12 * tails.value[1:], "p-values rise as the statistic grows more extreme")
        evidence = self.sign * self.criticals.value
        _require(evidence[1:] >= evidence[:-1], "critical values weaken as the level falls")
        return f"{len(self.points)} p-values and {len(self.levels)} critical values are in order"

    def invertible(self) -> str:
        """A critical value's p-value is its level, or else the level lies in the jump at an atom."""
        is_finite = np.isfinite(self.criticals.value)
        x, levels = self.criticals.value[is_finite], self.levels[is_finite]
        tails = pickle.loads(pickle.dumps(self.null)).p_value(x).value
        singly = [self.null.p_value(float(each)).value for each in x]
        _require(np.isclose(singly, tails, rtol=1e-9, atol=0), "one p-value at a time differs from an array of them")
        is_least = (tails == 1) & (self.sign * x <= self.sign * self.points[0])  # our laws give their atom at 0
        _require(is_least | (tails <= levels * (1 + 1e-6)), "a critical value has a p-value above its level")
        short = ~is_least & (tails < levels * (1 - 1e-6))
        atoms = (self.null.isf if self.sign > 0 else self.null.ppf)(levels[short] * (1 + 1e-9))
        _require(self.null.p_value(atoms).value > levels[short], "a critical value is more extreme than its level asks")
        return (
            f"{len(x)} critical values give back their levels"
            + f", or the next atom's below ({short.sum()})" * bool(short.any())
        )

    def simulation(self) -> str:
        rng = generator(self.seed, "conformance", self.law.name, self.row)
        if isinstance(self.law, DefinedLaw) and self.law.draw:
            sampling = self.law.sampling(self.law.parse(self.row))
            self.options.afford(self.draws * sampling.seconds)
            sampling.examine()
            evidence = np.concatenate(list(sampling.chunks(rng, self.draws)))
        elif self.naive:
            evidence = self.sign * self.naive(rng, self.draws, self.row)
        else:
            raise _Skipped("there is no sampler to compare with")
        # Counted from the definition: the draws at least as extreme as a draw, or equal to it but for rounding.
        evidence = np.sort(evidence)
        x = np.unique(evidence[((1 - self.levels / self.tails) * len(evidence)).astype(int)])
        is_zero = np.abs(x) < 1e-13 * np.abs(x).max()
        if np.abs(x[~is_zero]).min() > 1e-7 * np.abs(x).max():  # and not a statistic that spans many powers of ten
            x[is_zero] = 0.0
        rounding = 1e-9 * np.maximum(np.abs(x), np.abs(x[x != 0]).min(initial=1.0))
        hits = len(evidence) - np.searchsorted(evidence, x - rounding)
        answer = self.null.p_value(self.sign * x)
        z = _z_scores(hits, len(evidence), answer.value / self.tails, answer.error / self.tails)
        z = np.where(answer.sources == "bound", np.maximum(z, 0), np.abs(z))
        worst = int(np.argmax(z))
        _require(
            z <= _LARGEST_Z,
            f"at {self.sign * x[worst]:.6g} the p-value is {answer.lines()[worst]}, "
            f"but {hits[worst]:,} of {len(evidence):,} new draws reach it",
        )
        return f"{len(evidence):,} new draws differ by at most {z[worst]:.1f} standard errors"

    def null_power(self) -> str:
        """With next to no effect, so that the law's own method answers, and no rule for the null."""
        law, alpha = self.law, np.array([0.05])
        if not isinstance(law, PlannedLaw):
            raise _Skipped("the law has no power")

        # A count that only the alternative has, such as the number of variables in a sum.
        counts = {name: 3 for name, kind in law.power_columns.items() if kind is int and name not in law.columns}
        row = {name: value for name, value in self.row.items() if value is not None or name in law.scenario_parameters}

        def effect(factor: float) -> Row:
            return counts | row | {law.effect_parameter: law.stretched(None, factor)}

        scenario = law.parse_scenario(effect(0 if isinstance(law, DefinedLaw) and not law.draw else _FAINT))
        power = scenario_power(law, scenario, alpha, self.options, 1).answer(())
        # Where the alternative decides the test, as a ratio of scales does, it has no null scenario, and is exact.
        is_exact = law.effect_parameter in law.columns or law.parse_scenario(effect(0)).is_null
        critical = frozen(law, scenario.design, self.options).critical_value(0.05).value
        size = frozen(law, scenario.design, self.options).p_value(critical) if math.isfinite(critical) else None
        expected, error = (
            (min(size.value, 0.05), size.error) if size and size.source != "bound" else (0.0, self.null.floor)
        )
        miss = power.value - expected if is_exact else max(power.value - expected, 0)
        _require(
            abs(miss) <= _LARGEST_Z * math.hypot(power.error, error) + 1e-6,
            f"the power with no effect is {power}, and not {expected:.3g}",
        )
        return f"the power with no effect is {power}, for a size of {'' if is_exact else 'at most '}{expected:.3g}"

    def sql(self) -> str:
        if self.law.row(self.design) is None:
            raise _Skipped("SQL does not take this design")
        compared = self._compare("pvalue", self.points, self.null.p_value(self.points))
        compared += self._compare("critical", self.levels, self.criticals)
        if not compared:
            raise _Skipped("the tables do not hold this design")
        return f"{compared} answers are the same in SQL as in Python"

    def _compare(self, macro: str, given: Floats, answer: Answer[Floats]) -> int:
        is_tabulated = answer.sources != "simulated"
        name = f"{self.law.name}_{macro}_detail"
        if not self.connection.execute("FROM duckdb_functions() WHERE function_name = ?", [name]).fetchall():
            _require(~is_tabulated | (answer.sources == "exact"), f"SQL has no macro {name}")
            return 0
        arguments = "".join(f", {literal(value)}" for value in (self.law.row(self.design) or {}).values())
        query = (
            f"SELECT d.value, d.error, d.reason FROM unnest(?::DOUBLE[]) WITH ORDINALITY given(x, i), "
            f"{name}(given.x{arguments}) d ORDER BY given.i"
        )
        rows = self.connection.execute(query, [given.tolist()]).fetchall()
        for x, (value, error, reason), ours, own_error, source in zip(
            given, rows, answer.value, answer.error, answer.sources
        ):
            if source == "simulated" or (value is None and source == "exact"):
                continue
            _require(value is not None, f"{name}({x:.6g}{arguments}) is NULL, because {reason}")
            is_same = value == ours or abs(value - ours) <= 3 * max(error, own_error) + 1e-9 * abs(ours)
            _require(is_same, f"{name}({x:.6g}{arguments}) is {value:.7g} ± {error:.2g}, but Python gives {ours:.7g}")
        return sum(row[0] is not None for row in rows)


def _z_scores(hits: np.ndarray, draws: int, chances: Floats, errors: Floats) -> Floats:
    """How many standard errors each count lies above its chance, on a scale that holds for small counts."""
    seen = (hits + 0.375) / (draws + 0.75)
    spread = np.hypot(0.5 / np.sqrt(draws), errors / (2 * np.sqrt(np.maximum(chances * (1 - chances), 1 / draws))))
    return (np.arcsin(np.sqrt(seen)) - np.arcsin(np.sqrt(chances))) / spread

"""Every registered law passes the conformance suite, and so do users' laws. The suite notices laws that should not."""

import json

import numpy as np
import pytest

import tailbook as tb
from tailbook.conformance import conformance, tabulated_designs
from tailbook.laws import LAWS
from tailbook.laws.defined.registry import import_definitions
from tailbook.lookup.options import parse_options
from tailbook.lookup.registry import find_law
from tailbook.numerics.distributions import ChiSquare
from tests import naive
from tests.support import KNOWN

SMALL = {"p": 3, "k": 4, "n": 30}
"""Naive simulations are slow, so designs are picked within these."""


@pytest.fixture(scope="module")
def connection():
    with tb.connect() as opened:
        yield opened


def findings(name, connection, rows=None, tables=None, simulation=None, count=1):
    options = parse_options(tables=tables)._replace(seed=1)
    law = find_law(name, options.folder)
    if rows is None:
        rows = tabulated_designs(law, options.folder, 10**5 if tables is None else count, np.random.default_rng(1))
        rows = [row for row in rows if tables or all(row.get(key, 0) <= most for key, most in SMALL.items())]
        rows = sorted(rows[:5], key=lambda row: -row.get("p", 0) * row.get("k", 1))[:count]
    return list(conformance(law, rows, options, connection, simulation, draws=20_000 if tables else 4000))


def simulated(name, rng, draws, row):
    if name == "ordered_t2":  # its law is that of the worst case
        return naive.t_star(row["p"], [row["n"]] * row["k"], draws, rng)
    if "family" not in row:
        return naive.simulated_statistics(name, draws, rng, **row)
    family = naive.scale_distribution(row["family"], row["shape"])
    spacing = tb.optimal_spacing(row["family"], row["k"], shape=row["shape"]).spacing
    if name == "quantile_estimate":
        return naive.scale_estimates(family.rvs((draws, row["n"]), rng), family, spacing)
    return naive.quantile_statistics(family.rvs((draws, row["n"]), rng), family, spacing, row["ratio"])


def outcomes(found, passed):
    return {finding.check for finding in found if finding.passed is passed}


@pytest.mark.parametrize("name", LAWS)
def test_our_laws_conform(connection, name):
    found = findings(name, connection, simulation=lambda rng, draws, row: simulated(name, rng, draws, row))
    assert [finding for finding in found if finding.passed is False] == []
    assert outcomes(found, True) | {"null power"} == {"monotone", "invertible", "simulation", "null power", "sql"}
    assert ("null power" in outcomes(found, True)) == hasattr(LAWS[name], "scenario")


@pytest.mark.parametrize("name", ["signs", "student", "awkward"])
def test_users_laws_conform(own_tables, name):
    with tb.connect(own_tables) as connection:
        stored = findings(name, connection, tables=own_tables, count=2)
        import_definitions(KNOWN)
        imported = findings(name, connection, tables=own_tables, count=2)
    assert [finding for finding in stored + imported if finding.passed is False] == []
    assert outcomes(stored, None) - {"null power"} == {"simulation"}
    assert outcomes(imported, None) == ({"null power"} if name == "awkward" else set())


def test_a_wrong_formula_is_found(connection):
    class Wrong(type(LAWS["fisher"])):
        def exact(self, design):
            return ChiSquare(2 * design.k + 1)

    LAWS["fisher"] = Wrong()  # another object, so that no frozen law of the right one is reused
    found = findings(
        "fisher", connection, [{"k": 3}], simulation=lambda rng, draws, row: rng.chisquare(2 * row["k"], draws)
    )
    assert outcomes(found, False) == {"simulation", "null power", "sql"}


def test_the_command_finds_a_sampler_whose_effect_does_not_vanish(cli, tmp_path):
    (tmp_path / "laws.py").write_text(
        "import tailbook as tb\n@tb.define_law\n"
        "def jumpy(rng, draws, effect=0.0): return rng.normal(size=draws) * (2 if effect else 1)"
    )
    status, output, _ = cli("conform", "jumpy", "--definitions", tmp_path / "laws.py", "--seed", 1, "--json")
    assert status == 1
    assert [check["check"] for check in json.loads(output)["checks"] if check["passed"] is False] == ["null power"]

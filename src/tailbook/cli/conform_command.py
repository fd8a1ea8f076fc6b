"""The command that checks a law against what every law must satisfy."""

import secrets

import click

from ..lookup.options import Parameter, parse_options
from ..lookup.registry import find_law
from .output import print_json
from .own_laws import LawCommand, definitions_option
from .parameters import design_options, given, json_option, tables_option, together

_VERDICTS = {True: "ok", False: "FAILED", None: "not checked"}


@click.command(cls=LawCommand)
@together(click.argument("law"), design_options)
@click.option("--designs", type=click.IntRange(1), default=4, show_default=True, help="Tabulated designs to pick.")
@click.option("--draws", type=click.IntRange(1000, 10**8), default=100_000, show_default=True, help="For each design.")
@click.option("--rng", "--seed", "rng", type=click.IntRange(0), help="Picks and seeds them. [default: a new seed]")
@click.option("--budget", type=float, help="Most seconds that a simulation may cost. [default: 60]")
@together(definitions_option, tables_option, json_option)
def conform(
    law: str,
    designs: int,
    draws: int,
    rng: int | None,
    budget: float | None,
    tables: str | None,
    as_json: bool,
    **options: Parameter,
) -> int:
    """Check that LAW is monotone, invertible, true to new draws, of the right size, and the same in SQL.

    It checks the design that you give, or else some of those in the tables. New draws need --definitions.

    \b
    Example:
      tailbook conform lilliefors --definitions examples/lilliefors.py --n 8 --seed 1
    """
    from ..conformance import Finding, conformance, tabulated_designs
    from ..montecarlo.seeding import generator
    from ..store.database import connect

    seed = secrets.randbelow(10**9) if rng is None else rng
    settings = parse_options(tables=tables, budget=budget)._replace(seed=seed)
    declared, design = find_law(law, settings.folder), given(options)
    rows = [design] if design else tabulated_designs(declared, settings.folder, designs, generator(seed))
    findings: list[Finding] = []
    with connect(tables) as connection:
        for finding in conformance(declared, rows, settings, connection, draws=draws):
            if not as_json:
                if not findings or finding.design != findings[-1].design:
                    shown = (f"{name} = {value}" for name, value in finding.design.items() if value is not None)
                    click.echo(", ".join([law, *shown]))
                click.echo(f"  {finding.check}: {_VERDICTS[finding.passed]}, {finding.detail}")
            findings.append(finding)
    verdicts = [finding.passed for finding in findings]
    passed = False not in verdicts and True in verdicts
    if as_json:
        print_json({"law": law, "seed": seed, "passed": passed, "checks": [each._asdict() for each in findings]})
    else:
        counts = (f"{verdicts.count(verdict)} {word.lower()}" for verdict, word in _VERDICTS.items())
        click.echo(f"{', '.join(counts)} (seed {seed})")
    return 0 if passed else 1

"""`tailbook test`: each test on a file, a module a family."""

import click

from ..parameters import Suggesting
from . import combining, doses, manova, mean_vectors, meanvar, ordered, quantile


@click.group(cls=Suggesting)
def test() -> None:
    """Run a test on a file, or on standard input (-): CSV, Excel, Parquet, JSON, SPSS, Stata, SAS and more.

    \b
    Example:
      tailbook test ordered examples/skulls.csv --group year --decreasing height,length
    """


for family in (ordered, doses, manova, mean_vectors, meanvar, quantile, combining):
    for command in family.COMMANDS:
        test.add_command(command)

"""`tailbook test ordered`."""

from collections.abc import Callable
from typing import TYPE_CHECKING

import click

import tailbook as tb

from ..datasets import Dataset
from ..parameters import Options, given, parameter_options, together, workers_option
from ..reporting import Reporter, common_options
from .groups import direction_options, each_option, group_options, read_directions, read_grouped
from .screening import run_screen

if TYPE_CHECKING:
    from ...data.table import Table
    from ...inference.ordered import OrderedMeansResult

ordered_options = together(
    group_options,
    direction_options,
    click.option(
        "--method",
        help="t2 (the default), sum (stronger for several variables), chi2 with --cov, or e2 for one variable.",
    ),
    parameter_options(["cov", "calibration", "permutations"]),
    workers_option,
)


def prepare_ordered(options: Options) -> tuple[Dataset, Callable[["Table"], "OrderedMeansResult"]]:
    """Read the file, and return it with the test of any of its strata."""
    data = read_grouped(options)
    options["direction"] = read_directions(options, data)
    return data, lambda table: tb.ordered_means_test(table, **given(options))


@click.command()
@together(ordered_options, each_option, common_options)
def ordered(each: bool, **options: object) -> None:
    """Equal means, against means that rise or fall along ordered groups.

    \b
    Example:
      tailbook test ordered examples/skulls.csv --group year --decreasing height,length
      tailbook test ordered examples/tooth_growth.csv --group dose --method chi2 --cov '0.5=20|1=15|2=7'
    """
    if each:
        if options.pop("method") not in (None, "e2"):
            raise ValueError("--each tests every column by itself, with Ē², so leave out --method")
        run_screen("e2", options)
        return
    reporter = Reporter(options)
    data, run = prepare_ordered(options)
    reporter.run(data, run, lambda result, _, figure: tb.plots.ordered_means(result, figure=figure))


COMMANDS = (ordered,)

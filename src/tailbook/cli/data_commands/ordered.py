"""`tailbook test ordered`."""

from collections.abc import Callable
from typing import TYPE_CHECKING

import click

import tailbook as tb

from ..datasets import Dataset, read_dataset
from ..parameters import Names, Options, given, parameter_options, together, workers_option
from ..reporting import Reporter, common_options

if TYPE_CHECKING:
    from ...data.table import Table
    from ...inference.ordered import OrderedMeansResult

group_options = together(
    click.option("--group", metavar="COLUMN", required=True, help="The column of ordered groups."),
    click.option("--order", type=Names(), help="Group labels from first to last. Text labels need it."),
)
ordered_options = together(
    group_options,
    click.option("--decreasing", type=Names(), help="Variables whose means should fall. The others should rise."),
    click.option("--method", help="t2 (the default), chi2 with --cov, or e2 for one variable."),
    parameter_options(["cov", "calibration", "permutations"]),
    workers_option,
)


def prepare_ordered(options: Options) -> tuple[Dataset, Callable[["Table"], "OrderedMeansResult"]]:
    """Read the file, and return it with the test of any of its strata."""
    data = read_dataset(options, group=options.pop("group"))
    falling = [data.table.find(name).name for name in options.pop("decreasing") or ()]
    group, variables = data.about.roles["group"][0], data.about.variables
    if group in falling:
        raise ValueError(f"--decreasing names variables, but {group!r} is the group column")
    options["direction"] = ["decreasing" if name in falling else "increasing" for name in variables]
    return data, lambda table: tb.ordered_means_test(table, group=group, **given(options))


@click.command()
@together(ordered_options, common_options)
def ordered(**options: object) -> None:
    """Equal means, against means that rise or fall along ordered groups.

    \b
    Example:
      tailbook test ordered examples/skulls.csv --group year --decreasing height,length
    """
    reporter = Reporter(options)
    data, run = prepare_ordered(options)
    reporter.run(data, run, lambda result, _, figure: tb.plots.ordered_means(result, figure=figure))


COMMANDS = (ordered,)

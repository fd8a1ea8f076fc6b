"""`tailbook test meanvar`."""

from typing import TYPE_CHECKING

import click

import tailbook as tb

from ..datasets import read_dataset
from ..parameters import Options, given, parameter_options, together
from ..reporting import Reporter, common_options

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from ...data.table import Table

joint_options = together(
    click.option("--method", help="fisher (the default), tippett, liptak or lrt."),
    parameter_options(["weights"]),
)
target_options = together(
    click.option("--mean", type=float, required=True, help="The mean under the null."),
    click.option("--sd", type=float, required=True, help="The standard deviation under the null."),
    joint_options,
    parameter_options(["mean_alternative", "sd_alternative"]),
)


@click.command()
@together(target_options, common_options)
def meanvar(**flags: object) -> None:
    """A normal sample's mean and standard deviation together.

    \b
    Example:
      tailbook test meanvar examples/skulls.csv --columns breadth --mean 134 --sd 5 --by year
    """
    options: Options = flags
    reporter, data = Reporter(options), read_dataset(options, only_one=True)

    def draw(_: object, table: "Table", figure: "Figure") -> None:
        shared = given({name: options[name] for name in ("method", "weights", "columns", "nan_policy")})
        region = tb.confidence_region(table, confidence_level=1 - reporter.alpha, **shared)
        tb.plots.confidence_region(region, mean=options["mean"], sd=options["sd"], ax=figure.subplots())

    reporter.run(data, lambda table: tb.mean_variance_test(table, alpha=reporter.alpha, **given(options)), draw)


COMMANDS = (meanvar,)

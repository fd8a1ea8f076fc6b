"""`tailbook test manova`."""

import click

import tailbook as tb

from ..parameters import given
from ..reporting import Reporter, common_options
from .groups import group_options, read_grouped


@click.command()
@group_options
@click.option("--method", help="wilks (the default), pillai, lawley_hotelling or roy.")
@common_options
def manova(**options: object) -> None:
    """Equal mean vectors, in groups that have no order.

    \b
    Example:
      tailbook test manova examples/skulls.csv --group year
    """
    reporter, data = Reporter(options), read_grouped(options, any_order=True)
    reporter.run(
        data,
        lambda table: tb.manova_test(table, **given(options)),
        lambda result, _, figure: tb.plots.ordered_means(result, figure=figure),
    )


COMMANDS = (manova,)

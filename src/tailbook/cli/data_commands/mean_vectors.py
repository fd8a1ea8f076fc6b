"""`tailbook test hotelling` and `tailbook test stepdown`."""

from collections.abc import Callable
from dataclasses import replace
from typing import TYPE_CHECKING

import click
import numpy as np

import tailbook as tb

from ...data.notes import Notes
from ..datasets import Dataset, read_dataset
from ..parameters import Names, Numbers, Options, given, parameter_options, together
from ..reporting import Reporter, common_options

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from ...data.table import Table
    from ...inference.stepdown import HotellingResult, StepDownResult

_design_options = together(
    click.option("--popmean", type=Numbers(), help="The mean, or difference, under the null: 0 or a list."),
    click.option("--group", metavar="COLUMN", help="A column with two labels, for two samples."),
    click.option("--order", type=Names(), help="The two labels; the second is subtracted from the first."),
    click.option("--paired-with", type=Names(), help="Columns to subtract from the variables, for paired samples."),
    click.option("--parallel", is_flag=True, default=None, help="Test that profiles are parallel, or one is flat."),
)


def _prepare(options: Options) -> tuple[Dataset, Callable[["Table"], Options]]:
    """Read the file, and return it with the test's arguments for any of its strata."""
    group = options.pop("group")
    if (group and options["paired_with"]) or (options["order"] and not group):
        raise ValueError("give --group (with --order, if you like) for two samples, or --paired-with for paired ones")
    # Text may take its order of appearance, because only the sign of the difference depends on it.
    data = read_dataset(options, group=group, any_order=True, subtracted="paired_with")
    variables, others = data.about.variables, data.about.roles.get("subtracted")
    if not others:
        return data, lambda table: {"x": table, "group": group and data.about.roles["group"][0]} | given(options)
    if len(others) != len(variables):
        raise ValueError(f"--paired-with names {len(others)} column(s), but the variables are {', '.join(variables)}")

    def paired(table: "Table") -> Options:
        from ...data.gaps import complete_rows, describe

        if (kept := complete_rows(describe(table), table, table.columns, True, table.notes)) is not None:
            table = replace(table.take(np.flatnonzero(kept)), notes=table.notes)
        x, y = table.columns[: len(others)], table.columns[len(others) :]
        renamed = tuple(replace(column, name=name) for column, name in zip(y, variables))
        samples = {"x": replace(table, columns=x), "y": replace(table, columns=renamed, notes=Notes())}
        return samples | {"paired": True} | given(options)

    return data, paired


@click.command()
@together(_design_options, common_options)
def hotelling(**options: object) -> None:
    """Hotelling's T² for a mean vector: one sample, paired, or two.

    \b
    Example:
      tailbook test hotelling examples/skulls.csv --columns breadth,height --popmean 134,133
    """
    reporter = Reporter(options)
    data, arguments = _prepare(options)

    def draw(result: "HotellingResult", _: "Table", figure: "Figure") -> None:
        design = {"p": len(result.variables), "n": result.n}
        tb.plots.null_law("hotelling", reporter.alpha, statistic=result.statistic, ax=figure.subplots(), **design)

    reporter.run(data, lambda table: tb.hotelling_test(**arguments(table)), draw)


@click.command()
@together(_design_options, parameter_options(["blocks"]))
@click.option("--method", help="fisher (the default), tippett or classical.")
@click.option("--levels", type=Numbers(), help="For classical: each step's level. [default: equal, --alpha in all]")
@common_options
def stepdown(**flags: object) -> None:
    """The step-down test of a mean vector, with the variables in order of importance.

    \b
    Example:
      tailbook test stepdown examples/skulls.csv --columns breadth,height --popmean 134,133
    """
    from ...inference.stepdown import equal_level

    options: Options = flags
    if options["levels"] is not None and options["alpha"] is not None:
        raise ValueError("--levels set the overall level, so leave out --alpha")
    reporter = Reporter(options)
    data, arguments = _prepare(options)
    if options["method"] == "classical" and options["levels"] is None:
        steps = len(options["blocks"] or data.about.variables[bool(options["parallel"]) :])
        options["levels"] = equal_level(reporter.alpha, max(steps, 1))

    def run(table: "Table") -> "StepDownResult":
        result = tb.stepdown_test(**arguments(table))
        reporter.alpha = result.level if result.overall_level else reporter.alpha
        return result

    reporter.run(
        data, run, lambda result, _, figure: tb.plots.steps(result, alpha=reporter.alpha, ax=figure.subplots())
    )


COMMANDS = (hotelling, stepdown)

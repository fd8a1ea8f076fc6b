"""`tailbook test meanvar`, and the options that the joint region and chart share with it."""

import re
from dataclasses import replace
from typing import TYPE_CHECKING

import click
import numpy as np

import tailbook as tb

from ..datasets import Dataset, Description, read_dataset, read_table
from ..parameters import Options, given, parameter_options, together
from ..reporting import Reporter, common_options

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from ...data.table import Table

joint_options = together(
    click.option("--method", help="fisher (the default), tippett, liptak or lrt."),
    parameter_options(["weights"]),
)
baseline_option = click.option(
    "--baseline",
    metavar="COUNT|FILE",
    help="Compare with earlier readings: the first COUNT rows, or subgroups with --group; or another file like this.",
)
target_options = together(
    baseline_option,
    click.option("--mean", type=float, help="The mean under the null, if it is known."),
    click.option("--sd", type=float, help="The standard deviation under the null, if it is known."),
    joint_options,
    parameter_options(["mean_alternative", "sd_alternative"]),
)
group_option = click.option("--group", metavar="COLUMN", help="The column that gathers a baseline into subgroups.")


def read_baseline(options: Options) -> None:
    """Turn `--baseline` into a count, or into the table of a file that is laid out as FILE is."""
    from ...data.files import read_file

    word = options["baseline"]
    if word is None:
        return
    if re.fullmatch(r"[-+]?[0-9]+(\.[0-9]*)?", word):
        options["baseline"] = float(word) if "." in word else int(word)
        return
    if options.get("by"):
        raise ValueError("--by cannot share out a baseline file; put its rows first in FILE, and give --baseline COUNT")
    if word == "-" == options["file"]:
        raise ValueError("standard input cannot hold both FILE and the baseline; give --baseline COUNT")
    form = given({name: options[name] for name in ("sheet", "encoding", "delimiter", "decimal", "header_row")})
    named = [[own] if isinstance(own, str) else own or [] for own in (options["columns"], options["group"])]
    try:
        options["baseline"] = read_file(word, **form, expected=[name for names in named for name in names])
    except ValueError as error:
        raise ValueError(f"in the baseline, {error}") from None


def read_sample(options: Options) -> Dataset:
    """FILE, with its baseline if it has one."""
    from ...data.table import folded
    from ...data.variables import choose_variables, require_one

    read_baseline(options)
    group, is_split = options["group"], isinstance(options["baseline"], int | float)
    if group is None:
        return read_dataset(options, only_one=True)
    if options.pop("by", None):
        raise ValueError("--by does not go with --group; test one stratum at a time")
    table = read_table(options, group if is_split else None)
    # Subgroups keep their labels as written and have no order, unlike the groups of other tests.
    keys = [table.find(group)] if is_split or folded(group) in map(folded, table.names) else []
    variables, _ = choose_variables(table, table.notes, options["columns"], labels=keys)
    require_one(names := [column.name for column in variables])
    options["columns"], is_complete = names, ~np.any([column.gaps() for column in (*variables, *keys)], axis=0)
    about = Description(names, [variables[0].unit], {"group": [group]}, None, int((~is_complete).sum()), table.notes)
    return Dataset(about, replace(table, columns=(*variables, *keys)), is_complete, None)


@click.command()
@together(target_options, group_option, common_options)
def meanvar(**flags: object) -> None:
    """A normal sample's mean and standard deviation together, against a baseline or known values.

    \b
    Examples:
      tailbook test meanvar examples/skulls.csv --columns breadth --baseline 120
      tailbook test meanvar examples/skulls.csv --columns breadth --mean 134 --sd 5 --by year
    """
    options: Options = flags
    reporter, data = Reporter(options), read_sample(options)

    def draw(_: object, table: "Table", figure: "Figure") -> None:
        shared = given(
            {name: options[name] for name in ("baseline", "group", "method", "weights", "columns", "nan_policy")}
        )
        region = tb.confidence_region(table, confidence_level=1 - reporter.alpha, **shared)
        tb.plots.confidence_region(region, mean=options["mean"], sd=options["sd"], ax=figure.subplots())

    reporter.run(data, lambda table: tb.mean_variance_test(table, alpha=reporter.alpha, **given(options)), draw)


COMMANDS = (meanvar,)

"""`tailbook chart`: a file's subgroups on the joint control chart."""

import math
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING

import click

import tailbook as tb

from ..text import printable
from .data_commands.meanvar import read_baseline, target_options
from .datasets import file_options, read_table, rejoined
from .output import print_csv, print_json, require_one_format
from .parameters import Names, Options, given, json_option, together
from .picture_files import check_picture, save_panels
from .reporting import report_text

if TYPE_CHECKING:
    from ..inference.control import ControlChart

chart_options = together(
    click.option("--group", type=Names(), help="The column(s) that name each row's subgroup. [default: one a row]"),
    click.option("--alpha", type=float, help="False-alarm rate of a subgroup. [default: 0.0027]"),
    target_options,
    file_options,
)
IN_CSV = ("subgroup", "n", "mean", "sd", "pvalue", "log_pvalue", "signal", "cause", "in_baseline")


def charted(options: Options) -> "ControlChart":
    """The chart that `chart_options` describe."""
    read_baseline(options)
    group = options.pop("group")
    table = read_table(options, group)
    return tb.control_chart(table, group=group and rejoined(group, table.names), **given(options))


@click.command()
@chart_options
@click.option("--plot", type=click.Path(dir_okay=False, path_type=Path), help="Draw the chart: PNG, SVG or PDF.")
@click.option("--csv", "as_csv", is_flag=True, help="Print a CSV row for each subgroup.")
@json_option
def chart(plot: Path | None, as_csv: bool, as_json: bool, **options: object) -> None:
    """Chart the mean and variance of a file's subgroups, in its order, and list those that signal.

    \b
    Examples:
      tailbook chart examples/fills.csv --baseline 12
      tailbook chart examples/skulls.csv --columns breadth --group year --mean 132 --sd 5 --csv
    """
    require_one_format(as_csv, as_json)
    if plot:
        check_picture(plot)
    found = charted(options)
    if plot:
        save_panels(plot, [("", (found,))], lambda _, figure: tb.plots.control_chart(found, ax=figure.subplots()))
    if as_json:
        print_json(found.as_dict())
    elif as_csv:
        for label, text in found.lines() + found.note_lines():
            if label in ("Data", "Baseline", "Left out"):  # the rows have the signals, and warnings are out already
                click.echo(printable("\n".join(f"{label}: {line}" for line in text.split("\n")), sys.stderr), err=True)
        print_csv(IN_CSV, _rows(found))
    else:
        click.echo(report_text(found))


def _rows(found: "ControlChart") -> Iterator[list[object]]:
    from ..inference.baseline import Baseline, shown

    parts: list[Baseline | ControlChart] = [found.baseline, found] if found.baseline else [found]
    for part in parts:
        arrays = (part.n, part.means, part.sds, part.pvalues, part.log_pvalues, part.signals)
        for label, cause, *figures in zip(part.labels, part.causes, *(array.tolist() for array in arrays)):
            yield [shown(label), *(None if math.isnan(own) else own for own in figures), cause, part is not found]

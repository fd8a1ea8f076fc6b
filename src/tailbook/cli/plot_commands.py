"""`tailbook plot`: a law's null or power, or a picture of a file."""

from collections.abc import Callable
from pathlib import Path
from typing import Any

import click

import tailbook as tb

from ..laws import LAWS
from ..laws.base import Law
from .datatests import joint_options, ordered_options, prepare_ordered, target_options, values_of
from .filetest import file_options, read_file
from .output import show
from .parameters import Numbers, Suggesting, given, json_option, lookup_options, parameter_options, together
from .picture_files import check_picture, save_panels

_out = together(
    click.option("--out", type=click.Path(dir_okay=False, path_type=Path), required=True, help="PNG, SVG or PDF."),
    json_option,
)


@click.group(cls=Suggesting, subcommand_metavar="LAW|means|region|chart [OPTIONS] --out FILE")
def plot() -> None:
    """Draw a law's null distribution or power, or the means, region or chart of a file.

    \b
    Example:
      tailbook plot ordered_t2 --p 2 --k 3 --sizes 5,10,20 --out power.png
    """


def _save(out: Path, as_json: bool, draw: Callable[[Any], Any], panels: int = 1) -> None:
    check_picture(out)
    save_panels(out, [("", ())], draw, panels)
    show(as_json, {"file": out}, f"Wrote {out}")


def _law_command(law: Law) -> click.Command:
    @click.command(law.name, short_help=law.title)
    @click.option("--kind", type=click.Choice(["null", "power"]), help="[default: power if an alternative is given]")
    @click.option("--alpha", type=float, default=0.05, show_default=True, help="Level.")
    @click.option("--sizes", type=Numbers(as_list=True), help="Draw a power curve for each sample size: 5,10,20.")
    @click.option("--statistic", type=float, help="Mark an observed statistic on the null law.")
    @together(parameter_options(law.scenario_parameters), lookup_options, _out)
    def command(kind: str | None, out: Path, as_json: bool, **options: Any) -> None:
        """The null law with its critical point; or power, against the effect if n is given, else against n.

        \b
        Example, for one law:
          tailbook plot ordered_t2 --p 2 --k 5 --n 10 --out null.png
        """
        for_power = {"sizes", *law.scenario_parameters} - set(law.parameters)
        is_power = kind == "power" if kind else bool(for_power & set(given(options)))
        picture = tb.plots.power_curve if is_power else tb.plots.null_law
        _save(out, as_json, lambda figure: picture(law.name, ax=figure.subplots(), **given(options)))

    return command


for declared in LAWS.values():
    plot.add_command(_law_command(declared))


@plot.command()
@together(ordered_options, file_options, lookup_options, _out)
def means(out: Path, as_json: bool, **options: Any) -> None:
    """Observed and fitted ordered means.

    \b
    Example:
      tailbook plot means examples/skulls.csv --group year --decreasing height,length --out means.png
    """
    data, run = prepare_ordered(options)
    _save(out, as_json, lambda figure: tb.plots.ordered_means(run(data.frame), figure=figure), len(data.variables))
    _say_dropped(data.dropped_rows)


@plot.command()
@click.option("--confidence-level", type=float, help="[default: 0.95]")
@together(joint_options, file_options, _out)
def region(out: Path, as_json: bool, **options: Any) -> None:
    """The joint confidence region for a column's mean and variance.

    \b
    Example:
      tailbook plot region examples/skulls.csv --columns breadth --out region.png
    """
    data = read_file(options, {}, {})
    found = tb.confidence_region(values_of(data.frame, [data.only_variable()]), **given(options))
    _save(out, as_json, lambda figure: tb.plots.confidence_region(found, ax=figure.subplots()))
    _say_dropped(data.dropped_rows)


@plot.command()
@click.option("--group", metavar="COLUMN", help="Names each value's subgroup. Without it, each row is a subgroup.")
@click.option("--alpha", type=float, help="False-alarm rate of a subgroup. [default: 0.0027]")
@together(target_options, file_options, _out)
def chart(group: str | None, out: Path, as_json: bool, **options: Any) -> None:
    """The joint control chart, with subgroups in the file's order.

    \b
    Example:
      tailbook plot chart examples/skulls.csv --columns breadth --group year --mean 132 --sd 5 --out chart.png
    """
    data = read_file(options, {"group": group}, {})
    subgroups = values_of(data.frame, data.variables)
    if group:
        members = data.frame[data.roles["group"][0]]
        subgroups = [part for _, part in subgroups[data.only_variable()].groupby(members, sort=False, observed=True)]
    found = tb.control_chart(subgroups, **given(options))
    _save(out, as_json, lambda figure: tb.plots.control_chart(found, ax=figure.subplots()))
    _say_dropped(data.dropped_rows)


def _say_dropped(rows: int) -> None:
    if rows:
        click.echo(f"Dropped {rows:,} row(s) for missing values", err=True)

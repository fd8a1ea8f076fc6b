"""`tailbook plot`: a law's null or power, or a picture of a file."""

from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING

import click

import tailbook as tb

from ..laws import LAWS
from ..laws.base import Law
from ..laws.defined.law import DefinedLaw
from .chart_command import chart_options, charted
from .data_commands.meanvar import baseline_option, group_option, joint_options, read_sample
from .data_commands.ordered import ordered_options, prepare_ordered
from .datasets import file_options
from .output import print_json
from .own_laws import named_law, own_options
from .parameters import Numbers, Suggesting, given, json_option, lookup_options, parameter_options, together
from .picture_files import check_picture, save_panels
from .reporting import report_text

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from ..inference.result import DataReport

_out = together(
    click.option("--out", type=click.Path(dir_okay=False, path_type=Path), required=True, help="PNG, SVG or PDF."),
    json_option,
)


class _Pictures(Suggesting):
    """A user's law gets a command when it is named."""

    def resolve_command(
        self, ctx: click.Context, args: list[str]
    ) -> tuple[str | None, click.Command | None, list[str]]:
        law = None if ctx.resilient_parsing or args[0] in self.commands else named_law(args)
        if law is None or law.name != args[0]:
            return super().resolve_command(ctx, args)
        return law.name, _law_command(law), args[1:]


@click.group(cls=_Pictures, subcommand_metavar="LAW|means|region|chart [OPTIONS] --out FILE")
def plot() -> None:
    """Draw a law's null distribution or power, or the means, region or chart of a file.

    \b
    Example:
      tailbook plot ordered_t2 --p 2 --k 3 --sizes 5,10,20 --out power.png
    """


def _save(out: Path, as_json: bool, draw: Callable[["Figure"], object], report: "DataReport | None" = None) -> None:
    """A picture of data comes with its `report`, which says what was used and what was left out."""
    check_picture(out)
    save_panels(out, [("", (report,))], lambda _, figure: draw(figure))
    if as_json:
        print_json({"file": out} | (report.as_dict() if report else {}))
    else:
        click.echo(f"{report_text(report)}\nWrote {out}" if report else f"Wrote {out}")


def _law_command(law: Law) -> click.Command:
    @click.command(law.name, short_help=law.title)
    @click.option("--kind", type=click.Choice(["null", "power"]), help="[default: power if an alternative is given]")
    @click.option("--alpha", type=float, default=0.05, show_default=True, help="Level.")
    @click.option("--sizes", type=Numbers(as_list=True), help="Draw a power curve for each sample size: 5,10,20.")
    @click.option("--power", type=float, help="Mark this target power. [default: 0.8, against n]")
    @click.option("--statistic", type=float, help="Mark an observed statistic on the null law.")
    @together(own_options(law) if isinstance(law, DefinedLaw) else parameter_options(law.scenario_parameters))
    @together(lookup_options, _out)
    def command(kind: str | None, out: Path, as_json: bool, **options: object) -> None:
        """The null law with its critical point; or power, against the effect if n is given, else against n.

        \b
        Example, for one law:
          tailbook plot ordered_t2 --p 2 --k 5 --n 10 --out null.png
        """
        for_power = {"sizes", "power", *law.scenario_parameters} - set(law.parameters)
        is_power = kind == "power" if kind else bool(for_power & set(given(options)))
        picture = tb.plots.power_curve if is_power else tb.plots.null_law
        _save(out, as_json, lambda figure: picture(law.name, ax=figure.subplots(), **given(options)))

    return command


for declared in LAWS.values():
    plot.add_command(_law_command(declared))


@plot.command()
@together(ordered_options, file_options, lookup_options, _out)
def means(out: Path, as_json: bool, **options: object) -> None:
    """Observed and fitted ordered means.

    \b
    Example:
      tailbook plot means examples/skulls.csv --group year --decreasing height,length --out means.png
    """
    data, run = prepare_ordered(options)
    result = run(data.table)
    _save(out, as_json, lambda figure: tb.plots.ordered_means(result, figure=figure), report=result)


@plot.command()
@click.option("--confidence-level", type=float, help="[default: 0.95]")
@together(baseline_option, group_option, joint_options, file_options, _out)
def region(out: Path, as_json: bool, **options: object) -> None:
    """The joint confidence region for a column's mean and variance, or for their change from a baseline.

    \b
    Example:
      tailbook plot region examples/skulls.csv --columns breadth --out region.png
    """
    data = read_sample(options)
    found = tb.confidence_region(data.table, **given(options))
    _save(out, as_json, lambda figure: tb.plots.confidence_region(found, ax=figure.subplots()), report=found)


@plot.command()
@together(chart_options, _out)
def chart(out: Path, as_json: bool, **options: object) -> None:
    """The joint control chart, with subgroups in the file's order.

    \b
    Example:
      tailbook plot chart examples/skulls.csv --columns breadth --group year --mean 132 --sd 5 --out chart.png
    """
    found = charted(options)
    _save(out, as_json, lambda figure: tb.plots.control_chart(found, ax=figure.subplots()), report=found)

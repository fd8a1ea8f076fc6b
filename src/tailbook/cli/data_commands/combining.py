"""`tailbook test combine`. With `--by` or `--wide`, all the sets are combined at once."""

from pathlib import Path
from typing import TYPE_CHECKING

import click
import numpy as np

import tailbook as tb

from ...text import layout, printable, table
from ..datasets import Description, read_table
from ..parameters import Numbers, Options, given
from ..picture_files import save_panels
from ..reporting import IN_CSV, Reporter, Tested, common_options, shown_notes

if TYPE_CHECKING:
    from ...data.pvalues import PValues
    from ...inference.combining import CombinedResult

_SHARED = ("title", "statistic_name", "null_hypothesis", "alternative_hypothesis", "method", "discrete")
_OF_A_TEST = ("statistic", "pvalue", "pvalue_error", "log_pvalue", "qvalue", "source", "direction")


@click.command()
@click.option("--method", help="fisher (the default), tippett, liptak (or stouffer), two_sided or pearson_max.")
@click.option("--weights", metavar="COLUMN", help="A column of weights, or the weights themselves: 2,1,1.")
@click.option("--log", is_flag=True, help="The file holds natural logarithms of p-values.")
@click.option(
    "--attainable", type=Numbers(as_list=True), help="Values that discrete p-values can take; ';' between studies."
)
@click.option("--discrete", help="exact (the default), mid-p, mean-chi2, or randomised with --rng.")
@click.option("--wide", is_flag=True, help="A row a hypothesis, a column a study, gaps allowed. --by names the rows.")
@common_options
def combine(weights: str | None, log: bool, wide: bool, **flags: object) -> None:
    """Combine a column of independent one-sided p-values. With --by or --wide, each set gets a q-value too.

    \b
    Example:
      tailbook test combine examples/studies.csv --columns p --method liptak --weights weight
      tailbook test combine examples/genes_wide.csv --wide
    """
    from ...data.hypotheses import read_hypotheses
    from ...data.pvalues import read_pvalues
    from ...inference.combining import combined, combined_rows

    options: Options = flags
    if weights and not weights.strip("0123456789.,e+- ") and "," in weights:
        options["weights"], weights = Numbers(as_list=True).convert(weights, None, None), None
    reporter, source = Reporter(options), read_table(options, weights)
    columns, by = options.pop("columns"), options.pop("by")
    if wide:
        found = read_hypotheses(source, log, columns, by)
        result = combined_rows(found, **given({"weights": weights} | options))
        by, dropped = (found.naming[0].name if found.naming else "") or "row", 0
    else:
        found = read_pvalues(source, log, columns=columns, by=by, weights=weights, only_one=True)
        result = combined(found, **given(options))
        gaps = [np.isnan(found.values), *(column.gaps() for column in (found.weights, found.sets) if column)]
        by, dropped = found.sets.name if found.sets else None, int(np.logical_or.reduce(gaps).sum())
    roles = {"weights": [found.weights.name]} if found.weights else {}
    about = Description(list(found.names), [""] * len(found.names), roles, by, dropped, found.notes)
    if reporter.plot:
        _draw(reporter.plot, by, found, result)
    if by is None:
        reporter.show(about, [Tested(None, result, len(source) - dropped)])
    elif reporter.as_json or reporter.as_csv:
        reporter.show_records(about, _records(reporter, found, result), [], (*IN_CSV, "qvalue"))
    else:
        click.echo(printable(_many_sets(reporter.alpha, about, result)))


def _records(reporter: Reporter, found: "PValues", result: "CombinedResult") -> list[dict[str, object]]:
    """Each set's fields, as a result of its own would have them."""
    assert result.sets
    sizes = dict(zip(found.sets.levels, found.sets.counts().tolist())) if found.sets else {}
    figures = {name: getattr(result, name) for name in ("statistic", "pvalue", "pvalue_error", "log_pvalue", "qvalue")}
    figures |= {"source": result.sources, "k": result.k, "rows": result.k, "direction": result.direction}
    shared, records = {name: getattr(result, name) for name in _SHARED}, []
    for label, *row in zip(result.sets, *(figure.tolist() for figure in figures.values())):
        own = dict(zip(figures, row), omitted=sizes.get(label, len(found.names)) - row[-2])
        verdict = reporter.verdict(own["pvalue"], own["pvalue_error"], own["source"])
        if not own["k"]:  # a row of a wide file keeps its place, but has no test
            verdict |= dict.fromkeys([*_OF_A_TEST, "rejected"]) | {"conclusion": "no study has a p-value"}
        records.append({"stratum": label} | shared | own | verdict)
    return records


def _many_sets(alpha: float, about: Description, result: "CombinedResult") -> str:
    header, rows = result.rows(name=about.by or "")
    rejected, discovered = (int(np.sum(np.asarray(own) <= alpha)) for own in (result.pvalue, result.qvalue))
    undecided = int(np.sum((result.sources == "bound") & (result.pvalue > alpha)))
    conclusion = (
        f"{rejected:,} of {np.count_nonzero(result.k):,} reject at α = {alpha:g}, each taken by itself"
        + f", and {undecided:,} with only a bound are undecided" * bool(undecided)
        + f";\n{discovered:,} at a false discovery rate of {alpha:g}, by Benjamini and Hochberg's q-values"
    )
    lines = [
        ("Null", result.null_hypothesis),
        ("Alternative", result.alternative_hypothesis),
        *about.lines(),
        *result.data_lines(),
        ("Sets", table(header, rows, len(rows))),
        *result.detail_lines(),
        *shown_notes(result.note_lines()),
        ("Conclusion", conclusion),
    ]
    return layout(f"{result.title}, for each {about.by}", lines)


def _draw(path: Path, by: str | None, found: "PValues", result: "CombinedResult") -> None:
    from ...inference.combining import single_sets

    pictures = [("", (result,))]
    if by is not None:  # too many panels are refused before any is prepared
        tb.plots.grid_shape(np.size(result.pvalue))
        pictures = [(f"{by} = {label}", (own,)) for label, own in single_sets(found, result)]
    save_panels(path, pictures, lambda own, figure: tb.plots.pvalues(own, ax=figure.subplots()))


COMMANDS = (combine,)

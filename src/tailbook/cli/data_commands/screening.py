"""`--each`: one test a column."""

import click
import numpy as np

import tailbook as tb

from ...data.notes import Notes
from ...text import layout, listing, printable, table
from ..datasets import read_table, rejoined
from ..output import print_csv, print_json
from ..parameters import Options, given
from ..reporting import Reporter, shown_notes
from .groups import directions

_TITLES = {"e2": "Ē² test for ordered means", "williams": "Williams' test of the top dose", "dunnett": "Dunnett's test"}
_TAKEN = ("group", "order", "control", "columns", "direction", "nan_policy")
_SHOWN = 50


def run_screen(method: str, options: Options) -> None:
    """Read FILE, test each column, and print the results."""
    reporter = Reporter(options)
    for name in ("wide", "summary", "by"):
        if options.pop(name):
            raise ValueError(f"--each takes a row an observation and a column an endpoint, so leave out --{name}")
    if reporter.plot or not options["group"]:
        raise ValueError("--each draws no picture, so leave out --plot" if reporter.plot else "--each needs --group")
    data = read_table(options, options["group"])
    key = data.find(options["group"])
    options["order"] = options["order"] and rejoined(options["order"], key.as_labels(as_written=True).levels)
    if options.get("decreasing"):
        named = options["columns"] and {data.find(name) for name in options["columns"]}
        names = [own.name for own in data.columns if own is not key and (not named or own in named)]
        options["direction"] = directions(options, names)
    if unused := [name for name in given(options) if name not in _TAKEN]:
        raise ValueError(f"--{unused[0]} does not go with --each, whose p-values come from a formula")
    keywords = given(options)
    found = tb.screen(data, keywords.pop("group"), method=method, **keywords)  # type: ignore[arg-type]

    about, alpha = found.attrs, reporter.alpha
    tested = int(found["pvalue"].count())
    rejected, discovered = (int((found[name] <= alpha).sum()) for name in ("pvalue", "qvalue"))
    direction = keywords.get("direction", "increasing")
    lines = [
        ("Group order", f"{key.name}: {listing(about['groups'], len(about['groups']))}"),
        (
            "Direction",
            direction if isinstance(direction, str) else f"decreasing in {direction.count('decreasing')} columns",
        ),
        ("Data", f"{len(data):,} rows; {tested:,} of {len(found):,} columns can be tested"),
    ]
    notes, header = Notes(list(about["excluded"]), list(about["warnings"])).lines(), ["endpoint", *found.columns]
    rows = list(found.itertuples(name=None))
    if reporter.as_json:
        counts = {"method": method, "direction": direction, "alpha": alpha, "discoveries": discovered}
        print_json(about | counts | {"results": [dict(zip(header, row)) for row in rows]})
    elif reporter.as_csv:
        for label, text in lines + [line for line in notes if line[0] != "Warning"]:
            click.echo(f"{label}: {text}", err=True)
        print_csv(header, ([None if cell != cell else cell for cell in row] for row in rows))
    else:
        if len(rows) > _SHOWN:
            rows = [rows[i] for i in np.argsort(found["pvalue"].to_numpy(), kind="stable")[:_SHOWN]]
        shown = table(header, [["" if cell != cell else cell for cell in row] for row in rows], _SHOWN, digits=4)
        more = f"\n… the {_SHOWN} smallest p-values; --csv gives all, with the notes" * (len(found) > _SHOWN)
        conclusion = (
            f"{rejected:,} of {tested:,} reject at α = {alpha:g}, each taken by itself;\n"
            f"{discovered:,} at a false discovery rate of {alpha:g}, by Benjamini and Hochberg's q-values"
        )
        ending = [("Endpoints", shown + more), *shown_notes(notes), ("Conclusion", conclusion)]
        click.echo(printable(layout(f"{_TITLES[method]}, for each column", lines + ending)))

"""What every `tailbook test` command shares: its options, its strata and its output."""

import sys
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from .. import checks
from ..inference.result import Result, layout, listing
from .output import in_flags, print_csv, print_json, require_one_format
from .parameters import Names, json_option, together
from .picture_files import check_picture, save_panels

if TYPE_CHECKING:
    from .reading.dataset import Dataset

file_options = together(
    click.argument("file", default="-"),
    click.option("--columns", type=Names(), help="The variables, in order. [default: every other numeric column]"),
    click.option("--drop-missing", is_flag=True, help="Drop rows that lack a value."),
    click.option("--sheet", help="The sheet of a workbook."),
    click.option("--encoding", help="Of a text file. [default: detected]"),
    click.option("--delimiter", help="One character, or tab. [default: detected]"),
    click.option("--decimal", type=click.Choice([".", ","]), help="The decimal mark. [default: detected]"),
    click.option(
        "--header-row", type=click.IntRange(0), help="Row of the column names; 0 for none. [default: detected]"
    ),
)
report_options = together(
    click.option("--by", metavar="COLUMN", help="Run one test for each value of this column."),
    click.option("--alpha", type=float, help="Level of the conclusion. [default: 0.05]"),
    click.option("--plot", type=click.Path(dir_okay=False, path_type=Path), help="Draw the test: PNG, SVG or PDF."),
    click.option("--csv", "as_csv", is_flag=True, help="Print a CSV row for each test."),
    json_option,
)
_READING = ("file", "columns", "by", "drop_missing", "sheet", "encoding", "delimiter", "decimal", "header_row")
_IN_CSV = ("statistic", "pvalue", "pvalue_error", "source", "log_pvalue", "alpha", "rejected", "rows")


def read_file(options: dict[str, Any], labels: dict[str, Any], numbers: dict[str, Any]) -> "Dataset":
    """Read the file, taking the options that describe it out of `options`."""
    from .reading.dataset import read_dataset  # pandas is slow to import, and lookups do without it

    reading = {name: options.pop(name) for name in _READING if name in options}
    if reading["file"] == "-" and sys.stdin.isatty():
        raise ValueError("name a FILE, or pipe the data to standard input")
    return read_dataset(labels=labels, numbers=numbers, order=options.get("order"), **reading)


class Reporter:
    """Runs a test on each stratum and prints the results. It takes its own options out of `options`."""

    def __init__(self, options: dict[str, Any]) -> None:
        alpha, self.plot, self.as_csv, self.as_json = (
            options.pop(key) for key in ("alpha", "plot", "as_csv", "as_json")
        )
        self.alpha = checks.probability("alpha", 0.05 if alpha is None else alpha)
        require_one_format(self.as_csv, self.as_json)
        if self.plot:
            check_picture(self.plot)

    def run(
        self, data: "Dataset", test: Callable[[Any], Result], draw: Callable[[Any, Any, Any], Any], panels: int = 1
    ) -> None:
        """`test(rows)` gives a result, and `draw(result, rows, figure)` draws it in as many `panels`."""
        outcomes = []
        for label, rows in data.strata():
            try:
                outcomes.append((label, rows, test(rows)))
            except ValueError as error:
                raise ValueError(f"{f'where {data.by} is {label}: ' if data.by else ''}{error}") from None
        if self.plot:
            titled = [(f"{data.by} = {label}" if data.by else "", (result, rows)) for label, rows, result in outcomes]
            save_panels(self.plot, titled, draw, panels)
        if not (self.as_json or self.as_csv):
            click.echo("\n\n".join(self._text(data, *outcome) for outcome in outcomes))
            return
        shared = {"columns": data.variables, "dropped_rows": data.dropped_rows, "left_out": data.left_out}
        records = [
            ({"stratum": label} if data.by else {}) | self._record(rows, result) for label, rows, result in outcomes
        ]
        if self.as_json:
            print_json(shared | ({"by": data.by, "results": records} if data.by else records[0]))
            return
        for label, text in self._reading_lines(data) + [
            line for line in outcomes[0][2].data_lines() if "order" in line[0]
        ]:
            click.echo(f"{label}: {text}", err=True)
        keys = ["stratum"] * bool(data.by) + list(_IN_CSV)
        print_csv([data.by] * bool(data.by) + list(_IN_CSV), ([record[key] for key in keys] for record in records))

    def _record(self, rows: Any, result: Result) -> dict[str, Any]:
        decision = {
            "alpha": self.alpha,
            "rejected": result.pvalue <= self.alpha,
            "conclusion": result.conclusion(self.alpha),
        }
        return result.as_dict() | decision | {"rows": len(rows)}

    def _text(self, data: "Dataset", label: Any, rows: Any, result: Result) -> str:
        own = [(name, in_flags(text) if name == "Calibration" else text) for name, text in result.lines()]
        lines = [*own[:2], *self._reading_lines(data), *own[2:], ("Conclusion", result.conclusion(self.alpha))]
        return layout(result.title + (f", where {data.by} is {label}" if data.by else ""), lines)

    @staticmethod
    def _reading_lines(data: "Dataset") -> list[tuple[str, str]]:
        roles = "".join(f"; {role}: {listing(names)}" for role, names in data.roles.items())
        lines = [("Columns", listing(data.variables, len(data.variables)) + roles)]
        lines += [("Not numeric", f"{listing(data.left_out)} (left out)")] * bool(data.left_out)
        return lines + [("Dropped", f"{data.dropped_rows:,} row(s) of the file, for missing values")] * bool(
            data.dropped_rows
        )

"""What every `tailbook test` command prints: a report, JSON or CSV, and a picture."""

import sys
from collections.abc import Callable, Iterable, Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Generic, NamedTuple, TypeVar

import click

from .. import checks
from ..inference.result import DataReport, Result, decision
from ..text import Lines, layout, printable
from .datasets import Dataset, Description, file_options
from .output import in_flags, print_csv, print_json, require_one_format
from .parameters import Options, json_option, lookup_options, together
from .picture_files import check_picture, save_panels

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from ..data.table import Table

R = TypeVar("R", bound=Result)

common_options = together(
    file_options,
    click.option("--by", metavar="COLUMN", help="Run one test for each value of this column."),
    click.option("--alpha", type=float, help="Level of the conclusion. [default: 0.05]"),
    click.option("--plot", type=click.Path(dir_okay=False, path_type=Path), help="Draw the test: PNG, SVG or PDF."),
    click.option("--csv", "as_csv", is_flag=True, help="Print a CSV row for each test."),
    json_option,
    lookup_options,
)
IN_CSV = ("statistic", "pvalue", "pvalue_error", "source", "log_pvalue", "alpha", "rejected", "rows")


class Tested(NamedTuple, Generic[R]):
    """A stratum's result, from as many complete `rows`."""

    label: object
    result: R
    rows: int


class Reporter:
    """Runs a test on each stratum and prints the results. It takes its own options out of `options`."""

    def __init__(self, options: Options) -> None:
        alpha, self.plot, self.as_csv, self.as_json = (
            options.pop(key) for key in ("alpha", "plot", "as_csv", "as_json")
        )
        self.alpha = checks.probability("alpha", 0.05 if alpha is None else alpha)
        require_one_format(self.as_csv, self.as_json)
        if self.plot:
            check_picture(self.plot)

    def run(
        self,
        data: Dataset,
        test: Callable[["Table"], R],
        draw: Callable[[R, "Table", "Figure"], object],
    ) -> None:
        """`test(table)` gives a result, and `draw(result, table, figure)` draws it."""
        by, outcomes, pictures = data.about.by, [], []
        for label, table, rows in data.strata():
            try:
                result = test(table)
            except ValueError as error:
                raise ValueError(f"{f'where {by} is {label}: ' if by else ''}{error}") from None
            outcomes.append(Tested(label, result, rows))
            pictures += [(f"{by} = {label}" if by else "", (result, table))] * bool(self.plot)
        if self.plot:
            save_panels(self.plot, pictures, draw)
        self.show(data.about, outcomes)

    def show(self, about: Description, outcomes: Sequence[Tested[R]]) -> None:
        """In the form asked for."""
        if not (self.as_json or self.as_csv):
            reports = [self._text(about, outcome) for outcome in outcomes]
            whole = (
                [layout("The whole file", lines)] if about.by and (lines := shown_notes(about.notes.lines())) else []
            )
            click.echo(printable("\n\n".join(reports + whole)))
            return
        remarks = [line for line in outcomes[0].result.data_lines() if "order" in line[0]]
        for label, result, _ in outcomes:
            remarks += [
                (f"{name}, where {about.by} is {label}" if about.by else name, text)
                for name, text in result.note_lines()
            ]
        self.show_records(about, [self._record(about, outcome) for outcome in outcomes], remarks)

    def show_records(
        self, about: Description, records: Sequence[Mapping[str, object]], remarks: Lines, keys: Iterable[str] = IN_CSV
    ) -> None:
        """As JSON, or as the CSV columns `keys`. CSV has no room for `remarks`, which go to standard error."""
        if self.as_json:
            many = {"by": about.by, **about.notes.fields(), "results": records}
            print_json(about.fields() | (many if about.by else dict(records[0])))
            return
        for label, text in about.lines() + remarks + (about.notes.lines() if about.by else []):
            for line in text.split("\n") if not label.startswith("Warning") else ():  # those are there already
                click.echo(f"{label}: {line}", err=True)
        header, keys = [about.by] * bool(about.by) + list(keys), ["stratum"] * bool(about.by) + list(keys)
        print_csv(header, ([record[key] for key in keys] for record in records))

    def verdict(self, pvalue: float, error: float, source: str) -> dict[str, object]:
        """The fields of a record that depend on the level."""
        conclusion = decision(pvalue, error, source, self.alpha)
        return {"alpha": self.alpha, "rejected": pvalue <= self.alpha, "conclusion": conclusion}

    def _record(self, about: Description, outcome: Tested[R]) -> dict[str, object]:
        label, result, rows = outcome
        verdict = self.verdict(result.pvalue, result.pvalue_error, result.source)
        return ({"stratum": label} if about.by else {}) | result.as_dict() | verdict | {"rows": rows}

    def _text(self, about: Description, outcome: Tested[R]) -> str:
        label, result, _ = outcome
        own = [(name, in_flags(text) if name == "Calibration" else text) for name, text in result.lines()]
        ending = [*shown_notes(result.note_lines()), ("Conclusion", result.conclusion(self.alpha))]
        title = result.title + (f", where {about.by} is {label}" if about.by else "")
        return layout(title, [*own[:2], *about.lines(), *own[2:], *ending])


def shown_notes(lines: Lines) -> Lines:
    """A report keeps its warnings, except on a terminal, where standard error has just shown them."""
    is_repeat = sys.stdout.isatty() and sys.stderr.isatty()
    return [(label, text) for label, text in lines if not (is_repeat and label == "Warning")]


def report_text(report: DataReport) -> str:
    """A result that has no conclusion."""
    return printable(layout(report.title, report.lines() + shown_notes(report.note_lines())))

"""Writing results: as text, JSON or CSV."""

import csv
import json
import re
import sys
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path

import click

from ..inference.result import jsonable
from ..text import printable

_AS_FLAG = re.compile(r'\b(calibration|method|discrete)="([\w-]+)"|\b(asymptotic|parallel|log)=True')
_NUMBER = re.compile(r"-inf|[-+]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?")


def in_flags(text: str) -> str:
    """A message that names Python's keywords, in the command line's terms."""
    text = text.replace("(simulate=True)", "(leave out --no-simulate)")
    return _AS_FLAG.sub(lambda match: f"--{match[3]}" if match[3] else f"--{match[1]} {match[2]}", text)


def print_json(value: Mapping[str, object]) -> None:
    """One strictly valid JSON object."""
    try:
        text = json.dumps(value, allow_nan=False, default=jsonable)
    except (ValueError, TypeError):  # only NaN, infinity and odd keys need the slow walk through every value
        text = json.dumps(jsonable(value), allow_nan=False)
    click.echo(text)


def show(as_json: bool, fields: Mapping[str, object], text: str) -> None:
    """A command's result, in the form asked for."""
    if as_json:
        print_json(fields)
    else:
        click.echo(printable(text))


def require_one_format(as_csv: bool, as_json: bool) -> None:
    """Refuse two formats at once."""
    if as_csv and as_json:
        raise ValueError("give --csv or --json, not both")


def require_folder(path: Path) -> None:
    """Refuse at once a file that has no folder to be written to."""
    if not path.parent.is_dir():
        raise ValueError(f"the folder {path.parent} does not exist")


def print_csv(header: Sequence[object], rows: Iterable[Sequence[object]]) -> None:
    """CSV in which no text can be taken for a spreadsheet formula."""
    writer = csv.writer(sys.stdout, lineterminator="\n")
    writer.writerow(map(_inert, header))
    writer.writerows(map(_inert, row) for row in rows)


def _inert(cell: object) -> object:
    if not isinstance(cell, str):
        return cell
    is_formula = cell.lstrip().startswith(("=", "+", "-", "@")) or cell.startswith(("\t", "\r", "\n"))
    return "'" * (is_formula and not _NUMBER.fullmatch(cell)) + cell.replace("\r", "\n")

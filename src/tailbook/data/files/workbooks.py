"""Excel and OpenDocument workbooks. A sheet is read as the CSV that it would be saved as."""

import io
from dataclasses import replace

from python_calamine import CalamineError, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from ... import checks
from ...text import listing
from ..advice import option
from ..notes import Notes
from ..table import Table
from .header import Form, grid_table
from .sheet_marks import Marks, Span, read_marks


def read_workbook(name: str, content: bytes, form: Form) -> Table:
    """The sheet named, or the only visible one that has numbers."""
    notes = Notes()
    try:
        book = CalamineWorkbook.from_filelike(io.BytesIO(content))
        chosen = _choose_sheet(name, book, form.sheet, notes)
        sheet = book.get_sheet_by_name(chosen)
        cells = sheet.to_python(skip_empty_area=False)
        merged = getattr(sheet, "merged_cell_ranges", None) or []
    except CalamineError as error:
        raise ValueError(f"{name} is not a readable workbook: {error}") from None
    rows = [
        [str(int(cell) if isinstance(cell, float) and cell.is_integer() else cell) for cell in row] for row in cells
    ]
    marks = read_marks(content, chosen)
    for (i, j), text in marks.errors.items() if marks else ():
        _put(rows, i, j, text)
    for span in [*merged, *(marks.merged if marks else ())]:
        _fill(rows, span)
    has_fractions = any(isinstance(cell, float) and not cell.is_integer() for row in cells for cell in row)
    width = max(map(len, rows), default=0)
    table = grid_table([row + [""] * (width - len(row)) for row in rows], form, notes)
    _warn_of_unseen(table, marks)
    return replace(table, decimal="." if has_fractions else form.decimal)


def _choose_sheet(name: str, book: CalamineWorkbook, wanted: str | None, notes: Notes) -> str:
    sheets = [sheet for sheet in book.sheets_metadata if sheet.typ == SheetTypeEnum.WorkSheet]
    names = [sheet.name for sheet in sheets]
    if wanted is not None:
        notes.exclude("sheet", (own for own in names if own != wanted), "not the one named")
        return checks.choice("sheet", wanted, names)
    hidden = [sheet.name for sheet in sheets if sheet.visible != SheetVisibleEnum.Visible]
    visible = {own: book.get_sheet_by_name(own).to_python() for own in names if own not in hidden}
    filled = [own for own, rows in visible.items() if rows]
    choices = [own for own in filled if any(isinstance(cell, float | int) for row in visible[own] for cell in row)]
    choices = choices or filled
    if len(choices) > 1:
        raise ValueError(f"{name} has data on several sheets; choose one with {option('sheet')}: {', '.join(choices)}")
    if not choices:
        advice = f", but for hidden sheets; name one with {option('sheet')}: {', '.join(hidden)}" * bool(hidden)
        raise ValueError(f"the file is empty{advice}")
    notes.exclude("sheet", hidden, "hidden")
    notes.exclude("sheet", (own for own in filled if own != choices[0]), "no numbers")
    return choices[0]


def _put(rows: list[list[str]], i: int, j: int, text: str) -> None:
    rows += [[] for _ in range(i + 1 - len(rows))]
    rows[i] += [""] * (j + 1 - len(rows[i]))
    rows[i][j] = text


def _fill(rows: list[list[str]], span: Span) -> None:
    """Every cell of a merged range gets its value, except in a title, which has its row to itself."""
    (top, left), (bottom, right) = span
    if top >= len(rows) or left >= len(rows[top]) or sum(map(bool, rows[top])) == 1 and right > left:
        return
    for i in range(top, min(bottom + 1, len(rows))):
        for j in range(left, min(right + 1, len(rows[top]))):
            _put(rows, i, j, rows[top][left])


def _warn_of_unseen(table: Table, marks: Marks | None) -> None:
    if marks is None:
        has_gaps = any(entry.reason == "empty" for entry in table.notes.excluded)
        if has_gaps or any(column.gaps().any() for column in table.columns):
            table.notes.warn(
                "in this format a cell with an error such as #DIV/0! reads as empty; "
                "save the workbook as .xlsx to tell the two apart"
            )
    elif hidden := [int(row) for row in table.rows if row in marks.hidden_rows]:
        table.notes.warn(
            f"row(s) {listing(hidden, 10)} are hidden or filtered out, but are read as data; "
            f"{option('skip_rows', hidden if len(hidden) <= 10 else None)} leaves them out"
        )

"""Workbooks, other programs' formats, and p-values as they are printed."""

import bz2
import csv
import io
import itertools
import lzma
import sys
import zipfile

import numpy as np
import openpyxl
import pandas as pd
import pyreadstat
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import tailbook as tb
from tailbook.data import read_file
from tailbook.data.files import delimited
from tailbook.data.numbers import read_numbers
from tests.data.conftest import FILES

DOSES = pd.read_json(FILES / "doses.jsonl", lines=True)
FALLING = ["--group", "dose", "--decreasing", "y"]
CLEAN = tb.ordered_means_test(DOSES, group="dose", direction="decreasing").pvalue


def workbook(rows, change=lambda sheet: None):
    book, buffer = openpyxl.Workbook(), io.BytesIO()
    for row in rows:
        book.active.append(list(row))
    change(book.active)
    book.save(buffer)
    return buffer.getvalue()


@pytest.mark.parametrize("flags", [[], ["--drop-missing"]])
@pytest.mark.parametrize(("file", "cause"), [("error_row.xlsx", "row 20"), ("error_cells.xlsx", "'#DIV/0!' in row 5")])
def test_a_spreadsheets_errors_are_the_same_text_as_in_a_csv(command, file, cause, flags):
    text = io.StringIO()
    csv.writer(text).writerows(openpyxl.load_workbook(FILES / file).active.values)
    status, _, errors = command("test ordered", file, "--group", "g", *flags)
    assert status == 2 and cause in errors
    assert errors == command("test ordered", text.getvalue(), "--group", "g", *flags)[2]


@pytest.mark.parametrize("cell", ["#VALUE!", "#NUM!", "#NAME?", "#NULL!", "=B2*2"])
def test_other_errors_are_named_and_can_be_skipped(command, fields, cell):
    content = workbook([["dose", "y"], *DOSES.to_numpy().tolist(), [30, cell]])
    errors = command("test ordered", content, *FALLING, "--drop-missing")[2]
    assert repr(cell) in errors and "--skip-rows 11" in errors
    found = fields("test ordered", content, *FALLING, "--skip-rows", 11)
    assert (found["pvalue"], found["excluded"][0]["labels"]) == (pytest.approx(CLEAN), [11])


def test_hidden_sheets_are_ignored_unless_named(command, fields):
    found = fields("test ordered", "hidden_sheet.xlsx", "--group", "g")
    assert (found["rows"], found["excluded"]) == (
        18,
        [{"kind": "sheet", "labels": ["_meta"], "reason": "hidden", "count": 1}],
    )
    assert "no column 'g'" in command("test ordered", "hidden_sheet.xlsx", "--group", "g", "--sheet", "_meta")[2]


def test_hidden_rows_are_warned_of(fields):
    content = workbook(
        [["dose", "y"], *DOSES.to_numpy().tolist()], lambda sheet: sheet.row_dimensions.group(3, hidden=True)
    )
    assert "--skip-rows 3" in fields("test ordered", content, *FALLING)["warnings"][0]


def test_merged_titles_and_headings(fields):
    rows = [
        ["A study"],
        ["dose", "weight"],
        [None, "pre", "post"],
        *DOSES.assign(z=DOSES["y"] ** 2).to_numpy().tolist(),
    ]
    content = workbook(rows, lambda sheet: [sheet.merge_cells(span) for span in ("A1:C1", "A2:A3", "B2:C2")])
    found = fields("test ordered", content, "--group", "dose")
    assert (found["columns"], found["rows"]) == (["weight pre", "weight post"], 9)


def test_opendocument_has_its_errors_and_merged_cells(command, fields):
    def document(last):
        def number(value, more=""):
            return f'<table:table-cell office:value-type="float" office:value="{value}" {more}/>'

        head = [
            f'<table:table-cell office:value-type="string"><text:p>{name}</text:p></table:table-cell>' for name in DOSES
        ]
        rows = ["".join(head)] + [
            ("<table:covered-table-cell/>" if i % 3 else number(dose, 'table:number-rows-spanned="3"'))
            + (last if last and i == 8 else number(y))
            for i, (dose, y) in enumerate(DOSES.to_numpy())
        ]
        spaces = " ".join(f'xmlns:{name}="urn:{name}"' for name in ("office", "table", "text", "calcext"))
        body = "".join(f"<table:table-row>{row}</table:table-row>" for row in rows)
        with zipfile.ZipFile(buffer := io.BytesIO(), "w") as archive:
            archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
            archive.writestr("META-INF/manifest.xml", "<manifest/>")
            archive.writestr("content.xml", f'<a {spaces}><table:table table:name="s">{body}</table:table></a>')
        return buffer.getvalue()

    assert fields("test ordered", document(""), *FALLING)["pvalue"] == pytest.approx(CLEAN)
    error = '<table:table-cell office:value-type="string" office:string-value="" calcext:value-type="error">'
    assert (
        "'#DIV/0!' in row 10"
        in command("test ordered", document(f"{error}<text:p>#DIV/0!</text:p></table:table-cell>"), *FALLING)[2]
    )


@pytest.mark.parametrize(
    "file",
    [
        *["merged.xlsx", "doses.sav", "doses.dta", "doses.xpt", "doses.feather", "doses.jsonl"],
        *(DOSES.to_json(orient=orient) + "\n" for orient in ("records", "columns")),
        *(library.compress(DOSES.to_csv(index=False).encode()) for library in (bz2, lzma)),
        DOSES.to_csv(index_label=False),
        DOSES.to_string() + "\n",
        DOSES.assign(**{"cage;rack": "a;b"}).to_csv(index=False),
        f"```csv\n{DOSES.to_csv(index=False)}```\n",
        DOSES.to_csv(index=False).replace("\n", "\n-,-\n", 1),
        DOSES.to_csv(index=False).replace("\n", "\n(mg/kg),[g]\n", 1),
        DOSES.to_csv(index=False).replace("dose,y\n", "A study\ndose,y\n,µg/mL\n"),
    ],
    ids=lambda file: repr(file)[:20],
)
def test_ordinary_files_give_the_clean_answer(fields, tmp_path, file):
    found = fields("test ordered", file, *FALLING)
    assert (found["pvalue"], found["groups"], found["warnings"]) == (pytest.approx(CLEAN), [0, 10, 30], [])
    path = tmp_path / "data" if (tmp_path / "data").exists() else FILES / file
    assert tb.ordered_means_test(path, group="dose", direction="decreasing").pvalue == found["pvalue"]


def test_row_names_and_units_are_recorded(fields):
    found = fields("test ordered", "r_write_table.txt", "--group", "dose")
    assert (found["columns"], found["left_out"], found["means"]) == (["y"], ["column1"], [[pytest.approx(5.1)], [5]])
    found = fields("test ordered", "units_row.csv", "--group", "dose")
    assert (found["rows"], found["excluded"][0]["reason"]) == (6, "units (mg, g)")


@pytest.mark.parametrize("write", [pyreadstat.write_sav, pyreadstat.write_dta])
def test_value_labels_name_the_groups_in_the_order_of_their_codes(tmp_path, write):
    labels = {"dose": {0: "none", 10: "low", 30: "high"}, "sex": {1: "female", 2: "male"}}
    write(DOSES.assign(sex=[1, 2, 1] * 3)[::-1], str(tmp_path / "data"), variable_value_labels=labels)
    for order in (None, [0, 10, 30], ["none", "low", "high"]):
        result = tb.ordered_means_test(tmp_path / "data", group="dose", order=order, direction="decreasing")
        assert (result.groups, result.pvalue) == (("none", "low", "high"), pytest.approx(CLEAN))
    assert tb.mean_variance_test(tmp_path / "data", columns="sex", mean=1, sd=1).sample_mean == pytest.approx(4 / 3)


def test_a_format_names_its_extra(command, monkeypatch):
    monkeypatch.setitem(sys.modules, "pyreadstat", None)
    assert "tailbook[readstat]" in command("test ordered", "doses.sav", *FALLING)[2]


@pytest.mark.parametrize("file", ["doses.sav", "doses.dta", "doses.xpt", "doses.feather", "doses.jsonl"])
def test_a_damaged_file_is_one_sentence(command, file):
    status, _, errors = command("test ordered", (FILES / file).read_bytes()[:110], *FALLING)
    assert (status, errors.count("\n")) == (2, 1) and "readable" in errors


def test_names_may_hold_commas(fields):
    expected = tb.ordered_means_test([9.9, 10.1, 10], [7, 7.2, 6.9], direction="decreasing").pvalue
    for name, flags in itertools.product(("weight, g", '"weight, g"'), ([], ["--columns", "weight, g"])):
        assert (
            fields("test ordered", "comma_name.csv", "--group", "dose", "--decreasing", name, *flags)["pvalue"]
            == expected
        )
    content = 'site,y\n"Oslo, NO",1\n"Oslo, NO",2\nRome,4\nRome,6\n'
    assert fields("test ordered", content, "--group", "site", "--order", "Oslo, NO,Rome")["groups"] == [
        "Oslo, NO",
        "Rome",
    ]


CELLS = st.sampled_from(["1", "2.5", "-3e2", "", "NA", "None", " 4 ", '"5"', "x", "1,234", '"6,5"', "7%", "007", "nan"])


@settings(max_examples=150, derandomize=True, deadline=None, database=None)
@given(st.lists(st.tuples(CELLS, CELLS), max_size=5), st.sampled_from(",;\t"), st.sampled_from(["1.5", "2", '"1,5"']))
def test_the_quick_reader_agrees_with_the_plain_one(tmp_path_factory, rows, delimiter, usual):
    path = tmp_path_factory.getbasetemp() / "quick.csv"
    path.write_text("\n".join(map(delimiter.join, [("a", "b"), *[(usual, "3")] * 8, *rows])))

    def outcome():
        try:
            table = read_file(path)
            columns = read_numbers(table, table.columns, [])
        except ValueError as error:
            return str(error)
        return list(table.rows), table.notes, [own if isinstance(own, str) else own.cells() for own in columns]

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(delimited, "SAMPLE_ROWS", 3)  # so that the odd cells come as a surprise
        quick = outcome()
        patch.setattr(delimited, "read_regular", lambda *_: None)
        assert quick == outcome()


def test_a_pvalue_below_the_smallest_float_keeps_its_size(fields):
    assert fields("test combine", "p_underflow.csv")["log_pvalue"] == pytest.approx(-908.402, abs=5e-4)
    for content in ("s;p\nA;1,0E-400\nB;0,9\nC;0,8\n", '{"p": 1e-400}\n{"p": 0.9}\n{"p": 0.8}\n'):
        assert fields("test combine", content)["log_pvalue"] == pytest.approx(-908.402, abs=5e-4)


def test_a_printed_zero_is_warned_of(command):
    assert "row 2, column 'p'" in (errors := command("test combine", "p_zero.csv")[2]) and "rounded" in errors


@pytest.mark.parametrize("cell", ["<0.001", "< .001", "≤0.001", "<=1e-3", "p<0.001", "P < .001***", "<0.1%"])
def test_a_bound_gives_a_bound(fields, cell):
    found = fields("test combine", (FILES / "p_less.csv").read_text().replace("<0.001", cell))
    assert (found["pvalue"], found["source"]) == (pytest.approx(tb.combine_pvalues([0.001, 0.2, 0.03]).pvalue), "bound")


@pytest.mark.parametrize("cell", ["p = .03", "0.03*", "3%", "3 × 10^-2", "3x10-2", "3×10⁻²", "3.0D-02"])
def test_other_spellings_are_exact(cell):
    result = tb.combine_pvalues([cell, 0.2])
    assert (result.pvalue, result.source) == (pytest.approx(tb.combine_pvalues([0.03, 0.2]).pvalue), "exact")


@pytest.mark.filterwarnings("ignore:a p-value of exactly 1")
@pytest.mark.parametrize("method", ["fisher", "tippett", "liptak", "two_sided", "pearson_max"])
@pytest.mark.parametrize("bounds", [("<0.01", ">0.9"), ("<0.7", "<0.001"), (">0.05", ">0.99")])
def test_a_bound_covers_every_value_that_it_allows(rng, method, bounds):
    limits = [(0, float(own[1:])) if own[0] == "<" else (float(own[1:]), 1) for own in bounds]
    values = np.array([*(rng.uniform(*own, 3000) for own in limits), np.full(3000, 0.2)])
    assert tb.combine_pvalues(values, method).pvalue.max() <= tb.combine_pvalues([*bounds, 0.2], method).pvalue


def test_csv_numbers_get_no_apostrophe(cli, command):
    assert ",-inf," in command("test combine", "p_zero.csv", "--csv")[1]
    query = "SELECT '-inf'::DOUBLE AS a, -1e-30 AS b, '-1+cmd' AS c"
    assert cli("sql", query, "--csv")[1] == "a,b,c\n-inf,-1e-30,'-1+cmd\n"

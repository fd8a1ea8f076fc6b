"""Files as people save them."""

import csv
import gzip
import io
import json

import pandas as pd
import pytest

from tests.support import SKULLS, SKULLS_STATISTIC, python

ARGUMENTS = ["--group", "year", "--decreasing", "height,length", "--json"]
# In centimetres the data have decimals, and the statistic is the same.
FRAME = pd.read_csv(SKULLS).set_index("year").div(10).reset_index()
TEXT = FRAME.to_csv(index=False)
EUROPEAN = FRAME.to_csv(index=False, sep=";", decimal=",")


def saved(write):
    buffer = io.BytesIO()
    write(buffer)
    return buffer.getvalue()


FORMS = {
    "clean": TEXT.encode(),
    "byte-order mark": TEXT.encode("utf-8-sig"),
    "utf-16": TEXT.replace(",", "\t").replace("\n", "\r\n").encode("utf-16"),
    "utf-16 without a mark": TEXT.encode("utf-16-be"),
    "windows-1252": TEXT.replace("nasal_height", "höhe – nase").encode("cp1252"),
    "decimal commas": EUROPEAN.encode(),
    "quoted decimal commas": FRAME.to_csv(index=False, decimal=",").encode(),
    "declared delimiter": f"sep=;\n{EUROPEAN}".encode(),
    "title": f"Egyptian skulls, 1905\nIn cm\n\n{TEXT}".encode(),
    "padded title": f"Skulls;;;;\n;;;;\n{EUROPEAN};;;;\n".encode(),
    "empty rows": TEXT.replace("\n", "\n\n , ,\n").encode(),
    "stray spaces": TEXT.replace(",", "\u00a0 , ").replace("\n", " \n ").encode(),
    "upper case": TEXT.upper().encode(),
    "trailing delimiters": TEXT.replace("\n", ",\n").encode(),
    "old line ends": TEXT.replace("\n", "\r").encode(),
    "typographic minus": TEXT.replace("-", "−").encode(),
    "grouped digits": EUROPEAN.replace("-4000", "-4.000").replace("-3300", "-3.300").encode(),
    "all quoted": FRAME.to_csv(index=False, quoting=csv.QUOTE_ALL).encode(),
    "spaces": FRAME.to_string(index=False).encode(),
    "shuffled": FRAME.sample(frac=1, random_state=0).assign(site="Thebes").to_csv(index=False).encode(),
    "gzip": gzip.compress(TEXT.encode()),
    "excel": saved(lambda file: FRAME.to_excel(file, index=False, startrow=2, startcol=1, engine="openpyxl")),
    "parquet": saved(FRAME.set_index("year").to_parquet),
}


@pytest.fixture
def run(cli, tmp_path):
    def on(content, *arguments, test="ordered"):
        (tmp_path / "data").write_bytes(content.encode() if isinstance(content, str) else content)
        return cli("test", test, tmp_path / "data", *arguments)

    return on


@pytest.mark.parametrize("form", FORMS)
def test_every_form_gives_the_clean_result(run, form):
    status, output, errors = run(FORMS[form], *ARGUMENTS)
    assert status == 0, errors
    result = json.loads(output)
    assert result["statistic"] == pytest.approx(SKULLS_STATISTIC, abs=5e-8)
    assert result["groups"] == [-4000, -3300, -1850, -200, 150] and result["rows"] == 150
    assert (result["columns"][-1] == "höhe – nase") == (form == "windows-1252") == bool(errors)


def test_standard_input():
    assert json.loads(python("-m", "tailbook", "test", "ordered", "-", *ARGUMENTS, input=EUROPEAN))[
        "statistic"
    ] == pytest.approx(SKULLS_STATISTIC)


@pytest.mark.parametrize(
    "content",
    [
        "p\n0.01\n0.2\n0.3\n",
        "p\n0,01\n0,2\n0,3\n",
        "0.01\n0.2\n0.3",
        "Three studies\np\n0.01\n\n.2\n3e-1\n",
        "p value\n0.01\n0.2\n0.3",
        "A,0.01\nB,0.2\nC,0.3",
    ],
)
def test_narrow_files(run, content):
    assert json.loads(run(content, "--json", test="combine")[1])["pvalue"] == pytest.approx(0.02156175132483465)


def changed(row, column, value, frame=FRAME):
    """The data with one cell replaced; the header is row 1."""
    frame = frame.astype(object)
    frame.loc[row - 2, column] = value
    return frame.to_csv(index=False)


@pytest.mark.parametrize(
    ("content", "causes"),
    [
        (changed(7, "breadth", "13.l"), ["'breadth'", "'13.l'", "row 7"]),
        (changed(2, "breadth", "unknown"), ["'breadth'", "row 2"]),
        (changed(7, "breadth", "13,1"), ["mixes decimal marks", "row 7, column 'breadth'"]),
        (changed(7, "height", "NA"), ["1 missing value", "row 7, column 'height'", "--drop-missing"]),
        (changed(7, "year", ""), ["1 missing value", "row 7, column 'year'"]),
        (changed(7, "height", "inf"), ["infinite", "row 7, column 'height'"]),
        (changed(7, "year", "early"), ["--order"]),
        (TEXT.replace("13.8", "13,8", 1), ["row 2", "beyond the header"]),
        (TEXT + TEXT.partition("\n")[2] * 2 + "1,2,3,4,5,6\n", ["row 452"]),
        (TEXT.replace("13.8", '"13.8', 1), ["quotation mark in row 2"]),
        (TEXT.replace("13.8", "13\0.8", 1), ["row 2", "NUL"]),
        (TEXT.replace("nasal_height", "breadth"), ["2 columns are called 'breadth'"]),
        (TEXT.replace("year", "years"), ["did you mean 'years'"]),
        ('year,height,length\n1,"1,234",5\n2,"2,345",6\n', ["row 2, column 'height'", "--decimal"]),
        (TEXT.partition("\n")[0], ["no data"]),
        ("", ["empty"]),
        (FORMS["excel"][:500], ["not a readable workbook"]),
        (FORMS["parquet"][:500], ["not a readable Parquet"]),
    ],
    ids=lambda value: value[-1] if isinstance(value, list) else "",
)
def test_doubtful_files_name_the_cause(run, content, causes):
    status, output, errors = run(content, *ARGUMENTS)
    assert (status, output, errors.count("\n")) == (2, "", 1)
    assert all(cause in errors for cause in causes), errors


def test_dropped_rows_are_counted(run):
    result = json.loads(run(changed(7, "height", ""), *ARGUMENTS, "--drop-missing")[1])
    assert (result["rows"], result["dropped_rows"]) == (149, 1)
    assert "1 row(s)" in run(changed(7, "height", ""), "--group", "year", "--drop-missing")[1]
    assert run(changed(7, "height", "?!"), "--group", "year", "--columns", "breadth")[0] == 0


def test_a_row_number_is_warned_of(run):
    assert "'k' looks like a row number" in run(FRAME.to_csv(index_label="k"), *ARGUMENTS)[2]


def test_a_row_of_totals_is_warned_of(run):
    assert "row 4 is labelled 'Total'" in run("study,p\nA,0.1\nB,0.2\nTotal,0.3\n", test="combine")[2]


def test_group_order_is_never_guessed_and_always_printed(run):
    frame = pd.DataFrame({"dose": ["None", "high", "low"] * 3, "y": [1, 9, 5, 2, 8, 4.5, 0, 7, 6]})
    assert "--order" in run(frame.to_csv(index=False), "--group", "dose")[2]
    ordered = frame.assign(dose=pd.Categorical(frame["dose"], ["None", "low", "high"], ordered=True))
    for content, flags in [(frame.to_csv(index=False), ["--order", "none,low,high"]), (saved(ordered.to_parquet), [])]:
        assert "None (n = 3) < low (n = 3) < high (n = 3)" in run(content, "--group", "dose", *flags)[1]
    dated = frame.assign(dose=pd.to_datetime(["2020-09-01", "2021-01-02", "2020-10-01"] * 3))
    workbook = saved(lambda file: dated.to_excel(file, index=False, engine="openpyxl"))
    assert json.loads(run(workbook, "--group", "dose", "--json")[1])["means"] == [
        [1],
        [pytest.approx(5.1667, abs=1e-4)],
        [8],
    ]


def test_a_workbook_with_two_tables_needs_a_sheet(run):
    def write(file):
        with pd.ExcelWriter(file, engine="openpyxl") as book:
            FRAME.head(9).to_excel(book, sheet_name="draft", index=False)
            FRAME.to_excel(book, sheet_name="final", index=False)

    assert "--sheet: draft, final" in run(saved(write), *ARGUMENTS)[2]
    assert json.loads(run(saved(write), *ARGUMENTS, "--sheet", "final")[1])["rows"] == 150


def test_strata_are_tested_apart_and_their_labels_stay_text(run):
    labels = ["=cmd()", "01", "1"]
    frame = FRAME.assign(site=labels * 50)
    results = json.loads(run(frame.to_csv(index=False), *ARGUMENTS, "--by", "site")[1])["results"]
    for label, result in zip(labels, results, strict=True):
        alone = json.loads(run(FRAME[frame["site"] == label].to_csv(index=False), *ARGUMENTS)[1])
        assert (result["stratum"], result["pvalue"]) == (label, alone["pvalue"])
    table = run(frame.to_csv(index=False), "--group", "year", "--by", "site", "--csv")[1]
    assert [row[0] for row in csv.reader(io.StringIO(table))] == ["site", "'=cmd()", "01", "1"]
    assert "where site is odd:" in run(changed(2, "site", "odd", frame), *ARGUMENTS, "--by", "site")[2]


def test_labels_stay_as_written_when_their_order_is_given(run):
    content = "dose,y\n" + "".join(
        f"{dose},{y}\n" for y, dose in enumerate(["None", "None", "5.0", "5.0", "20.0", "20.0"])
    )
    result = json.loads(run(content, "--group", "dose", "--order", "None,5,20", "--json")[1])
    assert (result["groups"], result["means"]) == (["None", "5.0", "20.0"], [[0.5], [2.5], [4.5]])

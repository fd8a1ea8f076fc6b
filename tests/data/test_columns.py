"""Which columns are tested."""

import pandas as pd
import pytest

import tailbook as tb
from tailbook.data import DataWarning
from tailbook.data.identifiers import is_named_like_identifier
from tests.data.conftest import FILES

ANIMALS = pd.read_csv(FILES / "animal_id.csv")


@pytest.mark.parametrize(
    ("file", "column"), [("pandas_sorted.csv", "column1"), ("r_write_csv.csv", "column1"), ("animal_id.csv", "animal")]
)
def test_indexes_and_identifiers_are_left_out(command, fields, file, column):
    found = fields("test ordered", file, "--group", "dose")
    assert (found["pvalue"], found["columns"], found["left_out"]) == (1, ["y"], [column])
    assert f"Left out     column {column}: an i" in command("test ordered", file, "--group", "dose")[1]
    assert fields("test ordered", file, "--group", "dose", "--columns", f"{column},y")["pvalue"] < 0.01
    for data in (FILES / file, pd.read_csv(FILES / file)):
        assert tb.ordered_means_test(data, group="dose").variables == ("y",)


def test_names_like_identifiers():
    like = "ID Animal animal_no SubjectID subjid USUBJID patient.id Mouse# ear_no row Obs no. index"
    like += " sample_number id_rat StartDate"
    unlike = (
        "weight animal_weight cell_number number_of_pups lipid acid body_mass_index x y count score sample_mass level_1"
    )
    assert [name for name in like.split() if not is_named_like_identifier(name)] == []
    assert [name for name in unlike.split() if is_named_like_identifier(name)] == []


@pytest.mark.parametrize(
    ("frame", "doubt"),
    [
        (ANIMALS.rename(columns={"animal": "tattoo"}), "'tattoo' holds distinct whole numbers"),
        (ANIMALS.assign(animal=[1, 2, 3] * 3), "'animal' is named like an identifier"),
    ],
)
def test_one_sign_of_an_identifier_is_warned_of(frame, doubt):
    with pytest.warns(DataWarning) as caught:
        result = tb.ordered_means_test(frame, group="dose")
    assert len(result.variables) == 2 and doubt in str(result) and doubt in str(caught[0].message)
    assert caught[0].filename == __file__


def test_an_identifier_need_only_be_distinct_within_a_stratum(fields):
    both = pd.concat([ANIMALS.assign(organ="liver"), ANIMALS.assign(organ="kidney")]).to_csv(index=False)
    assert fields("test ordered", both, "--group", "dose", "--by", "organ")["left_out"] == ["animal"]


def test_an_identifier_alone_is_refused_with_advice(command):
    assert (
        "--columns animal"
        in command("test ordered", ANIMALS.drop(columns="y").to_csv(index=False), "--group", "dose")[2]
    )


@pytest.mark.parametrize("spelling", ["{}%", "{} %", "${}", "{} €", "{} mg/L"])
def test_numbers_with_a_unit_are_read(fields, spelling):
    frame = pd.read_csv(FILES / "percent.csv")
    content = frame.assign(viab=[spelling.format(cell[:-1]) for cell in frame["viab"]]).to_csv(index=False)
    found = fields("test ordered", content, "--group", "dose", "--decreasing", "y,viab")
    assert (found["columns"], found["warnings"]) == (["y", "viab"], [])
    assert [row[1] for row in found["means"]] == pytest.approx([290 / 3, 215 / 3])


def test_mixed_units_are_refused(command):
    errors = command("test ordered", "dose,y\n0,5%\n0,6%\n1,0.07\n1,8%\n", "--group", "dose")[2]
    assert "not numbers in %" in errors and "'0.07' in row 4" in errors


def test_a_chart_names_its_columns_and_applies_the_same_rule(chart):
    found = chart("chart_labels.csv")
    assert found["variables"] == ["sample", "x"] and "--group sample" in found["warnings"][1]
    found = chart("sample,x1,x2\n26,10.1,9.2\n27,14.2,15.1\n")
    assert (found["variables"], found["labels"], found["signals"]) == (["x1", "x2"], [26, 27], [False, True])

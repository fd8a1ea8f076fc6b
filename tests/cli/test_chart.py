"""`tailbook chart`, and the other commands that take a baseline."""

import csv
import io
import json

import pandas as pd
import pytest

import tailbook as tb
from tests.support import ROOT

FILLS = ROOT / "examples" / "fills.csv"


@pytest.fixture
def fields(cli):
    def call(*arguments):
        status, output, errors = cli(*arguments, "--json")
        assert status == 0, errors
        return json.loads(output)

    return call


@pytest.fixture
def files(tmp_path):
    """The fills, a row a reading: the first 12 batches, the 13th, and both. 1.1 and 1.10 are two batches."""
    frame = pd.read_csv(FILLS).assign(batch=[f"1.{i}" for i in range(1, 21)])
    frame = frame.set_index("batch").stack().droplevel(1).rename("fill")
    for name, part in {"old": frame.iloc[:60], "new": frame.iloc[60:65], "both": frame.iloc[:65]}.items():
        part.to_csv(tmp_path / f"{name}.csv")
    return [tmp_path / f"{name}.csv" for name in ("old", "new", "both")]


def test_every_format_has_the_same_signals(cli, fields):
    chart = tb.control_chart(FILLS, baseline=12)
    assert cli("chart", FILLS, "--baseline", 12) == (0, f"{chart}\n", "")
    assert fields("chart", FILLS, "--baseline", 12) == chart.as_dict()
    _, output, errors = cli("chart", FILLS, "--baseline", 12, "--csv")
    rows = list(csv.DictReader(io.StringIO(output)))
    assert [row["in_baseline"] for row in rows] == ["True"] * 12 + ["False"] * 8
    assert [float(row["pvalue"]) for row in rows] == [*chart.baseline.pvalues, *chart.pvalues]
    assert [row["subgroup"] for row in rows if row["signal"] == "True"] == ["B16", "B19"]
    assert "of fill1, fill2" in errors


def test_known_values_and_awkward_labels(cli, tmp_path):
    (file := tmp_path / "data.csv").write_text("lot,x\n=A1,10.5\n=A1,9.5\nb,15\n")
    _, output, _ = cli("chart", file, "--group", "lot", "--mean", 10, "--sd", 1, "--csv")
    first, second = csv.DictReader(io.StringIO(output))
    assert (first["subgroup"], second["sd"], second["cause"]) == ("'=A1", "", "mean up")


def test_a_count_and_a_file_give_the_same_baseline(fields, files):
    old, new, both = files
    expected = pytest.approx(tb.control_chart(FILLS, baseline=12).pvalues[0])
    for file, baseline in ((new, old), (both, 12)):
        assert fields("chart", file, "--baseline", baseline, "--group", "batch")["pvalues"] == [expected]
        assert fields("test", "meanvar", file, "--baseline", baseline, "--group", "batch")["pvalue"] == expected
    expected = pytest.approx(tb.mean_variance_test(new, baseline=old, columns="fill").pvalue)
    for file, baseline in ((new, old), (both, 60)):
        assert fields("test", "meanvar", file, "--baseline", baseline, "--columns", "fill")["pvalue"] == expected


def test_each_stratum_has_its_own_baseline(fields, skulls):
    found = fields(
        "test", "meanvar", ROOT / "examples/skulls.csv", "--columns", "height", "--by", "year", "--baseline", 20
    )
    expected = [
        tb.mean_variance_test(own[20:], baseline=own[:20]).pvalue for _, own in skulls.groupby("year")["height"]
    ]
    assert [result["pvalue"] for result in found["results"]] == pytest.approx(expected)


def test_pictures(cli, files, tmp_path):
    out = tmp_path / "picture.svg"
    assert cli("chart", FILLS, "--baseline", 12, "--plot", out)[0] == 0
    assert "baseline: each against the others" in out.read_text()
    assert cli("test", "meanvar", files[2], "--baseline", 12, "--group", "batch", "--plot", out)[0] == 0
    assert "null: difference 0, sd ratio 1 (inside)" in out.read_text()


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ([], "give both --mean and --sd, or --baseline"),
        (["--baseline", 3, "--sd", 1], "cannot go together with --sd"),
        (["--baseline", 20], "leaves nothing to test"),
        (["--baseline", -1], "at least 1"),
        (["--baseline", "absent.csv"], "absent.csv"),
        (["--baseline", 9, "--columns", "fill1"], "no degrees of freedom"),
        (["--baseline", 9, "--csv", "--json"], "not both"),
    ],
)
def test_bad_input_is_named(cli, arguments, cause):
    status, output, errors = cli("chart", FILLS, *arguments)
    assert (status, output) == (2, "") and cause in errors

"""Wide tables of p-values: a row a hypothesis, a column a study."""

import csv
import io
import json

import numpy as np
import pandas as pd
import pytest

import tailbook as tb
from tests.support import ROOT

GENES = ROOT / "examples/genes_wide.csv"


@pytest.fixture
def frame(rng):
    p = np.where(rng.random((30, 4)) < [0, 0.3, 0.3, 0.3], np.nan, rng.random((30, 4)) ** 2)
    return pd.DataFrame(p, columns=list("abcd")).assign(gene=[f"g{i}" for i in range(30)])


@pytest.fixture
def combine(cli, tmp_path):
    def run(text, *flags):
        (tmp_path / "p.csv").write_text(text)
        return cli("test", "combine", tmp_path / "p.csv", "--wide", *flags)

    return run


@pytest.mark.parametrize("method", ["fisher", "tippett", "liptak", "two_sided", "pearson_max"])
def test_each_row_is_the_combination_of_what_it_has(frame, method):
    weights = None if method == "pearson_max" else pd.Series({"d": 1, "b": 2, "a": 5, "c": 0.5})
    result = tb.combine_pvalues(frame, method, wide=True, weights=weights)
    rows = [row.dropna() for _, row in frame.set_index("gene").iterrows()]
    alone = [tb.combine_pvalues(row, method, weights=None if weights is None else weights[row.index]) for row in rows]
    assert result.pvalue == pytest.approx([own.pvalue for own in alone], rel=1e-9)
    assert result.k.tolist() == list(map(len, rows)) and result.omitted == frame.isna().sum().sum()
    assert result.sets == tuple(frame["gene"]) and result.labels == tuple("abcd")


def test_every_form_agrees_with_the_long_table(frame, combine):
    long = tb.combine_pvalues(frame.melt("gene").dropna(), by="gene", columns="value")
    for form in (frame.set_index("gene"), frame.to_dict("list"), frame[list("abcd")].to_numpy()):
        assert tb.combine_pvalues(form, wide=True).qvalue == pytest.approx(long.qvalue)
    rows = list(csv.DictReader(io.StringIO(combine(frame.to_csv(), "--csv")[1])))
    assert {row["gene"]: float(row["qvalue"]) for row in rows} == pytest.approx(dict(zip(long.sets, long.qvalue)))
    spoilt = tb.combine_pvalues(frame, wide=True, nan_policy="propagate").pvalue
    assert np.isnan(spoilt).tolist() == frame.isna().any(axis=1).tolist()


def test_odd_rows_keep_their_places(combine):
    status, output, errors = combine("gene,s1,s2,note\nA,0.01,,u\nB,,,v\nA,1e-400,<0.5,w\n,0.3,0.2,x\n", "--json")
    results = json.loads(output)["results"]
    assert status == 0 and "more than one row is called A" in errors
    assert [(own["stratum"], own["k"], own["source"], own["rejected"]) for own in results] == [
        ("A", 1, "exact", True),
        ("B", 0, None, None),
        ("A", 2, "bound", True),
        ("row 5", 2, "exact", False),
    ]
    assert results[0]["qvalue"] == pytest.approx(0.01 * 3 / 2)  # B is no test


def test_numbers_label_the_rows_when_named(combine):
    text = "entrez,s1,s2\n7157,0.01,0.1\n1956,0.3,0.2\n"
    assert "the labels with --by" in combine(text)[2]
    assert combine(text, "--by", "entrez", "--csv")[1].splitlines()[1].startswith("7157,13.8155")
    assert combine("s1\n0.01\n", "--csv")[1].splitlines()[1].startswith("2,9.2103")


@pytest.mark.parametrize(
    ("text", "flags", "cause"),
    [
        ("gene,s1,s2\nA,0.1,n.s.\nB,0.2,0.3\n", [], "'n.s.' in row 2"),
        ("gene,s1,s2\nA,0.1,0.2\n", ["--weights", "s2"], "give each one's weight"),
        ("gene,s1,s2\nA,0.1,0.2\n", ["--weights", "1,2,3"], "one entry per p-value (2)"),
        ("gene,s1,s2\nA,0.1,0.2\n", ["--by", "s1", "--columns", "s1,s2"], "used twice"),
        ("gene,s1,s2\nA,,\nB,,\n", ["--columns", "s1,s2"], "nothing to combine"),
    ],
)
def test_bad_files_are_named(combine, text, flags, cause):
    status, _, errors = combine(text, *flags)
    assert status == 2 and cause in errors


def test_bad_arguments_are_named(frame, cli):
    with pytest.raises(ValueError, match="row 0, column 'a' has no weight"):
        tb.combine_pvalues(frame, wide=True, weights=[np.nan, 1, 1, 1])
    with pytest.raises(ValueError, match="a row a hypothesis"):
        tb.combine_pvalues([0.1, 0.2], wide=True)
    assert "or give --wide" in cli("test", "combine", GENES)[2]


def test_the_plot_has_the_rows(cli, tmp_path):
    assert cli("test", "combine", GENES, "--wide", "--plot", tmp_path / "p.svg")[0] == 0
    assert (tmp_path / "p.svg").stat().st_size

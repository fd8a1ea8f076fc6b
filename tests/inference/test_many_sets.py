"""Many sets of p-values at once, against one set at a time."""

import csv
import io
import json

import numpy as np
import pandas as pd
import pytest
from scipy import stats

import tailbook as tb

METHODS = ["fisher", "tippett", "liptak", "two_sided", "pearson_max"]


@pytest.fixture
def genes(rng):
    frame = pd.DataFrame({"gene": rng.integers(0, 40, 150), "p": rng.random(150) ** 3, "w": rng.integers(1, 9, 150)})
    return frame.assign(
        gene=frame["gene"].map("G{}".format), p=frame["p"].mask(frame.duplicated("gene") & (frame["w"] == 3))
    )


@pytest.mark.parametrize(
    ("method", "weights"), [(method, None) for method in METHODS] + [(method, "w") for method in METHODS[:4]]
)
def test_sets_of_any_sizes_match_a_loop(genes, method, weights):
    result = tb.combine_pvalues(genes, method, by="gene", columns="p", weights=weights, nan_policy="omit")
    assert result.sets == tuple(genes["gene"].unique())
    for i, label in enumerate(result.sets):
        rows = genes[genes["gene"] == label].dropna()
        alone = tb.combine_pvalues(rows["p"].tolist(), method, weights=weights and rows["w"].tolist())
        assert (result.statistic[i], result.pvalue[i]) == pytest.approx(tuple(alone), rel=1e-10)
        assert (result.k[i], result.direction[i]) == (alone.k, alone.direction)
    assert result.qvalue == pytest.approx(stats.false_discovery_control(result.pvalue))


@pytest.mark.parametrize("method", METHODS[:4])
def test_weights_may_have_the_shape_of_the_pvalues(rng, method):
    p, weights = rng.random((4, 60)) ** rng.choice([1, 90], (4, 60)), rng.uniform(1, 3, (4, 60))
    weights[0, :20], weights[1, 20:40] = weights[1, :20] * (1 + 10.0 ** -np.arange(20)), 0  # near ties, and zeros
    result = tb.combine_pvalues(p.T, method, weights=weights.T, axis=1)
    alone = [tb.combine_pvalues(own[w > 0], method, weights=w[w > 0]).log_pvalue for own, w in zip(p.T, weights.T)]
    assert result.log_pvalue == pytest.approx(alone, rel=1e-10, abs=1e-11)
    assert (result.omitted, result.excluded[0].count) == (20, 20)


def test_a_set_with_no_answer_has_no_qvalue():
    result = tb.combine_pvalues([[0.01, np.nan, 0.04]], nan_policy="propagate")
    assert result.qvalue == pytest.approx([0.02, np.nan, 0.04], nan_ok=True)


def test_discrete_sets_match_a_loop():
    frame = pd.DataFrame({"set": list("aabbb"), "p": [0.25, 0.75, 0.25, 0.25, 1]})
    result = tb.combine_pvalues(frame, by="set", attainable=[0.25, 0.75, 1])
    alone = [tb.combine_pvalues(rows, attainable=[0.25, 0.75, 1]).pvalue for _, rows in frame.groupby("set")["p"]]
    assert result.pvalue == pytest.approx(alone)


def test_the_command_gives_each_set_its_qvalue(cli, genes, tmp_path):
    content = genes.astype({"p": object})
    content.loc[0, "p"] = "<0.001"
    content.to_csv(path := tmp_path / "genes.csv", index=False)
    expected = tb.combine_pvalues(content, by="gene", weights="w", nan_policy="omit")
    arguments = ["test", "combine", path, "--by", "gene", "--weights", "w", "--drop-missing"]
    found = json.loads(cli(*arguments, "--json")[1])
    assert [own["qvalue"] for own in found["results"]] == pytest.approx(expected.qvalue)
    assert [own["source"] for own in found["results"][:2]] == ["bound", "exact"]
    assert found["dropped_rows"] == genes["p"].isna().sum() == sum(own["omitted"] for own in found["results"])
    rows = list(csv.DictReader(io.StringIO(cli(*arguments, "--csv")[1])))
    assert list(rows[0]) == [
        "gene",
        "statistic",
        "pvalue",
        "pvalue_error",
        "source",
        "log_pvalue",
        "alpha",
        "rejected",
        "rows",
        "qvalue",
    ]
    assert [float(row["qvalue"]) for row in rows] == pytest.approx(expected.qvalue)
    report = cli(*arguments)[1]
    assert all(f" {label} " in report for label in expected.sets)
    assert f"{np.sum(expected.qvalue <= 0.05)} at a false discovery rate of 0.05" in report


def test_listed_weights_may_count_the_gaps_or_not():
    expected = tb.combine_pvalues([0.25, 0.1], weights=[2, 1], attainable=[[0.25, 1], [0.1, 1]]).pvalue
    frame = pd.DataFrame({"set": list("aaabb"), "p": [0.25, np.nan, 0.1, 0.25, 0.1]})
    options = {"weights": [2, 1], "attainable": [[0.25, 1], [0.1, 1]], "nan_policy": "omit"}
    assert tb.combine_pvalues(frame, by="set", **options).pvalue == pytest.approx([expected] * 2)
    assert tb.combine_pvalues(frame["p"][:3], **options).pvalue == pytest.approx(expected)
    options |= {"weights": [2, 9, 1], "attainable": [[0.25, 1], [1], [0.1, 1]]}
    assert tb.combine_pvalues(frame["p"][:3], **options).pvalue == pytest.approx(expected)


def test_weighted_formulas_obey_the_budget(rng):
    with pytest.raises(tb.BudgetError):
        tb.combine_pvalues(rng.random((500, 2000)), weights=rng.uniform(1, 2, 500), budget=0.1)

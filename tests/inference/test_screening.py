"""One test an endpoint, against a loop over the tests of one."""

import json

import numpy as np
import pandas as pd
import polars as pl
import pytest
from scipy import stats

import tailbook as tb

pytestmark = pytest.mark.filterwarnings("ignore::tailbook.data.DataWarning")
ALONE = {
    "e2": lambda *data, sign, **more: tb.ordered_means_test(*data, method="e2", direction=sign, **more),
    "williams": lambda *data, sign, **more: tb.williams_test(*data, direction=sign, **more),
    "dunnett": lambda *data, sign, **more: tb.dunnett_test(
        *data, alternative={"increasing": "greater", "decreasing": "less"}.get(sign, sign), **more
    ),
}


@pytest.fixture
def frame(rng):
    dose = rng.permutation(np.repeat([0, 1, 5, 25], [8, 5, 6, 5]))
    values = rng.normal(size=(24, 9)) + np.log1p(dose)[:, None] * np.linspace(-0.5, 0.8, 9)
    values = values * 10.0 ** rng.integers(-200, 200, 9)
    values[:, 0] = 1e9 + rng.normal(size=24)
    values[rng.random(values.shape) < 0.08] = np.nan
    return pd.DataFrame(values, columns=[f"g{j}" for j in range(9)]).assign(dose=dose)


@pytest.mark.parametrize(
    ("method", "direction"),
    [*((method, word) for method in ALONE for word in ("increasing", "decreasing")), ("dunnett", "two-sided")],
)
def test_each_endpoint_gets_its_own_test_with_its_own_sizes(frame, method, direction):
    found = tb.screen(frame, "dose", method=method, direction=direction)
    alone = [
        ALONE[method](frame, sign=direction, group="dose", columns=name, nan_policy="omit") for name in found.index
    ]
    assert list(found) == ["statistic", "pvalue", "qvalue", "n", "note"] and set(found["note"]) == {""}
    assert found[["statistic", "pvalue"]].to_numpy() == pytest.approx(np.array([list(own) for own in alone]), rel=1e-6)
    assert found["n"].tolist() == [sum(own.n) for own in alone]
    assert found["qvalue"].to_numpy() == pytest.approx(stats.false_discovery_control(found["pvalue"]))


def test_the_container_and_the_order_change_nothing(frame, tmp_path):
    expected, genes = tb.screen(frame, "dose"), frame.drop(columns="dose")
    frame.to_csv(tmp_path / "genes.csv", index=False)
    for found in (
        tb.screen(genes.to_numpy(), frame["dose"].to_numpy()),
        tb.screen(genes, frame["dose"].sample(frac=1, random_state=0)),
        tb.screen(frame, frame["dose"]),
        tb.screen(frame.set_index("dose"), "DOSE"),
        tb.screen(pl.from_pandas(frame), "dose"),
        tb.screen(frame.astype({"g1": "Float64", "g4": object}), "dose"),
        tb.screen(frame.iloc[::-1, ::-1], "dose")[::-1],
        tb.screen(tmp_path / "genes.csv", "dose"),
        tb.screen(frame.assign(dose=frame["dose"].map("d{}".format)), "dose", order=["d0", "d1", "d5", "d25"]),
    ):
        assert found["pvalue"].to_numpy() == pytest.approx(expected["pvalue"].to_numpy())
    some = tb.screen(frame, "dose", columns=["g8", "g1"], direction={"g8": "increasing", "g1": "decreasing"})
    assert some.loc["g8", "pvalue"] == pytest.approx(expected.loc["g8", "pvalue"]) and some.loc["g1", "pvalue"] < 1
    assert some.attrs["excluded"][0].count == 7


def test_an_endpoint_that_cannot_be_tested_keeps_its_row_and_its_reason():
    nan = np.nan
    columns = {
        "animal": ([1, 2, 3, 4, 5, 6], "an identifier"),
        "good": ([1, 2, 2, 4, 5, 7.5], ""),
        "flat": ([0.3, 0.1 + 0.2, 1, 1, 2, 2], "constant"),
        "lost": ([1, 2, nan, nan, 3, 5], "no value in group 10"),
        "single": ([1, nan, 2, nan, 3, nan], "no error degrees of freedom"),
        "blank": ([nan] * 6, "no values"),
        "huge": ([1, 2, 3, np.inf, 5, 6], "infinite"),
        "censored": (["<LOD", "2", "3", "3.5", "5", "6"], "'<LOD'"),
        "remark": (list("abcdef"), "not numeric"),
    }
    data = pd.DataFrame({name: cells for name, (cells, _) in columns.items()})
    for method in ALONE:
        found = tb.screen(data, [0, 0, 10, 10, 20, 20], method=method)
        assert list(found.index) == list(columns) and found["pvalue"].count() == 1
        assert all(why in note for (_, why), note in zip(columns.values(), found["note"]))
        assert found.loc["good", "qvalue"] == found.loc["good", "pvalue"] and not found.loc["good", "note"]


@pytest.mark.parametrize(
    ("group", "keywords", "cause"),
    [
        ([*"aabb"], {}, "order decides"),
        ([*"aabb"], {"method": "dunnett"}, "control is unclear"),
        ([0, 0, 1], {}, "a label for each row"),
        ([0, 0, 0, 0], {}, "at least 2"),
        ([0, None, 1, 1], {}, "missing"),
        ([0, 0, 1, 1], {"direction": "two-sided"}, "unknown direction"),
        ("dose", {}, "no column 'dose'"),
    ],
)
def test_bad_groups_are_named(group, keywords, cause):
    with pytest.raises(ValueError, match=cause):
        tb.screen(np.arange(8.0).reshape(4, 2) ** 2, group, **keywords)


@pytest.mark.parametrize(
    ("command", "flags", "keywords"),
    [
        ("ordered", ["--decreasing", "G1"], {"direction": ["increasing", "decreasing", *["increasing"] * 8]}),
        ("williams", ["--direction", "decreasing"], {"method": "williams", "direction": "decreasing"}),
        ("dunnett", [], {"method": "dunnett", "direction": "two-sided"}),
    ],
)
def test_each_on_the_command_line(cli, frame, tmp_path, command, flags, keywords):
    frame = frame.assign(**{"=flat": 1.0})
    frame.to_csv(tmp_path / "genes.csv", index=False)
    words, expected = (
        ("test", command, tmp_path / "genes.csv", "--group", "dose", "--each", *flags),
        tb.screen(frame, "dose", **keywords),
    )
    found = json.loads(cli(*words, "--json")[1])["results"]
    assert [own["qvalue"] for own in found[:-1]] == pytest.approx(expected["qvalue"].tolist()[:-1])
    assert cli(*words, "--csv")[1].splitlines()[-1] == "'=flat,,,,24,constant within each group"
    assert "9 of 10 columns can be tested" in cli(*words)[1] and "leave out --by" in cli(*words, "--by", "g0")[2]

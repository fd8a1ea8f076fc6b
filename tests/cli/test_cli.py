"""The commands and the plots."""

import json

import click
import matplotlib.pyplot as plt
import numpy as np
import pytest

import tailbook as tb
from tailbook.cli.main import tailbook
from tailbook.laws import LAWS
from tests.support import SKULLS


def commands(group, path=()):
    yield path
    for name, command in getattr(group, "commands", {}).items():
        yield from commands(command, (*path, name))


@pytest.mark.parametrize("path", list(commands(tailbook)), ids=" ".join)
def test_every_help_has_an_example(cli, path):
    status, output, _ = cli(*path, "--help")
    assert status == 0 and "Example" in output and "  tailbook " in output


def test_every_option_is_described():
    for path in commands(tailbook):
        command = tailbook
        for name in path:
            command = command.commands[name]
        assert all(option.help for option in command.params if isinstance(option, click.Option))


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        (
            "critical ordered_t2 --alpha 0.05 --p 2 --k 5 --n 10",
            lambda: tb.critical_value("ordered_t2", 0.05, p=2, k=5, n=10),
        ),
        (
            "critical ordered_chi2 --alpha 0.1,0.01 --k 3 --cov 2,0;0,1",
            lambda: tb.critical_value("ordered_chi2", [0.1, 0.01], k=3, cov=np.eye(2)),
        ),
        ("pvalue ordered_t2 0.41 --p 3 --n 3,20,4,9", lambda: tb.p_value("ordered_t2", 0.41, p=3, n=[3, 20, 4, 9])),
        ("pvalue liptak -1.5 --k 2", lambda: tb.p_value("liptak", -1.5, k=2)),
        (
            "pvalue quantile_scale 9 --family normal --k 2 --n 30 --ratio 2 --asymptotic",
            lambda: tb.p_value("quantile_scale", 9, family="normal", k=2, n=30, ratio=2, asymptotic=True),
        ),
        (
            "power stepdown_fisher --p 2 --n 9 --blocks 2 --effect 1,0",
            lambda: tb.power("stepdown_fisher", 0.05, p=2, n=9, blocks=[2], effect=[1, 0]),
        ),
        (
            "sample-size ordered_t2 --power 0.9 --p 2 --k 3 --effect 1",
            lambda: tb.sample_size("ordered_t2", 0.05, power=0.9, p=2, k=3, effect=1),
        ),
        (
            "detectable-effect hotelling --p 3 --n 20",
            lambda: tb.detectable_effect("hotelling", 0.05, power=0.8, p=3, n=20),
        ),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_lookups_print_pythons_answer(cli, line, expected):
    answer, found = expected(), json.loads(cli(*line.split(), "--json")[1])
    assert (
        np.array_equal([found["value"], found["error"]], [answer.value, answer.error])
        and found["source"] == answer.source
    )
    assert cli(*line.split())[1] == f"{answer}\n"


def test_list_names_every_law(cli):
    assert [entry["law"] for entry in json.loads(cli("list", "--json")[1])["laws"]] == list(LAWS)
    assert "p 1 to 12" in cli("list", "ordered_t2")[1]


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("critcal", "did you mean 'critical'"),
        ("critical orderd_t2 --p 2 --k 5 --n 10", "did you mean 'ordered_t2'"),
        ("plot orderd_t2 --out x.png", "did you mean 'ordered_t2'"),
        ("critical ordered_t2 --p 2 --k 5 --n ten", "'ten' is not a number"),
        ("critical ordered_t2 --p 2 --k 5 --n 10 --alpha 5", "alpha"),
        ("critical ordered_t2 --p 20 --k 5 --n 10 --no-simulate", "leave out --no-simulate"),
        ("critical fisher --k 2 --n 10", "no parameter 'n'"),
        ("pvalue fisher 3 --k 2 --rtoll 0.1", "did you mean '--rtol'"),
        ("sample-size ordered_t2 --p 2 --k 3 --effect 0", "no effect"),
        ("test ordered missing.csv --group year", "missing.csv"),
        ("test ordered SKULLS", "--group"),
        ("test ordered SKULLS --group year --decreasing hieght", "did you mean 'height'"),
        ("test ordered SKULLS --group year --columns year,height", "used twice"),
        ("test ordered SKULLS --group year --plot x.txt", "picture type"),
        ("test ordered SKULLS --group year --sheet 1", "does not apply"),
        ("test hotelling SKULLS --group year", "two labels"),
        ("test meanvar SKULLS --mean 0 --sd 1", "--columns"),
        ("test combine SKULLS --columns height", "row 2, column 'height'"),
        ("test stepdown SKULLS --method classical --levels 0.01 --alpha 0.1", "leave out --alpha"),
        ("export tables.xlsx", "file type"),
        ("build --config quick --profile nowhere --out x", "profile"),
    ],
)
def test_bad_input_is_one_sentence_and_status_2(cli, line, cause, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    status, output, errors = cli(*(SKULLS if word == "SKULLS" else word for word in line.split()))
    assert (status, output, errors.count("\n")) == (2, "", 1) and cause in errors


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        (
            "ordered --group year --columns length --decreasing length --method e2",
            lambda d: tb.ordered_means_test(d, group="year", columns="length", direction="decreasing", method="e2"),
        ),
        (
            "hotelling --columns height,breadth --popmean 133,134",
            lambda d: tb.hotelling_test(d[["breadth", "height"]], popmean=[134, 133]),
        ),
        (
            "hotelling --columns height --paired-with breadth",
            lambda d: tb.hotelling_test(d["height"], d["breadth"], paired=True),
        ),
        (
            "stepdown --group era --columns length,height --method classical",
            lambda d: tb.stepdown_test(
                d[["length", "height"]][:120], d[["length", "height"]][120:], method="classical"
            ),
        ),
        (
            "meanvar --columns height --mean 133 --sd 5 --weights 2,1",
            lambda d: tb.mean_variance_test(d["height"], mean=133, sd=5, weights=[2, 1]),
        ),
        (
            "quantile-scale --columns height --family normal --k 2 --loc 133 --scale 4 --alt-scale 5",
            lambda d: tb.quantile_scale_test(d["height"], family="normal", k=2, loc=133, scale=4, alt_scale=5),
        ),
        (
            "combine --columns p --weights height --method liptak",
            lambda d: tb.combine_pvalues(d["p"], "liptak", weights=d["height"]),
        ),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_each_test_reports_pythons_result_and_draws_it(cli, skulls, tmp_path, line, expected):
    data = skulls.assign(era=np.where(skulls["year"] < 0, "BC", "AD"), p=skulls["length"] / 210)
    data.to_csv(tmp_path / "data.csv", index=False)
    result, arguments = expected(data), ["test", *line.split(), tmp_path / "data.csv"]
    found = json.loads(cli(*arguments, "--json", "--plot", tmp_path / "plot.png")[1])
    assert (found["statistic"], found["pvalue"]) == pytest.approx((result.statistic, result.pvalue), rel=1e-9)
    assert found["rejected"] == (result.pvalue <= 0.05)
    assert plt.imread(tmp_path / "plot.png").std() > 0.05
    report = cli(*arguments, "--alpha", 0.01)[1]
    assert all(
        word in report for word in ("Null", "Alternative", "Columns", "Data", "Statistic", result.source, "α = 0.01")
    )


def test_plots_draw_the_answers(skulls):
    curve = tb.plots.power_curve("hotelling", p=2, sizes=[5, 10]).lines[1].get_xydata()
    assert curve[7, 1] == tb.power("hotelling", 0.05, p=2, n=10, effect=curve[7, 0]).value
    n, power = tb.plots.power_curve("ordered_e2", k=3, effect=1).lines[0].get_xydata()[-1]
    assert n == tb.sample_size("ordered_e2", 0.05, power=0.99, k=3, effect=1).value and power >= 0.99
    assert tb.plots.null_law("tippett", k=2).lines[1].get_xydata()[0] == pytest.approx([1 - 0.95**0.5, 0.05])
    with pytest.warns(UserWarning, match="other way"):
        result = tb.ordered_means_test(skulls.rename(columns={"height": "$\\oops$"}), group="year")
    panels = tb.plots.ordered_means(result)
    panels[0].figure.canvas.draw()
    assert np.array_equal(panels[3].lines[0].get_ydata(), result.fitted_means[:, 3])
    chart = tb.control_chart([[0, 1], [5, 6], [1, -1]], mean=0, sd=1)
    assert tb.plots.control_chart(chart).lines[1].get_xdata().tolist() == [2]
    plt.close("all")


def test_a_plan_gives_its_sizes_in_json(cli):
    found = json.loads(
        cli(*["sample-size", "hotelling", "--p", "2", "--effect", "1", "--allocation", "1,1.5", "--json"])[1]
    )
    assert found["sizes"] == list(
        tb.sample_size("hotelling", 0.05, power=0.8, p=2, effect=1, allocation=[1, 1.5]).sizes
    )
    assert found["total"] == sum(found["sizes"])


def test_paired_columns_name_the_one_that_lacks_a_value(cli, tmp_path):
    (path := tmp_path / "data.csv").write_text("Subject,pre,post\n1,5.1,5.9\n2,4.8,5.5\n3,NA,6\n4,5.0,5.4\n")
    found = json.loads(cli("test", "hotelling", path, "--paired-with", "pre", "--drop-missing", "--json")[1])
    assert (found["n"], found["left_out"], found["excluded"][-1]["reason"]) == (3, ["Subject"], "no value of pre")


def test_pictures_get_the_results_labels_and_level(cli, tmp_path):
    def words(*arguments):
        with plt.rc_context({"svg.fonttype": "none"}):
            assert cli(*arguments, tmp_path / "plot.svg")[0] == 0
        return (tmp_path / "plot.svg").read_text(encoding="utf-8")

    genes = words("test", "combine", SKULLS.parent / "genes.csv", "--by", "gene", "--plot")
    assert all(word in genes for word in ("gene = KRAS", ">jp<", "combined, at most"))
    assert "0.0137" in words("test", "stepdown", SKULLS, "--columns", "height", "--alpha", 0.0137, "--plot")
    assert "0.93" in words(*["plot", "hotelling", "--p", "2", "--effect", "1", "--power", "0.93", "--out"])

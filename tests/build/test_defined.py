"""Tables of users' laws: built, edited, extended, and read where the definitions are unknown."""

import json
import shutil
import warnings

import numpy as np
import pytest
from scipy import stats
from statsmodels.stats._lilliefors import get_lilliefors_table

import tailbook as tb
from tailbook.build.config import check_config, read_config
from tailbook.build.survey import Survey
from tailbook.laws import LAWS
from tailbook.laws.defined.registry import import_definitions
from tests.support import KNOWN, ROOT, TEXT, build, contents, forget_laws, python, run_jobs


def near(answer, truth):
    return np.all(np.abs(answer.value - truth) <= 4 * answer.error + 1e-12)


def config(file, **laws):
    return {"definitions": [str(file)], "laws": laws}


def write(path, *bodies, head="def {name}(rng, draws, *, n: int):", options=""):
    laws = [
        f"@tb.define_law({options})\n{head.format(name=name)}\n    return {body}\n" for name, body in zip("ab", bodies)
    ]
    path.write_text("import numpy as np\nimport tailbook as tb\n" + "\n".join(laws))
    return path


SMALL = {"n": [2, 3], "draws": 50_000}


def test_tables_answer_without_the_definitions(own_tables):
    assert "student" not in LAWS
    x, k = np.array([-5, -2.5, -1, 0, 2]), np.arange(1, 12)
    for n in (6, 7, 13, 40):
        assert near(tb.p_value("student", x[1:], n=n, tables=own_tables), stats.t.cdf(x[1:], n - 1))
        critical = tb.critical_value("student", 0.05, n=n, tables=own_tables)
        assert near(critical, stats.t.ppf(0.05, n - 1)) and critical.source == (
            "table" if n in (6, 40) else "interpolated"
        )
    assert near(tb.p_value("signs", k, n=12, tables=own_tables), stats.binom.sf(k - 1, 12, 0.5))
    assert tb.critical_value("signs", [0.05, 0.01], n=5, tables=own_tables).value.tolist() == [5, np.inf]
    assert tb.p_value("student", -50, n=13, tables=own_tables).source == "bound"
    assert near(tb.p_value("awkward", len(TEXT) - 1.5, order=TEXT, offset=-2, tables=own_tables), stats.norm.sf(2))
    for ask in (
        lambda: tb.p_value("student", -2, n=41, tables=own_tables),
        lambda: tb.p_value("signs", 2, n=7, tables=own_tables),
        lambda: tb.critical_value("student", 1e-6, n=6, tables=own_tables),
        lambda: tb.p_value("student", -2, n=6, rtol=1e-4, tables=own_tables),
        lambda: tb.power("student", 0.05, n=6, effect=9, tables=own_tables),
    ):
        with pytest.raises(tb.OffTableError, match="import the file that defines"):
            ask()


def test_with_the_definitions_the_rest_is_simulated(own_tables):
    import_definitions(KNOWN)
    assert tb.p_value("student", -2, n=13, tables=own_tables).source == "interpolated"
    answer = tb.p_value("student", -2, n=200, tables=own_tables)
    assert answer.source == "simulated" and near(answer, stats.t.cdf(-2, 199))


def test_power_and_planning_from_the_tables(own_tables):
    def truth(n, effect, alpha=0.05):
        return stats.nct.cdf(stats.t.ppf(alpha, n - 1), n - 1, -effect * np.sqrt(n))

    for alpha, n, effect in ((0.05, 10, 0.5), (0.03, 13, 0.77), (0.05, 33, 0.22), (0.01, 6, 0)):
        assert near(tb.power("student", alpha, n=n, effect=effect, tables=own_tables), truth(n, effect, alpha))
    plan = tb.sample_size("student", 0.05, power=0.8, effect=0.6, tables=own_tables)
    assert plan.value in (19, 20) and truth(19, 0.6) > 0.8 > truth(18, 0.6)
    assert tb.sample_size("student", 0.05, power=0.8, effect=3, tables=own_tables).source == "bound"
    effect = tb.detectable_effect("student", 0.05, power=0.8, n=13, tables=own_tables)
    assert truth(13, effect.value) == pytest.approx(0.8, abs=0.02)
    with pytest.raises(tb.OffTableError, match="no tabulated n"):
        tb.sample_size("student", 0.05, power=0.8, effect=0.1, tables=own_tables)
    assert near(tb.power("signs", 0.05, n=12, effect=0.83, tables=own_tables), stats.binom.sf(9, 12, 0.83))
    with pytest.raises(tb.OffTableError):  # a discrete test's power jumps with the level
        tb.power("signs", 0.07, n=12, effect=0.8, tables=own_tables)


READER = """
import json, sys
sys.modules["tailbook"] = None
import duckdb
connection = duckdb.connect(sys.argv[1], read_only=True)
print(json.dumps(connection.execute('''
    SELECT student_pvalue(-2, 13), signs_pvalue(9, 12), signs_pvalue(0.1 * 90, 12), student_critical(0.03, 25),
        student_power(0.05, 13, 0.77), awkward_pvalue(length($text) - 1.5, $text, "offset" := -2),
        signs_critical(0.05, 12), student_pvalue(-2, 41), student_pvalue(-2, 7.5), awkward_pvalue(0, 'other'),
        (SELECT source FROM student_pvalue_detail(-50, 13)), (SELECT count(*) FROM critical_values WHERE law = 'signs')
''', {"text": sys.argv[2]}).fetchone()))
"""


def test_an_export_answers_with_neither_the_definitions_nor_tailbook(cli, own_tables, tmp_path):
    assert cli("export", tmp_path / "own.duckdb", "--tables", own_tables)[0] == 0
    found = json.loads(python("-c", READER, tmp_path / "own.duckdb", TEXT, cwd=tmp_path))
    power = stats.nct.cdf(stats.t.ppf(0.05, 12), 12, -0.77 * np.sqrt(13))
    truths = [stats.t.cdf(-2, 12), *[stats.binom.sf(8, 12, 0.5)] * 2, stats.t.ppf(0.03, 24), power, stats.norm.sf(2)]
    assert found[:6] == pytest.approx(truths, rel=0.05)
    assert found[6:] == [10, None, None, None, "bound", 12]


def test_the_command_line_takes_a_law_and_its_own_parameters(cli, own_tables, monkeypatch):
    def value(*arguments):
        status, output, errors = cli(*arguments, "--json")
        assert status == 0, errors
        return json.loads(output)["value"]

    tables = ("--tables", own_tables)
    assert (
        value("pvalue", "student", -2, "--n", 13, *tables) == tb.p_value("student", -2, n=13, tables=own_tables).value
    )
    words = ("--order", TEXT, "--offset", -2, "--no-is-doubled", f"--tables={own_tables}")
    assert value("critical", "awkward", *words) == pytest.approx(len(TEXT) - 2 + 0.411, abs=0.01)
    assert value("sample-size", "student", "--effect", 0.6, *tables) in (19, 20)
    assert "--definitions" in cli("pvalue", "student", -2, "--n", 99, *tables)[2]
    assert "--n" in cli("pvalue", "student", -2, "--m", 9, *tables)[2]
    assert "effect" in cli("list", "student", *tables)[1] and cli("verify", *tables)[0] == 0
    monkeypatch.setenv("TAILBOOK_TABLES", str(own_tables))
    assert value("power", "signs", "--n", 12, "--effect", 0.8) == pytest.approx(0.558, abs=0.02)
    assert value("pvalue", "student", -2, "--n", 99, "--definitions", KNOWN) == pytest.approx(0.024, abs=0.002)


def test_opening_tables_runs_no_code(cli, tmp_path):
    file = write(tmp_path / "laws.py", "rng.normal(size=draws) / n")
    out = build(config(file, a=SMALL), tmp_path / "tables")
    forget_laws()
    file.write_text(f"open({str(tmp_path / 'ran')!r}, 'w')")
    assert near(tb.p_value("a", 1, n=2, tables=out), stats.norm.sf(2))
    for command in (["verify"], ["list"], ["sql", "SELECT a_pvalue(1, 2)"]):
        assert cli(*command, "--tables", out)[0] == 0
    assert not (tmp_path / "ran").exists() and str(tmp_path).encode() not in contents(out)["manifest.json"]


def test_an_edit_recomputes_that_law_alone_and_its_old_table_is_not_served(tmp_path):
    file, out = write(tmp_path / "laws.py", "rng.normal(size=draws) / n", "rng.random(draws)"), tmp_path / "tables"
    laws = config(file, a=SMALL, b=SMALL)
    before = contents(build(laws, out))
    shutil.rmtree(tmp_path / ".tables.work")
    assert Survey(check_config(laws), out).is_current

    import_definitions(write(file, "2 * rng.normal(size=draws) / n", "rng.random(draws)"))
    with pytest.warns(tb.StaleTableWarning):
        answer = tb.p_value("a", 1, n=2, tables=out)
    assert answer.source == "simulated" and near(answer, stats.norm.sf(1))
    assert tb.p_value("b", 0.5, n=2, tables=out).source == "interpolated"

    assert {shard["law"] for shard in run_jobs(laws, out)[1]} == {"a"}
    after = contents(build(laws, out))
    assert [after[f"steps/{law}.parquet"] == before[f"steps/{law}.parquet"] for law in "ab"] == [False, True]
    assert tb.p_value("a", 1, n=2, tables=out).source == "interpolated"


def test_a_change_that_no_source_shows_is_noticed_too(tmp_path):
    scale, out = tmp_path / "scale.txt", tmp_path / "tables"
    laws = config(write(tmp_path / "laws.py", f"np.loadtxt({str(scale)!r}) * rng.normal(size=draws)"), a=SMALL)
    scale.write_text("1")
    build(laws, out)
    scale.write_text("2")
    with pytest.warns(tb.StaleTableWarning):
        assert near(tb.p_value("a", 2, n=2, tables=out), stats.norm.sf(1))
    assert not Survey(check_config(laws), out).is_current


def test_a_large_cell_is_split_and_its_grouping_changes_no_byte(tmp_path):
    laws = config(write(tmp_path / "laws.py", "rng.random(draws)"), a={"n": 1, "draws": 4.5e6})
    plan, _ = run_jobs(laws, tmp_path / "few")
    assert sum(job["stage"] == "curves" for job in plan.jobs.values()) > 1
    assert contents(build(laws, tmp_path / "few")) == contents(build(laws | {"job_seconds": 1e-6}, tmp_path / "many"))


def test_extending_computes_only_what_is_new(own_tables, small_tables, tmp_path):
    more = config(KNOWN, student={"n": 80}) | {"extends": str(own_tables)}
    assert {shard["point"]["n"] for shard in run_jobs(more, tmp_path / "more")[1]} == {57, 80}
    out = build(more, tmp_path / "more")
    assert Survey(check_config(more | {"extends": str(out)}), out).is_current
    forget_laws()
    assert near(tb.p_value("student", -2, n=60, tables=out), stats.t.cdf(-2, 59))
    for law, x in (("student", -2), ("signs", 9)):
        assert tb.p_value(law, x, n=12 if law == "signs" else 6, tables=out) == tb.p_value(
            law, x, n=12 if law == "signs" else 6, tables=own_tables
        )
    with pytest.raises(ValueError, match="definitions"):
        check_config({"extends": str(own_tables), "laws": {"student": {"n": 80}}})

    both = config(write(tmp_path / "laws.py", "rng.random(draws)"), a=SMALL) | {"extends": str(small_tables)}
    assert {shard["law"] for shard in run_jobs(both, tmp_path / "both")[1]} == {"a"}
    with tb.connect(build(both, tmp_path / "both")) as connection:
        found = connection.execute("SELECT a_pvalue(0.9, 2), fisher_pvalue(9.488, 2)").fetchone()
    assert found == pytest.approx((0.1, 0.05), rel=0.06)


def test_a_dry_run_names_what_a_smaller_grid_drops(own_tables):
    losses = Survey(check_config(config(KNOWN, student={"n": [6, 10], "draws": 2e5})), own_tables).losses
    assert {(loss.law, loss.what) for loss in losses} >= {("signs", ""), ("student", "n 4/15/25/40")}


@pytest.mark.parametrize(
    ("body", "sizes", "note"),
    [
        ("rng.chisquare(n, draws)", [2, 3, 4, 5, 400], "too coarse between n = 5 and 400.*add n = "),
        ("rng.binomial(n, 0.5, draws)", [10, 20], "has atoms"),
    ],
)
def test_a_build_says_where_it_cannot_interpolate(cli, tmp_path, body, sizes, note):
    laws = config(write(tmp_path / "laws.py", body, options="size='n'"), a={"n": sizes, "draws": 1e5})
    with pytest.warns(UserWarning, match=note):
        out = build(laws, tmp_path / "tables")
    forget_laws()
    assert note.partition(".*")[0] in " ".join(cli("list", "a", "--tables", out)[1].split())
    with pytest.raises(tb.OffTableError):
        tb.p_value("a", 12, n=15, tables=out)


@pytest.mark.parametrize(
    ("body", "cause"),
    [
        ("rng.random(draws) / {}[n]", "a at n=2 raised KeyError"),
        ("rng.random(draws) * np.sqrt(2.5 - n)", "a at n=3 returned NaN"),
        ("rng.random(draws) * (n - 2)", "a at n=2 returned a constant"),
        ("rng.random(n)", "a at n=2 returned the wrong length"),
        ("np.random.default_rng().random(draws)", "a at n=2 ignores rng"),
        ("np.random.default_rng(n).random(draws)", "a at n=2 ignores rng"),
    ],
)
def test_a_bad_sampler_is_refused_before_any_job(cli, tmp_path, body, cause):
    (tmp_path / "config.yaml").write_text(json.dumps(config(write(tmp_path / "laws.py", body).name, a=SMALL)))
    status, _, errors = cli("build", "--config", tmp_path / "config.yaml", "--out", tmp_path / "tables")
    assert status == 2 and cause in errors and not list(tmp_path.rglob("*.npz"))


def test_a_sampler_that_fails_late_leaves_the_published_set_whole(cli, tmp_path):
    file = write(tmp_path / "laws.py", "rng.random(draws)")
    before = contents(out := build(config(file, a=SMALL), tmp_path / "tables"))
    write(
        file,
        "rng.random(draws) * (np.nan if draws == 50_000 else 1)",
    )
    (tmp_path / "config.yaml").write_text(json.dumps(config(file, a=SMALL)))
    status, _, errors = cli("build", "--config", tmp_path / "config.yaml", "--out", out)
    assert status == 1 and "a at n=2 returned NaN" in errors and contents(out) == before


@pytest.mark.parametrize(
    ("laws", "cause"),
    [
        ({"studnet": {"n": 5}}, "did you mean 'student'"),
        ({"student": {}}, "needs n"),
        ({"student": {"n": 5, "m": 1}}, "unknown config key 'm'"),
        ({"student": {"n": 2.5}}, "whole number"),
        ({"student": {"n": 5, "draws": 10}}, "at least 2000"),
        ({"student": {"n": 5, "draws": 1e4, "alpha": 1e-4}}, "raise draws"),
        ({"awkward": {"order": "a", "power": {}}}, "needs a keyword `effect`"),
    ],
)
def test_a_bad_block_is_named(laws, cause):
    with pytest.raises(ValueError, match=cause):
        check_config(config(KNOWN, **laws))


def test_the_example_agrees_with_statsmodels_at_and_between_its_nodes(tmp_path):
    example = read_config(ROOT / "examples/lilliefors.yaml")
    example["laws"]["lilliefors"]["draws"] = 10**5
    with warnings.catch_warnings(action="error"):
        out = build(example, tmp_path / "tables")
    table = get_lilliefors_table("norm")
    for n in (5, 7, 10, 13, 18, 25, 30, 40, 100):  # sizes that statsmodels simulated, with 10 million draws each
        levels = np.array([0.5, 0.1, 0.05, 0.01])
        answer = tb.p_value("lilliefors", table.crit(levels, n), n=n, tables=out)
        assert np.all(np.abs(answer.value - levels) <= 4 * np.hypot(answer.error, np.sqrt(levels / 1e7)))


def test_files_may_print_and_have_neighbours_of_one_name(cli, tmp_path):
    for name, shift in (("near", 0), ("far", 100)):
        (tmp_path / name).mkdir()
        (tmp_path / name / "neighbour.py").write_text(f"SHIFT = {shift}")
        (tmp_path / name / "law.py").write_text(
            "import tailbook as tb\nfrom neighbour import SHIFT\nprint('loading')\n"
            f"@tb.define_law\ndef {name}(rng, draws):\n    print('drawing')\n    return SHIFT + rng.random(draws)"
        )
    (tmp_path / "c.yaml").write_text("definitions: [near/law.py, far/law.py]\nlaws: {near: &a {draws: 1e5}, far: *a}")
    status, output, _ = cli("build", "--config", tmp_path / "c.yaml", "--out", tmp_path / "out", "--dry-run", "--json")
    assert status == 0 and json.loads(output)["compute"] == 4
    out = build(read_config(tmp_path / "c.yaml"), tmp_path / "out")
    found = [tb.critical_value(name, 0.1, tables=out, simulate=False).value for name in ("near", "far")]
    assert found == pytest.approx([0.9, 100.9], abs=0.01)

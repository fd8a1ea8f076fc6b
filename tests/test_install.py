"""Installed outside the checkout, from the wheel and from a git URL, and with only what lookups need."""

import importlib.metadata
import os
import re
import shutil
import subprocess
import sys
import tomllib

import pytest

from tests.support import ROOT, SKULLS, python

CONFIG = "floor: 1e-3\nerror: {usual: 0.05, far: 0.1}\nsizes: [26]\nlaws: {ordered_t2: {p: 2, k: 3, n: 10}}"
LOOKUP = """
import tailbook as tb
print(tb.__file__, tb.critical_value("ordered_t2", 0.05, p=2, k=3, n=10, simulate=False).source)
"""
# Root may write anywhere whatever the modes say, so an audit hook refuses every write instead.
READ_ONLY = """
import os, sys
def refuse(event, arguments):
    writes = event == "open" and isinstance(arguments[0], str) and arguments[2] & (os.O_WRONLY | os.O_RDWR)
    if writes and arguments[0] != os.devnull or event == "os.mkdir":
        raise PermissionError(13, "Read-only file system")
sys.addaudithook(refuse)
import tailbook as tb
print(tb.p_value("ordered_t2", 2.0, p=13, k=2, n=12).source)
print(tb.connect().execute("SELECT count(*) > 0 FROM powers").fetchone())
print(tb.ordered_means_test([1, 2, 3], [4, 5, 7], calibration="permutation").source)
"""
LOOKUP_ONLY = (ROOT / "requirements-lookup.txt").read_text().splitlines()[1:]
EVERY_LOOKUP = """
import tailbook as tb
print(tb.p_value("ordered_t2", 0.41, p=3, n=[3, 20, 4, 9]).source)
print(tb.critical_value("hotelling", 0.05, p=3, n=20).source)
print(tb.null("quantile_scale", family="normal", k=2, n=50, ratio=2).p_value(9.0).source)
print(tb.p_value("ordered_t2", 2.0, p=13, k=2, n=12).source)
print(tb.p_value("quantile_scale", 9.0, family="normal", k=2, n=77, ratio=2).source)
print(tb.sample_size("ordered_t2", 0.05, power=0.8, p=2, k=3, effect=1.0).source)
print(tb.detectable_effect("fisher", 0.05, power=0.8, k=3).source)
print(tb.connect().execute("SELECT ordered_t2_pvalue(0.41, 2, 5, 10) < 0.05").fetchone()[0])
"""
# A call either needs nothing more, or says what it needs.
ANYTHING_ELSE = """
import tailbook as tb
groups = [[1, 2], [2, 1], [3, 5]], [[4, 4], [5, 7], [7, 6]]
calls = [
    lambda: tb.power("ordered_t2", 0.05, p=2, n=[3, 9], effect=1),
    lambda: tb.ordered_means_test(*groups, calibration="permutation"),
    lambda: print(tb.stepdown_test(*groups).steps),
    lambda: tb.combine_pvalues([0.1, 0.2]),
    lambda: tb.control_chart([[1, 2], [3, 5]], mean=0, sd=1),
    *(lambda name=name: getattr(tb, name) for name in tb.__all__),
]
for call in calls:
    try:
        call()
    except ModuleNotFoundError as error:
        assert error.name.replace("_", "-") in str(error).replace("_", "-"), error
        print(error)
"""


@pytest.mark.parametrize("source", ["wheel", "git"])
def test_installed_copy_looks_up_and_builds(tmp_path, source):
    project, site = tmp_path / "project", tmp_path / "l'été site"
    for name in ("src", "tables", "workflow"):
        shutil.copytree(ROOT / name, project / name, ignore=shutil.ignore_patterns("__pycache__"))
    for name in ("pyproject.toml", "README.md", "LICENSE", "Snakefile", "config.yaml", ".gitignore"):
        shutil.copy(ROOT / name, project)
    offline = ["--quiet", "--no-deps", "--no-index", "--no-build-isolation", "--disable-pip-version-check"]
    if source == "wheel":
        python("-m", "pip", "wheel", *offline, "--wheel-dir", tmp_path, project)
        (requirement,) = tmp_path.glob("*.whl")
    else:
        git = ["git", "-C", project, "-c", "user.name=test", "-c", "user.email=test@example.invalid"]
        for command in (["init", "-q"], ["add", "."], ["commit", "-q", "-m", "Copy"]):
            subprocess.run([*git, *command], check=True)
        requirement = f"git+{project.as_uri()}"
    python("-m", "pip", "install", *offline, "--target", site, requirement)
    shutil.rmtree(project)

    there = {"cwd": tmp_path, "env": os.environ | {"PYTHONPATH": str(site)}}
    assert python("-c", LOOKUP, **there).strip() == f"{site}/tailbook/__init__.py table"
    if source == "wheel":  # pip makes the same wheel from the URL
        (tmp_path / "small.yaml").write_text(CONFIG)
        python(site / "bin/tailbook", "build", "--config", "small.yaml", "--out", "small", **there)
        lookup = ["critical", "ordered_t2", "--p", 2, "--k", 3, "--n", 10, "--tables", "small", "--no-simulate"]
        assert "(table)" in python(site / "bin/tailbook", *lookup, **there)
        homeless = {"PYTHONPATH": str(site), "HOME": str(tmp_path / "missing")}
        assert python("-B", "-c", READ_ONLY, cwd=tmp_path, env=homeless).split() == [
            "exact",
            "(True,)",
            "simulated",
        ]


@pytest.fixture
def lookup_only(tmp_path):
    """Run an interpreter that sees tailbook and the packages of requirements-lookup.txt, and nothing else."""
    site = tmp_path / "site"
    site.mkdir()
    for requirement in LOOKUP_ONLY:
        package = importlib.metadata.distribution(requirement.partition(">=")[0])
        for name in {file.parts[0] for file in package.files} - {"..", "__pycache__"}:
            (site / name).symlink_to(package.locate_file(name))
    environment = os.environ | {"PYTHONPATH": f"{ROOT / 'src'}{os.pathsep}{site}"}
    return lambda *arguments: subprocess.run(
        [sys.executable, "-S", *map(str, arguments)], capture_output=True, text=True, cwd=tmp_path, env=environment
    )


def test_the_lookup_requirements_are_among_the_full_ones():
    assert set(LOOKUP_ONLY) < set(tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]["dependencies"])


def test_a_lookup_only_install_answers_lookups(lookup_only):
    done = lookup_only("-c", EVERY_LOOKUP)
    expected = ["interpolated", "exact", "interpolated", "exact", "simulated", "interpolated", "exact", "True"]
    assert done.stdout.split() == expected, done.stderr
    done = lookup_only("-m", "tailbook", "critical", "ordered_t2", "--p", 2, "--k", 5, "--n", 10)
    assert "(table)" in done.stdout, done.stderr


def test_a_lookup_only_install_names_the_package_that_it_lacks(lookup_only):
    done = lookup_only("-c", ANYTHING_ELSE)
    assert done.returncode == 0, done.stderr
    assert done.stdout.startswith("this needs the package numba, which is not installed: run `pip install numba`")
    for command in [
        ["test", "ordered", SKULLS, "--group", "year"],
        ["build", "--config", "quick", "--out", "built"],
        ["plot", "fisher", "--k", 3, "--out", "law.png"],
    ]:
        done = lookup_only("-m", "tailbook", *command)
        assert done.returncode == 2 and len(done.stderr.splitlines()) == 1, done.stderr
        assert re.search(r"pandas|pyarrow|narwhals|yaml|\[workflow]|\[plot]", done.stderr), done.stderr

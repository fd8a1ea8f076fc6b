"""Installed outside the checkout, from the wheel and from a git URL."""

import os
import shutil
import subprocess

import pytest

from tests.support import ROOT, python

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
    (tmp_path / "small.yaml").write_text(CONFIG)
    python(site / "bin/tailbook", "build", "--config", "small.yaml", "--out", "small", **there)
    lookup = ["critical", "ordered_t2", "--p", 2, "--k", 3, "--n", 10, "--tables", "small", "--no-simulate"]
    assert "(table)" in python(site / "bin/tailbook", *lookup, **there)
    if source == "wheel":
        homeless = {"PYTHONPATH": str(site), "HOME": str(tmp_path / "missing")}
        assert python("-B", "-c", READ_ONLY, cwd=tmp_path, env=homeless).split() == [
            "simulated",
            "(True,)",
            "simulated",
        ]

"""The examples in the README, the docs, the docstrings and the commands' help all run."""

import doctest
import importlib
import pkgutil
import re
import shlex
import shutil

import duckdb
import pytest

import tailbook as tb
from tailbook.cli.main import tailbook
from tests.cli.test_cli import commands
from tests.support import ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
FLAGS = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE
# Other tests run these on small grids.
SLOW = ("tailbook conform", "tailbook build", "tailbook verify", "tailbook cache config")


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text(encoding="utf-8"), re.M | re.S)


@pytest.fixture(autouse=True)
def scratch_checkout(tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    (tmp_path / "tables").symlink_to(ROOT / "tables")
    monkeypatch.chdir(tmp_path)


def test_docstrings():
    names = [module.name for module in pkgutil.walk_packages(tb.__path__, "tailbook.") if "__main__" not in module.name]
    results = [doctest.testmod(importlib.import_module(name), optionflags=FLAGS) for name in names]
    assert sum(result.attempted for result in results) > 40 and not any(result.failed for result in results)


@pytest.mark.parametrize("page", [page for page in PAGES if blocks(page, "pycon")], ids=lambda page: page.name)
def test_python_examples(page):
    test = doctest.DocTestParser().get_doctest("\n".join(blocks(page, "pycon")), {}, page.name, str(page), 0)
    assert doctest.DocTestRunner(optionflags=FLAGS).run(test).failed == 0


@pytest.mark.parametrize("page", [page for page in PAGES if blocks(page, "sql")], ids=lambda page: page.name)
def test_sql_examples(page):
    with tb.connect() as connection:
        for statement in duckdb.extract_statements("\n".join(blocks(page, "sql"))):
            rows = connection.execute(statement).fetchall()
            assert statement.type != duckdb.StatementType.SELECT or any(cell is not None for cell in rows[0])


@pytest.mark.parametrize("page", [page for page in PAGES if blocks(page, "console")], ids=lambda page: page.name)
def test_command_examples(cli, page):
    for example in "".join(blocks(page, "console")).replace("\\\n", " ").split("$ ")[1:]:
        line, _, shown = example.partition("\n")
        status, output, errors = cli(*shlex.split(line)[1:])
        assert status == 0, errors
        assert not shown.strip() or doctest.OutputChecker().check_output(shown, output, FLAGS), output


def test_help_examples(cli):
    helps = [cli(*path, "--help")[1].replace("\\\n", " ") for path in commands(tailbook)]
    lines = {
        line for text in helps for line in re.findall(r"^ +(tailbook .*)", text, re.M) if not line.startswith(SLOW)
    }
    assert len(lines) > 20
    assert [line for line in sorted(lines) if cli(*shlex.split(line)[1:])[0]] == []


def test_links_lead_somewhere_and_the_reference_is_complete():
    for page in PAGES:
        assert not blocks(page, "python")  # which nothing would run
        for target in re.findall(r"\]\((?!http)([^)#]+)", page.read_text(encoding="utf-8")):
            assert (page.parent / target).exists(), f"{page.name} links to {target}"
    reference = (ROOT / "docs/api.md").read_text(encoding="utf-8")
    assert [name for name in tb.__all__ if f"`{name}" not in reference] == []


def test_the_validation_page_is_current():
    from benchmarks.validation import page

    assert page() == (ROOT / "docs/validation.md").read_text(encoding="utf-8")

import json
from pathlib import Path

import pytest

FILES = Path(__file__).parent / "files"
"""Small files of made-up data, each shaped like one that a user might bring."""


@pytest.fixture
def command(cli, tmp_path):
    """Run `tailbook` on a file: one of FILES by name, or one with the given content."""

    def call(words, file, *arguments):
        path = FILES / file if isinstance(file, str) and "\n" not in file else tmp_path / "data"
        if path.parent == tmp_path:
            path.write_bytes(file.encode() if isinstance(file, str) else file)
        return cli(*words.split(), path, *arguments)

    return call


@pytest.fixture
def fields(command):
    """The same, for a command that succeeds: its JSON."""

    def call(*arguments):
        status, output, errors = command(*arguments, "--json")
        assert status == 0, errors
        return json.loads(output)

    return call


@pytest.fixture
def chart(fields, tmp_path):
    """The JSON of a chart at mean 10 and sd 1."""
    return lambda *arguments: fields("plot chart", *arguments, "--mean", 10, "--sd", 1, "--out", tmp_path / "chart.svg")

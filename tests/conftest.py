import os
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from tailbook.cli.main import run
from tests.support import SKULLS, build, small_config


@pytest.fixture(autouse=True)
def own_cache(tmp_path, monkeypatch):
    """No test sees the user's cache or settings."""
    for name in [name for name in os.environ if name.startswith("TAILBOOK_")]:
        monkeypatch.delenv(name)
    monkeypatch.setenv("TAILBOOK_CACHE", str(tmp_path / "cache"))
    return tmp_path / "cache"


@pytest.fixture
def rng():
    return np.random.default_rng(20)


@pytest.fixture
def skulls():
    return pd.read_csv(SKULLS)


@pytest.fixture(scope="session")
def small_tables(tmp_path_factory) -> Path:
    """Built once; copy it before changing it."""
    return build(small_config(), tmp_path_factory.mktemp("small") / "tables")


@pytest.fixture
def cli(capsys):
    """Run a command in this process, and return its status, output and errors."""

    def call(*arguments):
        capsys.readouterr()
        return run([str(argument) for argument in arguments]), *capsys.readouterr()

    return call

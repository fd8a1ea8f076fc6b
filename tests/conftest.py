import gc
import os
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from tailbook.cli.main import run
from tailbook.laws import LAWS
from tests.support import KNOWN, SKULLS, TEXT, build, forget_laws, small_config


def pytest_collection_finish():
    """Spare each garbage collection a walk over every module and test."""
    gc.freeze()


@pytest.fixture(autouse=True)
def own_cache(tmp_path, monkeypatch):
    """No test sees the user's cache or settings."""
    for name in [name for name in os.environ if name.startswith("TAILBOOK_")]:
        monkeypatch.delenv(name)
    monkeypatch.setenv("TAILBOOK_CACHE", str(tmp_path / "cache"))
    return tmp_path / "cache"


@pytest.fixture(autouse=True)
def own_laws():
    """No test sees the laws that another defined."""
    before = dict(LAWS)
    yield
    LAWS.clear()
    LAWS.update(before)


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


@pytest.fixture(scope="session")
def own_tables(tmp_path_factory) -> Path:
    """Of the users' laws in KNOWN, whose definitions are then forgotten."""
    laws = {
        "signs": {"n": [5, 12], "draws": 2e5},
        "student": {"n": [4, 6, 10, 15, 25, 40], "draws": 2e5, "power": {"draws": 2e4}},
        "awkward": {"order": [TEXT, "plain"], "offset": [-2, 0], "draws": 1e5},
    }
    with pytest.warns(UserWarning, match="signs: the power table ends at effect 1,"):
        folder = build({"definitions": [str(KNOWN)], "laws": laws}, tmp_path_factory.mktemp("own") / "tables")
    forget_laws()
    return folder


@pytest.fixture
def cli(capsys):
    """Run a command in this process, and return its status, output and errors."""

    def call(*arguments):
        capsys.readouterr()
        return run([str(argument) for argument in arguments]), *capsys.readouterr()

    return call

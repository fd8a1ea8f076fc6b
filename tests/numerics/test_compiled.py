"""Compiled code gives the same answer whatever has happened to Numba's cache."""

import errno
import importlib.util
import sys

import pytest
from numba.core import caching, config

KERNEL = "from tailbook.numerics.compiled import compiled\n@compiled\ndef shifted(x):\n    return x + {}\n"


@pytest.fixture
def restart(tmp_path, monkeypatch):
    """Import the kernel as a new process would."""
    monkeypatch.setattr(config, "CACHE_DIR", str(tmp_path / "numba"))
    monkeypatch.setattr(sys, "dont_write_bytecode", True)
    (tmp_path / "kernel.py").write_text(KERNEL.format(1))

    def load():
        spec = importlib.util.spec_from_file_location("kernel", tmp_path / "kernel.py")
        module = importlib.util.module_from_spec(spec)
        monkeypatch.setitem(sys.modules, "kernel", module)
        spec.loader.exec_module(module)
        return module.shifted

    return load


def flipped(data):
    middle = len(data) // 2
    return data[:middle] + bytes(byte ^ 0x55 for byte in data[middle : middle + 40]) + data[middle + 40 :]


@pytest.mark.parametrize("files", ["*.nbi", "*.nbc"])
@pytest.mark.parametrize("damage", [lambda data: b"", lambda data: data[:-30], lambda data: b"text", flipped])
def test_a_damaged_file_is_replaced(restart, tmp_path, files, damage):
    assert restart()(1) == 2
    (path,) = tmp_path.rglob(files)
    path.write_bytes(damage(path.read_bytes()))
    assert restart()(1) == 2
    mended = restart()
    assert mended(1) == 2 and sum(mended.stats.cache_hits.values()) == 1


@pytest.mark.parametrize("files", ["*.nbi", "*.nbc"])
def test_a_folder_in_the_place_of_a_file_costs_only_time(restart, tmp_path, files):
    restart()(1)
    (path,) = tmp_path.rglob(files)
    path.unlink()
    path.mkdir()
    assert restart()(1) == 2


@pytest.mark.parametrize("step", ["_save_index", "_save_data"])
def test_a_full_disk_costs_only_time_and_revives_no_old_code(restart, tmp_path, monkeypatch, step):
    def full(*arguments):
        raise OSError(errno.ENOSPC, "No space left on device")

    assert restart()(1) == 2
    (tmp_path / "kernel.py").write_text(KERNEL.format(10))
    monkeypatch.setattr(caching.IndexDataCacheFile, step, full)
    assert [restart()(1), restart()(1)] == [11, 11]

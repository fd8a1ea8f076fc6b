"""Queries run by a process that has only DuckDB and an export.

If $OTHER_DUCKDB names a folder that holds another release (`pip install --target`), that one runs them.
"""

import json
import os
import subprocess
import sys
from pathlib import Path

import duckdb

_CLIENT = """
import json, sys
folder, export, queries = json.load(sys.stdin)
sys.path.append(folder)
sys.modules.update(dict.fromkeys(["tailbook", "numpy", "pandas", "pyarrow"]))
import duckdb
offline = {"autoinstall_known_extensions": False, "autoload_known_extensions": False}
connection = duckdb.connect(export, read_only=True, config=offline)
json.dump([connection.execute(query).fetchall() for query in queries], sys.stdout)
"""


def run(export, queries):
    """The rows of each query."""
    folder = os.environ.get("OTHER_DUCKDB") or str(Path(duckdb.__file__).parents[1])
    done = subprocess.run(
        [sys.executable, "-I", "-S", "-c", _CLIENT],
        input=json.dumps([folder, str(export), list(queries)]),
        capture_output=True,
        text=True,
    )
    assert done.returncode == 0, done.stderr
    return json.loads(done.stdout)

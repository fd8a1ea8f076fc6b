"""Every macro of release 0.1.0 gives its old answer, or a more accurate one.

released_answers.json holds that release's `_detail` macros at seeded random designs: the arguments, the value, its
error and its source. It is never recorded again.
"""

import json
import math
from pathlib import Path

import pandas as pd
import pytest

import tailbook as tb

RELEASED = json.loads(Path(__file__).with_name("released_answers.json").read_text(encoding="utf-8"))
FINE = 1e-5
"""The error target of fine curves. Far out in a tail, the old tables of a closed form were at times nearer."""
ROUNDING = 1e-6
"""Powers are stored to about six decimals, in that release in base 10 and now in base 2."""
PYTHON = {"pvalue": tb.p_value, "critical": tb.critical_value, "power": tb.power}


@pytest.fixture(scope="module")
def connection():
    with tb.connect() as opened:
        yield opened


@pytest.mark.parametrize("macro", RELEASED)
def test_an_answer_is_the_old_one_or_better(connection, macro):
    names, calls = RELEASED[macro]["parameters"], RELEASED[macro]["calls"]
    connection.register("asked", pd.DataFrame([call[0] for call in calls], columns=names).reset_index())
    found = connection.execute(f"SELECT d.* FROM asked, {macro}_detail({', '.join(names)}) d ORDER BY index").fetchall()
    law, _, question = macro.rpartition("_")
    for (arguments, old, old_error, old_source), (value, error, source, reason) in zip(calls, found, strict=True):
        assert reason is None, arguments
        if old_source == "bound":
            assert value <= old, arguments
        elif value != pytest.approx(old, rel=1e-9, abs=ROUNDING * (question == "power")):
            assert abs(value - old) <= 4 * math.hypot(error, old_error), arguments
            if error > old_error:  # then Python's answer decides
                first, *design = arguments
                best = PYTHON[question](law, first, **dict(zip(names[1:], design)))
                assert abs(value - best.value) <= max(abs(old - best.value) + best.error, FINE * old), arguments
        else:
            assert source == old_source, arguments


def test_parameters_keep_their_names_and_defaults(connection):
    listed = connection.execute(
        "SELECT function_name, parameters FROM duckdb_functions() WHERE NOT internal"
    ).fetchall()
    for macro, released in RELEASED.items():
        names = released["parameters"]
        for name in (macro, f"{macro}_detail"):
            assert names in [parameters[: len(names)] for each, parameters in listed if each == name], name
    for start, default in [
        ("ordered_t2_power(0.05, 2, 3, 10, 1", "rho := 0"),
        ("ordered_chi2_pvalue(4, 3", "n := 1"),
        ("meanvar_lrt_power(0.05, 10, 1", "ratio := 1"),
        ("quantile_scale_critical(0.05, 'normal', 4, 50, 1.3", "shape := NULL"),
    ]:
        assert connection.execute(f"SELECT {start}) = {start}, {default})").fetchone() == (True,)

"""Published figures, and those of an independent implementation."""

import json

import pytest

import tailbook as tb
from tests.support import ROOT

CASES = [
    pytest.param(case, id=f"{name}-{i}-{case['call']}")
    for name in ("published", "computed", "precise")
    for i, case in enumerate(json.loads((ROOT / f"tests/reference/{name}.json").read_text())["cases"])
]


@pytest.mark.parametrize("case", CASES)
def test_reference_figure(case):
    found = getattr(getattr(tb, case["call"])(*case["args"], **case["kwargs"]), case["field"])
    found = found[case["index"]] if "index" in case else found
    assert abs(found - case["expect"]) <= (case.get("abs") or case["rel"] * case["expect"])

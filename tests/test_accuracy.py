"""A quick run of each study on the accuracy page, held to its budget."""

import numpy as np
import pytest

from benchmarks.accuracy import STUDIES


@pytest.mark.parametrize("study", STUDIES, ids=lambda study: f"{study.law}: {study.region}")
def test_accuracy_budget(study):
    found = study.measure(study.quick, np.random.default_rng(1))
    allowed = 4 * np.hypot(found.stated, found.reference_error) + study.floor
    assert len(found.miss) and np.all(found.miss <= allowed)
    assert found.stated.max() <= study.target

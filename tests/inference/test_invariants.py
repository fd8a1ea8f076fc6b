"""What must hold for every test on data. The tests themselves are in `listed.py`."""

import inspect
import json
import pickle
import tempfile
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from hypothesis import Phase, given, settings
from hypothesis import strategies as st

import tailbook as tb
from tailbook.data import alignment
from tests.inference.forms import CONTAINERS, FORMS, Study
from tests.inference.listed import CASES

pytestmark = pytest.mark.filterwarnings("ignore::tailbook.data.DataWarning")
every_case = pytest.mark.parametrize("case", CASES, ids=lambda case: case.name)
quick = settings(max_examples=6, derandomize=True, deadline=None, database=None, phases=[Phase.generate])
seeds, containers = st.integers(0, 2**32), st.sampled_from(list(CONTAINERS))
words = st.lists(
    st.from_regex(r"[a-zA-Zäßø日$=][a-zA-Z0-9ä ,;'\"()%/-]{0,6}z", fullmatch=True).map(
        lambda word: " ".join(word.split())
    ),
    min_size=5,
    max_size=5,
    unique_by=str.casefold,
)


def handed_over(case, form, study, convert):
    arguments, keywords = form(study, convert)
    return arguments, keywords | ({"baseline": form(study.earlier(), convert)[0][0]} if case.has_baseline else {})


def results(case, study, container, **more):
    """The test's result on each form of the study."""
    with tempfile.TemporaryDirectory() as folder:
        for form in FORMS[case.layout]:
            arguments, keywords = handed_over(
                case, form, study, lambda frame: CONTAINERS[container](frame, Path(folder))
            )
            yield case.test(*arguments, **keywords, **case.keywords(study), **more)


def expected(case, study):
    """The figures from bare arrays, in which nothing can be mislabelled."""
    plain = replace(study, is_plain=True, shuffle=None)
    arguments, keywords = handed_over(
        case, FORMS[case.layout][0], plain, lambda frame: frame[study.variables].to_numpy()
    )
    others = {name: getattr(value, "values", value) for name, value in case.keywords(plain).items()}
    return pytest.approx(case.figures(case.test(*arguments, **keywords, **others), study), rel=1e-6, abs=1e-9)


def check(case, study, changed, container):
    figures = expected(case, study)
    for result in results(case, changed, container):
        assert case.figures(result, changed) == figures
        assert result.variables == tuple(changed.variables) or case.layout == "subgroups"


def test_every_public_test_on_data_is_listed():
    functions = [own for name in tb.__all__ if inspect.isfunction(own := getattr(tb, name))]
    on_data = {
        own for own in functions if own.__name__.endswith("_test") or "columns" in inspect.signature(own).parameters
    }
    assert on_data == {case.test for case in CASES} | {tb.screen}  # which gives a frame, and has its own such tests


@every_case
@pytest.mark.parametrize("container", CONTAINERS)
def test_the_container_changes_nothing(case, container):
    study = Study.draw(case.layout, case.variables, 1)
    check(case, study, study, container)


@every_case
@quick
@given(seeds, seeds, containers)
def test_the_order_of_labelled_rows_and_columns_changes_nothing(case, seed, shuffle, container):
    study = Study.draw(case.layout, case.variables, seed)
    check(case, study, replace(study, shuffle=shuffle), container)


@pytest.mark.parametrize("case", [case for case in CASES if case.variables > 1], ids=lambda case: case.name)
def test_the_order_of_the_variables_matters_only_to_a_sequential_test(case):
    study = Study.draw(case.layout, case.variables, 1)
    backwards = results(case, study, "polars", columns=study.variables[::-1])
    for one, other in zip(results(case, study, "polars"), backwards, strict=True):
        assert (other.statistic == pytest.approx(one.statistic)) != case.is_sequential


@every_case
def test_the_invariants_fail_when_alignment_is_off(case, monkeypatch):
    study = Study.draw(case.layout, case.variables, 1)
    given = [value[0] if isinstance(value, list) else value for value in case.keywords(study).values()]
    has_labelled_arguments = any(hasattr(value, "iloc") for value in given)
    monkeypatch.setattr(alignment, "match", lambda *_: None)
    if has_labelled_arguments or case.layout == "pairs" or (case.layout == "groups" and case.variables > 1):
        with pytest.raises((AssertionError, ValueError)):
            check(case, study, replace(study, shuffle=1), "pandas, indexed")
    else:
        check(case, study, replace(study, shuffle=1), "pandas, indexed")


@pytest.mark.parametrize("case", [case for case in CASES if case.layout != "pvalues"], ids=lambda case: case.name)
@quick
@given(
    seeds, st.lists(st.tuples(st.integers(-30, 30), st.integers(-(10**5), 10**5)), min_size=2, max_size=2), containers
)
def test_the_units_change_nothing(case, seed, units, container):
    study, (powers, shifts) = Study.draw(case.layout, case.variables, seed), np.array(units[: case.variables]).T
    check(case, study, study.in_units(10.0**powers, shifts * 10.0**powers), container)


@every_case
@quick
@given(seeds, words, containers)
def test_the_spelling_of_labels_changes_nothing_and_is_kept(case, seed, words, container):
    study = Study.draw(case.layout, case.variables, seed)
    changed = replace(study, shuffle=seed).respelled(words)
    check(case, study, changed, container)
    *_, result = results(case, changed, container)
    labels = list(changed.frame["subject"]) if case.layout == "pvalues" else changed.groups
    if len(labels) > 1:
        found = json.loads(json.dumps(result.as_dict()))
        assert sorted(found.get("groups") or found["labels"]) == sorted(labels)


@every_case
@quick
@given(seeds, st.sets(st.integers(0, 19), min_size=1, max_size=3), containers)
def test_no_input_vanishes_unrecorded(case, seed, holes, container):
    study = Study.draw(case.layout, case.variables, seed)
    frame, is_hole = study.frame, study.frame.index.isin(holes)
    holed = replace(study, frame=frame.assign(u=frame["u"].mask(is_hole)))
    with pytest.raises(ValueError, match="missing"):
        list(results(case, holed, container, nan_policy="raise"))
    figures = expected(case, replace(study, frame=frame[~frame["subject"].isin(frame["subject"][is_hole])]))
    for result in results(case, holed, container, nan_policy="omit"):
        assert case.figures(result, study) == figures
        lost = [entry for entry in result.excluded if entry.kind in ("row", "value")]
        assert sum(entry.count for entry in lost) == len(holes) * (
            2 if case.layout == "pairs" or case.has_baseline else 1
        )
        assert all(entry.reason in str(result) for entry in result.excluded)
        columns = [name for entry in result.excluded if entry.kind == "column" for name in entry.labels]
        assert "subject" in columns or container == "pandas, indexed" or case.layout == "pvalues"


@every_case
def test_results_can_be_pickled(case):
    for result in results(case, Study.draw(case.layout, case.variables, 1), "csv"):
        assert pickle.loads(pickle.dumps(result)).as_dict() == result.as_dict()

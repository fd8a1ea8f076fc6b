"""Laws from a sampler: their declarations, their digests, and their answers with no tables."""

import pickle
import tracemalloc
import warnings

import numpy as np
import pytest
from scipy import stats

import tailbook as tb
from tailbook.laws import LAWS
from tailbook.laws.defined.registry import import_definitions


def near(answer, truth):
    return np.all(np.abs(answer.value - truth) <= 4 * answer.error + 1e-12)


@pytest.fixture
def student():
    @tb.define_law(tail="lower", size="n")
    def student(rng, draws, *, n: int, effect: float = 0):
        return (rng.normal(size=draws) - effect * np.sqrt(n)) / np.sqrt(rng.chisquare(n - 1, draws) / (n - 1))

    return student


@pytest.fixture(params=["upper", "lower"])
def heads(request):
    @tb.define_law(tail=request.param, size="n")
    def heads(rng, draws, *, n: int, effect: float = 0.5):
        return rng.binomial(n, effect, draws)

    return request.param


def test_a_lower_tail_with_negative_values(student):
    x, law = np.array([-4.0, -2, 0, 1.5]), tb.null("student", n=6)
    assert near(law.p_value(x), stats.t.cdf(x, 5)) and law.p_value(x).source == "simulated"
    assert near(law.critical_value([0.05, 1e-5]), stats.t.ppf([0.05, 1e-5], 5))
    assert (law.sf(-2.0), law.cdf(-2.0), law.ppf(0.3)) == pytest.approx((0.949, 0.051, -0.559), abs=0.01)
    assert law.sf([-np.inf, np.inf]).tolist() == [1, 0]
    assert student(np.random.default_rng(0), 3, n=5).shape == (3,)


def test_past_the_last_reliable_tail_is_a_bound(student):
    answer = tb.p_value("student", -40, n=6)
    assert answer.source == "bound" and stats.t.cdf(-40, 5) < answer.value < 2e-4
    with pytest.warns(tb.BoundWarning):
        tb.null("student", n=6).cdf(-40)
    with pytest.warns(tb.BoundWarning):
        assert stats.t.sf(400, 5) < tb.null("student", n=6).sf(400) < 2e-4
    with pytest.raises(tb.BudgetError):
        tb.null("student", n=6).isf(1e-12)


def test_a_p_value_includes_its_atom_and_sf_keeps_its_meaning(heads):
    k, law, truth = np.arange(1, 10), tb.null("heads", n=10), stats.binom(10, 0.5)
    assert near(law.p_value(k), truth.sf(k - 1) if heads == "upper" else truth.cdf(k))
    assert law.sf(k) == pytest.approx(truth.sf(k - 1), abs=0.004)
    assert [law.sf(float(each)) for each in k] == pytest.approx(law.sf(k))
    assert law.cdf(k) == pytest.approx(1 - law.sf(k))
    assert law.critical_value(0.05).value == (9 if heads == "upper" else 1)
    assert law.ppf([0.1, 0.5, 0.9]).tolist() == truth.ppf([0.1, 0.5, 0.9]).tolist()
    assert set(law.rvs(2000, rng=0)) <= set(range(11))


def test_power_and_planning_from_the_sampler(student):
    def truth(n, effect):
        return stats.nct.cdf(stats.t.ppf(0.05, n - 1), n - 1, -effect * np.sqrt(n))

    assert near(tb.power("student", 0.05, n=12, effect=0.5), truth(12, 0.5))
    assert tb.power("student", 0.05, n=12, effect=0).value == pytest.approx(0.05)
    assert tb.sample_size("student", 0.05, power=0.8, effect=1).value == 8
    assert tb.sample_size("student", 0.05, power=0.5, effect=9).value == 2  # at n = 1 the sampler raises
    assert truth(12, tb.detectable_effect("student", 0.05, power=0.8, n=12).value) == pytest.approx(0.8, abs=0.01)


def test_the_sample_size_of_a_discrete_test_is_the_smallest(heads):
    powers = [stats.binom.sf(stats.binom.isf(0.05, n, 0.5), n, 0.8) for n in range(1, 30)]
    plan = tb.sample_size("heads", 0.05, power=0.82, effect=0.8 if heads == "upper" else 0.2)
    assert plan.value == 1 + np.argmax(np.array(powers) >= 0.82) and min(powers[plan.value :]) < 0.82


def test_the_lookup_keywords(student):
    assert tb.p_value("student", -2, n=6) == tb.p_value("student", -2, n=6) != tb.p_value("student", -2, n=6, rng=1)
    for rtol in (0.1, 0.003):
        answer = tb.p_value("student", -2, n=6, rtol=rtol)
        assert rtol / 5 < answer.error / answer.value <= rtol
    power = tb.power("student", 0.05, n=6, effect=0.5, rtol=0.02)
    assert power.error <= 0.02 * power.value
    with pytest.raises(tb.OffTableError, match="do not have student"):
        tb.p_value("student", -2, n=6, simulate=False)
    with pytest.raises(tb.BudgetError):
        tb.critical_value("student", 1e-12, n=6)
    with pytest.raises(TypeError, match="has no parameter 'm'"):
        tb.p_value("student", -2, m=6)


def test_a_frozen_law_answers_where_its_sampler_is_unknown(student):
    law = tb.null("student", n=6)
    stored = pickle.dumps(law)
    del LAWS["student"]
    assert pickle.loads(stored).p_value(-2.0) == law.p_value(-2.0)


def test_draws_take_bounded_memory_whatever_one_takes():
    @tb.define_law
    def pairs(rng, draws, *, n: int):
        x = rng.random((draws, n))
        return np.abs(x[:, :, None] - x[:, None, :]).mean(axis=(1, 2))

    law = LAWS["pairs"]
    for n, draws in ((3, 100_000), (60, 5000), (1500, 4)):
        sampling = law.sampling(law.design(n=n))
        assert sampling.chunk
        tracemalloc.start()
        count = sampling.part(np.random.default_rng(0), draws).draws
        peak = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        assert count == draws and peak < 100e6


def fails(rng, draws):
    raise KeyError("nope")


@pytest.mark.parametrize(
    ("sampler", "cause"),
    [
        (fails, "raised KeyError: 'nope'"),
        (lambda rng, draws: np.log(rng.normal(size=draws)), "NaN"),
        (lambda rng, draws: 1 / rng.integers(2, size=draws), "infinity"),
        (lambda rng, draws: np.full(draws, 3.0), "a constant, 3"),
        (lambda rng, draws: rng.random(100), "wrong length"),
        (lambda rng, draws: rng.random((draws, 2)), "wrong length"),
        (lambda rng, draws: rng.random(), "wrong length"),
        (lambda rng, draws: None, "real numbers"),
        (lambda rng, draws: rng.random(draws) * 1j, "real numbers"),
        (lambda rng, draws: np.random.default_rng().random(draws), "ignores rng"),
        (lambda rng, draws: np.random.default_rng(1).random(draws), "ignores rng"),
        (lambda rng, draws: rng.random(draws) + np.random.default_rng().random(draws), "ignores rng"),
        (lambda rng, draws: np.full(draws, rng.random()), "a constant"),
    ],
)
def test_a_bad_sampler_is_refused_with_the_law_the_design_and_the_cause(sampler, cause):
    tb.define_law(name="bad")(lambda rng, draws, n=5: sampler(rng, draws))
    with pytest.raises(tb.DefinitionError, match=f"bad at n=7 .*{cause}"):
        tb.p_value("bad", 1, n=7)


def test_a_rare_event_is_not_a_constant():
    tb.define_law(name="rare")(lambda rng, draws: rng.random(draws) < 0.002)
    assert near(tb.p_value("rare", 1), 0.002)


@pytest.mark.parametrize(
    "name", ["fisher", "Fisher", "a-b", "a b", "x;DROP", "../up", "é", "_tb_x", "1st", "", "class", "a\n"]
)
def test_a_name_must_be_plain_and_free(name):
    with pytest.raises(ValueError, match="collides|plain identifier"):
        tb.define_law(name=name)(lambda rng, draws: rng.random(draws))


@pytest.mark.parametrize(
    ("sampler", "options", "cause"),
    [
        (lambda rng: 0, {}, "a generator and a count"),
        (lambda rng, draws, n: 0, {}, "must be annotated"),
        (lambda rng, draws, n=None: 0, {}, "other than None"),
        (lambda rng, draws, **rest: 0, {}, "a name of its own"),
        (lambda rng, draws, effect: 0, {}, "under the null"),
        (lambda rng, draws, alpha=0.1: 0, {}, "uses that name"),
        (lambda rng, draws, n=1, N=2: 0, {}, "only in case"),
        (lambda rng, draws, n=1.5: 0, {"size": "n"}, "is an int"),
        (lambda rng, draws: 0, {"tail": "both"}, "unknown tail"),
    ],
)
def test_a_bad_declaration_is_named(sampler, options, cause):
    with pytest.raises((TypeError, ValueError), match=cause):
        tb.define_law(name="bad", **options)(sampler)


SOURCE = '''
import numpy as np, math
import tailbook as tb
import beside

WEIGHTS = [1, 2]
WEIGHTS.append(3)
OTHER = 4
seen = {}

def helper(x):
    """Scales."""
    seen[len(x)] = True
    return x * WEIGHTS[1]  # by two

@tb.define_law(size="n")
def first(rng, draws, *, n: int):
    x = rng.normal(size=draws)
    return helper(x) / np.sqrt(n)

@tb.define_law()
def second(rng, draws):
    return rng.random(draws) * OTHER * beside.FACTOR * math.pi

x = 1
'''


@pytest.mark.parametrize(
    ("old", "new", "changed"),
    [
        ("# by two", "# doubled\n\n", set()),
        ("Scales.", "Stretches.", set()),
        ("x = 1", "x = 2", set()),
        ("numpy as np, math", "os, math, numpy as np", set()),
        ("np.sqrt(n)", "n", {"first"}),
        ("x * WEIGHTS", "x / WEIGHTS", {"first"}),
        ("append(3)", "append(5)", {"first"}),
        ('size="n"', 'size="n", tail="lower"', {"first"}),
        ("OTHER = 4", "OTHER = 5", {"second"}),
        ("FACTOR = 1", "FACTOR = 2", {"second"}),
    ],
)
def test_an_edit_changes_the_digests_of_the_laws_that_it_touches(tmp_path, old, new, changed):
    def digests(old, new):
        (tmp_path / "laws.py").write_text(SOURCE.replace("beside", module).replace(old, new))
        (tmp_path / f"{module}.py").write_text("FACTOR = 1".replace(old, new))
        return {name: law.digest for name, law in import_definitions(tmp_path / "laws.py").items()}

    module = f"beside_{tmp_path.name}"
    before, after = digests("", ""), digests(old, new)
    assert {name for name in before if before[name] != after[name]} == changed


def test_no_remembered_or_cached_answer_outlives_its_definition():
    names = {"tb": tb, "scale": 1.0}
    exec("@tb.define_law\ndef scaled(rng, draws): return scale * rng.normal(size=draws)", names)
    assert near(tb.p_value("scaled", 2.0), stats.norm.sf(2))
    names["scale"] = 2.0
    assert near(tb.p_value("scaled", 2.0), stats.norm.sf(1))
    exec("@tb.define_law\ndef scaled(rng, draws): return 2 * scale * rng.normal(size=draws)", names)
    with warnings.catch_warnings(action="error"):
        assert near(tb.p_value("scaled", 2.0), stats.norm.sf(0.5))


@pytest.mark.parametrize(
    ("sources", "cause"),
    [
        (["x = 1"], "defines no law"),
        (["1 / 0"], "raised ZeroDivisionError"),
        (["def ("], "raised SyntaxError"),
        ([f"import tailbook\n@tailbook.define_law\ndef twin(rng, draws): return {i}" for i in (1, 2)], "defined twice"),
    ],
)
def test_a_bad_file_of_definitions_is_named(tmp_path, sources, cause):
    files = [tmp_path / f"laws{i}.py" for i in range(len(sources))]
    for file, source in zip(files, sources):
        file.write_text(source)
    with pytest.raises(tb.DefinitionError, match=f"laws0.py.*{cause}|{cause}.*laws0.py"):
        import_definitions(*files)

from dataclasses import replace

import pytest

import roundtrip_core as rc
from roundtrip_core.algorithms.methods import METHODS
from roundtrip_core.algorithms.rule import Rule
from roundtrip_core.analysis.case import Case
from roundtrip_core.analysis.compare import first_difference
from roundtrip_core.analysis.reproduce import as_pytest, fails_like, reaches, shrink_case
from roundtrip_core.graph.build import from_edges
from tests.traces import document, eventful, record, reopened


def run_pasted(text):
    names = {}
    exec(text, names)
    (test,) = (value for name, value in names.items() if name.startswith("test_"))
    test()


@pytest.mark.parametrize("method", METHODS)
def test_a_case_repeats_its_trace(method):
    trace = reopened(document(record(method, eventful(), seed=5, rate=2)))
    case = Case.of(trace)
    assert case.method.name == method
    assert first_difference(trace, case.trace()) is None
    assert case.ratio() == rc.audit(trace).ratio <= case.bound


def test_on_fewer_vertices_a_case_gives_up_its_empty_rounds():
    case = Case("spanner", rc.generate("complete", 20), [["a", "t"], [], ["s"], ["b"]])
    assert next(case.on(rc.generate("complete", 4))).samples == (("a",), ("b",))


@pytest.mark.parametrize("method", ["spanner", "emulator"])
def test_a_high_ratio_survives_shrinking(method):
    case = Case.of(record(method, rc.generate("complete", 16, seed=1), seed=1))
    assert case.ratio() > 1.2
    small = shrink_case(case, reaches(1.2))
    assert small.ratio() >= 1.2
    assert small.graph.n <= 5
    assert small.graph.weights.max() <= 5
    for i, sample in enumerate(small.samples):
        for s in sample:
            fewer = [[u for u in row if (j, u) != (i, s)] for j, row in enumerate(small.samples)]
            assert replace(small, samples=fewer).ratio() < 1.2


def test_by_default_the_ratio_itself_is_kept():
    case = Case.of(record("spanner", rc.generate("complete", 10, seed=1), seed=1))
    assert shrink_case(case, reaches(case.ratio())).ratio() >= case.ratio() > 1


def test_a_failing_audit_shrinks_to_the_same_failure():
    trace = record("spanner", rc.generate("complete", 20), seed=1, rule=Rule(a=1))
    small = shrink_case(Case.of(trace), fails_like(Case.of(trace)))
    assert small.graph.n == 3
    assert sum(map(len, small.samples)) == 1
    assert rc.audit(small.trace()).failure.check == rc.audit(trace).failure.check
    with pytest.raises(AssertionError, match="eliminates"):
        run_pasted(as_pytest(small))


def test_a_run_that_shows_nothing_is_refused():
    case = Case("spanner", eventful(), [["a"]])
    with pytest.raises(rc.GraphError, match="passes the audit"):
        fails_like(case)
    with pytest.raises(rc.GraphError, match="false of the whole run"):
        shrink_case(case, reaches(4))


def test_out_of_time_it_returns_what_it_has():
    case = Case("spanner", eventful(), [["a"]])
    assert shrink_case(case, lambda _: True, seconds=0) == case


@pytest.mark.parametrize("method", METHODS)
def test_the_pytest_case_runs_whatever_the_names(method):
    names = ["'", '"""', "\\", "\nraise SystemExit\n", "{x}", "\ud800", (1, 2), 7]
    base = rc.generate("complete", len(names))
    edges = zip(base.tails, base.heads, base.weights / 10, strict=True)
    graph = from_edges((names[u], names[v], weight) for u, v, weight in edges)
    text = as_pytest(Case.of(record(method, graph, seed=1, rate=2)))
    run_pasted(text.encode().decode())
    with pytest.raises(AssertionError):
        run_pasted(text.replace("pytest.approx(", "pytest.approx(1 + "))


@pytest.mark.parametrize(("idle", "empty_rounds"), [(1, 2), (17, 4)])
def test_vertices_without_edges_go_although_the_rounds_go_with_them(idle, empty_rounds):
    edges = [("k", "m", 1), ("m", "s", 1), ("s", "k", 1), ("s", "m", 1)]
    samples = [[]] * empty_rounds + [["k"], ["s"]]
    case = Case("emulator", from_edges(edges, [*"kms", *range(idle)]), samples)
    assert (case.ratio(), case.padding) == (3, idle)
    smallest = shrink_case(case, reaches(3))
    assert (smallest.graph.n, smallest.padding) == (3, 0)

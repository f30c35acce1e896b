"""Adding a method takes its own files, and one line in each layer's table."""

import ast
import json
from dataclasses import replace
from functools import partial
from pathlib import Path

import pytest

import roundtrip_core as rc
from roundtrip_core.algorithms.methods import METHODS, Method, method_of
from roundtrip_core.algorithms.spanner import spanner_with
from roundtrip_core.analysis.audit import AUDITS
from roundtrip_core.analysis.case import Case
from roundtrip_core.analysis.reproduce import as_pytest
from roundtrip_core.story.debug.comparison import comparison
from roundtrip_core.story.narrators import NARRATORS, narrator_for
from tests.traces import document, eventful, record, reopened

PACKAGE = Path(rc.__file__).parent
SAMPLES = Path(__file__).parents[1] / "samples"


@pytest.fixture
def trace(monkeypatch):
    """A run of a new method, which is built on Algorithm 1 and so could pass for it."""
    function = partial(spanner_with, rate=2)
    new = Method("dense", "Denser", "spanner", lambda k: 3, ("seed", "samples"), function)
    monkeypatch.setitem(METHODS, "dense", replace(new, rounds=METHODS["spanner"].rounds))
    METHODS["dense"].run(eventful(), seed=1, hook=(trace := rc.Trace()))
    return trace


def test_its_record_is_enough_for_traces_sweeps_cases_and_comparisons(trace):
    assert method_of(reopened(document(trace))) is METHODS["dense"]
    assert next(rc.sweep("dense", "complete", n=8, seed=1))["stretch"] <= 3
    assert "method='dense'" in as_pytest(Case.of(trace))
    story = comparison(record("spanner", eventful(), seed=1), trace)
    assert story.find("first-difference") is not None


def test_without_its_lines_it_is_not_taken_for_algorithm_1(trace):
    with pytest.raises(rc.GraphError):
        narrator_for(trace)
    report = rc.audit(trace)
    assert [check.reference for check in report.checks if "dropped" not in check.name] == ["Denser"]
    assert "were not checked" in report.verdict


def test_one_line_gives_it_an_audit_and_one_a_story(trace, monkeypatch):
    monkeypatch.setitem(AUDITS, "dense", AUDITS["spanner"])
    monkeypatch.setitem(NARRATORS, "dense", NARRATORS["spanner"])
    assert "Lemma 4.2" in [check.reference for check in rc.audit(trace).checks]
    assert narrator_for(trace).story().steps


def test_the_result_of_an_unknown_method_is_held_to_the_promise_in_its_trace():
    data = json.loads((SAMPLES / "trace-named-method.json").read_bytes())
    report = rc.audit(reopened(data))
    assert (reopened(data).method, report.ok, report.ratio) == ("mine", True, 1.5)
    data["parameters"]["guarantee"] = 1.25
    assert "above the bound 1.25" in rc.audit(reopened(data)).failure.message
    with pytest.raises(rc.GraphError, match="no result to check"):
        rc.audit(reopened(data | {"events": []}))


@pytest.mark.parametrize("path", sorted(SAMPLES.glob("trace-v1-*.json")), ids=lambda p: p.stem)
def test_the_method_of_a_file_that_names_none_is_inferred(path):
    name = path.stem.removeprefix("trace-v1-").replace("girth-4", "girth")
    assert rc.Trace.from_json(path.read_bytes()).method == name


def test_a_name_stands_for_the_parameters_of_its_variant():
    data = document(record("girth-2", eventful(), seed=1))
    trace = reopened(data | {"parameters": {"method": "girth-2"}})
    assert trace.parameters["factor"] == 2
    assert rc.audit(trace)


def test_no_code_branches_on_the_name_of_a_method():
    names = {name for name, method in METHODS.items() if name != method.kind}
    naming = {
        path.relative_to(PACKAGE).as_posix()
        for path in PACKAGE.rglob("*.py")
        for node in ast.walk(ast.parse(path.read_bytes()))
        if isinstance(node, ast.Compare)
        and any(isinstance(part, ast.Constant) and part.value in names for part in ast.walk(node))
    }
    assert not naming

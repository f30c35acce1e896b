"""The Debug and Experiments pages, with a user's methods loaded and with traces as sides."""

import json

import pytest

import roundtrip_core as rc
from roundtrip_core.algorithms.methods import METHODS
from roundtrip_core.analysis import user_method
from roundtrip_core.ui.debug import shrink, worst_case
from roundtrip_core.ui.experiments import choices
from roundtrip_core.ui.session import NamedGraph, Scenario
from tests.traces import document, eventful, record
from tests.ui.test_debug_page import Page
from tests.ui.test_experiments_page import table as sweep_table
from tests.ui.visiting import Visit

MINE = """
import roundtrip_core as rc

@rc.method(kind="spanner", guarantee=2)
def light(graph, seed):
    return [(u, v) for u, v, weight in graph.edges(data="weight") if weight < 2]

@rc.method(kind="spanner", guarantee=1, name="*all*")
def everything(graph):
    return graph

@rc.method(kind="emulator", guarantee=3)
def raises(graph):
    return graph if len(graph) < 3 else 1 / 0

@rc.method(kind="girth", guarantee=1)
def no_cycle(graph):
    return list(graph)[:1]
"""


@pytest.fixture
def loaded(tmp_path, monkeypatch):
    (tmp_path / "offered.py").write_text(MINE)
    monkeypatch.setenv(user_method.LOADED_FILES, str(tmp_path / "offered.py"))
    monkeypatch.setattr(worst_case, "FIRST_SECONDS", 0)
    monkeypatch.setattr(shrink, "SECONDS", 600)
    user_method.offer_loaded()
    yield
    for name in [name for name, method in METHODS.items() if method.origin]:
        del METHODS[name]


def said(page):
    return json.dumps([player["story"]["steps"] for player in page.players], ensure_ascii=False)


def test_check_holds_a_method_to_its_own_guarantee(loaded):
    page = Page("Check").set("Result", "Yours: light")
    assert "above the bound 2" in page.alerts
    assert "within the bound 1" in page.set("Result", "Yours: *all*").alerts
    assert (
        "in line 14 of offered.py"
        in page.set("Claim", "Emulator").set("Result", "Yours: raises").alerts
    )
    assert "Not valid" in page.set("Claim", "Cycle").set("Result", "Yours: no_cycle").alerts


def test_compare_takes_a_method_as_either_side(loaded):
    page = Page("Compare").set("Second run", "light")
    assert page.opening_step["id"] == "first-difference"
    assert "ZeroDivisionError" in page.set("First run", "raises").alerts
    assert "no cycle of" in said(page.set("First run", "no_cycle"))


@pytest.mark.parametrize(("method", "vertices"), [("light", 2), ("raises", 3), ("no_cycle", 1)])
def test_a_worst_case_goes_on_to_be_shrunk_into_a_test(loaded, method, vertices):
    page = Page("Worst case").set("Method", method)
    next(button for button in page.app.button if button.label == "Search").click()
    page.run()
    assert "It fails" in page.alerts
    page.click("Shrink it")
    assert "Locally minimal" in page.alerts
    assert page.remembered("shrink").smallest.graph.n == vertices
    assert f"rc.check(graph, {method}" in page.app.code[0].value


def test_shrink_starts_from_a_method_that_raises(loaded):
    page = Page("Shrink").set("Method", "raises")
    assert page.remembered("shrink").smallest.graph.n == 3
    assert "ZeroDivisionError" in said(page)


def test_experiments_measure_a_method_until_it_fails(loaded, monkeypatch):
    monkeypatch.setattr(choices, "_DENSE_N", choices._DENSE_N._replace(span=(16, 16)))
    app = Visit("Experiments").app
    table = sweep_table(app)
    assert {*table[table.method == "*all*"].edges} == {16 * 15}
    assert "light" not in {*table.method}
    assert any("was measured no further" in caption.value for caption in app.caption)
    assert "everything" in app.code[0].value


def test_an_uploaded_trace_is_compared_with_our_run_on_its_samples():
    data = document(record("emulator", eventful(), seed=4)) | {"parameters": {}}
    page = Page("Compare").set("Comparison", "A trace file")
    assert "never differ" in said(page.upload("The trace", "t.json", json.dumps(data)))
    next(e for e in data["events"] if e["type"] == "eliminated" and e["edges"])["edges"].pop()
    page.upload("The trace", "t.json", json.dumps(data))
    assert "edges eliminated" in json.dumps(page.opening_step["text"])


@pytest.mark.parametrize("regularize", [False, True])
def test_an_opened_trace_is_compared_with_our_run_or_another_file(regularize):
    trace = rc.Trace.load(record("girth", eventful(), seed=4, regularize=regularize).to_json())
    page = Page("Compare")
    page.session.opened["Girth"] = Scenario(NamedGraph(trace.graph, "t.json"), trace=trace)
    assert "never differ" in said(page.run().set("Comparison", "Girth trace: t.json"))
    page.set("Second run", "Another trace file")
    other = record("girth", eventful(), seed=9).to_json()
    assert page.upload("The second", "u.json", other).opening_step["id"] == "first-difference"
    other = record("girth", rc.generate("ring", 5)).to_json()
    assert "different graphs" in page.upload("The second", "u.json", other).alerts


def test_an_upload_is_never_run(tmp_path):
    code = f"open({str(tmp_path / 'ran')!r}, 'w')\n{MINE}"
    page = Page("Compare").set("Comparison", "A trace file").upload("The trace", "mine.py", code)
    assert "not valid JSON" in page.alerts
    page = Page("Check").set("Result", "Yours, from a file").upload("H", "mine.py", code)
    assert not (tmp_path / "ran").exists()
    assert not any(method.origin for method in METHODS.values())

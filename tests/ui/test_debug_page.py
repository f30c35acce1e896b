import json
import math
import re
import subprocess
import sys

import numpy as np
import pytest

import roundtrip_core as rc
from roundtrip_core.graph.build import from_edges
from roundtrip_core.story.debug.examples import COMPARISONS
from roundtrip_core.story.examples import GALLERY
from roundtrip_core.ui.debug import limits, shrink, worst_case
from roundtrip_core.ui.debug.flow import Flow
from roundtrip_core.ui.debug.stretch_charts import classes_of
from roundtrip_core.ui.runs import RunOptions
from roundtrip_core.ui.session import NamedGraph, Scenario
from tests.traces import document, eventful, record, scaled
from tests.ui.visiting import Visit

VIEWS = ["Audit", "Check", "Compare", "Break the rule", "Worst case", "Shrink"]
HOSTILE = ["![x](http://127.0.0.1/x.png)", "<b>$a$</b>", "**`{n}`**", 'a,"b"', "constructor"]
AWKWARD = {
    "empty": from_edges([]),
    "one vertex": from_edges([], "a"),
    "two, of weight 0": from_edges([("a", "b", 0), ("b", "a", 0)]),
    "acyclic": from_edges([("a", "b", 1), ("b", "c", 0)]),
    "ties": rc.generate("complete", 5, weights=(1, 1)),
    "decimals in two components": scaled(eventful(), 0.1),
    "hostile names": from_edges(
        (u, v, 1 + (3 * i + j) % 4) for i, u in enumerate(HOSTILE) for j, v in enumerate(HOSTILE)
    ),
}


@pytest.fixture(autouse=True)
def untimed(monkeypatch):
    """One run for a search that nobody asked for, and all the time that shrinking needs."""
    monkeypatch.setattr(worst_case, "FIRST_SECONDS", 0)
    monkeypatch.setattr(shrink, "SECONDS", 600)


class Page(Visit):
    def __init__(self, view=None, graph=None, /, **query):
        self.first_view = view
        super().__init__("Debug", graph, **query)

    def run(self):
        if self.first_view:
            self.session.options[Flow, "Debug", None] = Flow(self.first_view)
            self.first_view = None
        return super().run()

    @property
    def view(self):
        return self.session.options[Flow, "Debug", None].view

    @property
    def opening_step(self):
        (player,) = self.players
        return player["story"]["steps"][player["start"]["step"]]


def test_the_page_loads_without_numba():
    script = "import sys, roundtrip_core.ui.debug.page; sys.exit('numba' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", script]).returncode == 0


@pytest.mark.parametrize(
    ("view", "words"),
    [
        ("Audit", "fails 1 of 7 checks"),
        ("Check", "above the bound 3"),
        ("Break the rule", "The guarantee breaks"),
        ("Worst case", "The guarantee is 3"),
        ("Shrink", "Locally minimal"),
    ],
)
def test_a_view_opens_on_its_idea(view, words):
    page = Page(view)
    assert words in page.alerts
    assert page.players


@pytest.mark.parametrize("view", VIEWS)
@pytest.mark.parametrize("graph", AWKWARD)
def test_a_view_takes_an_awkward_graph(view, graph):
    page = Page(view, AWKWARD[graph])
    assert page.players[0]["names"] == list(AWKWARD[graph].names)
    assert view == "Break the rule" or not page.app.error
    assert not any(name in text.value for name in HOSTILE for text in page.app.markdown)


@pytest.mark.parametrize("graph", AWKWARD)
def test_our_results_are_valid_as_they_are_and_typed_back(graph):
    page = Page("Check", AWKWARD[graph])
    for claim in ("Spanner", "Emulator", "Cycle"):
        for whose in ("Ours, as it is", "Yours, typed"):
            assert "Valid." in page.set("Claim", claim).set("Result", whose).alerts
        assert page.set("Result", page.widget("Result").options[1]).players


@pytest.mark.parametrize(
    ("view", "instead"),
    [
        ("Audit", "--trace T.json && roundtrip audit T.json"),
        ("Check", "roundtrip check G H --stretch 3"),
        ("Compare", "--trace A.json"),
        ("Break the rule", "roundtrip worst-case spanner --graph FILE --rule 1,1,2,1"),
        ("Worst case", "roundtrip worst-case spanner --seconds 40 --seed 0 --graph FILE"),
        ("Shrink", "rc.shrink("),
    ],
)
def test_a_large_graph_is_declined_with_the_way_to_do_it(view, instead):
    page = Page(view, rc.generate("random", 501))
    assert "501 vertices" in page.alerts
    assert instead in page.alerts


def test_the_line_that_records_a_baseline_works(tmp_path):
    rc.write_graph(eventful(), tmp_path / "g.csv")
    line = limits.recording_line(RunOptions("thorup-zwick", seed=4), "T.json")
    line = line.replace("roundtrip", f"{sys.executable} -m roundtrip_core.cli").replace(
        "FILE", "g.csv"
    )
    subprocess.run(line, shell=True, cwd=tmp_path, check=True)
    given = rc.Trace.from_json((tmp_path / "T.json").read_bytes()).parameters
    assert (given["method"], given["seed"]) == ("thorup-zwick", 4)


def test_an_uploaded_trace_is_audited_and_opens_in_its_page_at_the_wrong_event():
    data = document(record("spanner", eventful(), samples=[["a"]]))
    place, event = next((i, e) for i, e in enumerate(data["events"]) if e["type"] == "eliminated")
    event["edges"].pop()
    page = Page("Audit").set("What to audit", "A trace file")
    assert "not valid JSON" in page.upload("The trace", "t.json", "{").alerts
    page.upload("The trace", "t.json", json.dumps(data))
    assert f"events[{place}]" in json.dumps(page.opening_step["text"])
    assert len(page.opening_step["scenes"]) == 2
    message = json.dumps(page.opening_step["formula"], ensure_ascii=False)
    opened = page.click("Open the run at this event").session.opened["Spanner"]
    assert (opened.moment, opened.back) == (place, "Debug")
    x, y = (opened.trace.graph.index(u) for u in re.findall(r"(\w) → (\w)", message)[0])
    assert page.opening_step["id"].endswith(f"/edge-{x}-{y}")


def test_a_trace_opened_elsewhere_is_offered_and_stays_on_offer():
    trace = record("girth", eventful(), seed=1)
    page = Page("Audit", opened={"Girth": Scenario(NamedGraph(trace.graph, "t"), trace=trace)})
    assert "The run is right" in page.alerts
    page.click("Step through the run").app.switch_page("pages/Debug.py")
    assert "Girth trace: t" in page.run().widget("What to audit").options


def test_an_uploaded_result_is_checked_and_a_pair_can_be_picked():
    g = from_edges([("a", "b", 1), ("b", "a", 1), ("b", "c", 2), ("c", "a", 5)])
    page = Page("Check", g).set("Result", "Yours, from a file")
    assert "H cannot be read" in page.upload("H", "h.csv", "source,target,weight\na,b,-1").alerts
    page.upload("H", "h.csv", "source,target,weight\na,b,1\nb,c,2\nc,a,5")
    assert "a ⇄ b is 2 in G and 8 in H" in page.alerts
    assert "Not valid" not in page.set("Stretch at most", 4.0).alerts
    page.set("Or pick a vertex", 0).set("and another", 2)
    marks = page.players[0]["story"]["steps"][0]["scenes"][0]["marks"]
    assert sorted(marks[-1]["vertices"]) == [0, 2]


def test_a_cycle_with_an_unknown_vertex_gets_a_message_and_keeps_the_text():
    page = Page("Check").set("Claim", "Cycle").set("Result", "Yours, typed")
    assert "no vertex 'zz'" in page.set("The cycle's vertices", "a, zz").alerts
    assert page.widget("The cycle's vertices").value == "a, zz"


@pytest.mark.parametrize(
    ("bound", "labels"),
    [
        (3, ["< 1", "1", "≤ 1.5", "≤ 3", "> 3", "> 3"]),
        (1, ["< 1", "1", "> 1", "> 1", "> 1", "> 1"]),
        (1.001, ["< 1", "1", *["> 1.001"] * 4]),
    ],
)
def test_each_stretch_falls_in_the_class_that_names_it(bound, labels):
    classes, colours = classes_of(np.array([0.5, 1, 1.5, 3, 3.01, math.inf, math.nan]), bound, 0)
    assert [[*colours][i] for i in classes[:-1]] == labels
    assert classes[-1] == -1


def test_the_gallery_entry_opens_at_the_first_difference():
    page = Page(example="four-to-three")
    assert page.view == "Compare"
    assert page.players[0]["names"] == list(GALLERY["four-to-three"].graph.names)
    assert "The first difference" in json.dumps(page.opening_step["text"])
    assert "one changed line" in json.dumps(page.opening_step["formula"])
    assert "is 1 in the first run and 4 in the second" in str(
        page.remembered("comparison").steps[-1].text
    )


@pytest.mark.parametrize("title", COMPARISONS)
def test_each_comparison_opens_at_a_difference(title):
    assert Page("Compare").set("Comparison", title).opening_step["chapter"] == "First difference"


def test_a_link_restores_a_changed_rule():
    page = Page("Break the rule").set("Sign", True).set("The factor of d(s, y)", 0.5)
    again = Page(**page.players[0]["link"]["query"])
    assert again.remembered("rule")[0].case.rule == (1, 0.5, 2, 1, True)


def test_a_broken_rule_is_audited_and_shrunk_to_a_test_that_fails():
    page = Page("Break the rule").click("Audit it")
    assert "changed rule" in page.alerts
    assert page.opening_step["chapter"] == "First wrong event"
    page.click("Shrink this failure")
    smallest = page.remembered("shrink").smallest
    assert (smallest.graph.n, smallest.ratio()) == (3, 3.5)
    scope = {}
    exec(page.app.code[0].value, scope)
    with pytest.raises(AssertionError, match="eliminates"):
        scope["test_spanner_on_3_vertices"]()


def test_shrinking_that_runs_out_of_time_can_go_on(monkeypatch):
    monkeypatch.setattr(shrink, "SECONDS", 0)
    page = Page("Shrink")
    assert "Stopped at 10 vertices" in page.alerts
    monkeypatch.setattr(shrink, "SECONDS", 600)
    assert "Locally minimal" in page.click("Go on shrinking").alerts


@pytest.mark.parametrize(("method", "bound"), [("emulator", 5), ("girth", 4)])
def test_the_search_reaches_the_guarantee(method, bound):
    page = Page("Worst case").set("Method", method).set("Seconds", 300)
    page.app.button[0].click()
    assert f"meets the guarantee of {bound}" in page.run().alerts

"""The two lemma pages, with what they send to the player read back."""

import json

import pytest

import roundtrip_core as rc
from roundtrip_core.algorithms.girth.explain.replay import Replay
from roundtrip_core.graph.build import from_edges
from roundtrip_core.graph.generators import generate
from roundtrip_core.graph.paths import ShortestPaths
from roundtrip_core.graph.units import FLOATS_NOTE
from roundtrip_core.story.lemmas import examples
from roundtrip_core.ui.session import NamedGraph, Scenario
from tests.ui.visiting import Visit

KEY, FILTERING = "Key_Observation", "Filtering_Lemma"
VIEWS = {
    KEY: ["The lemma", "The proof", "Symmetry"],
    FILTERING: [
        "The lemma",
        "The proof",
        "All pairs",
        "Break it",
        "Two layers",
        "The underestimate",
    ],
}


def graph_of(edges, weight=1):
    return from_edges([(*edge, weight) for edge in edges.split()])


AWKWARD = {
    "one vertex": from_edges([], "a"),
    "no edges": from_edges([], "ab"),
    "one cycle of two": graph_of("ab ba"),
    "acyclic": graph_of("ab bc ac"),
    "zeros": graph_of("ab bc ca ba", 0),
    "decimal ties": graph_of("ab bc cd da ba cb", 0.1),
    "inexact": graph_of("ab bc cd da ba cb", 2**0.5),
    "components": graph_of("ab ba bc cd de ec ef"),
}


class Page(Visit):
    def __init__(self, name, graph=None, scenario=None, query=()):
        super().__init__(name, graph, {name: scenario} if scenario else {}, **dict(query))

    def set(self, control, value):
        self.app.get_by_key(f"{self.name} {control}").set_value(value)
        return self.run()

    def click(self, label):
        next(button for button in self.app.button if button.label == label).click()
        return self.run()

    def view(self, view):
        self.values["view"] = view
        return self.run()

    @property
    def values(self):
        return vars(self.remembered(f"{self.name} page").options)

    @property
    def data(self):
        return self.players[-1]

    def says(self, step=0):
        def plain(spans):
            return "".join(s if isinstance(s, str) else plain(s[2:]) for s in spans)

        told = self.data["story"]["steps"][step]
        return plain([*told["text"], " ", *told["formula"]])


@pytest.mark.parametrize("name", VIEWS)
@pytest.mark.parametrize("graph", AWKWARD)
def test_every_view_and_button_takes_an_awkward_graph(name, graph):
    page = Page(name, AWKWARD[graph])
    for view in VIEWS[name]:
        page.view(view)
        assert page.data["link"]["query"]["view"] == f'"{view}"'
        for label in [button.label for button in page.app.button if not button.disabled]:
            if view != "Break it":  # its button leaves the view
                assert not page.click(label).app.error


@pytest.mark.parametrize("name", VIEWS)
def test_an_empty_graph_gets_one_message(name):
    assert ["no vertices" in error.value for error in Page(name, from_edges([])).app.error] == [
        True
    ]


def test_a_weight_flips_the_verdict_in_a_copy_and_can_be_restored():
    own = examples.KEY_OBSERVATION.graph
    page = Page(
        KEY, scenario=Scenario(source := NamedGraph(own, "mine"), examples.KEY_OBSERVATION.options)
    )
    assert "here 2·4 + 5 = 13 ≤" in page.says()
    assert "here 2·4.5 + 5 = 14 ≤" in page.set("weight", 2.5000000000000004).says()
    assert "here 2·5 + 5 = 15 >" in page.set("weight", 3.0).says()
    assert source.graph.weights[page.values["edge"]] == 2
    assert "too large" in page.set("weight", 1e308).app.error[0].value
    assert "here 2·5 + 5 = 15 >" in page.says()
    assert "here 2·4 + 5 = 13 ≤" in page.click("Restore the weights").says()


def test_the_buttons_find_triples_or_say_how_far_they_got():
    page = Page(KEY)
    assert "That is tight" in page.click("Find a tight triple").says(-1)
    assert page.data["start"]["step"] == 3
    assert "promises nothing" in page.click("Find a failing one").says()
    page.set("k", 40).click("Find a tight triple")
    assert "No triple in this graph reaches 40" in page.says()


def test_an_edge_and_its_letters_stay_through_the_views_and_a_link():
    graph = from_edges([("a", "b", 9), ("a", "c", 1), ("c", "b", 1), ("b", "a", 1)], "abc")
    options = {"v": 0, "u": 1, "r": 2, "letters": "edge", "by_edge": True}
    page = Page(KEY, scenario=Scenario(NamedGraph(graph, "run"), options))
    assert "wt(x, y)" in page.says()
    assert "wt(x, y)" in Page(KEY, query=page.data["link"]["query"]).says()
    assert "wt(x, y)" in page.view("The proof").says()
    assert "d(x, s)" in page.view("Symmetry").says()
    assert "d(x, y)" in page.view("The lemma").set("v", 1).set("u", 2).says()  # no edge b→c


def test_the_page_says_when_it_computes_in_floats():
    for graph, is_said in (("inexact", True), ("decimal ties", False)):
        assert (FLOATS_NOTE in [c.value for c in Page(KEY, AWKWARD[graph]).app.caption]) == is_said


def test_random_eliminators_empty_the_set_of_all_but_v():
    page = Page(KEY).view("Symmetry")
    while not page.app.button[0].disabled:
        page.click("Add a random eliminator")
    assert page.data["start"]["step"] == len(page.data["story"]["steps"]) - 1
    assert "to 1 vertex" in page.says(-1)
    assert "whole component: 10 vertices" in page.click("Clear").says(-1)


def test_eliminators_come_from_a_girth_run_until_they_are_edited():
    graph = generate("grid", 30, seed=2)
    rc.approximate_girth(graph, seed=5, rate=1.5, hook=(trace := rc.Trace()))
    replay = Replay(trace.events)
    second = next(e.vertices for e in trace.events if e.type == "sample" and e.round == 2)
    page = Page(FILTERING, graph).set("from_run", True).set("seed", 5).set("rate", 1.5)
    assert page.values["r2"] in second
    assert "Both hypotheses hold" in page.says(-1)
    for r2 in (3, 17):
        page.set("r2", r2)
        assert page.values["outward"] == [*replay.eliminators("R1_out", r2)]
        assert page.values["inward"] == [*replay.eliminators("R1_in", r2)]
    page.set("outward", [4])
    assert (page.values["from_run"], page.values["outward"]) == (False, [4])


def test_a_graph_with_no_counterexample_borrows_the_examples():
    page = Page(FILTERING, AWKWARD["one cycle of two"]).view("Break it")
    assert "no counterexample in this graph" in page.says()
    assert "A counterexample" in page.says()
    assert "False here" in page.click("Take it to the proof").says(-1)


@pytest.mark.parametrize(("name", "view"), [(name, view) for name in VIEWS for view in VIEWS[name]])
def test_a_link_restores_the_view_the_vertices_and_a_changed_weight(name, view):
    page = Page(name).set("weight", 1.5).set("u", 0).view(view)
    query = page.data["link"]["query"]
    assert Page(name, query=query).data["story"]["steps"] == page.data["story"]["steps"]


def test_a_link_with_too_many_eliminators_gets_a_message():
    scenario = Scenario(NamedGraph(generate("grid", 49, seed=1), "many"), {"outward": [*range(40)]})
    assert "40 eliminators" in Page(FILTERING, scenario=scenario).app.error[0].value


@pytest.mark.parametrize("name", VIEWS)
def test_a_large_graph_takes_few_searches(name, monkeypatch):
    graph, searches, search = generate("grid", 10_000, seed=1), [], ShortestPaths._dijkstra
    monkeypatch.setattr(ShortestPaths, "_dijkstra", lambda *a: searches.append(a) or search(*a))
    page = Page(name, graph)
    assert "promises nothing" not in page.says(0 if name == KEY else -1)
    for view in VIEWS[name]:
        assert len(json.dumps(page.view(view).data)) < 1_000_000
    assert 0 < len(searches) < graph.n / 10

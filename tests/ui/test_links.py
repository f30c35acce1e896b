from pathlib import Path
from urllib.parse import parse_qsl

import pytest
from hypothesis import given

import roundtrip_core as rc
from roundtrip_core.ui.lemmas.frame import LemmaOptions
from roundtrip_core.ui.links import query_for, scenario_of
from roundtrip_core.ui.runs import RunOptions
from roundtrip_core.ui.session import NamedGraph
from tests.strategies import digraphs
from tests.ui.visiting import Visit


def sample(name):
    text = (Path(__file__).parents[1] / "samples" / f"link-{name}.txt").read_text()
    return dict(parse_qsl(text.strip()))


def test_a_link_of_version_1_opens_whole():
    scenario = scenario_of(sample("v1-graph"), RunOptions)
    graph = scenario.source.graph
    assert [*graph.edges()] == [("007", "b é", 1.5), ("b é", "c", 0), ("c", "007", 3)]
    assert graph.positions.tolist() == [[0, 0], [1, 0], [0.5, 1]]
    assert (scenario.follow, scenario.step, scenario.moment) == (1, 4, 6)
    assert scenario.options == {
        "method": "girth",
        "seed": 7,
        "rate": 0.5,
        "samples": [["c"], []],
        "regularize": True,
    }


def test_a_link_of_version_1_to_a_generated_graph_opens():
    scenario = scenario_of(sample("v1-recipe"), RunOptions)
    assert (scenario.source.graph.m, scenario.options) == (120 * 119, {"k": 4})


def test_a_link_of_version_2_opens_on_its_proof():
    visit = Visit("Spanner", **sample("v2-graph"))
    [player] = visit.players
    assert (player["names"], player["start"]["step"]) == (["007", "b é", "c"], 2)
    assert sample("v2-graph").items() >= player["link"]["query"].items()
    assert player["link"]["query"].keys() >= {"proof", "u", "v", "samples"}


def test_a_gallery_graph_too_large_for_a_link_goes_by_its_name():
    query = Visit("Girth", example="why-plan").players[0]["link"]["query"]
    assert query["example"] == "why-plan"
    assert len(Visit("Girth", **query).players[0]["names"]) == 1000


@given(digraphs())
def test_a_link_gives_its_graph_back(graph):
    assert (
        scenario_of(query_for(NamedGraph(graph, "g"), {}), RunOptions).source.graph.fingerprint
        == graph.fingerprint
    )


def test_a_large_graph_with_no_recipe_has_no_link():
    assert query_for(NamedGraph(rc.generate("complete", 120), "g"), {}) is None


@pytest.mark.parametrize(
    ("name", "change", "message"),
    [
        ("v1-graph", {"version": "3"}, "version 3"),
        ("v1-graph", {"graph": "eNqr"}, "part “graph”"),
        ("v1-graph", {"seed": "-1"}, "part “seed”"),
        ("v1-graph", {"u": "3"}, "part “u”"),
        ("v1-graph", {"saved": "f00"}, "this tab has no copy"),
        ("v1-recipe", {"edges": "0"}, "another graph"),
        ("v1-recipe", {"generate": '{"family":"complete","n":5000,"degree":3}'}, "more than"),
    ],
)
def test_a_link_that_cannot_be_opened_says_why(name, change, message):
    with pytest.raises(rc.GraphError, match=message):
        scenario_of(sample(name) | change, LemmaOptions)

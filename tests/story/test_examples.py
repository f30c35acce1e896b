"""Each example is held to what the app says of it."""

import math

import networkx as nx
import pytest

import roundtrip_core as rc
from roundtrip_core.algorithms.events import Bunches, Cycle, Eliminated, Sample
from roundtrip_core.algorithms.girth.explain.replay import Replay
from roundtrip_core.graph.paths import ShortestPaths
from roundtrip_core.render.cards import FOLDER
from roundtrip_core.story.examples import EMULATOR, GALLERY, GIRTH, SPANNER
from roundtrip_core.story.narrators import narrator_for
from roundtrip_core.story.roles import EdgeRole, Region, VertexRole
from roundtrip_core.story.text import Text, say
from tests.story.telling import spans_of, trace_of


def events(example, kind):
    return [event for event in trace_of(example).events if isinstance(event, kind)]


def opening_step(example):
    story = narrator_for(trace_of(example)).story()
    return story.steps[story.find(example.step)]


@pytest.mark.parametrize("example", [SPANNER, EMULATOR])
def test_every_round_of_a_page_example_samples_and_eliminates(example):
    rounds = [event.round for event in events(example, Sample)]
    assert [event.round for event in events(example, Sample) if len(event.vertices)] == rounds
    assert {event.round for event in events(example, Eliminated) if len(event.edges)} == {*rounds}


def test_the_emulators_example_shows_each_of_its_ideas():
    steps = narrator_for(trace_of(EMULATOR)).story().steps

    def marks(id, role):
        told = [step for step in steps if id in step.id.split("/")]
        return [mark for step in told for mark in step.scene.marks if mark.role is role]

    gains = marks("all-shortcuts", EdgeRole.SHORTCUT)
    assert len(gains) == len(events(EMULATOR, Sample))
    assert all(len(mark.rows) for mark in gains)
    assert [len(mark.members) for mark in marks("bunch", Region.INNER)] == [2, 2]
    assert [len(mark.members) for mark in marks("cut", VertexRole.PRUNED)] == [1]
    featured = [edge for mark in marks("shortcuts", EdgeRole.SHORTCUT) for edge in mark.pairs]
    assert sum(EMULATOR.graph.edge(*edge) is None for edge in featured) >= 3
    assert max(len(mark.rows) for mark in marks("eliminated", EdgeRole.ELIMINATED)) < 25
    assert rc.emulator(EMULATOR.graph, **EMULATOR.options).graph.m < EMULATOR.graph.m


def test_the_girths_example_shows_each_test_on_different_vertices():
    story = narrator_for(trace_of(GIRTH)).story()
    for id in ("phase-2/ruled-out", "stricter", "condition-1", "condition-2", "condition-3"):
        about = story.steps[story.find(id)].scene.about
        assert len({*about}) == len(about) >= 3


@pytest.mark.parametrize("example", [SPANNER, EMULATOR, GIRTH])
def test_no_vertex_of_a_page_example_is_named_like_a_symbol(example):
    story = narrator_for(trace_of(example)).story()
    texts = [text for step in story.steps for text in (step.text, step.formula, step.why)]
    texts += [say(line.template) for line in story.pseudocode]
    letters = {str(Text(span.parts)) for text in texts for span in spans_of(text, "letter")}
    assert "d" in letters
    assert not letters & {*example.graph.names}


def test_every_phase_of_the_girth_example_finds_a_shorter_cycle():
    assert {cycle.phase for cycle in events(GIRTH, Cycle)} == {1, 2, 3}


@pytest.mark.parametrize(
    "name", [name for name in GALLERY if GALLERY[name].page != "Debug" and not GALLERY[name].proof]
)
def test_a_gallery_entry_has_the_step_that_it_opens_on(name):
    assert GALLERY[name].step
    assert opening_step(GALLERY[name]).moment > 0


def test_the_dense_graph_thins_out():
    example = GALLERY["thinning"]
    assert (example.graph.n, example.graph.m) == (18, 306)
    assert len(events(example, Eliminated)[0].edges) > 306 / 2
    assert rc.spanner(example.graph, **example.options).graph.m < 306 / 3


def test_the_stretch_is_exactly_three():
    example = GALLERY["stretch-3"]
    assert rc.stretch(example.graph, events(example, object)[-1].graph).worst == 3


def test_a_threshold_cuts_a_bunch_at_a_finite_distance():
    example = GALLERY["threshold"]
    step = opening_step(example)
    bunches, u = trace_of(example).events[step.moment], step.scene.about[0]
    assert isinstance(bunches, Bunches)
    inside = {*bunches.bunches[u].tolist()}
    trips = {s: float(tag.replace("∞", "inf")) for s, tag in step.scene.tags.items()}
    assert inside
    assert any(s not in inside and math.isfinite(trip) for s, trip in trips.items())


def test_the_emulator_is_larger_than_its_graph():
    example = GALLERY["larger"]
    assert rc.emulator(example.graph, **example.options).graph.m > example.graph.m


def test_only_phase_three_finds_the_shortest_cycle():
    example = GALLERY["phase-3"]
    found, girth = rc.approximate_girth(example.graph, **example.options), girth_of(example.graph)
    assert (found.phase, found.length) == (3, girth)
    assert not {*found.cycle} & {*found.samples[0], *found.samples[1]}
    assert opening_step(example).lines == ["search 3"]


@pytest.mark.parametrize("condition", [1, 2, 3])
def test_each_condition_prunes(condition):
    example = GALLERY[f"condition-{condition}"]
    v, s = opening_step(example).scene.about[:2]
    pops = Replay(trace_of(example).events).search("B_tilde", v, limit=100).pops
    assert {pop.vertex: pop.condition for pop in pops}[s] == condition


def test_condition_three_uses_a_true_underestimate():
    example = GALLERY["condition-3"]
    v, s, r2 = opening_step(example).scene.about[:3]
    pops = Replay(trace_of(example).events).search("B_tilde", v, limit=100).pops
    failed = next(
        check for pop in pops if pop.vertex == s for check in pop.checks if not check.holds
    )
    under = next(term for term in failed.right_terms if term.kind == "under")
    assert under.cost < ShortestPaths(example.graph).distance(s, r2)


def test_the_estimate_is_above_the_girth():
    example = GALLERY["above-girth"]
    assert rc.approximate_girth(example.graph, **example.options).length > girth_of(example.graph)


def girth_of(graph):
    g = graph.to_networkx()
    distance = nx.floyd_warshall(g)
    return min(weight + distance[v][u] for u, v, weight in graph.edges())


def test_each_card_has_its_picture_and_no_picture_is_left_over():
    assert {file.stem for file in FOLDER.iterdir()} == set(GALLERY), "Run: make cards"

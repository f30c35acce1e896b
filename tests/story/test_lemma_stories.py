"""What the lemmas' pages say and draw, on the examples, on awkward graphs and from real runs."""

import itertools
import json
import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

import roundtrip_core as rc
from roundtrip_core.analysis.lemmas import filtering, symmetry
from roundtrip_core.analysis.lemmas.claims import Cast
from roundtrip_core.analysis.lemmas.filtering import Filtering, Regions, Zone
from roundtrip_core.analysis.lemmas.layers import Cover, TwoLayers
from roundtrip_core.analysis.lemmas.nearby import table_around
from roundtrip_core.analysis.lemmas.search import Weakening, counterexample, extreme_triple
from roundtrip_core.analysis.lemmas.sets import PrunedSet
from roundtrip_core.graph.build import from_edges
from roundtrip_core.graph.generators import generate
from roundtrip_core.graph.paths import ShortestPaths
from roundtrip_core.render.payload import story_payload
from roundtrip_core.story.lemmas import filtering as filtering_stories
from roundtrip_core.story.lemmas.examples import FILTERING, KEY_OBSERVATION
from roundtrip_core.story.lemmas.formulas import looks_for
from roundtrip_core.story.lemmas.key import key_proof_story, lemma_story
from roundtrip_core.story.lemmas.layers import two_layer_story, underestimate_story
from roundtrip_core.story.lemmas.symmetry import halving_chart, step_after, symmetry_story
from roundtrip_core.story.model import Route
from roundtrip_core.story.narrators import narrator_for
from roundtrip_core.story.roles import EdgeRole
from tests.strategies import digraphs


def triple(graph, u, v, r, **_):
    return Cast(ShortestPaths(graph), {"u": u, "v": v, "r": r})


def pair(graph, r2, outward, v, u, **_):
    return Filtering(Regions(ShortestPaths(graph), r2, outward), v, u)


def layered(graph, r2, outward, inward, v, u):
    paths = ShortestPaths(graph)
    return TwoLayers(PrunedSet(paths, r2, outward), PrunedSet(paths, r2, inward, inward=True), v, u)


def said(step):
    return f"{step.text} {step.formula}"


def routes(*scenes):
    return [mark for scene in filter(None, scenes) for mark in scene.marks if type(mark) is Route]


def term_roles(parts):
    for part in parts:
        if not isinstance(part, str):
            yield from [part.key] if part.kind == "term" else term_roles(part.parts)


@given(digraphs(1, 7), st.data())
def test_every_term_has_its_path_drawn_and_every_path_its_true_length(graph, data):
    vertex = st.integers(0, graph.n - 1)
    u, v, r = (data.draw(vertex) for _ in range(3))
    outward, inward = (data.draw(st.lists(vertex, max_size=3)) for _ in range(2))
    k, cast = data.draw(st.integers(1, 4)), triple(graph, u, v, r)
    case, layers = pair(graph, r, outward, v, u), layered(graph, r, outward, inward, v, u)
    ball = PrunedSet(cast.paths, v, outward)
    for story in [
        lemma_story(cast, k),
        key_proof_story(cast, k),
        symmetry_story(ball, symmetry.duels(ball), r, u),
        filtering_stories.lemma_story(case, with_walk=True),
        filtering_stories.filtering_proof_story(case),
        two_layer_story(layers),
        underestimate_story(layers),
    ]:
        json.dumps(story_payload(story), allow_nan=False)
        for step in story.steps:
            drawn = routes(step.scene, step.beside)
            assert set(term_roles(step.formula.parts)) <= {route.role.value for route in drawn}
            assert not any(word in said(step) for word in ("nan", "rounding", "**", "$", "{r"))
            for route in (route for route in drawn if "d̲" not in str(route.legend)):
                costs = [graph.costs[graph.edge(*leg)] for leg in itertools.pairwise(route.walk)]
                length = graph.units.text(sum(costs) if route.walk else math.inf)
                assert str(route.legend).endswith(f"= {length}")


def test_a_distance_keeps_its_look_through_a_proof():
    claims = [line.claim for line in filtering.PROOF]
    all_looks = looks_for(claims)
    for looks in all_looks:
        assert len(set(looks.values())) == len(looks)
    for before, after in itertools.pairwise(all_looks):
        assert all(before[stops] == after[stops] for stops in before.keys() & after.keys())


def test_the_key_example_is_a_true_detour_and_has_a_tight_and_a_failing_triple():
    cast = triple(KEY_OBSERVATION.graph, **KEY_OBSERVATION.options)
    step = lemma_story(cast, 2).steps[0]
    assert "Yes: 2·4 + 5 = 13 ≤ 2·5 + 4 = 14" in said(step)
    assert [route.role for route in routes(step.beside)] == [EdgeRole.ROUNDTRIP, EdgeRole.DETOUR]
    assert "detour is 1.57 times" in said(step)
    assert "tight" not in said(step)
    table = table_around(cast.paths, 0, 10)
    tight, failing = (
        lemma_story(Cast(cast.paths, extreme_triple(table, 2, holding=holding).letters), 2)
        for holding in (True, False)
    )
    assert "That is tight" in said(tight.steps[0])
    assert "fails, so the lemma promises nothing. The green detour is" in said(failing.steps[0])
    assert "No:" in said(failing.steps[-1])


@pytest.mark.parametrize(
    ("edges", "phrase"),
    [("uv vu", "only reads ∞ ≤ ∞"), ("vu vr", "holds. No cycle passes through both")],
)
def test_infinite_distances_promise_nothing_false(edges, phrase):
    cast = triple(from_edges([(*edge, 1) for edge in edges.split()], "uvr"), 0, 1, 2)
    assert phrase in said(lemma_story(cast, 2).steps[0])
    assert "some are infinite" in said(key_proof_story(cast, 2).steps[0])


def test_the_symmetry_story_follows_the_set_down():
    paths = ShortestPaths(from_edges([(*edge, 1) for edge in ("ab", "ba", "bc", "cb", "cd", "dc")]))
    ball = PrunedSet(paths, 0, [3, 1])
    steps = symmetry_story(ball, symmetry.duels(ball), 1, 2).steps
    assert "b eliminates c" in said(steps[0])
    assert "c spares b" in said(steps[1])
    assert "6 of 9" in said(steps[2])
    assert "from 3 to 1 vertex" in said(steps[step_after(2)])
    halving, measured = halving_chart(ball).series
    assert measured.values == {0: 4, 1: 3, 2: 1}
    assert halving.values == {0: 4, 1: 2, 2: 1, 3: 1}


def test_the_filtering_example_bites_in_every_view():
    case = pair(FILTERING.graph, **FILTERING.options)
    layers = layered(FILTERING.graph, **FILTERING.options)
    assert all(len(case.regions.members(zone)) >= 2 for zone in [*Zone][:3])
    assert case.applies
    assert case.cast(case.r1).ratio(*filtering.COVER) > 2
    assert not any("alse" in said(s) for s in filtering_stories.filtering_proof_story(case).steps)
    assert layers.cover is Cover.OUTWARD
    assert layers.estimated.cost("u", "r2") < layers.cast.cost("u", "r2")


@pytest.mark.parametrize("weakening", Weakening)
def test_the_example_breaks_each_weaker_lemma_and_its_proof(weakening):
    regions = pair(FILTERING.graph, **FILTERING.options).regions
    case = counterexample(regions, table_around(regions.paths, 0, 10), weakening)
    assert "No:" in said(filtering_stories.counterexample_story(case, weakening).steps[0])
    proof = filtering_stories.filtering_proof_story(case).steps
    assert "That is false here" in said(proof[0]) + said(proof[1])
    assert "False here, for want of" in said(proof[-1])


def jumps_of(method, graph, seed):
    method(graph, seed=seed, hook=(trace := rc.Trace()))
    narrator = narrator_for(trace)
    steps = [step for v in range(graph.n) for step in narrator.story(v).steps]
    return [(jump, "Yes:" in said(step)) for step in steps for jump in step.jumps]


@pytest.mark.parametrize("family", ["grid", "windy"])
@pytest.mark.parametrize("method", [rc.spanner, rc.emulator, rc.approximate_girth])
def test_a_runs_decision_and_the_lemma_agree(method, family):
    jumps = jumps_of(method, generate(family, 16, seed=5), 8)
    # A note says so where the run compared something longer than a distance.
    comparable = [(jump, is_cut) for jump, is_cut in jumps if "lemma uses" not in jump.note]
    assert any(is_cut for _, is_cut in comparable)
    for jump, is_cut in comparable:
        sets = {"outward": jump.outward, "inward": jump.inward, **jump.vertices}
        if jump.page == "Key_Observation":
            step = lemma_story(triple(jump.graph, **sets), jump.k).steps[0]
        elif jump.two_layer:
            step = two_layer_story(layered(jump.graph, **sets)).steps[0]
        else:
            story = filtering_stories.lemma_story(pair(jump.graph, **sets))
            step = story.steps[filtering_stories.CONCLUDING_STEP]
        assert ("Yes:" in said(step)) == is_cut
        assert ("promises nothing" in said(step)) != is_cut

import json

import numpy as np
import pytest
from scipy.spatial.distance import pdist

import roundtrip_core as rc
from roundtrip_core.graph.build import from_arrays
from roundtrip_core.render import palette
from roundtrip_core.render.crop import PART_SIZE, abridged
from roundtrip_core.render.layout import lay_out
from roundtrip_core.render.payload import story_payload
from roundtrip_core.story.model import Route, edge_rows
from roundtrip_core.story.narrators import narrator_for
from roundtrip_core.story.roles import TERMS, EdgeRole, Region, VertexRole
from tests.story.telling import record


@pytest.mark.parametrize("family", ["random", "complete", "windy", "ring", "grid"])
@pytest.mark.parametrize("n", [2, 9, 30, 200])
def test_a_layout_repeats_and_no_vertices_overlap(family, n):
    graph = rc.generate(family, n, seed=1)
    first, second = (lay_out(n, edge_rows(graph), graph.positions) for _ in range(2))
    assert (first.points == second.points).all()
    assert pdist(first.points).min() > 2 * first.radius


def test_every_role_has_a_look_and_terms_differ_without_colour():
    assert {*palette.EDGE_LOOKS, *palette.REGION_LOOKS} == {*EdgeRole, *Region}
    assert {*palette.VERTEX_LOOKS} == {*VertexRole} - {VertexRole.HIDDEN}
    assert len({palette.EDGE_LOOKS[role].dash for role in TERMS}) == len(TERMS)


@pytest.mark.parametrize("method", ["spanner", "emulator", "girth"])
def test_a_large_graph_is_drawn_in_parts_that_say_so_and_hold_their_subject(method):
    story = narrator_for(record(method, rc.generate("grid", 2000, seed=1))).story()
    payload = story_payload(story)
    assert len(json.dumps(payload)) < 1_000_000
    for step, written in zip(story.steps, payload["steps"], strict=True):
        scene = written["scenes"][0]
        drawn = {node["id"] for node in payload["parts"][scene["part"]]["nodes"]}
        assert {*step.scene.about} <= drawn
        assert len(drawn) <= PART_SIZE
        assert "of the 2,000 vertices" in scene["note"]


def test_an_abridged_route_keeps_its_length():
    line = from_arrays(range(5), [0, 1, 2, 3], [1, 2, 3, 4], [1, 2, 3, 4])
    drawn = np.array([True, False, False, True, True])
    legs = abridged(Route(EdgeRole.DETOUR, range(5), line), drawn)
    assert [*legs] == [(0, 3, 6, 3), (3, 4, 4, 1)]

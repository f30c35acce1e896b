import pytest
from scipy.spatial.distance import pdist

import roundtrip_core as rc
from roundtrip_core.render import palette
from roundtrip_core.render.layout import lay_out
from roundtrip_core.story.model import edge_rows
from roundtrip_core.story.roles import TERMS, EdgeRole, Region, VertexRole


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

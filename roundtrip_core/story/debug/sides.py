"""Two sets of vertices or edges as two pictures, with what only one of them has picked out."""

from collections.abc import Hashable, Iterable, Sequence

from roundtrip_core.analysis.marks import Marks
from roundtrip_core.analysis.stretch import aligned
from roundtrip_core.graph.digraph import Digraph
from roundtrip_core.story.model import Edges, Mark, Scene, Vertices, edge_rows
from roundtrip_core.story.roles import EdgeRole, Region, VertexRole
from roundtrip_core.story.text import Text

FEW_EDGES = 14  # so few that each has room for its weight


def backdrop(graph: Digraph, legend: Text | str = "") -> Edges:
    """A graph behind a picture: with its weights if it is tiny, and else faint."""
    if graph.m <= FEW_EDGES:
        return Edges(EdgeRole.REMAINING, edge_rows(graph), legend, graph)
    return Edges(EdgeRole.BACKGROUND, edge_rows(graph), legend)


def one_side(
    graph: Digraph,
    own: Marks,
    other: Marks,
    caption: Text,
    behind: Sequence[Mark] = (),
    owner: int | None = None,
    role: VertexRole | Region = Region.INNER,
) -> Scene:
    """The picture of `own`. `owner` is the vertex whose edges or set these are.

    The members of a set of vertices get `role`.
    """
    focus = [] if owner is None else [owner]
    if own.edges or other.edges:
        marks = [*_edges(graph, own, other), Vertices(VertexRole.FOCUS, focus)]
        if len(own.vertices) == 1:  # an eliminator or a root
            marks.append(Vertices(VertexRole.ELIMINATOR, _indices(graph, own.vertices)))
        differing = [u for edge in set(own.edges) ^ set(other.edges) for u in edge]
    else:
        extra = _indices(graph, set(own.vertices) - set(other.vertices))
        marks = [
            Vertices(role, _indices(graph, own.vertices), "in the set"),
            Vertices(VertexRole.FOCUS, focus, "whose set it is"),
            Vertices(VertexRole.TESTED, extra, "only on this side"),
        ]
        differing = [*set(own.vertices) ^ set(other.vertices)]
    about = focus + _indices(graph, differing)[:8]
    return Scene([*behind, *marks], about=about, caption=caption)


def _edges(graph: Digraph, own: Marks, other: Marks) -> list[Mark]:
    weights = own.weights and aligned(graph, own.weights)[1]
    others = set(other.edges)
    shared, extra = (
        [
            (graph.index(x), graph.index(y))
            for x, y in dict.fromkeys(own.edges)
            if ((x, y) in others) == is_shared and x != y
        ]
        for is_shared in (True, False)
    )
    few = [weights if len(rows) <= FEW_EDGES else None for rows in (shared + extra, extra)]
    return [
        Edges(EdgeRole.KEPT, shared, "on both sides", few[0]),
        Edges(EdgeRole.TESTED, extra, "only on this side", few[1]),
    ]


def _indices(graph: Digraph, vertices: Iterable[Hashable]) -> list[int]:
    return sorted(set(map(graph.index, vertices)))

"""What the lemmas' pictures share: a look for each letter, regions, and the rest of the graph."""

from collections.abc import Sequence

import numpy as np

from roundtrip_core.analysis.lemmas.claims import Cast, Stops
from roundtrip_core.analysis.lemmas.sets import PrunedSet
from roundtrip_core.graph.digraph import Digraph
from roundtrip_core.story.lemmas.formulas import symbol
from roundtrip_core.story.model import Edges, Mark, Route, Scene, Vertices, edge_rows, tags_of
from roundtrip_core.story.roles import EdgeRole, Region, VertexRole
from roundtrip_core.story.text import Text, say

_LETTERS = {  # a vertex with two letters has the look of the later
    "r2": ("r₂", VertexRole.PIVOT),
    "r1": ("r₁", VertexRole.ELIMINATOR),
    "r": ("r", VertexRole.ELIMINATOR),
    "u": ("u", VertexRole.TESTED),
    "v": ("v", VertexRole.FOCUS),
}
_MOST_WEIGHED = 24  # edges
_MOST_MEAN_DEGREE = 40  # beyond this the edges behind a picture are a grey sheet

ROUNDING = "The weights span too many digits to be added exactly, and rounding has decided here."


def scene(cast: Cast, marks: Sequence[Mark] = (), caption: Text | str = "") -> Scene:
    cast_here = [(*look, cast.letters[x]) for x, look in _LETTERS.items() if x in cast.letters]
    return Scene(
        [
            *_backdrop(cast.paths.graph),
            *marks,
            *(Vertices(role, [u]) for _, role, u in cast_here),
        ],
        tags_of({tag: u for tag, _, u in cast_here}),
        [u for *_, u in cast_here],
        caption,
    )


def route(cast: Cast, role: EdgeRole, stops: Stops, title: str = "") -> Route:
    graph = cast.paths.graph
    legend = say(f"{title} ${symbol(stops)}$ = {{cost}}".strip(), cost=number(cast, *stops))
    return Route(role, cast.walk(*stops), graph, legend)


def number(cast: Cast, *stops: str) -> str:
    return cast.paths.graph.units.text(cast.cost(*stops))


def shaded(region: Region, pruned: PrunedSet, legend: str = "") -> Vertices:
    return Vertices(region, np.flatnonzero(pruned.members), legend)


def surroundings(pruned: PrunedSet, eliminators: Sequence[int], legend: str = "") -> list[Mark]:
    """The eliminators, and the vertices that share no cycle with the owner of the set."""
    return [
        Vertices(
            VertexRole.FAINT, np.flatnonzero(~pruned.component), legend and "other components"
        ),
        Vertices(VertexRole.SAMPLED, eliminators, legend),
    ]


def _backdrop(graph: Digraph) -> list[Edges]:
    """A small graph shows every weight, so that a reader can check that the paths are shortest."""
    rows = edge_rows(graph)
    if graph.m > _MOST_WEIGHED:
        return [Edges(EdgeRole.BACKGROUND, rows)] if graph.m <= _MOST_MEAN_DEGREE * graph.n else []
    return [Edges(EdgeRole.REMAINING, rows, weights=graph)]

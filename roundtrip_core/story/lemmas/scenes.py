"""What the lemmas' pictures share: a look for each letter, regions, and the rest of the graph."""

from collections.abc import Sequence

import numpy as np

from roundtrip_core.analysis.lemmas.claims import Cast, Claim, Stops
from roundtrip_core.analysis.lemmas.sets import PrunedSet
from roundtrip_core.graph.digraph import Digraph
from roundtrip_core.story.lemmas.formulas import Looks, detours, symbol
from roundtrip_core.story.lemmas.letters import plain
from roundtrip_core.story.model import Edges, Mark, Route, Scene, Step, Vertices, edge_rows, tags_of
from roundtrip_core.story.roles import EdgeRole, Region, VertexRole
from roundtrip_core.story.text import Text, say

_LOOKS = {  # by letter as it is written; a vertex with two has the look of the later
    "r₂": VertexRole.PIVOT,
    **dict.fromkeys(("r₁", "r", "s"), VertexRole.ELIMINATOR),
    **dict.fromkeys("uy", VertexRole.TESTED),
    **dict.fromkeys("vx", VertexRole.FOCUS),
}
_MOST_WEIGHED = 24  # edges

ROUNDING = "The weights span too many digits to be added exactly, and rounding has decided here."


def scene(cast: Cast, marks: Sequence[Mark] = (), caption: Text | str = "") -> Scene:
    written = {plain(cast.spelling.get(letter, letter)): u for letter, u in cast.letters.items()}
    here = {letter: written[letter] for letter in _LOOKS if letter in written}
    vertices = (Vertices(_LOOKS[letter], [u]) for letter, u in here.items())
    return Scene(
        [*_backdrop(cast.paths.graph), *marks, *vertices], tags_of(here), [*here.values()], caption
    )


def ruling(
    cast: Cast,
    condition: Claim,
    text: Text,
    behind: Sequence[Mark] = (),
    looks: Looks | None = None,
) -> Step:
    """One test by an eliminator: `text` gives its verdict, and the two detours follow."""
    both = detours(cast, condition, looks)
    picture = scene(cast, [*behind, *both.test.routes()])
    return Step("", text + both.measured(), picture, both.papers_form(), bars=both.bars())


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
        return [Edges(EdgeRole.BACKGROUND, rows)]
    return [Edges(EdgeRole.REMAINING, rows, weights=graph)]

"""Small runs in which something is sure to happen. Tests hold each to what it claims."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from roundtrip_core.graph.build import from_edges
from roundtrip_core.graph.digraph import Digraph
from roundtrip_core.graph.generators import generate


@dataclass(frozen=True, eq=False)
class Example:
    page: str
    title: str
    graph: Digraph
    options: Mapping[str, Any] = field(default_factory=dict)  # of the page's controls
    look_for: str = ""
    phrase: str = ""
    step: str = ""  # the id of the step that it opens at, for `Story.find`


def drawn(edges: str, **places: tuple[float, float]) -> Digraph:
    """A graph from "ab1 ba2": a tail, a head and a weight for each edge."""
    rows = [(edge[0], edge[1], int(edge[2:])) for edge in edges.split()]
    return from_edges(rows, places, positions=[*places.values()])


_CORNERS = {"a": (0.0, 1.0), "b": (1.8, 1.0), "c": (1.8, 0.0), "d": (0.0, 0.0)}

SPANNER = Example("Spanner", "complete", generate("complete", 8, seed=7), {"seed": 123})
EMULATOR = Example(
    "Emulator", "windy plane", generate("windy", 14, seed=5, weights=(0, 30)), {"seed": 271}
)
GIRTH = Example("Girth", "streets", generate("grid", 20, seed=5), {"seed": 8})

GALLERY = {
    "thinning": Example(
        "Spanner",
        "A dense graph thins out",
        generate("complete", 18, seed=1, weights=(1, 20)),
        {"seed": 9},
        "Every pair of these 18 vertices is joined both ways. Watch a few sampled vertices take "
        "most of the 306 edges out of play.",
        "Round 0 eliminates",
        "round-0/eliminated",
    ),
    "stretch-3": Example(
        "Spanner",
        "Stretch exactly 3",
        drawn("ab1 ac2 ad2 ba1 bc1 bd3 ca2 cb1 da1 db1", **_CORNERS),
        {"samples": [["d"], ["c"]]},
        "The promise cannot be improved for this algorithm. One roundtrip in H is exactly three "
        "times as long as in G; step back to see its edges go.",
        "The worst stretch is 3",
        "result/stretch",
    ),
    "four-to-three": Example(
        "Debug",
        "One line takes 4 to 3",
        drawn("ab1 ad2 ba1 bc2 ca1 cb2 dc1", **_CORNERS),
        {"view": "Compare", "method": "spanner-4", "samples": [["c"], ["d"]]},
        "Both runs have the same graph and samples. The older spanner measures distances in what "
        "is left of G and stretches a roundtrip by 4; the paper's measures them in G itself.",
        "first difference",
        "first-difference",
    ),
    "threshold": replace(
        EMULATOR,
        title="A threshold cuts a bunch",
        look_for="A vertex links only to sampled vertices closer than its last pivot was. Compare "
        "each tag with the threshold: the triangles are too far.",
        phrase="The threshold cuts off",
        step="bunch/cut",
    ),
    "larger": Example(
        "Emulator",
        "An emulator larger than its graph",
        generate("grid", 16, seed=1),
        {"seed": 1},
        "A vertex gets shortcuts to its pivots however few edges it had. On sparse streets "
        "that leaves H with more edges than G.",
        "has more edges than",
        "result/size",
    ),
    "phase-3": Example(
        "Girth",
        "Only Phase III finds it",
        generate("planted", 14, seed=1, degree=2),
        {"seed": 18},
        "The shortest cycle avoids both samples. Only the pruned search from every vertex, in "
        "Phase III, comes upon it.",
        "The pruned search from f finds",
        "phase-3/cycle",
    ),
    "condition-1": replace(
        GIRTH,
        title="Condition 1 prunes",
        look_for="The search into v stops at a vertex whose core leaves v out. Phase I has seen a "
        "cycle at most four times as long as any through both.",
        phrase="Condition 1 stops",
        step="condition-1",
    ),
    "condition-2": replace(
        GIRTH,
        title="Condition 2 prunes",
        look_for="Here v is in the core of a sampled vertex's set, and the popped vertex is "
        "outside the whole set. This is the filtering lemma at work.",
        phrase="Condition 2 stops",
        step="condition-2",
    ),
    "condition-3": Example(
        "Girth",
        "Condition 3 prunes",
        generate("random", 12, seed=3),
        {"seed": 8},
        "A vertex of the second sample acts as an eliminator. One of its distances is "
        "unknown, so the test uses an underestimate.",
        "Condition 3 stops",
        "condition-3",
    ),
    "above-girth": Example(
        "Girth",
        "An estimate above the girth",
        generate("grid", 12, seed=20),
        {"seed": 31},
        "Pruning can cut the shortest cycle. It does so only where a cycle at most four times as "
        "long has been seen, and that one is returned.",
        "true girth",
        "result/girth",
    ),
}

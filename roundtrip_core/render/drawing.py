"""A graph as the editor holds it, and back."""

from dataclasses import replace

import numpy as np

from roundtrip_core.graph.digraph import Digraph
from roundtrip_core.graph.edit import revised
from roundtrip_core.render.layout import WIDE
from roundtrip_core.render.network import network
from roundtrip_core.render.palette import palette
from roundtrip_core.render.protocol import EditorData, Sketch

MOST_VERTICES, MOST_EDGES = 100, 1000


def drawing_payload(graph: Digraph, *, in_place: bool) -> EditorData:
    """`in_place`: the coordinates came from the editor, so they are not fitted again."""
    laid = network(graph)
    points = [(node["x"], node["y"]) for node in laid["nodes"]]
    if in_place and graph.positions is not None:
        points = (graph.positions * (1, -1)).tolist()
    edges = zip(graph.tails.tolist(), graph.heads.tolist(), graph.weights.tolist(), strict=True)
    return {
        "drawing": {"names": [*graph.names], "points": points, "edges": [*edges]},
        "options": laid["options"],
        "radius": laid["radius"],
        "box": WIDE,
        "palette": palette(),
    }


def graph_of(drawing: Sketch, before: Digraph) -> Digraph:
    names = drawing["names"]
    if len(names) == before.n and sum(map(str.__ne__, names, before.names)) == 1:
        before = replace(before, vertices=names)  # renamed, so its edges keep their attributes
    edges = [(names[u], names[v], weight) for u, v, weight in drawing["edges"]]
    return revised(before, names, edges, np.reshape(drawing["points"], (-1, 2)) * (1, -1))

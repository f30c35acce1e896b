"""Scenes as the JSON that a picture reads. Its size is bounded however large the graph is."""

import math
from collections.abc import Sequence
from typing import Any, NotRequired, TypedDict

import numpy as np

from roundtrip_core.graph.arrays import Ints, Mask
from roundtrip_core.graph.digraph import Digraph
from roundtrip_core.render.crop import abridged, choose_parts
from roundtrip_core.render.layout import NARROW, WIDE
from roundtrip_core.render.network import network
from roundtrip_core.render.spans import Spans, template
from roundtrip_core.story.model import Edges, Route, Scene, Vertices
from roundtrip_core.story.roles import BACKDROPS

MOST_EDGES_DRAWN = 3000  # of one role in one picture
MOST_LABELS = 40  # more weights than this cover each other


class MarkData(TypedDict):
    role: str
    legend: Spans
    vertices: NotRequired[list[int]]
    edges: NotRequired[int]  # an index into `lists`
    labels: NotRequired[list[str] | None]


class SceneData(TypedDict):
    part: int
    marks: list[MarkData]
    tags: dict[int, str]
    caption: Spans
    note: str


class DrawingData(TypedDict):
    parts: list[dict[str, Any]]
    lists: list[list[int]]  # of edges: tail, head, tail, head, …


class SceneWriter:
    """Crops scenes, and keeps one copy of each part and list of edges that they share."""

    def __init__(self, graph: Digraph, scenes: Sequence[Scene], paired: bool) -> None:
        self._graph = graph
        self._part_of = dict(zip(scenes, choose_parts(graph, scenes), strict=True))
        distinct = dict.fromkeys(self._part_of.values())
        self._part_numbers = {part: number for number, part in enumerate(distinct)}
        self._list_numbers: dict[bytes, int] = {}
        self._parts = [network(graph, part, NARROW if paired else WIDE) for part in distinct]
        self._lists: list[list[int]] = []

    def drawing(self) -> DrawingData:
        """What the scenes written so far refer to."""
        return {"parts": self._parts, "lists": self._lists}

    def write(self, scene: Scene) -> SceneData:
        part = self._part_of[scene]
        drawn = np.zeros(self._graph.n, np.bool_)
        drawn[list(part.vertices)] = True
        marks: list[MarkData] = []
        notes = []
        if not drawn.all():
            notes.append(f"Showing a part: {drawn.sum()} of the {self._graph.n:,} vertices.")
        for mark in scene.marks:
            written: MarkData = {"role": mark.role.value, "legend": template(mark.legend)}
            if isinstance(mark, Vertices):
                members = np.asarray(mark.members, np.int64)
                written["vertices"] = members[drawn[members]].tolist()
                is_empty = not written["vertices"]
            else:
                rows, labels = _drawn_edges(mark, drawn)
                if len(rows) > MOST_EDGES_DRAWN:
                    notes.append(f"{len(rows):,} edges are too many to draw; some are left out.")
                    rows = _thinned(rows, scene.about, backdrop=mark.role in BACKDROPS)
                written["edges"], written["labels"] = self._list_number(rows), labels
                # A route of no edges still explains its term of an inequality.
                is_empty = len(rows) == 0 and not isinstance(mark, Route)
            if not is_empty:
                marks.append(written)
        return {
            "part": self._part_numbers[part],
            "marks": marks,
            "tags": {int(u): tag for u, tag in scene.tags.items() if drawn[u]},
            "caption": template(scene.caption),
            "note": " ".join(notes[:2]),
        }

    def _list_number(self, rows: Ints) -> int:
        key = rows.tobytes()
        if key not in self._list_numbers:
            self._list_numbers[key] = len(self._lists)
            self._lists.append(rows.ravel().tolist())
        return self._list_numbers[key]


def _drawn_edges(mark: Edges | Route, drawn: Mask) -> tuple[Ints, list[str] | None]:
    if isinstance(mark, Route):
        legs = list(abridged(mark, drawn))
        rows = np.array([leg[:2] for leg in legs], np.int64).reshape(-1, 2)
        return rows, [_label(mark.weights, cost, edges) for _, _, cost, edges in legs]
    rows = mark.rows
    rows = rows[drawn[rows[:, 0]] & drawn[rows[:, 1]]]
    if mark.weights is None or len(rows) > MOST_LABELS:
        return rows, None
    edges = mark.weights.find_edges(rows[:, 0], rows[:, 1])
    return rows, [
        _label(mark.weights, cost) for cost in np.append(mark.weights.costs, np.nan)[edges]
    ]


def _label(graph: Digraph, cost: float, edges: int = 1) -> str:
    if math.isnan(cost):
        return "no such edge"
    return graph.units.text(cost) + (f" ({edges} edges)" if edges > 1 else "")


def _thinned(rows: Ints, about: Sequence[int], *, backdrop: bool) -> Ints:
    """The edges at the vertices that the step is about, or else an even share of all."""
    near = rows[np.isin(rows, about).any(axis=1)]
    rows = near if len(near) else rows
    most = MOST_EDGES_DRAWN // (3 if backdrop else 6)
    return rows[:: math.ceil(len(rows) / most)]

"""A weighted digraph in compressed sparse rows."""

from __future__ import annotations

import hashlib
import json
from collections.abc import Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from roundtrip_core.graph.arrays import Floats, Ints, Mask, offsets_of
from roundtrip_core.graph.errors import GraphError
from roundtrip_core.graph.units import Units

if TYPE_CHECKING:
    import networkx as nx
    from scipy.sparse import csr_array

_MOST_PRINTED = 4  # edges


@dataclass(frozen=True)
class SetAside:
    """What the input had that a simple digraph cannot hold."""

    parallel_edges: int = 0
    loops: int = 0
    lightest_loop: tuple[int, float] | None = None  # its vertex and weight


@dataclass(frozen=True, eq=False, repr=False)
class Digraph:
    """A digraph with non-negative weights, no loops and no parallel edges. Never changed.

    Inside the package a vertex is its index in `vertices`, and an edge its index in `heads`,
    where edges are sorted by tail and then head. Build one with `graph.build`.
    """

    vertices: Sequence[Hashable]  # the caller's own objects
    offsets: Ints  # int64; the edges out of u are offsets[u]:offsets[u + 1]
    heads: Ints  # int32
    costs: Floats  # weights times units.scale
    units: Units = field(default_factory=Units)
    positions: Floats | None = None  # n × 2, y upwards, when the input has coordinates
    attributes: Mapping[str, NDArray[Any]] = field(default_factory=dict)  # a column each, by edge
    set_aside: SetAside = field(default_factory=SetAside)
    weight_field: str = "weight"  # what the input called the weights
    axes: tuple[str, ...] = ("x", "y")  # and the coordinates: two fields, or one with a pair

    @property
    def n(self) -> int:
        """The number of vertices."""
        return len(self.vertices)

    @property
    def m(self) -> int:
        """The number of edges."""
        return len(self.heads)

    def __repr__(self) -> str:
        shown = slice(_MOST_PRINTED)
        rows = zip(self.tails[shown], self.heads[shown], self.costs[shown], strict=True)
        edges = [
            f"{self.vertices[x]} → {self.vertices[y]} ({self.units.text(c)})" for x, y, c in rows
        ]
        listed = ", ".join(edges + ["…"] * (self.m > _MOST_PRINTED))
        return f"<Digraph with {self.n} vertices and {self.m} edges{': ' * bool(edges)}{listed}>"

    def edges(self) -> Iterator[tuple[Hashable, Hashable, float]]:
        """Each edge as (source, target, weight)."""
        rows = zip(self.tails.tolist(), self.heads.tolist(), self.costs.tolist(), strict=True)
        for u, v, cost in rows:
            yield self.vertices[u], self.vertices[v], self.units.number(cost)

    def to_networkx(self) -> nx.DiGraph[Any]:
        """A new NetworkX graph, with "weight", the input's other attributes and its coordinates."""
        import networkx as nx

        graph: nx.DiGraph[Any] = nx.DiGraph()
        graph.add_nodes_from(self.vertices)
        if self.positions is not None:
            for vertex, point in zip(self.vertices, self.positions.tolist(), strict=True):
                values = point if len(self.axes) == 2 else [tuple(point)]
                graph.nodes[vertex].update(zip(self.axes, values, strict=True))
        columns = {key: column.tolist() for key, column in self.attributes.items()}
        for edge, (u, v, weight) in enumerate(self.edges()):
            data = {key: cells[edge] for key, cells in columns.items() if cells[edge] is not None}
            graph.add_edges_from([(u, v, {**data, "weight": weight})])
        return graph

    @cached_property
    def tails(self) -> Ints:
        return np.repeat(np.arange(self.n, dtype=np.int32), np.diff(self.offsets))

    @property
    def weights(self) -> Floats:
        return self.costs / self.units.scale

    @cached_property
    def names(self) -> tuple[str, ...]:
        """A distinct text for each vertex, as files, traces and pictures show it."""
        return distinct_names([str(vertex) for vertex in self.vertices])

    @cached_property
    def fingerprint(self) -> str:
        """The same for two graphs with the same names, edges, weights and coordinates."""
        digest = hashlib.blake2b(json.dumps(self.names).encode(), digest_size=12)
        for array in (self.offsets, self.heads, self.weights, self.positions):
            digest.update(b"" if array is None else array.tobytes())
        return digest.hexdigest()

    def index(self, vertex: Hashable) -> int:
        """The index of a vertex, given as the caller's own object or by name."""
        try:
            return self._indices[vertex if vertex in self._indices else str(vertex)]
        except (KeyError, TypeError):
            raise GraphError(f"The graph has no vertex {vertex!r}.") from None

    @cached_property
    def _indices(self) -> dict[Hashable, int]:
        by_name: dict[Hashable, int] = {name: u for u, name in enumerate(self.names)}
        return by_name | {vertex: u for u, vertex in enumerate(self.vertices)}

    def edges_from(self, u: int) -> range:
        return range(self.offsets[u], self.offsets[u + 1])

    def edge(self, u: int, v: int) -> int | None:
        """The index of the edge u → v, if there is one."""
        start, stop = self.offsets[u], self.offsets[u + 1]
        edge = int(start + np.searchsorted(self.heads[start:stop], v))
        return edge if edge < stop and self.heads[edge] == v else None

    def find_edges(self, tails: Ints, heads: Ints) -> Ints:
        """The index of each edge, or -1 where there is none."""
        if self.m == 0:
            return np.full(len(tails), -1)
        wanted = tails.astype(np.int64) * self.n + heads
        found = np.minimum(np.searchsorted(self._keys, wanted), self.m - 1)
        return np.where(self._keys[found] == wanted, found, -1)

    @cached_property
    def _keys(self) -> Ints:
        return self.tails.astype(np.int64) * self.n + self.heads

    def subgraph(self, keep: Mask) -> Digraph:
        """The same vertices, with the edges where `keep` is true."""
        edges = np.flatnonzero(keep)
        return replace(
            self,
            offsets=np.searchsorted(edges, self.offsets).astype(np.int64),
            heads=self.heads[edges],
            costs=self.costs[edges],
            attributes={key: column[edges] for key, column in self.attributes.items()},
            set_aside=SetAside(),
        )

    def reversed(self) -> Digraph:
        """The same vertices, with every edge turned round."""
        order = np.argsort(self.heads, kind="stable")
        return replace(
            self,
            offsets=offsets_of(self.heads, self.n),
            heads=self.tails[order],
            costs=self.costs[order],
            attributes={key: column[order] for key, column in self.attributes.items()},
        )

    def cost_matrix(self) -> csr_array[np.float64]:
        """The costs for `scipy.sparse.csgraph`, with zero costs stored as edges."""
        from scipy.sparse import csr_array

        rows = (self.costs, self.heads, self.offsets.astype(np.int32))
        return csr_array(rows, shape=(self.n, self.n))


def distinct_names(labels: Sequence[str]) -> tuple[str, ...]:
    """The labels, with a repeated one told apart as "a (2)", "a (3)" and so on."""
    taken = set(labels)
    if len(taken) == len(labels):
        return tuple(labels)
    copies: dict[str, int] = {}
    names = []
    for label in labels:
        name = label
        copies[label] = copies.get(label, 0) + 1
        if copies[label] > 1:
            while (name := f"{label} ({copies[label]})") in taken:
                copies[label] += 1
            taken.add(name)
        names.append(name)
    return tuple(names)

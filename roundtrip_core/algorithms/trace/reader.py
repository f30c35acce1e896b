"""The JSON of docs/trace-format.md to events. It checks the form; the audit checks the facts."""

import json
import math
from dataclasses import replace
from typing import Any, get_args

import numpy as np

from roundtrip_core.algorithms import events as ev
from roundtrip_core.algorithms.methods import METHODS
from roundtrip_core.algorithms.run import schedule
from roundtrip_core.algorithms.trace.fields import Field
from roundtrip_core.algorithms.trace.writer import VERSION
from roundtrip_core.graph.arrays import Floats, Ints
from roundtrip_core.graph.build import from_arrays
from roundtrip_core.graph.digraph import Digraph, SetAside
from roundtrip_core.graph.errors import GraphError
from roundtrip_core.graph.units import Units

_WEIGHTED_EDGE = ("source", "target", "weight")


def read_trace(text: str | bytes) -> list[tuple[int | None, ev.Event]]:
    """The events, `Started` first, each with its number in the file's `events` array."""
    top = Field(_parse(text))
    if (version := top["version"].whole(1)) > VERSION:
        raise GraphError(
            f"This trace has version {version}, and this release reads version {VERSION}. "
            "Upgrade Roundtrip Lab to open it."
        )
    algorithm = top["algorithm"].one_of(get_args(ev.Algorithm))
    reader = _EventReader(top["graph"])
    fields = top["events"].items()
    read = ((number, reader.event(field, number)) for number, field in enumerate(fields))
    events = [(number, event) for number, event in read if event is not None]
    given = top.get("parameters") or Field({}, "parameters")
    rounds = 1 + max((getattr(event, "round", -1) for _, event in events), default=-1)
    parameters = _parameters(algorithm, given, reader.graph.n, rounds)
    first = 0 if fields and fields[0].value["type"] == ev.Started.type else None
    return [(first, ev.Started(algorithm, reader.graph, parameters)), *events]


def _parse(text: str | bytes) -> object:
    try:
        return json.loads(text.removeprefix("\ufeff") if isinstance(text, str) else text)
    except json.JSONDecodeError as error:
        fault = f"{error.msg.removesuffix(' at')} at line {error.lineno}, column {error.colno}"
    except UnicodeDecodeError as error:
        fault = f"byte {error.start} is not UTF-8 text"
    except RecursionError:
        fault = "its brackets are nested too deeply"
    except ValueError:
        fault = "it holds a number with too many digits"
    raise GraphError(f"The trace is not valid JSON: {fault}.")


def _parameters(algorithm: ev.Algorithm, given: Field, n: int, rounds: int) -> dict[str, Any]:
    """The file's parameters, with a default for each that it leaves out."""
    try:
        json.dumps(given.members(), allow_nan=False)
    except (ValueError, RecursionError):
        raise given.fault("should hold only finite numbers, not deeply nested") from None

    def whole(key: str, default: int, least: int = 0) -> int:
        return field.whole(least) if (field := given.get(key)) else default

    method = _method(algorithm, given)
    variant = METHODS[method].variant if method in METHODS else {}
    values = {"seed": None, "rate": 1, "samples": None, **given.members(), **variant}
    values["method"] = method
    if method not in METHODS or METHODS[method].takes_stretch:
        key = "stretch" if method in METHODS else "guarantee"
        if (promised := given.get(key)) and promised.weight() < 1:
            raise promised.expected("1 or more")
    if algorithm == "girth":
        return values | {"factor": values.get("factor", 4), "regularize": values.get("regularize")}
    values["rule"] = rule.members() if (rule := given.get("rule")) else None
    if algorithm == "spanner":
        distances = values.get("distances") or "G"
        return values | {"rounds": whole("rounds", rounds), "distances": distances}
    k = whole("k", 3, least=3)
    delta, _ = schedule(n, k, stages=0)
    return values | {
        "k": k,
        "requested_k": values.get("requested_k", k),
        "delta": whole("delta", delta),
    }


def _method(algorithm: ev.Algorithm, given: Field) -> str:
    """The method that the file names. One that names none is known by its variant's parameters."""
    kin = [method for method in METHODS.values() if method.kind == algorithm]
    named = given.members().get("method")
    if isinstance(named, str) and named and named not in METHODS:
        return named
    for key in kin[0].variant:
        if field := given.get(key):
            value = field.one_of([m.variant[key] for m in kin if key in m.variant])
            kin = [method for method in kin if method.variant.get(key, value) == value]
    return next((method for method in kin if method.name == named), kin[0]).name


class _EventReader:
    def __init__(self, graph: Field) -> None:
        self._index: dict[str, int] = {}
        if listed := graph.get("vertices"):
            self._add_vertices(listed)
        else:
            for row in graph["edges"].items():
                for end in row.items(_WEIGHTED_EDGE)[:2]:
                    self._index.setdefault(end.name(), len(self._index))
        self.graph = self._graph(graph, tuple(self._index))
        if (exact := graph.get("exact")) and not exact.one_of((True, False)):
            self.graph = _in_units(self.graph, Units(exact=False))
        if aside := graph.get("set_aside"):
            self.graph = replace(self.graph, set_aside=self._set_aside(aside))

    def event(self, field: Field, number: int) -> ev.Event | None:
        """None for `started`, which the top level describes, and for a type we do not know."""
        index = self._index
        match field["type"].value:
            case ev.Started.type if number > 0:
                raise field.fault("starts a second run; a trace holds one")
            case ev.Dropped.type:
                return ev.Dropped(self._rows(field["edges"], "x", "y"))
            case ev.Regularized.type:
                self._add_vertices(field["helpers"])
                return ev.Regularized(_in_units(self._graph(field, tuple(index)), self.graph.units))
            case ev.Sample.type:
                chance = given.weight() if (given := field.get("probability")) else None
                vertices = field["vertices"].vertices(index)
                return ev.Sample(field["round"].whole(), vertices, chance)
            case ev.Tree.type:
                return ev.Tree(
                    field["round"].whole(),
                    field["root"].vertex(index),
                    "out" if field["direction"].one_of(("out", "in")) == "out" else "in",
                    self._rows(field["edges"], "x", "y"),
                )
            case ev.Eliminated.type:
                edges = self._rows(field["edges"], "x", "y", "s")
                return ev.Eliminated(field["round"].whole(), edges)
            case ev.Bunches.type:
                pivots, bunches = self._pivots(field["pivots"]), self._sets(field["bunches"])
                return ev.Bunches(field["round"].whole(), pivots, bunches)
            case ev.Shortcuts.type:
                return ev.Shortcuts(field["round"].whole(), *self._weighted(field["edges"]))
            case ev.Eliminators.type:
                name, batch = field["name"].one_of(get_args(ev.EliminatorsName)), field.get("batch")
                offered = None if batch is None else batch.vertices(index)
                return ev.Eliminators(name, self._sets(field["sets"]), offered)
            case ev.PrunedSets.type:
                name = field["name"].one_of(get_args(ev.PrunedSetName))
                return ev.PrunedSets(name, self._sets(field["sets"]))
            case ev.Cycle.type:
                return ev.Cycle(
                    field["phase"].one_of((1, 2, 3)),
                    field["source"].vertex(index),
                    field["vertices"].vertices(index),
                    field["length"].weight(),
                )
            case ev.Finished.type:
                return self._finished(field)
            case str():
                return None
        raise field["type"].expected("text")

    def _add_vertices(self, names: Field) -> None:
        for item in names.items():
            if item.name() in self._index:
                raise item.fault(f"repeats the name {item.quoted}")
            self._index[item.name()] = len(self._index)

    def _graph(self, field: Field, vertices: tuple[str, ...]) -> Digraph:
        edges, weights = self._weighted(field["edges"])
        if edges.max(initial=-1) >= len(vertices):
            raise field["edges"].fault("should join only the input's own vertices")
        positions = None
        if given := field.get("positions"):
            positions = [[z.number() for z in row.items(("x", "y"))] for row in given.items()]
            if len(positions) != len(vertices):
                raise given.expected(f"a list of {len(vertices)}, a point for each vertex")
        try:
            return from_arrays(vertices, edges[:, 0], edges[:, 1], weights, positions=positions)
        except GraphError as error:
            raise GraphError(f"In the trace, {field.place}.edges: {error}") from None

    def _set_aside(self, field: Field) -> SetAside:
        lightest = None
        if loop := field.get("lightest_loop"):
            vertex, weight = loop.items(("vertex", "weight"))
            lightest = (vertex.vertex(self._index), weight.weight())
        return SetAside(field["parallel_edges"].whole(), field["loops"].whole(), lightest)

    def _rows(self, field: Field, *shape: str) -> Ints:
        rows = [[end.vertex(self._index) for end in row.items(shape)] for row in field.items()]
        return np.array(rows, np.int32).reshape(-1, len(shape))

    def _weighted(self, field: Field) -> tuple[Ints, Floats]:
        ends, weights = [], []
        for row in field.items():
            x, y, weight = row.items(_WEIGHTED_EDGE)
            ends.append((x.vertex(self._index), y.vertex(self._index)))
            weights.append(weight.weight())
        return np.array(ends, np.int32).reshape(-1, 2), np.array(weights, np.float64)

    def _pivots(self, field: Field) -> Ints:
        pivots = np.full(len(self._index), -1, np.int32)
        for u, s in field.entries():
            pivots[u.vertex(self._index)] = -1 if s.value is None else s.vertex(self._index)
        return pivots

    def _sets(self, field: Field) -> ev.VertexSets:
        index = self._index
        return ev.VertexSets.of({v.vertex(index): us.vertices(index) for v, us in field.entries()})

    def _finished(self, field: Field) -> ev.Finished:
        graph = cycle = length = None
        if field.get("edges"):
            graph = _in_units(self._graph(field, self.graph.names), self.graph.units)
            graph = replace(graph, positions=self.graph.positions)
        if vertices := field.get("cycle"):
            cycle = vertices.vertices(self._index)
        if "length" in field.members():
            acyclic = field["length"].value in (None, math.inf)
            length = math.inf if acyclic else field["length"].weight()
        return ev.Finished(graph, cycle, length)


def _in_units(graph: Digraph, units: Units) -> Digraph:
    """The graph with its costs in `units`, if they can hold its weights."""
    with np.errstate(over="ignore"):
        costs = np.rint(graph.weights * units.scale) if units.exact else graph.weights
    if not np.array_equal(costs / units.scale, graph.weights):
        return graph
    return replace(graph, costs=costs, units=units)

"""A link holds a graph, a page's options and a step. docs/app.md describes the format."""

import base64
import json
import zlib
from collections.abc import Mapping
from typing import Any
from urllib.parse import urlencode

import numpy as np

from roundtrip_core.graph.build import from_arrays
from roundtrip_core.graph.digraph import Digraph
from roundtrip_core.graph.errors import GraphError
from roundtrip_core.graph.generators import expected_edges, generate
from roundtrip_core.ui.options import Options, whole
from roundtrip_core.ui.session import MOST_EDGES, NamedGraph, Scenario

VERSION = 1
PLACE = ("follow", "step", "event")  # the browser adds these as the user steps
PLAYERS_OWN = (*PLACE, "predict", "weights", "moved")  # the server reads only the first three

_MOST_CHARACTERS = 6000  # proxies commonly refuse an address of 8 kB
_MOST_PACKED_EDGES = 5000
_MOST_UNPACKED = 1_000_000


def query_for(source: NamedGraph, options: Mapping[str, Any]) -> dict[str, str] | None:
    """None if the graph does not fit. Edges come before a recipe: they need no generator."""
    graph = source.graph
    query = {"version": str(VERSION), "title": source.title[:80], "own": str(int(source.is_own))}
    query |= {key: _json(value) for key, value in options.items() if value is not None}
    ways = [{"graph": _pack(graph)}] if graph.m + graph.n <= _MOST_PACKED_EDGES else []
    if source.recipe:
        ways.append({"generate": _json(source.recipe), "edges": str(_checksum(graph))})
    fitting = (query | way for way in ways if len(urlencode(query | way)) <= _MOST_CHARACTERS)
    return next(fitting, None)


def scenario_of(query: Mapping[str, str], options: type[Options]) -> Scenario:
    """`options` says which fields the page reads. Others are passed over."""
    if query["version"] != str(VERSION):
        raise GraphError(
            f"This link has version {query['version'][:20]}, and this release reads "
            f"version {VERSION}. Upgrade Roundtrip Lab to open it."
        )
    part = "graph"
    try:
        source = _source(query)
        values = {}
        for part, is_valid in (
            options.link_fields() | dict.fromkeys(PLACE, whole(0, 2**31))
        ).items():
            if part in query:
                values[part] = json.loads(query[part])
                if not is_valid(values[part], source.graph.n):
                    raise ValueError
    except GraphError:
        raise
    except (ValueError, TypeError, KeyError, OverflowError, RecursionError, zlib.error):
        raise GraphError(
            f"This link is damaged in its part “{part}”. Perhaps it was cut short in copying."
        ) from None
    follow, step, moment = (values.pop(key, None) for key in PLACE)
    return Scenario(source, values, follow, step, moment)


def _source(query: Mapping[str, str]) -> NamedGraph:
    title, is_own = query.get("title", "From a link"), query.get("own") != "0"
    if "generate" not in query:
        return NamedGraph(_unpack(query["graph"]), title, is_own=is_own)
    recipe = json.loads(query["generate"])
    if expected_edges(recipe["family"], int(recipe["n"]), int(recipe["degree"])) > MOST_EDGES:
        raise GraphError(f"This link asks for a graph of more than {MOST_EDGES:,} edges.")
    graph = generate(**recipe)
    if str(_checksum(graph)) != query["edges"]:
        raise GraphError(
            "This link's seed gives another graph here than where it was made, as it may with "
            "another release of NumPy. Ask for the trace file."
        )
    return NamedGraph(graph, title, recipe=recipe, is_own=is_own)


def _pack(graph: Digraph) -> str:
    content = {
        "names": graph.names,
        "tails": graph.tails.tolist(),
        "heads": graph.heads.tolist(),
        "weights": [weight for _, _, weight in graph.edges()],
        "at": None
        if graph.positions is None
        else [float(f"{x:.7g}") for x in graph.positions.flat],
    }
    return base64.urlsafe_b64encode(zlib.compress(_json(content).encode(), 9)).decode().rstrip("=")


def _unpack(packed: str) -> Digraph:
    data = zlib.decompressobj().decompress(base64.urlsafe_b64decode(packed + "=="), _MOST_UNPACKED)
    content = json.loads(data)
    names, at = tuple(map(str, content["names"])), content["at"]
    tails, heads, weights = np.array(
        [content["tails"], content["heads"], content["weights"]], float
    )
    if not np.isin([tails, heads], np.arange(len(names))).all() or len(set(names)) < len(names):
        raise ValueError
    positions = None if at is None else np.reshape(at, (len(names), 2))
    return from_arrays(names, tails, heads, weights, positions=positions)


def _checksum(graph: Digraph) -> int:
    return zlib.crc32(np.concatenate([graph.heads, graph.weights]).astype("<f8").tobytes())


def _json(value: object) -> str:
    return json.dumps(value, separators=(",", ":"))

"""A link holds a graph, a page's options and a step. docs/app.md describes the format."""

import base64
import json
import zlib
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from typing import Any
from urllib.parse import urlencode

import numpy as np

from roundtrip_core.graph.build import from_arrays
from roundtrip_core.graph.digraph import Digraph
from roundtrip_core.graph.errors import GraphError
from roundtrip_core.graph.generators import expected_edges, generate
from roundtrip_core.story.examples import GALLERY
from roundtrip_core.ui.options import Options, Validator, whole
from roundtrip_core.ui.session import MOST_EDGES, NamedGraph, Scenario

VERSION = 1
PLACE = ("follow", "step", "event")  # the browser adds these as the user steps
PLAYERS_OWN = (*PLACE, "predict", "weights", "moved")  # the server reads only the first three

DAMAGE = (ValueError, TypeError, KeyError, OverflowError, RecursionError, zlib.error)

_MOST_CHARACTERS = 6000  # proxies commonly refuse an address of 8 kB
_MOST_PACKED_EDGES = 5000
_MOST_UNPACKED = 32_000_000


def query_for(source: NamedGraph, options: Mapping[str, Any]) -> dict[str, str] | None:
    """None if it does not fit. Edges come first, as they need no generator and no gallery."""
    graph, query = source.graph, _heading(source) | options_query(options)
    ways = [{"graph": _pack(graph)}] if graph.m + graph.n <= _MOST_PACKED_EDGES else []
    ways += [_recipe(source)] if source.recipe else []
    ways += [{"example": source.entry}] if source.entry else []
    return next(filter(_fits, (query | way for way in ways)), None)


def tab_query(source: NamedGraph, options: Mapping[str, Any]) -> dict[str, str]:
    """An address for this tab alone: it names a graph in the backup."""
    query = _heading(source) | {"saved": source.graph.fingerprint}
    return next(filter(_fits, [query | options_query(options)]), query)


def whole_query(source: NamedGraph) -> dict[str, str]:
    """The graph alone, however long that gets."""
    return _heading(source) | (_recipe(source) if source.recipe else {"graph": _pack(source.graph)})


def options_query(options: Mapping[str, Any]) -> dict[str, str]:
    given = {key: _json(value) for key, value in options.items() if value is not None}
    return {"version": str(VERSION)} | given


def scenario_of(
    query: Mapping[str, str], options: type[Options], saved: Mapping[str, NamedGraph] | None = None
) -> Scenario:
    """`options` says which fields the page reads, and `saved` has the graphs of the backup."""
    _require_version(query)
    if "saved" not in query:
        with _part("graph"):
            source = replace(graph_of(query), is_public=True)
    elif saved and query["saved"] in saved:
        source = saved[query["saved"]]
    else:
        raise GraphError(
            "This address is not a link: its graph was too large, and is kept only by the tab in "
            "which it was loaded. Load the graph on the Graph page."
        )
    fields = options.link_fields() | dict.fromkeys(PLACE, whole(0, 2**31))
    values = values_of(query, fields, source.graph.n)
    follow, step, moment = (values.pop(key, None) for key in PLACE)
    return Scenario(source, values, follow, step, moment)


def values_of(
    query: Mapping[str, str], fields: Mapping[str, Validator], n: int = 0
) -> dict[str, Any]:
    _require_version(query)
    values = {}
    for name in filter(query.__contains__, fields):
        with _part(name):
            values[name] = json.loads(query[name])
            if not fields[name](values[name], n):
                raise ValueError
    return values


def graph_of(query: Mapping[str, str]) -> NamedGraph:
    title, is_own = str(query.get("title", "From a link")), query.get("own") != "0"
    if "example" in query:
        return NamedGraph(
            GALLERY[query["example"]].graph, title, is_own=False, entry=query["example"]
        )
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


def _require_version(query: Mapping[str, str]) -> None:
    if query["version"] != str(VERSION):
        raise GraphError(
            f"This link has version {query['version'][:20]}, and this release reads "
            f"version {VERSION}. Upgrade Roundtrip Lab to open it."
        )


@contextmanager
def _part(name: str) -> Iterator[None]:
    try:
        yield
    except GraphError:
        raise
    except DAMAGE:
        raise GraphError(
            f"This link is damaged in its part “{name}”. Perhaps it was cut short in copying."
        ) from None


def _heading(source: NamedGraph) -> dict[str, str]:
    return {"version": str(VERSION), "title": source.title[:80], "own": str(int(source.is_own))}


def _recipe(source: NamedGraph) -> dict[str, str]:
    return {"generate": _json(source.recipe), "edges": str(_checksum(source.graph))}


def _fits(query: Mapping[str, str]) -> bool:
    return len(urlencode(query)) <= _MOST_CHARACTERS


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
    effort = 9 if graph.m <= _MOST_PACKED_EDGES else 4
    return (
        base64.urlsafe_b64encode(zlib.compress(_json(content).encode(), effort))
        .decode()
        .rstrip("=")
    )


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

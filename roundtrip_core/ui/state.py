"""What a visitor has: their graph, and what each page has been opened on.

All of it lives in the visitor's own session. Across visitors, only layouts are cached.
"""

from __future__ import annotations

import secrets
from collections.abc import Callable, Hashable, Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, TypeVar, cast

import streamlit as st

from roundtrip_core.graph.digraph import Digraph
from roundtrip_core.graph.errors import GraphError

if TYPE_CHECKING:
    from roundtrip_core.algorithms.trace import Trace

_Value = TypeVar("_Value")

MOST_VERTICES, MOST_EDGES = 100_000, 1_000_000
_MOST_UNDONE = 100
_MOST_EDGES_KEPT = 2_000_000  # in all of a visitor's earlier graphs


def new_token() -> str:
    return secrets.token_hex(6)


@dataclass(frozen=True, eq=False)
class Source:
    """A graph, and where it came from."""

    graph: Digraph
    title: str
    recipe: Mapping[str, Any] | None = None  # the arguments of `generate` that make it
    is_drawn: bool = False  # its coordinates are the editor's own
    is_own: bool = True  # the user's, rather than one of our examples
    token: str = field(default_factory=new_token)


@dataclass(frozen=True, eq=False)
class Opening:
    """What a page starts from: a graph, values for its controls, and a place in the story."""

    source: Source
    options: Mapping[str, Any] = field(default_factory=dict)
    follow: int | None = None
    step: int | None = None
    moment: int | None = None
    phrase: str = ""  # or the first step that says this
    trace: Trace | None = None  # a recorded run, shown as it is
    note: str = ""
    back: str | None = None  # the page that sent the user here
    token: str = field(default_factory=new_token)


def own_graph() -> Source | None:
    return cast(Source | None, st.session_state.get("own graph"))


def choose(source: Source) -> None:
    """Make this the graph of every page. The one before can be had back by `undo`."""
    graph = source.graph
    if graph.n > MOST_VERTICES or graph.m > MOST_EDGES:
        raise GraphError(
            f"This graph has {graph.n:,} vertices and {graph.m:,} edges, and the app takes up to "
            f"{MOST_VERTICES:,} and {MOST_EDGES:,}. The command takes it: roundtrip info FILE"
        )
    earlier = [*_earlier(), own_graph()][-_MOST_UNDONE:]
    while sum(old.graph.m for old in earlier if old) > _MOST_EDGES_KEPT:
        del earlier[0]
    st.session_state.update({"own graph": source, "earlier graphs": earlier})


def can_undo() -> bool:
    return bool(_earlier())


def undo() -> None:
    if can_undo():
        st.session_state["own graph"] = _earlier().pop()


def open_on(page: str, opening: Opening) -> None:
    st.session_state[f"{page} opened"] = opening


def opened(page: str) -> Opening | None:
    return cast(Opening | None, st.session_state.get(f"{page} opened"))


def kept(slot: str, key: Hashable, compute: Callable[[], _Value]) -> _Value:
    """The value last computed for this slot, or a new one if `key` has changed."""
    held = st.session_state.get(f"kept {slot}")
    if held is None or held[0] != key:
        held = st.session_state[f"kept {slot}"] = key, compute()
    return cast(_Value, held[1])


def lasting(*name: object) -> dict[str, Any]:
    """The arguments that keep a widget's value across a page switch."""
    return {"key": " ".join(map(str, name)), "persist_state": "session"}


def _earlier() -> list[Source | None]:
    return cast(list[Source | None], st.session_state.setdefault("earlier graphs", []))

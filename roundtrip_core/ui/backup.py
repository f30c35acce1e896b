"""The visitor's graph, kept by their browser for the next session. docs/hosting.md has the format.

The address holds the options and the step. If the graph does not fit there, it names one of these.
"""

import json
from collections.abc import Mapping
from typing import NamedTuple

import streamlit as st

from roundtrip_core.graph.errors import GraphError
from roundtrip_core.render import assets
from roundtrip_core.ui import links, messages, session
from roundtrip_core.ui.session import NamedGraph

VERSION = 1
MOST_CHARACTERS = 2_400_000  # a tab's storage takes 5 MB, and some browsers use 2 bytes for each
_MOST_PACKED = 1_000_000  # vertices and edges; more cannot fit, and take long to find so


class Backup(NamedTuple):
    graphs: dict[str, NamedGraph]  # by the names that addresses give them
    own: str | None
    lost: str | None = None  # the title of a graph that was too large


class PendingError(Exception):
    """The page cannot go on until the browser has answered."""


def text_of(own: NamedGraph | None, shown: NamedGraph | None) -> tuple[str, bool]:
    """The backup, and whether it has the visitor's own graph. `shown` gets what room is left."""
    graphs: dict[str, dict[str, str]] = {}
    room = MOST_CHARACTERS
    for source in filter(None, (own, shown)):
        graph = source.graph
        if graph.fingerprint not in graphs and (source.recipe or graph.n + graph.m <= _MOST_PACKED):
            query = links.whole_query(source)
            if (size := len(json.dumps(query))) <= room:
                graphs[graph.fingerprint], room = query, room - size
    name = own.graph.fingerprint if own and own.graph.fingerprint in graphs else None
    lost = own.title if own and not name else None
    content = {"version": VERSION, "graphs": graphs, "own": name, "lost": lost}
    return json.dumps(content) if graphs or lost else "", lost is None


def read(text: str) -> Backup:
    try:
        content = json.loads(text)
        if content["version"] != VERSION:
            raise GraphError(
                f"This tab has kept a graph in version {str(content['version'])[:20]} of the "
                f"format, and this release reads version {VERSION}. Load your graph again."
            )
        graphs = {name: links.graph_of(query) for name, query in content["graphs"].items()}
        if content["own"] not in (None, *graphs):
            raise ValueError
        return Backup(graphs, content["own"], content["lost"] and str(content["lost"]))
    except GraphError:
        raise
    except (*links.DAMAGE, AttributeError):
        raise GraphError("The graph that this tab has kept is damaged. Load it again.") from None


def restored() -> Mapping[str, NamedGraph]:
    """The graphs that the browser had. The page starts over once they have come."""
    if (graphs := session.current().restored) is None:
        st.info("Fetching your graph from this tab's storage.")
        raise PendingError
    return graphs


def take_answer() -> None:
    """Before the page's body."""
    visitor, answer = session.current(), (session.widget_value("backup") or {}).get("restored")
    if not answer or visitor.restored is not None:
        return
    graphs: dict[str, NamedGraph] = {}
    try:
        graphs, name, lost = read(answer["text"]) if answer["text"] else Backup({}, None)
    except GraphError as error:
        name = lost = None
        st.toast(messages.literal(str(error)), duration="infinite")
    visitor.restored, own = graphs, graphs.get(name or "")
    if own and visitor.own is None:
        visitor.own = own
    elif own and visitor.own and visitor.own.graph.fingerprint != own.graph.fingerprint:
        visitor.earlier.append(own)  # a link has brought another; Undo goes back to this one
    if lost:
        words = f"Your graph “{lost}” was too large for the browser to keep. Load it again."
        st.toast(messages.literal(words), duration="infinite")


def keep(is_awaited: bool) -> None:
    """After the page's body."""
    visitor = session.current()
    sources = visitor.own, visitor.unlinked
    text, is_whole = session.remember("backup", sources, lambda: text_of(*sources))
    data = {"session": visitor.token, "text": text, "isWhole": is_whole, "isAwaited": is_awaited}
    data["isRestored"] = visitor.restored is not None
    component = st.components.v2.component("backup", js=_script("keep"))
    component(key="backup", data=data, on_restored_change=lambda: None)


def show_in_address(query: Mapping[str, str]) -> None:
    """For a view without a player, which would see to the address."""
    with st.container(key="address"):
        st.components.v2.component("address", js=_script("address"))(data=dict(query))


def _script(function: str) -> str:
    return f"{assets.script('backup')}\nexport default entry.{function};"

"""What a browser's tab keeps for its next session: graphs, a trace, and the options that were set.

The address holds the step. If the graph does not fit there too, it names one that is kept here.
docs/hosting.md has the format.
"""

import json
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Any, NamedTuple

import streamlit as st

from roundtrip_core.graph.errors import GraphError
from roundtrip_core.render import assets
from roundtrip_core.ui import links, messages, options, session, turns
from roundtrip_core.ui.session import NamedGraph, Scenario

VERSION = 1
MOST_CHARACTERS = 2_400_000  # a tab's storage takes 5 MB, and some browsers use 2 bytes for each
_MOST_PACKED = 800_000  # vertices and edges; more hardly ever fit, and take long to find so
_TRACE_TIMES = 40  # as long as its graph, roughly


class Backup(NamedTuple):
    graphs: dict[str, Scenario]  # by the names that addresses give them
    own: str | None = None
    lost: str | None = None  # the title of the visitor's graph, if that was too large


class PendingError(Exception):
    """The page cannot go on until the browser has answered."""


def text_of(own: NamedGraph | None, shown: Scenario | None) -> tuple[str, bool]:
    """The backup, and whether it is whole. `shown` gets what room is left."""
    wanted = {links.name_of(each): each for each in (own and Scenario(own), shown) if each}
    graphs: dict[str, dict[str, str]] = {}
    room = MOST_CHARACTERS
    for name, scenario in wanted.items():
        if (query := _whole_query(scenario)) and (size := len(json.dumps(query))) <= room:
            graphs[name], room = query, room - size
    owned = own.graph.fingerprint if own and own.graph.fingerprint in graphs else None
    lost = own.title if own and not owned else None
    content = {"version": VERSION, "graphs": graphs, "own": owned, "lost": lost}
    return json.dumps(content) if wanted else "", lost is None


def _whole_query(scenario: Scenario) -> dict[str, str] | None:
    size = scenario.source.size
    if scenario.trace:
        size *= _TRACE_TIMES
    elif scenario.source.recipe:
        size = 0
    if size > _MOST_PACKED:
        return None
    with turns.taken(size > turns.LIGHT_SIZE):
        return links.whole_query(scenario)


def read_graphs(text: str) -> Backup:
    with _opened(text, "graph") as content:
        graphs = {name: links.whole_scenario(query) for name, query in content["graphs"].items()}
        if content["own"] not in (None, *graphs):
            raise ValueError
        return Backup(graphs, content["own"], content["lost"] and str(content["lost"]))


def read_options(text: str) -> dict[str, dict[str, Any]]:
    with _opened(text, "options") as content:
        return {name: dict(values) for name, values in content["options"].items()}


@contextmanager
def _opened(text: str, what: str) -> Iterator[Any]:
    try:
        content = json.loads(text)
        if content["version"] != VERSION:
            raise GraphError(
                f"This tab has kept your {what} in version {str(content['version'])[:20]} of the "
                f"format, and this release reads version {VERSION}."
            )
        yield content
    except GraphError:
        raise
    except (*links.DAMAGE, AttributeError):
        raise GraphError(f"This tab has kept your {what}, but the copy is damaged.") from None


def restored() -> Mapping[str, Scenario]:
    """The graphs that the browser had. The page starts over once they have come."""
    if (graphs := session.current().restored) is None:
        st.info("Fetching your graph from this tab's storage.")
        raise PendingError
    return graphs


def restore() -> None:
    """Before the page's body, which may take long. The widgets have set their options by then."""
    visitor = session.current()
    answer = (session.widget_value("backup options") or {}).get("restored")
    if answer and visitor.restored is None:
        visitor.answer = answer
    if visitor.answer:  # a click may have ended the script that was reading it
        _take(visitor.answer)
        visitor.answer = None
    text = json.dumps({"version": VERSION, "options": options.to_keep()})
    # An answer reruns the page, so none is asked for an address that this session wrote.
    query = st.query_params.to_dict()
    is_awaited = "saved" in query and links.identity_of(query) not in visitor.known_links
    _send("options", text, isAwaited=is_awaited)


def keep() -> None:
    """After the page's body, which may have brought a graph."""
    visitor = session.current()
    kept = visitor.own, visitor.unlinked
    text, is_whole = session.remember("backup", kept, lambda: text_of(*kept))
    _send("graphs", text, isWhole=is_whole)


def _take(answer: Mapping[str, str]) -> None:
    visitor, kept, settings = session.current(), Backup({}), dict[str, dict[str, Any]]()
    try:
        with turns.taken(len(answer["graphs"]) > 4 * turns.LIGHT_SIZE):
            kept = read_graphs(answer["graphs"]) if answer["graphs"] else kept
    except GraphError as error:
        _say(f"{error} Load your graph again.")
    try:
        settings = read_options(answer["options"]) if answer["options"] else settings
    except GraphError as error:
        _say(str(error))
    if kept.own:
        own = kept.graphs[kept.own].source
        if visitor.own and visitor.own.graph.fingerprint != own.graph.fingerprint:
            visitor.earlier.append(own)  # a link has brought another; Undo goes back to this one
        else:
            own = visitor.own = visitor.own or own
        settings = {options.renamed(name, [kept.own], own.token): v for name, v in settings.items()}
    visitor.restored, visitor.kept_options = kept.graphs, settings
    if kept.lost:
        _say(f"Your graph “{kept.lost}” was too large for the browser to keep. Load it again.")


def _say(text: str) -> None:
    st.toast(messages.literal(text), icon=":material/warning:", duration="infinite")


def _send(part: str, text: str, **flags: bool) -> None:
    visitor = session.current()
    data = {"session": visitor.token, "isRestored": visitor.restored is not None, "text": text}
    script = f"{assets.script('backup')}\nexport default entry.{part};"
    component = st.components.v2.component(f"backup_{part}", js=script)
    component(key=f"backup {part}", data=data | flags, on_restored_change=lambda: None)

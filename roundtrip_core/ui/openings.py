"""Which graph a page shows: its example, the user's own, or what it was opened on."""

from collections.abc import Mapping
from typing import Any

import streamlit as st

from roundtrip_core.graph.errors import GraphError
from roundtrip_core.story.examples import GALLERY, Example
from roundtrip_core.ui import links, messages, state
from roundtrip_core.ui.page import script_of, title_of
from roundtrip_core.ui.state import Opening, Source

_ENTRY = "gallery entry"
_TOO_LARGE = "This graph is too large for a link. Share the trace file, or the graph itself."


def current(usual: Example) -> Opening:
    """The choice in the sidebar. Whatever came last, a new graph or a link, is chosen first."""
    page = usual.page
    follow_link(page)
    choices = [_opening_on(usual, page)]
    own, opened = state.own_graph(), state.opened(page)
    if own and not (opened and opened.source is own and opened.trace is None):
        choices.append(Opening(own, token=own.token))
    if opened:
        choices.append(opened)
    by_token = {choice.token: choice for choice in choices}

    key, seen = f"{page} choice", st.session_state.get(f"{page} offered", ())
    fresh = [token for token in by_token if token not in seen]
    if fresh or st.session_state.get(key) not in by_token:
        st.session_state[key] = (fresh or [*by_token])[-1]
    st.session_state[f"{page} offered"] = [*by_token]
    labels = {token: _label(choice, choices) for token, choice in by_token.items()}
    token = st.sidebar.selectbox(
        "Graph", by_token, format_func=labels.__getitem__, key=key, persist_state="session"
    )
    opening = by_token[token]
    if opening.back:
        label = f"Back to {title_of(opening.back)}"
        st.sidebar.page_link(script_of(opening.back), label=f"**{label}**", icon=":material/undo:")
    if opening.note:
        with st.sidebar:
            messages.info(opening.note)
    return opening


def link(source: Source, options: Mapping[str, Any]) -> dict[str, Any]:
    """What the player needs to keep the address bar a link to the current step."""
    query = state.kept(
        "link", (source.token, repr(options)), lambda: links.query_for(source, options)
    )
    if query is None:
        return {"refusal": _TOO_LARGE}
    _known_links().add(_identity(query))
    return {"query": query}


def follow_link(page: str) -> None:
    """Open what the address asks for, once."""
    query = st.query_params.to_dict()
    if query.get("example") in GALLERY:
        # Clearing the address instead would add an entry to the browser's history.
        if st.session_state.get(_ENTRY) != query["example"]:
            st.session_state[_ENTRY] = query["example"]
            state.open_on(page, _opening_on(GALLERY[query["example"]], state.new_token()))
    elif "version" in query and _identity(query) not in _known_links():
        try:
            opening = links.opening_of(query)
            if opening.source.is_own:
                state.choose(opening.source)
        except GraphError as error:
            messages.error(str(error))
            st.query_params.clear()
            return
        _known_links().add(_identity(query))
        state.open_on(page, opening)


def forget_gallery_entry() -> None:
    """So that the same one opens afresh."""
    st.session_state.pop(_ENTRY, None)


def _opening_on(example: Example, token: str) -> Opening:
    source = Source(example.graph, example.title, is_own=False, token=f"example {example.title}")
    return Opening(
        source, example.options, phrase=example.phrase, note=example.look_for, token=token
    )


def _known_links() -> set[int]:
    """The address bar echoes our own links back at each rerun; those are not to be opened."""
    known: set[int] = st.session_state.setdefault("known links", set())
    return known


def _identity(query: Mapping[str, str]) -> int:
    return hash(frozenset(item for item in query.items() if item[0] not in links.PLACE))


def _label(choice: Opening, choices: list[Opening]) -> str:
    """Streamlit tells options apart by their labels."""
    title = choice.source.title
    if choice is choices[0]:
        return f"Example: {title}"
    return f"Yours: {title}" if choice.token == choice.source.token else f"Opened: {title}"

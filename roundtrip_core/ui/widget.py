"""The player and the editor as Streamlit components."""

from typing import Any

import streamlit as st

from roundtrip_core.render import assets

Message = dict[str, Any]

_LOADED = 'document.dispatchEvent(new Event("vis-loaded")); export default function () {}'
_GUARD = """export default function ({ data }) {
  window.onbeforeunload = (event) => {
    const isInAddress = new URLSearchParams(location.search).get("own") === "1";
    if (data.isNeeded && !isInAddress) event.preventDefault();
  };
}"""
_MOUNT = "export default (args) => modules.component.mount(entry.create, args);"


def load_vis_network() -> None:
    """In a component that never changes, so that the large bundle is sent only once."""
    st.components.v2.component("vis_network", js=f"{assets.vis_network()};\n{_LOADED}")(key="vis")


def guard_reload(is_needed: bool) -> None:
    """Have the browser ask before a reload that would lose the user's graph."""
    st.components.v2.component("guard", js=_GUARD)(key="guard", data={"isNeeded": is_needed})


def show(kind: str, key: str, data: dict[str, Any]) -> None:
    """`kind` names a module and a style sheet in render/web."""
    script = f"{assets.script(kind, 'component')}\n{_MOUNT}"
    component = st.components.v2.component(kind, js=script, css=assets.style("base", kind))
    component(key=key, data=data, on_message_change=lambda: None)


def message(key: str) -> Message:
    """What the component has just sent, once; else nothing. Ask before showing it."""
    sent = (st.session_state.get(key) or {}).get("message")
    if not isinstance(sent, dict) or sent.get("id") == st.session_state.get(f"{key} handled"):
        return {}
    st.session_state[f"{key} handled"] = sent.get("id")
    return sent

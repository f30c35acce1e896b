"""A box above the page that says what the visitor is waiting for.

Its place is reserved beforehand, as an element that came and went would remount any player below.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

# A download is made in a thread that has no page.
_PLACE: ContextVar[DeltaGenerator | None] = ContextVar("place", default=None)


@contextmanager
def reserved(name: str) -> Iterator[None]:
    """Around a page's body, and around a fragment's, which may draw only inside itself."""
    outer = _PLACE.set(st.container(key=f"status {name}").empty())
    try:
        yield
    finally:
        _PLACE.reset(outer)


@contextmanager
def cleared_after() -> Iterator[None]:
    try:
        yield
    finally:
        if place := _PLACE.get():
            place.empty()


def waiting(text: str) -> None:
    """Call this again and again: Streamlit can end a script only where it draws."""
    if place := _PLACE.get():
        place.info(text, icon=":material/hourglass_top:")


def progress(share: float, task: str) -> None:
    if place := _PLACE.get():
        place.progress(share, task)

"""The server's store of results, within one budget for all visitors.

Two visitors get the same result only by giving the same key. So a key holds the token of a
private graph, and the fingerprint of a public one: see `NamedGraph.key`.
"""

import gc
import threading
from collections.abc import Callable, Hashable, Iterator
from contextlib import contextmanager
from typing import TypeVar, cast
from weakref import WeakValueDictionary

import streamlit as st

from roundtrip_core.ui import turns

_Value = TypeVar("_Value")

MOST_BYTES = 2**30
SMALL = 2**20  # what a result counts as at least
_LOOK_SECONDS = 0.5

_GUARD = threading.Lock()
_RESULTS: dict[Hashable, tuple[object, int]] = {}  # with their sizes; the last was used last
_COMPUTING: WeakValueDictionary[Hashable, threading.Semaphore] = WeakValueDictionary()


def cached(
    key: Hashable, compute: Callable[[], _Value], size: Callable[[_Value], int] = lambda _: SMALL
) -> _Value:
    """Computed once, however many ask at once, and again if it had to make room for others.

    Nobody may change the result, and a session should hold its key rather than it.
    """
    if not (held := _held(key)):
        with _alone(key):
            if not (held := _held(key)):
                value = compute()
                _hold(key, held := (value, max(SMALL, size(value))))
    return cast(_Value, held[0])


def _held(key: Hashable) -> tuple[object, int] | None:
    with _GUARD:
        if key in _RESULTS:
            _RESULTS[key] = _RESULTS.pop(key)
        return _RESULTS.get(key)


def _hold(key: Hashable, held: tuple[object, int]) -> None:
    freed = 0
    with _GUARD:
        _RESULTS.pop(key, None)
        while _RESULTS and held[1] + sum(size for _, size in _RESULTS.values()) > MOST_BYTES:
            freed += _RESULTS.pop(next(iter(_RESULTS)))[1]
        _RESULTS[key] = held
    if freed > 16 * SMALL:
        gc.collect()  # a narrator's caches refer back to it


@contextmanager
def _alone(key: Hashable) -> Iterator[None]:
    if turns.is_mine():  # whoever else computes this may be waiting for our turn to end
        yield
        return
    with _GUARD:
        lock = _COMPUTING.setdefault(key, threading.Semaphore())
    place = st.empty()
    while not lock.acquire(timeout=_LOOK_SECONDS):
        place.info("The same has just been asked for, and is on its way.")
    try:
        place.empty()
        yield
    finally:
        lock.release()

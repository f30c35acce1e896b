"""The server's store of results, within one budget for all visitors.

Two visitors get the same result only by giving the same key. So a key holds the token of a
private graph, and the fingerprint of a public one: see `NamedGraph.key`.
"""

import gc
import threading
import time
from collections.abc import Callable, Hashable, Iterator
from contextlib import ExitStack, contextmanager
from typing import TypeVar, cast
from weakref import WeakValueDictionary

from roundtrip_core.ui import status, turns

_Value = TypeVar("_Value")

MOST_BYTES = 2**30
SMALL = 2**20  # what a result counts as at least
_COLLECT_SECONDS = 10

_GUARD = threading.Lock()
_RESULTS: dict[Hashable, tuple[object, int]] = {}  # with their sizes; the last was used last
_COMPUTING: WeakValueDictionary[Hashable, threading.Semaphore] = WeakValueDictionary()
_collected = time.monotonic()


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


def collect_garbage() -> None:
    """Now and then. Streamlit would after every page, for three quarters of the page's time."""
    global _collected
    if time.monotonic() - _collected > _COLLECT_SECONDS:
        _collected = time.monotonic()
        gc.collect()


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
    with ExitStack() as stack:
        with status.cleared_after():
            while not lock.acquire(timeout=turns.LOOK_SECONDS):
                status.waiting("The same has just been asked for, and is on its way.")
            stack.callback(lock.release)  # before anything is drawn, which may end the script
        yield

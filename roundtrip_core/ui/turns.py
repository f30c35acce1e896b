"""Heavy work takes turns: one piece at a time, in the order in which it was asked for."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager

from roundtrip_core.ui import status

LIGHT_STEPS = 2_000_000  # edges scanned, in some hundredths of a second; less needs no turn
LIGHT_SIZE = 20_000  # vertices and edges of a graph that is built or written without a turn
LOOK_SECONDS = 0.5

_MOVED = threading.Condition()
_LINE: list[threading.Thread] = []  # the first is at work


@contextmanager
def taken(is_heavy: bool = True) -> Iterator[None]:
    """Wait in line, showing the place. A visitor who clicks or leaves meanwhile gives it up."""
    if not is_heavy or is_mine():
        yield
        return
    me = threading.current_thread()
    with _MOVED:
        _LINE.append(me)
    try:
        if _ahead_of(me):
            with status.cleared_after():
                _wait(me)
        yield
    finally:
        with _MOVED:
            _LINE.remove(me)
            _MOVED.notify_all()


def is_mine() -> bool:
    return _LINE[:1] == [threading.current_thread()]


def _wait(me: threading.Thread) -> None:
    while ahead := _ahead_of(me):
        status.waiting(f"The server does one large job at a time. You are number {ahead} in line.")


def _ahead_of(me: threading.Thread) -> int:
    with _MOVED:
        _MOVED.wait_for(is_mine, LOOK_SECONDS)
        return _LINE.index(me)

"""Stopping a user's function that does not return. It works in any thread, as signals do not."""

import ctypes
import sys
import threading
import traceback
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import takewhile

from roundtrip_core.graph.errors import GraphError

OVERTIME = "overtime"

_EXCUSED = ("numba", "importlib")  # a first call may have to compile or import


class MethodError(GraphError):
    """A user's method gave no result. Two errors with one `kind` are taken for the same fault."""

    def __init__(self, message: str, kind: str = "") -> None:
        super().__init__(message)
        self.kind = kind


@contextmanager
def time_limit(seconds: float, title: str) -> Iterator[None]:
    """End the block with a `MethodError`, at its next line of Python, once it has taken so long."""
    thread, done, lock = threading.get_ident(), threading.Event(), threading.Lock()
    block = sys._getframe(2)  # past contextlib's own frame

    class Overtime(BaseException):
        """This limit's own, and no `Exception`, so that other handlers let it pass."""

    def watch() -> None:
        was_excused = False
        while not done.wait(seconds):
            stack = (frame for frame, _ in traceback.walk_stack(sys._current_frames()[thread]))
            inside = takewhile(lambda frame: frame is not block, stack)
            is_excused = any(f.f_globals.get("__name__", "").startswith(_EXCUSED) for f in inside)
            with lock:
                if not (done.is_set() or is_excused or was_excused):
                    raise_in = ctypes.pythonapi.PyThreadState_SetAsyncExc
                    raise_in(ctypes.c_ulong(thread), ctypes.py_object(Overtime))
                    return
            was_excused = is_excused

    try:
        try:
            threading.Thread(target=watch, daemon=True).start()
            yield
        finally:
            with lock:
                done.set()
    except Overtime:
        raise MethodError(f"{title} did not return within {seconds:g} s.", OVERTIME) from None

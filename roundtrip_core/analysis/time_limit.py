"""Stopping a user's function that does not return. It works in any thread, as signals do not."""

import ctypes
import sys
import threading
import traceback
from collections.abc import Iterator
from contextlib import contextmanager

_EXCUSED = ("numba", "importlib")  # a first call may have to compile or import


class Overtime(BaseException):
    """No `Exception`, so that the function's own handlers let it pass."""


@contextmanager
def time_limit(seconds: float) -> Iterator[None]:
    """Raise `Overtime` in the block, at its next line of Python, once it has taken so long."""
    thread, done, lock = threading.get_ident(), threading.Event(), threading.Lock()

    def raise_in_thread(error: type[BaseException] | None) -> None:
        pending = error and ctypes.py_object(error)
        ctypes.pythonapi.PyThreadState_SetAsyncExc(ctypes.c_ulong(thread), pending)

    def watch() -> None:
        was_excused = False
        while not done.wait(seconds):
            frames = traceback.walk_stack(sys._current_frames()[thread])
            is_excused = any(
                f.f_globals.get("__name__", "").startswith(_EXCUSED) for f, _ in frames
            )
            with lock:
                if not (done.is_set() or is_excused or was_excused):
                    raise_in_thread(Overtime)
                    return
            was_excused = is_excused

    threading.Thread(target=watch, daemon=True).start()
    try:
        yield
    finally:
        with lock:
            done.set()

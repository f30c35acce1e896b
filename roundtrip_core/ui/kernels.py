"""Numba's kernels are compiled in a process of their own, while visitors read."""

import os
import subprocess
import sys
import threading
from contextlib import suppress
from functools import cache
from pathlib import Path

import streamlit as st

import roundtrip_core

_STARTING = threading.Lock()
_NICENESS = 5


def start() -> subprocess.Popen[bytes]:
    with _STARTING:
        return _compiler()


def are_ready() -> bool:
    return start().poll() is not None


def wait() -> None:
    """If that process fails, the first run compiles what it needs."""
    if not are_ready():
        text = "Preparing the search kernels. After an install they are compiled, once."
        with st.spinner(text, show_time=True):
            start().wait()


@cache
def _compiler() -> subprocess.Popen[bytes]:
    command = [sys.executable, "-m", "roundtrip_core.algorithms.warmup"]
    process = subprocess.Popen(command, cwd=Path(roundtrip_core.__file__).parents[1])
    if sys.platform != "win32":
        with suppress(OSError):  # the first picture goes first
            os.setpriority(os.PRIO_PROCESS, process.pid, _NICENESS)
    return process

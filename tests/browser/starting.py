"""Starting Chromium and a server."""

import shutil
import socket
import subprocess
import sys
import time
from contextlib import contextmanager
from pathlib import Path

ROUNDTRIP = Path(sys.executable).with_name("roundtrip")
PUBLIC_NAME = "lab.localhost"  # that a test's proxy goes by


def launch(playwright):
    """The system's Chromium, or else Playwright's own."""
    system = shutil.which("chromium") or shutil.which("chromium-browser")
    return playwright.chromium.launch(
        executable_path=system, args=[f"--host-resolver-rules=MAP {PUBLIC_NAME} 127.0.0.1"]
    )


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as free:
        return free.getsockname()[1]


@contextmanager
def serving(command, port=None, **settings):
    """Run a command whose last word takes a port, and give its address."""
    port = port or free_port()
    with running([*command, str(port)], port, **settings):
        yield f"http://127.0.0.1:{port}"


@contextmanager
def running(command, port, **settings):
    server = subprocess.Popen(command, **settings)
    try:
        while not _is_listening(port):
            assert server.poll() is None, "The server did not start."
            time.sleep(0.2)
        yield server
    finally:
        server.terminate()
        server.wait()


def _is_listening(port):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0

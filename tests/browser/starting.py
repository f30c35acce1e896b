"""Starting Chromium and a server."""

import shutil
import socket
import subprocess
import sys
import time
from contextlib import contextmanager
from pathlib import Path

ROUNDTRIP = Path(sys.executable).with_name("roundtrip")


def launch(playwright):
    """The system's Chromium, or else Playwright's own."""
    system = shutil.which("chromium") or shutil.which("chromium-browser")
    return playwright.chromium.launch(executable_path=system)


@contextmanager
def serving(command, **settings):
    """Run a command whose last word takes a port, and give its address."""
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    server = subprocess.Popen([*command, str(port)], **settings)
    try:
        while not _is_listening(port):
            assert server.poll() is None, "The server did not start."
            time.sleep(0.2)
        yield f"http://127.0.0.1:{port}"
    finally:
        server.terminate()
        server.wait()


def _is_listening(port):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0

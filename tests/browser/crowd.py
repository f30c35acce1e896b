"""How a class waits for one server. Not a test: `python -m tests.browser.crowd [PAGE ...]`.

docs/hosting.md has the method and the figures.
"""

import sys
from contextlib import ExitStack
from pathlib import Path
from statistics import median
from subprocess import DEVNULL
from tempfile import TemporaryDirectory

from tests.browser.measure import APP, BARE
from tests.browser.starting import serving
from tests.browser.wire import waits

PAGES = ["Home", "Learn", "Graph", "Spanner", "Emulator", "Girth", "Spanner?example=why-stretch"]
PAGES += ["Key_Observation", "Filtering_Lemma", "Debug", "Experiments", "Experiments?again"]
CROWDS = (30, 100)
TUNED = [*BARE[:-1], "--runner.postScriptGC=false", BARE[-1]]  # as the app is set


def one_round(pages, visitors, folder):
    """For each page, the median wait on the app, a bare page and a tuned one. All start afresh."""
    with ExitStack() as stack:
        quiet = {"cwd": folder, "stdout": DEVNULL, "stderr": DEVNULL}
        app, *bare = (stack.enter_context(serving(each, **quiet)) for each in (APP, BARE, TUNED))
        for address, path in ((app, "Girth?example=condition-3"), (bare[0], ""), (bare[1], "")):
            waits(address, path, 1)  # the teacher's look, which loads the kernels
        for page in pages:
            visits = (app, page.removeprefix("Home")), (bare[0], ""), (bare[1], "")
            yield page, [median(waits(address, path, visitors)) for address, path in visits]


def main(pages):
    with TemporaryDirectory() as folder:
        Path(folder, "bare.py").write_text("import streamlit as st\nst.title('Bare')")
        for visitors in CROWDS:
            print(f"{visitors} visitors at once: seconds, bare seconds, × bare, × tuned bare")
            for page, (ours, bare, tuned) in one_round(pages, visitors, folder):
                figures = "".join(
                    f"{each:8.2f}" for each in (ours, bare, ours / bare, ours / tuned)
                )
                print(f"{page:30}{figures}", flush=True)


if __name__ == "__main__":
    main(sys.argv[1:] or PAGES)

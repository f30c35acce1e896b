"""How fast the app loads and paints. Not a test: `python -m tests.browser.measure`."""

import os
import sys
import time
from pathlib import Path
from statistics import median
from subprocess import DEVNULL
from tempfile import TemporaryDirectory

import numpy as np
from playwright.sync_api import sync_playwright

import roundtrip_core as rc
from roundtrip_core.formats import write_bytes
from tests.browser.driving import PATIENCE, PROJECTOR, Player, go_to, upload
from tests.browser.starting import ROUNDTRIP, launch, serving

APP = [ROUNDTRIP, "--no-browser", "--port"]
BARE = [sys.executable, "-m", "streamlit", "run", "bare.py", "--server.headless=true"]
BARE += ["--server.address=127.0.0.1", "--browser.gatherUsageStats=false", "--server.port"]

# From the key press until the frame that shows it has been painted.
TIME_STEPS = """async ({ player }) => {
    const painted = () => new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
    const times = [];
    while (player.step < player.count - 1) {
        await new Promise((done) => setTimeout(done, 150));
        const start = performance.now();
        document.dispatchEvent(new KeyboardEvent("keydown", { key: "ArrowRight" }));
        await painted();
        times.push(performance.now() - start);
    }
    return times;
}"""


def first_load(browser, command, path, selector):
    """Seconds until a new visitor of a new server, with no kernel compiled, sees something."""
    with TemporaryDirectory() as folder, browser.new_context(viewport=PROJECTOR) as context:
        Path(folder, "bare.py").write_text("import streamlit as st\nst.title('Bare')")
        cold = os.environ | {"NUMBA_CACHE_DIR": folder}
        with serving(command, cwd=folder, env=cold, stdout=DEVNULL, stderr=DEVNULL) as address:
            page = context.new_page()
            start = time.perf_counter()
            page.goto(address + path)
            while not page.locator(selector).count():
                time.sleep(0.02)
            seconds = time.perf_counter() - start
            if command is APP:  # let its compiler finish, so that it does not slow the next one
                page.goto(f"{address}/Spanner")
                Player(page).ready()
            return seconds


def step_times(browser, address, graph):
    with browser.new_context(viewport=PROJECTOR) as context:
        page = context.new_page()
        page.goto(f"{address}/Graph")
        upload(page, "graph.csv", write_bytes(graph, "csv"))
        page.get_by_text("Read graph.csv").wait_for(timeout=PATIENCE)
        for title in ("Spanner", "Emulator", "Girth"):
            go_to(page, title)
            yield from Player(page).ready().root.evaluate(TIME_STEPS)


def main():
    with sync_playwright() as playwright, launch(playwright) as browser:
        loads = [(BARE, "", "h1"), (APP, "", "canvas"), (APP, "/Spanner", "canvas")]
        rounds = [[first_load(browser, *load) for load in loads] for _ in range(3)]
        bare, home, spanner = map(median, zip(*rounds, strict=True))
        print(f"First picture: bare {bare:.2f} s; Home {home / bare:.1f}×; ", end="")
        print(f"Spanner {spanner / bare:.1f}×")
        with serving(APP, stdout=DEVNULL, stderr=DEVNULL) as address:
            for n, degree in ((30, 7), (300, 10)):
                graph = rc.generate("random", n, degree=degree)
                times = np.percentile([*step_times(browser, address, graph)], [50, 95, 100])
                print(f"A step of {graph}: median, 95th percentile, worst: {times.round()} ms")


if __name__ == "__main__":
    main()

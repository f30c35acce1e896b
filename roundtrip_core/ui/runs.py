"""A run as a page asks for it: its controls, what it may cost, and running it."""

from __future__ import annotations

import csv
import io
import json
import shlex
import time
from collections.abc import Mapping, Sequence
from functools import partial
from typing import TYPE_CHECKING, Any

import streamlit as st

from roundtrip_core.graph.digraph import Digraph
from roundtrip_core.graph.errors import GraphError
from roundtrip_core.ui import kernels, state
from roundtrip_core.ui.links import MOST_K, MOST_RATE, MOST_SEED
from roundtrip_core.ui.state import Opening

if TYPE_CHECKING:
    from roundtrip_core.algorithms.events import Event
    from roundtrip_core.algorithms.trace import Trace

Options = dict[str, Any]  # `method`, and arguments of `Method.run`

GIRTH_METHODS = {"girth": "Within 4", "girth-2": "Within 2", "girth-exact": "Exact"}
MOST_STEPS = 1_000_000_000  # edges scanned and vertices popped, by the estimate below
MOST_RECORDED = 40_000_000  # vertices in the trees and sets of one trace

_EMPTY = "∅"
_QUIET_SECONDS = 0.3  # a run that ends sooner shows no progress bar
_COMMANDS = {
    "girth": "girth FILE --method four",
    "girth-2": "girth FILE --method two",
    "girth-exact": "girth FILE --method exact",
    "spanner": "spanner FILE -o H.csv",
    "emulator": "emulator FILE -o H.csv",
}


def defaults(method: str, given: Mapping[str, Any]) -> Options:
    """Every option of a page's run: as given, or else the usual."""
    options: Options = {"method": method, "seed": 1, "rate": 1.0, "samples": None}
    options |= (
        {"k": 3} if method == "emulator" else {"regularize": None} if method == "girth" else {}
    )
    options |= {key: value for key, value in given.items() if key in options}
    if method != "girth" or options["method"] not in GIRTH_METHODS:
        options["method"] = method
    return options | ({"k": max(3, options["k"])} if "k" in options else {})


def controls(page: str, opening: Opening) -> Options:
    """The sidebar's controls. Each graph has its own, as pinned samples fit only one."""
    start = defaults(page.lower(), opening.options)
    options = dict(start)

    kept = partial(state.lasting, page, opening.token)
    if page == "Girth":
        index = [*GIRTH_METHODS].index(start["method"])
        hint = (
            "The exact search is the quickest if the graph is small or has a short cycle. "
            "Within 4 wins on large graphs in which every cycle is long."
        )
        options["method"] = st.selectbox(
            "Method", GIRTH_METHODS, index, GIRTH_METHODS.__getitem__, help=hint, **kept("method")
        )
    if page == "Emulator":
        hint = "Stretch is at most 2k − 1. For k = 2, use the spanner."
        options["k"] = st.number_input("k", 3, MOST_K, start["k"], help=hint, **kept("k"))
    if options["method"] == "girth-exact":
        return options
    left, right = st.columns(2)
    options["seed"] = left.number_input("Seed", 0, MOST_SEED, start["seed"], **kept("seed"))
    hint = "Multiplies the sample sizes. The guarantee holds at any rate, even 0."
    options["rate"] = right.number_input(
        "Rate", 0.0, MOST_RATE, float(start["rate"]), 0.25, "%g", help=hint, **kept("rate")
    )
    with st.expander("Pin samples", expanded=bool(start["samples"])):
        lines = "S₁, then S₂" if page == "Girth" else "One line a round"
        label = f"{lines}: names with commas between, or {_EMPTY}"
        typed = st.text_area(label, samples_text(start["samples"]), height=80, **kept("samples"))
    if page == "Girth":
        hint = "Split vertices of high degree into trees (Lemma 2.1). Large graphs get this anyway."
        asked = st.toggle("Regularize", bool(start["regularize"]), help=hint, **kept("regularize"))
        options["regularize"] = asked or None
    return options | {"samples": parse_samples(typed)}


def samples_text(samples: Sequence[Sequence[str]] | None) -> str:
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows(row or [_EMPTY] for row in samples or ())
    return text.getvalue().rstrip("\n")


def parse_samples(text: str) -> list[list[str]] | None:
    try:
        rows = list(csv.reader(io.StringIO(text.rstrip()), skipinitialspace=True))
    except csv.Error as error:
        raise GraphError(f"The pinned samples cannot be read: {error}.") from None
    names = [[name.strip() for name in row] for row in rows]
    return [[name for name in row if name not in ("", _EMPTY)] for row in names] or None


def record(graph: Digraph, options: Options) -> Trace:
    """Run it, with a progress bar if it is slow."""
    require_affordable(graph, options)
    kernels.wait()
    from roundtrip_core.algorithms.methods import method_named
    from roundtrip_core.algorithms.trace import Trace
    from roundtrip_core.analysis.progress import Progress

    trace, place, began = Trace(), st.empty(), time.monotonic()

    def report(share: float, task: str) -> None:
        if time.monotonic() - began > _QUIET_SECONDS or graph.m > 20_000:
            place.progress(share, task)

    progress = Progress(report)

    def hook(event: Event) -> None:
        trace(event)
        progress(event)

    arguments = {key: value for key, value in options.items() if key != "method"}
    method_named(options["method"]).run(graph, hook=hook, **arguments)
    place.empty()
    return trace


def require_affordable(graph: Digraph, options: Options) -> None:
    searches = full_searches(graph.n, options)
    is_recorded = options["method"] != "girth-exact"
    if searches * (graph.m + 10 * graph.n) > MOST_STEPS or (
        is_recorded and searches * graph.n > MOST_RECORDED
    ):
        advice = (
            f"Download G as JSON on the Graph page, and run: {command_line(options)}"
            if options["method"] in _COMMANDS
            else "Choose a smaller graph."
        )
        raise GraphError(
            f"This run takes about {searches:,.0f} searches of a graph with {graph.n:,} vertices "
            f"and {graph.m:,} edges, which is more than the app does for one visitor. {advice}"
        )


def command_line(options: Options) -> str:
    words = ["roundtrip", _COMMANDS[options["method"]]]
    if options["method"] != "girth-exact":
        flags = {"-k": options.get("k"), "--seed": options["seed"], "--rate": options["rate"]}
        words += [f"{flag} {value}" for flag, value in flags.items() if value is not None]
        words += ["--regularize"] * bool(options.get("regularize"))
        if options["samples"]:
            words += ["--samples", shlex.quote(json.dumps(options["samples"]))]
    return " ".join(words)


def full_searches(n: int, options: Options) -> float:
    """The run's work, as a number of searches of the whole graph."""
    method, rate, samples = options["method"], options["rate"], options["samples"] or []
    if method in ("girth-exact", "greedy", "thorup-zwick"):
        return {"girth-exact": n / 4, "greedy": 50.0 * n, "thorup-zwick": 2.0 * n}[method]
    if method.startswith("girth"):
        drawn = [rate * n**power for power in ((1 / 3, 2 / 3) if method == "girth" else (1 / 2,))]
        sizes = [max(1, min(n, size)) for size in [*map(len, samples), *drawn[len(samples) :]]]
        # With fewer samples, the searches from all vertices are pruned less.
        return float(2 * sizes[0] + 2 * sizes[-1] / sizes[0] + 2 * n / sizes[-1])
    k = min(options.get("k", 3), max(3, n.bit_length() - 1)) if method == "emulator" else 2
    return float(4 * min(rate * n ** (1 - 1 / k), 4 * n) + 2 * sum(map(len, samples)))

"""The narrator for any trace."""

from roundtrip_core.algorithms.trace import Trace
from roundtrip_core.graph.errors import GraphError
from roundtrip_core.story.emulator import EmulatorNarrator
from roundtrip_core.story.girth.narrator import GirthNarrator
from roundtrip_core.story.model import Narrator
from roundtrip_core.story.spanner import SpannerNarrator


def narrator_for(trace: Trace) -> Narrator:
    if trace.parameters.get("method") in ("greedy", "thorup-zwick"):
        raise GraphError("The player does not step through this baseline. The audit checks it.")
    if trace.algorithm == "girth":
        return GirthNarrator(trace)
    return SpannerNarrator(trace) if trace.algorithm == "spanner" else EmulatorNarrator(trace)

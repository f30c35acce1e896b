"""How large a graph each view takes on. Each holds or compares all distances."""

from contextlib import AbstractContextManager
from typing import NamedTuple

from roundtrip_core.algorithms.trace import Trace
from roundtrip_core.analysis import check, rules
from roundtrip_core.graph.digraph import Digraph
from roundtrip_core.graph.errors import GraphError
from roundtrip_core.ui import runs, turns


class ViewLimit(NamedTuple):
    vertices: int
    edges: int

    def require(self, graph: Digraph, instead: str, name: str = "This graph") -> None:
        if graph.n > self.vertices or graph.m > self.edges:
            raise GraphError(
                f"{name} has {graph.n:,} vertices and {graph.m:,} edges, and this view takes up "
                f"to {self.vertices:,} and {self.edges:,}. {instead}"
            )


USUAL = ViewLimit(check.MOST_MATRIX_VERTICES, 30_000)
RULE = ViewLimit(rules.MOST_VERTICES, 3_000)  # a rule is tried in 50 runs, with no Stop button
MOST_EVENTS = 20_000  # of a trace to audit


def in_turn(graph: Digraph, times: int = 1) -> AbstractContextManager[None]:
    """For work that takes all distances so many times."""
    return turns.taken(times * graph.n * graph.m > turns.LIGHT_STEPS)


def require_short(trace: Trace, instead: str) -> None:
    USUAL.require(trace.graph, instead, "The trace's graph")
    if len(trace) > MOST_EVENTS:
        raise GraphError(
            f"This trace has {len(trace):,} events, and this view takes up to "
            f"{MOST_EVENTS:,}. {instead}"
        )


def recording_line(options: runs.RunOptions, file: str) -> str:
    """What to type in a terminal to record this run in a trace file."""
    return f"{options.command_line()} --trace {file}"

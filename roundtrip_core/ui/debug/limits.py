"""How large a graph each view takes on. Each holds or compares all distances."""

from typing import NamedTuple

from roundtrip_core.algorithms.methods import METHODS
from roundtrip_core.analysis import check, rules
from roundtrip_core.graph.digraph import Digraph
from roundtrip_core.graph.errors import GraphError
from roundtrip_core.ui import runs


class SizeLimit(NamedTuple):
    vertices: int
    edges: int

    def require(self, graph: Digraph, instead: str, name: str = "This graph") -> None:
        if graph.n > self.vertices or graph.m > self.edges:
            raise GraphError(
                f"{name} has {graph.n:,} vertices and {graph.m:,} edges, and this view takes up "
                f"to {self.vertices:,} and {self.edges:,}. {instead}"
            )


USUAL = SizeLimit(check.MOST_MATRIX_VERTICES, 30_000)
RULE = SizeLimit(rules.MOST_VERTICES, 3_000)  # a rule is tried in 50 runs, with no Stop button
MOST_EVENTS = 20_000  # of a trace to audit


def recording_line(options: runs.RunOptions, file: str) -> str:
    """What to type in a terminal to record this run in a trace file."""
    if METHODS[options.method].command:
        return f"{options.command_line()} --trace {file}"
    given = "".join(
        f"{key}={value}, " for key, value in options.arguments().items() if key in ("seed", "k")
    )
    return (
        'python -c "import roundtrip_core as rc; '
        "from roundtrip_core.algorithms.methods import METHODS; t = rc.Trace(); "
        f"METHODS['{options.method}'].run(rc.read_graph('FILE'), {given}hook=t); "
        f"open('{file}', 'w', encoding='utf-8').write(t.to_json())\""
    )

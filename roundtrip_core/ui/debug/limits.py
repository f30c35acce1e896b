"""How large a graph each view takes on. Each holds or compares all distances."""

from typing import NamedTuple

from roundtrip_core.analysis import check, rules
from roundtrip_core.graph.digraph import Digraph
from roundtrip_core.graph.errors import GraphError
from roundtrip_core.ui import runs


class Limit(NamedTuple):
    vertices: int
    edges: int

    def require(self, graph: Digraph, instead: str, name: str = "This graph") -> None:
        if graph.n > self.vertices or graph.m > self.edges:
            raise GraphError(
                f"{name} has {graph.n:,} vertices and {graph.m:,} edges, and this view takes up "
                f"to {self.vertices:,} and {self.edges:,}. {instead}"
            )


USUAL = Limit(check.MOST_MATRIX_VERTICES, 30_000)
RULE = Limit(rules.MOST_VERTICES, 3_000)  # a rule is tried in 50 runs, with no Stop button
MOST_EVENTS = 20_000  # of a trace to audit

_BASELINES = ("spanner-4", "greedy", "thorup-zwick")  # which have no command


def recording_line(options: runs.Options, file: str) -> str:
    """What to type in a terminal to record this run in a trace file."""
    if options["method"] not in _BASELINES:
        return f"{runs.command_line(options)} --trace {file}"
    given = "".join(f"{key}={options[key]}, " for key in ("seed", "k") if key in options)
    return (
        'python -c "import roundtrip_core as rc; '
        "from roundtrip_core.algorithms.methods import METHODS; t = rc.Trace(); "
        f"METHODS['{options['method']}'].run(rc.read_graph('FILE'), {given}hook=t); "
        f"open('{file}', 'w', encoding='utf-8').write(t.to_json())\""
    )

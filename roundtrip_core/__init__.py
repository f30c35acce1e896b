"""Roundtrip spanners, emulators and directed girth.

The algorithms are those of Harbuzova, Jin, Vassilevska Williams and Xu, *Improved Roundtrip
Spanners, Emulators, and Directed Girth Approximation*. The names in `__all__` are the public
interface; the modules behind them are not.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from roundtrip_core.algorithms.emulator import emulator
    from roundtrip_core.algorithms.girth import approximate_girth, exact_girth
    from roundtrip_core.algorithms.spanner import spanner
    from roundtrip_core.algorithms.trace import Trace
    from roundtrip_core.analysis.audit import audit
    from roundtrip_core.analysis.experiments.sweep import sweep
    from roundtrip_core.analysis.shrink import shrink
    from roundtrip_core.analysis.stretch import stretch
    from roundtrip_core.formats import read_graph, write_graph
    from roundtrip_core.graph.digraph import Digraph
    from roundtrip_core.graph.errors import GraphError
    from roundtrip_core.graph.generators import generate

__all__ = [
    "Digraph",
    "GraphError",
    "Trace",
    "approximate_girth",
    "audit",
    "emulator",
    "exact_girth",
    "generate",
    "read_graph",
    "shrink",
    "spanner",
    "stretch",
    "sweep",
    "write_graph",
]

# Loaded on first use, so that `roundtrip --help` and the home page do not wait for Numba.
_HOMES = {
    "Digraph": "graph.digraph",
    "GraphError": "graph.errors",
    "Trace": "algorithms.trace",
    "approximate_girth": "algorithms.girth",
    "audit": "analysis.audit",
    "emulator": "algorithms.emulator",
    "exact_girth": "algorithms.girth",
    "generate": "graph.generators",
    "read_graph": "formats",
    "shrink": "analysis.shrink",
    "spanner": "algorithms.spanner",
    "stretch": "analysis.stretch",
    "sweep": "analysis.experiments.sweep",
    "write_graph": "formats",
}


def __getattr__(name: str) -> object:
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f"{__name__}.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return __all__

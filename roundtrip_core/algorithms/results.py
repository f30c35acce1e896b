"""What the algorithms return. Vertices are the caller's own, and lengths in the input's units."""

from collections.abc import Hashable
from dataclasses import dataclass, field

from roundtrip_core.graph.digraph import Digraph

Drawn = tuple[tuple[Hashable, ...], ...]


@dataclass(frozen=True, kw_only=True)
class Result:
    seed: int | None  # repeats the run; None if the method draws nothing
    samples: Drawn = field(repr=False)  # by round; pinning them repeats the run
    work: int  # edges relaxed by all searches


@dataclass(frozen=True, kw_only=True)
class Spanner(Result):
    graph: Digraph


@dataclass(frozen=True, kw_only=True)
class Emulator(Result):
    graph: Digraph
    k: int  # as run, so the stretch is at most 2k − 1


@dataclass(frozen=True, kw_only=True)
class Girth(Result):
    length: float  # of `cycle`; math.inf if the graph has none
    cycle: tuple[Hashable, ...]  # each vertex once
    phase: int | None  # that found the cycle

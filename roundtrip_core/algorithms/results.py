"""What the algorithms return. Vertices are the caller's own, and lengths in the input's units."""

import math
from collections.abc import Hashable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from roundtrip_core.graph.digraph import Digraph

Drawn = tuple[tuple[Hashable, ...], ...]

_MOST_PRINTED = 12  # vertices of a cycle


@dataclass(frozen=True, kw_only=True, repr=False)
class Result:
    seed: int | None  # repeats the run; None if the method draws nothing
    samples: Drawn  # by round; pinning them repeats the run
    work: int  # edges relaxed by all searches
    # `Method.run` fills in the rest.
    method: str = ""
    guarantee: float = math.inf  # the stretch or ratio that the method promises
    input: Digraph | None = field(default=None, compare=False)
    options: Mapping[str, Any] = field(default_factory=dict, compare=False)  # that repeat the run

    def _described(self, size: str, measure: str) -> str:
        promise = f"promises {measure} {self.guarantee:g}"
        seed = [] if self.seed is None else [f"seed {self.seed}"]
        return f"<{type(self).__name__} by {self.method!r}: {', '.join([size, promise, *seed])}>"


@dataclass(frozen=True, kw_only=True, repr=False)
class _Thinned(Result):
    graph: Digraph

    @cached_property
    def greedy_size(self) -> int | None:
        """The edges of the greedy spanner at the same stretch; None on a large graph."""
        from roundtrip_core.algorithms.baselines import greedy_size

        return greedy_size(self.input, self.guarantee) if self.input else None

    def __repr__(self) -> str:
        others = [f"the input has {self.input.m:,}"] if self.input else []
        if self.greedy_size not in (None, self.graph.m):
            others.append(f"the greedy spanner {self.greedy_size:,}")
        size = f"{self.graph.m:,} edges" + f" ({', '.join(others)})" * bool(others)
        return self._described(size, "stretch")


@dataclass(frozen=True, kw_only=True, repr=False)
class Spanner(_Thinned):
    pass


@dataclass(frozen=True, kw_only=True, repr=False)
class Emulator(_Thinned):
    k: int  # as run, so the stretch is at most 2k − 1


@dataclass(frozen=True, kw_only=True, repr=False)
class Girth(Result):
    length: float  # of `cycle`; math.inf if the graph has none
    cycle: tuple[Hashable, ...]  # each vertex once
    phase: int | None  # that found the cycle

    def __repr__(self) -> str:
        stops = [*map(str, self.cycle + self.cycle[:1])]
        if len(self.cycle) > _MOST_PRINTED:
            stops[_MOST_PRINTED:-1] = ["…"]
        found = f"{' → '.join(stops)} of length {self.length}" if stops else "no cycle"
        return self._described(found, "ratio")

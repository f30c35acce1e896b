"""What every run has around its algorithm: checked options, samples and a hook."""

import math
import secrets
from collections.abc import Callable, Hashable, Iterable, Mapping, Set
from numbers import Integral, Real
from typing import Any, ParamSpec

import numpy as np

from roundtrip_core.algorithms.events import (
    Algorithm,
    Dropped,
    Event,
    Hook,
    Regularized,
    Sample,
    Started,
)
from roundtrip_core.algorithms.results import Drawn
from roundtrip_core.graph.arrays import Ints
from roundtrip_core.graph.components import strong_components
from roundtrip_core.graph.digraph import Digraph
from roundtrip_core.graph.errors import GraphError
from roundtrip_core.graph.regularize import regularized

Samples = Iterable[Iterable[Hashable]]
_Arguments = ParamSpec("_Arguments")

_GROWTH = 1.5  # the most by which the expected sample grows from one round to the next


def schedule(n: int, k: int, stages: int) -> tuple[int, list[float]]:
    """Δ, and each round's probability α^i / n, where α^Δ = n^(1/k) and a stage has Δ rounds."""
    if n < 2:
        return 0, []
    delta = math.ceil(math.log(n, _GROWTH) / k)
    return delta, [n ** (i / (k * delta)) / n for i in range(stages * delta)]


def is_whole(value: object) -> bool:
    return isinstance(value, Integral) and not isinstance(value, bool)


def check_rate(rate: object) -> None:
    if not isinstance(rate, Real) or isinstance(rate, bool) or not 0 <= float(rate) < math.inf:
        raise GraphError(f"The rate must be a finite number, zero or more, but is {rate!r}.")


class Run:
    """Draws a run's samples and tells its hook what happens."""

    def __init__(
        self,
        graph: Digraph,
        rounds: int,
        seed: int | None,
        rate: float,
        samples: Samples | None,
        hook: Hook | None,
    ) -> None:
        if seed is not None and not (is_whole(seed) and seed >= 0):
            raise GraphError(f"The seed must be a whole number, zero or more, but is {seed!r}.")
        check_rate(rate)
        if hook is not None and not callable(hook):
            raise GraphError(f"A hook must be callable, but this is a {type(hook).__name__}.")
        self.graph = graph
        self._inside = strong_components(graph).inside
        # Only the edges inside strongly connected components lie on cycles.
        self.cyclic = graph if self._inside.all() else graph.subgraph(self._inside)
        self.searched = self.cyclic
        self._is_regularized = False
        self.seed: int | None = secrets.randbelow(2**31) if seed is None else int(seed)
        self.rate = float(rate)
        self._hook = hook
        self._rounds = rounds
        self._samples = [] if samples is None else samples
        self._pinned: list[Ints] = []
        self._drawn: list[Ints] = []

    @classmethod
    def without_chance(cls, graph: Digraph, hook: Hook | None) -> "Run":
        """The run of a method that draws nothing, and so has no seed."""
        run = cls(graph, 0, 0, 1.0, None, hook)
        run.seed = None
        return run

    @property
    def is_watched(self) -> bool:
        return self._hook is not None

    def report(
        self,
        event: Callable[_Arguments, Event],
        *args: _Arguments.args,
        **kwargs: _Arguments.kwargs,
    ) -> None:
        """Give the hook `event(*args, **kwargs)`, which is not built if there is no hook."""
        if self._hook is not None:
            self._hook(event(*args, **kwargs))

    def regularize(self) -> None:
        """Search and sample the regularized graph instead. Call it before `start`."""
        self.searched, self._is_regularized = regularized(self.cyclic), True

    def start(self, algorithm: Algorithm, method: str, **parameters: object) -> None:
        """Check the pinned samples, and report what is run and on which graph."""
        self._pinned = _resolve(self.searched, self._samples, self._rounds)
        self.report(self._started, algorithm, {"method": method} | parameters)
        graph = self.graph
        if self.cyclic is not graph:
            self.report(lambda: Dropped(np.column_stack([graph.tails, graph.heads])[~self._inside]))
        if self._is_regularized:
            self.report(Regularized, self.searched)

    def sample_each(self, i: int, probability: float) -> Ints:
        """The next sample, called round i: each vertex with `probability` times the rate."""
        if (pinned := self._next_pinned()) is not None:
            return self._note(i, pinned)
        probability = min(1.0, self.rate * probability)
        chosen = self._generator().random(self.graph.n) < probability
        return self._note(i, chosen.nonzero()[0], probability)

    def sample_some(self, i: int, size: float) -> Ints:
        """The next sample: as many vertices as `size` times the rate, in random order."""
        if (pinned := self._next_pinned()) is not None:
            return self._note(i, pinned)
        n = self.searched.n
        count = round(min(n, self.rate * size))
        return self._note(i, self._generator().permutation(n)[:count])

    @property
    def samples(self) -> Drawn:
        """The samples so far as the caller's vertices, and any helpers of regularization."""
        vertices = self.searched.vertices
        return tuple(tuple(vertices[u] for u in drawn.tolist()) for drawn in self._drawn)

    def _started(self, algorithm: Algorithm, parameters: dict[str, Any]) -> Started:
        pinned = [[self.searched.names[u] for u in row] for row in self._pinned]
        common = {"seed": self.seed, "rate": self.rate, "samples": pinned or None}
        return Started(algorithm, self.graph, common | parameters)

    def _next_pinned(self) -> Ints | None:
        done = len(self._drawn)
        return self._pinned[done] if done < len(self._pinned) else None

    def _generator(self) -> np.random.Generator:
        # A stream for each round, so that pinning one leaves the others as they were.
        stream = np.random.SeedSequence(self.seed, spawn_key=(len(self._drawn),))
        return np.random.default_rng(stream)

    def _note(self, i: int, vertices: Ints, probability: float | None = None) -> Ints:
        sample = vertices.astype(np.int32)
        self._drawn.append(sample)
        self.report(Sample, i, sample, probability)
        return sample


def _resolve(graph: Digraph, samples: Samples, rounds: int) -> list[Ints]:
    resolved = []
    for number, sample in enumerate(_listed(samples), 1):
        vertices = _listed(sample)
        try:
            indices = list(dict.fromkeys(map(graph.index, vertices)))
        except GraphError as error:
            raise GraphError(f"Pinned sample {number}: {error}") from None
        # A set's order differs from one process to the next.
        resolved.append(np.array(sorted(indices) if isinstance(sample, Set) else indices, np.int32))
    if len(resolved) > rounds:
        raise GraphError(
            f"Too many samples are pinned: {len(resolved)}, where this run draws {rounds}."
        )
    return resolved


def _listed(items: object) -> list[Any]:
    if isinstance(items, str | bytes | Mapping) or not isinstance(items, Iterable):
        raise GraphError(
            'Samples are a list of vertex lists, such as [["a"], ["b", "c"]], '
            f"but {items!r} is not a list."
        )
    return list(items)

"""Homework: for each seed, an instance on which as many tasks as possible have a point."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import repeat
from random import Random

import numpy as np

from roundtrip_core.algorithms.methods import METHODS
from roundtrip_core.algorithms.trace import Trace
from roundtrip_core.course.homework.emulator import EMULATOR
from roundtrip_core.course.homework.girth import GIRTH
from roundtrip_core.course.homework.model import Worksheet
from roundtrip_core.course.homework.spanner import SPANNER
from roundtrip_core.graph.build import from_arrays
from roundtrip_core.graph.components import strong_components
from roundtrip_core.graph.digraph import Digraph
from roundtrip_core.graph.errors import GraphError
from roundtrip_core.graph.generators import check_order, generate
from roundtrip_core.story.text import count

SUBJECTS = {"spanner": SPANNER, "emulator": EMULATOR, "girth": GIRTH}
VERTICES = range(4, 17)
MOST_EDGES = 64
MOST_COPIES = 200
_ATTEMPTS = 100  # graphs that are tried for one sheet; a given graph has fewer samples to try
_TIES = "Where several paths or cycles are shortest, the key gives one, and any of them is right."


@dataclass(frozen=True)
class Generator:
    """Gives each sheet a graph of its own."""

    family: str = "random"
    n: int = 7
    degree: int = 3

    def __post_init__(self) -> None:
        check_order(self.family, self.n, 0, None, self.degree)
        if self.n not in VERTICES:
            raise GraphError(f"{_SIZES}, so n cannot be {self.n:,}.")

    def graph(self, seed: int) -> tuple[Digraph, str]:
        """And the command that makes it."""
        flags = f"-n {self.n} --degree {self.degree} --seed {seed}"
        graph = generate(self.family, self.n, seed=seed, degree=self.degree)
        return graph, f"roundtrip generate {self.family} {flags}"


_SIZES = (
    f"A worksheet is solved by hand, on {VERTICES[0]} to {VERTICES[-1]} vertices that can all "
    f"reach each other, with up to {MOST_EDGES} edges"
)


def worksheets(
    source: Digraph | Generator, method: str, seed: int, copies: int = 1
) -> list[Worksheet]:
    """One for each seed from `seed` on. A seed's sheet is the same however many are made."""
    if method not in SUBJECTS:
        raise GraphError(
            f"There is no worksheet on {method!r}. Choose from: {', '.join(SUBJECTS)}."
        )
    if seed < 0:
        raise GraphError(f"The seed must be a whole number, zero or more, but is {seed}.")
    if not 1 <= copies <= MOST_COPIES:
        raise GraphError(f"The number of copies must be 1 to {MOST_COPIES}, but is {copies:,}.")
    return [_best(_attempts(source, method, each)) for each in range(seed, seed + copies)]


def shortfalls(sheets: Sequence[Worksheet]) -> Iterator[str]:
    """What a teacher should know before handing these out."""
    if short := [len(sheet.instance.tasks) for sheet in sheets if not sheet.is_whole]:
        yield (
            f"On {len(short)} of {count(len(sheets), 'sheet')}, the graph leaves room for only "
            f"{min(short)} of the {sheets[0].subject.most_tasks} tasks. About 7 vertices, with 3 "
            "edges out of each, leave room for all."
        )
    instances = {(sheet.graph.fingerprint, str(sheet.instance.given)) for sheet in sheets}
    if len(instances) < len(sheets):
        yield (
            f"These {len(sheets)} sheets have only {count(len(instances), 'choice')} of samples "
            "among them. Generated graphs give each student another instance."
        )


def by_hand(graph: Digraph) -> Digraph:
    """The largest strongly connected component. It is refused if it does not suit a sheet."""
    components = strong_components(graph)
    kept = components.labels == components.sizes.argmax() if graph.n else np.zeros(0, np.bool_)
    edges, place = kept[graph.tails] & kept[graph.heads], np.cumsum(kept) - 1
    if kept.sum() not in VERTICES or edges.sum() > MOST_EDGES:
        part = "This graph" if kept.all() else "The largest such part of this graph"
        raise GraphError(f"{_SIZES}. {part} has {kept.sum():,} and {edges.sum():,}.")
    part_of = from_arrays(
        tuple(graph.names[u] for u in np.flatnonzero(kept)),
        place[graph.tails[edges]],
        place[graph.heads[edges]],
        graph.weights[edges],
        positions=None if graph.positions is None else graph.positions[kept],
    )
    if not part_of.units.exact:
        raise GraphError("These weights have too many digits to be added by hand. Round them.")
    return part_of


def _attempts(source: Digraph | Generator, method: str, seed: int) -> Iterator[Worksheet]:
    subject, chance = SUBJECTS[method], Random(seed)
    for graph, notes in _graphs(source, seed):
        trace = Trace()
        samples = [[graph.vertices[u] for u in each] for each in subject.draw(graph.n, chance)]
        METHODS[method].run(graph, seed=0, rate=0, samples=samples, regularize=False, hook=trace)
        yield Worksheet(subject, seed, trace, subject.ask(trace, chance), [*notes, _TIES])


def _graphs(source: Digraph | Generator, seed: int) -> Iterator[tuple[Digraph, list[str]]]:
    """One for each attempt, with the notes on where it comes from."""
    if isinstance(source, Digraph):
        graph = by_hand(source)
        part = f"G is the largest strongly connected part: {graph.n} of {source.n:,} vertices."
        yield from repeat((graph, [part] * (graph.n < source.n)), _ATTEMPTS // 4)
        return
    drawn = (source.graph(seed * _ATTEMPTS + attempt) for attempt in range(_ATTEMPTS))
    for graph, command in drawn:
        if strong_components(graph).count == 1:
            yield by_hand(graph), [f"The graph comes from: {command}"]


def _best(attempts: Iterator[Worksheet]) -> Worksheet:
    best = next(attempts)
    while not best.is_whole and (other := next(attempts, None)):
        best = max(best, other, key=lambda sheet: len(sheet.instance.tasks))
    return best

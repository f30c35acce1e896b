"""A worksheet is one instance of an algorithm, and tasks that are solved on it by hand."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from random import Random

from roundtrip_core.algorithms.trace import Trace
from roundtrip_core.graph.digraph import Digraph
from roundtrip_core.story.model import Scene
from roundtrip_core.story.text import Text


@dataclass(frozen=True, eq=False)
class Task:
    id: str
    points: int
    prompt: Text
    answer: Text
    scene: Scene | None = None  # beside the answer
    lines: int = 3  # of room to write in
    table: Sequence[
        tuple[Text, Sequence[str]]
    ] = ()  # to fill in: rows, with a cell for each vertex


@dataclass(frozen=True, eq=False)
class Instance:
    given: Text  # the samples, and whatever else the tasks start from
    scene: Scene
    tasks: Sequence[Task]  # all that this graph and these samples allow


@dataclass(frozen=True)
class Subject:
    """What is asked about one algorithm."""

    title: str
    definitions: Sequence[str]  # templates
    most_tasks: int
    draw: Callable[[int, Random], Iterable[Iterable[int]]]  # the samples of a run on n vertices
    ask: Callable[[Trace, Random], Instance]


@dataclass(frozen=True, eq=False)
class Worksheet:
    subject: Subject
    seed: int
    trace: Trace
    instance: Instance
    notes: Sequence[str]  # for the teacher, on where the graph comes from

    @property
    def graph(self) -> Digraph:
        return self.trace.graph

    @property
    def is_whole(self) -> bool:
        return len(self.instance.tasks) == self.subject.most_tasks

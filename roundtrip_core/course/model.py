"""A lesson is a few parts to read and step through, and then an exercise.

An exercise has few enough answers that the core judges them all beforehand. So it replies at once,
and works the same with no server behind it.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations, product
from typing import Literal, NamedTuple

from numpy.random import Generator, default_rng

from roundtrip_core.story.examples import Example
from roundtrip_core.story.model import Step, Story
from roundtrip_core.story.text import Text, Value

Picks = tuple[tuple[int, ...], ...]  # for each choice, the options picked, in ascending order
Grade = Literal["open", "right", "wrong"]


@dataclass(frozen=True, eq=False)
class PageLink:
    """Opens an example on its page, or else the Experiments page on a problem."""

    label: str
    example: Example | None = None
    problem: str = ""


@dataclass(frozen=True, eq=False)
class Row:
    cells: Sequence[Value]
    is_stressed: bool = False
    links: Sequence[PageLink] = ()


@dataclass(frozen=True, eq=False)
class Table:
    heads: Sequence[Value]
    rows: Sequence[Row]
    note: Text = Text()  # noqa: RUF009 (immutable)


@dataclass(frozen=True, eq=False)
class Part:
    id: str
    title: str
    text: str  # a template
    shown: Story | Table
    more: PageLink | None = None


class Option(NamedTuple):
    label: Value
    click: tuple[int, ...] = ()  # the vertex (u,) or the edge (x, y) that picks it in the picture


@dataclass(frozen=True, eq=False)
class Choice:
    label: Text
    options: Sequence[Option]
    most: int = 1
    preset: int | None = None  # with one, exactly one option is picked at all times

    def ways(self) -> Iterator[tuple[int, ...]]:
        for size in range(self.preset is not None, self.most + 1):
            yield from combinations(range(len(self.options)), size)


class Reply(NamedTuple):
    grade: Grade
    shown: Step | Table


@dataclass(frozen=True, eq=False)
class Exercise:
    task: Text
    hint: Text
    choices: Sequence[Choice]
    reply: Callable[[Picks], Reply]
    worked: Story | Table  # the replies' steps are on the same vertices as this story

    def replies(self) -> dict[Picks, Reply]:
        return {picks: self.reply(picks) for picks in product(*map(Choice.ways, self.choices))}


@dataclass(frozen=True, eq=False)
class Lesson:
    id: str  # in addresses and in stored progress, so it never changes
    title: str
    takeaway: str  # a template
    parts: Callable[[], Sequence[Part]]
    attempt: Callable[[Generator], Exercise | None]  # None for an instance that teaches nothing

    def exercise(self, instance: int) -> Exercise:
        rng = default_rng(instance)
        while (exercise := self.attempt(rng)) is None:
            pass
        return exercise

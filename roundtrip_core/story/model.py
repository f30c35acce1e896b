"""A story is a list of steps; a step is a sentence, some state, and a role for what it involves.

Vertices are indices into the story's graph. A `legend` is a template for `say` or a `Text`;
marks without one, and empty marks, stay out of the legend.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Literal, Protocol

import numpy as np

from roundtrip_core.graph.arrays import Ints, Mask
from roundtrip_core.graph.digraph import Digraph
from roundtrip_core.story.roles import BACKDROPS, IDLE, EdgeRole, Region, VertexRole
from roundtrip_core.story.text import Text, Value


@dataclass(frozen=True, eq=False)
class Vertices:
    role: VertexRole | Region
    members: Sequence[int] | Ints
    legend: Text | str = ""
    spreads: bool = False  # whether they are in the order in which a search settled them


@dataclass(frozen=True, eq=False)
class Edges:
    role: EdgeRole
    pairs: Sequence[tuple[int, int]] | Ints  # rows (x, y); they need not be edges of the graph
    legend: Text | str = ""
    weights: Digraph | None = None  # label them with their weights in this graph

    @property
    def rows(self) -> Ints:
        return np.asarray(self.pairs, np.int64).reshape(-1, 2)


@dataclass(frozen=True, eq=False)
class Route:
    """A walk, labelled with its weights."""

    role: EdgeRole
    walk: Sequence[int]
    weights: Digraph
    legend: Text | str = ""

    @property
    def rows(self) -> Ints:
        walk = np.asarray(self.walk, np.int64)
        return np.column_stack([walk[:-1], walk[1:]])


Mark = Vertices | Edges | Route


@dataclass(frozen=True)
class Segment:
    role: EdgeRole  # of the route that it measures
    length: float  # may be infinite; a negative one is taken away
    text: Value  # written on it


@dataclass(frozen=True)
class Bar:
    """A sum of lengths, laid end to end."""

    label: Text | str
    segments: Sequence[Segment]
    total: Value


@dataclass(frozen=True, eq=False)
class Scene:
    marks: Sequence[Mark]  # later ones are drawn on top
    tags: Mapping[int, str] = field(default_factory=dict)  # a short note beside a vertex: "r₁"
    about: Sequence[int] = ()  # what a map frames, with the other marks; if none, all the graph
    caption: Text | str = ""
    pivots: Ints | None = None  # by vertex, or -1: a map colours each vertex by its pivot


@dataclass(frozen=True, eq=False)
class Quiz:
    """What predict mode asks before a step, over a scene that does not give the answer away."""

    prompt: Text
    choices: Sequence[Value]
    correct: int
    scene: Scene
    replies: Sequence[Value] = ()  # by choice: what is wrong with it


@dataclass(frozen=True, eq=False)
class ClickQuiz:
    """A question that is answered in the picture, by any of these vertices or edges."""

    prompt: Text
    scene: Scene
    vertices: Sequence[int] = ()
    edges: Sequence[tuple[int, int]] = ()


@dataclass(frozen=True)
class Draw:
    """The sample that a step draws, in whose place the user may pin another."""

    index: int  # in the run's `samples`
    members: Sequence[int]


@dataclass(frozen=True, eq=False)
class Jump:
    """A button that opens a lemma's page, or the tab of proofs, on exactly these vertices."""

    label: str
    page: Literal["Key_Observation", "Filtering_Lemma", "Why"]
    graph: Digraph  # the graph whose distances were compared: G, G_i, or G reversed
    vertices: Mapping[str, int]  # by the lemma's letters: u, v, r; or r2, v, u
    outward: Sequence[int] = ()  # R1_out(r2)
    inward: Sequence[int] = ()  # R1_in(r2)
    two_layer: bool = False  # opens the Filtering Lemma page at the two-layer lemma
    k: int = 2
    letters: str = ""  # the step's own, for the key observation: a key of `lemmas.letters.LETTERS`
    note: str = ""  # plain text: how the lemma's case differs from the step's, if it does
    proof: str = ""  # for "Why": a key of `story.proofs.PROOFS`


@dataclass(frozen=True, eq=False)
class Step:
    chapter: str  # consecutive steps with the same one form a section of the timeline
    text: Text
    scene: Scene
    formula: Text = Text()  # noqa: RUF009 (immutable); on a line of its own, under the text
    lines: Sequence[str] = ()  # keys of the pseudocode lines at work
    state: Sequence[tuple[Text | str, Value]] = ()  # a label is a template, like a legend
    beside: Scene | None = None  # a second picture, to the right of the first
    moment: int = 0  # the index of the latest event that this step shows
    detail: bool = False  # whether it is about the vertex being followed
    quiz: Quiz | ClickQuiz | None = None
    jumps: Sequence[Jump] = ()
    id: str = ""  # unique in its story, and free of its wording: "round-0/test/goes"
    why: Text = Text()  # noqa: RUF009 (immutable); its reason, with which "Why?" opens
    bars: Sequence[Bar] = ()  # beside the picture, on one scale; the last is the bound
    draw: Draw | None = None
    tip: str = ""  # what the user can do here; only a live player shows it


@dataclass(frozen=True)
class CodeLine:
    key: str
    template: str
    depth: int = 0


@dataclass(frozen=True, eq=False)
class Story:
    graph: Digraph
    steps: Sequence[Step]
    pseudocode: Sequence[CodeLine] = ()  # or a proof's outline
    heading: str = ""  # above the pseudocode
    glossary: Mapping[str, str] = field(default_factory=dict)  # a symbol as in `$…$` → a template
    focus: int | None = None  # the vertex being followed

    def find(self, id: str) -> int | None:
        """The place of the first step whose id has all the parts of this one."""
        parts = {*id.split("/")}
        return next((i for i, s in enumerate(self.steps) if parts <= {*s.id.split("/")}), None)


@dataclass(frozen=True)
class Question:
    """What a user asks "why?" of: a vertex (u), an edge (u → v) or a pair."""

    kind: Literal["vertex", "edge", "pair"]
    u: int
    v: int = -1


@dataclass(frozen=True)
class Series:
    """One line of a run's chart."""

    name: str
    values: Mapping[int, float]  # by round or batch
    is_bound: bool = False  # the paper's, rather than measured


@dataclass(frozen=True)
class Chart:
    across: str
    upward: str
    series: Sequence[Series]
    note: str


class Narrator(Protocol):
    """Tells one run, at either level of detail, and answers questions about it."""

    @property
    def graph(self) -> Digraph: ...

    def story(self, focus: int | None = None) -> Story: ...

    def answer(self, question: Question, moment: int, focus: int | None) -> Sequence[Step]:
        """One or more steps, each of which has its title as its chapter."""

    def charts(self) -> Sequence[Chart]: ...


def within(id: str, steps: Iterable[Step], chapter: str | None = None) -> list[Step]:
    """The steps with this before their ids, and in this chapter if one is given."""
    return [replace(s, id=f"{id}/{s.id}", chapter=chapter or s.chapter) for s in steps]


def edge_rows(graph: Digraph, keep: Mask | None = None) -> Ints:
    """The graph's edges as rows (x, y)."""
    rows = np.column_stack([graph.tails, graph.heads])
    return rows if keep is None else rows[keep]


def steps_touching(story: Story, question: Question) -> list[int]:
    """The steps in which the edge, or one of the vertices, has a part."""
    return [i for i, step in enumerate(story.steps) if _touches(step.scene, question)]


def _touches(scene: Scene, question: Question) -> bool:
    ends = (question.u, question.v)
    if question.kind == "edge":
        lines = (mark for mark in scene.marks if not isinstance(mark, Vertices))
        return any(
            mark.role not in BACKDROPS and (mark.rows == ends).all(axis=1).any() for mark in lines
        )
    sets = [m.members for m in scene.marks if isinstance(m, Vertices) and m.role not in IDLE]
    return any(end in members for members in (scene.about, *sets) for end in ends)


def tags_of(letters: Mapping[str, int]) -> dict[int, str]:
    """A tag for each vertex that a letter stands for; "u = r" where two stand for one."""
    return {
        u: " = ".join(sorted(letter for letter, other in letters.items() if other == u))
        for u in letters.values()
    }

"""What lessons are put together from: small graphs, choices in a picture, and cuts of stories."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import replace

from numpy.random import Generator

from roundtrip_core.algorithms.methods import METHODS
from roundtrip_core.algorithms.trace import Trace
from roundtrip_core.course.model import Option, PageLink, Part
from roundtrip_core.graph.digraph import Digraph
from roundtrip_core.story.examples import GALLERY, Example, drawn, honeycomb
from roundtrip_core.story.model import Edges, Story, edge_rows
from roundtrip_core.story.narrators import narrator_for
from roundtrip_core.story.proofs import told
from roundtrip_core.story.roles import EdgeRole
from roundtrip_core.story.words import Words

Places = Mapping[str, tuple[float, float]]

TOWNS = honeycomb("abc tefo hij", 3)


def weighted(rng: Generator, places: Places, *kinds: tuple[str, int, int]) -> Digraph:
    """Each kind is some edges, as in "ab bc", with the least and the most that they may weigh."""
    edges = (
        f"{edge}{rng.integers(least, most + 1)}"
        for listed, least, most in kinds
        for edge in listed.split()
    )
    return drawn(" ".join(edges), **places)


def wheel(hub: str, rim: str) -> Places:
    """The hub first, and the rim clockwise round it, wider than high."""
    turns = (2 * math.pi * i / len(rim) for i in range(len(rim)))
    places = ((1.7 * math.sin(turn), math.cos(turn)) for turn in turns)
    return {hub: (0, 0), **dict(zip(rim, places, strict=True))}


def with_weights(graph: Digraph) -> Edges:
    """An exercise shows every weight, so that it can be worked out from the picture."""
    return Edges(EdgeRole.REMAINING, edge_rows(graph), weights=graph)


def vertex_options(graph: Digraph, vertices: Iterable[int]) -> list[Option]:
    return [Option(Words(graph).name(u), (u,)) for u in vertices]


def trace_of(example: Example, method: str = "") -> Trace:
    """By default, of the method that the example's page is about."""
    trace, chosen = Trace(), METHODS[method or example.page.lower()]
    options = {name: value for name, value in example.options.items() if name in chosen.options}
    chosen.run(example.graph, hook=trace, **{"seed": 1, **options})
    return trace


def only(story: Story, ids: str) -> Story:
    """The steps with these ids, which spaces part."""
    places = [story.find(id) for id in ids.split()]
    if None in places:
        raise LookupError(f"The story has no step {ids.split()[places.index(None)]!r}.")
    return replace(story, steps=[story.steps[at] for at in places if at is not None])


def run_part(id: str, title: str, text: str, example: Example, steps: str) -> Part:
    story = only(narrator_for(trace_of(example)).story(), steps)
    return Part(id, title, text, story, PageLink("The whole run", example))


def proof_part(entry: str, title: str, text: str) -> Part:
    """`entry` is a key of the gallery."""
    example = GALLERY[entry]
    return Part(entry, title, text, told(example), PageLink("Choose another case", example))

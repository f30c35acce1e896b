"""Small graphs of every shape and weighting, for a method of which nothing is known."""

from collections.abc import Callable
from itertools import pairwise, permutations
from random import Random

from roundtrip_core.graph.build import from_arrays
from roundtrip_core.graph.digraph import Digraph

_Pairs = list[tuple[int, int]]

_SIZES = (2, 3, 3, 4, 4, 4, 5, 5, 5, 6, 6, 7, 7, 8, 9, 10, 12, 16, 24)
_HEAVIEST = 1000
_FINER = 20  # all weights times this, after which a change of 1 can just pass a bound


def _random(vertices: list[int], rng: Random) -> _Pairs:
    density = rng.choice((1 / len(vertices), 2 / len(vertices), 0.5, 0.8))
    return [pair for pair in permutations(vertices, 2) if rng.random() < density]


def _complete(vertices: list[int], rng: Random) -> _Pairs:
    return [*permutations(vertices, 2)]


def _cycle_with_chords(vertices: list[int], rng: Random) -> _Pairs:
    chords = [(rng.choice(vertices), rng.choice(vertices)) for _ in range(rng.choice((0, 1, 2, 4)))]
    return [*pairwise(vertices + vertices[:1]), *chords]


def _connected(vertices: list[int], rng: Random) -> _Pairs:
    return _cycle_with_chords(vertices, rng) + _random(vertices, rng)


def _two_way(vertices: list[int], rng: Random) -> _Pairs:
    pairs = _cycle_with_chords(vertices, rng)
    return pairs + [(v, u) for u, v in pairs]


def _tournament(vertices: list[int], rng: Random) -> _Pairs:
    return [rng.choice([(u, v), (v, u)]) for u, v in permutations(vertices, 2) if u < v]


def _wheel(vertices: list[int], rng: Random) -> _Pairs:
    hub, *rim = vertices
    return [*((hub, u) for u in rim), *((u, hub) for u in rim), *_cycle_with_chords(rim, rng)]


def _components(vertices: list[int], rng: Random) -> _Pairs:
    cut = rng.randrange(1, len(vertices))
    first, second = vertices[:cut], vertices[cut:]
    between = [(rng.choice(first), rng.choice(second)) for _ in range(rng.randrange(3))]
    return _connected(first, rng) + _connected(second, rng) + between


_SHAPES = (
    *(_random, _complete, _cycle_with_chords, _connected, _connected),
    *(_two_way, _tournament, _wheel, _components),
)
_WEIGHTS: tuple[Callable[[Random], float], ...] = (
    lambda rng: 1,
    lambda rng: rng.randint(1, 3),
    lambda rng: rng.randint(1, 12),
    lambda rng: rng.randint(1, 100),
    lambda rng: 2 ** rng.randrange(8),
    lambda rng: rng.choice((1, 1, 30)),
    lambda rng: rng.randint(0, 3),
    lambda rng: rng.randint(1, 12) / 10,
)


def varied_graph(rng: Random, most_vertices: int) -> Digraph:
    """On the vertices 0 to n − 1: with ties, zeros, decimals, several components or no cycle."""
    n = min(rng.choice(_SIZES), most_vertices)
    pairs, weight = rng.choice(_SHAPES)(rng.sample(range(n), n), rng), rng.choice(_WEIGHTS)
    return _graph(n, {pair: weight(rng) for pair in pairs})


def mutated(graph: Digraph, rng: Random, most_vertices: int) -> Digraph:
    """A copy with a change or a few."""
    n, weights = graph.n, {(graph.index(u), graph.index(v)): w for u, v, w in graph.edges()}
    for _ in range(rng.choice((1, 1, 2, 3))):
        move, (u, v) = rng.random(), rng.sample(range(n), 2)
        edge = rng.choice([*weights] or [(u, v)])
        weight = weights.get(edge, 1)
        if move < 0.05 and max(weights.values(), default=0) * _FINER <= _HEAVIEST:
            weights = {pair: round(w * _FINER, 1) for pair, w in weights.items()}
        elif move < 0.55:
            changed = rng.choice((weight - 1, weight + 1, weight // 2, weight * 2, weight * 5 // 4))
            weights[edge] = min(max(1, round(changed, 1)), _HEAVIEST)
        elif move < 0.75:
            weights[u, v] = weight
        elif move < 0.95 or n >= most_vertices:
            weights.pop(edge, None)
        else:  # a detour through a new vertex
            weights |= {(u, n): weight, (n, v): weight}
            n += 1
    return _graph(n, weights)


def _graph(n: int, weights: dict[tuple[int, int], float]) -> Digraph:
    edges = [edge for edge in weights if edge[0] != edge[1]]
    tails, heads = ([edge[end] for edge in edges] for end in (0, 1))
    return from_arrays(tuple(range(n)), tails, heads, [weights[edge] for edge in edges])

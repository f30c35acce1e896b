"""Seeded graphs and runs that are awkward on purpose."""

import random

from roundtrip_core import Trace
from roundtrip_core.algorithms.methods import METHODS
from roundtrip_core.graph.build import from_edges

_WEIGHTS = [
    [1, 2, 3],  # ties
    [0, 1, 2],
    [w / 3 for w in range(1, 7)],  # no power of ten makes these whole
    range(1, 40),
    [w / 10 for w in range(30)],
    [1, 2, 4, 16, 64],
    [w / 3 for w in range(30)],
]
# Some are named like the symbols, or like markup.
_NAMES = ["a", "u", "7", "r_1", "$G$", "**b**", "{v}", "d(x, y)", *"cefhijklmnopqtwz"]
_NAMES += [f"v{u}" for u in range(len(_NAMES), 200)]


def graph_of(seed, sizes=(5, 6, 7, 8), degrees=(2.2, 3, 4.5)):
    """Every third has several components, with edges that lead only one way between them."""
    chance = random.Random(seed)
    n, weights = chance.choice(sizes), _WEIGHTS[seed % len(_WEIGHTS)]
    density = chance.choice(degrees) / n
    split = chance.randrange(1, n) if seed % 3 == 2 else 0
    pairs = [(u, v) for u in range(n) for v in range(n) if u != v and not v < split <= u]
    edges = [(_NAMES[u], _NAMES[v]) for u, v in pairs if chance.random() < density]
    return from_edges([(*edge, chance.choice(weights)) for edge in edges], _NAMES[:n])


def trace_of(method, graph, **options):
    trace = Trace()
    METHODS[method].run(graph, hook=trace, **options)
    return trace


def run_of(method, graph, seed, **options):
    """Every fourth has an empty first sample."""
    samples = [[]] if seed % 4 == 3 else None
    return trace_of(method, graph, seed=seed, rate=(1, 1, 2)[seed % 3], samples=samples, **options)

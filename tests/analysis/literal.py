"""Another program: Algorithms 1 and 2 to the letter, in floats, and with no edge dropped first."""

import math
import random

import networkx as nx

from tests.algorithms import naive


def random_edges(seed, weights=range(1, 10), n=None, density=0.3):
    chance = random.Random(seed)
    n = n or chance.randrange(4, 9)
    pairs = [(u, v) for u in range(n) for v in range(n) if u != v]
    return n, {pair: chance.choice(weights) for pair in pairs if chance.random() < density}


def trace_of(algorithm, n, edges, seed, *, fewer_rounds=0, eliminated=naive.eliminated):
    chance, k = random.Random(seed), 2 if algorithm == "spanner" else 3
    delta = math.ceil(math.log(n, 1.5) / k) - fewer_rounds
    left, h, events, thresholds = dict(edges), {}, [], [math.inf] * n

    def add(x, y, weight):
        if x != y:
            h[x, y] = min(h.get((x, y), math.inf), float(weight))

    for i in range((k - 1) * delta):
        sample = [u for u in range(n) if chance.random() < 0.3]
        events.append({"type": "sample", "round": i, "vertices": sample})
        d = naive.distances(n, edges if algorithm == "spanner" else left)
        if algorithm == "spanner":
            for x, y in _tree_edges(n, edges, sample):
                add(x, y, edges[x, y])
        else:
            trips = d + d.T
            bunches = {u: [s for s in sample if trips[u, s] < thresholds[u]] for u in range(n)}
            near = {u: [s for s in sample if trips[u, s] < math.inf] for u in range(n)}
            pivots = {u: min(near[u], key=trips[u].__getitem__) for u in range(n) if near[u]}
            events.append({"type": "bunches", "round": i, "pivots": pivots, "bunches": bunches})
            for u, s in [*pivots.items(), *((v, r) for v in bunches for r in bunches[v])]:
                add(u, s, d[u, s])
                add(s, u, d[s, u])
            if (i + 1) % delta == 0:
                thresholds = trips[:, sample].min(axis=1, initial=math.inf)
        gone = eliminated(left, d, sample)
        events.append({"type": "eliminated", "round": i, "edges": _rows(gone)})
        left = {edge: weight for edge, weight in left.items() if edge not in gone}
    for edge, weight in left.items():
        add(*edge, weight)
    return {
        "version": 1,
        "algorithm": algorithm,
        "graph": {"vertices": [*range(n)], "edges": _rows(edges)},
        "parameters": {"delta": delta} if algorithm == "emulator" and fewer_rounds else {},
        "events": [*events, {"type": "finished", "edges": _rows(h)}],
    }


def _tree_edges(n, edges, roots):
    graph = nx.empty_graph(n, nx.DiGraph)
    graph.add_weighted_edges_from(_rows(edges))
    for root in roots:
        for turn, searched in ((1, graph), (-1, graph.reverse())):
            for path in nx.single_source_dijkstra_path(searched, root).values():
                if len(path) > 1:
                    yield path[-2:][::turn]


def _rows(values):
    return [[*edge, value] for edge, value in values.items()]

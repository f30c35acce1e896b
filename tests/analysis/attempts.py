"""Algorithms as a researcher might first write them: some right, and some with one mistake."""

import itertools
import math
import random

import networkx as nx

import roundtrip_core as rc

spanner = rc.method(kind="spanner", guarantee=3)
emulator = rc.method(kind="emulator", guarantee=3)
exact = rc.method(kind="girth", guarantee=1)


def distance(graph, u, v):
    try:
        return nx.dijkstra_path_length(graph, u, v)
    except nx.NetworkXNoPath:
        return math.inf


def edgeless(graph):
    return nx.create_empty_copy(graph)


def by_weight(graph):
    return sorted(graph.edges(data="weight"), key=lambda edge: edge[2])


def greedy_edges(graph, stretch):
    h = edgeless(graph)
    for u, v, weight in by_weight(graph):
        if distance(h, u, v) > stretch * weight:
            h.add_edge(u, v, weight=weight)
    return h


def trees(graph, s):
    out = nx.single_source_dijkstra_path(graph, s).values()
    into = nx.single_source_dijkstra_path(graph.reverse(), s).values()
    return {tuple(p[-2:]) for p in out if p[1:]} | {(p[-1], p[-2]) for p in into if p[1:]}


def eliminating(graph, seed, rule, needs_edge=True):
    """Algorithm 1, with a rule of d(x, s), d(s, y), wt(x, y) and d(y, s)."""
    rng, d = random.Random(seed), nx.floyd_warshall(graph)
    left, kept = {(u, v) for u, v in graph.edges if d[v][u] < math.inf}, set()
    for _ in range(3):
        sample, before = [s for s in graph if rng.random() < 0.3], set(left)
        for s in sample:
            kept |= trees(graph, s)
            left -= {
                (x, y)
                for x, y in before
                if ((x, s) in before or not needs_edge)
                and rule(d[x][s], d[s][y], graph[x][y]["weight"], d[y][s])
            }
    return kept | left


def thorup_zwick(graph, seed, in_bunch, weigh=lambda d, u, v: d[u][v]):
    rng, d, h = random.Random(seed), nx.floyd_warshall(graph), edgeless(graph)
    sample = [s for s in graph if rng.random() < len(graph) ** -0.5]
    for u in graph:
        trip = {v: d[u][v] + d[v][u] for v in graph}
        limit = min((trip[s] for s in sample), default=math.inf)
        for v in graph:
            if u != v and trip[v] < math.inf and (v in sample or in_bunch(trip[v], limit)):
                h.add_weighted_edges_from([(u, v, weigh(d, u, v)), (v, u, weigh(d, v, u))])
    return h


def cycle_through(graph, s, weight="weight"):
    lengths, paths = nx.single_source_dijkstra(graph, s, weight=weight)
    closing = [u for u in graph.predecessors(s) if u in lengths]
    return min((paths[u] for u in closing), key=lambda c: length(graph, c), default=None)


def length(graph, cycle):
    return nx.path_weight(graph, [*cycle, cycle[0]], "weight")


def shortest(graph, cycles):
    return min(filter(None, cycles), key=lambda c: length(graph, c), default=None)


# Right


@spanner
def everything(graph):
    return graph


@spanner
def greedy_one_way(graph):
    return greedy_edges(graph, 3)


@spanner
def algorithm_1(graph, seed):
    return eliminating(graph, seed, lambda xs, sy, w, ys: 2 * xs + sy <= 2 * w + ys)


@emulator
def bunches(graph, seed):
    return thorup_zwick(graph, seed, lambda trip, limit: trip < limit)


@exact
def dijkstra_from_all(graph):
    return shortest(graph, (cycle_through(graph, s) for s in graph))


@exact
def brute_force(graph):
    return shortest(graph, nx.simple_cycles(graph))


RIGHT = (everything, greedy_one_way, algorithm_1, bunches, dijkstra_from_all, brute_force)

# Wrong


@spanner
def trees_of_one_vertex(graph, seed):
    return trees(graph, random.Random(seed).choice(list(graph)))


@spanner
def lightest_edges(graph):
    ends = [edges(u, data="weight") for u in graph for edges in (graph.out_edges, graph.in_edges)]
    return [edge for own in ends for edge in sorted(own, key=lambda edge: edge[2])[:2]]


@spanner
def greedy_too_lax(graph):
    return greedy_edges(graph, 4)


@spanner
def greedy_slightly_lax(graph):
    return greedy_edges(graph, 3.1)


@spanner
def greedy_without_directions(graph):
    h = edgeless(graph)
    for u, v, weight in by_weight(graph):
        if distance(h.to_undirected(as_view=True), u, v) > 3 * weight:
            h.add_edge(u, v, weight=weight)
    return h


@spanner
def removes_detoured_edges_in_turn(graph):
    for u, v, weight in reversed(by_weight(graph)):
        graph.remove_edge(u, v)
        if distance(graph, u, v) > 3 * weight:
            graph.add_edge(u, v, weight=weight)
    return graph


@spanner
def rule_without_a_factor(graph, seed):
    return eliminating(graph, seed, lambda xs, sy, w, ys: xs + sy <= 2 * w + ys)


@spanner
def rule_with_a_direction_swapped(graph, seed):
    return eliminating(graph, seed, lambda xs, sy, w, ys: 2 * xs + ys <= 2 * w + sy)


@spanner
def in_tree_not_turned_back(graph):
    paths = [nx.single_source_dijkstra_path(g, s) for s in graph for g in (graph, graph.reverse())]
    return {edge for tree in paths for path in tree.values() for edge in itertools.pairwise(path)}


@spanner
def assumes_connected(graph):
    return {
        e
        for u, v in itertools.permutations(graph, 2)
        for e in itertools.pairwise(nx.dijkstra_path(graph, u, v))
    }


@spanner
def takes_zero_for_no_edge(graph):
    return [(u, v) for u, v, weight in graph.edges(data="weight") if weight]


@spanner
def compares_floats_for_equality(graph):
    d = nx.floyd_warshall(graph)
    through = [(u, v, w) for u, v, w in graph.edges(data="weight") if d[v][u] < math.inf]
    return [(u, v) for u, v, w in through if d[u][v] + d[v][u] - d[v][u] == w]


@emulator
def bunches_too_small(graph, seed):
    return thorup_zwick(graph, seed, lambda trip, limit: 2 * trip < limit)


@emulator
def shortcuts_weighed_one_way(graph, seed):
    return thorup_zwick(
        graph, seed, lambda t, limit: t < limit, lambda d, u, v: min(d[u][v], d[v][u])
    )


@rc.method(kind="girth", guarantee=4)
def girth_from_a_sample(graph, seed):
    sample = random.Random(seed).sample(list(graph), math.isqrt(len(graph)))
    return shortest(graph, (cycle_through(graph, s) for s in sample))


@rc.method(kind="girth", guarantee=2)
def girth_by_fewest_edges(graph):
    return shortest(graph, (cycle_through(graph, s, lambda *_: 1) for s in graph))


@exact
def cycle_backwards(graph):
    return (dijkstra_from_all(graph) or [])[::-1]


@exact
def follows_lightest_edges(graph):
    """It waits to come back to its start, which it may never do."""
    if nx.is_directed_acyclic_graph(graph):
        return None
    start = u = dijkstra_from_all(graph)[0]
    while (u := min(graph[u], key=lambda v: graph[u][v]["weight"], default=start)) != start:
        pass
    return dijkstra_from_all(graph)


WRONG = (
    *(trees_of_one_vertex, lightest_edges, greedy_too_lax, greedy_slightly_lax),
    *(greedy_without_directions, removes_detoured_edges_in_turn, rule_without_a_factor),
    *(rule_with_a_direction_swapped, in_tree_not_turned_back, assumes_connected),
    *(takes_zero_for_no_edge, compares_floats_for_equality, bunches_too_small),
    *(shortcuts_weighed_one_way, girth_from_a_sample, girth_by_fewest_edges, cycle_backwards),
)

# Wrong only where the search does not go


@spanner
def prunes_large_graphs_badly(graph):
    return graph if len(graph) <= 50 else lightest_edges(graph)


@spanner
def million_for_infinity(graph):
    return [(u, v) for u, v, weight in graph.edges(data="weight") if weight < 10**6]

"""The paper's definitions, word for word, over all-pairs distances. Nothing here is a kernel's."""

import math

import numpy as np


def edges_of(graph):
    rows = zip(graph.tails.tolist(), graph.heads.tolist(), graph.costs.tolist(), strict=True)
    return {(x, y): cost for x, y, cost in rows}


def distances(n, edges):
    d = np.full((n, n), math.inf)
    np.fill_diagonal(d, 0)
    for edge, cost in edges.items():
        d[edge] = cost
    for k in range(n):
        d = np.minimum(d, d[:, [k]] + d[[k], :])
    return d


def roundtrips(graph):
    d = distances(graph.n, edges_of(graph))
    return d + d.T


def girth(graph):
    return roundtrips(graph)[~np.eye(graph.n, dtype=bool)].min(initial=math.inf)


def on_cycles(graph):
    finite = roundtrips(graph) < math.inf
    return {edge: cost for edge, cost in edges_of(graph).items() if finite[edge]}


def within(stretch, graph, sparse):
    """Whether every roundtrip of `sparse` is 1 to `stretch` times that of `graph`."""
    in_g, in_h, slack = roundtrips(graph), roundtrips(sparse), 1 + graph.units.tolerance
    return bool((in_g <= in_h * slack).all() and (in_h <= stretch * in_g * slack).all())


def eliminated(edges, d, sample):
    """Each edge that the rule removes, with the first of the sample that does."""
    removed = {}
    for (x, y), weight in edges.items():
        for s in sample:
            if (x, s) in edges and 2 * d[x, s] + d[s, y] <= 2 * weight + d[y, s]:
                removed.setdefault((x, y), s)
    return removed


def batches(sample, n):
    count = min(len(sample), max(1, math.ceil(math.log2(max(n, 1)))))
    return [sample[b * len(sample) // count : (b + 1) * len(sample) // count] for b in range(count)]


class Girth:
    """Algorithms 3 to 5 for given samples."""

    def __init__(self, graph, s1, s2=()):
        self.n, self.edges, self.s1, self.s2 = graph.n, on_cycles(graph), list(s1), list(s2)
        self.d = d = distances(self.n, self.edges)
        everyone = range(self.n)
        self.r1_out = [self._first_eliminators(d, v) for v in everyone]
        self.r1_in = [self._first_eliminators(d.T, v) for v in everyone]
        self.b2_out = [self.ball(d, v, self.r1_out[v], 2) for v in everyone]
        self.b2_in = [self.ball(d.T, v, self.r1_in[v], 2) for v in everyone]
        self.b4_out = [self.ball(d, v, self.r1_out[v], 4) for v in everyone]
        self.r2_in = [self._second_eliminators(v) for v in everyone]

    def ball(self, d, v, eliminators, k):
        return {
            u
            for u in range(self.n)
            if d[v, u] < math.inf
            and all(k * d[v, r] + d[r, u] > k * d[v, u] + (k - 1) * d[u, r] for r in eliminators)
        }

    def _first_eliminators(self, d, v):
        picked = []
        for batch in batches(self.s1, self.n):
            picked += [
                s
                for s in batch
                if d[v, s] < math.inf
                and all(2 * d[v, s] + d[s, t] < 2 * d[v, t] + d[t, s] for t in picked)
            ][:1]
        return picked

    def underestimate(self, u, r2):
        d = self.d
        if u in self.b2_in[r2] or d[u, r2] == math.inf:
            return d[u, r2]
        return min(2 * d[r1, r2] + d[u, r1] - d[r1, u] for r1 in self.r1_in[r2]) / 2

    def _second_eliminators(self, v):
        d, picked = self.d, []
        for batch in batches(self.s2, self.n):
            picked += [
                s
                for s in batch
                if v in self.b4_out[s]
                and all(
                    s in self.b2_out[t]
                    and 2 * d[s, v] + d[t, s] < 2 * d[t, v] + self.underestimate(s, t)
                    for t in picked
                )
            ][:1]
        return picked

    def failure(self, v, s, so_far, r2_in):
        """The first condition of Definition 6.20 that s fails and by whom, or (None, [])."""
        d = self.d
        if s == v:
            return None, []
        first = [r for r in self.r1_out[s] if 4 * d[s, r] + d[r, v] <= 4 * so_far + 3 * d[v, r]]
        second = [r for r in r2_in if s not in self.b2_out[r]]
        third = [r for r in r2_in if 2 * so_far + d[r, s] >= 2 * d[r, v] + self.underestimate(s, r)]
        failures = enumerate((first, second, third), 1)
        return next(((number, by) for number, by in failures if by), (None, []))

    def pops(self, v, prefix=None):
        """The modified in-Dijkstra, testing at each pop: rows (s, D[s], condition, witnesses)."""
        waiting, rows = {v: 0}, {}
        while waiting:
            s = min(waiting, key=lambda u: (waiting[u], u))
            so_far = waiting.pop(s)
            rows[s] = (s, so_far, *self.failure(v, s, so_far, self.r2_in[v][:prefix]))
            if rows[s][2] is None:
                for (x, y), cost in self.edges.items():
                    if y == s and x not in rows:
                        waiting[x] = min(waiting.get(x, math.inf), so_far + cost)
        return list(rows.values())

    def b_tilde(self, v):
        return {s: so_far for s, so_far, condition, _ in self.pops(v) if condition is None}

    def phase_one(self):
        d = self.d
        return _least(d[s, u] + d[u, s] for s in self.s1 for u in range(self.n) if u != s)

    def phase_two(self):
        d, both = self.d, lambda s: self.b2_out[s] & self.b2_in[s] - {s}
        return _least(d[s, u] + d[u, s] for s in self.s2 for u in both(s))

    def phase_three(self):
        return _least(
            so_far + self.edges.get((v, u), math.inf)
            for v in range(self.n)
            for u, so_far in self.b_tilde(v).items()
        )

    def phase_two_of_two(self):
        return _least(
            self.d[v, u] + self.edges.get((u, v), math.inf)
            for v in range(self.n)
            for u in self.b2_out[v]
        )


def _least(lengths):
    return min(lengths, default=math.inf)

"""What is true in the stories that need no run: a graph at a glance, and the introduction."""

from tests.truth.facts import Facts, distances, trip


class OverviewFacts(Facts):
    def is_component(self, mark):
        return frozenset(mark.vertices) in self.components()

    def thinned(self):
        return distances(self.n, {edge: self.edges[edge] for edge in self.marked("kept")})

    PHRASES = {
        r"Strongly connected": lambda f: len(f.components()) == 1,
        r"There are {n} strongly connected components, the largest of {n}": lambda f, count, size: (
            (count, size) == (len(f.components()), max(map(len, f.components())))
        ),
        r"lies on no cycle: {n} edge": lambda f, m: m == len(f.edges) - len(f.on_cycles),
        r"^a component of {n}$": lambda f, size: size == len(f.mark.vertices),
        r"roundtrip between {v} and {v} is {n}": lambda f, u, v, length: length == trip(f.d, u, v),
        r"Keep {n} of the {n} edges": lambda f, kept, m: (
            (kept, m) == (len(f.marked("kept")), len(f.edges))
        ),
        r"grows only from {n} to {n}": lambda f, short, long: (
            (short, long) == tuple(trip(d, *f.marked("focus")) for d in (f.d, f.thinned()))
        ),
    }
    ROLES = {
        "pruned": lambda f, mark: mark.vertices == {u for u in range(f.n) if f.component(u) == {u}},
        "detour": lambda f, mark: f.is_closed(mark) and mark.edges <= f.marked("kept"),
        **dict.fromkeys(["outer-region", "inward-region", "inner-region"], is_component),
        # The introduction chooses these for itself.
        **dict.fromkeys(["remaining", "kept", "eliminated", "hidden", "focus"], lambda *_: True),
    }

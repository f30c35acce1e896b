"""One record for each method. Importing it loads no algorithm, and so no Numba."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from pkgutil import resolve_name
from typing import TYPE_CHECKING, Any

from roundtrip_core.algorithms import costs
from roundtrip_core.algorithms.costs import Bound
from roundtrip_core.algorithms.events import Algorithm, Event, Hook, Started
from roundtrip_core.algorithms.results import Emulator, Girth, Spanner
from roundtrip_core.algorithms.run import Samples, schedule
from roundtrip_core.graph.errors import GraphError

if TYPE_CHECKING:
    from roundtrip_core.algorithms.rule import Rule
    from roundtrip_core.algorithms.trace import Trace
    from roundtrip_core.graph.build import GraphLike

Outcome = Spanner | Emulator | Girth


@dataclass(frozen=True, eq=False)
class Method:
    """An algorithm, and what is known of it. Wherever a field takes k, that is k as it is run."""

    name: str  # in traces, links and commands, and the key of each layer's table
    title: str
    kind: Algorithm
    guarantee: Callable[[int], float]  # the worst stretch or ratio, from k
    options: tuple[str, ...]  # those of `run` that it reads, besides the hook
    function: Callable[..., Outcome] = field(repr=False)
    summary: str = ""
    # From n and k: its stages of sampling, and the rounds in each.
    rounds: Callable[[int, int], tuple[int, int]] = lambda n, k: (0, 0)
    searches: costs.Estimate = field(default=costs.per_vertex(2))
    bounds: Mapping[str, Bound] = field(default_factory=dict)  # by the column of a sweep
    variant: Mapping[str, object] = field(default_factory=dict)  # parameters of all its traces
    command: str = ""  # what follows `roundtrip` to run it
    call: str = ""  # the public function that runs it

    def __repr__(self) -> str:
        return f"<Method {self.name!r}: {self.title}>"

    def run(
        self,
        graph: GraphLike,
        *,
        k: int = 3,
        seed: int | None = None,
        rate: float = 1.0,
        samples: Samples | None = None,
        rule: Rule | None = None,
        regularize: bool | None = None,
        hook: Hook | None = None,
    ) -> Outcome:
        """Run it. An option that is not among its `options` is ignored."""
        given = {"seed": seed, "rate": rate, "samples": samples, "k": k, "regularize": regularize}
        given |= {} if rule is None else {"rule": rule}
        read = {name: value for name, value in given.items() if name in self.options}
        return self.function(graph, hook=self._signed(hook) if callable(hook) else hook, **read)

    def _signed(self, hook: Hook) -> Hook:
        """A method that is built on another's function must not pass for that one in a trace."""

        def signed(event: Event) -> object:
            if isinstance(event, Started):
                event = replace(event, parameters={**event.parameters, "method": self.name})
            return hook(event)

        return signed


def _loaded(place: str, **fixed: object) -> Callable[..., Outcome]:
    """The function at `module:name` in this package, imported when it is first called."""

    def call(graph: GraphLike, **options: Any) -> Outcome:
        outcome: Outcome = resolve_name(f"{__package__}.{place}")(graph, **fixed, **options)
        return outcome

    return call


_DRAWS = ("seed", "rate", "samples")

_SPANNER = Method(
    "spanner",
    "The paper's 3-spanner",
    "spanner",
    lambda k: 3,
    (*_DRAWS, "rule"),
    _loaded("spanner:spanner_with"),
    "Algorithm 1: keeps few of the edges, and no roundtrip grows more than 3 times.",
    rounds=lambda n, k: (1, schedule(n, 2, stages=0)[0]),
    searches=costs.spanner_searches,
    bounds={"work": costs.ROOT_SEARCHES, "edges": costs.SPANNER_EDGES},
    variant={"distances": "G"},
    command="spanner FILE -o H.csv",
    call="spanner",
)
_FOUR_SPANNER = Method(
    "spanner-4",
    "The older 4-spanner",
    "spanner",
    lambda k: 4,
    (*_DRAWS, "rule"),
    _loaded("baselines:four_spanner"),
    "Chechik and Lifshitz's spanner, in which a roundtrip can grow 4 times.",
    rounds=_SPANNER.rounds,
    searches=costs.spanner_searches,
    bounds={
        "work": Bound(r"n^2 \log n", lambda n, m, k: n * n * math.log(n)),
        "edges": costs.SPANNER_EDGES,
    },
    variant={"distances": "G_i"},
)
_GREEDY = Method(
    "greedy",
    "The greedy spanner",
    "spanner",
    lambda k: 3,
    (),
    _loaded("baselines:greedy_spanner"),
    "Repairs one stretched roundtrip after another: few edges, but slow.",
    searches=costs.per_vertex(50),
)
_EMULATOR = Method(
    "emulator",
    "The paper's emulator",
    "emulator",
    lambda k: 2 * k - 1,
    (*_DRAWS, "k", "rule"),
    _loaded("emulator:emulator_with"),
    "Algorithm 2: few edges, new ones too, and no roundtrip grows more than 2k − 1 times.",
    rounds=lambda n, k: (k - 1, schedule(n, k, stages=0)[0]),
    searches=costs.emulator_searches,
    bounds={
        "work": Bound(r"k\,n^2 \log n", lambda n, m, k: k * n * n * math.log(n)),
        "edges": costs.EMULATOR_EDGES,
    },
    command="emulator FILE -o H.csv",
    call="emulator",
)
_THORUP_ZWICK = Method(
    "thorup-zwick",
    "Thorup–Zwick emulator",
    "emulator",
    lambda k: 2 * k - 1,
    (*_DRAWS, "k"),
    _loaded("baselines:thorup_zwick"),
    "The same guarantee as the paper's emulator, but it searches from every vertex.",
    rounds=lambda n, k: (k - 1, 1),
    bounds={"work": costs.EVERY_SEARCH, "edges": costs.EMULATOR_EDGES},
)
_GIRTH = Method(
    "girth",
    "The girth within 4",
    "girth",
    lambda k: 4,
    (*_DRAWS, "regularize"),
    _loaded("girth:approximate_girth", factor=4),
    "Algorithm 3: a cycle at most 4 times as long as the shortest.",
    rounds=lambda n, k: (2, 1),
    searches=costs.girth_searches(1 / 3, 2 / 3),
    bounds={
        "work": Bound(r"m\,n^{1/3}", lambda n, m, k: m * n ** (1 / 3)),
        "b2_out": Bound("n^{2/3}", lambda n, m, k: n ** (2 / 3)),
        "b_tilde": Bound("n^{1/3}", lambda n, m, k: n ** (1 / 3)),
    },
    variant={"factor": 4},
    command="girth FILE --method four",
    call="approximate_girth",
)
_GIRTH_WITHIN_TWO = Method(
    "girth-2",
    "The girth within 2",
    "girth",
    lambda k: 2,
    (*_DRAWS, "regularize"),
    _loaded("girth:approximate_girth", factor=2),
    "Chechik and Lifshitz's cycle, at most twice the shortest.",
    rounds=lambda n, k: (1, 1),
    searches=costs.girth_searches(1 / 2),
    bounds={"work": costs.ROOT_SEARCHES, "b2_out": Bound(r"\sqrt{n}", lambda n, m, k: n**0.5)},
    variant={"factor": 2},
    command="girth FILE --method two",
)
_EXACT_GIRTH = Method(
    "girth-exact",
    "The exact girth",
    "girth",
    lambda k: 1,
    (),
    _loaded("girth:exact_girth"),
    "A search from every vertex, cut off at the best cycle so far.",
    searches=costs.per_vertex(1 / 4),
    bounds={"work": costs.EVERY_SEARCH},
    variant={"factor": 1},
    command="girth FILE --method exact",
)

# Of each kind, the paper's comes first, and has the kind's name.
METHODS = {
    method.name: method
    for method in (
        *(_SPANNER, _FOUR_SPANNER, _GREEDY),
        *(_EMULATOR, _THORUP_ZWICK),
        *(_GIRTH, _GIRTH_WITHIN_TWO, _EXACT_GIRTH),
    )
}


def method_named(name: object) -> Method:
    """The method of this name. A `Method` stands for itself."""
    if isinstance(name, Method):
        return name
    if not isinstance(name, str) or name not in METHODS:
        raise GraphError(f"There is no method {name!r}. Choose from: {', '.join(METHODS)}.")
    return METHODS[name]


def method_of(run: Trace | Started) -> Method:
    """The method that a run names. Of one that is not here, only what the run says is known."""
    name = run.parameters["method"]
    if name in METHODS and METHODS[name].kind == run.algorithm:
        return METHODS[name]

    def absent(graph: GraphLike, **options: Any) -> Outcome:
        raise GraphError(f"This run was made by the method {name!r}, whose code is not loaded.")

    promised = run.parameters.get("guarantee") or math.inf
    return Method(name, name, run.algorithm, lambda k: promised, (), absent)

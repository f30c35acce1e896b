"""One record for each method. Importing it loads no algorithm, and so no Numba."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from functools import partial
from numbers import Real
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
    from roundtrip_core.formats.objects import GraphLike, Weight
    from roundtrip_core.graph.digraph import Digraph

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
    alias: str = ""  # a second name, among the methods of its kind
    takes_stretch: bool = False  # its function does, and then promises that
    origin: str = ""  # "mine.py:mine" for a user's method, and empty for ours
    # Whether a graph is a fair input. Searches try no others.
    accepts: Callable[[Digraph], bool] = field(default=lambda graph: True, repr=False)

    def __repr__(self) -> str:
        return f"<Method {self.name!r}: {self.title}>"

    @property
    def command(self) -> str:
        """What follows `roundtrip` to run it."""
        name = self.origin or self.alias or self.name
        output = " -o H.csv" * (self.kind != "girth")
        return f"{self.kind} FILE{output}" + f" --method {name}" * (name != self.kind)

    def at_stretch(self, stretch: object) -> Method:
        """The same method with this guarantee, which few can choose."""
        if stretch is None or stretch == self.guarantee(3):
            return self
        if not self.takes_stretch:
            able = " or ".join(repr(m.name) for m in METHODS.values() if m.takes_stretch)
            raise GraphError(
                f"The stretch of the method {self.name!r} is {self.guarantee(3):g}. "
                f"For another, use the method {able}."
            )
        if not isinstance(stretch, Real) or not 1 <= float(stretch) < math.inf:
            raise GraphError(f"The stretch must be a finite number, 1 or more, but is {stretch!r}.")
        bound = int(float(stretch)) if float(stretch).is_integer() else float(stretch)
        function = partial(self.function, stretch=bound)
        return replace(self, guarantee=lambda k: bound, function=function)

    def k_on(self, n: int, k: int) -> int:
        """k as it is run on n vertices."""
        from roundtrip_core.algorithms.emulator import k_as_run

        return k_as_run(k, n)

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
        weight: Weight = "weight",
    ) -> Outcome:
        """Run it. An option that is not among its `options` is ignored."""
        from roundtrip_core.formats.objects import as_digraph

        graph = as_digraph(graph, weight)
        given: dict[str, object] = {"seed": seed, "rate": rate, "samples": samples, "k": k}
        given |= {"regularize": regularize} | ({} if rule is None else {"rule": rule})
        read = {name: value for name, value in given.items() if name in self.options}
        result = self.function(graph, hook=self._signed(hook) if callable(hook) else hook, **read)
        repeating = {"seed": result.seed, "samples": None if samples is None else result.samples}
        promised = self.guarantee(self.k_on(graph.n, k) if "k" in read else 3)
        return replace(
            result, method=self.name, guarantee=promised, input=graph, options=read | repeating
        )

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
    takes_stretch=True,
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
    alias="four",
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
    alias="two",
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
    alias="exact",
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


def method_named(name: object, kind: Algorithm | None = None) -> Method:
    """The method of this name, among those of a kind. A `Method` stands for itself."""
    if isinstance(name, Method):
        if kind not in (None, name.kind):
            raise GraphError(
                f"The method {name.name!r} is of the kind {name.kind!r}, not {kind!r}."
            )
        return name
    if callable(name):
        raise GraphError(
            "A plain function is no method yet. Put a line such as "
            '@rc.method(kind="spanner", guarantee=3) above it.'
        )
    choices = [method for method in METHODS.values() if kind in (None, method.kind)]
    for method in choices:
        if isinstance(name, str) and name in (method.name, (kind and method.alias) or None):
            return method
    listed = ", ".join((kind and method.alias) or method.name for method in choices)
    of_kind = f" for the {kind}" if kind else ""
    raise GraphError(f"There is no method {name!r}{of_kind}. Choose from: {listed}.")


def method_of(run: Trace | Started) -> Method:
    """The method that a run names. Of one that is not here, only what the run says is known."""
    name = run.parameters["method"]
    if name in METHODS and METHODS[name].kind == run.algorithm:
        known = METHODS[name]
        return known.at_stretch(run.parameters.get("stretch")) if known.takes_stretch else known

    def absent(graph: GraphLike, **options: Any) -> Outcome:
        raise GraphError(f"This run was made by the method {name!r}, whose code is not loaded.")

    promised = run.parameters.get("guarantee") or math.inf
    return Method(name, name, run.algorithm, lambda k: promised, (), absent)


def promise_of(run: Trace | Started) -> float:
    """The stretch or ratio that a run must keep to; infinite if it names none."""
    return method_of(run).guarantee(run.parameters.get("k", 3))

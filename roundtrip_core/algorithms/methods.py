"""Every method by name, behind one call."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

from roundtrip_core.algorithms.baselines import (
    GREEDY_STRETCH,
    four_spanner,
    greedy_spanner,
    thorup_zwick,
)
from roundtrip_core.algorithms.emulator import emulator_with
from roundtrip_core.algorithms.events import Algorithm, Hook, Started
from roundtrip_core.algorithms.girth import approximate_girth, exact_girth
from roundtrip_core.algorithms.results import Emulator, Girth, Spanner
from roundtrip_core.algorithms.rule import PAPER_RULE, Rule
from roundtrip_core.algorithms.run import Samples
from roundtrip_core.algorithms.spanner import spanner_with
from roundtrip_core.graph.build import GraphLike
from roundtrip_core.graph.errors import GraphError

Outcome = Spanner | Emulator | Girth


@dataclass(frozen=True)
class Method:
    name: str
    title: str
    kind: Algorithm
    guarantee: Callable[[int], int]  # the worst stretch or ratio, from k as it was run
    options: tuple[str, ...]  # those of `run` that it reads, besides the hook
    _function: Callable[..., Outcome]

    def run(
        self,
        graph: GraphLike,
        *,
        k: int = 3,
        seed: int | None = None,
        rate: float = 1.0,
        samples: Samples | None = None,
        rule: Rule = PAPER_RULE,
        regularize: bool | None = None,
        hook: Hook | None = None,
    ) -> Outcome:
        """Run it. An option that is not among its `options` is ignored."""
        draws = {"seed": seed, "rate": rate, "samples": samples}
        given = {**draws, "k": k, "rule": rule, "regularize": regularize}
        return self._function(graph, hook=hook, **{name: given[name] for name in self.options})


_DRAWS = ("seed", "rate", "samples")

METHODS = {
    method.name: method
    for method in (
        Method(
            "spanner",
            "3-roundtrip spanner",
            "spanner",
            lambda k: 3,
            (*_DRAWS, "rule"),
            spanner_with,
        ),
        Method(
            "spanner-4",
            "Chechik and Lifshitz's 4-spanner",
            "spanner",
            lambda k: 4,
            (*_DRAWS, "rule"),
            four_spanner,
        ),
        Method(
            "greedy", "Greedy 3-spanner", "spanner", lambda k: GREEDY_STRETCH, (), greedy_spanner
        ),
        Method(
            "emulator",
            "(2k−1)-roundtrip emulator",
            "emulator",
            lambda k: 2 * k - 1,
            (*_DRAWS, "k", "rule"),
            emulator_with,
        ),
        Method(
            "thorup-zwick",
            "Thorup and Zwick's emulator",
            "emulator",
            lambda k: 2 * k - 1,
            (*_DRAWS, "k"),
            thorup_zwick,
        ),
        Method(
            "girth",
            "4-approximate girth",
            "girth",
            lambda k: 4,
            (*_DRAWS, "regularize"),
            partial(approximate_girth, factor=4),
        ),
        Method(
            "girth-2",
            "Chechik and Lifshitz's 2-approximate girth",
            "girth",
            lambda k: 2,
            (*_DRAWS, "regularize"),
            partial(approximate_girth, factor=2),
        ),
        Method("girth-exact", "Exact girth", "girth", lambda k: 1, (), exact_girth),
    )
}


def method_named(name: object) -> Method:
    if not isinstance(name, str) or name not in METHODS:
        raise GraphError(f"There is no method {name!r}. Choose from: {', '.join(METHODS)}.")
    return METHODS[name]


def method_of(started: Started) -> Method:
    """The method whose run begins with this event."""
    given = started.parameters
    if given.get("method") in ("greedy", "thorup-zwick"):
        named = METHODS[given["method"]]
        if named.kind == started.algorithm:
            return named
    if started.algorithm == "girth":
        return METHODS[{4: "girth", 2: "girth-2", 1: "girth-exact"}[given["factor"]]]
    if started.algorithm == "spanner" and given["distances"] == "G_i":
        return METHODS["spanner-4"]
    return METHODS[started.algorithm]

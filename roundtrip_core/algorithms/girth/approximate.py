"""The girth within a factor of 4 (Algorithm 3 of the paper) or 2 (Chechik and Lifshitz)."""

from roundtrip_core.algorithms.adjacency import Adjacency
from roundtrip_core.algorithms.events import Hook
from roundtrip_core.algorithms.girth import phase1, phase2, phase3
from roundtrip_core.algorithms.girth.cycles import BestCycle
from roundtrip_core.algorithms.girth.searches import GraphAndReverse
from roundtrip_core.algorithms.results import Girth
from roundtrip_core.algorithms.run import Run, Samples
from roundtrip_core.formats.objects import GraphLike, as_digraph
from roundtrip_core.graph.errors import GraphError
from roundtrip_core.graph.regularize import has_hubs


def approximate_girth(
    graph: GraphLike,
    factor: int = 4,
    *,
    seed: int | None = None,
    rate: float = 1.0,
    samples: Samples | None = None,
    hook: Hook | None = None,
    regularize: bool | None = None,
) -> Girth:
    """Three phases for a factor of 4, and two for 2. `calls.approximate_girth` has the rest."""
    if regularize is not None and not isinstance(regularize, bool):
        raise GraphError(f"regularize must be True, False or None, but is {regularize!r}.")
    method, sample_count, phases = (
        ("girth", 2, _within_four) if factor == 4 else ("girth-2", 1, _within_two)
    )
    run = Run(as_digraph(graph), sample_count, seed, rate, samples, hook)
    if has_hubs(run.cyclic) if regularize is None else regularize:
        run.regularize()
    run.start("girth", method, factor=int(factor), regularize=regularize)

    best = BestCycle(run)
    phases(run, GraphAndReverse.of(Adjacency.of(run.searched)), best)
    return best.finish()


def _within_four(run: Run, graph: GraphAndReverse, best: BestCycle) -> None:
    s1 = run.sample_some(1, graph.n ** (1 / 3))
    legs = phase1.search_whole(run, graph, s1, best)

    b2_out = phase2.pick_eliminators(run, "R1_out", s1, legs)
    b2_in = phase2.pick_eliminators(run, "R1_in", s1, legs)
    s2 = run.sample_some(2, graph.n ** (2 / 3))
    out_sets, in_sets = phase2.search_both_ways(run, graph, s2, b2_out, b2_in, best)

    conditions = phase3.pick_eliminators(run, s2, b2_out, b2_in, out_sets, in_sets)
    phase3.search_into_all(run, graph, conditions, best)


def _within_two(run: Run, graph: GraphAndReverse, best: BestCycle) -> None:
    s1 = run.sample_some(1, graph.n ** (1 / 2))
    legs = phase1.search_whole(run, graph, s1, best)

    b2_out = phase2.pick_eliminators(run, "R1_out", s1, legs)
    phase2.search_out_of_all(run, graph, b2_out, best)

"""Each line of the proofs holds for every pair and vertex, by distances that are not ours."""

import math
from collections import Counter
from itertools import combinations, pairwise, permutations, product

import numpy as np
import pytest

from roundtrip_core.algorithms.girth.explain.replay import Replay
from roundtrip_core.analysis.proofs.emulator import bunch_of, ladder_of, queue_of, threshold_round
from roundtrip_core.analysis.proofs.girth import Phases, walkback_of
from roundtrip_core.analysis.proofs.spanner import SpannerRun, leg_of
from roundtrip_core.analysis.proofs.thinning import Thinning
from roundtrip_core.story.examples import GALLERY
from roundtrip_core.story.proofs import told
from tests.truth.facts import Facts, at_most, distances, trip, weights_of
from tests.truth.samples import graph_of, run_of

any_seed = pytest.mark.parametrize("seed", range(42))


def ran(method, seed, **options):
    graph = graph_of(seed, sizes=(6, 9, 12, 16))
    return Facts(graph), run_of(method, graph, seed, **options)


def pairs_with_a_roundtrip(f):
    return [(u, v) for u, v in permutations(range(f.n), 2) if trip(f.d, u, v) < math.inf]


def phases_of(trace):
    return Phases(trace, Replay(trace.events))


@any_seed
def test_one_eliminators_trees_replace_a_whole_path_and_add_at_most_a_roundtrip(seed):
    f, trace = ran("spanner", seed)
    run = SpannerRun(trace)
    in_h = set(weights_of(run.h))
    for u, v in pairs_with_a_roundtrip(f):
        leg = leg_of(run, u, v)
        assert f.along(leg.path) == pytest.approx(f.d[u, v])
        assert {(cut.x, cut.y) for cut in leg.missing} == {*pairwise(leg.path)} - in_h
        assert (leg.replacement[0], leg.replacement[-1]) == (u, v)
        assert {*pairwise(leg.replacement)} <= in_h
        for cut in leg.missing:  # any would do
            assert at_most(f.through(u, cut.s, v), f.d[u, v] + trip(f.d, u, v))


@any_seed
def test_of_two_heads_one_eliminates_the_other_and_so_about_half_go(seed):
    f, trace = ran("spanner", seed)
    run = SpannerRun(trace)
    for contest in map(run.contest, {x for x, _ in f.on_cycles}):
        wins, degree = contest.wins, contest.degree
        assert (wins | wins.T).all()
        assert contest.threats.sum() >= degree * (degree + 1) / 2
        for p in (0.05, 0.3, 1):
            assert contest.survival(p).sum() <= contest.most_survivors(p) + 1e-9


def test_the_expected_survivors_are_the_mean_over_all_samples():
    contest, p = SpannerRun(run_of("spanner", graph_of(3, [7], [7]), 3)).contest(0), 0.3
    samples = [np.array(each) for each in product([False, True], repeat=contest.degree)]
    chances = [np.where(sample, p, 1 - p).prod() for sample in samples]
    survivors = [(~contest.wins[sample].any(axis=0)).sum() for sample in samples]
    assert contest.survival(p).sum() == pytest.approx(np.dot(chances, survivors))


@any_seed
def test_each_rung_adds_one_roundtrip_and_the_ladder_ends_in_time(seed):
    f, trace = ran("emulator", seed, k=3 + seed % 2)
    run = Thinning(trace)
    in_h = distances(f.n, weights_of(run.h))
    for u, v in pairs_with_a_roundtrip(f):
        ladder, g = ladder_of(run, u, v), trip(f.d, u, v)
        assert len(ladder.rungs) <= run.k - 2
        for j, rung in enumerate(ladder.rungs):
            assert at_most(trip(in_h, rung.owner, rung.pivot), (j + 2) * g)
        hub = ladder.rungs[-1].pivot if ladder.rungs else ladder.cut.s if ladder.cut else u
        assert at_most(trip(in_h, u, hub) + trip(in_h, v, hub), ladder.factor * g)
        assert ladder.factor <= 2 * run.k - 1


@any_seed
def test_a_bunch_lies_ahead_of_the_last_stages_pivot(seed):
    f, trace = ran("emulator", seed)
    run = Thinning(trace)
    for i, u in product(range(run.delta, len(run.samples)), range(f.n)):
        queue = queue_of(run, threshold_round(run, i), u)
        assert {*bunch_of(run, i, u)} <= {*queue.ahead}
        assert {*queue.ahead}.isdisjoint(run.samples[queue.round])


@any_seed
def test_where_a_search_gives_a_cycle_up_an_earlier_phase_has_seen_a_witness(seed):
    f, trace = ran("girth", seed)
    run, returned = phases_of(trace), trace.events[-1].length
    for v in {x for x, _ in f.on_cycles}:
        found = walkback_of(run, v)
        g = min(trip(f.d, v, u) for u in f.everyone - {v})
        assert f.along(found.cycle) == pytest.approx(g)
        if (witness := found.witness) is None:
            assert at_most(returned, g)
            continue
        seen = trip(f.d, witness.vertex, witness.partner)
        assert witness.vertex != witness.partner
        assert witness.vertex in (run.s1, run.s2)[witness.phase - 1]
        assert at_most(returned, seen)
        assert at_most(seen, witness.factor * g)
        assert witness.factor <= 4


def test_the_seeds_meet_every_case():
    causes, rungs = Counter(), Counter()
    for seed in range(42):
        f, trace = ran("girth", seed)
        run = phases_of(trace)
        causes.update(walkback_of(run, v).cause for v in {x for x, _ in f.on_cycles})
        run = Thinning(ran("emulator", seed)[1])
        pairs = (pair for pair in combinations(range(f.n), 2) if trip(f.d, *pair) < math.inf)
        rungs.update(len(ladder_of(run, *pair).rungs) for pair in pairs)
    assert set(causes) >= {"sampled", "unstopped", "condition-1", "condition-2", "known"}
    assert set(rungs) == {0, 1}


@pytest.mark.parametrize(
    ("entry", "case"),
    [
        ("why-stretch", "there/piling-up"),
        ("why-size", "victims"),
        ("why-both-bunches", "otherwise"),
        ("why-ladder", "rung-1/in"),
        ("why-two-rungs", "rung-2/in"),
        ("why-bunches", "bunch"),
        ("why-witness-1", "witness/condition-1"),
        ("why-witness-2", "witness/condition-2"),
        ("why-witness-3-known", "witness/known"),
        ("why-witness-3-estimated", "witness/estimated"),
        ("why-filtering", "lemma"),
    ],
)
def test_the_gallery_pins_each_case(entry, case):
    assert told(GALLERY[entry]).find(case) is not None

"""All that the listed stories show is true.

TRUTH_SEEDS=10 tries ten times as many graphs.
"""

import os
import re
from functools import cache
from itertools import permutations

import pytest

from roundtrip_core.algorithms.rule import Rule
from roundtrip_core.graph.build import from_edges
from roundtrip_core.story.narrators import NARRATORS, narrator_for
from roundtrip_core.story.proofs import PROOFS
from tests.truth.facts import Facts
from tests.truth.judge import Judge
from tests.truth.samples import graph_of, run_of, trace_of
from tests.truth.stories import FACTS_OF_PROOFS, FACTS_OF_RUNS, STORIES


@cache
def judged(name):
    judge, (stories_of, seeds) = Judge(), STORIES[name]
    for seed in range(round(seeds * float(os.environ.get("TRUTH_SEEDS", "1")))):
        for facts, steps in stories_of(seed):
            asked = f", {facts.question} at {facts.asked_at}" if facts.question else ""
            judge.hear(facts, steps, f"{name}, seed {seed}, following {facts.followed}{asked}")
    return judge


@pytest.mark.parametrize("name", STORIES)
def test_all_that_is_shown_is_true(name):
    judge = judged(name)
    assert judge.cards
    if judge.found:
        pytest.fail("\n\n".join(judge.found.values()), pytrace=False)


def test_every_narrated_method_is_listed():
    assert set(NARRATORS) == set(FACTS_OF_RUNS) <= set(STORIES)


def test_every_proof_is_listed():
    assert set(PROOFS) == set(FACTS_OF_PROOFS) <= set(STORIES)


@pytest.mark.parametrize("method", FACTS_OF_RUNS)
def test_a_runs_charts_are_true(method):
    for seed in range(7):
        trace = run_of(method, graph_of(seed), seed)
        charts = narrator_for(trace).charts()
        for chart, true in zip(charts, FACTS_OF_RUNS[method](trace).charts(), strict=True):
            for line in (line for line in chart.series if not line.is_bound):
                (values,) = [true[name] for name in true if line.name.startswith(name)]
                assert line.values == pytest.approx(dict(enumerate(values)))


def kinds_of(facts):
    return [facts, *(kind for each in facts.__subclasses__() for kind in kinds_of(each))]


def test_no_check_has_lost_its_sentence():
    """A reworded sentence takes its check along, and a check of what is gone is deleted."""
    used = {source for name in STORIES for source in judged(name).used}
    idle = [
        f"{kind.__name__}.{table}: {source}"
        for kind in kinds_of(Facts)
        for table in ("PHRASES", "ROWS", "COUNTS", "QUIZZES")
        for source in vars(kind).get(table, ())
        if source not in used
    ]
    if idle:
        pytest.fail("Nothing that was shown matches:\n" + "\n".join(idle), pytrace=False)


@pytest.mark.parametrize(("far", "verdict"), [(1.5, "is 3, .* within"), (2, "is 4, .* above")])
def test_a_broken_promise_is_called_so(far, verdict):
    """No sound run breaks one, so the listed stories alone would let "within" always pass."""
    edges = [(u, v, far if "s" in u + v else 1) for u, v in permutations("abs", 2)]
    trace = trace_of("spanner", from_edges(edges), samples=[["s"], []], rule=Rule(a=0, b=0))
    story = narrator_for(trace).story()
    assert re.search(verdict, str(story.steps[story.find("result/stretch")].text))

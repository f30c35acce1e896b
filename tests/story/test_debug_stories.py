import json
from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import roundtrip_core as rc
from roundtrip_core.algorithms.methods import METHODS
from roundtrip_core.algorithms.rule import Rule
from roundtrip_core.analysis.case import Case
from roundtrip_core.analysis.check import check, check_cycle
from roundtrip_core.analysis.mistakes import MISTAKES, with_mistake
from roundtrip_core.analysis.rules import guarantee_under, symmetry_under
from roundtrip_core.graph.build import from_edges
from roundtrip_core.render.payload import story_payload
from roundtrip_core.story.debug.claims import claim_story, cycle_story
from roundtrip_core.story.debug.comparison import FIRST_DIFFERENCE, comparison
from roundtrip_core.story.debug.examples import RULES
from roundtrip_core.story.debug.findings import audit_story
from roundtrip_core.story.debug.rule import rule_story
from roundtrip_core.story.debug.shrinking import after_story
from roundtrip_core.story.examples import GALLERY, GIRTH, SPANNER, drawn
from roundtrip_core.story.model import Vertices
from roundtrip_core.story.roles import EdgeRole, VertexRole
from tests.traces import RUNS, any_weights, eventful, minimal, record, reopened

GIRTHS = [name for name, method in METHODS.items() if method.kind == "girth"]
BUILDERS = [name for name in METHODS if name not in GIRTHS]
SQUARE = drawn("ab1 ba1 bc2 cd3 da4", a=(0, 0), b=(0, 1), c=(1, 1), d=(1, 0))


def marked(story, scene, role):
    """The vertices or edges with that role, as "a" or "ab"."""
    names = story.graph.names
    return {
        "".join(names[u] for u in item)
        for mark in scene.marks
        if mark.role == role
        for item in ([[u] for u in mark.members] if isinstance(mark, Vertices) else mark.rows)
    }


def drawn_as_json(story):
    return json.dumps(story_payload(story), allow_nan=False)


def test_one_changed_line_takes_the_stretch_from_4_to_at_most_3():
    example = GALLERY["four-to-three"]
    graph, samples = example.graph, example.options["samples"]
    runs = [record(name, graph, samples=samples) for name in ("spanner", example.options["method"])]
    ours, older = (rc.stretch(graph, run.events[-1].graph).worst for run in runs)
    assert ours <= 3 < older == 4

    story = comparison(*runs)
    step = story.steps[story.find(example.step)]
    assert step.chapter == FIRST_DIFFERENCE
    assert "the out-tree of d in round 1" in str(step.text)
    assert "one changed line" in str(step.formula)
    assert marked(story, step.scene, EdgeRole.TESTED) == {"dc", "ca", "cb"}
    assert marked(story, step.scene, EdgeRole.REMAINING) == {u + v for u, v, _ in graph.edges()}
    assert marked(story, step.beside, EdgeRole.REMAINING) == {"ab", "ad", "ca", "cb"}
    assert f"is {ours:g} in the first run and 4 in the second" in str(story.steps[-1].text)


@settings(max_examples=60)
@given(graph=any_weights(), family=st.sampled_from([GIRTHS, BUILDERS]), data=st.data())
def test_any_two_runs_look_alike_only_until_their_first_difference(graph, family, data):
    methods = [data.draw(st.sampled_from(family)) for _ in range(2)]
    runs = [record(name, graph, seed=data.draw(st.integers(0, 2))) for name in methods]
    story = comparison(*runs)
    assert "no such edge" not in drawn_as_json(story)
    chapters = [step.chapter for step in story.steps]
    assert ("never differ" in str(story.steps[0].text)) == (FIRST_DIFFERENCE not in chapters)
    if methods[0] == methods[1]:
        for step in story.steps[: [*chapters, FIRST_DIFFERENCE].index(FIRST_DIFFERENCE)]:
            for role in [*EdgeRole, *VertexRole]:
                assert marked(story, step.scene, role) == marked(story, step.beside, role)


def test_a_comparison_ends_on_each_runs_own_edges():
    runs = [record(name, SPANNER.graph, seed=1) for name in ("spanner", "greedy")]
    story = comparison(*runs)
    step = story.steps[-2]
    for scene, run in zip((step.scene, step.beside), runs, strict=True):
        shown = marked(story, scene, EdgeRole.KEPT) | marked(story, scene, EdgeRole.TESTED)
        assert shown == {u + v for u, v, _ in run.events[-1].graph.edges()}


@pytest.mark.parametrize("run", RUNS)
def test_an_audit_opens_on_the_first_wrong_event_with_two_unlike_pictures(run):
    trace = record(run, eventful(), seed=1)
    for spoilt in filter(None, (with_mistake(trace, name) for name in MISTAKES)):
        report = rc.audit(spoilt)
        story = audit_story(spoilt, report)
        assert story.steps[0].moment == report.failure.index
        assert len(story.steps) == sum(check.failures > 0 for check in report.checks)
        expected, recorded = json.loads(drawn_as_json(story))["steps"][0]["scenes"]
        assert expected["marks"] != recorded["marks"]


def test_the_edge_eliminated_wrongly_is_the_one_picked_out():
    trace = record("spanner", SPANNER.graph, **SPANNER.options)
    spoilt = with_mistake(trace, "An extra edge goes")
    story = audit_story(spoilt, rc.audit(spoilt))
    step = story.steps[0]
    x, y, _ = (trace.graph.names[u] for u in spoilt.events[step.moment].edges[-1])
    assert marked(story, step.beside, EdgeRole.TESTED) == {x + y}
    assert marked(story, step.scene, EdgeRole.TESTED) == set()


def test_a_shortcut_is_never_labelled_with_a_weight_of_g():
    trace = record("emulator", eventful(), seed=1)
    end = trace.events[-1]
    trace.events[-1] = replace(end, graph=replace(end.graph, costs=end.graph.costs * 9))
    story = audit_story(trace, rc.audit(trace))
    assert len(story.steps) == 2
    assert "no such edge" not in drawn_as_json(story)


def test_a_right_trace_without_a_result_says_so():
    trace = reopened(minimal(record("spanner", SQUARE, seed=1)))
    assert "does not record a result" in str(audit_story(trace, rc.audit(trace)).steps[0].text)


@pytest.mark.parametrize(
    ("edges", "emulator", "words", "role", "shown"),
    [
        ("ab1 bc2 cd3 da4", False, "10 / 2", EdgeRole.DETOUR, {"ab", "bc", "cd", "da"}),
        ("ab1 ba1", False, "cannot reach", EdgeRole.DETOUR, set()),
        ("ab1 ba1 ac1", False, "not in G", EdgeRole.ELIMINATED, {"ac"}),
        ("ab1 ba1 ac1 ca1", True, "2 / 10", EdgeRole.DETOUR, {"ac", "ca"}),
    ],
)
def test_a_claim_is_drawn_where_it_breaks(edges, emulator, words, role, shown):
    h = from_edges((e[0], e[1], int(e[2:])) for e in edges.split())
    story = claim_story(SQUARE, h, check(SQUARE, h, emulator=emulator), None)
    step = story.steps[0]
    assert words in f"{step.text} {step.formula}"
    assert marked(story, step.scene, role) == shown


def test_a_roundtrip_that_only_the_emulator_has_is_drawn():
    g, h = from_edges([("a", "b", 1)]), from_edges([("a", "b", 1), ("b", "a", 1)])
    story = claim_story(g, h, check(g, h, emulator=True), None)
    assert marked(story, story.steps[0].scene, EdgeRole.DETOUR) == {"ab", "ba"}


@pytest.mark.parametrize(
    ("cycle", "role", "shown"),
    [
        ("abd", EdgeRole.ELIMINATED, {"bd"}),
        ("ababcd", VertexRole.PRUNED, {"a", "b"}),
        ("abcd", EdgeRole.DETOUR, {"ab", "bc", "cd", "da"}),
    ],
)
def test_a_claimed_cycle_is_drawn_beside_a_shortest_one(cycle, role, shown):
    story = cycle_story(SQUARE, check_cycle(SQUARE, cycle))
    assert marked(story, story.steps[0].scene, role) == shown
    assert marked(story, story.steps[0].beside, EdgeRole.ROUNDTRIP) == {"ab", "ba"}


@pytest.mark.parametrize(
    ("title", "guarantee_holds", "symmetry_holds", "words"),
    [
        ("A factor 2 is missing", False, True, "c eliminates b→a. The paper's rule would not"),
        ("A tie keeps the edge", True, False, "does not eliminate"),
        ("The last term is gone", True, False, "does not eliminate"),
        ("The paper's rule", True, True, "one eliminates the other"),
    ],
)
def test_each_example_rule_breaks_what_it_should(title, guarantee_holds, symmetry_holds, words):
    rule, graph = Rule(**RULES[title].options), RULES[title].graph
    guarantee, symmetry = guarantee_under(rule, graph), symmetry_under(rule, graph)
    assert (guarantee.holds, symmetry.holds) == (guarantee_holds, symmetry_holds)
    steps = rule_story(guarantee, symmetry).steps
    assert words in str(steps[1].text)
    assert all(("Not the paper's" in step.scene.caption) == (rule != Rule()) for step in steps)


@settings(max_examples=25)
@given(
    graph=any_weights(7),
    method=st.sampled_from(["spanner", "spanner-4", "emulator"]),
    rule=st.builds(Rule, *[st.sampled_from([0.0, 1.0, 2.0, 3.0])] * 4, st.booleans()),
)
def test_a_rules_story_agrees_with_its_own_numbers(graph, method, rule):
    story = rule_story(guarantee_under(rule, graph, method), symmetry_under(rule, graph))
    assert "no such edge" not in drawn_as_json(story)
    for step in story.steps[1:]:
        if step.formula:
            assert ("No:" in str(step.formula)) == ("does not eliminate" in str(step.text))


def test_a_shrunk_run_ends_on_what_it_shows():
    failing = Case("spanner", RULES["The paper's rule"].graph, (("c",),), rule=Rule(a=1))
    assert "first wrong event" in str(after_story(failing, True).steps[-1].text)
    assert "3.5" in str(after_story(failing, False).steps[-1].formula)
    assert "the girth is" in str(after_story(Case("girth", GIRTH.graph), False).steps[-1].text)

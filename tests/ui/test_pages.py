import pytest

import roundtrip_core as rc
from roundtrip_core.graph.build import from_edges
from roundtrip_core.ui import runs
from roundtrip_core.ui.page import PAGES, script_of
from tests.ui.visiting import Visit

AWKWARD = {
    "empty": from_edges([]),
    "one vertex": from_edges([], "a"),
    "acyclic": from_edges([("a", "b", 1), ("b", "c", 0)]),
    "zeros": from_edges([("a", "b", 0), ("b", "a", 0)]),
}


def opened(page, graph=None, /, **query):
    return Visit(page, graph, **query).app


def shown(app):
    return app.session_state["session"].results["Spanner run"][1].run.trace


@pytest.mark.parametrize("page", PAGES)
def test_a_page_opens_without_an_error(page):
    visit = Visit(page)
    assert visit.app.tabs or visit.shown
    assert page == "Debug" or not visit.app.error


@pytest.mark.parametrize("page", ["Graph", "Spanner", "Emulator", "Girth"])
@pytest.mark.parametrize("graph", AWKWARD)
def test_a_page_takes_an_awkward_graph(page, graph):
    assert not opened(page, AWKWARD[graph]).error


def test_pinned_samples_reach_the_run_and_a_wrong_name_gets_a_message():
    app = opened("Spanner")
    app.text_area[0].set_value("a, b\n∅").run()
    samples = [event.vertices.tolist() for event in shown(app).events if event.type == "sample"]
    assert samples[:2] == [[0, 1], []]
    app.text_area[0].set_value("zed").run()
    assert "zed" in app.error[0].value


def test_pasted_text_becomes_the_graph_and_bad_text_leaves_it():
    app = opened("Graph")
    for text in ("a b 1\nb a 2", "a b 1\nb c x"):
        app.text_area(key="paste text").set_value(text)
        next(button for button in app.button if button.label == "Read").click().run()
        assert [*app.session_state["session"].own.graph.edges()] == [("a", "b", 1), ("b", "a", 2)]
    assert "line 2" in app.error[0].value.lower()
    assert shown(app.switch_page(script_of("Spanner")).run()).graph.m == 2


def test_a_damaged_link_gets_a_message_and_the_example():
    app = opened("Spanner", version="1", graph="cut-short")
    assert "damaged" in app.error[0].value
    assert shown(app).graph.n == 8


def test_too_much_work_is_declined_with_its_command_line():
    options = runs.RunOptions("spanner", seed=4)
    with pytest.raises(rc.GraphError, match=r"roundtrip spanner FILE -o H\.csv --seed 4"):
        runs.record(rc.generate("random", 100_000), options)


def test_after_an_undo_the_report_no_longer_claims_the_graph():
    app = opened("Graph")
    app.text_area(key="paste text").set_value("a b 1")
    for label in ("Read", "Undo"):
        next(button for button in app.button if button.label == label).click().run()
    assert not app.success
    app.button(key="pasted again").click().run()
    assert app.session_state["session"].own.graph.m == 1


def test_a_k_that_is_too_large_for_the_graph_is_pointed_out():
    app = opened("Emulator")
    next(field for field in app.number_input if field.label == "k").set_value(4).run()
    assert "k = 3" in app.sidebar.warning[0].value


def test_a_graph_too_large_to_generate_gets_the_command_with_all_its_choices():
    app = opened("Graph")
    for name, value in {"n": 100_000, "degree": 20, "high": 50}.items():
        app.number_input(key=f"generate {name}").set_value(value)
    next(button for button in app.button if button.label == "Generate").click().run()
    assert "random -n 100000 --seed 1 --degree 20 --weights 1 50" in app.error[0].value

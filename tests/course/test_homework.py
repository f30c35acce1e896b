"""Who gets which sheet. That the keys are true is in `tests/truth/homework.py`."""

import json

import pytest

from roundtrip_core.course.homework import SUBJECTS, Generator, shortfalls, worksheets
from roundtrip_core.graph.build import from_edges
from roundtrip_core.graph.errors import GraphError
from roundtrip_core.graph.generators import generate
from roundtrip_core.render.worksheet import sheet_data


def printed(sheet, is_key=False):
    return json.dumps(sheet_data(sheet, is_key=is_key))


@pytest.mark.parametrize("method", SUBJECTS)
def test_a_class_gets_whole_sheets_and_no_two_alike(method):
    sheets = worksheets(Generator(), method, 100, copies=30)
    assert len({sheet.graph.fingerprint for sheet in sheets}) == 30
    assert not [*shortfalls(sheets)]
    assert printed(*worksheets(Generator(), method, 117), True) == printed(sheets[17], True)


@pytest.mark.parametrize("method", SUBJECTS)
def test_a_students_copy_holds_no_answer(method):
    (sheet,) = worksheets(Generator(), method, 1)
    data = sheet_data(sheet, is_key=False)
    assert len(data["lists"]) == 1  # the graph's own edges
    for task in data["tasks"]:
        assert (task["id"], task["answer"], task["scene"]) == ("", [], None)
        assert not any(cell for _, row in task["table"] for cell in row)
    assert "roundtrip generate" not in printed(sheet)


def test_the_key_names_the_command_that_makes_its_graph():
    (sheet,) = worksheets(Generator("tournament", 8), "girth", 5)
    family, _, n, _, degree, _, seed = sheet.notes[0].partition("generate ")[2].split()
    again = generate(family, int(n), degree=int(degree), seed=int(seed))
    assert again.fingerprint == sheet.graph.fingerprint


def test_a_given_graph_is_kept_and_its_samples_vary():
    graph = generate("random", 9, seed=4)
    sheets = worksheets(graph, "spanner", 0, copies=6)
    assert {sheet.graph.fingerprint for sheet in sheets} == {graph.fingerprint}
    assert len({str(sheet.instance.given) for sheet in sheets}) > 3


def test_the_teacher_is_told_of_short_sheets_and_of_twins():
    square = from_edges([(u, (u + 1) % 4, 1) for u in range(4)] + [(0, "leaf", 1)])
    sheets = worksheets(square, "spanner", 0, copies=13)
    short, twins = shortfalls(sheets)
    assert short.startswith("On 13 of 13 sheets")
    assert twins.startswith("These 13 sheets have only")
    assert "4 of 5 vertices" in sheets[0].notes[0]


@pytest.mark.parametrize(
    ("source", "method", "seed", "copies", "message"),
    [
        (generate("random", 17), "girth", 0, 1, "This graph has 17 and 51"),
        (generate("complete", 9), "girth", 0, 1, "This graph has 9 and 72"),
        (from_edges([]), "girth", 0, 1, "has 0 and 0"),
        (from_edges([(u, u + 1, 1) for u in range(6)]), "girth", 0, 1, "part of this graph has 1"),
        (from_edges([(u, (u + 1) % 5, 1 / 3) for u in range(5)]), "girth", 0, 1, "Round them"),
        (Generator(), "greedy", 0, 1, "no worksheet on 'greedy'"),
        (Generator(), "girth", -1, 1, "zero or more"),
        (Generator(), "girth", 0, 0, "copies must be 1 to 200"),
    ],
)
def test_what_cannot_be_set_is_refused(source, method, seed, copies, message):
    with pytest.raises(GraphError, match=message):
        worksheets(source, method, seed, copies)

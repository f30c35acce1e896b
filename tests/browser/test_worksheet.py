"""Worksheets as they come out of a printer."""

import re

import pytest

from roundtrip_core.course.homework import SUBJECTS, Generator, worksheets
from roundtrip_core.graph.build import from_edges
from roundtrip_core.graph.generators import generate
from roundtrip_core.render.worksheet import worksheet_page
from tests.browser.test_exported_svg import Drawing
from tests.truth.facts import weights_of


@pytest.fixture
def opened(browser, tmp_path):
    context = browser.new_context(offline=True)

    def open_page(sheets, is_key=False):
        (file := tmp_path / "sheet.html").write_text(worksheet_page(sheets, is_key=is_key), "utf-8")
        page = context.new_page()
        page.goto(file.as_uri())
        page.wait_for_selector("article")
        return page

    yield open_page
    context.close()


@pytest.mark.parametrize("method", SUBJECTS)
def test_each_student_gets_the_two_sides_of_one_leaf(opened, method):
    page = opened(worksheets(Generator(), method, 1, copies=3))
    for paper in ("A4", "Letter"):
        assert len(re.findall(rb"/Type /Page\b", page.pdf(format=paper))) == 6


def test_the_picture_and_the_list_show_the_graph(opened):
    (sheet,) = worksheets(Generator(), "spanner", 1)
    names, page = sheet.graph.names, opened([sheet])
    edges = {(names[x], names[y], w) for (x, y), w in weights_of(sheet.graph).items()}
    listed = re.findall(r"(\w)→(\w): (\d+)", page.locator(".edges").inner_text())
    assert {(x, y, float(weight)) for x, y, weight in listed} == edges
    source = page.locator("svg").evaluate("svg => new XMLSerializer().serializeToString(svg)")
    assert Drawing(source, names).weights == edges


def test_names_stay_text(opened):
    names = ["<b>x</b>", "</script>", "$G$", "**a**", "{v}", "a & b", "é"]
    edges = weights_of(generate("random", 7, seed=102)).items()
    graph = from_edges([(names[x], names[y], weight) for (x, y), weight in edges], names)
    page = opened(worksheets(graph, "girth", 1), is_key=True)
    assert page.locator("table").first.locator("th.name").all_inner_texts() == names
    assert not page.locator("b").count()
    assert page.locator(".answer").count() == page.locator("li").count() > 0

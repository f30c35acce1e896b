"""An exported picture, read as a person reads it: by where names, arrowheads and weights are."""

import re
from xml.etree import ElementTree

import numpy as np
import pytest

from roundtrip_core.graph.build import from_edges
from roundtrip_core.render import replay
from roundtrip_core.render.payload import player_data
from roundtrip_core.story.narrators import narrator_for
from tests.browser.driving import PROJECTOR, Player, downloaded
from tests.truth.facts import Facts
from tests.truth.samples import trace_of

_SVG = "{http://www.w3.org/2000/svg}"
_ALONG = np.linspace(0, 1, 101)[:, None]

# No two weigh the same, and some pairs are joined both ways.
_EDGES = {
    "ab": 3,
    "ba": 7,
    "ac": 2,
    "cb": 4,
    "bd": 1.5,
    "dc": 6,
    "cd": 9,
    "de": 5,
    "ea": 8,
    "ae": 12,
}
_GRAPH = from_edges([(*ends, weight) for ends, weight in _EDGES.items()], "abcde")


def points(text):
    return np.array(re.findall(r"(-?[\d.]+),(-?[\d.]+)", text), float)


def apart(a, b):
    return np.linalg.norm(a - b, axis=-1)


class Drawing:
    """`arrows` are (tail, head, colour), and `weights` are (tail, head, number)."""

    def __init__(self, source, names=_GRAPH.names):
        root = ElementTree.fromstring(source)
        texts = [(text, "".join(text.itertext())) for text in root.iter(f"{_SVG}text")]
        centred = [(text, words) for text, words in texts if text.get("text-anchor") == "middle"]
        self.places = {words: middle(text) for text, words in centred if words in names}
        self.legends = [words for text, words in texts if text.get("text-anchor") != "middle"]
        heads = [(points(p.get("points")), p.get("fill")) for p in root.iter(f"{_SVG}polygon")]
        self.heads = [(corners, colour) for corners, colour in heads if len(corners) == 3]
        curves = [self._arrow(path) for path in root.iter(f"{_SVG}path") if "Q" in path.get("d")]
        curves = [curve for curve in curves if curve]
        self.arrows = [arrow for arrow, _ in curves]
        self.weights = set()
        for text, words in centred:
            if re.fullmatch(r"[\d.]+", words):
                own = [each for each in curves if each[0][2] == text.get("fill")] or curves
                arrow, _ = min(own, key=lambda each: apart(each[1], middle(text)).min())
                self.weights.add((*arrow[:2], float(words)))

    def _arrow(self, path):
        start, via, end = points(path.get("d"))
        ends = [min(self.places, key=lambda u: apart(self.places[u], at)) for at in (start, end)]
        if ends[0] == ends[1] or apart(self.places[ends[0]], start) > 30:
            return None  # a sample in the legend
        curve = (1 - _ALONG) ** 2 * start + 2 * _ALONG * (1 - _ALONG) * via + _ALONG**2 * end
        own = [corners for corners, colour in self.heads if colour == path.get("stroke")]
        corners = min(own, key=lambda each: apart(curve, each.mean(axis=0)).min())
        # The tip is the corner that lies on the curve, and it points away from the other two.
        tip = min(corners, key=lambda corner: apart(curve, corner).min())
        head, tail = sorted(ends, key=lambda u: apart(self.places[u], tip))
        assert apart(self.places[head], tip) < apart(self.places[head], corners.mean(axis=0))
        return (tail, head, path.get("stroke")), curve


def middle(text):
    return np.array(
        [float(text.get("x")), float(text.get("y")) - 0.35 * float(text.get("font-size"))]
    )


@pytest.fixture
def exported(browser, tmp_path):
    story = narrator_for(trace_of("spanner", _GRAPH, samples=[["c"]], seed=1)).story(0)
    file = tmp_path / "story.html"
    file.write_text(replay.page("Spanner", player_data(story)), "utf-8")
    context = browser.new_context(viewport=PROJECTOR, offline=True)
    player = Player(context.new_page())
    player.page.goto(file.as_uri())
    player.ready()

    def drawing_of(step_id):
        while player.step < story.find(step_id):
            player.press("ArrowRight")
        player.button("Save").click()
        return Drawing(downloaded(player.page, player.button("SVG")))

    yield drawing_of
    context.close()


def test_the_graph_can_be_read_back(exported):
    drawing = exported("start/aim")
    assert sorted(tail + head for tail, head, _ in drawing.arrows) == sorted(_EDGES)
    assert drawing.weights == {(*ends, weight) for ends, weight in _EDGES.items()}


def test_each_distance_in_the_legend_is_a_route_of_one_colour(exported):
    drawing, d, at = exported("round-0/test/edge-0-4"), Facts(_GRAPH).d, _GRAPH.index
    assert all(_EDGES[tail + head] == weight for tail, head, weight in drawing.weights)
    routes = {}
    for tail, head, colour in drawing.arrows:
        routes.setdefault(colour, []).append((tail, head))
    lengths = {
        (route[0][0], route[-1][1], sum(_EDGES[tail + head] for tail, head in route))
        for route in routes.values()
    }
    terms = re.findall(r"\bd\((\w), (\w)\) = ([\d.]+)", "; ".join(drawing.legends))
    assert len(terms) == 3
    for u, v, length in terms:
        assert float(length) == d[at(u), at(v)]
        assert (u, v, float(length)) in lengths
